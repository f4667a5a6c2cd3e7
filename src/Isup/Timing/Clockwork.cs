using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>The running timers of one protocol core, and the time that it was last told.</summary>
internal sealed class Clockwork(Ss7Timers durations)
{
    public TimerQueue<(TimerSet Set, Ss7Timer Name)> Queue { get; } = new();

    public Instant Now { get; set; }

    public Instant DeadlineOf(Ss7Timer name) => durations[name] == Timeout.InfiniteTimeSpan ? Instant.Never : Now + durations[name];

    public void Expire(Instant now)
    {
        Now = now;
        while (Queue.TryTakeExpired(now, out var timer))
            timer.Set.OnExpiry(timer.Name);
    }
}

/// <summary>The named timers of one circuit, request or link.</summary>
internal sealed class TimerSet(Clockwork clockwork, Action<Ss7Timer> onExpiry)
{
    private readonly List<QueuedTimer<(TimerSet Set, Ss7Timer Name)>> _timers = [];

    public Action<Ss7Timer> OnExpiry => onExpiry;

    public bool IsRunning(Ss7Timer name) => Find(name)?.IsRunning == true;

    public void Start(Ss7Timer name)
    {
        var timer = Find(name);
        if (timer is null)
            _timers.Add(timer = new((this, name)));
        clockwork.Queue.Start(timer, clockwork.DeadlineOf(name));
    }

    public void StartIfStopped(Ss7Timer name)
    {
        if (!IsRunning(name))
            Start(name);
    }

    public void Stop(params ReadOnlySpan<Ss7Timer> names)
    {
        foreach (var name in names)
        {
            if (Find(name) is { } timer)
                clockwork.Queue.Stop(timer);
        }
    }

    public void StopAll()
    {
        foreach (var timer in _timers)
            clockwork.Queue.Stop(timer);
    }

    private QueuedTimer<(TimerSet Set, Ss7Timer Name)>? Find(Ss7Timer name)
    {
        foreach (var timer in _timers)
        {
            if (timer.Owner.Name == name)
                return timer;
        }

        return null;
    }
}
