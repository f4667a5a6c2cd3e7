namespace IsdnStack.Trace;

/// <summary>How much a piece of a report should stand out.</summary>
internal enum Emphasis
{
    /// <summary>Plain.</summary>
    None,

    /// <summary>Of little weight, such as a skipped test or a routine frame.</summary>
    Muted,

    /// <summary>A success.</summary>
    Good,

    /// <summary>Worth a look.</summary>
    Warning,

    /// <summary>A failure.</summary>
    Bad,
}
