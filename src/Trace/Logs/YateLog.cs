using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>Yate's messages and frames, each between two rules. Only with extended-debug do they hold their octets.</summary>
internal sealed partial class YateLog(TextOutput output) : LogDialect
{
    private const string NoOctets = "This Yate log names messages without their content; set extended-debug=yes to log the octets.";

    public override string MarkerPattern { get; } =
        $@"(?:{LogText.Loose("Received")}|{LogText.Loose("Sending")})\s+(?:{LogText.Loose("message")}|{LogText.Loose("frame")})\s+\(";

    public override int Read(LogEntry entry, string body)
    {
        var block = Block().Match(LogText.WithoutPrefixes(body));
        if (!block.Success)
            return 0;

        // The two layers are components of one link, such as "trunk1/Q921" and "trunk1/Q931".
        string? link = Component().Match(LogText.Squash(entry.Prefix)) is { Success: true } component ? component.Groups[1].Value : null;
        bool isFrame = entry.Marker.EndsWith("frame(", StringComparison.Ordinal);
        string text = block.Groups["text"].Value;
        byte[] octets = [.. Dump().Matches(text).SelectMany(dump => LogText.Octets(dump.Groups[1].ValueSpan) ?? [])];
        var frame = entry.ToFrame(isFrame ? TraceLayer.Lapd : TraceLayer.Q931, octets, entry.Marker[0] == 'S', link);
        if (isFrame && octets.Length == 0)
            output.NoteOnce(entry.Line, NoOctets, isLoss: true);
        else if (!isFrame && MessageHeader().Match(text) is { Success: true } header)
            AddMessage(frame with { IsPartial = !block.Groups["end"].Success }, header);
        else if (isFrame)
            output.Add(frame with { IsPartial = !block.Groups["end"].Success });
        else if (text.Contains("CallRef", StringComparison.Ordinal))
            output.Report(entry.Line, "The message is skipped: its name or call reference cannot be read.");

        if (!block.Groups["end"].Success)
            output.Report(entry.Line, "The entry is cut short: the rule that should end it is missing.");
        return block.Length;
    }

    private void AddMessage(TraceFrame message, Match header)
    {
        if (message.Octets.IsEmpty && LogNames.TypeOctet(header.Groups["name"].Value.Trim()) is { } type)
        {
            output.NoteOnce(message.Line, NoOctets, isLoss: true);
            byte[] reference = header.Groups["reference"].Success
                ? LogText.CallReference(2, LogText.Number(header.Groups["reference"]), header.Groups["from"].Value == "false")
                : [0];
            message = message with { Octets = (byte[])[8, .. reference, type], IsPartial = true };
        }

        if (message.Octets.IsEmpty)
            output.Report(message.Line, "The message is skipped: its type is not known.");
        else
            output.AddMessage(message, frameMayFollow: message.Direction == TraceDirection.Sent);
    }

    [GeneratedRegex(@"^[\w\n]{1,24}\):?[^-]{0,200}?-----(?<text>.*?)(?:(?<end>-----)|$)", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"<([^<>:/]+)[^<>]*>$")]
    private static partial Regex Component();

    [GeneratedRegex(@"(?<name>[A-Z][A-Z ]{3,30})[^A-Z\[]{0,200}"
        + @"\[(?:Dummy|From\s+initiator=(?<from>true|false)\s+CallRef=(?<reference>[0-9]{1,5}))")]
    private static partial Regex MessageHeader();

    [GeneratedRegex(@"(?:CallRef=[0-9]+\]|reference\]|type=[0-9]+\)|dump:)((?:\s+[0-9a-f]\n?[0-9a-f](?=\s))+)")]
    private static partial Regex Dump();
}
