using IsdnStack.Core;
using IsdnStack.Tests.Support;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests;

/// <summary>Each vector is worked out from the figure and code tables of the clause that it names.</summary>
public class ParameterVectorTests
{
    private static IEnumerable<TestCaseData> Vectors()
    {
        yield return Case("7.3.3", P.AutomaticCongestionLevel, 0x27, IsupCongestionLevel.Level2, "02");
        yield return Case("7.3.4 first octet", P.BackwardCallIndicators, 0x11,
            new() { Charge = ChargeIndicator.NoCharge, Status = CalledPartyStatus.SubscriberFree, Category = CalledPartyCategory.Payphone },
                "25 00");
        yield return Case("7.3.4 I and M", P.BackwardCallIndicators, 0x11, new() { HasInterworking = true, IsIsdnAccess = true }, "00 11");
        yield return Case("7.3.4 K and M", P.BackwardCallIndicators, 0x11, new() { IsIsupAllTheWay = true, IsIsdnAccess = true }, "00 14");
        yield return Case("7.3.4 N", P.BackwardCallIndicators, 0x11, new() { HasEchoControl = true }, "00 20");
        yield return Case("7.3.7", P.CalledPartyNumber, 0x04,
            new("52BCF") { Nature = NatureOfAddress.International, BarsInternalNumber = true }, "84 90 25 cb 0f");
        yield return Case("7.3.8", P.CallingPartyNumber, 0x0A,
            new("5512") { Presentation = AddressPresentation.Restricted, Screening = AddressScreening.UserProvidedVerifiedAndPassed },
                "03 15 55 21");
        yield return Case("7.3.9", P.CallingPartyCategory, 0x09, CallingPartyCategory.NationalOperator, "09");
        yield return Case("7.3.10", P.Cause, 0x12, new(CauseValue.UserBusy, CauseLocation.RemotePublicNetwork), "84 91");
        yield return Case("7.3.11", P.SupervisionType, 0x15, BlockingReason.HardwareFailure, "01");
        yield return Case("7.3.13", P.InterlockCode, 0x1A, new("0520", 0x0102), "05 20 01 02");
        yield return Case("7.3.14", P.ConnectedNumber, 0x21, IsupAddress.NotAvailable, "00 0b");
        yield return Case("7.3.16", P.Continuity, 0x10, ContinuityResult.Successful, "01");
        yield return Case("7.3.18", P.EventInformation, 0x24, new() { Event = ProgressEvent.InBandInformation, IsRestricted = true }, "83");
        yield return Case("7.3.20 A, G and H", P.ForwardCallIndicators, 0x07,
            new() { IsInternational = true, Preference = IsupPreference.Required }, "81 00");
        yield return Case("7.3.20 D and I", P.ForwardCallIndicators, 0x07, new() { HasInterworking = true, IsIsdnAccess = true }, "08 01");
        yield return Case("7.3.20 F and M to P", P.ForwardCallIndicators, 0x07, new() { IsIsupAllTheWay = true, NationalUse = 9 }, "20 90");
        yield return Case("7.3.21", P.InformationIndicators, 0x0F,
            new() { CallingNumber = CallingAddressResponse.Included, HasCategory = true }, "23 00");
        yield return Case("7.3.21 H", P.InformationIndicators, 0x0F, new() { IsUnsolicited = true }, "80 00");
        yield return Case("7.3.22 A", P.InformationRequestIndicators, 0x0E, new() { WantsCallingNumber = true }, "01 00");
        yield return Case("7.3.22 D", P.InformationRequestIndicators, 0x0E, new() { WantsCategory = true }, "08 00");
        yield return Case("7.3.23", P.NatureOfConnection, 0x06,
            new() { Satellites = 2, Continuity = ContinuityCheck.RequiredOnThisCircuit, HasEchoControl = true }, "16");
        yield return Case("7.3.24 A", P.OptionalBackwardCallIndicators, 0x29, new() { HasInBandInformation = true }, "01");
        yield return Case("7.3.24 B", P.OptionalBackwardCallIndicators, 0x29, new() { MayBeDiverted = true }, "02");
        yield return Case("7.3.25", P.OptionalForwardCallIndicators, 0x08,
            new() { Cug = CugCallIndicator.OutgoingAccessAllowed, RequestsConnectedNumber = true }, "82");
        yield return Case("7.3.26", P.OriginalCalledNumber, 0x28, new("123") { Presentation = AddressPresentation.Restricted },
            "83 14 21 03");
        yield return Case("7.3.27", P.RangeAndStatus, 0x16, RangeAndStatus.Of(9, [0, 2, 9]), "09 05 02");
        yield return Case("7.3.28", P.RedirectingNumber, 0x0B, new("12") { Nature = NatureOfAddress.Subscriber }, "01 10 21");
        yield return Case("7.3.29", P.RedirectionInformation, 0x13,
            new()
            {
                Indicator = RedirectingIndicator.Diverted,
                OriginalReason = RedirectingReason.NoReply,
                Counter = 5,
                Reason =
                RedirectingReason.UserBusy
            },
            "23 15");
        yield return Case("7.3.29 one octet", P.RedirectionInformation, 0x13, new() { Indicator = RedirectingIndicator.Rerouted }, "01");
        yield return Case("7.3.30", P.RedirectionNumber, 0x0C, new("98"), "03 10 89");
        yield return Case("7.3.32", P.SubsequentNumber, 0x05, new("67F"), "80 76 0f");
        yield return Case("7.3.33", P.SuspendResume, 0x22, SuspendInitiator.Network, "01");
        yield return Case("7.3.34 and 8.2.1.13", P.TransitNetworkSelection, 0x23, new("123"), "a1 21 03");
        yield return Case("7.3.35", P.TransmissionMedium, 0x02, TransmissionMedium.Audio3100, "03");
        yield return Case("7.3.37", P.UserToUserIndicators, 0x2A, new() { IsResponse = true, IsDiscardedByNetwork = true }, "81");
        yield return Case("7.3.37 services", P.UserToUserIndicators, 0x2A, new() { Service1 = 1, Service2 = 2, Service3 = 3 }, "72");
        yield return Case("7.3.39", P.ChargeNumber, 0xEB, new(ChargeNumberNature.CallingNationalNumber, "55501"), "83 10 55 05 01");
        yield return Case("7.3.39 and 8.2.9.4", P.ChargeNumber, 0xEB,
            new(ChargeNumberNature.CallingNumberNotAvailable, "", AddressPlan.Unknown), "02");
        yield return Case("7.3.40", P.AccessDelivery, 0x2E, AccessDelivery.NoSetupGenerated, "01");
        yield return Case("7.3.41", P.CallDiversionInformation, 0x36,
            new() { Notification = NotificationOption.AllowedWithNumber, Reason = RedirectingReason.MobileNotReachable }, "32");
        yield return Case("7.3.42", P.GenericDigits, 0xC1, IsupGenericDigits.Bcd(1, "123"), "21 21 03");
        yield return Case("7.3.43", P.GenericNotification, 0x2C, GenericNotification.CallIsDiverting, "fb");
        yield return Case("7.3.47", P.CarrierSelection, 0xEE, CarrierSelection.DialledNotPresubscribed, "04");
        yield return Case("Addendum 1, whole", P.ApplicationTransport, 0x78, new(1, new byte[] { 0xAA }) { ReleasesCall = true },
            "81 81 c0 aa");
        yield return Case("Addendum 1, segment", P.ApplicationTransport, 0x78,
            new(64, new byte[] { 0xAA })
            {
                SendsNotification = true,
                IsSubsequentSegment = true,
                SegmentsToFollow =
                3,
                SegmentationReference = 5
            },
            "c0 82 03 85 aa");
        yield return Case("Addendum 1, 3.26", P.GenericNumber, 0xC0,
            new("123") { Qualifier = NumberQualifier.AdditionalCallingPartyNumber, IsIncomplete = true, Plan = AddressPlan.Private },
                "06 83 d3 21 03");
        yield return Case("Q.2769.1 5.2.1.1", P.CalledDirectoryNumber, 0x7D, new("555") { BarsInternalNumber = true }, "83 90 55 05");
        yield return Case("Q.2769.1 5.2.1.2", P.NetworkRoutingNumber, 0x84, new("D12", RoutingNumberNature.NetworkSpecific), "92 1d 02");
        yield return Case("Q.2769.1 5.2.1.3", P.PortabilityForwardInformation, 0x8D, PortabilityStatus.QueriedAndPorted, "83");
        yield return Case("Q.2769.1 5.2.1.4", P.CalledPartyNumber, 0x04,
            new("12") { Nature = NatureOfAddress.RoutingNumberWithDirectoryNumber }, "08 10 21");
    }

