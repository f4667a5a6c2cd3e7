using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>
/// LAPD joined to Q.931 call control, without I/O: the whole signalling of one trunk, for hosts that bring their own line and clock.
/// After each frame, request or timeout, drain <see cref="CallControl.TryPollEvent"/> of <see cref="Calls"/>; before waiting again,
/// drain <see cref="PollTransmit"/>. Not thread-safe.
/// </summary>
public sealed class SignallingStack
{
    private readonly DataLinkService _links;
    private readonly LapdMultiplexer _primary;
    private readonly LapdMultiplexer? _backup;

    /// <summary>Creates a stack whose links are released until <see cref="Start"/>.</summary>
    /// <param name="options">Call control's options. They also decide N201, TEI management and whether there is a backup D channel.</param>
    /// <param name="lapd">The other layer 2 parameters; null for the defaults of the access type.</param>
    /// <param name="random">The source of TEI reference numbers; seed it for a run that repeats.</param>
    public SignallingStack(CallControlOptions options, LapdOptions? lapd = null, Random? random = null)
    {
        lapd ??= new LapdOptions { K = options.Access == AccessType.PrimaryRate ? 7 : 1 };
        lapd = lapd with { Multipoint = options.Access == AccessType.BasicMultipoint, N201 = options.MaxFrameOctets };
        _links = new DataLinkService(options.Side, lapd, options.BackupInterface is null ? 1 : 2, random);
        (_primary, _backup) = (_links.DChannels[0], _links.DChannels.ElementAtOrDefault(1));
        Calls = new CallControl(options, _links);
    }

    /// <summary>
    /// Raised for each layer 2 event with its D channel, after call control has heard of it. A handler may only read the stack.
    /// </summary>
    public event Action<int, LinkEvent>? LinkChanged;

    /// <summary>Layer 3: takes the application's requests and gives its events.</summary>
    public CallControl Calls { get; }

    /// <summary>Layer 2 of the primary D channel and, second, of the backup.</summary>
    public IReadOnlyList<LapdMultiplexer> DChannels => _links.DChannels;

    /// <summary>The SAPI 16 links, once <see cref="OpenPacketLinks"/> has been called.</summary>
    internal PacketLinks? Packets { get; private set; }

    /// <summary>When <see cref="HandleTimeout"/> is next needed.</summary>
    public Instant NextDeadline
    {
        get
        {
            var deadline = Instant.Min(Calls.NextDeadline, _primary.NextDeadline);
            if (_backup is not null)
                deadline = Instant.Min(deadline, _backup.NextDeadline);
            return Packets is null ? deadline : Instant.Min(deadline, Packets.NextDeadline);
        }
    }

    /// <summary>Begins to establish the signalling links, and keeps trying. A link that is already up is left alone.</summary>
    public void Start(Instant now) => _links.Start(now);

    /// <summary>Serves SAPI 16 on the primary D channel, for X.25 (Q.931 6.1.2.2).</summary>
    internal PacketLinks OpenPacketLinks() => Packets ??= new PacketLinks(_primary, Calls.Options);

    /// <summary>Handles a received frame, without FCS. Returns the X.25 packet that it brought on SAPI 16, if any.</summary>
    public LapdPayload HandleFrame(ReadOnlySpan<byte> frame, Instant now, int dChannel = 0)
    {
        var multiplexer = DChannel(dChannel);
        var payload = multiplexer.HandleFrame(frame, now);
        if (multiplexer.HasEvents)
            PassOnLinkEvents(dChannel, now);
        if (payload.Sapi != LapdAddress.CallControlSapi)
            return payload;

        // Q.931 5.2: unacknowledged messages are for broadcasts, which only terminals on basic access receive.
        if (!payload.IsEmpty && !payload.IsUnacknowledged)
            Calls.HandleMessage(payload.Message, now, _links.IdOf(dChannel, payload.Tei));
        else if (payload.Tei == LapdAddress.BroadcastTei && Calls.Options is { Side: Side.User, Access: not AccessType.PrimaryRate })
            Calls.HandleMessage(payload.Message, now, LinkId.Broadcast);
        return default;
    }

    /// <summary>Runs the timers that are due.</summary>
    public void HandleTimeout(Instant now)
    {
        for (int dChannel = 0; dChannel < _links.DChannels.Length; dChannel++)
        {
            _links.DChannels[dChannel].HandleTimeout(now);
            PassOnLinkEvents(dChannel, now);
        }

        Packets?.HandleTimeout(now);
        Calls.HandleTimeout(now);
    }

    /// <summary>Writes the next frame for a D channel and returns its length; 0 if there is none.</summary>
    /// <param name="destination">At least <see cref="LapdOptions.MaxFrameLength"/> octets.</param>
    /// <param name="now">The time.</param>
    /// <param name="dChannel">0, or 1 for the backup.</param>
    public int PollTransmit(Span<byte> destination, Instant now, int dChannel = 0) => DChannel(dChannel).PollTransmit(destination, now);

    private LapdMultiplexer DChannel(int index) => index == 0 ? _primary : _links.DChannels[index];

    // Few frames bring a link event, so this stays out of the code that every frame runs.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PassOnLinkEvents(int dChannel, Instant now)
    {
        while (_links.DChannels[dChannel].TryPollEvent(out var linkEvent))
        {
            var link = _links.IdOf(dChannel, linkEvent.Tei);
            if (linkEvent.Sapi != LapdAddress.CallControlSapi)
                Packets?.OnLinkEvent(linkEvent, now);
            else if (linkEvent.Kind is LinkEventKind.EstablishConfirm or LinkEventKind.EstablishIndication)
                Calls.HandleLinkEstablished(now, link);
            else if (linkEvent.Kind is LinkEventKind.ReleaseConfirm or LinkEventKind.ReleaseIndication)
                Calls.HandleLinkReleased(now, link);
            else if (linkEvent.Kind == LinkEventKind.Error
                && (linkEvent.Error == MdlError.PeerReestablished || _links.IsEstablishing(link)))
                Calls.HandleLinkInterrupted(now, link);
            LinkChanged?.Invoke(dChannel, linkEvent);
        }
    }
}
