namespace IsdnStack.Hardware;

/// <summary>A bounded queue of frames that reuses its buffers. Thread-safe, for any number of writers and one reader.</summary>
internal sealed class FrameQueue
{
    /// <summary>Twice the largest window of LAPD or MTP2.</summary>
    public const int Capacity = 256;

    private readonly Lock _gate = new();
    private readonly Queue<(byte[] Buffer, int Length)> _frames = new();
    private readonly Stack<byte[]> _spare = new();
    private bool _hasRefused;

    public int Count => _frames.Count;

    public bool TryEnqueue(ReadOnlySpan<byte> frame)
    {
        lock (_gate)
        {
            if (_frames.Count == Capacity)
            {
                _hasRefused = true;
                return false;
            }

            if (!_spare.TryPop(out byte[]? buffer) || buffer.Length < frame.Length)
                buffer = new byte[Math.Max(frame.Length, 64)];
            frame.CopyTo(buffer);
            _frames.Enqueue((buffer, frame.Length));
            return true;
        }
    }

    /// <summary>Moves the oldest frame out and returns its length; 0 if there is none.</summary>
    public int Dequeue(Span<byte> destination)
    {
        lock (_gate)
        {
            if (!_frames.TryDequeue(out var frame))
                return 0;
            frame.Buffer.AsSpan(0, frame.Length).CopyTo(destination);
            _spare.Push(frame.Buffer);
            return frame.Length;
        }
    }

    public void Clear()
    {
        lock (_gate)
            _frames.Clear();
    }

    /// <summary>Whether the queue is empty after having refused a frame. True once for each such time.</summary>
    public bool TakeRelief()
    {
        lock (_gate)
        {
            if (!_hasRefused || _frames.Count > 0)
                return false;
            _hasRefused = false;
            return true;
        }
    }
}
