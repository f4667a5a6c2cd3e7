namespace IsdnStack.Q931;

/// <summary>The standard's names for messages, elements and states.</summary>
public static class Q931Names
{
    /// <summary>Such as "CALL PROCEEDING".</summary>
    public static string Name(this MessageType type) => MessageCatalog.Find(type)?.Name ?? NameOfUnlisted(type);

    /// <summary>Such as "Bearer capability".</summary>
    public static string Name(this ElementId id) => new ElementKey(0, id).ToString();

    /// <summary>Such as "Outgoing call proceeding".</summary>
    public static string Name(this CallState state) => CodeWords.Of(state) ?? $"Reserved state {(int)state}";

    /// <summary>Whether Q.931, Q.932 or a maintenance protocol defines the message.</summary>
    public static bool IsDefined(this MessageType type) => MessageCatalog.Find(type) is not null;

    /// <summary>Why the octets are not a message, in plain words with the clause.</summary>
    public static string Explanation(this MessageError error) => error switch
    {
        MessageError.None => "The header is sound.",
        MessageError.UnknownDiscriminator => "The protocol discriminator is not that of Q.931 or of maintenance (Q.931 5.8.1).",
        MessageError.TooShort => "The message ends before its message type (Q.931 5.8.2).",
        MessageError.InvalidCallReference => "Bits 5 to 8 of the call reference's length are not zero (Q.931 5.8.3.1).",
        MessageError.CallReferenceTooLong => "The call reference value has more than two octets (Q.931 5.8.3.1).",
        _ => $"The message has more than {MessageView.MaxLength} octets.",
    };

    internal static string Name(this CallReference reference) =>
        reference.IsDummy ? "dummy call reference" : reference.IsGlobal ? "global call reference" : $"call {reference.Value}";

    private static string NameOfUnlisted(MessageType type) => type switch
    {
        MessageType.NationalEscape => "NATIONAL ESCAPE",
        MessageType.Unknown => "UNKNOWN",
        _ => $"UNKNOWN 0x{(byte)type:x2}",
    };
}
