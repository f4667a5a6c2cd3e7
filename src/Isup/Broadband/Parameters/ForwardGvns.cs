using IsdnStack.Core;

namespace IsdnStack.Isup.Broadband;

/// <summary>Forward GVNS, for a call of the global virtual network service (Q.2763 7.61).</summary>
/// <param name="Provider">The originating participating service provider, up to 7 digits.</param>
/// <param name="UserGroup">The GVNS user group, up to 16 digits.</param>
/// <param name="RoutingNumber">The terminating network routing number: up to 15 digits, their plan and their nature.</param>
public readonly record struct ForwardGvns(string Provider, string UserGroup, IsupAddress RoutingNumber) : ILaidOut<ForwardGvns>
{
    private static readonly BitField Plan = AddressLayout.PlanAt(0);
    private static readonly BitField Nature = BitField.Of<NatureOfAddress>("Nature of address", 1, 0x7F);
    private static readonly CountedDigitsPart ProviderPart = new("Originating participating service provider", 7, []);
    private static readonly CountedDigitsPart GroupPart = new("GVNS user group", 16, []);
    private static readonly CountedDigitsPart RoutingPart = new("Terminating network routing number", 15, [Plan, Nature]);

    static Layout ILaidOut<ForwardGvns>.Layout => new(ProviderPart, GroupPart, RoutingPart);

    static ForwardGvns ILaidOut<ForwardGvns>.From(byte[][] parts)
    {
        uint bits = BitField.Pack(parts[2]);
        var routing = new IsupAddress(RoutingPart.Read(parts[2]))
        {
            Plan = (AddressPlan)Plan.Get(bits),
            Nature = (NatureOfAddress)Nature.Get(bits),
        };
        return new(ProviderPart.Read(parts[0]), GroupPart.Read(parts[1]), routing);
    }

    byte[] ILaidOut<ForwardGvns>.ToOctets() =>
    [
        .. ProviderPart.Write(Provider ?? ""),
        .. GroupPart.Write(UserGroup ?? ""),
        .. RoutingPart.Write(RoutingNumber.Digits, Nature.Set(Plan.Set(0, (int)RoutingNumber.Plan), (int)RoutingNumber.Nature)),
    ];
}

/// <summary>Digits after a header whose first octet counts the octets that follow it (Q.2763 figures 57-2 to 57-4).</summary>
internal sealed class CountedDigitsPart(string name, int mostDigits, BitField[] fields) : Part
{
    private static readonly BitField Odd = BitField.Coded("Odd/even indicator", 0, 0x80, "even", "odd");
    private static readonly BitField Count = new("Length indicator", 0, 0x0F);

    private readonly int _headerLength = 1 + fields.Select(field => field.Octet).DefaultIfEmpty().Max();

    public string Read(ReadOnlySpan<byte> octets) => AddressSignals.Read(SignalsOf(octets), Odd.IsSet(octets[0]));

    public byte[] Write(string digits, uint header = 0)
    {
        if (digits.Length > mostDigits)
            throw new ArgumentException($"{name} takes {mostDigits} digits, not {digits.Length}.", nameof(digits));

        // A second header octet with nothing to say is left out with the digits.
        byte[] octets = new byte[digits.Length == 0 && header <= byte.MaxValue ? 1 : _headerLength + ((digits.Length + 1) / 2)];
        BitField.Unpack(Count.Set(Odd.Set(header, digits.Length % 2), octets.Length - 1), octets);
        AddressSignals.Write(digits, octets.AsSpan(Math.Min(_headerLength, octets.Length)));
        return octets;
    }

    public override int Measure(ReadOnlySpan<byte> rest) => 1 + Count.Get(BitField.Pack(rest));

    public override void Describe(Field parent, ReadOnlySpan<byte> octets, int offset)
    {
        var node = parent.Add(new Field(name, offset, octets.Length));
        BitField.Describe([Odd, .. fields.Append(Count).OrderBy(field => field.Octet)], node, octets, offset);
        AddressSignals.Describe(node, SignalsOf(octets), Odd.IsSet(octets[0]), offset + _headerLength);
    }

    private ReadOnlySpan<byte> SignalsOf(ReadOnlySpan<byte> octets) => octets[Math.Min(_headerLength, octets.Length)..];
}
