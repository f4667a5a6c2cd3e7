using static IsdnStack.Isup.Ss7Timer;
using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Isup;

/// <summary>
/// A blocking, unblocking or reset message that is repeated until it is acknowledged: on a short timer at first, and on a long one once
/// maintenance has been alerted (IFT-009 8.2.10.3, 8.2.10.4).
/// </summary>
internal sealed class RepeatedRequest
{
    public const int MaxGroup = 32;

    private readonly Relation _relation;
    private readonly TimerSet _timers;
    private readonly T _type;
    private readonly BlockingReason _reason;
    private readonly int _first;
    private readonly byte _range;
    private readonly (T Type, Ss7Timer Short, Ss7Timer Long) _answer;

    /// <param name="relation">Where it is sent.</param>
    /// <param name="type">The message.</param>
    /// <param name="circuits">Its circuits in ascending order.</param>
    /// <param name="reason">The supervision type of a CGB or CGU.</param>
    public RepeatedRequest(Relation relation, T type, List<Circuit> circuits, BlockingReason reason = default)
    {
        (_relation, _type, Circuits, _reason) = (relation, type, circuits, reason);
        _timers = new TimerSet(relation.Clockwork, OnTimeout);
        _first = circuits[0].Cic;

        // 7.3.27 has no range of zero.
        _range = (byte)Math.Max(1, circuits[^1].Cic - _first);
        _answer = type switch
        {
            T.Blocking => (T.BlockingAcknowledgement, T12, T13),
            T.Unblocking => (T.UnblockingAcknowledgement, T14, T15),
            T.ResetCircuit => (T.ReleaseComplete, T16, T17),
            T.GroupBlocking => (T.GroupBlockingAcknowledgement, T18, T19),
            T.GroupUnblocking => (T.GroupUnblockingAcknowledgement, T20, T21),
            _ => (T.GroupResetAcknowledgement, T22, T23),
        };
    }

    /// <summary>The circuits that it still speaks for.</summary>
    public List<Circuit> Circuits { get; }

    private bool IsGroup => _type is T.GroupBlocking or T.GroupUnblocking or T.GroupReset;

    public void Start(bool isSlow = false)
    {
        Transmit();
        _timers.Start(_answer.Long);
        if (!isSlow)
            _timers.Start(_answer.Short);
    }

    /// <summary>Begins again if it has fallen back to the long timer.</summary>
    public void Hasten()
    {
        if (!_timers.IsRunning(_answer.Short))
            Start();
    }

    /// <summary>8.2.9.2.2, 8.2.10.3.2: a group acknowledgement repeats the circuit, the range and the type.</summary>
    public bool IsAnsweredBy(IsupMessage message) =>
        message.Type == _answer.Type && message.Cic == _first
        && (!IsGroup || (message.Get(P.RangeAndStatus)?.Range == _range && message.Get(P.SupervisionType).GetValueOrDefault() == _reason));

    public void Remove(Circuit circuit)
    {
        Circuits.Remove(circuit);
        if (Circuits.Count == 0)
            _timers.StopAll();
    }

    private void OnTimeout(Ss7Timer timer)
    {
        if (timer == _answer.Long)
        {
            _timers.Stop(_answer.Short);
            _relation.Alert(_first,
                $"{_relation.Profile.AbbreviationOf(_type)} is still not acknowledged after {timer} (IFT-009 8.2.10.3, 8.2.10.4)");
        }

        Transmit();
        _timers.Start(timer);
    }

    private void Transmit()
    {
        var message = new IsupMessage(_type);
        if (_type == T.GroupReset)
            message.Set(P.RangeAndStatus, new RangeAndStatus(_range));
        else if (IsGroup)
            message.Set(P.SupervisionType, _reason).Set(P.RangeAndStatus, RangeAndStatus.Of(_range, Circuits.Select(c => c.Cic - _first)));
        _relation.Send(_first, message);
    }
}
