using IsdnStack.Core;
using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>The SAPI 16 data links that carry X.25 on a D channel (Q.931 6.1.2.2). The packet layer is the application's.</summary>
internal sealed class PacketLinks
{
    private const int PacketSapi = 16;

    private readonly LapdMultiplexer _dChannel;
    private readonly TimeSpan _t320;
    private readonly Dictionary<DataLink, Instant> _idleDeadlines = [];
    private readonly HashSet<DataLink> _inUse = [];

    internal PacketLinks(LapdMultiplexer dChannel, CallControlOptions options)
    {
        _dChannel = dChannel;
        _t320 = options.Side == Side.Network ? options.Profile.Timers.Get(Q931Timer.T320, Side.Network) : Timeout.InfiniteTimeSpan;
        Primary = dChannel.Open(PacketSapi);
    }

    /// <summary>The link of a point-to-point interface or of a terminal. Sending on it establishes it.</summary>
    public DataLink Primary { get; }

    internal Instant NextDeadline => _idleDeadlines.Count == 0 ? Instant.Never : _idleDeadlines.Values.Min();

    /// <summary>The link to one terminal of a multipoint access.</summary>
    public DataLink? Find(int tei) => _dChannel.Find(PacketSapi, tei);

    /// <summary>Says whether a link carries virtual calls. The network side releases one that carries none for T320 (6.3.2).</summary>
    public void SetVirtualCalls(DataLink link, bool areEstablished, Instant now)
    {
        if (areEstablished)
            _inUse.Add(link);
        else
            _inUse.Remove(link);

        if (areEstablished || !link.IsEstablished || _t320 == Timeout.InfiniteTimeSpan)
            _idleDeadlines.Remove(link);
        else
            _idleDeadlines[link] = now + _t320;
    }

    internal void OnLinkEvent(LinkEvent linkEvent, Instant now)
    {
        if (linkEvent.Sapi != PacketSapi || Find(linkEvent.Tei) is not { } link)
            return;

        if (linkEvent.Kind is LinkEventKind.EstablishConfirm or LinkEventKind.EstablishIndication)
        {
            // The link may have come up to deliver a call that the application has already announced.
            SetVirtualCalls(link, _inUse.Contains(link), now);
        }
        else if (linkEvent.Kind is LinkEventKind.ReleaseConfirm or LinkEventKind.ReleaseIndication)
        {
            SetVirtualCalls(link, areEstablished: false, now);

            // Unlike the signalling link, this one is not kept up: the next packet establishes it again.
            if (linkEvent.Kind == LinkEventKind.ReleaseIndication)
                link.Release(now);
        }
    }

    internal void HandleTimeout(Instant now)
    {
        foreach (var (link, deadline) in _idleDeadlines)
        {
            if (deadline <= now && _idleDeadlines.Remove(link))
                link.Release(now);
        }
    }
}
