using IsdnStack.Core;
using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>Carries out call control's DL primitives on LAPD.</summary>
internal sealed class DataLinkService : IDataLinkService
{
    private readonly bool _servesTerminals;
    private readonly int _congestionDepth;
    private readonly DataLink _primary;

    public DataLinkService(Side side, LapdOptions options, int dChannelCount, Random? random)
    {
        DChannels = [.. Enumerable.Range(0, dChannelCount).Select(_ => new LapdMultiplexer(side, options, random))];
        (_servesTerminals, _congestionDepth) = (options.Multipoint && side == Side.Network, options.QueueLimit / 2);
        _primary = DChannels[0].Primary;
    }

    public LapdMultiplexer[] DChannels { get; }

    public LinkId IdOf(int dChannel, int tei) => new((byte)dChannel, _servesTerminals ? (byte)tei : (byte)0);

    public void Start(Instant now)
    {
        // On a multipoint access it is the terminals that establish their links.
        foreach (var link in DChannels.Select(dChannel => dChannel.Primary))
        {
            if (!_servesTerminals && !link.IsEstablished && link.AcceptsEstablishment)
                link.Establish(now);
        }
    }

    public void Send(LinkId link, ReadOnlySpan<byte> message, Instant now)
    {
        if (link == LinkId.Broadcast)
        {
            DChannels[0].TrySendBroadcast(LapdAddress.CallControlSapi, message);
        }
        else if (Find(link) is { } dataLink && !dataLink.TrySend(message) && dataLink.IsEstablished)
        {
            // The peer has let the queue fill. A reset tells both ends that messages are lost, and Q.931 5.8.8 recovers from that.
            dataLink.Establish(now);
        }
    }

    public void Establish(LinkId link, Instant now) => Find(link)?.Establish(now);

    public void SetMaintenanceBusy(LinkId link, bool isBusy, Instant now)
    {
        var dataLink = DChannels[link.DChannel].Primary;
        dataLink.AcceptsEstablishment = !isBusy;
        if (isBusy)
            dataLink.Release(now);
        else
            dataLink.Establish(now);
    }

    public bool IsCongested(LinkId link) => Find(link)?.QueueDepth > _congestionDepth;

    public bool IsEstablishing(LinkId link) => Find(link)?.State == LinkState.AwaitingEstablishment;

    private DataLink? Find(LinkId link) =>
        _servesTerminals ? DChannels[0].Find(LapdAddress.CallControlSapi, link.Tei)
        : link.DChannel == 0 ? _primary
        : DChannels[link.DChannel].Primary;
}
