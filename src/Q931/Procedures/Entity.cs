using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The Q.931 entity of one interface: the state that its procedures share, and their way to each other.</summary>
internal sealed class Entity
{
    private readonly TimeSpan[] _durations;

    public Entity(CallControlOptions options, IDataLinkService dataLink)
    {
        (Options, Profile, DataLink) = (options, options.Profile, dataLink);
        ActsAsNetwork = options.Side == Side.Network && !Profile.IsSymmetric;
        IsBasicAccess = options.Access != AccessType.PrimaryRate;
        IsMultipoint = options.Access == AccessType.BasicMultipoint;
        Location = options.Location ?? (ActsAsNetwork ? CauseLocation.LocalPublicNetwork : CauseLocation.LocalPrivateNetwork);
        _durations = [.. Enum.GetValues<Q931Timer>().Select(timer => Profile.Timers.Get(timer, ActsAsNetwork ? Side.Network : Side.User))];

        // The order matters: for speed, a part keeps its own references to some of those before it.
        Calls = new CallTable(options.EffectiveMaxCalls, ReferenceLength);
        Channels = new ChannelTable(options);
        Events = new EventQueue(Calls);
        Sender = new MessageSender(this);
        ChannelCoder = new ChannelCoder(this);
        Negotiation = new ChannelNegotiation(this);
        OutgoingChannels = new OutgoingChannels(this);
        Reassembly = new Reassembly(this);
        Router = new MessageRouter(this);
        Outgoing = new OutgoingSetup(this);
        Incoming = new IncomingSetup(this);
        Broadcast = new BroadcastSetup(this);
        Clearing = new Clearing(this);
        Status = new StatusProcedure(this);
        Restart = new RestartProcedure(this);
        Service = new ServiceProcedure(this);
        Links = new LinkSupervision(this);
        Backup = options.BackupInterface is null ? null : new DChannelBackup(this);
        Rearrangement = new Rearrangement(this);
        Hold = new HoldProcedure(this);
        UserSignalling = new UserSignalling(this);
    }

    public CallControlOptions Options { get; }

    public SwitchProfile Profile { get; }

    public IDataLinkService DataLink { get; }

    /// <summary>False for both ends of a symmetric interface, which follow the user's procedures (D.1).</summary>
    public bool ActsAsNetwork { get; }

    public bool IsBasicAccess { get; }

    public bool IsMultipoint { get; }

    public bool ServesTerminals => IsMultipoint && ActsAsNetwork;

    public int ReferenceLength => IsBasicAccess ? 1 : 2;

    public CallReference GlobalReference => new(0, Flag: false, ReferenceLength);

    public CauseLocation Location { get; }

    /// <summary>The time of the input that is being handled.</summary>
    public Instant Now { get; set; }

    /// <summary>No timer expires before this. Stopping a timer leaves it alone, which costs one idle wake-up at most.</summary>
    public Instant NextDeadline { get; private set; } = Instant.Never;

    public CallTable Calls { get; }

    public ChannelTable Channels { get; }

    public EventQueue Events { get; }

    public MessageSender Sender { get; }

    public ChannelCoder ChannelCoder { get; }

    public ChannelNegotiation Negotiation { get; }

    public OutgoingChannels OutgoingChannels { get; }

    public MessageRouter Router { get; }

    public Reassembly Reassembly { get; }

    public OutgoingSetup Outgoing { get; }

    public IncomingSetup Incoming { get; }

    public BroadcastSetup Broadcast { get; }

    public Clearing Clearing { get; }

    public StatusProcedure Status { get; }

    public RestartProcedure Restart { get; }

    public ServiceProcedure Service { get; }

    public LinkSupervision Links { get; }

    public DChannelBackup? Backup { get; }

    public Rearrangement Rearrangement { get; }

    public HoldProcedure Hold { get; }

    public UserSignalling UserSignalling { get; }

    public Cause CauseOf(CauseValue value) => new(value, Location);

    /// <summary>A cause whose diagnostic names a message type or an element.</summary>
    public Cause CauseOf(CauseValue value, byte diagnostic) => new(value, Location) { Diagnostic = new[] { diagnostic } };

