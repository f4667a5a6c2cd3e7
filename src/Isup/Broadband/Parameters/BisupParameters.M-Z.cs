using static IsdnStack.Isup.Broadband.Formats;

namespace IsdnStack.Isup.Broadband;

// Q.2763 7.70 to 7.112.
public static partial class BisupParameters
{
    /// <summary>The longest delay that the caller accepts, in milliseconds (7.70).</summary>
    public static BisupParameter<ushort> MaximumTransitDelay { get; } =
        List(new MillisecondsFormat(0x07, "Maximum end-to-end transit delay"));

    /// <summary>The answer about a malicious call (7.71).</summary>
    public static BisupParameter<McidIndicators> McidResponse { get; } =
        List(Indicators<McidIndicators>(0x3C, "MCID response indicators", McidIndicators.Fields, b => new(b), v => v.Bits));

    /// <summary>A request to identify a malicious call (7.72).</summary>
    public static BisupParameter<McidIndicators> McidRequest { get; } =
        List(Indicators<McidIndicators>(0x3B, "MCID request indicators", McidIndicators.Fields, b => new(b), v => v.Bits));

    /// <summary>The lowest rates that the caller accepts (7.73).</summary>
    public static BisupParameter<Subfields<CellRateSubfield>> MinimumCellRate { get; } = List(CellRates(0x52, "Minimum ATM cell rate"));

    /// <summary>The call's right to pre-empt others (7.74).</summary>
    public static BisupParameter<MlppPrecedence> MlppPrecedence { get; } = List(Laid<MlppPrecedence>(0x3A, "MLPP precedence"));

    /// <summary>Whether the called party is an MLPP user (7.75).</summary>
    public static BisupParameter<bool> MlppUser { get; } = List(Flag(0x49, "MLPP user information", "MLPP user"));

    /// <summary>The narrowband bearers (7.76).</summary>
    public static BisupParameter<ElementList> NarrowbandBearer { get; } = List(Laid<ElementList>(0x1D, "Narrowband bearer capability"));

    /// <summary>The narrowband teleservices (7.77).</summary>
    public static BisupParameter<ElementList> NarrowbandHighLayer { get; } =
        List(Laid<ElementList>(0x34, "Narrowband high layer compatibility"));

    /// <summary>The narrowband users' protocols (7.78).</summary>
    public static BisupParameter<ElementList> NarrowbandLowLayer { get; } =
        List(Laid<ElementList>(0x25, "Narrowband low layer compatibility"));

    /// <summary>Whether to treat the call as international (7.79).</summary>
    public static BisupParameter<bool> InternationalCall { get; } =
        List(Flag(0x29, "National/international call indicator", "International call"));

    /// <summary>The call's identity throughout the network (7.80).</summary>
    public static BisupParameter<CallCorrelation> CallCorrelation { get; } =
        List(Laid<CallCorrelation>(0x68, "Network call correlation identifier"));

    /// <summary>Whether the network looked ahead (7.81).</summary>
    public static BisupParameter<LookAhead> LookAhead { get; } =
        List(Extensible<LookAhead>(0x5F, "Network look-ahead indicator", "Look-ahead"));

    /// <summary>Whether temporary alternative routing controls the call (7.82).</summary>
    public static BisupParameter<bool> NetworkManagementControls { get; } =
        List(Flag(0x5B, "Network management controls", "Temporary alternative routing", isExtensible: true));

    /// <summary>A notice about a supplementary service; may repeat (7.83).</summary>
    public static BisupParameter<GenericNotification> Notification { get; } =
        List(Extensible<GenericNotification>(0x2C, "Notification", "Notification indicator", 0x7F));

    /// <summary>The end-to-end maintenance cell flow (7.84).</summary>
    public static BisupParameter<OamTraffic> OamTraffic { get; } = List(Laid<OamTraffic>(0x48, "OAM traffic descriptor"));

    /// <summary>The number first dialled (7.85).</summary>
    public static BisupParameter<IsupAddress> OriginalCalledNumber { get; } = List(IsupParameters.OriginalCalledNumber);

    /// <summary>The sender's name for the connection link (7.86).</summary>
    public static BisupParameter<uint> OriginationConnectionLinkId { get; } =
        List(ControlId(0x55, "Origination connection link identifier"));

    /// <summary>The international exchange that the call came through (7.87).</summary>
    public static BisupParameter<ushort> OriginationIscPointCode { get; } = List(PointCode(0x2B, "Origination ISC point code"));

    /// <summary>The sender's name for the signalling association (7.88).</summary>
    public static BisupParameter<uint> OriginationSignallingId { get; } = List(ControlId(0x02, "Origination signalling identifier"));

    /// <summary>The call's priority (7.89).</summary>
    public static BisupParameter<CallPriority> Priority { get; } = List(Laid<CallPriority>(0x67, "Priority"));

    /// <summary>Progress indicator elements (7.90).</summary>
    public static BisupParameter<ElementList> Progress { get; } = List(Laid<ElementList>(0x35, "Progress indicator"));

