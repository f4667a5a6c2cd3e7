using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>The continuity check and its repetition (IFT-009 8.2.1.8; T24 to T27 and T36 of table 32).</summary>
internal sealed class ContinuityChecks(Relation relation, Clearing clearing, Resetting resetting)
{
    public void Request(Circuit circuit)
    {
        relation.Send(circuit.Cic, IsupMessageType.ContinuityCheckRequest);
        SendTone(circuit);
    }

    public void SendTone(Circuit circuit)
    {
        relation.SetContinuity(circuit, ContinuityPhase.SendingTone);
        circuit.Timers.Start(Ss7Timer.T24);
    }

    public void OnToneReturned(Circuit circuit)
    {
        if (circuit.Continuity != ContinuityPhase.SendingTone)
            return;

        circuit.Timers.Stop(Ss7Timer.T24);
        var report = Report(circuit, ContinuityResult.Successful);
        relation.SetContinuity(circuit, ContinuityPhase.None);
        if (circuit.Call is not null)
            relation.Send(circuit.Cic, report);
        else
            clearing.Release(circuit, CauseValue.NormalUnspecified);
    }

    /// <summary>Takes CCR or COT on a circuit without a call; false if it is unexpected.</summary>
    public bool Receive(Circuit circuit, IsupMessage message)
    {
        switch (message.Type, circuit.Continuity)
        {
            case (IsupMessageType.ContinuityCheckRequest, ContinuityPhase.AwaitingRecheckRequest or ContinuityPhase.Looped):
            case (IsupMessageType.ContinuityCheckRequest, _) when circuit.IsIdle:
                circuit.Timers.StopAll();
                circuit.Timers.Start(Ss7Timer.T36);
                relation.SetContinuity(circuit, ContinuityPhase.Looped);
                return true;
            case (IsupMessageType.Continuity, ContinuityPhase.Looped):
                if (message.Get(P.Continuity) == ContinuityResult.Failed)
                    AwaitRecheck(circuit);
                else
                    clearing.Drop(circuit);
                return true;
            default:
                return false;
        }
    }

    public void AwaitRecheck(Circuit circuit)
    {
        clearing.Drop(circuit);
        relation.SetContinuity(circuit, ContinuityPhase.AwaitingRecheckRequest);
        circuit.Timers.Start(Ss7Timer.T27);
    }

    public void OnTimeout(Circuit circuit, Ss7Timer timer)
    {
        if (timer == Ss7Timer.T24)
        {
            OnFailure(circuit);
        }
        else if (timer is Ss7Timer.T25 or Ss7Timer.T26)
        {
            Request(circuit);
        }
        else
        {
            relation.Alert(circuit.Cic, $"{timer} expired during a continuity recheck, so the circuit is reset (IFT-009 8.2.1.8)");
            resetting.Reset([circuit]);
        }
    }

    private void OnFailure(Circuit circuit)
    {
        bool wasForCall = circuit.Call is not null;
        relation.Send(circuit.Cic, Report(circuit, ContinuityResult.Failed));
        if (!wasForCall)
            relation.Alert(circuit.Cic, "the continuity check failed: the tone does not come back (IFT-009 8.2.1.8)");
        clearing.Drop(circuit);
        relation.SetContinuity(circuit, ContinuityPhase.AwaitingRetry);
        circuit.Timers.Start(wasForCall ? Ss7Timer.T25 : Ss7Timer.T26);
    }

    private IsupMessage Report(Circuit circuit, ContinuityResult result)
    {
        var report = new IsupMessage(IsupMessageType.Continuity) { Cic = circuit.Cic }.Set(P.Continuity, result);
        relation.Events.Enqueue(new IsupEvent(IsupEventKind.ContinuityChecked, circuit.Cic) { Message = report });
        return report;
    }
}
