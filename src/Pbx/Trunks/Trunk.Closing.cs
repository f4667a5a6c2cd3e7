namespace IsdnStack.Pbx;

// Draining and disposal.
public sealed partial class Trunk
{
    /// <summary>How long disposal waits for the far end. It is real time, so that a simulated clock cannot make disposal hang.</summary>
    internal static readonly TimeSpan ClearingPatience = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource _drained = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _quiet = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _isDraining;
    private int _disposals;

    internal bool IsDraining => _isDraining;

    /// <summary>Refuses new calls in both directions from now on, and waits for the present ones to end.</summary>
    public Task DrainAsync(CancellationToken cancellationToken = default)
    {
        using (Loop.Enter())
            BeginDraining();
        return _drained.Task.WaitAsync(cancellationToken);
    }

    /// <summary>Clears every call, gives the far end two seconds to confirm, and closes the lines. No task is left waiting.</summary>
    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Increment(ref _disposals) > 1)
        {
            await _closed.Task.ConfigureAwait(false);
            return;
        }

        try
        {
            using (Loop.Enter())
            {
                BeginDraining();
                _calls.ForEach(call => call.Abandon());
            }

            await _quiet.Task.WaitAsync(ClearingPatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Close();
            if (FarEnd is not null)
                await FarEnd.DisposeAsync().ConfigureAwait(false);
        }
        finally
        {
            _closed.SetResult();
        }
    }

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    private void BeginDraining()
    {
        _isDraining = true;
        _incoming.Close();
    }

    // The last RELEASE COMPLETE may still wait behind the window when the last call has ended.
    private void ReviewShutdown()
    {
        if (_calls.Count == 0)
            _drained.TrySetResult();
        if (Volatile.Read(ref _disposals) > 0 && (!_watch.IsUp || (_calls.Count == 0 && _watch.Link.QueueDepth == 0)))
            _quiet.TrySetResult();
    }

    private void Close()
    {
        Loop.Close();
        using (Loop.Enter())
        {
            while (_calls.Count > 0)
                _calls[^1].OnTrunkClosed();
            _services?.Close();
            _packets?.Close();
            _watch.Invalidate();
            _watch.ReportChange();
            _updates.Close();
            Accounts.OnClosed();
            _drained.TrySetResult();
        }

        // Outside the lock, which a line's last call to its listener may be waiting for.
        foreach (var line in Lines)
            line.Dispose();
    }
}
