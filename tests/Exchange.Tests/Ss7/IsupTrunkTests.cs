using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Exchange.Tests;

/// <summary>Two trunks on a virtual span, in real time. The timers that a busy machine could overrun are long.</summary>
[Parallelizable(ParallelScope.All)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[CancelAfter(120_000)]
public sealed class IsupTrunkTests : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly VirtualSpan _span = new();
    private IsupTrunk _near = null!;
    private IsupTrunk _far = null!;

    public async ValueTask DisposeAsync()
    {
        await _near.DisposeAsync();
        await _far.DisposeAsync();
        _span.Dispose();
    }

    [Test]
    public async Task Every_parameter_passes_both_ways(CancellationToken cancel)
    {
        await OpenAsync();
        await using var outgoing =
            _near.StartCall(IsupMessages.InitialAddress("555", "777").Set(P.UserToUserInformation, "\0hi"u8.ToArray()));
        outgoing.Send(IsupMessages.SubsequentAddress("12F"));
        var incoming = await _far.IncomingCalls(cancel).FirstAsync(cancel);
        await incoming.CollectDigitsAsync(cancel);
        Assert.That((incoming.Called.Number, incoming.Calling?.Digits, incoming.Cic), Is.EqualTo(("55512", "777", outgoing.Cic)));

        incoming.Alert();
        incoming.Send(IsupMessages.Answer().Set(P.AccessTransport, new byte[] { 0x1E, 2, 0x82, 0x82 }));
        await outgoing.WaitForAnswerAsync(cancel);
        await incoming.HangUpAsync(IsupMessages.Release(CauseValue.UserBusy).Set(P.UserToUserInformation, "\0bye"u8.ToArray()));

        Assert.That((await outgoing.Ended).Value, Is.EqualTo(CauseValue.UserBusy));
        Assert.That(outgoing.AnswerMessage?.Get(P.AccessTransport)?.Length, Is.EqualTo(4));
        Assert.That(outgoing.ReleaseMessage?.Get(P.UserToUserInformation)?.ToArray(), Is.EqualTo("\0bye"u8.ToArray()));
        Assert.That(
            await outgoing.Updates(cancel).Select(update => update.Message?.Type).ToListAsync(cancel),
            Is.EqualTo(new[] { IsupMessageType.AddressComplete, IsupMessageType.Answer, IsupMessageType.Release }));
    }

    [Test]
    public async Task A_call_with_a_continuity_check_then_carries_data_on_its_B_channel(CancellationToken cancel)
    {
        await OpenAsync();
        _ = _far.ServeAsync(call => call.Answer() ? call.Audio.EchoAsync() : Task.CompletedTask, cancel);
        await using var call = await _near.DialAsync(
            IsupMessages.InitialAddress("1F").Set(P.TransmissionMedium, TransmissionMedium.Unrestricted64)
                .Set(P.NatureOfConnection, new NatureOfConnection { Continuity = ContinuityCheck.RequiredOnThisCircuit }),
            cancel);

        byte[] heard = new byte[160];
        do
        {
            await call.Audio.Stream.WriteAsync(Enumerable.Repeat((byte)0x42, heard.Length).ToArray(), cancel);
            await call.Audio.Stream.ReadExactlyAsync(heard, cancel);
        }
        while (heard.Any(octet => octet != 0x42));

        var check = await _near.Updates(cancel).Select(update => update.Event)
            .FirstAsync(update => update.Kind == IsupEventKind.ContinuityChecked, cancel);
        Assert.That((check.Cic, check.Message?.Get(P.Continuity)), Is.EqualTo((call.Cic, ContinuityResult.Successful)));
    }

    [TestCase(0, 60, true)]
    [TestCase(1, 1, false)]
    public async Task A_continuity_check_finds_circuits_that_are_numbered_differently(int offset, int t24, bool passes,
        CancellationToken cancel)
    {
        await OpenAsync(offset, t24);
        Assert.That(await _near.CheckContinuityAsync(5, cancel), Is.EqualTo(passes));
    }

    [Test]
    public async Task Calls_complete_over_HDLC_at_64_kbit_s(CancellationToken cancel)
    {
        var span = new UdpSpan();
        var options = new LineOptions { AlarmDelay = TimeSpan.FromSeconds(10) };
        await OpenAsync(
            near: Lines.Open(span.Near, options),
            far: Lines.Open(span.Far, options with { Side = Side.Network }));
        _ = _far.ServeAsync(call => call.Answer() ? call.WaitForHangUpAsync() : Task.CompletedTask, cancel);

        var calls = await Task.WhenAll(Enumerable.Range(0, 30).Select(number => _near.DialAsync($"{number}", cancel)));
        await Task.WhenAll(calls.Select(call => call.HangUpAsync())).WaitAsync(cancel);

        Assert.That((_near.Line.IsSynchronous, calls.DistinctBy(call => call.Cic).Count()), Is.EqualTo((true, 30)));
        Assert.That(_near.GetCircuits().Select(circuit => circuit.IsAvailable), Is.All.True);
    }

    [Test]
    public async Task Maintenance_requests_complete_when_acknowledged(CancellationToken cancel)
    {
        await OpenAsync();
        await _near.BlockAsync([1, 2], cancellationToken: cancel);
        await _near.ResetAsync([2, 3], cancel);
        await _near.UnblockAsync([1], cancellationToken: cancel);

        var states = await _near.QueryAsync(1, 3, cancel);
        Assert.That(states?.Select(state => state.Maintenance),
            Is.EqualTo(new[] { BlockedEnds.None, BlockedEnds.Remote, BlockedEnds.None }));
    }

    [Test]
    public async Task The_end_of_a_call_tells_who_released_it(CancellationToken cancel)
    {
        await OpenAsync();
        _ = _far.ServeAsync(call => call.Answer() ? call.WaitForHangUpAsync() : Task.CompletedTask, cancel);
        var (hungUp, reset) = (await _near.DialAsync("1", cancel), await _near.DialAsync("2", cancel));
        var farSide = _far.GetCalls().Single(call => call.Cic == hungUp.Cic);

        await hungUp.HangUpAsync();
        await _far.ResetAsync([reset.Cic], cancel);
        await Task.WhenAll(farSide.Ended, reset.Ended).WaitAsync(cancel);

        Assert.That((hungUp.End?.Reason, farSide.End?.Reason, reset.End?.Reason),
            Is.EqualTo((EndReason.Local, EndReason.Remote, EndReason.Restart)));
    }

    [Test]
    public async Task A_call_that_loses_its_only_circuit_to_a_reset_has_not_timed_out(CancellationToken cancel)
    {
        await OpenAsync();

        // IFT-009 8.2.9.1: a reset before any backward message brings a repeat attempt, which this call forbids.
        var call = _near.StartCall(IsupMessages.InitialAddress("1"), cic: 1);
        await _far.ResetAsync([1], cancel);
        await call.Ended.WaitAsync(cancel);

        Assert.That((call.End?.Cause, call.End?.Reason), Is.EqualTo((CauseValue.RequestedChannelNotAvailable, EndReason.Restart)));
    }

    [Test]
    public async Task A_handler_that_throws_or_returns_releases_only_its_call(CancellationToken cancel)
    {
        await OpenAsync();
        _ = _far.ServeAsync(call => call.Called.Number == "1" ? throw new InvalidOperationException() : Task.CompletedTask, cancel);

        Assert.That(await FailureAsync(_near.DialAsync("1", cancel)), Does.Contain("(41)"));
        Assert.That(await FailureAsync(_near.DialAsync("2", cancel)), Does.Contain("(21)"));
    }

    [Test]
    public async Task An_alarm_refuses_new_calls_with_its_cause_and_keeps_those_in_progress(CancellationToken cancel)
    {
        await OpenAsync();
        _ = _far.ServeAsync(call => call.Answer() ? call.WaitForHangUpAsync() : Task.CompletedTask, cancel);
        var call = await _near.DialAsync("1", cancel);

        _span.SetAlarms(LineAlarms.LossOfSignal);
        await _near.Updates(cancel).FirstAsync(update => update.Event.Kind == IsupEventKind.Unreachable, cancel);
        Assert.That(await FailureAsync(_near.DialAsync("2", cancel)), Does.Contain("(38)").And.Contain("no signal"));

        _span.SetAlarms(LineAlarms.None);
        await _near.WaitUntilUpAsync(Patience, cancel);
        Assert.That((call.State, (await call.HangUpAsync()).Value), Is.EqualTo((IsupCallState.Answered, CauseValue.NormalClearing)));
    }

    [Test]
    public async Task Disposal_releases_calls_and_leaves_nothing_waiting(CancellationToken cancel)
    {
        await OpenAsync();
        var dialling = _near.DialAsync("1", cancel);
        var incoming = await _far.IncomingCalls(cancel).FirstAsync(cancel);

        await _near.DisposeAsync();

        Assert.That(await FailureAsync(dialling), Does.Contain("(16)"));
        Assert.That((await incoming.Ended.WaitAsync(cancel)).Value, Is.EqualTo(CauseValue.NormalClearing));
        Assert.That(await _near.IncomingCalls(cancel).CountAsync(cancel), Is.Zero);
        Assert.That(() => _near.StartCall(IsupMessages.InitialAddress("1")), Throws.InstanceOf<ObjectDisposedException>());
    }

    private static async Task<string> FailureAsync(Task dialling)
    {
        await dialling.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return (dialling.Exception?.InnerException as IsupCallFailedException)?.Message ?? $"{dialling.Status}: {dialling.Exception}";
    }

    private async Task OpenAsync(int farOffset = 0, int t24 = 60, ILine? near = null, ILine? far = null)
    {
        var timers = new[] { Ss7Timer.Acknowledgement, Ss7Timer.Aligned, Ss7Timer.T8, Ss7Timer.T36 }
            .Aggregate(Ss7Timers.Default, (all, timer) => all.With(timer, Patience)).With(Ss7Timer.T24, TimeSpan.FromSeconds(t24));
        _near = IsupTrunk.Open(new(new Ss7Options { PointCode = 1, PeerPointCode = 2, Timers = timers }), near ?? _span.Near);
        _far = IsupTrunk.Open(new(new Ss7Options { PointCode = 2, PeerPointCode = 1, Timers = timers }) { CicOffset = farOffset },
            far ?? _span.Far);
        await Task.WhenAll(_near.WaitUntilUpAsync(Patience), _far.WaitUntilUpAsync(Patience));
    }
}
