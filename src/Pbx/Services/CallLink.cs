using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>Operations on a call, or on a connection without a B channel: which message each one travels in.</summary>
internal sealed class CallLink(Trunk trunk) : RoseLink(trunk)
{
    private const int OperationsKept = 64;

    /// <summary>What call control may add to a message: the header, a channel list or a cause.</summary>
    private const int OwnOctets = 48;

    /// <summary>How long a connection that the far end opened for one operation may stay open.</summary>
    private static readonly TimeSpan ShortConnection = TimeSpan.FromSeconds(60);

    /// <summary>The same for call completion, whose longest timer runs for 195 minutes, and for unknown operations.</summary>
    private static readonly TimeSpan LongConnection = TimeSpan.FromHours(4);

    /// <summary>Components that FACILITY could not carry yet, or that must go in the message about to be sent.</summary>
    private readonly List<byte[]> _due = [];
    private readonly List<byte[]> _attached = [];
    private readonly List<byte[]> _carried = [];
    private readonly List<(Operation Operation, Task<RoseOutcome?> Outcome)> _inSetup = [];
    private QueuedTimer<Action>? _lifetime;

    public Journal<Received> Journal { get; } = new(trunk.Loop.Gate, OperationsKept);

    public Charge? Charge { get; private set; }

    public DivertingLegInformation2? Diversion { get; private set; }

    /// <summary>Adds operations to the first message of a call that does not exist yet; null if there are none.</summary>
    public static CallLink? Open(Trunk trunk, IReadOnlyList<Operation> operations, ElementSet elements, Instant deadline)
    {
        if (operations.Count == 0)
            return null;

        var link = new CallLink(trunk);
        foreach (var operation in operations)
        {
            byte[] content = operation.HasResult ? link.BeginInSetup(operation, deadline) : link.Endpoint.Notify(operation);
            elements.Add(ElementId.Facility, content);
        }

        return link;
    }

    public CallLink Serve(Call call)
    {
        Call = call;
        BookTimer();
        return this;
    }

    public Task<TResult> ResultOfAsync<TResult>(Operation<TResult> operation, CancellationToken cancellationToken)
    {
        var outcome = _inSetup.Find(sent => sent.Operation == operation).Outcome
            ?? throw new ArgumentException($"This {operation.GetType().Name} was not in the call's first message.", nameof(operation));
        return ResultAsync(operation, outcome, cancellationToken);
    }

    public void Attach(Operation operation)
    {
        if (_attached.Count == RoseEndpoint.MaxOutstanding)
            throw RequestRefusedException.For(RequestResult.Congested, operation.GetType().Name);
        _attached.Add(Endpoint.Notify(operation));
    }

    /// <summary>Fills a message that the application is about to send. <see cref="OnSent"/> follows if call control takes it.</summary>
    public void AddTo(MessageType type, ElementSet elements)
    {
        _carried.Clear();
        bool takesAttached = type is MessageType.Alerting or MessageType.Connect or MessageType.Disconnect;
        if (!takesAttached && type is not (MessageType.SetupAcknowledge or MessageType.CallProceeding))
            return;

        foreach (byte[] content in takesAttached ? _due.Concat(_attached) : _due)
        {
            if (elements.Octets.Length + content.Length > Trunk.Control.Options.MaxFrameOctets - OwnOctets)
                break;
            elements.Add(ElementId.Facility, content);
            _carried.Add(content);
        }

        // After a clearing message it may be too late, so attachments that found no room go ahead of it.
        if (takesAttached)
            _attached.RemoveAll(content => !_carried.Contains(content) && SendFacility(content) == RequestResult.Accepted);
    }

    /// <summary>The message has gone. Replies that found no room in it follow in FACILITY.</summary>
    public void OnSent()
    {
        _due.RemoveAll(_carried.Contains);
        _attached.RemoveAll(_carried.Contains);
        Flush();
    }

    /// <summary>Sends what is due, if the call's state now allows FACILITY.</summary>
    public void Flush()
    {
        while (_due.Count > 0 && SendFacility(_due[0]) != RequestResult.WrongState)
            _due.RemoveAt(0);
    }

    public override void Reply(byte[]? content, CauseValue? clearWith)
    {
        bool connects = Call is { Kind: CallKind.Signalling, IsIncoming: true, IsAnswered: false } && _lifetime is not null;
        if (content is not null && (clearWith is not null || connects))
            Postpone(content);
        else if (content is not null)
            Transmit(content);

        if (clearWith is { } cause)
            _ = Call!.HangUpAsync(cause);
        else if (connects)
            Connect();
    }

    public override void End()
    {
        base.End();
        Journal.Close();
        if (_lifetime is not null)
            Trunk.Loop.Timers.Stop(_lifetime);
    }

    // FACILITY may not be the first response to SETUP, nor be sent before one.
    protected override RequestResult Transmit(byte[] content)
    {
        var result = SendFacility(content);
        return result != RequestResult.WrongState ? result : Call!.IsClearing ? RequestResult.UnknownCall : Postpone(content);
    }

    protected override void OnReceived(Operation operation)
    {
        Journal.Add(new Received(operation));
        Diversion = operation as DivertingLegInformation2 ?? Diversion;
        Charge = (operation as ChargeAtEnd)?.Charge ?? (operation as ChargeDuringCall)?.Charge ?? Charge;
    }

    // Without a limit, a far end that forgets its connections would use up the trunk's call references.
    protected override void OnOpened(RoseRequest? opener, bool isServed)
    {
        if (!isServed)
        {
            _ = Call!.HangUpAsync(opener is null ? CauseValue.FacilityRejected : CauseValue.FacilityNotImplemented);
            return;
        }

        _lifetime = new QueuedTimer<Action>(() => Call!.HangUpAsync(CauseValue.RecoveryOnTimerExpiry));
        var limit = opener!.Operation is CompletionRequest or RawOperation ? LongConnection : ShortConnection;
        Trunk.Loop.Timers.Start(_lifetime, Trunk.Loop.Now + limit);
        if (Call!.Kind == CallKind.Signalling && Call.Proceed() && !opener.AwaitsReply)
            Connect();
    }

    private void Connect()
    {
        if (Call!.State is CallState.IncomingCallProceeding or CallState.OutgoingCallProceeding)
            _ = Call.AnswerAsync();
        Flush();
    }

    private byte[] BeginInSetup(Operation operation, Instant deadline)
    {
        var outcome = NewOutcome();
        _inSetup.Add((operation, outcome.Task));
        return Begin(operation, deadline, outcome);
    }

    private RequestResult Postpone(byte[] content)
    {
        if (_due.Count >= RoseEndpoint.MaxOutstanding)
            return RequestResult.Congested;
        _due.Add(content);
        return RequestResult.Accepted;
    }

    private RequestResult SendFacility(byte[] content) => Trunk.Control.SendFacility(Call!.Id, Trunk.Loop.Now, ElementOf(content));

    internal readonly record struct Received(Operation Operation);
}
