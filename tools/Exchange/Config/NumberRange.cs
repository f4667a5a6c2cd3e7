using IsdnStack.Certify.Config;

namespace IsdnStack.Exchange;

/// <summary>Turns a range such as 5550100-5550149 into the patterns that take just its numbers.</summary>
internal static class NumberRange
{
    private const int MaxDigits = 32;

    /// <summary>What is not written as a range is a pattern already.</summary>
    public static IReadOnlyList<string> Patterns(string text)
    {
        if (text.Contains('[', StringComparison.Ordinal) || text.Split('-', StringSplitOptions.TrimEntries) is not [var first, var last])
            return [text];

        bool isRange = first.Length is > 0 and <= MaxDigits && first.Length == last.Length && (first + last).All(char.IsAsciiDigit)
            && string.CompareOrdinal(first, last) <= 0;
        return isRange
            ? [.. Cover("", first, last)]
            : throw new FormatException(
                $"{Spelling.Quote(text)} is not a range. Write both ends in full, as 5550100-5550149, or a number without a dash.");
    }

    private static IEnumerable<string> Cover(string start, string first, string last)
    {
        if (first.All(digit => digit == '0') && last.All(digit => digit == '9'))
            return [start + new string('X', first.Length)];

        var (lowest, highest) = (new string('0', first.Length - 1), new string('9', first.Length - 1));
        return Enumerable.Range(first[0], last[0] - first[0] + 1).SelectMany(digit =>
            Cover(start + (char)digit, digit == first[0] ? first[1..] : lowest, digit == last[0] ? last[1..] : highest));
    }
}
