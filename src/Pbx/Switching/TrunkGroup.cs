using System.Collections.Frozen;
using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>The order in which the trunks of a group are tried.</summary>
public enum TrunkHunting
{
    /// <summary>Always from the first.</summary>
    Sequential,

    /// <summary>Each call begins one trunk further on.</summary>
    RoundRobin,

    /// <summary>The trunk with the most idle channels first.</summary>
    MostIdle,
}

/// <summary>Trunks that lead to the same place. Every member may be used from any thread.</summary>
/// <remarks>
/// A trunk that is down or full is passed over. Until a call alerts, it is tried again on the same trunk after lost glare, and moves
/// to the next after a timeout, a link failure, a restart or one of the <see cref="FailoverCauses"/>.
/// </remarks>
public sealed class TrunkGroup
{
    private static readonly FrozenSet<CauseValue> RouteFaults = FrozenSet.Create(
        CauseValue.ChannelUnacceptable, CauseValue.NoChannelAvailable, CauseValue.NetworkOutOfOrder, CauseValue.TemporaryFailure,
        CauseValue.SwitchingEquipmentCongestion, CauseValue.RequestedChannelNotAvailable, CauseValue.ResourceUnavailable,
        CauseValue.ChannelDoesNotExist);

    private uint _calls;

    /// <summary>A group of one or more trunks, which it does not own.</summary>
    /// <exception cref="ArgumentException">There is none, or one is there twice.</exception>
    public TrunkGroup(params IEnumerable<Trunk> trunks)
    {
        Trunks = [.. trunks];
        if (Trunks.Count == 0 || Trunks.Distinct().Count() < Trunks.Count)
            throw new ArgumentException("A trunk group needs at least one trunk, and each only once.", nameof(trunks));
    }

    /// <summary>The members.</summary>
    public IReadOnlyList<Trunk> Trunks { get; }

    /// <summary>The order in which they are tried.</summary>
    public TrunkHunting Hunting { get; init; }

    /// <summary>The group that takes a call when all of this one has failed.</summary>
    public TrunkGroup? Overflow { get; init; }

    /// <summary>The causes that blame the route and not the destination; by default 6, 34, 38, 41, 42, 44, 47 and 82.</summary>
    public IReadOnlySet<CauseValue> FailoverCauses { get; init; } = RouteFaults;

    /// <summary>How often a call is tried again on one trunk after it has lost its channel to a call from the far end.</summary>
    public int GlareRetries { get; init; } = 2;

    /// <inheritdoc cref="Trunk.DialAsync(string, CancellationToken)"/>
    public Task<Call> DialAsync(string number, CancellationToken cancellationToken = default) =>
        DialAsync(new CallRequest(number), cancellationToken);

    /// <summary>Makes a call on the first trunk that takes it, and waits for the answer. Cancelling clears the call.</summary>
    /// <exception cref="CallFailedException">The last attempt failed, or no trunk is up with a free channel.</exception>
    /// <exception cref="ArgumentException">The request cannot be sent as it is.</exception>
    public async Task<Call> DialAsync(CallRequest request, CancellationToken cancellationToken = default)
    {
        await WaitForStartAsync(cancellationToken).ConfigureAwait(false);
        var hunt = new Hunt(this, trunk => trunk.StartAttempt(request));
        var call = hunt.First();
        try
        {
            while (await NextAttemptAsync(hunt, call, cancellationToken).ConfigureAwait(false) is { } next)
                call = next;
            await call.WaitForAnswerAsync(cancellationToken).ConfigureAwait(false);
            return call;
        }
        catch
        {
            call.Abandon();
            throw;
        }
    }

    /// <summary>The names of the members.</summary>
    public override string ToString() => string.Join(", ", Trunks);

    /// <summary>The order for one call. The overflow's turn moves on only when it is reached.</summary>
    internal IEnumerable<Trunk> NextOrder()
    {
        int first = Hunting == TrunkHunting.RoundRobin ? (int)((Interlocked.Increment(ref _calls) - 1) % Trunks.Count) : 0;
        var order = Hunting == TrunkHunting.MostIdle
            ? Trunks.OrderByDescending(trunk => trunk.Status.IdleChannelCount)
            : Trunks.Skip(first).Concat(Trunks.Take(first));
        foreach (var trunk in order)
            yield return trunk;
        foreach (var trunk in Overflow?.NextOrder() ?? [])
            yield return trunk;
    }

    private static async Task<Call?> NextAttemptAsync(Hunt hunt, Call call, CancellationToken cancellationToken)
    {
        await foreach (var update in call.UpdatesFrom(0, cancellationToken).ConfigureAwait(false))
        {
            if (update.Kind is CallEventKind.Alerting or CallEventKind.Connected)
                break;
            if (update.Kind is CallEventKind.Disconnected or CallEventKind.Ended)
                return hunt.After(call);
        }

        return null;
    }

    // As a single trunk does, so that an application may dial as soon as it has started.
    private async Task WaitForStartAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (!Trunks.Any(trunk => trunk.Status.IsUp))
            await Task.WhenAny(Trunks.Select(trunk => trunk.WaitForStartAsync(cancellationToken))).Unwrap().ConfigureAwait(false);
    }
}
