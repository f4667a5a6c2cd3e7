namespace IsdnStack.Isup.Broadband;

/// <summary>The ways in which octets fail to be a B-ISUP message.</summary>
public enum BisupFaultKind
{
    /// <summary>They end before the message type and length do.</summary>
    TooShort,

    /// <summary>The message length differs from the number of octets that follow it.</summary>
    MessageLength,

    /// <summary>Compatibility information is missing or has no last octet.</summary>
    Compatibility,

    /// <summary>A parameter's header or content runs past the end of the message.</summary>
    ParameterLength,

    /// <summary>A known parameter's content is too short or too long for its fields.</summary>
    Content,
}

/// <summary>What is wrong with a message, and where.</summary>
/// <param name="Kind">The kind of fault.</param>
/// <param name="Offset">Where the faulty field or parameter starts; the message type is at 0.</param>
/// <param name="Parameter">The code of the faulty parameter; null for a fault in the message's header.</param>
public readonly record struct BisupFault(BisupFaultKind Kind, int Offset, byte? Parameter = null)
{
    /// <summary>The fault in words, with its place and clause.</summary>
    public override string ToString()
    {
        string place = Parameter is { } code
            ? $"{BisupParameters.Find(code)?.Name ?? $"parameter 0x{code:x2}"} at offset {Offset}"
            : "the message";
        return Kind switch
        {
            BisupFaultKind.TooShort => "The message ends before its type and length do (Q.2763 5)",
            BisupFaultKind.MessageLength => $"The message length at offset {Offset} does not count the octets that follow it (Q.2763 6.2)",
            BisupFaultKind.Compatibility => $"The compatibility information of {place} is missing or does not end (Q.2763 6.4, 6.5)",
            BisupFaultKind.ParameterLength => $"The length of {place} runs past the end of the message (Q.2763 6.3)",
            _ => $"The content of {place} does not fit its fields (Q.2763 7)",
        };
    }
}
