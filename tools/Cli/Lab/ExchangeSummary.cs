using System.Text.Json;
using IsdnStack.Certify.Config;
using IsdnStack.Core;
using IsdnStack.Exchange;

namespace IsdnStack.Cli;

/// <summary>What an exchange is set up with, as it says at its start and for --check.</summary>
internal static class ExchangeSummary
{
    private const int MostListed = 6;

    public static void Print(ExchangePlan plan, Output output)
    {
        output.Text("Test numbers", Colour.Bold);
        foreach (var test in TestNumber.All)
            output.Text($"  {plan.Tests.Prefix + test.Suffix,-8} {test.Name,-13} {test.Describe(plan)}");

        output.Text("Trunks", Colour.Bold);
        int width = plan.Trunks.Max(trunk => trunk.Name.Length);
        foreach (var trunk in plan.Trunks)
        {
            string numbers = trunk.Subscription.Numbers is { Count: > 0 } own ? $", numbers {List(own)}" : "";
            output.Text($"  {trunk.Name.PadRight(width)}  {trunk.Line}, {KindOf(trunk)}{numbers}");
        }

        var routes = RoutesOf(plan).GroupBy(route => (route.Destination, route.From)).ToList();
        if (routes.Count > 0)
            output.Text("Routes", Colour.Bold);
        foreach (var route in routes)
        {
            var (destination, from) = route.Key;
            output.Text($"  {List([.. route.Select(each => each.Rule)])}{(from is null ? "" : $" from {from}")} to {destination}"
                + (destination.Porting is { } porting ? $", ported to {porting.RoutingNumber} ({porting.Method.SnakeCase()})" : ""));
        }

        output.JsonEvent("exchange", json => Write(plan, json));
    }

    public static string KindOf(PlannedTrunk trunk) => trunk.Pri is { } pri
        ? $"{pri.Switch.Word()} {pri.Side.SnakeCase()} side"
        : $"isup {trunk.Isup!.Signalling.PointCode} to {trunk.Isup.Signalling.PeerPointCode}";

    private static IEnumerable<Route> RoutesOf(ExchangePlan plan) =>
        plan.Router.Routes.Where(route => route.Destination is { Test: null, IsOwnNumber: false });

    private static string List<T>(IReadOnlyList<T> items) =>
        string.Join(' ', items.Take(MostListed)) + (items.Count > MostListed ? $" and {items.Count - MostListed} more" : "");

    private static void Write(ExchangePlan plan, Utf8JsonWriter json)
    {
        json.WriteStartObject("test_numbers");
        foreach (var test in TestNumber.All)
            json.WriteString(test.Word, plan.Tests.Prefix + test.Suffix);
        json.WriteEndObject();
        json.WriteObjects("trunks", plan.Trunks, trunk =>
        [
            ("trunk", trunk.Name), ("line", trunk.Line), ("signalling", trunk.Pri is null ? "isup" : "pri"),
            ("switch", trunk.Pri?.Switch.Word()),
            ("side", trunk.Pri?.Side), ("numbers", trunk.Subscription.Numbers.Select(rule => rule.Pattern).ToArray()),
        ]);
        json.WriteObjects("routes", RoutesOf(plan), route =>
        [
            ("number", route.Rule.Pattern), ("from", route.From), ("to", route.Destination.Trunks.Select(trunk => trunk.Name).ToArray()),
            ("routing_number", route.Destination.Porting?.RoutingNumber), ("method", route.Destination.Porting?.Method),
        ]);
    }
}
