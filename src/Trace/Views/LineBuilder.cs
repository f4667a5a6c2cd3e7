using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace IsdnStack.Trace;

/// <summary>
/// Builds a line as UTF-8 in a reused buffer. With a million lines to print, a string for each would be much of the work.
/// The short methods are inlined, since a copy of constant length is a few instructions.
/// </summary>
internal sealed class LineBuilder
{
    private readonly byte[] _clock = "00:00:00."u8.ToArray();
    private byte[] _text = new byte[128];
    private ulong _clockSeconds;

    public int Length { get; private set; }

    /// <summary>Whether it is all printable ASCII, which needs no escaping.</summary>
    public bool IsPlain { get; private set; } = true;

    public ReadOnlySpan<byte> Text
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var text = _text.AsSpan(0, Length);
            while (text is [.., (byte)' '])
                text = text[..^1];
            return text;
        }
    }

    public LineBuilder Clear()
    {
        (Length, IsPlain) = (0, true);
        return this;
    }

    /// <summary>Only for literals in printable ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder Append(ReadOnlySpan<byte> literal)
    {
        literal.CopyTo(Room(literal.Length));
        Length += literal.Length;
        return this;
    }

    public LineBuilder Append(string text)
    {
        var room = Room(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (!char.IsBetween(text[i], ' ', '~'))
                return AppendEncoded(text);
            room[i] = (byte)text[i];
        }

        Length += text.Length;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder Append(long number)
    {
        const int LongestNumber = 20;
        Utf8Formatter.TryFormat(number, Room(LongestNumber), out int written);
        Length += written;
        return this;
    }

    /// <summary>The time of day, to the millisecond.</summary>
    public LineBuilder AppendTime(long ticks)
    {
        var (seconds, milliseconds) = Math.DivRem((ulong)ticks / TimeSpan.TicksPerMillisecond, 1000);
        if (seconds != _clockSeconds)
            SetClock(seconds);

        var text = Room(12);
        _clock.AsSpan(0, 9).CopyTo(text);
        text[9] = (byte)('0' + ((uint)milliseconds / 100));
        WritePair(text[10..], (uint)milliseconds % 100);
        Length += text.Length;
        return this;
    }

    /// <summary>Spaces up to a column, and at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder PadTo(int column)
    {
        var spaces = "                                "u8;
        spaces.CopyTo(Room(spaces.Length));
        Length += Math.Clamp(column - Length, 1, spaces.Length);
        return this;
    }

    public override string ToString() => Encoding.UTF8.GetString(Text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WritePair(Span<byte> text, uint value) =>
        (text[0], text[1]) = ((byte)('0' + (value / 10)), (byte)('0' + (value % 10)));

    private void SetClock(ulong seconds)
    {
        _clockSeconds = seconds;
        WritePair(_clock, (uint)(seconds / 3600 % 24));
        WritePair(_clock.AsSpan(3), (uint)(seconds / 60 % 60));
        WritePair(_clock.AsSpan(6), (uint)(seconds % 60));
    }

    private LineBuilder AppendEncoded(string text)
    {
        IsPlain = false;
        Length += Encoding.UTF8.GetBytes(text, Room(Encoding.UTF8.GetMaxByteCount(text.Length)));
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int count)
    {
        if (Length + count > _text.Length)
            Grow(count);
        return _text.AsSpan(Length, count);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int count) => Array.Resize(ref _text, 2 * (Length + count));
}
