using System.Text;
using IsdnStack.Trace;

namespace IsdnStack.Certify;

/// <summary>The folder of a run: the journal and the captures as the cases end, and the three reports at the end.</summary>
internal sealed class ReportFolder : IDisposable
{
    private const string JournalName = "journal.jsonl";
    private const string Captures = "captures";
    private const string PageName = "report.html";
    private const string JsonName = "report.json";
    private const string JUnitName = "junit.xml";

    private readonly string _folder;
    private readonly Journal _journal;
    private readonly Dictionary<string, CaseResult> _latest;
    private readonly RunRecord _run;

    private ReportFolder(string folder, Journal journal, RunRecord run)
    {
        (_folder, _journal, _run) = (folder, journal, run);
        _latest = run.Results.ToDictionary(result => result.Id);
        Directory.CreateDirectory(Path.Combine(folder, Captures));
    }

    public string PagePath => Path.Combine(_folder, PageName);

    public RunRecord Run => _run with { Results = [.. _run.Planned.Select(_latest.GetValueOrDefault).OfType<CaseResult>()] };

    /// <summary>Starts a run, in place of any that the folder holds.</summary>
    public static ReportFolder Create(string folder, RunRecord run)
    {
        Directory.CreateDirectory(folder);
        var reports = new ReportFolder(folder, Journal.Start(Path.Combine(folder, JournalName), run), run);
        foreach (string name in new[] { PageName, JsonName, JUnitName }.Concat(run.Planned.Select(CaptureOf)))
            File.Delete(Path.Combine(folder, name));
        return reports;
    }

    /// <summary>Goes on with the run that the folder holds.</summary>
    public static ReportFolder Open(string folder, RunRecord run) =>
        new(folder, Journal.Continue(Path.Combine(folder, JournalName), ref run), run);

    /// <summary>The capture's path within the folder; null if the case sent nothing.</summary>
    public static string? CaptureOf(CaseResult result) => result.Steps.OfType<FrameStep>().Any() ? CaptureOf(result.Id) : null;

    /// <summary>Whether the case is part of the run and has no result yet.</summary>
    public bool IsOutstanding(string id) => _run.Planned.Contains(id) && !_latest.ContainsKey(id);

    public bool HasFailed(string id) => _latest.GetValueOrDefault(id)?.Verdict is Verdict.Fail or Verdict.Inconclusive;

    public void Add(CaseResult result)
    {
        _latest[result.Id] = result;
        _journal.Add(result);
        if (CaptureOf(result) is not { } name)
            return;

        var capture = new PcapWriter(Path.Combine(_folder, name), new PcapWriterOptions { WaitWhenFull = true });
        using (capture)
        {
            foreach (var frame in result.Frames(_run.Bench.TesterSide))
                capture.Write(frame);
        }

        if (capture.Error is { } error)
            throw error;
    }

    public void WriteReports(string? survey)
    {
        var run = Run with { Survey = survey };
        Replace(JsonName, stream => ResultJson.WriteReport(stream, run));
        Replace(JUnitName, stream => JUnitReport.Write(stream, run));
        Replace(PageName, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
            HtmlReport.Write(writer, run);
        });
    }

    public void Dispose() => _journal.Dispose();

    private static string CaptureOf(string id) => $"{Captures}/{id}.pcap";

    /// <summary>A report appears whole or not at all.</summary>
    private void Replace(string name, Action<Stream> write)
    {
        string path = Path.Combine(_folder, name);
        using (var stream = File.Create($"{path}.part"))
            write(stream);
        File.Move($"{path}.part", path, overwrite: true);
    }
}
