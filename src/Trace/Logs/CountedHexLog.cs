using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>Logs that put a label and a length before plain hex: Dialogic Diva, mISDN's loghex and innovaphone.</summary>
internal sealed partial class CountedHexLog(TextOutput output) : LogDialect
{
    private const int LongestFrame = 999;
    private const int OctetsInRow = 16;

    public override string MarkerPattern { get; } = string.Join('|',
        @"\b(?:D|SIG)-[RXx]\([0-9]{3}\)",
        @"DTRC:(?=\s*[0-9A-F]{2}\s)",
        @"(?:DATA|ECHO)\s+(?:IND|REQ)\s+id=[0-9a-f]{8}\s+[0-9]{1,3}\s+bytes",
        @"data\([0-9]{1,3}\),FALC\S*");

    public override int Read(LogEntry entry, string body)
    {
        var count = Count().Match(entry.Marker);
        int length = count.Success ? LogText.Number(count) : LongestFrame;
        body = LogText.WithoutPrefixes(body);
        byte[] octets = entry.Marker[0] == 'd' ? Rows(body, length, out int used) : LogText.LeadingOctets(body, length, out used);
        var (layer, isSent) = entry.Marker switch
        {
            ['S', _, _, _, var way, ..] => (TraceLayer.Q931, way != 'R'),
            ['D', '-', var way, ..] => (TraceLayer.Lapd, way != 'R'),
            ['D', 'A', _, _, var primitive, ..] => (TraceLayer.Lapd, primitive == 'R'),
            ['E', ..] => (TraceLayer.Lapd, true),
            _ => (FrameShape.Detect(octets).Layer == TraceLayer.Q931 ? TraceLayer.Q931 : TraceLayer.Lapd, (bool?)null),
        };
        var frame = entry.ToFrame(layer, octets, isSent, link: null);
        output.AddCounted(frame with { Time = frame.Time ?? CardTime(entry.Prefix) }, count.Success ? length : octets.Length);
        return used;
    }

    // Each row ends in a text column, which can look like hex.
    private static byte[] Rows(string body, int length, out int used)
    {
        List<byte> octets = [];
        for (used = 0; octets.Count < length;)
        {
            int next = octets.Count == 0 ? 0 : body.IndexOf('\n', used), wanted = Math.Min(OctetsInRow, length - octets.Count);
            if (next < 0)
                break;

            byte[] row = LogText.LeadingOctets(body[next..], wanted, out int end);
            octets.AddRange(row);
            used = next + end;
            if (row.Length < wanted)
                break;
        }

        return [.. octets];
    }

    private static DateTimeOffset? CardTime(string prefix) => Uptime().Match(prefix) is { Success: true, Groups: var parts }
        ? DateTimeOffset.UnixEpoch + new TimeSpan(0, LogText.Number(parts[1]), 0, LogText.Number(parts[2]), LogText.Number(parts[3]))
        : null;

    [GeneratedRegex(@"(?<=\(|id=.{8})[0-9]{1,3}")]
    private static partial Regex Count();

    // A Diva card counts hours, seconds and milliseconds from its start.
    [GeneratedRegex(@"\b([0-9]{1,5}):([0-9]{4}):([0-9]{3}) - $")]
    private static partial Regex Uptime();
}
