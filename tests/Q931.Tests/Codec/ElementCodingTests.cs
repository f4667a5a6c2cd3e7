using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Codec;

/// <summary>Octets worked out from the figures of clause 4, beside the values that they stand for.</summary>
public class ElementCodingTests
{
    private static readonly ChannelIdentification Named = new(ChannelSelection.Indicated);

    private static readonly (string Hex, IElement Element)[] Bearers =
    [
        ("04 03 8090a3", BearerCapability.Speech(Layer1Protocol.ALaw)),
        ("04 03 9090a2", BearerCapability.Audio(Layer1Protocol.MuLaw)),
        ("04 02 8890", BearerCapability.Unrestricted),
        ("04 03 889886", BearerCapability.Multirate(6)),
        ("04 02 a880", BearerCapability.Unrestricted with { CodingStandard = CodingStandard.Iso, Rate = TransferRate.PacketMode }),
        ("04 04 8890 218f", BearerCapability.Unrestricted with { Layer1 = Layer1Protocol.V110, RateAdaption = new(UserRate.Bit56000) }),
        ("04 07 8890 21 48 52 3b d3", BearerCapability.Unrestricted with
        {
            Layer1 = Layer1Protocol.V110,
            RateAdaption = new(UserRate.Bit9600, IsAsynchronous: true)
            {
                V110 = new(IntermediateRate.Kbit16, SendsIndependentClock: true, AcceptsFlowControl: true),
                Character = new(StopBitCount.One, DataBitCount.Eight, CharacterParity.None),
                Modem = new(IsFullDuplex: true, ModemType.V22Bis),
            },
        }),
        ("04 05 8890 28 2f d4", BearerCapability.Unrestricted with
        {
            Layer1 = Layer1Protocol.V120,
            RateAdaption = new(UserRate.Bit56000, IsNegotiable: true) { V120 = new(true, IsProtocolSensitive: true, IsAssignor: true) },
        }),
        ("04 04 88c0 c6 e6", BearerCapability.Unrestricted with
        {
            Mode = TransferMode.Packet,
            Rate = TransferRate.PacketMode,
            Layer2 = new(Layer2Protocol.X25Link),
            Layer3 = new(Layer3Protocol.X25Packet),
        }),
        ("04 05 8890 6b 0c 8f", BearerCapability.Unrestricted with { Layer3 = new(Layer3Protocol.Tr9577) { NetworkProtocol = 0xCF } }),
        ("04 04 8090a3 81", BearerCapability.Speech(Layer1Protocol.ALaw) with { Extra = new([0x81]) }),
        ("7c 0a 08c0 90 4d 41 87 67 20 07 82", new LowLayerCompatibility(
            BearerCapability.Unrestricted with
            {
                Layer2 = new(Layer2Protocol.X75) { Mode = SequenceMode.Extended, Q933Use = 1, WindowSize = 7 },
                Layer3 = new(Layer3Protocol.Iso8208) { Mode = SequenceMode.Normal, PacketSizeLog2 = 7, WindowSize = 2 },
            },
            IsNegotiable: true)),
        ("7c 06 8890 50 85 70 86", new LowLayerCompatibility(BearerCapability.Unrestricted with
        {
            Layer2 = new(Layer2Protocol.UserSpecified) { UserInformation = 5 },
            Layer3 = new(Layer3Protocol.UserSpecified) { UserInformation = 6 },
        })),
        ("7d 02 9181", new HighLayerCompatibility(Teleservice.Telephony)),
        ("7d 03 91 5e 84", new HighLayerCompatibility(Teleservice.Maintenance) { ExtendedService = Teleservice.FaxGroup3 }),
        ("7d 03 91 60 82", new HighLayerCompatibility(Teleservice.Videotelephony) { AudiovisualChannel = AudiovisualChannel.Subsequent }),
    ];

