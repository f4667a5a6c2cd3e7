using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>Switches incoming calls by their number. Give <see cref="HandleAsync"/> to <see cref="Trunk.ServeAsync"/>.</summary>
/// <remarks>Trunks whose callers have different rights get different switchboards. Routes may be added while calls come in.</remarks>
public sealed class Switchboard
{
    private readonly NumberPlan<Func<Call, CalledPartyNumber, Task>> _plan = new();

    /// <summary>Bridges the calls that a rule takes to a trunk group, with the rewritten number.</summary>
    /// <inheritdoc cref="NumberPlan{TTarget}.Add" path="/exception"/>
    public Switchboard Route(NumberRule rule, TrunkGroup group, BridgeOptions? options = null) =>
        Route(rule, (call, number) => call.BridgeAsync(group, number, options));

    /// <summary>Gives the calls that a rule takes to a handler, with the rewritten number. CALL PROCEEDING has been sent.</summary>
    /// <inheritdoc cref="NumberPlan{TTarget}.Add" path="/exception"/>
    public Switchboard Route(NumberRule rule, Func<Call, CalledPartyNumber, Task> handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        _plan.Add(rule, handler);
        return this;
    }

    /// <summary>
    /// Collects a call's number and follows its route. Without one, the call is refused with cause 1, or 28 if it is too short.
    /// </summary>
    public async Task HandleAsync(Call call)
    {
        var match = await _plan.CollectAsync(call).ConfigureAwait(false);
        if (!match.IsFound)
            _ = call.HangUpAsync(match.Refusal);
        else if (call.ProceedOnce())
            await match.Target(call, match.Number).ConfigureAwait(false);
    }
}
