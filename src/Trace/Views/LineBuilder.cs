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

    // Everything past the line is spaces, so padding writes nothing.
    private byte[] _text = Blank(128);
    private int _written;
    private ulong _clockSeconds;

    /// <summary>With the padding at its end.</summary>
    public int Length { get; private set; }

    /// <summary>Whether it is all printable ASCII, which needs no escaping.</summary>
    public bool IsPlain { get; private set; } = true;

    public ReadOnlySpan<byte> Text
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var text = _text.AsSpan(0, _written);
            while (text is [.., (byte)' '])
                text = text[..^1];
            return text;
        }
    }

    public LineBuilder Clear()
    {
        _text.AsSpan(0, _written).Fill((byte)' ');
        (Length, _written, IsPlain) = (0, 0, true);
        return this;
    }

    /// <summary>Only for literals in printable ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder Append(ReadOnlySpan<byte> literal)
    {
        literal.CopyTo(Room(literal.Length));
        return Advance(literal.Length);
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

        return Advance(text.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder Append(long number)
    {
        const int LongestNumber = 20;
        Utf8Formatter.TryFormat(number, Room(LongestNumber), out int written);
        return Advance(written);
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
        return Advance(text.Length);
    }

    /// <summary>Spaces up to a column, and at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder PadTo(int column)
    {
        Length = Math.Max(Length + 1, column);
        return this;
    }

    public override string ToString() => Encoding.UTF8.GetString(Text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WritePair(Span<byte> text, uint value) =>
        (text[0], text[1]) = ((byte)('0' + (value / 10)), (byte)('0' + (value % 10)));

    private static byte[] Blank(int length) => [.. Enumerable.Repeat((byte)' ', length)];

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
        return Advance(Encoding.UTF8.GetBytes(text, Room(Encoding.UTF8.GetMaxByteCount(text.Length))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LineBuilder Advance(int count)
    {
        _written = Length += count;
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
    private void Grow(int count)
    {
        byte[] larger = Blank(2 * (Length + count));
        _text.CopyTo(larger, 0);
        _text = larger;
    }
}
