using System.Buffers.Binary;

namespace IsdnStack.Hardware;

/// <summary>The packet of a DAHDI dynamic span: a header, optional signalling bits, then each timeslot's samples in turn.</summary>
internal readonly record struct TdmoePacket(int Subaddress, int Samples, bool HasRemoteAlarm, ushort Sequence, int Timeslots)
{
    public const int HeaderLength = 8;

    private const int RemoteAlarmFlag = 1, SignallingBitsFlag = 2;

    public static bool TryRead(ReadOnlySpan<byte> octets, out TdmoePacket packet, out ReadOnlySpan<byte> block)
    {
        packet = default;
        block = default;
        if (octets.Length < HeaderLength)
            return false;

        packet = new(Word(octets), octets[2], (octets[3] & RemoteAlarmFlag) != 0, Word(octets[4..]), Word(octets[6..]));
        int start = HeaderLength + ((octets[3] & SignallingBitsFlag) == 0 ? 0 : (packet.Timeslots + 3) / 4 * 2);
        int length = packet.Timeslots * packet.Samples;
        if (length == 0 || start + length > octets.Length)
            return false;
        block = octets.Slice(start, length);
        return true;
    }

    public void WriteHeader(Span<byte> octets)
    {
        BinaryPrimitives.WriteUInt16BigEndian(octets, (ushort)Subaddress);
        (octets[2], octets[3]) = ((byte)Samples, (byte)(HasRemoteAlarm ? RemoteAlarmFlag : 0));
        BinaryPrimitives.WriteUInt16BigEndian(octets[4..], Sequence);
        BinaryPrimitives.WriteUInt16BigEndian(octets[6..], (ushort)Timeslots);
    }

    private static ushort Word(ReadOnlySpan<byte> octets) => BinaryPrimitives.ReadUInt16BigEndian(octets);
}
