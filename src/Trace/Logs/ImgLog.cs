using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>The SS7 part of a Dialogic IMG call trace: the label and circuit in words, then the type's name and the rest in hex.</summary>
internal sealed partial class ImgLog(TextOutput output) : LogDialect
{
    public override string MarkerPattern => @"(?:SENT|RCVD):\s+STK:|CIC:(?=\s+[0-9]{5}\s+\(0x)";

    public override bool Holds(ReadOnlySpan<char> body, ReadOnlySpan<char> rest) =>
        rest.StartsWith("CIC:") && !body.Contains("(0x", StringComparison.Ordinal);

    public override int Read(LogEntry entry, string body)
    {
        var message = Message().Match(LogText.WithoutPrefixes(body));
        if (!message.Success || LogText.Octets(message.Groups["hex"].ValueSpan) is not { } octets)
        {
            output.Report(entry.Line, "The message is skipped: after its CIC should come its name and hex, as in \"RLC [00]\".");
            return body.Length;
        }

        // Circuits are numbered for each pair of exchanges, so the far one names the link.
        bool? isSent = entry.Marker[0] == 'C' ? null : entry.Marker[0] == 'S';
        var far = PointCode().Matches(message.Value).FirstOrDefault(code => code.Value[0] == (isSent == true ? 'D' : 'O'));
        var parameters = entry.ToFrame(TraceLayer.Isup, octets, isSent, far?.Groups[1].Value);
        output.AddIsup(parameters, LogText.Number(message.Groups["cic"]), message.Groups["name"].Value);
        return message.Length;
    }

    [GeneratedRegex(@"^.{0,400}?(?<cic>[0-9]{5})\s+\(0x[0-9A-Fa-f]+\)\s*(?<name>[A-Z]{3,4})\s*\[(?<hex>[^\]]*)\]", RegexOptions.Singleline)]
    private static partial Regex Message();

    [GeneratedRegex(@"[DO]PC:\s+([0-9-]+)")]
    private static partial Regex PointCode();
}
