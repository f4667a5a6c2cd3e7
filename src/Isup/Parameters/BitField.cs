using System.Numerics;
using System.Text;
using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>Some bits of one of a parameter's first four octets. Those octets travel as one word, the first in the lowest byte.</summary>
internal sealed class BitField(string name, int octet, byte mask, Func<int, string?>? meaning = null)
{
    private readonly int _shift = (8 * octet) + BitOperations.TrailingZeroCount(mask);
    private readonly int _largest = mask >> BitOperations.TrailingZeroCount(mask);

    public int Octet => octet;

    public static BitField Flag(string name, int octet, byte mask) => Coded(name, octet, mask, "no", "yes");

    /// <summary>A field whose values, from zero up, have these meanings.</summary>
    public static BitField Coded(string name, int octet, byte mask, params string[] meanings) =>
        new(name, octet, mask, value => value < meanings.Length ? meanings[value] : "spare");

    /// <summary>A field whose meanings are the names of an enumeration based on <see cref="byte"/>.</summary>
    public static BitField Of<TEnum>(string name, int octet, byte mask)
        where TEnum : struct, Enum =>
        new(name, octet, mask, value => InWords(Enum.GetName(typeof(TEnum), (byte)value) ?? "Spare"));

    public static uint Pack(ReadOnlySpan<byte> content)
    {
        uint bits = 0;
        for (int i = 0; i < Math.Min(content.Length, sizeof(uint)); i++)
            bits |= (uint)content[i] << (8 * i);
        return bits;
    }

    public static void Unpack(uint bits, Span<byte> content)
    {
        for (int i = 0; i < Math.Min(content.Length, sizeof(uint)); i++)
            content[i] = (byte)(bits >> (8 * i));
    }

    /// <summary>Adds those of the fields that the content is long enough to hold.</summary>
    public static void Describe(IEnumerable<BitField> fields, Field parent, ReadOnlySpan<byte> content, int offset)
    {
        foreach (var field in fields)
        {
            if (field.Octet < content.Length)
                field.Describe(parent, Pack(content), offset);
        }
    }

    public int Get(uint bits) => (int)(bits >> _shift) & _largest;

    public bool IsSet(uint bits) => Get(bits) != 0;

    public uint Set(uint bits, bool value) => Set(bits, value ? 1 : 0);

    public uint Set(uint bits, int value) => (uint)value <= _largest
        ? (bits & ~((uint)_largest << _shift)) | ((uint)value << _shift)
        : throw new ArgumentOutOfRangeException(nameof(value), value, $"{name} takes 0 to {_largest}.");

    public Field Describe(Field parent, uint bits, int offset) =>
        parent.Add(new Field(name, offset + octet, 1) { Mask = mask, Number = Get(bits), Text = meaning?.Invoke(Get(bits)) });

    private static string InWords(string identifier) =>
        new StringBuilder(EnumWords.Spaced(identifier)).Replace("isdn", "ISDN").Replace("isup", "ISUP").Replace("e164", "E.164").ToString();
}
