using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>On <c>loop</c> nobody else can call, so the built-in far end of the first PRI tries some numbers.</summary>
internal static class Tour
{
    private const int MostRoutes = 12;

    private static readonly string[] Tests = ["echo", "busy", "charge", "call-back"];
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>Makes no call if any line is real, and returns early when it is stopped.</summary>
    /// <param name="exchange">The exchange.</param>
    /// <param name="talk">How long each answered call lasts.</param>
    /// <param name="stop">Ends the tour.</param>
    public static async Task RunAsync(LocalExchange exchange, TimeSpan talk, CancellationToken stop)
    {
        if (!IsPossible(exchange.Plan) || exchange.Trunks.OfType<PriExchangeTrunk>().First() is not { Pri.FarEnd: { } farEnd } trunk)
            return;

        await farEnd.WaitUntilUpAsync(Patience, stop);
        while (exchange.Trunks.Any(each => each.WhyDown is not null))
            await Task.Delay(TimeSpan.FromMilliseconds(50), stop);

        var routes = exchange.Plan.Router.Routes.Where(route => route.From is null || route.From == trunk.Name).ToList();
        var others = routes.Where(route => route.Destination.Test is null).DistinctBy(route => route.Destination.Porting?.ToString()
            ?? $"{route.Destination} {route.Destination.IsOwnNumber}").Take(MostRoutes);
        foreach (var route in others.Concat(Tests.Select(name => routes.First(route => route.Destination.Test?.Name == name))))
            await CallAsync(farEnd, new CallRequest(ExampleOf(route.Rule.Pattern)) { Calling = CallerOf(trunk) }, talk, stop);

        // The far end answers the call back, and would never hang up.
        await Task.Delay(exchange.Plan.Tests.CallBack + talk, stop);
        await Task.WhenAll(farEnd.GetCalls().Select(call => call.HangUpAsync()));
    }

    public static bool IsPossible(ExchangePlan plan) =>
        plan.Trunks.All(trunk => Lines.IsLoop(trunk.Line)) && plan.Trunks.Any(trunk => trunk.Pri is not null);

    private static CallingPartyNumber? CallerOf(PriExchangeTrunk trunk) =>
        trunk.Plan.Subscription.DefaultNumber is { } number ? new(number) : null;

    private static string ExampleOf(string pattern) => string.Concat(
        pattern.Split('[').Select((part, index) => index == 0 ? part : part[0] + part[(part.IndexOf(']', StringComparison.Ordinal) + 1)..]))
        .ToUpperInvariant().Replace('X', '2').Replace('Z', '2').Replace('N', '2').Replace(".", "2", StringComparison.Ordinal);

    private static async Task CallAsync(Trunk trunk, CallRequest request, TimeSpan talk, CancellationToken stop)
    {
        try
        {
            await using var call = await trunk.DialAsync(request, stop);
            await Task.Delay(talk, stop);
        }
        catch (CallFailedException)
        {
            // The exchange has reported why.
        }
    }
}
