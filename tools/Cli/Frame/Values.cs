using System.Globalization;
using IsdnStack.Core;

namespace IsdnStack.Cli;

/// <summary>Parsers for <see cref="CommandExtensions.ParsedBy"/>.</summary>
internal static class Values
{
    public static TimeSpan Duration(string text) => Durations.Parse(text);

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
