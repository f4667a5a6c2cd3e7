using System.Globalization;
using IsdnStack.Certify.Config;
using IsdnStack.Trace;
using static IsdnStack.Certify.CaseSection;

namespace IsdnStack.Certify;

/// <summary>The report for people. On paper, the cases that did not pass are given in full and the others as one line each.</summary>
internal sealed class HtmlReport
{
    private const string ByClause = "Summary by clause";

    private readonly TextWriter _writer;
    private readonly HtmlPage _page;
    private readonly RunRecord _run;

    private HtmlReport(TextWriter writer, RunRecord run)
    {
        (_writer, _run) = (writer, run);
        string name = run.Bench.Statement.Name;
        string subject = name.Length > 0 ? name : $"The {run.Bench.EquipmentSide.SnakeCase()} side on {run.Line}";
        _page = new HtmlPage(writer, "ISDN conformance report", subject);
        writer.Write($"<style>\n{Resources.Text("report.css")}</style>\n");
    }

    public static void Write(TextWriter writer, RunRecord run)
    {
        var report = new HtmlReport(writer, run);
        report.Summary();
        report.Findings();
        report.Clauses();
        report.Cases();
        report._page.Finish($"{RunRecord.Scope} Written by isdn certify {RunRecord.Version}.");
    }

    private static HtmlCell Tally(Verdict verdict, int count) => count == 0 ? "0" : Badge(verdict, $"{count}");

    private static HtmlCell Link(CaseResult result) => new(result.Id, LinkTo: result.Id);

    /// <summary>Puts 5.8.10 after 5.8.9.</summary>
    private static string ClauseOrder(string clause) => string.Join('.', clause.Split(' ', '.').Select(part => part.PadLeft(4)));

    private void Summary()
    {
        var (bench, statement) = (_run.Bench, _run.Bench.Statement);
        string started = _run.Started?.ToString("yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture) ?? "Not started";
        _page.Paragraph(RunRecord.Scope, Emphasis.Muted);
        if (_run.NotRun > 0)
            _page.Paragraph($"The run was interrupted: {_run.NotRun} of its {_run.Planned.Count} cases were not run.", Emphasis.Warning);
        string[] labels = ["passed", "failed", "inconclusive", "skipped"];
        _page.Figures(labels.Zip(Enum.GetValues<Verdict>().Select(verdict => Tally(verdict, _run.Count(verdict)))));
        _page.Facts(
            ("Equipment", $"{bench.EquipmentSide} side, {_run.SwitchName}, {bench.Span}, on {_run.Line}"),
            ("Run", $"{started}, {_run.Duration.Rounded()}"),
            ("Actions", $"{_run.Means} {_run.Survey}"),
            ("Limits", $"Timers within {statement.TolerancePercent} % and {statement.Latency.InSeconds()}; a reaction within "
                + $"{statement.Response.InSeconds()}; silence for {statement.Quiet.InSeconds()}"),
            ("Declared", Declared(statement)),
            ("Go to", new HtmlCell(ByClause, LinkTo: ByClause)));
    }

    private static string Declared(Statement statement)
    {
        string[] claims =
        [
            .. statement.Capabilities.OrderBy(each => each.Key)
                .Select(each => $"{(each.Value ? "" : "no ")}{each.Key.SnakeCase()}"),
            .. statement.Timers.OrderBy(each => each.Key)
                .Select(each => each.Value is { } value ? $"{each.Key} {value}" : $"no {each.Key}"),
        ];
        return claims.Length > 0 ? string.Join(", ", claims) : "Nothing; the standard's default values apply";
    }

    /// <summary>One departure fails the same case in many states, and one obstacle stops many preambles: those share a row.</summary>
    private void Findings()
    {
        var failures = With(Verdict.Fail).GroupBy(result => (result.Clause, Selection.WithoutState(result.Id)));
        Table("What to fix", ["Clause", "Case", "Required", "Observed"], failures.Select(same => Finding([.. same])));

        var unsettled = With(Verdict.Inconclusive).GroupBy(result => result.Reason);
        Table("Inconclusive", ["Cases", "First case", "Reason"],
            unsettled.Select(same => new HtmlCell[] { $"{same.Count()}", Link(same.First()), same.Key }));

        var remarks = _run.Results.SelectMany(result => result.Remarks.Select(remark => (Remark: remark, Result: result)))
            .DistinctBy(each => each.Remark);
        Table("Allowed, but worth knowing", ["Clause", "Case", "Remark"],
            remarks.Select(each => new HtmlCell[] { each.Result.Clause, Link(each.Result), each.Remark }));

        var skipped = With(Verdict.Skipped).GroupBy(result => result.Reason).OrderByDescending(same => same.Count());
        Table("Not tested", ["Cases", "Reason"], skipped.Select(same => new HtmlCell[] { $"{same.Count()}", same.Key }));
    }

    private IEnumerable<CaseResult> With(Verdict verdict) => _run.Results.Where(result => result.Verdict == verdict);

    private static HtmlCell[] Finding(CaseResult[] same)
    {
        string others = string.Join(", ", same.Skip(1).Select(result => result.Id.Split('.')[^1]));
        string observed = same[0].Decisive?.Observed ?? same[0].Reason;
        return [same[0].Clause, Link(same[0]), same[0].Purpose, others.Length > 0 ? $"{observed}; also fails in {others}" : observed];
    }

    private void Clauses()
    {
        var clauses = _run.Results.GroupBy(result => result.Clause).OrderBy(same => ClauseOrder(same.Key), StringComparer.Ordinal);
        Table(ByClause, ["Clause", "Subject", "Passed", "Failed", "Inconclusive", "Skipped"], clauses.Select(same => (HtmlCell[])
        [
            new(same.Key, LinkTo: (same.FirstOrDefault(IsProblem) ?? same.First()).Id), ClauseTitles.Of(same.Key),
            .. Enum.GetValues<Verdict>().Select(verdict => Tally(verdict, same.Count(result => result.Verdict == verdict))),
        ]));
    }

    private void Cases()
    {
        if (_run.Results.Any(IsProblem))
            _page.Heading("Failed and inconclusive cases");
        foreach (var result in _run.Results.Where(IsProblem))
            Within("case problem", () => Draw(_page, _run.Bench, result));

        Within("screen", () =>
        {
            foreach (var group in _run.Results.Where(result => !IsProblem(result)).GroupBy(result => Selection.GroupOf(result.Id)))
            {
                _page.Heading($"Passed and skipped: {group.Key}");
                foreach (var result in group)
                    Within("case", () => Draw(_page, _run.Bench, result));
            }
        });

        Within("index", () => Table("Every case", ["Case", "Clause", "Purpose", "Verdict"],
            _run.Results.Select(result => new HtmlCell[] { result.Id, result.Clause, result.Purpose, Badge(result.Verdict) })));
    }

    private void Table(string heading, string[] headers, IEnumerable<HtmlCell[]> rows)
    {
        if (rows.ToList() is not { Count: > 0 } list)
            return;

        _page.Heading(heading, id: heading == ByClause ? ByClause : null);
        _page.Table(headers, list);
    }

    private void Within(string classes, Action write)
    {
        _writer.Write($"<div class=\"{classes}\">");
        write();
        _writer.Write("</div>\n");
    }
}
