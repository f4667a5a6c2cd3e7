using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Pbx.Audio;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

/// <summary>The built-in far end, in real time.</summary>
[Parallelizable(ParallelScope.All)]
public class LoopTests
{
    [TestCase(SwitchType.EuroIsdn, Side.User, CompandingLaw.ALaw)]
    [TestCase(SwitchType.Dms100, Side.Network, CompandingLaw.MuLaw)]
    public async Task A_dial_straight_after_opening_is_answered_and_its_audio_comes_back(SwitchType type, Side side, CompandingLaw law)
    {
        await using var trunk = Trunk.Open(new TrunkOptions { Switch = type, Side = side });

        await using var call = await trunk.DialAsync("5551234").Soon();
        var heard = call.Audio.ReadDigitsAsync().Take(2).ToArrayAsync().AsTask();
        await call.Audio.SendDtmfAsync("4#").Soon();

        Assert.That((new string(await heard.Soon()), call.Audio.Law), Is.EqualTo(("4#", law)));
    }

    [Test]
    public async Task Channel_24_of_a_span_without_a_D_channel_carries_audio()
    {
        var options = new TrunkOptions { Switch = SwitchType.Ni2, OtherInterfaces = { new() { Id = 1, Line = "loop" } } };
        await using var trunk = Trunk.Open(options);

        await using var call = await trunk.DialAsync(new CallRequest("1") { Channels = ChannelSet.Of(24, interfaceId: 1) }).Soon();
        var heard = call.Audio.ReadDigitsAsync().FirstAsync().AsTask();
        await call.Audio.SendDtmfAsync("9").Soon();

        Assert.That(await heard.Soon(), Is.EqualTo('9'));
    }

    [Test]
    public async Task Data_on_several_channels_comes_back_unchanged()
    {
        await using var trunk = Trunk.Open(new TrunkOptions());
        await using var call = await trunk.DialAsync(new CallRequest("1") { Bearer = BearerCapability.Multirate(2) }).Soon();
        byte[] sent = [.. Enumerable.Range(0, 250).Select(value => (byte)value)];

        await call.Audio.Stream.WriteAsync(sent);
        var received = new List<byte>();
        for (var block = new byte[320]; received.Count < sent.Length;)
            received.AddRange(block.Take(await call.Audio.Stream.ReadAsync(block).AsTask().Soon()).Where(octet => octet != 0xFF));

        Assert.That(received, Is.EqualTo(sent));
    }

    [Test]
    public async Task The_far_end_can_call_us_and_a_hang_up_ends_the_audio()
    {
        await using var trunk = Trunk.Open(new TrunkOptions());
        var dialling = trunk.FarEnd!.DialAsync("100");
        var incoming = await trunk.NextCallAsync();
        await incoming.AnswerAsync().Soon();
        var playing = incoming.Audio.PlayToneAsync(Tone.Test);

        await (await dialling.Soon()).DisposeAsync();

        Assert.That(await playing.Soon(), Is.False);
    }

    [Test]
    public async Task A_channel_serves_the_audio_of_one_call_after_another()
    {
        await using var trunk = Trunk.Open(new TrunkOptions { Channels = "7" });

        foreach (char digit in "123")
        {
            var call = await trunk.DialAsync("1").Soon();
            var heard = call.Audio.ReadDigitsAsync().FirstAsync().AsTask();
            await call.Audio.SendDtmfAsync($"{digit}").Soon();
            Assert.That(await heard.Soon(), Is.EqualTo(digit));
            await call.HangUpAsync().Soon();
        }
    }

    [Test]
    public async Task Real_timers_run_on_a_thread_of_their_own()
    {
        var onPool = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        var cable = new Cable { IsCut = true };
        int frames = 0;
        var options = new TrunkOptions { Timers = { ["T200"] = TimeSpan.FromMilliseconds(20) } };
        options.FrameTap = (_, _, _) =>
        {
            if (++frames == 2)
                onPool.TrySetResult(Thread.CurrentThread.IsThreadPoolThread);
        };

        await using var trunk = Trunk.Open(options, cable.A);

        Assert.That(await onPool.Task.Soon(), Is.False, "Blocked pool threads would delay the repeated SABME.");
    }
}
