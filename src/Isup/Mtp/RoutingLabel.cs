using System.Buffers.Binary;

namespace IsdnStack.Isup;

/// <summary>The network that a point code belongs to.</summary>
public enum NetworkIndicator : byte
{
    /// <summary>The international network.</summary>
    International = 0,

    /// <summary>Spare, for international use.</summary>
    InternationalSpare = 1,

    /// <summary>A national network.</summary>
    National = 2,

    /// <summary>Reserved for national use.</summary>
    NationalSpare = 3,
}

/// <summary>The user of MTP that a message is for.</summary>
public enum ServiceIndicator : byte
{
    /// <summary>MTP3's own management.</summary>
    NetworkManagement = 0,

    /// <summary>The signalling link test.</summary>
    LinkTest = 1,

    /// <summary>The link test of some national networks.</summary>
    SpecialLinkTest = 2,

    /// <summary>The signalling connection control part.</summary>
    Sccp = 3,

    /// <summary>TUP.</summary>
    TelephoneUserPart = 4,

    /// <summary>ISUP.</summary>
    Isup = 5,

    /// <summary>B-ISUP.</summary>
    BroadbandIsup = 9,
}

/// <summary>The service information octet and the ITU routing label that begin every MTP3 message.</summary>
/// <param name="Service">The user that the message is for.</param>
/// <param name="Network">The network of the point codes.</param>
/// <param name="Destination">The destination point code, 14 bits.</param>
/// <param name="Origin">The originating point code, 14 bits.</param>
/// <param name="LinkSelection">The signalling link selection, 4 bits.</param>
public readonly record struct RoutingLabel(
    ServiceIndicator Service, NetworkIndicator Network, int Destination, int Origin, int LinkSelection)
{
    /// <summary>The octets before the user's message.</summary>
    public const int Length = 5;

    /// <summary>The highest point code.</summary>
    public const int MaxPointCode = 0x3FFF;

    /// <summary>The label of a message that starts at its service information octet; null if it is too short.</summary>
    public static RoutingLabel? Read(ReadOnlySpan<byte> message)
    {
        if (message.Length < Length)
            return null;

        uint label = BinaryPrimitives.ReadUInt32LittleEndian(message[1..]);
        return new RoutingLabel(
            (ServiceIndicator)(message[0] & 0x0F), (NetworkIndicator)(message[0] >> 6), (int)label & MaxPointCode,
            (int)(label >> 14) & MaxPointCode, (int)(label >> 28));
    }

    /// <summary>This label followed by a user's message.</summary>
    public byte[] Prepend(ReadOnlySpan<byte> userMessage)
    {
        byte[] message = new byte[Length + userMessage.Length];
        message[0] = (byte)(((int)Network << 6) | (int)Service);
        BinaryPrimitives.WriteInt32LittleEndian(message.AsSpan(1),
            (Destination & MaxPointCode) | ((Origin & MaxPointCode) << 14) | (LinkSelection << 28));
        userMessage.CopyTo(message.AsSpan(Length));
        return message;
    }
}
