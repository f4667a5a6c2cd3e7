using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Exchange;

internal enum CallPhase
{
    Dialling,
    Proceeding,
    Alerting,
    Connected,
    Ended,
}

/// <summary>One call through the exchange: its first leg, what is done with it, and what is reported about it.</summary>
internal sealed class ExchangeCall(LocalExchange exchange, Leg leg, long id)
{
    private readonly Lock _gate = new();
    private Leg? _onward;
    private CalledPartyNumber _onwardNumber;
    private int _attempts;

    public LocalExchange Exchange => exchange;

    public ExchangePlan Plan => exchange.Plan;

    public Leg Leg => leg;

    public long Id => id;

    public DateTimeOffset StartTime { get; } = exchange.Time.GetUtcNow();

    public BearerCapability Bearer { get; } = leg.Offer.Request.Bearer.GetValueOrDefault();

    /// <summary>The caller's number; after screening, the one that is passed on.</summary>
    public CallingPartyNumber? Calling { get; set; } = leg.Offer.Request.Calling;

    /// <summary>Where it goes, in words; null until that is known.</summary>
    public string? Target { get; set; }

    public CallPhase Phase { get; private set; }

    /// <summary>What the caller was advised of.</summary>
    public Charge? Charge { get; set; }

    public ToneZone Tones => Plan.Tones ?? ToneZone.UsualFor(leg.Trunk.Law);

    /// <summary>Whether its bearer takes tones. On ISUP, that of 7 kHz audio is clear data.</summary>
    public bool IsVoice => Bearer.CarriesTones && leg.Audio?.IsData != true;

    private bool HearsTones => leg.HasAudio && IsVoice;

    public void Report(string name, string text, params IReadOnlyList<(string, object?)> fields) => Report(new Notice(name, text, fields));

    public void ReportStart(bool isIncoming) =>
        Report(Notice.OfStart(isIncoming, leg.Reference, leg.Offer.Request with { Calling = Calling, Channels = leg.Channels }));

    /// <summary>Moves on to a later phase, once, and reports alerting and the answer.</summary>
    public void Reach(CallPhase phase)
    {
        lock (_gate)
        {
            if (phase <= Phase)
                return;
            Phase = phase;
            if (phase is CallPhase.Alerting or CallPhase.Connected && phase.SnakeCase() is var name)
                Report(name, name, ("channels", leg.Channels));
        }
    }

    public void Reach(Step step)
    {
        if (step.Kind is StepKind.Alerting or StepKind.Answer)
            Reach(step.Kind == StepKind.Answer ? CallPhase.Connected : CallPhase.Alerting);
    }

    public void NoteOnward(Leg onward, CalledPartyNumber number) => (_onward, _onwardNumber, _attempts) = (onward, number, _attempts + 1);

    public void Send(Step step)
    {
        if (!leg.IsClearing)
            Reach(step);
        leg.Send(step);
    }

    public void Release(CauseValue cause) => leg.Send(Step.Release(cause));

    /// <summary>Alerts the caller, with ringing tone if it can hear that.</summary>
    public void Ring(params IReadOnlyList<IElement> elements)
    {
        Send(new Step(StepKind.Alerting, HearsTones ? [Step.InBand, .. elements] : elements));
        Play(Tones.Ringback);
    }

    /// <summary>Plays until the call ends or something else is sent. A data call gets nothing.</summary>
    public void Play(Tone tone, CancellationToken stop = default)
    {
        if (HearsTones)
            _ = UseAudioAsync(audio => audio.PlayToneAsync(tone, duration: null, stop));
    }

    public void Join(Leg onward, CancellationToken stop)
    {
        if (onward.Audio is { } other)
            _ = UseAudioAsync(audio => audio.BridgeAsync(other, stop));
    }

    /// <summary>Does nothing on a line without audio. A call without its speech path is worse than none, so a fault clears it.</summary>
    public async Task UseAudioAsync(Func<CallAudio, Task> use)
    {
        try
        {
            if (leg.Audio is { } audio)
                await use(audio);
        }
        catch (OperationCanceledException)
        {
            // Whoever began it has ended it.
        }
        catch (Exception error) when (error is LineException or InvalidOperationException)
        {
            Refuse(CauseValue.ResourceUnavailable, error.Message);
        }
    }

    /// <summary>Clears the call, and reports why where the cause alone would not say.</summary>
    public void Refuse(CauseValue cause, string reason)
    {
        if (!leg.IsClearing)
            Report("call_refused", $"refused: {reason}", [("channels", leg.Channels), .. Notice.FieldsOf(cause), ("reason", reason)]);
        Release(cause);
    }

    /// <summary>Waits on the exchange's clock. False if the call was cleared first.</summary>
    public async Task<bool> PauseAsync(TimeSpan time)
    {
        await Task.Delay(time, exchange.Time, leg.HungUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !leg.IsClearing;
    }

    /// <summary>Clears a leg that the exchange has made, unless it is answered in time.</summary>
    public async Task LimitRingingAsync(Leg outgoing)
    {
        await Task.Delay(Plan.AnswerTimeout, exchange.Time, outgoing.HungUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (outgoing is { IsAnswered: false, IsClearing: false })
            outgoing.Send(Step.Release(CauseValue.NoAnswer));
    }

    public Task WaitForHangUpAsync() => PauseAsync(Timeout.InfiniteTimeSpan);

    /// <summary>Reports the end of a call that is being cleared, and gives its record.</summary>
    public CallRecord Finish()
    {
        var record = leg.Record() with { Calling = Calling };
        record = record with { Charge = Charge ?? record.Charge };
        if (_onward?.Record() is { } onward)
        {
            record = record with
            {
                Connected = onward.Connected,
                OnwardTrunk = onward.Trunk,
                OnwardChannels = onward.Channels,
                OnwardCalled = _onwardNumber,
                OnwardAnswerTime = onward.AnswerTime,
                OnwardAttempts = _attempts,
            };
        }

        if (record.AnswerTime is not null)
            Reach(CallPhase.Connected);
        Reach(CallPhase.Ended);
        double seconds = Math.Round(record.Duration.TotalSeconds, 3);
        Report(
            "ended",
            $"ended, {record.End}{(record.AnswerTime is null ? "" : FormattableString.Invariant($", after {seconds:0.0} s"))}",
            [
                ("channels", record.Channels), .. Notice.FieldsOf(record.End), ("answered", record.AnswerTime is not null),
                ("duration_seconds", seconds), ("onward_trunk", record.OnwardTrunk),
            ]);
        return record;
    }

    private void Report(Notice notice) => exchange.Report(notice with { Trunk = leg.Trunk.Name, CallId = id });
}
