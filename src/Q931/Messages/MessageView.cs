using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>Why octets are not a message. The receiver ignores them (5.8.1 to 5.8.3.1).</summary>
public enum MessageError
{
    /// <summary>The header is sound.</summary>
    None,

    /// <summary>The first octet names another protocol (5.8.1).</summary>
    UnknownDiscriminator,

    /// <summary>The octets end before the message type (5.8.2).</summary>
    TooShort,

    /// <summary>Bits 5 to 8 of the call reference's length octet are not zero (5.8.3.1).</summary>
    InvalidCallReference,

    /// <summary>The call reference value has more than two octets (5.8.3.1).</summary>
    CallReferenceTooLong,

    /// <summary>There are more than <see cref="MessageView.MaxLength"/> octets.</summary>
    TooLong,
}

/// <summary>A message read in place. Only its header has been checked: see <see cref="MessageValidator"/>.</summary>
public readonly ref struct MessageView
{
    /// <summary>The longest message that is read; twice what eight segments can carry (annex H).</summary>
    public const int MaxLength = 4160;

    private const int MaxCallReferenceLength = 2;

    private readonly ushort _reference;
    private readonly byte _headerLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal MessageView(ReadOnlySpan<byte> octets, int referenceLength)
    {
        Octets = octets;
        _headerLength = (byte)(referenceLength + 3);
        _reference = (ushort)(referenceLength == 2 ? (octets[2] << 8) | octets[3] : referenceLength == 1 ? octets[2] << 8 : 0);
        Discriminator = (ProtocolDiscriminator)octets[0];
        Type = MessageTypeOctet.Read(Discriminator, octets[referenceLength + 2]);
    }

    /// <summary>The whole message.</summary>
    public ReadOnlySpan<byte> Octets { get; }

    /// <summary>The protocol that the message belongs to.</summary>
    public ProtocolDiscriminator Discriminator { get; }

    /// <summary>The type, read in the light of the discriminator.</summary>
    public MessageType Type { get; }

    /// <summary>The type as it stands on the line, for the diagnostic of causes 97, 98 and 101.</summary>
    public byte TypeOctet => Octets[_headerLength - 1];

    /// <summary>The call that the message belongs to.</summary>
    public CallReference CallReference =>
        new((_reference & 0x7FFF) >> (_headerLength == 4 ? 8 : 0), _reference >= 0x8000, _headerLength - 3);

    /// <summary>Everything after the message type.</summary>
    public ReadOnlySpan<byte> Body => Octets[_headerLength..];

    /// <summary>The elements in wire order. A SEGMENT has one; the rest of its body is a piece of another message.</summary>
    public ElementEnumerator Elements => new(ElementOctets);

    internal int HeaderLength => _headerLength;

    /// <summary>The part of the body that is made of elements.</summary>
    internal ReadOnlySpan<byte> ElementOctets => Type switch
    {
        MessageType.Segment => Body[..Math.Min(SegmentedMessage.Length, Body.Length)],
        MessageType.NationalEscape => default,
        _ => Body,
    };

    /// <summary>Reads the header.</summary>
    public static bool TryParse(ReadOnlySpan<byte> octets, out MessageView message) => TryParse(octets, out message, out _);

    /// <summary>Reads the header, or says why it cannot be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> octets, out MessageView message, out MessageError error)
    {
        error = CheckHeader(octets);
        message = error == MessageError.None ? new MessageView(octets, octets[1]) : default;
        return error == MessageError.None;
    }

    /// <summary>Finds the first whole element with this identifier, valid or not.</summary>
    public bool TryFind(ElementKey key, out ElementView element) => Elements.TryFind(key, out element);

    /// <summary>The first valid element of this type; null if there is none.</summary>
    public T? Get<T>()
        where T : struct, IElement<T> => Elements.Get<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static MessageError CheckHeader(ReadOnlySpan<byte> octets)
    {
        if (octets.IsEmpty)
            return MessageError.TooShort;
        if ((ProtocolDiscriminator)octets[0] is not
            (ProtocolDiscriminator.CallControl or ProtocolDiscriminator.AttMaintenance or ProtocolDiscriminator.NationalMaintenance))
        {
            return MessageError.UnknownDiscriminator;
        }

        if (octets.Length < 3 || octets.Length < 3 + (octets[1] & 0x0F))
            return MessageError.TooShort;
        if (octets[1] > MaxCallReferenceLength)
            return octets[1] > 0x0F ? MessageError.InvalidCallReference : MessageError.CallReferenceTooLong;
        return octets.Length > MaxLength ? MessageError.TooLong : MessageError.None;
    }
}
