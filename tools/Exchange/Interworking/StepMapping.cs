using IsdnStack.Core;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Exchange;

/// <summary>Between the steps of a call and the ISUP messages that follow its IAM.</summary>
internal static class StepMapping
{
    public static IsupMessage ToIsup(Step step)
    {
        var message = step.Kind switch
        {
            StepKind.Alerting => IsupMessages.AddressComplete(),
            StepKind.Answer => IsupMessages.Answer(),
            StepKind.Release => new IsupMessage(T.Release),
            StepKind.Notice => NoticeOf(step.Find<NotificationIndicator>()!.Value.Description),
            _ => IsupMessages.CallProgress(step.IsInBand ? ProgressEvent.InBandInformation : ProgressEvent.Progress),
        };
        if (step.IsInBand && step.Kind is StepKind.Alerting or StepKind.Progress)
            message.Set(P.OptionalBackwardCallIndicators, new OptionalBackwardCallIndicators { HasInBandInformation = true });
        if (step.Find<ConnectedNumber>() is { } party)
            message.Set(P.ConnectedNumber, Numbers.Party(party.Digits, party.Type, party.Presentation, party.Screening));
        if (step.Find<Cause>() is { } cause)
            message.Set(P.Cause, new CauseIndicators(cause.Value, cause.Location) { Diagnostic = cause.Diagnostic.Span.ToArray() });
        return message.Carrying(step.Elements);
    }

    /// <summary>Null for a message that means nothing on an access.</summary>
    public static Step? ToStep(IsupMessage message) => KindOf(message) switch
    {
        null => null,
        StepKind.Notice => new Step(StepKind.Notice, new NotificationIndicator(NoticeOf(message))) { Original = message },
        { } kind => new Step(kind, ElementsOf(message)) { Original = message },
    };

    public static Cause CauseOf(CauseIndicators cause) => CauseTransit.Of(
        new Cause(cause.Value == 0 ? CauseValue.NormalUnspecified : cause.Value, cause.Location) { Diagnostic = cause.Diagnostic.Span });

    private static StepKind? KindOf(IsupMessage message) => message.Type switch
    {
        T.AddressComplete => message.Get(P.BackwardCallIndicators)?.Status == CalledPartyStatus.SubscriberFree
            ? StepKind.Alerting
            : StepKind.Progress,
        T.CallProgress => message.Get(P.EventInformation)?.Event switch
        {
            ProgressEvent.Alerting => StepKind.Alerting,
            ProgressEvent.Progress when message.Get(P.GenericNotification) is not null => StepKind.Notice,
            _ => StepKind.Progress,
        },
        T.Answer or T.Connect => StepKind.Answer,
        T.Suspend or T.Resume when message.Get(P.SuspendResume) == SuspendInitiator.Subscriber => StepKind.Notice,
        T.Release => StepKind.Release,
        _ => null,
    };

    private static List<IElement> ElementsOf(IsupMessage message)
    {
        bool isInBand = message.Get(P.OptionalBackwardCallIndicators)?.HasInBandInformation == true
            || message.Get(P.EventInformation)?.Event == ProgressEvent.InBandInformation;
        ProgressDescription? inBand =
            isInBand && message.Type is T.AddressComplete or T.CallProgress ? ProgressDescription.InBandAvailable : null;
        ProgressDescription? interworking = message.Get(P.BackwardCallIndicators) switch
        {
            { IsIsupAllTheWay: false } => ProgressDescription.NotEndToEndIsdn,
            { IsIsdnAccess: false } => ProgressDescription.DestinationNotIsdn,
            _ => null,
        };
        var elements = AccessTransport.ElementsOf(message, inBand, interworking);
        if (Numbers.Connected(message.Get(P.ConnectedNumber)) is { } party)
            elements.Add(party);
        if (message.Get(P.Cause) is { } cause)
            elements.Add(CauseOf(cause));
        return elements;
    }

    // Both protocols code a notification alike.
    private static IsupMessage NoticeOf(NotificationDescription notice) => notice switch
    {
        NotificationDescription.UserSuspended => IsupMessages.Suspend(),
        NotificationDescription.UserResumed => IsupMessages.Resume(),
        _ => IsupMessages.CallProgress(ProgressEvent.Progress).Set(P.GenericNotification, (GenericNotification)notice),
    };

    private static NotificationDescription NoticeOf(IsupMessage message) => message.Type switch
    {
        T.Suspend => NotificationDescription.UserSuspended,
        T.Resume => NotificationDescription.UserResumed,
        _ => (NotificationDescription)message.Get(P.GenericNotification).GetValueOrDefault(),
    };
}
