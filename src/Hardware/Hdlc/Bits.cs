using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace IsdnStack.Hardware;

/// <summary>Word-wide bit operations. In a word, the bit that is first on the line is bit 0.</summary>
internal static class Bits
{
    /// <summary>The most that fits a word beside the seven bits of an unfinished octet.</summary>
    public const int Window = 56;

    /// <summary>Five octets of ones, which is common padding and would cost eight steps, and the 48 bits that they are sent as.</summary>
    public const ulong FortyOnes = 0xFF_FFFF_FFFF, FortyOnesStuffed = 0x7DF7_DF7D_F7DF;

    public static ulong Low(ulong bits, int count) => bits & ((1UL << count) - 1);

    /// <summary>Marks each bit at which five ones begin.</summary>
    public static ulong RunsOfFive(ulong bits)
    {
        ulong pairs = bits & (bits >> 1);
        return pairs & (pairs >> 2) & (bits >> 4);
    }

    /// <summary>HDLC sends an octet's lowest bit first, and a timeslot its highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MirrorOctets(ulong word)
    {
        word = ((word >> 1) & 0x5555555555555555) | ((word & 0x5555555555555555) << 1);
        word = ((word >> 2) & 0x3333333333333333) | ((word & 0x3333333333333333) << 2);
        return ((word >> 4) & 0x0F0F0F0F0F0F0F0F) | ((word & 0x0F0F0F0F0F0F0F0F) << 4);
    }

    /// <summary>Reads up to eight octets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Load(ReadOnlySpan<byte> octets)
    {
        if (BinaryPrimitives.TryReadUInt64LittleEndian(octets, out ulong word))
            return word;
        for (int i = 0; i < octets.Length; i++)
            word |= (ulong)octets[i] << (8 * i);
        return word;
    }
}

/// <summary>Packs runs of bits into a buffer, which needs eight octets to spare at its end.</summary>
internal struct BitWriter
{
    private ulong _partial;

    /// <summary>The whole octets written.</summary>
    public int Octets { get; set; }

    /// <summary>The bits written after them.</summary>
    public int SpareBits { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Span<byte> buffer, ulong bits, int count)
    {
        _partial |= bits << SpareBits;
        BinaryPrimitives.WriteUInt64LittleEndian(buffer[Octets..], _partial);
        int total = SpareBits + count;
        Octets += total >> 3;
        _partial >>= total & ~7;
        SpareBits = total & 7;
    }
}
