using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>Explains MTP2 signal units and MTP3 messages, with the ISUP inside them. It never throws.</summary>
public static class MtpDecoder
{
    private static readonly BitField[] ServiceOctet =
        [BitField.Of<NetworkIndicator>("Network indicator", 0, 0xC0), BitField.Of<ServiceIndicator>("Service indicator", 0, 0x0F)];

    private static readonly BitField[] UnitHeader =
    [
        SignalUnit.BackwardSequence, SignalUnit.BackwardIndicator, SignalUnit.ForwardSequence, SignalUnit.ForwardIndicator,
        SignalUnit.LengthIndicator,
    ];

    private static readonly string[] StatusNames = ["SIO", "SIN", "SIE", "SIOS", "SIPO", "SIB", "LSSU", "LSSU"];

    // By H0, then H1 from 1.
    private static readonly string[][] ManagementNames =
    [
        [], ["COO", "COA", "XCO", "XCA", "CBD", "CBA"], ["ECO", "ECA"], ["RCT", "TFC"], ["TFP", "", "TFR", "", "TFA"], ["RST", "RSR"],
        ["LIN", "LUN", "LIA", "LUA", "LID", "LFU", "LLT", "LRT"], ["TRA"], ["DLC", "CSS", "CNS", "CNP"], [], ["UPU"],
    ];

    /// <summary>
    /// The tree of a signal unit. Its root is named "MTP2"; its text is FISU, a status such as SIO, or the name of the message.
    /// </summary>
    /// <param name="unit">The unit without flags or check bits.</param>
    /// <param name="offset">Where the unit starts in its frame.</param>
    /// <param name="profile">The variety of ISUP, as for <see cref="IsupDecoder.Describe"/>.</param>
    public static Field DescribeSignalUnit(ReadOnlySpan<byte> unit, int offset = 0, IsupProfile? profile = null)
    {
        if (unit.Length < SignalUnit.HeaderLength)
            return new Field("MTP2", offset, unit.Length) { Problem = "A signal unit has at least three octets" };

        var parsed = new SignalUnit(unit);
        var message = parsed.IsMessage ? DescribeMessage(parsed.Payload, offset + SignalUnit.HeaderLength, profile) : null;
        var root = new Field("MTP2", offset, unit.Length)
        {
            Text = message is not null ? message.Text ?? "MSU" : parsed.Status is { } status ? StatusNames[(int)status] : "FISU",
            Problem = parsed.IsWellFormed ? null : $"The length indicator does not fit the {parsed.Payload.Length} octets that follow it",
        };
        BitField.Describe(parsed.Status is null ? UnitHeader : [.. UnitHeader, SignalUnit.StatusBits], root, unit, offset);
        if (message is not null)
            root.Add(message);
        return root;
    }

    /// <summary>
    /// The tree of an MTP3 message. Its root is named "MTP3", and its text is the name of the message, such as SLTM or IAM.
    /// </summary>
    /// <param name="message">The message from its service information octet on.</param>
    /// <param name="offset">Where the message starts in its frame.</param>
    /// <param name="profile">The variety of ISUP, as for <see cref="IsupDecoder.Describe"/>.</param>
    public static Field DescribeMessage(ReadOnlySpan<byte> message, int offset = 0, IsupProfile? profile = null)
    {
        if (RoutingLabel.Read(message) is not { } label)
            return new Field("MTP3", offset, message.Length) { Problem = "The message ends inside its routing label" };

        var user = DescribeUserPart(label.Service, message[RoutingLabel.Length..], offset + RoutingLabel.Length, profile);
        var root = new Field("MTP3", offset, message.Length) { Text = user.Text };
        BitField.Describe(ServiceOctet, root, message, offset);
        root.Add(new Field("Destination point code", offset + 1, 2) { Number = label.Destination });
        root.Add(new Field("Originating point code", offset + 2, 3) { Number = label.Origin });
        root.Add(new Field("Signalling link selection", offset + 4, 1) { Mask = 0xF0, Number = label.LinkSelection });
        root.Add(user);
        return root;
    }

    /// <summary>The tree of what follows a routing label, as M3UA carries it. Its text is the name of the message.</summary>
    /// <param name="service">The user that the message is for.</param>
    /// <param name="message">The user's message.</param>
    /// <param name="offset">Where the message starts in its frame.</param>
    /// <param name="profile">The variety of ISUP, as for <see cref="IsupDecoder.Describe"/>.</param>
    public static Field DescribeUserPart(ServiceIndicator service, ReadOnlySpan<byte> message, int offset = 0, IsupProfile? profile = null)
    {
        switch (service)
        {
            case ServiceIndicator.Isup:
                return IsupDecoder.Describe(message, offset, profile);
            case ServiceIndicator.BroadbandIsup:
                return Broadband.BisupDecoder.Describe(message, offset);
            case ServiceIndicator.NetworkManagement:
                return DescribeHeaded("Network management", message, offset, ManagementName);
            case ServiceIndicator.LinkTest or ServiceIndicator.SpecialLinkTest:
                return DescribeHeaded("Link test", message, offset, TestName);
            default:
                var root = new Field("User part", offset, message.Length)
                {
                    Text = service == ServiceIndicator.Sccp ? "SCCP" : $"SI {(int)service}",
                };
                OctetsFormat.DescribeOctets(root, "Content", message, offset, isPersonal: true);
                return root;
        }
    }

    private static Field DescribeHeaded(string layer, ReadOnlySpan<byte> message, int offset, Func<byte, string?> nameOf)
    {
        if (message.IsEmpty)
            return new Field(layer, offset, 0) { Problem = "The message ends before its heading" };

        var root = new Field(layer, offset, message.Length) { Text = nameOf(message[0]) ?? $"0x{message[0]:x2}" };
        root.Add(new Field("Heading", offset, 1) { Number = message[0], Text = root.Text });
        OctetsFormat.DescribeOctets(root, "Content", message[1..], offset + 1, isPersonal: false);
        return root;
    }

    private static string? ManagementName(byte heading) =>
        ManagementNames.ElementAtOrDefault(heading & 0x0F)?.ElementAtOrDefault((heading >> 4) - 1) is { Length: > 0 } name ? name : null;

    private static string? TestName(byte heading) => (Mtp3Heading)heading switch
    {
        Mtp3Heading.LinkTest => "SLTM",
        Mtp3Heading.LinkTestAcknowledgement => "SLTA",
        _ => null,
    };
}
