using IsdnStack.Core;
using Id = IsdnStack.Q931.ElementId;

namespace IsdnStack.Q931;

/// <summary>What a message may and must hold, as masks of <see cref="ElementDescription.Bit"/>.</summary>
internal sealed record MessageDescription(MessageType Type, string Reference)
{
    public string Name { get; } = EnumWords.Spaced(Enum.GetName(Type)!).ToUpperInvariant();

    /// <summary>The only side that sends it; null if both do.</summary>
    public Side? Sender { get; init; }

    public ulong Mandatory { get; init; }

    public ulong MandatoryFromNetwork { get; init; }

    public ulong Optional { get; init; }

    public ulong FromNetwork { get; init; }

    public ulong FromUser { get; init; }

    public ulong MandatoryFor(Side sender) => sender == Side.Network ? Mandatory | MandatoryFromNetwork : Mandatory;

    public ulong AllowedFor(Side sender, bool isSymmetric) =>
        Mandatory | Optional | (isSymmetric ? FromNetwork | FromUser : sender == Side.Network ? FromNetwork : FromUser);
}

/// <summary>
/// The tables of clause 3. Each is the union of its circuit, packet and signalling forms (3.1 to 3.3),
/// with what annex M, Q.932, the supplementary services and the North American switches add.
/// </summary>
internal static class MessageCatalog
{
    private static readonly ulong Shown = Set(Id.Display, ElementKey.NetworkDisplay);
    private static readonly ulong Facilities = Set(Id.Facility, Id.ExtendedFacility, ElementKey.NetworkFacility);
    private static readonly ulong Services = Facilities | Set(Id.NotificationIndicator);
    private static readonly ulong Prompts = Shown | Set(Id.Signal, Id.FeatureIndication, Id.InformationRequest);
    private static readonly ulong Fallback = Set(Id.BearerCapability, Id.HighLayerCompatibility);
    private static readonly ulong Reply = Services | Set(Id.ChannelIdentification, Id.ProgressIndicator);
    private static readonly ulong Redirection = Set(Id.RedirectionNumber, Id.RedirectionSubaddress);
    private static readonly ulong Connected = Set(Id.ConnectedNumber, Id.ConnectedSubaddress, Id.ConnectedAddress);

    private static readonly MessageDescription?[] ByType = Index([.. Establishment(), .. Clearing(), .. Others(), .. Supplementary()]);

    public static IEnumerable<MessageDescription> All => ByType.OfType<MessageDescription>();

    public static MessageDescription? Find(MessageType type) => ByType[(byte)type];

    private static MessageDescription[] Establishment() =>
    [
        new(MessageType.Alerting, "Q.931 3.1.1")
        {
            Optional = Reply | Fallback | Set(Id.UserUser, ElementKey.PartyCategory),
            FromNetwork = Prompts | Redirection,
        },
        new(MessageType.CallProceeding, "Q.931 3.1.2") { Optional = Reply | Fallback, FromNetwork = Prompts },
        new(MessageType.Connect, "Q.931 3.1.3")
        {
            Optional = Reply | Fallback | Connected | Set(Id.LowLayerCompatibility, Id.UserUser, ElementKey.PartyCategory),
            FromNetwork = Prompts | Redirection | Set(Id.DateAndTime),
            FromUser = Set(Id.Switchhook, Id.FeatureActivation, Id.EndpointIdentifier),
        },
        new(MessageType.ConnectAcknowledge, "Q.931 3.1.4") { Optional = Services, FromNetwork = Prompts | Set(Id.ChannelIdentification) },
        new(MessageType.Progress, "Q.931 3.1.8")
        {
            Mandatory = Set(Id.ProgressIndicator),
            Optional = Services | Fallback | Set(Id.Cause, Id.UserUser),
            FromNetwork = Prompts | Redirection,
        },
        new(MessageType.Setup, "Q.931 3.1.14")
        {
            Mandatory = Set(Id.BearerCapability),
            MandatoryFromNetwork = Set(Id.ChannelIdentification),

            // Table 3-15 lists Date/time from the user, and its note 19 has the network send it.
            Optional = Reply | Set(
                Id.SendingComplete, Id.RepeatIndicator, Id.VpnIndicator, Id.NetworkSpecificFacilities, Id.DateAndTime,
                Id.EndpointIdentifier, Id.ReverseChargingIndication, Id.CallingPartyNumber, Id.CallingPartySubaddress,
                Id.CalledPartyNumber, Id.CalledPartySubaddress, Id.OriginalCalledNumber, Id.RedirectingNumber, Id.RedirectingSubaddress,
                Id.LowLayerCompatibility, Id.HighLayerCompatibility, Id.UserUser, ElementKey.TransitCounter, ElementKey.PartyCategory,
                ElementKey.OriginatingLineInformation, ElementKey.GenericDigits),
            FromNetwork = Prompts | Set(
                Id.InformationRate, Id.EndToEndTransitDelay, Id.TransitDelaySelection, Id.PacketLayerBinaryParameters,
                Id.PacketLayerWindowSize, Id.PacketSize, Id.ClosedUserGroup),
            FromUser = Set(Id.KeypadFacility, Id.TransitNetworkSelection, Id.Switchhook, Id.FeatureActivation),
        },
        new(MessageType.SetupAcknowledge, "Q.931 3.1.15") { Optional = Reply, FromNetwork = Prompts },
    ];

