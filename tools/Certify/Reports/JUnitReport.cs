using System.Globalization;
using System.Xml;

namespace IsdnStack.Certify;

/// <summary>
/// JUnit XML for a build server: a suite for each group. An inconclusive case is an error, and one that was not run is skipped.
/// </summary>
internal static class JUnitReport
{
    public static void Write(Stream stream, RunRecord run)
    {
        var done = run.Results.Select(result => result.Id).ToHashSet();
        var notRun = run.Planned.Where(id => !done.Contains(id))
            .Select(id => new CaseResult(id, "", "", Verdict.Skipped, "The run was interrupted."));
        List<CaseResult> results = [.. run.Results, .. notRun];

        using var xml = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, Encoding = new System.Text.UTF8Encoding(false) });
        xml.WriteComment($" {RunRecord.Scope} ");
        WriteStart(xml, "testsuites", "isdn certify", results);
        foreach (var group in results.GroupBy(result => Selection.GroupOf(result.Id)))
        {
            WriteStart(xml, "testsuite", group.Key, [.. group]);
            foreach (var result in group)
                WriteCase(xml, result, group.Key);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    private static void WriteStart(XmlWriter xml, string element, string name, List<CaseResult> results)
    {
        xml.WriteStartElement(element);
        xml.WriteAttributeString("name", Safe(name));
        xml.WriteAttributeString("tests", $"{results.Count}");
        foreach (var (attribute, verdict) in new[] { ("failures", Verdict.Fail), ("errors", Verdict.Inconclusive),
            ("skipped", Verdict.Skipped) })
            xml.WriteAttributeString(attribute, $"{results.Count(result => result.Verdict == verdict)}");
        WriteTime(xml, results.Sum(result => result.Duration.TotalSeconds));
    }

    private static void WriteCase(XmlWriter xml, CaseResult result, string group)
    {
        xml.WriteStartElement("testcase");
        xml.WriteAttributeString("name", Safe(result.Id));
        xml.WriteAttributeString("classname", Safe(group));
        WriteTime(xml, result.Duration.TotalSeconds);
        if (result.Verdict != Verdict.Pass)
        {
            xml.WriteStartElement(result.Verdict switch { Verdict.Fail => "failure", Verdict.Inconclusive => "error", _ => "skipped" });
            xml.WriteAttributeString("message", Safe(result.Reason));
            xml.WriteEndElement();
        }

        xml.WriteElementString("system-out", string.Join('\n', result.Remarks.Prepend($"{result.Clause}: {result.Purpose}").Select(Safe)));
        xml.WriteEndElement();
    }

    private static void WriteTime(XmlWriter xml, double seconds) =>
        xml.WriteAttributeString("time", seconds.ToString("0.000", CultureInfo.InvariantCulture));

    private static string Safe(string text) =>
        string.Concat(SafeText.Escape(text).EnumerateRunes()
            .Select(rune => rune.Value is 0xFFFE or 0xFFFF ? System.Text.Rune.ReplacementChar : rune));
}
