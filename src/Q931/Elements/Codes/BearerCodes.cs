namespace IsdnStack.Q931;

/// <summary>Who defines the coding of an element.</summary>
public enum CodingStandard : byte
{
    /// <summary>ITU-T.</summary>
    Itu = 0,

    /// <summary>ISO/IEC.</summary>
    Iso = 1,

    /// <summary>National.</summary>
    National = 2,

    /// <summary>Specific to the network.</summary>
    NetworkSpecific = 3,
}

/// <summary>What a bearer carries (4.5.5, octet 3).</summary>
public enum TransferCapability : byte
{
    /// <summary>Speech.</summary>
    Speech = 0,

    /// <summary>Unrestricted digital information.</summary>
    UnrestrictedDigital = 8,

    /// <summary>Restricted digital information.</summary>
    RestrictedDigital = 9,

    /// <summary>3.1 kHz audio.</summary>
    Audio = 16,

    /// <summary>Unrestricted digital information with tones/announcements.</summary>
    UnrestrictedDigitalWithTones = 17,

    /// <summary>Video.</summary>
    Video = 24,
}

/// <summary>How a bearer is switched (4.5.5, octet 4).</summary>
public enum TransferMode : byte
{
    /// <summary>Circuit.</summary>
    Circuit = 0,

    /// <summary>Packet.</summary>
    Packet = 2,
}

/// <summary>The rate of a bearer (4.5.5, octet 4).</summary>
public enum TransferRate : byte
{
    /// <summary>Packet mode.</summary>
    PacketMode = 0,

    /// <summary>64 kbit/s.</summary>
    Kbit64 = 16,

    /// <summary>2 x 64 kbit/s.</summary>
    Kbit2x64 = 17,

    /// <summary>384 kbit/s.</summary>
    Kbit384 = 19,

    /// <summary>1472 kbit/s (North America).</summary>
    Kbit1472 = 20,

    /// <summary>1536 kbit/s.</summary>
    Kbit1536 = 21,

    /// <summary>1920 kbit/s.</summary>
    Kbit1920 = 23,

    /// <summary>Multirate (64 kbit/s base rate).</summary>
    Multirate = 24,
}

/// <summary>The user information layer 1 protocol (4.5.5, octet 5).</summary>
public enum Layer1Protocol : byte
{
    /// <summary>V.110, I.460 and X.30 rate adaption.</summary>
    V110 = 1,

    /// <summary>G.711 mu-law.</summary>
    MuLaw = 2,

    /// <summary>G.711 A-law.</summary>
    ALaw = 3,

    /// <summary>G.721 32 kbit/s ADPCM.</summary>
    G721 = 4,

    /// <summary>H.221 and H.242.</summary>
    H221 = 5,

    /// <summary>H.223 and H.245.</summary>
    H223 = 6,

    /// <summary>Non-ITU-T rate adaption.</summary>
    NonStandardRateAdaption = 7,

    /// <summary>V.120 rate adaption.</summary>
    V120 = 8,

    /// <summary>X.31 HDLC flag stuffing.</summary>
    X31 = 9,
}

/// <summary>The user information layer 2 protocol (4.5.19, octet 6).</summary>
public enum Layer2Protocol : byte
{
    /// <summary>Basic mode ISO 1745.</summary>
    Iso1745 = 1,

    /// <summary>Q.921.</summary>
    Q921 = 2,

    /// <summary>X.25 link layer.</summary>
    X25Link = 6,

    /// <summary>X.25 multilink.</summary>
    X25Multilink = 7,

    /// <summary>Extended LAPB (T.71).</summary>
    ExtendedLapb = 8,

    /// <summary>HDLC ARM.</summary>
    HdlcArm = 9,

    /// <summary>HDLC NRM.</summary>
    HdlcNrm = 10,

    /// <summary>HDLC ABM.</summary>
    HdlcAbm = 11,

    /// <summary>LAN logical link control (ISO/IEC 8802-2).</summary>
    LanLlc = 12,

    /// <summary>X.75 single link procedure.</summary>
    X75 = 13,

    /// <summary>Q.922.</summary>
    Q922 = 14,

    /// <summary>Core aspects of Q.922.</summary>
    Q922Core = 15,

    /// <summary>User specified.</summary>
    UserSpecified = 16,

    /// <summary>ISO/IEC 7776 DTE-DTE operation.</summary>
    Iso7776 = 17,
}

/// <summary>The user information layer 3 protocol (4.5.19, octet 7).</summary>
public enum Layer3Protocol : byte
{
    /// <summary>Q.931.</summary>
    Q931 = 2,

    /// <summary>X.25 packet layer.</summary>
    X25Packet = 6,

    /// <summary>ISO/IEC 8208.</summary>
    Iso8208 = 7,

    /// <summary>X.223 and ISO/IEC 8878.</summary>
    X223 = 8,

    /// <summary>ISO/IEC 8473.</summary>
    Iso8473 = 9,

    /// <summary>T.70 minimum network layer.</summary>
    T70 = 10,

    /// <summary>ISO/IEC TR 9577.</summary>
    Tr9577 = 11,

    /// <summary>User specified.</summary>
    UserSpecified = 16,
}

/// <summary>The sequence numbering of layer 2 or 3 (4.5.19, octets 6a and 7a).</summary>
public enum SequenceMode : byte
{
    /// <summary>Normal.</summary>
    Normal = 1,

    /// <summary>Extended.</summary>
    Extended = 2,
}
