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

    /// <summary>Whether the value's <c>ToString</c> sums it up, without personal data.</summary>
    public bool HasSummary { get; init; }

    /// <summary>Its place in the catalogue.</summary>
    public int Slot { get; set; }

    public ulong Bit => 1UL << Slot;

    /// <summary>User-user may fill a USER INFORMATION message (4.5.30).</summary>
    public int MaxLengthIn(MessageType type) => key == ElementId.UserUser && type == MessageType.UserInformation ? Unlimited : maxLength;

    public bool IsTooLong(scoped in ElementView element, MessageType type) => element.Raw.Length > MaxLengthIn(type);

    public string Sentence(string problem) => $"{name} {problem} ({reference}).";

    /// <summary>Whether the content is valid, and the fault or deviation that it has.</summary>
    public abstract bool Check(ReadOnlySpan<byte> content, out string? problem);

    /// <summary>Gives the content's fields to the sink, and returns how many octets they cover.</summary>
    public abstract int Display(ReadOnlySpan<byte> content, FieldSink sink);
}

internal sealed class ElementDescription<T>(string name, string reference, int maxLength = ElementDescription.Unlimited)
    : ElementDescription(default(T).Key, name, reference, maxLength)
    where T : struct, IElement<T>
{
    public override bool Check(ReadOnlySpan<byte> content, out string? problem)
    {
        var reader = ContentReader.ForChecking(content);
        T.Read(ref reader);
        problem = reader.Problem;
        return !reader.IsInvalid;
    }

    public override int Display(ReadOnlySpan<byte> content, FieldSink sink)
    {
        var reader = ContentReader.ForDisplay(content, sink);
        var element = T.Read(ref reader);
        if (HasSummary && !reader.IsInvalid)
            sink.Summary = element.ToString();
        return reader.Position;
    }
}
