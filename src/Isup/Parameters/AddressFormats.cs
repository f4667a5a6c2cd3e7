using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>Address signals, two to an octet, the first in the low half (IFT-009 7.3.7 e).</summary>
internal static class AddressSignals
{
    public static string Read(ReadOnlySpan<byte> octets, bool isOdd)
    {
        Span<char> digits = stackalloc char[2 * Math.Min(octets.Length, byte.MaxValue)];
        for (int i = 0; i < digits.Length; i++)
            digits[i] = "0123456789ABCDEF"[(octets[i / 2] >> (4 * (i % 2))) & 0x0F];
        return new string(isOdd && !digits.IsEmpty ? digits[..^1] : digits);
    }

    public static void Write(string digits, Span<byte> octets)
    {
        for (int i = 0; i < digits.Length; i++)
        {
            if (!char.IsAsciiHexDigit(digits[i]))
                throw new ArgumentException($"An ISUP address holds 0-9 and A-F, not '{SafeText.Escape(digits[i].ToString())}'.");
            int signal = digits[i] <= '9' ? digits[i] - '0' : char.ToUpperInvariant(digits[i]) - 'A' + 10;
            octets[i / 2] |= (byte)(signal << (4 * (i % 2)));
        }
    }

    public static void Describe(Field parent, ReadOnlySpan<byte> octets, bool isOdd, int offset)
    {
        if (!octets.IsEmpty)
            parent.Add(new Field("Digits", offset, octets.Length) { Text = Read(octets, isOdd), IsPersonal = true });
    }
}

/// <summary>A parameter of header fields, one of them the odd/even indicator, followed by address signals.</summary>
internal abstract class DigitsFormat<T> : IsupParameter<T>
    where T : struct
{
    private readonly BitField _odd;
    private readonly BitField[] _fields;
    private readonly int _headerLength;

    protected DigitsFormat(byte code, string name, int headerLength, BitField[] fields, int oddOctet = 0, int? minLength = null)
        : base(code, name, minLength ?? headerLength)
    {
        _headerLength = headerLength;
        _odd = BitField.Coded("Odd/even indicator", oddOctet, 0x80, "even", "odd");
        _fields = [.. fields.Prepend(_odd).OrderBy(field => field.Octet)];
    }

    protected abstract T Create(uint header, string digits);

    protected abstract (uint Header, string? Digits) Split(T value);

    private protected override T ReadContent(ReadOnlySpan<byte> content)
    {
        uint header = BitField.Pack(content);
        return Create(header, AddressSignals.Read(SignalsOf(content), _odd.IsSet(header)));
    }

    private protected override byte[] WriteContent(T value)
    {
        var (header, digits) = Split(value);
        digits ??= "";
        byte[] content = new byte[digits.Length == 0 ? MinLength : _headerLength + ((digits.Length + 1) / 2)];
        BitField.Unpack(_odd.Set(header, digits.Length % 2), content);
        if (digits.Length > 0)
            AddressSignals.Write(digits, content.AsSpan(_headerLength));
        return content;
    }

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        BitField.Describe(_fields, parent, content, offset);
        AddressSignals.Describe(parent, SignalsOf(content), _odd.IsSet(BitField.Pack(content)), offset + _headerLength);
    }

    private ReadOnlySpan<byte> SignalsOf(ReadOnlySpan<byte> content) => content[Math.Min(_headerLength, content.Length)..];
}

/// <summary>Where an address parameter keeps each property of <see cref="IsupAddress"/>; null for those it lacks.</summary>
internal sealed class AddressLayout
{
    public static AddressLayout Called { get; } = new() { Nature = NatureAt(0), Internal = InternalAt(1), Plan = PlanAt(1) };

    public static AddressLayout Redirecting { get; } = new() { Nature = NatureAt(0), Plan = PlanAt(1), Presentation = PresentationAt(1) };

    public static AddressLayout Connected { get; } =
        new() { Nature = NatureAt(0), Plan = PlanAt(1), Presentation = PresentationAt(1), Screening = ScreeningAt(1) };

    public static AddressLayout Calling { get; } = new()
    {
        Nature = NatureAt(0),
        Incomplete = IncompleteAt(1),
        Plan = PlanAt(1),
        Presentation = PresentationAt(1),
        Screening = ScreeningAt(1),
    };

    public static AddressLayout Location { get; } = new()
    {
        Nature = NatureAt(0),
        Internal = InternalAt(1),
        Plan = PlanAt(1),
        Presentation = PresentationAt(1),
        Screening = ScreeningAt(1),
    };

    public static AddressLayout Generic { get; } = new()
    {
        Qualifier = BitField.Of<NumberQualifier>("Number qualifier", 0, 0xFF),
        Nature = NatureAt(1),
        Incomplete = IncompleteAt(2),
        Plan = PlanAt(2),
        Presentation = PresentationAt(2),
        Screening = ScreeningAt(2),
    };

    public static AddressLayout Subsequent { get; } = new();

    public BitField? Qualifier { get; private init; }

    public BitField? Nature { get; private init; }

