namespace IsdnStack.Trace;

/// <summary>The kinds of trouble that a trace can show.</summary>
public enum FindingKind
{
    /// <summary>A call was cleared, or a message was refused, with a cause other than a normal one.</summary>
    Cause,

    /// <summary>Both ends took the same channel or circuit at once.</summary>
    Glare,

    /// <summary>A timer ran out.</summary>
    Timer,

    /// <summary>A frame or an element is missing or malformed.</summary>
    Malformed,

    /// <summary>A message does not fit the state of its call.</summary>
    Procedure,

    /// <summary>A restart or reset was not acknowledged.</summary>
    Restart,

    /// <summary>Layer 2 lost frames or sent them again.</summary>
    Retransmission,

    /// <summary>The link went down, was reset, or does not come up.</summary>
    Link,

    /// <summary>The link goes down again and again.</summary>
    Flapping,
}

/// <summary>Something that went wrong.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Text">What happened, in plain words. It holds no number or name of a party.</param>
/// <param name="Clause">Where the standard deals with it, such as "Q.931 5.7".</param>
public sealed record Finding(FindingKind Kind, string Text, string Clause)
{
    /// <summary>The number of the frame that shows it, or that went unanswered.</summary>
    public long Frame { get; init; }

    /// <summary>That frame's time.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>That frame's span or connection.</summary>
    public string? Link { get; init; }

    /// <summary>The call that it concerns.</summary>
    public TraceCall? Call { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Clause.Length == 0 ? Text : $"{Text} ({Clause})";
}
