using System.Globalization;

namespace IsdnStack.Cli;

/// <summary>Parsers for <see cref="CommandExtensions.ParsedBy"/>.</summary>
internal static class Values
{
    private const int LongestDays = 40;

    private static readonly (string Suffix, double Seconds)[] Units = [("ms", 0.001), ("s", 1), ("min", 60), ("m", 60), ("h", 3600), ("", 1)];

    /// <summary>A time such as 500ms, 20s, 2m or 1h. A bare number is seconds.</summary>
    public static TimeSpan Duration(string text)
    {
        var (suffix, seconds) = Units.First(unit => text.EndsWith(unit.Suffix, StringComparison.OrdinalIgnoreCase));
        if (!TryReadNumber(text[..^suffix.Length], out double count))
            throw new FormatException($"'{text}' is not a time. Write it as 500ms, 20s, 2m or 1h.");

        return count * seconds <= TimeSpan.FromDays(LongestDays).TotalSeconds
            ? TimeSpan.FromSeconds(count * seconds)
            : throw new FormatException($"'{text}' is longer than the limit of {LongestDays} days.");
    }

    public static int Integer(string text, int least, int most = int.MaxValue) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : throw new FormatException($"'{text}' is not a whole number from {least} to {most}.");

    public static double Positive(string text) =>
        TryReadNumber(text, out double value) && value > 0 ? value : throw new FormatException($"'{text}' is not a number above zero.");

    private static bool TryReadNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite, CultureInfo.InvariantCulture, out value)
        && double.IsFinite(value);
}
