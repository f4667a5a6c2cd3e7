using System.Globalization;

namespace IsdnStack.Core;

/// <summary>Reads a length of time as people write it in settings.</summary>
internal static class Durations
{
    private const int LongestDays = 40;

    private static readonly (string Suffix, double Seconds)[] Units =
        [("ms", 0.001), ("s", 1), ("min", 60), ("m", 60), ("h", 3600), ("", 1)];

    /// <summary>A time such as 500ms, 20s, 2m or 1h, of at most 40 days. A bare number is seconds.</summary>
    /// <exception cref="FormatException">It is anything else.</exception>
    public static TimeSpan Parse(string text)
    {
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite;
        var (suffix, seconds) = Units.First(unit => text.EndsWith(unit.Suffix, StringComparison.OrdinalIgnoreCase));
        if (!double.TryParse(text[..^suffix.Length], Style, CultureInfo.InvariantCulture, out double count) || !double.IsFinite(count))
            throw new FormatException($"'{text}' is not a time. Write it as 500ms, 20s, 2m or 1h.");
        return count * seconds <= TimeSpan.FromDays(LongestDays).TotalSeconds
            ? TimeSpan.FromSeconds(count * seconds)
            : throw new FormatException($"'{text}' is longer than the limit of {LongestDays} days.");
    }
}
