using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>Reads text that a mail program or a terminal may have wrapped anywhere.</summary>
internal static partial class LogText
{
    /// <summary>A pattern for these words with any white space between them, and a line break anywhere within them.</summary>
    public static string Loose(string words) =>
        string.Join(@"\s+", words.Split(' ').Select(word => string.Join(@"\n?", word.Select(letter => Regex.Escape(letter.ToString())))));

    public static string Squash(ReadOnlySpan<char> text)
    {
        var kept = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (!char.IsWhiteSpace(letter))
                kept.Append(letter);
        }

        return kept.ToString();
    }

    /// <summary>The octets of hex with any white space in it; null if it holds anything else.</summary>
    public static byte[]? Octets(ReadOnlySpan<char> hex) =>
        Squash(hex) is var digits && digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit) ? Convert.FromHexString(digits) : null;

    /// <summary>Reads hex, in groups of any width and over several lines, up to a count of octets or else the first other word.</summary>
    public static byte[] LeadingOctets(string text, int most, out int end)
    {
        var digits = new StringBuilder();
        end = 0;
        for (var group = HexGroup().Match(text); group.Success && digits.Length < 2 * most; group = group.NextMatch())
        {
            digits.Append(group.Groups[1].ValueSpan);
            end = group.Index + group.Length;
        }

        return Convert.FromHexString(digits.ToString(0, Math.Min(digits.Length & ~1, 2 * most)));
    }

    public static int Number(Group digits) => int.Parse(Squash(digits.ValueSpan), CultureInfo.InvariantCulture);

    /// <summary>Blanks the time and tag that a logger has put before each line of an entry. The length stays the same.</summary>
    public static string WithoutPrefixes(string body) => LinePrefix().Replace(body, prefix => new string(' ', prefix.Length));

    /// <summary>The octets of a call reference, length first.</summary>
    public static byte[] CallReference(int length, int value, bool isToOriginator)
    {
        byte[] octets = new byte[1 + length];
        octets[0] = (byte)length;
        for (int i = length; i > 0; i--, value >>= 8)
            octets[i] = (byte)value;
        if (length > 0)
            octets[1] = (byte)((octets[1] & 0x7F) | (isToOriginator ? 0x80 : 0));
        return octets;
    }

    [GeneratedRegex(@"\G\s*([0-9A-Fa-f]+)(?![\w:]|[./-]\w)")]
    private static partial Regex HexGroup();

    [GeneratedRegex(@"(?<=\n)[\[*]?(?:[A-Z][a-z]{2} +\d+ |[\d/-]{10}[ T])?\d\d:\d\d:\d\d[\d.,:+Z\]-]*(?: .{0,70}?(?:\[\d+\]|\.c):)?")]
    private static partial Regex LinePrefix();
}
