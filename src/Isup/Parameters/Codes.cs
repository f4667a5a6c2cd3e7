namespace IsdnStack.Isup;

/// <summary>The calling party's category (IFT-009 7.3.9).</summary>
public enum CallingPartyCategory : byte
{
    /// <summary>Not known at this time.</summary>
    Unknown = 0,

    /// <summary>An operator who speaks French.</summary>
    OperatorFrench = 1,

    /// <summary>An operator who speaks English.</summary>
    OperatorEnglish = 2,

    /// <summary>An operator who speaks German.</summary>
    OperatorGerman = 3,

    /// <summary>An operator who speaks Russian.</summary>
    OperatorRussian = 4,

    /// <summary>An operator who speaks Spanish.</summary>
    OperatorSpanish = 5,

    /// <summary>A national operator; in Mexico, one who may offer a call to a busy subscriber.</summary>
    NationalOperator = 9,

    /// <summary>An ordinary subscriber.</summary>
    OrdinarySubscriber = 10,

    /// <summary>A subscriber with priority.</summary>
    PrioritySubscriber = 11,

    /// <summary>Voice band data.</summary>
    DataCall = 12,

    /// <summary>A test call, which may use a blocked circuit.</summary>
    TestCall = 13,

    /// <summary>A payphone.</summary>
    Payphone = 15,
}

/// <summary>The transmission medium requirement (IFT-009 7.3.35).</summary>
public enum TransmissionMedium : byte
{
    /// <summary>Speech.</summary>
    Speech = 0,

    /// <summary>64 kbit/s unrestricted.</summary>
    Unrestricted64 = 2,

    /// <summary>3.1 kHz audio.</summary>
    Audio3100 = 3,

    /// <summary>64 kbit/s preferred, with fallback. ITU only.</summary>
    Preferred64 = 6,

    /// <summary>2 x 64 kbit/s unrestricted.</summary>
    Unrestricted128 = 7,

    /// <summary>384 kbit/s unrestricted.</summary>
    Unrestricted384 = 8,

    /// <summary>1536 kbit/s unrestricted.</summary>
    Unrestricted1536 = 9,

    /// <summary>1920 kbit/s unrestricted.</summary>
    Unrestricted1920 = 10,
}

/// <summary>An exchange's overload (IFT-009 7.3.3).</summary>
public enum IsupCongestionLevel : byte
{
    /// <summary>No overload; never sent.</summary>
    None = 0,

    /// <summary>The lower threshold is exceeded.</summary>
    Level1 = 1,

    /// <summary>The higher threshold is exceeded.</summary>
    Level2 = 2,
}

/// <summary>Why circuits are blocked: the circuit group supervision message type (IFT-009 7.3.11).</summary>
public enum BlockingReason : byte
{
    /// <summary>Calls in progress go on.</summary>
    Maintenance = 0,

    /// <summary>Calls in progress end at once, without release messages.</summary>
    HardwareFailure = 1,
}

/// <summary>The outcome of a continuity check (IFT-009 7.3.16).</summary>
public enum ContinuityResult : byte
{
    /// <summary>The tone did not come back.</summary>
    Failed = 0,

    /// <summary>The tone came back.</summary>
    Successful = 1,
}

/// <summary>Who suspends or resumes a call (IFT-009 7.3.33).</summary>
public enum SuspendInitiator : byte
{
    /// <summary>An ISDN subscriber.</summary>
    Subscriber = 0,

    /// <summary>The network, for an analogue party that hung up.</summary>
    Network = 1,
}

/// <summary>Whether the destination offered the call to its access (IFT-009 7.3.40).</summary>
public enum AccessDelivery : byte
{
    /// <summary>It sent a SETUP.</summary>
    SetupGenerated = 0,

    /// <summary>It sent none.</summary>
    NoSetupGenerated = 1,
}

/// <summary>How the long-distance carrier was chosen (IFT-009 7.3.47).</summary>
public enum CarrierSelection : byte
{
    /// <summary>Not stated.</summary>
    NoIndication = 0,

    /// <summary>The presubscribed carrier, not dialled by the caller.</summary>
    PresubscribedNotDialled = 1,

