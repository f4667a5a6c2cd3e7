namespace IsdnStack.Pbx.Audio;

/// <summary>The pseudo-random test patterns of ITU-T O.150. Each value is the length of its shift register.</summary>
public enum BertPattern
{
    /// <summary>2^11-1: 2047 bits, for 64 kbit/s and n x 64 kbit/s.</summary>
    Prbs11 = 11,

    /// <summary>2^15-1, inverted: 32767 bits.</summary>
    Prbs15 = 15,
}

/// <summary>How to run a <see cref="BertTest"/>. Times are counted in received octets, so by the line's own clock.</summary>
public sealed record BertOptions
{
    /// <summary>The pattern that is sent and expected.</summary>
    public BertPattern Pattern { get; init; } = BertPattern.Prbs11;

    /// <summary>How long to measure once the pattern has been found; null to go on until cancelled or the channel closes.</summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>How long to look for the pattern at the start; null for no limit.</summary>
    public TimeSpan? SyncTimeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The share of sent bits to invert, evenly spaced, 0 to 0.1. Injection starts once the pattern has been found.</summary>
    public double InjectedErrorRate { get; init; }
}
