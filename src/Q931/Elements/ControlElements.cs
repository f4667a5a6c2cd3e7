using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>An event in the life of a call, such as interworking or in-band tones (4.5.23).</summary>
/// <param name="Description">What happened.</param>
/// <param name="Location">Where it happened.</param>
/// <param name="CodingStandard">Who defines the description.</param>
public readonly record struct ProgressIndicator(
    ProgressDescription Description, CauseLocation Location = CauseLocation.User, CodingStandard CodingStandard = CodingStandard.Itu)
    : IElement<ProgressIndicator>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.ProgressIndicator;

    private static Bits DescriptionBits => new(0x7F, "Progress description");

    static ProgressIndicator IElement<ProgressIndicator>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        var coding = reader.Code<CodingStandard>(Bits.CodingStandard);
        var location = reader.Code<CauseLocation>(Bits.Location);
        reader.NextAlone();
        var unlisted = coding == CodingStandard.Itu ? Unlisted.Invalid : Unlisted.Allowed;
        return new(reader.Code<ProgressDescription>(DescriptionBits, unlisted), location, coding);
    }

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Group(Bits.CodingStandard.Put(CodingStandard) | Bits.Location.Put(Location));
        writer.Group(DescriptionBits.Put(Description));
    }
}

/// <summary>The Call state element of a STATUS message (4.5.7).</summary>
/// <param name="State">The sender's state.</param>
/// <param name="CodingStandard">Who defines the state.</param>
public readonly record struct CallStateElement(CallState State, CodingStandard CodingStandard = CodingStandard.Itu)
    : IElement<CallStateElement>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.CallState;

    private static Bits CodingBits => new(0xC0, Bits.CodingStandard.Name);

    private static Bits StateBits => new(0x3F, "State");

    static CallStateElement IElement<CallStateElement>.Read(ref ContentReader reader)
    {
        reader.Next();
        var coding = reader.Code<CodingStandard>(CodingBits);
        return new(reader.Code<CallState>(StateBits, coding == CodingStandard.Itu ? Unlisted.Invalid : Unlisted.Allowed), coding);
    }

    void IElement.Write(ref ContentWriter writer) => writer.Octet(CodingBits.Put(CodingStandard) | StateBits.Put(State));
}

/// <summary>What a RESTART covers (4.5.25).</summary>
/// <param name="Class">Channels, one interface or all of them.</param>
public readonly record struct RestartIndicator(RestartClass Class) : IElement<RestartIndicator>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.RestartIndicator;

    private static Bits ClassBits => new(0x07, "Class");

    static RestartIndicator IElement<RestartIndicator>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        return new(reader.Code<RestartClass>(ClassBits, Unlisted.Invalid));
    }

    void IElement.Write(ref ContentWriter writer) => writer.Group(ClassBits.Put(Class));
}

/// <summary>The new state of a channel or interface, in SERVICE and SERVICE ACKNOWLEDGE.</summary>
/// <param name="Status">The new state.</param>
/// <param name="IsChannel">The preference bit: true for a channel, false for an interface.</param>
public readonly record struct ChangeStatus(ServiceStatus Status, bool IsChannel = true) : IElement<ChangeStatus>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.ChangeStatus;

    private static Bits PreferenceBits => new(0x40, "Preference");

    private static Bits StatusBits => new(0x07, "New status");

    static ChangeStatus IElement<ChangeStatus>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        bool isChannel = reader.Flag(PreferenceBits, "Interface", "Channel");
        return new(reader.Code<ServiceStatus>(StatusBits, Unlisted.Invalid), isChannel);
    }

    void IElement.Write(ref ContentWriter writer) => writer.Group(PreferenceBits.Put(IsChannel) | StatusBits.Put(Status));
}

/// <summary>The place of a SEGMENT in its message (4.5.26).</summary>
/// <param name="IsFirst">Whether it is the first segment.</param>
/// <param name="Remaining">How many segments follow.</param>
/// <param name="Type">The type of the whole message.</param>
public readonly record struct SegmentedMessage(bool IsFirst, int Remaining, MessageType Type) : IElement<SegmentedMessage>
{
    /// <summary>The whole element, which is all that a SEGMENT has before its piece of the message.</summary>
    internal const int Length = 4;

    /// <inheritdoc/>
    public ElementKey Key => ElementId.SegmentedMessage;

    private static Bits FirstBits => new(0x80, "First segment");

    private static Bits RemainingBits => new(0x7F, "Segments remaining");

    private static Bits TypeBits => new(0x7F, "Segmented message type");

    static SegmentedMessage IElement<SegmentedMessage>.Read(ref ContentReader reader)
    {
        reader.Next();
        bool isFirst = reader.Flag(FirstBits);
        int remaining = reader.Number(RemainingBits);
        reader.Next();
        return new(isFirst, remaining, reader.Code<MessageType>(TypeBits));
    }

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Octet(FirstBits.Put(IsFirst) | RemainingBits.Put(Remaining));
        writer.Octet(TypeBits.Put(Type));
    }
}
