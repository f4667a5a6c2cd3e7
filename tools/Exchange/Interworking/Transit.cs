using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>Puts a call through where a trunk speaks ISUP. Between PRIs, the library's bridge does it.</summary>
internal sealed class Transit(ExchangeCall call)
{
    private readonly Leg _caller = call.Leg;

    /// <summary>Whether the called party was alerted or answered, after which no other trunk is tried.</summary>
    private bool _hasReachedParty;

    /// <summary>Tries the trunks in order, and returns when the caller's leg is being cleared.</summary>
    public async Task RunAsync(IEnumerable<ExchangeTrunk> trunks, Offer offer)
    {
        Step? failure = null;
        foreach (var trunk in trunks.TakeWhile(_ => !_caller.IsClearing))
        {
            if (trunk.TryStart(offer, out var refusal) is not { } onward)
            {
                // As in a trunk group, "all channels are busy" wins over a trunk that is down.
                failure = failure?.Find<Cause>()?.Value == CauseValue.NoChannelAvailable ? failure : Step.Release(refusal);
                continue;
            }

            call.NoteOnward(onward, offer.Request.Called);
            failure = await RelayAsync(onward);
            if (_hasReachedParty || !BlamesRoute(onward.End))
                break;
        }

        if (failure is not null)
            _caller.Send(failure);
    }

    // Causes 32 to 47 are the class "resource unavailable".
    private static bool BlamesRoute(CallEnd? end) => end?.Reason switch
    {
        null or EndReason.Local => false,
        EndReason.Remote => (int)CauseTransit.Of(new Cause(end.Value.Cause)).Value is >= 32 and <= 47,
        _ => true,
    };

    private static async Task PassForwardAsync(Leg caller, Leg onward, CancellationToken stop)
    {
        await foreach (var step in caller.ReadAsync(stop))
            onward.Send(step);
    }

    /// <summary>Relays one attempt, and gives its release.</summary>
    private async Task<Step?> RelayAsync(Leg onward)
    {
        using var attempt = new CancellationTokenSource();
        _ = call.LimitRingingAsync(onward);
        var forward = PassForwardAsync(_caller, onward, attempt.Token);
        try
        {
            return await PassBackAsync(onward, attempt.Token);
        }
        finally
        {
            await attempt.CancelAsync();
            await forward.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            onward.Send(Step.Release(CauseValue.NormalClearing));
        }
    }

    private async Task<Step?> PassBackAsync(Leg onward, CancellationToken stop)
    {
        bool isJoined = false;
        await foreach (var step in onward.ReadAsync(stop))
        {
            if (step.Kind == StepKind.Release)
                return step;

            // An ISUP circuit carries the far exchange's tones from its first response on.
            if (!isJoined && (step.IsInBand || step.Kind == StepKind.Answer || step.Original is not null))
            {
                isJoined = true;
                call.Join(onward, stop);
            }

            _hasReachedParty |= step.Kind is StepKind.Alerting or StepKind.Answer;

            // Only the called side's audio ends a ringing tone, so without that the caller's own equipment must make it.
            if (step.Kind == StepKind.Alerting && !isJoined && onward.HasAudio)
                call.Ring(step.Elements);
            else
                call.Send(step);
        }

        return null;
    }
}
