using System.Buffers.Binary;

namespace IsdnStack.Isup.Broadband;

/// <summary>A B-ISUP message read in place, from its type code on. Reading it and walking its parameters allocate nothing.</summary>
public readonly ref struct BisupMessageView
{
    /// <summary>A code and two octets of length start a message and a parameter alike (Q.2763 figures 1 and 2).</summary>
    internal const int HeaderLength = 3;

    private readonly ReadOnlySpan<byte> _declared;

    private BisupMessageView(ReadOnlySpan<byte> octets)
    {
        Octets = octets;
        _declared = octets[..Math.Min(octets.Length, HeaderLength + LengthIn(octets))];
        Compatibility = CompatibilityIn(_declared);
    }

    /// <summary>The whole message.</summary>
    public ReadOnlySpan<byte> Octets { get; }

    /// <summary>The message type.</summary>
    public BisupMessageType Type => (BisupMessageType)BitField.Pack(Octets);

    /// <summary>Whether the type is one of the standard's. A message of unknown type still shows its parameters.</summary>
    public bool IsKnown => BisupMessageFormat.Find(Type) is not null;

    /// <summary>The octets of the message compatibility information.</summary>
    public ReadOnlySpan<byte> Compatibility { get; }

    /// <summary>What they say.</summary>
    public MessageInstructions Instructions => InstructionOctets.OfMessage(Compatibility);

    /// <summary>Checks the lengths of the message and its parameters. After a fault the view holds the parameters before it.</summary>
    /// <returns>The first fault; null if there is none.</returns>
    public static BisupFault? Read(ReadOnlySpan<byte> octets, out BisupMessageView view)
    {
        view = default;
        if (octets.Length < HeaderLength)
            return new BisupFault(BisupFaultKind.TooShort, octets.Length);

        view = new BisupMessageView(octets);
        if (HeaderLength + LengthIn(octets) != octets.Length)
            return new BisupFault(BisupFaultKind.MessageLength, 1);
        if (view.Compatibility.IsEmpty)
            return new BisupFault(BisupFaultKind.Compatibility, HeaderLength);

        var parameters = view.GetEnumerator();
        while (parameters.MoveNext())
            continue;
        return parameters.Fault;
    }

    /// <summary>The first known parameter whose content does not fit its fields; null if all do.</summary>
    public BisupFault? CheckContents()
    {
        foreach (var parameter in this)
        {
            if (BisupParameters.Find(parameter.Code)?.Check(parameter.Content) is not null)
                return new BisupFault(BisupFaultKind.Content, parameter.Offset, parameter.Code);
        }

        return null;
    }

    /// <summary>The first such parameter; null if it is absent or malformed.</summary>
    public T? Get<T>(BisupParameter<T> parameter)
        where T : struct
    {
        foreach (var candidate in this)
        {
            if (candidate.Code == parameter.Code)
                return parameter.Read(candidate.Content);
        }

        return null;
    }

    /// <summary>Walks the parameters.</summary>
    public BisupParameterEnumerator GetEnumerator() =>
        Compatibility.IsEmpty ? default : new(_declared, HeaderLength + Compatibility.Length);

    internal static int LengthIn(ReadOnlySpan<byte> unit) => BinaryPrimitives.ReadUInt16BigEndian(unit[1..]);

    /// <summary>The compatibility information of a message or parameter; empty if it does not end inside it.</summary>
    internal static ReadOnlySpan<byte> CompatibilityIn(ReadOnlySpan<byte> unit)
    {
        int length = BitsPart.GroupLength(unit[HeaderLength..]);
        return HeaderLength + length <= unit.Length ? unit.Slice(HeaderLength, length) : [];
    }
}

/// <summary>One parameter of a <see cref="BisupMessageView"/>.</summary>
public readonly ref struct BisupParameterView
{
    internal BisupParameterView(ReadOnlySpan<byte> octets, int offset)
    {
        Code = octets[0];
        Offset = offset;
        Compatibility = BisupMessageView.CompatibilityIn(octets);
        Content = octets[(BisupMessageView.HeaderLength + Compatibility.Length)..];
    }

    /// <summary>The parameter name code.</summary>
    public byte Code { get; }

    /// <summary>Where the parameter's name stands in the message.</summary>
    public int Offset { get; }

    /// <summary>The octets of the parameter compatibility information.</summary>
    public ReadOnlySpan<byte> Compatibility { get; }

    /// <summary>What they say.</summary>
    public ParameterInstructions Instructions => InstructionOctets.OfParameter(Compatibility);

    /// <summary>The content, after the compatibility information.</summary>
    public ReadOnlySpan<byte> Content { get; }
}

/// <summary>Walks a message's parameters (Q.2763 5.5) and stops at the first fault.</summary>
public ref struct BisupParameterEnumerator
{
    private readonly ReadOnlySpan<byte> _octets;

    internal BisupParameterEnumerator(ReadOnlySpan<byte> octets, int start)
    {
        _octets = octets;
        End = start;
    }

    /// <summary>The parameter that the reader stands on.</summary>
    public BisupParameterView Current { get; private set; }

    internal BisupFault? Fault { get; private set; }

    /// <summary>The index after the last whole parameter.</summary>
    internal int End { get; private set; }

    /// <summary>Goes to the next parameter; false after the last.</summary>
    public bool MoveNext()
    {
        var rest = _octets[End..];
        if (rest.IsEmpty)
            return false;

        int length = BisupMessageView.HeaderLength + (rest.Length < BisupMessageView.HeaderLength ? 0 : BisupMessageView.LengthIn(rest));
        if (length > rest.Length)
            return Fail(BisupFaultKind.ParameterLength);

        Current = new BisupParameterView(rest[..length], End);
        if (Current.Compatibility.IsEmpty)
            return Fail(BisupFaultKind.Compatibility);
        End += length;
        return true;
    }

    private bool Fail(BisupFaultKind kind)
    {
        Fault = new BisupFault(kind, End, _octets[End]);
        return false;
    }
}
