namespace IsdnStack.Q931;

/// <summary>The closed user group of a packet call (4.6.1).</summary>
/// <param name="Indication">How the group is selected.</param>
/// <param name="Index">Up to four digits.</param>
public readonly record struct ClosedUserGroup(ClosedUserGroupIndication Indication, string Index) : IElement<ClosedUserGroup>
{
    private const string IndexName = "CUG index";

    /// <inheritdoc/>
    public ElementKey Key => ElementId.ClosedUserGroup;

    private static Bits IndicationBits => new(0x07, "CUG indication");

    static ClosedUserGroup IElement<ClosedUserGroup>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        return new(reader.Code<ClosedUserGroupIndication>(IndicationBits, Unlisted.Invalid), reader.Text(IndexName, isPersonal: false));
    }

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Group(IndicationBits.Put(Indication));
        writer.Text(Index, IndexName);
    }
}

/// <summary>The delay of a packet call, in milliseconds up to 65535 (4.6.2).</summary>
/// <param name="Cumulative">The delay so far.</param>
/// <param name="Requested">The delay asked for; null if it is absent.</param>
/// <param name="Maximum">The most that is acceptable; it needs <paramref name="Requested"/>.</param>
public readonly record struct EndToEndTransitDelay(int Cumulative, int? Requested = null, int? Maximum = null)
    : IElement<EndToEndTransitDelay>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.EndToEndTransitDelay;

    private static Septets CumulativeDelay => new("Cumulative transit delay", bits: 16, isPadded: true);

    private static Septets RequestedDelay => new("Requested transit delay", bits: 16, isPadded: true);

    private static Septets MaximumDelay => new("Maximum transit delay", bits: 16, isPadded: true);

    static EndToEndTransitDelay IElement<EndToEndTransitDelay>.Read(ref ContentReader reader) => new(
        CumulativeDelay.Read(ref reader),
        reader.Remaining == 0 ? null : RequestedDelay.Read(ref reader),
        reader.Remaining == 0 ? null : MaximumDelay.Read(ref reader));

    void IElement.Write(ref ContentWriter writer)
    {
        ContentWriter.RequireEarlier(Requested is not null, Maximum is not null, "A maximum transit delay", "a requested one");
        CumulativeDelay.Write(ref writer, Cumulative);
        if (Requested is { } requested)
            RequestedDelay.Write(ref writer, requested);
        if (Maximum is { } maximum)
            MaximumDelay.Write(ref writer, maximum);
    }
}

/// <summary>The throughput of a packet call (4.6.3).</summary>
/// <param name="Incoming">From the calling terminal.</param>
/// <param name="Outgoing">From the called terminal.</param>
/// <param name="MinimumIncoming">The least that is acceptable from the calling terminal.</param>
/// <param name="MinimumOutgoing">The least that is acceptable from the called terminal.</param>
public readonly record struct InformationRate(
    ThroughputClass Incoming, ThroughputClass Outgoing, ThroughputClass MinimumIncoming, ThroughputClass MinimumOutgoing)
    : IElement<InformationRate>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.InformationRate;

    private static Bits IncomingBits => new(0x1F, "Incoming information rate");

    private static Bits OutgoingBits => new(0x1F, "Outgoing information rate");

    private static Bits MinimumIncomingBits => new(0x1F, "Minimum incoming information rate");

    private static Bits MinimumOutgoingBits => new(0x1F, "Minimum outgoing information rate");

    static InformationRate IElement<InformationRate>.Read(ref ContentReader reader) => new(
        ReadClass(ref reader, IncomingBits), ReadClass(ref reader, OutgoingBits), ReadClass(ref reader, MinimumIncomingBits),
        ReadClass(ref reader, MinimumOutgoingBits));

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Group(IncomingBits.Put(Incoming));
        writer.Group(OutgoingBits.Put(Outgoing));
        writer.Group(MinimumIncomingBits.Put(MinimumIncoming));
        writer.Group(MinimumOutgoingBits.Put(MinimumOutgoing));
    }

    private static ThroughputClass ReadClass(ref ContentReader reader, Bits bits)
    {
        reader.NextAlone();
        return reader.Code<ThroughputClass>(bits);
    }
}

