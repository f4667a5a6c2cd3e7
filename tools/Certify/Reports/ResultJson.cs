using System.Text.Json;
using IsdnStack.Trace;

namespace IsdnStack.Certify;

/// <summary>Results as JSON: the line of --json, report.json, and the journal's entries.</summary>
internal static class ResultJson
{
    public static void WriteCase(Utf8JsonWriter json, CaseResult result)
    {
        json.WriteString("id", result.Id);
        json.WriteString("clause", result.Clause);
        json.WriteString("verdict", result.Verdict.SnakeCase());
        json.WriteString("purpose", result.Purpose);
        json.WriteString("reason", result.Reason.Length == 0 ? null : result.Reason);
        json.WriteString("expected", result.Decisive?.Expected);
        json.WriteString("observed", result.Decisive?.Observed);
        json.WriteStartArray("remarks");
        foreach (string remark in result.Remarks)
            json.WriteStringValue(remark);
        json.WriteEndArray();
        json.WriteString("start_time", result.Started.UtcDateTime);
        json.WriteNumber("seconds", Math.Round(result.Duration.TotalSeconds, 3));
    }

    public static void WriteCaseWithSteps(Utf8JsonWriter json, CaseResult result)
    {
        WriteCase(json, result);
        json.WriteStartArray("steps");
        foreach (var step in result.Steps)
            WriteStep(json, step);
        json.WriteEndArray();
    }

    public static CaseResult ReadCase(JsonElement json) =>
        new(Text(json, "id"), Text(json, "clause"), Text(json, "purpose"), Member<Verdict>(json, "verdict"), Text(json, "reason"))
        {
            Started = json.GetProperty("start_time").GetDateTimeOffset(),
            Duration = Seconds(json, "seconds"),
            Remarks = [.. json.GetProperty("remarks").EnumerateArray().Select(remark => $"{remark}")],
            Steps = [.. json.GetProperty("steps").EnumerateArray().Select(ReadStep)],
        };

    public static void WriteReport(Stream stream, RunRecord run)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        json.WriteString("scope", RunRecord.Scope);
        json.WriteString("tester_version", RunRecord.Version);
        json.WriteString("equipment", run.Bench.Statement.Name);
        json.WriteString("equipment_side", run.Bench.EquipmentSide.SnakeCase());
        json.WriteString("switch", run.SwitchName);
        json.WriteString("span", run.Bench.Span.SnakeCase());
        json.WriteString("line", run.Line);
        json.WriteStartObject("summary");
        foreach (var verdict in Enum.GetValues<Verdict>())
            json.WriteNumber(verdict.SnakeCase(), run.Count(verdict));
        json.WriteNumber("not_run", run.NotRun);
        json.WriteEndObject();
        json.WriteStartArray("cases");
        foreach (var result in run.Results)
        {
            json.WriteStartObject();
            WriteCase(json, result);
            json.WriteString("capture", ReportFolder.CaptureOf(result));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteStep(Utf8JsonWriter json, Step step)
    {
        json.WriteStartObject();
        json.WriteString("stage", step.Stage.SnakeCase());
        json.WriteNumber("offset_seconds", Math.Round(step.At.TotalSeconds, 6));
        switch (step)
        {
            case FrameStep frame:
                json.WriteString("direction", frame.Direction.SnakeCase());
                json.WriteString("hex", Convert.ToHexStringLower(frame.Octets));
                break;
            case NoteStep note:
                json.WriteString("note", note.Text);
                break;
            case CheckStep check:
                json.WriteString("expected", check.Expected);
                json.WriteString("observed", check.Observed);
                json.WriteBoolean("passed", check.Passed);
                break;
        }

        json.WriteEndObject();
    }

    private static Step ReadStep(JsonElement json)
    {
        var (stage, at) = (Member<Stage>(json, "stage"), Seconds(json, "offset_seconds"));
        if (json.TryGetProperty("hex", out _))
            return new FrameStep(stage, at, Member<TraceDirection>(json, "direction"), Convert.FromHexString(Text(json, "hex")));
        return json.TryGetProperty("note", out _)
            ? new NoteStep(stage, at, Text(json, "note"))
            : new CheckStep(stage, at, Text(json, "expected"), Text(json, "observed"), json.GetProperty("passed").GetBoolean());
    }

    private static string Text(JsonElement json, string name) => json.GetProperty(name).GetString() ?? "";

    private static TimeSpan Seconds(JsonElement json, string name) => TimeSpan.FromSeconds(json.GetProperty(name).GetDouble());

    private static T Member<T>(JsonElement json, string name)
        where T : struct, Enum => Enum.Parse<T>(Text(json, name), ignoreCase: true);
}
