using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>Puts a message together from call control's own elements and the application's, and hands it to the data link.</summary>
internal sealed class MessageSender(Entity entity)
{
    public const int MaxSegments = 8;

    /// <summary>The longest Channel identification that call control writes: with an interface and a slot map.</summary>
    public const int ChannelAllowance = 9;

    // Three Channel identifications with slot maps, or a Cause with its diagnostic, are the most that call control adds.
    private const int OwnElementsLength = 64;

    private readonly IDataLinkService _dataLink = entity.DataLink;
    private readonly int _frameLength = entity.Options.MaxFrameOctets;
    private readonly byte[] _own = new byte[OwnElementsLength];
    private readonly byte[] _message =
        new byte[OwnElementsLength + (entity.Options.MaxFrameOctets * (entity.Options.SendsSegments ? MaxSegments : 1))];

    /// <summary>A writer for call control's own elements, valid until the next message.</summary>
    public MessageWriter NewElements() => new(_own);

    /// <summary>Whether a body of this length can be sent.</summary>
    public bool Fits(int bodyLength)
    {
        int room = _frameLength - 3 - entity.ReferenceLength;
        return bodyLength <= room || (entity.Options.SendsSegments && bodyLength <= MaxSegments * (room - SegmentedMessage.Length));
    }

    public void Send(Call call, MessageType type, ReadOnlySpan<byte> elements = default) =>
        Transmit(call.Link, Encode(call.Reference, type, default, elements));

    public void Send(Call call, MessageType type, in Cause cause, ReadOnlySpan<byte> elements = default) =>
        Send(call.Link, call.Reference, type, cause, elements);

    public void Send(LinkId link, CallReference reference, MessageType type, in Cause cause, ReadOnlySpan<byte> elements = default) =>
        Transmit(link, Encode(reference, type, Encode(cause), elements));

    public void Send(Call call, MessageType type, ReadOnlySpan<byte> own, ReadOnlySpan<byte> elements) =>
        Transmit(call.Link, Encode(call.Reference, type, own, elements));

    /// <summary>Sends a message that a timer may repeat.</summary>
    public void SendAndKeep(Call call, MessageType type, ReadOnlySpan<byte> own, ReadOnlySpan<byte> elements)
    {
        call.Keep(Encode(call.Reference, type, own, elements));
        Transmit(call.Link, call.Kept);
    }

    /// <summary>Most causes are a location and a value alone, which are written without a writer.</summary>
    public ReadOnlySpan<byte> Encode(scoped in Cause cause) =>
        cause.TryWritePlain(_own) ? _own.AsSpan(0, Cause.PlainLength) : Encode<Cause>(cause);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public ReadOnlySpan<byte> Encode<T>(T element)
        where T : IElement
    {
        var writer = NewElements();
        writer.Write(element);
        return writer.Octets;
    }

    public ReadOnlySpan<byte> Encode(
        CallReference reference, MessageType type, ReadOnlySpan<byte> own, ReadOnlySpan<byte> elements,
        ProtocolDiscriminator discriminator = ProtocolDiscriminator.CallControl)
    {
        Span<byte> message = _message;
        int length = MessageHeader.Write(message, reference, type, discriminator);
        if (!own.IsEmpty && !elements.IsEmpty)
            return message[..(length + Merge(own, elements, message[length..]))];

        var body = own.IsEmpty ? elements : own;
        if (!body.IsEmpty)
            body.CopyTo(message[length..]);
        return message[..(length + body.Length)];
    }

    public void Transmit(LinkId link, ReadOnlySpan<byte> message)
    {
        if (entity.Backup is { } backup)
            link = backup.ActiveLink;

        if (message.Length <= _frameLength)
            _dataLink.Send(link, message, entity.Now);
        else
            TransmitSegments(link, message);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Merge(ReadOnlySpan<byte> own, ReadOnlySpan<byte> elements, Span<byte> destination)
    {
        var writer = new MessageWriter(destination);
        writer.WriteMerged(own, elements);
        return writer.Length;
    }

    // H.2
    private void TransmitSegments(LinkId link, ReadOnlySpan<byte> octets)
    {
        _ = MessageView.TryParse(octets, out var message);
        var rest = message.Body;
        int room = _frameLength - message.HeaderLength - SegmentedMessage.Length;
        Span<byte> segment = stackalloc byte[_frameLength];
        for (bool isFirst = true; !rest.IsEmpty; isFirst = false)
        {
            int length = Math.Min(room, rest.Length);
            var writer = new MessageWriter(segment);
            writer.WriteHeader(message.CallReference, MessageType.Segment);
            writer.Write(new SegmentedMessage(isFirst, Remaining: (rest.Length - 1) / room, message.Type));
            writer.WriteRaw(rest[..length]);
            _dataLink.Send(link, writer.Octets, entity.Now);
            rest = rest[length..];
        }
    }
}
