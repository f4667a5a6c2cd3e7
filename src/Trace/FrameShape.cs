using System.Buffers.Binary;
using IsdnStack.Isup;
using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>How well octets fit a layer.</summary>
internal enum Fit
{
    None,

    /// <summary>They start as the layer's frames do, but are cut short or damaged.</summary>
    Start,

    Whole,
}

/// <summary>Recognises frames by their outline, for inputs that do not say what they hold.</summary>
internal static class FrameShape
{
    public const int Mtp2HeaderLength = 3;
    private const int LongSignalUnit = 63;

    /// <summary>The layer that fits best. ISDN wins a tie with ISUP, unless the frame before was ISUP.</summary>
    public static (TraceLayer Layer, Fit Fit) Detect(ReadOnlySpan<byte> octets, TraceLayer? previous = null)
    {
        var layer = JudgeQ931(octets) == Fit.None ? TraceLayer.Lapd : TraceLayer.Q931;
        var fit = Judge(layer, octets);
        bool isIsup = (fit != Fit.Whole || previous == TraceLayer.Isup) && !HasQ931Header(octets) && JudgeIsup(octets) == Fit.Whole;
        return isIsup ? (TraceLayer.Isup, Fit.Whole) : (layer, fit);
    }

    public static Fit Judge(TraceLayer layer, ReadOnlySpan<byte> octets) => layer switch
    {
        TraceLayer.Lapd => JudgeLapd(HasRightFcs(octets) ? octets[..^2] : octets),
        TraceLayer.Q931 => JudgeQ931(octets),
        TraceLayer.Isup => JudgeIsup(octets),
        TraceLayer.Mtp2 => IsSignalUnit(HasRightFcs(octets) ? octets[..^2] : octets) ? Fit.Whole : Fit.Start,
        _ => FrameDescriber.Describe(new TraceFrame(layer, octets.ToArray()), null).Any(FrameDescriber.HasProblem) ? Fit.Start : Fit.Whole,
    };

    /// <summary>Whether a message of a known type starts here, with or without a LAPD header.</summary>
    public static bool HasQ931Header(ReadOnlySpan<byte> octets) =>
        IsKnownMessage(octets) || (LapdFrame.TryParse(octets, out var frame) && frame.Sapi == 0 && IsKnownMessage(frame.Information));

    public static bool StartsElement(ReadOnlySpan<byte> octets) =>
        octets is [var first, ..] && first != 0 && (Enum.IsDefined((ElementId)first) || (first & 0xF0) == (int)ElementId.Shift);

    /// <summary>Whether the last two octets are the FCS of the rest, and not the end of a message that has that value by chance.</summary>
    public static bool EndsInFcs(TraceLayer layer, ReadOnlySpan<byte> octets) => HasRightFcs(octets) && layer switch
    {
        TraceLayer.Lapd => JudgeLapd(octets[..^2]) >= JudgeLapd(octets),
        TraceLayer.Mtp2 => IsSignalUnit(octets[..^2]),
        _ => false,
    };

    /// <summary>The FCS of Q.921 2.7 and Q.703 4.2, which is sent low octet first.</summary>
    private static bool HasRightFcs(ReadOnlySpan<byte> octets)
    {
        if (octets.Length < 5)
            return false;

        int remainder = 0xFFFF;
        foreach (byte octet in octets[..^2])
        {
            remainder ^= octet;
            for (int bit = 0; bit < 8; bit++)
                remainder = (remainder >> 1) ^ ((remainder & 1) * 0x8408);
        }

        return (ushort)~remainder == BinaryPrimitives.ReadUInt16LittleEndian(octets[^2..]);
    }

    private static bool IsSignalUnit(ReadOnlySpan<byte> octets) =>
        octets.Length >= Mtp2HeaderLength && (octets[2] & LongSignalUnit) == Math.Min(octets.Length - Mtp2HeaderLength, LongSignalUnit);

    private static bool IsKnownMessage(ReadOnlySpan<byte> octets) =>
        MessageView.TryParse(octets, out var message) && message.Type.IsDefined();

    private static Fit JudgeQ931(ReadOnlySpan<byte> octets)
    {
        if (!IsKnownMessage(octets) || !MessageView.TryParse(octets, out var message))
            return octets is [(byte)ProtocolDiscriminator.CallControl, 1 or 2, ..] ? Fit.Start : Fit.None;

        foreach (var element in message.Elements)
        {
            if (element.IsTruncated)
                return Fit.Start;
        }

        return Fit.Whole;
    }

    private static Fit JudgeLapd(ReadOnlySpan<byte> octets)
    {
        if (!LapdFrame.TryParse(octets, out var frame))
            return octets is [0 or 2, 1, ..] ? Fit.Start : Fit.None;
        if (frame.Sapi is not (LapdAddress.CallControlSapi or LapdAddress.PacketSapi or LapdAddress.ManagementSapi))
            return Fit.None;

        var doubtful = frame.Tei == 0 ? Fit.Start : Fit.None;
        return frame.Kind switch
        {
            FrameKind.Undefined => doubtful,
            FrameKind.Information or FrameKind.UnnumberedInformation when frame.Sapi == LapdAddress.CallControlSapi =>
                JudgeQ931(frame.Information) is not Fit.None and var fit ? fit : doubtful,
            FrameKind.UnnumberedInformation when frame.Sapi == LapdAddress.ManagementSapi =>
                frame.Information.Length >= 5 ? Fit.Whole : Fit.Start,
            FrameKind.Information or FrameKind.UnnumberedInformation => Fit.Start,
            FrameKind.FrameReject => frame.Information.Length == 5 ? Fit.Whole : doubtful,
            FrameKind.ExchangeIdentification => Fit.Whole,
            _ => frame.Information.IsEmpty ? Fit.Whole : frame.Information.Length == 2 ? Fit.Start : doubtful,
        };
    }

    private static Fit JudgeIsup(ReadOnlySpan<byte> octets) =>
        octets.Length < 3 || !Enum.IsDefined((IsupMessageType)octets[2]) ? Fit.None
        : octets[1] <= 0x0F && IsupDecoder.Describe(octets).Problem is null ? Fit.Whole
        : Fit.Start;
}
