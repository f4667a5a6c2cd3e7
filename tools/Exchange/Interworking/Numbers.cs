using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>Numbers between Q.931 and ISUP. The keys * and # are the address signals 11 and 12.</summary>
internal static class Numbers
{
    private const int MaxDigits = 32;

    private static readonly (NumberType Type, NatureOfAddress Nature)[] Natures =
    [
        (NumberType.National, NatureOfAddress.National), (NumberType.International, NatureOfAddress.International),
        (NumberType.Subscriber, NatureOfAddress.Subscriber), (NumberType.NetworkSpecific, NatureOfAddress.NetworkSpecific),
        (NumberType.National, NatureOfAddress.RoutingNumberWithDirectoryNumber),
    ];

    /// <summary>A whole number, with end of pulsing; null if ISUP cannot carry it.</summary>
    public static IsupAddress? Called(CalledPartyNumber number) =>
        SignalsOf(number.Digits) is { } signals ? new IsupAddress(signals + "F") { Nature = NatureOf(number.Type) } : null;

    public static CalledPartyNumber Called(IsupAddress address) => new(KeysOf(address), TypeOf(address), NumberingPlan.Isdn);

    /// <summary>A calling, connected or redirecting number. Both protocols code the screening alike.</summary>
    public static IsupAddress Party(string digits, NumberType type, Presentation? presentation, Screening screening)
    {
        bool isRestricted = Privacy.IsRestricted(presentation);
        return presentation != Presentation.NotAvailable && SignalsOf(digits) is { } signals
            ? new IsupAddress(signals)
            {
                Nature = NatureOf(type),
                Presentation = isRestricted ? AddressPresentation.Restricted : AddressPresentation.Allowed,
                Screening = (AddressScreening)screening,
            }
            : isRestricted ? IsupAddress.NotAvailable with { Presentation = AddressPresentation.Restricted }
            : IsupAddress.NotAvailable;
    }

    /// <summary>A reserved presentation counts as restricted.</summary>
    public static CallingPartyNumber? Party(IsupAddress? address) => address switch
    {
        null => null,
        { Presentation: AddressPresentation.NotAvailable } or { Number.Length: > MaxDigits } =>
            new CallingPartyNumber("", default, default, Presentation.NotAvailable, Screening.NetworkProvided),
        { } party => new CallingPartyNumber(
            KeysOf(party), TypeOf(party), NumberingPlan.Isdn,
            party.Presentation == AddressPresentation.Allowed ? Presentation.Allowed : Presentation.Restricted, (Screening)party.Screening),
    };

    public static ConnectedNumber? Connected(IsupAddress? address) =>
        Party(address) is { } party ? new(party.Digits, party.Type, party.Plan, party.Presentation, party.Screening) : null;

    // A network takes a number of unknown type as a national one.
    private static NatureOfAddress NatureOf(NumberType type) => Natures.FirstOrDefault(pair => pair.Type == type, Natures[0]).Nature;

    private static NumberType TypeOf(IsupAddress address) => Natures.FirstOrDefault(pair => pair.Nature == address.Nature).Type;

    private static string? SignalsOf(string? digits) =>
        digits is { Length: > 0 and < MaxDigits } && digits.All(key => char.IsAsciiDigit(key) || key is '*' or '#')
        ? digits.Replace('*', 'B').Replace('#', 'C')
        : null;

    private static string KeysOf(IsupAddress address) => address.Number.Replace('B', '*').Replace('C', '#');
}
