namespace IsdnStack.Q931;

/// <summary>The teleservice that the far terminal must offer (4.5.17).</summary>
/// <param name="Service">The teleservice.</param>
public readonly record struct HighLayerCompatibility(Teleservice Service) : IElement<HighLayerCompatibility>
{
    private const int FirstCharacteristics = 4;
    private const int ProtocolProfile = 1;

    /// <summary>Who defines the other fields.</summary>
    public CodingStandard CodingStandard { get; init; }

    /// <summary>How to read the service; the standard has only 4, "first to be used".</summary>
    public int Interpretation { get; init; } = FirstCharacteristics;

    /// <summary>How the service is presented; the standard has only 1, "protocol profile".</summary>
    public int PresentationMethod { get; init; } = ProtocolProfile;

    /// <summary>Octet 4a of a maintenance or management call: the teleservice concerned.</summary>
    public Teleservice? ExtendedService { get; init; }

    /// <summary>Octet 4a of an audiovisual call.</summary>
    public AudiovisualChannel? AudiovisualChannel { get; init; }

    /// <inheritdoc/>
    public ElementKey Key => ElementId.HighLayerCompatibility;

    private static Bits InterpretationBits => new(0x1C, "Interpretation");

    private static Bits MethodBits => new(0x03, "Presentation method");

    private static Bits ServiceBits => new(0x7F, "High layer characteristics");

    private static Bits ExtendedBits => new(0x7F, "Extended high layer characteristics");

    private static Bits AudiovisualBits => new(0x7F, "Extended audiovisual characteristics");

    static HighLayerCompatibility IElement<HighLayerCompatibility>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        var coding = reader.Code<CodingStandard>(Bits.CodingStandard);
        int interpretation = reader.Number(InterpretationBits);
        int method = reader.Number(MethodBits);
        reader.Next();
        var unlisted = coding == CodingStandard.Itu ? Unlisted.Noted : Unlisted.Allowed;
        var service = reader.Code<Teleservice>(ServiceBits, unlisted);
        bool isExtended = reader.TryExtend();
        return new(service)
        {
            CodingStandard = coding,
            Interpretation = interpretation,
            PresentationMethod = method,
            ExtendedService = isExtended && !IsAudiovisual(service) ? reader.Code<Teleservice>(ExtendedBits, unlisted) : null,
            AudiovisualChannel = isExtended && IsAudiovisual(service) ? reader.Code<AudiovisualChannel>(AudiovisualBits, unlisted) : null,
        };
    }

    void IElement.Write(ref ContentWriter writer)
    {
        ContentWriter.RequireEarlier(IsAudiovisual(Service), AudiovisualChannel is not null, "An audiovisual channel", "such a service");
        ContentWriter.RequireEarlier(!IsAudiovisual(Service), ExtendedService is not null, "An extended service", "a management service");
        writer.Group(Bits.CodingStandard.Put(CodingStandard) | InterpretationBits.Put(Interpretation) | MethodBits.Put(PresentationMethod));
        writer.Group(ServiceBits.Put(Service));
        writer.Extend(ExtendedBits.PutOptional(ExtendedService));
        writer.Extend(AudiovisualBits.PutOptional(AudiovisualChannel));
    }

    private static bool IsAudiovisual(Teleservice service) => ((int)service & 0x70) == (int)Teleservice.Videotelephony;
}
