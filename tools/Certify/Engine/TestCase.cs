namespace IsdnStack.Certify;

/// <summary>A built-in case or a scenario. It passes if its body returns.</summary>
internal sealed class TestCase(string id, string clause, string purpose, Action<Tester> body)
{
    private readonly List<Func<Tester, string?>> _obstacles = [];
    private readonly List<(TimerId Timer, double Times)> _timers = [];

    public string Id => id;

    public string Clause => clause;

    public string Purpose => purpose;

    public Action<Tester> Body => body;

    /// <summary>Whether the case must know how far the equipment takes a call by itself.</summary>
    public bool NeedsSurvey { get; init; }

    /// <summary>Waits of a fixed length in the body.</summary>
    public TimeSpan FixedWaits { get; init; }

    /// <summary>Whether the case may leave a channel out of service, so that the interface is restarted after it.</summary>
    public bool IsMessy { get; private set; }

    /// <summary>The reason to skip the case without running it, as far as is known by now.</summary>
    public string? Obstacle(Tester tester) => _obstacles.Select(obstacle => obstacle(tester)).FirstOrDefault(reason => reason is not null);

    /// <summary>The time that the case spends waiting for timers.</summary>
    public TimeSpan Waits(Bench bench) =>
        _timers.Aggregate(FixedWaits, (sum, each) => sum + (bench.WindowOf(each.Timer).Most * each.Times));

    public TestCase Unless(Func<Tester, string?> obstacle)
    {
        _obstacles.Add(obstacle);
        return this;
    }

    public TestCase Needs(ActionKind action) => Unless(tester => tester.Requests.Obstacle(action));

    public TestCase Needs(Phase phase) => Unless(tester => tester.Preambles.Obstacle(phase));

    public TestCase Needs(Capability capability) => Unless(tester => tester.Bench.Has(capability) == true ? null
        : $"The statement does not claim '{capability.SnakeCase()}'.");

    public TestCase NeedsChannels(int count) =>
        Unless(tester => tester.Bench.Channels.Count >= count ? null : $"The case needs {count} B channels in service.");

    /// <summary>The case needs the equipment's response to a SETUP.</summary>
    public TestCase NeedsResponse() => Unless(tester => tester.Preambles.ObstacleToResponse());

    public TestCase NeedsUnassignedNumber() =>
        Unless(tester => tester.Bench.Statement.UnassignedNumber is null ? "The statement gives no unassigned number." : null);

    public TestCase NeedsLongNumber() =>
        Unless(tester => tester.Bench.Statement.EquipmentNumber.Length > 1 ? null : "The case needs a number of two digits or more.");

    /// <summary>The case waits for the timer to expire, so many times over.</summary>
    public TestCase Measures(TimerId timer, double times = 1)
    {
        _timers.Add((timer, times));
        return Unless(tester => tester.Bench.ValueOf(timer) is null ? $"{timer} is optional, and the statement gives it no value."
            : tester.Habits.MissingTimers.GetValueOrDefault(timer));
    }

    /// <summary>The case shows that the timer does not expire, which says something only if the equipment has it.</summary>
    public TestCase Outwaits(TimerId timer, double times = 1) => Measures(timer, times)
        .Unless(tester => tester.Has(timer) ? null : $"{timer} is optional, and was neither claimed nor seen at work.");

    public TestCase Messy()
    {
        IsMessy = true;
        return this;
    }
}
