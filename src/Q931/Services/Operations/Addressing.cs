using System.Formats.Asn1;
using static IsdnStack.Q931.Services.Asn;

namespace IsdnStack.Q931.Services;

/// <summary>The addressing data elements that Q.932, ETSI and QSIG share.</summary>
internal static class Addressing
{
    private const NumberingPlan NsapPlan = (NumberingPlan)2;

    private static readonly Syntax<string> Digits = Text(UniversalTagNumber.NumericString, 1, 20, isPersonal: true);

    private static readonly Syntax<Screening> ScreeningIndicator = Enumerated<Screening>();

    /// <summary>PartyNumber.</summary>
    public static Syntax<PartyAddress> Number { get; } = Choice(
        Plain(NumberingPlan.Unknown).Implicit(0).When(number => number is { Plan: NumberingPlan.Unknown, Type: NumberType.Unknown }),
        Typed(NumberingPlan.Isdn).Implicit(1).When(number => number.Plan is NumberingPlan.Isdn or NumberingPlan.Unknown),
        Octets(20).Implicit(2)
            .Map(nsap => new PartyAddress(Convert.ToHexStringLower(nsap)) { Plan = NsapPlan },
                number => Convert.FromHexString(number.Digits))
            .When(number => number.Plan == NsapPlan),
        Plain(NumberingPlan.Data).Implicit(3),
        Plain(NumberingPlan.Telex).Implicit(4),
        Typed(NumberingPlan.Private).Implicit(5),
        Plain(NumberingPlan.National).Implicit(8));

    public static Syntax<Subaddress> PartySubaddress { get; } = Choice(
        Octets(20).Map(nsap => new Subaddress(SubaddressType.Nsap, nsap), s => s.Information.Span.ToArray())
            .When(s => s.Type == SubaddressType.Nsap),
        Sequence<Subaddress>(m => new(
            SubaddressType.UserSpecified,
            m.Required("Subaddress information", Octets(20), s => s.Information.Span.ToArray()),
            m.Defaulted("Odd count", Asn.Boolean, s => s.IsOdd))));

    public static Syntax<PartyAddress> Address { get; } = Sequence<(PartyAddress Number, Subaddress? Subaddress)>(m => (
            m.Required("Number", Number, a => a.Number),
            m.Optional("Subaddress", PartySubaddress, a => a.Subaddress)))
        .Map(a => a.Number with { Subaddress = a.Subaddress }, a => (a, a.Subaddress));

    public static Syntax<PartyAddress> PresentedNumberUnscreened { get; } = Presented(tag => Number.Explicit(tag));

    public static Syntax<PartyAddress> PresentedNumberScreened { get; } = Presented(tag => Screened(withSubaddress: false).Implicit(tag));

    public static Syntax<PartyAddress> PresentedAddressScreened { get; } = Presented(tag => Screened(withSubaddress: true).Implicit(tag));

    /// <summary>Q.931 elements carried in an operation, as they would stand in a message.</summary>
    public static Syntax<OctetString> Elements { get; } = Octets(FacilityContent.MaxLength)
        .Implicit(0, TagClass.Application).Map(octets => new OctetString(octets), elements => elements.Span.ToArray());

    public static Syntax<BasicService> Service { get; } = Enumerated<BasicService>();

    private static Syntax<PartyAddress> Plain(NumberingPlan plan) =>
        Digits.Map(digits => new PartyAddress(digits) { Plan = plan }, number => number.Digits).When(number => number.Plan == plan);

    private static Syntax<PartyAddress> Typed(NumberingPlan plan) => Sequence<PartyAddress>(m => new("")
    {
        Plan = plan,
        Type = m.Required($"Type of number ({Words.Of(plan)} plan)", Enumerated<NumberType>(), n => n.Type),
        Digits = m.Required("Digits", Digits, n => n.Digits),
    }).When(number => number.Plan == plan);

    private static Syntax<PartyAddress> Screened(bool withSubaddress) =>
        Sequence<(PartyAddress Number, Screening Screening, Subaddress? Subaddress)>(m => (
                m.Required("Number", Number, a => a.Number),
                m.Required("Screening", ScreeningIndicator, a => a.Screening),
                m.Optional("Subaddress", PartySubaddress, a => a.Subaddress)))
            .Map(
                a => a.Number with { Screening = a.Screening, Subaddress = a.Subaddress },
                a => (a, a.Screening, withSubaddress ? a.Subaddress : null));

    private static Syntax<PartyAddress> Presented(Func<int, Syntax<PartyAddress>> tagged) => Choice(
        tagged(0).When(a => a is { Presentation: Presentation.Allowed, Digits.Length: > 0 }),
        tagged(3).Noted("restricted").Map(a => a with { Presentation = Presentation.Restricted }, a => a)
            .When(a => a is { Presentation: Presentation.Restricted, Digits.Length: > 0 }),
        Null(PartyAddress.Restricted, "restricted").Implicit(1).When(a => a.Presentation == Presentation.Restricted),
        Null(PartyAddress.NotAvailable, "not available").Implicit(2).When(_ => true));
}
