using IsdnStack.Core;

namespace IsdnStack.Pbx;

/// <summary>
/// The one owner of a trunk's state. A trunk has no thread: a line's shared I/O thread, the shared timer thread or the caller of a
/// request takes a turn, and before the turn ends, events are handed out, frames are sent and the next deadline is booked.
/// No application code runs in a turn, except the frame tap.
/// </summary>
internal abstract class TurnLoop
{
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(1);

    private readonly TimeProvider _time;
    private readonly Scheduler _scheduler;
    private readonly QueuedTimer<Action> _wakeUp;
    private FrameTap? _tap;
    private Instant _wakesAt = Instant.Never;
    private int _depth;
    private bool _isInBatch;
    private (DateTimeOffset Date, Instant Instant) _calendar;

    protected TurnLoop(TimeProvider time, FrameTap? tap)
    {
        (_time, _scheduler) = (time, Scheduler.For(time));
        _calendar = (time.GetUtcNow(), _scheduler.Now);
        _wakeUp = new QueuedTimer<Action>(OnWakeUp);
        _tap = tap;
    }

    /// <summary>Hold this to read the trunk's state. To change it, use <see cref="Enter"/>.</summary>
    public Lock Gate { get; } = new();

    /// <summary>When the present turn began.</summary>
    public Instant Now { get; private set; }

    /// <summary><see cref="Now"/> as a date. The calendar is read at most once a second.</summary>
    public DateTimeOffset UtcNow
    {
        get
        {
            if ((Now - _calendar.Instant).Ticks > TimeSpan.TicksPerSecond)
                _calendar = (_time.GetUtcNow(), _scheduler.Now);
            return _calendar.Date + (Now - _calendar.Instant);
        }
    }

    public bool IsClosed { get; private set; }

    protected abstract Instant NextDeadline { get; }

    /// <summary>Begins a turn, or joins the one that this thread is in.</summary>
    /// <param name="transmits">False while more frames of a batch follow, so that one acknowledgement serves them all.</param>
    public Turn Enter(bool transmits = true)
    {
        Gate.Enter();
        if (_depth++ == 0)
        {
            // The frames of a batch arrived together, so one reading of the clock serves them all.
            if (transmits || !_isInBatch)
                Now = _scheduler.Now;
            _isInBatch = !transmits;
        }

        return new Turn(this, transmits);
    }

    /// <summary>After this, nothing is received, sent or timed.</summary>
    public void Close()
    {
        lock (Gate)
            IsClosed = true;
        _scheduler.Cancel(_wakeUp);
    }

    /// <summary>Hands out the protocol's events, at the end of every turn.</summary>
    protected abstract void DispatchEvents();

    /// <summary>Sends what is due, at the end of a turn that transmits.</summary>
    protected abstract void Settle();

    protected abstract void HandleTimeout();

    protected abstract void OnTimerFailed(Exception error);

    protected abstract void OnTapFailed(Exception error);

    private void Leave(bool transmits)
    {
        var earlierDeadline = Instant.Never;
        try
        {
            if (_depth > 1 || IsClosed)
                return;

            DispatchEvents();
            if (transmits)
            {
                Settle();
                earlierDeadline = TakeEarlierDeadline();
            }
        }
        finally
        {
            _depth--;
            Gate.Exit();
        }

        if (earlierDeadline != Instant.Never)
            _scheduler.WakeBy(_wakeUp, earlierDeadline);
    }

    // A deadline that moves later is left alone: an early wake-up now and then costs less than the shared queue's lock at each frame.
    private Instant TakeEarlierDeadline()
    {
        var deadline = NextDeadline;
        return deadline < _wakesAt ? _wakesAt = deadline : Instant.Never;
    }

    private void OnWakeUp()
    {
        try
        {
            RunTimers();
        }
        catch (Exception error)
        {
            // The thread serves every other trunk too.
            OnTimerFailed(error);
            _scheduler.WakeBy(_wakeUp, _scheduler.Now + PauseAfterFault);
        }
    }

    private void RunTimers()
    {
        using (Enter())
        {
            if (IsClosed)
                return;

            // Should a timer throw, this keeps its deadline from being booked again at once.
            _wakesAt = default;
            HandleTimeout();
            _wakesAt = Instant.Never;
        }
    }

    protected void Tap(ReadOnlySpan<byte> frame, bool isSent, int dChannel)
    {
        try
        {
            _tap?.Invoke(frame, isSent, dChannel);
        }
        catch (Exception error)
        {
            _tap = null;
            OnTapFailed(error);
        }
    }

    public readonly ref struct Turn(TurnLoop loop, bool transmits)
    {
        public void Dispose() => loop.Leave(transmits);
    }
}
