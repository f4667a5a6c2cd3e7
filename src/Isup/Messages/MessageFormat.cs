using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Isup;

/// <summary>The layout of a message: IFT-009 tables 14 to 30. Any parameter may stand in an optional part.</summary>
internal sealed record MessageFormat(
    T Type, string Abbreviation, string Name, IsupParameter[] Fixed, IsupParameter[] Variable, bool HasOptionalPart = true)
{
    /// <summary>The circuit identification code and the message type.</summary>
    public const int HeaderLength = 3;

    public static IReadOnlyList<MessageFormat> Itu { get; } =
    [
        new(T.InitialAddress, "IAM", "Initial address",
            [P.NatureOfConnection, P.ForwardCallIndicators, P.CallingPartyCategory, P.TransmissionMedium], [P.CalledPartyNumber]),
        new(T.SubsequentAddress, "SAM", "Subsequent address", [], [P.SubsequentNumber]),
        new(T.InformationRequest, "INR", "Information request", [P.InformationRequestIndicators], []),
        new(T.Information, "INF", "Information", [P.InformationIndicators], []),
        new(T.Continuity, "COT", "Continuity", [P.Continuity], [], false),
        new(T.AddressComplete, "ACM", "Address complete", [P.BackwardCallIndicators], []),
        new(T.Connect, "CON", "Connect", [P.BackwardCallIndicators], []),
        Optional(T.ForwardTransfer, "FOT", "Forward transfer"),
        Optional(T.Answer, "ANM", "Answer"),
        new(T.Release, "REL", "Release", [], [P.Cause]),
        new(T.Suspend, "SUS", "Suspend", [P.SuspendResume], []),
        new(T.Resume, "RES", "Resume", [P.SuspendResume], []),
        Optional(T.ReleaseComplete, "RLC", "Release complete"),
        Bare(T.ContinuityCheckRequest, "CCR", "Continuity check request"),
        Bare(T.ResetCircuit, "RSC", "Reset circuit"),
        Bare(T.Blocking, "BLO", "Blocking"),
        Bare(T.Unblocking, "UBL", "Unblocking"),
        Bare(T.BlockingAcknowledgement, "BLA", "Blocking acknowledgement"),
        Bare(T.UnblockingAcknowledgement, "UBA", "Unblocking acknowledgement"),
        Group(T.GroupReset, "GRS", "Circuit group reset"),
        Group(T.GroupResetAcknowledgement, "GRA", "Circuit group reset acknowledgement"),
        Group(T.GroupBlocking, "CGB", "Circuit group blocking", P.SupervisionType),
        Group(T.GroupUnblocking, "CGU", "Circuit group unblocking", P.SupervisionType),
        Group(T.GroupBlockingAcknowledgement, "CGBA", "Circuit group blocking acknowledgement", P.SupervisionType),
        Group(T.GroupUnblockingAcknowledgement, "CGUA", "Circuit group unblocking acknowledgement", P.SupervisionType),
        Group(T.GroupQuery, "CQM", "Circuit group query"),
        new(T.GroupQueryResponse, "CQR", "Circuit group query response", [], [P.RangeAndStatus, P.CircuitStates], false),
        new(T.FacilityRequest, "FAR", "Facility request", [P.FacilityIndicator], []),
        new(T.FacilityAccepted, "FAA", "Facility accepted", [P.FacilityIndicator], []),
        new(T.FacilityReject, "FRJ", "Facility reject", [P.FacilityIndicator], [P.Cause]),
        Bare(T.LoopBackAcknowledgement, "LPA", "Loop back acknowledgement"),
        new(T.CallProgress, "CPG", "Call progress", [P.EventInformation], []),
        new(T.UserToUserInformation, "USR", "User-to-user information", [], [P.UserToUserInformation]),
        Bare(T.UnequippedCic, "UCIC", "Unequipped circuit identification code"),
        new(T.Confusion, "CFN", "Confusion", [], [P.Cause]),
        Bare(T.Overload, "OLM", "Overload"),
        Optional(T.NetworkResourceManagement, "NRM", "Network resource management"),
        Optional(T.Facility, "FAC", "Facility"),
        Optional(T.UserPartTest, "UPT", "User part test"),
        Optional(T.UserPartAvailable, "UPA", "User part available"),
        Optional(T.IdentificationRequest, "IDR", "Identification request"),
        Optional(T.IdentificationResponse, "IRS", "Identification response"),
        Optional(T.Segmentation, "SGM", "Segmentation"),
        Optional(T.LoopPrevention, "LOP", "Loop prevention"),
        Optional(T.ApplicationTransport, "APM", "Application transport"),
        Optional(T.PreReleaseInformation, "PRI", "Pre-release information"),
        Optional(T.SubsequentDirectoryNumber, "SDM", "Subsequent directory number"),
    ];

    public static IReadOnlyList<MessageFormat> Mexican { get; } =
    [
        Bare(T.Offer, "OFR", "Offer"),
        Bare(T.CancelOffer, "CAN", "Cancel offer"),
        Bare(T.ReRing, "RLL", "Re-ring"),
        Bare(T.FalseAnswer, "FAN", "False answer"),
    ];

    /// <summary>The layout that ITU ISUP promises for message types yet to be defined.</summary>
    public static MessageFormat Future { get; } = Optional(0, "", "");

    public int PointersStart { get; } = HeaderLength + Fixed.Sum(parameter => parameter.MinLength);

    public int PointersEnd => PointersStart + Variable.Length + (HasOptionalPart ? 1 : 0);

    private static MessageFormat Bare(T type, string abbreviation, string name) => new(type, abbreviation, name, [], [], false);

    private static MessageFormat Optional(T type, string abbreviation, string name) => new(type, abbreviation, name, [], []);

    private static MessageFormat Group(T type, string abbreviation, string name, params IsupParameter[] fixedPart) =>
        new(type, abbreviation, name, fixedPart, [P.RangeAndStatus], false);
}
