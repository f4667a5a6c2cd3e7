using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

// Making and taking calls.
public sealed partial class Trunk
{
    /// <summary>How long after opening a dial waits for the link, so that an application need not.</summary>
    private static readonly TimeSpan StartingTime = TimeSpan.FromSeconds(5);

    private readonly List<Call> _calls = [];
    private readonly ElementSet _elements = new();
    private readonly IncomingQueue<Call> _incoming;
    private readonly long _openedAt;
    private volatile bool _hasBeenUp;
    private QueuedTimer<Action>? _responseTimer;

    /// <summary>The calls that have not ended.</summary>
    public IReadOnlyList<Call> GetCalls()
    {
        lock (Loop.Gate)
            return [.. _calls];
    }

    /// <summary>
    /// The calls that the far end makes, until the trunk drains or is disposed. Each goes to one reader, who answers or clears it.
    /// </summary>
    public IAsyncEnumerable<Call> IncomingCalls(CancellationToken cancellationToken = default) => _incoming.ReadAsync(cancellationToken);

    /// <summary>
    /// Runs a handler for each incoming call, all at once. A call is cleared when its handler returns, and with cause 41 if it throws.
    /// </summary>
    /// <param name="handler">Serves one call. It learns from <see cref="Call.HungUp"/> that the call is over.</param>
    /// <param name="cancellationToken">Stops taking calls and clears those being served.</param>
    /// <returns>
    /// Completes when no more calls will be taken and the handlers have returned. One that outlives its call is not waited for.
    /// </returns>
    public Task ServeAsync(Func<Call, Task> handler, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(handler);
        return new CallServer<Call>(_incoming, handler).RunAsync(cancellationToken);
    }

    /// <summary>Makes a speech call and waits for the answer. Cancelling clears the call.</summary>
    /// <param name="number">Digits, <c>*</c> and <c>#</c>; a leading <c>+</c> makes it an international number.</param>
    /// <param name="cancellationToken">Gives the call up.</param>
    /// <exception cref="CallFailedException">It was refused or not answered, the link is down, or no channel is free.</exception>
    /// <exception cref="ArgumentException">The request cannot be sent as it is.</exception>
    public Task<Call> DialAsync(string number, CancellationToken cancellationToken = default) =>
        DialAsync(new CallRequest(number), cancellationToken);

    /// <summary>Makes a call and waits for the answer. Cancelling clears the call.</summary>
    /// <inheritdoc cref="DialAsync(string, CancellationToken)" path="/exception"/>
    public Task<Call> DialAsync(CallRequest request, CancellationToken cancellationToken = default) =>
        ConnectAsync(request, static (trunk, request) => trunk.Place(request, isWatched: false), cancellationToken);

    /// <summary>Sends SETUP and returns at once, for overlap dialling, early media or following the call's progress.</summary>
    /// <exception cref="CallFailedException">The link is down, or no channel is free.</exception>
    /// <exception cref="ArgumentException">The request cannot be sent as it is.</exception>
    public Call StartCall(CallRequest request) => Place(request, isWatched: true);

    /// <summary>Takes up a call that was suspended with this identity (5.6.4). For the user side of basic access.</summary>
    /// <exception cref="CallFailedException">The network has no such call, or the link is down.</exception>
    /// <exception cref="RequestRefusedException">This trunk has no such procedure.</exception>
    public Task<Call> ResumeAsync(OctetString identity, CancellationToken cancellationToken = default) =>
        ConnectAsync(identity, static (trunk, identity) => trunk.Resume(identity), cancellationToken);

    /// <summary>The trunk's one set for building a message, emptied. Valid within the turn.</summary>
    internal ElementSet NewElements(ReadOnlySpan<IElement> elements = default)
    {
        _elements.Clear();
        foreach (var element in elements)
            _elements.Add(element);
        return _elements;
    }

    /// <summary>Makes the application's object for a call that this end has just begun.</summary>
    internal Call Adopt(CallId id, MessageType type, ReadOnlySpan<byte> elements, bool isWatched)
    {
        var info = Control.GetCall(id)!.Value;
        var reference = new CallReference(info.Reference, Flag: false);
        return Track(new Call(this, info, Q931Message.Create(type, reference, elements, ProtocolDiscriminator.CallControl), isWatched));
    }

    internal Task WaitForStartAsync(CancellationToken cancellationToken) =>
        !_hasBeenUp && StartingTime - Time.GetElapsedTime(_openedAt) is { Ticks: > 0 } left
            ? TryWaitUntilUpAsync(left, cancellationToken)
            : Task.CompletedTask;

    internal void KeepAbandonedCalls() => _incoming.KeepsAbandoned = true;

