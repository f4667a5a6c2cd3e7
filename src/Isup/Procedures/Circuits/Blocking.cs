using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Isup;

/// <summary>Blocking and unblocking of circuits and groups (IFT-009 8.2.9.2).</summary>
internal sealed class Blocking(Relation relation, Clearing clearing)
{
    public void Set(IReadOnlyList<Circuit> circuits, BlockingReason reason, bool isBlocked)
    {
        foreach (var circuit in circuits)
        {
            var state = circuit.Blocking(reason);
            (state.IsLifting, state.IsLocal) = (!isBlocked && (state.IsLocal || state.IsLifting), isBlocked);
            if (isBlocked && reason == BlockingReason.HardwareFailure)
                clearing.Drop(circuit);
        }

        Announce(circuits, reason);
    }

    /// <summary>Tells the far end again of the circuits that are blocked here, as after a reset.</summary>
    public void AnnounceBlocked(IEnumerable<Circuit> circuits, BlockingReason reason) =>
        Announce([.. circuits.Where(circuit => circuit.Blocking(reason).IsLocal)], reason);

    /// <summary>Tells the far end the local state of these circuits, in as few messages as possible.</summary>
    public void Announce(IReadOnlyList<Circuit> circuits, BlockingReason reason)
    {
        foreach (var alike in circuits.OrderBy(circuit => circuit.Cic).GroupBy(circuit => circuit.Blocking(reason).IsLocal))
        {
            List<Circuit> rest = [.. alike];
            while (rest.Count > 0)
            {
                List<Circuit> group = [.. rest.TakeWhile(circuit => circuit.Cic - rest[0].Cic < RepeatedRequest.MaxGroup)];
                rest.RemoveRange(0, group.Count);
                Request(group, reason, isBlocked: alike.Key);
            }
        }
    }

    /// <summary>Whether an IAM may take the circuit (8.2.9.2.1, 8.2.9.2.3 xiv). If not, the far end is reminded of the block.</summary>
    public bool Admits(Circuit circuit, bool isTestCall)
    {
        if (circuit.Hardware.IsLocal || (circuit.Maintenance.IsLocal && !isTestCall))
        {
            var reason = circuit.Hardware.IsLocal ? BlockingReason.HardwareFailure : BlockingReason.Maintenance;
            Announce([circuit], reason);
            return false;
        }

        if (!isTestCall)
        {
            SetRemote(circuit, BlockingReason.Maintenance, false);
            SetRemote(circuit, BlockingReason.HardwareFailure, false);
        }

        return true;
    }

    /// <summary>BLO, UBL, CGB or CGU.</summary>
    public void OnRequest(IsupMessage message)
    {
        if (Read(message) is not (var circuits, var reason))
            return;

        var acknowledgement = new IsupMessage(AcknowledgementOf(message.Type));
        if (message.Get(P.RangeAndStatus) is { } range)
        {
            // 8.2.9.2.3 iii: circuits that do not exist here are not acknowledged.
            acknowledgement.Set(P.SupervisionType, reason)
                .Set(P.RangeAndStatus, RangeAndStatus.Of(range.Range, circuits.Select(circuit => circuit.Cic - message.Cic)));
        }

        relation.Send(message.Cic, acknowledgement);
        foreach (var circuit in circuits)
            SetRemote(circuit, reason, message.Type is T.Blocking or T.GroupBlocking);
    }

    /// <summary>BLA, UBA, CGBA or CGUA.</summary>
    public void OnAcknowledgement(IsupMessage message)
    {
        if (Read(message) is not (var circuits, var reason))
            return;

        var answered = relation.Circuits.Select(circuit => circuit.Blocking(reason).Request).OfType<RepeatedRequest>()
            .Where(request => request.IsAnsweredBy(message)).Distinct().ToList();
        bool saysBlocked = message.Type is T.BlockingAcknowledgement or T.GroupBlockingAcknowledgement;
        List<Circuit> contradicted = [];
        foreach (var circuit in circuits)
        {
            var state = circuit.Blocking(reason);
            if (state.Request is null && state.IsLocal != saysBlocked)
                contradicted.Add(circuit);
            else if (state.Request is not null && answered.Contains(state.Request))
                Forget(circuit, reason);
        }

        if (answered.Any(request => request.Circuits.Count > 0))
            relation.AlertAbout(message, "leaves some circuits unacknowledged (IFT-009 8.2.9.2.3 iv)");
        if (contradicted.Count == 0)
            return;

        relation.AlertAbout(message, "contradicts the state here, which is sent again (IFT-009 8.2.9.2.3)");
        Announce(contradicted, reason);
    }

    public void SetRemote(Circuit circuit, BlockingReason reason, bool isBlocked)
    {
        if (isBlocked && reason == BlockingReason.HardwareFailure)
            clearing.Drop(circuit);
        else if (isBlocked && circuit.Call?.Category != CallingPartyCategory.TestCall && clearing.Displace(circuit))
            clearing.Release(circuit, CauseValue.NormalUnspecified);

        if (circuit.Blocking(reason).IsRemote == isBlocked)
            return;
        circuit.Blocking(reason).IsRemote = isBlocked;
        relation.Changed(circuit);
    }

    /// <summary>Stops waiting for an acknowledgement.</summary>
    public void Forget(Circuit circuit, BlockingReason reason)
    {
        circuit.Blocking(reason).IsLifting = false;
        Await(circuit, reason, request: null);
    }

    private static T AcknowledgementOf(T request) => request switch
    {
        T.Blocking => T.BlockingAcknowledgement,
        T.Unblocking => T.UnblockingAcknowledgement,
        T.GroupBlocking => T.GroupBlockingAcknowledgement,
        _ => T.GroupUnblockingAcknowledgement,
    };

    private void Request(List<Circuit> group, BlockingReason reason, bool isBlocked)
    {
        // Only group messages can say "hardware failure".
        var type = group.Count == 1 && reason == BlockingReason.Maintenance
            ? (isBlocked ? T.Blocking : T.Unblocking)
            : (isBlocked ? T.GroupBlocking : T.GroupUnblocking);
        var request = new RepeatedRequest(relation, type, group, reason);
        foreach (var circuit in group)
            Await(circuit, reason, request);
        request.Start();
    }

    private void Await(Circuit circuit, BlockingReason reason, RepeatedRequest? request)
    {
        circuit.Blocking(reason).Request?.Remove(circuit);
        circuit.Blocking(reason).Request = request;
        relation.Changed(circuit);
    }

    /// <summary>The circuits that a message names and that exist here; null if it must be discarded (8.2.9.2.3 ix, table 2).</summary>
    private (List<Circuit> Circuits, BlockingReason Reason)? Read(IsupMessage message)
    {
        if (!message.Has(P.RangeAndStatus))
            return ([relation.Find(message.Cic)!], BlockingReason.Maintenance);

        if (message.Get(P.RangeAndStatus) is { Range: > 0, HasStatus: true } range && range.Positions().Count() <= RepeatedRequest.MaxGroup
            && message.Get(P.SupervisionType) is { } reason && Enum.IsDefined(reason))
        {
            return ([.. range.Positions().Select(position => relation.Find(message.Cic + position)).OfType<Circuit>()], reason);
        }

        relation.AlertAbout(message, "is discarded: its type, range or status is not valid (IFT-009 7.3.27)");
        return null;
    }
}
