using System.CommandLine;

namespace IsdnStack.Benchmarks;

/// <summary>Call cycles for each CPU second, alternating with libpri.</summary>
internal static class CallsBenchmark
{
    public static Command Create()
    {
        var calls = new Option<int>("--calls") { Description = "Calls in each round.", DefaultValueFactory = _ => 300_000 };
        var rounds = new Option<int>("--rounds") { Description = "Rounds of each stack.", DefaultValueFactory = _ => 7 };
        var concurrent = new Option<int>("--concurrent") { Description = "Calls at once, 1 to 30.", DefaultValueFactory = _ => 30 };
        var command =
            new Command("calls", "Whole calls through LAPD and Q.931 on both sides, beside libpri.") { calls, rounds, concurrent };
        return Report.Runs(command, (arguments, report) =>
        {
            Run(arguments.GetValue(calls), arguments.GetValue(rounds), arguments.GetValue(concurrent), report);
            return Task.CompletedTask;
        });
    }

    private static void Run(int calls, int rounds, int concurrent, Report report)
    {
        if (calls < 1 || rounds < 1 || concurrent is < 1 or > 30)
            throw new ArgumentException("--calls and --rounds must be at least 1, and --concurrent from 1 to 30.");

        string? pribench = PeerProgram.Build("pribench");
        var cycle = new CallCycle();
        WarmUp(cycle, concurrent);

        List<double> ours = [], theirs = [];
        long allocated = 0, frames = cycle.Frames;
        for (int round = 1; round <= rounds; round++)
        {
            if (pribench is not null)
                theirs.Add(Libpri.CallsPerCpuSecond(pribench, calls, concurrent));

            long bytes = GC.GetAllocatedBytesForCurrentThread();
            var cpu = Environment.CpuUsage.TotalTime;
            cycle.Run(calls, concurrent);
            cpu = Environment.CpuUsage.TotalTime - cpu;
            allocated += GC.GetAllocatedBytesForCurrentThread() - bytes;
            ours.Add(calls / Math.Max(cpu.TotalSeconds, 1e-6));
            report.Line($"round {round}", ("isdnstack", ours[^1]), ("libpri", pribench is null ? null : theirs[^1]));
        }

        double total = (double)calls * rounds;
        report.Line(
            "median",
            ("calls_per_cpu_second", Report.Median(ours)),
            ("libpri_calls_per_cpu_second", pribench is null ? null : Report.Median(theirs)),
            ("ratio", pribench is null ? null : Report.Median(ours.Zip(theirs, (our, their) => our / their))),
            ("bytes_allocated_per_call", allocated / total),
            ("bytes_per_active_call", BytesPerActiveCall()),
            ("frames_per_call", (cycle.Frames - frames) / total));
    }

    // The pauses let the JIT's background thread finish, whose time would otherwise count as ours.
    private static void WarmUp(CallCycle cycle, int concurrent)
    {
        for (int pass = 0; pass < 8; pass++)
        {
            for (int run = 0; run < 40; run++)
                cycle.Run(750, concurrent);
            Thread.Sleep(200);
        }
    }

    // As pribench measures it: what 30 active calls add to two linked ends, for one side.
    private static double BytesPerActiveCall()
    {
        CallCycle[] pairs = [.. Enumerable.Range(0, 100).Select(_ => new CallCycle { KeepsCallsUp = true })];
        long before = GC.GetTotalMemory(forceFullCollection: true);
        foreach (var pair in pairs)
            pair.Run(30, 30);
        long after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(pairs);
        return (after - before) / (pairs.Length * 2.0 * 30);
    }
}
