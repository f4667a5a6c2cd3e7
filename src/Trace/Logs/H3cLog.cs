using System.Text.RegularExpressions;
using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>H3C and HP Comware: "debugging isdn q921" prints whole frames, and "q931" a message's name with its elements in hex.</summary>
internal sealed partial class H3cLog(TextOutput output) : LogDialect
{
    public override string MarkerPattern => @"(?:User|Net)\s+[RT]x:\s+Len=(?=[0-9])|DL_[IU]_Data_(?:Ind|Req)";

    public override int Read(LogEntry entry, string body)
    {
        string? link = Interface().Matches(entry.Prefix) is [.., var last] ? last.Groups[1].Value : null;
        body = LogText.WithoutPrefixes(body);
        if (entry.Marker[0] == 'D')
            return ReadMessage(entry.ToFrame(TraceLayer.Q931, [], entry.Marker[^1] == 'q', link), body);

        var count = Count().Match(body);
        int length = LogText.Number(count);
        byte[] octets = LogText.LeadingOctets(body[count.Length..], length, out int used);
        var frame = entry.ToFrame(TraceLayer.Lapd, octets, entry.Marker.Contains("Tx", StringComparison.Ordinal), link);
        output.AddCounted(frame with { LocalSide = entry.Marker[0] == 'N' ? Side.Network : Side.User }, length);
        return count.Length + used;
    }

    private int ReadMessage(TraceFrame message, string body)
    {
        var header = Header().Match(body);
        if (LogText.Octets(header.Groups["reference"].ValueSpan) is not [_, ..] reference
            || LogNames.TypeOctet(header.Groups["name"].Value) is not { } type)
        {
            output.Report(message.Line, "The message is skipped: its call reference or its type cannot be read.");
            return 0;
        }

        List<byte> octets = [(byte)ProtocolDiscriminator.CallControl, .. reference, type];
        int used = header.Length;
        while (!message.IsPartial && Label().Match(body, used) is { Success: true } label)
        {
            used += label.Length;
            int length = LogText.LeadingOctets(body[used..], 2, out _) switch { [>= 0x80, ..] => 1, [_, var size] => size + 2, _ => 2 };
            byte[] element = LogText.LeadingOctets(body[used..], length, out int end);
            used += end;
            message = message with { IsPartial = element.Length < length };
            octets.AddRange(message.IsPartial ? [] : element);
        }

        if (output.AddMessage(message with { Octets = octets.ToArray() }, message.Direction == TraceDirection.Sent) && message.IsPartial)
            output.Report(message.Line, "The end of the message is skipped: the hex of an element is cut short.");
        return used;
    }

    [GeneratedRegex(@"Debug:\s+([A-Z][a-z]+[0-9][0-9/:]*)")]
    private static partial Regex Interface();

    [GeneratedRegex("^[0-9]{1,4}")]
    private static partial Regex Count();

    [GeneratedRegex(@"^.{0,160}?\bcr=(?<reference>(?:\s*[0-9A-Fa-f]{2}\b){1,3})\s+(?<name>[A-Z_]{3,30})", RegexOptions.Singleline)]
    private static partial Regex Header();

    [GeneratedRegex(@"\G\s*\*[a-z_\n]{1,30}=")]
    private static partial Regex Label();
}
