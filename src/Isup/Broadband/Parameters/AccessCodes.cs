namespace IsdnStack.Isup.Broadband;

/// <summary>The ATM adaptation layer (Q.2931).</summary>
public enum AalType : byte
{
    /// <summary>The AAL for voice.</summary>
    Voice = 0,

    /// <summary>AAL 1.</summary>
    Type1 = 1,

    /// <summary>AAL 2.</summary>
    Type2 = 2,

    /// <summary>AAL 3/4.</summary>
    Type34 = 3,

    /// <summary>AAL 5.</summary>
    Type5 = 5,

    /// <summary>One that the user defines.</summary>
    UserDefined = 0x10,
}

/// <summary>The broadband bearer class (Q.2931).</summary>
public enum BearerClass : byte
{
    /// <summary>BCOB-A.</summary>
    ClassA = 1,

    /// <summary>BCOB-C.</summary>
    ClassC = 3,

    /// <summary>The frame relay bearer service.</summary>
    FrameRelay = 5,

    /// <summary>BCOB-X.</summary>
    ClassX = 0x10,

    /// <summary>The transparent virtual path service.</summary>
    TransparentPath = 0x18,
}

/// <summary>The type of a subaddress (Q.2931).</summary>
public enum SubaddressKind : byte
{
    /// <summary>An NSAP address.</summary>
    Nsap = 0,

    /// <summary>An ATM end system address given by the user.</summary>
    EndSystemAddress = 1,

    /// <summary>Octets that the user defines.</summary>
    UserSpecified = 2,
}

/// <summary>What a report type asks for or tells (Q.2963.1, Q.2931 amendment 4).</summary>
public enum ReportKind : byte
{
    /// <summary>A modification is to be confirmed.</summary>
    ModificationConfirmation = 1,

    /// <summary>The receiver recovers its clock adaptively.</summary>
    AdaptiveClock = 2,

    /// <summary>End-to-end completion can be reported.</summary>
    CompletionCapabilityAvailable = 4,

    /// <summary>End-to-end completion is to be reported.</summary>
    CompletionIndicationRequested = 5,

    /// <summary>The connection is complete from end to end.</summary>
    ConnectionCompleted = 6,
}
