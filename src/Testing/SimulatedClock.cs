using Microsoft.Extensions.Time.Testing;

namespace IsdnStack.Testing;

/// <summary>A fake clock that tells whether a step set anything off, so that steps in which nothing happens cost nothing.</summary>
internal sealed class SimulatedClock : FakeTimeProvider
{
    private int _firings;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) => base.CreateTimer(
        argument =>
        {
            Interlocked.Increment(ref _firings);
            callback(argument);
        },
        state,
        dueTime,
        period);

    public bool AdvanceAndFire(TimeSpan step)
    {
        Advance(step);
        return Interlocked.Exchange(ref _firings, 0) > 0;
    }
}