    /// <summary>The delay so far, in milliseconds (7.91).</summary>
    public static BisupParameter<ushort> PropagationDelay { get; } = List(IsupParameters.PropagationDelay);

    /// <summary>The quality class of each direction (7.92).</summary>
    public static BisupParameter<QualityOfService> QualityOfService { get; } = List(Laid<QualityOfService>(0x53, "Quality of service"));

    /// <summary>The number that last diverted the call (7.93).</summary>
    public static BisupParameter<IsupAddress> RedirectingNumber { get; } = List(IsupParameters.RedirectingNumber);

    /// <summary>How and why the call was redirected (7.94).</summary>
    public static BisupParameter<RedirectionInformation> RedirectionInformation { get; } = List(IsupParameters.RedirectionInformation);

    /// <summary>The number that the call is diverted to (7.95).</summary>
    public static BisupParameter<IsupAddress> RedirectionNumber { get; } = List(IsupParameters.RedirectionNumber);

    /// <summary>Whether the caller may see that number (7.96).</summary>
    public static BisupParameter<AddressPresentation> RedirectionNumberRestriction { get; } =
        List(new CodeFormat<AddressPresentation>(0x40, "Redirection number restriction", "Presentation", 0x03));

    /// <summary>ROSE components (7.97).</summary>
    public static BisupParameter<RemoteOperations> RemoteOperations { get; } = List(Laid<RemoteOperations>(0x32, "Remote operations"));

    /// <summary>A report that is asked for or given (7.98).</summary>
    public static BisupParameter<ReportType> ReportType { get; } = List(Laid<ReportType>(0x64, "Report type"));

    /// <summary>The report types after the first (7.99).</summary>
    public static BisupParameter<ElementList> ReportTypePrime { get; } = List(Laid<ElementList>(0x94, "Report type prime"));

    /// <summary>What is reset, blocked or checked (7.100).</summary>
    public static BisupParameter<ResourceIdentifier> Resource { get; } = List(Laid<ResourceIdentifier>(0x39, "Resource identifier"));

    /// <summary>The service control function, coded as in Q.1218 (7.101).</summary>
    public static BisupParameter<ReadOnlyMemory<byte>> ScfId { get; } = List(Opaque(0x66, "SCF id"));

    /// <summary>Whether an SGM follows (7.102).</summary>
    public static BisupParameter<bool> Segmentation { get; } = List(Flag(0x3E, "Segmentation indicator", "Simple segmentation"));

    /// <summary>Feature codes, an octet each (7.103).</summary>
    public static BisupParameter<ReadOnlyMemory<byte>> ServiceActivation { get; } = List(FeatureCodes(0x33, "Service activation"));

    /// <summary>The far end of a soft permanent connection (7.104).</summary>
    public static BisupParameter<SoftPvcCalledEndpoint> SoftPvcCalledEndpoint { get; } =
        List(Laid<SoftPvcCalledEndpoint>(0x76, "Soft PVC called endpoint"));

    /// <summary>The near end of a soft permanent connection (7.105).</summary>
    public static BisupParameter<SoftPvcCallingEndpoint> SoftPvcCallingEndpoint { get; } =
        List(Laid<SoftPvcCallingEndpoint>(0x98, "Soft PVC calling endpoint"));

    /// <summary>Further digits in overlap dialling (7.106).</summary>
    public static BisupParameter<IsupAddress> SubsequentNumber { get; } = List(IsupParameters.SubsequentNumber);

    /// <summary>Who suspends or resumes (7.107).</summary>
    public static BisupParameter<SuspendInitiator> SuspendResume { get; } = List(IsupParameters.SuspendResume);

    /// <summary>The carrier to route through (7.108).</summary>
    public static BisupParameter<IsupTransitNetworkSelection> TransitNetworkSelection { get; } =
        List(IsupParameters.TransitNetworkSelection);

    /// <summary>What a user interactive dialogue needs (7.109).</summary>
    public static BisupParameter<UidIndicators> UidAction { get; } =
        List(Indicators<UidIndicators>(0x74, "UID action indicators", UidIndicators.Fields, b => new(b), v => v.Bits, isExtensible: true));

    /// <summary>What the exchange can do for such a dialogue (7.110).</summary>
    public static BisupParameter<UidIndicators> UidCapability { get; } = List(
        Indicators<UidIndicators>(0x75, "UID capability indicators", UidIndicators.Fields, b => new(b), v => v.Bits, isExtensible: true));

    /// <summary>The fate of user-to-user information (7.111).</summary>
    public static BisupParameter<UserToUserIndicators> UserToUserIndicators { get; } = List(IsupParameters.UserToUserIndicators);

    /// <summary>Octets from the user (7.112).</summary>
    public static BisupParameter<UserToUserInformation> UserToUserInformation { get; } =
        List(Laid<UserToUserInformation>(0x20, "User-to-user information"));
}
