namespace IsdnStack.Hardware;

/// <summary>A line's counts since it was opened. One that the device does not keep stays at zero.</summary>
public sealed record LineCounters
{
    /// <summary>Frames accepted for sending.</summary>
    public long FramesSent { get; init; }

    /// <summary>Frames received with a good FCS.</summary>
    public long FramesReceived { get; init; }

    /// <summary>Frames refused because the send queue was full.</summary>
    public long FramesRefused { get; init; }

    /// <summary>Frames received with a bad FCS.</summary>
    public long FcsErrors { get; init; }

    /// <summary>Frames cut short by an abort sequence.</summary>
    public long Aborts { get; init; }

    /// <summary>Frames that were too long, too short, or not a whole number of octets.</summary>
    public long LengthErrors { get; init; }

    /// <summary>Times that layer 1 left the up state, counting those too brief to be reported.</summary>
    public long Outages { get; init; }

    /// <summary>Bipolar or line code violations.</summary>
    public long CodeViolations { get; init; }

    /// <summary>Errors in the frame alignment signal.</summary>
    public long FramingErrors { get; init; }

    /// <summary>CRC-4 or CRC-6 errors.</summary>
    public long CrcErrors { get; init; }

    /// <summary>Errored blocks that the far end reported (E bits).</summary>
    public long FarEndErrors { get; init; }

    /// <summary>Times that a piece of the whole span was lost or repeated: a lost packet, a missed interrupt, a device buffer.</summary>
    public long Slips { get; init; }

    /// <summary>Times that a B channel ran out of octets to send, other than at a flush.</summary>
    public long Underruns { get; init; }

    /// <summary>Times that a B channel dropped octets because its reader had fallen behind.</summary>
    public long Overruns { get; init; }
}
