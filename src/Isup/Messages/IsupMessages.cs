using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>
/// The everyday messages with their mandatory parameters filled in as an ISDN exchange would. Change any with
/// <see cref="IsupMessage.Set"/>.
/// </summary>
public static class IsupMessages
{
    /// <summary>An IAM for a national speech call from an ordinary ISDN subscriber.</summary>
    /// <param name="called">The called digits. End them with F when no more will follow.</param>
    /// <param name="calling">The caller's national number, if there is one.</param>
    public static IsupMessage InitialAddress(string called, string? calling = null) => new IsupMessage(IsupMessageType.InitialAddress)
        .Set(P.NatureOfConnection, default(NatureOfConnection))
        .Set(P.ForwardCallIndicators, new ForwardCallIndicators { IsIsupAllTheWay = true, IsIsdnAccess = true })
        .Set(P.CallingPartyCategory, CallingPartyCategory.OrdinarySubscriber)
        .Set(P.TransmissionMedium, TransmissionMedium.Speech)
        .Set(P.CalledPartyNumber, new IsupAddress(called))
        .Set(P.CallingPartyNumber, calling is null ? null : new IsupAddress(calling));

    /// <summary>A SAM with further digits.</summary>
    public static IsupMessage SubsequentAddress(string digits) =>
        new IsupMessage(IsupMessageType.SubsequentAddress).Set(P.SubsequentNumber, new IsupAddress(digits));

    /// <summary>An ACM. With the status "subscriber free" it also says that the called party is being alerted.</summary>
    public static IsupMessage AddressComplete(CalledPartyStatus status = CalledPartyStatus.SubscriberFree) =>
        new IsupMessage(IsupMessageType.AddressComplete).Set(P.BackwardCallIndicators, Backward(status));

    /// <summary>A CPG.</summary>
    public static IsupMessage CallProgress(ProgressEvent progress) =>
        new IsupMessage(IsupMessageType.CallProgress).Set(P.EventInformation, new EventInformation { Event = progress });

    /// <summary>An ANM.</summary>
    public static IsupMessage Answer() => new(IsupMessageType.Answer);

    /// <summary>A REL.</summary>
    public static IsupMessage Release(CauseValue cause = CauseValue.NormalClearing, CauseLocation location = CauseLocation.User) =>
        new IsupMessage(IsupMessageType.Release).Set(P.Cause, new CauseIndicators(cause, location));

    /// <summary>A SUS.</summary>
    public static IsupMessage Suspend(SuspendInitiator initiator = SuspendInitiator.Subscriber) =>
        new IsupMessage(IsupMessageType.Suspend).Set(P.SuspendResume, initiator);

    /// <summary>A RES.</summary>
    public static IsupMessage Resume(SuspendInitiator initiator = SuspendInitiator.Subscriber) =>
        new IsupMessage(IsupMessageType.Resume).Set(P.SuspendResume, initiator);

    internal static BackwardCallIndicators Backward(CalledPartyStatus status) =>
        new() { Charge = ChargeIndicator.Charge, Status = status, IsIsupAllTheWay = true, IsIsdnAccess = true };
}
