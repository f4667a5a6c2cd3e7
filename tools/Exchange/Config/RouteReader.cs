using IsdnStack.Certify.Config;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>Gathers all that a number can lead to: test numbers, the trunks' own numbers, routes and ported numbers.</summary>
internal sealed class RouteReader
{
    private const int MostPatterns = 2000;
    private const int LongestRoutingNumber = 16;

    private readonly List<Route> _routes = [];
    private readonly Dictionary<(string Pattern, string? From), Route> _patterns = [];

    public RouteReader(TestPlan tests)
    {
        foreach (var test in TestNumber.All)
            Add(new Route(tests.Prefix + test.Suffix, new Destination([]) { Test = test }), default);
    }

    public void AddNumbersOf(PlannedTrunk trunk, SourceLine where)
    {
        foreach (var rule in trunk.Subscription.Numbers)
            Add(new Route(rule, new Destination([trunk]) { IsOwnNumber = true }), where);
    }

    public Router Read(TomlSection file, IReadOnlyList<PlannedTrunk> trunks)
    {
        string[] own = [.. file.Section("exchange")["routing_numbers"]?.AsItems().Select(item => item.As(RoutingNumber)) ?? []];
        foreach (var route in file.Sections("route"))
            AddRoute(route, trunks);
        foreach (var ported in file.Sections("ported"))
            AddPorted(ported, trunks, own);
        return new Router(_routes, own);
    }

    private static string RoutingNumber(string text) =>
        text.Length is > 0 and <= LongestRoutingNumber && text.ToUpperInvariant().All("0123456789ABCDE".Contains)
        ? text.ToUpperInvariant()
        : throw new FormatException($"{Spelling.Quote(text)} is not a routing number. Give 1 to {LongestRoutingNumber} of 0-9 and A-E.");

    private static PlannedTrunk[] Named(TomlValue value, IReadOnlyList<PlannedTrunk> trunks) =>
        [.. value.AsItems().Select(item => item.As(name => Named(name, trunks))).Distinct()];

    private static PlannedTrunk Named(string name, IReadOnlyList<PlannedTrunk> trunks) => trunks.FirstOrDefault(trunk => trunk.Name == name)
        ?? throw new FormatException(
            $"There is no trunk {Spelling.Quote(name)}. {Spelling.Suggest(name, trunks.Select(trunk => trunk.Name))}");

    private static NumberRule Rewriting(NumberRule rule, TomlSection route)
    {
        int strip = route["strip"]?.AsInteger(0, rule.Places.ShortestMatch) ?? 0;
        var type = route["type"]?.AsChoice(
            ("unknown", NumberType.Unknown), ("international", NumberType.International), ("national", NumberType.National),
            ("subscriber", NumberType.Subscriber));
        return new NumberRule(rule.Pattern)
        {
            Strip = strip,
            Prefix = route["prefix"]?.AsDigits(20) ?? "",
            NewType = type,
            NewPlan = type is null or NumberType.Unknown ? null : NumberingPlan.Isdn,
        };
    }

    private void AddRoute(TomlSection route, IReadOnlyList<PlannedTrunk> trunks)
    {
        var numbers = route.Required("numbers", "\"0.\"");
        var destination = new Destination(Named(route.Required("to", $"\"{trunks[0].Name}\""), trunks));
        string?[] origins = route["from"] is { } from ? [.. Named(from, trunks).Select(trunk => trunk.Name)] : [null];
        foreach (var rule in numbers.AsNumbers())
        {
            foreach (string? origin in origins)
                Add(new Route(Rewriting(rule, route), destination, origin), numbers.Where);
        }
    }

    private void AddPorted(TomlSection ported, IReadOnlyList<PlannedTrunk> trunks, string[] own)
    {
        var (numbers, routing) = (ported.Required("numbers", "[\"5550150\"]"), ported.Required("routing_number", "\"1801\""));
        var to = ported.Required("to", "\"carrier\"");
        var method = ported["method"]?.AsChoice(Choices.Of<AddressingMethod>()) ?? AddressingMethod.SeparateDirectoryNumber;
        var destination = new Destination(Named(to, trunks)) { Porting = new Porting(routing.As(RoutingNumber), method) };
        if (destination.Trunks.FirstOrDefault(trunk => trunk.Isup is null) is { } pri)
            throw to.Where.Mistake($"{pri} is a PRI, which carries no routing number.", "Name a trunk with signalling = \"isup\".");
        if (own.Contains(destination.Porting.RoutingNumber))
            throw routing.Where.Mistake("That is this exchange's own routing number.",
                "Put numbers that came here in their trunk's 'numbers'.");
        foreach (var rule in numbers.AsNumbers())
            Add(new Route(rule, destination), numbers.Where);
    }

    private void Add(Route route, SourceLine where)
    {
        if (_routes.Count == MostPatterns)
            throw where.Mistake($"An exchange has at most {MostPatterns} numbers and patterns.", "Cover neighbours with X or a range.");

        var key = (route.Rule.Pattern.ToUpperInvariant(), route.From);
        if (!_patterns.TryAdd(key, route))
            throw where.Mistake($"'{route.Rule}' leads to {_patterns[key].Destination} already.", "Remove one of the two, or narrow it.");
        _routes.Add(route);
    }
}
