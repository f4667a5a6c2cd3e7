using System.Buffers.Binary;
using System.Text;

namespace IsdnStack.Trace;

/// <summary>The adaptation layers that carry signalling over SCTP. The values are their payload protocol identifiers.</summary>
internal enum SigtranProtocol
{
    Iua = 1,
    M2ua = 2,
    M3ua = 3,
    M2pa = 5,
}

/// <summary>Takes the signalling out of IUA (RFC 4233), M2UA (RFC 3331), M3UA (RFC 4666) and M2PA (RFC 4165).</summary>
internal static class Sigtran
{
    private const int HeaderLength = 8;
    private const int InterfaceNumberTag = 0x0001;
    private const int InterfaceNameTag = 0x0003;
    private const int IuaDataTag = 0x000E;
    private const int M2uaDataTag = 0x0300;
    private const int M3uaDataTag = 0x0210;

    public static SigtranProtocol? Identify(uint payloadProtocol, Flow flow) => payloadProtocol switch
    {
        1 or 2 or 3 or 5 => (SigtranProtocol)payloadProtocol,
        0 => ByPort(flow.SourcePort) ?? ByPort(flow.DestinationPort),
        _ => null,
    };

    /// <summary>Adds the frame that a data message carries. Management messages carry none.</summary>
    public static void Unpack(
        SigtranProtocol protocol, TraceFrame message, Flow flow, List<TraceFrame> frames, Action<TraceFrame, string> report)
    {
        const int M2paDataOffset = 17;
        TraceFrame? frame;
        switch (protocol, message.Octets.Length < HeaderLength ? -1 : BinaryPrimitives.ReadUInt16BigEndian(message.Octets.Span[2..]))
        {
            case (SigtranProtocol.Iua, >= 0x0501 and <= 0x0504):
                frame = FromIua(message, flow);
                break;
            case (SigtranProtocol.M2ua, 0x0601):
                frame = message with { Layer = TraceLayer.Mtp3, Octets = Parameter(message.Octets, M2uaDataTag) };
                break;
            case (SigtranProtocol.M3ua, 0x0101):
                frame = FromM3ua(message);
                break;
            case (SigtranProtocol.M2pa, 0x0B01) when message.Octets.Length > M2paDataOffset:
                frame = message with { Layer = TraceLayer.Mtp3, Octets = message.Octets[M2paDataOffset..] };
                break;
            case (_, -1):
                frame = null;
                break;
            default:
                return;
        }

        if (frame is { Octets.IsEmpty: false })
            frames.Add(frame.Value);
        else
            report(message, $"An {protocol.ToString().ToUpperInvariant()} message is skipped: its protocol data is missing or cut short.");
    }

    private static SigtranProtocol? ByPort(int port) => port switch
    {
        9900 => SigtranProtocol.Iua,
        2904 => SigtranProtocol.M2ua,
        2905 => SigtranProtocol.M3ua,
        3565 => SigtranProtocol.M2pa,
        _ => null,
    };

    // Requests, the odd types, go from the call controller to the gateway and out on the line.
    private static TraceFrame FromIua(TraceFrame message, Flow flow)
    {
        bool isRequest = message.Octets.Span[3] % 2 == 1;
        string line = Parameter(message.Octets, InterfaceNumberTag) is { Length: 4 } number
            ? $"{BinaryPrimitives.ReadUInt32BigEndian(number.Span)}"
            : Encoding.UTF8.GetString(Parameter(message.Octets, InterfaceNameTag).Span).TrimEnd('\0');
        return message with
        {
            Layer = TraceLayer.Q931,
            Octets = Parameter(message.Octets, IuaDataTag),
            Direction = isRequest ? TraceDirection.Sent : TraceDirection.Received,
            Link = $"{Flow.Host(isRequest ? flow.Destination : flow.Source)}/{line}",
        };
    }

    private static TraceFrame? FromM3ua(TraceFrame message)
    {
        const int LabelLength = 12, IsupService = 5, MaxItuPointCode = 0x3FFF;
        var data = Parameter(message.Octets, M3uaDataTag);
        var label = data.Span;
        if (label.Length < LabelLength)
            return null;

        uint origin = BinaryPrimitives.ReadUInt32BigEndian(label), destination = BinaryPrimitives.ReadUInt32BigEndian(label[4..]);
        if (label[8] == IsupService && Math.Max(origin, destination) > MaxItuPointCode)
        {
            // The ITU label has no room for these point codes, so they name the link.
            return message with
            {
                Layer = TraceLayer.Isup,
                Octets = data[LabelLength..],
                Link = $"{Math.Min(origin, destination)}-{Math.Max(origin, destination)}",
                Direction = origin < destination ? TraceDirection.Sent : TraceDirection.Received,
            };
        }

        byte[] mtp3 = [(byte)((label[9] << 6) | ((label[10] & 3) << 4) | (label[8] & 0x0F)), 0, 0, 0, 0, .. label[LabelLength..]];
        uint routing = (destination & MaxItuPointCode) | ((origin & MaxItuPointCode) << 14) | ((uint)label[11] << 28);
        BinaryPrimitives.WriteUInt32LittleEndian(mtp3.AsSpan(1), routing);
        return message with { Layer = TraceLayer.Mtp3, Octets = mtp3 };
    }

    private static ReadOnlyMemory<byte> Parameter(ReadOnlyMemory<byte> message, int tag)
    {
        for (var rest = message[HeaderLength..]; rest.Length >= 4;)
        {
            int length = BinaryPrimitives.ReadUInt16BigEndian(rest.Span[2..]);
            if (length < 4 || length > rest.Length)
                break;
            if (BinaryPrimitives.ReadUInt16BigEndian(rest.Span) == tag)
                return rest[4..length];
            rest = rest[Math.Min((length + 3) & ~3, rest.Length)..];
        }

        return default;
    }
}
