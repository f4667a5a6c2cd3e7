using IsdnStack.Hardware;

namespace IsdnStack.Pbx.Audio;

/// <summary>
/// Follows a call's B channels as they come, go and change, and shares what they receive among the listeners. The channels are opened
/// only once the audio is used, so a call without audio costs the line nothing.
/// </summary>
internal sealed class ChannelPath
{
    private readonly Lock _gate = new();
    private ILine? _line;
    private int[] _numbers = [];
    private BChannel? _channel;
    private AudioTap[] _taps = [];
    private TaskCompletionSource? _changed;
    private LineException? _fault;
    private bool _isWanted;

    /// <summary>Ends when everything that the last channel received has reached the listeners.</summary>
    private Task _pump = Task.CompletedTask;

    public IReadOnlyList<int> Numbers => _numbers;

    public bool HasEnded { get; private set; }

    public int QueuedOctets => _channel?.QueuedOctets ?? 0;

    public byte IdleOctet
    {
        get;
        set
        {
            lock (_gate)
            {
                field = value;
                _channel?.IdleOctet = value;
            }
        }
    }

    public void Attach(ILine line, IReadOnlyList<int> numbers)
    {
        lock (_gate)
        {
            if (HasEnded || (line == _line && _numbers.SequenceEqual(numbers)))
                return;

            Detach();
            (_line, _numbers) = (line, [.. numbers]);
            OpenIfWanted();
        }
    }

    public void Detach()
    {
        lock (_gate)
        {
            _channel?.Dispose();
            (_line, _numbers, _channel, _fault) = (null, [], null, null);
        }
    }

    public void End()
    {
        lock (_gate)
        {
            HasEnded = true;
            Detach();
            Announce();
            if (_taps.Length > 0)
                _ = CompleteTapsAsync(_pump, _taps);
        }
    }

    public AudioTap Listen(int seconds = AudioTap.LiveSeconds)
    {
        var tap = new AudioTap(seconds, Forget);
        lock (_gate)
        {
            Want();
            if (HasEnded || _fault is not null)
                tap.Complete(_fault);
            else
                _taps = [.. _taps, tap];
        }

        return tap;
    }

    public void ThrowIfFaulted()
    {
        if (_fault is { } fault)
            throw new LineException(fault.Message, fault);
    }

    /// <summary>The open channel, once there is one; null if the call has ended.</summary>
    public async ValueTask<BChannel?> WaitForChannelAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            Task changed;
            lock (_gate)
            {
                Want();
                ThrowIfFaulted();
                if (_channel is not null || HasEnded)
                    return _channel;
                changed = (_changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            await changed.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>False if the call ended first. What is queued on a channel when the call leaves it is lost.</summary>
    public async ValueTask<bool> WriteAsync(ReadOnlyMemory<byte> octets, CancellationToken cancellationToken)
    {
        while (await WaitForChannelAsync(cancellationToken).ConfigureAwait(false) is { } channel)
        {
            try
            {
                // Block by block, so that a change of channel repeats nothing that was sent.
                while (!octets.IsEmpty)
                {
                    int length = Math.Min(octets.Length, Pcm.BlockSamples * channel.Numbers.Count);
                    await channel.WriteAsync(octets[..length], cancellationToken).ConfigureAwait(false);
                    octets = octets[length..];
                }

                return true;
            }
            catch (ObjectDisposedException)
            {
                OnClosed(channel);
            }
        }

        return false;
    }

    /// <summary>Waits until the line has taken what is queued. False if the call ended.</summary>
    public async Task<bool> FlushAsync(CancellationToken cancellationToken)
    {
        if (_channel is { } channel)
            await channel.FlushAsync(cancellationToken).ConfigureAwait(false);
        return !HasEnded;
    }

    public void DiscardOutput() => _channel?.DiscardOutput();

    private static async Task CompleteTapsAsync(Task pump, AudioTap[] taps, LineException? fault = null)
    {
        await pump.ConfigureAwait(false);
        foreach (var tap in taps)
            tap.Complete(fault);
    }

    private void Want()
    {
        if (_isWanted)
            return;

        _isWanted = true;
        OpenIfWanted();
    }

    private void OpenIfWanted()
    {
        if (!_isWanted || _line is null)
            return;

        try
        {
            var channel = _channel = _line.BChannels.Count > 0
                ? _line.OpenChannel(_numbers)
                : throw new LineException($"{_line.Name} carries signalling only, so its calls have no audio. Use a line with B channels.");
            channel.IdleOctet = IdleOctet;
            var previous = _pump;
            _pump = Task.Run(() => PumpAsync(channel, previous));
            Announce();
        }
        catch (LineException fault)
        {
            Fail(fault);
        }
        catch (ObjectDisposedException)
        {
            End();
        }
    }

    private void Fail(LineException fault)
    {
        lock (_gate)
        {
            _fault = fault;
            _ = CompleteTapsAsync(Task.CompletedTask, _taps, fault);
            Announce();
        }
    }

    private async Task PumpAsync(BChannel channel, Task previous)
    {
        await previous.ConfigureAwait(false);
        int width = channel.Numbers.Count;
        var block = new byte[2 * Pcm.BlockSamples * width];
        try
        {
            while (await channel.ReadAsync(block).ConfigureAwait(false) is > 0 and var count)
            {
                foreach (var tap in Volatile.Read(ref _taps))
                    tap.Write(block.AsSpan(0, count), width);
            }

            OnClosed(channel);
        }
        catch (IOException error)
        {
            Fail(new LineException(error.Message, error));
        }
    }

    // A channel that closes while it is still ours went with its line.
    private void OnClosed(BChannel channel)
    {
        lock (_gate)
        {
            if (channel == _channel)
                End();
        }
    }

    private void Forget(AudioTap tap)
    {
        lock (_gate)
            _taps = Array.FindAll(_taps, other => other != tap);
    }

    private void Announce()
    {
        _changed?.SetResult();
        _changed = null;
    }
}
