using IsdnStack.Core;
using IsdnStack.Q931.Services;

namespace IsdnStack.Q931;

/// <summary>
/// A switch type as data: each departure from the recommendation, and each choice that it leaves open, has a name here.
/// Start from <see cref="For"/> and change what differs: <c>SwitchProfile.For(SwitchType.Qsig) with { ChannelNumbering = ... }</c>.
/// </summary>
public sealed record SwitchProfile
{
    private static readonly SwitchProfile EuroIsdn = new()
    {
        SendsSendingComplete = true,
        ReportsIgnoredElements = true,
        NameFromNetwork = NameDelivery.Display,
    };

    private static readonly SwitchProfile Qsig = new()
    {
        Type = SwitchType.Qsig,
        IsSymmetric = true,
        SendsSendingComplete = true,
        AwaitsConnectAcknowledge = false,
        AcceptsProgressWhenActive = true,
        NameFromNetwork = NameDelivery.Facility,
        NameFromUser = NameDelivery.Facility,
        ServiceDialect = ServiceDialect.Qsig,
    };

    private static readonly SwitchProfile Lucent5Ess = new()
    {
        Type = SwitchType.Lucent5Ess,
        Span = SpanType.T1,
        UserChannelPreference = ChannelPreference.Exclusive,
        AcceptsElementsOfEitherDirection = true,
        NameFromNetwork = NameDelivery.TypedDisplay,
        NameFromUser = NameDelivery.TypedDisplay,
        ServiceDialect = ServiceDialect.National,
        ServiceMessages = ServiceMessages.Att,
    };

    private static readonly SwitchProfile Att4Ess = Lucent5Ess with { Type = SwitchType.Att4Ess, ScreensAsNetworkProvided = true };

    private static readonly SwitchProfile Dms100 = Lucent5Ess with { Type = SwitchType.Dms100, ScreensAsNetworkProvided = true };

    private static readonly SwitchProfile Ni2 = Lucent5Ess with
    {
        Type = SwitchType.Ni2,
        NameFromNetwork = NameDelivery.TypedDisplay | NameDelivery.Facility,
        NameFromUser = NameDelivery.TypedDisplay | NameDelivery.Facility,
        ServiceMessages = ServiceMessages.National,
    };

    private SwitchProfile()
    {
    }

    /// <summary>The switch type that the profile started from.</summary>
    public SwitchType Type { get; private init; }

    /// <summary>The span assumed when the line does not say.</summary>
    public SpanType Span { get; init; }

    /// <summary>Timer values that differ from clause 9.</summary>
    public Q931Timers Timers { get; init; } = Q931Timers.Standard;

    /// <summary>Annex D: both ends run the user's procedures, and the side only settles glare.</summary>
    public bool IsSymmetric { get; init; }

    /// <summary>How E1 channels are numbered, in calls, restarts and SERVICE messages alike.</summary>
    public ChannelNumbering ChannelNumbering { get; init; }

    /// <summary>How the user side asks for a channel that it has hunted.</summary>
    public ChannelPreference UserChannelPreference { get; init; } = ChannelPreference.Preferred;

    /// <summary>How the network side asks for a channel that it has hunted.</summary>
    public ChannelPreference NetworkChannelPreference { get; init; } = ChannelPreference.Exclusive;

    /// <summary>Names the interface in Channel identification even when the D channel serves only its own.</summary>
    public bool NamesInterfaceAlways { get; init; }

    /// <summary>Codes a single channel as a slot map, as some J1 equipment expects.</summary>
    public bool UsesSlotMapAlways { get; init; }

    /// <summary>Multirate calls must take adjacent channels (8.1.2); otherwise adjacent ones are only tried first.</summary>
    public bool RequiresContiguousChannels { get; init; }

    /// <summary>Marks a complete called number with the Sending complete element.</summary>
    public bool SendsSendingComplete { get; init; }

    /// <summary>The called user waits for CONNECT ACKNOWLEDGE under T313. QSIG makes that optional.</summary>
    public bool AwaitsConnectAcknowledge { get; init; } = true;

    /// <summary>Takes PROGRESS on an active call, as QSIG allows, in place of answering it with STATUS.</summary>
    public bool AcceptsProgressWhenActive { get; init; }

    /// <summary>Accepts an element that clause 3 allows only in the other direction, such as Display from a user.</summary>
    public bool AcceptsElementsOfEitherDirection { get; init; }

    /// <summary>Sends the optional STATUS with cause 43, 99 or 100 for an element that was skipped (5.8.7).</summary>
    public bool ReportsIgnoredElements { get; init; }

    /// <summary>
    /// Ignores STATUS with the null state in answer to SETUP, which an Alcatel S-12 sends for an element that it does not know.
    /// </summary>
    public bool IgnoresNullStatusAfterSetup { get; init; }

    /// <summary>Restarts a channel that the far end refused with cause 44. Off, because a lost acknowledgement locks the channel.</summary>
    public bool RestartsRefusedChannel { get; init; }

    /// <summary>For switches that play tones without progress indicator 8.</summary>
    public AssumedInBand AssumedInBand { get; init; }

    /// <summary>An allowed calling number is sent with the screening indicator "network provided".</summary>
    public bool ScreensAsNetworkProvided { get; init; }

    /// <summary>How the network side sends a name.</summary>
    public NameDelivery NameFromNetwork { get; init; }

    /// <summary>How the user side sends a name.</summary>
    public NameDelivery NameFromUser { get; init; }

    /// <summary>Which operation values Facility elements use.</summary>
    public ServiceDialect ServiceDialect { get; init; }

    /// <summary>How SERVICE messages are coded, if at all.</summary>
    public ServiceMessages ServiceMessages { get; init; }

    /// <summary>The profile of a switch type.</summary>
    public static SwitchProfile For(SwitchType type) => type switch
    {
        SwitchType.EuroIsdn => EuroIsdn,
        SwitchType.Qsig => Qsig,
        SwitchType.Ni2 => Ni2,
        SwitchType.Dms100 => Dms100,
        SwitchType.Att4Ess => Att4Ess,
        SwitchType.Lucent5Ess => Lucent5Ess,
        _ => throw new ArgumentOutOfRangeException(nameof(type), type, "There is no such switch type."),
    };
}
