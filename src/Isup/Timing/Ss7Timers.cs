using static IsdnStack.Isup.Ss7Timer;

namespace IsdnStack.Isup;

/// <summary>A duration for each <see cref="Ss7Timer"/>. It never changes; <see cref="With"/> makes another.</summary>
public sealed class Ss7Timers
{
    private readonly TimeSpan[] _durations;

    private Ss7Timers(TimeSpan[] durations) => _durations = durations;

    /// <summary>Values within the ranges of IFT-009's appendix, and of its table 32 where the appendix is silent.</summary>
    public static Ss7Timers Default { get; } =
        new([.. Enum.GetValues<Ss7Timer>().Select(timer => TimeSpan.FromSeconds(DefaultSeconds(timer)))]);

    /// <summary>A timer's duration.</summary>
    public TimeSpan this[Ss7Timer timer] => _durations[(int)timer];

    /// <summary>These durations with one changed. <see cref="Timeout.InfiniteTimeSpan"/> turns T9, T10 or T11 off.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The duration is not between a millisecond and a day.</exception>
    public Ss7Timers With(Ss7Timer timer, TimeSpan duration)
    {
        bool isOff = duration == Timeout.InfiniteTimeSpan && timer is T9 or T10 or T11;
        if (!isOff && (duration < TimeSpan.FromMilliseconds(1) || duration > TimeSpan.FromDays(1)))
            throw new ArgumentOutOfRangeException(nameof(duration), $"{timer} must be between a millisecond and a day.");

        TimeSpan[] durations = [.. _durations];
        durations[(int)timer] = duration;
        return new Ss7Timers(durations);
    }

    private static double DefaultSeconds(Ss7Timer timer) => timer switch
    {
        FillIn => 0.02,
        T29 or EmergencyProving => 0.5,
        LinkRestart => 1,
        T24 or Aligned => 1.5,
        Acknowledgement => 2,
        T10 or T25 or T30 or RemoteCongestion => 5,
        LinkTest => 8,
        NormalProving => 8.2,
        T28 or NotAligned => 10,
        T8 or T33 or T36 => 12,
        T1 or T11 or T12 or T14 or T16 or T18 or T20 or T22 or T35 or Reassembly => 15,
        T7 => 25,
        AlignmentReady => 45,
        LinkTestInterval => 60,
        TrafficRestart => 64,
        T6 => 90,
        T9 or T26 => 120,
        T2 or T50 => 180,
        T27 => 240,
        T5 or T13 or T15 or T17 or T19 or T21 or T23 => 300,
        _ => throw new ArgumentOutOfRangeException(nameof(timer)),
    };
}
