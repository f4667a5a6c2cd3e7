using System.Runtime.CompilerServices;

namespace IsdnStack.Pbx;

/// <summary>
/// The latest updates of a call or a trunk. Each reader has its own place, so a late reader misses nothing and a slow one holds up
/// nobody: past the limit it loses the oldest. Everything but the async methods is called under the trunk's lock.
/// </summary>
internal sealed class Journal<T>(Lock gate, int limit)
    where T : struct
{
    private T[] _ring = new T[4];
    private long _count;
    private bool _isClosed;
    private TaskCompletionSource? _grown;
    private List<(Func<T, bool> Matches, TaskCompletionSource<T?> Found)>? _waiters;

    /// <summary>How many entries there have been, which is the position of the next.</summary>
    public long Count => _count;

    public void Add(in T entry)
    {
        if (_count == _ring.Length && _ring.Length < limit)
            Array.Resize(ref _ring, Math.Min(2 * _ring.Length, limit));
        _ring[_count++ % _ring.Length] = entry;
        WakeReaders();
        if (_waiters is not null)
            WakeWaiters(entry);
    }

    public void Close()
    {
        _isClosed = true;
        WakeReaders();
        _waiters?.ForEach(waiter => waiter.Found.SetResult(null));
        _waiters = null;
    }

    /// <summary>The next entry that matches, or null if the journal closes first. The test runs under the trunk's lock.</summary>
    public Task<T?> Next(Func<T, bool> matches)
    {
        if (_isClosed)
            return Task.FromResult<T?>(null);

        var found = new TaskCompletionSource<T?>(TaskCreationOptions.RunContinuationsAsynchronously);
        (_waiters ??= []).Add((matches, found));
        return found.Task;
    }

    /// <summary>Awaits a task from <see cref="Next"/>, and drops it if it is given up. Null if the time runs out.</summary>
    public async Task<T?> WaitAsync(Task<T?> next, TimeSpan timeout, TimeProvider time, CancellationToken cancellationToken)
    {
        try
        {
            return await next.WaitAsync(timeout, time, cancellationToken).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            return null;
        }
        finally
        {
            lock (gate)
                _waiters?.RemoveAll(waiter => waiter.Found.Task == next);
        }
    }

    public Task<T?> WaitAsync(Task<T?> next, CancellationToken cancellationToken) =>
        WaitAsync(next, Timeout.InfiniteTimeSpan, TimeProvider.System, cancellationToken);

    public async IAsyncEnumerable<T> ReadAsync([EnumeratorCancellation] CancellationToken cancellationToken, long position = 0)
    {
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (Take(ref position, out var grown) is { } entry)
                yield return entry;
            else if (grown is null)
                yield break;
            else
                await grown.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    private T? Take(ref long position, out Task? grown)
    {
        lock (gate)
        {
            grown = null;
            position = Math.Max(position, _count - _ring.Length);
            if (position < _count)
                return _ring[position++ % _ring.Length];
            if (!_isClosed)
                grown = (_grown ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            return null;
        }
    }

    private void WakeReaders()
    {
        _grown?.SetResult();
        _grown = null;
    }

    private void WakeWaiters(T entry) => _waiters!.RemoveAll(waiter => waiter.Matches(entry) && waiter.Found.TrySetResult(entry));
}
