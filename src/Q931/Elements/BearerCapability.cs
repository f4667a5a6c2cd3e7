namespace IsdnStack.Q931;

/// <summary>The kind of connection that a call asks the network for (4.5.5).</summary>
/// <param name="Capability">What the connection carries.</param>
/// <param name="Layer1">Octet 5, which gives the G.711 law of a voice call; null if it is absent.</param>
/// <param name="Rate">The rate.</param>
/// <param name="Mode">Circuit or packet.</param>
public readonly record struct BearerCapability(
    TransferCapability Capability, Layer1Protocol? Layer1 = null, TransferRate Rate = TransferRate.Kbit64,
    TransferMode Mode = TransferMode.Circuit) : IElement<BearerCapability>
{
    /// <summary>A clear 64 kbit/s channel.</summary>
    public static BearerCapability Unrestricted => new(TransferCapability.UnrestrictedDigital);

    /// <summary>Who defines the other fields.</summary>
    public CodingStandard CodingStandard { get; init; }

    /// <summary>Octet 4.1: the number of channels of a multirate call; else 0.</summary>
    public int RateMultiplier { get; init; }

    /// <summary>Octets 5a to 5d; they need <see cref="Layer1"/>.</summary>
    public RateAdaption? RateAdaption { get; init; }

    /// <summary>Octet 6 and its extensions.</summary>
    public UserLayer2? Layer2 { get; init; }

    /// <summary>Octet 7 and its extensions.</summary>
    public UserLayer3? Layer3 { get; init; }

    /// <summary>Octets at the end that belong to no layer.</summary>
    public OctetString Extra { get; init; }

    /// <summary>How many 64 kbit/s channels the rate needs; 0 in packet mode and for a signalling connection.</summary>
    public int ChannelCount => Rate switch
    {
        TransferRate.Kbit64 => 1,
        TransferRate.Kbit2x64 => 2,
        TransferRate.Kbit384 => 6,
        TransferRate.Kbit1472 => 23,
        TransferRate.Kbit1536 => 24,
        TransferRate.Kbit1920 => 30,
        TransferRate.Multirate => RateMultiplier,
        _ => 0,
    };

    /// <summary>Whether the channel can carry tones and announcements (5.4).</summary>
    public bool CarriesTones =>
        Capability is TransferCapability.Speech or TransferCapability.Audio or TransferCapability.UnrestrictedDigitalWithTones;

    /// <inheritdoc/>
    public ElementKey Key => ElementId.BearerCapability;

    private static Bits CapabilityBits => new(0x1F, "Information transfer capability");

    private static Bits NegotiationBits => new(0x40, "Out-band negotiation possible");

    private static Bits ModeBits => new(0x60, "Transfer mode");

    private static Bits RateBits => new(0x1F, "Information transfer rate");

    private static Bits MultiplierBits => new(0x7F, "Rate multiplier");

    private static Bits Layer1Bits => new(0x1F, "Layer 1 protocol");

    /// <summary>A voice call in <see cref="Layer1Protocol.ALaw"/> or <see cref="Layer1Protocol.MuLaw"/>.</summary>
    public static BearerCapability Speech(Layer1Protocol law) => new(TransferCapability.Speech, law);

    /// <summary>3.1 kHz audio, for fax and modems, in <see cref="Layer1Protocol.ALaw"/> or <see cref="Layer1Protocol.MuLaw"/>.</summary>
    public static BearerCapability Audio(Layer1Protocol law) => new(TransferCapability.Audio, law);

    /// <summary>A clear connection of two or more 64 kbit/s channels (clause 8).</summary>
    public static BearerCapability Multirate(int channels) => channels is >= 2 and <= 127
        ? Unrestricted with { Rate = TransferRate.Multirate, RateMultiplier = channels }
        : throw new ArgumentOutOfRangeException(nameof(channels), channels, "A multirate call has 2 to 127 channels.");

    /// <summary>Such as "Speech, 64 kbit/s, G.711 A-law".</summary>
    public override string ToString() => string.Join(", ", new[]
    {
        CodeWords.Of(Capability) ?? "Reserved capability",
        Rate == TransferRate.Multirate ? $"{RateMultiplier} x 64 kbit/s" : CodeWords.Of(Rate),
        Layer1 is { } layer1 ? CodeWords.Of(layer1) : null,
    }.OfType<string>());

    /// <summary>Reads the layout that Low layer compatibility shares, and in which it adds octet 3a.</summary>
    internal static BearerCapability Read(ref ContentReader reader, bool isLowLayer, out bool? isNegotiable)
    {
        reader.Next();
        var coding = reader.Code<CodingStandard>(Bits.CodingStandard);

        // The network need not understand Low layer compatibility (5.8.7.2).
        var unlisted = coding != CodingStandard.Itu ? Unlisted.Allowed : isLowLayer ? Unlisted.Noted : Unlisted.Invalid;
        var capability = reader.Code<TransferCapability>(CapabilityBits, unlisted);
        isNegotiable = isLowLayer && reader.TryExtend() ? reader.Flag(NegotiationBits) : null;
        reader.EndGroup();

        reader.Next();
        var mode = reader.Code<TransferMode>(ModeBits, unlisted);
        var rate = reader.Code<TransferRate>(RateBits, unlisted);
        reader.EndGroup();
        int multiplier = rate == TransferRate.Multirate ? ReadMultiplier(ref reader) : 0;

        Layer1Protocol? layer1 = UserLayer.TryEnter(ref reader, 1) ? reader.Code<Layer1Protocol>(Layer1Bits) : null;
        return new(capability, layer1, rate, mode)
        {
            CodingStandard = coding,
            RateMultiplier = multiplier,
            RateAdaption = layer1 is { } protocol && reader.TryExtend() ? RateAdaption.Read(ref reader, protocol) : null,
            Layer2 = UserLayer.TryEnter(ref reader, 2) ? UserLayer2.Read(ref reader) : null,
            Layer3 = UserLayer.TryEnter(ref reader, 3) ? UserLayer3.Read(ref reader) : null,
            Extra = reader.Octets("Extra octets", isPersonal: true),
        };
    }

    internal void Write(ref ContentWriter writer, bool? isNegotiable)
    {
        writer.Group(Bits.CodingStandard.Put(CodingStandard) | CapabilityBits.Put(Capability));
        if (isNegotiable is { } negotiable)
            writer.Extend(NegotiationBits.Put(negotiable));
        writer.Group(ModeBits.Put(Mode) | RateBits.Put(Rate));
        if (Rate == TransferRate.Multirate)
            writer.Group(MultiplierBits.Put(RateMultiplier));

        ContentWriter.RequireEarlier(Layer1 is not null, RateAdaption is not null, "Rate adaption", "a layer 1 protocol");
        if (Layer1 is { } layer1)
        {
            writer.Group(UserLayer.Identifier(1) | Layer1Bits.Put(layer1));
            RateAdaption?.Write(ref writer, layer1);
        }

        Layer2?.Write(ref writer);
        Layer3?.Write(ref writer);
        writer.Octets(Extra.Span);
    }

    static BearerCapability IElement<BearerCapability>.Read(ref ContentReader reader) => Read(ref reader, isLowLayer: false, out _);

    void IElement.Write(ref ContentWriter writer) => Write(ref writer, isNegotiable: null);

    private static int ReadMultiplier(ref ContentReader reader)
    {
        reader.NextAlone();
        int multiplier = reader.Number(MultiplierBits);
        if (multiplier < 2)
            reader.Fail("has a rate multiplier below 2");
        return multiplier;
    }
}

/// <summary>What the far terminal must match in layers 1 to 3. The network passes it on unread (4.5.19).</summary>
/// <param name="Bearer">The layers, which are coded as in Bearer capability.</param>
/// <param name="IsNegotiable">Octet 3a: whether out-band negotiation is possible (annex J); null if it is absent.</param>
public readonly record struct LowLayerCompatibility(BearerCapability Bearer, bool? IsNegotiable = null) : IElement<LowLayerCompatibility>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.LowLayerCompatibility;

    /// <summary>The bearer in words.</summary>
    public override string ToString() => Bearer.ToString();

    static LowLayerCompatibility IElement<LowLayerCompatibility>.Read(ref ContentReader reader) =>
        new(BearerCapability.Read(ref reader, isLowLayer: true, out bool? isNegotiable), isNegotiable);

    void IElement.Write(ref ContentWriter writer) => Bearer.Write(ref writer, IsNegotiable);
}
