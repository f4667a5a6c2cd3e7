using System.Diagnostics;

namespace IsdnStack.Fuzz;

/// <summary>Ends the process when one input spins or blocks. Spinning is told by CPU time, so that a busy machine is no finding.</summary>
internal sealed class Watchdog : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MostCpuTime = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan MostTime = TimeSpan.FromMinutes(5);

    private readonly PeriodicTimer _timer = new(Interval);

    public Watchdog(Func<long> progress, Action<string> report) => _ = WatchAsync(progress, report);

    public void Dispose() => _timer.Dispose();

    private async Task WatchAsync(Func<long> progress, Action<string> report)
    {
        var (seen, cpuTime, clock) = (-1L, TimeSpan.Zero, Stopwatch.StartNew());
        while (await _timer.WaitForNextTickAsync())
        {
            if (progress() != seen)
            {
                (seen, cpuTime, clock) = (progress(), Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
            }
            else if (Environment.CpuUsage.TotalTime - cpuTime > MostCpuTime || clock.Elapsed > MostTime)
            {
                report("that hangs.");
                Environment.Exit(1);
            }
        }
    }
}
