using System.Buffers.Binary;
using System.Numerics;

namespace IsdnStack.Hardware;

/// <summary>Turns frames into a timeslot's octets: flags, FCS and zero insertion (Q.921 2.2, 2.6, 2.7), up to 56 bits at a step.</summary>
internal sealed class HdlcEncoder
{
    private const int Flag = 0x7E;

    /// <summary>A run of five that begins in the first 51 bits of a window lies within it, and so does the zero that follows.</summary>
    private const int Stride = Bits.Window - 5;

    private readonly byte[] _frame = new byte[Lines.MaxFrameLength + Fcs.Length + sizeof(ulong)];
    private readonly byte[] _stuffed = new byte[((Lines.MaxFrameLength + Fcs.Length) * 6 / 5) + (2 * sizeof(ulong))];
    private BitWriter _writer;
    private int _taken;

    public HdlcEncoder() => AddFlag();

    /// <summary>Whether all has been read, so that a frame or a flag may be added.</summary>
    public bool IsEmpty => _taken == _writer.Octets;

    public void AddFlag()
    {
        _taken = _writer.Octets = 0;
        _writer.Write(_stuffed, Flag, 8);
    }

    /// <summary>Adds a frame and its closing flag. The flag before it opens it.</summary>
    public void AddFrame(ReadOnlySpan<byte> frame)
    {
        Span<byte> source = _frame, stuffed = _stuffed;
        int length = Fcs.Append(frame, source);
        source.Slice(length, sizeof(ulong)).Clear();
        var writer = _writer;
        _taken = writer.Octets = 0;
        for (int position = 0, end = 8 * length; position < end;)
        {
            ulong bits = BinaryPrimitives.ReadUInt64LittleEndian(source[(position >> 3)..]) >> (position & 7);
            if (Bits.Low(bits, 40) == Bits.FortyOnes)
            {
                writer.Write(stuffed, Bits.FortyOnesStuffed, 48);
                position += 40;
                continue;
            }

            int run = BitOperations.TrailingZeroCount(Bits.RunsOfFive(bits) | (1UL << Stride));
            int inserted = run < Stride ? 1 : 0;
            int count = Math.Min(run + (5 * inserted), end - position);
            writer.Write(stuffed, Bits.Low(bits, count), count + inserted);
            position += count;
        }

        writer.Write(stuffed, Flag, 8);
        _writer = writer;
    }

    /// <summary>Moves out as many octets as are ready and fit, and returns how many.</summary>
    public int Read(Span<byte> timeslot)
    {
        int count = Math.Min(timeslot.Length, _writer.Octets - _taken);
        var source = _stuffed.AsSpan(_taken);
        int i = 0;
        for (; i + sizeof(ulong) <= count; i += sizeof(ulong))
            BinaryPrimitives.WriteUInt64LittleEndian(timeslot[i..], Bits.MirrorOctets(Bits.Load(source[i..])));
        for (ulong rest = Bits.MirrorOctets(Bits.Load(source[i..])); i < count; i++, rest >>= 8)
            timeslot[i] = (byte)rest;
        _taken += count;
        return count;
    }
}
