using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Pbx;

/// <summary>The one timer queue of all trunks on a clock. Each trunk has one entry in it, for its earliest deadline.</summary>
internal sealed class Scheduler
{
    private static readonly ConditionalWeakTable<TimeProvider, Scheduler> Shared = [];

    // A monitor, because the thread waits on it.
    private readonly object _gate = new();
    private readonly TimerQueue<Action> _timers = new();
    private readonly MonotonicClock _clock;
    private readonly ITimer? _alarm;
    private bool _hasThread;

    private Scheduler(TimeProvider time)
    {
        _clock = new MonotonicClock(time);

        // The system's timers fire on the thread pool, which an application's blocking handlers can exhaust. Real time gets a thread.
        if (time != TimeProvider.System)
            _alarm = time.CreateTimer(_ => OnAlarm(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public Instant Now => _clock.Now;

    public static Scheduler For(TimeProvider time) => Shared.GetValue(time, static key => new Scheduler(key));

    /// <summary>Runs the timer's action no later than the deadline. The caller must hold no trunk's lock.</summary>
    public void WakeBy(QueuedTimer<Action> timer, Instant deadline)
    {
        lock (_gate)
        {
            if (deadline >= timer.Deadline)
                return;

            bool isFirst = deadline < _timers.NextDeadline;
            _timers.Start(timer, deadline);
            if (isFirst)
                SetAlarm();
        }
    }

    public void Cancel(QueuedTimer<Action> timer)
    {
        lock (_gate)
            _timers.Stop(timer);
    }

    private void SetAlarm()
    {
        if (_alarm is not null)
        {
            _alarm.Change(TimeToNext(), Timeout.InfiniteTimeSpan);
        }
        else if (_hasThread)
        {
            Monitor.Pulse(_gate);
        }
        else
        {
            _hasThread = true;
            new Thread(Run) { IsBackground = true, Name = "ISDN timers" }.UnsafeStart();
        }
    }

    private TimeSpan TimeToNext() =>
        _timers.Count == 0 ? Timeout.InfiniteTimeSpan : TimeSpan.FromTicks(Math.Max(0, (_timers.NextDeadline - Now).Ticks));

    private void OnAlarm()
    {
        RunExpired();
        lock (_gate)
            SetAlarm();
    }

    private void Run()
    {
        while (true)
        {
            RunExpired();
            lock (_gate)
                Monitor.Wait(_gate, (int)Math.Min(Math.Ceiling(TimeToNext().TotalMilliseconds), int.MaxValue));
        }
    }

    private void RunExpired()
    {
        while (TakeExpired() is { } action)
            action();
    }

    private Action? TakeExpired()
    {
        lock (_gate)
            return _timers.TryTakeExpired(Now, out var action) ? action : null;
    }
}
