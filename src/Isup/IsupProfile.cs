namespace IsdnStack.Isup;

/// <summary>A variety of ISUP: the messages and parameters that it knows, and where its procedures depart from the others'.</summary>
public sealed class IsupProfile
{
    private readonly MessageFormat?[] _messages = new MessageFormat?[256];
    private readonly IsupParameter?[] _parameters = new IsupParameter?[256];

    private IsupProfile(string name, IEnumerable<MessageFormat> messages, IEnumerable<IsupParameter> parameters)
    {
        Name = name;
        foreach (var message in messages)
            _messages[(byte)message.Type] = message;
        foreach (var parameter in parameters)
            _parameters[parameter.Code] = parameter;
    }

    /// <summary>ITU ISUP, with application transport and number portability.</summary>
    public static IsupProfile Itu { get; } = new("itu", MessageFormat.Itu, IsupParameters.Itu)
    {
        FollowsCompatibilityInstructions = true,
        ReportsUnequippedCircuits = true,
        CarriesOtherCallMessages = true,
    };

    /// <summary>
    /// IFT-009-2015. It reads all that <see cref="Itu"/> reads, and the charge number, carrier selection and operator messages.
    /// </summary>
    public static IsupProfile Mexico { get; } = new(
        "mexico",
        [.. MessageFormat.Itu, .. MessageFormat.Mexican],
        [.. IsupParameters.Itu, IsupParameters.ChargeNumber, IsupParameters.CarrierSelection])
    {
        ReplacesUnrecognisedValues = true,
        HasOperatorIntervention = true,
        AlwaysInformsOfCategory = true,
    };

    /// <summary>"itu" or "mexico".</summary>
    public string Name { get; }

    /// <summary>Whether unknown content may bring CFN or a release. IFT-009 4.3.1.1 drops it in silence.</summary>
    internal bool FollowsCompatibilityInstructions { get; private init; }

    /// <summary>Whether UCIC is in use. IFT-009 8.2.13 leaves it out.</summary>
    internal bool ReportsUnequippedCircuits { get; private init; }

    /// <summary>Whether call messages that have no procedure here, such as FAC and USR, pass to and from the application.</summary>
    internal bool CarriesOtherCallMessages { get; private init; }

    /// <summary>Whether the defaults of IFT-009 table 2 apply.</summary>
    internal bool ReplacesUnrecognisedValues { get; private init; }

    /// <summary>Whether IFT-009 8.2.9.6 applies.</summary>
    internal bool HasOperatorIntervention { get; private init; }

    /// <summary>Whether every INF has the calling party's category, as in IFT-009 table 21.</summary>
    internal bool AlwaysInformsOfCategory { get; private init; }

    /// <summary>The parameter with this code; null if the profile does not know it.</summary>
    public IsupParameter? FindParameter(byte code) => _parameters[code];

    /// <summary>"IAM", "REL" and so on; the code in hex for a type that the profile does not know.</summary>
    public string AbbreviationOf(IsupMessageType type) => FindMessage(type)?.Abbreviation ?? $"0x{(byte)type:x2}";

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal MessageFormat? FindMessage(IsupMessageType type) => _messages[(byte)type];
}
