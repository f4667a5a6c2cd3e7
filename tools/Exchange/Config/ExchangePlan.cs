using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;

namespace IsdnStack.Exchange;

/// <summary>All that an exchange is set up with. It has been checked, and no line has been opened for it.</summary>
internal sealed record ExchangePlan(IReadOnlyList<PlannedTrunk> Trunks, Router Router, TestPlan Tests)
{
    /// <summary>Null to take them from the caller's trunk.</summary>
    public ToneZone? Tones { get; init; }

    public TimeSpan AnswerTimeout { get; init; }

    /// <summary>The file of call records, if any.</summary>
    public string? Records { get; init; }
}

/// <summary>A trunk, with the subscription of whoever is connected to it.</summary>
/// <param name="Name">The name in routes, events and records.</param>
/// <param name="Pri">Its settings if it is a PRI.</param>
/// <param name="Isup">Its settings if it is an ISUP trunk.</param>
internal sealed record PlannedTrunk(string Name, TrunkOptions? Pri, IsupTrunkOptions? Isup)
{
    public Subscription Subscription { get; init; } = new();

    public string? Pcap { get; init; }

    public string Line => Pri?.Line ?? Isup!.Line;

    public override string ToString() => Name;
}

/// <summary>The settings of the test numbers.</summary>
internal sealed record TestPlan(string Prefix, TimeSpan SlowAnswer, TimeSpan CallBack, TimeSpan ChargeInterval, AudioClip? Announcement);
