using IsdnStack.Pbx;

namespace IsdnStack.Testing;

/// <summary>Trunks with far ends that a test plays, on one clock that moves only when the test says so.</summary>
/// <remarks>
/// Before the clock moves on, frames cross and the thread pool comes to rest, so a handler sees time pass as it would on a line.
/// Real I/O that a handler awaits, such as a database, is not waited for.
/// </remarks>
public sealed class Simulation : IAsyncDisposable
{
    /// <summary>One block of audio.</summary>
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(20);

    private static readonly TimeSpan DefaultLimit = TimeSpan.FromMinutes(10);

    private readonly SimulatedClock _clock = new();
    private readonly List<SimulatedTrunk> _trunks = [];

    /// <summary>The clock. Give it to the logic under test, for its own delays and timeouts.</summary>
    public TimeProvider Clock => _clock;

    /// <summary>Adds a trunk and its far end, and brings their link up.</summary>
    /// <param name="name">The trunk's name.</param>
    /// <param name="configure">Sets the side, the switch type and so on. The far end takes the other side and the same settings.</param>
    /// <param name="configureFarEnd">Then sets whatever the far end has differently.</param>
    /// <exception cref="TimeoutException">The link does not come up; the message says why.</exception>
    public async Task<SimulatedTrunk> AddTrunkAsync(
        string name, Action<TrunkOptions>? configure = null, Action<TrunkOptions>? configureFarEnd = null)
    {
        var trunk = new SimulatedTrunk(name, _clock, configure, configureFarEnd);
        _trunks.Add(trunk);
        var patience = TimeSpan.FromSeconds(30);
        await RunAsync(Task.WhenAll(trunk.Trunk.WaitUntilUpAsync(patience), trunk.FarEnd.WaitUntilUpAsync(patience))).ConfigureAwait(false);
        return trunk;
    }

    /// <summary>Lets everything happen that can without time passing.</summary>
    public Task SettleAsync() => AdvanceAsync(TimeSpan.Zero);

    /// <summary>Lets this much time pass, with its timers and audio.</summary>
    public Task AdvanceAsync(TimeSpan time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, TimeSpan.Zero);
        return AdvanceUntil(() => false, time);
    }

    /// <summary>Lets time pass until a task has completed, and no further.</summary>
    /// <param name="task">Something that waits for the far end or the clock, such as a dial or <see cref="Call.Ended"/>.</param>
    /// <param name="limit">The most simulated time; by default ten minutes.</param>
    /// <exception cref="TimeoutException">The task did not complete in that time.</exception>
    public async Task RunAsync(Task task, TimeSpan? limit = null)
    {
        await AdvanceUntil(() => task.IsCompleted, limit ?? DefaultLimit).ConfigureAwait(false);
        if (!task.IsCompleted)
            throw new TimeoutException($"The task did not complete in {(limit ?? DefaultLimit).TotalSeconds} simulated seconds.");
        await task.ConfigureAwait(false);
    }

    /// <inheritdoc cref="RunAsync(Task, TimeSpan?)"/>
    public async Task<T> RunAsync<T>(Task<T> task, TimeSpan? limit = null)
    {
        await RunAsync((Task)task, limit).ConfigureAwait(false);
        return await task.ConfigureAwait(false);
    }

    /// <summary>Clears every call and closes the trunks.</summary>
    public async ValueTask DisposeAsync() => await Task.WhenAll(_trunks.Select(trunk => trunk.CloseAsync())).ConfigureAwait(false);

    // On a thread of its own, which the pool does not count as busy.
    private Task AdvanceUntil(Func<bool> isDone, TimeSpan limit) => Task.Factory.StartNew(
        () =>
        {
            PoolWatch.WaitForRest(HasFramesInFlight);
            for (var left = limit; left > TimeSpan.Zero && !isDone(); left -= Step)
            {
                if (_clock.AdvanceAndFire(left < Step ? left : Step))
                    PoolWatch.WaitForRest(HasFramesInFlight);
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
        TaskScheduler.Default);

    private bool HasFramesInFlight() => _trunks.Exists(trunk => trunk.HasFramesInFlight);
}
