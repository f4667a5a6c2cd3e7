using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>How far a call got, and how it ended.</summary>
public enum CallOutcome
{
    /// <summary>The trace does not show enough of it to tell.</summary>
    Unknown,

    /// <summary>It was answered.</summary>
    Answered,

    /// <summary>The caller gave up before an answer.</summary>
    Abandoned,

    /// <summary>It was refused, or failed before an answer.</summary>
    Failed,
}

/// <summary>A call as a trace shows it. Its values are final once the analyzer reports its end.</summary>
public sealed class TraceCall
{
    private const int MaxFindings = 50;

    private List<Finding>? _findings;

    internal TraceCall(long id, TraceMessage first) =>
        (Id, Link, FirstFrame, Start, CallReference, Cic) =
            (id, first.Frame.Link, first.Frame.Number, first.Frame.Time, first.CallReference, first.Cic);

    /// <summary>Its place among the trace's calls, from 1.</summary>
    public long Id { get; }

    /// <summary>The span or connection, in a trace of several.</summary>
    public string? Link { get; }

    /// <summary>The Q.931 call reference, without its flag.</summary>
    public int? CallReference { get; }

    /// <summary>The ISUP circuit.</summary>
    public int? Cic { get; }

    /// <summary>The number of its first frame.</summary>
    public long FirstFrame { get; }

    /// <summary>The time of its first frame.</summary>
    public DateTimeOffset? Start { get; }

    /// <summary>The calling number.</summary>
    public string? Calling { get; internal set; }

    /// <summary>The called number, with digits that were sent later.</summary>
    public string? Called { get; internal set; }

    /// <summary>The B channels last named for it.</summary>
    public IReadOnlyList<int> Channels => Channel?.ChannelNumbers() ?? [];

    /// <summary>The side that began it, if the trace shows sides.</summary>
    public Side? CallerSide { get; internal set; }

    /// <summary>From SETUP or IAM to alerting, or to the answer if that came first.</summary>
    public TimeSpan? SetupTime => HasStart ? (AlertedAt ?? AnsweredAt) - Start : null;

    /// <summary>From SETUP or IAM to the answer.</summary>
    public TimeSpan? AnswerTime => HasStart ? AnsweredAt - Start : null;

    /// <summary>From the answer to the start of clearing.</summary>
    public TimeSpan? Duration => ClearedAt - AnsweredAt;

    /// <summary>Whether the caller's end began the clearing; null if neither did, or the trace does not show it.</summary>
    public bool? IsClearedByCaller { get; internal set; }

    /// <summary>The cause of the first clearing message.</summary>
    public CauseValue? Cause { get; internal set; }

    /// <summary>Where that cause arose.</summary>
    public CauseLocation? Location { get; internal set; }

    /// <summary>How far it got.</summary>
    public CallOutcome Outcome =>
        IsAnswered ? CallOutcome.Answered
        : !HasStart || !IsClearing ? CallOutcome.Unknown
        : IsClearedByCaller == true && Cause is null or CauseValue.NormalClearing or CauseValue.NormalUnspecified
            ? IsWhole ? CallOutcome.Abandoned : CallOutcome.Unknown
        : IsWhole || Cause is not (null or CauseValue.NormalClearing or CauseValue.NormalUnspecified) ? CallOutcome.Failed
        : CallOutcome.Unknown;

    /// <summary>What went wrong in it; the first 50 findings.</summary>
    public IReadOnlyList<Finding> Findings => _findings ?? (IReadOnlyList<Finding>)[];

    internal Q931.ChannelIdentification? Channel { get; set; }

    internal bool HasStart { get; set; }

    /// <summary>Whether the trace holds all its messages so far, so that the absence of one means something.</summary>
    internal bool IsWhole { get; set; }

    internal bool IsAnswered { get; set; }

    internal bool IsClearing { get; set; }

    internal bool IsRestarted { get; set; }

    internal bool HasEnded { get; set; }

    internal DateTimeOffset? AlertedAt { get; set; }

    internal DateTimeOffset? AnsweredAt { get; set; }

    internal DateTimeOffset? ClearedAt { get; set; }

    internal void Add(Finding finding)
    {
        if ((_findings ??= []).Count < MaxFindings)
            _findings.Add(finding);
    }

    internal void AddDigits(string? digits)
    {
        const int MaxNumberLength = 128;
        if (digits is not null && (Called?.Length ?? 0) < MaxNumberLength)
            Called += digits;
    }

    internal void Answer(TraceMessage message)
    {
        if (!IsAnswered && !IsClearing)
            (IsAnswered, AnsweredAt) = (true, message.Frame.Time);
    }

    internal void BeginClearing(TraceMessage message) =>
        (IsClearing, ClearedAt, Cause, Location) = (true, message.Frame.Time, message.Cause, message.Location);
}
