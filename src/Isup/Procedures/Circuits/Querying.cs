using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>
/// The circuit group query (IFT-009 8.2.9.3). Where the answer differs from the state here, the two are brought together.
/// </summary>
internal sealed class Querying(Relation relation, Blocking blocking, Resetting resetting)
{
    private readonly Dictionary<(int First, int Range), TimerSet> _open = [];

    public void Query(int first, byte range)
    {
        relation.Send(first, new IsupMessage(IsupMessageType.GroupQuery).Set(P.RangeAndStatus, new RangeAndStatus(range)));
        if (!_open.TryGetValue((first, range), out var timers))
            _open[(first, range)] = timers = new TimerSet(relation.Clockwork, _ => OnTimeout(first, range));
        timers.Start(Ss7Timer.T28);
    }

    public void OnQuery(IsupMessage message)
    {
        if (message.Get(P.RangeAndStatus) is not { Range: < RepeatedRequest.MaxGroup and var range })
        {
            relation.AlertAbout(message, "is discarded: its range is not valid (IFT-009 8.2.9.3.1)");
            return;
        }

        CircuitState[] states =
            [.. Enumerable.Range(message.Cic, range + 1).Select(cic => relation.Find(cic)?.State ?? new(CircuitUse.Unequipped))];
        relation.Send(
            message.Cic,
            new IsupMessage(IsupMessageType.GroupQueryResponse).Set(P.RangeAndStatus, new RangeAndStatus(range))
                .Set(P.CircuitStates, states));
    }

    public void OnResponse(IsupMessage message)
    {
        if (message.Get(P.RangeAndStatus) is not { } range || message.Get(P.CircuitStates) is not { } states
            || states.Length != range.Range + 1 || !_open.Remove((message.Cic, range.Range), out var timers))
        {
            return;
        }

        timers.StopAll();
        for (int i = 0; i < states.Length; i++)
        {
            if (relation.Find(message.Cic + i) is { Use: not CircuitUse.Transient } circuit && states.Span[i].Use != CircuitUse.Transient)
                Reconcile(circuit, states.Span[i]);
        }

        relation.Events.Enqueue(new IsupEvent(IsupEventKind.QueryEnded, message.Cic) { Message = message });
    }

    private void OnTimeout(int first, byte range)
    {
        _open.Remove((first, range));
        relation.Alert(first, "CQM is not answered after T28 (IFT-009 8.2.9.3.2)");
        relation.Events.Enqueue(new IsupEvent(IsupEventKind.QueryEnded, first));
    }

    private void Reconcile(Circuit circuit, CircuitState theirs)
    {
        if (theirs.Use == CircuitUse.Unequipped)
        {
            resetting.OnUnequipped(circuit);
            return;
        }

        var expected = circuit.Use switch
        {
            CircuitUse.IncomingBusy => CircuitUse.OutgoingBusy,
            CircuitUse.OutgoingBusy => CircuitUse.IncomingBusy,
            _ => CircuitUse.Idle,
        };
        circuit.IsUnequippedAtPeer = false;
        Reconcile(circuit, BlockingReason.Maintenance, theirs.Maintenance);
        Reconcile(circuit, BlockingReason.HardwareFailure, theirs.Hardware);
        if (theirs.Use != expected)
        {
            relation.Alert(circuit.Cic, "the two ends disagree about the call on this circuit, so it is reset");
            resetting.Reset([circuit]);
        }
    }

    private void Reconcile(Circuit circuit, BlockingReason reason, BlockedEnds theirs)
    {
        blocking.SetRemote(circuit, reason, theirs.HasFlag(BlockedEnds.Local));
        if (theirs.HasFlag(BlockedEnds.Remote) != circuit.Blocking(reason).IsLocal)
            blocking.Announce([circuit], reason);
    }
}
