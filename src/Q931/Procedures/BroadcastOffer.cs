using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The call reference of a broadcast SETUP. It outlives its call for as long as T312 runs (5.2.1 note 1).</summary>
internal sealed class BroadcastOffer(Call call)
{
    public CallReference Reference { get; } = call.Reference;

    /// <summary>The application's call until a terminal wins it or it ends. Null is state N22, unless it was won.</summary>
    public Call? Call { get; set; } = call;

    /// <summary>T312.</summary>
    public Instant Deadline { get; set; }

    /// <summary>While T312 runs; and while the SETUP is unanswered, in case T303 has been made the longer or either is off.</summary>
    public bool AcceptsResponses => Deadline != Instant.Never || Call?.Phase == Phase.Offered;

    /// <summary>What a terminal that answers too late is released with.</summary>
    public Cause LateCause { get; set; }

    /// <summary>The most telling of the terminals' refusals.</summary>
    public Outcome? Refusal { get; private set; }

    public void NoteRefusal(Outcome outcome)
    {
        if (Refusal is not { } best || Rank(outcome.Cause) > Rank(best.Cause))
            Refusal = outcome;
    }

    // 5.2.5.3: busy goes before rejected, except after ALERTING; incompatible counts least.
    private int Rank(CauseValue cause) => cause switch
    {
        CauseValue.UserBusy when Call?.Phase != Phase.Alerting => 3,
        CauseValue.CallRejected => 2,
        CauseValue.IncompatibleDestination => 0,
        _ => 1,
    };
}
