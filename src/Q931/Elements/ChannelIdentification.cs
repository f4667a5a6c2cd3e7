using System.Numerics;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>How a Channel identification lists its channels (4.5.13, octet 3.3).</summary>
public enum ChannelFormat : byte
{
    /// <summary>One number, or a list of them.</summary>
    Numbers,

    /// <summary>A slot map of four octets, for time slots 0 to 31.</summary>
    E1Map,

    /// <summary>A slot map of three octets, for time slots 1 to 24.</summary>
    T1Map,

    /// <summary>A slot map of one octet, for H0, H11 or H12 channels.</summary>
    HMap,
}

/// <summary>A channel, a set of channels or a whole interface (4.5.13).</summary>
/// <param name="Selection">Whether it names channels, any channel or none.</param>
/// <param name="Channels">The named channels: bit n stands for channel n, counted in <see cref="Unit"/>.</param>
/// <param name="IsExclusive">Whether only the named channel is acceptable.</param>
public readonly record struct ChannelIdentification(ChannelSelection Selection, uint Channels = 0, bool IsExclusive = false)
    : IElement<ChannelIdentification>
{
    /// <summary>Any channel will do.</summary>
    public static ChannelIdentification Any => new(ChannelSelection.Any);

    /// <summary>No channel, as for a waiting call.</summary>
    public static ChannelIdentification None => new(ChannelSelection.None);

    /// <summary>The D channel alone, for a signalling connection.</summary>
    public static ChannelIdentification DChannel => new(ChannelSelection.None, IsExclusive: true) { IsDChannel = true };

    /// <summary>Whether it has the basic rate form, which names B1 or B2 in octet 3.</summary>
    public bool IsBasicRate { get; init; }

    /// <summary>Whether it names the D channel.</summary>
    public bool IsDChannel { get; init; }

    /// <summary>The interface; null for the one that carries the D channel.</summary>
    public int? InterfaceId { get; init; }

    /// <summary>Who defines the channel numbers.</summary>
    public CodingStandard CodingStandard { get; init; }

    /// <summary>The size of each named channel.</summary>
    public ChannelUnit Unit { get; init; } = ChannelUnit.B;

    /// <summary>Numbers or a slot map.</summary>
    public ChannelFormat Format { get; init; }

    /// <summary>The first listed number above 31, which no interface has and <see cref="Channels"/> cannot hold; else 0.</summary>
    public byte OutOfRangeChannel { get; init; }

    /// <summary>The lowest channel named; 0 if there is none.</summary>
    public int Channel => Channels == 0 ? 0 : BitOperations.TrailingZeroCount(Channels);

    /// <summary>How many channels are named.</summary>
    public int Count => BitOperations.PopCount(Channels);

    /// <summary>Whether it stands for a whole interface: octets 3.2 and 3.3 are absent.</summary>
    public bool IsWholeInterface =>
        Selection == ChannelSelection.Indicated && Channels == 0 && OutOfRangeChannel == 0 && Format == ChannelFormat.Numbers;

    /// <inheritdoc/>
    public ElementKey Key => ElementId.ChannelIdentification;

    private static Bits HasInterfaceBits => new(0x40, "Interface identifier present");

    private static Bits InterfaceTypeBits => new(0x20, "Interface type");

    private static Bits ExclusiveBits => new(0x08, "Preferred/exclusive");

    private static Bits DChannelBits => new(0x04, "D-channel indicator");

    private static Bits SelectionBits => new(0x03, "Channel selection");

    private static Septets InterfaceNumber => new("Interface identifier", bits: 28);

    private static Bits MapBits => new(0x10, "Number/map");

    private static Bits UnitBits => new(0x0F, "Channel type");

    private static Bits NumberBits => new(0x7F, "Channel number");

    /// <summary>One B channel of a primary rate interface, by number.</summary>
    public static ChannelIdentification Primary(int channel, bool isExclusive = true) => (uint)channel <= 31
        ? new(ChannelSelection.Indicated, 1u << channel, isExclusive)
        : throw new ArgumentOutOfRangeException(nameof(channel), channel, "A channel number is at most 31.");

    /// <summary>B1 or B2 of a basic interface.</summary>
    public static ChannelIdentification Basic(int channel, bool isExclusive = true) => channel is 1 or 2
        ? new(ChannelSelection.Indicated, 1u << channel, isExclusive) { IsBasicRate = true }
        : throw new ArgumentOutOfRangeException(nameof(channel), channel, "A basic interface has channels 1 and 2.");

    /// <summary>B channels as a slot map; bit n of <paramref name="channels"/> stands for time slot n.</summary>
    public static ChannelIdentification SlotMap(uint channels, SpanType span, bool isExclusive = true) =>
        new(ChannelSelection.Indicated, channels, isExclusive) { Format = span == SpanType.E1 ? ChannelFormat.E1Map : ChannelFormat.T1Map };

    /// <summary>The named channels in ascending order.</summary>
    public IReadOnlyList<int> ChannelNumbers()
    {
        uint channels = Channels;
        var numbers = Enumerable.Range(0, 32).Where(number => ((channels >> number) & 1) != 0);
        return [.. OutOfRangeChannel == 0 ? numbers : numbers.Append(OutOfRangeChannel)];
    }

    /// <summary>Such as "B channel 5, exclusive".</summary>
    public override string ToString()
    {
        string what = Selection switch
        {
            ChannelSelection.None when IsDChannel => "D channel",
            ChannelSelection.Indicated when IsWholeInterface => "Whole interface",
            ChannelSelection.Indicated => $"{CodeWords.Of(Unit) ?? "Channel"} {string.Join(' ', ChannelNumbers())}",
            _ => CodeWords.Of(Selection) ?? "Reserved",
        };
        return $"{what}{(InterfaceId is { } id ? $" on interface {id}" : "")}, {(IsExclusive ? "exclusive" : "preferred")}";
    }

    /// <summary>A short cut for the usual content, which is that of <see cref="Primary"/>.</summary>
    internal static bool TryReadPrimary(ReadOnlySpan<byte> content, out int channel)
    {
        bool isPrimary = content is [0xA1 or 0xA9, 0x83, >= 0x80 and <= 0x9F];
        channel = isPrimary ? content[2] & 0x1F : 0;
        return isPrimary;
    }

    /// <summary>The same for writing the whole element.</summary>
    internal static void WritePrimary(ref ContentWriter writer, int channel, bool isExclusive)
    {
        writer.Octet((int)ElementId.ChannelIdentification);
        // The length, the primary rate form, "a B channel by number", and the number.
        writer.Word(0x03_A1_83_80 | (isExclusive ? 0x08_00_00 : 0) | channel);
    }

    static ChannelIdentification IElement<ChannelIdentification>.Read(ref ContentReader reader) =>
        reader.Sink is null && TryReadPrimary(reader.Unread, out int channel)
            ? Primary(channel, isExclusive: ExclusiveBits.Get(reader.Unread[0]) != 0)
            : ReadInFull(ref reader);

    void IElement.Write(ref ContentWriter writer)
    {
        bool isIndicated = Selection == ChannelSelection.Indicated;
        if (IsBasicRate && isIndicated && Channels is not (2 or 4))
            throw new ArgumentException("The basic rate form of Channel identification names channel 1 or channel 2.");

        writer.Group(HasInterfaceBits.Put(InterfaceId.HasValue) | InterfaceTypeBits.Put(!IsBasicRate) | ExclusiveBits.Put(IsExclusive)
            | DChannelBits.Put(IsDChannel) | (IsBasicRate && isIndicated ? Channel : SelectionBits.Put(Selection)));
        if (InterfaceId is { } id)
            InterfaceNumber.Write(ref writer, id);
        if (IsBasicRate || !isIndicated || IsWholeInterface)
            return;

        writer.Group(Bits.CodingStandard.Put(CodingStandard) | MapBits.Put(Format != ChannelFormat.Numbers) | UnitBits.Put(Unit));
        if (Format == ChannelFormat.Numbers)
            WriteNumbers(ref writer);
        else
            WriteMap(ref writer);
    }

    private static ChannelIdentification ReadInFull(ref ContentReader reader)
    {
        reader.NextAlone();
        bool hasInterface = reader.Flag(HasInterfaceBits);
        bool isBasic = !reader.Flag(InterfaceTypeBits, "Basic", "Primary rate");
        bool isExclusive = reader.Flag(ExclusiveBits, "Preferred", "Exclusive");
        bool isDChannel = reader.Flag(DChannelBits);
        int basicChannel = isBasic && reader.Peek(SelectionBits) is 1 or 2 ? reader.Number(SelectionBits) : 0;
        var selection = basicChannel != 0 ? ChannelSelection.Indicated : reader.Code<ChannelSelection>(SelectionBits, Unlisted.Invalid);
        int? interfaceId = hasInterface ? InterfaceNumber.Read(ref reader) : null;

        var (coding, unit, format) = (CodingStandard.Itu, ChannelUnit.B, ChannelFormat.Numbers);
        uint channels = (1u << basicChannel) & ~1u;
        byte outOfRange = 0;
        if (!isBasic && selection == ChannelSelection.Indicated && reader.Remaining != 0)
        {
            reader.NextAlone();
            coding = reader.Code<CodingStandard>(Bits.CodingStandard);
            bool isMap = reader.Flag(MapBits, "Number", "Slot map");
            unit = reader.Code<ChannelUnit>(UnitBits, Unlisted.Invalid);
            channels = isMap ? ReadMap(ref reader, unit, out format) : ReadNumbers(ref reader, out outOfRange);
        }

        return new(selection, channels, isExclusive)
        {
            IsBasicRate = isBasic,
            IsDChannel = isDChannel,
            InterfaceId = interfaceId,
            CodingStandard = coding,
            Unit = unit,
            Format = format,
            OutOfRangeChannel = outOfRange,
        };
    }

    private static uint ReadNumbers(ref ContentReader reader, out byte outOfRange)
    {
        uint channels = 0;
        outOfRange = 0;
        do
        {
            reader.Next();
            byte number = reader.Number(NumberBits);
            if (number < 32)
                channels |= 1u << number;
            else if (outOfRange == 0)
                outOfRange = number;
            if (reader.Continues == (reader.Remaining == 0))
                reader.Tolerate("has a wrong extension bit");
        }
        while (reader.Remaining != 0);
        return channels;
    }

    // Figure 4-19: the last bit is time slot 0 on E1, and channel 1 in every other map.
    private static uint ReadMap(ref ContentReader reader, ChannelUnit unit, out ChannelFormat format)
    {
        int start = reader.Position, length = reader.Remaining;
        format = unit != ChannelUnit.B ? ChannelFormat.HMap : length == 3 ? ChannelFormat.T1Map : ChannelFormat.E1Map;
        uint map = 0;
        foreach (byte octet in reader.Take(length))
            map = (map << 8) | octet;

        uint channels = format == ChannelFormat.E1Map ? map : map << 1;
        if (length != 0)
            reader.Sink?.Add("Slot map", start, length, map, string.Join(' ', SlotMap(channels, SpanType.E1).ChannelNumbers()));
        if (length != MapLength(format))
            reader.Fail("has a slot map of the wrong length");
        return channels;
    }

    private static int MapLength(ChannelFormat format) => format switch { ChannelFormat.E1Map => 4, ChannelFormat.T1Map => 3, _ => 1 };

    private void WriteNumbers(ref ContentWriter writer)
    {
        for (uint rest = Channels; rest != 0;)
        {
            int number = BitOperations.TrailingZeroCount(rest);
            rest &= rest - 1;
            writer.Octet(rest == 0 && OutOfRangeChannel == 0 ? 0x80 | number : number);
        }

        if (OutOfRangeChannel != 0)
            writer.Group(NumberBits.Put(OutOfRangeChannel));
    }

    private void WriteMap(ref ContentWriter writer)
    {
        int length = MapLength(Format);
        uint map = Format == ChannelFormat.E1Map ? Channels : Channels >> 1;
        bool fits = Format == ChannelFormat.E1Map || ((Channels & 1) == 0 && map >> (8 * length) == 0);
        if (!fits || (Format == ChannelFormat.HMap) == (Unit == ChannelUnit.B))
            throw new ArgumentException($"A slot map of format {Format} cannot hold {this}.");
        for (int shift = 8 * (length - 1); shift >= 0; shift -= 8)
            writer.Octet((int)(map >> shift));
    }
}
