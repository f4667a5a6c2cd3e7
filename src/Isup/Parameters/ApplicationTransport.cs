using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>An application's information, or one segment of it (Q.763 Addendum 1).</summary>
/// <param name="Context">The application: 0 error handling, 1 PSS1 (VPN), 64 to 127 not standardised; up to 16383.</param>
/// <param name="Data">The encapsulated information.</param>
public readonly record struct ApplicationTransport(int Context, ReadOnlyMemory<byte> Data)
{
    /// <summary>Whether a receiver that cannot take the information releases the call.</summary>
    public bool ReleasesCall { get; init; }

    /// <summary>Whether a receiver that cannot take the information says so.</summary>
    public bool SendsNotification { get; init; }

    /// <summary>Whether this continues a sequence instead of starting one.</summary>
    public bool IsSubsequentSegment { get; init; }

    /// <summary>The segments still to come, 0 to 9.</summary>
    public int SegmentsToFollow { get; init; }

    /// <summary>What ties the segments of one sequence together, 0 to 127; null when not segmented.</summary>
    public int? SegmentationReference { get; init; }
}

internal sealed class ApplicationTransportFormat(byte code, string name) : IsupParameter<ApplicationTransport>(code, name, 3)
{
    private const byte Last = ExtendedOctets.Last;

    // These count their octets from the one after the context identifier, which may be extended.
    private static readonly BitField Notify = BitField.Flag("Send notification", 0, 0x02);
    private static readonly BitField Release = BitField.Flag("Release call", 0, 0x01);
    private static readonly BitField Sequence = BitField.Coded("Sequence indicator", 1, 0x40, "subsequent segment", "new sequence");
    private static readonly BitField Remaining = new("Segments to follow", 1, 0x3F);
    private static readonly BitField Reference = new("Segmentation local reference", 2, 0x7F);

    public static byte[] ContextOctets(int context) => context switch
    {
        >= 0 and < 0x80 => [(byte)(Last | context)],
        >= 0x80 and < 0x4000 => [(byte)(context >> 7), (byte)(Last | context)],
        _ => throw new ArgumentOutOfRangeException(nameof(context), context, "An application context is 0 to 16383."),
    };

    private protected override string? CheckContent(ReadOnlySpan<byte> content) =>
        ContextLength(content) + 2 <= content.Length && DataIndex(content) <= content.Length ? null : $"{Name} ends inside its header";

    private protected override ApplicationTransport ReadContent(ReadOnlySpan<byte> content)
    {
        var header = content[ContextLength(content)..DataIndex(content)];
        uint bits = BitField.Pack(header);
        return new ApplicationTransport(ContextOf(content), content[DataIndex(content)..].ToArray())
        {
            ReleasesCall = Release.IsSet(bits),
            SendsNotification = Notify.IsSet(bits),
            IsSubsequentSegment = !Sequence.IsSet(bits),
            SegmentsToFollow = Remaining.Get(bits),
            SegmentationReference = header.Length > Reference.Octet ? Reference.Get(bits) : null,
        };
    }

    private protected override byte[] WriteContent(ApplicationTransport value)
    {
        uint bits = Notify.Set(Release.Set(Last, value.ReleasesCall), value.SendsNotification);
        bits = Remaining.Set(Sequence.Set(bits, !value.IsSubsequentSegment), value.SegmentsToFollow);
        byte[] header = new byte[value.SegmentationReference is null ? 2 : 3];
        BitField.Unpack(Reference.Set(bits, value.SegmentationReference ?? 0), header);
        header[^1] |= Last;
        return [.. ContextOctets(value.Context), .. header, .. value.Data.Span];
    }

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        int context = ContextOf(content), header = ContextLength(content), data = DataIndex(content);
        string? meaning = context switch { 0 => "unidentified context and error handling", 1 => "PSS1 (VPN)", _ => null };
        parent.Add(new Field("Application context", offset, header) { Number = context, Text = meaning });
        BitField.Describe([Notify, Release, Sequence, Remaining, Reference], parent, content[header..data], offset + header);
        OctetsFormat.DescribeOctets(parent, "Application information", content[data..], offset + data, isPersonal: true);
    }

    private static int ContextLength(ReadOnlySpan<byte> content) => content[0] < Last ? 2 : 1;

    private static int ContextOf(ReadOnlySpan<byte> content) =>
        content[0] < Last ? (content[0] << 7) | (content[1] & 0x7F) : content[0] & 0x7F;

    private static int DataIndex(ReadOnlySpan<byte> content) =>
        ContextLength(content) + (content[ContextLength(content) + 1] < Last ? 3 : 2);
}
