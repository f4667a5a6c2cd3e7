using System.Text.Json;
using IsdnStack.Certify.Config;

namespace IsdnStack.Certify;

/// <summary>
/// The run so far, one JSON object a line: first the set-up and the plan, then each result as it comes. It is only ever appended to,
/// so a run that is killed loses no more than the case under way.
/// </summary>
internal sealed class Journal : IDisposable
{
    /// <summary>Raised only for a change that an earlier release would misread. A new member needs none.</summary>
    private const int Format = 1;

    private readonly FileStream _file;

    private Journal(string path, FileMode mode) => _file = new FileStream(path, mode, FileAccess.Write, FileShare.None, bufferSize: 0);

    public static Journal Start(string path, RunRecord run)
    {
        var journal = new Journal(path, FileMode.Create);
        journal.Write(json =>
        {
            json.WriteNumber("format", Format);
            json.WriteString("setup", run.Setup);
            json.WriteStartArray("planned");
            foreach (string id in run.Planned)
                json.WriteStringValue(id);
            json.WriteEndArray();
        });
        return journal;
    }

    /// <summary>Reads an earlier run into <paramref name="run"/>, and opens its journal for more.</summary>
    public static Journal Continue(string path, ref RunRecord run)
    {
        if (!File.Exists(path))
            throw new InvalidDataException($"{path} does not exist, so there is no run to go on with. Give --report the folder of one.");

        // A line without its end was being written when the run was killed.
        byte[] octets = File.ReadAllBytes(path);
        int whole = Array.LastIndexOf(octets, (byte)'\n') + 1;
        run = Read(System.Text.Encoding.UTF8.GetString(octets, 0, whole).Split('\n')[..^1], path, run);
        var journal = new Journal(path, FileMode.Open);
        journal._file.SetLength(whole);
        journal._file.Position = whole;
        return journal;
    }

    public void Add(CaseResult result) => Write(json => ResultJson.WriteCaseWithSteps(json, result));

    public void Dispose() => _file.Dispose();

    private static RunRecord Read(string[] lines, string path, RunRecord run)
    {
        if (ReadLine(lines.FirstOrDefault(""), new SourceLine(path, 1), json => json.GetProperty("format").GetInt32()) > Format)
            throw new SourceLine(path, 1).Mistake("That run was saved by a later release.", "Go on with that release, or start a new run.");

        var (setup, planned) = ReadLine(lines[0], new SourceLine(path, 1), json =>
            (json.GetProperty("setup").GetString(), json.GetProperty("planned").EnumerateArray().Select(id => $"{id}").ToList()));
        if (setup != run.Setup)
            throw new SourceLine(path, 1).Mistake("That run had another set-up.", $"Give {setup}, or start a new run.");

        Dictionary<string, CaseResult> latest = [];

        // An editor may leave a blank line where a damaged one was removed.
        foreach (var (index, line) in lines.Index().Skip(1).Where(each => !string.IsNullOrWhiteSpace(each.Item)))
        {
            var result = ReadLine(line, new SourceLine(path, index + 1), ResultJson.ReadCase);
            latest[result.Id] = result;
        }

        return run with { Planned = planned, Results = [.. planned.Select(latest.GetValueOrDefault).OfType<CaseResult>()] };
    }

    private static T ReadLine<T>(string line, SourceLine where, Func<JsonElement, T> read)
    {
        try
        {
            return read(JsonElement.Parse(line.TrimStart('\ufeff')));
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException
            or ArgumentException or OverflowException)
        {
            throw where.Mistake("This line is not as the tester wrote it.", "Remove it, or start a new run.");
        }
    }

    private void Write(Action<Utf8JsonWriter> writeProperties)
    {
        using var line = new MemoryStream();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }

        line.WriteByte((byte)'\n');
        line.WriteTo(_file);
    }
}
