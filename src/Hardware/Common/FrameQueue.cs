namespace IsdnStack.Hardware;

/// <summary>A bounded queue of frames that reuses its buffers. Thread-safe, for any number of writers and one reader.</summary>
internal sealed class FrameQueue
{
    /// <summary>Twice the largest window of LAPD or MTP2.</summary>
    public const int Capacity = 256;

    private readonly Lock _gate = new();
    private readonly (byte[]? Buffer, int Length)[] _slots = new (byte[]?, int)[Capacity];
    private long _accepted;
    private int _head;
    private volatile int _count;
    private volatile bool _hasRefused;

    public int Count => _count;

    /// <summary>How many frames it has ever taken.</summary>
    public long Accepted => Volatile.Read(ref _accepted);

    /// <summary>Whether a sender was refused and has not yet been told of room.</summary>
    public bool HasRefused => _hasRefused;

    public bool TryEnqueue(ReadOnlySpan<byte> frame)
    {
        lock (_gate)
        {
            if (_count == Capacity)
            {
                _hasRefused = true;
                return false;
            }

            ref var slot = ref _slots[(_head + _count) % Capacity];
            if (slot.Buffer is null || slot.Buffer.Length < frame.Length)
                slot.Buffer = new byte[Math.Max(frame.Length, 64)];
            frame.CopyTo(slot.Buffer);
            slot.Length = frame.Length;
            Volatile.Write(ref _accepted, _accepted + 1);
            _count++;
            return true;
        }
    }

    /// <summary>A queued frame, oldest first. It stays valid until it is removed.</summary>
    public ReadOnlySpan<byte> Peek(int index = 0)
    {
        var (buffer, length) = _slots[(_head + index) % Capacity];
        return buffer.AsSpan(0, length);
    }

    public void Remove(int count = 1)
    {
        lock (_gate)
        {
            _count -= count;

            // Starting over when empty keeps a quiet line on the same few buffers.
            _head = _count == 0 ? 0 : (_head + count) % Capacity;
        }
    }

    public void Clear() => Remove(_count);

    /// <summary>Whether the queue is empty after having refused a frame. True once for each such time.</summary>
    public bool TakeRelief()
    {
        if (!_hasRefused)
            return false;
        lock (_gate)
        {
            _hasRefused = _count > 0;
            return !_hasRefused;
        }
    }
}
