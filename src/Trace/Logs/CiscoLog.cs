using System.Text.RegularExpressions;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>Cisco IOS "debug isdn q931" and "q921". With both on, a message has no arrow of its own and follows its frame.</summary>
internal sealed partial class CiscoLog(TextOutput output) : LogDialect
{
    private const int LongestName = 40;

    private readonly EmptyFrame _carrier = new();
    private bool _hasShownOctets;

    public override string MarkerPattern =>
        @"[RT]\n?X\s*(?:<\n?-|-\n?>)(?=\s*(?:(?:[A-F]\n?)*[G-Z_]|BAD\s+FRAME))|\bpd\s*=(?=\s*[0-9]{1,3}\s+c)";

    public override bool Holds(ReadOnlySpan<char> body, ReadOnlySpan<char> rest) =>
        rest[0] == 'p' && body.Trim().Length <= LongestName && !body.Contains('=');

    public override int Read(LogEntry entry, string body)
    {
        var source = Source().Matches(entry.Prefix) is [.., var last] ? last : Match.Empty;
        string? link = source.Success ? LogText.Squash(source.Groups[1].ValueSpan).TrimEnd(':') : null;
        bool followsOctets = _hasShownOctets;
        _hasShownOctets = false;
        if (entry.Marker[0] == 'p')
            return followsOctets ? body.Length : ReadWithoutArrow(entry, body, link);

        var frame = entry.ToFrame(TraceLayer.Q931, [], entry.Marker[0] == 'T', link);
        if (Name().Match(body) is { Success: true } name)
            return ReadMessage(frame, name.Groups[1].Value.Replace("\n", "", StringComparison.Ordinal), body, name.Length);
        return ReadFrame(frame with { Layer = TraceLayer.Lapd }, entry.Prefix, body);
    }

    public override void Finish() => _carrier.Flush(output);

    private int ReadWithoutArrow(LogEntry entry, string body, string? link)
    {
        var words = LastWords().Match(entry.Prefix).Groups;
        string name = LogNames.TypeOctet(words["name"].Value) is null ? words["start"].Value + words["name"].Value : words["name"].Value;
        bool? isSent = words["way"].Success ? words["way"].Value == "T" : null;
        return ReadMessage(entry.ToFrame(TraceLayer.Q931, [], isSent, link), name, body, start: 0);
    }

    private int ReadMessage(TraceFrame message, string name, string body, int start)
    {
        var header = Header().Match(body, start);
        byte discriminator = header.Success ? (byte)LogText.Number(header.Groups["pd"]) : default;
        if (!header.Success || LogNames.TypeOctet(name, discriminator) is not { } type)
        {
            _carrier.Flush(output);
            output.Report(message.Line, header.Success
                ? $"The message is skipped: the type '{name}' is not known."
                : "The message is skipped: its header should look like \"SETUP pd = 8  callref = 0x0007\".");
            return 0;
        }

        byte[] reference = LogText.Octets(header.Groups["reference"].ValueSpan) ?? [];
        List<byte> octets = [discriminator, (byte)reference.Length, .. reference, type];
        int used = start + header.Length;
        bool isWhole = CiscoElements.Add(octets, message.Line, body, output, ref used);
        message = message with { Octets = octets.ToArray(), IsPartial = !isWhole };
        if (!_carrier.TryFill(message, output))
            output.AddMessage(message, frameMayFollow: false);
        return used;
    }

    private int ReadFrame(TraceFrame frame, string prefix, string body)
    {
        _carrier.Flush(output);
        var stated = LocalSide().Match(prefix);
        var local = stated.Value.StartsWith('N') ? Side.Network : Side.User;
        if (CiscoFrames.Read(body, frame.Direction == TraceDirection.Sent ? local : local.Opposite()) is not var (octets, lacksContent))
        {
            output.Report(
                frame.Line, "The line is skipped: it should look like \"SETUP pd = 8  callref = 0x0007\" or \"RRp sapi=0 tei=0 nr=5\".");
            return 0;
        }

        bool isSideAssumed = !stated.Success && !CiscoFrames.ShowsSide(body);
        if (isSideAssumed)
            output.NoteOnce(frame.Line, "The log shows neither the C/R bit nor the router's side; the router is taken to be the user.");
        frame = frame with { Octets = octets, LocalSide = stated.Success || isSideAssumed ? local : null };
        if (lacksContent)
            _carrier.Hold(frame);
        else
            output.Add(frame);
        _hasShownOctets = FrameShape.HasQ931Header(octets);
        return body.Length;
    }

    [GeneratedRegex(@"^\s*([A-Z_\n]{3,30}?(?:\ [A-Z]{3,20})?)\s*p\n?d\s*=")]
    private static partial Regex Name();

    // A web page may have taken the arrow for a tag, and a terminal may have wrapped the name.
    [GeneratedRegex(@"(?:\b(?<way>[RT])X\W{1,8})?(?:(?<start>[A-Z_]+)\n)?(?<name>(?:SERVICE\ )?[A-Z_]+)\s*$")]
    private static partial Regex LastWords();

    [GeneratedRegex("""
        \G\s*(?<pd>[0-9]{1,3})\s+c\n?a\n?l\n?l\n?r\n?e\n?f\s*=\s*
        (?:0\n?x(?<reference>(?:\n?[0-9A-Fa-f]){4}|(?:\n?[0-9A-Fa-f]){2})(?=[\s"'<,;]|$)|N/A|\(null\))
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Header();

    [GeneratedRegex(@"I\n?S\n?D\n?N\s+([A-Z][\w/:.\n-]*?):?\s+(?:Q\n?9\n?[23]\n?1\n?:\s*)?(?:User\s+|Net\s+|[A-Z_ ]+\s*)?$")]
    private static partial Regex Source();

    [GeneratedRegex(@"\b(?:User|Net)\s+$")]
    private static partial Regex LocalSide();
}
