namespace IsdnStack.Lapd;

/// <summary>The system parameters of Q.921 5.9, with the defaults for a primary rate D channel.</summary>
public sealed record LapdOptions
{
    internal const int DefaultN201 = 260;

    /// <summary>How long a command waits for its response.</summary>
    public TimeSpan T200 { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long the network waits for responses to a TEI check.</summary>
    public TimeSpan T201 { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long a terminal waits after a TEI request or verify.</summary>
    public TimeSpan T202 { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How long an established link may be idle before it is polled.</summary>
    public TimeSpan T203 { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How many times a command is repeated.</summary>
    public int N200 { get; init; } = 3;

    /// <summary>The most octets in an information field.</summary>
    public int N201 { get; init; } = DefaultN201;

    /// <summary>How many times a terminal sends a TEI request.</summary>
    public int N202 { get; init; } = 3;

    /// <summary>The window: the most I frames that may be unacknowledged, 1 to 127. Basic access signalling uses 1.</summary>
    public int K { get; init; } = 7;

    /// <summary>The pause between a failed or lost link and the next attempt to establish it.</summary>
    public TimeSpan RetryPause { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>Whether a failed link is established again unasked. False: only on request, or when there is data.</summary>
    public bool KeepEstablished { get; init; } = true;

    /// <summary>The most messages that wait in one link's I queue, and in its UI queue.</summary>
    public int QueueLimit { get; init; } = 4096;

    /// <summary>The TEI of a point-to-point link, 0 to 63.</summary>
    public int Tei { get; init; }

    /// <summary>Whether TEI management runs: a terminal asks for its TEI, and the network serves several terminals.</summary>
    public bool Multipoint { get; init; }

    /// <summary>The longest frame that a link sends: the least room to give to PollTransmit.</summary>
    public int MaxFrameLength => LapdFrame.MaxHeaderLength + N201;

    /// <summary>Throws an <see cref="ArgumentException"/> that names the first parameter out of range.</summary>
    public void Validate()
    {
        RequireDuration(T200, nameof(T200));
        RequireDuration(T201, nameof(T201));
        RequireDuration(T202, nameof(T202));
        RequireDuration(T203, nameof(T203));
        RequireDuration(RetryPause, nameof(RetryPause));
        RequireRange(N200, 1, 255, nameof(N200));
        RequireRange(N201, 16, 4096, nameof(N201));
        RequireRange(N202, 1, 255, nameof(N202));
        RequireRange(K, 1, LapdFrame.SequenceMask, nameof(K));
        RequireRange(QueueLimit, K, 1 << 16, nameof(QueueLimit));
        RequireRange(Tei, 0, LapdAddress.FirstAutomaticTei - 1, nameof(Tei));
    }

    private static void RequireDuration(TimeSpan value, string name)
    {
        if (value <= TimeSpan.Zero || value > TimeSpan.FromDays(1))
            throw new ArgumentException($"LAPD {name} must be more than zero and at most a day, not {value}.");
    }

    private static void RequireRange(int value, int least, int most, string name)
    {
        if (value < least || value > most)
            throw new ArgumentException($"LAPD {name} must be from {least} to {most}, not {value}.");
    }
}
