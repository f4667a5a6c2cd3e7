using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;

namespace IsdnStack.Benchmarks;

/// <summary>Runs "isdn decode" and "tshark -r" as a user does, on the same generated capture. Start-up counts for both.</summary>
internal static class TraceBenchmark
{
    public static Command Create()
    {
        var frames = new Option<int>("--frames") { Description = "Frames in the capture.", DefaultValueFactory = _ => 1_000_000 };
        var scale = new Option<int>("--scale")
        {
            Description = "Also decode a capture this many times as long; 1 for none.",
            DefaultValueFactory = _ => 10,
        };
        var isdn = new Option<string>("--isdn") { Description = "A published isdn program to run instead of the one built with this." };
        var rounds = new Option<int>("--rounds") { Description = "Runs of each program.", DefaultValueFactory = _ => 7 };
        var command = new Command("trace", "A line for each frame of a large capture, beside tshark.") { frames, scale, rounds, isdn };
        return Report.Runs(command, (arguments, report) =>
            RunAsync(arguments.GetValue(frames), arguments.GetValue(scale), arguments.GetValue(rounds), arguments.GetValue(isdn), report));
    }

    private static async Task RunAsync(int frames, int scale, int rounds, string? isdn, Report report)
    {
        if (frames < 1 || scale < 1 || rounds < 1)
            throw new ArgumentException("--frames, --scale and --rounds must be at least 1.");

        var folder = Directory.CreateTempSubdirectory("isdn-trace-");
        try
        {
            string capture = Path.Combine(folder.FullName, "calls.pcap");
            string[] decode = [.. PeerProgram.Isdn(isdn), "decode", capture];
            CallCapture.Write(capture, frames);
            List<Cost> ours = [], theirs = [], longer = [];
            for (int round = 0; round < rounds; round++)
            {
                ours.Add(await MeasureAsync("isdn decode", decode, frames, report));
                if (theirs.Count == round && await MeasureTsharkAsync(capture, frames, report) is { } tshark)
                    theirs.Add(tshark);
            }

            if (scale > 1)
                CallCapture.Write(capture, (long)frames * scale);
            for (int round = 0; scale > 1 && round < rounds; round++)
                longer.Add(await MeasureAsync($"isdn decode, {scale} times as long", decode, (long)frames * scale, report));

            double? Ratio(List<Cost> others, Func<Cost, double> figure) =>
                others.Count == 0 ? null : Report.Median(others.Zip(ours, (other, our) => figure(other) / figure(our)));

            report.Line(
                "median",
                ("peak_megabytes", Report.Median(ours.Select(cost => cost.Megabytes))),
                ("times_as_fast_as_tshark", Ratio(theirs, cost => cost.Seconds)),
                ("times_less_cpu_than_tshark", Ratio(theirs, cost => cost.CpuSeconds)),
                ("scaled_time_ratio", Ratio(longer, cost => cost.Seconds)),
                ("scaled_memory_ratio", Ratio(longer, cost => cost.Megabytes)));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<Cost?> MeasureTsharkAsync(string capture, long frames, Report report)
    {
        try
        {
            return await MeasureAsync("tshark -r", ["tshark", "-n", "-r", capture], frames, report);
        }
        catch (Win32Exception)
        {
            Report.Note("No comparison, because tshark is not installed (./test.sh installs it).");
            return null;
        }
    }

    private static async Task<Cost> MeasureAsync(string title, string[] command, long frames, Report report)
    {
        var (start, cpu) = (Stopwatch.GetTimestamp(), OperatingSystem.IsLinux() ? PeerProgram.CpuTimeOfEnded() : default);
        using var process = PeerProgram.Start(command[0], command[1..]);
        var error = process.StandardError.ReadToEndAsync();
        var lines = Task.Run(() => CountLines(process.StandardOutput.BaseStream));
        long peak = 0;
        while (!process.WaitForExit(25))
            peak = Math.Max(peak, PeakBytesOf(process));

        var elapsed = Stopwatch.GetElapsedTime(start);
        cpu = OperatingSystem.IsLinux() ? PeerProgram.CpuTimeOfEnded() - cpu : process.TotalProcessorTime;
        var cost = new Cost(elapsed.TotalSeconds, cpu.TotalSeconds, peak / 1e6);
        if (process.ExitCode != 0 || await lines != frames)
            throw new InvalidOperationException($"{title} printed {await lines} lines for {frames} frames: {await error}");

        report.Line(
            title, ("frames", frames), ("seconds", cost.Seconds), ("cpu_seconds", cost.CpuSeconds), ("peak_megabytes", cost.Megabytes));
        return cost;
    }

    // It can be read only while the process runs.
    private static long PeakBytesOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return 0;
        }
    }

    private static long CountLines(Stream output)
    {
        byte[] buffer = new byte[1 << 16];
        long lines = 0;
        for (int read; (read = output.Read(buffer)) > 0;)
            lines += buffer.AsSpan(0, read).Count((byte)'\n');
        return lines;
    }

    private sealed record Cost(double Seconds, double CpuSeconds, double Megabytes);
}
