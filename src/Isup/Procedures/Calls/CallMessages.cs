using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Isup;

/// <summary>Sends and receives the messages of a call after its IAM.</summary>
internal sealed class CallMessages(Relation relation, Clearing clearing, IncomingSetup incoming, ContinuityChecks continuity)
{
    /// <summary>False if the message does not fit the call's state.</summary>
    public bool Send(CircuitCall call, IsupMessage given)
    {
        if (call.Circuit is not { } circuit)
            return false;

        var message = InPhase(call, given);
        if (!CallRules.Fits(call, message, isSent: true, relation.Profile))
            return false;

        ValueScreening.PrepareToSend(message, relation);
        LineIdentity.Prepare(call, message);
        bool isDiscarded = UserToUser.Prepare(call, message);
        if (!Transmit(circuit, call, message))
            return false;

        if (isDiscarded)
            relation.Raise(IsupEventKind.UserToUserDiscarded, call);
        CallRules.Apply(circuit, call, message, isSent: true, relation.Profile);
        return true;
    }

    /// <summary>False if the message is unexpected.</summary>
    public bool Receive(Circuit circuit, CircuitCall call, IsupMessage message)
    {
        if (!CallRules.Fits(call, message, isSent: false, relation.Profile))
            return false;

        CallRules.Apply(circuit, call, message, isSent: false, relation.Profile);
        switch (message.Type)
        {
            case T.SubsequentAddress or T.SubsequentDirectoryNumber:
                incoming.OnDigits(circuit, call, message);
                break;
            case T.Information:
                incoming.OnInformation(circuit, call, message);
                break;
            case T.InformationRequest:
                Inform(circuit, call, message.Get(P.InformationRequestIndicators).GetValueOrDefault());
                break;
            case T.Continuity:
                OnContinuity(circuit, call, message);
                break;
            default:
                Deliver(circuit, call, message);
                break;
        }

        return true;
    }

    public void OnTimeout(Circuit circuit, CircuitCall call, Ss7Timer timer)
    {
        if (timer == Ss7Timer.T10)
        {
            relation.Raise(IsupEventKind.DiallingPaused, call);
        }
        else if (timer == Ss7Timer.T11)
        {
            // 8.2.1.4.8: keeps the caller's T7 from expiring. A call that is still held back gets no ACM (8.2.1.4.1).
            if (call.IsKnownToApplication)
                Send(call, IsupMessages.AddressComplete(CalledPartyStatus.NoIndication));
        }
        else
        {
            if (timer is Ss7Timer.T7 or Ss7Timer.T8 or Ss7Timer.T33)
                relation.Alert(circuit.Cic, $"{timer} expired, so the call is released (IFT-009 8.2.10.7, 8.2.10.8.3)");
            clearing.Release(circuit, CauseOf(timer));
        }
    }

    // Table 3, 8.2.2.5 and 8.2.5.3.
    private static CauseValue CauseOf(Ss7Timer timer) => timer switch
    {
        Ss7Timer.T9 => CauseValue.NoAnswer,
        Ss7Timer.T35 => CauseValue.InvalidNumberFormat,
        Ss7Timer.T2 or Ss7Timer.T6 => CauseValue.RecoveryOnTimerExpiry,
        _ => CauseValue.NormalUnspecified,
    };

    /// <summary>A copy in the form that the phase calls for: CON or ANM (8.2.1.7.4), ACM or CPG (8.2.1.5.1, 8.2.2.4).</summary>
    private static IsupMessage InPhase(CircuitCall call, IsupMessage message)
    {
        var backward = message.Get(P.BackwardCallIndicators);
        switch (message.Type, call.State)
        {
            case (T.Answer, IsupCallState.Addressing):
                return message.Copy(T.Connect)
                    .Set(P.BackwardCallIndicators, backward ?? IsupMessages.Backward(CalledPartyStatus.SubscriberFree));
            case (T.Connect, IsupCallState.AwaitingAnswer):
                return message.Copy(T.Answer);
            case (T.AddressComplete, IsupCallState.AwaitingAnswer):
                var progress = backward?.Status == CalledPartyStatus.SubscriberFree ? ProgressEvent.Alerting : ProgressEvent.Progress;
                return message.Copy(T.CallProgress).Set(P.EventInformation, new EventInformation { Event = progress });
            case (T.CallProgress, IsupCallState.Addressing):
                return AsAddressComplete(message, backward);
            default:
                return message.Copy();
        }
    }

