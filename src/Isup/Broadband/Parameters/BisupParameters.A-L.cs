using static IsdnStack.Isup.Broadband.Formats;

namespace IsdnStack.Isup.Broadband;

// Q.2763 7.2 to 7.69.
public static partial class BisupParameters
{
    /// <summary>The adaptation layer that the users run (7.2).</summary>
    public static BisupParameter<AalParameters> AalParameters { get; } = List(Laid<AalParameters>(0x47, "AAL parameters"));

    /// <summary>A second choice of adaptation layer (7.3).</summary>
    public static BisupParameter<ElementList> AalPrimeParameters { get; } = List(Laid<ElementList>(0x91, "AAL prime parameters"));

    /// <summary>Whether the called access was offered the call (7.4).</summary>
    public static BisupParameter<AccessDelivery> AccessDelivery { get; } = List(IsupParameters.AccessDelivery);

    /// <summary>Sustainable and minimum rates, and burst sizes (7.5).</summary>
    public static BisupParameter<Subfields<CellRateSubfield>> AdditionalCellRate { get; } =
        List(CellRates(0x5A, "Additional ATM cell rate"));

    /// <summary>A second number of the caller (7.6).</summary>
    public static BisupParameter<IsupAddress> AdditionalCallingPartyNumber { get; } =
        List(new AddressFormat(0x10, "Additional calling party number", AddressLayout.Connected));

    /// <summary>A second number of the party that answered (7.7).</summary>
    public static BisupParameter<IsupAddress> AdditionalConnectedNumber { get; } =
        List(new AddressFormat(0x11, "Additional connected number", AddressLayout.Connected));

    /// <summary>A second ATM address of the caller (7.8).</summary>
    public static BisupParameter<EndSystemAddress> AdditionalCallingPartyAesa { get; } =
        List(Laid<EndSystemAddress>(0x92, "AESA for additional calling party"));

    /// <summary>A second ATM address of the party that answered (7.9).</summary>
    public static BisupParameter<EndSystemAddress> AdditionalConnectedPartyAesa { get; } =
        List(Laid<EndSystemAddress>(0x93, "AESA for additional connected party"));

    /// <summary>The called ATM address (7.10).</summary>
    public static BisupParameter<EndSystemAddress> CalledPartyAesa { get; } = List(Laid<EndSystemAddress>(0x58, "AESA for called party"));

    /// <summary>The caller's ATM address (7.11).</summary>
    public static BisupParameter<EndSystemAddress> CallingPartyAesa { get; } = List(Laid<EndSystemAddress>(0x59, "AESA for calling party"));

    /// <summary>The ATM address that answered (7.12).</summary>
    public static BisupParameter<EndSystemAddress> ConnectedPartyAesa { get; } =
        List(Laid<EndSystemAddress>(0x6D, "AESA for connected party"));

    /// <summary>A second choice of rates (7.13).</summary>
    public static BisupParameter<Subfields<CellRateSubfield>> AlternativeCellRate { get; } =
        List(CellRates(0x57, "Alternative ATM cell rate"));

    /// <summary>Generic identifier transport elements (7.14).</summary>
    public static BisupParameter<ElementList> ApplicationGeneratedIdentifier { get; } =
        List(Laid<ElementList>(0x6A, "Application generated identifier"));

    /// <summary>An application's information; may repeat (7.15).</summary>
    public static BisupParameter<ApplicationTransport> ApplicationTransport { get; } = List(new LongApplicationTransportFormat());

    /// <summary>The start values of an available bit rate connection (7.16).</summary>
    public static BisupParameter<AtcSetupParameters> AtcSetupParameters { get; } =
        List(Laid<AtcSetupParameters>(0x97, "ATC setup parameters"));

    /// <summary>The peak rates (7.17).</summary>
    public static BisupParameter<Subfields<CellRateSubfield>> CellRate { get; } = List(CellRates(0x08, "ATM cell rate"));

    /// <summary>The sender's overload (7.18).</summary>
    public static BisupParameter<IsupCongestionLevel> AutomaticCongestionLevel { get; } = List(IsupParameters.AutomaticCongestionLevel);

