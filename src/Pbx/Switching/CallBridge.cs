using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>Joins two calls, with their audio and signalling.</summary>
public static class CallBridge
{
    private static readonly BridgeOptions Defaults = new();

    /// <summary>
    /// Puts a call through to a number, and completes when either leg has been cleared. The bearer, progress, early media, numbers,
    /// names, subaddresses, user-user data, notifications and the cause go across.
    /// </summary>
    /// <param name="caller">An incoming call, answered or not, or an answered outgoing one.</param>
    /// <param name="group">Where the onward call is made.</param>
    /// <param name="number">The whole onward number.</param>
    /// <param name="options">The finer points.</param>
    /// <param name="cancellationToken">Clears the onward leg and leaves the caller, as for a transfer.</param>
    /// <exception cref="InvalidOperationException">The caller is in another bridge, or is an unanswered outgoing call.</exception>
    public static Task<BridgeResult> BridgeAsync(
        this Call caller,
        TrunkGroup group,
        CalledPartyNumber number,
        BridgeOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new Bridge(caller, options ?? Defaults).RunAsync(group, number, cancellationToken);

    /// <summary>
    /// Joins two answered calls, as after a consultation, until one is cleared. The other is then cleared with the same cause.
    /// </summary>
    /// <param name="first">One call.</param>
    /// <param name="second">The other.</param>
    /// <param name="cancellationToken">Parts them and leaves both up.</param>
    /// <returns>The clearing of the call that ended first.</returns>
    /// <exception cref="InvalidOperationException">One of them has not been answered, or they are the same call.</exception>
    public static async Task<CallEnd> JoinAsync(this Call first, Call second, CancellationToken cancellationToken = default)
    {
        if (!first.IsAnswered || !second.IsAnswered || first == second)
            throw new InvalidOperationException("Only two different calls that have been answered can be joined. Use BridgeAsync.");

        using var parting = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Relay[] relays = [new(first, second, Defaults), new(second, first, Defaults)];
        var directions = Array.ConvertAll(relays, relay => relay.RunAsync(relay.From.UpdateCount, parting.Token));
        _ = relays[0].JoinAudioAsync(parting.Token);
        var ended = await Task.WhenAny(directions).ConfigureAwait(false);
        await parting.CancelAsync().ConfigureAwait(false);

        var (clearing, relay) = (await ended.ConfigureAwait(false), relays[Array.IndexOf(directions, ended)]);
        relay.PassClearing(clearing);
        relay.From.Abandon();
        return relay.From.End!.Value;
    }
}
