namespace IsdnStack.Q931;

/// <summary>The called number is complete (4.5.27).</summary>
public readonly record struct SendingComplete : IElement<SendingComplete>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.SendingComplete;

    static SendingComplete IElement<SendingComplete>.Read(ref ContentReader reader)
    {
        reader.Next();
        return default;
    }

    void IElement.Write(ref ContentWriter writer) => writer.Octet((int)Key.Id);
}

/// <summary>Another USER INFORMATION message of the same block follows (4.5.20).</summary>
public readonly record struct MoreData : IElement<MoreData>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.MoreData;

    static MoreData IElement<MoreData>.Read(ref ContentReader reader)
    {
        reader.Next();
        return default;
    }

    void IElement.Write(ref ContentWriter writer) => writer.Octet((int)Key.Id);
}

/// <summary>Flow control of USER INFORMATION messages (4.5.14).</summary>
/// <param name="IsReceiverReady">Whether the sender of this element can take more.</param>
public readonly record struct CongestionLevel(bool IsReceiverReady) : IElement<CongestionLevel>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.CongestionLevel;

    private static Bits LevelBits => new(0x0F, "Level");

    static CongestionLevel IElement<CongestionLevel>.Read(ref ContentReader reader)
    {
        reader.Next();
        return new(reader.Code<Level>(LevelBits, Unlisted.Invalid) == Level.ReceiverReady);
    }

    void IElement.Write(ref ContentWriter writer) =>
        writer.Octet((int)Key.Id | LevelBits.Put(IsReceiverReady ? Level.ReceiverReady : Level.ReceiverNotReady));

    private enum Level : byte
    {
        ReceiverReady = 0,
        ReceiverNotReady = 15,
    }
}

/// <summary>Says how to read the repeats of the element that follows it (4.5.24).</summary>
/// <param name="Meaning">How to read them.</param>
public readonly record struct RepeatIndicator(RepeatMeaning Meaning) : IElement<RepeatIndicator>
{
    /// <summary>The repeats are alternatives, the most wanted first.</summary>
    public static RepeatIndicator PrioritizedList => new(RepeatMeaning.PrioritizedList);

    /// <inheritdoc/>
    public ElementKey Key => ElementId.RepeatIndicator;

    private static Bits MeaningBits => new(0x0F, "Repeat indication");

    static RepeatIndicator IElement<RepeatIndicator>.Read(ref ContentReader reader)
    {
        reader.Next();
        return new(reader.Code<RepeatMeaning>(MeaningBits, Unlisted.Invalid));
    }

    void IElement.Write(ref ContentWriter writer) => writer.Octet((int)Key.Id | MeaningBits.Put(Meaning));
}
