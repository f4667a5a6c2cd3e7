using System.Globalization;
using IsdnStack.Core;
using Microsoft.Extensions.Configuration;

namespace IsdnStack.Pbx;

/// <summary>Reads one configuration section without reflection. A mistake is noted with its key, and reading goes on.</summary>
internal sealed class Settings(IConfiguration section, List<string> problems)
{
    private const int LongestValue = 1024;

    private readonly List<string> _known = [];

    public string Path => (section as IConfigurationSection)?.Path ?? "The configuration";

    public string Key => ((IConfigurationSection)section).Key;

    public bool IsEmpty => !section.GetChildren().Any();

    public static int Integer(string text, int least, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : throw new FormatException($"'{text}' is not a whole number from {least} to {most}.");

    public static bool Flag(string text) => bool.TryParse(text, out bool value) ? value : throw Unlisted(text, ["true", "false"]);

    /// <summary>A time with a unit, as the command line has it, or in the way of other .NET settings.</summary>
    public static TimeSpan Time(string text) =>
        text.Equals("infinite", StringComparison.OrdinalIgnoreCase) ? Timeout.InfiniteTimeSpan
        : TimeSpan.TryParseExact(text, @"hh\:mm\:ss\.FFFFFFF", CultureInfo.InvariantCulture, out var time)
            || TimeSpan.TryParseExact(text, @"hh\:mm\:ss", CultureInfo.InvariantCulture, out time) ? time
        : Durations.Parse(text);

    /// <summary>A member's name in any case, with or without dashes and underscores. Numbers are refused.</summary>
    public static T Choice<T>(string text)
        where T : struct, Enum
    {
        string[] names = Enum.GetNames<T>();
        string bare = string.Concat(text.Split('-', '_'));
        return names.Contains(bare, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(bare, ignoreCase: true) : throw Unlisted(text, names);
    }

    public void Report(string problem) => problems.Add($"{Path}: {problem}");

    /// <summary>Hands on a key's value, if it has one. The action refuses a value by throwing.</summary>
    public void Read(string key, Action<string> take) => Child(key).ReadValue(take);

    /// <summary>The keys under a key, whose names are the user's own.</summary>
    public IEnumerable<Settings> Each(string key) => Child(key).Children();

    /// <summary>The values of an array, or of one text with commas.</summary>
    public List<string> List(string key)
    {
        List<string> values = [];
        var child = Child(key);
        foreach (var item in child.IsEmpty ? [child] : child.Children())
            item.ReadValue(text => values.AddRange(text.Split(',', StringSplitOptions.TrimEntries)));
        return values;
    }

    public Settings Child(string key)
    {
        _known.Add(key);
        return new Settings(section.GetSection(key), problems);
    }

    public void ReadValue(Action<string> take)
    {
        string? text = ((IConfigurationSection)section).Value;
        try
        {
            if (!IsEmpty)
                Report("it must be one value, not a list or a section.");
            else if (text?.Length > LongestValue)
                Report($"a value has at most {LongestValue} characters, not {text.Length}.");
            else if (text is not null)
                take(text.Trim());
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            Report(error.Message);
        }
    }

    /// <summary>Ends the reading of a section: any key that was not asked for is a mistake.</summary>
    public void RefuseOtherKeys()
    {
        RefuseValue($"the keys {string.Join(", ", _known)}");
        foreach (var child in section.GetChildren().Where(child => !_known.Contains(child.Key, StringComparer.OrdinalIgnoreCase)))
            problems.Add($"{child.Path}: there is no such setting. Use {string.Join(", ", _known)}.");
    }

    private static FormatException Unlisted(string text, string[] allowed) => new($"'{text}' is not one of {string.Join(", ", allowed)}.");

    private IEnumerable<Settings> Children()
    {
        RefuseValue("an entry for each");
        return section.GetChildren().Select(child => new Settings(child, problems));
    }

    private void RefuseValue(string content)
    {
        if (section is IConfigurationSection { Value.Length: > 0 })
            Report($"it must be a section with {content}, not a value.");
    }
}
