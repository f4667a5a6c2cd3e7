using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>The protocol that a frame's first octet belongs to.</summary>
public enum TraceLayer : byte
{
    /// <summary>A Q.921 frame from its address on, without flags or FCS.</summary>
    Lapd,

    /// <summary>A Q.931 message from its protocol discriminator on.</summary>
    Q931,

    /// <summary>An MTP2 signal unit from its BSN on, without flags or FCS.</summary>
    Mtp2,

    /// <summary>An MTP3 message from its service information octet on.</summary>
    Mtp3,

    /// <summary>An ISUP message from its circuit identification code on.</summary>
    Isup,

    /// <summary>A B-ISUP message from its message type on.</summary>
    Bisup,
}

/// <summary>Which way a frame went, seen from the equipment that made the trace.</summary>
public enum TraceDirection : byte
{
    /// <summary>The trace does not say.</summary>
    Unknown,

    /// <summary>From the far end.</summary>
    Received,

    /// <summary>To the far end.</summary>
    Sent,
}

/// <summary>One frame of a trace.</summary>
/// <param name="Layer">The protocol of the first octet.</param>
/// <param name="Octets">The frame. A reader reuses this memory for its next frame: see <see cref="Copy"/>.</param>
public readonly record struct TraceFrame(TraceLayer Layer, ReadOnlyMemory<byte> Octets)
{
    // A frame is copied several times on its way, so it keeps these in their smallest form.
    private readonly short _offsetMinutes;
    private readonly byte _localSide;

    // As a struct it is laid out last. That breaks up the run of plain fields, which would be copied with a slow string instruction.
    private readonly Instant _utc;

    /// <summary>When it was seen; null if the trace has no times.</summary>
    public DateTimeOffset? Time
    {
        get => UtcTicks == 0 ? null : new DateTimeOffset(ClockTicks, TimeSpan.FromMinutes(_offsetMinutes));
        init => (UtcTicks, _offsetMinutes) = (value?.UtcTicks ?? 0, (short)(value?.TotalOffsetMinutes ?? 0));
    }

    /// <summary>Which way it went.</summary>
    public TraceDirection Direction { get; init; }

    /// <summary>The side of the equipment that made the trace; null if the trace does not say.</summary>
    public Side? LocalSide
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _localSide == 0 ? null : (Side)(_localSide - 1);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        init => _localSide = value is { } side ? (byte)(side + 1) : default;
    }

    /// <summary>The span, interface or connection, in a trace that can hold several.</summary>
    public string? Link { get; init; }

    /// <summary>Its number in the trace, from 1; in a capture, the number that Wireshark shows. 0 if it has none.</summary>
    public long Number { get; init; }

    /// <summary>The line of a text trace on which it starts; 0 in a capture.</summary>
    public long Line { get; init; }

    /// <summary>Whether the trace holds only a part of it, so that what it lacks is no fault of its sender.</summary>
    public bool IsPartial { get; init; }

    /// <summary>The side that sent it; null unless both the direction and the local side are known.</summary>
    public Side? Sender
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _localSide == 0 || Direction == TraceDirection.Unknown ? null
            : ((Side)(_localSide - 1) == Side.User) == (Direction == TraceDirection.Sent) ? Side.User : Side.Network;
    }

    /// <summary>Zero for a frame without a time.</summary>
    internal long UtcTicks
    {
        get => _utc.Ticks;
        init => _utc = new Instant(value);
    }

    /// <summary>The time on the trace's own clock.</summary>
    internal long ClockTicks => UtcTicks + (_offsetMinutes * TimeSpan.TicksPerMinute);

    /// <summary>The same frame in memory of its own.</summary>
    public TraceFrame Copy() => this with { Octets = Octets.ToArray() };
}
