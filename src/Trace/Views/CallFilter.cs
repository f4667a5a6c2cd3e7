using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>Which calls to show. Each criterion that is set must hold.</summary>
internal sealed record CallCriteria
{
    /// <summary>A call reference or a circuit.</summary>
    public int? Call { get; init; }

    /// <summary>Digits that the calling or the called number holds.</summary>
    public string? Number { get; init; }

    public int? Channel { get; init; }

    public CauseValue? Cause { get; init; }

    public bool IsEmpty => this == new CallCriteria();
}

/// <summary>
/// Passes on the whole of each call that matches. A cause comes only at the end of a call, so its earlier messages are held back.
/// </summary>
/// <param name="criteria">What to match.</param>
/// <param name="next">Gets what matches.</param>
/// <param name="window">How many items may wait behind an undecided one, so that the trace's order is kept.</param>
internal sealed class CallFilter(CallCriteria criteria, TraceView next, int window) : TraceView
{
    private const int MaxHeldForCall = 1000;

    private readonly Queue<(object Item, Verdict Verdict)> _queue = new();
    private readonly Dictionary<TraceCall, Verdict> _verdicts = [];
    private (long Frame, Verdict? Verdict) _lastWithoutCall;

    [Flags]
    private enum Met
    {
        Call = 1,
        Number = 2,
        Channel = 4,
        Cause = 8,
        All = 15,
    }

    public long Matches { get; private set; }

    public override void Show(TraceMessage message)
    {
        var verdict = message.Call is { } call ? VerdictOf(call) : new Verdict { IsFinal = true };
        verdict.Met |= Test(message);
        if (message.Call is null)
            _lastWithoutCall = (message.Frame.Number, verdict);
        if (verdict.Met == Met.All || (message.Call is not null && verdict.Met.HasFlag(Met.Call)))
            Enqueue(message.Copy(), verdict);
    }

    public override void Show(Finding finding)
    {
        var verdict = finding.Call is { } call ? VerdictOf(call)
            : finding.Frame == _lastWithoutCall.Frame ? _lastWithoutCall.Verdict
            : null;
        if (verdict?.Met.HasFlag(Met.Call) == true)
            Enqueue(finding, verdict);
    }

    public override void Show(TraceCall endedCall)
    {
        if (!_verdicts.Remove(endedCall, out var verdict))
            return;
        verdict.IsFinal = true;
        Enqueue(endedCall, verdict);
    }

    public override void Finish()
    {
        Release(0);
        next.Finish();
    }

    private Verdict VerdictOf(TraceCall call) => _verdicts.TryGetValue(call, out var verdict) ? verdict : _verdicts[call] = new Verdict();

    private Met Test(TraceMessage message)
    {
        bool Holds(string? digits) => digits?.Contains(criteria.Number!, StringComparison.Ordinal) == true;

        return (criteria.Call is null || criteria.Call == (message.CallReference ?? message.Cic) ? Met.Call : 0)
            | (criteria.Number is null || Holds(message.Calling) || Holds(message.Called) || Holds(message.Call?.Called) ? Met.Number : 0)
            | (criteria.Channel is not { } channel || message.Channels.Contains(channel) ? Met.Channel : 0)
            | (criteria.Cause is null || criteria.Cause == message.Cause ? Met.Cause : 0);
    }

    private void Enqueue(object item, Verdict verdict)
    {
        _queue.Enqueue((item, verdict));
        Release(window);
    }

    private void Release(int limit)
    {
        while (_queue.TryPeek(out var head) && (head.Verdict.Met == Met.All || head.Verdict.IsFinal || _queue.Count > limit))
        {
            var (item, verdict) = _queue.Dequeue();
            if (verdict.Met == Met.All)
            {
                verdict.Held?.ForEach(Pass);
                verdict.Held = null;
                Pass(item);
            }
            else if (!verdict.IsFinal && (verdict.Held ??= []).Count < MaxHeldForCall)
            {
                verdict.Held.Add(item);
            }
        }
    }

    private void Pass(object item)
    {
        Matches++;
        if (item is TraceMessage message)
            next.Show(message);
        else if (item is Finding finding)
            next.Show(finding);
        else
            next.Show((TraceCall)item);
    }

    private sealed class Verdict
    {
        public Met Met { get; set; }

        public bool IsFinal { get; set; }

        public List<object>? Held { get; set; }
    }
}
