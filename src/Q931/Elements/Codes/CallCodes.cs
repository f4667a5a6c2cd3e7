namespace IsdnStack.Q931;

/// <summary>Which channel a Channel identification asks for (4.5.13, octet 3).</summary>
public enum ChannelSelection : byte
{
    /// <summary>No channel.</summary>
    None = 0,

    /// <summary>As indicated.</summary>
    Indicated = 1,

    /// <summary>Any channel.</summary>
    Any = 3,
}

/// <summary>The size of the channels that a Channel identification counts (4.5.13, octet 3.2).</summary>
public enum ChannelUnit : byte
{
    /// <summary>B channel.</summary>
    B = 3,

    /// <summary>H0 channel.</summary>
    H0 = 6,

    /// <summary>H11 channel.</summary>
    H11 = 8,

    /// <summary>H12 channel.</summary>
    H12 = 9,
}

/// <summary>The recommendation that defines a cause value (Q.850, octet 3a).</summary>
public enum CauseRecommendation : byte
{
    /// <summary>Q.931.</summary>
    Q931 = 0,

    /// <summary>X.21.</summary>
    X21 = 3,

    /// <summary>X.25.</summary>
    X25 = 4,

    /// <summary>Q.1031 and Q.1051.</summary>
    Mobile = 5,
}

/// <summary>What a Progress indicator reports (4.5.23; 16 to 19 are in the ISO/IEC coding of M.5.5).</summary>
public enum ProgressDescription : byte
{
    /// <summary>Call is not end-to-end ISDN; further progress information may be available in-band.</summary>
    NotEndToEndIsdn = 1,

    /// <summary>Destination address is non-ISDN.</summary>
    DestinationNotIsdn = 2,

    /// <summary>Origination address is non-ISDN.</summary>
    OriginNotIsdn = 3,

    /// <summary>Call has returned to the ISDN.</summary>
    ReturnedToIsdn = 4,

    /// <summary>Interworking has changed the telecommunication service.</summary>
    ServiceChanged = 5,

    /// <summary>In-band information or an appropriate pattern is now available.</summary>
    InBandAvailable = 8,

    /// <summary>Delay in response at the called interface (North America).</summary>
    DelayAtDestination = 10,

    /// <summary>Interworking with a public network.</summary>
    PublicNetworkInterworking = 16,

    /// <summary>Interworking with a network that gives no release signal.</summary>
    NoReleaseSignal = 17,

    /// <summary>Interworking with a network that gives no release signal before answer.</summary>
    NoReleaseSignalBeforeAnswer = 18,

    /// <summary>Interworking with a network that gives no release signal after answer.</summary>
    NoReleaseSignalAfterAnswer = 19,
}

/// <summary>What a RESTART covers (4.5.25).</summary>
public enum RestartClass : byte
{
    /// <summary>Indicated channels.</summary>
    IndicatedChannels = 0,

    /// <summary>Single interface.</summary>
    SingleInterface = 6,

    /// <summary>All interfaces.</summary>
    AllInterfaces = 7,
}

/// <summary>How to read repeated elements (4.5.24).</summary>
public enum RepeatMeaning : byte
{
    /// <summary>Prioritized list for selecting one possibility.</summary>
    PrioritizedList = 2,
}

/// <summary>What a Notification indicator reports (4.5.22, and the supplementary services from 3 up).</summary>
public enum NotificationDescription : byte
{
    /// <summary>User suspended.</summary>
    UserSuspended = 0,

    /// <summary>User resumed.</summary>
    UserResumed = 1,

    /// <summary>Bearer service change.</summary>
    BearerServiceChange = 2,

    /// <summary>An ASN.1 component follows.</summary>
    EncodedComponent = 3,

    /// <summary>Call completion delay.</summary>
    CallCompletionDelay = 4,

    /// <summary>An ISO ASN.1 component follows.</summary>
    IsoEncodedComponent = 64,

    /// <summary>Conference established.</summary>
    ConferenceEstablished = 66,

    /// <summary>Conference disconnected.</summary>
    ConferenceDisconnected = 67,

    /// <summary>Other party added.</summary>
    OtherPartyAdded = 68,

    /// <summary>Isolated.</summary>
    Isolated = 69,

    /// <summary>Reattached.</summary>
    Reattached = 70,

    /// <summary>Other party isolated.</summary>
    OtherPartyIsolated = 71,

    /// <summary>Other party reattached.</summary>
    OtherPartyReattached = 72,

    /// <summary>Other party split.</summary>
    OtherPartySplit = 73,

    /// <summary>Other party disconnected.</summary>
    OtherPartyDisconnected = 74,

    /// <summary>Conference floating.</summary>
    ConferenceFloating = 75,

    /// <summary>Call is waiting.</summary>
    CallIsWaiting = 96,

    /// <summary>Diversion activated.</summary>
    DiversionActivated = 104,

    /// <summary>Call transferred, alerting.</summary>
    TransferredAlerting = 105,

    /// <summary>Call transferred, active.</summary>
    TransferredActive = 106,

    /// <summary>Remote hold.</summary>
    RemoteHold = 121,

    /// <summary>Remote retrieval.</summary>
    RemoteRetrieval = 122,

    /// <summary>Call is diverting.</summary>
    CallIsDiverting = 123,
}

/// <summary>A tone or alerting pattern for the terminal to make (4.5.28).</summary>
public enum SignalValue : byte
{
    /// <summary>Dial tone.</summary>
    DialTone = 0,

    /// <summary>Ring back tone.</summary>
    RingBackTone = 1,

    /// <summary>Intercept tone.</summary>
    InterceptTone = 2,

    /// <summary>Congestion tone.</summary>
    CongestionTone = 3,

    /// <summary>Busy tone.</summary>
    BusyTone = 4,

    /// <summary>Confirm tone.</summary>
    ConfirmTone = 5,

    /// <summary>Answer tone.</summary>
    AnswerTone = 6,

    /// <summary>Call waiting tone.</summary>
    CallWaitingTone = 7,

    /// <summary>Off hook warning tone.</summary>
    OffHookWarningTone = 8,

    /// <summary>Preemption tone.</summary>
    PreemptionTone = 9,

    /// <summary>Tones off.</summary>
    TonesOff = 63,

    /// <summary>Alerting pattern 0.</summary>
    AlertingPattern0 = 64,

    /// <summary>Alerting pattern 1.</summary>
    AlertingPattern1 = 65,

    /// <summary>Alerting pattern 2.</summary>
    AlertingPattern2 = 66,

    /// <summary>Alerting pattern 3.</summary>
    AlertingPattern3 = 67,

    /// <summary>Alerting pattern 4.</summary>
    AlertingPattern4 = 68,

    /// <summary>Alerting pattern 5.</summary>
    AlertingPattern5 = 69,

    /// <summary>Alerting pattern 6.</summary>
    AlertingPattern6 = 70,

    /// <summary>Alerting pattern 7.</summary>
    AlertingPattern7 = 71,

    /// <summary>Alerting off.</summary>
    AlertingOff = 79,
}
