using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>
/// Follows both ends' states from the frames of a trace alone, in bounded memory. It reports an absence only where the trace
/// would have shown what is absent, so one that starts in mid-call or holds one direction gives no false finding. Not thread-safe.
/// </summary>
public sealed class TraceAnalyzer
{
    private const int MaxLinks = 4096;

    private readonly Journal _journal = new();
    private readonly Dictionary<string, TraceLink> _links = [];
    private readonly SwitchType? _switch;
    private readonly Side? _localSide;
    private readonly IsupCalls _isup;
    private TraceLink? _lastLink;
    private TraceMessage? _spare;
    private long _count;

    /// <summary>Starts on a trace.</summary>
    /// <param name="switchType">The switch type; without it, what any of them allows is accepted.</param>
    /// <param name="localSide">The side of the equipment that made the trace, if the frames do not show it.</param>
    public TraceAnalyzer(SwitchType? switchType = null, Side? localSide = null) =>
        (_switch, _localSide, _isup) = (switchType, localSide, new IsupCalls(_journal));

    /// <summary>A frame has been read. The findings that it shows follow. <see cref="TraceMessage.Copy"/> keeps it.</summary>
    public event Action<TraceMessage>? MessageRead;

    /// <summary>Something went wrong.</summary>
    public event Action<Finding>? Found;

    /// <summary>A call is over, or the trace is.</summary>
    public event Action<TraceCall>? CallEnded;

    /// <summary>Set if no listener keeps a message. That of an RR, as half of all frames are, then serves the next frame too.</summary>
    internal bool ReusesMessages { get; init; }

    /// <summary>Takes the next frame.</summary>
    public void Add(in TraceFrame frame)
    {
        if (frame.UtcTicks != 0 && _journal.Advance(new Instant(frame.UtcTicks)))
            Publish();

        _count++;
        var link = _lastLink is { } last && last.Name == frame.Link ? last : LinkOf(frame.Link);
        var message = _spare?.StartOver(frame) ?? new TraceMessage(frame, _switch);
        if (frame.Number == 0)
            Number(message);
        link.LastUse = _count;
        link.Add(message);
        if (message.Protocol >= TraceLayer.Isup && !message.IsRetransmission)
            _isup.Add(message);
        if (message.IsMalformed && !message.IsRetransmission)
            _journal.ReportMalformed(message);

        MessageRead?.Invoke(message);
        _spare = ReusesMessages && message is { IsRoutine: true, Protocol: TraceLayer.Lapd } ? message : null;
        if (_journal.HasNews)
            Publish();
    }

    /// <summary>Lets time pass without a frame, so that a live view reports an answer that does not come.</summary>
    public void Advance(DateTimeOffset now)
    {
        _journal.Advance(new Instant(now.UtcTicks));
        Publish();
    }

    /// <summary>Ends the trace, and with it the calls that are still open.</summary>
    public void Finish()
    {
        foreach (var link in _links.Values)
            link.Finish();
        _journal.EndAll();
        Publish();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Number(TraceMessage message) => message.Reframe(message.Frame with { Number = _count });

    private TraceLink LinkOf(string? name)
    {
        if (_links.TryGetValue(name ?? "", out _lastLink))
            return _lastLink;

        if (_links.Count >= MaxLinks)
        {
            // H.323 has a connection for each call, so a link with a call on it is kept longest.
            foreach (var old in _links.Values.OrderBy(link => (link.HasCalls, link.LastUse)).Take(MaxLinks / 2).ToList())
                _links.Remove(old.Name ?? "");
        }

        return _lastLink = _links[name ?? ""] = new TraceLink(name, _journal, _switch) { LocalSide = _localSide };
    }

    private void Publish()
    {
        _journal.HasNews = false;
        while (_journal.Findings.TryDequeue(out var finding))
            Found?.Invoke(finding);
        while (_journal.EndedCalls.TryDequeue(out var call))
            CallEnded?.Invoke(call);
    }
}
