using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace IsdnStack.Trace;

/// <summary>
/// Builds lines as UTF-8 in a reused buffer. With a million lines to print, a string for each would be much of the work.
/// The short methods are inlined, since a copy of constant length is a few instructions.
/// </summary>
internal sealed class LineBuilder
{
    private readonly Digits _digits = Digits.Shared;

    // Everything past the text is spaces, so padding writes nothing.
    private byte[] _text = Blank(128);
    private int _written;

    /// <summary>With the padding at its end.</summary>
    public int Length { get; private set; }

    /// <summary>Whether it is all printable ASCII, which needs no escaping.</summary>
    public bool IsPlain { get; private set; } = true;

    public ReadOnlySpan<byte> Text => _text.AsSpan(0, _written).TrimEnd((byte)' ');

    /// <summary>Drops all but the first octets, which must be plain.</summary>
    public LineBuilder Clear(int kept = 0)
    {
        _text.AsSpan(kept.._written).Fill((byte)' ');
        (Length, _written, IsPlain) = (kept, kept, true);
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
    public LineBuilder Append(long number) => (ulong)number < 1000 ? AppendSmall((int)number) : AppendLarge(number);

    /// <summary>Spaces up to a column, and at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder PadTo(int column)
    {
        Length = Math.Max(Length + 1, column);
        return this;
    }

    /// <summary>Ends a line that is not empty, without the spaces at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndLine()
    {
        Length = _written;
        while (_text[Length - 1] == ' ')
            Length--;
        Append("\n"u8);
    }

    /// <summary>The spaces after the text, for the caller to write printable ASCII over and then <see cref="Advance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Room(int count)
    {
        if (Length + count > _text.Length)
            Grow(count);
        return _text.AsSpan(Length, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder Advance(int count)
    {
        _written = Length += count;
        return this;
    }

    public override string ToString() => Encoding.UTF8.GetString(Text);

    private static byte[] Blank(int length)
    {
        byte[] text = new byte[length];
        text.AsSpan().Fill((byte)' ');
        return text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LineBuilder AppendSmall(int number)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(Room(sizeof(uint)), _digits.Bare(number));
        return Advance(Digits.LengthOf(number));
    }

    private LineBuilder AppendLarge(long number)
    {
        const int LongestNumber = 20;
        if ((ulong)number >= 1_000_000)
            return Advance(Utf8Formatter.TryFormat(number, Room(LongestNumber), out int written) ? written : 0);

        var (thousands, rest) = Math.DivRem((uint)number, 1000);
        int length = Digits.LengthOf((int)thousands);
        var room = Room(2 * sizeof(uint));
        BinaryPrimitives.WriteUInt32LittleEndian(room, _digits.Bare((int)thousands));
        BinaryPrimitives.WriteUInt32LittleEndian(room[length..], _digits.Three((int)rest) | ((uint)' ' << 24));
        return Advance(length + 3);
    }

    private LineBuilder AppendEncoded(string text)
    {
        IsPlain = false;
        return Advance(Encoding.UTF8.GetBytes(text, Room(Encoding.UTF8.GetMaxByteCount(text.Length))));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int count)
    {
        byte[] larger = Blank(2 * (Length + count));
        _text.CopyTo(larger, 0);
        _text = larger;
    }
}
