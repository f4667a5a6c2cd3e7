using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;

namespace IsdnStack.Benchmarks;

/// <summary>Calls through <c>Trunk</c> and <c>Call</c>, in memory and over a socket, alternating with libpri.</summary>
internal static class ApiBenchmark
{
    public static Command CreateInMemory() =>
        Create("api", "Calls for each CPU second through the async API, both sides, beside libpri.", 200_000, RunInMemoryAsync);

    public static Command CreateOverSocket() =>
        Create("socket", "Calls a second through the async API over a Unix socket, beside libpri over one.", 20_000, RunOverSocketAsync);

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
        Func<double>? libpri = PeerProgram.Build("pribench") is { } pribench
            ? () => Libpri.CallsPerCpuSecond(pribench, calls, TrunkTraffic.Channels)
            : null;
        await CompareAsync(traffic, (calls, rounds), () => Environment.CpuUsage.TotalTime, libpri, report, "calls_per_cpu_second");
    }

    private static async Task RunOverSocketAsync(int calls, int rounds, Report report)
    {
        var folder = Directory.CreateTempSubdirectory("isdn-");
        try
        {
            await using var traffic = TrunkTraffic.OverSocket(Path.Combine(folder.FullName, "ours"));
            Func<double>? libpri = PeerProgram.Build("pripeer") is { } pripeer
                ? () => LibpriOverSocket(pripeer, Path.Combine(folder.FullName, "libpri"), calls)
                : null;
            var clock = Stopwatch.StartNew();
            await CompareAsync(traffic, (calls, rounds), () => clock.Elapsed, libpri, report, "calls_per_second");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task CompareAsync(
        TrunkTraffic traffic, (int Calls, int Rounds) size, Func<TimeSpan> clock, Func<double>? libpri, Report report, string unit)
    {
        await traffic.WarmUpAsync();
        List<double> ours = [], theirs = [];
        long allocated = 0;
        for (int round = 1; round <= size.Rounds; round++)
        {
            if (libpri is not null)
                theirs.Add(libpri());

            var (bytes, start) = (GC.GetTotalAllocatedBytes(precise: true), clock());
            await traffic.RunAsync(size.Calls);
            ours.Add(size.Calls / Math.Max((clock() - start).TotalSeconds, 1e-6));
            allocated += GC.GetTotalAllocatedBytes(precise: true) - bytes;
            report.Line($"round {round}", ("isdnstack", ours[^1]), ("libpri", libpri is null ? null : theirs[^1]));
        }

        report.Line(
            "median",
            (unit, Report.Median(ours)),
            ($"libpri_{unit}", libpri is null ? null : Report.Median(theirs)),
            ("ratio", libpri is null ? null : Report.Median(ours.Zip(theirs, (our, their) => our / their))),
            ("bytes_allocated_per_call", allocated / ((double)size.Calls * size.Rounds)));
    }

    private static double LibpriOverSocket(string pripeer, string path, int calls)
    {
        using var network = PeerProgram.Start(pripeer, "--side", "network", "--listen", path, "--auto-answer", "--quiet");
        try
        {
            string output = PeerProgram.Run(pripeer, "--connect", path, "--load", $"{calls}", "--concurrent", $"{TrunkTraffic.Channels}");
            return JsonElement.Parse(output.TrimEnd().Split('\n')[^1]).GetProperty("calls_per_second").GetDouble();
        }
        finally
        {
            network.Kill();
        }
    }
}
