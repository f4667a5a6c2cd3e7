using IsdnStack.Tests.Support;

namespace IsdnStack.Hardware.Tests;

public sealed class SerialLineTests
{
    /// <summary>An LCP Configure-Request as pppd sends it, with every control character escaped.</summary>
    private const string PppFrame = "7e ff 7d 23 c0 21 7d 21 7d 21 7d 20 7d 24 d1 b5 7e";

    [TestCase(PppFrame, "ff03c02101010004")]
    [TestCase("41 54 0d 7e 7e 00 01 7f 64 54 7e", "00017f")]
    [TestCase("7e 00 01 7f 64 55 7e 00 01 7d 7e 00 00 7e 00 01 7f 64 54 7e", "BadFcs Aborted BadLength 00017f")]
    public void The_receiver_follows_RFC_1662(string octets, string expected) =>
        Assert.That(Decode(Hex.Parse(octets)), Is.EqualTo(expected));

    [Test]
    public void Flags_and_escapes_in_a_frame_are_escaped()
    {
        var buffer = new byte[OctetStuffing.LongestEncoding];
        Assert.That(Hex.Format(buffer.AsSpan(0, OctetStuffing.Encode([0x7E, 0x7D, 0x03], buffer))), Does.StartWith("7e 7d 5e 7d 5d 03"));
    }

    [Test]
    public void An_endless_frame_is_reported_once() => Assert.That(Decode([0x7E, .. new byte[5000], 0x7E]), Is.EqualTo("BadLength"));

    [Test]
    [Platform("Linux")]
    public async Task Frames_cross_a_pty_pair_that_vanishes_and_returns()
    {
        using var cable = new PtyPair();
        await cable.PlugAsync();
        using Recorder near = new($"serial:{cable.Near}"), far = new($"serial:{cable.Far}@921600");
        for (int round = 0; round < 2; round++)
        {
            await Task.WhenAll(near.ExpectAsync(LineAlarms.None), far.ExpectAsync(LineAlarms.None));
            for (int i = 0; i < 20; i++)
                near.Line.TrySend(Pattern.Make(Lines.MaxFrameLength, i));
            for (int i = 0; i < 20; i++)
                Assert.That(await far.NextFrameAsync(), Is.EqualTo(Pattern.Make(Lines.MaxFrameLength, i)));

            cable.Unplug();
            near.Line.TrySend([1]);
            await Task.WhenAll(near.ExpectAsync(LineAlarms.Disconnected), far.ExpectAsync(LineAlarms.Disconnected));
            await Waiting.UntilAsync(() => near.Line.QueuedFrames == 0);
            await cable.PlugAsync();
        }
    }

    [Test]
    [Platform("Linux")]
    public async Task A_port_that_vanishes_under_a_write_is_opened_again()
    {
        using var cable = new PtyPair();
        await cable.PlugAsync();
        using Recorder near = new($"serial:{cable.Near}"), far = new($"serial:{cable.Far}");
        for (int round = 0; round < 8; round++)
        {
            await Task.WhenAll(near.ExpectAsync(LineAlarms.None), far.ExpectAsync(LineAlarms.None));
            var unplugged = Task.Run(cable.Unplug);
            while (!unplugged.IsCompleted)
                _ = near.Line.TrySend([1, 2, 3]) | far.Line.TrySend([1, 2, 3]);
            await Task.WhenAll(near.ExpectAsync(LineAlarms.Disconnected), far.ExpectAsync(LineAlarms.Disconnected));
            await cable.PlugAsync();
        }

        await Task.WhenAll(near.ExpectAsync(LineAlarms.None), far.ExpectAsync(LineAlarms.None));
        Assert.That((near.Line.Status.IsUp, far.Line.Status.IsUp), Is.EqualTo((true, true)));
    }

    [Test]
    [Platform("Linux")]
    public void What_is_not_a_port_is_refused_with_the_reason()
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("tty");
        Assert.That(() => Lines.Open($"serial:{path}"), Throws.TypeOf<LineException>().With.Message.Contains("no such port"));
        File.WriteAllText(path, "notes");
        Assert.That(() => Lines.Open($"serial:{path}"),
            Throws.TypeOf<LineException>().With.Message.Contains("Check that it is a serial port"));
    }

    private static string Decode(ReadOnlySpan<byte> octets)
    {
        var decoder = new OctetStuffing();
        List<string> results = [];
        while (decoder.Decode(ref octets) is not FrameResult.NeedMore and var result)
            results.Add(result == FrameResult.Frame ? Convert.ToHexStringLower(decoder.Frame) : result.ToString());
        return string.Join(' ', results);
    }
}