    private static readonly (string Hex, IElement Element)[] Channels =
    [
        ("18 03 a9 83 9f", ChannelIdentification.Primary(31)),
        ("18 03 a1 83 81", ChannelIdentification.Primary(1, isExclusive: false)),
        ("18 01 8a", ChannelIdentification.Basic(2)),
        ("18 01 83", ChannelIdentification.Any with { IsBasicRate = true }),
        ("18 01 a3", ChannelIdentification.Any),
        ("18 01 a0", ChannelIdentification.None),
        ("18 01 ac", ChannelIdentification.DChannel),
        ("18 02 e1 82", Named with { InterfaceId = 2 }),
        ("18 05 e9 02 ac 83 85", ChannelIdentification.Primary(5) with { InterfaceId = 300 }),
        ("18 05 a1 83 01 02 91", Named with { Channels = (1 << 1) | (1 << 2) | (1 << 17) }),
        ("18 03 a1 83 e4", Named with { OutOfRangeChannel = 100 }),
        ("18 06 a9 93 80020002", ChannelIdentification.SlotMap((1u << 31) | (1 << 17) | (1 << 1), SpanType.E1)),
        ("18 05 a9 93 800101", ChannelIdentification.SlotMap((1 << 24) | (1 << 9) | (1 << 1), SpanType.T1)),
        ("18 03 a1 86 82", Named with { Unit = ChannelUnit.H0, Channels = 1 << 2 }),
        ("18 03 a1 96 10", Named with { Unit = ChannelUnit.H0, Format = ChannelFormat.HMap, Channels = 1 << 5 }),
        ("18 03 a1 98 01", Named with { Unit = ChannelUnit.H11, Format = ChannelFormat.HMap, Channels = 1 << 1 }),
        ("18 03 a1 89 81", Named with { Unit = ChannelUnit.H12, Channels = 1 << 1 }),
    ];

    private static readonly (string Hex, IElement Element)[] Addresses =
    [
        ("70 03 a1 3132", new CalledPartyNumber("12", NumberType.National, NumberingPlan.Isdn)),
        ("70 01 80", new CalledPartyNumber("")),
        ("6c 03 11 a3 37", new CallingPartyNumber(
            "7", NumberType.International, NumberingPlan.Isdn, Presentation.Restricted, Screening.NetworkProvided)),
        ("4c 02 00 c3", new ConnectedNumber("", Presentation: Presentation.NotAvailable, Screening: Screening.NetworkProvided)),
        ("0c 02 c9 35", new ConnectedAddress("5", NumberType.Subscriber, NumberingPlan.Private)),
        ("74 04 00 01 8f 37", new RedirectingNumber(
            "7", default, default, Presentation.Allowed, Screening.VerifiedAndPassed, RedirectionReason.Unconditional)),
        ("73 04 00 00 82 37", new OriginalCalledNumber("7", Presentation: Presentation.Allowed, Reason: RedirectionReason.NoReply)),
        ("76 03 00 a0 37", new RedirectionNumber("7", Presentation: Presentation.Restricted)),
        ("71 04 80 50 3132", new CalledPartySubaddress(Subaddress.FromText("12"))),
        ("6d 02 a8 10", new CallingPartySubaddress(new(SubaddressType.UserSpecified, new([0x10]), IsOdd: true))),
        ("4d 03 80 50 31", new ConnectedSubaddress(Subaddress.FromText("1"))),
        ("75 03 80 50 31", new RedirectingSubaddress(Subaddress.FromText("1"))),
        ("77 03 80 50 31", new RedirectionSubaddress(Subaddress.FromText("1"))),
        ("78 04 a1 323838", new TransitNetworkSelection(new("288"))),
        ("20 02 00 e1", new NetworkSpecificFacilities(new([0xE1]))),
        ("20 05 03 b3 3132 e2", new NetworkSpecificFacilities(
            new([0xE2]), new("12", NetworkIdType.International, NetworkIdPlan.DataNetworkCode))),
    ];

