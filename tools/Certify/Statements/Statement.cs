using System.Collections.Immutable;

namespace IsdnStack.Certify;

/// <summary>What the equipment may or may not do. The statement's key is the name in snake case.</summary>
internal enum Capability
{
    ReceivesOverlap,
    SendsOverlap,
    AudioCalls,
    DataCalls,
    VideoCalls,
    Echo,
    Segmentation,
    UserStateNumbers,
}

/// <summary>The capability statement: what the maker or the lab says about the equipment. Everything has a default.</summary>
internal sealed record Statement
{
    public string Name { get; init; } = "";

    /// <summary>A number that the equipment takes calls for.</summary>
    public string EquipmentNumber { get; init; } = "5551234";

    /// <summary>The tester's calling number, and what the equipment is asked to dial.</summary>
    public string TesterNumber { get; init; } = "5550100";

    public string? UnassignedNumber { get; init; }

    /// <summary>The B channels in service, as messages number them; null for the whole span.</summary>
    public ChannelSet? Channels { get; init; }

    public ChannelNumbering Numbering { get; init; }

    /// <summary>A capability that is not listed is tried, and its cases are skipped if it is missing.</summary>
    public ImmutableDictionary<Capability, bool> Capabilities { get; init; } = [];

    /// <summary>Values that replace the standard's. Null says that an optional timer is not implemented.</summary>
    public ImmutableDictionary<TimerId, TimeRange?> Timers { get; init; } = [];

    public int Window { get; init; } = 7;

    public int N200 { get; init; } = 3;

    public int N201 { get; init; } = 260;

    public int TolerancePercent { get; init; } = 10;

    /// <summary>Added to the tolerance at both ends, for the delay of the line and the hosts.</summary>
    public TimeSpan Latency { get; init; } = TimeSpan.FromMilliseconds(200);

    /// <summary>How long a reaction may take.</summary>
    public TimeSpan Response { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>How long the tester listens before it concludes that there is no reaction.</summary>
    public TimeSpan Quiet { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <summary>How long the first call is watched, to learn how far the equipment takes a call by itself.</summary>
    public TimeSpan Survey { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How long a command may take to make the equipment act.</summary>
    public TimeSpan CommandLimit { get; init; } = TimeSpan.FromSeconds(10);

    public ImmutableDictionary<ActionKind, string> Commands { get; init; } = [];
}
