using IsdnStack.Isup;

namespace IsdnStack.Exchange;

// Blocking, reset, query and continuity. Cancelling one of these ends the wait; the procedure itself goes on.
public sealed partial class IsupTrunk
{
    /// <summary>Blocks circuits, and waits for the acknowledgement for as long as the message is repeated.</summary>
    public Task BlockAsync(IReadOnlyCollection<int> cics, BlockingReason reason = default, CancellationToken cancellationToken = default) =>
        RequestAsync(cics, () => Engine.Block(cics, reason, Loop.Now), cancellationToken);

    /// <summary>Unblocks circuits, and waits for the acknowledgement.</summary>
    public Task UnblockAsync(
        IReadOnlyCollection<int> cics, BlockingReason reason = default, CancellationToken cancellationToken = default) =>
        RequestAsync(cics, () => Engine.Unblock(cics, reason, Loop.Now), cancellationToken);

    /// <summary>Resets circuits, which ends their calls, and waits for the acknowledgement.</summary>
    public Task ResetAsync(IReadOnlyCollection<int> cics, CancellationToken cancellationToken = default) =>
        RequestAsync(cics, () => Engine.Reset(cics, Loop.Now), cancellationToken);

    /// <summary>
    /// The far end's view of 1 to 32 circuits; null if it gives none within T28. Differences from this end's view are mended.
    /// </summary>
    public async Task<IReadOnlyList<CircuitState>?> QueryAsync(int firstCic, int count, CancellationToken cancellationToken = default)
    {
        Task<IsupTrunkUpdate?> answer;
        using (Enter())
        {
            Engine.Query(firstCic, count, Loop.Now);
            answer = _updates.Next(update => update.Event.Kind == IsupEventKind.QueryEnded && update.Event.Cic == firstCic);
        }

        return (await AwaitAsync(answer, cancellationToken).ConfigureAwait(false)).Message?.Get(IsupParameters.CircuitStates)?.ToArray();
    }

    /// <summary>Whether a tone sent on an idle circuit comes back. A circuit that fails is rechecked until it passes or is reset.</summary>
    /// <exception cref="InvalidOperationException">The circuit is not idle, or the link is down.</exception>
    public async Task<bool> CheckContinuityAsync(int cic, CancellationToken cancellationToken = default)
    {
        Task<IsupTrunkUpdate?> end;
        using (Enter())
        {
            if (!Engine.TryCheckContinuity(cic, Loop.Now))
                throw new InvalidOperationException($"Circuit {cic} cannot be checked: {WhyDown() ?? "it is not idle"}.");

            // A call or a reset from the far end stops the tone without a result.
            end = _updates.Next(update => update.Event.Cic == cic && Engine.StatusOf(cic).Continuity != ContinuityMode.Tone);
        }

        var outcome = await AwaitAsync(end, cancellationToken).ConfigureAwait(false);
        return outcome.Message?.Get(IsupParameters.Continuity) == ContinuityResult.Successful;
    }

    private bool IsAcknowledged(IEnumerable<int> cics) => cics.All(cic => !Engine.StatusOf(cic).AwaitsAcknowledgement);

    private Task RequestAsync(IReadOnlyCollection<int> cics, Action request, CancellationToken cancellationToken)
    {
        using (Enter())
            request();
        return UntilAsync(() => IsAcknowledged(cics), cancellationToken);
    }

    private Task UntilAsync(Func<bool> condition, CancellationToken cancellationToken)
    {
        Task<IsupTrunkUpdate?> wait;
        using (Enter())
        {
            if (condition())
                return Task.CompletedTask;
            wait = _updates.Next(_ => condition());
        }

        return AwaitAsync(wait, cancellationToken);
    }

    private async Task<IsupEvent> AwaitAsync(Task<IsupTrunkUpdate?> wait, CancellationToken cancellationToken) =>
        (await _updates.WaitAsync(wait, cancellationToken).ConfigureAwait(false))?.Event ?? throw Closed();
}
