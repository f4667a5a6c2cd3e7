using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>Why a call failed or ended (IFT-009 7.3.10).</summary>
/// <param name="Value">The cause.</param>
/// <param name="Location">Where it arose.</param>
public readonly record struct CauseIndicators(CauseValue Value, CauseLocation Location = CauseLocation.User)
{
    /// <summary>0 for the ITU's coding.</summary>
    public int CodingStandard { get; init; }

    /// <summary>The octets after the cause value.</summary>
    public ReadOnlyMemory<byte> Diagnostic { get; init; }
}

internal sealed class CauseFormat(byte code, string name) : IsupParameter<CauseIndicators>(code, name, 2)
{
    internal static readonly BitField Coding = BitField.Coded("Coding standard", 0, 0x60, "ITU", "ISO/IEC", "national", "network specific");
    internal static readonly BitField Location = new("Location", 0, 0x0F, value => ((CauseLocation)value).Name());
    private static readonly BitField Value = new("Cause value", 0, 0x7F, value => ((CauseValue)value).Name());

    private protected override string? CheckContent(ReadOnlySpan<byte> content) =>
        ValueIndex(content) < content.Length ? null : $"{Name} ends before the cause value";

    private protected override CauseIndicators ReadContent(ReadOnlySpan<byte> content) =>
        new((CauseValue)Value.Get(content[ValueIndex(content)]), (CauseLocation)Location.Get(content[0]))
        {
            CodingStandard = Coding.Get(content[0]),
            Diagnostic =
                content.Length > ValueIndex(content) + 1 ? content[(ValueIndex(content) + 1)..].ToArray() : default(ReadOnlyMemory<byte>),
        };

    private protected override byte[] WriteContent(CauseIndicators value) =>
    [
        (byte)Location.Set(Coding.Set(ExtendedOctets.Last, value.CodingStandard), (int)value.Location),
        (byte)Value.Set(ExtendedOctets.Last, (int)value.Value),
        .. value.Diagnostic.Span,
    ];

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        int at = ValueIndex(content);
        BitField.Describe([Coding, Location], parent, content, offset);
        Value.Describe(parent, content[at], offset + at);

        // The diagnostic of "number changed" is the new number.
        bool isNumber = Value.Get(content[at]) == (int)CauseValue.NumberChanged;
        OctetsFormat.DescribeOctets(parent, "Diagnostic", content[(at + 1)..], offset + at + 1, isNumber);
    }

    // Older exchanges put a recommendation octet after the first.
    private static int ValueIndex(ReadOnlySpan<byte> content) => content[0] < ExtendedOctets.Last ? 2 : 1;
}
