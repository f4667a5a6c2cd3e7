using System.Net.Sockets;
using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public sealed class BenchTests
{
    [Test]
    public void Devices_succeeds_whatever_is_plugged_in_and_names_lines_that_can_be_opened()
    {
        var result = Isdn.Run("devices", "--json").EnsureSuccess();
        foreach (var device in result.JsonLines())
            Lines.CheckName(device.GetProperty("line").GetString()!);
        if (!result.Output.Contains("\"span\":\"", StringComparison.Ordinal))
            Assert.That(result.Error, Does.Contain("DAHDI").And.Contain("usb"));
    }

    [TestCase("e1", "30 idle")]
    [TestCase("t1", "23 idle")]
    public void Status_on_loop_shows_the_link_and_the_channel_map(string span, string channels) =>
        Assert.That(Isdn.Run("status", "--span", span).EnsureSuccess().Output,
            Does.Match("Link +up").And.Contain(channels).And.Not.Contain("\e"));

    [Test]
    public void Status_names_no_signal()
    {
        var result = Isdn.Run("status", "--json", "--wait", "0.2", "--line", new UdpSpan().Near);
        result.AssertError(1, "no signal");
        Assert.That(result.JsonLines().Single().GetProperty("alarms")[0].GetString(), Is.EqualTo("los"));
    }

    [Test]
    public void Status_names_a_looped_line() => Isdn.Run("status", "--loopback", "local", "--wait", "60").AssertError(1, "loop");

    [Test]
    public async Task Status_names_two_ends_on_the_same_side()
    {
        var span = new UdpSpan();
        await using var trunk = Trunk.Open(new TrunkOptions { Line = span.Far, Side = Side.User });
        Assert.That(Isdn.Run("status", "--json", "--wait", "60", "--line", span.Near).JsonLines()[0].GetProperty("fault").GetString(),
            Is.EqualTo("same_side"));
    }

    /// <summary>The far end is a bare span, which sends the given flags and the given octets in timeslot 16.</summary>
    [TestCase(1, "7e 7e 7e 7e 7e 7e 7e 7e", "remote alarm")]
    [TestCase(0, "7e 7e 7e 7e 7e 7e 7e 7e", "\"peer_silent\"")]
    [TestCase(0, "7e 00 80 00 13 15 7e 7e", "\"fcs_errors\",")]
    public async Task Status_names_what_a_bare_span_shows(byte flags, string timeslot, string reason)
    {
        var span = new UdpSpan();
        using var peer = new UdpClient(span.FarAddress);
        using var status = Isdn.Start("status", "--json", "--watch", "--timer", "T200=200ms", "--line", span.Near);
        for (int sequence = 0; sequence < 6000 && !status.Transcript.Contains(reason, StringComparison.Ordinal); sequence++)
        {
            await peer.SendAsync(UdpSpan.Packet(sequence, timeslot, flags), span.NearAddress);
            await Task.Delay(20);
        }

        Assert.That(status.Transcript, Does.Contain(reason));
        Assert.That(await status.StopAsync(), Is.Zero);
    }

    [Test]
    public async Task Status_follows_a_call_in_the_channel_map()
    {
        using var folder = new TempFolder();
        using var libpri = new PeerProcess(Peers.PathOf("pripeer"), "--listen", folder.PathOf("d"), "--side", "network");
        using var status = Isdn.Start("status", "--json", "--watch", "--answer", "--line", $"unix:{folder.PathOf("d")}");
        await libpri.ExpectAsync("dchan_up");
        libpri.Send("call 5551234 5550000 17");

        JsonElement channel;
        do
            channel = (await status.ExpectAsync("status")).GetProperty("channel_states")[15];
        while (!channel.GetProperty("state").ValueEquals("busy"));
        Assert.That(channel.GetRawText(), Is.EqualTo("""{"channel":17,"state":"busy","calling":"5550000","called":"5551234"}"""));
    }

    [TestCase(64_000)]
    [TestCase(384_000, "--channel", "13-18", "--pattern", "2^15-1")]
    [TestCase(64_000, "5551234")]
    [TestCase(128_000, "5551234", "--channel", "1-2")]
    public void Bert_on_loop_checks_every_bit_of_the_second(int bits, params string[] arguments)
    {
        var result = Isdn.Run(["bert", "--json", "--duration", "1", "--wait", "60", .. arguments]);
        var figures = result.JsonLines().Single();
        AssumeKeptPace(figures);
        Assert.That((result.ExitCode, figures.GetProperty("bit_errors").GetInt32()), Is.EqualTo((0, 0)), result.Error);
        Assert.That(figures.GetProperty("bits").GetInt32(), Is.EqualTo(bits));
        Assert.That(result.Error, Does.Contain("in sync"));
    }

    [Test]
    public void Bert_counts_the_errors_that_it_injects_and_fails()
    {
        var result = Isdn.Run("bert", "--json", "--duration", "2", "--inject", "3");
        var figures = result.JsonLines().Single();
        AssumeKeptPace(figures);
        Assert.That((result.ExitCode, figures.GetProperty("bit_errors").GetInt32()), Is.EqualTo((1, 3)));
        Assert.That(result.Error, Does.Contain("This end injected 3."));
    }

    [Test]
    public async Task Two_testers_find_each_others_pattern_over_a_call()
    {
        var span = new UdpSpan();
        using var answering = Isdn.Start("bert", "--json", "--answer", "--side", "network", "--wait", "60", "--line", span.Far);
        var calling = Isdn.Run("bert", "100", "--json", "--duration", "1", "--wait", "60", "--line", span.Near).JsonLines().Single();
        var answered = await answering.ExpectAsync("bert");
        Assert.That(new[] { calling, answered }.Select(figures => figures.GetProperty("pattern_found").GetBoolean()), Is.All.True);
    }

    [Test]
    public void Bert_without_a_loop_says_that_nothing_came_back()
    {
        var span = new UdpSpan();
        using var line = Lines.Open(span.Far);
        line.Start(ILineListener.None);
        var result = Isdn.Run("bert", "--wait", "3", "--line", span.Near);
        Assert.That((result.ExitCode, result.Error), Is.EqualTo((1, "isdn: The pattern 2^11-1 never came back. "
            + "Loop the far end, or run a tester with the same pattern there.\n")));
    }

    [TestCase(2, "not one of", "bert", "--pattern", "23")]
    [TestCase(2, "0 to 0.1", "bert", "--error-rate", "NaN")]
    [TestCase(2, "exclude each other", "bert", "1", "--answer")]
    [TestCase(2, "This T1 has no B channel 25.", "bert", "--span", "t1", "--channel", "25")]
    [TestCase(2, "such as dahdi:1", "status", "--line", "dahdi")]
    public void Mistakes_get_one_line(int exitCode, string text, params string[] arguments) =>
        Isdn.Run(arguments).AssertError(exitCode, text);

    private static void AssumeKeptPace(JsonElement figures) =>
        Assume.That(figures.GetProperty("counters").GetProperty("underruns").GetInt32(), Is.Zero, "The machine is too busy.");
}
