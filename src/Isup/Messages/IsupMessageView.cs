namespace IsdnStack.Isup;

/// <summary>Why octets are not an ISUP message (IFT-009 4.3.1.1.3).</summary>
public enum IsupFormatError
{
    /// <summary>They are one.</summary>
    None,

    /// <summary>They end before the header, the mandatory fixed part or the pointers do.</summary>
    TooShort,

    /// <summary>A pointer leads past the end, or into the pointers.</summary>
    BadPointer,

    /// <summary>A parameter runs past the end.</summary>
    BadLength,
}

/// <summary>A message read in place, from its circuit identification code on. It copies and allocates nothing.</summary>
public readonly ref struct IsupMessageView
{
    internal IsupMessageView(ReadOnlySpan<byte> octets, MessageFormat? format)
    {
        Octets = octets;
        Format = format;
    }

    /// <summary>The whole message.</summary>
    public ReadOnlySpan<byte> Octets { get; }

    /// <summary>The circuit identification code, without its four spare bits.</summary>
    public int Cic => Octets[0] | ((Octets[1] & 0x0F) << 8);

    /// <summary>The message type.</summary>
    public IsupMessageType Type => (IsupMessageType)Octets[2];

    /// <summary>Whether the profile knows the type. A message of unknown type shows no parameters.</summary>
    public bool IsKnown => Format is not null;

    internal MessageFormat? Format { get; }

    /// <summary>
    /// Checks every pointer and length. After an error the view holds the parameters before the fault, if the header is whole.
    /// </summary>
    public static IsupFormatError Read(ReadOnlySpan<byte> octets, IsupProfile profile, out IsupMessageView view)
    {
        view = default;
        if (octets.Length < MessageFormat.HeaderLength)
            return IsupFormatError.TooShort;

        view = new IsupMessageView(octets, profile.FindMessage((IsupMessageType)octets[2]));
        var parameters = view.GetEnumerator();
        while (parameters.MoveNext())
            continue;
        return parameters.Error;
    }

    /// <summary>The first such parameter; null if it is absent or malformed.</summary>
    public T? Get<T>(IsupParameter<T> parameter)
        where T : struct
    {
        foreach (var candidate in this)
        {
            if (candidate.Code == parameter.Code)
                return parameter.Read(candidate.Content);
        }

        return null;
    }

    /// <summary>Walks the parameters: fixed, variable, then optional.</summary>
    public IsupParameterEnumerator GetEnumerator() => new(Octets, Format);
}

/// <summary>One parameter of an <see cref="IsupMessageView"/>.</summary>
public readonly ref struct IsupParameterView
{
    internal IsupParameterView(byte code, ReadOnlySpan<byte> message, int offset, int length, int headerLength)
    {
        Code = code;
        Content = message.Slice(offset, length);
        Offset = offset;
        HeaderLength = headerLength;
    }

    /// <summary>The parameter name code.</summary>
    public byte Code { get; }

    /// <summary>The content, without name or length.</summary>
    public ReadOnlySpan<byte> Content { get; }

    /// <summary>Where the content starts in the message.</summary>
    public int Offset { get; }

    /// <summary>The name and length octets before the content.</summary>
    internal int HeaderLength { get; }
}

/// <summary>Walks a message's parameters (IFT-009 7.1.5 to 7.1.8) and stops at the first fault.</summary>
public ref struct IsupParameterEnumerator
{
    private readonly ReadOnlySpan<byte> _octets;
    private readonly MessageFormat? _format;
    private int _index;
    private int _next = MessageFormat.HeaderLength;

    internal IsupParameterEnumerator(ReadOnlySpan<byte> octets, MessageFormat? format)
    {
        _octets = octets;
        _format = format;
    }

    /// <summary>The parameter that the reader stands on.</summary>
    public IsupParameterView Current { get; private set; }

    internal IsupFormatError Error { get; private set; }

    /// <summary>The index after the furthest octet read.</summary>
    internal int End { get; private set; } = MessageFormat.HeaderLength;

    /// <summary>Whether the optional part stopped without its closing octet, which is tolerated.</summary>
    internal bool LacksEndOctet { get; private set; }

    /// <summary>Goes to the next parameter; false after the last.</summary>
    public bool MoveNext()
    {
        if (_format is null)
            return false;
        if (_octets.Length < _format.PointersEnd)
            return Fail(IsupFormatError.TooShort);

        End = Math.Max(End, _format.PointersEnd);
        int variable = _index++ - _format.Fixed.Length;
        if (variable < 0)
            return Take(_format.Fixed[_index - 1].Code, _next, _format.Fixed[_index - 1].MinLength, headerLength: 0);
        if (variable < _format.Variable.Length)
            return Follow(_format, variable) && TakeWithLength(_format.Variable[variable].Code, _next, headerLength: 1);
        if (!_format.HasOptionalPart || _octets[_format.PointersEnd - 1] == 0)
            return false;
        return (variable > _format.Variable.Length || Follow(_format, variable)) && TakeOptional();
    }

    private bool Follow(MessageFormat format, int pointerIndex)
    {
        int pointer = format.PointersStart + pointerIndex;
        _next = pointer + _octets[pointer];
        return (_next >= format.PointersEnd && _next < _octets.Length) || Fail(IsupFormatError.BadPointer);
    }

    private bool TakeOptional()
    {
        if (_next < _octets.Length && _octets[_next] != 0)
            return TakeWithLength(_octets[_next], _next + 1, headerLength: 2);

        LacksEndOctet = _next == _octets.Length;
        End = Math.Max(End, Math.Min(_next + 1, _octets.Length));
        return false;
    }

    private bool TakeWithLength(byte code, int lengthIndex, int headerLength) =>
        lengthIndex < _octets.Length && lengthIndex + _octets[lengthIndex] < _octets.Length
            ? Take(code, lengthIndex + 1, _octets[lengthIndex], headerLength)
            : Fail(IsupFormatError.BadLength);

    private bool Take(byte code, int offset, int length, int headerLength)
    {
        Current = new IsupParameterView(code, _octets, offset, length, headerLength);
        _next = offset + length;
        End = Math.Max(End, _next);
        return true;
    }

    private bool Fail(IsupFormatError error)
    {
        Error = error;
        return false;
    }
}
