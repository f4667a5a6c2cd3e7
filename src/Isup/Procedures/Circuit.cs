namespace IsdnStack.Isup;

internal enum ContinuityPhase
{
    None,
    SendingTone,
    AwaitingRetry,
    Looped,
    AwaitingRecheckRequest,
}

/// <summary>One kind of blocking of one circuit.</summary>
internal sealed class BlockingState
{
    public bool IsLocal { get; set; }

    public bool IsRemote { get; set; }

    public RepeatedRequest? Request { get; set; }

    /// <summary>Whether a block that was made here has been lifted, and the far end has not yet acknowledged that.</summary>
    public bool IsLifting { get; set; }

    /// <summary>IFT-009 8.2.9.2: an unblocked circuit returns to service with the acknowledgement.</summary>
    public bool IsClear => !IsLocal && !IsRemote && !IsLifting;

    public BlockedEnds Ends => (IsLocal ? BlockedEnds.Local : 0) | (IsRemote ? BlockedEnds.Remote : 0);
}

internal sealed class Circuit
{
    public Circuit(int cic, Clockwork clockwork, Action<Circuit, Ss7Timer> onTimeout)
    {
        Cic = cic;
        Timers = new TimerSet(clockwork, timer => onTimeout(this, timer));
        RemoteSuspension = new TimerSet(clockwork, Timers.OnExpiry);
    }

    public int Cic { get; }

    /// <summary>The timers of its call, release and continuity check. Blocking and reset keep their own.</summary>
    public TimerSet Timers { get; }

    /// <summary>T2 or T6 of a suspension at the far end, which runs beside the T2 of one here.</summary>
    public TimerSet RemoteSuspension { get; }

    public CircuitCall? Call { get; set; }

    /// <summary>The REL that waits for RLC.</summary>
    public IsupMessage? Release { get; set; }

    public RepeatedRequest? Reset { get; set; }

    public ContinuityPhase Continuity { get; set; }

    public BlockingState Maintenance { get; } = new();

    public BlockingState Hardware { get; } = new();

    public bool IsUnequippedAtPeer { get; set; }

    /// <summary>Its place in the order in which circuits became idle.</summary>
    public long FreedAt { get; set; }

    public bool IsIdle => Call is null && Release is null && Reset is null && Continuity == ContinuityPhase.None;

    public bool IsUsableForTest => IsIdle && Hardware.IsClear && !IsUnequippedAtPeer;

    public bool IsAvailable => IsUsableForTest && Maintenance.IsClear;

    public bool AwaitsAcknowledgement => Reset is not null || Maintenance.Request is not null || Hardware.Request is not null;

    /// <summary>IFT-009 8.2.9.3.2. Busy cannot be coded with a hardware block (7.3.12), which a test call may meet.</summary>
    public CircuitUse Use =>
        AwaitsAcknowledgement || Release is not null ? CircuitUse.Transient
        : Call is null ? (IsIdle ? CircuitUse.Idle : CircuitUse.Transient)
        : !Hardware.IsClear ? CircuitUse.Transient
        : !Call.IsOutgoing ? CircuitUse.IncomingBusy
        : Call.HasBackwardMessage ? CircuitUse.OutgoingBusy
        : CircuitUse.Transient;

    public ContinuityMode Mode => Continuity switch
    {
        ContinuityPhase.SendingTone => ContinuityMode.Tone,
        ContinuityPhase.Looped => ContinuityMode.Loop,
        _ => ContinuityMode.None,
    };

    public CircuitState State => new(Use, Maintenance.Ends, Hardware.Ends);

    public CircuitStatus Status => new()
    {
        Cic = Cic,
        State = IsUnequippedAtPeer ? State with { Use = CircuitUse.Unequipped } : State,
        IsAvailable = IsAvailable,
        AwaitsAcknowledgement = AwaitsAcknowledgement,
        Continuity = Mode,
    };

    public BlockingState Blocking(BlockingReason reason) => reason == BlockingReason.Maintenance ? Maintenance : Hardware;
}
