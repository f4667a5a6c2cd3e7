using System.Globalization;
using System.Runtime.CompilerServices;

namespace IsdnStack.Trace;

/// <summary>Builds a line in a reused buffer. With a million lines to print, a string for each would be much of the work.</summary>
internal sealed class LineBuilder
{
    private char[] _text = new char[128];

    public int Length { get; private set; }

    public ReadOnlySpan<char> Text => _text.AsSpan(0, Length).TrimEnd(' ');

    public LineBuilder Clear()
    {
        Length = 0;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineBuilder Append(string? text)
    {
        text?.CopyTo(Extend(text.Length));
        return this;
    }

    public LineBuilder Append(long number)
    {
        const int LongestNumber = 20;
        number.TryFormat(Extend(LongestNumber), out int written, provider: CultureInfo.InvariantCulture);
        Length -= LongestNumber - written;
        return this;
    }

    /// <summary>The time of day, to the millisecond.</summary>
    public LineBuilder AppendTime(long ticks)
    {
        var (seconds, milliseconds) = Math.DivRem((uint)(ticks % TimeSpan.TicksPerDay / TimeSpan.TicksPerMillisecond), 1000u);
        var text = Extend(12);
        (text[2], text[5], text[8], text[9]) = (':', ':', '.', (char)('0' + (milliseconds / 100)));
        WritePair(text, seconds / 3600);
        WritePair(text[3..], seconds / 60 % 60);
        WritePair(text[6..], seconds % 60);
        WritePair(text[10..], milliseconds % 100);
        return this;
    }

    /// <summary>Spaces up to a column, and at least one.</summary>
    public LineBuilder PadTo(int column)
    {
        const string Spaces = "                                ";
        int count = Math.Clamp(column - Length, 1, Spaces.Length);

        // A copy of constant length is a few instructions.
        Spaces.CopyTo(Extend(Spaces.Length));
        Length -= Spaces.Length - count;
        return this;
    }

    public override string ToString() => new(Text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WritePair(Span<char> text, uint value) =>
        (text[0], text[1]) = ((char)('0' + (value / 10)), (char)('0' + (value % 10)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> Extend(int count)
    {
        if (Length + count > _text.Length)
            Array.Resize(ref _text, 2 * (Length + count));
        Length += count;
        return _text.AsSpan(Length - count, count);
    }
}
