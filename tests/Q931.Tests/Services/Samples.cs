using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.Services.ServiceDialect;

namespace IsdnStack.Q931.Tests.Services;

/// <summary>An operation with the fields that tshark must find in it, as "name=value", and the same for its result.</summary>
public sealed record Sample(
    ServiceDialect Dialect, string Code, Operation Operation, string Fields, object? Result = null, string ResultFields = "")
{
    public override string ToString() => $"{Dialect} {Code} {Operation.GetType().Name}";
}

/// <summary>
/// Every operation of every dialect. Values and field names are those of the standards' ASN.1. Where tshark has no dissector for an
/// operation, the argument's octets are written out from that ASN.1.
/// </summary>
internal static class Samples
{
    private static readonly OctetString Bearer = Hex.Parse("04 03 80 90 a3");
    private static readonly Subaddress Nsap = new(SubaddressType.Nsap, Hex.Parse("50 31 32"));
    private static readonly PartyAddress National = new("5550101") { Plan = NumberingPlan.Isdn, Type = NumberType.National };
    private static readonly PartyAddress Local = new("4711") { Plan = NumberingPlan.Private, Type = NumberType.Subscriber };
    private static readonly PartyAddress Hidden = new("5550199") { Presentation = Presentation.Restricted };
    private static readonly Forwarding OnBusy =
        new("5550100", DiversionProcedure.Busy, National with { Subaddress = Nsap }, BasicService.Speech);
    private static readonly DateTime Noon = new(2026, 3, 4, 12, 30, 5, DateTimeKind.Utc);
    private static readonly object Done = default(EmptyResult);

    private static readonly Tariff EveryRate = new(
        new DurationRate(new(0.12m, "EUR"), TimeSpan.FromSeconds(60), IsStepped: true, TimeSpan.FromSeconds(0.5)),
        new FlatRate(new(2, "CHF")) { Item = ChargedItem.CallSetup },
        new VolumeRate(new(0.005m, "GBP"), VolumeUnit.Message) { Item = ChargedItem.UserToUserInformation },
        new SpecialRate(7) { Item = ChargedItem.SupplementaryService },
        new FreeRate { Item = ChargedItem.CallAttempt },
        new UnknownRate());

    public static IEnumerable<Sample> All => [.. Charging, .. EtsiDiversion, .. OtherEtsi, .. Names, .. QsigDiversion, .. OtherQsig];

    private static Sample[] Charging =>
    [
        new(Etsi, "30", new ChargingRequest(ChargingCase.AtEnd), "ChargingRequestArg=2", Tariff.None, "ChargingRequestRes=2"),
        new(Etsi, "30", new ChargingRequest(ChargingCase.AtSetup), "ChargingRequestArg=0",
            Tariff.None with { SpecialArrangement = 4 }, "aOCSSpecialArrInfo=4"),
        new(Etsi, "31", new ChargeAtSetup(EveryRate), "chargedItem=0,2,3,4,1,0 chargingtype=0,0,0,1,2,3 dCurrency=EUR fRCurrency=CHF "
            + "vRCurrency=GBP currencyAmount=12,2,5 multiplier=1,3,0 dChargingType=1 lengthOfTimeUnit=60,5 scale=2,1 vRVolumeUnit=2 "
            + "specialChargingCode=7"),
        new(Etsi, "31", new ChargeAtSetup(Tariff.None), "AOCSCurrencyArg=0"),
        new(Etsi, "32", new ChargeAtSetup(Tariff.None with { SpecialArrangement = 9 }), "aOCSSpecialArrInfo=9"),
        new(Etsi, "33", new ChargeDuringCall(Charge.Of(1.50m, "EUR"), IsTotal: true, Billing.Reverse),
            "rCurrency=EUR currencyAmount=150 multiplier=1 typeOfChargingInfo=1 aOCDBillingId=1"),
        new(Etsi, "33", new ChargeDuringCall(Charge.Free), "aOCDCurrencyInfo=1"),
        new(Etsi, "33", new ChargeDuringCall(Charge.NotAvailable), "AOCDCurrencyArg=0"),
        new(Etsi, "34", new ChargeDuringCall(Charge.OfUnits([new(300, 2), new(null, 3)])),
            "recordedNumberOfUnits=300 cc=0,1 recordedTypeOfUnits=2,3 typeOfChargingInfo=0"),
        new(Etsi, "35", new ChargeAtEnd(Charge.Of(90_000_000, "ITL"), Billing.Transfer) { ChargedNumber = National },
            "rCurrency=ITL currencyAmount=9000000 multiplier=4 aOCEBillingId=7 publicNumberDigits=5550101"),
        new(Etsi, "35", new ChargeAtEnd(Charge.Free) { ChargeIdentifier = -5 }, "cc=1 chargeIdentifier=-5"),
        new(Etsi, "36", new ChargeAtEnd(Charge.OfUnits(17)), "recordedNumberOfUnits=17"),
    ];

