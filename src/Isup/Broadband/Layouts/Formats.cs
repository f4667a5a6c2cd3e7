using IsdnStack.Core;

namespace IsdnStack.Isup.Broadband;

/// <summary>Makes the formats of the parameters that narrowband ISUP lacks or codes otherwise.</summary>
internal static class Formats
{
    public static IsupParameter<T> Laid<T>(byte code, string name)
        where T : struct, ILaidOut<T> => new LayoutFormat<T>(code, name, T.Layout, T.From, value => value.ToOctets());

    public static IsupParameter<T> Indicators<T>(
        byte code, string name, BitField[] fields, Func<uint, T> fromBits, Func<T, uint> toBits, bool isExtensible = false)
        where T : struct => isExtensible
        ? new IndicatorFormat<T>(code, name, fields, b => fromBits(b & 0x7F), v => toBits(v) | ExtendedOctets.Last, 1, byte.MaxValue)
        : new IndicatorFormat<T>(code, name, fields, fromBits, toBits);

    public static IsupParameter<bool> Flag(byte code, string name, string fieldName, bool isExtensible = false)
    {
        var bit = BitField.Flag(fieldName, 0, 0x01);
        return Indicators(code, name, [bit], bit.IsSet, value => bit.Set(0, value), isExtensible);
    }

    public static IsupParameter<TEnum> Extensible<TEnum>(byte code, string name, string fieldName, byte mask = 0x03)
        where TEnum : struct, Enum => new CodeFormat<TEnum>(code, name, fieldName, mask, ExtendedOctets.Last, byte.MaxValue);

    public static IsupParameter<uint> ControlId(byte code, string name)
    {
        var number = new NumberPart("Control ID", 32);
        return new LayoutFormat<uint>(code, name, new(number), parts => number.Read(parts[0]), value => number.Write(value));
    }

    public static IsupParameter<ushort> Word(byte code, string name, string fieldName) => Word(code, name, new NumberPart(fieldName, 16));

    public static IsupParameter<ushort> PointCode(byte code, string name) =>
        Word(code, name, new NumberPart("Signalling point code", 14, isLeastFirst: true));

    public static IsupParameter<Subfields<CellRateSubfield>> CellRates(byte code, string name)
    {
        var rates = SubfieldTables.CellRates;
        return new LayoutFormat<Subfields<CellRateSubfield>>(code, name, new(rates), parts => rates.Read(parts[0]), rates.Write);
    }

    public static IsupParameter<ReadOnlyMemory<byte>> Opaque(byte code, string name) => new OctetsFormat(code, name, 1, ushort.MaxValue);

    public static IsupParameter<ReadOnlyMemory<byte>> FeatureCodes(byte code, string name)
    {
        var layout = new Layout(new RepeatedPart(new("Feature code", 0, 0xFF, value => value == 1 ? "call transfer" : null)));
        return new LayoutFormat<ReadOnlyMemory<byte>>(code, name, layout, parts => parts[0], value => value.ToArray());
    }

    private static LayoutFormat<ushort> Word(byte code, string name, NumberPart number) =>
        new(code, name, new(number), parts => (ushort)number.Read(parts[0]), value => number.Write(value));
}

/// <summary>Narrowband's Cause indicators, with the names of the values that Q.2610 adds.</summary>
internal sealed class BroadbandCauseFormat() : IsupParameter<CauseIndicators>(IsupParameters.Cause.Code, IsupParameters.Cause.Name, 2)
{
    private protected override string? CheckContent(ReadOnlySpan<byte> content) => IsupParameters.Cause.Check(content);

    private protected override CauseIndicators ReadContent(ReadOnlySpan<byte> content) => IsupParameters.Cause.Read(content)!.Value;

    private protected override byte[] WriteContent(CauseIndicators value) => IsupParameters.Cause.Write(value);

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        var narrowband = new Field(Name, offset, content.Length);
        IsupParameters.Cause.Describe(narrowband, content, offset);
        foreach (var field in narrowband.Children)
        {
            parent.Add(field.Name == "Cause value" && NameOf(field.Number) is { } text
                ? new Field(field.Name, field.Offset, field.Length) { Mask = field.Mask, Number = field.Number, Text = text }
                : field);
        }
    }

    private static string? NameOf(long? cause) => cause switch
    {
        32 => "Too many pending add party requests",
        35 => "Requested VPCI/VCI not available",
        36 => "VPCI/VCI assignment failure",
        37 => "User cell rate not available",
        45 => "No VPCI/VCI available",
        73 => "Unsupported combination of traffic parameters",
        93 => "AAL parameters cannot be supported",
        _ => null,
    };
}

/// <summary>Narrowband's Application transport, without the limit that a one-octet length sets there.</summary>
internal sealed class LongApplicationTransportFormat()
    : IsupParameter<ApplicationTransport>(Narrowband.Code, Narrowband.Name, Narrowband.MinLength, ushort.MaxValue)
{
    private static IsupParameter<ApplicationTransport> Narrowband => IsupParameters.ApplicationTransport;

    private protected override string? CheckContent(ReadOnlySpan<byte> content) => Narrowband.Check(content);

    private protected override ApplicationTransport ReadContent(ReadOnlySpan<byte> content) => Narrowband.Read(content)!.Value;

    private protected override byte[] WriteContent(ApplicationTransport value) =>
        [.. Narrowband.Write(value with { Data = default }), .. value.Data.Span];

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        // The content is checked by now, so the only complaint left is about that limit.
        Narrowband.Describe(parent, content, offset);
        parent.Problem = null;
    }
}
