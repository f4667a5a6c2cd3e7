using System.Text;
using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Trace.Tests;

internal sealed record Reading(List<TraceFrame> Frames, List<InputProblem> Problems)
{
    /// <summary>Each frame as "&gt; 08 02 ...", with its direction if it has one.</summary>
    public string[] Lines => [.. Frames.Select(Traces.Line)];

    public Reading Clean()
    {
        Assert.That(Problems, Is.Empty);
        return this;
    }
}

internal sealed record Analysis(List<TraceMessage> Messages, List<Finding> Findings, List<TraceCall> Calls);

internal static class Traces
{
    public static readonly DateTimeOffset Start = new(2025, 3, 4, 10, 0, 0, TimeSpan.Zero);

    public static string Sample(string name) => File.ReadAllText(Repository.PathOf($"tests/Trace.Tests/Samples/{name}"));

    public static string Line(TraceFrame frame) =>
        frame.Direction switch { TraceDirection.Sent => "> ", TraceDirection.Received => "< ", _ => "" } + Hex.Format(frame.Octets.Span);

    public static Reading Read(string text, TraceReaderOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static Reading Read(byte[] file, TraceReaderOptions? options = null)
    {
        List<InputProblem> problems = [];
        return new([.. TraceReader.Read(new MemoryStream(file), problems.Add, options).Select(frame => frame.Copy())], problems);
    }

    public static Analysis Analyze(IEnumerable<TraceFrame> frames, SwitchType? switchType = null, TraceView? view = null)
    {
        var result = new Analysis([], [], []);
        var analyzer = new TraceAnalyzer(switchType);
        analyzer.MessageRead += message => result.Messages.Add(message.Copy());
        analyzer.Found += result.Findings.Add;
        analyzer.CallEnded += result.Calls.Add;
        view?.Follow(analyzer);
        foreach (var frame in frames)
            analyzer.Add(frame);
        analyzer.Finish();
        view?.Finish();
        return result;
    }

    /// <summary>Frames from steps such as "1.5 &gt; 08 02 00 01 05": seconds, direction and octets, as the user side sees them.</summary>
    public static List<TraceFrame> Script(TraceLayer layer, params IEnumerable<string> steps) =>
    [
        .. steps.Select(step => step.Split(' ', 3)).Select(parts => new TraceFrame(layer, Hex.Parse(parts[2]))
        {
            Time = Start.AddSeconds(double.Parse(parts[0], provider: null)),
            Direction = parts[1] == ">" ? TraceDirection.Sent : TraceDirection.Received,
            LocalSide = layer <= TraceLayer.Q931 ? Side.User : null,
        }),
    ];

    /// <summary>The Q.931 messages of a trace, whatever carries them.</summary>
    public static string[] Messages(IEnumerable<TraceFrame> frames) =>
    [
        .. Analyze(frames).Messages.Where(message => message is { Protocol: TraceLayer.Q931, IsRetransmission: false })
            .Select(message => Line(message.Frame with { Octets = message.Payload.ToArray() })),
    ];
}

/// <summary>Keeps what a view prints.</summary>
internal sealed class RecordedOutput : ITraceOutput
{
    public List<string> Lines { get; } = [];

    public bool IsJson => false;

    public void Text(string line, Emphasis emphasis = Emphasis.None) => Lines.Add(line);

    public void Json(Action<System.Text.Json.Utf8JsonWriter> writeProperties)
    {
    }
}
