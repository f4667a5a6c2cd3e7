using System.CommandLine;
using System.Diagnostics;

namespace IsdnStack.Benchmarks;

/// <summary>Times short runs of the isdn program, from before the process is made until it has ended.</summary>
internal static class StartBenchmark
{
    private const string Setup = "080200010504038090a31803a9838170088135353531323334";

    private static readonly Run[] Runs =
    [
        new("help", ["--help"], "Usage:"),
        new("decode one message", ["decode", "-"], "5551234", Setup),
        new("one call on loop", ["call", "5551234", "--hold", "0"], "connected"),
    ];

    public static Command Create()
    {
        var isdn = new Option<string>("--isdn") { Description = "A published isdn program to run instead of the one built with this." };
        var rounds = new Option<int>("--rounds") { Description = "Runs of each command.", DefaultValueFactory = _ => 20 };
        var command = new Command("start", "How long the isdn program takes to start, do a small job and end.") { isdn, rounds };
        return Report.Runs(command, (arguments, report) =>
        {
            Measure(PeerProgram.Isdn(arguments.GetValue(isdn)), arguments.GetValue(rounds), report);
            return Task.CompletedTask;
        });
    }

    private static void Measure(string[] program, int rounds, Report report)
    {
        if (rounds < 1)
            throw new ArgumentException("--rounds must be at least 1.");

        foreach (var run in Runs)
        {
            // The first run reads the program from the disk.
            double first = Time(program, run);
            double[] times = [.. Enumerable.Range(0, rounds).Select(_ => Time(program, run))];
            report.Line(run.Title, ("first_ms", first), ("median_ms", Report.Median(times)), ("max_ms", times.Max()));
        }
    }

    private static double Time(string[] program, Run run)
    {
        long start = Stopwatch.GetTimestamp();
        using var process = PeerProgram.Start(program[0], [.. program[1..], .. run.Arguments]);
        process.StandardInput.Write(run.Input);
        process.StandardInput.Close();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double milliseconds = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        return process.ExitCode == 0 && output.Contains(run.Expected, StringComparison.Ordinal)
            ? milliseconds
            : throw new InvalidOperationException($"'{run.Title}' did not print '{run.Expected}': {process.StandardError.ReadToEnd()}");
    }

    private sealed record Run(string Title, string[] Arguments, string Expected, string Input = "");
}