    /// <summary>Whether and how often the call was rerouted (7.19).</summary>
    public static BisupParameter<AutomaticRerouting> AutomaticRerouting { get; } =
        List(Laid<AutomaticRerouting>(0x96, "Automatic rerouting"));

    /// <summary>How a global virtual network call ended (7.20).</summary>
    public static BisupParameter<TerminatingAccess> BackwardGvns { get; } =
        List(Extensible<TerminatingAccess>(0x4D, "Backward GVNS", "Terminating access"));

    /// <summary>Facts about a narrowband called side (7.21).</summary>
    public static BisupParameter<BackwardInterworking> BackwardInterworking { get; } = List(
        Indicators<BackwardInterworking>(0x14, "Backward narrowband interworking indicator", Broadband.BackwardInterworking.Fields,
            b => new(b), v => v.Bits));

    /// <summary>The bearer that the call needs (7.22).</summary>
    public static BisupParameter<BroadbandBearer> BroadbandBearer { get; } =
        List(Laid<BroadbandBearer>(0x50, "Broadband bearer capability"));

    /// <summary>The application, for compatibility checking (7.23).</summary>
    public static BisupParameter<BroadbandHighLayer> BroadbandHighLayer { get; } =
        List(Laid<BroadbandHighLayer>(0x46, "Broadband high layer information"));

    /// <summary>The users' protocols, for compatibility checking (7.24).</summary>
    public static BisupParameter<ElementList> BroadbandLowLayer { get; } = List(Laid<ElementList>(0x4F, "Broadband low layer information"));

    /// <summary>Why the call was diverted, for the caller (7.25).</summary>
    public static BisupParameter<CallDiversionInformation> CallDiversionInformation { get; } =
        List(IsupParameters.CallDiversionInformation);

    /// <summary>Whether the call may yet be diverted (7.26).</summary>
    public static BisupParameter<bool> CallDiversionMayOccur { get; } = List(Flag(0x26, "Call diversion may occur", "Diversion possible"));

    /// <summary>Whether diversion is allowed (7.27).</summary>
    public static BisupParameter<DiversionTreatment> DiversionTreatment { get; } =
        List(Extensible<DiversionTreatment>(0x6E, "Call diversion treatment indicators", "Call to be diverted"));

    /// <summary>The call's propagation delay, in milliseconds (7.28).</summary>
    public static BisupParameter<ushort> CallHistory { get; } = List(new MillisecondsFormat(0x2D, "Call history information"));

    /// <summary>Whether call offering is allowed (7.29).</summary>
    public static BisupParameter<OfferingTreatment> OfferingTreatment { get; } =
        List(Extensible<OfferingTreatment>(0x70, "Call offering treatment indicators", "Call to be offered"));

    /// <summary>The other party after a transfer (7.30).</summary>
    public static BisupParameter<IsupAddress> CallTransferNumber { get; } =
        List(new AddressFormat(0x45, "Call transfer number", AddressLayout.Connected));

    /// <summary>The identity of a transfer (7.31).</summary>
    public static BisupParameter<byte> CallTransferReference { get; } =
        List(Indicators<byte>(0x43, "Call transfer reference", [new("Call transfer identity", 0, 0xFF)], b => (byte)b, v => v));

    /// <summary>The number dialled to reach an intelligent network service (7.32).</summary>
    public static BisupParameter<IsupAddress> CalledInNumber { get; } =
        List(new AddressFormat(0x6F, "Called IN number", AddressLayout.Redirecting));

    /// <summary>The number that the call is routed on (7.33).</summary>
    public static BisupParameter<IsupAddress> CalledPartyNumber { get; } = List(IsupParameters.CalledPartyNumber);

    /// <summary>The called subaddress (7.34).</summary>
    public static BisupParameter<BroadbandSubaddress> CalledPartySubaddress { get; } =
        List(Laid<BroadbandSubaddress>(0x15, "Called party subaddress"));

