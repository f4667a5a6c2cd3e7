using System.Diagnostics;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary>Carries out a <see cref="LoadPlan"/>: each of its callers makes one call after another.</summary>
internal sealed class LoadRun(Trunk trunk, CallRequest request, LoadPlan plan)
{
    /// <summary>Keeps a caller that finds no channel from using up the planned calls in an instant.</summary>
    private static readonly TimeSpan PauseWithoutChannel = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch _clock = new();
    private readonly TaskCompletionSource _allClaimed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _claimed;

    public LoadTally Tally { get; } = new();

    /// <summary>From the link coming up to the end of the last call.</summary>
    public TimeSpan Elapsed => _clock.Elapsed;

    /// <summary>Set if the link did not come up, or did not come back. The calls that it prevented count as failed.</summary>
    public TimeoutException? LinkFailure { get; private set; }

    /// <summary>Calls that are under way when it is stopped count neither as completed nor as failed.</summary>
    public async Task RunAsync(CancellationToken stopping)
    {
        try
        {
            await trunk.WaitUntilUpAsync(plan.LinkTimeout, stopping);
            _clock.Start();
            var callers = new ParallelOptions { MaxDegreeOfParallelism = plan.Concurrent, CancellationToken = stopping };
            await Parallel.ForAsync(0, plan.Concurrent, callers, RunCallerAsync);
        }
        catch (TimeoutException error)
        {
            LinkFailure = error;
            Tally.AddFailed(CauseValue.DestinationOutOfOrder, plan.Calls - Tally.Completed - Tally.Failed ?? 0);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // What has been counted is still reported.
        }

        _clock.Stop();
    }

    /// <summary>The token is also cancelled when another caller has given up on the link.</summary>
    private async ValueTask RunCallerAsync(int index, CancellationToken stopping)
    {
        if (plan.StartOfCaller(index) >= plan.Duration)
            return;

        await (await Task.WhenAny(Task.Delay(plan.StartOfCaller(index), stopping), _allClaimed.Task));
        while (ClaimCall() is { } due)
        {
            if (due > Elapsed)
                await Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(Math.Max((due - Elapsed).TotalMilliseconds, 0))), stopping);
            stopping.ThrowIfCancellationRequested();
            if (await StartAsync(stopping) is { } call)
                await CompleteAsync(call, stopping);
        }
    }

    private TimeSpan? ClaimCall()
    {
        long index = Interlocked.Increment(ref _claimed) - 1;
        var due = plan.StartOfCall(index);
        if (!(index >= plan.Calls || due >= plan.Duration || Elapsed >= plan.Duration))
            return due;

        _allClaimed.TrySetResult();
        return null;
    }

    private async ValueTask<Call?> StartAsync(CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                return trunk.StartCall(request);
            }
            catch (CallFailedException failure) when (failure.Refusal == RequestResult.LinkDown)
            {
                await trunk.WaitUntilUpAsync(plan.LinkTimeout, stopping);
            }
            catch (CallFailedException failure)
            {
                Tally.AddFailed(failure.Cause);
                await Task.Delay(PauseWithoutChannel, stopping);
                return null;
            }
        }
    }

    private async Task CompleteAsync(Call call, CancellationToken stopping)
    {
        var answer = call.WaitForAnswerAsync(stopping);
        await answer.WaitAsync(plan.AnswerTimeout, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (call.IsAnswered && plan.Hold > TimeSpan.Zero)
        {
            await ((Task)call.WaitForHangUpAsync(stopping)).WaitAsync(plan.Hold, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        stopping.ThrowIfCancellationRequested();
        var end = await call.HangUpAsync(call.IsAnswered ? CauseValue.NormalClearing : CauseValue.NoAnswer).WaitAsync(stopping);
        var last = await call.Updates(CancellationToken.None).LastAsync(CancellationToken.None);
        if (!call.IsAnswered || !Outcomes.IsNormal(end))
            Tally.AddFailed(end.Cause);
        else if (last.Message is null)
            Tally.AddFailed(CauseValue.RecoveryOnTimerExpiry); // The far end never confirmed the release.
        else
            Tally.AddCompleted(end.Cause, call.AnswerTime!.Value - call.StartTime, call.StartTime + last.Elapsed - call.EndTime!.Value);
    }
}
