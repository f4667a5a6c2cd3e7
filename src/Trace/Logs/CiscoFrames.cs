using System.Text.RegularExpressions;
using IsdnStack.Core;
using IsdnStack.Lapd;

namespace IsdnStack.Trace;

/// <summary>Rebuilds the frames of Cisco's "debug isdn q921" from their names and numbers (Q.921 Table 5 and Table 8).</summary>
internal static partial class CiscoFrames
{
    private const byte ManagementEntity = 0x0F;

    private static readonly string[] TeiMessages = ["IDREQ", "IDASSN", "IDDENY", "IDCKRQ", "IDCKRP", "IDREM", "IDVER"];

    /// <summary>The frame at the start of the text, and whether the log leaves out its content; null if there is none.</summary>
    /// <param name="body">What follows the arrow.</param>
    /// <param name="sender">The side that sent it, which gives the C/R bit where the log does not.</param>
    public static (byte[] Octets, bool LacksContent)? Read(string body, Side sender)
    {
        if (BadFrame().Match(body) is { Success: true } bad)
            return LogText.Octets(bad.Groups[1].ValueSpan) is { } octets ? (octets, false) : null;

        var match = Frame().Match(body);
        string name = match.Groups["name"].Value, suffix = match.Groups["suffix"].Value;
        Dictionary<string, int> fields = [];
        foreach (var (key, value) in match.Groups["key"].Captures.Zip(match.Groups["value"].Captures))
            fields[key.Value] = int.Parse(value.ValueSpan, provider: null);

        bool isCommand = suffix is "p" or "c" || (suffix == "" && name is not ("RR" or "RNR" or "REJ" or "UA" or "DM" or "FRMR"));
        int commandResponse = fields.GetValueOrDefault("c/r", isCommand == (sender == Side.Network) ? 1 : 0) & 1;
        byte[] Address(int sapi, int tei) => [(byte)((sapi << 2) | (commandResponse << 1)), (byte)((tei << 1) | 1)];

        if (Array.IndexOf(TeiMessages, name) is >= 0 and var index && fields.TryGetValue("ai", out int action))
        {
            int reference = fields.GetValueOrDefault("ri");
            byte[] message = [ManagementEntity, (byte)(reference >> 8), (byte)reference, (byte)(index + 1), (byte)((action << 1) | 1)];
            byte[] address = Address(LapdAddress.ManagementSapi, LapdAddress.BroadcastTei);
            return ([.. address, (byte)FrameKind.UnnumberedInformation, .. message], false);
        }

        if (!fields.TryGetValue("sapi", out int sapi) || !fields.TryGetValue("tei", out int tei)
            || Control(name, suffix is "p" or "f" ? 1 : 0, fields) is not { } control)
            return null;

        bool hasContent = name is "INFO" or "UI" or "FRMR";
        byte[] content = hasContent ? LogText.Octets(Content().Match(body, match.Length).Groups[1].ValueSpan) ?? [] : [];
        return ([.. Address(sapi, tei), .. control, .. content], hasContent && content.Length == 0);
    }

    /// <summary>Whether the log prints the C/R bit, or the whole frame.</summary>
    public static bool ShowsSide(string body) =>
        BadFrame().IsMatch(body) || Frame().Match(body).Value.Contains("c/r", StringComparison.Ordinal);

    private static byte[]? Control(string name, int pollFinal, Dictionary<string, int> fields)
    {
        byte[]? Numbered(int first) => fields.TryGetValue("nr", out int next) ? [(byte)first, (byte)((next << 1) | pollFinal)] : null;
        byte[] Unnumbered(FrameKind kind) => [(byte)((int)kind | (pollFinal << 4))];

        return name switch
        {
            "INFO" when fields.TryGetValue("ns", out int number) => Numbered(number << 1),
            "RR" => Numbered((int)FrameKind.ReceiveReady),
            "RNR" => Numbered((int)FrameKind.ReceiveNotReady),
            "REJ" => Numbered((int)FrameKind.Reject),
            "SABME" => Unnumbered(FrameKind.Sabme),
            "DM" => Unnumbered(FrameKind.DisconnectedMode),
            "UI" => Unnumbered(FrameKind.UnnumberedInformation),
            "DISC" => Unnumbered(FrameKind.Disconnect),
            "UA" => Unnumbered(FrameKind.UnnumberedAcknowledgement),
            "FRMR" => Unnumbered(FrameKind.FrameReject),
            _ => null,
        };
    }

    [GeneratedRegex(@"^\s*(?<name>[A-Z]{2,6})(?<suffix>[pfcr]?)(?:[\s,]+(?<key>c/r|sapi|tei|ns|nr|ri|ai)\s*=\s*(?<value>[0-9]{1,5}))+")]
    private static partial Regex Frame();

    [GeneratedRegex(@"^\s*BAD\s+FRAME\s*\(0x([0-9A-Fa-f\s]+)\)")]
    private static partial Regex BadFrame();

    [GeneratedRegex(@"\G[^=]{0,100}?\bi\s*=\s*0x([0-9A-F]+(?:\n[0-9A-F]+(?=\ *\n))*)")]
    private static partial Regex Content();
}
