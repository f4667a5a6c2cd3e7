using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Exchange;

/// <summary>Between a SETUP and an IAM, apart from the called number.</summary>
internal static class SetupMapping
{
    private static readonly (RedirectionReason Access, RedirectingReason Network)[] Reasons =
    [
        (RedirectionReason.Busy, RedirectingReason.UserBusy), (RedirectionReason.NoReply, RedirectingReason.NoReply),
        (RedirectionReason.Unconditional, RedirectingReason.Unconditional),
        (RedirectionReason.Deflection, RedirectingReason.DeflectionDuringAlerting),
        (RedirectionReason.Deflection, RedirectingReason.DeflectionImmediateResponse),
        (RedirectionReason.OutOfOrder, RedirectingReason.MobileNotReachable),
    ];

    public static IsupMessage ToIsup(CallRequest request, CompandingLaw law)
    {
        var bearer = InLaw(request.Bearer!.Value, law);
        var iam = IsupMessages.InitialAddress("")
            .Set(P.TransmissionMedium, bearer.Capability switch
            {
                TransferCapability.Speech => TransmissionMedium.Speech,
                TransferCapability.Audio => TransmissionMedium.Audio3100,
                _ => TransmissionMedium.Unrestricted64,
            })
            .Set(P.UserServiceInformation, new UserServiceInformation(bearer.ToOctets().AsMemory(2)))
            .Set(P.OptionalForwardCallIndicators, new OptionalForwardCallIndicators { RequestsConnectedNumber = true });
        if (request.Calling is { } calling)
            iam.Set(P.CallingPartyNumber, Numbers.Party(calling.Digits, calling.Type, calling.Presentation, calling.Screening));
        foreach (var from in request.Elements.OfType<RedirectingNumber>().Take(1))
        {
            var reason = Reasons.FirstOrDefault(pair => pair.Access == from.Reason).Network;
            iam.Set(P.RedirectingNumber, Numbers.Party(from.Digits, from.Type, from.Presentation, from.Screening)).Set(
                P.RedirectionInformation,
                new RedirectionInformation { Indicator = RedirectingIndicator.Diverted, Counter = 1, Reason = reason });
        }

        return iam.Carrying(request.Elements);
    }

    /// <summary>The IAM with which a call goes on from one ISUP trunk to another; null if it has crossed too many exchanges.</summary>
    public static IsupMessage? Onward(IsupMessage received, CompandingLaw law)
    {
        const byte MostHops = 31;
        byte hops = received.Get(P.HopCounter) ?? MostHops;
        var connection = received.Get(P.NatureOfConnection).GetValueOrDefault() with { Continuity = ContinuityCheck.NotRequired };
        var iam = received.Copy().Set(P.NatureOfConnection, connection);
        if (iam.Has(P.UserServiceInformation))
            iam.Set(P.UserServiceInformation, new UserServiceInformation(BearerOf(received, law).ToOctets().AsMemory(2)));
        return hops > 1 ? iam.Set(P.HopCounter, (byte)(hops - 1)) : null;
    }

    public static CallRequest ToAccess(IsupMessage iam, CompandingLaw law)
    {
        var forward = iam.Get(P.ForwardCallIndicators).GetValueOrDefault();
        ProgressDescription? interworking = !forward.IsIsupAllTheWay ? ProgressDescription.NotEndToEndIsdn
            : !forward.IsIsdnAccess ? ProgressDescription.OriginNotIsdn
            : null;
        var elements = AccessTransport.ElementsOf(iam, interworking);
        if (Numbers.Party(iam.Get(P.RedirectingNumber)) is { } from)
        {
            var how = iam.Get(P.RedirectionInformation);
            bool isHidden = how?.Indicator is RedirectingIndicator.ReroutedAllRestricted or RedirectingIndicator.DivertedAllRestricted;
            var reason = Reasons.FirstOrDefault(pair => pair.Network == how?.Reason).Access;
            elements.Add(new RedirectingNumber(
                from.Digits, from.Type, from.Plan, isHidden ? Presentation.Restricted : from.Presentation, from.Screening, reason));
        }

        return new CallRequest(Porting.Read(iam).Number)
        {
            Bearer = BearerOf(iam, law),
            Calling = Numbers.Party(iam.Get(P.CallingPartyNumber)),
            Elements = elements,
        };
    }

    /// <summary>Speech is converted between trunks whose laws differ, so its bearer must name the law of the trunk that it is on.</summary>
    public static BearerCapability InLaw(BearerCapability bearer, CompandingLaw law) =>
        bearer.Capability is TransferCapability.Speech or TransferCapability.Audio
        ? bearer with { Layer1 = law == CompandingLaw.ALaw ? Layer1Protocol.ALaw : Layer1Protocol.MuLaw }
        : bearer;

    // With "64 kbit/s preferred", User service information is the fallback, which is taken here.
    private static BearerCapability BearerOf(IsupMessage iam, CompandingLaw law) => InLaw(
        iam.Get(P.UserServiceInformation) is { } service && BearerCapability.TryRead(service.Octets.Span, out var given) ? given
        : new BearerCapability(iam.Get(P.TransmissionMedium) switch
        {
            TransmissionMedium.Speech => TransferCapability.Speech,
            TransmissionMedium.Unrestricted64 => TransferCapability.UnrestrictedDigital,
            _ => TransferCapability.Audio,
        }),
        law);
}
