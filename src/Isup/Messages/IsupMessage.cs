namespace IsdnStack.Isup;

/// <summary>A parameter as it travels.</summary>
/// <param name="Code">The parameter name code.</param>
/// <param name="Content">The content, without name or length.</param>
public readonly record struct IsupRawParameter(byte Code, ReadOnlyMemory<byte> Content);

/// <summary>A message to keep, change or send. One that was read and not changed encodes to the same octets.</summary>
/// <param name="type">The message type.</param>
public sealed class IsupMessage(IsupMessageType type)
{
    /// <summary>The longest message: MTP's 272 octets less the routing label.</summary>
    public const int MaxLength = 268;

    /// <summary>The highest circuit identification code.</summary>
    public const int MaxCic = 4095;

    private readonly List<IsupRawParameter> _parameters = [];
    private byte[]? _asReceived;

    /// <summary>The message type.</summary>
    public IsupMessageType Type { get; } = type;

    /// <summary>The circuit identification code. The stack sets it in the messages that it sends.</summary>
    public int Cic
    {
        get;
        set => field =
            value is >= 0 and <= MaxCic ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A CIC is 0 to 4095.");
    }

    /// <summary>Every parameter, known or not, in the order read or added.</summary>
    public IReadOnlyList<IsupRawParameter> Parameters => _parameters;

    /// <summary>The octets that the message encodes to.</summary>
    public int Length => _asReceived?.Length ?? MessageWriter.Measure(Format, _parameters);

    // The Mexican profile has every layout.
    private MessageFormat Format => IsupProfile.Mexico.FindMessage(Type) ?? MessageFormat.Future;

    /// <summary>Copies a message that was read in place.</summary>
    public static IsupMessage From(IsupMessageView view)
    {
        var message = new IsupMessage(view.Type) { Cic = view.Cic, _asReceived = view.Octets.ToArray() };
        foreach (var parameter in view)
            message._parameters.Add(new(parameter.Code, message._asReceived.AsMemory(parameter.Offset, parameter.Content.Length)));
        return message;
    }

    /// <summary>Reads a message from its circuit identification code on; null if it has a format error.</summary>
    public static IsupMessage? Read(ReadOnlySpan<byte> octets, IsupProfile profile) =>
        IsupMessageView.Read(octets, profile, out var view) == IsupFormatError.None ? From(view) : null;

    /// <summary>The first such parameter; null if it is absent or malformed.</summary>
    public T? Get<T>(IsupParameter<T> parameter)
        where T : struct => IndexOf(parameter.Code) is >= 0 and int index ? parameter.Read(_parameters[index].Content.Span) : null;

    /// <summary>Every well-formed occurrence of a parameter that may repeat.</summary>
    public IEnumerable<T> GetAll<T>(IsupParameter<T> parameter)
        where T : struct =>
            _parameters.Where(raw => raw.Code == parameter.Code).Select(raw => parameter.Read(raw.Content.Span)).OfType<T>();

    /// <summary>Whether the parameter is present, well formed or not.</summary>
    public bool Has(IsupParameter parameter) => IndexOf(parameter.Code) >= 0;

    /// <summary>Replaces the parameter's first occurrence or adds it; null removes it. Returns this message.</summary>
    public IsupMessage Set<T>(IsupParameter<T> parameter, T? value)
        where T : struct =>
            value is { } present ? Set(new IsupRawParameter(parameter.Code, parameter.Write(present))) : Remove(parameter.Code);

    /// <summary>Adds another occurrence of a parameter. Returns this message.</summary>
    public IsupMessage Add<T>(IsupParameter<T> parameter, T value)
        where T : struct => Add(new IsupRawParameter(parameter.Code, parameter.Write(value)));

    /// <summary>Adds a parameter as it is, known or not. Returns this message.</summary>
    public IsupMessage Add(IsupRawParameter parameter)
    {
        if (parameter.Code == 0 || parameter.Content.Length > byte.MaxValue)
            throw new ArgumentException("A parameter has a code from 1 to 255 and at most 255 octets.", nameof(parameter));
        _parameters.Add(parameter);
        _asReceived = null;
        return this;
    }

    /// <summary>Removes every occurrence of a parameter. Returns this message.</summary>
    public IsupMessage Remove(byte code)
    {
        if (_parameters.RemoveAll(raw => raw.Code == code) > 0)
            _asReceived = null;
        return this;
    }

    /// <summary>A copy that can be changed on its own, with the same parameters and, if given, another type.</summary>
    public IsupMessage Copy(IsupMessageType? asType = null)
    {
        var copy = new IsupMessage(asType ?? Type) { Cic = Cic, _asReceived = (asType ?? Type) == Type ? _asReceived : null };
        copy._parameters.AddRange(_parameters);
        return copy;
    }

    /// <summary>The message from its circuit identification code on.</summary>
    /// <exception cref="ArgumentException">A mandatory parameter is missing, or the message is too long.</exception>
    public byte[] ToArray()
    {
        byte[] octets = _asReceived is null ? MessageWriter.Write(Format, _parameters) : [.. _asReceived];
        octets[0] = (byte)Cic;
        octets[1] = (byte)((octets[1] & 0xF0) | (Cic >> 8));
        octets[2] = (byte)Type;
        return octets;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{IsupProfile.Mexico.AbbreviationOf(Type)} CIC {Cic}";

    internal IsupMessage Set(IsupRawParameter parameter)
    {
        int index = IndexOf(parameter.Code);
        if (index < 0)
            return Add(parameter);

        _parameters[index] = parameter;
        _asReceived = null;
        return this;
    }

    internal ReadOnlySpan<byte> ContentOf(IsupParameter parameter) =>
        IndexOf(parameter.Code) is >= 0 and int i ? _parameters[i].Content.Span : [];

    private int IndexOf(byte code) => MessageWriter.IndexOf(_parameters, code);
}
