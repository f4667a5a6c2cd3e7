using System.Text;
using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>Cisco IOS "debug isdn q931". It prints names and contents, so identifiers and lengths are put back.</summary>
internal sealed partial class CiscoLog(TextOutput output) : LogDialect
{
    public override string MarkerPattern => @"(?:R\n?X\s*<\n?-|T\n?X\s*-\n?>)(?=\s*(?:[A-F]\n?)*[G-Z_])";

    public override int Read(LogEntry entry, string body)
    {
        var header = Header().Match(body);
        if (!header.Success && Layer2().IsMatch(body))
        {
            output.NoteOnce(entry.Line, "The lines of \"debug isdn q921\" are passed over; those of \"debug isdn q931\" are read.");
            return body.Length;
        }

        string name = LogText.Squash(header.Groups["name"].ValueSpan);
        byte discriminator = header.Success ? (byte)LogText.Number(header.Groups["pd"]) : default;
        if (!header.Success || LogNames.TypeOctet(name, discriminator) is not { } type)
        {
            output.Report(entry.Line, header.Success
                ? $"The message is skipped: the type '{name}' is not known."
                : "The message is skipped: its header should look like \"SETUP pd = 8  callref = 0x0007\".");
            return 0;
        }

        byte[] reference = LogText.Octets(header.Groups["reference"].ValueSpan) ?? [];
        List<byte> octets = [discriminator, (byte)reference.Length, .. reference, type];
        int used = header.Length;
        bool isWhole = AddElements(octets, entry, body, ref used);
        string? link = Interface().Matches(entry.Prefix) is [.., var last] ? LogText.Squash(last.Groups[1].ValueSpan).TrimEnd(':') : null;
        output.Add(entry.ToFrame(TraceLayer.Q931, [.. octets], entry.Marker[0] == 'T', link) with { IsPartial = !isWhole });
        return used;
    }

    private static byte[]? Content(Match element)
    {
        List<byte> content = [];
        foreach (string value in element.Groups["value"].Captures.Select(capture => capture.Value))
        {
            if (value[0] == '\'')
                content.AddRange(Encoding.Latin1.GetBytes(BreakInNumber().Replace(value[1..^1], "").Replace('\n', ' ')));
            else if (LogText.Octets(LogText.Squash(value).AsSpan(2)) is { } octets)
                content.AddRange(octets);
            else
                return null;
        }

        return content.Count is > 0 and <= byte.MaxValue ? [.. content] : null;
    }

    private bool AddElements(List<byte> octets, LogEntry entry, string body, ref int used)
    {
        bool isWhole = true;
        foreach (Match element in Element().Matches(body, used))
        {
            string before = LogText.Squash(body.AsSpan(Math.Max(used, element.Index - 60)..element.Index));
            if (element.Groups["single"].Success)
            {
                octets.Add(LogNames.SingleOctetElement(LogText.Squash(element.ValueSpan), before));
            }
            else if (LogNames.CiscoElement(before) is { } identifier && Content(element) is { } content)
            {
                octets.AddRange([identifier, (byte)content.Length, .. content]);
            }
            else
            {
                long line = entry.Line + body.AsSpan(0, element.Index).Count('\n');
                output.Report(
                    line, "An element is left out of its message: its name is not known, or its content is not whole hex or text.");
                isWhole = false;
            }

            used = element.Index + element.Length;
        }

        return isWhole;
    }

    [GeneratedRegex("""
        ^\s*(?<name>[A-Z_\n]{3,30}?)\s*p\n?d\s*=\s*(?<pd>[0-9]{1,3})\s+c\n?a\n?l\n?l\n?r\n?e\n?f\s*=\s*
        (?:0\n?x(?<reference>(?:\n?[0-9A-Fa-f]){4}(?=\s|$)|(?:\n?[0-9A-Fa-f]){2}(?=\s|$))|N/A|\(null\))
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Header();

    [GeneratedRegex(@"^\s*\w+\s+sapi")]
    private static partial Regex Layer2();

    [GeneratedRegex(@"I\n?S\n?D\n?N\s+([A-Z][\w/:.\n-]*?):?\s+(?:Q\n?9\n?3\n?1\n?:\s*)?$")]
    private static partial Regex Interface();

    // Hex goes on after a line break only if the next line holds nothing else before its comma, its dash or its end.
    [GeneratedRegex("""
        (?<single> S\n?e\n?n\n?d\n?i\n?n\n?g\s+C\n?o\n?m\n?p\n?l\n?e\n?t\n?e | More\s+Data | Shift\s+to\s+Codeset\s+[0-7] )
        | (?<=\s)i\s*=\s*(?:
            (?<value> 0\n?x\n?\w*(?:\n[0-9A-F]+(?=,|\ -|\ *\n))* | '(?:[^\n]*?|[^\n']*\n[^\n']*)'(?=,|\s|$) )
            (?:\s*,\s*(?=0\n?x|')|(?!\s*,\s*(?:0\n?x|'))) )*
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Element();

    [GeneratedRegex(@"(?<=^[0-9*#]*)\n(?=[0-9*#]*$)")]
    private static partial Regex BreakInNumber();
}
