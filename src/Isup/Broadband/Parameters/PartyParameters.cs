using System.Text;

namespace IsdnStack.Isup.Broadband;

/// <summary>An ATM end system address (Q.2763 7.8 to 7.12), coded as a Q.2931 party number.</summary>
/// <param name="Address">The 20 octets of the address, or digits as characters if the plan is not 2.</param>
/// <param name="Plan">The addressing plan: 1 E.164, 2 NSAP, 9 private.</param>
/// <param name="NumberType">The type of number; 0, unknown, for an NSAP address.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct EndSystemAddress(ReadOnlyMemory<byte> Address, int Plan = 2, int NumberType = 0, int CodingStandard = 0)
    : ILaidOut<EndSystemAddress>
{
    private const int Nsap = 2;

    private static readonly BitField TypeBits =
        BitField.Coded("Type of number", 0, 0x70, "unknown", "international", "national", "network specific", "subscriber");

    private static readonly BitField PlanBits = new(
        "Addressing plan", 0, 0x0F, value => value switch { 0 => "unknown", 1 => "E.164", Nsap => "NSAP", 9 => "private", _ => "spare" });

    private static readonly BitField PresentationBits = BitField.Of<AddressPresentation>("Presentation", 1, 0x60);
    private static readonly BitField ScreeningBits = BitField.Of<AddressScreening>("Screening", 1, 0x03);
    private static readonly BitsPart Header = BitsPart.Extensible(TypeBits, PlanBits, PresentationBits, ScreeningBits);

    /// <summary>Whether the other party may see the address. Null, as for a called party, leaves out this and the screening.</summary>
    public AddressPresentation? Presentation { get; init; }

    /// <summary>Who vouches for the address.</summary>
    public AddressScreening Screening { get; init; }

    static Layout ILaidOut<EndSystemAddress>.Layout => new(Coding.Part, Header)
    {
        Then = first => [PlanBits.Get(first) == Nsap ? new OctetsPart("Address", isPersonal: true) : new TextPart("Address")],
    };

    static EndSystemAddress ILaidOut<EndSystemAddress>.From(byte[][] parts)
    {
        uint bits = BitField.Pack(parts[1]);
        return new(parts[2], PlanBits.Get(bits), TypeBits.Get(bits), Coding.Read(parts[0]))
        {
            Presentation = parts[1].Length > 1 ? (AddressPresentation)PresentationBits.Get(bits) : null,
            Screening = (AddressScreening)ScreeningBits.Get(bits),
        };
    }

    byte[] ILaidOut<EndSystemAddress>.ToOctets()
    {
        uint bits = PlanBits.Set(TypeBits.Set(0, NumberType), Plan);
        bits = ScreeningBits.Set(PresentationBits.Set(bits, (int)Presentation.GetValueOrDefault()), (int)Screening);
        return [Coding.Write(CodingStandard), .. BitsPart.Group(bits, Presentation is not null), .. Address.Span];
    }
}

/// <summary>A called, calling or connected subaddress (Q.2763 7.34, 7.37, 7.49).</summary>
/// <param name="Kind">The type of subaddress.</param>
/// <param name="Information">The subaddress.</param>
/// <param name="IsOdd">Whether a user-specified subaddress has an odd number of signals.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct BroadbandSubaddress(
    SubaddressKind Kind, ReadOnlyMemory<byte> Information, bool IsOdd = false, int CodingStandard = 0) : ILaidOut<BroadbandSubaddress>
{
    private static readonly BitField KindBits = BitField.Of<SubaddressKind>("Type of subaddress", 0, 0x70);
    private static readonly BitField OddBit = BitField.Coded("Odd/even indicator", 0, 0x08, "even", "odd");

    static Layout ILaidOut<BroadbandSubaddress>.Layout =>
        new(Coding.Part, new BitsPart([KindBits, OddBit]), new OctetsPart("Subaddress", isPersonal: true));

    static BroadbandSubaddress ILaidOut<BroadbandSubaddress>.From(byte[][] parts) =>
        new((SubaddressKind)KindBits.Get(parts[1][0]), parts[2], OddBit.IsSet(parts[1][0]), Coding.Read(parts[0]));

    byte[] ILaidOut<BroadbandSubaddress>.ToOctets() =>
        [Coding.Write(CodingStandard), .. BitsPart.Group(OddBit.Set(KindBits.Set(0, (int)Kind), IsOdd)), .. Information.Span];
}

/// <summary>Display information (Q.2763 7.56).</summary>
/// <param name="Text">The characters, an octet each.</param>
public readonly record struct DisplayInformation(string Text) : ILaidOut<DisplayInformation>
{
    static Layout ILaidOut<DisplayInformation>.Layout => new(new TextPart("Text"));

    static DisplayInformation ILaidOut<DisplayInformation>.From(byte[][] parts) => new(Encoding.Latin1.GetString(parts[0]));

    byte[] ILaidOut<DisplayInformation>.ToOctets() => Text is not null && Text.All(character => character <= byte.MaxValue)
        ? Encoding.Latin1.GetBytes(Text)
        : throw new ArgumentException("Display information takes characters up to U+00FF.");
}

/// <summary>User-to-user information (Q.2763 7.112).</summary>
/// <param name="Information">The user's octets, which start with a protocol discriminator.</param>
/// <param name="HasMoreData">Whether a further message continues them.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct UserToUserInformation(ReadOnlyMemory<byte> Information, bool HasMoreData = false, int CodingStandard = 0)
    : ILaidOut<UserToUserInformation>
{
    private static readonly BitField More = BitField.Flag("More data", 0, 0x01);

    static Layout ILaidOut<UserToUserInformation>.Layout =>
        new(BitsPart.Extensible(More), Coding.Part, new OctetsPart("User information", isPersonal: true));

    static UserToUserInformation ILaidOut<UserToUserInformation>.From(byte[][] parts) =>
        new(parts[2], More.IsSet(parts[0][0]), Coding.Read(parts[1]));

    byte[] ILaidOut<UserToUserInformation>.ToOctets() =>
        [.. BitsPart.Group(More.Set(0, HasMoreData)), Coding.Write(CodingStandard), .. Information.Span];
}
