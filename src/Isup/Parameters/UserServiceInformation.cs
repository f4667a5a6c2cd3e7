using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>The caller's bearer (IFT-009 7.3.36).</summary>
/// <param name="Octets">The content of Q.931's Bearer capability, from its octet 3.</param>
public readonly record struct UserServiceInformation(ReadOnlyMemory<byte> Octets)
{
    /// <summary>The information transfer capability: 0 speech, 8 unrestricted digital, 16 audio at 3.1 kHz.</summary>
    public int TransferCapability => UserServiceFormat.Capability.Get(BitField.Pack(Octets.Span));

    /// <summary>The information transfer rate: 16 is 64 kbit/s.</summary>
    public int TransferRate => UserServiceFormat.Rate.Get(BitField.Pack(Octets.Span[ExtendedOctets.End(Octets.Span, 0)..]));

    /// <summary>The user information protocol of layer 1, 2 or 3, such as 3 for A-law in layer 1; null if none is given.</summary>
    public int? ProtocolOf(int layer)
    {
        var octets = Octets.Span;
        for (int at = UserServiceFormat.FirstLayer(octets); at < octets.Length; at = ExtendedOctets.End(octets, at))
        {
            if (UserServiceFormat.Layer.Get(octets[at]) == layer)
                return UserServiceFormat.Protocols[0].Get(octets[at]);
        }

        return null;
    }
}

internal sealed class UserServiceFormat(byte code, string name) : IsupParameter<UserServiceInformation>(code, name, 2, 11)
{
    private const int Multirate = 0x18;
    private const int V110 = 1;
    private const int V120 = 8;

    internal static readonly BitField Capability = new("Information transfer capability", 0, 0x1F, value => value switch
    {
        0x00 => "speech",
        0x08 => "unrestricted digital information",
        0x09 => "restricted digital information",
        0x10 => "3.1 kHz audio",
        0x11 => "7 kHz audio",
        0x18 => "video",
        _ => "reserved",
    });

    internal static readonly BitField Rate = new("Information transfer rate", 0, 0x1F, value => value switch
    {
        0x00 => "packet mode",
        0x10 => "64 kbit/s",
        0x11 => "2 x 64 kbit/s",
        0x13 => "384 kbit/s",
        0x15 => "1536 kbit/s",
        0x17 => "1920 kbit/s",
        Multirate => "multirate",
        _ => "reserved",
    });

    internal static readonly BitField Layer = new("Layer identification", 0, 0x60);

    internal static readonly BitField[] Protocols =
    [
        new("Protocol", 0, 0x1F),
        BitField.Coded(
            "Layer 1 protocol", 0, 0x1F, "reserved", "V.110", "G.711 mu-law", "G.711 A-law", "32 kbit/s ADPCM", "7 kHz audio",
            "384 kbit/s video", "non-standard rate adaption", "V.120", "X.31 flag stuffing"),
        new("Layer 2 protocol", 0, 0x1F, value => value switch { 2 => "Q.921", 6 => "X.25 link layer", _ => "reserved" }),
        new("Layer 3 protocol", 0, 0x1F, value => value switch { 2 => "Q.931", 6 => "X.25 packet layer", _ => "reserved" }),
    ];

    private static readonly BitField[] Transfer =
    [
        BitField.Coded("Transfer mode", 0, 0x60, "circuit", "reserved", "packet"), Rate,
        new("Structure", 1, 0x70), new("Configuration", 1, 0x0C), new("Establishment", 1, 0x03),
        new("Symmetry", 2, 0x60), new("Rate from destination to origin", 2, 0x1F),
    ];

    private static readonly BitField[] RateAdaption =
        [BitField.Flag("Asynchronous", 1, 0x40), BitField.Flag("In-band negotiation", 1, 0x20), new("User rate", 1, 0x1F)];

    // Figures 32 and 33, counted from octet 3b.
    private static readonly BitField[] V110Options =
    [
        BitField.Coded("Intermediate rate", 0, 0x60, "not used", "8 kbit/s", "16 kbit/s", "32 kbit/s"),
        BitField.Flag("Independent clock on transmission", 0, 0x10), BitField.Flag("Independent clock on reception", 0, 0x08),
        BitField.Flag("Flow control on transmission", 0, 0x04), BitField.Flag("Flow control on reception", 0, 0x02),
    ];

    private static readonly BitField[] V120Options =
    [
        BitField.Flag("Rate adaption header", 0, 0x40), BitField.Flag("Multiple frame establishment", 0, 0x20),
        BitField.Coded("Mode of operation", 0, 0x10, "bit transparent", "protocol sensitive"),
        BitField.Flag("Logical link identifier negotiation", 0, 0x08), BitField.Flag("Assignor only", 0, 0x04),
        BitField.Flag("Negotiation on logical link zero", 0, 0x02),
    ];

    private static readonly BitField[] CharacterFormat =
    [
        BitField.Coded("Stop bits", 1, 0x60, "not used", "1", "1.5", "2"), BitField.Coded("Data bits", 1, 0x18, "not used", "5", "7", "8"),
        BitField.Coded("Parity", 1, 0x07, "odd", "reserved", "even", "none", "forced to 0", "forced to 1"),
        BitField.Coded("Duplex mode", 2, 0x40, "half", "full"), new("Modem type", 2, 0x3F),
    ];

    internal static int FirstLayer(ReadOnlySpan<byte> content)
    {
        int transfer = ExtendedOctets.End(content, 0);
        bool hasMultiplier = transfer < content.Length && Rate.Get(content[transfer]) == Multirate;
        return ExtendedOctets.End(content, transfer) + (hasMultiplier ? 1 : 0);
    }

    private protected override UserServiceInformation ReadContent(ReadOnlySpan<byte> content) => new(content.ToArray());

    private protected override byte[] WriteContent(UserServiceInformation value) => value.Octets.ToArray();

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        BitField.Describe([CauseFormat.Coding, Capability], parent, content, offset);
        int at = ExtendedOctets.End(content, 0);
        BitField.Describe(Transfer, parent, content[at..ExtendedOctets.End(content, at)], offset + at);
        for (at = FirstLayer(content); at < content.Length; at = ExtendedOctets.End(content, at))
        {
            var group = content[at..ExtendedOctets.End(content, at)];
            int layer = Layer.Get(group[0]);
            Protocols[layer].Describe(parent, group[0], offset + at);
            int shown = layer == 1 ? DescribeRateAdaption(parent, group, offset + at) : 1;
            OctetsFormat.DescribeOctets(parent, "Further octets", group[shown..], offset + at + shown, isPersonal: false);
        }
    }

    /// <summary>Adds octets 3a to 3d, and returns how many octets of the group are then explained.</summary>
    private static int DescribeRateAdaption(Field parent, ReadOnlySpan<byte> group, int offset)
    {
        BitField.Describe(RateAdaption, parent, group, offset);
        int protocol = Protocols[0].Get(group[0]);
        if (group.Length <= 2 || protocol is not (V110 or V120))
            return Math.Min(2, group.Length);

        BitField.Describe([.. protocol == V110 ? V110Options : V120Options, .. CharacterFormat], parent, group[2..], offset + 2);
        return Math.Min(5, group.Length);
    }
}
