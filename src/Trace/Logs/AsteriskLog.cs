using System.Text.RegularExpressions;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>
/// libpri's debug output, as Asterisk's "pri set debug" prints it: a header in words and each element in hex, or whole frames.
/// The lines of several spans may be interleaved, so each span builds its own message.
/// </summary>
internal sealed partial class AsteriskLog(TextOutput output) : LogDialect
{
    private const int MaxSpans = 1024;

    private readonly Dictionary<string, Span> _spans = [];

    public override string MarkerPattern { get; } = string.Join('|',
        LogText.Loose("Protocol Discriminator:"),
        LogText.Loose("Call Ref: len="),
        $@"{LogText.Loose("Message")}\s+[Tt]\n?{LogText.Loose("ype:")}",
        LogText.Loose("DL-DATA request"),
        LogText.Loose("Informational frame:"),
        LogText.Loose("Supervisory frame:"),
        LogText.Loose("Unnumbered frame:"),
        @"\[(?<=[<>]\s{0,4}\[)(?=\s{0,3}[0-9a-f]\n?[0-9a-f][\s\]])");

    public override int Read(LogEntry entry, string body)
    {
        var span = SpanOf(entry.Prefix);
        switch (entry.Marker[0])
        {
            case 'D':
                Close(span);
                span.IsOnlyQueued = true;
                return 0;
            case 'P':
                Open(span, entry, body);
                return 0;
            case 'C':
                AddCallReference(span, body);
                return 0;
            case 'M':
                AddType(span, entry, body);
                return 0;
            case 'I' or 'S' or 'U':
                AddFrameInWords(span, entry, body);
                return 0;
            default:
                return AddBracket(span, entry, body);
        }
    }

    public override void Finish()
    {
        foreach (var span in _spans.Values)
        {
            Close(span);
            span.Carrier.Flush(output);
        }
    }

    // Mail quoting has gone by now, and a leading ">" with it, so only "<" can be relied on.
    private static bool IsSent(LogEntry entry) => !entry.Prefix.TrimEnd().EndsWith('<') && !WrappedAfterReceived().IsMatch(entry.Prefix);

    private static string Start(string body) => LogText.Squash(body.AsSpan(0, Math.Min(body.Length, 120)));

    [GeneratedRegex(@"<\s*\n> $")]
    private static partial Regex WrappedAfterReceived();

    [GeneratedRegex(@"Span:([0-9]{1,4})[<>]*(?:TEI=[0-9]+)?$")]
    private static partial Regex SpanLabel();

    [GeneratedRegex(@"(?:^|\n|[:\]] )([0-9]{1,3})\s+[<>]\s*(?:TEI=[0-9]+\s+)?$")]
    private static partial Regex BareSpanNumber();

    [GeneratedRegex(@"^[^()]{0,40}\((\n?(?:[0-9]\n?){1,3})\)\s*l\n?e\n?n\n?=\s*([0-9]{1,4})(?:\n([0-9]{1,2})(?=\n))?")]
    private static partial Regex Discriminator();

    [GeneratedRegex(@"^([0-4])\(reference(-?[0-9]{1,9})/0x[0-9A-Fa-f]+\)\((Sentto|Terminator)?")]
    private static partial Regex Reference();

    [GeneratedRegex(@"^[^()]{0,40}\(([0-9]{1,3})\)")]
    private static partial Regex MessageType();

    [GeneratedRegex(@"Type:\s+(CPE|NET)\]")]
    private static partial Regex NodeType();

    [GeneratedRegex(@"Time: [0-9]{10}\.[0-9]{6}")]
    private static partial Regex TimeLine();

    private Span SpanOf(string prefix)
    {
        var label = SpanLabel().Match(LogText.Squash(prefix));
        string number = (label.Success ? label : BareSpanNumber().Match(prefix)).Groups[1].Value;
        if (!_spans.TryGetValue(number, out var span))
            _spans[_spans.Count < MaxSpans ? number : ""] = span = new Span(number == "" ? null : $"span {number}");
        return span;
    }

    private void Open(Span span, LogEntry entry, string body)
    {
        bool isOnlyQueued = span.IsOnlyQueued;
        Close(span);
        var match = Discriminator().Match(body);
        if (!match.Success)
        {
            output.Report(entry.Line, "The message is skipped: its first line should end like \"Q.931 (8)  len=9\".");
            return;
        }

        span.IsOnlyQueued = isOnlyQueued;
        span.Header = entry;
        span.Length = int.Parse(match.Groups[2].Value + match.Groups[3].Value, provider: null);
        span.Octets.Add((byte)LogText.Number(match.Groups[1]));
    }

    private static void AddCallReference(Span span, string body)
    {
        if (span.Octets.Count == 1 && Reference().Match(Start(body)) is { Success: true } match)
            span.Octets.AddRange(
                LogText.CallReference(LogText.Number(match.Groups[1]), LogText.Number(match.Groups[2]), match.Groups[3].Success));
    }

