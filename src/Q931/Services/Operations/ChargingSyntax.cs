using System.Formats.Asn1;
using System.Globalization;
using static IsdnStack.Q931.Services.Asn;
using static IsdnStack.Q931.Services.OperationDefinition;

namespace IsdnStack.Q931.Services;

/// <summary>Advice of charge (ETSI EN 300 182).</summary>
internal static class ChargingSyntax
{
    private const int MaxCount = 16_777_215;

    private static readonly Syntax<decimal> Amount = Scaled("Currency amount", "Multiplier", [0.001m, 0.01m, 0.1m, 1, 10, 100, 1000], "");

    private static readonly Syntax<TimeSpan> Time = Scaled("Length", "Scale", [0.01m, 0.1m, 1, 10, 60, 3600, 86400], " s")
        .Where(seconds => Math.Abs(seconds) < (decimal)TimeSpan.MaxValue.TotalSeconds - 1, "is too long")
        .Map(seconds => new TimeSpan((long)(seconds * TimeSpan.TicksPerSecond)), time => (decimal)time.Ticks / TimeSpan.TicksPerSecond);

    private static readonly Syntax<string> Currency = Text(UniversalTagNumber.IA5String, 1, 10);

    private static readonly Syntax<ChargeRate> Pricing = Choice(
        Sequence<DurationRate>(m => new(
            Price: Price(m, r => r.Price),
            IsStepped: m.Required("Charging type", Either("continuous", "step function").Implicit(3), r => r.IsStepped),
            Period: m.Required("Period", Time.Implicit(4), r => r.Period),
            Granularity: m.Optional("Granularity", Time.Implicit(5), r => r.Granularity))).Implicit(1).Noted("duration").As<ChargeRate>(),
        Sequence<FlatRate>(m => new(Price(m, r => r.Price))).Implicit(2).Noted("flat").As<ChargeRate>(),
        Sequence<VolumeRate>(m => new(
            Price(m, r => r.Price),
            m.Required("Volume unit", Enumerated<VolumeUnit>().Implicit(3), r => r.Unit))).Implicit(3).Noted("volume").As<ChargeRate>(),
        Integer(1, 10).Noted("special code").Map(code => new SpecialRate(code), r => r.Code).As<ChargeRate>(),
        Null(new FreeRate(), "free of charge").Implicit(4).When(_ => true).As<ChargeRate>(),
        Null(new UnknownRate(), "not available").Implicit(5).When(_ => true).As<ChargeRate>());

    private static readonly Syntax<ChargeRate> RatedItem = Sequence<(ChargedItem Item, ChargeRate Rate)>(m => (
            m.Required("Charged item", Enumerated<ChargedItem>(), r => r.Item),
            m.Required("Rate", Pricing, r => r.Rate)))
        .Map(r => r.Rate with { Item = r.Item }, rate => (rate.Item, rate));

    private static readonly Syntax<Tariff> Rates = ListOf("Item", RatedItem, 1, 10).Labelled("Rates")
        .Map(rates => new Tariff(rates), t => t.Rates).When(t => t.Rates.Count > 0);

    private static readonly Syntax<Tariff> Arrangement = Integer(1, 10).Labelled("Special arrangement")
        .Map(code => Tariff.None with { SpecialArrangement = code }, t => t.SpecialArrangement!.Value)
        .When(t => t.SpecialArrangement is not null);

    private static readonly Syntax<Charge> InMoney = Sequence<Money>(m => Price(m, money => money)).Implicit(1)
        .Map(money => Charge.Of(money.Amount, money.Currency), c => c.Money!);

    private static readonly Syntax<ChargingUnits> UnitsOfOneType = Sequence<(int Count, int? Type)>(m => (
            m.Required("Number of units", Choice(Null(-1, "not available"), Integer(0, MaxCount)), u => u.Count),
            m.Optional("Type of units", Integer(1, 16), u => u.Type)))
        .Map(u => new ChargingUnits(u.Count < 0 ? null : u.Count, u.Type), u => (u.Count < 0 ? int.MinValue : u.Count ?? -1, u.Type));

    private static readonly Syntax<Charge> InUnits = ListOf("Units", UnitsOfOneType, 1, 32).Implicit(1).Map(Charge.OfUnits, c => c.Units);

