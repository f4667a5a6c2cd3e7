using IsdnStack.Lapd;

namespace IsdnStack.Trace;

/// <summary>Collects what the text readers find. A log that prints a message at both layers gives it once, as the LAPD frame.</summary>
internal sealed class TextOutput(TraceReaderOptions options, Action<InputProblem> onProblem)
{
    /// <summary>How many frames may lie between a message and its twin: twice the window of a primary rate link.</summary>
    private const int TwinDistance = 16;

    private readonly List<(TraceFrame Frame, bool AwaitsTwin)> _queue = [];
    private readonly Queue<TraceFrame> _recentPayloads = new();
    private readonly HashSet<string> _notes = [];
    private long _count;

    public LogClock Clock { get; } = new();

    /// <summary>Adds a frame, less its FCS if it has one.</summary>
    public void Add(TraceFrame frame)
    {
        if (frame.Layer is TraceLayer.Lapd or TraceLayer.Mtp2 && frame.Octets.Length > 2
            && (options.HasFcs ?? FrameShape.EndsInFcs(frame.Layer, frame.Octets.Span)))
            frame = frame with { Octets = frame.Octets[..^2] };

        if (frame.Layer == TraceLayer.Lapd && LapdFrame.TryParse(frame.Octets.Span, out var lapd) && !lapd.Information.IsEmpty)
        {
            var payload = frame with { Octets = frame.Octets[lapd.HeaderLength..] };
            if (_queue.FindIndex(item => item.AwaitsTwin && AreTwins(item.Frame, payload)) is >= 0 and var twin)
                _queue.RemoveAt(twin);
            _recentPayloads.Enqueue(payload);
            if (_recentPayloads.Count > TwinDistance)
                _recentPayloads.Dequeue();
        }

        _queue.Add((frame, false));
    }

    /// <summary>Adds a message that the log may also print as a frame. Returns false if it has done so already.</summary>
    public bool AddMessage(TraceFrame message, bool frameMayFollow)
    {
        if (_recentPayloads.Any(payload => AreTwins(message, payload)))
            return false;
        _queue.Add((message, frameMayFollow));
        return true;
    }

    public bool TryTake(bool isAtEnd, out TraceFrame frame)
    {
        frame = default;
        if (_queue.Count == 0 || (_queue[0].AwaitsTwin && !isAtEnd && _queue.Count <= TwinDistance))
            return false;

        frame = _queue[0].Frame with { Number = ++_count };
        _queue.RemoveAt(0);
        return true;
    }

    public void Report(long line, string text) => onProblem(new($"line {line}", text));

    /// <summary>Says something that holds for the whole input, at its first case only.</summary>
    public void NoteOnce(long line, string text, bool isLoss = false)
    {
        if (_notes.Add(text))
            onProblem(new($"line {line}", text, isLoss));
    }

    private static bool AreTwins(in TraceFrame message, in TraceFrame payload) =>
        message.Direction == payload.Direction && message.Link == payload.Link
        && (message.IsPartial
            ? payload.Octets.Span.StartsWith(message.Octets.Span)
            : payload.Octets.Span.SequenceEqual(message.Octets.Span));
}
