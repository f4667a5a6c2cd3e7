using System.Buffers;
using System.Buffers.Binary;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>The octets of a classic pcap file.</summary>
internal static class PcapFormat
{
    public const uint MicrosecondMagic = 0xA1B2C3D4;
    public const int FileHeaderLength = 24;
    public const int RecordHeaderLength = 16;
    public const int LapdPrefixLength = 16;
    public const int Mtp2PrefixLength = 4;

    /// <summary>The longest record that libpcap and Wireshark accept.</summary>
    public const int MaxRecordLength = 262_144;

    /// <summary>The packet type of a sent frame in the header of link type 177.</summary>
    public const byte PacketOutgoing = 4;

    /// <summary>Where the header of link type 177 says whether the capturing side is the network.</summary>
    public const int LapdSideOffset = 6;

    private static ReadOnlySpan<byte> LapdPrefix => [0, 0, 0x20, 0xFD, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x30];

    public static void WriteFileHeader(Stream stream, CaptureLinkType linkType)
    {
        Span<byte> header = stackalloc byte[FileHeaderLength];
        BinaryPrimitives.WriteUInt32LittleEndian(header, MicrosecondMagic);
        (header[4], header[6]) = (2, 4);
        BinaryPrimitives.WriteInt32LittleEndian(header[16..], MaxRecordLength);
        BinaryPrimitives.WriteInt32LittleEndian(header[20..], (int)linkType);
        stream.Write(header);
    }

    public static void WriteRecord(
        IBufferWriter<byte> output, CaptureLinkType linkType, ReadOnlySpan<byte> frame, TraceDirection direction, Side localSide,
        DateTimeOffset time)
    {
        int prefix = linkType switch { CaptureLinkType.Lapd => LapdPrefixLength, CaptureLinkType.Mtp2 => Mtp2PrefixLength, _ => 0 };
        int kept = Math.Min(frame.Length, MaxRecordLength - prefix);
        var record = output.GetSpan(RecordHeaderLength + prefix + kept);
        var (seconds, ticks) = Math.DivRem(Math.Max(0, (time - DateTimeOffset.UnixEpoch).Ticks), TimeSpan.TicksPerSecond);
        BinaryPrimitives.WriteUInt32LittleEndian(record, (uint)seconds);
        BinaryPrimitives.WriteUInt32LittleEndian(record[4..], (uint)(ticks / TimeSpan.TicksPerMicrosecond));
        BinaryPrimitives.WriteInt32LittleEndian(record[8..], prefix + kept);
        BinaryPrimitives.WriteInt32LittleEndian(record[12..], prefix + frame.Length);

        var header = record.Slice(RecordHeaderLength, prefix);
        bool isSent = direction == TraceDirection.Sent;
        if (linkType == CaptureLinkType.Lapd)
        {
            LapdPrefix.CopyTo(header);
            header[1] = isSent ? PacketOutgoing : (byte)0;
            header[LapdSideOffset] = localSide == Side.Network ? (byte)1 : (byte)0;
        }
        else if (linkType == CaptureLinkType.Mtp2)
        {
            BinaryPrimitives.WriteInt32LittleEndian(header, isSent ? 1 : 0);
        }

        frame[..kept].CopyTo(record[(RecordHeaderLength + prefix)..]);
        output.Advance(RecordHeaderLength + prefix + kept);
    }

    /// <summary>The length of the record, header included, that <see cref="WriteRecord"/> put at the start of the octets.</summary>
    public static int RecordLength(ReadOnlySpan<byte> records) =>
        RecordHeaderLength + BinaryPrimitives.ReadInt32LittleEndian(records[8..]);
}