    private static readonly (string Hex, IElement Element)[] Others =
    [
        ("08 02 82 91", new Cause(CauseValue.UserBusy, CauseLocation.LocalPublicNetwork)),
        ("08 03 00 84 90", new Cause(CauseValue.NormalClearing) { Recommendation = CauseRecommendation.X25 }),
        ("08 02 c0 b6", new Cause((CauseValue)54) { CodingStandard = CodingStandard.National }),
        ("08 05 81 e6 333130", Cause.TimerExpiry(310, CauseLocation.LocalPrivateNetwork)),
        ("1e 02 8a 88", new ProgressIndicator(ProgressDescription.InBandAvailable, CauseLocation.BeyondInterworkingPoint)),
        ("1e 02 a0 90", new ProgressIndicator(ProgressDescription.PublicNetworkInterworking, CodingStandard: CodingStandard.Iso)),
        ("14 01 3d", new CallStateElement(CallState.RestartRequest)),
        ("79 01 86", new RestartIndicator(RestartClass.SingleInterface)),
        ("01 01 c2", new ChangeStatus(ServiceStatus.OutOfService)),
        ("00 02 83 05", new SegmentedMessage(IsFirst: true, 3, MessageType.Setup)),
        ("a0", new MoreData()),
        ("a1", new SendingComplete()),
        ("bf", new CongestionLevel(IsReceiverReady: false)),
        ("d2", RepeatIndicator.PrioritizedList),
        ("10 02 4142", new CallIdentity(new("AB"u8))),
        ("27 01 81", new NotificationIndicator(NotificationDescription.UserResumed)),
        ("27 03 83 3000", new NotificationIndicator(NotificationDescription.EncodedComponent, new([0x30, 0x00]))),
        ("28 02 4869", new Display("Hi")),
        ("28 03 b1 4869", new Display("Hi", Prefix: 0xB1)),
        ("29 05 1a0c1f173b", new DateAndTime(26, 12, 31, 23, 59)),
        ("2c 02 2a23", new KeypadFacility("*#")),
        ("34 01 4f", new Signal(SignalValue.AlertingOff)),
        ("7e 03 04 4869", UserUser.FromText("Hi")),
        ("05 03 82 4401", new VpnIndicator(CorporateNetworkScope.Global, new([0x44, 0x01]))),
        ("9c 31 01 85", new TransitCounter(5)),
        ("47 03 82 3132", new ClosedUserGroup(ClosedUserGroupIndication.SelectionWithOutgoingAccess, "12")),
        ("42 09 000081 000180 037fff", new EndToEndTransitDelay(1, 128, 65535)),
        ("40 04 8d8a8483", new InformationRate(
            ThroughputClass.Bit64000, ThroughputClass.Bit9600, ThroughputClass.Bit150, ThroughputClass.Bit75)),
        ("44 01 95", new PacketLayerBinaryParameters(FastSelect.Unrestricted, HasExpeditedData: true, IsModulo128: true)),
        ("45 02 8287", new PacketLayerWindowSize(2, 7)),
        ("46 01 87", new PacketSize(7)),
        ("4a 01 81", new ReverseChargingIndication(ReverseCharging.Requested)),
        ("43 03 010080", new TransitDelaySelection(16384)),
        ("1c 01 91", new Facility(new([0x91]))),
        ("0d 01 91", new ExtendedFacility(new([0x91]))),
        ("32 01 c2", new InformationRequest(IsPrompt: true, RequestedInformation.AddressDigits)),
        ("36 01 01", new Switchhook(IsOffHook: true)),
        ("38 02 0181", new FeatureActivation(129)),
        ("39 02 b9 01", new FeatureIndication(57, FeatureStatus.Activated)),
        ("3a 02 3031", new ServiceProfileIdentification("01")),
        ("3b 02 81 c2", new EndpointIdentifier(1, 2, IsInverted: true)),
        ("9d 32 01 82", new PartyCategory(PartyCategoryValue.Operator)),
        ("9e 01 01 1b", new OriginatingLineInformation(27)),
        ("9e 1c 01 91", new NetworkFacility(new([0x91]))),
        ("9e 28 01 41", new NetworkDisplay(new("A"))),
        ("9e 37 03 24 2103", new GenericDigits(4, DigitEncoding.BcdOdd, new([0x21, 0x03]))),
    ];

    private static IEnumerable<(string Hex, IElement Element)> All => [.. Bearers, .. Channels, .. Addresses, .. Others];

    private static IEnumerable<TestCaseData> Samples => All.Select(sample =>
        new TestCaseData(sample.Hex, sample.Element).SetArgDisplayNames(sample.Element.GetType().Name, sample.Hex));

    private static IEnumerable<TestCaseData> Unwritable => new (IElement Element, string Words)[]
    {
        (new CalledPartyNumber("5\u0665"), "U+0665"),
        (new CalledPartyNumber("5\0"), "U+0000"),
        (new CalledPartyNumber(new string('5', 255)), "at most 255"),
        (new Display(new string('x', 80), 0xB1), "the most is 80"),
        (new KeypadFacility(new string('1', 33)), "the most is 34"),
        (new Cause((CauseValue)128), "Cause value is 128"),
        (new TransitCounter(32), "must be 0 to 31"),
        (new FeatureActivation(-1), "must be 0 to 16383"),
        (new DateAndTime(26, 1, 1, Minute: 5), "without an hour"),
        (BearerCapability.Unrestricted with { RateAdaption = new(UserRate.Bit9600) }, "without a layer 1 protocol"),
        (BearerCapability.Unrestricted with { Layer2 = new(Layer2Protocol.X75) { WindowSize = 7 } }, "without a mode"),
        (ChannelIdentification.SlotMap(1 << 25, SpanType.T1), "cannot hold B channel 25"),
        (ChannelIdentification.Primary(3) with { IsBasicRate = true }, "channel 1 or channel 2"),
        (new RawElement(new ElementKey(8, ElementId.Display), default), "0 to 7"),
        (new RawElement(ElementId.SendingComplete, new([0x05])), "one octet"),
    }.Select((item, index) => new TestCaseData(item.Element, item.Words).SetArgDisplayNames($"{index}", item.Words));

