namespace IsdnStack.Isup.Broadband;

/// <summary>Whether a failed call may be tried on another route (Q.2763 7.19).</summary>
public enum ReroutingIndicator : byte
{
    /// <summary>No indication.</summary>
    NoIndication = 0,

    /// <summary>Do not reroute.</summary>
    DoNotReroute = 1,

    /// <summary>Reroute.</summary>
    Reroute = 2,
}

/// <summary>How a GVNS call reached its destination (Q.2763 7.20).</summary>
public enum TerminatingAccess : byte
{
    /// <summary>No information.</summary>
    NoInformation = 0,

    /// <summary>By a dedicated access.</summary>
    Dedicated = 1,

    /// <summary>By a switched access.</summary>
    Switched = 2,
}

/// <summary>Whether the call may be diverted (Q.2763 7.27).</summary>
public enum DiversionTreatment : byte
{
    /// <summary>No indication.</summary>
    NoIndication = 0,

    /// <summary>It may.</summary>
    Allowed = 1,

    /// <summary>It may not.</summary>
    NotAllowed = 2,
}

/// <summary>Whether the call may be offered (Q.2763 7.29).</summary>
public enum OfferingTreatment : byte
{
    /// <summary>No indication.</summary>
    NoIndication = 0,

    /// <summary>It may not.</summary>
    NotAllowed = 1,

    /// <summary>It may.</summary>
    Allowed = 2,
}

/// <summary>What to do with a conference request (Q.2763 7.46).</summary>
public enum ConferenceTreatment : byte
{
    /// <summary>No indication.</summary>
    NoIndication = 0,

    /// <summary>Accept it.</summary>
    Accept = 1,

    /// <summary>Reject it.</summary>
    Reject = 2,
}

/// <summary>The outcome of a VPCI check (Q.2763 7.52).</summary>
public enum ConsistencyResult : byte
{
    /// <summary>It failed.</summary>
    NotSuccessful = 0,

    /// <summary>It passed.</summary>
    Successful = 1,

    /// <summary>It was not made.</summary>
    NotPerformed = 2,
}

/// <summary>Whether an echo control device is in the connection (Q.2763 7.57).</summary>
public enum EchoDevice : byte
{
    /// <summary>No information.</summary>
    NoInformation = 0,

    /// <summary>It is not.</summary>
    NotIncluded = 1,

    /// <summary>It is.</summary>
    Included = 2,
}

/// <summary>What is asked of an echo control device (Q.2763 7.57).</summary>
public enum EchoRequest : byte
{
    /// <summary>No information.</summary>
    NoInformation = 0,

    /// <summary>Switch it on.</summary>
    Activate = 1,

    /// <summary>Switch it off.</summary>
    Deactivate = 2,
}

/// <summary>Who stated the end-to-end transit delay (Q.2763 7.58).</summary>
public enum TransitDelayOrigin : byte
{
    /// <summary>No indication.</summary>
    NoIndication = 0,

    /// <summary>The network.</summary>
    NetworkGenerated = 1,

    /// <summary>The user.</summary>
    UserGenerated = 2,
}

/// <summary>A leaf's place in a point-to-multipoint connection (Q.2763 7.65).</summary>
public enum LeafPartyType : byte
{
    /// <summary>The first end point.</summary>
    FirstEndpoint = 0,

    /// <summary>A later one.</summary>
    SubsequentEndpoint = 1,
}

/// <summary>The answer to a loop test (Q.2763 7.69).</summary>
public enum LoopResponse : byte
{
    /// <summary>It cannot be told.</summary>
    InsufficientInformation = 0,

    /// <summary>There is no loop.</summary>
    NoLoop = 1,

    /// <summary>Both ends transfer at once.</summary>
    SimultaneousTransfer = 2,
}

/// <summary>Whether an MLPP call may look ahead for busy (Q.2763 7.74).</summary>
public enum LookAheadForBusy : byte
{
    /// <summary>It may.</summary>
    Allowed = 0,

    /// <summary>The path is reserved.</summary>
    PathReserved = 1,

    /// <summary>It may not.</summary>
    NotAllowed = 2,
}

/// <summary>The level of an MLPP call, highest first (Q.2763 7.74).</summary>
public enum PrecedenceLevel : byte
{
    /// <summary>Flash override.</summary>
    FlashOverride = 0,

    /// <summary>Flash.</summary>
    Flash = 1,

    /// <summary>Immediate.</summary>
    Immediate = 2,

    /// <summary>Priority.</summary>
    Priority = 3,

    /// <summary>Routine.</summary>
    Routine = 4,
}

/// <summary>Whether the network looked ahead (Q.2763 7.81).</summary>
public enum LookAhead : byte
{
    /// <summary>No indication.</summary>
    NoIndication = 0,

    /// <summary>It did, with no indication of the result.</summary>
    Invoked = 1,

    /// <summary>It did, and the terminating exchange or private network answered.</summary>
    InvokedAndAnswered = 3,
}

/// <summary>What a resource identifier names (Q.2763 7.100).</summary>
public enum ResourceKind : byte
{
    /// <summary>A signalling association, by the identifier of the sender.</summary>
    LocalSignallingIdentifier = 0,

    /// <summary>A signalling association, by the identifier of the receiver.</summary>
    RemoteSignallingIdentifier = 1,

    /// <summary>A VPCI and a VCI.</summary>
    VirtualChannel = 2,

    /// <summary>A VPCI.</summary>
    VirtualPath = 3,

    /// <summary>A pool of virtual path connections, by VPCI.</summary>
    VirtualPathPool = 4,
}

/// <summary>How the called end of a soft PVC is chosen (Q.2763 7.104).</summary>
public enum SoftPvcSelection : byte
{
    /// <summary>Any value will do.</summary>
    Any = 0,

    /// <summary>The value given is required.</summary>
    Required = 2,

    /// <summary>The value given was assigned.</summary>
    Assigned = 4,
}

/// <summary>What the order of repeated elements means (Q.2763 7.3).</summary>
public enum ElementPriority : byte
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The last is preferred.</summary>
    Ascending = 1,

    /// <summary>The first is preferred.</summary>
    Descending = 2,
}
