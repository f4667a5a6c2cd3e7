using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>How a ladder is drawn.</summary>
public sealed record LadderOptions
{
    /// <summary>The switch type, which settles how Facility elements are read; null to work it out.</summary>
    public SwitchType? Switch { get; init; }

    /// <summary>The heading for the end that made the trace; by default its side.</summary>
    public string? LocalName { get; init; }

    /// <summary>The heading for the far end; by default its side.</summary>
    public string? RemoteName { get; init; }

    /// <summary>Whether RR frames and FISUs are drawn too.</summary>
    public bool ShowsRoutineFrames { get; init; }
}

/// <summary>
/// Draws frames as arrows between the two ends of a link. The user side, or else the local or calling end, is on the left.
/// </summary>
public sealed class Ladder
{
    private const int ArrowLength = 32;

    private bool? _hasSeveralCalls;

    internal Ladder(IReadOnlyList<TraceMessage> messages, LadderOptions options)
    {
        var oriented = messages.FirstOrDefault(message => message.End >= 0);
        var localSide = messages.Select(message => message.Frame.LocalSide).FirstOrDefault(side => side is not null);
        var (local, remote) = oriented switch
        {
            null => ("Caller", "Called"),
            { PointCodes: var (origin, destination) } =>
                ($"Point code {(oriented.End == 0 ? origin : destination)}", $"Point code {(oriented.End == 0 ? destination : origin)}"),
            _ => localSide is { } side ? ($"{side}", $"{side.Opposite()}") : ("Local", "Remote"),
        };
        int leftEnd = oriented is not null && localSide == Side.Network ? 1 : 0;
        (local, remote) = (options.LocalName ?? local, options.RemoteName ?? remote);
        (Left, Right) = leftEnd == 0 ? (local, remote) : (remote, local);

        var shown = messages.Where(message => options.ShowsRoutineFrames || !message.IsRoutine).ToList();
        var start = shown.Select(message => message.Frame.Time).FirstOrDefault(time => time is not null);
        bool? IsRightward(TraceMessage message) =>
            message.End >= 0 ? message.End == leftEnd : oriented is null ? message.IsFromCaller : null;

        Steps = [.. shown.Select(message => new Step(message, IsRightward(message), Captions.Seconds(message.Frame.Time - start)))];
    }

    internal string Left { get; }

    internal string Right { get; }

    internal IReadOnlyList<Step> Steps { get; }

    /// <summary>The lines of the ladder, with times in seconds from its first frame. Control characters are escaped.</summary>
    public static IReadOnlyList<string> ToLines(IEnumerable<TraceFrame> frames, LadderOptions? options = null) =>
        [.. Of(frames, options).Lines()];

    /// <summary>The same lines as one text.</summary>
    public static string ToText(IEnumerable<TraceFrame> frames, LadderOptions? options = null) =>
        string.Join('\n', ToLines(frames, options));

    internal static Ladder Of(IEnumerable<TraceFrame> frames, LadderOptions? options)
    {
        List<TraceMessage> messages = [];
        var analyzer = new TraceAnalyzer(options?.Switch);
        analyzer.MessageRead += message => messages.Add(message.Copy());
        foreach (var frame in frames)
            analyzer.Add(frame);
        return new Ladder(messages, options ?? new());
    }

    internal IEnumerable<string> Lines()
    {
        yield return SafeText.Escape($"{"",11}{Left} {Right.PadLeft(Math.Max(0, ArrowLength + 1 - Left.Length))}");
        foreach (var step in Steps)
        {
            string name = $" {step.Name} ";
            string shaft = name.PadLeft((ArrowLength - 2 + name.Length) / 2, '-').PadRight(ArrowLength - 2, '-');
            string arrow = $"{(step.IsRightward == false ? '<' : '-')}{shaft}{(step.IsRightward == true ? '>' : '-')}";
            yield return SafeText.Escape($"{step.Time,9}  |{arrow}|  {NoteOf(step)}".TrimEnd());
            foreach (string problem in step.Message.Problems)
                yield return SafeText.Escape($"{"",11}|{"",ArrowLength}|  ! {problem}");
        }
    }

    /// <summary>What stands beside an arrow. It names the call where the ladder holds several.</summary>
    internal string NoteOf(Step step)
    {
        _hasSeveralCalls ??= Steps.Select(other => other.Message.Call).OfType<TraceCall>().Distinct().Skip(1).Any();
        string details = Captions.Details(step.Message);
        if (_hasSeveralCalls == false || step.Message.Call is not { } call || (call.Cic ?? call.CallReference) is not { } number)
            return details;
        return $"{(call.Cic is null ? "ref" : "CIC")} {number}{(details.Length > 0 ? ", " : "")}{details}";
    }

    internal sealed record Step(TraceMessage Message, bool? IsRightward, string Time)
    {
        public string Name => Message.Name ?? "unreadable";
    }
}
