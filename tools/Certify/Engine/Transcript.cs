using IsdnStack.Trace;

namespace IsdnStack.Certify;

internal enum Stage
{
    Preamble,
    Test,
    Cleanup,
}

/// <summary>Something that happened in a case, <paramref name="At"/> after its start.</summary>
internal abstract record Step(Stage Stage, TimeSpan At);

internal sealed record FrameStep(Stage Stage, TimeSpan At, TraceDirection Direction, byte[] Octets) : Step(Stage, At);

internal sealed record NoteStep(Stage Stage, TimeSpan At, string Text) : Step(Stage, At);

internal sealed record CheckStep(Stage Stage, TimeSpan At, string Expected, string Observed, bool Passed) : Step(Stage, At);

/// <summary>The record of the running case.</summary>
internal sealed class Transcript(IWire wire)
{
    private readonly List<Step> _steps = [];

    public Instant Start { get; } = wire.Now;

    public Stage Stage { get; set; }

    public IReadOnlyList<Step> Steps => _steps;

    public List<string> Remarks { get; } = [];

    public int FramesReceived { get; private set; }

    public TimeSpan Elapsed => wire.Now - Start;

    public void Frame(TraceDirection direction, byte[] octets, Instant at)
    {
        FramesReceived += direction == TraceDirection.Received ? 1 : 0;

        // A frame may have waited while the tester sent another; a capture must not run backwards.
        var latest = _steps.Count > 0 ? _steps[^1].At : TimeSpan.Zero;
        _steps.Add(new FrameStep(Stage, at - Start > latest ? at - Start : latest, direction, octets));
    }

    public void Note(string text) => _steps.Add(new NoteStep(Stage, Elapsed, text));

    public void Check(string expected, string observed, bool passed) =>
        _steps.Add(new CheckStep(Stage, Elapsed, expected, observed, passed));
}
