using System.Numerics;

namespace IsdnStack.Hardware;

/// <summary>Finds frames in a timeslot's octets. It jumps from one run of five ones to the next: only those need a decision.</summary>
internal sealed class HdlcDecoder
{
    private const int Longest = Lines.MaxFrameLength + Fcs.Length;

    /// <summary>Five ones and the two bits that tell an inserted zero, a flag and an abort apart.</summary>
    private const int Decisive = 7;

    private readonly byte[] _frame = new byte[Longest + (3 * sizeof(ulong))];
    private BitWriter _writer;
    private ulong _bits = 0x7F;
    private int _count = Decisive;
    private int _length;
    private bool _isInFrame;

    /// <summary>The frame without its FCS, after <see cref="FrameResult.Frame"/> and until the next call.</summary>
    public ReadOnlySpan<byte> Frame => _frame.AsSpan(0, _length);

    /// <summary>Consumes octets up to the next result. Call it until it needs more.</summary>
    public FrameResult Decode(ref ReadOnlySpan<byte> timeslot)
    {
        while (true)
        {
            if (!CopyData(ref timeslot))
                return FrameResult.NeedMore;

            var result = _writer.Octets > Longest ? Discard(FrameResult.BadLength) : (_bits & 0x40) == 0 ? TakeFlag() : TakeOnes();
            if (result != FrameResult.NeedMore || (_count == Decisive && _bits == 0x7F && timeslot.IsEmpty))
                return result;
        }
    }

    /// <summary>Removes inserted zeros until six ones or an overlong frame turn up; false if the input ends first.</summary>
    private bool CopyData(ref ReadOnlySpan<byte> timeslot)
    {
        Span<byte> frame = _frame;
        var input = timeslot;
        var (writer, bits, count) = (_writer, _bits, _count);
        bool hasStopped = true;
        while (writer.Octets <= Longest)
        {
            int octets = Math.Min((Bits.Window - count) >> 3, input.Length);
            bits |= Bits.Low(Bits.MirrorOctets(Bits.Load(input)), 8 * octets) << count;
            count += 8 * octets;
            input = input[octets..];

            if (Bits.Low(bits, 48) == Bits.FortyOnesStuffed && count >= 48)
            {
                writer.Write(frame, Bits.FortyOnes, 40);
                (bits, count) = (bits >> 48, count - 48);
                continue;
            }

            int run = BitOperations.TrailingZeroCount(Bits.RunsOfFive(bits));
            bool isDecided = run + Decisive <= count;
            bool isInserted = isDecided && ((bits >> (run + 5)) & 1) == 0;
            int data = isInserted ? run + 5 : Math.Min(run, Math.Max(count - 4, 0));
            writer.Write(frame, Bits.Low(bits, data), data);
            int used = isInserted ? data + 1 : data;
            bits >>= used;
            count -= used;
            if (!isInserted && (isDecided || input.IsEmpty))
            {
                hasStopped = isDecided;
                break;
            }
        }

        (_writer, _bits, _count) = (writer, bits, count);
        timeslot = input;
        return hasStopped;
    }

    // The flag's leading zero was copied as data, so a whole frame ends with one spare bit.
    private FrameResult TakeFlag()
    {
        Skip(Decisive);
        var (wasInFrame, octets, spareBits) = (_isInFrame, _writer.Octets, _writer.SpareBits);
        (_isInFrame, _writer) = (true, default);
        if (!wasInFrame || octets == 0)
            return FrameResult.NeedMore;
        if (spareBits != 1 || octets <= Fcs.Length)
            return FrameResult.BadLength;

        _length = octets - Fcs.Length;
        return Fcs.IsValid(_frame.AsSpan(0, octets)) ? FrameResult.Frame : FrameResult.BadFcs;
    }

    // Of a run that may go on, seven ones are kept, or its end could pass for a flag. Ones straight after a flag are idle fill.
    private FrameResult TakeOnes()
    {
        int ones = BitOperations.TrailingZeroCount(~_bits);
        Skip(ones < _count ? ones : ones - Decisive);
        return Discard(_writer.Octets > 0 ? FrameResult.Aborted : FrameResult.NeedMore);
    }

    private FrameResult Discard(FrameResult reason)
    {
        bool wasInFrame = _isInFrame;
        (_isInFrame, _writer) = (false, default);
        return wasInFrame ? reason : FrameResult.NeedMore;
    }

    private void Skip(int count) => (_bits, _count) = (_bits >> count, _count - count);
}
