using IsdnStack.Core;
using IsdnStack.Isup.Broadband;
using IsdnStack.Tests.Support;
using P = IsdnStack.Isup.Broadband.BisupParameters;
using Rate = IsdnStack.Isup.Broadband.CellRateSubfield;

namespace IsdnStack.Isup.Tests.Broadband;

/// <summary>A typed value and the content that the clause's figure and code tables give for it.</summary>
public sealed record BisupVector(
    string Clause, BisupParameter Parameter, byte Code, byte[] Content, Func<byte[]> Write, Func<byte[], byte[]?> Rewrite)
{
    /// <summary>The parameter alone in an IAM.</summary>
    public byte[] Message => BisupVectors.MessageWith(Code, Content);

    public override string ToString() => $"{Clause} {Parameter}";
}

public static class BisupVectors
{
    private const string Aesa = "47 00 05 80 ff e1 00 00 00 f2 1a 01 02 00 20 48 1a 01 02 00";

    /// <summary>The codes are those of Q.2763 table 2, and the clauses are Q.2763's.</summary>
    public static IReadOnlyList<BisupVector> All { get; } =
    [
        V("7.2 AAL 5", P.AalParameters, 0x47,
            new(AalType.Type5, Of((AalSubfield.ForwardMaximumSdu, 9188), (AalSubfield.BackwardMaximumSdu, 1516),
                (AalSubfield.SscsType, 4))),
            "80 05 8c 23 e4 81 05 ec 84 04"),
        V("7.2 AAL 1", P.AalParameters, 0x47,
            new(AalType.Type1, Of(
                (AalSubfield.Subtype, 2), (AalSubfield.CbrRate, 0x40), (AalSubfield.Multiplier, 6), (AalSubfield.ClockRecovery, 1),
                (AalSubfield.ErrorCorrection, 2), (AalSubfield.BlockSize, 300), (AalSubfield.PartiallyFilledCells, 47))),
            "80 01 85 02 86 40 87 00 06 88 01 89 02 8a 01 2c 8b 2f"),
        V("7.2 AAL 3/4", P.AalParameters, 0x47, new(AalType.Type34, Of((AalSubfield.MidRange, 0x0001_03FF), (AalSubfield.Mode, 1))),
            "80 03 82 00 01 03 ff 83 01"),
        V("7.2 user-defined", P.AalParameters, 0x47, new(AalType.UserDefined, new() { Undecoded = H("01 8c") }, 3), "e0 10 01 8c"),
        V("7.3", P.AalPrimeParameters, 0x91, new([new(0x58, H("05 8c 01 00"))], true, ElementPriority.Descending),
            "12 58 80 00 04 05 8c 01 00"),
        V("7.4", P.AccessDelivery, 0x2E, AccessDelivery.NoSetupGenerated, "01"),
        V("7.5 sustainable", P.AdditionalCellRate, 0x5A,
            Of((Rate.ForwardSustainableClp0, 1), (Rate.BackwardSustainableClp0, 2), (Rate.ForwardSustainable, 3),
                (Rate.BackwardSustainable, 4)),
            "88 00 00 01 89 00 00 02 90 00 00 03 91 00 00 04"),
        V("7.5 bursts", P.AdditionalCellRate, 0x5A,
            Of((Rate.ForwardBurstClp0, 1), (Rate.BackwardBurstClp0, 2), (Rate.ForwardBurst, 3), (Rate.BackwardBurst, 0xFFFFFF)),
            "a0 00 00 01 a1 00 00 02 b0 00 00 03 b1 ff ff ff"),
        V("7.5 reserved", P.AdditionalCellRate, 0x5A, Of((Rate.TrafficManagementOptions, 3), (Rate.BestEffort, 0)), "bf 03 be"),
        V("7.6", P.AdditionalCallingPartyNumber, 0x10,
            new("123") { Plan = AddressPlan.Private, Screening = AddressScreening.UserProvidedVerifiedAndFailed }, "83 52 21 03"),
        V("7.7", P.AdditionalConnectedNumber, 0x11, new("45") { Presentation = AddressPresentation.Restricted }, "03 17 54"),
        V("7.8", P.AdditionalCallingPartyAesa, 0x92, new(H(Aesa)) { Presentation = AddressPresentation.Allowed }, $"80 02 80 {Aesa}"),
        V("7.9", P.AdditionalConnectedPartyAesa, 0x93, new("5551"u8.ToArray(), 1, 1), "80 91 35 35 35 31"),
        V("7.10", P.CalledPartyAesa, 0x58, new(H(Aesa)), $"80 82 {Aesa}"),
        V("7.11", P.CallingPartyAesa, 0x59,
            new(H(Aesa)) { Presentation = AddressPresentation.Restricted, Screening = AddressScreening.NetworkProvided },
            $"80 02 a3 {Aesa}"),
        V("7.12", P.ConnectedPartyAesa, 0x6D, new(default) { Presentation = AddressPresentation.NotAvailable }, "80 02 c0"),
        V("7.13", P.AlternativeCellRate, 0x57, Of((Rate.ForwardPeakClp0, 0x010203), (Rate.BackwardPeakClp0, 7)), "82 01 02 03 83 00 00 07"),
        V("7.14", P.ApplicationGeneratedIdentifier, 0x6A, new([new(0x7F, H("01 02 01 09"))]), "00 7f 80 00 04 01 02 01 09"),
        V("7.15", P.ApplicationTransport, 0x78, new(1, H("aa")) { ReleasesCall = true }, "81 81 c0 aa"),
        V("7.16", P.AtcSetupParameters, 0x97,
            new(Of((AtcSubfield.ForwardInitialCellRate, 1000), (AtcSubfield.RoundTripTime, 2), (AtcSubfield.BackwardRateDecrease, 15))),
            "80 c2 00 03 e8 c6 00 00 02 cb 0f"),
        V("7.17", P.CellRate, 0x08, Of((Rate.ForwardPeak, 353207), (Rate.BackwardPeak, 171)), "84 05 63 b7 85 00 00 ab"),
        V("7.18", P.AutomaticCongestionLevel, 0x27, IsupCongestionLevel.Level2, "02"),
        V("7.19", P.AutomaticRerouting, 0x96, new(ReroutingIndicator.Reroute, 127), "02 ff"),
        V("7.19 no counter", P.AutomaticRerouting, 0x96, new(ReroutingIndicator.DoNotReroute), "81"),
        V("7.20", P.BackwardGvns, 0x4D, TerminatingAccess.Switched, "82"),
        V("7.21 a and b", P.BackwardInterworking, 0x14, new() { IsIsdnAccess = true, IsIsupAllTheWay = true }, "06"),
        V("7.21 a and c", P.BackwardInterworking, 0x14, new() { IsIsdnAccess = true, HasInterworking = true }, "05"),
        V("7.22", P.BroadbandBearer, 0x50, new(BearerClass.ClassA, IsSusceptibleToClipping: true), "80 81 a0"),
        V("7.22 with 5a", P.BroadbandBearer, 0x50, new(BearerClass.ClassX, 12, IsPointToMultipoint: true), "80 10 8c 81"),
        V("7.23", P.BroadbandHighLayer, 0x46, new(1, H("01 02")), "80 81 01 02"),
        V("7.24", P.BroadbandLowLayer, 0x4F, new([new(0x5F, H("cc e6"))]), "00 5f 80 00 02 cc e6"),
        V("7.25", P.CallDiversionInformation, 0x36,
            new() { Reason = RedirectingReason.NoReply, Notification = NotificationOption.AllowedWithoutNumber }, "13"),
        V("7.26", P.CallDiversionMayOccur, 0x26, true, "01"),
        V("7.27", P.DiversionTreatment, 0x6E, DiversionTreatment.NotAllowed, "82"),
        V("7.28", P.CallHistory, 0x2D, (ushort)300, "01 2c"),
        V("7.29", P.OfferingTreatment, 0x70, OfferingTreatment.NotAllowed, "81"),
        V("7.30", P.CallTransferNumber, 0x45, new("52B") { Nature = NatureOfAddress.International }, "84 13 25 0b"),
        V("7.31", P.CallTransferReference, 0x43, (byte)200, "c8"),
        V("7.32", P.CalledInNumber, 0x6F, new("800") { Presentation = AddressPresentation.Restricted }, "83 14 08 00"),
        V("7.33", P.CalledPartyNumber, 0x04, new("5551F") { BarsInternalNumber = true }, "83 90 55 15 0f"),
        V("7.34", P.CalledPartySubaddress, 0x15, new(SubaddressKind.Nsap, H("50 31")), "80 80 50 31"),
        V("7.35", P.CalledPartyIndicators, 0x17, new() { Category = CalledPartyCategory.Payphone, IsAlerting = true }, "05"),
        V("7.36", P.CallingPartyNumber, 0x0A,
            new("5512") { IsIncomplete = true, Screening = AddressScreening.UserProvidedVerifiedAndPassed }, "03 91 55 21"),
        V("7.37", P.CallingPartySubaddress, 0x16, new(SubaddressKind.UserSpecified, H("12 30"), IsOdd: true), "80 a8 12 30"),
        V("7.38", P.CallingPartyCategory, 0x09, CallingPartyCategory.Payphone, "0f"),
        V("7.39", P.Cause, 0x12, new((CauseValue)37, CauseLocation.RemotePublicNetwork) { Diagnostic = H("84") }, "84 a5 84"),
        V("7.40", P.Ccss, 0x4B, true, "01"),
        V("7.41", P.Cdvt, 0x7E, new(H("01 02 03")), "80 01 02 03"),
        V("7.42", P.ChargeIndicator, 0x19, false, "00"),
        V("7.43", P.ChargedPartyIdentification, 0x71, H("01 02"), "01 02"),
        V("7.44", P.ClosedUserGroup, 0x1A, new(new("0520", 0x0102), true), "01 05 20 01 02"),
        V("7.45", P.CollectCallRequest, 0x79, true, "01"),
        V("7.46", P.ConferenceTreatment, 0x72, ConferenceTreatment.Reject, "82"),
        V("7.47", P.ConnectedLineIdentityRequest, 0x1B, true, "01"),
        V("7.48", P.ConnectedNumber, 0x21, IsupAddress.NotAvailable, "00 0b"),
        V("7.49", P.ConnectedSubaddress, 0x24, new(SubaddressKind.EndSystemAddress, H(Aesa)), $"80 90 {Aesa}"),
        V("7.50", P.ConnectionElement, 0x06, new(258, 32), "01 02 00 20"),
        V("7.50 whole path", P.ConnectionElement, 0x06, new(5), "00 05"),
        V("7.51", P.ConnectionIdentifier, 0x69, (ushort)0x0102, "01 02"),
        V("7.52", P.ConsistencyCheckResult, 0x4A, ConsistencyResult.NotPerformed, "02"),
        V("7.53", P.CorrelationId, 0x65, H("00 21"), "00 21"),
        V("7.54", P.DestinationConnectionLinkId, 0x54, 0x01020304u, "01 02 03 04"),
        V("7.55", P.DestinationSignallingId, 0x03, 0xFFFFFFFEu, "ff ff ff fe"),
        V("7.56", P.Display, 0x73, new("Ana"), "41 6e 61"),
        V("7.57 devices", P.EchoControl, 0x37, new() { Outgoing = EchoDevice.Included, Incoming = EchoDevice.NotIncluded }, "06"),
        V("7.57 requests", P.EchoControl, 0x37,
            new() { OutgoingRequest = EchoRequest.Activate, IncomingRequest = EchoRequest.Deactivate }, "90"),
        V("7.58", P.TransitDelayOrigin, 0x8F, TransitDelayOrigin.UserGenerated, "02"),
        V("7.59", P.ExclusiveConnectionElement, 0x95, (ushort)4097, "10 01"),
        V("7.60", P.ExtendedQuality, 0x90,
            new(1, Of((QualitySubfield.ForwardAcceptableVariation, 500), (QualitySubfield.BackwardLossRatio, 7))),
            "80 01 94 00 01 f4 a3 07"),
        V("7.61", P.ForwardGvns, 0x4C, new("123", "4567", new("891") { Nature = NatureOfAddress.NetworkSpecific }),
            "82 21 03 02 54 76 93 05 98 01"),
        V("7.61 empty", P.ForwardGvns, 0x4C, new("", "", new("") { Nature = 0, Plan = 0 }), "00 00 00"),
        V("7.62 a and b", P.ForwardInterworking, 0x1C, new() { Preference = IsupPreference.Required, IsIsdnAccess = true }, "14"),
        V("7.62 c", P.ForwardInterworking, 0x1C, new() { IsIsupAllTheWay = true }, "02"),
        V("7.62 d", P.ForwardInterworking, 0x1C, new() { HasInterworking = true }, "01"),
        V("7.63", P.HopCounter, 0x3D, (byte)31, "1f"),
        V("7.64", P.InBandInformation, 0x1F, true, "01"),
        V("7.65", P.LeafPartyType, 0x56, LeafPartyType.SubsequentEndpoint, "01"),
        V("7.66", P.LinkLayerCore, 0x6B, new(H("09 02 86")), "80 09 02 86"),
        V("7.67", P.LinkLayerProtocol, 0x6C, new(H("07 87"), 2), "c0 07 87"),
        V("7.68", P.LocationNumber, 0x3F, new("12") { BarsInternalNumber = true, Presentation = AddressPresentation.Restricted },
            "03 97 21"),
        V("7.69", P.LoopPrevention, 0x44, new() { IsResponse = true, Response = LoopResponse.SimultaneousTransfer }, "05"),
        V("7.70", P.MaximumTransitDelay, 0x07, (ushort)400, "01 90"),
        V("7.71", P.McidResponse, 0x3C, new() { Identification = true }, "01"),
        V("7.72", P.McidRequest, 0x3B, new() { Holding = true }, "02"),
        V("7.73 ABR", P.MinimumCellRate, 0x52, Of((Rate.ForwardAbrMinimum, 1), (Rate.BackwardAbrMinimum, 2)), "92 00 00 01 93 00 00 02"),
        V("7.73 RM", P.MinimumCellRate, 0x52, Of((Rate.ForwardResourceManagementPeak, 1), (Rate.BackwardResourceManagementPeak, 2)),
            "c0 00 00 01 c1 00 00 02"),
        V("7.74", P.MlppPrecedence, 0x3A, new(PrecedenceLevel.Priority, LookAheadForBusy.NotAllowed, "0520", 0x010203),
            "43 05 20 01 02 03"),
        V("7.75", P.MlppUser, 0x49, true, "01"),
        V("7.76", P.NarrowbandBearer, 0x1D, new([new(0x04, H("80 90 a3")), new(0x04, H("88 90"))], true, ElementPriority.Ascending),
            "11 04 80 00 03 80 90 a3 04 80 00 02 88 90"),
        V("7.77", P.NarrowbandHighLayer, 0x34, new([new(0x7D, H("91 81"))]), "00 7d 80 00 02 91 81"),
        V("7.78", P.NarrowbandLowLayer, 0x25, new([new(0x7C, H("88 90"), 0x91)]), "00 7c 91 00 02 88 90"),
        V("7.79", P.InternationalCall, 0x29, true, "01"),
        V("7.80", P.CallCorrelation, 0x68, new("0340", 0x2A0B, 0x01020304), "03 40 0b 2a 00 01 02 03 04"),
        V("7.81", P.LookAhead, 0x5F, LookAhead.InvokedAndAnswered, "83"),
        V("7.82", P.NetworkManagementControls, 0x5B, true, "81"),
        V("7.83", P.Notification, 0x2C, GenericNotification.RemoteHold, "f9"),
        V("7.84", P.OamTraffic, 0x48, new(1, true, 1, 4, 1), "80 b1 c1"),
        V("7.85", P.OriginalCalledNumber, 0x28, new("123") { Nature = NatureOfAddress.Subscriber }, "81 10 21 03"),
        V("7.86", P.OriginationConnectionLinkId, 0x55, 5u, "00 00 00 05"),
        V("7.87", P.OriginationIscPointCode, 0x2B, (ushort)0x2A0B, "0b 2a"),
        V("7.88", P.OriginationSignallingId, 0x02, 256u, "00 00 01 00"),
        V("7.89", P.Priority, 0x67, new(4, "0340", 0x0A0B0C), "04 03 40 0a 0b 0c"),
        V("7.90", P.Progress, 0x35, new([new(0x1E, H("82 88"))]), "00 1e 80 00 02 82 88"),
        V("7.91", P.PropagationDelay, 0x31, (ushort)20, "00 14"),
        V("7.92", P.QualityOfService, 0x53, new(1, 3, 3), "e0 01 03"),
        V("7.93", P.RedirectingNumber, 0x0B, new("12") { Presentation = AddressPresentation.Restricted }, "03 14 21"),
        V("7.94", P.RedirectionInformation, 0x13,
            new() { Indicator = RedirectingIndicator.Diverted, Counter = 2, Reason = RedirectingReason.MobileNotReachable }, "03 62"),
        V("7.95", P.RedirectionNumber, 0x0C, new("98"), "03 10 89"),
        V("7.96", P.RedirectionNumberRestriction, 0x40, AddressPresentation.Restricted, "01"),
        V("7.97", P.RemoteOperations, 0x32, new(H("a2 03 02 01 01")), "91 a2 03 02 01 01"),
        V("7.98", P.ReportType, 0x64, new(ReportKind.ModificationConfirmation), "80 01"),
        V("7.99", P.ReportTypePrime, 0x94, new([new(0x89, H("05"))]), "00 89 80 00 01 05"),
        V("7.100 identifier", P.Resource, 0x39, new(ResourceKind.RemoteSignallingIdentifier, 0x01020304), "81 01 02 03 04"),
        V("7.100 channel", P.Resource, 0x39, new(ResourceKind.VirtualChannel, 0x0005_0020), "82 00 05 00 20"),
        V("7.100 path", P.Resource, 0x39, new(ResourceKind.VirtualPath, 5), "83 00 05"),
        V("7.100 pool", P.Resource, 0x39, new(ResourceKind.VirtualPathPool, 258), "84 01 02"),
        V("7.101", P.ScfId, 0x66, H("07"), "07"),
        V("7.102", P.Segmentation, 0x3E, true, "01"),
        V("7.103", P.ServiceActivation, 0x33, H("01 7c"), "01 7c"),
        V("7.104", P.SoftPvcCalledEndpoint, 0x76, new(SoftPvcSelection.Required, Of((SoftPvcSubfield.Vpci, 5), (SoftPvcSubfield.Vci, 256))),
            "80 02 01 00 05 02 01 00"),
        V("7.105", P.SoftPvcCallingEndpoint, 0x98, new(Of((SoftPvcSubfield.Vpci, 7))), "80 01 00 07"),
        V("7.106", P.SubsequentNumber, 0x05, new("67F"), "80 76 0f"),
        V("7.107", P.SuspendResume, 0x22, SuspendInitiator.Network, "01"),
        V("7.108", P.TransitNetworkSelection, 0x23, new("3340", 0, 3), "03 33 04"),
        V("7.109", P.UidAction, 0x74, new() { StopsT9 = true }, "82"),
        V("7.110", P.UidCapability, 0x75, new() { ThroughConnection = true }, "81"),
        V("7.111", P.UserToUserIndicators, 0x2A, new() { Service1 = 2, Service3 = 3 }, "64"),
        V("7.112", P.UserToUserInformation, 0x20, new(H("04 68 69"), HasMoreData: true), "81 80 04 68 69"),
        V("Q.2769.1 5.2.1.1", P.CalledDirectoryNumber, 0x7D, new("555") { BarsInternalNumber = true }, "83 90 55 05"),
        V("Q.2769.1 5.2.1.2", P.NetworkRoutingNumber, 0x84, new("123", RoutingNumberNature.NetworkSpecific), "92 21 03"),
        V("Q.2769.1 5.2.1.3", P.PortabilityForwardInformation, 0x8D, PortabilityStatus.QueriedAndPorted, "83"),
        V("Q.2769.1 5.2.1.4", P.CalledPartyNumber, 0x04, new("12") { Nature = NatureOfAddress.RoutingNumberNetworkSpecific }, "07 10 21"),
    ];

    public static byte[] MessageWith(byte code, byte[] content) =>
        [0x01, .. Length(content.Length + 6), 0x80, code, .. Length(content.Length + 2), 0x00, 0x80, .. content];

    public static byte[] Length(int length) => [(byte)(length >> 8), (byte)length];

    private static ReadOnlyMemory<byte> H(string hex) => Hex.Parse(hex);

    private static Subfields<TId> Of<TId>(params (TId Identifier, int Value)[] items)
        where TId : struct, Enum => items.Aggregate(new Subfields<TId>(), (all, item) => all.With(item.Identifier, (uint)item.Value));

    private static BisupVector V<T>(string clause, BisupParameter<T> parameter, byte code, T value, string hex)
        where T : struct => new(
        clause, parameter, code, Hex.Parse(hex), () => parameter.Write(value),
        content => parameter.Read(content) is { } read ? parameter.Write(read) : null);
}
