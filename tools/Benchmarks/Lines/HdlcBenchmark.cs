using System.CommandLine;
using System.Globalization;
using IsdnStack.Hardware;

namespace IsdnStack.Benchmarks;

/// <summary>Payload megabits that the HDLC coder encodes and decodes in a CPU second, alternating with libosmocore and spandsp.</summary>
internal static class HdlcBenchmark
{
    private const int Frames = 1000, Block = 160;
    private const int PeerPasses = 20, OurPasses = 400;

    private static readonly string[] Libraries = ["osmocom", "spandsp"];

    public static Command Create()
    {
        var rounds = new Option<int>("--rounds") { Description = "Rounds of each coder.", DefaultValueFactory = _ => 7 };
        var command = new Command("hdlc", "The software HDLC coder, beside libosmocore and spandsp.") { rounds };
        return Report.Runs(command, (arguments, report) =>
        {
            int count = arguments.GetValue(rounds);
            if (count < 1)
                throw new ArgumentException("--rounds must be at least 1.");

            string? peer = PeerProgram.Build("hdlcpeer");
            Run("all ones, 264 octets", MakeFrames(264, 264, frame => Array.Fill(frame, byte.MaxValue)), count, peer, report);
            Run("random, 4 to 8 octets", MakeFrames(4, 8, new Random(1).NextBytes), count, peer, report);
            Run("random, 4 to 264 octets", MakeFrames(4, 264, new Random(1).NextBytes), count, peer, report);
            return Task.CompletedTask;
        });
    }

    private static byte[][] MakeFrames(int shortest, int longest, Action<byte[]> fill)
    {
        byte[][] frames = [.. Enumerable.Range(0, Frames).Select(i => new byte[shortest + (i * 37 % (longest - shortest + 1))])];
        Array.ForEach(frames, fill);
        return frames;
    }

    private static void Run(string title, byte[][] frames, int rounds, string? peer, Report report)
    {
        // Short frames get more passes, so that every measurement lasts about as long.
        double megabits = frames.Sum(frame => frame.Length) * 8 / 1e6;
        int scale = (int)Math.Ceiling(1 / megabits);
        for (int warmUp = 0; warmUp < 3; warmUp++, Thread.Sleep(200))
            MeasureOurs(frames, 40 * scale);

        List<(double Encode, double Decode)[]> results = [];
        for (int round = 0; round < rounds; round++)
        {
            var theirs = Libraries.Where(_ => peer is not null).Select(library => MeasurePeer(peer!, library, frames, PeerPasses * scale));
            results.Add([MeasureOurs(frames, OurPasses * scale), .. theirs]);
        }

        report.Line(title, [.. Figures("encode", seconds => seconds.Encode), .. Figures("decode", seconds => seconds.Decode)]);

        IEnumerable<(string, double?)> Figures(string work, Func<(double Encode, double Decode), double> seconds)
        {
            foreach (var (i, coder) in Libraries.Prepend("isdnstack").Take(results[0].Length).Index())
                yield return ($"{work}_{coder}_mbit_per_cpu_second", Report.Median(results.Select(round => megabits / seconds(round[i]))));
            if (peer is not null)
                yield return ($"{work}_ratio", Report.Median(results.Select(round => round.Skip(1).Min(seconds) / seconds(round[0]))));
        }
    }

    /// <summary>CPU seconds for one pass over the frames.</summary>
    private static (double Encode, double Decode) MeasureOurs(byte[][] frames, int passes)
    {
        var stream = new byte[frames.Sum(frame => (2 * frame.Length) + 8)];
        int length = 0;
        var start = Environment.CpuUsage.TotalTime;
        for (int pass = 0; pass < passes; pass++)
            length = Encode(frames, stream);
        var middle = Environment.CpuUsage.TotalTime;
        for (int pass = 0; pass < passes; pass++)
        {
            if (Decode(stream.AsSpan(0, length)) != frames.Length)
                throw new InvalidOperationException("Frames were lost between the encoder and the decoder.");
        }

        return ((middle - start).TotalSeconds / passes, (Environment.CpuUsage.TotalTime - middle).TotalSeconds / passes);
    }

    private static int Encode(byte[][] frames, Span<byte> stream)
    {
        var encoder = new HdlcEncoder();
        int length = encoder.Read(stream);
        foreach (byte[] frame in frames)
        {
            encoder.AddFrame(frame);
            while (!encoder.IsEmpty)
                length += encoder.Read(stream.Slice(length, Math.Min(Block - (length % Block), stream.Length - length)));
        }

        encoder.AddFlag();
        return length + encoder.Read(stream[length..]);
    }

    private static int Decode(ReadOnlySpan<byte> stream)
    {
        var decoder = new HdlcDecoder();
        int frames = 0;
        for (int offset = 0; offset < stream.Length; offset += Block)
        {
            var block = stream.Slice(offset, Math.Min(Block, stream.Length - offset));
            while (decoder.Decode(ref block) == FrameResult.Frame)
                frames++;
        }

        return frames;
    }

    private static (double Encode, double Decode) MeasurePeer(string peer, string library, byte[][] frames, int passes)
    {
        using var process = PeerProgram.Start(peer, library, "bench", passes.ToString(CultureInfo.InvariantCulture));
        Array.ForEach(frames, frame => process.StandardInput.WriteLine(Convert.ToHexString(frame)));
        process.StandardInput.Close();
        return process.StandardOutput.ReadToEnd().Split(' ') is [var encode, var decode]
            ? (double.Parse(encode, CultureInfo.InvariantCulture) / passes, double.Parse(decode, CultureInfo.InvariantCulture) / passes)
            : throw new InvalidOperationException($"{library} failed: {process.StandardError.ReadToEnd().Trim()}");
    }
}