    [TestCaseSource(nameof(Samples))]
    public void An_element_is_written_and_read_as_its_figure_shows(string hex, IElement element)
    {
        using var scope = Assert.EnterMultipleScope();
        Assert.That(Hex.Format(element.ToOctets()), Is.EqualTo(Wire.Tidy(hex)));
        Assert.That(Wire.Around(Hex.Parse(hex)).Get(element.GetType()), Is.EqualTo(element));
    }

    [Test]
    public void The_samples_and_the_generator_cover_every_known_element()
    {
        var known = ElementCatalog.All.Select(description => description.Key).ToList();

        using var scope = Assert.EnterMultipleScope();
        Assert.That(All.Select(sample => sample.Element.Key).Distinct(), Is.EquivalentTo(known));
        Assert.That(Wire.TypeByKey.Keys, Is.EquivalentTo(known));
    }

    [TestCaseSource(nameof(Unwritable))]
    public void A_value_that_cannot_be_coded_is_refused_by_name_and_the_set_is_unchanged(IElement element, string words)
    {
        var set = new ElementSet { new SendingComplete() };

        Assert.That(() => set.Add(element), Throws.InstanceOf<ArgumentException>().With.Message.Contains(words));
        Assert.That(Hex.Format(set.Octets), Is.EqualTo("a1"));
    }

    [TestCase("8090a3", 1)]
    [TestCase("8891", 2)]
    [TestCase("8893", 6)]
    [TestCase("8895", 24)]
    [TestCase("8897", 30)]
    [TestCase("88988c", 12)]
    [TestCase("88c0c6e6", 0)]
    public void A_bearer_says_how_many_channels_it_needs(string content, int channels)
    {
        Assert.That(BearerCapability.TryRead(Hex.Parse(content), out var bearer), Is.True);
        Assert.That(bearer.ChannelCount, Is.EqualTo(channels));
    }

    [Test]
    public void Octets_4a_and_4b_of_the_1988_edition_are_stepped_over() =>
        Assert.That(Wire.Message(Wire.Setup + "04 05 80 10 10 90 a3").Get<BearerCapability>()?.Layer1, Is.EqualTo(Layer1Protocol.ALaw));

    [Test]
    public void Packed_content_is_offered_in_plain_forms()
    {
        var message = Wire.Message(Wire.Setup + "29 06 0d0911111c1b 71 04 80503132 7e 03 044869 9e 37 03 242103");

        using var scope = Assert.EnterMultipleScope();
        Assert.That(message.Get<DateAndTime>()?.ToDateTime(), Is.EqualTo(new DateTime(2013, 9, 17, 17, 28, 27, DateTimeKind.Unspecified)));
        Assert.That(message.Get<CalledPartySubaddress>()?.Subaddress.Text, Is.EqualTo("12"));
        Assert.That(message.Get<UserUser>()?.Text, Is.EqualTo("Hi"));
        Assert.That(message.Get<GenericDigits>()?.Digits, Is.EqualTo("123"));
        Assert.That(Hex.Format(NumberDigits.Of(Hex.Parse("21 83 3132"))), Is.EqualTo("31 32"));
    }

    [Test]
    public void Every_cause_has_words_and_an_unassigned_one_is_explained_by_its_class()
    {
        using var scope = Assert.EnterMultipleScope();
        Assert.That(Enum.GetValues<CauseValue>().Select(cause => cause.Name()), Is.Unique.And.None.StartWith("Unassigned"));
        Assert.That(((CauseValue)12).ClassDefault(), Is.EqualTo(CauseValue.NormalUnspecified));
        Assert.That(((CauseValue)45).Explanation(), Is.EqualTo(CauseValue.ResourceUnavailable.Explanation()));
        Assert.That(Enumerable.Range(0, 256).Select(value => ((CauseValue)value).Explanation()), Is.All.EndsWith("."));
    }
}
