using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>The ways in which a call leaves its circuit (IFT-009 8.2.3).</summary>
internal sealed class Clearing(Relation relation)
{
    private long _circuitsFreed;

    /// <summary>Calls that wait for a repeat attempt, which is made once the message that displaced them is fully handled.</summary>
    public Queue<CircuitCall> Displaced { get; } = new();

    public IsupCongestionLevel OwnCongestion { get; set; }

    public void Release(Circuit circuit, CauseValue cause) => Release(circuit, relation.OwnCause(cause));

    public void Release(Circuit circuit, CauseIndicators cause) =>
        Release(circuit, new IsupMessage(IsupMessageType.Release).Set(P.Cause, cause));

    public void Release(Circuit circuit, IsupMessage release)
    {
        // 8.2.12: the level is this exchange's own, never one passed on from another.
        release.Remove(P.AutomaticCongestionLevel.Code);
        var marked = OwnCongestion == IsupCongestionLevel.None ? null : release.Copy().Set(P.AutomaticCongestionLevel, OwnCongestion);
        if (marked?.Length <= IsupMessage.MaxLength)
            release = marked;

        relation.Send(circuit.Cic, release);
        Quieten(circuit);
        circuit.Release = release;
        circuit.Timers.Start(Ss7Timer.T1);
        circuit.Timers.Start(Ss7Timer.T5);
        if (circuit.Call is { } call)
        {
            call.State = IsupCallState.Releasing;
            call.Cause = release.Get(P.Cause);
            relation.Raise(IsupEventKind.CallReleasing, call, release);
        }
    }

    /// <summary>8.2.10.6: T1 expired.</summary>
    public void Repeat(Circuit circuit)
    {
        relation.Send(circuit.Cic, circuit.Release!);
        circuit.Timers.Start(Ss7Timer.T1);
    }

    public void OnRelease(Circuit circuit, IsupMessage release)
    {
        relation.Send(circuit.Cic, IsupMessageType.ReleaseComplete);

        // 8.2.3.1 e: when releases cross, the circuit waits for the RLC to ours.
        if (circuit.Release is null && !circuit.IsIdle)
            Free(circuit, release.Get(P.Cause) ?? relation.OwnCause(CauseValue.NormalUnspecified), release);
    }

    public void OnReleaseComplete(Circuit circuit)
    {
        if (circuit.Release is not null)
        {
            Free(circuit, default);
        }
        else if (circuit.Call is not null)
        {
            relation.Alert(circuit.Cic, "RLC arrived for a call that was not released, so it is released now (IFT-009 8.2.10.5.1 c)");
            Release(circuit, CauseValue.ProtocolError);
        }
    }

    /// <summary>Takes an outgoing call that has had no backward message off its circuit, for a repeat attempt (8.2.9.1).</summary>
    public bool Displace(Circuit circuit)
    {
        if (circuit.Call is not { IsOutgoing: true, State: IsupCallState.Addressing, HasBackwardMessage: false } call)
            return false;

        Quieten(circuit);
        (circuit.Call, call.Circuit) = (null, null);
        Displaced.Enqueue(call);
        return true;
    }

    /// <summary>Makes a circuit idle without a release message. Its call is tried again if it may be, and ends if not.</summary>
    public void Drop(Circuit circuit)
    {
        Displace(circuit);
        Free(circuit, relation.OwnCause(CauseValue.TemporaryFailure));
    }

    public void End(CircuitCall call, CauseIndicators cause, IsupMessage? release = null)
    {
        call.Circuit = null;
        call.State = IsupCallState.Ended;
        call.Cause ??= cause;
        relation.Raise(IsupEventKind.CallEnded, call, release);
    }

    public void Free(Circuit circuit, CauseIndicators cause, IsupMessage? release = null)
    {
        Quieten(circuit);
        circuit.Release = null;
        circuit.FreedAt = ++_circuitsFreed;
        if (circuit.Call is { } call)
            End(call, cause, release);
        circuit.Call = null;
    }

    private void Quieten(Circuit circuit)
    {
        circuit.Timers.StopAll();
        circuit.RemoteSuspension.StopAll();
        circuit.Call?.Reassembler?.Abandon();
        relation.SetContinuity(circuit, ContinuityPhase.None);
    }
}
