using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;

namespace IsdnStack.Benchmarks;

/// <summary>Calls through <c>Trunk</c> and <c>Call</c>, in memory and over a socket, alternating with libpri.</summary>
internal static class ApiBenchmark
{
    public static Command CreateInMemory() =>
        Create("api", "Calls through the async API, both sides, beside libpri.", 200_000, RunInMemoryAsync);

    public static Command CreateOverSocket() =>
        Create("socket", "Calls through the async API over a Unix socket, beside libpri over one.", 20_000, RunOverSocketAsync);

    private static Command Create(string name, string description, int defaultCalls, Func<int, int, Report, Task> run)
    {
        var calls = new Option<int>("--calls") { Description = "Calls in each round.", DefaultValueFactory = _ => defaultCalls };
        var rounds = new Option<int>("--rounds") { Description = "Rounds of each stack.", DefaultValueFactory = _ => 7 };
        return Report.Runs(new Command(name, description) { calls, rounds }, (arguments, report) =>
            arguments.GetValue(calls) < 1 || arguments.GetValue(rounds) < 1
                ? throw new ArgumentException("--calls and --rounds must be at least 1.")
                : run(arguments.GetValue(calls), arguments.GetValue(rounds), report));
    }

    private static async Task RunInMemoryAsync(int calls, int rounds, Report report)
    {
        await using var traffic = TrunkTraffic.InMemory();
        Func<Pace>? libpri = PeerProgram.Build("pribench") is { } pribench
            ? () => new Pace(Libpri.CallsPerCpuSecond(pribench, calls, TrunkTraffic.Channels), PerSecond: null)
            : null;
        await traffic.WarmUpAsync();
        await CompareAsync("whole pool", traffic, (calls, rounds), libpri, report);

        // As pribench does the work: nothing passes between cores, and no idle thread spins.
        ThreadPool.GetMinThreads(out _, out int ports);
        if (!ThreadPool.SetMinThreads(1, ports) || !ThreadPool.SetMaxThreads(1, ports))
            throw new InvalidOperationException("The thread pool cannot be limited to one thread.");
        await CompareAsync("one thread", traffic, (calls, rounds), libpri, report);
    }

    private static async Task RunOverSocketAsync(int calls, int rounds, Report report)
    {
        var folder = Directory.CreateTempSubdirectory("isdn-");
        try
        {
            await using var traffic = TrunkTraffic.OverSocket(Path.Combine(folder.FullName, "ours"));
            Func<Pace>? libpri = PeerProgram.Build("pripeer") is { } pripeer
                ? () => LibpriOverSocket(pripeer, Path.Combine(folder.FullName, "libpri"), calls)
                : null;
            await traffic.WarmUpAsync();
            await CompareAsync("socket", traffic, (calls, rounds), libpri, report);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task CompareAsync(
        string title, TrunkTraffic traffic, (int Calls, int Rounds) size, Func<Pace>? libpri, Report report)
    {
        List<(Pace Ours, Pace? Theirs)> rounds = [];
        long allocated = 0;
        for (int round = 1; round <= size.Rounds; round++)
        {
            var theirs = libpri?.Invoke();
            var (bytes, cpu, start) = (GC.GetTotalAllocatedBytes(precise: true), Environment.CpuUsage.TotalTime, Stopwatch.GetTimestamp());
            await traffic.RunAsync(size.Calls);
            var ours = new Pace(Rate(size.Calls, Environment.CpuUsage.TotalTime - cpu), Rate(size.Calls, Stopwatch.GetElapsedTime(start)));
            allocated += GC.GetTotalAllocatedBytes(precise: true) - bytes;
            rounds.Add((ours, theirs));
            report.Line($"{title}, round {round}", ("isdnstack", ours.PerCpuSecond), ("libpri", theirs?.PerCpuSecond));
        }

        double? Median(Func<Pace, Pace?, double?> figure) =>
            figure(rounds[0].Ours, rounds[0].Theirs) is null ? null : Report.Median(rounds.Select(r => figure(r.Ours, r.Theirs)!.Value));

        report.Line(
            $"{title}, median",
            ("calls_per_cpu_second", Median((ours, _) => ours.PerCpuSecond)),
            ("libpri_calls_per_cpu_second", Median((_, theirs) => theirs?.PerCpuSecond)),
            ("ratio", Median((ours, theirs) => ours.PerCpuSecond / theirs?.PerCpuSecond)),
            ("calls_per_second", Median((ours, _) => ours.PerSecond)),
            ("ratio_on_the_clock", Median((ours, theirs) => ours.PerSecond / theirs?.PerSecond)),
            ("bytes_allocated_per_call", allocated / ((double)size.Calls * size.Rounds)));
    }

    private static Pace LibpriOverSocket(string pripeer, string path, int calls)
    {
        var cpu = PeerProgram.CpuTimeOfEnded();
        string output;
        using (var network = PeerProgram.Start(pripeer, "--side", "network", "--listen", path, "--auto-answer", "--quiet"))
        {
            try
            {
                output = PeerProgram.Run(pripeer, "--connect", path, "--load", $"{calls}", "--concurrent", $"{TrunkTraffic.Channels}");
            }
            finally
            {
                network.Kill();
                network.WaitForExit();
            }
        }

        double perSecond = JsonElement.Parse(output.TrimEnd().Split('\n')[^1]).GetProperty("calls_per_second").GetDouble();
        return new Pace(Rate(calls, PeerProgram.CpuTimeOfEnded() - cpu), perSecond);
    }

    private static double Rate(int calls, TimeSpan time) => calls / Math.Max(time.TotalSeconds, 1e-6);

    private sealed record Pace(double PerCpuSecond, double? PerSecond);
}
