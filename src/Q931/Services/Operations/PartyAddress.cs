namespace IsdnStack.Q931.Services;

/// <summary>A party's number in an operation. Each operation carries only the parts that its syntax has room for.</summary>
/// <param name="Digits">Up to 20 digits; empty if the number is withheld or not available.</param>
public sealed record PartyAddress(string Digits)
{
    /// <summary>A number that is withheld and not passed on.</summary>
    public static PartyAddress Restricted { get; } = new("") { Presentation = Presentation.Restricted };

    /// <summary>A number that the network does not have.</summary>
    public static PartyAddress NotAvailable { get; } = new("") { Presentation = Presentation.NotAvailable };

    /// <summary>The type of number, in the ISDN and private plans.</summary>
    public NumberType Type { get; init; }

    /// <summary>The numbering plan. The value 2 stands for an NSAP address, whose digits are hexadecimal.</summary>
    public NumberingPlan Plan { get; init; }

    /// <summary>Whether the number may be shown.</summary>
    public Presentation Presentation { get; init; }

    /// <summary>Who vouches for the number.</summary>
    public Screening Screening { get; init; }

    /// <summary>The subaddress.</summary>
    public Subaddress? Subaddress { get; init; }

    /// <summary>A number of unknown type and plan that may be shown.</summary>
    public static implicit operator PartyAddress(string digits) => new(digits);
}

/// <summary>The basic service that a supplementary service applies to (EN 300 196-1 D.6).</summary>
public enum BasicService
{
    /// <summary>All of them.</summary>
    AllServices = 0,

    /// <summary>Speech.</summary>
    Speech = 1,

    /// <summary>Unrestricted digital information.</summary>
    UnrestrictedDigital = 2,

    /// <summary>3.1 kHz audio.</summary>
    Audio = 3,

    /// <summary>Unrestricted digital information with tones and announcements.</summary>
    UnrestrictedDigitalWithTones = 4,

    /// <summary>Multirate.</summary>
    Multirate = 5,

    /// <summary>Telephony, 3.1 kHz.</summary>
    Telephony = 32,

    /// <summary>Teletex.</summary>
    Teletex = 33,

    /// <summary>Group 4 fax.</summary>
    FaxGroup4 = 34,

    /// <summary>Syntax-based videotex.</summary>
    Videotex = 35,

    /// <summary>Videotelephony.</summary>
    Videotelephony = 36,

    /// <summary>Group 2 or 3 fax.</summary>
    FaxGroup3 = 37,

    /// <summary>Telephony, 7 kHz.</summary>
    WidebandTelephony = 38,
}
