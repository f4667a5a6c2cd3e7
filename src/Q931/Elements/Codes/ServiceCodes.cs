namespace IsdnStack.Q931;

/// <summary>The high layer characteristics of a call (4.5.17, octet 4).</summary>
public enum Teleservice : byte
{
    /// <summary>Telephony.</summary>
    Telephony = 1,

    /// <summary>Facsimile group 2/3.</summary>
    FaxGroup3 = 4,

    /// <summary>Facsimile group 4, class I.</summary>
    FaxGroup4Class1 = 33,

    /// <summary>Facsimile group 4, classes II and III.</summary>
    FaxGroup4Class2 = 36,

    /// <summary>Teletex, processable mode (withdrawn).</summary>
    TeletexProcessable = 40,

    /// <summary>Teletex, basic mode (withdrawn).</summary>
    Teletex = 49,

    /// <summary>Syntax-based videotex.</summary>
    Videotex = 50,

    /// <summary>Videotex interworking.</summary>
    VideotexInterworking = 51,

    /// <summary>Telex.</summary>
    Telex = 53,

    /// <summary>Message handling systems (X.400).</summary>
    MessageHandling = 56,

    /// <summary>OSI application (X.200).</summary>
    OsiApplication = 65,

    /// <summary>FTAM application.</summary>
    Ftam = 66,

    /// <summary>Maintenance.</summary>
    Maintenance = 94,

    /// <summary>Management.</summary>
    Management = 95,

    /// <summary>Videotelephony.</summary>
    Videotelephony = 96,

    /// <summary>Videoconferencing.</summary>
    Videoconferencing = 97,

    /// <summary>Audiographic conferencing.</summary>
    AudiographicConferencing = 98,

    /// <summary>Multimedia.</summary>
    Multimedia = 104,
}

/// <summary>A call's part in an audiovisual session (4.5.17, octet 4a).</summary>
public enum AudiovisualChannel : byte
{
    /// <summary>Initial channel of H.221.</summary>
    Initial = 1,

    /// <summary>Subsequent channel of H.221.</summary>
    Subsequent = 2,

    /// <summary>Initial channel beside an active speech or 3.1 kHz audio call.</summary>
    InitialWithAudioCall = 33,
}

/// <summary>The format of user-user information (4.5.30). Other values are national or belong to other layer 3 protocols.</summary>
public enum UserProtocol : byte
{
    /// <summary>User specific.</summary>
    UserSpecific = 0,

    /// <summary>OSI high layer protocols.</summary>
    OsiHighLayer = 1,

    /// <summary>X.244.</summary>
    X244 = 2,

    /// <summary>System management convergence function.</summary>
    SystemManagement = 3,

    /// <summary>IA5 characters.</summary>
    Ia5 = 4,

    /// <summary>ASN.1 (X.208 and X.209).</summary>
    Asn1 = 5,

    /// <summary>V.120 rate adaption.</summary>
    V120 = 7,

    /// <summary>Q.931 messages.</summary>
    Q931 = 8,
}

/// <summary>What an Information request asks the user for (Q.932).</summary>
public enum RequestedInformation : byte
{
    /// <summary>Undefined.</summary>
    Undefined = 0,

    /// <summary>Authorization code.</summary>
    AuthorizationCode = 1,

    /// <summary>Address digits.</summary>
    AddressDigits = 2,

    /// <summary>Terminal identification.</summary>
    TerminalIdentification = 3,
}

/// <summary>The state of a feature's lamp (Q.932).</summary>
public enum FeatureStatus : byte
{
    /// <summary>Deactivated.</summary>
    Deactivated = 0,

    /// <summary>Activated.</summary>
    Activated = 1,

    /// <summary>Prompt.</summary>
    Prompt = 2,

    /// <summary>Pending.</summary>
    Pending = 3,
}

/// <summary>How a closed user group is selected (4.6.1).</summary>
public enum ClosedUserGroupIndication : byte
{
    /// <summary>Selection.</summary>
    Selection = 1,

    /// <summary>Selection with outgoing access.</summary>
    SelectionWithOutgoingAccess = 2,
}

/// <summary>An X.25 throughput class (4.6.3).</summary>
public enum ThroughputClass : byte
{
    /// <summary>75 bit/s.</summary>
    Bit75 = 3,

    /// <summary>150 bit/s.</summary>
    Bit150 = 4,

    /// <summary>300 bit/s.</summary>
    Bit300 = 5,

    /// <summary>600 bit/s.</summary>
    Bit600 = 6,

    /// <summary>1.2 kbit/s.</summary>
    Bit1200 = 7,

    /// <summary>2.4 kbit/s.</summary>
    Bit2400 = 8,

    /// <summary>4.8 kbit/s.</summary>
    Bit4800 = 9,

    /// <summary>9.6 kbit/s.</summary>
    Bit9600 = 10,

    /// <summary>19.2 kbit/s.</summary>
    Bit19200 = 11,

    /// <summary>48 kbit/s.</summary>
    Bit48000 = 12,

    /// <summary>64 kbit/s.</summary>
    Bit64000 = 13,
}

/// <summary>The X.25 fast select request (4.6.4).</summary>
public enum FastSelect : byte
{
    /// <summary>Not requested.</summary>
    NotRequested = 0,

    /// <summary>Not requested (second code).</summary>
    NotRequestedAlternative = 1,

    /// <summary>Requested with no restriction of response.</summary>
    Unrestricted = 2,

    /// <summary>Requested with restriction of response.</summary>
    Restricted = 3,
}

/// <summary>Who pays (4.6.8).</summary>
public enum ReverseCharging : byte
{
    /// <summary>Reverse charging requested.</summary>
    Requested = 1,
}
