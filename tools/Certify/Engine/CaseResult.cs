using IsdnStack.Trace;

namespace IsdnStack.Certify;

internal enum Verdict
{
    Pass,
    Fail,
    Inconclusive,
    Skipped,
}

/// <summary>Ends a case before its last line.</summary>
internal sealed class VerdictException(Verdict verdict, string reason) : Exception(reason)
{
    public Verdict Verdict => verdict;
}

/// <summary>How a case ended, with all that happened in it.</summary>
/// <param name="Id">The case's id.</param>
/// <param name="Clause">The clause that the verdict rests on.</param>
/// <param name="Purpose">What the case checks, in one line.</param>
/// <param name="Verdict">The verdict.</param>
/// <param name="Reason">Why it did not pass; empty if it did.</param>
internal sealed record CaseResult(string Id, string Clause, string Purpose, Verdict Verdict, string Reason)
{
    public DateTimeOffset Started { get; init; }

    public TimeSpan Duration { get; init; }

    /// <summary>Behaviour that the standard allows, but that the maker should know of.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    public IReadOnlyList<Step> Steps { get; init; } = [];

    /// <summary>The check that failed; else the first of the test itself.</summary>
    public CheckStep? Decisive => Verdict switch
    {
        Verdict.Pass => Steps.OfType<CheckStep>().FirstOrDefault(check => check.Stage == Stage.Test),
        Verdict.Skipped => null,
        _ => Steps.OfType<CheckStep>().FirstOrDefault(check => !check.Passed && check.Stage != Stage.Cleanup),
    };

    public IEnumerable<TraceFrame> Frames(Side testerSide) => Steps.OfType<FrameStep>().Select((step, index) =>
        new TraceFrame(TraceLayer.Lapd, step.Octets)
        {
            Time = Started + step.At,
            Direction = step.Direction,
            LocalSide = testerSide,
            Number = index + 1
        });
}
