using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>The life of one bridged call: hunting, the two relays, and clearing.</summary>
internal sealed class Bridge(Call caller, BridgeOptions options)
{
    private Call? _onward;

    public async Task<BridgeResult> RunAsync(TrunkGroup group, CalledPartyNumber number, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        caller.EnterBridge();
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        try
        {
            if (!caller.IsAnswered)
                await caller.WaitForCallingNameAsync(cancellationToken).ConfigureAwait(false);
            var end = caller.End ?? await PutThroughAsync(group, number, over.Token).ConfigureAwait(false);
            return new BridgeResult(end, _onward);
        }
        finally
        {
            await over.CancelAsync().ConfigureAwait(false);

            // The caller's RELEASE waits for this, so that its next call finds the onward channel free too.
            if (_onward is not null)
                await _onward.DisposeAsync().ConfigureAwait(false);
            caller.LeaveBridge();
        }
    }

    private async Task<CallEnd> PutThroughAsync(TrunkGroup group, CalledPartyNumber number, CancellationToken over)
    {
        var setup = new OnwardSetup(caller, number, options);
        var hunt = new Hunt(group, setup.StartOn);
        try
        {
            _onward = hunt.First();
        }
        catch (CallFailedException failure)
        {
            if (!options.KeepsCaller)
                _ = caller.HangUpAsync(failure.Cause);
            return failure.End;
        }

        using var answerTimer = options.AnswerTimeout == Timeout.InfiniteTimeSpan
            ? null
            : caller.Trunk.Time.CreateTimer(_ => _onward.HangUpUnlessAnswered(), null, options.AnswerTimeout, Timeout.InfiniteTimeSpan);
        while (true)
        {
            if (await FollowAsync(_onward, hunt, over).ConfigureAwait(false) is { } end)
                return end;
        }
    }

    /// <summary>Relays one attempt. Null if another has replaced it.</summary>
    private async Task<CallEnd?> FollowAsync(Call onward, Hunt hunt, CancellationToken over)
    {
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(over);
        var (forward, backward) = (new Relay(caller, onward, options), new Relay(onward, caller, options));
        var responses = new ResponseRelay(backward, options, attempt.Token);
        var callerCleared = forward.RunAsync(caller.UpdateCount, attempt.Token);
        var onwardCleared = backward.RunAsync(0, attempt.Token, responses.Pass);
        if (options.Watch is { } watch)
            _ = Task.Run(() => WatchAsync(onward, watch), CancellationToken.None);

        try
        {
            if (await Task.WhenAny(callerCleared, onwardCleared).ConfigureAwait(false) == callerCleared || caller.IsClearing)
            {
                forward.PassClearing(await callerCleared.ConfigureAwait(false));
                return caller.End;
            }

            var clearing = await onwardCleared.ConfigureAwait(false);
            if (!responses.HasReachedParty && hunt.After(onward) is { } next)
            {
                _onward = next;
                return null;
            }

            if (!options.KeepsCaller)
                await responses.PassClearingAsync(clearing).ConfigureAwait(false);
            return onward.End;
        }
        finally
        {
            await attempt.CancelAsync().ConfigureAwait(false);
        }
    }

    private static async Task WatchAsync(Call onward, Func<Call, Task> handler)
    {
        try
        {
            await handler(onward).ConfigureAwait(false);
        }
        catch (Exception error) when (error is OperationCanceledException or CallFailedException && onward.IsClearing)
        {
            // The usual ways for a handler to notice the hang-up.
        }
        catch (Exception error)
        {
            _ = onward.HangUpAsync(CauseValue.TemporaryFailure);
            onward.Trunk.Log.HandlerFailed(onward.Trunk.Name, onward.Reference, error);
        }
    }
}
