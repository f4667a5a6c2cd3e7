using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Lapd;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace IsdnStack.Pbx.Tests;

[Parallelizable(ParallelScope.All)]
public class TrunkStatusTests
{
    [TestCase(LineAlarms.LossOfSignal, "no signal")]
    [TestCase(LineAlarms.RemoteAlarm, "remote alarm")]
    [TestCase(LineAlarms.Disconnected, "not connected")]
    public async Task An_alarm_is_named_and_leaves_the_link_and_the_calls_alone(LineAlarms alarm, string words)
    {
        await using var pair = new TrunkPair();
        var (outgoing, _) = await pair.ConnectAsync();

        pair.Cable.A.SetAlarms(alarm);

        var status = pair.User.Status;
        Assert.That((status.Fault, status.Link), Is.EqualTo((TrunkFault.LineAlarm, LinkState.MultipleFrameEstablished)));
        Assert.That(status.Reason, Does.Contain(words));
        pair.Cable.A.SetAlarms(LineAlarms.None);
        Assert.That((pair.User.Status.IsUp, outgoing.End), Is.EqualTo((true, (CallEnd?)null)));
        var faults = await pair.User.Updates().Take(3).Select(update => update.Status!.Fault).ToArrayAsync().AsTask().Soon();
        Assert.That(faults, Is.EqualTo(new[] { TrunkFault.None, TrunkFault.LineAlarm, TrunkFault.None }));
    }

    [Test]
    public async Task Link_down_is_told_from_no_free_channel()
    {
        await using var pair = new TrunkPair(options => options.Channels = "1-2");
        await pair.ConnectAsync();
        await pair.ConnectAsync();

        var full = await pair.User.DialAsync("1").FailureAsync<CallFailedException>();
        pair.Cable.A.SetAlarms(LineAlarms.LossOfSignal);
        var down = await pair.User.DialAsync("1").FailureAsync<CallFailedException>();

        Assert.That((full.Refusal, full.Cause), Is.EqualTo((RequestResult.NoChannelAvailable, CauseValue.NoChannelAvailable)));
        Assert.That((down.Refusal, down.End.Reason), Is.EqualTo((RequestResult.LinkDown, EndReason.LinkFailure)));
        Assert.That(down.Message, Does.Contain("no signal"));
    }

    [Test]
    public async Task A_silent_peer_ends_unanswered_calls_at_once_and_active_ones_after_T309()
    {
        await using var pair = new TrunkPair();
        var (active, _) = await pair.ConnectAsync();
        var (ringing, answering) = await pair.OfferAsync();
        answering.Alert();
        pair.Pump();

        pair.Cable.IsCut = true;
        pair.Advance(25);
        Assert.That(
            (pair.User.Status.Fault, ringing.End?.Reason, active.End),
            Is.EqualTo((TrunkFault.PeerSilent, EndReason.LinkFailure, (CallEnd?)null)));
        pair.Advance(30);
        Assert.That((await active.Ended.Soon()).Cause, Is.EqualTo(CauseValue.DestinationOutOfOrder));

        pair.Cable.IsCut = false;
        pair.Advance(3);
        pair.AssertIdle();
        await pair.ConnectAsync();
    }

    [Test]
    public async Task An_active_call_outlives_a_link_failure_shorter_than_T309()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.ConnectAsync();

        pair.Cable.IsCut = true;
        pair.Advance(25);
        pair.Cable.IsCut = false;
        pair.Advance(60);

