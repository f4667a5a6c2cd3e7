using System.Runtime.CompilerServices;
using System.Threading.Channels;
using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>An X.25 packet from the D channel.</summary>
/// <param name="Octets">The packet.</param>
/// <param name="Tei">The terminal that it came from or was meant for.</param>
public readonly record struct Packet(OctetString Octets, int Tei);

/// <summary>Carries X.25 packets on SAPI 16 of the D channel (6.1.2.2). The packet layer is the application's.</summary>
public sealed class PacketLink
{
    /// <summary>With this many packets unread, the sender is held off with RNR.</summary>
    private const int BusyAt = 64;

    private readonly Trunk _trunk;
    private readonly PacketLinks _links;
    private readonly HashSet<DataLink> _heldOff = [];

    // Each terminal of a multipoint access may add one before it is held off.
    private readonly Channel<Packet> _received = Channel.CreateBounded<Packet>(BusyAt + LapdAddress.BroadcastTei);

    internal PacketLink(Trunk trunk) => (_trunk, _links) = (trunk, trunk.Loop.Stack.OpenPacketLinks());

    /// <summary>Queues a packet, and establishes the link if it is released.</summary>
    /// <param name="packet">At most N201 octets.</param>
    /// <param name="tei">The terminal, on the network side of a multipoint access.</param>
    /// <returns>False if the queue is full or the link is being released; nothing was queued.</returns>
    public bool TrySend(ReadOnlySpan<byte> packet, int? tei = null)
    {
        ArgumentOutOfRangeException.ThrowIfZero(packet.Length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(packet.Length, _trunk.Control.Options.MaxFrameOctets);
        using (_trunk.Enter())
            return Find(tei).TrySend(packet);
    }

    /// <summary>
    /// The packets that arrive, until the trunk is disposed. A reader that falls behind slows the sender and loses nothing.
    /// </summary>
    public async IAsyncEnumerable<Packet> Packets([EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        await foreach (var packet in _received.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
        {
            if (_received.Reader.Count <= BusyAt / 2)
                LetSendersOn();
            yield return packet;
        }
    }

    /// <summary>Says whether the link carries virtual calls. The network side releases one that carries none for T320 (6.3.2).</summary>
    public void SetVirtualCalls(bool areEstablished, int? tei = null)
    {
        using (_trunk.Enter())
            _links.SetVirtualCalls(Find(tei), areEstablished, _trunk.Loop.Now);
    }

    internal void OnPacket(in LapdPayload payload)
    {
        // Unacknowledged frames cannot be held off, so they must not take the room that acknowledged ones need.
        if (payload.IsUnacknowledged && _received.Reader.Count >= BusyAt)
            return;

        _received.Writer.TryWrite(new Packet(payload.Message, payload.Tei));
        if (_received.Reader.Count >= BusyAt && _links.Find(payload.Tei) is { } link && _heldOff.Add(link))
            link.IsReceiverBusy = true;
    }

    internal void Close() => _received.Writer.TryComplete();

    private DataLink Find(int? tei) =>
        tei is null ? _links.Primary : _links.Find(tei.Value) ?? throw new ArgumentException($"No terminal has TEI {tei}.", nameof(tei));

    private void LetSendersOn()
    {
        using (_trunk.Loop.Enter())
        {
            foreach (var link in _heldOff)
                link.IsReceiverBusy = false;
            _heldOff.Clear();
        }
    }
}
