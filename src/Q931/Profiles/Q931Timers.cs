using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Timer values: those of tables 9-1 and 9-2, except where changed. Immutable.</summary>
public sealed class Q931Timers
{
    internal const int Count = (int)Q931Timer.TRetrieve + 1;

    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);

    private readonly TimeSpan?[] _changed;

    private Q931Timers(TimeSpan?[] changed) => _changed = changed;

    /// <summary>The recommendation's values.</summary>
    public static Q931Timers Standard { get; } = new(new TimeSpan?[Count]);

    /// <summary>A copy with one timer changed.</summary>
    /// <param name="timer">The timer.</param>
    /// <param name="duration">Up to a day, or <see cref="Timeout.InfiniteTimeSpan"/> to turn the timer off.</param>
    public Q931Timers With(Q931Timer timer, TimeSpan duration)
    {
        if (duration != Timeout.InfiniteTimeSpan && (duration <= TimeSpan.Zero || duration > Longest))
            throw new ArgumentOutOfRangeException(nameof(duration), duration, $"{timer} must be longer than zero and at most a day.");

        TimeSpan?[] changed = [.. _changed];
        changed[(int)timer] = duration;
        return new Q931Timers(changed);
    }

    /// <summary>The value of a timer on one side.</summary>
    public TimeSpan Get(Q931Timer timer, Side side) => _changed[(int)timer] ?? timer switch
    {
        Q931Timer.T301 or Q931Timer.T307 => TimeSpan.FromMinutes(3),
        Q931Timer.T302 => TimeSpan.FromSeconds(15),
        Q931Timer.T304 => TimeSpan.FromSeconds(side == Side.Network ? 20 : 30),
        Q931Timer.T305 or Q931Timer.T306 or Q931Timer.T320 or Q931Timer.T321 => TimeSpan.FromSeconds(30),
        Q931Timer.T309 => TimeSpan.FromSeconds(30), // The tables leave 6 to 90 s open.
        Q931Timer.T310 => TimeSpan.FromSeconds(side == Side.Network ? 10 : 40), // The user's is 30 to 120 s.
        Q931Timer.T312 => Get(Q931Timer.T303, side) + TimeSpan.FromSeconds(2),
        Q931Timer.T316 => TimeSpan.FromMinutes(2),
        Q931Timer.T317 => TimeSpan.FromSeconds(100), // Anything below T316.
        _ => TimeSpan.FromSeconds(4),
    };
}
