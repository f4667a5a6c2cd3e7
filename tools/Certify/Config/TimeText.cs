using System.Globalization;

namespace IsdnStack.Certify.Config;

/// <summary>Times as people write and read them.</summary>
internal static class TimeText
{
    private const int LongestDays = 40;

    private static readonly (string Suffix, double Seconds)[] Units =
        [("ms", 0.001), ("s", 1), ("min", 60), ("m", 60), ("h", 3600), ("", 1)];

    /// <summary>A time such as 500ms, 20s, 2m or 1h. A bare number is seconds.</summary>
    public static TimeSpan Parse(string text)
    {
        const NumberStyles Plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite;
        var (suffix, seconds) = Units.First(unit => text.EndsWith(unit.Suffix, StringComparison.OrdinalIgnoreCase));
        if (!double.TryParse(text[..^suffix.Length], Plain, CultureInfo.InvariantCulture, out double count) || !double.IsFinite(count))
            throw new FormatException($"{Spelling.Quote(text)} is not a time. Write it as 500ms, 20s, 2m or 1h.");

        return count * seconds <= TimeSpan.FromDays(LongestDays).TotalSeconds
            ? TimeSpan.FromSeconds(count * seconds)
            : throw new FormatException($"{Spelling.Quote(text)} is longer than the limit of {LongestDays} days.");
    }

    public static string InSeconds(this TimeSpan time) => FormattableString.Invariant($"{time.TotalSeconds:0.###} s");

    /// <summary>To the second: 45 s, 7 min 05 s.</summary>
    public static string Rounded(this TimeSpan time) =>
        time.TotalMinutes < 1 ? $"{time.Seconds} s" : $"{(int)time.TotalMinutes} min {time.Seconds:00} s";
}
