using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>Takes an IAM, and holds the call until it can be offered (IFT-009 8.2.1.1.3, 8.2.1.2.3).</summary>
internal sealed class IncomingSetup(Relation relation, Clearing clearing, Blocking blocking, Compatibility compatibility)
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
        bool isTestCall = message.Get(P.CallingPartyCategory) == CallingPartyCategory.TestCall;
        if (blocking.Admits(circuit, isTestCall) && compatibility.Admits(circuit, message))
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
        circuit.Timers.Stop(Ss7Timer.T11, Ss7Timer.T35);
        Advance(circuit, call);
    }

    /// <summary>8.2.1.6.2.</summary>
    public void RequestInformation(Circuit circuit, CircuitCall call, IsupMessage request)
    {
        relation.Send(circuit.Cic, request);
        call.AwaitedInformation = request.Get(P.InformationRequestIndicators);
        call.HasBackwardMessage = true;
        circuit.Timers.Start(Ss7Timer.T33);
    }

    /// <summary>8.2.1.6.3. What was not asked for is discarded.</summary>
    public void OnInformation(Circuit circuit, CircuitCall call, IsupMessage message)
    {
        circuit.Timers.Stop(Ss7Timer.T33);
        if (call.AwaitedInformation is { WantsCallingNumber: false })
            message.Remove(P.CallingPartyNumber.Code);
        if (call.AwaitedInformation is { WantsCategory: false })
            message.Remove(P.CallingPartyCategory.Code);

        call.AwaitedInformation = null;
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

    /// <summary>Offers the call once nothing holds it back, and times what comes next from the last digit (table 32).</summary>
    public void Advance(Circuit circuit, CircuitCall call)
    {
        var dialled = call.Dialled;
        if (dialled.Number.Length < relation.Options.MinimumDigits)
        {
            // 8.2.2.5.
            if (dialled.EndsWithStop)
                clearing.Release(circuit, CauseValue.InvalidNumberFormat);
            else
                circuit.Timers.StartIfStopped(Ss7Timer.T35);
            return;
        }

        circuit.Timers.Stop(Ss7Timer.T35, Ss7Timer.T10);
        circuit.Timers.StartIfStopped(Ss7Timer.T11);
        if (!call.IsKnownToApplication && (call.AwaitsContinuity || call.AwaitedInformation is not null))
            return;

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
            var request = new IsupInformationRequest { WantsCallingNumber = true, WantsCategory = true };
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