    public static OperationDefinition[] Etsi { get; } =
    [
        Request(
            new(30),
            "chargingRequest",
            Enumerated<ChargingCase>().Labelled("Charging case").Map(when => new ChargingRequest(when), o => o.Case),
            Choice(Rates, Arrangement, NoTariff("charging information follows"))),
        Notice(new(31), "aOCSCurrency", AtSetup(Rates).When(o => o.Tariff.SpecialArrangement is null)),
        Notice(new(32), "aOCSSpecialArr", AtSetup(Arrangement)),
        Notice(new(33), "aOCDCurrency", DuringCall(InMoney).When(o => o.Charge.Units.Count == 0)),
        Notice(new(34), "aOCDChargingUnit", DuringCall(InUnits)),
        Notice(new(35), "aOCECurrency", AtEnd(InMoney).When(o => o.Charge.Units.Count == 0)),
        Notice(new(36), "aOCEChargingUnit", AtEnd(InUnits)),
    ];

    private static Syntax<Tariff> NoTariff(string meaning) => Null(Tariff.None, meaning).When(_ => true);

    private static Syntax<ChargeAtSetup> AtSetup(Syntax<Tariff> tariff) =>
        Choice(tariff, NoTariff("charge not available")).Map(t => new ChargeAtSetup(t), o => o.Tariff);

    private static Syntax<ChargeDuringCall> DuringCall(Syntax<Charge> charge) => Choice(
        Null(new ChargeDuringCall(Charge.NotAvailable), "charge not available").When(o => IsUnknown(o.Charge)),
        Null(new ChargeDuringCall(Charge.Free), "free of charge").Implicit(1).When(o => o.Charge.IsFree),
        Sequence<ChargeDuringCall>(m => new(
            m.Required("Charge", charge, o => o.Charge),
            m.Required("Type of charge", Either("subtotal", "total").Implicit(2), o => o.IsTotal),
            m.Optional("Billing", Enumerated<Billing>().Implicit(3), o => o.Billing))));

    private static Syntax<ChargeAtEnd> AtEnd(Syntax<Charge> charge)
    {
        var total = Choice(
            Null(new ChargeAtEnd(Charge.Free), "free of charge").Implicit(1).When(o => o.Charge.IsFree),
            Sequence<ChargeAtEnd>(m => new(
                m.Required("Charge", charge, o => o.Charge),
                m.Optional("Billing", Enumerated<Billing>().Implicit(2), o => o.Billing))));
        return Choice(
            Null(new ChargeAtEnd(Charge.NotAvailable), "charge not available").When(o => IsUnknown(o.Charge)),
            Sequence<(ChargeAtEnd Total, PartyAddress? Number, int? Id)>(m => (
                    m.Required("Total", total, o => o.Total),
                    m.Optional("Charged number", Addressing.Number.Explicit(0), o => o.Number),
                    m.Optional("Charge identifier", Integer(short.MinValue, short.MaxValue), o => o.Number is null ? o.Id : null)))
                .Map(o => o.Total with { ChargedNumber = o.Number, ChargeIdentifier = o.Id },
                    o => (o, o.ChargedNumber, o.ChargeIdentifier)));
    }

    private static bool IsUnknown(Charge charge) => charge is { IsFree: false, Money: null, Units.Count: 0 };

    private static Money Price<T>(Members<T> m, Func<T, Money> price) => new(
        Currency: m.Required("Currency", Currency.Implicit(1), owner => price(owner).Currency),
        Amount: m.Required("Amount", Amount.Implicit(2), owner => price(owner).Amount));

    /// <summary>A count of one of several steps.</summary>
    private static Syntax<decimal> Scaled(string countLabel, string stepLabel, decimal[] steps, string unit)
    {
        var step = Enumeration(index => index >= 0 && index < steps.Length ? Show(steps[index]) + unit : null)
            .Where(index => index >= 0 && index < steps.Length, "is not defined");
        return Sequence<(int Count, int Step)>(m => (
                m.Required(countLabel, Integer(0, MaxCount).Implicit(1), s => s.Count),
                m.Required(stepLabel, step.Implicit(2), s => s.Step)))
            .Map(s => s.Count * steps[s.Step], value => Split(value, steps, unit));
    }

    // The step that the value is written in comes first, so that 1.50 goes as 150 hundredths.
    private static (int Count, int Step) Split(decimal value, decimal[] steps, string unit)
    {
        foreach (var (index, step) in steps.Index().OrderBy(candidate => candidate.Item.Scale != value.Scale))
        {
            if (value >= 0 && value <= MaxCount * step && value % step == 0)
                return ((int)(value / step), index);
        }

        throw new ArgumentException(
            $"{Show(value)}{unit} has no coding: it must be 0 to {MaxCount} times one of {string.Join(", ", steps.Select(Show))}.");
    }

    private static string Show(decimal value) => value.ToString(CultureInfo.InvariantCulture);
}
