using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

[TestFixture]
internal sealed class TrunkGroupTests
{
    [TestCase(TrunkHunting.Sequential, "0,0,1,1,1")]
    [TestCase(TrunkHunting.RoundRobin, "0,1,0,1,1")]
    [TestCase(TrunkHunting.MostIdle, "1,0,1,0,1")]
    public async Task Hunting_fills_the_trunks_in_its_order_and_then_reports_no_channel(TrunkHunting hunting, string order)
    {
        await using var rig = await BridgeRig.StartAsync(null, options => options.Channels = "1-2", options => options.Channels = "1-3");
        rig.Outs.ForEach(trunk => trunk.FarEnd.ServeAsync(AnswerAsync));
        var group = new TrunkGroup(rig.Group.Trunks) { Hunting = hunting };

        List<char> used = [];
        for (int i = 0; i < 5; i++)
            used.Add((await rig.RunAsync(group.DialAsync("201"))).Trunk.Name[^1]);

        Assert.That(string.Join(',', used), Is.EqualTo(order));
        Assert.That((await group.DialAsync("201").FailureAsync<CallFailedException>()).Cause, Is.EqualTo(CauseValue.NoChannelAvailable));
    }

    [Test]
    public async Task A_trunk_that_is_down_is_passed_over_for_the_overflow()
    {
        await using var rig = await BridgeRig.StartAsync(null, null, null);
        _ = rig.Outs[1].FarEnd.ServeAsync(AnswerAsync);
        rig.Out.Unplug();
        await rig.Simulation.AdvanceAsync(TimeSpan.FromSeconds(6));

        var group = new TrunkGroup(rig.Out.Trunk) { Overflow = new TrunkGroup(rig.Outs[1].Trunk) };

        Assert.That((await rig.RunAsync(group.DialAsync("201"))).Trunk.Name, Is.EqualTo("out1"));
    }

    [TestCase(CauseValue.NoChannelAvailable, false, true)]
    [TestCase(CauseValue.TemporaryFailure, false, true)]
    [TestCase(CauseValue.UserBusy, false, false)]
    [TestCase(CauseValue.UnallocatedNumber, false, false)]
    [TestCase(CauseValue.TemporaryFailure, true, false)]
    public async Task Only_a_fault_of_the_route_before_alerting_fails_over(CauseValue cause, bool alerts, bool failsOver)
    {
        await using var rig = await BridgeRig.StartAsync(null, null, null);
        _ = rig.Out.FarEnd.ServeAsync(call =>
        {
            _ = alerts ? call.Alert() : call.Proceed();
            return call.HangUpAsync(cause);
        });
        _ = rig.Outs[1].FarEnd.ServeAsync(AnswerAsync);

        var caller = await rig.DialAsync();
        var dial = rig.Group.DialAsync("201");
        await rig.RunAsync(Task.WhenAny(dial));
        await rig.RunAsync(Task.WhenAny(caller.WaitForAnswerAsync()));

        Assert.That((caller.IsAnswered, dial.IsCompletedSuccessfully), Is.EqualTo((failsOver, failsOver)));
        Assert.That(caller.End?.Cause, failsOver ? Is.Null : Is.EqualTo(cause));
    }

    [Test]
    public async Task A_silent_far_end_fails_over_when_T303_has_run_out()
    {
        await using var rig = await BridgeRig.StartAsync(null, BridgeRig.As(Side.Network), null);

        var caller = await rig.DialAsync();
        var called = await rig.NextOnAsync(1);

        Assert.That((called.StartTime - caller.StartTime).TotalSeconds, Is.EqualTo(8).Within(1));
    }

    [TestCase(2, true)]
    [TestCase(0, false)]
    public async Task A_call_that_loses_glare_is_tried_again(int retries, bool succeeds)
    {
        await using var pair = new TrunkPair();
        pair.Cable.IsPumping = false;
        pair.Pump();
        var channel = ChannelSet.Of(1);
        var group = new TrunkGroup(pair.User) { GlareRetries = retries };
        var winner = pair.Network.StartCall(new CallRequest("1") { Channels = channel });
        var dial = group.DialAsync(new CallRequest("2") { ChannelPreference = ChannelPreference.Exclusive });
        _ = pair.Network.ServeAsync(AnswerAsync);

        pair.Cable.IsPumping = true;
        pair.Pump();

        if (succeeds)
            Assert.That((await dial.Soon()).Channels, Is.EqualTo(ChannelSet.Of(2)));
        else
            Assert.That((await dial.FailureAsync<CallFailedException>()).End.Reason, Is.EqualTo(EndReason.LostGlare));
        Assert.That(winner.End, Is.Null);
    }

    [Test]
    public async Task Cancelling_a_dial_clears_its_call()
    {
        await using var rig = await BridgeRig.StartAsync();
        using var stop = new CancellationTokenSource();
        var dial = rig.Group.DialAsync("201", stop.Token);
        (await rig.NextOnAsync(0)).Alert();

        await stop.CancelAsync();

        await dial.FailureAsync<OperationCanceledException>();
        await rig.AssertIdleAsync();
    }

    private static async Task AnswerAsync(Call call)
    {
        await call.AnswerAsync();
        await call.Ended;
    }
}
