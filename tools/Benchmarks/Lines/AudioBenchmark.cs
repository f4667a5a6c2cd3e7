using System.CommandLine;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;

namespace IsdnStack.Benchmarks;

/// <summary>The CPU that a full E1 takes with every B channel busy both ways. Another process loops the span.</summary>
internal static class AudioBenchmark
{
    private const string Digits = "0123456789*#ABCD";
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(6);

    private delegate Task Work(CallAudio audio, Action<int> onHeard);

    public static Command Create()
    {
        var seconds = new Option<int>("--seconds") { Description = "How long to measure.", DefaultValueFactory = _ => 10 };
        var line = new Option<string>("--line") { Description = "A line that is looped at its far end (default: a udp: span)." };
        var farEnd = new Option<bool>("--far-end") { Description = "Loop the line until standard input ends.", Hidden = true };
        var command = new Command("audio", "A full E1 of 30 channels streaming both ways.") { seconds, line, farEnd };
        return Report.Runs(command, (arguments, report) => (arguments.GetValue(line), arguments.GetValue(seconds)) switch
        {
            (_, < 1) => throw new ArgumentException("--seconds must be at least 1."),
            (null, var time) => MeasureUdpAsync(TimeSpan.FromSeconds(time), report),
            (var name, _) when arguments.GetValue(farEnd) => LoopAsync(name),
            var (name, time) => MeasureAsync(name, TimeSpan.FromSeconds(time), report),
        });
    }

    private static async Task LoopAsync(string name)
    {
        using var line = Lines.Open(name);
        line.SetLoopback(Loopback.Remote);
        line.Start(ILineListener.None);
        await Console.In.ReadToEndAsync();
    }

    private static async Task MeasureUdpAsync(TimeSpan time, Report report)
    {
        var (near, far) = FreePorts();
        string[] self = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet" ? [Environment.GetCommandLineArgs()[0]] : [];
        using var farEnd = PeerProgram.Start(
            Environment.ProcessPath!, [.. self, "audio", "--far-end", "--line", $"udp:{far}/127.0.0.1:{near}"]);
        try
        {
            await MeasureAsync($"udp:{near}/127.0.0.1:{far}", time, report);
        }
        finally
        {
            farEnd.StandardInput.Close();
        }
    }

    private static (int, int) FreePorts()
    {
        using UdpClient one = new(new IPEndPoint(IPAddress.Loopback, 0)), other = new(new IPEndPoint(IPAddress.Loopback, 0));
        return (((IPEndPoint)one.Client.LocalEndPoint!).Port, ((IPEndPoint)other.Client.LocalEndPoint!).Port);
    }

    private static async Task MeasureAsync(string name, TimeSpan time, Report report)
    {
        using var line = Lines.Open(name);
        line.Start(ILineListener.None);
        await MeasureAsync(line, "sending and detecting DTMF", "digits", DetectAsync, time, report);
        await MeasureAsync(line, "streaming", "octets", StreamAsync, time, report);
    }

    private static async Task MeasureAsync(ILine line, string title, string unit, Work work, TimeSpan time, Report report)
    {
        var heard = new long[line.BChannels.Count];
        CallAudio[] channels = [.. line.BChannels.Select(number => CallAudio.Open(line, CompandingLaw.ALaw, isData: false, number))];
        var running = Task.WhenAll(channels.Select((audio, i) => work(audio, count => heard[i] += count)));
        await Task.Delay(WarmUp);

        var (before, counters, cpu, clock) = (heard.ToArray(), line.Counters, Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        await Task.Delay(time);
        double percent = 100 * (Environment.CpuUsage.TotalTime - cpu) / clock.Elapsed;
        long fewest = heard.Zip(before, (now, then) => now - then).DefaultIfEmpty().Min();
        if (fewest > 0)
        {
            report.Line(
                title,
                ("channels", heard.Length),
                ("percent_of_a_core", percent),
                ($"fewest_{unit}_per_second", fewest / clock.Elapsed.TotalSeconds),
                ("underruns", line.Counters.Underruns - counters.Underruns),
                ("slips", line.Counters.Slips - counters.Slips));
        }

        Array.ForEach(channels, audio => audio.Dispose());
        await running;
        if (fewest == 0)
            throw new InvalidOperationException($"No audio came back on {line.Name}, whose layer 1 is: {line.Status}.");
    }

    private static async Task DetectAsync(CallAudio audio, Action<int> onHeard)
    {
        var sending = audio.PlayToneAsync(new Tone(Tone.Dtmf(Digits).Segments));
        await foreach (char _ in audio.ReadDigitsAsync())
            onHeard(1);
        await sending;
    }

    /// <summary>As a media gateway does: writes a block for each block that it reads. Only octets that we sent count as heard.</summary>
    private static async Task StreamAsync(CallAudio audio, Action<int> onHeard)
    {
        const byte sent = 0x2A;
        byte[] incoming = new byte[2000], outgoing = [.. Enumerable.Repeat(sent, incoming.Length)];
        try
        {
            for (int length = outgoing.Length; length > 0;)
            {
                await audio.Stream.WriteAsync(outgoing.AsMemory(0, length));
                length = await audio.Stream.ReadAsync(incoming);
                onHeard(incoming.AsSpan(0, length).Count(sent));
            }
        }
        catch (ObjectDisposedException)
        {
            // The measurement is over.
        }
    }
}
