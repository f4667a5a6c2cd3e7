namespace IsdnStack.Lapd;

/// <summary>Running totals of one data link.</summary>
public sealed class LinkCounters
{
    /// <summary>Frames of every kind that were sent.</summary>
    public long FramesSent { get; internal set; }

    /// <summary>Frames of every kind that were received.</summary>
    public long FramesReceived { get; internal set; }

    /// <summary>I frames sent for the first time.</summary>
    public long MessagesSent { get; internal set; }

    /// <summary>I frames handed to layer 3.</summary>
    public long MessagesReceived { get; internal set; }

    /// <summary>Messages dropped from the I queue by a release or reset. Those already sent may have arrived.</summary>
    public long MessagesDiscarded { get; internal set; }

    /// <summary>I frames sent again.</summary>
    public long Retransmissions { get; internal set; }

    /// <summary>REJ frames sent: gaps in what the peer sent.</summary>
    public long RejectsSent { get; internal set; }

    /// <summary>REJ frames received: gaps in what the peer got.</summary>
    public long RejectsReceived { get; internal set; }

    /// <summary>Times that T200 ran out.</summary>
    public long T200Expiries { get; internal set; }

    /// <summary>Times that the link was established or reset.</summary>
    public long Establishments { get; internal set; }

    /// <summary>MDL-ERROR indications.</summary>
    public long Errors { get; internal set; }
}
