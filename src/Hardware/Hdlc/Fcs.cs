using System.Buffers.Binary;

namespace IsdnStack.Hardware;

/// <summary>The 16-bit frame check sequence of Q.921 2.7 (CRC-16/X.25), sent low octet first.</summary>
internal static class Fcs
{
    public const int Length = 2;

    private const int Slices = 8;
    private const int ReflectedPolynomial = 0x8408;

    /// <summary>Row n holds the remainder of each octet followed by n zero octets, so that eight octets are taken at a time.</summary>
    private static readonly ushort[] Table = BuildTable();

    public static ushort Compute(ReadOnlySpan<byte> octets)
    {
        ReadOnlySpan<ushort> table = Table.AsSpan(0, Slices * 256);
        int crc = 0xFFFF;
        for (; octets.Length >= Slices; octets = octets[Slices..])
        {
            crc = table[(6 * 256) + (byte)(octets[1] ^ (crc >> 8))] ^ table[(7 * 256) + (byte)(octets[0] ^ crc)]
                ^ (table[(5 * 256) + octets[2]] ^ table[(4 * 256) + octets[3]] ^ table[(3 * 256) + octets[4]]
                ^ table[(2 * 256) + octets[5]] ^ table[256 + octets[6]] ^ table[octets[7]]);
        }

        foreach (byte octet in octets)
            crc = (crc >> 8) ^ table[(byte)(crc ^ octet)];
        return (ushort)~crc;
    }

    /// <summary>Copies the frame, appends its FCS, and returns the length of both.</summary>
    public static int Append(ReadOnlySpan<byte> frame, Span<byte> destination)
    {
        frame.CopyTo(destination);
        BinaryPrimitives.WriteUInt16LittleEndian(destination[frame.Length..], Compute(frame));
        return frame.Length + Length;
    }

    public static bool IsValid(ReadOnlySpan<byte> frameAndFcs) =>
        Compute(frameAndFcs[..^Length]) == BinaryPrimitives.ReadUInt16LittleEndian(frameAndFcs[^Length..]);

    private static ushort[] BuildTable()
    {
        var table = new ushort[Slices * 256];
        for (int entry = 0; entry < table.Length; entry++)
        {
            int crc = entry < 256 ? entry : table[entry - 256];
            for (int bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ ((crc & 1) * ReflectedPolynomial);
            table[entry] = (ushort)crc;
        }

        return table;
    }
}
