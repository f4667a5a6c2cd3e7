using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Isup;

/// <summary>Which message fits which phase of a call, and the phase that follows. The rules are the same for sender and receiver.</summary>
internal static class CallRules
{
    public static bool Fits(CircuitCall call, IsupMessage message, bool isSent, IsupProfile profile)
    {
        bool isForward = call.IsOutgoing == isSent;
        var suspension = isSent ? call.SuspendedLocally : call.SuspendedRemotely;
        return call.State < IsupCallState.Releasing && message.Type switch
        {
            T.SubsequentAddress or T.SubsequentDirectoryNumber =>
                isForward && call.State == IsupCallState.Addressing && !call.Dialled.EndsWithStop,
            T.Continuity => isForward && call.AwaitsContinuity && (!isSent || message.Get(P.Continuity) == ContinuityResult.Successful),
            T.InformationRequest => !isSent || (!isForward && call.State == IsupCallState.Addressing && call.AwaitedInformation is null),
            T.Information => !isSent && call.AwaitedInformation is not null,
            T.AddressComplete or T.Connect => !isForward && call.State == IsupCallState.Addressing,
            T.CallProgress => call.State == IsupCallState.Answered || (!isForward && call.State == IsupCallState.AwaitingAnswer),
            T.Answer => !isForward && call.State == IsupCallState.AwaitingAnswer,
            T.Suspend => call.State == IsupCallState.Answered && suspension is null
                && (!isForward || message.Get(P.SuspendResume) == SuspendInitiator.Subscriber),
            T.Resume => suspension is not null && suspension == message.Get(P.SuspendResume),
            T.Offer => isForward && call.Intervention is Intervention.SubscriberBusy or Intervention.Cancelled,
            T.CancelOffer => isForward && call.Intervention == Intervention.Offered,
            T.FalseAnswer => !isForward && call.Intervention == Intervention.Cancelled,
            T.ReRing => isForward && call.Intervention == Intervention.FalseAnswer,
            T.Release or T.ApplicationTransport or T.PreReleaseInformation => true,

            // 8.2.10.1.4: the second segment of the IAM that lost a dual seizure.
            T.Segmentation when !isSent && call is { WonDualSeizure: true, HasBackwardMessage: false } => false,
            _ => profile.CarriesOtherCallMessages && IsCarriedUnread(message.Type),
        };
    }

    /// <summary>Messages of ITU ISUP that IFT-009 lacks and that have no procedure here.</summary>
    public static bool IsCarriedUnread(T type) =>
        type is T.ForwardTransfer or T.FacilityRequest or T.FacilityAccepted or T.FacilityReject or T.Facility or T.UserToUserInformation
            or T.NetworkResourceManagement or T.IdentificationRequest or T.IdentificationResponse or T.Segmentation or T.LoopPrevention
            or T.Overload or T.LoopBackAcknowledgement;

    /// <summary>Moves the call on for a message that fits.</summary>
    public static void Apply(Circuit circuit, CircuitCall call, IsupMessage message, bool isSent, IsupProfile profile)
    {
        switch (message.Type)
        {
            case T.AddressComplete:
                Enter(circuit, call, IsupCallState.AwaitingAnswer);
                if (profile.HasOperatorIntervention && call.Category == CallingPartyCategory.NationalOperator
                    && message.Get(P.Cause)?.Value == CauseValue.UserBusy)
                {
                    call.Intervention = Intervention.SubscriberBusy;
                }

                break;
            case T.Connect or T.Answer:
                Enter(circuit, call, IsupCallState.Answered);
                break;
            case T.Suspend or T.Resume:
                Suspend(circuit, call, message.Type == T.Suspend ? message.Get(P.SuspendResume) : null, isSent);
                break;
            case T.Offer or T.CancelOffer or T.FalseAnswer or T.ReRing:
                Intervene(circuit, call, message.Type);
                break;
        }
    }

    // 8.2.1.4.4, 8.2.1.7.3.
    private static void Enter(Circuit circuit, CircuitCall call, IsupCallState state)
    {
        call.State = state;
        call.HasBackwardMessage = true;
        call.AwaitsContinuity = false;
        call.Intervention = Intervention.None;
        circuit.Timers.Stop(Ss7Timer.T7, Ss7Timer.T9, Ss7Timer.T10, Ss7Timer.T11, Ss7Timer.T24, Ss7Timer.T50);
        if (call.IsOutgoing && state == IsupCallState.AwaitingAnswer)
            circuit.Timers.Start(Ss7Timer.T9);
    }

    // 8.2.5: T2 limits a subscriber's suspension; T6, at the originating end, the network's.
    private static void Suspend(Circuit circuit, CircuitCall call, SuspendInitiator? initiator, bool isSent)
    {
        if (isSent)
            call.SuspendedLocally = initiator;
        else
            call.SuspendedRemotely = initiator;

        RunWhile(circuit.Timers, Ss7Timer.T2, call.SuspendedLocally == SuspendInitiator.Subscriber);
        RunWhile(circuit.RemoteSuspension, Ss7Timer.T2, call.SuspendedRemotely == SuspendInitiator.Subscriber);
        RunWhile(circuit.RemoteSuspension, Ss7Timer.T6, call.SuspendedRemotely == SuspendInitiator.Network);
    }

    // 8.2.9.6. T50 is longer than T9 and takes its place until the subscriber is rung.
    private static void Intervene(Circuit circuit, CircuitCall call, T type)
    {
        call.Intervention = type switch
        {
            T.Offer => Intervention.Offered,
            T.CancelOffer => Intervention.Cancelled,
            T.FalseAnswer => Intervention.FalseAnswer,
            _ => Intervention.None,
        };
        bool isOnOffer = type is T.Offer or T.CancelOffer;
        RunWhile(circuit.Timers, Ss7Timer.T50, call.IsOutgoing && isOnOffer);
        RunWhile(circuit.Timers, Ss7Timer.T9, call.IsOutgoing && !isOnOffer);
    }

    private static void RunWhile(TimerSet timers, Ss7Timer timer, bool condition)
    {
        if (condition)
            timers.StartIfStopped(timer);
        else
            timers.Stop(timer);
    }
}
