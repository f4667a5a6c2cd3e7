namespace IsdnStack.Q931;

/// <summary>The identifiers of codeset 0 (Table 4-3). A single-octet element with a value has its value bits clear.</summary>
public enum ElementId : byte
{
    /// <summary>Segmented message.</summary>
    SegmentedMessage = 0x00,

    /// <summary>Change status.</summary>
    ChangeStatus = 0x01,

    /// <summary>Bearer capability.</summary>
    BearerCapability = 0x04,

    /// <summary>VPN indicator.</summary>
    VpnIndicator = 0x05,

    /// <summary>Cause.</summary>
    Cause = 0x08,

    /// <summary>Connected address.</summary>
    ConnectedAddress = 0x0C,

    /// <summary>Extended facility.</summary>
    ExtendedFacility = 0x0D,

    /// <summary>Call identity.</summary>
    CallIdentity = 0x10,

    /// <summary>Call state.</summary>
    CallState = 0x14,

    /// <summary>Channel identification.</summary>
    ChannelIdentification = 0x18,

    /// <summary>Facility.</summary>
    Facility = 0x1C,

    /// <summary>Progress indicator.</summary>
    ProgressIndicator = 0x1E,

    /// <summary>Network specific facilities.</summary>
    NetworkSpecificFacilities = 0x20,

    /// <summary>Notification indicator.</summary>
    NotificationIndicator = 0x27,

    /// <summary>Display.</summary>
    Display = 0x28,

    /// <summary>Date/time.</summary>
    DateAndTime = 0x29,

    /// <summary>Keypad facility.</summary>
    KeypadFacility = 0x2C,

    /// <summary>Information request.</summary>
    InformationRequest = 0x32,

    /// <summary>Signal.</summary>
    Signal = 0x34,

    /// <summary>Switchhook.</summary>
    Switchhook = 0x36,

    /// <summary>Feature activation.</summary>
    FeatureActivation = 0x38,

    /// <summary>Feature indication.</summary>
    FeatureIndication = 0x39,

    /// <summary>Service profile identification.</summary>
    ServiceProfileIdentification = 0x3A,

    /// <summary>Endpoint identifier.</summary>
    EndpointIdentifier = 0x3B,

    /// <summary>Information rate.</summary>
    InformationRate = 0x40,

    /// <summary>End-to-end transit delay.</summary>
    EndToEndTransitDelay = 0x42,

    /// <summary>Transit delay selection.</summary>
    TransitDelaySelection = 0x43,

    /// <summary>Packet layer binary parameters.</summary>
    PacketLayerBinaryParameters = 0x44,

    /// <summary>Packet layer window size.</summary>
    PacketLayerWindowSize = 0x45,

    /// <summary>Packet size.</summary>
    PacketSize = 0x46,

    /// <summary>Closed user group.</summary>
    ClosedUserGroup = 0x47,

    /// <summary>Reverse charging indication.</summary>
    ReverseChargingIndication = 0x4A,

    /// <summary>Connected number.</summary>
    ConnectedNumber = 0x4C,

    /// <summary>Connected subaddress.</summary>
    ConnectedSubaddress = 0x4D,

    /// <summary>Calling party number.</summary>
    CallingPartyNumber = 0x6C,

    /// <summary>Calling party subaddress.</summary>
    CallingPartySubaddress = 0x6D,

    /// <summary>Called party number.</summary>
    CalledPartyNumber = 0x70,

    /// <summary>Called party subaddress.</summary>
    CalledPartySubaddress = 0x71,

    /// <summary>Original called number.</summary>
    OriginalCalledNumber = 0x73,

    /// <summary>Redirecting number.</summary>
    RedirectingNumber = 0x74,

    /// <summary>Redirecting subaddress.</summary>
    RedirectingSubaddress = 0x75,

    /// <summary>Redirection number.</summary>
    RedirectionNumber = 0x76,

    /// <summary>Redirection subaddress.</summary>
    RedirectionSubaddress = 0x77,

    /// <summary>Transit network selection.</summary>
    TransitNetworkSelection = 0x78,

    /// <summary>Restart indicator.</summary>
    RestartIndicator = 0x79,

    /// <summary>Low layer compatibility.</summary>
    LowLayerCompatibility = 0x7C,

    /// <summary>High layer compatibility.</summary>
    HighLayerCompatibility = 0x7D,

    /// <summary>User-user.</summary>
    UserUser = 0x7E,

    /// <summary>Escape for extension.</summary>
    EscapeForExtension = 0x7F,

    /// <summary>Shift.</summary>
    Shift = 0x90,

    /// <summary>More data.</summary>
    MoreData = 0xA0,

    /// <summary>Sending complete.</summary>
    SendingComplete = 0xA1,

    /// <summary>Congestion level.</summary>
    CongestionLevel = 0xB0,

    /// <summary>Repeat indicator.</summary>
    RepeatIndicator = 0xD0,
}