    private static IsupMessage AsAddressComplete(IsupMessage progress, BackwardCallIndicators? backward)
    {
        var what = progress.Get(P.EventInformation)?.Event;
        var indicators = backward ?? IsupMessages.Backward(CalledPartyStatus.NoIndication);
        var status = what == ProgressEvent.Alerting ? CalledPartyStatus.SubscriberFree : indicators.Status;
        var message = progress.Copy(T.AddressComplete).Remove(P.EventInformation.Code)
            .Set(P.BackwardCallIndicators, indicators with { Status = status });
        var optional = message.Get(P.OptionalBackwardCallIndicators).GetValueOrDefault();
        return what == ProgressEvent.InBandInformation
            ? message.Set(P.OptionalBackwardCallIndicators, optional with { HasInBandInformation = true })
            : message;
    }

    private bool Transmit(Circuit circuit, CircuitCall call, IsupMessage message)
    {
        // A message that cannot be encoded must throw before anything changes.
        _ = message.ToArray();
        switch (message.Type)
        {
            case T.Release:
                clearing.Release(circuit, message);
                return true;
            case T.InformationRequest:
                incoming.RequestInformation(circuit, call, message);
                return true;
            case T.SubsequentAddress or T.SubsequentDirectoryNumber:
                if (!call.TryAddDigits(message))
                    return false;
                circuit.Timers.Start(Ss7Timer.T7);
                break;
            case T.Continuity:
                // A repeat attempt must not ask the far end to wait for this COT again.
                call.AwaitsContinuity = false;
                var connection = call.InitialAddress.Get(P.NatureOfConnection).GetValueOrDefault();
                call.InitialAddress =
                    call.InitialAddress.Copy().Set(P.NatureOfConnection, connection with { Continuity = ContinuityCheck.NotRequired });
                break;
        }

        relation.Send(circuit.Cic, message);
        return true;
    }

    private void Deliver(Circuit circuit, CircuitCall call, IsupMessage message)
    {
        // A far end that completes the call has disregarded our continuity check (8.2.1.8 a).
        if (call.State != IsupCallState.Addressing)
            relation.SetContinuity(circuit, ContinuityPhase.None);
        relation.Raise(IsupEventKind.CallMessage, call, message);

        // 8.2.9.6: the operator's exchange sends these two by itself.
        if (call.IsOutgoing && call.Intervention is Intervention.SubscriberBusy or Intervention.FalseAnswer)
            Send(call, new IsupMessage(call.Intervention == Intervention.SubscriberBusy ? T.Offer : T.ReRing));
    }

    // 8.2.1.6.2.
    private void Inform(Circuit circuit, CircuitCall call, IsupInformationRequest request)
    {
        call.HasBackwardMessage |= call.IsOutgoing;
        var number = call.IsOutgoing && request.WantsCallingNumber ? call.InitialAddress.Get(P.CallingPartyNumber) : null;
        var category = call.IsOutgoing && (request.WantsCategory || relation.Profile.AlwaysInformsOfCategory) ? call.Category : null;
        var response = new IsupInformationResponse
        {
            CallingNumber = number is not null ? CallingAddressResponse.Included
                : request.WantsCallingNumber ? CallingAddressResponse.NotAvailable
                : CallingAddressResponse.NotIncluded,
            HasCategory = category is not null,
        };
        relation.Send(
            circuit.Cic,
            new IsupMessage(T.Information).Set(P.InformationIndicators, response).Set(P.CallingPartyNumber, number)
                .Set(P.CallingPartyCategory, category));
    }

    // 8.2.1.8.
    private void OnContinuity(Circuit circuit, CircuitCall call, IsupMessage message)
    {
        if (message.Get(P.Continuity) != ContinuityResult.Successful)
        {
            continuity.AwaitRecheck(circuit);
            return;
        }

        circuit.Timers.Stop(Ss7Timer.T8);
        call.AwaitsContinuity = false;
        relation.SetContinuity(circuit, ContinuityPhase.None);
        incoming.Advance(circuit, call);
    }
}