    /// <summary>The called party's state and category (7.35).</summary>
    public static BisupParameter<CalledPartyIndicators> CalledPartyIndicators { get; } = List(
        Indicators<CalledPartyIndicators>(0x17, "Called party's indicators", Broadband.CalledPartyIndicators.Fields,
            b => new(b), v => v.Bits));

    /// <summary>The caller's number (7.36).</summary>
    public static BisupParameter<IsupAddress> CallingPartyNumber { get; } = List(IsupParameters.CallingPartyNumber);

    /// <summary>The caller's subaddress (7.37).</summary>
    public static BisupParameter<BroadbandSubaddress> CallingPartySubaddress { get; } =
        List(Laid<BroadbandSubaddress>(0x16, "Calling party subaddress"));

    /// <summary>The kind of caller (7.38).</summary>
    public static BisupParameter<CallingPartyCategory> CallingPartyCategory { get; } = List(IsupParameters.CallingPartyCategory);

    /// <summary>Why a call failed or ended (7.39).</summary>
    public static BisupParameter<CauseIndicators> Cause { get; } = List(new BroadbandCauseFormat());

    /// <summary>Whether a call completion service makes the call (7.40).</summary>
    public static BisupParameter<bool> Ccss { get; } = List(Flag(0x4B, "CCSS", "CCSS call"));

    /// <summary>The cell delay variation tolerance (7.41).</summary>
    public static BisupParameter<AccessOctets> Cdvt { get; } = List(Laid<AccessOctets>(0x7E, "CDVT"));

    /// <summary>Whether the call is charged (7.42).</summary>
    public static BisupParameter<bool> ChargeIndicator { get; } = List(Flag(0x19, "Charge indicator", "Charge"));

    /// <summary>Who pays, in a national format (7.43).</summary>
    public static BisupParameter<ReadOnlyMemory<byte>> ChargedPartyIdentification { get; } =
        List(Opaque(0x71, "Charged party identification"));

    /// <summary>The caller's closed user group (7.44).</summary>
    public static BisupParameter<ClosedUserGroupInformation> ClosedUserGroup { get; } =
        List(Laid<ClosedUserGroupInformation>(0x1A, "Closed user group information"));

    /// <summary>Whether the called party is asked to pay (7.45).</summary>
    public static BisupParameter<bool> CollectCallRequest { get; } = List(Flag(0x79, "Collect call request", "Collect call requested"));

    /// <summary>Whether conferences are accepted (7.46).</summary>
    public static BisupParameter<ConferenceTreatment> ConferenceTreatment { get; } =
        List(Extensible<ConferenceTreatment>(0x72, "Conference treatment indicators", "Conference acceptance"));

    /// <summary>Whether the answer is to carry the connected number (7.47).</summary>
    public static BisupParameter<bool> ConnectedLineIdentityRequest { get; } =
        List(Flag(0x1B, "Connected line identity request", "Requested"));

    /// <summary>The number that answered (7.48).</summary>
    public static BisupParameter<IsupAddress> ConnectedNumber { get; } = List(IsupParameters.ConnectedNumber);

    /// <summary>The subaddress that answered (7.49).</summary>
    public static BisupParameter<BroadbandSubaddress> ConnectedSubaddress { get; } =
        List(Laid<BroadbandSubaddress>(0x24, "Connected subaddress"));

    /// <summary>The virtual path and channel (7.50).</summary>
    public static BisupParameter<ConnectionElement> ConnectionElement { get; } =
        List(Laid<ConnectionElement>(0x06, "Connection element identifier"));

    /// <summary>One connection of a call (7.51).</summary>
    public static BisupParameter<ushort> ConnectionIdentifier { get; } = List(Word(0x69, "Connection identifier", "Identifier"));

    /// <summary>The outcome of a VPCI check (7.52).</summary>
    public static BisupParameter<ConsistencyResult> ConsistencyCheckResult { get; } =
        List(new CodeFormat<ConsistencyResult>(0x4A, "Consistency check result information", "VPCI check", 0x03));

