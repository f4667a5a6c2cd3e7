using System.CommandLine;
using System.Diagnostics;
using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Benchmarks;

/// <summary>Rounds of traffic with faults on several spans. After each, nothing may be left of it.</summary>
internal static class SoakBenchmark
{
    private static readonly TimeSpan LongestStorm = TimeSpan.FromSeconds(50);
    private static readonly TimeSpan TaskPatience = TimeSpan.FromSeconds(30);

    public static Command Create()
    {
        var seconds = new Option<int>("--seconds") { Description = "How long rounds are begun.", DefaultValueFactory = _ => 1200 };
        return Report.Runs(
            new Command("soak", "Calls over faulty sockets, with peers that are killed. Exits 1 if anything leaks or sticks.") { seconds },
            (arguments, report) => RunAsync(TimeSpan.FromSeconds(arguments.GetValue(seconds)), report));
    }

    private static async Task RunAsync(TimeSpan duration, Report report)
    {
        if (duration <= TimeSpan.Zero)
            throw new ArgumentException("--seconds must be at least 1.");

        var ledger = new SoakLedger();
        TaskScheduler.UnobservedTaskException += (_, unobserved) => ledger.Fail($"Nobody saw {unobserved.Exception}");
        var folder = Directory.CreateTempSubdirectory("isdn-soak-");
        SoakSpan[] spans = [.. Plans().Select((plan, index) => new SoakSpan(plan, Path.Combine(folder.FullName, $"{index}"), ledger))];
        var clock = Stopwatch.StartNew();
        try
        {
            await RunRoundsAsync(spans, duration, ledger, report);
        }
        finally
        {
            await Task.WhenAll(spans.Select(span => span.DisposeAsync().AsTask()));
            folder.Delete(recursive: true);
        }

        Summarize(spans.Length, clock.Elapsed, ledger, report);
        if (ledger.Faults.Count > 0)
            throw new InvalidOperationException(string.Join('\n', ledger.Faults.Distinct().Take(20)));
    }

    private static IEnumerable<SoakPlan> Plans()
    {
        yield return new(Side.User, SwitchType.EuroIsdn, Pripeer: null);
        yield return new(Side.Network, SwitchType.Dms100, Pripeer: null);
        if (PeerProgram.Build("pripeer") is not { } pripeer)
            yield break;

        yield return new(Side.Network, SwitchType.EuroIsdn, pripeer);
        yield return new(Side.User, SwitchType.Ni2, pripeer);
        yield return new(Side.User, SwitchType.Qsig, pripeer, IsReopened: true);
    }

    private static async Task RunRoundsAsync(SoakSpan[] spans, TimeSpan duration, SoakLedger ledger, Report report)
    {
        var storm = duration / 2 < LongestStorm ? duration / 2 : LongestStorm;
        List<Footprint> rounds = [];
        await Task.WhenAll(spans.Select(span => span.SettleAsync()));
        for (var clock = Stopwatch.StartNew(); ledger.Faults.Count == 0 && (clock.Elapsed < duration || rounds.Count < 2);)
        {
            await Task.WhenAll(spans.Select(span => span.StormAsync(storm)));
            await Task.WhenAll(spans.Select(span => span.SettleAsync()));
            await RequireNoTaskAsync(ledger);
            var footprint = Footprint.Take();
            rounds.Add(footprint);
            report.Line(
                "round",
                ("seconds", Math.Round(clock.Elapsed.TotalSeconds)),
                ("calls", ledger[SoakCount.Calls]),
                ("live_heap_kb", footprint.HeapKb),
                ("resident_mb", footprint.ResidentMb),
                ("descriptors", footprint.Descriptors),
                ("timers", footprint.Timers));
        }

        if (ledger.Faults.Count == 0)
            Footprint.Growth(rounds).ToList().ForEach(ledger.Fail);
    }

    private static async Task RequireNoTaskAsync(SoakLedger ledger)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < TaskPatience; await Task.Delay(100))
        {
            if (ledger.Waiting.Count == 0)
                return;
        }

        ledger.Fail($"Left waiting: {string.Join("; ", ledger.Waiting)}.");
    }

    private static void Summarize(int spans, TimeSpan elapsed, SoakLedger ledger, Report report) => report.Line(
        "soak",
        ("spans", spans),
        ("seconds", Math.Round(elapsed.TotalSeconds)),
        ("requests", ledger[SoakCount.Requests]),
        ("calls", ledger[SoakCount.Calls]),
        ("answered", ledger[SoakCount.Answered]),
        ("frames", ledger[SoakCount.Frames]),
        ("frame_faults", ledger[SoakCount.FrameFaults]),
        ("peers_killed", ledger[SoakCount.Kills]),
        ("trunks_reopened", ledger[SoakCount.Reopenings]),
        ("channels_unlocked", ledger[SoakCount.Unlocked]),
        ("cpu_percent", 100 * Environment.CpuUsage.TotalTime / elapsed),
        ("faults", ledger.Faults.Count));
}
