namespace IsdnStack.Q931.Services;

/// <summary>When calls are to be forwarded.</summary>
public enum DiversionProcedure
{
    /// <summary>Always (CFU).</summary>
    Unconditional = 0,

    /// <summary>When the user is busy (CFB).</summary>
    Busy = 1,

    /// <summary>When the user does not answer (CFNR).</summary>
    NoReply = 2,
}

/// <summary>Why a call was diverted. QSIG has no values for deflection, and gets the matching kind of forwarding.</summary>
public enum DiversionReason
{
    /// <summary>Not known.</summary>
    Unknown = 0,

    /// <summary>Unconditional forwarding.</summary>
    Unconditional = 1,

    /// <summary>Forwarding on busy.</summary>
    Busy = 2,

    /// <summary>Forwarding on no reply.</summary>
    NoReply = 3,

    /// <summary>Deflection after alerting.</summary>
    DeflectionAlerting = 4,

    /// <summary>Deflection at once.</summary>
    DeflectionImmediate = 5,
}

/// <summary>What the caller may be told of a diversion (the subscription option).</summary>
public enum DiversionNotification
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>That it happened.</summary>
    WithoutNumber = 1,

    /// <summary>That it happened, and the new number.</summary>
    WithNumber = 2,
}

/// <summary>A forwarding that is switched on.</summary>
/// <param name="ServedUser">Whose calls; null for all the numbers of the access, which only ETSI allows.</param>
/// <param name="Procedure">When.</param>
/// <param name="DivertTo">Where to.</param>
/// <param name="Service">Which calls.</param>
public sealed record Forwarding(
    PartyAddress? ServedUser, DiversionProcedure Procedure, PartyAddress DivertTo, BasicService Service = default);

/// <summary>ETSI activationDiversion and QSIG activateDiversionQ: switches forwarding on. It needs no call.</summary>
/// <param name="Forwarding">The forwarding.</param>
public sealed record ActivateDiversion(Forwarding Forwarding) : Operation<EmptyResult>
{
    /// <summary>ETSI: the seconds to ring before forwarding on no reply, 1 to 180.</summary>
    public int? NoReplySeconds { get; init; }

    /// <summary>QSIG: who asks; by default the served user.</summary>
    public PartyAddress? RequestedBy { get; init; }
}

/// <summary>ETSI deactivationDiversion and QSIG deactivateDiversionQ: switches forwarding off. It needs no call.</summary>
/// <param name="ServedUser">Whose calls; null for all the numbers of the access, which only ETSI allows.</param>
/// <param name="Procedure">Which forwarding.</param>
/// <param name="Service">Which calls.</param>
public sealed record DeactivateDiversion(PartyAddress? ServedUser, DiversionProcedure Procedure, BasicService Service = default)
    : Operation<EmptyResult>
{
    /// <summary>QSIG: who asks; by default the served user.</summary>
    public PartyAddress? RequestedBy { get; init; }
}

/// <summary>ETSI interrogationDiversion and QSIG interrogateDiversionQ: asks which forwardings are on. It needs no call.</summary>
/// <param name="ServedUser">Whose calls; null for all the numbers of the access, which only ETSI allows.</param>
/// <param name="Procedure">Which forwarding.</param>
/// <param name="Service">Which calls.</param>
public sealed record InterrogateDiversion(PartyAddress? ServedUser, DiversionProcedure Procedure, BasicService Service = default)
    : Operation<IReadOnlyList<Forwarding>>
{
    /// <summary>QSIG: who asks; by default the served user.</summary>
    public PartyAddress? RequestedBy { get; init; }
}

/// <summary>ETSI: asks which numbers of the access have a forwarding on. It needs no call.</summary>
public sealed record InterrogateServedUserNumbers : Operation<IReadOnlyList<PartyAddress>>;

/// <summary>ETSI activationStatusNotificationDiv: the network tells that a forwarding was switched on.</summary>
/// <param name="Forwarding">The forwarding.</param>
public sealed record DiversionActivated(Forwarding Forwarding) : Operation;

/// <summary>ETSI deactivationStatusNotificationDiv: the network tells that a forwarding was switched off.</summary>
/// <param name="ServedUser">Whose calls; null for all the numbers of the access.</param>
/// <param name="Procedure">Which forwarding.</param>
/// <param name="Service">Which calls.</param>
public sealed record DiversionDeactivated(PartyAddress? ServedUser, DiversionProcedure Procedure, BasicService Service = default)
    : Operation;

/// <summary>ETSI: the network tells the served user that it has forwarded a call.</summary>
/// <param name="Reason">Why.</param>
/// <param name="Service">The call's basic service.</param>
public sealed record DiversionInformation(DiversionReason Reason, BasicService Service) : Operation
{
    /// <summary>The subaddress that was called.</summary>
    public Subaddress? ServedUserSubaddress { get; init; }

