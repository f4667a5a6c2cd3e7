namespace IsdnStack.Isup;

/// <summary>What a continuity check needs of a circuit's speech path.</summary>
public enum ContinuityMode
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>Send back what arrives.</summary>
    Loop,

    /// <summary>Send 2000 Hz, and call <see cref="IsupEngine.HandleToneReturned"/> when it comes back.</summary>
    Tone,
}

/// <summary>A circuit as this end sees it.</summary>
public readonly record struct CircuitStatus
{
    /// <summary>Its circuit identification code.</summary>
    public int Cic { get; internal init; }

    /// <summary>Its use and blocking.</summary>
    public CircuitState State { get; internal init; }

    /// <summary>Whether an outgoing call could take it.</summary>
    public bool IsAvailable { get; internal init; }

    /// <summary>Whether a blocking, unblocking or reset message for it is unanswered.</summary>
    public bool AwaitsAcknowledgement { get; internal init; }

    /// <summary>What a continuity check needs of it now.</summary>
    public ContinuityMode Continuity { get; internal init; }
}
