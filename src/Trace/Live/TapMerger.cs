using IsdnStack.Lapd;

namespace IsdnStack.Trace;

/// <summary>
/// Merges the frames of two taps. Their devices deliver in blocks, so an answer can arrive before its request; a frame that
/// acknowledges an I frame not yet seen on the other tap therefore waits a moment for it.
/// </summary>
internal sealed class TapMerger
{
    public static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(250);

    private const int Modulus = 128;

    private readonly Queue<TraceFrame>[] _queues = [new(), new()];
    private readonly int?[] _nextSend = new int?[2];
    private DateTimeOffset _lastTime;

    /// <summary>Takes a frame with its time of arrival and octets of its own.</summary>
    public void Add(TraceFrame frame) => _queues[frame.Direction == TraceDirection.Sent ? 0 : 1].Enqueue(frame);

    public bool TryTake(DateTimeOffset now, out TraceFrame frame)
    {
        int first = _queues[1].Count > 0 && (_queues[0].Count == 0 || _queues[1].Peek().Time < _queues[0].Peek().Time) ? 1 : 0;
        int tap = IsReady(first) ? first : IsReady(1 - first) ? 1 - first : first;
        if (!_queues[tap].TryPeek(out frame) || (!IsReady(tap) && now - frame.Time < LongestWait))
            return false;

        if (TryReadTrunkFrame(frame, out var lapd))
        {
            if (!IsReady(tap))
                _nextSend[1 - tap] = lapd.ReceiveSequence;
            if (lapd.Kind == FrameKind.Information)
                _nextSend[tap] = (lapd.SendSequence + 1) % Modulus;
            else if (lapd.Kind is FrameKind.Sabme or FrameKind.UnnumberedAcknowledgement)
                _nextSend[tap] = 0;
            if (lapd.IsNumbered)
                _nextSend[1 - tap] ??= lapd.ReceiveSequence;
        }

        _queues[tap].Dequeue();
        _lastTime = frame.Time > _lastTime ? frame.Time.Value : _lastTime;
        frame = frame with { Time = _lastTime };
        return true;
    }

    private static bool TryReadTrunkFrame(in TraceFrame frame, out LapdFrame lapd) =>
        LapdFrame.TryParse(frame.Octets.Span, out lapd) && lapd is { Sapi: 0, Tei: 0 }
        && frame is { Layer: TraceLayer.Lapd, Direction: not TraceDirection.Unknown };

    private bool IsReady(int tap) => _queues[tap].TryPeek(out var frame)
        && (!TryReadTrunkFrame(frame, out var lapd) || !lapd.IsNumbered || _nextSend[1 - tap] is not { } next
            || (lapd.ReceiveSequence - next + Modulus) % Modulus is 0 or > Modulus / 2);
}