    /// <summary>The presubscribed carrier, also dialled by the caller.</summary>
    PresubscribedAndDialled = 2,

    /// <summary>The presubscribed carrier; whether it was dialled is unknown.</summary>
    PresubscribedDiallingUnknown = 3,

    /// <summary>Another carrier, dialled by the caller.</summary>
    DialledNotPresubscribed = 4,
}

/// <summary>What is known of the called number's portability (Q.2769.1 5.2.1.3).</summary>
public enum PortabilityStatus : byte
{
    /// <summary>Not stated.</summary>
    NoIndication = 0,

    /// <summary>Nobody has looked the number up.</summary>
    NotQueried = 1,

    /// <summary>It was looked up and is not ported.</summary>
    QueriedNotPorted = 2,

    /// <summary>It was looked up and is ported.</summary>
    QueriedAndPorted = 3,
}

/// <summary>A notice about a supplementary service (IFT-009 7.3.43).</summary>
public enum GenericNotification : byte
{
    /// <summary>The user suspended the call.</summary>
    UserSuspended = 0x00,

    /// <summary>The user resumed the call.</summary>
    UserResumed = 0x01,

    /// <summary>The bearer service changed.</summary>
    BearerServiceChange = 0x02,

    /// <summary>The discriminator for an extension coded in ASN.1.</summary>
    ComponentFollows = 0x03,

    /// <summary>Completing the call will take time.</summary>
    CallCompletionDelay = 0x04,

    /// <summary>A conference began.</summary>
    ConferenceEstablished = 0x42,

    /// <summary>The conference ended.</summary>
    ConferenceDisconnected = 0x43,

    /// <summary>Another party joined.</summary>
    OtherPartyAdded = 0x44,

    /// <summary>This party is isolated.</summary>
    Isolated = 0x45,

    /// <summary>This party is back.</summary>
    Reattached = 0x46,

    /// <summary>Another party is isolated.</summary>
    OtherPartyIsolated = 0x47,

    /// <summary>Another party is back.</summary>
    OtherPartyReattached = 0x48,

    /// <summary>Another party was split off.</summary>
    OtherPartySplit = 0x49,

    /// <summary>Another party left.</summary>
    OtherPartyDisconnected = 0x4A,

    /// <summary>The conference goes on without its controller.</summary>
    ConferenceFloating = 0x4B,

    /// <summary>The call is a waiting call.</summary>
    CallIsWaiting = 0x60,

    /// <summary>Diversion is active.</summary>
    DiversionActivated = 0x68,

    /// <summary>The call was transferred and is ringing.</summary>
    CallTransferAlerting = 0x69,

    /// <summary>The call was transferred and is answered.</summary>
    CallTransferActive = 0x6A,

    /// <summary>The other party put the call on hold.</summary>
    RemoteHold = 0x79,

    /// <summary>The other party retrieved it.</summary>
    RemoteRetrieval = 0x7A,

    /// <summary>The call is being diverted.</summary>
    CallIsDiverting = 0x7B,
}

/// <summary>Whether a call waits for a continuity check (IFT-009 7.3.23).</summary>
public enum ContinuityCheck : byte
{
    /// <summary>It does not.</summary>
    NotRequired = 0,

    /// <summary>The receiver loops the circuit and waits for COT.</summary>
    RequiredOnThisCircuit = 1,

    /// <summary>The receiver waits for COT.</summary>
    PerformedOnPreviousCircuit = 2,
}

/// <summary>Whether a call needs ISUP all the way (IFT-009 7.3.20).</summary>
public enum IsupPreference : byte
{
    /// <summary>It prefers ISUP.</summary>
    Preferred = 0,

    /// <summary>Any signalling will do.</summary>
    NotRequired = 1,

    /// <summary>It fails without ISUP.</summary>
    Required = 2,
}

/// <summary>Whether a call is charged (IFT-009 7.3.4).</summary>
public enum ChargeIndicator : byte
{
    /// <summary>Not stated.</summary>
    NoIndication = 0,

    /// <summary>It is free.</summary>
    NoCharge = 1,

    /// <summary>It is charged.</summary>
    Charge = 2,
}

