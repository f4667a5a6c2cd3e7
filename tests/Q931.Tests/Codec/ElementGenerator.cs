using IsdnStack.Core;

namespace IsdnStack.Q931.Tests.Codec;

/// <summary>Valid elements of every kind, with every optional octet, from a seed.</summary>
internal sealed class ElementGenerator(int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>One element of each kind.</summary>
    public IElement[] Everything() => [.. Control(), .. Addresses(), .. Texts(), .. Networks(), .. Terminals(), .. PacketMode()];

    private IElement[] Control() =>
    [
        Bearer(),
        new LowLayerCompatibility(Bearer(), Maybe(Flip())),
        HighLayer(),
        Channel(),
        new Cause(Code<CauseValue>(), Code<CauseLocation>()) { Recommendation = Maybe(CauseRecommendation.Q931) },
        new ProgressIndicator(Code<ProgressDescription>(), Code<CauseLocation>()),
        new CallStateElement(Code<CallState>()),
        new RestartIndicator(Code<RestartClass>()),
        new ChangeStatus(Code<ServiceStatus>(), Flip()),
        new SegmentedMessage(Flip(), Number(8), Pick(MessageType.Setup, MessageType.Facility)),
        new SendingComplete(),
        new MoreData(),
        new CongestionLevel(Flip()),
        RepeatIndicator.PrioritizedList,
        new NotificationIndicator(Code<NotificationDescription>()),
        new Signal(Code<SignalValue>()),
        Moment(),
    ];

    private IElement[] Addresses() =>
    [
        new CalledPartyNumber(Digits(20), Code<NumberType>(), Code<NumberingPlan>()),
        Flip()
            ? new CallingPartyNumber(Digits(20), Code<NumberType>(), Code<NumberingPlan>())
            : new CallingPartyNumber(Digits(20), Code<NumberType>(), Code<NumberingPlan>(), Code<Presentation>(), Code<Screening>()),
        new ConnectedNumber(Digits(20), Code<NumberType>(), Code<NumberingPlan>(), Code<Presentation>(), Code<Screening>()),
        new ConnectedAddress(Digits(20), Code<NumberType>(), Code<NumberingPlan>(), Maybe(Code<Presentation>())),
        new RedirectionNumber(Digits(20), Code<NumberType>(), Code<NumberingPlan>(), Maybe(Code<Presentation>())),
        new RedirectingNumber(
            Digits(20), Code<NumberType>(), Code<NumberingPlan>(), Code<Presentation>(), Code<Screening>(),
            Maybe(Code<RedirectionReason>())),
        new OriginalCalledNumber(
            Digits(20), Code<NumberType>(), Code<NumberingPlan>(), Code<Presentation>(), Code<Screening>(), Code<RedirectionReason>()),
        new CalledPartySubaddress(Subaddress()),
        new CallingPartySubaddress(Subaddress()),
        new ConnectedSubaddress(Subaddress()),
        new RedirectingSubaddress(Subaddress()),
        new RedirectionSubaddress(Subaddress()),
    ];

    private IElement[] Texts() =>
    [
        new Display(Letters(80)),
        new NetworkDisplay(new Display(Letters(79))),
        new KeypadFacility(Digits(32)),
        Flip() ? UserUser.FromText(Letters(128)) : new UserUser(UserProtocol.X244, Octets(128)),
        new CallIdentity(Octets(8)),
        new Facility(ReturnResult()),
        new ExtendedFacility(ReturnResult()),
        new NetworkFacility(ReturnResult()),
    ];

    private IElement[] Networks() =>
    [
        new TransitNetworkSelection(Network()),
        new NetworkSpecificFacilities(Octets(5), Maybe(Network())),
        new VpnIndicator(Code<CorporateNetworkScope>(), Octets(12)),
        new TransitCounter(Number(32)),
        new PartyCategory(Code<PartyCategoryValue>()),
        new OriginatingLineInformation(Number(100)),
        new GenericDigits(Number(32), Code<DigitEncoding>(), Octets(10)),
    ];

    private IElement[] Terminals() =>
    [
        new ServiceProfileIdentification(Digits(20)),
        Flip() ? new EndpointIdentifier(Number(128)) : new EndpointIdentifier(Number(128), Number(64), Flip()),
        new InformationRequest(Flip(), Code<RequestedInformation>()),
        new Switchhook(Flip()),
        new FeatureActivation(Number(Pick(128, 16384))),
        new FeatureIndication(Number(Pick(128, 16384)), Code<FeatureStatus>()),
    ];

    private IElement[] PacketMode() =>
    [
        new ClosedUserGroup(Code<ClosedUserGroupIndication>(), Digits(4)),
        Flip() ? new EndToEndTransitDelay(Number(65536)) : new EndToEndTransitDelay(Number(65536), Number(65536), Maybe(Number(65536))),
        new InformationRate(Code<ThroughputClass>(), Code<ThroughputClass>(), Code<ThroughputClass>(), Code<ThroughputClass>()),
        new PacketLayerBinaryParameters(Code<FastSelect>(), Flip(), Flip(), Flip()),
        new PacketLayerWindowSize(Number(128), Maybe(Number(128))),
        new PacketSize(4 + Number(9), Maybe(4 + Number(9))),
        new ReverseChargingIndication(ReverseCharging.Requested),
        new TransitDelaySelection(Number(65536)),
    ];

    private BearerCapability Bearer()
    {
        while (true)
        {
            var rate = Code<TransferRate>();
            var layer1 = Maybe(Code<Layer1Protocol>());
            var bearer = new BearerCapability(Code<TransferCapability>(), layer1, rate, Code<TransferMode>())
            {
                RateMultiplier = rate == TransferRate.Multirate ? 2 + Number(29) : 0,
                RateAdaption = layer1 is { } protocol && Flip() ? Adaption(protocol) : null,
                Layer2 = Flip() ? Layer2() : null,
                Layer3 = Flip() ? Layer3() : null,
            };
            if (bearer.ToOctets().Length <= 12)
                return bearer;
        }
    }

    private RateAdaption Adaption(Layer1Protocol protocol)
    {
        int octets = 1 + Number(4);
        bool isV120 = protocol == Layer1Protocol.V120;
        return new RateAdaption(Code<UserRate>(), Flip(), Flip())
        {
            V110 = octets > 1 && !isV120 ? new V110Options(Code<IntermediateRate>(), Flip(), Flip(), Flip(), Flip()) : null,
            V120 = octets > 1 && isV120 ? new V120Options(Flip(), Flip(), Flip(), Flip(), Flip(), Flip()) : null,
            Character = octets > 2 ? new CharacterFormat(Code<StopBitCount>(), Code<DataBitCount>(), Code<CharacterParity>()) : null,
            Modem = octets > 3 ? new ModemOptions(Flip(), Code<ModemType>()) : null,
        };
    }

    private UserLayer2 Layer2() => new UserLayer2(Code<Layer2Protocol>()) switch
    {
        var layer when Number(3) == 0 => layer,
        { Protocol: Layer2Protocol.UserSpecified } layer => layer with { UserInformation = Number(128) },
        var layer => layer with { Mode = Code<SequenceMode>(), WindowSize = Maybe(1 + Number(127)) },
    };

    private UserLayer3 Layer3() => new UserLayer3(Code<Layer3Protocol>()) switch
    {
        var layer when Number(4) == 0 => layer,
        { Protocol: Layer3Protocol.UserSpecified } layer => layer with { UserInformation = Number(128) },
        { Protocol: Layer3Protocol.Tr9577 } layer => layer with { NetworkProtocol = Pick<byte>(0xCC, 0xCF) },
        { Protocol: not (Layer3Protocol.X25Packet or Layer3Protocol.Iso8208 or Layer3Protocol.X223) } layer => layer,
        var layer when Flip() => layer with { Mode = Code<SequenceMode>() },
        var layer => layer with { Mode = Code<SequenceMode>(), PacketSizeLog2 = 4 + Number(9), WindowSize = Maybe(1 + Number(127)) },
    };

    private HighLayerCompatibility HighLayer() => new HighLayerCompatibility(Code<Teleservice>()) switch
    {
        { Service: Teleservice.Maintenance or Teleservice.Management } element =>
            element with { ExtendedService = Maybe(Code<Teleservice>()) },
        { Service: >= Teleservice.Videotelephony } element => element with { AudiovisualChannel = Maybe(Code<AudiovisualChannel>()) },
        var element => element,
    };

    private ChannelIdentification Channel()
    {
        uint slots = (uint)_random.NextInt64(1L << 32) | 2;
        var named = new ChannelIdentification(ChannelSelection.Indicated);
        var channel = Pick(
            ChannelIdentification.Primary(1 + Number(31)),
            ChannelIdentification.Basic(1 + Number(2)),
            ChannelIdentification.SlotMap(slots & ~1u, SpanType.E1),
            ChannelIdentification.SlotMap(slots & 0x01FF_FFFE, SpanType.T1),
            ChannelIdentification.Any with { IsBasicRate = Flip() },
            ChannelIdentification.None,
            ChannelIdentification.DChannel,
            named,
            named with { Channels = slots & ~1u },
            named with { Channels = slots & 0x3E, Unit = ChannelUnit.H0, Format = Pick(ChannelFormat.Numbers, ChannelFormat.HMap) },
            named with { Channels = 2, Unit = Pick(ChannelUnit.H11, ChannelUnit.H12), Format = ChannelFormat.HMap });
        return channel with { IsExclusive = Flip(), InterfaceId = channel.IsBasicRate ? null : Maybe(Number(Pick(128, 1 << 28))) };
    }

    private DateAndTime Moment()
    {
        var moment = DateAndTime.From(new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddSeconds(_random.Next()));
        return Flip() ? moment : moment with { Second = null };
    }

    private OctetString ReturnResult() => new([0x91, 0xA2, 0x03, 0x02, 0x01, (byte)Number(128)]);

    private NetworkIdentification Network() => new(Digits(4), Code<NetworkIdType>(), Code<NetworkIdPlan>());

    private Subaddress Subaddress() => new(Code<SubaddressType>(), Octets(20), Flip());

    private OctetString Octets(int most)
    {
        byte[] octets = new byte[1 + Number(most)];
        _random.NextBytes(octets);
        return octets;
    }

    private string Digits(int most) => _random.GetString("0123456789*#", 1 + Number(most));

    private string Letters(int most) => _random.GetString("ABCXYZabcxyz.-", 1 + Number(most));

    private int Number(int limit) => _random.Next(limit);

    private bool Flip() => Number(2) == 0;

    private T Pick<T>(params T[] choices) => choices[Number(choices.Length)];

    private T Code<T>()
        where T : struct, Enum => Pick(Enum.GetValues<T>());

    private T? Maybe<T>(T value)
        where T : struct => Flip() ? value : null;
}
