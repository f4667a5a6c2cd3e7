using IsdnStack.Certify.Config;

namespace IsdnStack.Certify;

/// <summary>What a report says about the run as a whole.</summary>
/// <param name="Bench">The set-up.</param>
/// <param name="Line">The line's name.</param>
/// <param name="Means">How the equipment was made to act, in words.</param>
/// <param name="Planned">The ids of the cases that the run set out to do, in order.</param>
/// <param name="Results">The latest result of each case that was done, in that order.</param>
internal sealed record RunRecord(Bench Bench, string Line, string Means, IReadOnlyList<string> Planned, IReadOnlyList<CaseResult> Results)
{
    public const string Scope =
        "This report checks the equipment against ITU-T Q.921 and Q.931. It is not an accredited TBR 4 or ETSI test.";

    public static string Version => typeof(RunRecord).Assembly.GetName().Version!.ToString(3);

    /// <summary>What the equipment does with a call by itself; null if no case needed to know.</summary>
    public string? Survey { get; init; }

    public int NotRun => Planned.Count - Results.Count;

    public DateTimeOffset? Started => Results.Count == 0 ? null : Results.Min(result => result.Started);

    public TimeSpan Duration => Results.Aggregate(TimeSpan.Zero, (sum, result) => sum + result.Duration);

    public string SwitchName => Bench.Switch.Word();

    /// <summary>The part of the set-up that must be the same for results to go into one report.</summary>
    public string Setup => $"--side {Bench.TesterSide.SnakeCase()} --switch {SwitchName} --span {Bench.Span.SnakeCase()}";

    public int Count(Verdict verdict) => Results.Count(result => result.Verdict == verdict);

    public override string ToString() =>
        $"{Count(Verdict.Pass)} passed, {Count(Verdict.Fail)} failed, {Count(Verdict.Inconclusive)} inconclusive, "
        + $"{Count(Verdict.Skipped)} skipped{(NotRun > 0 ? $", {NotRun} not run" : "")}";
}