        Assert.That((outgoing.State, incoming.State), Is.EqualTo((CallState.Active, CallState.Active)));
    }

    [Test]
    public async Task Damaged_frames_are_blamed_only_while_they_keep_coming()
    {
        await using var pair = new TrunkPair();
        pair.Cable.IsCut = true;

        for (int second = 1; second <= 25; second++)
        {
            pair.Cable.A.Counters = new LineCounters { FcsErrors = second };
            pair.Advance(1);
        }

        Assert.That(pair.User.Status, Has.Property("Fault").EqualTo(TrunkFault.FcsErrors).And.Property("Reason").Contains("FCS errors"));
        pair.Advance(15);
        Assert.That(pair.User.Status.Fault, Is.EqualTo(TrunkFault.PeerSilent));
    }

    [Test]
    public async Task Two_ends_on_the_same_side_say_so_when_the_wait_runs_out([Values] Side side)
    {
        await using var pair = new TrunkPair(options => options.Side = side);
        var waiting = pair.User.WaitUntilUpAsync(TimeSpan.FromSeconds(10));

        pair.Advance(10);

        Assert.That((await waiting.FailureAsync<TimeoutException>()).Message, Does.Contain("both ends are set to the same side"));
    }

    [Test]
    public async Task A_looped_line_says_so()
    {
        var (time, cable) = (new FakeTimeProvider(), new Cable());
        cable.A.Peer = cable.A;
        await using var other = Trunk.Open(new TrunkOptions { TimeProvider = new FakeTimeProvider() }, cable.B);
        cable.B.Peer = cable.B;
        await using var trunk = Trunk.Open(new TrunkOptions { TimeProvider = time }, cable.A);

        for (int second = 0; second < 10; second++)
        {
            cable.Pump();
            time.Advance(TimeSpan.FromSeconds(1));
        }

        Assert.That(trunk.Status.Fault, Is.EqualTo(TrunkFault.LoopedLine));
    }

    [Test]
    public async Task The_channel_map_shows_each_call_and_the_counters_move()
    {
        await using var pair = new TrunkPair(options => (options.Channels, options.HuntOrder) = ("14-15,17", HuntOrder.Descending));

        var (outgoing, _) = await pair.ConnectAsync();

        Assert.That(pair.User.GetChannels(), Is.EqualTo(new ChannelStatus[]
        {
            new(0, 14, ChannelState.Idle, null), new(0, 15, ChannelState.Idle, null), new(0, 17, ChannelState.Busy, outgoing),
        }));
        Assert.That((pair.User.Status.IdleChannelCount, pair.User.LinkCounters.MessagesSent), Is.EqualTo((2, 2)));
    }

    [Test]
    public async Task A_named_channel_that_is_busy_or_absent_is_refused_before_anything_is_sent()
    {
        await using var pair = new TrunkPair();
        var request = new CallRequest("1") { Channels = ChannelSet.Of(3) };
        await pair.ConnectAsync(request: request);

        Assert.That(
            () => pair.User.StartCall(request),
            Throws.TypeOf<CallFailedException>().With.Property("Refusal").EqualTo(RequestResult.ChannelUnavailable));
        Assert.That(() => pair.User.StartCall(request with { Channels = ChannelSet.Of(16) }), Throws.ArgumentException);
        Assert.That(pair.TypesSentBy(Side.User), Has.One.EqualTo(MessageType.Setup));
    }

    private static IEnumerable<TestCaseData> WrongSettings()
    {
        yield return Case(options => options.Timers["T399"] = TimeSpan.FromSeconds(1), "There is no timer T399. The timers are T200");
        yield return Case(options => options.Timers["T310"] = TimeSpan.Zero, "Timer T310 must be longer than zero");
        yield return Case(options => options.Timers["T200"] = TimeSpan.Zero, "T200 must be more than zero");
        yield return Case(options => options.Channels = "1-40", "Channels: ");
        yield return Case(options => options.Channels = "15-17", "Channel 16 is not a B channel");
        yield return Case(options => options.Side = (Side)7, "Side must be one of User, Network");
        yield return Case(options => options.IncomingQueueLimit = 0, "IncomingQueueLimit");
        yield return Case(options => options.OtherInterfaces.Add(new() { Id = 0 }), "identifier twice");
        yield return Case(options => options.OtherInterfaces.Add(new() { Id = 1, HasBackupDChannel = true }), "needs a Line");

        static TestCaseData Case(Action<TrunkOptions> spoil, string words) => new TestCaseData(spoil, words).SetArgDisplayNames(words);
    }

    [TestCaseSource(nameof(WrongSettings))]
    public void A_wrong_setting_is_named(Action<TrunkOptions> spoil, string words)
    {
        var options = new TrunkOptions();
        spoil(options);

        Assert.That(() => Trunk.Open(options), Throws.ArgumentException.With.Message.Contain(words));
    }
}
