using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>FreeTDM's Sangoma ISDN traces: a decode, in which elements may have hex of their own, and last the whole frame.</summary>
internal sealed partial class FreeTdmLog(TextOutput output) : LogDialect
{
    public override string MarkerPattern { get; } =
        $@"{LogText.Loose("FRAME")}\s+(?:{LogText.Loose("INCOMING")}|{LogText.Loose("OUTGOING")})";

    public override bool Holds(ReadOnlySpan<char> body, ReadOnlySpan<char> rest) => rest is ['[', ' ' or '\n', ..];

    public override int Read(LogEntry entry, string body)
    {
        var source = Source().Match(LogText.Squash(entry.Prefix));
        if (!source.Success)
            return 0;

        body = LogText.WithoutPrefixes(body);
        bool isLapd = source.Groups[1].Value == "2";
        foreach (Match bracket in Bracket().Matches(body))
        {
            if (body.AsSpan(0, bracket.Index).TrimEnd("> \n").EndsWith("Undecoded", StringComparison.Ordinal))
                continue;
            if (LogText.Octets(bracket.Groups[1].ValueSpan) is not { } octets)
                break;

            // Generic digits has a bracket too, which lacks its last octet. A message is longer than its second octet would allow.
            if (!isLapd && octets is [_, var length, ..] && length >= octets.Length - 2)
                continue;

            bool isSent = entry.Marker.EndsWith("OUTGOING", StringComparison.Ordinal);
            var frame = entry.ToFrame(isLapd ? TraceLayer.Lapd : TraceLayer.Q931, octets, isSent, source.Groups[2].Value);
            if (isLapd)
                output.Add(frame);
            else
                output.AddMessage(frame, frameMayFollow: isSent);
            return bracket.Index + bracket.Length;
        }

        output.Report(entry.Line, "The frame is skipped: the hex in brackets that should end it is missing or damaged.");
        return body.Length;
    }

    [GeneratedRegex(@"\[SNGISDNQ9([23])1\]([^\]]{1,64})$")]
    private static partial Regex Source();

    [GeneratedRegex(@"\[(\s[^\[\]]*)\]")]
    private static partial Regex Bracket();
}
