namespace IsdnStack.Core;

/// <summary>Why a call was cleared or a message refused (Q.850). Values outside the list pass through unchanged.</summary>
public enum CauseValue : byte
{
    /// <summary>Unallocated (unassigned) number.</summary>
    UnallocatedNumber = 1,

    /// <summary>No route to specified transit network.</summary>
    NoRouteToTransitNetwork = 2,

    /// <summary>No route to destination.</summary>
    NoRouteToDestination = 3,

    /// <summary>Send special information tone.</summary>
    SendSpecialInformationTone = 4,

    /// <summary>Misdialled trunk prefix.</summary>
    MisdialledTrunkPrefix = 5,

    /// <summary>Channel unacceptable.</summary>
    ChannelUnacceptable = 6,

    /// <summary>Call awarded and being delivered in an established channel.</summary>
    CallAwarded = 7,

    /// <summary>Preemption.</summary>
    Preemption = 8,

    /// <summary>Preemption - circuit reserved for reuse.</summary>
    PreemptionCircuitReserved = 9,

    /// <summary>Call completed elsewhere.</summary>
    CallCompletedElsewhere = 13,

    /// <summary>QoR: ported number.</summary>
    PortedNumber = 14,

    /// <summary>Normal call clearing.</summary>
    NormalClearing = 16,

    /// <summary>User busy.</summary>
    UserBusy = 17,

    /// <summary>No user responding.</summary>
    NoUserResponding = 18,

    /// <summary>No answer from user (user alerted).</summary>
    NoAnswer = 19,

    /// <summary>Subscriber absent.</summary>
    SubscriberAbsent = 20,

    /// <summary>Call rejected.</summary>
    CallRejected = 21,

    /// <summary>Number changed.</summary>
    NumberChanged = 22,

    /// <summary>Redirection to new destination.</summary>
    RedirectionToNewDestination = 23,

    /// <summary>Call rejected due to feature at the destination.</summary>
    RejectedByDestinationFeature = 24,

    /// <summary>Exchange routing error.</summary>
    ExchangeRoutingError = 25,

    /// <summary>Non-selected user clearing.</summary>
    NonSelectedUserClearing = 26,

    /// <summary>Destination out of order.</summary>
    DestinationOutOfOrder = 27,

    /// <summary>Invalid number format (address incomplete).</summary>
    InvalidNumberFormat = 28,

    /// <summary>Facility rejected.</summary>
    FacilityRejected = 29,

    /// <summary>Response to STATUS ENQUIRY.</summary>
    ResponseToStatusEnquiry = 30,

    /// <summary>Normal, unspecified.</summary>
    NormalUnspecified = 31,

    /// <summary>No circuit/channel available.</summary>
    NoChannelAvailable = 34,

    /// <summary>Network out of order.</summary>
    NetworkOutOfOrder = 38,

    /// <summary>Permanent frame mode connection out of service.</summary>
    FrameModeConnectionOutOfService = 39,

    /// <summary>Permanent frame mode connection operational.</summary>
    FrameModeConnectionOperational = 40,

    /// <summary>Temporary failure.</summary>
    TemporaryFailure = 41,

    /// <summary>Switching equipment congestion.</summary>
    SwitchingEquipmentCongestion = 42,

    /// <summary>Access information discarded.</summary>
    AccessInformationDiscarded = 43,

    /// <summary>Requested circuit/channel not available.</summary>
    RequestedChannelNotAvailable = 44,

    /// <summary>Precedence call blocked.</summary>
    PrecedenceCallBlocked = 46,

    /// <summary>Resource unavailable, unspecified.</summary>
    ResourceUnavailable = 47,

    /// <summary>Quality of service not available.</summary>
    QualityOfServiceNotAvailable = 49,

    /// <summary>Requested facility not subscribed.</summary>
    FacilityNotSubscribed = 50,

    /// <summary>Outgoing calls barred within CUG.</summary>
    OutgoingCallsBarredWithinCug = 53,

    /// <summary>Incoming calls barred within CUG.</summary>
    IncomingCallsBarredWithinCug = 55,

    /// <summary>Bearer capability not authorized.</summary>
    BearerCapabilityNotAuthorized = 57,

    /// <summary>Bearer capability not presently available.</summary>
    BearerCapabilityNotAvailable = 58,

    /// <summary>Inconsistency in designated outgoing access information and subscriber class.</summary>
    InconsistentOutgoingAccess = 62,

    /// <summary>Service or option not available, unspecified.</summary>
    ServiceNotAvailable = 63,

    /// <summary>Bearer capability not implemented.</summary>
    BearerCapabilityNotImplemented = 65,

    /// <summary>Channel type not implemented.</summary>
    ChannelTypeNotImplemented = 66,

    /// <summary>Requested facility not implemented.</summary>
    FacilityNotImplemented = 69,

    /// <summary>Only restricted digital information bearer capability is available.</summary>
    OnlyRestrictedDigitalAvailable = 70,

    /// <summary>Service or option not implemented, unspecified.</summary>
    ServiceNotImplemented = 79,

    /// <summary>Invalid call reference value.</summary>
    InvalidCallReference = 81,

    /// <summary>Identified channel does not exist.</summary>
    ChannelDoesNotExist = 82,

    /// <summary>A suspended call exists, but this call identity does not.</summary>
    SuspendedCallIdentityUnknown = 83,

    /// <summary>Call identity in use.</summary>
    CallIdentityInUse = 84,

    /// <summary>No call suspended.</summary>
    NoCallSuspended = 85,

    /// <summary>Call having the requested call identity has been cleared.</summary>
    SuspendedCallCleared = 86,

    /// <summary>User not member of CUG.</summary>
    UserNotMemberOfCug = 87,

    /// <summary>Incompatible destination.</summary>
    IncompatibleDestination = 88,

    /// <summary>Non-existent CUG.</summary>
    NonExistentCug = 90,

    /// <summary>Invalid transit network selection.</summary>
    InvalidTransitNetworkSelection = 91,

    /// <summary>Invalid message, unspecified.</summary>
    InvalidMessage = 95,

    /// <summary>Mandatory information element is missing.</summary>
    MandatoryElementMissing = 96,

    /// <summary>Message type non-existent or not implemented.</summary>
    MessageTypeNotImplemented = 97,

    /// <summary>Message not compatible with call state or message type non-existent or not implemented.</summary>
    MessageNotCompatibleOrNotImplemented = 98,

    /// <summary>Information element/parameter non-existent or not implemented.</summary>
    ElementNotImplemented = 99,

    /// <summary>Invalid information element contents.</summary>
    InvalidElementContents = 100,

    /// <summary>Message not compatible with call state.</summary>
    MessageNotCompatibleWithState = 101,

    /// <summary>Recovery on timer expiry.</summary>
    RecoveryOnTimerExpiry = 102,

    /// <summary>Parameter non-existent or not implemented - passed on.</summary>
    ParameterPassedOn = 103,

    /// <summary>Message with unrecognized parameter discarded.</summary>
    MessageWithUnrecognizedParameterDiscarded = 110,

    /// <summary>Protocol error, unspecified.</summary>
    ProtocolError = 111,

    /// <summary>Interworking, unspecified.</summary>
    Interworking = 127,
}
