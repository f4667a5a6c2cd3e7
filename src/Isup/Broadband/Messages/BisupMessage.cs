using System.Buffers.Binary;

namespace IsdnStack.Isup.Broadband;

/// <summary>A B-ISUP parameter as it travels.</summary>
/// <param name="Code">The parameter name code.</param>
/// <param name="Compatibility">The octets of its compatibility information, of which only the last has its top bit set.</param>
/// <param name="Content">The content.</param>
public readonly record struct BisupRawParameter(byte Code, ReadOnlyMemory<byte> Compatibility, ReadOnlyMemory<byte> Content)
{
    /// <summary>A parameter with these instructions in two octets of compatibility information.</summary>
    public BisupRawParameter(byte code, ParameterInstructions instructions, ReadOnlyMemory<byte> content)
        : this(code, InstructionOctets.Write(instructions), content)
    {
    }

    /// <summary>What the compatibility information says.</summary>
    public ParameterInstructions Instructions => InstructionOctets.OfParameter(Compatibility.Span);

    internal int Length => BisupMessageView.HeaderLength + Compatibility.Length + Content.Length;
}

/// <summary>A B-ISUP message to keep, change or send. One that was read and not changed encodes to the same octets.</summary>
/// <param name="type">The message type.</param>
public sealed class BisupMessage(BisupMessageType type)
{
    /// <summary>The longest message that the length field can describe. The layers below set lower limits.</summary>
    public const int MaxLength = BisupMessageView.HeaderLength + ushort.MaxValue;

    private readonly List<BisupRawParameter> _parameters = [];
    private byte[] _compatibility = InstructionOctets.Write(default(MessageInstructions));

    /// <summary>The message type.</summary>
    public BisupMessageType Type { get; } = type;

    /// <summary>The message compatibility information; "pass on" unless set.</summary>
    public MessageInstructions Instructions
    {
        get => InstructionOctets.OfMessage(_compatibility);
        set => _compatibility = InstructionOctets.Write(value);
    }

    /// <summary>Every parameter, known or not, in the order read or added.</summary>
    public IReadOnlyList<BisupRawParameter> Parameters => _parameters;

    /// <summary>The octets that the message encodes to.</summary>
    public int Length => BisupMessageView.HeaderLength + _compatibility.Length + _parameters.Sum(parameter => parameter.Length);

    /// <summary>Copies a message that was read in place. After a fault, that is the parameters before it.</summary>
    public static BisupMessage From(BisupMessageView view)
    {
        var message = new BisupMessage(view.Type);
        if (!view.Compatibility.IsEmpty)
            message._compatibility = view.Compatibility.ToArray();
        foreach (var parameter in view)
            message._parameters.Add(new BisupRawParameter(parameter.Code, parameter.Compatibility.ToArray(), parameter.Content.ToArray()));
        return message;
    }

    /// <summary>Reads a message from its type code on; null if <see cref="BisupMessageView.Read"/> finds a fault.</summary>
    public static BisupMessage? Read(ReadOnlySpan<byte> octets) => BisupMessageView.Read(octets, out var view) is null ? From(view) : null;

    /// <summary>The first such parameter; null if it is absent or malformed.</summary>
    public T? Get<T>(BisupParameter<T> parameter)
        where T : struct => Find(parameter) is { } raw ? parameter.Read(raw.Content.Span) : null;

    /// <summary>Every well-formed occurrence of a parameter that may repeat.</summary>
    public IEnumerable<T> GetAll<T>(BisupParameter<T> parameter)
        where T : struct =>
        _parameters.Where(raw => raw.Code == parameter.Code).Select(raw => parameter.Read(raw.Content.Span)).OfType<T>();

    /// <summary>The first such parameter as it travels, well formed or not; null if it is absent.</summary>
    public BisupRawParameter? Find(BisupParameter parameter) => IndexOf(parameter.Code) is >= 0 and int index ? _parameters[index] : null;

    /// <summary>Whether the parameter is present, well formed or not.</summary>
    public bool Has(BisupParameter parameter) => IndexOf(parameter.Code) >= 0;

    /// <summary>Replaces the parameter's first occurrence or adds it; null removes it. Returns this message.</summary>
    /// <param name="parameter">The parameter.</param>
    /// <param name="value">Its value.</param>
    /// <param name="instructions">Its compatibility information; if null, that of the one replaced, or else its default.</param>
    public BisupMessage Set<T>(BisupParameter<T> parameter, T? value, ParameterInstructions? instructions = null)
        where T : struct => value is { } present
        ? Set(new(parameter.Code, instructions ?? Find(parameter)?.Instructions ?? parameter.DefaultInstructions, parameter.Write(present)))
        : Remove(parameter.Code);

    /// <summary>Adds another occurrence of a parameter, with these instructions or else its default. Returns this message.</summary>
    public BisupMessage Add<T>(BisupParameter<T> parameter, T value, ParameterInstructions? instructions = null)
        where T : struct => Add(new(parameter.Code, instructions ?? parameter.DefaultInstructions, parameter.Write(value)));

    /// <summary>Adds a parameter as it is, known or not. Returns this message.</summary>
    public BisupMessage Add(BisupRawParameter parameter)
    {
        if (BitsPart.GroupLength(parameter.Compatibility.Span) != parameter.Compatibility.Length)
            throw new ArgumentException("Compatibility information ends with its only octet that has the top bit set.", nameof(parameter));
        _parameters.Add(parameter);
        return this;
    }

    /// <summary>Removes every occurrence of a parameter. Returns this message.</summary>
    public BisupMessage Remove(byte code)
    {
        _parameters.RemoveAll(raw => raw.Code == code);
        return this;
    }

    /// <summary>The message from its type code on.</summary>
    /// <exception cref="ArgumentException">The message is longer than <see cref="MaxLength"/>.</exception>
    public byte[] ToArray()
    {
        int length = Length;
        if (length > MaxLength)
            throw new ArgumentException($"The {this} has {length} octets, and a B-ISUP message may have {MaxLength}.");

        byte[] octets = new byte[length];
        var rest = WriteHeader(octets, (byte)Type, _compatibility);
        foreach (var parameter in _parameters)
        {
            parameter.Content.Span.CopyTo(WriteHeader(rest[..parameter.Length], parameter.Code, parameter.Compatibility.Span));
            rest = rest[parameter.Length..];
        }

        return octets;
    }

    /// <inheritdoc/>
    public override string ToString() => BisupMessageFormat.AbbreviationOf(Type);

    internal BisupMessage Set(BisupRawParameter parameter)
    {
        int index = IndexOf(parameter.Code);
        if (index < 0)
            return Add(parameter);
        _parameters[index] = parameter;
        return this;
    }

    // Starts a message or parameter that fills the span, and returns the room for its content.
    private static Span<byte> WriteHeader(Span<byte> unit, byte code, ReadOnlySpan<byte> compatibility)
    {
        unit[0] = code;
        BinaryPrimitives.WriteUInt16BigEndian(unit[1..], (ushort)(unit.Length - BisupMessageView.HeaderLength));
        compatibility.CopyTo(unit[BisupMessageView.HeaderLength..]);
        return unit[(BisupMessageView.HeaderLength + compatibility.Length)..];
    }

    private int IndexOf(byte code) => _parameters.FindIndex(raw => raw.Code == code);
}
