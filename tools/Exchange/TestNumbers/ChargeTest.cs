using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931.Services;

namespace IsdnStack.Exchange;

/// <summary>The test number for advice of charge: the tariff at the answer, the sum at each interval, and the total at the end.</summary>
internal static class ChargeTest
{
    public const string Suffix = "09";

    private const decimal Unit = 0.10m;
    private const string Currency = "EUR";

    public static string Price => Words(Unit);

    /// <summary>A caller may ask for the advice in its SETUP. The test number gives it either way, and no other number has any.</summary>
    public static void AnswerRequests(Trunk trunk, TestPlan tests) => trunk.Services.On<ChargingRequest>(request =>
    {
        // In overlap dialling the number is not whole yet.
        if (request.Call is { } call && (tests.Prefix + Suffix).StartsWith(call.Called.Digits.TrimEnd('#'), StringComparison.Ordinal))
            request.Accept(request.Operation.Case == ChargingCase.AtSetup ? TariffOf(tests) : Tariff.None);
        else
            request.Refuse(ServiceError.NoChargingInfoAvailable);
    });

    public static async Task RunAsync(ExchangeCall call)
    {
        if (call.Leg is not PriLeg { Call: { Trunk.Profile.ServiceDialect: ServiceDialect.Etsi } pri })
        {
            call.Refuse(CauseValue.FacilityNotImplemented, "advice of charge needs the switch type euroisdn");
            return;
        }

        // The total goes with the RELEASE that answers the caller's DISCONNECT.
        pri.DeferRelease();
        pri.Services.Attach(new ChargeAtSetup(TariffOf(call.Plan.Tests)));
        var (start, interval) = (call.Exchange.Time.GetTimestamp(), call.Plan.Tests.ChargeInterval);
        var next = call.PauseAsync(interval);
        var talking = TestNumber.AnswerAsync(call, TestNumber.Echo);
        int units = 1;
        while (await next)
        {
            // Counted from the answer, so that late timers do not add up.
            var left = (++units * interval) - call.Exchange.Time.GetElapsedTime(start);
            next = call.PauseAsync(left > TimeSpan.Zero ? left : TimeSpan.Zero);
            pri.Services.Send(new ChargeDuringCall(Charge.Of(units * Unit, Currency)));
        }

        call.Charge = Charge.Of(units * Unit, Currency);
        pri.Services.Attach(new ChargeAtEnd(call.Charge));
        call.Report("charged", $"charged {Words(units * Unit)}",
            ("charge_amount", (double)(units * Unit)), ("charge_currency", Currency));
        call.Release(CauseValue.NormalClearing);
        await talking;
    }

    private static string Words(decimal amount) => FormattableString.Invariant($"{amount:0.00} {Currency}");

    private static Tariff TariffOf(TestPlan tests) =>
        new(new DurationRate(new Money(Unit, Currency), tests.ChargeInterval, IsStepped: true));
}
