using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>Yate's messages and frames, each between two rules. Only with extended-debug do they hold their octets.</summary>
internal sealed partial class YateLog(TextOutput output) : LogDialect
{
    private const string NoOctets = "This Yate log names messages without their content; set extended-debug=yes to log the octets.";
    private const string Rule = "-----";

    public override string MarkerPattern { get; } =
        $@"(?:{LogText.Loose("Received")}|{LogText.Loose("Sending")})\s+(?:{LogText.Loose("message")}|{LogText.Loose("frame")})\s+\("
        + @"|\[(?=From\s+initiator=|cic=[0-9])";

    // A message's own header starts an entry only where the paste has left out the line and the rule above it.
    public override bool Holds(ReadOnlySpan<char> body, ReadOnlySpan<char> rest) => rest[0] == '[' && body.Count(Rule) == 1
        && !body.Contains("CallRef=", StringComparison.Ordinal) && !body.Contains("cic=", StringComparison.Ordinal);

    public override int Read(LogEntry entry, string body)
    {
        if (entry.Marker == "[")
            return ReadExcerpt(entry, body);

        var block = Block().Match(LogText.WithoutPrefixes(body));
        if (!block.Success)
            return 0;

        // The two layers are components of one link, such as "trunk1/Q921" and "trunk1/Q931".
        string? link = Component().Match(LogText.Squash(entry.Prefix)) is { Success: true } component ? component.Groups[1].Value : null;
        bool isFrame = entry.Marker.EndsWith("frame(", StringComparison.Ordinal);
        var frame = entry.ToFrame(isFrame ? TraceLayer.Lapd : TraceLayer.Q931, [], entry.Marker[0] == 'S', link);
        Add(frame with { IsPartial = !block.Groups["end"].Success }, block.Groups["text"].Value);
        if (!block.Groups["end"].Success)
            output.Report(entry.Line, "The entry is cut short: the rule that should end it is missing.");
        return block.Length;
    }

    private int ReadExcerpt(LogEntry entry, string body)
    {
        var end = ExcerptEnd().Match(body);
        string text = $"{LastName().Match(entry.Prefix).Value}[{LogText.WithoutPrefixes(body[..end.Index])}\n";
        Add(entry.ToFrame(TraceLayer.Q931, [], isSent: null, link: null) with { IsPartial = end.Value.Contains('.') }, text);
        return end.Index;
    }

    private void Add(TraceFrame frame, string text)
    {
        byte[] octets = [.. Dump().Matches(text).SelectMany(dump => LogText.Octets(dump.Groups[1].ValueSpan) ?? [])];
        frame = frame with { Octets = octets };
        if (frame.Layer == TraceLayer.Lapd && octets.Length == 0)
            output.NoteOnce(frame.Line, NoOctets, isLoss: true);
        else if (frame.Layer == TraceLayer.Lapd)
            output.Add(frame);
        else if (MessageHeader().Match(text) is { Success: true } header)
            AddMessage(frame, header);
        else if (IsupHeader().Match(text) is { Success: true } isup)
            AddIsup(frame, isup);
        else if (text.Contains("CallRef", StringComparison.Ordinal) || text.Contains("cic=", StringComparison.Ordinal))
            output.Report(frame.Line, "The message is skipped: its name, call reference or circuit cannot be read.");
    }

    // Some types have no octets to show; the others are whole only with extended-debug.
    private void AddIsup(TraceFrame parameters, Match header)
    {
        string name = header.Groups["name"].Value;
        bool lacksOctets = parameters.Octets.IsEmpty
            && FrameShape.Judge(TraceLayer.Isup, [0, 0, LogNames.IsupTypeOctet(name) ?? 0]) != Fit.Whole;
        if (lacksOctets)
            output.NoteOnce(parameters.Line, NoOctets, isLoss: true);
        output.AddIsup(parameters with { IsPartial = lacksOctets }, LogText.Number(header.Groups["cic"]), name);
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

    [GeneratedRegex(@"\b(?<name>[A-Z]{3,4})\s+\[cic=(?<cic>[0-9]{1,5})\s")]
    private static partial Regex IsupHeader();

    [GeneratedRegex(@"[A-Z][A-Z ]{2,30}\s*$")]
    private static partial Regex LastName();

    [GeneratedRegex(@"-----|\n\s*\[?\.\.\.|$")]
    private static partial Regex ExcerptEnd();

    [GeneratedRegex(@"(?:CallRef=[0-9]+\]|label=[0-9:\n-]+\]|reference\]|type=[0-9]+\)|dump:)((?:\s+[0-9a-f]\n?[0-9a-f](?=\s))+)")]
    private static partial Regex Dump();
}
