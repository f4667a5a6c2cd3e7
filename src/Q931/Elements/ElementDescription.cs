namespace IsdnStack.Q931;

/// <summary>An element's row of Table 4-3, and the way to its <c>Read</c> method.</summary>
internal abstract class ElementDescription(ElementKey key, string name, string reference, int maxLength)
{
    public const int Unlimited = 2 + ElementFormat.MaxContentLength;

    public ElementKey Key => key;

    public string Name => name;

    /// <summary>The most octets, with the identifier and the length.</summary>
    public int MaxLength => maxLength;

    /// <summary>The most octets in any message.</summary>
    public int LongestLength => MaxLengthIn(MessageType.UserInformation);

    /// <summary>How often it may occur in a message.</summary>
    public int MaxCount { get; init; } = 1;

    /// <summary>Whether it travels from user to user, so that its loss is reported with cause 43 (5.8.7.2).</summary>
    public bool IsAccessInformation { get; init; }

    /// <summary>Its place in the catalogue.</summary>
    public int Slot { get; set; }

    public ulong Bit => 1UL << Slot;

    /// <summary>User-user may fill a USER INFORMATION message (4.5.30).</summary>
    public int MaxLengthIn(MessageType type) => key == ElementId.UserUser && type == MessageType.UserInformation ? Unlimited : maxLength;

    public string Sentence(string problem) => $"{name} {problem} ({reference}).";

    /// <summary>Reads the content for the reader's verdict and fields, and drops the value.</summary>
    public abstract void Scan(ref ContentReader reader);
}

internal sealed class ElementDescription<T>(string name, string reference, int maxLength = ElementDescription.Unlimited)
    : ElementDescription(default(T).Key, name, reference, maxLength)
    where T : struct, IElement<T>
{
    public override void Scan(ref ContentReader reader) => T.Read(ref reader);
}