    /// <summary>5.8.6: the cause for an element that is mandatory only in this state, and that cannot be used.</summary>
    public Cause CauseOfMissing(ElementId id, in CheckedMessage message) =>
        CauseOf(message.IsInvalid(id) ? CauseValue.InvalidElementContents : CauseValue.MandatoryElementMissing, (byte)id);

    /// <summary>The same, unless the message has a graver fault of its own.</summary>
    public Cause CauseOfUnusable(in CheckedMessage message, ElementId needed) =>
        (message.Faults & ElementFaults.Fatal) != 0 ? message.ToCause(Location)!.Value : CauseOfMissing(needed, message);

    /// <summary>The deadline of a timer that starts now.</summary>
    public Instant Start(Q931Timer timer, int multiple = 1)
    {
        long ticks = _durations[(int)timer].Ticks;
        return ticks < 0 ? Instant.Never : WakeAt(new Instant(Now.Ticks + (ticks * multiple)));
    }

    public Instant WakeAt(Instant deadline)
    {
        NextDeadline = Instant.Min(NextDeadline, deadline);
        return deadline;
    }

    /// <summary>Whether a timer has run out. One that has not is counted towards the next deadline.</summary>
    public bool IsDue(Instant deadline) => deadline <= Now || WakeAt(deadline) <= Now;

    /// <summary>Changes state, which stops the old state's timer.</summary>
    public static void Enter(Call call, Phase phase) => (call.Phase, call.Deadline) = (phase, Instant.Never);

    /// <summary>Changes state and starts the new state's timer.</summary>
    public void Enter(Call call, Phase phase, Q931Timer timer)
    {
        (call.Phase, call.Timer, call.Deadline) = (phase, timer, Start(timer));
        call.Set(CallFlags.Repeated, false);
    }

    /// <summary>Starts the state's timer again after its first expiry. False after the second.</summary>
    public bool TryRepeat(Call call)
    {
        if (call.Has(CallFlags.Repeated))
            return false;

        call.Set(CallFlags.Repeated);
        call.Deadline = Start(call.Timer);
        return true;
    }

    public void HandleTimeout()
    {
        NextDeadline = Instant.Never;
        Reassembly.HandleTimeout();
        Backup?.HandleTimeout();
        Restart.HandleTimeout();
        foreach (var call in Calls)
        {
            if (IsDue(call.Deadline))
                OnStateTimerExpired(call);
            if (IsDue(call.EnquiryDeadline))
                Status.OnT322Expired(call);
            if (IsDue(call.HoldDeadline))
                Hold.OnTimerExpired(call);
            if (call.Phase != Phase.Null && call.Flow is { } flow && IsDue(flow.Deadline))
                UserSignalling.OnAllowanceRefilled(call, flow);
        }

        Broadcast.HandleTimeout();
    }

    // Tables 9-1 and 9-2.
    private void OnStateTimerExpired(Call call)
    {
        call.Deadline = Instant.Never;
        switch (call.Timer)
        {
            case Q931Timer.T301: Clearing.OnSupervisionExpired(call, CauseValue.NoAnswer); break;
            case Q931Timer.T302: Incoming.OnT302Expired(call); break;
            case Q931Timer.T303: Outgoing.OnT303Expired(call); break;
            case Q931Timer.T304: Clearing.OnSupervisionExpired(call, CauseValue.InvalidNumberFormat); break;
            case Q931Timer.T305 or Q931Timer.T306: Clearing.OnDisconnectUnanswered(call); break;
            case Q931Timer.T307: Clearing.End(call, EndReason.Timeout, CauseValue.RecoveryOnTimerExpiry); break;
            case Q931Timer.T308: Clearing.OnT308Expired(call); break;
            case Q931Timer.T309: Clearing.End(call, EndReason.LinkFailure, CauseValue.DestinationOutOfOrder); break;
            case Q931Timer.T310: Clearing.OnSupervisionExpired(call, CauseValue.NoUserResponding); break;
            case Q931Timer.T313 or Q931Timer.T320: Clearing.OnSupervisionExpired(call, CauseValue.RecoveryOnTimerExpiry); break;
            case Q931Timer.T318: Rearrangement.OnT318Expired(call); break;
            case Q931Timer.T319: Rearrangement.OnT319Expired(call); break;
        }
    }
}
