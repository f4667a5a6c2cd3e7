using IsdnStack.Certify.Config;
using IsdnStack.Pbx.Audio;
using IsdnStack.Trace;

namespace IsdnStack.Exchange;

/// <summary>Reads an exchange's TOML file. Every mistake is an <see cref="InvalidDataException"/> with the file, line and fix.</summary>
internal static class ExchangeFile
{
    private const int MostTrunks = 64;
    private const int MaxFileLength = 1 << 20;

    /// <summary>A commented file that runs as it is.</summary>
    public static string Sample
    {
        get
        {
            using var reader = new StreamReader(typeof(ExchangeFile).Assembly.GetManifestResourceStream("exchange.toml")!);
            return reader.ReadToEnd();
        }
    }

    /// <param name="path">The file; null for an exchange without one.</param>
    /// <param name="defaults">What the command line says.</param>
    public static ExchangePlan Load(string? path, TrunkDefaults defaults)
    {
        string text = path is null ? "" : TextFileReader.ReadAllText(path, MaxFileLength);
        return path is not null && string.IsNullOrWhiteSpace(text)
            ? throw new SourceLine(path, 1).Mistake("The file is empty.", "'isdn exchange --sample' prints one to start from.")
            : Read(TomlSection.Parse(text, path ?? ""), defaults);
    }

    public static ExchangePlan Read(TomlSection file, TrunkDefaults defaults)
    {
        var (exchange, tests) = (file.Section("exchange"), ReadTests(file.Section("tests")));
        var routes = new RouteReader(tests);
        var trunks = ReadTrunks(file, defaults, routes);
        var plan = new ExchangePlan(trunks, routes.Read(file, trunks), tests)
        {
            Tones = exchange["tones"]?.AsChoice([.. ToneZone.All.Select(zone => (zone.Country, zone))]),
            AnswerTimeout = exchange["answer_timeout"]?.AsDelay() ?? TimeSpan.FromMinutes(2),
            Records = exchange["call_records"] is { } records ? RecordsOf(records) : null,
        };
        file.RejectUnknownKeys();
        return plan;
    }

    private static List<PlannedTrunk> ReadTrunks(TomlSection file, TrunkDefaults defaults, RouteReader routes)
    {
        var reader = new TrunkReader(defaults, file.Section("timers"));
        var sections = file.Sections("trunk");
        if (sections.ElementAtOrDefault(MostTrunks) is { } extra)
            throw extra.Where.Mistake($"An exchange has at most {MostTrunks} trunks.", "Share them among several exchanges.");
        if (sections.Count > 0 && defaults.Lines.Count > 0)
            throw sections[0].Where.Mistake("The file names its own lines.", "Leave out --line and --add-line, or remove every [[trunk]].");

        var trunks = sections.Count > 0 ? [.. sections.Select(reader.Read)] : reader.FromCommandLine();
        for (int i = 0; i < trunks.Count; i++)
            routes.AddNumbersOf(trunks[i], sections.ElementAtOrDefault(i)?["numbers"]?.Where ?? file.Section("tests").Where);
        return trunks;
    }

    private static TestPlan ReadTests(TomlSection tests) => new(
        tests["prefix"]?.AsDigits(8) ?? "99",
        tests["slow_answer"]?.AsDelay() ?? TimeSpan.FromSeconds(20),
        tests["call_back"]?.AsDelay() ?? TimeSpan.FromSeconds(2),
        tests["charge_interval"] is { } interval ? WholeSeconds(interval) : TimeSpan.FromSeconds(5),
        tests["announcement"] is { } announcement ? ClipOf(announcement) : null);

    private static TimeSpan WholeSeconds(TomlValue value) => value.AsDelay() is var time && time.Ticks % TimeSpan.TicksPerSecond == 0
        ? time
        : throw value.Where.Mistake($"'{value.Key}' has a fraction of a second.", "Give whole seconds, such as \"5s\".");

    private static string RecordsOf(TomlValue value)
    {
        string path = value.AsNewFile();
        return Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".JSONL"
            ? path
            : throw value.Where.Mistake("The format of the call records is not clear from the name.", "End it in .csv or .jsonl.");
    }

    private static AudioClip ClipOf(TomlValue value)
    {
        string path = value.AsPath();
        try
        {
            return AudioClip.Load(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw value.Where.Mistake(error.Message, "Name a WAV file, or remove the line.");
        }
    }
}
