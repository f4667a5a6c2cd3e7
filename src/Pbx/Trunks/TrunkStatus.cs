using IsdnStack.Hardware;
using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>Why a trunk carries no calls.</summary>
public enum TrunkFault
{
    /// <summary>It is up.</summary>
    None,

    /// <summary>The link is being established, and no fault is known.</summary>
    Establishing,

    /// <summary>Layer 1 is down; <see cref="TrunkStatus.Layer1"/> has the alarms.</summary>
    LineAlarm,

    /// <summary>Our own frames come back.</summary>
    LoopedLine,

    /// <summary>Both ends are set to the same side.</summary>
    SameSide,

    /// <summary>Frames arrive damaged.</summary>
    FcsErrors,

    /// <summary>Nothing arrives on the D channel.</summary>
    PeerSilent,

    /// <summary>The far end answers with DM.</summary>
    PeerRefuses,

    /// <summary>The far end sends frames but reacts to none of ours.</summary>
    PeerDoesNotHear,

    /// <summary>The trunk has been disposed.</summary>
    Closed,
}

/// <summary>A trunk at one moment. Layer 1 and the link are those of the D channel in use.</summary>
public sealed record TrunkStatus
{
    internal TrunkStatus()
    {
    }

    /// <summary>Whether calls can be made.</summary>
    public bool IsUp => Fault == TrunkFault.None;

    /// <summary>Why it is down.</summary>
    public TrunkFault Fault { get; internal init; }

    /// <summary>Why it is down and what to check, in plain words; null while it is up.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The line's alarms.</summary>
    public LineStatus Layer1 { get; internal init; }

    /// <summary>The state of the data link, which may stay established through a short alarm.</summary>
    public LinkState Link { get; internal init; }

    /// <summary>0, or 1 while the backup D channel carries the signalling.</summary>
    public int DChannel { get; internal init; }

    /// <summary>The calls that have not ended.</summary>
    public int CallCount { get; internal init; }

    /// <summary>The channels that a new call could take.</summary>
    public int IdleChannelCount { get; internal init; }

    /// <summary>"link up", or "link down" and the reason.</summary>
    public override string ToString() => IsUp ? "link up" : $"link down: {Reason}";
}

/// <summary>A place in a trunk's channel map.</summary>
/// <param name="Interface">The interface identifier.</param>
/// <param name="Number">The timeslot.</param>
/// <param name="State">What the channel is doing.</param>
/// <param name="Call">The call that holds it, if any.</param>
public readonly record struct ChannelStatus(int Interface, int Number, ChannelState State, Call? Call);