    private static MessageDescription[] Clearing() =>
    [
        new(MessageType.Disconnect, "Q.931 3.1.5")
        {
            Mandatory = Set(Id.Cause),
            Optional = Services | Set(Id.ProgressIndicator, Id.UserUser),
            FromNetwork = Prompts,
        },
        new(MessageType.Release, "Q.931 3.1.9") { Optional = Services | Set(Id.Cause, Id.UserUser), FromNetwork = Prompts },
        new(MessageType.ReleaseComplete, "Q.931 3.1.10") { Optional = Services | Set(Id.Cause, Id.UserUser), FromNetwork = Prompts },
        new(MessageType.Restart, "Q.931 3.4.1")
        {
            Mandatory = Set(Id.RestartIndicator),
            Optional = Set(Id.ChannelIdentification),
            FromNetwork = Shown,
        },
        new(MessageType.RestartAcknowledge, "Q.931 3.4.2")
        {
            Mandatory = Set(Id.RestartIndicator),
            Optional = Set(Id.ChannelIdentification),
            FromNetwork = Shown,
        },
    ];

    private static MessageDescription[] Others() =>
    [
        new(MessageType.Information, "Q.931 3.1.6")
        {
            Optional = Services | Set(Id.SendingComplete, Id.CalledPartyNumber, Id.EndpointIdentifier),
            FromNetwork = Prompts | Redirection | Set(Id.Cause),
            FromUser = Set(Id.KeypadFacility, Id.Switchhook, Id.FeatureActivation, Id.ServiceProfileIdentification),
        },
        new(MessageType.Notify, "Q.931 3.1.7")
        {
            Mandatory = Set(Id.NotificationIndicator),
            Optional = Redirection | Connected | Set(Id.CallingPartyNumber),
            FromNetwork = Shown | Set(Id.BearerCapability),
        },
        new(MessageType.Resume, "Q.931 3.1.11") { Sender = Side.User, Optional = Services | Set(Id.CallIdentity) },
        new(MessageType.ResumeAcknowledge, "Q.931 3.1.12")
        {
            Sender = Side.Network,
            Mandatory = Set(Id.ChannelIdentification),
            Optional = Services | Shown,
        },
        new(MessageType.ResumeReject, "Q.931 3.1.13") { Sender = Side.Network, Mandatory = Set(Id.Cause), Optional = Services | Shown },
        new(MessageType.Status, "Q.931 3.1.16") { Mandatory = Set(Id.Cause, Id.CallState), FromNetwork = Shown },
        new(MessageType.StatusEnquiry, "Q.931 3.1.17") { FromNetwork = Shown },
        new(MessageType.Suspend, "Q.931 3.1.18") { Sender = Side.User, Optional = Services | Set(Id.CallIdentity) },
        new(MessageType.SuspendAcknowledge, "Q.931 3.1.19") { Sender = Side.Network, Optional = Services | Shown },
        new(MessageType.SuspendReject, "Q.931 3.1.20") { Sender = Side.Network, Mandatory = Set(Id.Cause), Optional = Services | Shown },
        new(MessageType.CongestionControl, "Q.931 3.3.3") { Mandatory = Set(Id.CongestionLevel, Id.Cause), FromNetwork = Shown },
        new(MessageType.UserInformation, "Q.931 3.3.13") { Mandatory = Set(Id.UserUser), Optional = Set(Id.MoreData) },
        new(MessageType.Segment, "Q.931 H.2") { Mandatory = Set(Id.SegmentedMessage) },
    ];

    // Facility is optional here because any of its three forms will do.
    private static MessageDescription[] Supplementary() =>
    [
        new(MessageType.Facility, "Q.932")
        {
            Optional = Services | Redirection | Set(
                Id.CallingPartyNumber, Id.CallingPartySubaddress, Id.CalledPartyNumber, Id.CalledPartySubaddress),
            FromNetwork = Shown,
        },
        new(MessageType.Register, "Q.932") { Optional = Facilities, FromNetwork = Shown },
        new(MessageType.Hold, "Q.932") { Optional = Services, FromNetwork = Shown },
        new(MessageType.HoldAcknowledge, "Q.932") { Optional = Services, FromNetwork = Shown },
        new(MessageType.HoldReject, "Q.932") { Mandatory = Set(Id.Cause), Optional = Services, FromNetwork = Shown },
        new(MessageType.Retrieve, "Q.932") { Optional = Services | Set(Id.ChannelIdentification), FromNetwork = Shown },
        new(MessageType.RetrieveAcknowledge, "Q.932") { Optional = Services | Set(Id.ChannelIdentification), FromNetwork = Shown },
        new(MessageType.RetrieveReject, "Q.932") { Mandatory = Set(Id.Cause), Optional = Services, FromNetwork = Shown },
        new(MessageType.Service, "maintenance protocol") { Mandatory = Set(Id.ChangeStatus), Optional = Set(Id.ChannelIdentification) },
        new(MessageType.ServiceAcknowledge, "maintenance protocol")
        {
            Mandatory = Set(Id.ChangeStatus),
            Optional = Set(Id.ChannelIdentification),
        },
    ];

    private static ulong Set(params ElementKey[] keys) => keys.Aggregate(0UL, (set, key) => set | ElementCatalog.Find(key)!.Bit);

    private static MessageDescription?[] Index(MessageDescription[] messages)
    {
        var byType = new MessageDescription?[256];
        foreach (var message in messages)
            byType[(byte)message.Type] = message;
        return byType;
    }
}
