namespace IsdnStack.Trace;

/// <summary>
/// A trace as a page: its findings, its calls and their ladders. Of a long trace it keeps the first, and those with findings.
/// </summary>
internal sealed class HtmlView(Func<TextWriter> open, string source, IReadOnlyList<string> inputProblems) : StoryView
{
    private const int MaxCalls = 250;
    private const int MaxCallsWithFindings = 2 * MaxCalls;
    private const int MaxFindings = 1000;
    private const int MostOpenLadders = 10;

    private readonly List<Story> _stories = [];
    private readonly List<Finding> _findings = [];
    private readonly Dictionary<CallOutcome, long> _outcomes = [];
    private long _frameCount;
    private long _findingCount;

    public override void Show(TraceMessage message)
    {
        _frameCount++;
        base.Show(message);
    }

    public override void Show(Finding finding)
    {
        if (_findingCount++ < MaxFindings)
            _findings.Add(finding);
        base.Show(finding);
    }

    public override void Finish()
    {
        base.Finish();
        var stories = _stories.OrderBy(story => story.Call?.Id ?? long.MaxValue).ToList();
        using var writer = open();
        var page = new HtmlPage(writer, "Signalling trace", source);
        long failed = _outcomes.GetValueOrDefault(CallOutcome.Failed);
        page.Figures(
            ("Frames", $"{_frameCount}"),
            ("Calls", $"{_outcomes.Values.Sum()}"),
            ("Answered", $"{_outcomes.GetValueOrDefault(CallOutcome.Answered)}"),
            ("Failed", new($"{failed}", failed > 0 ? Emphasis.Bad : Emphasis.None)),
            ("Findings", new($"{_findingCount}", _findingCount > 0 ? Emphasis.Warning : Emphasis.Good)));
        foreach (string problem in inputProblems)
            page.Paragraph(problem, Emphasis.Warning);

        List<TraceCall> calls = [.. stories.Select(story => story.Call).OfType<TraceCall>()];
        WriteFindings(page, [.. calls]);
        WriteCalls(page, calls);
        page.Heading("Ladders");
        foreach (var story in stories)
        {
            page.Section(story.Title, () => WriteStory(page, story), story.Call is null ? null : IdOf(story.Call),
                story.Call is null ? null : (HtmlCell?)Outcome(story.Call), isOpen: stories.Count <= MostOpenLadders);
        }

        page.Finish("Made by isdn decode. Click a message to see its fields.");
    }

    protected override void Show(Story story)
    {
        if (story.Call is { } call)
            _outcomes[call.Outcome] = _outcomes.GetValueOrDefault(call.Outcome) + 1;
        if (story.Call is null || _stories.Count < (story.Findings.Count > 0 ? MaxCallsWithFindings : MaxCalls))
            _stories.Add(story);
    }

    private static string IdOf(TraceCall call) => $"call-{call.Id}";

    private static HtmlCell Outcome(TraceCall call) => new(Captions.Word(call.Outcome), call.Outcome switch
    {
        CallOutcome.Answered => Emphasis.Good,
        CallOutcome.Failed => Emphasis.Bad,
        _ => Emphasis.Muted,
    });

    private static void WriteStory(HtmlPage page, Story story)
    {
        page.Draw(new Ladder(story.Messages, new()));
        if (story.Omission is { } omission)
            page.Paragraph(omission, Emphasis.Muted);
        foreach (var finding in story.Findings)
            page.Paragraph($"Frame {finding.Frame}: {finding}", Emphasis.Warning);
    }

    private void WriteFindings(HtmlPage page, HashSet<TraceCall> drawn)
    {
        page.Heading("Findings");
        if (_findings.Count == 0)
        {
            page.Paragraph("No findings.", Emphasis.Good);
            return;
        }

        page.Table(["Frame", "Time", "Call", "Kind", "What happened", "Clause"], _findings.Select(finding => new HtmlCell[]
        {
            $"{finding.Frame}", Captions.Time(finding.Time),
            finding.Call is { } call ? new($"{call.Id}", LinkTo: drawn.Contains(call) ? IdOf(call) : null) : new HtmlCell(""),
            new(Captions.Word(finding.Kind), Emphasis.Warning), finding.Text, finding.Clause,
        }));
        if (_findingCount > _findings.Count)
            page.Paragraph($"These are the first {_findings.Count} findings; the findings view lists them all.", Emphasis.Muted);
    }

    private void WriteCalls(HtmlPage page, List<TraceCall> calls)
    {
        page.Heading("Calls");
        var rows = calls.ConvertAll(call => (Call: call, Cells: CallsView.Cells(call)));
        int[] used = [.. Enumerable.Range(0, CallsView.Headers.Length).Where(column => rows.Exists(row => row.Cells[column].Length > 0))];
        HtmlCell Cell(TraceCall call, string[] cells, int column) => CallsView.Headers[column] switch
        {
            "Call" => new HtmlCell(cells[column], LinkTo: IdOf(call)),
            "Outcome" => Outcome(call),
            _ => cells[column],
        };

        page.Table(
            used.Select(column => CallsView.Headers[column]), rows.Select(row => used.Select(column => Cell(row.Call, row.Cells, column))));
        if (_outcomes.Values.Sum() > calls.Count)
            page.Paragraph(
                $"The page holds {calls.Count} of the calls. Choose others with --call-ref, --number, --channel or --cause.",
                Emphasis.Muted);
    }
}