    private static Sample[] EtsiDiversion =>
    [
        new(Etsi, "7", new ActivateDiversion(OnBusy) { NoReplySeconds = 20 }, "procedure=1 basicService=1 publicTypeOfNumber=2 "
            + "publicNumberDigits=5550101 nSAPSubaddress=503132 unknownPartyNumber=5550100 noReplyTimer=20", Done),
        new(Etsi, "8", new DeactivateDiversion(null, DiversionProcedure.NoReply), "procedure=2 basicService=0 servedUserNr=1", Done),
        new(Etsi, "9", new DiversionActivated(OnBusy), "procedure=1 publicNumberDigits=5550101 unknownPartyNumber=5550100"),
        new(Etsi, "10", new DiversionDeactivated(Local, DiversionProcedure.Busy), "privateTypeOfNumber=4 privateNumberDigits=4711"),
        new(Etsi, "11", new InterrogateDiversion("5550100", DiversionProcedure.Busy, BasicService.Audio), "procedure=1 basicService=3",
            new[] { OnBusy, OnBusy with { ServedUser = null } }, "servedUserNr=0,1 publicNumberDigits=5550101,5550101"),
        new(Etsi, "12", new DiversionInformation(DiversionReason.DeflectionImmediate, BasicService.Telephony)
        {
            ServedUserSubaddress = new(SubaddressType.UserSpecified, Hex.Parse("12 30"), IsOdd: true),
            Calling = National with { Screening = Screening.NetworkProvided },
            OriginalCalled = Hidden,
            LastDiverting = PartyAddress.NotAvailable,
            LastReason = DiversionReason.Busy,
            UserInformation = Hex.Parse("7e 02 04 41"),
        }, "diversionReason=5 basicService=32 subaddressInformation=1230 oddCountIndicator=1 screeningIndicator=3 originalCalledNr=3 "
            + "lastDivertingNr=2 lastDivertingReason=2 userInfo=7e020441"),
        new(Etsi, "13", new CallDeflection("5550100", true), "unknownPartyNumber=5550100 presentationAllowedDivertedToUser=1", Done),
        new(Etsi, "14", new CallRerouting(National, DiversionReason.NoReply, PartyAddress.Restricted, Bearer)
        {
            Count = 2,
            Notification = DiversionNotification.WithNumber,
            CallingSubaddress = Nsap,
        }, "rerouteingReason=3 rerouteingCounter=2 q931InfoElement=04038090a3 lastRerouteingNr=1 subscriptionOption=2 "
            + "nSAPSubaddress=503132", Done),
        new(Etsi, "15", new DivertingLegInformation2(DiversionReason.Unconditional, National, 3) { OriginalCalled = Hidden },
            "diversionCounter=3 diversionReason=1 divertingNr=0 originalCalledNr=3 unknownPartyNumber=5550199"),
        new(Etsi, "17", new InterrogateServedUserNumbers(), "",
            new PartyAddress[] { new("1") { Plan = NumberingPlan.Data }, new("2") { Plan = NumberingPlan.Telex },
                new("3") { Plan = NumberingPlan.National } },
            "dataPartyNumber=1 telexPartyNumber=2 nationalStandardPartyNumber=3"),
        new(Etsi, "18", new DivertingLegInformation1(DiversionReason.Busy, DiversionNotification.WithoutNumber, National),
            "diversionReason=2 subscriptionOption=1 publicNumberDigits=5550101"),
        new(Etsi, "19", new DivertingLegInformation3(true), "DivertingLegInformation3Arg=1"),
    ];

