using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Isup;
using IsdnStack.Lapd;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Trace;

/// <summary>Builds the field trees of a frame, one for each layer.</summary>
internal static class FrameDescriber
{
    public static IReadOnlyList<Field> Describe(in TraceFrame frame, SwitchType? switchType)
    {
        var octets = frame.Octets.Span;
        return frame.Layer switch
        {
            TraceLayer.Lapd => DescribeLapd(frame, switchType),
            TraceLayer.Q931 => [DescribeQ931(frame, 0, switchType)],
            TraceLayer.Mtp2 => [MtpDecoder.DescribeSignalUnit(octets)],
            TraceLayer.Mtp3 => [MtpDecoder.DescribeMessage(octets)],
            TraceLayer.Isup => [IsupDecoder.Describe(octets)],
            _ => [MtpDecoder.DescribeUserPart(ServiceIndicator.BroadbandIsup, octets)],
        };
    }

    public static List<string> Problems(Field root) =>
        HasProblem(root) ? [.. root.Flatten().Select(field => field.Problem).OfType<string>().Distinct()] : [];

    public static bool HasProblem(Field field)
    {
        bool hasProblem = field.Problem is not null;
        for (int i = 0; !hasProblem && i < field.Children.Count; i++)
            hasProblem = HasProblem(field.Children[i]);
        return hasProblem;
    }

    /// <summary>Whether each side may send only what clause 3 gives it.</summary>
    public static bool IsStrict(SwitchType? switchType) =>
        switchType is { } type && SwitchProfile.For(type) is { IsSymmetric: false, AcceptsElementsOfEitherDirection: false };

    public static FacilityHook FacilityHook(SwitchType? switchType) =>
        FacilityDecoder.For(switchType is { } type ? SwitchProfile.For(type).ServiceDialect : null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CarriesQ931(in LapdFrame frame) =>
        frame.Sapi == LapdAddress.CallControlSapi && !frame.Information.IsEmpty
        && frame.Kind is FrameKind.Information or FrameKind.UnnumberedInformation;

    private static Field[] DescribeLapd(in TraceFrame frame, SwitchType? switchType)
    {
        var octets = frame.Octets.Span;
        var link = LapdDecoder.Describe(octets, frame.Sender);
        if (!LapdFrame.TryParse(octets, out var parsed) || link.Length == octets.Length)
            return [link];
        if (CarriesQ931(parsed))
            return [link, DescribeQ931(frame, parsed.HeaderLength, switchType)];

        string hex = Convert.ToHexStringLower(parsed.Information);
        return [link, new Field("Payload", parsed.HeaderLength, parsed.Information.Length) { Text = hex, IsPersonal = true }];
    }

    private static Field DescribeQ931(in TraceFrame frame, int offset, SwitchType? switchType) =>
        Q931Decoder.Describe(frame.Octets.Span[offset..], IsStrict(switchType) ? frame.Sender : null, offset, FacilityHook(switchType));
}