    private void AddType(Span span, LogEntry entry, string body)
    {
        if (MessageType().Match(Start(body)) is not { Success: true } match)
            return;

        if (span.Header is null)
        {
            output.Report(entry.Line, "The message is skipped: its \"Protocol Discriminator\" line is missing.");
        }
        else if (span.Octets is [_, var referenceLength, ..] && span.Octets.Count == 2 + referenceLength)
        {
            span.Octets.Add((byte)LogText.Number(match.Groups[1]));
            span.HasType = true;
            if (span.IsOnlyQueued || span.Octets.Count >= span.Length)
                Close(span);
        }
    }

    // Switchvox stamps a frame on a line of its own, after the octets.
    private DateTimeOffset? TimeAfter(string body) =>
        TimeLine().Match(body) is { Success: true } line ? output.Clock.Read(LogClock.FindStamp(line.Value)) : null;

    // The words come after the octets, or alone if the debug level leaves those out.
    private void AddFrameInWords(Span span, LogEntry entry, string body)
    {
        Close(span);
        span.Carrier.Flush(output);
        if (span.HasShownOctets)
        {
            span.HasShownOctets = false;
        }
        else if (AsteriskFrameWords.Read(body) is var (header, hasContent))
        {
            var frame = entry.ToFrame(TraceLayer.Lapd, header, IsSent(entry), span.Link) with { LocalSide = span.LocalSide };
            if (hasContent)
                span.Carrier.Hold(frame);
            else
                output.Add(frame);
        }
        else
        {
            output.Report(entry.Line, "The frame is skipped: its octets are not in the log, and its fields cannot be read.");
        }
    }

    private int AddBracket(Span span, LogEntry entry, string body)
    {
        int end = body.IndexOf(']', StringComparison.Ordinal);
        byte[]? octets = end < 0 ? null : LogText.Octets(body.AsSpan(0, end));
        bool isElement = octets is [>= 0x80] || (octets is [< 0x80, var length, ..] && length == octets.Length - 2);
        if (span.HasType && body[0] != ' ' && isElement)
        {
            span.Octets.AddRange(octets!);
            if (NodeType().Match(body) is { Success: true } node)
                span.LocalSide = node.Groups[1].Value == "NET" ? Side.Network : Side.User;
            if (span.Octets.Count >= span.Length)
                Close(span);
        }
        else if (octets is { Length: >= 3 } && (body[0] == ' ' || !isElement) && FrameShape.Detect(octets) is { Fit: not Fit.None } shape)
        {
            Close(span);
            span.Carrier.Flush(output);
            span.HasShownOctets = shape.Layer == TraceLayer.Lapd;
            var frame = entry.ToFrame(shape.Layer, octets, span.HasShownOctets ? IsSent(entry) : null, span.Link);
            output.Add(frame with { LocalSide = span.LocalSide, Time = frame.Time ?? TimeAfter(body) });
        }
        else if (span.HasType)
        {
            Close(span);
        }
        else if (octets is { Length: >= 3 } || (octets is null && HexLine.Find(body.Split('\n')[0]) is { Groups.Count: >= 3 }))
        {
            if (!span.IsSkipping || body[0] == ' ')
                output.Report(entry.Line, "These octets are skipped: they are no whole frame, and no message header comes before them.");
            span.IsSkipping = true;
        }

        return Math.Max(end, 0);
    }

    // libpri prints a header alone when it queues a message, and the whole message when it sends it.
    private void Close(Span span)
    {
        if (span.Header is { } header && !span.IsOnlyQueued)
        {
            bool isPartial = span.Octets.Count < span.Length;
            var message = header.ToFrame(TraceLayer.Q931, [.. span.Octets], IsSent(header), span.Link);
            message = message with { LocalSide = span.LocalSide, IsPartial = isPartial };
            if (!span.HasType)
                output.Report(header.Line, "The message is skipped: its call reference or its type cannot be read.");
            else if ((span.Carrier.TryFill(message, output) || output.AddMessage(message, frameMayFollow: false))
                && span.Octets.Count != span.Length)
                output.Report(header.Line, $"The message has {span.Length} octets, but the log shows {span.Octets.Count}.");
            span.IsSkipping = isPartial;
        }

        (span.Header, span.HasType, span.IsOnlyQueued) = (null, false, false);
        span.Octets.Clear();
    }

    private sealed record Span(string? Link)
    {
        public LogEntry? Header { get; set; }

        public List<byte> Octets { get; } = [];

        public int Length { get; set; }

        public bool HasType { get; set; }

        public EmptyFrame Carrier { get; } = new();

        /// <summary>Whether the last frame came as octets, so that its decode in words is still to come.</summary>
        public bool HasShownOctets { get; set; }

        public bool IsOnlyQueued { get; set; }

        /// <summary>Whether elements without a header have been reported since the last whole message.</summary>
        public bool IsSkipping { get; set; }

        public Side? LocalSide { get; set; }
    }
}
