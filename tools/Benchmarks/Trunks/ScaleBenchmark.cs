using System.CommandLine;
using System.Diagnostics;
using IsdnStack.Pbx;

namespace IsdnStack.Benchmarks;

/// <summary>
/// Many full spans in one process, with calls coming and going. Both ends of every span are in it, and count in the figures.
/// </summary>
internal static class ScaleBenchmark
{
    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(10);

    public static Command Create()
    {
        var spans = new Option<int>("--spans") { Description = "E1 spans, each with 30 calls.", DefaultValueFactory = _ => 1000 };
        var rate = new Option<int>("--rate") { Description = "Calls replaced each second.", DefaultValueFactory = _ => 2000 };
        var seconds = new Option<int>("--seconds") { Description = "How long calls come and go.", DefaultValueFactory = _ => 20 };
        return Report.Runs(
            new Command("scale", "Memory, answer latency and CPU with many full spans.") { spans, rate, seconds },
            (arguments, report) => RunAsync(arguments.GetValue(spans), arguments.GetValue(rate), arguments.GetValue(seconds), report));
    }

    private static async Task RunAsync(int spanCount, int rate, int seconds, Report report)
    {
        if (spanCount < 1 || rate < 1 || seconds < 1)
            throw new ArgumentException("--spans, --rate and --seconds must be at least 1.");

        await using (var warm = TrunkTraffic.InMemory())
            await warm.WarmUpAsync();
        TrunkTraffic[] spans = [.. Enumerable.Range(0, spanCount).Select(_ => TrunkTraffic.InMemory())];
        await Task.WhenAll(spans.Select(span => span.WaitUntilUpAsync()));
        double idleCpu = await CpuSecondsAsync(() => Task.Delay(IdleTime));

        List<Task<Call>> calls = [];
        foreach (var span in spans)
        {
            calls.AddRange(Enumerable.Range(0, TrunkTraffic.Channels).Select(_ => span.User.DialAsync(TrunkTraffic.Request)));
            await Task.WhenAll(calls[^TrunkTraffic.Channels..]);
        }

        var latencies = new double[rate * seconds];
        double churnCpu = await CpuSecondsAsync(() => ChurnAsync(calls, latencies, rate));
        Array.Sort(latencies);
        using var process = Process.GetCurrentProcess();
        report.Line(
            "scale",
            ("spans", spanCount),
            ("active_calls", spans.Sum(span => span.User.Status.CallCount)),
            ("peak_resident_mb", process.PeakWorkingSet64 / 1e6),
            ("live_heap_mb", GC.GetTotalMemory(forceFullCollection: true) / 1e6),
            ("answer_p50_ms", latencies[latencies.Length / 2]),
            ("answer_p99_ms", latencies[(int)(latencies.Length * 0.99)]),
            ("cpu_us_per_call", churnCpu * 1e6 / latencies.Length),
            ("idle_cpu_percent", 100 * idleCpu / IdleTime.TotalSeconds),
            ("t200_expiries", spans.Sum(span => span.LinkTimeouts)));
        GC.KeepAlive(calls);
    }

    /// <summary>Replaces calls at an even pace, each on another span than the last.</summary>
    private static async Task ChurnAsync(List<Task<Call>> calls, double[] latencies, int rate)
    {
        int spans = calls.Count / TrunkTraffic.Channels;
        var clock = Stopwatch.StartNew();
        for (int made = 0; made < latencies.Length; made++)
        {
            while (made > clock.Elapsed.TotalSeconds * rate)
                await Task.Delay(1);
            int place = (made % spans * TrunkTraffic.Channels) + (made / spans % TrunkTraffic.Channels);
            calls[place] = ReplaceAsync(calls[place], made);
        }

        await Task.WhenAll(calls);

        async Task<Call> ReplaceAsync(Task<Call> previous, int index)
        {
            var old = await previous;
            await old.HangUpAsync();
            var call = await old.Trunk.DialAsync(TrunkTraffic.Request);
            latencies[index] = (call.AnswerTime!.Value - call.StartTime).TotalMilliseconds;
            return call;
        }
    }

    private static async Task<double> CpuSecondsAsync(Func<Task> work)
    {
        var start = Environment.CpuUsage.TotalTime;
        await work();
        return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
    }
}
