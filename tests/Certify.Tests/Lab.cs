namespace IsdnStack.Certify.Tests;

/// <summary>The tester and a device on a simulated line and clock.</summary>
internal sealed record Lab(Bench Bench)
{
    public static readonly DateTimeOffset Origin = new(2026, 1, 2, 3, 4, 5, TimeSpan.Zero);

    /// <summary>How the device is really set up, if not as the tester is told.</summary>
    public Statement? Actual { get; init; }

    public Func<ISimulatedDevice, ISimulatedDevice> Wrap { get; init; } = device => device;

    public bool AnswersByItself { get; init; }

    public Action<EquipmentAction>? OnAction { get; init; }

    /// <summary>Null makes the device act directly.</summary>
    public IEquipmentControl[]? Controls { get; init; }

    /// <summary>Our own stack as the equipment of this side, with everything claimed.</summary>
    public static Lab For(Side equipment = Side.User, SwitchType type = SwitchType.EuroIsdn, SpanType? span = null)
    {
        var bench = new Bench(equipment.Opposite(), type, span ?? SwitchProfile.For(type).Span, new());
        return new(bench with { Statement = StackDevice.Claims(bench.Role) });
    }

    /// <summary>A line for each case that did not end as it should.</summary>
    public static string[] Others(IEnumerable<CaseResult> results, params Verdict[] expected) =>
        [.. results.Where(result => !expected.Contains(result.Verdict)).Select(result => $"{result.Verdict} {result.Id}: {result.Reason}")];

    public Lab With(Func<Statement, Statement> change) => this with { Bench = Bench with { Statement = change(Bench.Statement) } };

    /// <summary>The device's timer has this value, or is off, whatever the tester is told.</summary>
    public Lab WithActual(TimerId timer, TimeRange? value) =>
        this with { Actual = Bench.Statement with { Timers = Bench.Statement.Timers.SetItem(timer, value) } };

    public IReadOnlyList<CaseResult> Run(params string[] patterns) => Run(Selection.Pick(Suite.For(Bench), patterns));

    public IReadOnlyList<CaseResult> Run(IEnumerable<TestCase> cases)
    {
        using var runner = NewRunner();
        return [.. cases.Select(each => runner.Run(each, CancellationToken.None))];
    }

    public IReadOnlyList<CaseResult> RunScenario(string text) => Run(Scenario(text));

    public IReadOnlyList<TestCase> Scenario(string text)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("my.scenario"), text);
        return ScenarioFile.Load([folder.PathOf("my.scenario")], Bench);
    }

    public Runner NewRunner()
    {
        var device = new StackDevice(Bench with { Statement = Actual ?? Bench.Statement }) { AnswersByItself = AnswersByItself };
        var wire = new SimulatedWire(Wrap(device));
        return new Runner(wire, Bench, Controls ?? [new DirectControl(Act)], Origin);

        bool Act(EquipmentAction action)
        {
            OnAction?.Invoke(action);
            return device.Act(action, wire.Now);
        }
    }
}