/// <summary>The called line's state (IFT-009 7.3.4).</summary>
public enum CalledPartyStatus : byte
{
    /// <summary>Not stated.</summary>
    NoIndication = 0,

    /// <summary>It is being alerted.</summary>
    SubscriberFree = 1,

    /// <summary>It is connected when it becomes free. ITU only.</summary>
    ConnectWhenFree = 2,
}

/// <summary>The called party's category (IFT-009 7.3.4).</summary>
public enum CalledPartyCategory : byte
{
    /// <summary>Not stated.</summary>
    NoIndication = 0,

    /// <summary>An ordinary subscriber.</summary>
    OrdinarySubscriber = 1,

    /// <summary>A payphone.</summary>
    Payphone = 2,
}

/// <summary>What a CPG reports (IFT-009 7.3.18).</summary>
public enum ProgressEvent : byte
{
    /// <summary>The called party is being alerted.</summary>
    Alerting = 1,

    /// <summary>The call moved on.</summary>
    Progress = 2,

    /// <summary>A tone or announcement is on the circuit.</summary>
    InBandInformation = 3,

    /// <summary>The call was forwarded from a busy line.</summary>
    ForwardedOnBusy = 4,

    /// <summary>The call was forwarded for want of a reply.</summary>
    ForwardedOnNoReply = 5,

    /// <summary>The call was forwarded at once.</summary>
    ForwardedUnconditionally = 6,
}

/// <summary>Whether a call is made within a closed user group (IFT-009 7.3.25).</summary>
public enum CugCallIndicator : byte
{
    /// <summary>It is an ordinary call.</summary>
    None = 0,

    /// <summary>It is, and may leave the group.</summary>
    OutgoingAccessAllowed = 2,

    /// <summary>It is, and must stay in the group.</summary>
    OutgoingAccessNotAllowed = 3,
}

/// <summary>What an INF says about the calling number (IFT-009 7.3.21).</summary>
public enum CallingAddressResponse : byte
{
    /// <summary>It is not in the message.</summary>
    NotIncluded = 0,

    /// <summary>It cannot be given.</summary>
    NotAvailable = 1,

    /// <summary>It is in the message.</summary>
    Included = 3,
}

/// <summary>How a call was redirected, and what may be shown of it (IFT-009 7.3.29).</summary>
public enum RedirectingIndicator : byte
{
    /// <summary>It was not.</summary>
    NoRedirection = 0,

    /// <summary>Rerouted.</summary>
    Rerouted = 1,

    /// <summary>Rerouted; nothing may be shown.</summary>
    ReroutedAllRestricted = 2,

    /// <summary>Diverted.</summary>
    Diverted = 3,

    /// <summary>Diverted; nothing may be shown.</summary>
    DivertedAllRestricted = 4,

    /// <summary>Rerouted; the redirection number may not be shown.</summary>
    ReroutedNumberRestricted = 5,

    /// <summary>Diverted; the redirection number may not be shown.</summary>
    DivertedNumberRestricted = 6,
}

/// <summary>Why a call was redirected (IFT-009 7.3.29).</summary>
public enum RedirectingReason : byte
{
    /// <summary>Unknown or not available.</summary>
    Unknown = 0,

    /// <summary>The user was busy.</summary>
    UserBusy = 1,

    /// <summary>The user did not reply.</summary>
    NoReply = 2,

    /// <summary>All calls are.</summary>
    Unconditional = 3,

    /// <summary>The user deflected it while it rang.</summary>
    DeflectionDuringAlerting = 4,

    /// <summary>The user deflected it at once.</summary>
    DeflectionImmediateResponse = 5,

    /// <summary>The mobile subscriber was out of reach.</summary>
    MobileNotReachable = 6,
}

/// <summary>What a caller may be told of a diversion (IFT-009 7.3.41).</summary>
public enum NotificationOption : byte
{
    /// <summary>Unknown.</summary>
    Unknown = 0,

    /// <summary>Nothing.</summary>
    NotAllowed = 1,

    /// <summary>The diversion and the new number.</summary>
    AllowedWithNumber = 2,

    /// <summary>The diversion only.</summary>
    AllowedWithoutNumber = 3,
}
