using System.Runtime.CompilerServices;

namespace IsdnStack.Trace;

/// <summary>Small numbers as ASCII packed in a word, the first character in the lowest octet.</summary>
internal sealed class Digits
{
    private const uint Spaces = 0x20_20_20_20;

    private Table _padded;
    private Table _bare;

    private Digits()
    {
        for (int value = 0; value < 1000; value++)
        {
            _padded[value] = (uint)(0x30_30_30 | (value / 100) | ((value / 10 % 10) << 8) | ((value % 10) << 16));
            _bare[value] = (_padded[value] >> (8 * (3 - LengthOf(value)))) | (Spaces << (8 * LengthOf(value)));
        }
    }

    // Reached through an instance, since a native program checks at each use of a static table that it is ready.
    public static Digits Shared { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthOf(int value) => value < 10 ? 1 : value < 100 ? 2 : 3;

    /// <summary>"000" to "999", and a zero octet.</summary>
    public uint Three(int value) => _padded[value];

    /// <summary>"0" to "999", filled up with spaces.</summary>
    public uint Bare(int value) => _bare[value];

    [InlineArray(1000)]
    private struct Table
    {
        private uint _first;
    }
}
