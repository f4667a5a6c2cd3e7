namespace IsdnStack.Q931;

/// <summary>What can be wrong with the elements of a message (5.8.5 to 5.8.7).</summary>
[Flags]
public enum ElementFaults
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>A mandatory element is absent or empty: cause 96 (5.8.6.1).</summary>
    MissingMandatory = 1 << 0,

    /// <summary>An element that must be understood is unknown or not for this message: cause 96 (5.8.7.1, 5.8.7.3).</summary>
    ComprehensionRequired = 1 << 1,

    /// <summary>A mandatory element has invalid content or is too long: cause 100 (5.8.6.2).</summary>
    InvalidMandatory = 1 << 2,

    /// <summary>An unknown element was skipped: cause 99 (5.8.7.1).</summary>
    Unrecognized = 1 << 3,

    /// <summary>A known element that is not for this message or direction was skipped: cause 99 (5.8.7.3).</summary>
    Unexpected = 1 << 4,

    /// <summary>An optional element with invalid content, or too long, was skipped: cause 100 (5.8.7.2).</summary>
    InvalidOptional = 1 << 5,

    /// <summary>User-user, a subaddress or a compatibility element was too long and was skipped: cause 43 (5.8.7.2).</summary>
    AccessInformationDiscarded = 1 << 6,

    /// <summary>An element follows one with a higher identifier. It is used all the same (5.8.5.1, note).</summary>
    OutOfSequence = 1 << 7,

    /// <summary>An element is repeated more often than it may be; the excess is skipped (5.8.5.2).</summary>
    ExcessRepeat = 1 << 8,

    /// <summary>A departure that was read past, such as a wrong extension bit, a NUL in a number or a stray last octet.</summary>
    Deviation = 1 << 9,

    /// <summary>The faults that stop a message from being acted on.</summary>
    Fatal = MissingMandatory | ComprehensionRequired | InvalidMandatory,

    /// <summary>The faults that leave the message usable and that a STATUS may report.</summary>
    Reportable = Unrecognized | Unexpected | InvalidOptional | AccessInformationDiscarded,
}

/// <summary>One fault in one element.</summary>
/// <param name="Fault">The kind of fault.</param>
/// <param name="Element">The element at fault.</param>
/// <param name="Offset">Where it starts in the message body; -1 if it is missing.</param>
/// <param name="Text">The fault in plain words, with its clause. It quotes nothing from the line.</param>
public sealed record ElementFinding(ElementFaults Fault, ElementKey Element, int Offset, string Text);
