using IsdnStack.Certify.Config;
using IsdnStack.Trace;

namespace IsdnStack.Certify;

/// <summary>
/// Reads the user's own cases. Every mistake is an <see cref="InvalidDataException"/> with the file, the line and the fix.
/// </summary>
internal static class ScenarioFile
{
    private const int MaxFileLength = 1 << 20;
    private const int MaxLineLength = 4000;
    private const int MaxIdLength = 80;

    public static IReadOnlyList<TestCase> Load(IEnumerable<string> paths, Bench bench)
    {
        Dictionary<string, Script> scripts = new(StringComparer.OrdinalIgnoreCase);
        foreach (var script in paths.SelectMany(path => Read(TextFileReader.ReadAllText(path, MaxFileLength), path, bench)))
        {
            if (!scripts.TryAdd(script.Id, script))
                throw script.Where.Mistake($"The id '{script.Id}' is taken by {scripts[script.Id].Where}.", "Give each case its own.");
        }

        return [.. scripts.Values.Select(script => script.Finish())];
    }

    public static List<Script> Read(string text, string file, Bench bench)
    {
        List<Script> scripts = [];
        foreach (var (index, line) in text.Split('\n').Index())
        {
            var where = new SourceLine(file, index + 1);
            where.Run(() => Add(line, where, scripts, bench));
        }

        return scripts.Count > 0
            ? scripts
            : throw new SourceLine(file, 1).Mistake("The file has no steps.", "Start with a line such as: send SETUP");
    }

    private static void Add(string line, SourceLine where, List<Script> scripts, Bench bench)
    {
        if (line.Length > MaxLineLength)
            throw new FormatException($"The line is longer than {MaxLineLength} characters. Shorten it.");

        var words = new Words(line);
        if (words.IsEmpty)
            return;

        if (words.Skip("case"))
        {
            scripts.Add(new Script(Id(words.Take("an id")), where, bench));
            words.End();
            return;
        }

        if (scripts.Count == 0)
            scripts.Add(new Script(IdFrom(where.File), where, bench));
        scripts[^1].Add(words, where);
    }

    private static bool FitsAnId(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_';

    /// <summary>An id names the case's capture, so it must be a plain file name everywhere.</summary>
    private static string Id(string text) =>
        text.Length is > 0 and <= MaxIdLength && char.IsAsciiLetterOrDigit(text[0]) && text.All(FitsAnId)
        ? text
        : throw new FormatException(
            $"{Spelling.Quote(text)} is not an id. Use up to {MaxIdLength} letters, digits, dots and hyphens; start with a letter.");

    private static string IdFrom(string file) =>
        string.Concat(Path.GetFileNameWithoutExtension(file).Select(letter => FitsAnId(letter) ? letter : '-').Take(MaxIdLength))
            .TrimStart('.', '-', '_') is { Length: > 0 } id ? id : "scenario";
}
