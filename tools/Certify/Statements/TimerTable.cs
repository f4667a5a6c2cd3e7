using IsdnStack.Certify.Config;

namespace IsdnStack.Certify;

/// <summary>The equipment's timers that can be seen on a primary rate line.</summary>
internal enum TimerId
{
    T200,
    T203,
    T301,
    T302,
    T303,
    T304,
    T305,
    T306,
    T308,
    T309,
    T310,
    T313,
    T314,
    T316,
    T317,
    T322,
}

internal readonly record struct TimeRange(TimeSpan Least, TimeSpan Most)
{
    private static readonly TimeSpan Longest = TimeSpan.FromHours(1);

    public static TimeRange Exactly(TimeSpan time) => time > TimeSpan.Zero && time <= Longest
        ? new(time, time)
        : throw new FormatException($"A timer cannot be {time.InSeconds()}. Give a time above zero and up to 1h.");

    /// <summary>A time, or two with a hyphen between them.</summary>
    public static TimeRange Parse(string text)
    {
        string[] ends = text.Split('-', 2, StringSplitOptions.TrimEntries);
        var (least, most) = (Exactly(Durations.Parse(ends[0])).Least, Exactly(Durations.Parse(ends[^1])).Most);
        return least <= most ? new(least, most) : throw new FormatException($"'{text}' runs backwards. Put the shorter time first.");
    }

    public bool Contains(TimeSpan time) => time >= Least && time <= Most;

    public override string ToString() => Least == Most ? Least.InSeconds() : $"{Least.InSeconds()} to {Most.InSeconds()}";
}

/// <summary>Q.931 tables 9-1 and 9-2, and Q.921 5.9.</summary>
internal static class TimerTable
{
    /// <summary>The default value; null for T301, which has only a lower bound.</summary>
    public static TimeRange? Default(TimerId timer, Side role) => (timer, role) switch
    {
        (TimerId.T200, _) => Seconds(1, 1),
        (TimerId.T203, _) or (TimerId.T310, Side.Network) => Seconds(10, 10),
        (TimerId.T301, _) => null,
        (TimerId.T302, _) => Seconds(role == Side.Network ? 10 : 15, 15),
        (TimerId.T304, Side.Network) => Seconds(20, 20),
        (TimerId.T304 or TimerId.T305 or TimerId.T306, _) => Seconds(30, 30),
        (TimerId.T309, _) => Seconds(6, 90),
        (TimerId.T310, _) => Seconds(30, 120),
        (TimerId.T316, _) => Seconds(120, 120),

        // The tables ask only that it be shorter than T316, which would be a long wait for each missing acknowledgement.
        (TimerId.T317, _) => Seconds(20, 20),
        _ => Seconds(4, 4),
    };

    /// <summary>Whether equipment may lack the timer, or let it expire without a sign on the line.</summary>
    public static bool IsOptional(TimerId timer, Side role, bool isSymmetric) => timer switch
    {
        TimerId.T203 or TimerId.T301 or TimerId.T316 => true,
        TimerId.T303 or TimerId.T310 => role == Side.User && !isSymmetric,
        TimerId.T304 or TimerId.T309 => role == Side.User,
        TimerId.T313 => isSymmetric,
        _ => false,
    };

    private static TimeRange Seconds(int least, int most) => new(TimeSpan.FromSeconds(least), TimeSpan.FromSeconds(most));
}
