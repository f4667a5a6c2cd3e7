using IsdnStack.Certify.Config;
using IsdnStack.Pbx;

namespace IsdnStack.Exchange;

/// <summary>The kinds of value that an exchange's file has.</summary>
internal static class TomlValues
{
    /// <summary>The items of a list that is not empty, or the value itself.</summary>
    public static IReadOnlyList<TomlValue> AsItems(this TomlValue value) => value.Content switch
    {
        List<TomlValue> { Count: 0 } => throw value.Where.Mistake($"'{value.Key}' is an empty list.", "Fill it, or remove the line."),
        List<TomlValue> items => items,
        _ => [value],
    };

    public static TimeSpan AsDelay(this TomlValue value) => value.AsTime() is { TotalMilliseconds: >= 1, TotalDays: <= 1 } time
        ? time
        : throw value.Where.Mistake($"'{value.Key}' is out of range.", "Give 1ms to 24h.");

    public static string AsDigits(this TomlValue value, int most) => value.As(text =>
        text.Length > 0 && text.Length <= most && text.All(char.IsAsciiDigit)
        ? text
        : throw new FormatException($"'{value.Key}' cannot be {Spelling.Quote(text)}. Give 1 to {most} digits, without + or spaces."));

    /// <summary>The rules that take a pattern, a range, or a list of them.</summary>
    public static IEnumerable<NumberRule> AsNumbers(this TomlValue value) =>
        value.AsItems().SelectMany(item => item.As(NumberRange.Patterns).Select(pattern => item.Checked(() => new NumberRule(pattern))));

    public static string AsPath(this TomlValue value) => value.As(text => text.Length > 0 && !text.Contains('\0', StringComparison.Ordinal)
        ? Path.GetFullPath(Path.Combine(Path.GetDirectoryName(value.Where.File) ?? "", text))
        : throw new FormatException($"'{value.Key}' names no file. Name one, or remove the line."));

    /// <summary>The path of a file that is to be written.</summary>
    public static string AsNewFile(this TomlValue value) => value.AsPath() switch
    {
        var path when Directory.Exists(path) => throw value.Where.Mistake($"{path} is a folder.", "Name a file."),
        var path when !Directory.Exists(Path.GetDirectoryName(path)) =>
            throw value.Where.Mistake($"There is no folder {Path.GetDirectoryName(path)}.", "Create it, or name another."),
        var path when path == Path.GetFullPath(value.Where.File) => throw value.Where.Mistake("That is this file.", "Name another."),
        var path => path,
    };

    /// <summary>Gives this value's line to a library's complaint, which says the problem and the fix.</summary>
    public static T Checked<T>(this TomlValue value, Func<T> use) => value.Where.Checked(use);

    public static T Checked<T>(this SourceLine where, Func<T> use)
    {
        try
        {
            return where.Parse(use);
        }
        catch (ArgumentException error)
        {
            throw where.Mistake(error.Message.Replace($" (Parameter '{error.ParamName}')", "", StringComparison.Ordinal), "");
        }
    }
}
