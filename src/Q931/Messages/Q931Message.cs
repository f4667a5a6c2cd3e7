namespace IsdnStack.Q931;

/// <summary>A message that owns its octets, so it can be kept and shared between threads. Elements are decoded when asked for.</summary>
public sealed class Q931Message
{
    private readonly byte[] _octets;

    /// <summary>Copies a message.</summary>
    public Q931Message(in MessageView message)
    {
        if (message.Octets.IsEmpty)
            throw new ArgumentException("The view holds no message.", nameof(message));
        _octets = message.Octets.ToArray();
    }

    private Q931Message(byte[] octets) => _octets = octets;

    /// <summary>The message exactly as it came or will go.</summary>
    public ReadOnlySpan<byte> Octets => _octets;

    /// <summary>The message read in place.</summary>
    public MessageView View => new(_octets, _octets[1]);

    /// <summary>The type.</summary>
    public MessageType Type => View.Type;

    /// <summary>The call that it belongs to.</summary>
    public CallReference CallReference => View.CallReference;

    /// <summary>Copies of all its elements in wire order, known or not.</summary>
    public IReadOnlyList<RawElement> RawElements => RawElement.ListOf(View.Elements);

    /// <summary>Copies octets that hold a message.</summary>
    /// <exception cref="FormatException">They have no sound header; <see cref="MessageView"/> has a form that does not throw.</exception>
    public static Q931Message Parse(ReadOnlySpan<byte> octets) =>
        MessageView.TryParse(octets, out var message, out var error) ? new(message) : throw new FormatException(error.Explanation());

    /// <summary>Builds a call control message and puts its elements in wire order.</summary>
    public static Q931Message Create(MessageType type, CallReference reference, params IEnumerable<IElement> elements)
    {
        var set = new ElementSet();
        foreach (var element in elements)
            set.Add(element);
        return Create(type, reference, set.Octets, ProtocolDiscriminator.CallControl);
    }

    /// <summary>Builds a message around a body, which is copied as it is.</summary>
    public static Q931Message Create(
        MessageType type, CallReference reference, ReadOnlySpan<byte> body, ProtocolDiscriminator discriminator)
    {
        var writer = new MessageWriter(stackalloc byte[MessageHeader.MaxLength]);
        writer.WriteHeader(reference, type, discriminator);
        byte[] octets = [.. writer.Octets, .. body];
        return MessageView.TryParse(octets, out _, out var error) ? new(octets) : throw new ArgumentException(error.Explanation());
    }

    /// <summary>Whether it has an element with this identifier, valid or not.</summary>
    public bool Contains(ElementKey key) => View.TryFind(key, out _);

    /// <summary>The first valid element of this type; null if there is none.</summary>
    public T? Get<T>()
        where T : struct, IElement<T> => View.Get<T>();

    /// <summary>Every valid element of this type, in wire order.</summary>
    public IReadOnlyList<T> GetAll<T>()
        where T : struct, IElement<T> => View.Elements.GetAll<T>();

    /// <summary>Such as "SETUP, call 7". It holds no personal data.</summary>
    public override string ToString() => $"{Type.Name()}, {CallReference.Name()}";
}
