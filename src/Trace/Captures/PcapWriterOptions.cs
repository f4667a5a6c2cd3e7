using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>What a <see cref="PcapWriter"/> writes, and its limits.</summary>
public sealed record PcapWriterOptions
{
    /// <summary>The kind of frames.</summary>
    public CaptureLinkType LinkType { get; init; } = CaptureLinkType.Lapd;

    /// <summary>The side of the equipment that captures, for frames that do not state their own.</summary>
    public Side LocalSide { get; init; }

    /// <summary>The clock, for frames that do not state their time.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <summary>How many octets may wait for the disk.</summary>
    public int QueueBytes { get; init; } = 8 << 20;

    /// <summary>Whether a full queue makes the caller wait. Otherwise the frame is dropped and counted, as a live line needs.</summary>
    public bool WaitWhenFull { get; init; }

    /// <summary>The size at which the next file is started; null for one file. The files are named NAME-00001.pcap and so on.</summary>
    public long? RotateBytes { get; init; }

    /// <summary>How many rotated files of this capture are kept; null keeps all.</summary>
    public int? KeepFiles { get; init; }

    /// <summary>Called once, on the writer's thread, if the capture stops because it cannot be written. It must not throw.</summary>
    public Action<IOException>? OnError { get; init; }
}
