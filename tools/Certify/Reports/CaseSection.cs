using System.Globalization;
using IsdnStack.Lapd;
using IsdnStack.Trace;

namespace IsdnStack.Certify;

/// <summary>One case on the page: its verdict, each check as expected against observed, and the ladder.</summary>
internal static class CaseSection
{
    /// <summary>A longer ladder helps nobody, and the capture has every frame.</summary>
    private const int MostFrames = 80;
    private const int MostChecks = 40;

    public static bool IsProblem(CaseResult result) => result.Verdict is Verdict.Fail or Verdict.Inconclusive;

    public static HtmlCell Badge(Verdict verdict, string? text = null) => new(text ?? verdict.SnakeCase(), verdict switch
    {
        Verdict.Pass => Emphasis.Good,
        Verdict.Fail => Emphasis.Bad,
        Verdict.Inconclusive => Emphasis.Warning,
        _ => Emphasis.Muted,
    });

    public static void Draw(HtmlPage page, Bench bench, CaseResult result) =>
        page.Section($"{result.Id}: {result.Purpose}", () => Content(page, bench, result), result.Id, Badge(result.Verdict));

    private static void Content(HtmlPage page, Bench bench, CaseResult result)
    {
        if (result.Reason.Length > 0)
            page.Paragraph(result.Reason, Badge(result.Verdict).Emphasis);
        foreach (string remark in result.Remarks.Where(remark => remark != result.Reason))
            page.Paragraph(remark, Emphasis.Warning);
        page.Paragraph($"Clause: {result.Clause}.{(ReportFolder.CaptureOf(result) is { } capture ? $" Capture: {capture}" : "")}");
        if (result.Steps.Count > 0)
            Exchange(page, bench, result);
    }

    private static void Exchange(HtmlPage page, Bench bench, CaseResult result)
    {
        var options = new LadderOptions
        {
            Switch = bench.Switch,
            LocalName = "Tester",
            RemoteName = "Equipment",
            ShowsRoutineFrames = Selection.GroupOf(result.Id) is "link" or "scenario",
        };
        var frames = result.Frames(bench.TesterSide).ToList();
        int beforeCleanup = result.Steps.Count(step => step is FrameStep && step.Stage != Stage.Cleanup);
        var shown = frames.Take(beforeCleanup).TakeLast(MostFrames).ToList();

        // The ladder counts from the first frame that it draws, and the table must agree with it.
        var origin = shown.Find(frame => options.ShowsRoutineFrames || !IsAcknowledgement(frame)).Time - result.Started ?? TimeSpan.Zero;
        var since = shown.Count < beforeCleanup ? origin : TimeSpan.Zero;
        var steps = result.Steps.Where(step => step is not FrameStep && step.Stage != Stage.Cleanup && step.At >= since)
            .TakeLast(MostChecks);
        page.Table(["Seconds", "Stage", "Expected", "Observed", ""], steps.Select(step => Row(step, origin)));
        if (shown.Count < beforeCleanup)
            page.Paragraph($"The ladder shows the last {shown.Count} of {beforeCleanup} frames.");
        page.Ladder(shown, options);
        if (IsProblem(result) && frames.Count > beforeCleanup)
            page.Section("Cleanup", () => page.Ladder(frames.Skip(beforeCleanup).Take(MostFrames), options));
    }

    private static bool IsAcknowledgement(TraceFrame traced) =>
        LapdFrame.TryParse(traced.Octets.Span, out var frame) && frame.Kind == FrameKind.ReceiveReady;

    private static HtmlCell[] Row(Step step, TimeSpan origin)
    {
        string seconds = Math.Max(0, (step.At - origin).TotalSeconds).ToString("0.000", CultureInfo.InvariantCulture);
        string stage = step.Stage.SnakeCase();
        return step is CheckStep check
            ? [seconds, stage, check.Expected, check.Observed, check.Passed ? Badge(Verdict.Pass, "met") : Badge(Verdict.Fail, "not met")]
            : [seconds, stage, ((NoteStep)step).Text, "", ""];
    }
}
