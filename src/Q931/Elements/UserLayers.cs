using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>Octets 6 to 6b of Bearer capability and Low layer compatibility.</summary>
/// <param name="Protocol">The layer 2 protocol.</param>
public sealed record UserLayer2(Layer2Protocol Protocol)
{
    /// <summary>Octet 6a under a standard protocol.</summary>
    public SequenceMode? Mode { get; init; }

    /// <summary>The two bits of octet 6a that Q.933 defines.</summary>
    public int Q933Use { get; init; }

    /// <summary>Octet 6b: the window k, 1 to 127. It needs <see cref="Mode"/>.</summary>
    public int? WindowSize { get; init; }

    /// <summary>Octet 6a under <see cref="Layer2Protocol.UserSpecified"/>: 0 to 127.</summary>
    public int? UserInformation { get; init; }

    private static Bits ProtocolBits => new(0x1F, "Layer 2 protocol");

    private static Bits ModeBits => new(0x60, "Layer 2 mode");

    private static Bits Q933Bits => new(0x03, "Q.933 use");

    private static Bits WindowBits => new(0x7F, "Window size");

    private static Bits UserBits => new(0x7F, "Layer 2 user information");

    internal static UserLayer2? Read(ref ContentReader reader)
    {
        var protocol = reader.Code<Layer2Protocol>(ProtocolBits);
        bool isUsers = protocol == Layer2Protocol.UserSpecified;
        int? user = isUsers && reader.TryExtend() ? reader.Number(UserBits) : null;
        SequenceMode? mode = !isUsers && reader.TryExtend() ? reader.Code<SequenceMode>(ModeBits) : null;
        int q933 = mode is null ? 0 : reader.Number(Q933Bits);
        int? window = !isUsers && reader.TryExtend() ? reader.Number(WindowBits) : null;
        reader.EndGroup();
        return reader.IsBuilding ? new(protocol) { Mode = mode, Q933Use = q933, WindowSize = window, UserInformation = user } : null;
    }

    internal void Write(ref ContentWriter writer)
    {
        bool isUsers = Protocol == Layer2Protocol.UserSpecified;
        ContentWriter.RequireEarlier(isUsers, UserInformation is not null, "Layer 2 user information", "a user-specified protocol");
        ContentWriter.RequireEarlier(!isUsers, Mode is not null, "A layer 2 mode", "a standard protocol");
        ContentWriter.RequireEarlier(Mode is not null, WindowSize is not null || Q933Use != 0, "A layer 2 window or Q.933 use", "a mode");

        writer.Group(UserLayer.Identifier(2) | ProtocolBits.Put(Protocol));
        writer.Extend(UserBits.PutOptional(UserInformation));
        writer.Extend(ModeBits.PutOptional(Mode) | Q933Bits.Put(Q933Use));
        writer.Extend(WindowBits.PutOptional(WindowSize));
    }
}

/// <summary>Octets 7 to 7c of Bearer capability and Low layer compatibility.</summary>
/// <param name="Protocol">The layer 3 protocol.</param>
public sealed record UserLayer3(Layer3Protocol Protocol)
{
    /// <summary>Octet 7a under X.25 and its relatives.</summary>
    public SequenceMode? Mode { get; init; }

    /// <summary>Octet 7b: the default packet size as a power of two, 4 (16 octets) to 12. It needs <see cref="Mode"/>.</summary>
    public int? PacketSizeLog2 { get; init; }

    /// <summary>Octet 7c: the packet window, 1 to 127. It needs <see cref="PacketSizeLog2"/>.</summary>
    public int? WindowSize { get; init; }

    /// <summary>Octet 7a under <see cref="Layer3Protocol.UserSpecified"/>: 0 to 127.</summary>
    public int? UserInformation { get; init; }

    /// <summary>Octets 7a and 7b under <see cref="Layer3Protocol.Tr9577"/>: 0xCC for IP, 0xCF for PPP.</summary>
    public byte? NetworkProtocol { get; init; }

