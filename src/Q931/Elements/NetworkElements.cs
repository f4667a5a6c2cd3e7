using System.Text;

namespace IsdnStack.Q931;

/// <summary>A carrier or data network (4.5.21, 4.5.29).</summary>
/// <param name="Id">Its code, in IA5.</param>
/// <param name="Type">Who assigns the code.</param>
/// <param name="Plan">The plan of the code.</param>
public readonly record struct NetworkIdentification(
    string Id, NetworkIdType Type = NetworkIdType.National, NetworkIdPlan Plan = NetworkIdPlan.CarrierCode)
{
    private const string IdName = "Network identification";

    private static Bits TypeBits => new(0x70, "Type of network identification");

    private static Bits PlanBits => new(0x0F, "Network identification plan");

    internal static NetworkIdentification Read(ref ContentReader reader, int length)
    {
        reader.NextAlone();
        var type = reader.Code<NetworkIdType>(TypeBits);
        var plan = reader.Code<NetworkIdPlan>(PlanBits);
        return new(reader.Text(IdName, isPersonal: false, Math.Max(length - 1, 0)), type, plan);
    }

    internal void Write(ref ContentWriter writer)
    {
        writer.Group(TypeBits.Put(Type) | PlanBits.Put(Plan));
        writer.Text(Id, IdName);
    }
}

/// <summary>A network that the call must pass through (4.5.29).</summary>
/// <param name="Network">The network.</param>
public readonly record struct TransitNetworkSelection(NetworkIdentification Network) : IElement<TransitNetworkSelection>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.TransitNetworkSelection;

    static TransitNetworkSelection IElement<TransitNetworkSelection>.Read(ref ContentReader reader) =>
        new(NetworkIdentification.Read(ref reader, reader.Remaining));

    void IElement.Write(ref ContentWriter writer) => Network.Write(ref writer);
}

/// <summary>A service that one network defines (4.5.21, annex E).</summary>
/// <param name="Specification">The service, in that network's coding.</param>
/// <param name="Network">The network; null for the default provider.</param>
public readonly record struct NetworkSpecificFacilities(OctetString Specification, NetworkIdentification? Network = null)
    : IElement<NetworkSpecificFacilities>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.NetworkSpecificFacilities;

    private static Bits LengthBits => new(0xFF, "Length of network identification");

    static NetworkSpecificFacilities IElement<NetworkSpecificFacilities>.Read(ref ContentReader reader)
    {
        int length = reader.NextNumber(LengthBits);
        if (length > reader.Remaining)
            reader.Fail("is shorter than its network identification");
        NetworkIdentification? network = length == 0 ? null : NetworkIdentification.Read(ref reader, length);
        return new(reader.Octets("Facility specification"), network);
    }

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Octet(LengthBits.Put(Network is { } network ? 1 + network.Id.AsSpan().Length : 0));
        Network?.Write(ref writer);
        writer.Octets(Specification.Span);
    }
}

/// <summary>Puts a call in a virtual private network (M.5.7).</summary>
/// <param name="Scope">How the corporate network is identified.</param>
/// <param name="Identifier">The corporate network: up to 12 octets.</param>
public readonly record struct VpnIndicator(CorporateNetworkScope Scope, OctetString Identifier = default) : IElement<VpnIndicator>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.VpnIndicator;

    private static Bits ScopeBits => new(0x07, "CN indicator");

    static VpnIndicator IElement<VpnIndicator>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        return new(reader.Code<CorporateNetworkScope>(ScopeBits, Unlisted.Invalid), reader.Octets("CN identifier"));
    }

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Group(ScopeBits.Put(Scope));
        writer.Octets(Identifier.Span);
    }
}

/// <summary>How many private exchanges the call has passed (M.5.6, codeset 4).</summary>
/// <param name="Count">0 to 31.</param>
public readonly record struct TransitCounter(int Count) : IElement<TransitCounter>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementKey.TransitCounter;

    private static Bits CountBits => new(0x1F, "Transit count");

    static TransitCounter IElement<TransitCounter>.Read(ref ContentReader reader) => new(reader.NextNumber(CountBits));

    void IElement.Write(ref ContentWriter writer) => writer.Group(CountBits.Put(Count));
}

/// <summary>The kind of party in a private network (codeset 5).</summary>
/// <param name="Category">The kind.</param>
public readonly record struct PartyCategory(PartyCategoryValue Category) : IElement<PartyCategory>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementKey.PartyCategory;

    private static Bits CategoryBits => new(0x07, "Category");

    static PartyCategory IElement<PartyCategory>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        return new(reader.Code<PartyCategoryValue>(CategoryBits));
    }

    void IElement.Write(ref ContentWriter writer) => writer.Group(CategoryBits.Put(Category));
}

/// <summary>The North American ANI information digits, which give the kind of calling line (codeset 6).</summary>
/// <param name="Value">The two digits as one number, such as 27 for a payphone.</param>
public readonly record struct OriginatingLineInformation(int Value) : IElement<OriginatingLineInformation>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementKey.OriginatingLineInformation;

    private static Bits ValueBits => new(0xFF, "Line information");

    static OriginatingLineInformation IElement<OriginatingLineInformation>.Read(ref ContentReader reader) =>
        new(reader.NextNumber(ValueBits));

    void IElement.Write(ref ContentWriter writer) => writer.Octet(ValueBits.Put(Value));
}

/// <summary>Further digits of a North American call, such as an account code (codeset 6).</summary>
/// <param name="Type">What they are for, 0 to 31; 4 is the ANI information digits.</param>
/// <param name="Encoding">How they are packed.</param>
/// <param name="Octets">The packed digits.</param>
public readonly record struct GenericDigits(int Type, DigitEncoding Encoding, OctetString Octets) : IElement<GenericDigits>
{
    /// <summary>The digits unpacked; null if the encoding is not BCD or IA5.</summary>
    public string? Digits => Encoding switch
    {
        DigitEncoding.Ia5 => System.Text.Encoding.Latin1.GetString(Octets.Span),
        DigitEncoding.BcdEven or DigitEncoding.BcdOdd => Unpack(),
        _ => null,
    };

    /// <inheritdoc/>
    public ElementKey Key => ElementKey.GenericDigits;

    private static Bits EncodingBits => new(0xE0, "Encoding");

    private static Bits TypeBits => new(0x1F, "Type of digits");

    static GenericDigits IElement<GenericDigits>.Read(ref ContentReader reader)
    {
        reader.Next();
        var encoding = reader.Code<DigitEncoding>(EncodingBits);
        int type = reader.Number(TypeBits);
        var octets = reader.Take(reader.Remaining);
        var element = new GenericDigits(type, encoding, reader.IsBuilding ? octets : default(OctetString));
        if (!octets.IsEmpty)
            reader.Sink?.Add(nameof(Digits), 1, octets.Length, number: null, element.Digits ?? element.Octets.ToString(), isPersonal: true);
        return element;
    }

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Octet(EncodingBits.Put(Encoding) | TypeBits.Put(Type));
        writer.Octets(Octets.Span);
    }

    private string Unpack()
    {
        const string Nibbles = "0123456789ABCDEF";
        var digits = new StringBuilder();
        foreach (byte octet in Octets.Span)
            digits.Append(Nibbles[octet & 0x0F]).Append(Nibbles[octet >> 4]);
        return digits.ToString(0, Encoding == DigitEncoding.BcdOdd && digits.Length > 0 ? digits.Length - 1 : digits.Length);
    }
}
