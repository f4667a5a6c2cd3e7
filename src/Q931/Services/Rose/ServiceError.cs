namespace IsdnStack.Q931.Services;

/// <summary>
/// Why the far end refused an operation. A local error value is the member's number, whether or not it has a name here; the members of
/// six digits stand for ETSI's global values.
/// </summary>
public enum ServiceError
{
    /// <summary>A global value that this library does not know.</summary>
    Unknown = -1,

    /// <summary>The user has not subscribed to the service.</summary>
    NotSubscribed = 0,

    /// <summary>The network refuses the request.</summary>
    RejectedByNetwork = 1,

    /// <summary>The remote user refuses the request.</summary>
    RejectedByUser = 2,

    /// <summary>The service is not available, or not together with this basic service.</summary>
    NotAvailable = 3,

    /// <summary>The receiver does not implement the service.</summary>
    NotImplemented = 4,

    /// <summary>The request is incomplete.</summary>
    InsufficientInformation = 5,

    /// <summary>The served user's number is not valid.</summary>
    InvalidServedUserNumber = 6,

    /// <summary>The service cannot be used in the call's state.</summary>
    InvalidCallState = 7,

    /// <summary>The user has not subscribed to the basic service.</summary>
    BasicServiceNotProvided = 8,

    /// <summary>The service applies to incoming calls only.</summary>
    NotIncomingCall = 9,

    /// <summary>Another supplementary service forbids this one.</summary>
    InteractionNotAllowed = 10,

    /// <summary>The receiver is short of a resource.</summary>
    ResourceUnavailable = 11,

    /// <summary>The number to divert to is not valid.</summary>
    InvalidDivertedToNumber = 12,

    /// <summary>Diversion to this special number is forbidden.</summary>
    SpecialServiceNumber = 14,

    /// <summary>The number to divert to is the user's own.</summary>
    DiversionToServedUserNumber = 15,

    /// <summary>The closed user group index is not valid or not registered.</summary>
    InvalidCugIndex = 16,

    /// <summary>The closed user group does not allow the basic service.</summary>
    BasicServiceViolatesCug = 17,

    /// <summary>The caller may not call within the closed user group.</summary>
    OutgoingCallsBarredWithinCug = 18,

    /// <summary>The called user may not be called within the closed user group.</summary>
    IncomingCallsBarredWithinCug = 19,

    /// <summary>The called user is not in the closed user group.</summary>
    UserNotMemberOfCug = 20,

    /// <summary>The closed user group request does not agree with the subscriber's class.</summary>
    InconsistentCugRequest = 21,

    /// <summary>The call to deflect has been answered.</summary>
    IncomingCallAccepted = 23,

    /// <summary>The call has been diverted too often.</summary>
    NumberOfDiversionsExceeded = 24,

    /// <summary>The basic call failed.</summary>
    CallFailure = 25,

    /// <summary>The network has no charging information.</summary>
    NoChargingInfoAvailable = 26,

    /// <summary>The request does not fit the procedure.</summary>
    ProceduralError = 43,

    /// <summary>The diversion is not active.</summary>
    NotActivated = 46,

    /// <summary>Another request to deflect the call has been accepted.</summary>
    RequestAlreadyAccepted = 48,

    /// <summary>QSIG: the service is unavailable for now.</summary>
    TemporarilyUnavailable = 1000,

    /// <summary>QSIG: the rerouting number of a transfer is not valid.</summary>
    InvalidReroutingNumber = 1004,

    /// <summary>QSIG: the call identity of a transfer is not known.</summary>
    UnrecognizedCallIdentity = 1005,

    /// <summary>QSIG: the new connection of a transfer failed.</summary>
    EstablishmentFailure = 1006,

    /// <summary>QSIG: the requesting user is not authorized.</summary>
    NotAuthorized = 1007,

    /// <summary>QSIG: a manufacturer's own error.</summary>
    Unspecified = 1008,

    /// <summary>QSIG: the message centre is not known.</summary>
    InvalidMessageCentre = 1018,

    /// <summary>ETSI: the link identifier of a transfer is not known.</summary>
    LinkIdNotAssignedByNetwork = 369121,

    /// <summary>ETSI: call completion is not possible to this destination.</summary>
    LongTermDenial = 359220,

    /// <summary>ETSI: call completion is not possible for now.</summary>
    ShortTermDenial = 359221,

    /// <summary>ETSI: the number to indicate messages to is not valid.</summary>
    InvalidReceivingUserNumber = 745110,

    /// <summary>ETSI: that user has not subscribed to message waiting indication.</summary>
    ReceivingUserNotSubscribed = 745111,

    /// <summary>ETSI: that user does not accept indications from this mailbox.</summary>
    ControllingUserNotRegistered = 745112,

    /// <summary>ETSI: the indication could not be delivered.</summary>
    IndicationNotDelivered = 745113,

    /// <summary>ETSI: that user has too many mailboxes.</summary>
    TooManyControllingUsers = 745114,

    /// <summary>ETSI: that user has too many indications.</summary>
    TooManyActiveInstances = 745115,
}
