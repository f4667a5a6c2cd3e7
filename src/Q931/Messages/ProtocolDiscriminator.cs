namespace IsdnStack.Q931;

/// <summary>The first octet of a message, which says how to read its type (4.2).</summary>
public enum ProtocolDiscriminator : byte
{
    /// <summary>AT&amp;T maintenance: SERVICE is 0x0F and SERVICE ACKNOWLEDGE is 0x07.</summary>
    AttMaintenance = 0x03,

    /// <summary>Q.931 user-network call control.</summary>
    CallControl = 0x08,

    /// <summary>National ISDN maintenance: SERVICE is 0x07 and SERVICE ACKNOWLEDGE is 0x0F.</summary>
    NationalMaintenance = 0x43,
}

/// <summary>Maps between a message type and its octet, which the two maintenance protocols code the other way round.</summary>
internal static class MessageTypeOctet
{
    private const byte AttService = 0x0F;
    private const byte NationalService = 0x07;

    public static MessageType Read(ProtocolDiscriminator discriminator, byte octet)
    {
        if (discriminator == ProtocolDiscriminator.CallControl)
            return octet < 0x80 ? (MessageType)octet : MessageType.Unknown;
        if (octet is not (AttService or NationalService))
            return MessageType.Unknown;
        return octet == Write(discriminator, MessageType.Service) ? MessageType.Service : MessageType.ServiceAcknowledge;
    }

    public static byte Write(ProtocolDiscriminator discriminator, MessageType type) => (discriminator, type) switch
    {
        (_, not (MessageType.Service or MessageType.ServiceAcknowledge)) => (byte)type,
        (ProtocolDiscriminator.AttMaintenance, _) => type == MessageType.Service ? AttService : NationalService,
        (ProtocolDiscriminator.NationalMaintenance, _) => type == MessageType.Service ? NationalService : AttService,
        _ => throw new ArgumentException("SERVICE and SERVICE ACKNOWLEDGE need a maintenance discriminator.", nameof(discriminator)),
    };
}
