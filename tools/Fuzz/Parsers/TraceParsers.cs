using System.Text.Json;
using IsdnStack.Q931;
using IsdnStack.Trace;

namespace IsdnStack.Fuzz;

/// <summary>Captures and logs, and the analysis and views behind them.</summary>
internal static class TraceParsers
{
    private static readonly TraceLayer[] Layers = Enum.GetValues<TraceLayer>();
    private static readonly DateTimeOffset[] Starts =
        [DateTimeOffset.UnixEpoch, DateTimeOffset.MinValue, new(9999, 12, 31, 0, 0, 0, default)];

    public static void Read(ReadOnlySpan<byte> input)
    {
        using var stream = new MemoryStream(input.ToArray());
        foreach (var frame in TraceReader.Read(stream, problem => Require.That(problem.Text.Length > 0, "a problem is put in words")))
            Require.That(frame.Time is null || frame.Time > DateTimeOffset.MinValue, "a frame's time can be read");
    }

    /// <summary>A link type and counted packets, which are put in a sound file.</summary>
    public static void ReadPackets(ReadOnlySpan<byte> input)
    {
        var script = new Script(input);
        List<byte> file = [.. CaptureSeeds.PcapHeader(script.Pick(CaptureSeeds.LinkTypes))];
        while (!script.IsDone)
            file.AddRange(CaptureSeeds.PcapRecord(script.Octets(255)));
        Read([.. file]);
    }

    /// <summary>The choice of a view, and then frames: each an octet for its layer, direction and delay, and its counted octets.</summary>
    public static void Show(ReadOnlySpan<byte> input)
    {
        var script = new Script(input);
        var (view, time) = (ViewOf(script.Next()), script.Pick(Starts));
        var analyzer = new TraceAnalyzer(script.Below(7) is < 6 and var type ? (SwitchType)type : null);
        view.Follow(analyzer);
        for (int number = 1; !script.IsDone; number++)
        {
            int kind = script.Next();
            analyzer.Add(new TraceFrame(Layers[(kind & 7) % Layers.Length], script.Octets(255).ToArray())
            {
                Number = number,
                Direction = (TraceDirection)((kind >> 3 & 3) % 3),
                LocalSide = (kind & 0x20) == 0 ? null : Side.User,
                IsPartial = kind >= 0xF8,
                Time = time += TimeSpan.FromMilliseconds(Math.Pow(40, kind >> 6)),
            });
        }

        analyzer.Finish();
        view.Finish();
    }

    public static IEnumerable<byte[]> Steps() => StepsOf(TraceLayer.Lapd, Seeds.Hex("Lapd.Tests").Concat(Seeds.Hex("Trace.Tests")))
        .Concat(StepsOf(TraceLayer.Q931, FarEnd.Types.SelectMany(
            type => (byte[][])[[8, 2, 0, 1, (byte)type, 8, 2, 0x80, 0x90], [8, 2, 0x80, 1, (byte)type, 0x18, 3, 0xA9, 0x83, 0x81]])))
        .Concat(StepsOf(TraceLayer.Q931, Seeds.Q931Messages().Take(60)))
        .Concat(StepsOf(TraceLayer.Mtp2, Seeds.SignalUnits().Where((_, index) => index % 4 == 0)));

    public static IEnumerable<byte[]> Stories() =>
        Steps().Chunk(3).Select((steps, index) => (byte[])[(byte)index, 0, 6, .. steps.SelectMany(step => step)]);

    private static IEnumerable<byte[]> StepsOf(TraceLayer layer, IEnumerable<byte[]> frames) =>
        Script.Counted(frames).Select((frame, index) => (byte[])[(byte)((int)layer | (8 << (index % 2))), .. frame]);

    private static ViewGroup ViewOf(int choice)
    {
        var output = new Output(isJson: (choice & 8) != 0);
        TraceView view = (choice & 7) switch
        {
            0 => new LaddersView(output, window: 2),
            1 => new CallsView(output, window: 2),
            2 => new HtmlView(() => TextWriter.Null, "input", []),
            3 or 4 => new MessagesView(output, showsFields: (choice & 1) == 0),
            _ => new FindingsView(output),
        };
        return new ViewGroup([view], masks: (choice & 16) != 0);
    }

    private sealed class Output(bool isJson) : ITraceOutput
    {
        public bool IsJson => isJson;

        public void Text(string line, Emphasis emphasis = Emphasis.None) =>
            Require.That(line.Length < 1 << 16, "a line is of a length that can be shown");

        // The writer throws on anything that would not be JSON.
        public void Json(Action<Utf8JsonWriter> writeProperties)
        {
            using var writer = new Utf8JsonWriter(Stream.Null);
            writer.WriteStartObject();
            writeProperties(writer);
            writer.WriteEndObject();
        }
    }
}
