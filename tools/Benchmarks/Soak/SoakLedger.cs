using System.Collections.Concurrent;
using IsdnStack.Pbx;
using IsdnStack.Tools;

namespace IsdnStack.Benchmarks;

/// <summary>The soak's counts, the tasks that have not finished, and its faults: an unexpected exception, or an error in the log.</summary>
internal sealed class SoakLedger
{
    private readonly long[] _counts = new long[Enum.GetValues<SoakCount>().Length];
    private readonly ConcurrentDictionary<long, string> _waiting = new();
    private readonly ConcurrentQueue<string> _faults = new();

    public ErrorLog Log => field ??= new(error => Fail($"The log says: {error}"));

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