    [TestCaseSource(nameof(Vectors))]
    public void A_value_has_the_coding_of_its_clause(byte code, byte expectedCode, byte[] written, Func<byte[], byte[]> reread,
        string expected)
    {
        Assert.That(code, Is.EqualTo(expectedCode));
        Assert.That(Hex.Format(written), Is.EqualTo(expected));
        Assert.That(Hex.Format(reread(Hex.Parse(expected))), Is.EqualTo(expected));
    }

    [Test]
    public void Circuit_states_follow_7_3_12()
    {
        CircuitState[] states =
        [
            new(CircuitUse.Transient), new(CircuitUse.Unequipped), new(CircuitUse.IncomingBusy, BlockedEnds.Local),
            new(CircuitUse.OutgoingBusy, BlockedEnds.Remote), new(CircuitUse.Idle, BlockedEnds.Both, BlockedEnds.Remote),
        ];

        Assert.That(Hex.Format(P.CircuitStates.Write(states)), Is.EqualTo("00 03 05 0a 2f"));
        Assert.That(P.CircuitStates.Read(Hex.Parse("00 03 05 0a 2f"))!.Value.ToArray(), Is.EqualTo(states));
    }

    [Test]
    public void A_redirection_reason_is_never_sent_with_a_counter_of_zero() => Assert.That(
        Hex.Format(P.RedirectionInformation.Write(new() { Indicator = RedirectingIndicator.Diverted, Reason = RedirectingReason.NoReply })),
        Is.EqualTo("03 21"));

