using IsdnStack.Core;
using IsdnStack.Lapd;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace IsdnStack.Hardware.Tests;

/// <summary>What a line's troubles mean for the calls on it.</summary>
[Parallelizable(ParallelScope.All)]
public sealed class CallsOnLinesTests
{
    [Test]
    [Platform("Linux")]
    public async Task Calls_complete_over_a_pty_pair_and_outlast_its_vanishing()
    {
        using var cable = new PtyPair();
        await cable.PlugAsync();
        await using var user = Trunk.Open(new TrunkOptions { Line = $"serial:{cable.Near}" });
        await using var network = Trunk.Open(new TrunkOptions { Line = $"serial:{cable.Far}", Side = Side.Network });
        await AnswerCallsAsync(user, network);
        var call = await user.DialAsync("100");

        cable.Unplug();
        await Waiting.UntilAsync(() => new[] { user, network }.All(trunk => trunk.Status.Layer1.Alarms == LineAlarms.Disconnected));
        await cable.PlugAsync();
        await Waiting.UntilAsync(() => user.Status.IsUp && network.Status.IsUp);

        Assert.That(call.State, Is.EqualTo(CallState.Active));
        Assert.That((await call.HangUpAsync()).Cause, Is.EqualTo(CauseValue.NormalClearing));
        Assert.That((await user.DialAsync("200")).IsAnswered);
    }

    [Test]
    public async Task The_trunk_comes_back_after_an_alarm_that_LAPD_outlasted()
    {
        var time = new FakeTimeProvider();
        using var span = new VirtualSpan(new LineOptions { TimeProvider = time });
        await using var user = Trunk.Open(new TrunkOptions { TimeProvider = time }, span.Near);
        await using var network = Trunk.Open(new TrunkOptions { TimeProvider = time, Side = Side.Network }, span.Far);
        await AnswerCallsAsync(user, network);

        span.SetAlarms(LineAlarms.LossOfSignal);
        time.Advance(TimeSpan.FromMilliseconds(200));
        await Waiting.UntilAsync(() => user.Status.Fault == TrunkFault.LineAlarm && network.Status.Fault == TrunkFault.LineAlarm);
        Assert.That(user.Status.Link, Is.EqualTo(LinkState.MultipleFrameEstablished));

        span.SetAlarms(LineAlarms.None);
        time.Advance(TimeSpan.FromMilliseconds(500));
        await Waiting.UntilAsync(() => user.Status.IsUp && network.Status.IsUp);
        Assert.That((await user.DialAsync("100").WaitAsync(Recorder.Patience)).IsAnswered);
    }

    [Test]
    public async Task A_dial_tells_a_line_that_is_down_from_one_that_is_full()
    {
        var span = new UdpSpan();
        await using var user = Trunk.Open(new TrunkOptions { Line = span.Near, Channels = "1" });
        await using (var network = Trunk.Open(new TrunkOptions { Line = span.Far, Side = Side.Network }))
        {
            await AnswerCallsAsync(user, network);
            await using var call = await user.DialAsync("100");
            Assert.That(await RefusalAsync(), Is.EqualTo(RequestResult.NoChannelAvailable));
        }

        await Waiting.UntilAsync(() => user.Status.Layer1.Alarms == LineAlarms.LossOfSignal);
        Assert.That(await RefusalAsync(), Is.EqualTo(RequestResult.LinkDown));

        async Task<RequestResult?> RefusalAsync() =>
            await user.DialAsync("200").ContinueWith(dial => (dial.Exception?.InnerException as CallFailedException)?.Refusal);
    }

    private static Task AnswerCallsAsync(Trunk user, Trunk network)
    {
        _ = network.ServeAsync(async call =>
        {
            await call.AnswerAsync();
            await call.WaitForHangUpAsync();
        });
        return Waiting.UntilAsync(() => user.Status.IsUp && network.Status.IsUp, () => $"{user.Status}; {network.Status}");
    }
}
