using IsdnStack.Core;

namespace IsdnStack.Lapd;

/// <summary>
/// Layer 2 of one D channel: its data links, the broadcast link and TEI management. It does no I/O and reads no clock. Requests go to
/// the links; frames, events and time go through the multiplexer.
/// </summary>
public sealed class LapdMultiplexer
{
    private readonly Random _random;
    private readonly LinkEventQueue _events = new();
    private readonly TeiManager? _teiManager;
    private DataLink[] _links;
    private MessageQueue _broadcasts;

    /// <summary>A bit for each SAPI that is served.</summary>
    private ulong _sapis = 1UL << LapdAddress.CallControlSapi;

    private int _lastSender;

    /// <summary>There is only the primary link: no TEI management, and nothing has ever been broadcast.</summary>
    private bool _isPlain;

    /// <summary>Creates a D channel that serves SAPI 0. Nothing is sent until a link is asked to establish.</summary>
    /// <param name="side">This end's side.</param>
    /// <param name="options">The system parameters of every link; null for the defaults.</param>
    /// <param name="random">The source of TEI reference numbers and loop probes; seed it for a run that repeats.</param>
    public LapdMultiplexer(Side side, LapdOptions? options = null, Random? random = null)
    {
        (Side, Options, _random) = (side, options ?? new LapdOptions(), random ?? Random.Shared);
        Options.Validate();
        int tei = Options.Multipoint && side == Side.User ? LapdAddress.BroadcastTei : Options.Tei;
        Primary = new DataLink(side, Options, LapdAddress.CallControlSapi, tei, _events, _random);
        _links = [Primary];
        _broadcasts = new MessageQueue(Options.QueueLimit);
        _isPlain = !Options.Multipoint;
        if (Options.Multipoint)
            _teiManager = side == Side.User ? new UserTeiManager(this, _events, _random) : new NetworkTeiManager(this, _events);
    }

    /// <summary>This end's side.</summary>
    public Side Side { get; }

    /// <summary>The system parameters.</summary>
    public LapdOptions Options { get; }

    /// <summary>The call control link (SAPI 0) of a point-to-point interface, or of a multipoint terminal.</summary>
    public DataLink Primary { get; }

    /// <summary>Every link. A multipoint network side has one for each served SAPI of each terminal.</summary>
    public IReadOnlyList<DataLink> Links => _links;

    /// <summary>Frames dropped as invalid (2.9).</summary>
    public long InvalidFrames { get; private set; }

    /// <summary>Frames dropped because no link has their SAPI and TEI.</summary>
    public long UnaddressedFrames { get; private set; }

    /// <summary>When <see cref="HandleTimeout"/> is next needed.</summary>
    public Instant NextDeadline => _isPlain ? Primary.NextDeadline : EarliestDeadline();

    /// <summary>Whether <see cref="TryPollEvent"/> has one to give.</summary>
    public bool HasEvents => !_events.IsEmpty;

    /// <summary>Serves a further SAPI, such as 16, on every TEI, and returns its link on the TEI of <see cref="Primary"/>.</summary>
    public DataLink Open(int sapi)
    {
        foreach (var link in _links)
        {
            if (link.Sapi == LapdAddress.CallControlSapi && Find(sapi, link.Tei) is null)
                Add(sapi, link.Tei);
        }

        _sapis |= 1UL << sapi;
        return Find(sapi, Primary.Tei)!;
    }

    /// <summary>The link with this address, if there is one.</summary>
    public DataLink? Find(int sapi, int tei)
    {
        foreach (var link in _links)
        {
            if (link.Sapi == sapi && link.Tei == tei)
                return link;
        }

        return null;
    }

