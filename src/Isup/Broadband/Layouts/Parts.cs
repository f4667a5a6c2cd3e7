using System.Text;
using IsdnStack.Core;

namespace IsdnStack.Isup.Broadband;

/// <summary>A run of whole octets in a <see cref="Layout"/>.</summary>
internal abstract class Part
{
    /// <summary>Whether the content may end before this part.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The octets that the part needs at the start of <paramref name="rest"/>, which may be more than are there.</summary>
    public virtual int Measure(ReadOnlySpan<byte> rest) => rest.Length;

    /// <summary>Adds the fields of a part that is whole and not empty.</summary>
    public abstract void Describe(Field parent, ReadOnlySpan<byte> octets, int offset);
}

/// <summary>An octet of bit fields, or a group of octets whose last has its top bit set.</summary>
internal sealed class BitsPart(BitField[] fields, bool isExtensible = false) : Part
{
    public static BitsPart Extensible(params BitField[] fields) => new(fields, isExtensible: true);

    /// <summary>The length of the group that starts the octets; more than they hold if it does not end.</summary>
    public static int GroupLength(ReadOnlySpan<byte> octets) =>
        octets.IndexOfAnyInRange(ExtendedOctets.Last, byte.MaxValue) is >= 0 and int last ? last + 1 : octets.Length + 1;

    /// <summary>A group of one or two octets with its extension bits.</summary>
    public static byte[] Group(uint bits, bool hasSecond = false) =>
        hasSecond ? [(byte)(bits & 0x7F), (byte)((bits >> 8) | ExtendedOctets.Last)] : [(byte)(bits | ExtendedOctets.Last)];

    public override int Measure(ReadOnlySpan<byte> rest) => isExtensible ? GroupLength(rest) : 1;

    public override void Describe(Field parent, ReadOnlySpan<byte> octets, int offset) => BitField.Describe(fields, parent, octets, offset);
}

/// <summary>A binary number, by default with its most significant octet first. It may leave its top bits spare.</summary>
internal sealed class NumberPart(string name, int bits, bool isLeastFirst = false) : Part
{
    private readonly int _length = (bits + 7) / 8;
    private readonly uint _largest = (uint)((1L << bits) - 1);

    public uint Read(ReadOnlySpan<byte> octets)
    {
        uint value = 0;
        for (int i = 0; i < _length; i++)
            value |= (uint)octets[i] << ShiftOf(i);
        return value & _largest;
    }

    public byte[] Write(long value) => value >= 0 && value <= _largest
        ? [.. Enumerable.Range(0, _length).Select(i => (byte)(value >> ShiftOf(i)))]
        : throw new ArgumentOutOfRangeException(nameof(value), value, $"{name} takes 0 to {_largest}.");

    public override int Measure(ReadOnlySpan<byte> rest) => _length;

    public override void Describe(Field parent, ReadOnlySpan<byte> octets, int offset) => Describe(parent, octets, offset, 0);

    /// <summary>The same, for a number whose field starts with <paramref name="headerLength"/> octets that identify it.</summary>
    public void Describe(Field parent, ReadOnlySpan<byte> octets, int offset, int headerLength) =>
        parent.Add(new Field(name, offset, headerLength + _length) { Number = Read(octets[headerLength..]) });

    private int ShiftOf(int index) => 8 * (isLeastFirst ? index : _length - 1 - index);
}

/// <summary>Four decimal digits that name a network, the first in the high half of the first octet (Q.2763 7.74 c).</summary>
internal sealed class NetworkIdentityPart : Part
{
    public static byte[] Write(string? digits) => digits is { Length: 4 } && digits.All(char.IsAsciiHexDigit)
        ? Convert.FromHexString(digits)
        : throw new ArgumentException("A network identity has four digits.", nameof(digits));

    public override int Measure(ReadOnlySpan<byte> rest) => 2;

    public override void Describe(Field parent, ReadOnlySpan<byte> octets, int offset) =>
        parent.Add(new Field("Network identity", offset, 2) { Text = Convert.ToHexString(octets) });
}

/// <summary>The remaining octets, shown in hex.</summary>
internal sealed class OctetsPart(string name, bool isPersonal) : Part
{
    public override void Describe(Field parent, ReadOnlySpan<byte> octets, int offset) =>
        OctetsFormat.DescribeOctets(parent, name, octets, offset, isPersonal);
}

/// <summary>The remaining octets as characters.</summary>
internal sealed class TextPart(string name) : Part
{
    public override void Describe(Field parent, ReadOnlySpan<byte> octets, int offset) =>
        parent.Add(new Field(name, offset, octets.Length) { Text = Encoding.Latin1.GetString(octets), IsPersonal = true });
}

/// <summary>The remaining octets, each with the same field.</summary>
internal sealed class RepeatedPart(BitField field) : Part
{
    public override void Describe(Field parent, ReadOnlySpan<byte> octets, int offset)
    {
        for (int i = 0; i < octets.Length; i++)
            field.Describe(parent, octets[i], offset + i);
    }
}
