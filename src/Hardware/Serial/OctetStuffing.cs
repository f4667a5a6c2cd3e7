namespace IsdnStack.Hardware;

/// <summary>RFC 1662 framing for an asynchronous line. We escape only the flag and the escape; the far end may escape any octet.</summary>
internal sealed class OctetStuffing
{
    /// <summary>The most that one frame can become.</summary>
    public const int LongestEncoding = (2 * (Lines.MaxFrameLength + Fcs.Length)) + 2;

    private const byte Flag = 0x7E, Escape = 0x7D, Toggle = 0x20;

    private readonly byte[] _frame = new byte[Lines.MaxFrameLength + Fcs.Length];
    private int _count;
    private int _length;
    private bool _isEscaped;
    private bool _isInFrame;

    /// <summary>The frame without its FCS, after <see cref="FrameResult.Frame"/> and until the next call.</summary>
    public ReadOnlySpan<byte> Frame => _frame.AsSpan(0, _length);

    public static int Encode(ReadOnlySpan<byte> frame, Span<byte> destination)
    {
        Span<byte> plain = stackalloc byte[frame.Length + Fcs.Length];
        Fcs.Append(frame, plain);
        int length = 0;
        destination[length++] = Flag;
        foreach (byte octet in plain)
        {
            bool isSpecial = octet is Flag or Escape;
            if (isSpecial)
                destination[length++] = Escape;
            destination[length++] = isSpecial ? (byte)(octet ^ Toggle) : octet;
        }

        destination[length++] = Flag;
        return length;
    }

    /// <summary>Consumes octets up to the next result. Call it until it needs more.</summary>
    public FrameResult Decode(ref ReadOnlySpan<byte> input)
    {
        var result = FrameResult.NeedMore;
        for (; !input.IsEmpty && result == FrameResult.NeedMore; input = input[1..])
            result = input[0] == Flag ? TakeFlag() : _isInFrame ? Take(input[0]) : FrameResult.NeedMore;
        return result;
    }

    private FrameResult Take(byte octet)
    {
        if (_count == _frame.Length)
        {
            (_isInFrame, _isEscaped, _count) = (false, false, 0);
            return FrameResult.BadLength;
        }

        if (_isEscaped || octet != Escape)
            _frame[_count++] = _isEscaped ? (byte)(octet ^ Toggle) : octet;
        _isEscaped = !_isEscaped && octet == Escape;
        return FrameResult.NeedMore;
    }

    private FrameResult TakeFlag()
    {
        var result = _isEscaped ? FrameResult.Aborted
            : _count == 0 ? FrameResult.NeedMore
            : _count <= Fcs.Length ? FrameResult.BadLength
            : Fcs.IsValid(_frame.AsSpan(0, _count)) ? FrameResult.Frame
            : FrameResult.BadFcs;
        (_length, _count, _isEscaped, _isInFrame) = (Math.Max(_count - Fcs.Length, 0), 0, false, true);
        return result;
    }
}
