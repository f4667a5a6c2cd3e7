namespace IsdnStack.Isup;

/// <summary>
/// The parameters of ISUP, as keys for <see cref="IsupMessage.Get"/> and <see cref="IsupMessage.Set"/>. Clauses are those of IFT-009.
/// </summary>
public static class IsupParameters
{
    private static readonly List<IsupParameter> Listed = [];

    /// <summary>Q.931 information elements carried end to end (7.3.2).</summary>
    public static IsupParameter<ReadOnlyMemory<byte>> AccessTransport { get; } = List(new AccessTransportFormat(0x03, "Access transport"));

    /// <summary>The sender's overload (7.3.3).</summary>
    public static IsupParameter<IsupCongestionLevel> AutomaticCongestionLevel { get; } =
        List(new CodeFormat<IsupCongestionLevel>(0x27, "Automatic congestion level", "Congestion level"));

    /// <summary>Facts about the called side (7.3.4).</summary>
    public static IsupParameter<BackwardCallIndicators> BackwardCallIndicators { get; } =
        Indicators<BackwardCallIndicators>(0x11, "Backward call indicators", Isup.BackwardCallIndicators.Fields, b => new(b), v => v.Bits);

    /// <summary>The number that the call is routed on (7.3.7).</summary>
    public static IsupParameter<IsupAddress> CalledPartyNumber { get; } = Address(0x04, "Called party number", AddressLayout.Called);

    /// <summary>The caller's number (7.3.8).</summary>
    public static IsupParameter<IsupAddress> CallingPartyNumber { get; } = Address(0x0A, "Calling party number", AddressLayout.Calling);

    /// <summary>The kind of caller (7.3.9).</summary>
    public static IsupParameter<CallingPartyCategory> CallingPartyCategory { get; } =
        List(new CodeFormat<CallingPartyCategory>(0x09, "Calling party's category", "Category"));

    /// <summary>Why a call failed or ended (7.3.10).</summary>
    public static IsupParameter<CauseIndicators> Cause { get; } = List(new CauseFormat(0x12, "Cause indicators"));

    /// <summary>Why a group is blocked or unblocked (7.3.11).</summary>
    public static IsupParameter<BlockingReason> SupervisionType { get; } =
        List(new CodeFormat<BlockingReason>(0x15, "Circuit group supervision message type", "Type", 0x03));

    /// <summary>The answer to a query, a state for each circuit (7.3.12).</summary>
    public static IsupParameter<ReadOnlyMemory<CircuitState>> CircuitStates { get; } =
        List(new CircuitStateFormat(0x26, "Circuit state indicator"));

    /// <summary>The caller's closed user group (7.3.13).</summary>
    public static IsupParameter<InterlockCode> InterlockCode { get; } = List(new InterlockFormat(0x1A, "Closed user group interlock code"));

    /// <summary>The number that answered (7.3.14).</summary>
    public static IsupParameter<IsupAddress> ConnectedNumber { get; } = Address(0x21, "Connected number", AddressLayout.Connected);

    /// <summary>The outcome of a continuity check (7.3.16).</summary>
    public static IsupParameter<ContinuityResult> Continuity { get; } =
        List(new CodeFormat<ContinuityResult>(0x10, "Continuity indicators", "Continuity", 0x01));

    /// <summary>What a CPG reports (7.3.18).</summary>
    public static IsupParameter<EventInformation> EventInformation { get; } =
        Indicators<EventInformation>(0x24, "Event information", Isup.EventInformation.Fields, b => new(b), v => v.Bits);

    /// <summary>Facts about the calling side (7.3.20).</summary>
    public static IsupParameter<ForwardCallIndicators> ForwardCallIndicators { get; } =
        Indicators<ForwardCallIndicators>(0x07, "Forward call indicators", Isup.ForwardCallIndicators.Fields, b => new(b), v => v.Bits);

    /// <summary>What an INF holds (7.3.21).</summary>
    public static IsupParameter<IsupInformationResponse> InformationIndicators { get; } =
        Indicators<IsupInformationResponse>(0x0F, "Information indicators", IsupInformationResponse.Fields, b => new(b), v => v.Bits);

