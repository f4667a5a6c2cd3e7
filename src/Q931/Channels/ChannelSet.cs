using System.Globalization;
using System.Numerics;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>B channels of one interface, numbered by timeslot. The default value is no channel.</summary>
/// <param name="Mask">Bit n stands for channel n.</param>
/// <param name="Interface">The interface identifier; 0 unless the D channel serves several spans.</param>
public readonly record struct ChannelSet(uint Mask, int Interface = 0)
{
    /// <summary>Whether it names no channel.</summary>
    public bool IsEmpty => Mask == 0;

    /// <summary>The number of channels.</summary>
    public int Count => BitOperations.PopCount(Mask);

    /// <summary>The lowest channel, or 0 if there is none.</summary>
    public int First => IsEmpty ? 0 : BitOperations.TrailingZeroCount(Mask);

    /// <summary>The channels in ascending order.</summary>
    public IEnumerable<int> Numbers => Enumerable.Range(1, 31).Where(Contains);

    /// <summary>One channel, from 1 to 31.</summary>
    public static ChannelSet Of(int channel, int interfaceId = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(channel, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(channel, 31);
        return new ChannelSet(1u << channel, interfaceId);
    }

    /// <summary>Every B channel of a span that carries its own D channel.</summary>
    public static ChannelSet All(SpanType span, int interfaceId = 0) => new(span == SpanType.E1 ? 0xFFFE_FFFE : 0x00FF_FFFE, interfaceId);

    /// <summary>Reads a list such as <c>1-15,17,20-23</c>.</summary>
    /// <exception cref="FormatException">The text is not such a list.</exception>
    public static ChannelSet Parse(string text, int interfaceId = 0)
    {
        uint mask = 0;
        foreach (string part in text.Split(','))
        {
            string[] ends = part.Split('-', 2);
            if (!TryParseChannel(ends[0], out int first) || !TryParseChannel(ends[^1], out int last) || first > last)
                throw new FormatException(
                    $"\"{SafeText.Escape(part)}\" is not a channel or a range from 1 to 31. Write a list such as 1-15,17.");
            mask |= (uint)((2UL << last) - (1UL << first));
        }

        return new ChannelSet(mask, interfaceId);
    }

    /// <summary>Whether a channel is in the set.</summary>
    public bool Contains(int channel) => channel is >= 0 and < 32 && (Mask & (1u << channel)) != 0;

    /// <summary>Whether the sets share a channel.</summary>
    public bool Overlaps(ChannelSet other) => Interface == other.Interface && (Mask & other.Mask) != 0;

    /// <summary>The channels as a list, after the interface if that is not 0: <c>5</c>, <c>1,2,3</c>, <c>2/17</c>.</summary>
    public override string ToString()
    {
        string numbers = IsEmpty ? "none" : string.Join(',', Numbers);
        return Interface == 0 ? numbers : FormattableString.Invariant($"{Interface}/{numbers}");
    }

    internal ChannelSet Lowest(int count)
    {
        uint rest = Mask;
        for (int i = 0; i < count; i++)
            rest &= rest - 1;
        return this with { Mask = Mask & ~rest };
    }

    private static bool TryParseChannel(string text, out int channel) =>
        int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out channel) && channel is >= 1 and <= 31;
}
