using IsdnStack.Core;

namespace IsdnStack.Lapd;

/// <summary>
/// One Q.921 data link entity: a SAPI and TEI on one side. It does no I/O and reads no clock. After any call, drain
/// <see cref="TryPollEvent"/> and <see cref="PollTransmit"/>, and call <see cref="HandleTimeout"/> at <see cref="NextDeadline"/>.
/// </summary>
public sealed partial class DataLink
{
    private readonly LapdOptions _options;
    private readonly LinkEventQueue _events;
    private readonly LinkDoctor _doctor;

    // Copies of the options that every frame needs, one step nearer.
    private readonly int _n201;
    private readonly int _k;
    private readonly TimeSpan _t200;
    private readonly TimeSpan _t203;

    /// <summary>The I queue. Its head has N(S) = V(A), and a message stays until it is acknowledged.</summary>
    private MessageQueue _messages;

    /// <summary>Whole UI and XID frames, whose address is filled in as they leave.</summary>
    private MessageQueue _unacknowledged;

    /// <summary>Creates a released link.</summary>
    /// <param name="side">This end's side.</param>
    /// <param name="options">The system parameters; null for the defaults.</param>
    /// <param name="sapi">The service access point, 0 to 62.</param>
    /// <param name="tei">The terminal endpoint, 0 to 126; null for the one in the options.</param>
    public DataLink(Side side, LapdOptions? options = null, int sapi = LapdAddress.CallControlSapi, int? tei = null)
        : this(side, options ??= new LapdOptions(), sapi, tei ?? options.Tei, new LinkEventQueue(), Random.Shared)
    {
        options.Validate();
        ArgumentOutOfRangeException.ThrowIfEqual(Tei, LapdAddress.BroadcastTei, nameof(tei));
    }

