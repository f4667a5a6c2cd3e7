using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Isup;

/// <summary>The reset of circuits and groups (IFT-009 8.2.10.3).</summary>
internal sealed class Resetting(Relation relation, Clearing clearing, Blocking blocking)
{
    /// <summary>Sends a GRS for each run of neighbouring circuits and an RSC for each that stands alone.</summary>
    public void Reset(IEnumerable<Circuit> circuits, bool isSlow = false)
    {
        List<Circuit> rest = [.. circuits.Where(circuit => circuit.Reset is null).OrderBy(circuit => circuit.Cic)];
        while (rest.Count > 0)
        {
            List<Circuit> run = [.. rest.TakeWhile((circuit, i) => i < RepeatedRequest.MaxGroup && circuit.Cic == rest[0].Cic + i)];
            rest.RemoveRange(0, run.Count);
            var request = new RepeatedRequest(relation, run.Count == 1 ? T.ResetCircuit : T.GroupReset, run);
            foreach (var circuit in run)
            {
                Wipe(circuit, isGroup: run.Count > 1);
                circuit.Reset = request;
            }

            request.Start(isSlow);
        }
    }

    /// <summary>8.2.10.3.1.</summary>
    public void OnReset(Circuit circuit)
    {
        Wipe(circuit, isGroup: false);
        AnnounceBlocks([circuit]);
        relation.Send(circuit.Cic, T.ReleaseComplete);
    }

    /// <summary>8.2.10.3.2.</summary>
    public void OnGroupReset(IsupMessage message)
    {
        int range = message.Get(P.RangeAndStatus)?.Range ?? 0;
        List<Circuit> circuits = [.. Enumerable.Range(message.Cic, range + 1).Select(relation.Find).OfType<Circuit>()];
        if (range is 0 or >= RepeatedRequest.MaxGroup || circuits.Count <= range)
        {
            relation.AlertAbout(message,
                "is discarded: its range is not valid or covers circuits that do not exist here (IFT-009 8.2.10.3.3)");
            return;
        }

        foreach (var circuit in circuits)
            Wipe(circuit, isGroup: true);
        blocking.AnnounceBlocked(circuits, BlockingReason.HardwareFailure);
        var blocked = circuits.Where(circuit => circuit.Maintenance.IsLocal).Select(circuit => circuit.Cic - message.Cic);
        relation.Send(message.Cic,
            new IsupMessage(T.GroupResetAcknowledgement).Set(P.RangeAndStatus, RangeAndStatus.Of((byte)range, blocked)));
    }

    /// <summary>RLC or GRA. One that answers nothing is ignored (8.2.10.3.3 ii).</summary>
    public void OnAcknowledgement(Circuit first, IsupMessage message)
    {
        var status = message.Type == T.GroupResetAcknowledgement ? message.Get(P.RangeAndStatus) : null;
        if (first.Reset is not { } request || !request.IsAnsweredBy(message) || status?.HasStatus == false)
            return;

        var circuits = Close(request);
        if (status is { } bits)
        {
            foreach (var circuit in circuits)
                blocking.SetRemote(circuit, BlockingReason.Maintenance, bits.Positions().Contains(circuit.Cic - first.Cic));
        }

        AnnounceBlocks(circuits);
    }

    /// <summary>Takes a circuit that the far end does not have out of use, until a message or a reset says otherwise.</summary>
    public void OnUnequipped(Circuit circuit)
    {
        if (circuit.IsUnequippedAtPeer && !circuit.AwaitsAcknowledgement && circuit.IsIdle)
            return;

        relation.Alert(circuit.Cic, "the far end has no such circuit: compare the circuit lists of both ends");
        clearing.Drop(circuit);
        circuit.IsUnequippedAtPeer = true;
        blocking.Forget(circuit, BlockingReason.Maintenance);
        blocking.Forget(circuit, BlockingReason.HardwareFailure);
        if (circuit.Reset is { } request)
            Reset(Close(request).Where(other => other != circuit));
    }

    private List<Circuit> Close(RepeatedRequest request)
    {
        List<Circuit> circuits = [.. request.Circuits];
        foreach (var circuit in circuits)
        {
            request.Remove(circuit);
            circuit.Reset = null;
            relation.Changed(circuit);
        }

        return circuits;
    }

    // A reset makes both ends forget the other's blocks, so each announces its own again.
    private void AnnounceBlocks(List<Circuit> circuits)
    {
        blocking.AnnounceBlocked(circuits, BlockingReason.Maintenance);
        blocking.AnnounceBlocked(circuits, BlockingReason.HardwareFailure);
    }

    // An RSC leaves a hardware block standing (8.2.9.2.2); a GRS lifts it (8.2.10.3.2 d).
    private void Wipe(Circuit circuit, bool isGroup)
    {
        clearing.Drop(circuit);
        circuit.IsUnequippedAtPeer = circuit.Maintenance.IsRemote = false;
        circuit.Hardware.IsRemote &= !isGroup;
        relation.Changed(circuit);
    }
}
