namespace IsdnStack.Q931;

/// <summary>The terminal's data rate under rate adaption (4.5.5, octet 5a).</summary>
public enum UserRate : byte
{
    /// <summary>Indicated by E bits or negotiated in-band.</summary>
    Unspecified = 0,

    /// <summary>600 bit/s.</summary>
    Bit600 = 1,

    /// <summary>1.2 kbit/s.</summary>
    Bit1200 = 2,

    /// <summary>2.4 kbit/s.</summary>
    Bit2400 = 3,

    /// <summary>3.6 kbit/s.</summary>
    Bit3600 = 4,

    /// <summary>4.8 kbit/s.</summary>
    Bit4800 = 5,

    /// <summary>7.2 kbit/s.</summary>
    Bit7200 = 6,

    /// <summary>8 kbit/s.</summary>
    Bit8000 = 7,

    /// <summary>9.6 kbit/s.</summary>
    Bit9600 = 8,

    /// <summary>14.4 kbit/s.</summary>
    Bit14400 = 9,

    /// <summary>16 kbit/s.</summary>
    Bit16000 = 10,

    /// <summary>19.2 kbit/s.</summary>
    Bit19200 = 11,

    /// <summary>32 kbit/s.</summary>
    Bit32000 = 12,

    /// <summary>38.4 kbit/s.</summary>
    Bit38400 = 13,

    /// <summary>48 kbit/s.</summary>
    Bit48000 = 14,

    /// <summary>56 kbit/s.</summary>
    Bit56000 = 15,

    /// <summary>64 kbit/s.</summary>
    Bit64000 = 16,

    /// <summary>57.6 kbit/s.</summary>
    Bit57600 = 18,

    /// <summary>28.8 kbit/s.</summary>
    Bit28800 = 19,

    /// <summary>24 kbit/s.</summary>
    Bit24000 = 20,

    /// <summary>134.5 bit/s.</summary>
    Bit134 = 21,

    /// <summary>100 bit/s.</summary>
    Bit100 = 22,

    /// <summary>75 bit/s forward, 1.2 kbit/s backward.</summary>
    Bit75Back1200 = 23,

    /// <summary>1.2 kbit/s forward, 75 bit/s backward.</summary>
    Bit1200Back75 = 24,

    /// <summary>50 bit/s.</summary>
    Bit50 = 25,

    /// <summary>75 bit/s.</summary>
    Bit75 = 26,

    /// <summary>110 bit/s.</summary>
    Bit110 = 27,

    /// <summary>150 bit/s.</summary>
    Bit150 = 28,

    /// <summary>200 bit/s.</summary>
    Bit200 = 29,

    /// <summary>300 bit/s.</summary>
    Bit300 = 30,

    /// <summary>12 kbit/s.</summary>
    Bit12000 = 31,
}

/// <summary>The V.110 intermediate rate (4.5.5, octet 5b).</summary>
public enum IntermediateRate : byte
{
    /// <summary>Not used.</summary>
    NotUsed = 0,

    /// <summary>8 kbit/s.</summary>
    Kbit8 = 1,

    /// <summary>16 kbit/s.</summary>
    Kbit16 = 2,

    /// <summary>32 kbit/s.</summary>
    Kbit32 = 3,
}

/// <summary>The number of stop bits (4.5.5, octet 5c).</summary>
public enum StopBitCount : byte
{
    /// <summary>Not used.</summary>
    NotUsed = 0,

    /// <summary>One.</summary>
    One = 1,

    /// <summary>One and a half.</summary>
    OneAndAHalf = 2,

    /// <summary>Two.</summary>
    Two = 3,
}

/// <summary>The number of data bits, without parity (4.5.5, octet 5c).</summary>
public enum DataBitCount : byte
{
    /// <summary>Not used.</summary>
    NotUsed = 0,

    /// <summary>Five.</summary>
    Five = 1,

    /// <summary>Seven.</summary>
    Seven = 2,

    /// <summary>Eight.</summary>
    Eight = 3,
}

/// <summary>The parity of a character (4.5.5, octet 5c).</summary>
public enum CharacterParity : byte
{
    /// <summary>Odd.</summary>
    Odd = 0,

    /// <summary>Even.</summary>
    Even = 2,

    /// <summary>None.</summary>
    None = 3,

    /// <summary>Forced to zero.</summary>
    ForcedToZero = 4,

    /// <summary>Forced to one.</summary>
    ForcedToOne = 5,
}

/// <summary>The modem (4.5.5, octet 5d). Other values are national or the user's own.</summary>
public enum ModemType : byte
{
    /// <summary>V.21.</summary>
    V21 = 17,

    /// <summary>V.22.</summary>
    V22 = 18,

    /// <summary>V.22 bis.</summary>
    V22Bis = 19,

    /// <summary>V.23.</summary>
    V23 = 20,

    /// <summary>V.26.</summary>
    V26 = 21,

    /// <summary>V.26 bis.</summary>
    V26Bis = 22,

    /// <summary>V.26 ter.</summary>
    V26Ter = 23,

    /// <summary>V.27.</summary>
    V27 = 24,

    /// <summary>V.27 bis.</summary>
    V27Bis = 25,

    /// <summary>V.27 ter.</summary>
    V27Ter = 26,

    /// <summary>V.29.</summary>
    V29 = 27,

    /// <summary>V.32.</summary>
    V32 = 28,

    /// <summary>V.32 (the code in Table 4-6).</summary>
    V32InBearer = 29,

    /// <summary>V.34.</summary>
    V34 = 30,
}
