using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>Takes an IAM, and holds the call until it can be offered (IFT-009 8.2.1.1.3, 8.2.1.2.3).</summary>
internal sealed class IncomingSetup(Relation relation, Clearing clearing, Blocking blocking)
{
    /// <summary>False if the IAM is unexpected.</summary>
    public bool OnInitialAddress(Circuit circuit, IsupMessage message)
    {
        if (circuit.Reset is not null || circuit.Release is not null)
            return false;
        if (circuit.Call is { } existing)
        {
            if (!existing.IsOutgoing || existing.HasBackwardMessage)
                return false;

            // 8.2.10.1.4: the controlling exchange keeps its call and ignores the other.
            existing.WonDualSeizure = relation.Controls(circuit);
            if (existing.WonDualSeizure)
                return true;
        }

        if (!circuit.IsIdle)
            clearing.Drop(circuit);
        if (blocking.Admits(circuit, message.Get(P.CallingPartyCategory) == CallingPartyCategory.TestCall))
            Seize(circuit, message);
        return true;
    }

    public void OnDigits(Circuit circuit, CircuitCall call, IsupMessage message)
    {
        if (!call.TryAddDigits(message))
        {
            clearing.Release(circuit, CauseValue.InvalidNumberFormat);
            return;
        }

        relation.Raise(IsupEventKind.CallMessage, call, message);
        Advance(circuit, call);
    }

    /// <summary>8.2.1.6.2.</summary>
    public void RequestInformation(Circuit circuit, CircuitCall call, IsupMessage request)
    {
        relation.Send(circuit.Cic, request);
        call.AwaitsInformation = call.HasBackwardMessage = true;
        circuit.Timers.Start(Ss7Timer.T33);
    }

    /// <summary>8.2.1.6.3.</summary>
    public void OnInformation(Circuit circuit, CircuitCall call, IsupMessage message)
    {
        circuit.Timers.Stop(Ss7Timer.T33);
        call.AwaitsInformation = false;
        call.InitialAddress = call.InitialAddress.Copy()
            .Set(P.CallingPartyNumber, message.Get(P.CallingPartyNumber) ?? call.InitialAddress.Get(P.CallingPartyNumber))
            .Set(P.CallingPartyCategory, message.Get(P.CallingPartyCategory) ?? call.Category);
        relation.Raise(IsupEventKind.CallMessage, call, message);
        if (call.IsKnownToApplication)
            return;

        if (LacksCallingNumber(call))
            clearing.Release(circuit, CauseValue.NormalUnspecified);
        else
            Advance(circuit, call);
    }

    /// <summary>Offers the call once nothing holds it back, and times the wait for what comes next.</summary>
    public void Advance(Circuit circuit, CircuitCall call)
    {
        var dialled = call.Dialled;
        if (dialled.Number.Length < relation.Options.MinimumDigits)
        {
            // 8.2.2.5.
            if (dialled.EndsWithStop)
                clearing.Release(circuit, CauseValue.InvalidNumberFormat);
            else
                circuit.Timers.Start(Ss7Timer.T35);
            return;
        }

        circuit.Timers.Stop(Ss7Timer.T35, Ss7Timer.T10);
        if (!call.IsKnownToApplication && (call.AwaitsContinuity || call.AwaitsInformation))
            return;

        circuit.Timers.Start(Ss7Timer.T11);
        if (!dialled.EndsWithStop)
            circuit.Timers.Start(Ss7Timer.T10);
        if (call.IsKnownToApplication)
            return;

        call.IsKnownToApplication = true;
        relation.Raise(IsupEventKind.CallOffered, call, call.InitialAddress);
        call.Reassembler?.DeliverHeld();
    }

    private void Seize(Circuit circuit, IsupMessage message)
    {
        var call = new CircuitCall(message, isOutgoing: false) { Circuit = circuit, Cic = circuit.Cic };
        circuit.Call = call;
        if (ValueScreening.RefusalOf(message, relation.Profile) is { } refusal)
        {
            clearing.Release(circuit, refusal);
            return;
        }

        call.OwesDiscardNotice = !relation.Options.SupportsUserToUser && message.Has(P.UserToUserInformation);
        if (call.OwesDiscardNotice)
            message.Remove(P.UserToUserInformation.Code);

        AwaitContinuity(circuit, call, message.Get(P.NatureOfConnection)?.Continuity);
        if (LacksCallingNumber(call))
        {
            var request = new InformationRequest { WantsCallingNumber = true, WantsCategory = true };
            RequestInformation(circuit, call,
                new IsupMessage(IsupMessageType.InformationRequest).Set(P.InformationRequestIndicators, request));
        }

        Advance(circuit, call);
    }

    // 8.2.1.8.
    private void AwaitContinuity(Circuit circuit, CircuitCall call, ContinuityCheck? check)
    {
        call.AwaitsContinuity = check is ContinuityCheck.RequiredOnThisCircuit or ContinuityCheck.PerformedOnPreviousCircuit;
        if (call.AwaitsContinuity)
            circuit.Timers.Start(Ss7Timer.T8);
        if (check == ContinuityCheck.RequiredOnThisCircuit)
            relation.SetContinuity(circuit, ContinuityPhase.Looped);
    }

    // The note to 7.3.8 excuses international calls.
    private bool LacksCallingNumber(CircuitCall call) =>
        relation.Options.RequiresCallingNumber
        && call.InitialAddress.Get(P.ForwardCallIndicators)?.IsInternational != true
        && call.InitialAddress.Get(P.CallingPartyNumber) is not { IsIncomplete: false, Digits.Length: > 0 };
}
