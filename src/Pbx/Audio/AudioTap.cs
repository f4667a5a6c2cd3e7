using IsdnStack.Hardware;

namespace IsdnStack.Pbx.Audio;

/// <summary>One listener's queue of received octets. A listener that falls too far behind loses the oldest, and delays nobody.</summary>
internal sealed class AudioTap(int seconds, Action<AudioTap> closed) : IDisposable
{
    /// <summary>For a listener that wants the present.</summary>
    public const int LiveSeconds = 2;

    /// <summary>For one that must miss nothing while it waits for a disk, or plays a prompt between two digits.</summary>
    public const int PatientSeconds = 60;

    private readonly Lock _gate = new();
    private byte[] _octets = [];
    private int _start;
    private int _count;
    private TaskCompletionSource? _readable;
    private LineException? _fault;
    private bool _isComplete;

    /// <summary>Adds octets that came on <paramref name="width"/> channels.</summary>
    public void Write(ReadOnlySpan<byte> octets, int width)
    {
        lock (_gate)
        {
            int excess = _count + octets.Length - (seconds * Pcm.SampleRate * width);
            if (excess > 0)
                Skip(Math.Min(_count, (excess + width - 1) / width * width));
            if (_start + _count + octets.Length > _octets.Length)
                MakeRoom(_count + octets.Length);
            octets.CopyTo(_octets.AsSpan(_start + _count));
            _count += octets.Length;
            Wake();
        }
    }

    /// <summary>Waits for at least one octet; 0 after the last.</summary>
    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
    {
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Task readable;
            lock (_gate)
            {
                if (_count == 0 && _fault is not null)
                    throw new LineException(_fault.Message, _fault);
                if (_count > 0 || _isComplete)
                    return Take(buffer.Span);
                readable = (_readable ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            await readable.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    public void Discard()
    {
        lock (_gate)
            Skip(_count);
    }

    public void Complete(LineException? fault)
    {
        lock (_gate)
        {
            (_isComplete, _fault) = (true, _fault ?? fault);
            Wake();
        }
    }

    public void Dispose()
    {
        closed(this);
        Complete(null);
    }

    private int Take(Span<byte> buffer)
    {
        int length = Math.Min(buffer.Length, _count);
        _octets.AsSpan(_start, length).CopyTo(buffer);
        Skip(length);
        return length;
    }

    private void Skip(int length) => (_start, _count) = (_start + length, _count - length);

    private void MakeRoom(int needed)
    {
        var target = needed * 2 > _octets.Length ? new byte[needed * 3] : _octets;
        _octets.AsSpan(_start, _count).CopyTo(target);
        (_octets, _start) = (target, 0);
    }

    private void Wake()
    {
        _readable?.SetResult();
        _readable = null;
    }
}
