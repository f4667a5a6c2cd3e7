using System.Buffers.Binary;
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
    private const int UsualLength = 128;

    // The characters of "000" to "999", the first in the lowest octet.
    private static readonly uint[] ThreeDigits = ListThreeDigits();

    // Everything past the line is spaces, so padding writes nothing.
    private byte[] _text = Blank(UsualLength);
    private int _written;

    // The thousands last written by AppendCount, and their digits.
    private long _thousand;
    private ulong _thousandText;
    private int _thousandLength;

    // The second last written, and its "hh:mm:ss".
    private long _secondStart = -TimeSpan.TicksPerSecond;
    private ulong _clock;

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
            return text is [.., (byte)' '] ? text.TrimEnd((byte)' ') : text;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder Clear()
    {
        var spaces = "                                                                "u8;
        var text = _text.AsSpan();
        spaces.CopyTo(text);
        spaces.CopyTo(text[spaces.Length..]);
        if (_written > UsualLength)
            text[.._written].Fill((byte)' ');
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
        if (number is < 0 or >= 1000)
            return AppendLarge(number);

        int length = number < 10 ? 1 : number < 100 ? 2 : 3;
        uint spaces = 0x20202020u << (8 * length);
        BinaryPrimitives.WriteUInt32LittleEndian(Room(sizeof(uint)), (ThreeDigits[number] >> (8 * (3 - length))) | spaces);
        return Advance(length);
    }

    /// <summary>The same for a number that counts up, whose thousands are seldom new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder AppendCount(long number)
    {
        long rest = number - _thousand;
        if ((ulong)rest >= 1000 || _thousandLength == 0)
            return AppendNewThousand(number);

        var room = Room(sizeof(ulong) + sizeof(uint));
        BinaryPrimitives.WriteUInt64LittleEndian(room, _thousandText);
        BinaryPrimitives.WriteUInt32LittleEndian(room[_thousandLength..], ThreeDigits[rest] | ((uint)' ' << 24));
        return Advance(_thousandLength + 3);
    }

    /// <summary>The time of day, to the millisecond.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder AppendTime(long ticks)
    {
        if ((ulong)(ticks - _secondStart) >= TimeSpan.TicksPerSecond)
            SetClock(ticks);

        var room = Room(12);
        uint milliseconds = (uint)(ticks - _secondStart) / (uint)TimeSpan.TicksPerMillisecond;
        BinaryPrimitives.WriteUInt64LittleEndian(room, _clock);
        BinaryPrimitives.WriteUInt32LittleEndian(room[8..], '.' | (ThreeDigits[milliseconds] << 8));
        return Advance(12);
    }

    /// <summary>Spaces up to a column, and at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder PadTo(int column)
    {
        Length = Math.Max(Length + 1, column);
        return this;
    }

    public override string ToString() => Encoding.UTF8.GetString(Text);

    private static byte[] Blank(int length)
    {
        byte[] text = new byte[length];
        text.AsSpan().Fill((byte)' ');
        return text;
    }

    private static uint[] ListThreeDigits()
    {
        uint[] table = new uint[1000];
        for (uint value = 0; value < table.Length; value++)
            table[value] = 0x30_30_30 | (value / 100) | ((value / 10 % 10) << 8) | ((value % 10) << 16);
        return table;
    }

    private static ulong TwoDigits(long value) => ThreeDigits[value] >> 8;

    private LineBuilder AppendLarge(long number)
    {
        const int LongestNumber = 20;
        if (number is < 0 or > uint.MaxValue)
            return Advance(Utf8Formatter.TryFormat(number, Room(LongestNumber), out int written) ? written : 0);

        var (thousands, rest) = Math.DivRem((uint)number, 1000);
        BinaryPrimitives.WriteUInt32LittleEndian(Append(thousands).Room(sizeof(uint)), ThreeDigits[rest] | ((uint)' ' << 24));
        return Advance(3);
    }

    private LineBuilder AppendNewThousand(long number)
    {
        Span<byte> text = Blank(sizeof(ulong));
        (_thousand, _thousandLength) = (number / 1000 * 1000, 0);
        if (number >= 1000 && Utf8Formatter.TryFormat(number / 1000, text, out int length))
            (_thousandText, _thousandLength) = (BinaryPrimitives.ReadUInt64LittleEndian(text), length);
        return Append(number);
    }

    private void SetClock(long ticks)
    {
        long seconds = ticks / TimeSpan.TicksPerSecond;
        _secondStart = seconds * TimeSpan.TicksPerSecond;
        _clock = TwoDigits(seconds / 3600 % 24) | ((ulong)':' << 16) | (TwoDigits(seconds / 60 % 60) << 24) | ((ulong)':' << 40)
            | (TwoDigits(seconds % 60) << 48);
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
