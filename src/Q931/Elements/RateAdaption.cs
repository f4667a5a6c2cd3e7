namespace IsdnStack.Q931;

/// <summary>Octets 5a to 5d of Bearer capability and Low layer compatibility. Each octet needs the ones before it.</summary>
/// <param name="UserRate">The terminal's data rate.</param>
/// <param name="IsAsynchronous">Whether the data is start-stop.</param>
/// <param name="IsNegotiable">Whether in-band negotiation is possible.</param>
public sealed record RateAdaption(UserRate UserRate, bool IsAsynchronous = false, bool IsNegotiable = false)
{
    /// <summary>Octet 5b under any layer 1 protocol but V.120.</summary>
    public V110Options? V110 { get; init; }

    /// <summary>Octet 5b under V.120.</summary>
    public V120Options? V120 { get; init; }

    /// <summary>Octet 5c.</summary>
    public CharacterFormat? Character { get; init; }

    /// <summary>Octet 5d.</summary>
    public ModemOptions? Modem { get; init; }

    private static Bits AsynchronousBits => new(0x40, "Synchronous/asynchronous");

    private static Bits NegotiationBits => new(0x20, "In-band negotiation possible");

    private static Bits RateBits => new(0x1F, "User rate");

    /// <summary>Reads from octet 5a, on which the reader stands.</summary>
    internal static RateAdaption? Read(ref ContentReader reader, Layer1Protocol protocol)
    {
        bool isAsynchronous = reader.Flag(AsynchronousBits, "Synchronous", "Asynchronous");
        bool isNegotiable = reader.Flag(NegotiationBits);
        var rate = reader.Code<UserRate>(RateBits);
        bool hasOptions = reader.TryExtend();
        V110Options? v110 = hasOptions && protocol != Layer1Protocol.V120 ? V110Options.Read(ref reader) : null;
        V120Options? v120 = hasOptions && protocol == Layer1Protocol.V120 ? V120Options.Read(ref reader) : null;
        CharacterFormat? character = reader.TryExtend() ? CharacterFormat.Read(ref reader) : null;
        ModemOptions? modem = reader.TryExtend() ? ModemOptions.Read(ref reader) : null;
        reader.EndGroup();
        return reader.IsBuilding
            ? new(rate, isAsynchronous, isNegotiable) { V110 = v110, V120 = v120, Character = character, Modem = modem }
            : null;
    }

    internal void Write(ref ContentWriter writer, Layer1Protocol protocol)
    {
        if (protocol == Layer1Protocol.V120 ? V110 is not null : V120 is not null)
            throw new ArgumentException("V.120 options go with the V.120 layer 1 protocol, and V.110 options with the others.");
        int? options = V110?.Octet ?? V120?.Octet;
        ContentWriter.RequireEarlier(options is not null, Character is not null, "A character format", "V.110 or V.120 options");
        ContentWriter.RequireEarlier(Character is not null, Modem is not null, "A modem type", "a character format");

        writer.Extend(AsynchronousBits.Put(IsAsynchronous) | NegotiationBits.Put(IsNegotiable) | RateBits.Put(UserRate));
        writer.Extend(options);
        writer.Extend(Character?.Octet);
        writer.Extend(Modem?.Octet);
    }
}

/// <summary>Octet 5b for V.110, I.460 and X.30.</summary>
/// <param name="IntermediateRate">The intermediate rate.</param>
/// <param name="SendsIndependentClock">Whether data is sent with a network independent clock.</param>
/// <param name="AcceptsIndependentClock">Whether such data is accepted.</param>
/// <param name="SendsFlowControl">Whether data is sent with flow control.</param>
/// <param name="AcceptsFlowControl">Whether such data is accepted.</param>
public readonly record struct V110Options(
    IntermediateRate IntermediateRate, bool SendsIndependentClock = false, bool AcceptsIndependentClock = false,
    bool SendsFlowControl = false, bool AcceptsFlowControl = false)
{
    internal int Octet => RateBits.Put(IntermediateRate) | SendClockBits.Put(SendsIndependentClock)
        | AcceptClockBits.Put(AcceptsIndependentClock) | SendFlowBits.Put(SendsFlowControl) | AcceptFlowBits.Put(AcceptsFlowControl);

    private static Bits RateBits => new(0x60, "Intermediate rate");

    private static Bits SendClockBits => new(0x10, "Network independent clock on transmission");

    private static Bits AcceptClockBits => new(0x08, "Network independent clock on reception");

    private static Bits SendFlowBits => new(0x04, "Flow control on transmission");

    private static Bits AcceptFlowBits => new(0x02, "Flow control on reception");

    internal static V110Options Read(ref ContentReader reader) => new(
        reader.Code<IntermediateRate>(RateBits), reader.Flag(SendClockBits), reader.Flag(AcceptClockBits), reader.Flag(SendFlowBits),
        reader.Flag(AcceptFlowBits));
}