/// <summary>The X.25 options of a packet call (4.6.4).</summary>
/// <param name="FastSelect">The fast select request.</param>
/// <param name="HasExpeditedData">Whether expedited data is asked for or accepted.</param>
/// <param name="HasEndToEndConfirmation">Whether delivery is confirmed end to end, and not link by link.</param>
/// <param name="IsModulo128">Whether packets are numbered modulo 128, and not 8.</param>
public readonly record struct PacketLayerBinaryParameters(
    FastSelect FastSelect, bool HasExpeditedData = false, bool HasEndToEndConfirmation = false, bool IsModulo128 = false)
    : IElement<PacketLayerBinaryParameters>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.PacketLayerBinaryParameters;

    private static Bits FastSelectBits => new(0x18, "Fast select");

    private static Bits ExpeditedBits => new(0x04, "Expedited data");

    private static Bits ConfirmationBits => new(0x02, "Delivery confirmation");

    private static Bits ModulusBits => new(0x01, "Modulus");

    static PacketLayerBinaryParameters IElement<PacketLayerBinaryParameters>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        return new(
            reader.Code<FastSelect>(FastSelectBits), reader.Flag(ExpeditedBits),
            reader.Flag(ConfirmationBits, "Link by link", "End to end"), reader.Flag(ModulusBits, "8", "128"));
    }

    void IElement.Write(ref ContentWriter writer) => writer.Group(FastSelectBits.Put(FastSelect) | ExpeditedBits.Put(HasExpeditedData)
        | ConfirmationBits.Put(HasEndToEndConfirmation) | ModulusBits.Put(IsModulo128));
}

/// <summary>The X.25 window of a packet call (4.6.5).</summary>
/// <param name="Forward">In packets, up to 127.</param>
/// <param name="Backward">The same; null asks for the default.</param>
public readonly record struct PacketLayerWindowSize(int Forward, int? Backward = null) : IElement<PacketLayerWindowSize>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.PacketLayerWindowSize;

    private static Bits ForwardBits => new(0x7F, "Forward window size");

    private static Bits BackwardBits => new(0x7F, "Backward window size");

    static PacketLayerWindowSize IElement<PacketLayerWindowSize>.Read(ref ContentReader reader) =>
        new(reader.NextNumber(ForwardBits), reader.OptionalNumber(BackwardBits));

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Group(ForwardBits.Put(Forward));
        if (Backward is { } backward)
            writer.Group(BackwardBits.Put(backward));
    }
}

/// <summary>The X.25 packet size of a packet call (4.6.6).</summary>
/// <param name="ForwardLog2">As a power of two: 7 is 128 octets.</param>
/// <param name="BackwardLog2">The same; null asks for the default.</param>
public readonly record struct PacketSize(int ForwardLog2, int? BackwardLog2 = null) : IElement<PacketSize>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.PacketSize;

    private static Bits ForwardBits => new(0x7F, "Forward packet size");

    private static Bits BackwardBits => new(0x7F, "Backward packet size");

    static PacketSize IElement<PacketSize>.Read(ref ContentReader reader) =>
        new(reader.NextNumber(ForwardBits), reader.OptionalNumber(BackwardBits));

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Group(ForwardBits.Put(ForwardLog2));
        if (BackwardLog2 is { } backward)
            writer.Group(BackwardBits.Put(backward));
    }
}

/// <summary>The called party is asked to pay (4.6.8).</summary>
/// <param name="Indication">The request.</param>
public readonly record struct ReverseChargingIndication(ReverseCharging Indication) : IElement<ReverseChargingIndication>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.ReverseChargingIndication;

    private static Bits IndicationBits => new(0x07, "Reverse charging");

    static ReverseChargingIndication IElement<ReverseChargingIndication>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        return new(reader.Code<ReverseCharging>(IndicationBits, Unlisted.Invalid));
    }

    void IElement.Write(ref ContentWriter writer) => writer.Group(IndicationBits.Put(Indication));
}

/// <summary>The greatest delay that a packet call may have (4.6.9).</summary>
/// <param name="Milliseconds">Up to 65535.</param>
public readonly record struct TransitDelaySelection(int Milliseconds) : IElement<TransitDelaySelection>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.TransitDelaySelection;

    private static Septets Delay => new("Transit delay", bits: 16, isPadded: true);

    static TransitDelaySelection IElement<TransitDelaySelection>.Read(ref ContentReader reader) => new(Delay.Read(ref reader));

    void IElement.Write(ref ContentWriter writer) => Delay.Write(ref writer, Milliseconds);
}
