using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>A call to make. It is immutable, so one may serve many calls.</summary>
/// <param name="Called">The number, with its type and plan. In overlap dialling, its first digits or none.</param>
public sealed record CallRequest(CalledPartyNumber Called)
{
    /// <summary>A call to a number as a person writes it.</summary>
    /// <param name="number">Up to 32 digits, <c>*</c>, <c>#</c> and A to D; a leading <c>+</c> makes it an international number.</param>
    /// <exception cref="ArgumentException">It holds anything else.</exception>
    public CallRequest(string number)
        : this(ParseNumber(number))
    {
    }

    /// <summary>The caller's number, with its presentation.</summary>
    public CallingPartyNumber? Calling { get; init; }

    /// <summary>The caller's name. It is sent in the way of the switch type, or not at all where that has none.</summary>
    public PartyName? CallingName { get; init; }

    /// <summary>The bearer; by default speech in the trunk's law, unless <see cref="Elements"/> names the bearers.</summary>
    public BearerCapability? Bearer { get; init; }

    /// <summary>The bearer to fall back to if <see cref="Bearer"/> cannot be had (5.11).</summary>
    public BearerCapability? FallbackBearer { get; init; }

    /// <summary>The channels to ask for; by default they are hunted.</summary>
    public ChannelSet Channels { get; init; }

    /// <summary>How firmly; by default exclusive for named channels, and as the switch type says for hunted ones.</summary>
    public ChannelPreference? ChannelPreference { get; init; }

    /// <summary>Annex N: channels of its own for <see cref="FallbackBearer"/>.</summary>
    public ChannelSet FallbackChannels { get; init; }

    /// <summary>Whether more digits follow through <see cref="Call.SendDigits"/>. Use it with <see cref="Trunk.StartCall"/>.</summary>
    public bool IsOverlap { get; init; }

    /// <summary>Makes a signalling connection without a B channel (clause 7), or lets an X.25 call use the D channel (clause 6).</summary>
    public bool UsesDChannel { get; init; }

    /// <summary>Any other elements for the SETUP, such as a subaddress, a redirecting number or user-user data.</summary>
    public IReadOnlyList<IElement> Elements { get; init; } = [];

    /// <summary>Operations for the SETUP, such as <see cref="ChargingRequest"/> or <see cref="ClosedUserGroupCall"/>.</summary>
    public IReadOnlyList<Operation> Operations { get; init; } = [];

    internal SetupOptions ToSetupOptions() => new()
    {
        Channels = Channels,
        Preference = ChannelPreference,
        FallbackChannels = FallbackChannels,
        IsOverlap = IsOverlap,
        UsesDChannel = UsesDChannel,
    };

    internal void WriteTo(ElementSet elements, Trunk trunk)
    {
        for (int i = 0; i < Elements.Count; i++)
            elements.Add(Elements[i]);

        // 5.11.1.1: in ascending order of priority.
        bool namesBearers = !elements.IsEmpty && elements.Contains(ElementId.BearerCapability);
        if (FallbackBearer is { } fallback)
            elements.Add(fallback);
        if (Bearer is not null || !namesBearers)
            elements.Add(Bearer ?? BearerCapability.Speech(trunk.VoiceCoding));

        if (CallingName is not null)
            PartyNames.Add(elements, NameRole.Calling, CallingName, trunk.Profile, trunk.Side);
        if (Calling is { } calling)
        {
            bool isNetworkProvided = trunk.Profile.ScreensAsNetworkProvided && calling.Presentation is null or Presentation.Allowed;
            elements.Add(isNetworkProvided ? calling with { Screening = Screening.NetworkProvided } : calling);
        }

        if (!string.IsNullOrEmpty(Called.Digits))
            elements.Add(Called);
    }

    private static CalledPartyNumber ParseNumber(string number) => number is ['+', _, ..]
        ? new CalledPartyNumber(DialString.Check(number[1..]), NumberType.International, NumberingPlan.Isdn)
        : new CalledPartyNumber(DialString.Check(number));
}