    /// <summary>What an INR asks for (7.3.22).</summary>
    public static IsupParameter<IsupInformationRequest> InformationRequestIndicators { get; } =
        Indicators<IsupInformationRequest>(0x0E, "Information request indicators", IsupInformationRequest.Fields, b => new(b), v => v.Bits);

    /// <summary>Satellites, continuity check and echo control (7.3.23).</summary>
    public static IsupParameter<NatureOfConnection> NatureOfConnection { get; } =
        Indicators<NatureOfConnection>(0x06, "Nature of connection indicators", Isup.NatureOfConnection.Fields, b => new(b), v => v.Bits);

    /// <summary>In-band information and possible diversion (7.3.24).</summary>
    public static IsupParameter<OptionalBackwardCallIndicators> OptionalBackwardCallIndicators { get; } =
        Indicators<OptionalBackwardCallIndicators>(
            0x29, "Optional backward call indicators", Isup.OptionalBackwardCallIndicators.Fields, b => new(b), v => v.Bits);

    /// <summary>Closed user group call and connected number request (7.3.25).</summary>
    public static IsupParameter<OptionalForwardCallIndicators> OptionalForwardCallIndicators { get; } =
        Indicators<OptionalForwardCallIndicators>(
            0x08, "Optional forward call indicators", Isup.OptionalForwardCallIndicators.Fields, b => new(b), v => v.Bits);

    /// <summary>The number first dialled (7.3.26).</summary>
    public static IsupParameter<IsupAddress> OriginalCalledNumber { get; } =
        Address(0x28, "Original called number", AddressLayout.Redirecting);

    /// <summary>The circuits of a group message (7.3.27).</summary>
    public static IsupParameter<RangeAndStatus> RangeAndStatus { get; } = List(new RangeFormat(0x16, "Range and status"));

    /// <summary>The number that last diverted the call (7.3.28).</summary>
    public static IsupParameter<IsupAddress> RedirectingNumber { get; } = Address(0x0B, "Redirecting number", AddressLayout.Redirecting);

    /// <summary>How and why the call was redirected (7.3.29).</summary>
    public static IsupParameter<RedirectionInformation> RedirectionInformation { get; } = List(
        new IndicatorFormat<RedirectionInformation>(
            0x13, "Redirection information", Isup.RedirectionInformation.Fields, b => new(b), v => v.BitsToSend, minLength: 1));

    /// <summary>The number that the call is diverted to (7.3.30).</summary>
    public static IsupParameter<IsupAddress> RedirectionNumber { get; } = Address(0x0C, "Redirection number", AddressLayout.Called);

    /// <summary>Further digits in overlap dialling (7.3.32).</summary>
    public static IsupParameter<IsupAddress> SubsequentNumber { get; } = Address(0x05, "Subsequent number", AddressLayout.Subsequent);

    /// <summary>Who suspends or resumes (7.3.33).</summary>
    public static IsupParameter<SuspendInitiator> SuspendResume { get; } =
        List(new CodeFormat<SuspendInitiator>(0x22, "Suspend/resume indicators", "Initiated by", 0x01));

    /// <summary>The carrier to route through (7.3.34).</summary>
    public static IsupParameter<IsupTransitNetworkSelection> TransitNetworkSelection { get; } =
        List(new TransitNetworkFormat(0x23, "Transit network selection"));

    /// <summary>The kind of connection that the call needs (7.3.35).</summary>
    public static IsupParameter<TransmissionMedium> TransmissionMedium { get; } =
        List(new CodeFormat<TransmissionMedium>(0x02, "Transmission medium requirement", "Medium"));

    /// <summary>The caller's bearer capability (7.3.36).</summary>
    public static IsupParameter<UserServiceInformation> UserServiceInformation { get; } =
        List(new UserServiceFormat(0x1D, "User service information"));

    /// <summary>The fate of user-to-user information (7.3.37).</summary>
    public static IsupParameter<UserToUserIndicators> UserToUserIndicators { get; } =
        Indicators<UserToUserIndicators>(0x2A, "User-to-user indicators", Isup.UserToUserIndicators.Fields, b => new(b), v => v.Bits);