    /// <summary>The caller.</summary>
    public PartyAddress? Calling { get; init; }

    /// <summary>The number first called, if the call had been diverted before.</summary>
    public PartyAddress? OriginalCalled { get; init; }

    /// <summary>The number that diverted it last.</summary>
    public PartyAddress? LastDiverting { get; init; }

    /// <summary>Why that one did.</summary>
    public DiversionReason? LastReason { get; init; }

    /// <summary>The call's User-user element.</summary>
    public OctetString? UserInformation { get; init; }
}

/// <summary>ETSI: the called user sends an unanswered call elsewhere. The network answers in its DISCONNECT.</summary>
/// <param name="DivertTo">Where to.</param>
/// <param name="ShowsOwnNumber">Whether the new party may see the deflecting user's number; by default as subscribed.</param>
public sealed record CallDeflection(PartyAddress DivertTo, bool? ShowsOwnNumber = null) : Operation<EmptyResult>;

/// <summary>ETSI and QSIG callRerouteing: a PBX asks the previous exchange to route an unanswered call anew.</summary>
/// <param name="DivertTo">Where to.</param>
/// <param name="Reason">Why.</param>
/// <param name="LastDiverting">The number that diverts the call.</param>
/// <param name="Elements">The call's Bearer capability, and any compatibility and User-user elements, as they stand in a message.</param>
public sealed record CallRerouting(PartyAddress DivertTo, DiversionReason Reason, PartyAddress LastDiverting, OctetString Elements)
    : Operation<EmptyResult>
{
    /// <summary>How often the call has been diverted, this time included: up to 5 in ETSI, 15 in QSIG.</summary>
    public int Count { get; init; } = 1;

    /// <summary>What the caller may be told.</summary>
    public DiversionNotification Notification { get; init; }

    /// <summary>The caller's subaddress.</summary>
    public Subaddress? CallingSubaddress { get; init; }

    /// <summary>QSIG: the caller; sent as not available if null.</summary>
    public PartyAddress? Calling { get; init; }

    /// <summary>QSIG: the caller's name.</summary>
    public PartyName? CallingName { get; init; }

    /// <summary>QSIG: the name of the party who diverts the call.</summary>
    public PartyName? DivertingName { get; init; }

    /// <summary>QSIG: why the call was first diverted.</summary>
    public DiversionReason? OriginalReason { get; init; }

    /// <summary>QSIG: the number first called.</summary>
    public PartyAddress? OriginalCalled { get; init; }

    /// <summary>QSIG: that party's name.</summary>
    public PartyName? OriginalCalledName { get; init; }
}

/// <summary>ETSI and QSIG: tells the calling side that the call has been diverted.</summary>
/// <param name="Reason">Why.</param>
/// <param name="Notification">What the caller may be told.</param>
/// <param name="DivertedTo">Where to. QSIG requires it, and leaves its presentation to <see cref="DivertingLegInformation3"/>.</param>
public sealed record DivertingLegInformation1(DiversionReason Reason, DiversionNotification Notification, PartyAddress? DivertedTo)
    : Operation;

/// <summary>ETSI and QSIG: tells the new called side, in SETUP, that the call was diverted to it.</summary>
/// <param name="Reason">Why.</param>
/// <param name="Diverting">The number that diverted it.</param>
/// <param name="Count">How often it has been diverted: up to 5 in ETSI, 15 in QSIG.</param>
public sealed record DivertingLegInformation2(DiversionReason Reason, PartyAddress? Diverting, int Count = 1) : Operation
{
    /// <summary>The number first called, after more than one diversion.</summary>
    public PartyAddress? OriginalCalled { get; init; }

    /// <summary>QSIG: why the call was first diverted.</summary>
    public DiversionReason? OriginalReason { get; init; }

    /// <summary>QSIG: the name of the party who diverted it.</summary>
    public PartyName? DivertingName { get; init; }

    /// <summary>QSIG: the name of the party first called.</summary>
    public PartyName? OriginalCalledName { get; init; }
}

/// <summary>ETSI and QSIG: the new called side says whether the caller may see its number.</summary>
/// <param name="IsPresentationAllowed">Whether the caller may.</param>
/// <param name="Name">QSIG: the new party's name.</param>
public sealed record DivertingLegInformation3(bool IsPresentationAllowed, PartyName? Name = null) : Operation;

/// <summary>QSIG: asks the PBX of a number whether calls may be forwarded to it.</summary>
/// <param name="ServedUser">Whose calls.</param>
/// <param name="DivertTo">Where to.</param>
/// <param name="Service">Which calls.</param>
public sealed record CheckRestriction(PartyAddress ServedUser, PartyAddress DivertTo, BasicService Service = default)
    : Operation<EmptyResult>;

/// <summary>QSIG cfnrDivertedLegFailed: forwarding on no reply failed, and the first party goes on ringing.</summary>
public sealed record DivertedLegFailed : Operation;