    internal void Forget(Call call)
    {
        Accounts.OnEnded(call);
        var last = _calls[call.Slot] = _calls[^1];
        last.Slot = call.Slot;
        _calls.RemoveAt(_calls.Count - 1);
    }

    /// <summary>The deadline for a response to a call offered now. One timer serves them all, since few calls ever reach it.</summary>
    internal Instant WatchForResponse()
    {
        var deadline = ResponseTimeout == Timeout.InfiniteTimeSpan ? Instant.Never : Loop.Now + ResponseTimeout;
        if (_responseTimer is not { IsRunning: true })
            Loop.Timers.Start(_responseTimer ??= new QueuedTimer<Action>(ClearNeglectedCalls), deadline);
        return deadline;
    }

    private void ClearNeglectedCalls()
    {
        _calls.FindAll(call => call.ResponseDeadline <= Loop.Now).ForEach(call => call.OnNeglected());
        var next = _calls.Aggregate(Instant.Never, (earliest, call) => Instant.Min(earliest, call.ResponseDeadline));
        Loop.Timers.Start(_responseTimer!, next);
    }

    private async Task<Call> ConnectAsync<T>(T request, Func<Trunk, T, Call> begin, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        await WaitForStartAsync(cancellationToken).ConfigureAwait(false);
        var call = begin(this, request);
        try
        {
            return await call.Answered().WaitAsync(cancellationToken).ConfigureAwait(false)
                ? call
                : throw CallFailedException.Cleared(call.End!.Value);
        }
        catch
        {
            call.Abandon();
            throw;
        }
    }

    private Call Resume(OctetString identity)
    {
        using (Enter())
        {
            RequireReady();
            RequireStarted(Control.Resume(identity.Span, Loop.Now, out var id), "RESUME");
            return Adopt(id, MessageType.Resume, default, isWatched: false);
        }
    }

    private Call Place(CallRequest request, bool isWatched)
    {
        using (Enter())
        {
            var elements = NewElements();
            request.WriteTo(elements, this);

            // A result may come as late as CONNECT, so the call's own timers are its limit.
            var services = CallLink.Open(this, request.Operations, elements, Instant.Never);
            RequireReady();
            RequireStarted(Control.Setup(elements.Octets, request.ToSetupOptions(), Loop.Now, out var id), "SETUP");
            return Adopt(id, MessageType.Setup, elements.Octets, isWatched).With(services);
        }
    }

    private void RequireReady()
    {
        if (_isDraining)
            throw CallFailedException.NotSent(RequestResult.WrongState, CauseValue.TemporaryFailure, $"The trunk {Name} is shutting down.");
        if (!_watch.IsUp)
            RequireStarted(RequestResult.LinkDown, "SETUP");
    }

    private void RequireStarted(RequestResult result, string message)
    {
        if (result == RequestResult.Accepted)
            return;

        throw result switch
        {
            RequestResult.LinkDown => CallFailedException.NotSent(
                result, CauseValue.DestinationOutOfOrder, $"The link on {Name} is down: {_watch.Status.Reason}"),
            RequestResult.NoChannelAvailable => CallFailedException.NotSent(
                result, CauseValue.NoChannelAvailable, $"No channel is free on {Name}. Try again when a call ends."),
            RequestResult.ChannelUnavailable => CallFailedException.NotSent(
                result, CauseValue.RequestedChannelNotAvailable, $"That channel of {Name} is busy or out of service. Choose another."),
            RequestResult.Congested => CallFailedException.NotSent(
                result, CauseValue.SwitchingEquipmentCongestion, $"{Name} has too many calls or unacknowledged messages. Try again later."),
            RequestResult.NoSuchChannel =>
                new ArgumentException($"{Name} has no such channel. It has {string.Join(" and ", _spans.Select(span => span.Channels))}."),
            _ => RequestRefusedException.For(result, message),
        };
    }

    private Call Track(Call call)
    {
        call.Slot = _calls.Count;
        _calls.Add(call);
        Control.SetTag(call.Id, call);
        return call;
    }

    private void OnOffered(in CallEvent offer)
    {
        if (Control.GetCall(offer.Call) is not { } info || TryTakeConnection(offer, info))
            return;

        var refusal = _isDraining ? CauseValue.TemporaryFailure
            : !_incoming.MakeRoom() ? CauseValue.SwitchingEquipmentCongestion
            : 0;
        var setup = Q931Message.Parse(offer.Message);
        if (refusal != 0)
        {
            Control.Clear(offer.Call, new Cause(refusal, Control.Location), Loop.Now);
            Report(new TrunkUpdate { Kind = TrunkUpdateKind.CallRefused, Cause = refusal, Message = setup });
            return;
        }

        var call = Track(new Call(this, info, setup, isWatched: false));
        call.OnEvent(offer);
        _incoming.Add(call);
    }
}