    /// <summary>A protocol discriminator and up to 128 octets from the user (7.3.38).</summary>
    public static IsupParameter<ReadOnlyMemory<byte>> UserToUserInformation { get; } =
        List(new UserToUserFormat(0x20, "User-to-user information"));

    /// <summary>The number that pays (7.3.39). Mexico only.</summary>
    public static IsupParameter<ChargeNumber> ChargeNumber { get; } = new ChargeNumberFormat(0xEB, "Charge number");

    /// <summary>Whether the called access was offered the call (7.3.40).</summary>
    public static IsupParameter<AccessDelivery> AccessDelivery { get; } =
        List(new CodeFormat<AccessDelivery>(0x2E, "Access delivery information", "Access delivery", 0x01));

    /// <summary>Why the call was diverted, for the caller (7.3.41).</summary>
    public static IsupParameter<CallDiversionInformation> CallDiversionInformation { get; } =
        Indicators<CallDiversionInformation>(
            0x36, "Call diversion information", Isup.CallDiversionInformation.Fields, b => new(b), v => v.Bits);

    /// <summary>Digits that are not an address (7.3.42); may repeat.</summary>
    public static IsupParameter<IsupGenericDigits> GenericDigits { get; } = List(new GenericDigitsFormat(0xC1, "Generic digits"));

    /// <summary>A notice about a supplementary service (7.3.43); may repeat.</summary>
    public static IsupParameter<GenericNotification> GenericNotification { get; } = List(
        new CodeFormat<GenericNotification>(
            0x2C, "Generic notification indicator", "Notification", 0x7F, ExtendedOctets.Last, byte.MaxValue));

    /// <summary>How the carrier was chosen (7.3.47). Mexico only.</summary>
    public static IsupParameter<CarrierSelection> CarrierSelection { get; } =
        new CodeFormat<CarrierSelection>(0xEE, "Carrier selection information", "Carrier selection");

    /// <summary>An application's information (Q.763 Addendum 1); may repeat.</summary>
    public static IsupParameter<ApplicationTransport> ApplicationTransport { get; } =
        List(new ApplicationTransportFormat(0x78, "Application transport"));

    /// <summary>An additional number (Q.763 Addendum 1); may repeat.</summary>
    public static IsupParameter<IsupAddress> GenericNumber { get; } = Address(0xC0, "Generic number", AddressLayout.Generic);

    /// <summary>The ported subscriber's number, when the called party number is a routing number (Q.2769.1 5.2.1.1).</summary>
    public static IsupParameter<IsupAddress> CalledDirectoryNumber { get; } =
        Address(0x7D, "Called directory number", AddressLayout.Called);

    /// <summary>The route to a ported subscriber (Q.2769.1 5.2.1.2).</summary>
    public static IsupParameter<NetworkRoutingNumber> NetworkRoutingNumber { get; } =
        List(new RoutingNumberFormat(0x84, "Network routing number"));

    /// <summary>Whether the called number was looked up (Q.2769.1 5.2.1.3).</summary>
    public static IsupParameter<PortabilityStatus> PortabilityForwardInformation { get; } = List(
        new CodeFormat<PortabilityStatus>(
            0x8D, "Number portability forward information", "Portability status", 0x0F, ExtendedOctets.Last, byte.MaxValue));

    /// <summary>What to do with this message if it is unknown (ITU).</summary>
    public static IsupParameter<MessageCompatibility> MessageCompatibility { get; } = List(
        new IndicatorFormat<MessageCompatibility>(
            0x38, "Message compatibility information", Isup.MessageCompatibility.Fields, b => new(b),
            v => v.Bits | ExtendedOctets.Last, minLength: 1, maxLength: byte.MaxValue));

    /// <summary>Parameter codes, each followed by what to do if it is unknown (ITU).</summary>
    public static IsupParameter<ReadOnlyMemory<byte>> ParameterCompatibility { get; } =
        List(new ParameterCompatibilityFormat(0x39, "Parameter compatibility information"));

    /// <summary>Where the caller is (ITU).</summary>
    public static IsupParameter<IsupAddress> LocationNumber { get; } = Address(0x3F, "Location number", AddressLayout.Location);

