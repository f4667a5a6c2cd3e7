using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>The protocol that a frame's first octet belongs to.</summary>
public enum TraceLayer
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
public enum TraceDirection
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
    /// <summary>When it was seen; null if the trace has no times.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>Which way it went.</summary>
    public TraceDirection Direction { get; init; }

    /// <summary>The side of the equipment that made the trace; null if the trace does not say.</summary>
    public Side? LocalSide { get; init; }

    /// <summary>The span, interface or connection, in a trace that can hold several.</summary>
    public string? Link { get; init; }

    /// <summary>Its number in the trace, from 1; in a capture, the number that Wireshark shows. 0 if it has none.</summary>
    public long Number { get; init; }

    /// <summary>The line of a text trace on which it starts; 0 in a capture.</summary>
    public long Line { get; init; }

    /// <summary>Whether the trace holds only a part of it, so that what it lacks is no fault of its sender.</summary>
    public bool IsPartial { get; init; }

    /// <summary>The side that sent it; null unless both the direction and the local side are known.</summary>
    public Side? Sender => Direction switch
    {
        TraceDirection.Sent => LocalSide,
        TraceDirection.Received => LocalSide?.Opposite(),
        _ => null,
    };

    /// <summary>The same frame in memory of its own.</summary>
    public TraceFrame Copy() => this with { Octets = Octets.ToArray() };
}
