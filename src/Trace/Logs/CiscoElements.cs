using System.Text;
using System.Text.RegularExpressions;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>Cisco prints the names and contents of elements, so identifiers and lengths are put back.</summary>
internal static partial class CiscoElements
{
    /// <summary>Appends the elements that follow a message's header, and returns whether they could all be read.</summary>
    public static bool Add(List<byte> octets, long line, string body, TextOutput output, ref int used)
    {
        bool isWhole = true, hasBearer = false;
        body = body[..End().Match(body, used).Index];
        foreach (Match element in Element().Matches(body, used))
        {
            long elementLine = line + body.AsSpan(0, element.Index).Count('\n');
            var gap = body.AsSpan(used..element.Index);
            if (SentenceEnd().IsMatch(gap) && NameAtMargin().IsMatch(gap))
            {
                output.NoteOnce(elementLine, "This element stands in prose, so it is not taken as a part of the message above.");
                break;
            }

            string before = LogText.Squash(gap[Math.Max(0, gap.Length - 60)..]);
            if (element.Groups["single"].Success)
            {
                octets.Add(LogNames.SingleOctetElement(LogText.Squash(element.ValueSpan), before));
            }
            else if (LogNames.CiscoElement(before) is { } identifier && Content(element) is { } content)
            {
                octets.AddRange([identifier, (byte)content.Length, .. content]);
                hasBearer |= identifier is (byte)ElementId.BearerCapability or (byte)ElementId.LowLayerCompatibility;
            }
            else
            {
                output.Report(
                    elementLine, "An element is left out of its message: its name is not known, or its content is not whole hex or text.");
                isWhole = false;
            }

            used = element.Index + element.Length;
        }

        if (!isWhole || hasBearer || !BearerDecode().IsMatch(body.AsSpan(0, Math.Min(body.Length, used + 120))))
            return isWhole;
        output.Report(line, "The Bearer capability is left out of this message: the log has its decode, but not its line of hex.");
        return false;
    }

    private static byte[] Encode(string text) => (text.Any(letter => letter > 0xFF) ? Encoding.UTF8 : Encoding.Latin1).GetBytes(text);

    private static byte[]? Content(Match element)
    {
        List<byte> content = [];
        foreach (string value in element.Groups["value"].Captures.Select(capture => capture.Value))
        {
            if (value[0] == '\'')
                content.AddRange(Encode(BreakInNumber().Replace(value[1..^1], "").Replace('\n', ' ')));
            else if (LogText.Octets(LogText.Squash(value).AsSpan(2)) is { } octets)
                content.AddRange(octets);
            else
                return null;
        }

        return element.Groups["value"].Success && content.Count <= byte.MaxValue ? [.. content] : null;
    }

    // Hex goes on after a line break only if the next line holds nothing else before its comma, its dash or its end.
    [GeneratedRegex("""
        (?<single> S\n?e\n?n\n?d\n?i\n?n\n?g\s+C\n?o\n?m\n?p\n?l\n?e\n?t\n?e | More\s+Data | Shift\s+to\s+Codeset\s+[0-7] )
        | (?<=\s)i\s*=\s*(?:
            (?<value> 0\n?x\n?\w*(?:\n[0-9A-F]+(?=,|\ -|\ *\n))* | '(?:[^\n]*?|[^\n']*\n[^\n']*)'(?=[,"<\s]|$) )
            (?:\s*,\s*(?=0\n?x|')|(?!\s*,\s*(?:0\n?x|'))) )*
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Element();

    // "debug isdn events" repeats elements after the name of an event, in codings of its own.
    [GeneratedRegex(@"\bHOST_[A-Z]{3}|$")]
    private static partial Regex End();

    [GeneratedRegex(@"\n[^=\n]*(?:\p{Ll}{2}[.?]\s+\p{Lu}|。)")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"\n\p{L}[\p{L} /-]*$")]
    private static partial Regex NameAtMargin();

    [GeneratedRegex(@"Transfer\s+Capability\s+=")]
    private static partial Regex BearerDecode();

    [GeneratedRegex(@"(?<=^[0-9*#]*)\n(?=[0-9*#]*$)")]
    private static partial Regex BreakInNumber();
}
