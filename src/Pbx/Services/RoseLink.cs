using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>Runs a <see cref="RoseEndpoint"/> on a trunk: its timer, its waiting tasks and its handlers. Used in a turn.</summary>
internal abstract class RoseLink
{
    private readonly QueuedTimer<Action> _timer;
    private HandlerQueue? _handlers;

    protected RoseLink(Trunk trunk)
    {
        Trunk = trunk;
        Endpoint = new RoseEndpoint(trunk.Profile.ServiceDialect);
        _timer = new QueuedTimer<Action>(() => Expire(Trunk.Loop.Now));
    }

    public Trunk Trunk { get; }

    public RoseEndpoint Endpoint { get; }

    public Call? Call { get; protected set; }

    public bool HasEnded { get; private set; }

    /// <summary>The last error that came back for an operation without a result.</summary>
    public ServiceError? LastError { get; private set; }

    /// <summary>Sends an operation without waiting for a reply; false if the call has ended.</summary>
    public bool Send(Operation operation)
    {
        using (Trunk.Loop.Enter())
        {
            byte[] content = Endpoint.Notify(operation);
            return !HasEnded && Check(Transmit(content), operation);
        }
    }

    public Task<TResult> InvokeAsync<TResult>(Operation<TResult> operation, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using (Trunk.Loop.Enter())
        {
            var outcome = NewOutcome();
            byte[] content = Begin(operation, Trunk.Loop.Now + Trunk.Services.ReplyTimeout, outcome);
            var result = HasEnded ? RequestResult.UnknownCall : Transmit(content);
            if (result != RequestResult.Accepted)
                Endpoint.Withdraw(outcome);
            if (!Check(result, operation))
                outcome.SetResult(null);
            BookTimer();
            return ResultAsync(operation, outcome.Task, cancellationToken);
        }
    }

    /// <summary>Acts on every Facility element of a message.</summary>
    public void Receive(MessageView message, bool opensConnection = false)
    {
        List<RoseEvent> events = [];
        foreach (var element in message.Elements)
        {
            if (element.Key == ElementId.Facility && !element.IsTruncated)
                events.AddRange(Endpoint.Receive(element.Content));
        }

        // Beside the operation that a connection is opened for there may be others, such as a name, whose failure does not end it.
        var requests = events.OfType<RoseRequest>().ToList();
        var opener = opensConnection
            ? requests.Find(IsServed) ?? requests.Find(request => request.AwaitsReply) ?? requests.FirstOrDefault()
            : null;
        foreach (var happening in events)
            Handle(happening, ReferenceEquals(happening, opener));
        if (opensConnection)
            OnOpened(opener, opener is not null && IsServed(opener));
        BookTimer();
    }

    /// <summary>Sends an answer, if there is one, and clears the call, if there is one and a cause.</summary>
    public abstract void Reply(byte[]? content, CauseValue? clearWith);

    public virtual void End()
    {
        HasEnded = true;
        Expire(Instant.Never);
    }

    protected static byte[] ElementOf(byte[] content) => new Facility(content).ToOctets();

    /// <summary>Gives null if the call or the trunk ends first.</summary>
    protected static TaskCompletionSource<RoseOutcome?> NewOutcome() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    protected byte[] Begin(Operation operation, Instant deadline, TaskCompletionSource<RoseOutcome?> outcome) =>
        Endpoint.TryInvoke(operation, deadline, outcome, out byte[]? content)
            ? content
            : throw RequestRefusedException.For(RequestResult.Congested, operation.GetType().Name);

    protected async Task<TResult> ResultAsync<TResult>(
        Operation<TResult> operation, Task<RoseOutcome?> ended, CancellationToken cancellationToken)
    {
        var outcome = await ended.WaitAsync(cancellationToken).ConfigureAwait(false);
        return outcome?.Result is TResult result ? result : throw ServiceFailedException.For(operation, outcome, Call?.End);
    }

    protected void BookTimer() => Trunk.Loop.Timers.Start(_timer, Endpoint.NextDeadline);

    protected abstract RequestResult Transmit(byte[] content);

    protected virtual void OnReceived(Operation operation)
    {
    }

    protected virtual void OnOpened(RoseRequest? opener, bool isServed)
    {
    }

    private static bool Check(RequestResult result, Operation operation) => result is RequestResult.Accepted or RequestResult.UnknownCall
        ? result == RequestResult.Accepted
        : throw RequestRefusedException.For(result, operation.GetType().Name);

    private bool IsServed(RoseRequest request) => Trunk.Services.HandlerOf(request.Operation) is not null;

    private void Handle(RoseEvent happening, bool opensConnection)
    {
        switch (happening)
        {
            case RoseRequest request:
                OnReceived(request.Operation);
                Dispatch(new IncomingRequest(this, request, opensConnection));
                break;
            case RoseOutcome { Tag: TaskCompletionSource<RoseOutcome?> waiter } outcome:
                waiter.SetResult(outcome);
                break;
            case RoseOutcome notice:
                LastError = notice.Error ?? LastError;
                Trunk.Log.NoticeAnswered(Trunk.Name, notice.Operation.GetType().Name, notice.Error, notice.Problem);
                break;
            case RoseFault fault:
                Trunk.Log.ComponentUnusable(Trunk.Name, fault.Reason);
                if (fault.Reply is not null)
                    Reply(fault.Reply, clearWith: null);
                break;
        }
    }

    private void Dispatch(IncomingRequest incoming)
    {
        if (Trunk.Services.HandlerOf(incoming.Request.Operation) is not { } handler)
        {
            if (incoming.Request is { AwaitsReply: true } or { Operation: RawOperation })
                incoming.Decline();
        }
        else if ((_handlers ??= new()).TryAdd(incoming, handler))
        {
            incoming.Supervise();
        }
        else
        {
            incoming.RejectForOverload();
        }
    }

    private void Expire(Instant now)
    {
        foreach (var outcome in Endpoint.HandleTimeout(now))
            ((TaskCompletionSource<RoseOutcome?>)outcome.Tag!).SetResult(HasEnded ? null : outcome);
        BookTimer();
    }
}

/// <summary>Operations on the dummy call reference, to one data link.</summary>
internal sealed class DummyLink(Trunk trunk, LinkId link) : RoseLink(trunk)
{
    public override void Reply(byte[]? content, CauseValue? clearWith)
    {
        if (content is not null)
            Transmit(content);
    }

    protected override RequestResult Transmit(byte[] content) =>
        Trunk.Status.IsUp ? Trunk.Control.SendFacility(Trunk.Loop.Now, ElementOf(content), link) : RequestResult.LinkDown;
}
