namespace IsdnStack.Isup;

/// <summary>A number of any ISUP address parameter. Each parameter carries the properties that its format has room for.</summary>
/// <param name="Digits">The address signals as hex digits: B and C are codes 11 and 12, F is end of pulsing (ST).</param>
public readonly record struct IsupAddress(string Digits)
{
    /// <summary>The address signals as hex digits: B and C are codes 11 and 12, F is end of pulsing (ST).</summary>
    public string Digits { get => field ?? ""; init; } = Digits;

    /// <summary>What the digits are relative to.</summary>
    public NatureOfAddress Nature { get; init; } = NatureOfAddress.National;

    /// <summary>The numbering plan.</summary>
    public AddressPlan Plan { get; init; } = AddressPlan.E164;

    /// <summary>Whether the other party may see the number.</summary>
    public AddressPresentation Presentation { get; init; }

    /// <summary>Who vouches for the number.</summary>
    public AddressScreening Screening { get; init; } = AddressScreening.NetworkProvided;

    /// <summary>Whether a calling or generic number lacks digits.</summary>
    public bool IsIncomplete { get; init; }

    /// <summary>Whether routing to an internal network number is not allowed (the INN indicator).</summary>
    public bool BarsInternalNumber { get; init; }

    /// <summary>What a generic number stands for.</summary>
    public NumberQualifier Qualifier { get; init; }

    /// <summary>The coding for a number that cannot be given (IFT-009 7.3.14).</summary>
    public static IsupAddress NotAvailable { get; } =
        new("") { Nature = 0, Plan = 0, Presentation = AddressPresentation.NotAvailable };

    /// <summary>Whether the last signal is end of pulsing.</summary>
    public bool EndsWithStop => Digits.EndsWith('F') || Digits.EndsWith('f');

    /// <summary>The digits without end of pulsing.</summary>
    public string Number => EndsWithStop ? Digits[..^1] : Digits;

    /// <summary>The number as the other party may see it (IFT-009 9.4.2, 9.8.2); null if it is restricted or not available.</summary>
    /// <param name="hasOverrideCategory">Whether that party, such as the police, sees restricted numbers.</param>
    public string? Present(bool hasOverrideCategory = false) =>
        Presentation != AddressPresentation.NotAvailable && (Presentation == AddressPresentation.Allowed || hasOverrideCategory)
            ? Number
            : null;

    /// <inheritdoc/>
    public override string ToString() => Digits;
}

/// <summary>The nature of address indicator (IFT-009 7.3.7, Q.2769.1 5.2.1.4).</summary>
public enum NatureOfAddress : byte
{
    /// <summary>Sent when no address is available.</summary>
    Spare = 0,

    /// <summary>A subscriber number.</summary>
    Subscriber = 1,

    /// <summary>Unknown.</summary>
    Unknown = 2,

    /// <summary>A national (significant) number.</summary>
    National = 3,

    /// <summary>An international number.</summary>
    International = 4,

    /// <summary>A network-specific number.</summary>
    NetworkSpecific = 5,

    /// <summary>A network routing number in national format.</summary>
    RoutingNumberNational = 6,

    /// <summary>A network routing number in a network's own format.</summary>
    RoutingNumberNetworkSpecific = 7,

    /// <summary>A network routing number followed by the called directory number.</summary>
    RoutingNumberWithDirectoryNumber = 8,
}

/// <summary>The numbering plan indicator.</summary>
public enum AddressPlan : byte
{
    /// <summary>Unknown or spare.</summary>
    Unknown = 0,

    /// <summary>ISDN and telephony.</summary>
    E164 = 1,

    /// <summary>X.121.</summary>
    Data = 3,

    /// <summary>F.69.</summary>
    Telex = 4,

    /// <summary>A private plan.</summary>
    Private = 5,
}

/// <summary>The address presentation restricted indicator.</summary>
public enum AddressPresentation : byte
{
    /// <summary>The other party may see the number.</summary>
    Allowed = 0,

    /// <summary>The other party may not see it.</summary>
    Restricted = 1,

    /// <summary>There is no number to give.</summary>
    NotAvailable = 2,
}

/// <summary>The screening indicator.</summary>
public enum AddressScreening : byte
{
    /// <summary>From the user, unchecked.</summary>
    UserProvidedNotVerified = 0,

    /// <summary>From the user, and found right.</summary>
    UserProvidedVerifiedAndPassed = 1,

    /// <summary>From the user, and found wrong.</summary>
    UserProvidedVerifiedAndFailed = 2,

    /// <summary>From the network.</summary>
    NetworkProvided = 3,
}

/// <summary>What a generic number stands for (Q.763 Addendum 1, 3.26).</summary>
public enum NumberQualifier : byte
{
    /// <summary>The digits as dialled.</summary>
    DialledDigits = 0,

    /// <summary>An additional called number.</summary>
    AdditionalCalledNumber = 1,

    /// <summary>An additional connected number.</summary>
    AdditionalConnectedNumber = 5,

    /// <summary>An additional calling party number.</summary>
    AdditionalCallingPartyNumber = 6,

    /// <summary>An additional original called number.</summary>
    AdditionalOriginalCalledNumber = 7,

    /// <summary>An additional redirecting number.</summary>
    AdditionalRedirectingNumber = 8,

    /// <summary>An additional redirection number.</summary>
    AdditionalRedirectionNumber = 9,
}

/// <summary>Whose number a call is charged to (IFT-009 7.3.39).</summary>
/// <param name="Nature">Whose number it is, and in what form.</param>
/// <param name="Digits">The address signals; empty if the number is not available.</param>
/// <param name="Plan">The numbering plan; left out with the digits (8.2.9.4).</param>
public readonly record struct ChargeNumber(ChargeNumberNature Nature, string Digits, AddressPlan Plan = AddressPlan.E164);

/// <summary>The nature of a charge number.</summary>
public enum ChargeNumberNature : byte
{
    /// <summary>The calling party's subscriber number.</summary>
    CallingSubscriberNumber = 1,

    /// <summary>The calling party pays; its number is not given.</summary>
    CallingNumberNotAvailable = 2,

    /// <summary>The calling party's national number.</summary>
    CallingNationalNumber = 3,

    /// <summary>The called party's subscriber number.</summary>
    CalledSubscriberNumber = 5,

    /// <summary>The called party pays; its number is not given.</summary>
    CalledNumberNotPresent = 6,

    /// <summary>The called party's national number.</summary>
    CalledNationalNumber = 7,
}

/// <summary>The number that routes a call to a ported subscriber's network (Q.2769.1 5.2.1.2).</summary>
/// <param name="Digits">The address signals.</param>
/// <param name="Nature">Their format.</param>
/// <param name="Plan">The numbering plan.</param>
public readonly record struct NetworkRoutingNumber(
    string Digits, RoutingNumberNature Nature = RoutingNumberNature.National, AddressPlan Plan = AddressPlan.E164);

/// <summary>The format of a network routing number.</summary>
public enum RoutingNumberNature : byte
{
    /// <summary>That of a national (significant) number.</summary>
    National = 1,

    /// <summary>The network's own.</summary>
    NetworkSpecific = 2,
}

/// <summary>The carrier that a call is to cross (IFT-009 7.3.34). The defaults are those of 8.2.1.13.</summary>
/// <param name="Digits">The network identification.</param>
/// <param name="IdentificationType">0 for an ITU identification, 2 for a national one.</param>
/// <param name="IdentificationPlan">The network identification plan.</param>
public readonly record struct IsupTransitNetworkSelection(string Digits, int IdentificationType = 2, int IdentificationPlan = 1);