    internal DataLink(Side side, LapdOptions options, int sapi, int tei, LinkEventQueue events, Random random)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)sapi, (uint)LapdAddress.ManagementSapi, nameof(sapi));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)tei, (uint)LapdAddress.BroadcastTei, nameof(tei));
        (Side, Sapi, Tei, _options, _events) = (side, sapi, tei, options, events);
        (_n201, _k, _t200, _t203) = (options.N201, options.K, options.T200, options.T203);
        State = tei == LapdAddress.BroadcastTei ? LinkState.TeiUnassigned : LinkState.TeiAssigned;
        _messages = new MessageQueue(options.QueueLimit);
        _unacknowledged = new MessageQueue(options.QueueLimit);
        _doctor = new LinkDoctor(random, () => Raise(LinkEventKind.DiagnosisChanged));
    }

    /// <summary>This end's side.</summary>
    public Side Side { get; }

    /// <summary>The service access point.</summary>
    public int Sapi { get; }

    /// <summary>The terminal endpoint; 127 while the link has none.</summary>
    public int Tei { get; private set; }

    /// <summary>The state in Q.921's terms.</summary>
    public LinkState State { get; private set; }

    /// <summary>Whether I frames can pass: state 7 or 8.</summary>
    public bool IsEstablished => State >= LinkState.MultipleFrameEstablished;

    /// <summary>Why the link does not come up, if that is known.</summary>
    public LinkDiagnosis Diagnosis => _doctor.Diagnosis;

    /// <summary>Running totals.</summary>
    public LinkCounters Counters { get; } = new();

    /// <summary>The messages that wait to be sent or acknowledged.</summary>
    public int QueueDepth => _messages.Count;

    /// <summary>Whether the peer has stopped I frames with RNR.</summary>
    public bool IsPeerBusy { get; private set; }

    /// <summary>The own receiver busy condition (5.6.6): while it is set, the peer is held off with RNR. It outlasts a reset.</summary>
    public bool IsReceiverBusy
    {
        get;
        set
        {
            if (field != value && IsEstablished)
                _due |= Due.Status;
            field = value;
        }
    }

    /// <summary>Whether a released link accepts the peer's SABME. False answers it with DM.</summary>
    public bool AcceptsEstablishment { get; set; } = true;

    /// <summary>When <see cref="HandleTimeout"/> is next needed. T200, T203 and the retry pause never run together.</summary>
    public Instant NextDeadline { get; private set; } = Instant.Never;

    private bool HasTei => State >= LinkState.TeiAssigned;

    private LapdAddress CommandAddress => LapdAddress.Command(Side, Sapi, Tei);

    private LapdAddress ResponseAddress => LapdAddress.Response(Side, Sapi, Tei);

    /// <summary>
    /// DL-DATA request: copies a message into the I queue. A link that is down is established for it, and drops it with a release
    /// indication if that fails. False if the queue is full, the message is longer than N201, or the link is being released.
    /// </summary>
    public bool TrySend(ReadOnlySpan<byte> message)
    {
        if (message.Length > _n201 || (!IsEstablished && (IsReleasing || IsRetired)) || !_messages.TryAdd(message))
            return false;

        if (State < LinkState.AwaitingEstablishment)
            RequestEstablishment();
        return true;
    }

    /// <summary>DL-UNIT DATA request: queues a UI frame. False if the queue is full or the message is longer than N201.</summary>
    public bool TrySendUnacknowledged(ReadOnlySpan<byte> message) => TryQueue(FrameKind.UnnumberedInformation, CommandAddress, message);

    /// <summary>MDL-XID request or response: queues an XID frame. False if the queue is full or the field is longer than N201.</summary>
    public bool TrySendXid(ReadOnlySpan<byte> information, bool isCommand) =>
        TryQueue(FrameKind.ExchangeIdentification, isCommand ? CommandAddress : ResponseAddress, information);

    /// <summary>Takes the next event. The links of a multiplexer share its event queue.</summary>
    public bool TryPollEvent(out LinkEvent linkEvent) => _events.TryTake(out linkEvent);

    /// <summary>
    /// Handles a received frame and returns the message that it brings for layer 3, in place, or nothing. A frame for another SAPI or
    /// TEI is ignored.
    /// </summary>
    public ReadOnlySpan<byte> HandleFrame(scoped in LapdFrame frame, Instant now) =>
        frame.Sapi == Sapi && frame.Tei == Tei && HasTei && Receive(frame, now) ? frame.Information : default;

    /// <summary>Runs the timer that is due, if one is.</summary>
    public void HandleTimeout(Instant now)
    {
        if (now < NextDeadline)
            return;

        if (State <= LinkState.TeiAssigned)
            OnPauseEnded(now);
        else if (_isT200Running)
            OnT200Expired(now);
        else
            EnterTimerRecovery(retries: 0, now);
    }

    /// <summary>Handles a frame with this link's address. True if its information is for layer 3.</summary>
    internal bool Receive(in LapdFrame frame, Instant now)
    {
        Counters.FramesReceived++;
        bool isCommand = frame.CommandResponseBit == (Side == Side.User);
        if (IsEstablished)
        {
            if (frame.Kind == FrameKind.Information && isCommand && frame.Information.Length <= _n201)
                return OnInformation(frame, now);
            if (frame.Kind.IsSupervisory() && frame.Octets.Length == LapdFrame.MaxHeaderLength)
            {
                OnSupervisory(frame, isCommand, now);
                return false;
            }
        }

        return OnOtherFrame(frame, isCommand, now);
    }

    private bool OnOtherFrame(in LapdFrame frame, bool isCommand, Instant now)
    {
        if (!frame.Kind.MayBe(isCommand))
            OnWrongCommandResponseBit(frame.Kind, now);
        else if (frame.CheckForm(_n201) is not MdlError.None and var error)
            OnFrameRejectionCondition(error, now);
        else if (frame.Kind == FrameKind.UnnumberedInformation)
            return true;
        else if (frame.Kind == FrameKind.ExchangeIdentification)
            OnXid(frame.Information, isCommand);
        else
            OnModeFrame(frame.Kind, frame.PollFinal, now);
        return false;
    }

    private void OnWrongCommandResponseBit(FrameKind kind, Instant now)
    {
        Span<byte> probe = stackalloc byte[LinkDoctor.ProbeLength];
        if (IsEstablished)
            OnFrameRejectionCondition(MdlError.UndefinedControlField, now);
        else if (kind is FrameKind.Sabme or FrameKind.UnnumberedAcknowledgement
            && _doctor.OnWrongSide(State == LinkState.AwaitingEstablishment, probe))
            TrySendXid(probe, isCommand: true);
    }

    // 5.8.5: LAPD answers by re-establishing the link, never with FRMR.
    private void OnFrameRejectionCondition(MdlError error, Instant now)
    {
        if (IsEstablished)
            Reestablish(error, now);
        else
            Report(error);
    }

    private void OnXid(ReadOnlySpan<byte> information, bool isCommand)
    {
        if (!_doctor.TryMatchProbe(information))
        {
            var kind = isCommand ? LinkEventKind.XidCommand : LinkEventKind.XidResponse;
            _events.Add(new LinkEvent(kind, Sapi, Tei, Information: information.ToArray()));
        }
    }

    private bool TryQueue(FrameKind kind, LapdAddress address, ReadOnlySpan<byte> information)
    {
        if (information.Length > _n201 || IsRetired
            || !_unacknowledged.TryAdd(LapdFrame.UnnumberedHeaderLength + information.Length, out var room))
            return false;

        LapdFrame.WriteUnnumbered(room, address, kind, pollFinal: false, information);
        _due |= Due.Unacknowledged;
        if (State == LinkState.TeiUnassigned)
            State = LinkState.AssignAwaitingTei;
        return true;
    }

    private void Raise(LinkEventKind kind) => _events.Add(new LinkEvent(kind, Sapi, Tei));

    private void Report(MdlError error)
    {
        Counters.Errors++;
        _events.Add(new LinkEvent(LinkEventKind.Error, Sapi, Tei, error));
        // Appendix II: these four suggest that two terminals hold the TEI, or none.
        _isTeiInDoubt |= error is MdlError.UnsolicitedUa or MdlError.UaWithoutFinal or MdlError.SabmeUnanswered or MdlError.DiscUnanswered;
    }
}
