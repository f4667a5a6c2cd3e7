using IsdnStack.Core;

namespace IsdnStack.Lapd;

/// <summary>Explains a Q.921 frame field by field.</summary>
public static class LapdDecoder
{
    /// <summary>
    /// The tree for a frame without flags and FCS. The root, "LAPD", has a one-line summary as its text and covers the header and
    /// whatever belongs to layer 2; the information of an I or UI frame is left to its own decoder. Never throws.
    /// </summary>
    /// <param name="frame">The frame's octets.</param>
    /// <param name="sender">Who sent it, if known: tells commands from responses.</param>
    public static Field Describe(ReadOnlySpan<byte> frame, Side? sender)
    {
        if (!LapdFrame.TryParse(frame, out var parsed))
            return new Field("LAPD", 0, frame.Length) { Text = "invalid frame", Problem = WhyInvalid(frame) };

        bool? isCommand = sender is { } side ? parsed.IsCommandFrom(side) : FixedRole(parsed.Kind);
        bool isManagement = parsed is { Kind: FrameKind.UnnumberedInformation, Sapi: LapdAddress.ManagementSapi };
        bool carriesLayer3 = !isManagement && parsed.Kind is FrameKind.Information or FrameKind.UnnumberedInformation;
        var management = isManagement ? TeiMessageDecoder.Describe(parsed.Information, parsed.HeaderLength) : null;
        var root = new Field("LAPD", 0, carriesLayer3 ? parsed.HeaderLength : frame.Length)
        {
            Text = management?.Text ?? Summary(parsed, isCommand),
            Problem = ProblemOf(parsed, isCommand),
        };
        AddAddress(root, parsed, isCommand);
        AddControl(root, parsed, isCommand);
        if (management is not null)
            root.Add(management);
        else if (!carriesLayer3 && !parsed.Information.IsEmpty)
            root.Add(DescribeInformation(parsed));
        return root;
    }

    internal static Field Bits(string name, int offset, byte mask, int number, string? text = null) =>
        new(name, offset, 1) { Mask = mask, Number = number, Text = text };

    private static string WhyInvalid(ReadOnlySpan<byte> frame) =>
        frame.Length >= 2 && ((frame[0] & 1) != 0 || (frame[1] & 1) != 1)
            ? "The address field is not two octets: its extension bits must be 0, then 1 (Q.921 3.3.1)."
            : "The frame ends before its control field does (Q.921 2.9).";

    private static bool? FixedRole(FrameKind kind) => kind.MayBe(true) == kind.MayBe(false) ? null : kind.MayBe(true);

    private static string PollFinalName(bool? isCommand) => isCommand switch { true => "P", false => "F", null => "P/F" };

    private static string Summary(in LapdFrame frame, bool? isCommand)
    {
        string text = frame.Kind.Abbreviation();
        if (frame.Kind == FrameKind.Information)
            text += $" N(S)={frame.SendSequence}";
        if (frame.IsNumbered)
            text += $" N(R)={frame.ReceiveSequence}";
        return frame.PollFinal ? $"{text} {PollFinalName(isCommand)}=1" : text;
    }

    private static string? ProblemOf(in LapdFrame frame, bool? isCommand)
    {
        if (isCommand is { } command && !frame.Kind.MayBe(command))
        {
            return $"{frame.Kind.Abbreviation()} is never a {(command ? "command" : "response")}: "
                + "the sender may be set to the wrong side (Q.921 3.3.2).";
        }

        var error = frame.CheckForm(LapdOptions.DefaultN201);
        return error == MdlError.None ? null : $"Frame rejection condition: {error.Describe()} (Q.921 5.8.5).";
    }

    private static void AddAddress(Field root, in LapdFrame frame, bool? isCommand)
    {
        root.Add(Bits("SAPI", 0, 0xFC, frame.Sapi, frame.Sapi switch
        {
            LapdAddress.CallControlSapi => "call control",
            LapdAddress.PacketSapi => "X.25 packets",
            LapdAddress.ManagementSapi => "layer 2 management",
            _ => null,
        }));
        root.Add(Bits("C/R", 0, 0x02, frame.CommandResponseBit ? 1 : 0, isCommand switch
        {
            true => "command",
            false => "response",
            null => null,
        }));
        root.Add(Bits("TEI", 1, 0xFE, frame.Tei, frame.Tei switch
        {
            LapdAddress.BroadcastTei => "broadcast",
            >= LapdAddress.FirstAutomaticTei => "automatic",
            _ => "fixed",
        }));
    }

    private static void AddControl(Field root, in LapdFrame frame, bool? isCommand)
    {
        byte mask = frame.Kind == FrameKind.Information ? (byte)0x01 : frame.IsNumbered ? (byte)0xFF : (byte)0xEF;
        root.Add(Bits("Frame type", 2, mask, frame.Octets[2] & mask, frame.Kind.Abbreviation()));
        if (frame.Kind == FrameKind.Information)
            root.Add(Bits("N(S)", 2, 0xFE, frame.SendSequence));
        if (frame.IsNumbered)
            root.Add(Bits("N(R)", 3, 0xFE, frame.ReceiveSequence));

        string? meaning = frame.PollFinal && isCommand is { } command ? (command ? "poll" : "final") : null;
        byte pollFinalMask = frame.IsNumbered ? (byte)0x01 : LapdFrame.UnnumberedPollFinal;
        root.Add(Bits("P/F", frame.HeaderLength - 1, pollFinalMask, frame.PollFinal ? 1 : 0, meaning));
    }

    private static Field DescribeInformation(in LapdFrame frame)
    {
        var octets = frame.Information;
        int at = frame.HeaderLength;
        var field = new Field("Information", at, octets.Length) { Text = Convert.ToHexStringLower(octets) };
        if (frame.Kind != FrameKind.FrameReject || frame.CheckForm(0) != MdlError.None)
            return field;

        field.Add(new Field("Rejected control field", at, 2) { Number = (octets[0] << 8) | octets[1] });
        field.Add(Bits("V(S)", at + 2, 0xFE, octets[2] >> 1));
        field.Add(Bits("V(R)", at + 3, 0xFE, octets[3] >> 1));
        field.Add(Bits("Rejected frame", at + 3, 0x01, octets[3] & 1, (octets[3] & 1) == 0 ? "command" : "response"));
        ReadOnlySpan<string> reasons = ["W: undefined control field", "X: wrong length", "Y: information too long", "Z: invalid N(R)"];
        for (int bit = 0; bit < reasons.Length; bit++)
            field.Add(Bits(reasons[bit], at + 4, (byte)(1 << bit), (octets[4] >> bit) & 1));
        return field;
    }
}
