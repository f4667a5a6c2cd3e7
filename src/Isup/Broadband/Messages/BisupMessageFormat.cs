using P = IsdnStack.Isup.Broadband.BisupParameters;
using T = IsdnStack.Isup.Broadband.BisupMessageType;

namespace IsdnStack.Isup.Broadband;

/// <summary>The names of a message and the parameters listed for it: Q.2763 tables 3 to 36, Q.2769.1 tables 1 and 2.</summary>
internal sealed record BisupMessageFormat(T Type, string Abbreviation, string Name, BisupParameter[] Parameters)
{
    private static readonly Dictionary<T, BisupMessageFormat> ByType = new BisupMessageFormat[]
    {
        new(T.InitialAddress, "IAM", "Initial address",
        [
            P.AalParameters, P.AalPrimeParameters, P.AdditionalCellRate, P.AdditionalCallingPartyNumber, P.AdditionalCallingPartyAesa,
            P.CalledPartyAesa, P.CallingPartyAesa, P.AlternativeCellRate, P.ApplicationGeneratedIdentifier, P.ApplicationTransport,
            P.AtcSetupParameters, P.CellRate, P.AutomaticRerouting, P.BroadbandBearer, P.BroadbandHighLayer, P.BroadbandLowLayer,
            P.DiversionTreatment, P.OfferingTreatment, P.CalledInNumber, P.CalledPartyNumber, P.CalledPartySubaddress,
            P.CallingPartyNumber, P.CallingPartySubaddress, P.CallingPartyCategory, P.Ccss, P.Cdvt, P.ClosedUserGroup,
            P.CollectCallRequest, P.ConferenceTreatment, P.ConnectedLineIdentityRequest, P.ConnectionElement, P.ConnectionIdentifier,
            P.CorrelationId, P.EchoControl, P.TransitDelayOrigin, P.ExclusiveConnectionElement, P.ExtendedQuality, P.ForwardGvns,
            P.ForwardInterworking, P.HopCounter, P.LeafPartyType, P.LinkLayerCore, P.LinkLayerProtocol, P.LocationNumber,
            P.MaximumTransitDelay, P.MinimumCellRate, P.MlppPrecedence, P.NarrowbandBearer, P.NarrowbandHighLayer, P.NarrowbandLowLayer,
            P.InternationalCall, P.CallCorrelation, P.NetworkManagementControls, P.Notification, P.OamTraffic, P.OriginalCalledNumber,
            P.OriginationConnectionLinkId, P.OriginationIscPointCode, P.OriginationSignallingId, P.Priority, P.Progress,
            P.PropagationDelay, P.QualityOfService, P.RedirectingNumber, P.RedirectionInformation, P.RemoteOperations, P.ReportType,
            P.ReportTypePrime, P.ScfId, P.Segmentation, P.ServiceActivation, P.SoftPvcCalledEndpoint, P.SoftPvcCallingEndpoint,
            P.TransitNetworkSelection, P.UidCapability, P.UserToUserIndicators, P.UserToUserInformation, P.CalledDirectoryNumber,
            P.NetworkRoutingNumber, P.PortabilityForwardInformation,
        ]),
        new(T.SubsequentAddress, "SAM", "Subsequent address", [P.DestinationSignallingId, P.SubsequentNumber]),
        new(T.ConsistencyCheckRequest, "CSR", "Consistency check request", [P.OriginationSignallingId, P.Resource]),
        new(T.AddressComplete, "ACM", "Address complete",
        [
            P.AccessDelivery, P.ApplicationGeneratedIdentifier, P.ApplicationTransport, P.BackwardInterworking,
            P.CallDiversionInformation, P.CallDiversionMayOccur, P.CalledPartyIndicators, P.Cause, P.ChargeIndicator,
            P.ConferenceTreatment, P.ConnectionIdentifier, P.DestinationSignallingId, P.EchoControl, P.InBandInformation, P.MlppUser,
            P.NarrowbandBearer, P.NarrowbandHighLayer, P.Notification, P.Progress, P.RedirectionNumber, P.RedirectionNumberRestriction,
            P.ReportType, P.Segmentation, P.ServiceActivation, P.UidAction, P.UserToUserIndicators, P.UserToUserInformation,
        ]),
        new(T.ForwardTransfer, "FOT", "Forward transfer", [P.DestinationSignallingId]),
        new(T.Answer, "ANM", "Answer",
        [
            P.AalParameters, P.AccessDelivery, P.AdditionalCellRate, P.AdditionalConnectedNumber, P.AdditionalConnectedPartyAesa,
            P.ConnectedPartyAesa, P.ApplicationGeneratedIdentifier, P.ApplicationTransport, P.AtcSetupParameters, P.CellRate,
            P.BackwardGvns, P.BackwardInterworking, P.BroadbandLowLayer, P.CallHistory, P.CalledPartyIndicators, P.Cdvt,
            P.ChargeIndicator, P.ConnectedNumber, P.ConnectedSubaddress, P.ConnectionIdentifier, P.DestinationSignallingId, P.Display,
            P.EchoControl, P.ExtendedQuality, P.InBandInformation, P.LinkLayerCore, P.LinkLayerProtocol, P.NarrowbandBearer,
            P.NarrowbandHighLayer, P.NarrowbandLowLayer, P.Notification, P.OamTraffic, P.Progress, P.RedirectionNumber,
            P.RedirectionNumberRestriction, P.RemoteOperations, P.ReportType, P.ReportTypePrime, P.Segmentation, P.ServiceActivation,
            P.SoftPvcCalledEndpoint, P.UserToUserIndicators, P.UserToUserInformation,
        ]),
        new(T.InitialAddressAcknowledgement, "IAA", "Initial address acknowledgement",
            [P.ConnectionElement, P.DestinationSignallingId, P.OriginationSignallingId]),
        new(T.InitialAddressReject, "IAR", "Initial address reject", [P.AutomaticCongestionLevel, P.Cause, P.DestinationSignallingId]),
        new(T.Release, "REL", "Release",
        [
            P.AccessDelivery, P.ApplicationGeneratedIdentifier, P.AutomaticCongestionLevel, P.AutomaticRerouting, P.Cause,
            P.DestinationSignallingId, P.Display, P.Notification, P.Progress, P.RedirectionInformation, P.RedirectionNumber,
            P.RedirectionNumberRestriction, P.RemoteOperations, P.Segmentation, P.UserToUserIndicators, P.UserToUserInformation,
        ]),
        new(T.Suspend, "SUS", "Suspend", [P.DestinationSignallingId, P.SuspendResume]),
        new(T.Resume, "RES", "Resume", [P.DestinationSignallingId, P.SuspendResume]),
        new(T.ResetAcknowledgement, "RAM", "Reset acknowledgement", [P.DestinationSignallingId]),
        new(T.ReleaseComplete, "RLC", "Release complete", [P.Cause, P.DestinationSignallingId]),
        new(T.ConsistencyCheckRequestAcknowledgement, "CSRA", "Consistency check request acknowledgement",
            [P.DestinationSignallingId, P.OriginationSignallingId]),
        new(T.Reset, "RSM", "Reset", [P.OriginationSignallingId, P.Resource]),
        new(T.Blocking, "BLO", "Blocking", [P.OriginationSignallingId, P.Resource]),
        new(T.Unblocking, "UBL", "Unblocking", [P.OriginationSignallingId, P.Resource]),
        new(T.BlockingAcknowledgement, "BLA", "Blocking acknowledgement", [P.DestinationSignallingId]),
        new(T.UnblockingAcknowledgement, "UBA", "Unblocking acknowledgement", [P.DestinationSignallingId]),
        new(T.ConsistencyCheckEnd, "CCE", "Consistency check end", [P.DestinationSignallingId]),
        new(T.ConsistencyCheckEndAcknowledgement, "CCEA", "Consistency check end acknowledgement",
            [P.ConsistencyCheckResult, P.DestinationSignallingId]),
        new(T.CallProgress, "CPG", "Call progress",
        [
            P.AccessDelivery, P.AdditionalConnectedNumber, P.ApplicationGeneratedIdentifier, P.ApplicationTransport, P.BackwardGvns,
            P.BackwardInterworking, P.CallDiversionInformation, P.CallDiversionMayOccur, P.CallHistory, P.CallTransferNumber,
            P.CalledPartyIndicators, P.Cause, P.ChargeIndicator, P.ConferenceTreatment, P.ConnectedNumber, P.DestinationSignallingId,
            P.EchoControl, P.InBandInformation, P.NarrowbandBearer, P.NarrowbandHighLayer, P.Notification, P.Progress,
            P.RedirectionNumber, P.RedirectionNumberRestriction, P.RemoteOperations, P.ReportType, P.Segmentation, P.ServiceActivation,
            P.UidAction, P.UserToUserIndicators, P.UserToUserInformation,
        ]),
        new(T.UserToUserInformation, "USR", "User-to-user information",
            [P.DestinationSignallingId, P.UserToUserIndicators, P.UserToUserInformation]),
        new(T.Confusion, "CFN", "Confusion", [P.Cause, P.DestinationSignallingId]),
        new(T.NetworkResourceManagement, "NRM", "Network resource management", [P.DestinationSignallingId, P.EchoControl]),
        new(T.Facility, "FAC", "Facility", [P.DestinationSignallingId, P.Notification, P.RemoteOperations]),
        new(T.UserPartTest, "UPT", "User part test", [P.OriginationSignallingId]),
        new(T.UserPartAvailable, "UPA", "User part available", [P.DestinationSignallingId]),
        new(T.IdentificationRequest, "IDR", "Identification request", [P.DestinationSignallingId, P.McidRequest]),
        new(T.IdentificationResponse, "IRS", "Identification response",
        [
            P.AdditionalCallingPartyNumber, P.CallingPartyNumber, P.CallingPartySubaddress, P.ChargedPartyIdentification,
            P.DestinationSignallingId, P.McidResponse,
        ]),
        new(T.Segmentation, "SGM", "Segmentation",
        [
            P.AdditionalCallingPartyNumber, P.AdditionalConnectedNumber, P.BroadbandHighLayer, P.BroadbandLowLayer,
            P.CalledPartySubaddress, P.CallingPartySubaddress, P.ConnectedSubaddress, P.DestinationSignallingId, P.NarrowbandHighLayer,
            P.NarrowbandLowLayer, P.Notification, P.Progress, P.UserToUserInformation,
        ]),
        new(T.CallTransfer, "CTM", "Call transfer",
            [P.CallTransferNumber, P.CallingPartySubaddress, P.DestinationSignallingId, P.Notification]),
        new(T.ModifyAcknowledgement, "MOA", "Modify acknowledgement",
            [P.AdditionalCellRate, P.CellRate, P.DestinationSignallingId, P.Notification, P.ReportType]),
        new(T.ModifyReject, "MOR", "Modify reject", [P.Cause, P.DestinationSignallingId, P.Notification]),
        new(T.ModifyRequest, "MOD", "Modify request",
            [P.AdditionalCellRate, P.AlternativeCellRate, P.CellRate, P.DestinationSignallingId, P.MinimumCellRate, P.Notification]),
        new(T.ConnectionAvailable, "COA", "Connection available", [P.DestinationSignallingId, P.Notification, P.ReportType]),
        new(T.LoopPrevention, "LOP", "Loop prevention", [P.CallTransferReference, P.DestinationSignallingId, P.LoopPrevention]),
        new(T.ApplicationTransport, "APM", "Application transport", [P.ApplicationTransport]),
        new(T.PreReleaseInformation, "PRI", "Pre-release information", [P.ApplicationTransport]),
        new(T.SubsequentDirectoryNumber, "SDM", "Subsequent directory number", [P.DestinationSignallingId, P.SubsequentNumber]),
    }.ToDictionary(format => format.Type);

    public static BisupMessageFormat? Find(T type) => ByType.GetValueOrDefault(type);

    public static string AbbreviationOf(T type) => Find(type)?.Abbreviation ?? $"0x{(int)type:x2}";
}
