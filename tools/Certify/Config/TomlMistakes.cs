using System.Text.RegularExpressions;

namespace IsdnStack.Certify.Config;

/// <summary>Adds the fix to the parser's syntax errors, by looking at the line for the mistakes that people make.</summary>
internal static partial class TomlMistakes
{
    private const int LongestMessage = 160;

    public static InvalidDataException Explain(string text, SourceLine where, string parserMessage)
    {
        string line = text.Split('\n').ElementAtOrDefault((int)where.Number - 1)?.Trim() ?? "";
        string problem = parserMessage[..Math.Min(parserMessage.Length, LongestMessage)].TrimEnd('.', ' ');
        return where.Mistake($"This is not valid TOML: {problem}.", FixFor(line, parserMessage));
    }

    private static string FixFor(string line, string parserMessage) => line switch
    {
        _ when parserMessage.Contains("already defined", StringComparison.Ordinal) => "Remove one of the two.",
        _ when line.AsSpan().ContainsAny("\u201c\u201d\u2018\u2019") => "Use straight double quotes.",
        _ when line.AsSpan().ContainsAny("\u00a0\u200b\u3000") => "Retype the spaces of this line: one is not an ordinary space.",
        _ when line.StartsWith('[') => "Write a table's name as [name], on a line of its own.",
        _ when !line.Contains('=', StringComparison.Ordinal) => "Write key = value, or start a comment with #.",
        _ when line.Count(letter => letter == '"') % 2 == 1 => "Close the quotes.",
        _ when line.Contains('\\', StringComparison.Ordinal) => "Put text that holds a backslash in single quotes.",
        _ when BareValue().Match(line) is { Success: true } bare => $"Put text in quotes: {bare.Groups[1]} = \"{bare.Groups[2]}\"",
        _ => "Write key = \"text\", a number, true or false.",
    };

    [GeneratedRegex("""^([\w.-]{1,40})\s*=\s*(?!(?i:true|false)$)([^"'\[{#\s][^"#]{0,60}?)\s*(#.*)?$""")]
    private static partial Regex BareValue();
}