/// <summary>Octet 5b for V.120.</summary>
/// <param name="HasHeader">Whether the rate adaption header is included.</param>
/// <param name="SupportsMultipleFrames">Whether multiple frame establishment is supported, and not only UI frames.</param>
/// <param name="IsProtocolSensitive">Protocol sensitive mode, as against bit transparent.</param>
/// <param name="NegotiatesLinkId">Whether the logical link identifier is negotiated, and not fixed at 256.</param>
/// <param name="IsAssignor">Whether the sender is the assignor only.</param>
/// <param name="NegotiatesInBand">Whether negotiation uses logical link zero, and not USER INFORMATION messages.</param>
public readonly record struct V120Options(
    bool HasHeader, bool SupportsMultipleFrames = false, bool IsProtocolSensitive = false, bool NegotiatesLinkId = false,
    bool IsAssignor = false, bool NegotiatesInBand = false)
{
    internal int Octet => HeaderBits.Put(HasHeader) | FramesBits.Put(SupportsMultipleFrames) | ModeBits.Put(IsProtocolSensitive)
        | LinkIdBits.Put(NegotiatesLinkId) | AssignorBits.Put(IsAssignor) | InBandBits.Put(NegotiatesInBand);

    private static Bits HeaderBits => new(0x40, "Rate adaption header");

    private static Bits FramesBits => new(0x20, "Multiple frame establishment");

    private static Bits ModeBits => new(0x10, "Mode of operation");

    private static Bits LinkIdBits => new(0x08, "Logical link identifier negotiation");

    private static Bits AssignorBits => new(0x04, "Assignor/assignee");

    private static Bits InBandBits => new(0x02, "In-band/out-band negotiation");

    internal static V120Options Read(ref ContentReader reader) => new(
        reader.Flag(HeaderBits), reader.Flag(FramesBits), reader.Flag(ModeBits, "Bit transparent", "Protocol sensitive"),
        reader.Flag(LinkIdBits), reader.Flag(AssignorBits, "Default assignee", "Assignor only"),
        reader.Flag(InBandBits, "Out-band", "In-band"));
}

/// <summary>Octet 5c: the shape of an asynchronous character.</summary>
/// <param name="StopBits">The stop bits.</param>
/// <param name="DataBits">The data bits.</param>
/// <param name="Parity">The parity.</param>
public readonly record struct CharacterFormat(StopBitCount StopBits, DataBitCount DataBits, CharacterParity Parity)
{
    internal int Octet => StopCountBits.Put(StopBits) | DataCountBits.Put(DataBits) | ParityBits.Put(Parity);

    private static Bits StopCountBits => new(0x60, "Stop bits");

    private static Bits DataCountBits => new(0x18, "Data bits");

    private static Bits ParityBits => new(0x07, "Parity");

    internal static CharacterFormat Read(ref ContentReader reader) =>
        new(reader.Code<StopBitCount>(StopCountBits), reader.Code<DataBitCount>(DataCountBits), reader.Code<CharacterParity>(ParityBits));
}

/// <summary>Octet 5d: the modem.</summary>
/// <param name="IsFullDuplex">Full duplex, as against half.</param>
/// <param name="Type">The modem.</param>
public readonly record struct ModemOptions(bool IsFullDuplex, ModemType Type)
{
    internal int Octet => DuplexBits.Put(IsFullDuplex) | TypeBits.Put(Type);

    private static Bits DuplexBits => new(0x40, "Duplex mode");

    private static Bits TypeBits => new(0x3F, "Modem type");

    internal static ModemOptions Read(ref ContentReader reader) =>
        new(reader.Flag(DuplexBits, "Half duplex", "Full duplex"), reader.Code<ModemType>(TypeBits, Unlisted.Allowed));
}
