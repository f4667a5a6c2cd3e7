using System.Collections.Concurrent;
using IsdnStack.Pbx;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Benchmarks;

/// <summary>The soak's counts, the tasks that have not finished, and its faults: an unexpected exception, or an error in the log.</summary>
internal sealed class SoakLedger : ILoggerFactory, ILogger
{
    private readonly long[] _counts = new long[Enum.GetValues<SoakCount>().Length];
    private readonly ConcurrentDictionary<long, string> _waiting = new();
    private readonly ConcurrentQueue<string> _faults = new();

    public IReadOnlyCollection<string> Faults => _faults;

    /// <summary>The names of the requests that have not finished.</summary>
    public ICollection<string> Waiting => _waiting.Values;

    public long this[SoakCount count] => Volatile.Read(ref _counts[(int)count]);

    public long Count(SoakCount count) => Interlocked.Increment(ref _counts[(int)count]);

    public void Fail(string fault) => _faults.Enqueue(fault);

    /// <summary>Begins a request on the caller's thread and follows it to its end. It may fail only as the API says that it can.</summary>
    public async Task FollowAsync(string name, Func<Task> request)
    {
        long id = Count(SoakCount.Requests);
        _waiting[id] = name;
        try
        {
            await request();
        }
        catch (Exception error)
        {
            if (error is not (CallFailedException or RequestRefusedException or OperationCanceledException
                or ObjectDisposedException { ObjectName: nameof(Trunk) }))
                Fail($"{name} threw {error}");
        }

        _waiting.TryRemove(id, out _);
    }

    public ILogger CreateLogger(string categoryName) => this;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
            Fail($"The log says: {formatter(state, exception)} {exception}");
    }

    public void Dispose() => _waiting.Clear();
}

internal enum SoakCount
{
    Requests,
    Calls,
    Answered,
    Frames,
    FrameFaults,
    Kills,
    Reopenings,
    Unlocked,
}
