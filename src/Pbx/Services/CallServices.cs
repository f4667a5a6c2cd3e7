using System.Runtime.CompilerServices;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>The supplementary services of one call. The far end's requests go to the handlers of <see cref="TrunkServices"/>.</summary>
/// <remarks>Before the first response to SETUP no FACILITY may be sent, so an operation then waits for that response.</remarks>
public sealed class CallServices
{
    private const int FlagOfFarEndsReference = 0x8000;

    private readonly Call _call;
    private readonly CallLink _link;

    internal CallServices(Call call, CallLink link) => (_call, _link) = (call, link);

    /// <summary>What the call has cost, by the latest advice of charge. It is final once <see cref="Call.Ended"/> completes.</summary>
    public Charge? Charge => _call.AdvisedCharge;

    /// <summary>Who diverted the call here and why, from the operation or else the Redirecting number; null if nobody did.</summary>
    public DivertingLegInformation2? Diversion => Read(link => link.Diversion) ?? Redirection.Read(_call.Setup);

    /// <summary>The far end's last error for an operation that has no result, such as <see cref="ClosedUserGroupCall"/>.</summary>
    public ServiceError? LastError => Read(link => link.LastError);

    /// <summary>Invokes an operation and waits for its result. Cancelling only ends the wait.</summary>
    /// <exception cref="ServiceFailedException">It was refused, rejected or not answered, or the call ended.</exception>
    /// <exception cref="RequestRefusedException">The link is down, or too many operations await replies.</exception>
    /// <exception cref="NotSupportedException">The switch type has no such operation.</exception>
    /// <exception cref="ArgumentException">A value in the operation has no coding.</exception>
    public Task<TResult> InvokeAsync<TResult>(Operation<TResult> operation, CancellationToken cancellationToken = default) =>
        _link.InvokeAsync(operation, cancellationToken);

    /// <summary>
    /// Waits for the result of an operation from <see cref="CallRequest.Operations"/> or <see cref="TrunkServices.Connect"/>.
    /// </summary>
    /// <exception cref="ServiceFailedException">It was refused, rejected or not answered, or the call ended.</exception>
    /// <exception cref="ArgumentException">The operation was not in the call's first message.</exception>
    public Task<TResult> ResultOfAsync<TResult>(Operation<TResult> operation, CancellationToken cancellationToken = default) =>
        _link.ResultOfAsync(operation, cancellationToken);

    /// <summary>Sends an operation in FACILITY without waiting for a reply.</summary>
    /// <returns>False if the call is being released.</returns>
    /// <exception cref="RequestRefusedException">The link is down.</exception>
    /// <exception cref="NotSupportedException">The switch type has no such operation.</exception>
    /// <exception cref="ArgumentException">A value in the operation has no coding.</exception>
    public bool Send(Operation operation) => _link.Send(operation);

    /// <summary>Puts an operation into the next ALERTING, CONNECT or clearing message that the application sends.</summary>
    /// <exception cref="NotSupportedException">The switch type has no such operation.</exception>
    /// <exception cref="ArgumentException">A value in the operation has no coding.</exception>
    public void Attach(Operation operation)
    {
        lock (_call.Trunk.Loop.Gate)
            _link.Attach(operation);
    }

    /// <summary>The far end's operations, from the call's start, or the oldest of the last 64, to its end. Any number may read.</summary>
    public async IAsyncEnumerable<Operation> Received([EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        await foreach (var received in _link.Journal.ReadAsync(cancellationToken).ConfigureAwait(false))
            yield return received.Operation;
    }

    /// <summary>ETSI and QSIG: asks the far end to send this unanswered incoming call elsewhere, and to clear it here.</summary>
    /// <param name="divertTo">Where to.</param>
    /// <param name="reason">Why.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <inheritdoc cref="InvokeAsync" path="/exception"/>
    public Task RerouteAsync(
        PartyAddress divertTo, DiversionReason reason = DiversionReason.Unconditional, CancellationToken cancellationToken = default)
    {
        using (_call.Trunk.Loop.Enter())
        {
            var result = InvokeAsync(Redirection.Rerouting(_call, divertTo, reason), cancellationToken);
            if (_call.IsIncoming && _call.State is CallState.CallPresent or CallState.CallInitiated)
                _call.Proceed();
            return result;
        }
    }

    /// <summary>
    /// Asks the far end to join this call's party with that of another call on the same trunk, and to clear both calls here:
    /// by explicit call transfer (ETSI), transfer by rerouting (QSIG) or two B-channel transfer (North America).
    /// </summary>
    /// <param name="other">The second call, answered or alerting.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <inheritdoc cref="InvokeAsync" path="/exception"/>
    public Task TransferAsync(Call other, CancellationToken cancellationToken = default)
    {
        if (other == _call || other.Trunk != _call.Trunk)
            throw new ArgumentException("A transfer joins two calls of one trunk.", nameof(other));

        return _call.Trunk.Profile.ServiceDialect switch
        {
            ServiceDialect.Etsi => TransferByLinkAsync(other.Services, cancellationToken),
            ServiceDialect.National =>
                InvokeAsync(new TwoBChannelTransfer(other.Reference | (other.IsIncoming ? FlagOfFarEndsReference : 0)), cancellationToken),
            _ => TransferByReroutingAsync(other.Services, cancellationToken),
        };
    }

    private async Task TransferByLinkAsync(CallServices other, CancellationToken cancellationToken)
    {
        int linkId = await other.InvokeAsync(new EctLinkIdRequest(), cancellationToken).ConfigureAwait(false);
        await InvokeAsync(new ExplicitEctExecute(linkId), cancellationToken).ConfigureAwait(false);
    }

    private async Task TransferByReroutingAsync(CallServices other, CancellationToken cancellationToken)
    {
        var target = await other.InvokeAsync(new CallTransferIdentify(), cancellationToken).ConfigureAwait(false);
        try
        {
            await InvokeAsync(new CallTransferInitiate(target), cancellationToken).ConfigureAwait(false);
        }
        catch (ServiceFailedException) when (_call.Trunk.Status.IsUp)
        {
            other.Send(new CallTransferAbandon());
            throw;
        }
    }

    private T Read<T>(Func<CallLink, T> read)
    {
        lock (_call.Trunk.Loop.Gate)
            return read(_link);
    }
}