    private static Sample[] OtherEtsi =>
    [
        new(Etsi, "1", new UserToUserRequest(3, IsPreferred: false), "service=3 preferred=0", Done),
        new(Etsi, "2", new ClosedUserGroupCall(1234, OutgoingAccess: true), "oARequested=1 cUGIndex=1234"),
        new(Etsi, "3", new IdentifyMaliciousCall(), "", Done),
        new(Etsi, "6", new EctExecute(), "", Done),
        new(Etsi, "0.4.0.369.1.1", new ExplicitEctExecute(-2), "argument=0201fe", Done),
        new(Etsi, "0.4.0.369.1.2", new RequestSubaddress(), ""),
        new(Etsi, "0.4.0.369.1.3", new SubaddressTransfer(Nsap), "argument=0403503132"),
        new(Etsi, "0.4.0.369.1.4", new EctLinkIdRequest(), "", 300, "result=0202012c"),
        new(Etsi, "0.4.0.369.1.5", new EctInform(true, "12"), "argument=30090a0101a00480023132"),
        new(Etsi, "0.4.0.369.1.6", new EctLoopTest(9), "argument=020109", LoopResult.NoLoopExists, "result=0a0101"),
        new(Etsi, "0.4.0.359.2.1",
            new CompletionRequest("12", Bearer) { SupportsRetention = true, IsPresentationAllowed = false, Origin = "3" },
            "argument=3018300480023132400504038090a38101ff8201003003800133", true, "result=0101ff"),
        new(Etsi, "0.4.0.359.2.2", new CompletionCall(), ""),
        new(Etsi, "0.4.0.359.2.3", new CompletionSuspend(), ""),
        new(Etsi, "0.4.0.359.2.4", new CompletionResume(), ""),
        new(Etsi, "0.4.0.359.2.5", new CompletionUserFree(), ""),
        new(Etsi, "0.4.0.359.2.6", new CompletionAvailable(), ""),
        new(Etsi, "0.4.0.1065.2.1", new CompletionRequest("12", Bearer, OnNoReply: true), "argument=300d300480023132400504038090a3", false,
            "result=010100"),
        new(Etsi, "0.4.0.745.1.1",
            new ActivateMessageWaiting("12", new() { Mailbox = "9", Count = 2, Reference = new(5, true) }, IndicationMode.Immediate),
            "argument=3020800231320a0101a103800139a203020102a50830060201050a0101a6030a0101", Done),
        new(Etsi, "0.4.0.745.1.2", new DeactivateMessageWaiting("12", Mailbox: "9"), "argument=300a800231320a0101800139", Done),
        new(Etsi, "0.4.0.745.1.3", new MessageWaitingIndication(new() { Count = 2, From = "7", Time = Noon }),
            "argument=3022a2030a0101a303020102a403800137a511180f32303236303330343132333030355a"),
    ];

    private static Sample[] Names =>
    [
        new(Qsig, "0", new NameIdentification(NameRole.Calling, "Ada Byron"), "na.namePresentationAllowedSimple=Ada_Byron"),
        new(Qsig, "1", new NameIdentification(NameRole.Called, new("Ada", Presentation.Restricted)),
            "na.namePresentationRestrictedSimple=Ada"),
        new(Qsig, "2", new NameIdentification(NameRole.Connected, "Łada"), "na.namePresentationAllowed=1 na.characterSet=9"),
        new(Qsig, "3", new NameIdentification(NameRole.Busy, new("", Presentation.Restricted)), "na.namePresentationRestricted=7"),
        new(QsigGlobal, "1.3.12.9.0", new NameIdentification(NameRole.Calling, "Ada"), "na.namePresentationAllowedSimple=Ada"),
        new(ServiceDialect.National, "0", new NameIdentification(NameRole.Calling, new("", Presentation.NotAvailable)), "na.name=2"),
        new(ServiceDialect.National, "1.2.840.10005.0.4", new InformationFollowing(), "argument=0a0100"),
        new(ServiceDialect.National, "1.2.840.10005.0.8", new TwoBChannelTransfer(0x8002), "argument=30050203008002", Done),
    ];

