using IsdnStack.Core;

namespace IsdnStack.Lapd;

internal static class TeiMessageDecoder
{
    private const string Name = "TEI management";

    public static Field Describe(ReadOnlySpan<byte> octets, int offset)
    {
        if (!TeiMessage.IsWellFormed(octets))
        {
            return new Field(Name, offset, octets.Length)
            {
                Problem = "A TEI management message has at least 5 octets and starts with 0x0F (Q.921 5.3.6).",
            };
        }

        var message = TeiMessage.Read(octets);
        string? name = NameOf(message.Type);
        int end = TeiMessage.EndOfActions(octets);
        var root = new Field(Name, offset, octets.Length) { Text = $"{name ?? "Unknown TEI message"} Ai={message.Tei}" };
        if (end != octets.Length || (octets[end - 1] & 1) == 0)
            root.Problem = "The extension bit must be 1 in the last action indicator, and only there (Q.921 5.3.6).";

        root.Add(LapdDecoder.Bits("Management entity identifier", offset, 0xFF, octets[0]));
        root.Add(new Field("Reference number", offset + 1, 2) { Number = message.Reference });
        root.Add(LapdDecoder.Bits("TEI message type", offset + 3, 0xFF, octets[3], name)).Problem =
            name is null ? "Q.921 5.3.6 defines message types 1 to 7." : null;
        for (int at = TeiMessage.ActionOffset; at < end; at++)
        {
            int tei = octets[at] >> 1;
            root.Add(LapdDecoder.Bits("Action indicator", offset + at, 0xFE, tei, tei == LapdAddress.BroadcastTei ? "any TEI" : null));
        }

        return root;
    }

    private static string? NameOf(TeiMessageType type) => type switch
    {
        TeiMessageType.Request => "Identity request",
        TeiMessageType.Assigned => "Identity assigned",
        TeiMessageType.Denied => "Identity denied",
        TeiMessageType.CheckRequest => "Identity check request",
        TeiMessageType.CheckResponse => "Identity check response",
        TeiMessageType.Remove => "Identity remove",
        TeiMessageType.Verify => "Identity verify",
        _ => null,
    };
}