    // Figures 32 and 33 of 7.3.36.
    [TestCase("88 90 21 48 46 3b c5", "Intermediate rate", "16 kbit/s")]
    [TestCase("88 90 21 48 46 3b c5", "Flow control on reception", "yes")]
    [TestCase("88 90 21 48 46 3b c5", "Stop bits", "1")]
    [TestCase("88 90 21 48 46 3b c5", "Data bits", "8")]
    [TestCase("88 90 21 48 46 3b c5", "Parity", "none")]
    [TestCase("88 90 21 48 46 3b c5", "Duplex mode", "full")]
    [TestCase("88 90 28 0f d0", "Mode of operation", "protocol sensitive")]
    [TestCase("88 90 28 0f d0", "Multiple frame establishment", "no")]
    public void Rate_adaption_is_explained_to_octet_3d(string hex, string name, string meaning)
    {
        var parameter = new Field("", 0, 0);
        P.UserServiceInformation.Describe(parameter, Hex.Parse(hex), 0);
        Assert.That(parameter.Children.Single(field => field.Name == name).Text, Is.EqualTo(meaning));
    }

    [TestCase("80 90 a3", 0, 16, 3, null)]
    [TestCase("88 90 21 8f c2", 8, 16, 1, 2)]
    [TestCase("88 98 a6", 8, 24, null, null)]
    public void User_service_information_follows_7_3_36(string hex, int capability, int rate, int? layer1, int? layer2)
    {
        var bearer = P.UserServiceInformation.Read(Hex.Parse(hex))!.Value;

        Assert.That((bearer.TransferCapability, bearer.TransferRate, bearer.ProtocolOf(1), bearer.ProtocolOf(2)),
            Is.EqualTo((capability, rate, layer1, layer2)));
    }

    [Test]
    public void A_cause_is_found_behind_a_recommendation_octet() =>
        Assert.That(P.Cause.Read(Hex.Parse("04 80 91"))?.Value, Is.EqualTo(CauseValue.UserBusy));

    [TestCase(AddressPresentation.Allowed, false, "555")]
    [TestCase(AddressPresentation.Restricted, false, null)]
    [TestCase(AddressPresentation.Restricted, true, "555")]
    [TestCase(AddressPresentation.NotAvailable, true, null)]
    public void A_restricted_number_is_shown_only_to_an_override_category(AddressPresentation presentation, bool hasOverride,
        string? shown) =>
        Assert.That(new IsupAddress("555") { Presentation = presentation }.Present(hasOverride), Is.EqualTo(shown));

    [Test]
    public void Values_that_do_not_fit_are_refused_by_name()
    {
        Assert.That(() => P.CalledPartyNumber.Write(new("55*")), Throws.ArgumentException.With.Message.Contains("'*'"));
        Assert.That(() =>
            new NatureOfConnection { Satellites = 4 }, Throws.InstanceOf<ArgumentException>().With.Message.Contains("Satellite"));
        Assert.That(() => P.UserToUserInformation.Write(new byte[130]), Throws.ArgumentException.With.Message.Contains("129"));
        Assert.That(() => P.InterlockCode.Write(new("52", 1)), Throws.ArgumentException.With.Message.Contains("four digits"));
    }

    private static TestCaseData Case<T>(string clause, IsupParameter<T> parameter, byte code, T value, string hex)
        where T : struct =>
        new TestCaseData(parameter.Code, code, parameter.Write(value), (byte[] octets) =>
            parameter.Write(parameter.Read(octets)!.Value), hex)
            .SetArgDisplayNames(clause);
}