    public BitField? Internal { get; private init; }

    public BitField? Incomplete { get; private init; }

    public BitField? Plan { get; private init; }

    public BitField? Presentation { get; private init; }

    public BitField? Screening { get; private init; }

    public BitField[] Fields => [.. new[] { Qualifier, Nature, Internal, Incomplete, Plan, Presentation, Screening }.OfType<BitField>()];

    public static BitField PlanAt(int octet) => BitField.Of<AddressPlan>("Numbering plan", octet, 0x70);

    private static BitField NatureAt(int octet) => BitField.Of<NatureOfAddress>("Nature of address", octet, 0x7F);

    private static BitField InternalAt(int octet) =>
        BitField.Coded("Internal network number", octet, 0x80, "routing allowed", "routing not allowed");

    private static BitField IncompleteAt(int octet) => BitField.Flag("Number incomplete", octet, 0x80);

    private static BitField PresentationAt(int octet) => BitField.Of<AddressPresentation>("Presentation", octet, 0x0C);

    private static BitField ScreeningAt(int octet) => BitField.Of<AddressScreening>("Screening", octet, 0x03);
}

internal sealed class AddressFormat(byte code, string name, AddressLayout layout)
    : DigitsFormat<IsupAddress>(code, name, (layout.Plan?.Octet ?? 0) + 1, layout.Fields, layout.Nature?.Octet ?? 0)
{
    protected override IsupAddress Create(uint header, string digits)
    {
        var usual = new IsupAddress(digits);
        return usual with
        {
            Qualifier = (NumberQualifier?)layout.Qualifier?.Get(header) ?? usual.Qualifier,
            Nature = (NatureOfAddress?)layout.Nature?.Get(header) ?? usual.Nature,
            BarsInternalNumber = layout.Internal?.IsSet(header) ?? false,
            IsIncomplete = layout.Incomplete?.IsSet(header) ?? false,
            Plan = (AddressPlan?)layout.Plan?.Get(header) ?? usual.Plan,
            Presentation = (AddressPresentation?)layout.Presentation?.Get(header) ?? usual.Presentation,
            Screening = (AddressScreening?)layout.Screening?.Get(header) ?? usual.Screening,
        };
    }

    protected override (uint Header, string? Digits) Split(IsupAddress value)
    {
        uint header =
            Bits(layout.Qualifier, (int)value.Qualifier) | Bits(layout.Nature, (int)value.Nature) | Bits(layout.Plan, (int)value.Plan)
            | Bits(layout.Internal, value.BarsInternalNumber ? 1 : 0) | Bits(layout.Incomplete, value.IsIncomplete ? 1 : 0)
            | Bits(layout.Presentation, (int)value.Presentation) | Bits(layout.Screening, (int)value.Screening);
        return (header, value.Digits);
    }

    private static uint Bits(BitField? field, int value) => field?.Set(0, value) ?? 0;
}

internal sealed class ChargeNumberFormat(byte code, string name) : DigitsFormat<ChargeNumber>(code, name, 2, [Nature, Plan], minLength: 1)
{
    private static readonly BitField Nature = BitField.Of<ChargeNumberNature>("Nature of address", 0, 0x7F);
    private static readonly BitField Plan = AddressLayout.PlanAt(1);

    protected override ChargeNumber Create(uint header, string digits) =>
        new((ChargeNumberNature)Nature.Get(header), digits, (AddressPlan)Plan.Get(header));

    protected override (uint Header, string? Digits) Split(ChargeNumber value) =>
        (Plan.Set(Nature.Set(0, (int)value.Nature), (int)value.Plan), value.Digits);
}

internal sealed class RoutingNumberFormat(byte code, string name) : DigitsFormat<NetworkRoutingNumber>(code, name, 1, [Plan, Nature])
{
    private static readonly BitField Plan = AddressLayout.PlanAt(0);
    private static readonly BitField Nature = BitField.Of<RoutingNumberNature>("Nature of address", 0, 0x0F);

    protected override NetworkRoutingNumber Create(uint header, string digits) =>
        new(digits, (RoutingNumberNature)Nature.Get(header), (AddressPlan)Plan.Get(header));

    protected override (uint Header, string? Digits) Split(NetworkRoutingNumber value) =>
        (Plan.Set(Nature.Set(0, (int)value.Nature), (int)value.Plan), value.Digits);
}

internal sealed class TransitNetworkFormat(byte code, string name) : DigitsFormat<IsupTransitNetworkSelection>(code, name, 1, [Type, Plan])
{
    private static readonly BitField Type = BitField.Coded("Type of network identification", 0, 0x70, "ITU", "spare", "national");
    private static readonly BitField Plan = new("Network identification plan", 0, 0x0F);

    protected override IsupTransitNetworkSelection Create(uint header, string digits) => new(digits, Type.Get(header), Plan.Get(header));

    protected override (uint Header, string? Digits) Split(IsupTransitNetworkSelection value) =>
        (Plan.Set(Type.Set(0, value.IdentificationType), value.IdentificationPlan), value.Digits);
}
