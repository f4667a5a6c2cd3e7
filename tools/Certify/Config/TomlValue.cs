using System.Globalization;

namespace IsdnStack.Certify.Config;

/// <summary>A value of a TOML file that knows its line. Each conversion refuses another type and says what to write.</summary>
internal sealed record TomlValue(string Key, object Content, SourceLine Where)
{
    public string AsText() =>
        Content as string ?? throw Where.Mistake($"'{Key}' must be text.", "Put the value in double quotes.");

    public bool AsFlag() =>
        Content as bool? ?? throw Where.Mistake($"'{Key}' must be true or false.", $"Write {Key} = true, without quotes.");

    public int AsInteger(int least, int most) => Content is long number && number >= least && number <= most
        ? (int)number
        : throw Where.Mistake($"'{Key}' is out of range or not a whole number.", $"Give one from {least} to {most}, without quotes.");

    /// <summary>Text such as "20s", or a number of seconds.</summary>
    public TimeSpan AsTime() =>
        Where.Parse(() => Durations.Parse(Content is long or double ? Convert.ToString(Content, CultureInfo.InvariantCulture)! : AsText()));

    /// <summary>Text, read by a parser whose <see cref="FormatException"/> says the problem and the fix.</summary>
    public T As<T>(Func<string, T> parse) => Where.Parse(() => parse(AsText().Trim()));

    public T AsChoice<T>(params (string Word, T Value)[] choices)
    {
        string text = AsText().Trim();
        int index = Array.FindIndex(choices, choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? choices[index].Value
            : throw Where.Mistake($"'{Key}' cannot be {Spelling.Quote(text)}.", Spelling.Suggest(text, choices.Select(each => each.Word)));
    }

    public IReadOnlyList<TomlValue> AsList() =>
        Content as List<TomlValue> ?? throw Where.Mistake($"'{Key}' must be a list.", $"Write {Key} = [...], or [[{Key}]] for tables.");

    public TomlSection AsSection() =>
        Content as TomlSection ?? throw Where.Mistake($"'{Key}' must be a table.", $"Write [{Key}] on a line of its own, then its keys.");
}