    /// <summary>The exchanges that the call may still cross (ITU).</summary>
    public static IsupParameter<byte> HopCounter { get; } =
        Indicators<byte>(0x3D, "Hop counter", [new("Hops left", 0, 0x1F)], b => (byte)(b & 0x1F), v => v);

    /// <summary>The delay so far, in milliseconds (ITU).</summary>
    public static IsupParameter<ushort> PropagationDelay { get; } = List(new MillisecondsFormat(0x31, "Propagation delay counter"));

    internal static IsupParameter FacilityIndicator { get; } = List(new OctetsFormat(0x18, "Facility indicator", 1, 1, isPersonal: false));

    /// <summary>The typed parameters, and the others of ITU ISUP that are named but not taken apart.</summary>
    internal static IReadOnlyList<IsupParameter> Itu { get; } =
    [
        .. Listed,
        new MillisecondsFormat(0x2D, "Call history information"),
        new UserServiceFormat(0x30, "User service information prime"),
        new CodeFormat<TransmissionMedium>(0x35, "Transmission medium used", "Medium"),
        new CodeFormat<TransmissionMedium>(0x3E, "Transmission medium requirement prime", "Medium"),
        new AddressFormat(0x45, "Call transfer number", AddressLayout.Connected),
        new AddressFormat(0x6F, "Called IN number", AddressLayout.Redirecting),
        new AddressFormat(0x7F, "Original called IN number", AddressLayout.Redirecting),
        .. Opaque(
            isPersonal: true,
            (0x2F, "Network specific facility"), (0x32, "Remote operations"), (0x4C, "Forward GVNS"), (0x65, "Correlation id"),
            (0x66, "SCF id"), (0x71, "Charged party identification"), (0x73, "Display information"), (0x81, "Calling geodetic location"),
            (0x82, "HTR information")),
        .. Opaque(
            isPersonal: false,
            (0x01, "Call reference"), (0x0D, "Connection request"), (0x1E, "Signalling point code"), (0x25, "Circuit assignment map"),
            (0x2B, "Origination ISC point code"), (0x33, "Service activation"), (0x34, "User teleservice information"),
            (0x37, "Echo control information"), (0x3A, "MLPP precedence"), (0x3B, "MCID request indicators"),
            (0x3C, "MCID response indicators"), (0x40, "Redirection number restriction"), (0x43, "Call transfer reference"),
            (0x44, "Loop prevention indicators"), (0x4B, "CCSS"), (0x4D, "Backward GVNS"), (0x4E, "Redirect capability"),
            (0x5B, "Network management controls"), (0x6E, "Call diversion treatment indicators"),
            (0x70, "Call offering treatment indicators"), (0x72, "Conference treatment indicators"), (0x74, "UID action indicators"),
            (0x75, "UID capability indicators"), (0x77, "Redirect counter"), (0x79, "Collect call request"),
            (0x7A, "CCNR possible indicator"), (0x7B, "Pivot capability"), (0x7C, "Pivot routing indicators"),
            (0x85, "Query on release capability"), (0x86, "Pivot status"), (0x87, "Pivot counter"),
            (0x88, "Pivot routing forward information"), (0x89, "Pivot routing backward information"), (0x8A, "Redirect status"),
            (0x8B, "Redirect forward information"), (0x8C, "Redirect backward information")),
    ];

    private static IsupParameter<T> List<T>(IsupParameter<T> parameter)
        where T : struct
    {
        Listed.Add(parameter);
        return parameter;
    }

    private static IsupParameter<IsupAddress> Address(byte code, string name, AddressLayout layout) =>
        List(new AddressFormat(code, name, layout));

    private static IsupParameter<T> Indicators<T>(byte code, string name, BitField[] fields, Func<uint, T> fromBits, Func<T, uint> toBits)
        where T : struct => List(new IndicatorFormat<T>(code, name, fields, fromBits, toBits));

    private static IEnumerable<IsupParameter> Opaque(bool isPersonal, params (byte Code, string Name)[] names) =>
        names.Select(entry => new OctetsFormat(entry.Code, entry.Name, isPersonal: isPersonal));
}
