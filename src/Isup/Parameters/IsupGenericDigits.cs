using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>Digits that are not an address, such as an account code (IFT-009 7.3.42).</summary>
/// <param name="Type">What they stand for: 0 account code, 1 authorisation code, 2 private network class mark, 3 business group.</param>
/// <param name="Encoding">How they are coded.</param>
/// <param name="Octets">The coded digits.</param>
public readonly record struct IsupGenericDigits(int Type, IsupDigitEncoding Encoding, ReadOnlyMemory<byte> Octets)
{
    /// <summary>The digits or characters; hex for other encodings.</summary>
    public string Text => Encoding switch
    {
        IsupDigitEncoding.BcdEven or IsupDigitEncoding.BcdOdd => AddressSignals.Read(Octets.Span, Encoding == IsupDigitEncoding.BcdOdd),
        IsupDigitEncoding.Characters => System.Text.Encoding.Latin1.GetString(Octets.Span),
        _ => Convert.ToHexStringLower(Octets.Span),
    };

    /// <summary>Digits coded two to an octet.</summary>
    public static IsupGenericDigits Bcd(int type, string digits)
    {
        byte[] octets = new byte[(digits.Length + 1) / 2];
        AddressSignals.Write(digits, octets);
        return new IsupGenericDigits(type, (IsupDigitEncoding)(digits.Length % 2), octets);
    }
}

/// <summary>The encoding scheme of generic digits.</summary>
public enum IsupDigitEncoding : byte
{
    /// <summary>An even number of digits, two to an octet.</summary>
    BcdEven = 0,

    /// <summary>An odd number of digits, two to an octet.</summary>
    BcdOdd = 1,

    /// <summary>IA5 characters.</summary>
    Characters = 2,

    /// <summary>A binary number.</summary>
    Binary = 3,
}

internal sealed class GenericDigitsFormat(byte code, string name) : IsupParameter<IsupGenericDigits>(code, name, 1)
{
    private static readonly BitField Scheme = BitField.Of<IsupDigitEncoding>("Encoding scheme", 0, 0xE0);
    private static readonly BitField Type = BitField.Coded(
        "Type of digits", 0, 0x1F, "account code", "authorisation code", "private network class mark", "business group identity");

    private protected override IsupGenericDigits ReadContent(ReadOnlySpan<byte> content) =>
        new(Type.Get(content[0]), (IsupDigitEncoding)Scheme.Get(content[0]), content[1..].ToArray());

    private protected override byte[] WriteContent(IsupGenericDigits value) =>
        [(byte)Type.Set(Scheme.Set(0, (int)value.Encoding), value.Type), .. value.Octets.Span];

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        BitField.Describe([Scheme, Type], parent, content, offset);
        if (content.Length > 1)
            parent.Add(new Field("Digits", offset + 1, content.Length - 1) { Text = ReadContent(content).Text, IsPersonal = true });
    }
}