    private static Sample[] QsigDiversion =>
    [
        new(Qsig, "15", new ActivateDiversion(OnBusy) { RequestedBy = Local },
            "cf.procedure=1 cf.basicService=1 cf.servedUserNr=0 cf.activatingUserNr=5 privateNumberDigits=4711", Done,
            "cf.RES_activateDiversionQ=0"),
        new(Qsig, "16", new DeactivateDiversion("12", DiversionProcedure.NoReply) { RequestedBy = "13" },
            "cf.procedure=2 unknownPartyNumber=12,13", Done),
        new(Qsig, "17", new InterrogateDiversion("12", DiversionProcedure.Busy) { RequestedBy = "13" },
            "cf.procedure=1 unknownPartyNumber=12,13",
            new[] { OnBusy }, "cf.procedure=1 publicNumberDigits=5550101"),
        new(Qsig, "18", new CheckRestriction("12", "13", BasicService.Speech), "cf.basicService=1 unknownPartyNumber=12,13", Done),
        new(Qsig, "19", new CallRerouting("12", DiversionReason.Busy, "13", Bearer)
        {
            Count = 9,
            OriginalReason = DiversionReason.NoReply,
            Notification = DiversionNotification.WithoutNumber,
            Calling = new("14") { Screening = Screening.VerifiedAndPassed },
            CallingName = "A",
            OriginalCalled = "15",
            DivertingName = "B",
            OriginalCalledName = "C",
        }, "cf.rerouteingReason=2 cf.originalRerouteingReason=3 cf.diversionCounter=9 cf.subscriptionOption=1 "
            + "unknownPartyNumber=12,13,14,15 screeningIndicator=1 na.namePresentationAllowedSimple=A,B,C", Done),
        new(Qsig, "20", new DivertingLegInformation1(DiversionReason.Busy, DiversionNotification.WithNumber, Local),
            "cf.diversionReason=2 cf.subscriptionOption=2 privateNumberDigits=4711"),
        new(Qsig, "21", new DivertingLegInformation2(DiversionReason.NoReply, "12", 2)
        {
            OriginalReason = DiversionReason.Unconditional,
            OriginalCalled = "13",
            DivertingName = "B",
            OriginalCalledName = "C",
        }, "cf.diversionCounter=2 cf.diversionReason=3 cf.originalDiversionReason=1 unknownPartyNumber=12,13 "
            + "na.namePresentationAllowedSimple=B,C"),
        new(Qsig, "22", new DivertingLegInformation3(true, "D"), "cf.presentationAllowedIndicator=1 na.namePresentationAllowedSimple=D"),
        new(QsigGlobal, "1.3.12.9.23", new DivertedLegFailed(), "cf.ARG_cfnrDivertedLegFailed=0"),
    ];

    private static Sample[] OtherQsig =>
    [
        new(Qsig, "7", new CallTransferIdentify(), "ct.DummyArg=0", new TransferTarget("42", Local),
            "ct.callIdentity=42 privateNumberDigits=4711"),
        new(Qsig, "8", new CallTransferAbandon(), "ct.DummyArg=0"),
        new(Qsig, "9", new CallTransferInitiate(new("42", "12")), "ct.callIdentity=42 unknownPartyNumber=12", Done, "ct.DummyRes=0"),
        new(Qsig, "10", new CallTransferSetup("42"), "ct.callIdentity=42", Done, "ct.DummyRes=0"),
        new(Qsig, "11", new CallTransferActive(National with { Subaddress = Nsap }, "E"),
            "publicNumberDigits=5550101 nSAPSubaddress=503132 na.namePresentationAllowedSimple=E"),
        new(Qsig, "12",
            new CallTransferComplete(Hidden, "E") { IsSecondaryEnd = true, IsAlerting = true, Elements = Hex.Parse("1e 02 81 88") },
            "ct.endDesignation=1 ct.redirectionNumber=3 unknownPartyNumber=5550199 ct.callStatus=1 "
            + "q931.progress_indicator.description=0x08"),
        new(Qsig, "13", new CallTransferUpdate("12", "E"), "unknownPartyNumber=12 na.namePresentationAllowedSimple=E"),
        new(Qsig, "14", new SubaddressTransfer(Nsap), "nSAPSubaddress=503132"),
        new(Qsig, "80", new ActivateMessageWaiting("12", new() { Mailbox = "9", Count = 3, From = "7", Time = Noon, Priority = 4 }),
            "unknownPartyNumber=12,9,7 mcm.specificMessageType=1 mcm.nrOfMessages=3 mcm.priority=4", Done, "mcm.MCMDummyRes=0"),
        new(Qsig, "81", new DeactivateMessageWaiting("12"), "unknownPartyNumber=12 mcm.specificMessageType=1", Done),
        new(Qsig, "82", new InterrogateMessageWaiting("12"), "mcm.specificMessageType=0",
            new WaitingMessages[] { new() { Count = 3 }, new() { Service = BasicService.FaxGroup3, Count = 1 } },
            "mcm.specificMessageType=1,37 mcm.nrOfMessages=3,1"),
    ];
}