    private static Bits ProtocolBits => new(0x1F, "Layer 3 protocol");

    private static Bits ModeBits => new(0x60, "Layer 3 mode");

    private static Bits PacketSizeBits => new(0x0F, "Default packet size");

    private static Bits WindowBits => new(0x7F, "Packet window size");

    private static Bits UserBits => new(0x7F, "Layer 3 user information");

    private static Bits HalfBits => new(0x0F, "Network layer protocol");

    internal static UserLayer3? Read(ref ContentReader reader)
    {
        var protocol = reader.Code<Layer3Protocol>(ProtocolBits);
        int? user = protocol == Layer3Protocol.UserSpecified && reader.TryExtend() ? reader.Number(UserBits) : null;
        byte? network = protocol == Layer3Protocol.Tr9577 && reader.TryExtend() ? ReadNetworkProtocol(ref reader) : null;
        SequenceMode? mode = IsPacket(protocol) && reader.TryExtend() ? reader.Code<SequenceMode>(ModeBits) : null;
        int? size = IsPacket(protocol) && reader.TryExtend() ? reader.Number(PacketSizeBits) : null;
        int? window = IsPacket(protocol) && reader.TryExtend() ? reader.Number(WindowBits) : null;
        reader.EndGroup();
        return reader.IsBuilding
            ? new(protocol) { Mode = mode, PacketSizeLog2 = size, WindowSize = window, UserInformation = user, NetworkProtocol = network }
            : null;
    }

    internal void Write(ref ContentWriter writer)
    {
        ContentWriter.RequireEarlier(
            Protocol == Layer3Protocol.UserSpecified, UserInformation is not null, "Layer 3 user information", "a user-specified protocol");
        ContentWriter.RequireEarlier(Protocol == Layer3Protocol.Tr9577, NetworkProtocol is not null, "A network protocol", "TR 9577");
        ContentWriter.RequireEarlier(IsPacket(Protocol), Mode is not null, "A layer 3 mode", "a packet protocol");
        ContentWriter.RequireEarlier(Mode is not null, PacketSizeLog2 is not null, "A packet size", "a layer 3 mode");
        ContentWriter.RequireEarlier(PacketSizeLog2 is not null, WindowSize is not null, "A packet window", "a packet size");

        writer.Group(UserLayer.Identifier(3) | ProtocolBits.Put(Protocol));
        writer.Extend(UserBits.PutOptional(UserInformation));
        writer.Extend(NetworkProtocol >> 4);
        writer.Extend(NetworkProtocol & HalfBits.Mask);
        writer.Extend(ModeBits.PutOptional(Mode));
        writer.Extend(PacketSizeBits.PutOptional(PacketSizeLog2));
        writer.Extend(WindowBits.PutOptional(WindowSize));
    }

    private static bool IsPacket(Layer3Protocol protocol) => protocol is not (Layer3Protocol.UserSpecified or Layer3Protocol.Tr9577);

    private static byte? ReadNetworkProtocol(ref ContentReader reader)
    {
        int high = reader.Peek(HalfBits);
        if (!reader.TryExtend())
        {
            reader.Tolerate("has octet 7a without octet 7b");
            return null;
        }

        byte protocol = (byte)((high << 4) | reader.Peek(HalfBits));
        reader.Sink?.Add(HalfBits.Name, reader.Position - 2, 2, protocol, protocol switch { 0xCC => "IP", 0xCF => "PPP", _ => null });
        return protocol;
    }
}

/// <summary>Octets 5, 6 and 7 are each optional, and name their layer in bits 7 and 6.</summary>
internal static class UserLayer
{
    private static Bits LayerBits => new(0x60, "Layer identifier");

    public static int Identifier(int layer) => LayerBits.Put(layer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryEnter(ref ContentReader reader, int layer) =>
        reader.Remaining != 0 && LayerBits.Get(reader.Unread[0]) == layer && reader.TryNext();
}