    /// <summary>What ties the call to a service dialogue, coded as in Q.1218 (7.53).</summary>
    public static BisupParameter<ReadOnlyMemory<byte>> CorrelationId { get; } = List(Opaque(0x65, "Correlation id"));

    /// <summary>The receiver's name for the connection link (7.54).</summary>
    public static BisupParameter<uint> DestinationConnectionLinkId { get; } =
        List(ControlId(0x54, "Destination connection link identifier"));

    /// <summary>The receiver's name for the signalling association (7.55).</summary>
    public static BisupParameter<uint> DestinationSignallingId { get; } = List(ControlId(0x03, "Destination signalling identifier"));

    /// <summary>Text for the user (7.56).</summary>
    public static BisupParameter<DisplayInformation> Display { get; } = List(Laid<DisplayInformation>(0x73, "Display information"));

    /// <summary>The echo control devices (7.57).</summary>
    public static BisupParameter<EchoControl> EchoControl { get; } =
        List(Indicators<EchoControl>(0x37, "Echo control information", Broadband.EchoControl.Fields, b => new(b), v => v.Bits));

    /// <summary>Who stated the transit delay (7.58).</summary>
    public static BisupParameter<TransitDelayOrigin> TransitDelayOrigin { get; } =
        List(new CodeFormat<TransitDelayOrigin>(0x8F, "End-to-end transit delay network generated indicator", "Origin"));

    /// <summary>The only VPCI that the call may use (7.59).</summary>
    public static BisupParameter<ushort> ExclusiveConnectionElement { get; } =
        List(Word(0x95, "Exclusive connection element identifier", "VPCI"));

    /// <summary>Limits on delay variation and cell loss (7.60).</summary>
    public static BisupParameter<ExtendedQuality> ExtendedQuality { get; } =
        List(Laid<ExtendedQuality>(0x90, "Extended quality of service"));

    /// <summary>The provider, group and route of a global virtual network call (7.61).</summary>
    public static BisupParameter<ForwardGvns> ForwardGvns { get; } = List(Laid<ForwardGvns>(0x4C, "Forward GVNS"));

    /// <summary>Facts about a narrowband calling side (7.62).</summary>
    public static BisupParameter<ForwardInterworking> ForwardInterworking { get; } = List(
        Indicators<ForwardInterworking>(0x1C, "Forward narrowband interworking indicator", Broadband.ForwardInterworking.Fields,
            b => new(b), v => v.Bits));

    /// <summary>The exchanges that the call may still cross (7.63).</summary>
    public static BisupParameter<byte> HopCounter { get; } = List(IsupParameters.HopCounter);

    /// <summary>Whether a tone or announcement is on the connection (7.64).</summary>
    public static BisupParameter<bool> InBandInformation { get; } =
        List(Flag(0x1F, "In-band information indicator", "In-band information available"));

    /// <summary>Whether the leaf is the first of its connection (7.65).</summary>
    public static BisupParameter<LeafPartyType> LeafPartyType { get; } =
        List(new CodeFormat<LeafPartyType>(0x56, "Leaf party type", "Party type"));

    /// <summary>Frame relay's core parameters, coded as in Q.2933 (7.66).</summary>
    public static BisupParameter<AccessOctets> LinkLayerCore { get; } = List(Laid<AccessOctets>(0x6B, "Link layer core parameters"));

    /// <summary>Frame relay's protocol parameters, coded as in Q.2933 (7.67).</summary>
    public static BisupParameter<AccessOctets> LinkLayerProtocol { get; } =
        List(Laid<AccessOctets>(0x6C, "Link layer protocol parameters"));

    /// <summary>Where the caller is (7.68).</summary>
    public static BisupParameter<IsupAddress> LocationNumber { get; } = List(IsupParameters.LocationNumber);

    /// <summary>A loop test or its answer (7.69).</summary>
    public static BisupParameter<LoopPrevention> LoopPrevention { get; } =
        List(Indicators<LoopPrevention>(0x44, "Loop prevention indicators", Broadband.LoopPrevention.Fields, b => new(b), v => v.Bits));
}
