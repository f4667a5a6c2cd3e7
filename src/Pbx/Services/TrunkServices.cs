using System.Collections.Concurrent;
using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>A trunk's supplementary services: handlers for the far end's operations, and operations that need no call.</summary>
public sealed class TrunkServices
{
    private readonly Trunk _trunk;
    private readonly ConcurrentDictionary<Type, Func<IncomingRequest, Task>> _handlers = [];
    private readonly Dictionary<byte, DummyLink> _links = [];

    internal TrunkServices(Trunk trunk) => _trunk = trunk;

    /// <summary>How long an operation waits for its reply; ten seconds unless it is set, and at most a day.</summary>
    public TimeSpan ReplyTimeout
    {
        get;
        set => field = value > TimeSpan.Zero && value <= TimeSpan.FromDays(1)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "ReplyTimeout must be more than zero and at most a day.");
    } = TimeSpan.FromSeconds(10);

    private bool IsQsig => _trunk.Profile.ServiceDialect is ServiceDialect.Qsig or ServiceDialect.QsigGlobal;

    private bool ServesTerminals => _trunk.Side == Side.Network && _trunk.Control.Options.Access == AccessType.BasicMultipoint;

    /// <summary>
    /// Sets the handler of one type of operation, wherever on the trunk it comes; <see cref="RawOperation"/> stands for all unknown ones.
    /// Handlers run on the thread pool and start in the order of arrival on each call. One that throws, or leaves a request unanswered
    /// for <see cref="TrunkOptions.ResponseTimeout"/>, has its call cleared.
    /// </summary>
    /// <exception cref="ArgumentException">The type is not that of one operation.</exception>
    public void On<TOperation>(Func<IServiceRequest<TOperation>, Task> handler)
        where TOperation : Operation
    {
        ArgumentNullException.ThrowIfNull(handler);
        if (typeof(TOperation).IsAbstract)
            throw new ArgumentException("A handler serves one type of operation. For unknown ones, name RawOperation.", nameof(handler));
        _handlers[typeof(TOperation)] = incoming => handler(new ServiceRequest<TOperation>(incoming));
    }

    /// <inheritdoc cref="On{TOperation}(Func{IServiceRequest{TOperation}, Task})"/>
    public void On<TOperation>(Action<IServiceRequest<TOperation>> handler)
        where TOperation : Operation
    {
        ArgumentNullException.ThrowIfNull(handler);
        On<TOperation>(request =>
        {
            handler(request);
            return Task.CompletedTask;
        });
    }

    /// <summary>
    /// Invokes an operation without a call and waits for its result. It goes on the dummy call reference; in QSIG, on a connection to
    /// the number that it concerns, which is then released.
    /// </summary>
    /// <exception cref="ServiceFailedException">The far end refused it, did not understand it or did not reply.</exception>
    /// <exception cref="RequestRefusedException">The link is down, or too many operations await replies.</exception>
    /// <exception cref="NotSupportedException">The switch type has no such operation.</exception>
    /// <exception cref="ArgumentException">A value in the operation has no coding.</exception>
    public async Task<TResult> InvokeAsync<TResult>(Operation<TResult> operation, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (!IsQsig)
            return await LinkTo(default).InvokeAsync(operation, cancellationToken).ConfigureAwait(false);

        var connection = Connect(operation);
        try
        {
            return await connection.Services.ResultOfAsync(operation, cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            connection.Abandon();
        }
    }

    /// <summary>Sends an operation on the dummy call reference without waiting for a reply.</summary>
    /// <exception cref="RequestRefusedException">The link is down.</exception>
    /// <exception cref="NotSupportedException">The switch type has no such operation.</exception>
    /// <exception cref="ArgumentException">A value in the operation has no coding.</exception>
    public void Send(Operation operation) => LinkTo(LinkId.Broadcast).Send(operation);

    /// <summary>
    /// Opens a connection without a B channel for an operation: with REGISTER, or in QSIG with SETUP. Its <see cref="Call.Services"/>
    /// give the result and carry further operations. Dispose it to release it.
    /// </summary>
    /// <param name="operation">The first operation.</param>
    /// <param name="destination">QSIG: the number to route the connection to; by default the one that the operation concerns.</param>
    /// <exception cref="RequestRefusedException">The link is down, or the trunk is shutting down.</exception>
    /// <exception cref="NotSupportedException">The switch type has no such operation.</exception>
    /// <exception cref="ArgumentException">A value in the operation has no coding.</exception>
    public Call Connect(Operation operation, PartyAddress? destination = null) =>
        _trunk.OpenConnection(operation, IsQsig ? destination ?? DestinationOf(operation) : null, ReplyTimeout);

    internal Func<IncomingRequest, Task>? HandlerOf(Operation operation) => _handlers.GetValueOrDefault(operation.GetType());

    /// <summary>Each terminal of a multipoint access chooses invoke identifiers of its own.</summary>
    internal DummyLink LinkTo(LinkId link)
    {
        using (_trunk.Enter())
        {
            link = ServesTerminals ? link : default;
            return _links.TryGetValue(link.Tei, out var known) ? known : _links[link.Tei] = new DummyLink(_trunk, link);
        }
    }

    internal void Close()
    {
        foreach (var link in _links.Values)
            link.End();
    }

    private static PartyAddress DestinationOf(Operation operation) => operation switch
    {
        ActivateMessageWaiting activation => activation.User,
        DeactivateMessageWaiting deactivation => deactivation.User,
        InterrogateMessageWaiting interrogation => interrogation.Mailbox ?? interrogation.User,
        ActivateDiversion activation => activation.Forwarding.ServedUser,
        DeactivateDiversion deactivation => deactivation.ServedUser,
        InterrogateDiversion interrogation => interrogation.ServedUser,
        CheckRestriction check => check.DivertTo,
        _ => null,
    } ?? "";
}
