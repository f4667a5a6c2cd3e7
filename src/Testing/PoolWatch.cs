using System.Diagnostics;

namespace IsdnStack.Testing;

/// <summary>Tells when the thread pool has run all that frames and timers set off.</summary>
internal static class PoolWatch
{
    /// <summary>A thread that stays busy this long is taken to be blocked, or to belong to another test.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>The pool threads that are busy even at rest, such as the one on which a test runner waits.</summary>
    private static int _busyAtRest;

    public static void WaitForRest(Func<bool> hasFramesInFlight)
    {
        long start = Stopwatch.GetTimestamp();
        int fewest = int.MaxValue;

        // Twice, because work that moves from a thread to a queue can slip between the two readings of one look.
        for (int quietLooks = 0, looks = 0; quietLooks < 2; looks++)
        {
            int busy = BusyThreads();
            fewest = Math.Min(fewest, busy);
            if (Stopwatch.GetElapsedTime(start) > Patience && !hasFramesInFlight())
                break;

            bool isQuiet = busy <= _busyAtRest && ThreadPool.PendingWorkItemCount == 0 && !hasFramesInFlight();
            quietLooks = isQuiet ? quietLooks + 1 : 0;
            if (!isQuiet)
                Thread.Sleep(looks < 10 ? 0 : 1);
        }

        _busyAtRest = fewest;
    }

    private static int BusyThreads()
    {
        ThreadPool.GetMaxThreads(out int most, out _);
        ThreadPool.GetAvailableThreads(out int available, out _);
        return most - available;
    }
}
