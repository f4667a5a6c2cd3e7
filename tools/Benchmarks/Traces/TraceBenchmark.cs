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
        var command = new Command("trace", "A line for each frame of a large capture, beside tshark.") { frames, scale, isdn };
        return Report.Runs(command, (arguments, report) =>
            RunAsync(arguments.GetValue(frames), arguments.GetValue(scale), arguments.GetValue(isdn), report));
    }

    private static async Task RunAsync(int frames, int scale, string? isdn, Report report)
    {
        if (frames < 1 || scale < 1)
            throw new ArgumentException("--frames and --scale must be at least 1.");

        var folder = Directory.CreateTempSubdirectory("isdn-trace-");
        try
        {
            string capture = Path.Combine(folder.FullName, "calls.pcap");
            string[] decode = [.. PeerProgram.Isdn(isdn), "decode", capture];
            CallCapture.Write(capture, frames);
            var ours = await MeasureAsync("isdn decode", decode, frames, report);
            var theirs = await MeasureTsharkAsync(capture, frames, report);

            Cost? longer = null;
            if (scale > 1)
            {
                CallCapture.Write(capture, (long)frames * scale);
                longer = await MeasureAsync($"isdn decode, {scale} times as long", decode, (long)frames * scale, report);
            }

            report.Line(
                "summary",
                ("peak_megabytes", ours.Megabytes),
                ("times_as_fast_as_tshark", theirs?.Seconds / ours.Seconds),
                ("times_less_cpu_than_tshark", theirs?.CpuSeconds / ours.CpuSeconds),
                ("scaled_time_ratio", longer?.Seconds / ours.Seconds),
                ("scaled_memory_ratio", longer?.Megabytes / ours.Megabytes));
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
        long start = Stopwatch.GetTimestamp();
        using var process = PeerProgram.Start(command[0], command[1..]);
        var error = process.StandardError.ReadToEndAsync();
        var lines = Task.Run(() => CountLines(process.StandardOutput.BaseStream));
        var (peak, cpu) = (0L, TimeSpan.Zero);
        while (!process.WaitForExit(10))
            (peak, cpu) = Sample(process) is var (bytes, time) ? (Math.Max(peak, bytes), time) : (peak, cpu);

        var cost = new Cost(Stopwatch.GetElapsedTime(start).TotalSeconds, cpu.TotalSeconds, peak / 1e6);
        if (process.ExitCode != 0 || await lines != frames)
            throw new InvalidOperationException($"{title} printed {await lines} lines for {frames} frames: {await error}");

        report.Line(
            title, ("frames", frames), ("seconds", cost.Seconds), ("cpu_seconds", cost.CpuSeconds), ("peak_megabytes", cost.Megabytes));
        return cost;
    }

    // These can be read only while the process runs.
    private static (long PeakBytes, TimeSpan Cpu)? Sample(Process process)
    {
        try
        {
            process.Refresh();
            return (process.PeakWorkingSet64, process.TotalProcessorTime);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return null;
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
