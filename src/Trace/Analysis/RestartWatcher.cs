using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>Pairs each RESTART on a link with its acknowledgement.</summary>
internal sealed class RestartWatcher(TraceLink link, Journal journal)
{
    private const int MaxPending = 256;

    /// <summary>In a trace without times, this many later messages from the other end show that it had the time to answer.</summary>
    private const int MessagesThatShowDelay = 3;

    private static readonly TimeSpan T316 = Q931Timers.Standard.Get(Q931Timer.T316, Side.User);
    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(10);

    private readonly List<Pending> _pending = [];

    public void Add(TraceMessage message, in MessageView view)
    {
        var scope = view.Get<RestartIndicator>()?.Class;
        if (view.Type == MessageType.RestartAcknowledge)
        {
            // Some switches acknowledge a list of channels one by one, or leave the channel out.
            Remove(pending => (message.End < 0 || pending.Request.End != message.End)
                && (message.Channel is not { Channels: not 0 } acknowledged || pending.Request.Channel is not { Channels: not 0 } asked
                    || (acknowledged.Channels & asked.Channels) != 0));
            return;
        }

        var earlier = _pending.Find(pending =>
            pending.Request.End == message.End && pending.Scope == scope && pending.Request.Channel == message.Channel);
        if (earlier is not null)
        {
            if (!earlier.IsReported && earlier.Gaps == link.Gaps && (link.IsTwoWay || IsPromptRepeat(earlier, message)))
                Report(earlier, $"and sent it again{Words.After(earlier.Request, message)}");
            Remove(pending => pending == earlier);
        }

        if (_pending.Count == MaxPending)
            Remove(_ => true);
        _pending.Add(new Pending(this, message, scope, link.Gaps));
        journal.Await(_pending[^1].Timer, message, T316 + Margin);
    }

    public void OnOtherMessage(TraceMessage message)
    {
        foreach (var pending in _pending)
        {
            pending.IsFollowed |= pending.Request.End == message.End;
            pending.LaterMessages += pending.Request.End == message.End ? 0 : 1;
        }
    }

    public void Finish()
    {
        foreach (var pending in _pending)
        {
            TimeSpan? waited = pending.Request.Frame.Time is { } sent ? journal.Now - new Instant(sent.UtcTicks) : null;
            if (waited >= Margin)
                ReportSilence(pending, $"in the {Words.Seconds(waited.Value)} to the end of the trace");
            else if (waited is null && pending.LaterMessages >= MessagesThatShowDelay)
                ReportSilence(pending, "to the end of the trace");
        }

        Remove(_ => true);
    }

    // With one direction, a repeat is told from a restart that is simply done again by what lies between the two.
    private bool IsPromptRepeat(Pending earlier, TraceMessage again) => earlier == _pending[^1] && !earlier.IsFollowed
        && (again.Frame.Time - earlier.Request.Frame.Time is { } gap ? gap <= T316 + Margin : again.End >= 0);

    private void ReportSilence(Pending pending, string period)
    {
        if (link.IsTwoWay && !pending.IsReported && pending.Gaps == link.Gaps)
            Report(pending, period);
    }

    private void Report(Pending pending, string evidence)
    {
        var request = pending.Request;
        string what = request.Channels is [_, ..] channels ? $"channel {string.Join(", ", channels)}" : "the interface";
        pending.IsReported = true;
        journal.Report(FindingKind.Restart, request,
            $"{Words.Sender(request)} had no acknowledgement of its RESTART for {what} {evidence}. It carries no calls until one comes.",
            "Q.931 5.5.1");
    }

    private void Remove(Predicate<Pending> isDone)
    {
        _pending.FindAll(isDone).ForEach(pending => journal.Stop(pending.Timer));
        _pending.RemoveAll(isDone);
    }

    private sealed class Pending : IWaiter
    {
        private readonly RestartWatcher _owner;

        public Pending(RestartWatcher owner, TraceMessage request, RestartClass? scope, int gaps) =>
            (_owner, Request, Scope, Gaps, Timer) = (owner, request, scope, gaps, new(this));

        public TraceMessage Request { get; }

        public RestartClass? Scope { get; }

        public int Gaps { get; }

        public QueuedTimer<IWaiter> Timer { get; }

        public bool IsReported { get; set; }

        /// <summary>Whether its sender has gone on to send other messages.</summary>
        public bool IsFollowed { get; set; }

        public long LaterMessages { get; set; }

        public void OnOverdue() => _owner.ReportSilence(this, $"within T316, {Words.Seconds(T316)}");
    }
}