    /// <summary>Queues a UI frame to TEI 127. False if the queue is full or the message is longer than N201.</summary>
    public bool TrySendBroadcast(int sapi, ReadOnlySpan<byte> message)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)sapi, (uint)LapdAddress.ManagementSapi, nameof(sapi));
        _isPlain = false;
        if (message.Length > Options.N201 || !_broadcasts.TryAdd(LapdFrame.UnnumberedHeaderLength + message.Length, out var room))
            return false;

        var address = LapdAddress.Command(Side, sapi, LapdAddress.BroadcastTei);
        LapdFrame.WriteUnnumbered(room, address, FrameKind.UnnumberedInformation, pollFinal: false, message);
        return true;
    }

    /// <summary>
    /// Multipoint only. The network asks who holds a TEI, or all of them for 127 (5.3.3); a terminal asks the network to do so (5.3.5).
    /// </summary>
    public void CheckTei(int tei, Instant now) => ManagerFor(tei).Check(tei, now);

    /// <summary>Multipoint only. The network withdraws a TEI, or all of them for 127 (5.3.4); a terminal gives up its own.</summary>
    public void RemoveTei(int tei, Instant now) => ManagerFor(tei).Remove(tei, now);

    /// <summary>Handles the octets of a received frame, without FCS, and returns what they bring for layer 3.</summary>
    public LapdPayload HandleFrame(ReadOnlySpan<byte> octets, Instant now)
    {
        if (!LapdFrame.TryParse(octets, out var frame))
        {
            InvalidFrames++;
            return default;
        }

        bool isForLayer3 = _isPlain && frame.Sapi == LapdAddress.CallControlSapi && frame.Tei == Primary.Tei
            ? Primary.Receive(frame, now)
            : Route(frame, now);
        return isForLayer3 ? new LapdPayload(frame) : default;
    }

    /// <summary>Runs the timers that are due.</summary>
    public void HandleTimeout(Instant now)
    {
        foreach (var link in _links)
        {
            link.HandleTimeout(now);
            CheckIfInDoubt(link, now);
        }

        _teiManager?.HandleTimeout(now);
    }

    /// <summary>Writes the next frame for the line and returns its length; 0 if there is none. The links take turns.</summary>
    /// <param name="destination">At least <see cref="LapdOptions.MaxFrameLength"/> octets.</param>
    /// <param name="now">The time, which starts timers.</param>
    public int PollTransmit(Span<byte> destination, Instant now) =>
        _isPlain ? Primary.PollTransmit(destination, now) : PollAll(destination, now);

    /// <summary>Takes the next event of any link, or of TEI management.</summary>
    public bool TryPollEvent(out LinkEvent linkEvent) => _events.TryTake(out linkEvent);

    /// <summary>Makes the network's links to a terminal.</summary>
    internal void AddTerminal(int tei)
    {
        for (int sapi = 0; sapi < LapdAddress.ManagementSapi; sapi++)
        {
            if (Serves(sapi))
                Add(sapi, tei);
        }
    }

    /// <summary>Ends the network's links to a terminal.</summary>
    internal void RemoveTerminal(int tei, Instant now)
    {
        foreach (var link in _links.Where(link => link.Tei == tei))
            link.RemoveTei(now);
        _links = Array.FindAll(_links, link => link.State != LinkState.TeiUnassigned);
    }

    private bool Serves(int sapi) => ((_sapis >> sapi) & 1) != 0;

    private void Add(int sapi, int tei)
    {
        _links = [.. _links, new DataLink(Side, Options, sapi, tei, _events, _random)];
        _isPlain = false;
    }

    private TeiManager ManagerFor(int tei)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)tei, (uint)LapdAddress.BroadcastTei, nameof(tei));
        return _teiManager ?? throw new InvalidOperationException("TEI management runs only when LapdOptions.Multipoint is set.");
    }

    private bool Route(in LapdFrame frame, Instant now)
    {
        if (frame.Tei == LapdAddress.BroadcastTei)
            return OnBroadcast(frame, now);

        var link = Find(frame.Sapi, frame.Tei);
        if (link is null && Serves(frame.Sapi) && _teiManager?.TryAdmit(frame.Tei, now) == true)
            link = Find(frame.Sapi, frame.Tei);
        if (link is null)
        {
            UnaddressedFrames++;
            return false;
        }

        bool isForLayer3 = link.Receive(frame, now);
        CheckIfInDoubt(link, now);
        return isForLayer3;
    }

    private bool OnBroadcast(in LapdFrame frame, Instant now)
    {
        bool isUnitData = frame.Kind == FrameKind.UnnumberedInformation && frame.IsCommandFrom(Side.Opposite())
            && frame.Information.Length <= Options.N201;
        if (isUnitData && Serves(frame.Sapi))
            return true;

        if (isUnitData && frame.Sapi == LapdAddress.ManagementSapi && _teiManager is not null)
            _teiManager.Receive(frame.Information, now);
        else
            UnaddressedFrames++;
        return false;
    }

    private void CheckIfInDoubt(DataLink link, Instant now)
    {
        if (link.TakeTeiDoubt() && link.Tei != LapdAddress.BroadcastTei)
            _teiManager?.Check(link.Tei, now);
    }

    private int PollAll(Span<byte> destination, Instant now)
    {
        int length = _broadcasts.Take(destination);
        for (int turn = 0; length == 0 && turn < _links.Length; turn++)
        {
            _lastSender = (_lastSender + 1) % _links.Length;
            length = _links[_lastSender].PollTransmit(destination, now);
        }

        if (length > 0 || _teiManager is null)
            return length;

        _teiManager.RequestIfNeeded(now);
        return _broadcasts.Take(destination);
    }

    private Instant EarliestDeadline()
    {
        var deadline = _teiManager?.NextDeadline ?? Instant.Never;
        foreach (var link in _links)
            deadline = Instant.Min(deadline, link.NextDeadline);
        return deadline;
    }
}
