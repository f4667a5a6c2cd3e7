using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>A test number, or trunks to try in order.</summary>
internal sealed record Destination(IReadOnlyList<PlannedTrunk> Trunks)
{
    public TestNumber? Test { get; init; }

    /// <summary>Whether the number belongs to the trunk, and is not just reached through it.</summary>
    public bool IsOwnNumber { get; init; }

    public Porting? Porting { get; init; }

    public override string ToString() => Test is not null ? $"the test number for {Test.Name}" : string.Join(", then ", Trunks);
}

/// <summary>Numbers and where they lead, for callers on the trunk <paramref name="From"/> or else on all.</summary>
internal sealed record Route(NumberRule Rule, Destination Destination, string? From = null);

/// <summary>What a caller asks for: a number and, if an earlier exchange found that to be ported, the routing number.</summary>
internal readonly record struct Dialled(CalledPartyNumber Number, string? RoutingNumber = null)
{
    /// <summary>Whether the digits begin with a routing number whose end is not marked.</summary>
    public bool IsConcatenated { get; init; }
}

/// <summary>Where a call goes and with what number; or, without a destination, why it cannot.</summary>
internal readonly record struct Routing(NumberFit Fit, Destination? Destination, CalledPartyNumber Number, CauseValue Refusal)
{
    /// <summary>Whether further digits would change nothing.</summary>
    public bool IsSettled => Fit is NumberFit.None or NumberFit.Complete;
}

/// <summary>The exchange's number analysis, with its portability table. It never changes.</summary>
internal sealed class Router
{
    private readonly NumberPlan<Destination> _common;
    private readonly NumberPlan<Destination> _ported;
    private readonly Dictionary<string, NumberPlan<Destination>> _byOrigin;

    /// <summary>Each routing number that is known, with the way to its network; null for this exchange's own.</summary>
    private readonly Dictionary<string, Destination?> _networks = [];

    public Router(IReadOnlyList<Route> routes, IReadOnlyList<string> ownRoutingNumbers)
    {
        Routes = routes;
        Route[] common = [.. routes.Where(route => route.From is null)];
        Route[] ported = [.. routes.Where(route => route.Destination.Porting is not null)];
        (_common, _ported) = (PlanOf(common), PlanOf(ported));
        _byOrigin = routes.Where(route => route.From is not null).GroupBy(route => route.From!)
            .ToDictionary(own => own.Key, own => PlanOf(own.Concat(common)));
        foreach (string number in ownRoutingNumbers)
            _networks[number] = null;
        foreach (var route in ported)
            _networks.TryAdd(route.Destination.Porting!.RoutingNumber, route.Destination);
    }

    public IReadOnlyList<Route> Routes { get; }

    public NumberPlan<Destination> PlanFor(string origin) => _byOrigin.GetValueOrDefault(origin, _common);

    public Routing Find(string origin, Dialled dialled)
    {
        if (dialled.IsConcatenated)
            return FindConcatenated(origin, dialled.Number);
        if (dialled.RoutingNumber is { } routingNumber)
            return FindPorted(origin, routingNumber, dialled.Number);

        // A route may uncover a ported number, as by removing a trunk prefix.
        var match = PlanFor(origin).Match(dialled.Number);
        bool isLookedUp = match is { IsFound: true, Target: { Test: null, IsOwnNumber: false }, Number.Type: not NumberType.International };
        return isLookedUp && _ported.Match(match.Number) is { IsFound: true } ported
            ? new Routing(match.Fit, ported.Target, match.Number, default)
            : new Routing(match.Fit, match.Target, match.Number, match.Refusal);
    }

    private static NumberPlan<Destination> PlanOf(IEnumerable<Route> routes) =>
        routes.DistinctBy(route => route.Rule.Pattern, StringComparer.OrdinalIgnoreCase)
            .Aggregate(new NumberPlan<Destination>(), (plan, route) => plan.Add(route.Rule, route.Destination));

    private Routing FindConcatenated(string origin, CalledPartyNumber number)
    {
        string digits = number.Digits;
        if (_networks.Keys.Where(known => digits.StartsWith(known, StringComparison.Ordinal)).MaxBy(known => known.Length) is { } found)
            return FindPorted(origin, found, number with { Digits = digits[found.Length..] });
        return _networks.Keys.Any(known => known.StartsWith(digits, StringComparison.Ordinal))
            ? new Routing(NumberFit.Incomplete, null, number, CauseValue.InvalidNumberFormat)
            : new Routing(NumberFit.None, null, number, CauseValue.NoRouteToDestination);
    }

    private Routing FindPorted(string origin, string routingNumber, CalledPartyNumber number)
    {
        if (!_networks.TryGetValue(routingNumber, out var network))
            return new Routing(NumberFit.None, null, number, CauseValue.NoRouteToDestination);
        if (network is not null)
        {
            return number.Digits.Length > 0
                ? new Routing(NumberFit.Extensible, network, number, default)
                : new Routing(NumberFit.Incomplete, null, number, CauseValue.InvalidNumberFormat);
        }

        // Two tables that disagree would otherwise send the call to and fro.
        var match = PlanFor(origin).Match(number);
        bool endsHere = match.Target is { IsOwnNumber: true } or { Test: not null };
        return new Routing(match.Fit, endsHere ? match.Target : null, match.Number, match.Refusal);
    }
}
