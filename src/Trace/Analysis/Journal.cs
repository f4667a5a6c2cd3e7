using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>A call that is being followed.</summary>
internal abstract class OpenCall
{
    protected OpenCall(TraceCall record) => (Record, Node) = (record, new(this));

    public TraceCall Record { get; }

    public LinkedListNode<OpenCall> Node { get; }

    /// <summary>Called once, when the call ends or is given up.</summary>
    public abstract void Forget();
}

/// <summary>Something that waits for an answer.</summary>
internal interface IWaiter
{
    void OnOverdue();
}

/// <summary>What the followers of links and calls share: the trace's clock, the open calls, and the results not yet published.</summary>
internal sealed class Journal
{
    /// <summary>Beyond this many open calls, the oldest is given up.</summary>
    public const int MaxOpenCalls = 16_384;

    private readonly TimerQueue<IWaiter> _timers = new();
    private readonly LinkedList<OpenCall> _open = [];
    private Instant _earliest = Instant.Never;
    private long _calls;

    public Queue<Finding> Findings { get; } = new();

    public Queue<TraceCall> EndedCalls { get; } = new();

    /// <summary>Set when either queue is added to.</summary>
    public bool HasNews { get; set; }

    /// <summary>The latest time in the trace, in UTC ticks.</summary>
    public Instant Now { get; private set; }

    /// <summary>Returns whether anything fell due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Advance(Instant now)
    {
        Now = now;
        if (now < _earliest)
            return false;

        Expire();
        return true;
    }

    public void Await(QueuedTimer<IWaiter> timer, TraceMessage request, TimeSpan limit)
    {
        _timers.Start(timer, request.Frame.UtcTicks == 0 ? Instant.Never : new Instant(request.Frame.UtcTicks) + limit);
        _earliest = Instant.Min(_earliest, timer.Deadline);
    }

    public void Stop(QueuedTimer<IWaiter> timer) => _timers.Stop(timer);

    public TraceCall NewCall(TraceMessage first) => new(++_calls, first);

    public T Open<T>(T call)
        where T : OpenCall
    {
        if (_open.Count == MaxOpenCalls)
            End(_open.First!.Value);
        _open.AddLast(call.Node);
        return call;
    }

    public void End(OpenCall call)
    {
        if (call.Record.HasEnded)
            return;

        call.Record.HasEnded = true;
        _open.Remove(call.Node);
        call.Forget();
        EndedCalls.Enqueue(call.Record);
        HasNews = true;
    }

    public void EndAll()
    {
        while (_open.First is { } first)
            End(first.Value);
    }

    public void Report(FindingKind kind, TraceMessage message, string text, string clause)
    {
        var finding = new Finding(kind, string.Concat(text[..1].ToUpperInvariant(), text.AsSpan(1)), clause)
        {
            Frame = message.Frame.Number,
            Time = message.Frame.Time,
            Link = message.Frame.Link,
            Call = message.Call,
        };
        message.Call?.Add(finding);
        Findings.Enqueue(finding);
        HasNews = true;
    }

    /// <summary>The decoders end each problem with its clause in brackets.</summary>
    public void ReportMalformed(TraceMessage message)
    {
        string problem = message.Problems[0].TrimEnd('.');
        int bracket = problem.EndsWith(')') ? problem.LastIndexOf(" (", StringComparison.Ordinal) : -1;
        string text = bracket < 0 ? problem : problem[..bracket], clause = bracket < 0 ? "" : problem[(bracket + 2)..^1];
        Report(FindingKind.Malformed, message, $"{Words.Sender(message)} sent a faulty {message.Name ?? "frame"}. {text}.", clause);
    }

    private void Expire()
    {
        while (_timers.TryTakeExpired(Now, out var waiter))
            waiter.OnOverdue();
        _earliest = _timers.NextDeadline;
    }
}
