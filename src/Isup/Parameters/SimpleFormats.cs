using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>A parameter of up to four octets of bit fields.</summary>
internal class IndicatorFormat<T>(
    byte code, string name, BitField[] fields, Func<uint, T> fromBits, Func<T, uint> toBits, int? minLength = null, int? maxLength = null)
    : IsupParameter<T>(code, name, minLength ?? LengthOf(fields), maxLength ?? LengthOf(fields))
    where T : struct
{
    private readonly int _length = LengthOf(fields);

    private protected override T ReadContent(ReadOnlySpan<byte> content) =>
        fromBits(BitField.Pack(content[..Math.Min(content.Length, _length)]));

    private protected override byte[] WriteContent(T value)
    {
        // Trailing octets that the format lets go are left out when they are zero.
        uint bits = toBits(value);
        int length = _length;
        while (length > MinLength && bits >> (8 * (length - 1)) == 0)
            length--;
        byte[] content = new byte[length];
        BitField.Unpack(bits, content);
        return content;
    }

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset) =>
        BitField.Describe(fields, parent, content, offset);

    private static int LengthOf(BitField[] fields) => fields.Max(field => field.Octet) + 1;
}

/// <summary>A one-octet parameter that holds one code in its lowest bits.</summary>
internal sealed class CodeFormat<TEnum>(byte code, string name, string fieldName, byte mask = 0xFF, byte fixedBits = 0, int maxLength = 1)
    : IndicatorFormat<TEnum>(
        code,
        name,
        [BitField.Of<TEnum>(fieldName, 0, mask)],
        bits => Unsafe.BitCast<byte, TEnum>((byte)(bits & mask)),
        value => new BitField(fieldName, 0, mask).Set(fixedBits, Unsafe.BitCast<TEnum, byte>(value)),
        maxLength: maxLength)
    where TEnum : struct, Enum;

/// <summary>A delay in two octets, the most significant first.</summary>
internal sealed class MillisecondsFormat(byte code, string name) : IsupParameter<ushort>(code, name, 2, 2)
{
    private protected override ushort ReadContent(ReadOnlySpan<byte> content) => BinaryPrimitives.ReadUInt16BigEndian(content);

    private protected override byte[] WriteContent(ushort value) => [(byte)(value >> 8), (byte)value];

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset) =>
        parent.Add(new Field("Milliseconds", offset, 2) { Number = ReadContent(content) });
}

/// <summary>A parameter that ISUP carries without looking inside.</summary>
internal class OctetsFormat(byte code, string name, int minLength = 0, int maxLength = byte.MaxValue, bool isPersonal = true)
    : IsupParameter<ReadOnlyMemory<byte>>(code, name, minLength, maxLength)
{
    public static void DescribeOctets(Field parent, string name, ReadOnlySpan<byte> octets, int offset, bool isPersonal)
    {
        if (!octets.IsEmpty)
            parent.Add(new Field(name, offset, octets.Length) { Text = Convert.ToHexStringLower(octets), IsPersonal = isPersonal });
    }

    private protected override ReadOnlyMemory<byte> ReadContent(ReadOnlySpan<byte> content) => content.ToArray();

    private protected override byte[] WriteContent(ReadOnlyMemory<byte> value) => value.ToArray();

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset) =>
        DescribeOctets(parent, "Content", content, offset, isPersonal);
}

/// <summary>IFT-009 7.3.38: a protocol discriminator and up to 128 octets.</summary>
internal sealed class UserToUserFormat(byte code, string name) : OctetsFormat(code, name, 1, LongestContent)
{
    public const int LongestContent = 129;

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        parent.Add(new Field("Protocol discriminator", offset, 1) { Number = content[0] });
        DescribeOctets(parent, "User information", content[1..], offset + 1, isPersonal: true);
    }
}

/// <summary>IFT-009 7.3.2: Q.931 information elements, one after another.</summary>
internal sealed class AccessTransportFormat(byte code, string name) : OctetsFormat(code, name, 1)
{
    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        for (int at = 0, length; at < content.Length; at += length)
        {
            byte id = content[at];
            int wanted = id >= 0x80 ? 1 : 2 + (at + 1 < content.Length ? content[at + 1] : 0);
            length = Math.Min(wanted, content.Length - at);
            var (elementName, isPersonal) = Element(id);
            var element = parent.Add(new Field("Information element", offset + at, length) { Number = id, Text = elementName });
            if (length < wanted)
                element.Problem = "The information element runs past the end of Access transport";
            if (length > 2)
                DescribeOctets(element, "Content", content.Slice(at + 2, length - 2), offset + at + 2, isPersonal);
        }
    }

    private static (string? Name, bool IsPersonal) Element(byte id) => id switch
    {
        0x1E => ("Progress indicator", false),
        0x28 => ("Display", true),
        0x4D => ("Connected subaddress", true),
        0x6D => ("Calling party subaddress", true),
        0x71 => ("Called party subaddress", true),
        0x7C => ("Low layer compatibility", false),
        0x7D => ("High layer compatibility", false),
        _ => (null, true),
    };
}
