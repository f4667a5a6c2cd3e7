namespace IsdnStack.Pbx;

/// <summary>A trunk group by its members' names. The origin is its configuration key, or says that it came from code.</summary>
internal sealed record GroupPlan(string Origin, string[] Trunks, TrunkHunting Hunting, string? Overflow);

/// <summary>All that was added to the builder.</summary>
internal sealed class HostPlan
{
    private readonly List<(string Trunk, string Origin)> _references = [];

    /// <summary>Each trunk's origin, by its name.</summary>
    public Dictionary<string, string> Trunks { get; } = [];

    public Dictionary<string, GroupPlan> Groups { get; } = [];

    public Dictionary<string, Func<IServiceProvider, Func<Call, Task>>> Handlers { get; } = [];

    /// <summary>Mistakes in the configuration, each beginning with its key.</summary>
    public List<string> Problems { get; } = [];

    public TimeSpan DrainTimeout { get; set; }

    public void RequireTrunk(string trunk, string origin) => _references.Add((trunk, origin));

    /// <summary>The names that lead nowhere, or round in a circle.</summary>
    public IEnumerable<string> CheckNames()
    {
        var references = _references.Concat(Groups.Values.SelectMany(group => group.Trunks.Select(trunk => (Trunk: trunk, group.Origin))));
        foreach (var (trunk, origin) in references.Where(reference => !Trunks.ContainsKey(reference.Trunk)))
            yield return $"{origin}: there is no trunk '{trunk}'. The trunks are: {string.Join(", ", Trunks.Keys.DefaultIfEmpty("none"))}.";

        foreach (var group in Groups.Values)
        {
            if (group.Trunks.Length == 0 || group.Trunks.Distinct().Count() < group.Trunks.Length)
                yield return $"{group.Origin}: Trunks must name one or more of {string.Join(", ", Trunks.Keys)}, each once.";
            if (group.Overflow is not null && !Groups.ContainsKey(group.Overflow))
                yield return $"{group.Origin}: Overflow must be one of {string.Join(", ", Groups.Keys)}, not '{group.Overflow}'.";
            else if (OverflowsOf(group).Take(Groups.Count).Any(later => ReferenceEquals(later, group)))
                yield return $"{group.Origin}: Overflow leads back to this group. Leave it out of the last one.";
        }
    }

    private IEnumerable<GroupPlan> OverflowsOf(GroupPlan group)
    {
        for (var next = group; next.Overflow is not null && Groups.TryGetValue(next.Overflow, out next);)
            yield return next;
    }
}
