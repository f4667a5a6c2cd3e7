namespace IsdnStack.Q931;

/// <summary>The type of a number (4.5.8). In a private plan, 1, 2 and 4 are the level 2, 1 and 0 regional numbers (M.5.1).</summary>
public enum NumberType : byte
{
    /// <summary>Unknown.</summary>
    Unknown = 0,

    /// <summary>International.</summary>
    International = 1,

    /// <summary>National.</summary>
    National = 2,

    /// <summary>Network specific.</summary>
    NetworkSpecific = 3,

    /// <summary>Subscriber.</summary>
    Subscriber = 4,

    /// <summary>Abbreviated.</summary>
    Abbreviated = 6,
}

/// <summary>The plan that a number belongs to (4.5.8).</summary>
public enum NumberingPlan : byte
{
    /// <summary>Unknown.</summary>
    Unknown = 0,

    /// <summary>ISDN/telephony (E.164).</summary>
    Isdn = 1,

    /// <summary>Data (X.121).</summary>
    Data = 3,

    /// <summary>Telex (F.69).</summary>
    Telex = 4,

    /// <summary>National.</summary>
    National = 8,

    /// <summary>Private.</summary>
    Private = 9,
}

/// <summary>Whether a number may be shown (4.5.10).</summary>
public enum Presentation : byte
{
    /// <summary>Allowed.</summary>
    Allowed = 0,

    /// <summary>Restricted.</summary>
    Restricted = 1,

    /// <summary>Not available due to interworking.</summary>
    NotAvailable = 2,
}

/// <summary>Who vouches for a number (4.5.10).</summary>
public enum Screening : byte
{
    /// <summary>User-provided, not screened.</summary>
    NotScreened = 0,

    /// <summary>User-provided, verified and passed.</summary>
    VerifiedAndPassed = 1,

    /// <summary>User-provided, verified and failed.</summary>
    VerifiedAndFailed = 2,

    /// <summary>Network provided.</summary>
    NetworkProvided = 3,
}

/// <summary>Why a call was diverted (4.6.7).</summary>
public enum RedirectionReason : byte
{
    /// <summary>Unknown.</summary>
    Unknown = 0,

    /// <summary>Call forwarding busy.</summary>
    Busy = 1,

    /// <summary>Call forwarding no reply.</summary>
    NoReply = 2,

    /// <summary>Call deflection.</summary>
    Deflection = 4,

    /// <summary>Called equipment out of order.</summary>
    OutOfOrder = 9,

    /// <summary>Forwarded by called equipment.</summary>
    ForwardedByCalledEquipment = 10,

    /// <summary>Call forwarding unconditional.</summary>
    Unconditional = 15,
}

/// <summary>The format of a subaddress (4.5.9).</summary>
public enum SubaddressType : byte
{
    /// <summary>NSAP (X.213).</summary>
    Nsap = 0,

    /// <summary>User specified.</summary>
    UserSpecified = 2,
}

/// <summary>Who assigns a network's identification (4.5.21, 4.5.29).</summary>
public enum NetworkIdType : byte
{
    /// <summary>User specified.</summary>
    UserSpecified = 0,

    /// <summary>National.</summary>
    National = 2,

    /// <summary>International.</summary>
    International = 3,
}

/// <summary>The plan of a network's identification (4.5.21, 4.5.29).</summary>
public enum NetworkIdPlan : byte
{
    /// <summary>Unknown.</summary>
    Unknown = 0,

    /// <summary>Carrier identification code.</summary>
    CarrierCode = 1,

    /// <summary>Data network identification code (X.121).</summary>
    DataNetworkCode = 3,
}

/// <summary>How a corporate network is identified (M.5.7).</summary>
public enum CorporateNetworkScope : byte
{
    /// <summary>No indication.</summary>
    NoIndication = 0,

    /// <summary>Network specific.</summary>
    NetworkSpecific = 1,

    /// <summary>Global.</summary>
    Global = 2,
}

/// <summary>The kind of party in a private network (codeset 5).</summary>
public enum PartyCategoryValue : byte
{
    /// <summary>Unknown.</summary>
    Unknown = 0,

    /// <summary>Extension.</summary>
    Extension = 1,

    /// <summary>Operator.</summary>
    Operator = 2,

    /// <summary>Emergency extension.</summary>
    EmergencyExtension = 3,
}

/// <summary>How Generic digits are packed (codeset 6).</summary>
public enum DigitEncoding : byte
{
    /// <summary>BCD, even count.</summary>
    BcdEven = 0,

    /// <summary>BCD, odd count.</summary>
    BcdOdd = 1,

    /// <summary>IA5.</summary>
    Ia5 = 2,

    /// <summary>Binary.</summary>
    Binary = 3,
}
