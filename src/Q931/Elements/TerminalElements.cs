namespace IsdnStack.Q931;

/// <summary>The SPID by which a North American terminal names its service profile (Q.932).</summary>
/// <param name="Spid">IA5 characters.</param>
public readonly record struct ServiceProfileIdentification(string Spid) : IElement<ServiceProfileIdentification>
{
    private const string SpidName = "SPID";

    /// <inheritdoc/>
    public ElementKey Key => ElementId.ServiceProfileIdentification;

    static ServiceProfileIdentification IElement<ServiceProfileIdentification>.Read(ref ContentReader reader) =>
        new(reader.Text(SpidName, isPersonal: true));

    void IElement.Write(ref ContentWriter writer) => writer.Text(Spid, SpidName);
}

/// <summary>Selects terminals on a shared interface (Q.932).</summary>
/// <param name="UserServiceId">The service profile, 0 to 127; 127 is all of them.</param>
/// <param name="TerminalId">The terminal, 0 to 63; 63 is all of them; null if it is absent.</param>
/// <param name="IsInverted">The interpreter bit: every terminal but this one is meant.</param>
public readonly record struct EndpointIdentifier(int UserServiceId, int? TerminalId = null, bool IsInverted = false)
    : IElement<EndpointIdentifier>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.EndpointIdentifier;

    private static Bits ServiceBits => new(0x7F, "User service identifier");

    private static Bits InterpreterBits => new(0x40, "Interpreter");

    private static Bits TerminalBits => new(0x3F, "Terminal identifier");

    static EndpointIdentifier IElement<EndpointIdentifier>.Read(ref ContentReader reader)
    {
        int service = reader.NextNumber(ServiceBits);
        if (!reader.TryNext())
            return new(service);
        bool isInverted = reader.Flag(InterpreterBits, "This terminal", "Every other terminal");
        return new(service, reader.Number(TerminalBits), isInverted);
    }

    void IElement.Write(ref ContentWriter writer)
    {
        ContentWriter.RequireEarlier(TerminalId is not null, IsInverted, "The interpreter bit", "a terminal identifier");
        writer.Group(ServiceBits.Put(UserServiceId));
        if (TerminalId is { } terminal)
            writer.Group(InterpreterBits.Put(IsInverted) | TerminalBits.Put(terminal));
    }
}

/// <summary>The network's prompt for more information, or its end (Q.932).</summary>
/// <param name="IsPrompt">True to ask, false to say that the request is complete.</param>
/// <param name="Information">What is asked for.</param>
public readonly record struct InformationRequest(bool IsPrompt, RequestedInformation Information) : IElement<InformationRequest>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.InformationRequest;

    private static Bits PromptBits => new(0x40, "Request indicator");

    private static Bits InformationBits => new(0x3F, "Type of information");

    static InformationRequest IElement<InformationRequest>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        return new(reader.Flag(PromptBits, "Completed", "Prompt"), reader.Code<RequestedInformation>(InformationBits));
    }

    void IElement.Write(ref ContentWriter writer) => writer.Group(PromptBits.Put(IsPrompt) | InformationBits.Put(Information));
}

/// <summary>The state of a terminal's handset (Q.932).</summary>
/// <param name="IsOffHook">Whether it is lifted.</param>
public readonly record struct Switchhook(bool IsOffHook) : IElement<Switchhook>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.Switchhook;

    private static Bits HookBits => new(0x01, "Hook");

    static Switchhook IElement<Switchhook>.Read(ref ContentReader reader)
    {
        reader.Next();
        return new(reader.Flag(HookBits, "On-hook", "Off-hook"));
    }

    void IElement.Write(ref ContentWriter writer) => writer.Octet(HookBits.Put(IsOffHook));
}

/// <summary>A feature key was pressed (Q.932).</summary>
/// <param name="Feature">The key's number, 0 to 16383.</param>
public readonly record struct FeatureActivation(int Feature) : IElement<FeatureActivation>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.FeatureActivation;

    internal static Septets FeatureNumber => new("Feature identifier", bits: 14);

    static FeatureActivation IElement<FeatureActivation>.Read(ref ContentReader reader) => new(FeatureNumber.Read(ref reader));

    void IElement.Write(ref ContentWriter writer) => FeatureNumber.Write(ref writer, Feature);
}

/// <summary>The state of a feature key's lamp (Q.932).</summary>
/// <param name="Feature">The key's number, 0 to 16383.</param>
/// <param name="Status">The state.</param>
public readonly record struct FeatureIndication(int Feature, FeatureStatus Status) : IElement<FeatureIndication>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.FeatureIndication;

    private static Bits StatusBits => new(0x0F, "Feature status");

    static FeatureIndication IElement<FeatureIndication>.Read(ref ContentReader reader)
    {
        int feature = FeatureActivation.FeatureNumber.Read(ref reader);
        reader.Next();
        return new(feature, reader.Code<FeatureStatus>(StatusBits));
    }

    void IElement.Write(ref ContentWriter writer)
    {
        FeatureActivation.FeatureNumber.Write(ref writer, Feature);
        writer.Octet(StatusBits.Put(Status));
    }
}
