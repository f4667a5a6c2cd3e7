using IsdnStack.Isup;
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

    /// <summary>Adds a frame or message whose length the log states, and reports it if the log shows less.</summary>
    public void AddCounted(TraceFrame frame, int length)
    {
        frame = frame with { IsPartial = frame.Octets.Length < length };
        if (frame.IsPartial)
            Report(frame.Line, $"The frame has {length} octets, but the log shows {frame.Octets.Length}.");
        if (frame.Layer == TraceLayer.Q931 && !frame.Octets.IsEmpty)
            AddMessage(frame, frameMayFollow: frame.Direction == TraceDirection.Sent);
        else if (!frame.Octets.IsEmpty)
            Add(frame);
    }

    /// <summary>Adds an ISUP message that a log gives as its circuit, its abbreviation and the octets after its type.</summary>
    public void AddIsup(TraceFrame parameters, int cic, string abbreviation)
    {
        if (LogNames.IsupTypeOctet(abbreviation) is not { } type)
        {
            Report(parameters.Line, $"The message is skipped: the ISUP type '{abbreviation}' is not known.");
            return;
        }

        byte[] header = [(byte)cic, (byte)(cic >> 8), type], octets = [.. header, .. parameters.Octets.Span];

        // T1.113 leaves out the medium octet and has two variable parameters, so that its first pointer is a 3 in the medium's place.
        bool isAnsi = octets is [_, _, (byte)IsupMessageType.InitialAddress, _, _, _, _, 3, > 3, ..];
        if (isAnsi)
            Report(parameters.Line, "The parameters of this IAM are skipped: they are coded as ANSI ISUP, and only ITU is decoded.");
        Add(parameters with { Layer = TraceLayer.Isup, Octets = isAnsi ? header : octets, IsPartial = parameters.IsPartial || isAnsi });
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
