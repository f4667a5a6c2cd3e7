using System.Collections.Concurrent;
using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

/// <summary>An application that is slow, throws or goes away costs no more than its own call.</summary>
[Parallelizable(ParallelScope.All)]
public class ApplicationFaultTests
{
    [Test]
    public async Task A_handler_that_throws_or_blocks_costs_only_its_own_call()
    {
        await using var pair = new TrunkPair();
        using var unblock = new ManualResetEventSlim();
        var blocked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = pair.Network.ServeAsync(async call =>
        {
            if (call.Called.Digits == "1")
                throw new InvalidOperationException("A fault in the application.");
            if (call.Called.Digits == "2" && blocked.TrySetResult())
                unblock.Wait(Waiting.Limit);
            await call.AnswerAsync();
            await Task.Delay(Timeout.Infinite, call.HungUp);
        });

        var thrown = await pair.User.DialAsync("1").FailureAsync<CallFailedException>();
        var stuck = pair.User.StartCall(new CallRequest("2"));
        await blocked.Task.Soon();
        var sound = await pair.User.DialAsync("3").Soon();
        pair.Advance(30);
        unblock.Set();

        Assert.That(thrown.Cause, Is.EqualTo(CauseValue.TemporaryFailure));
        Assert.That(stuck.End?.Reason, Is.EqualTo(EndReason.Timeout));
        Assert.That((sound.State, pair.User.LinkCounters.T200Expiries), Is.EqualTo((CallState.Active, 0)));
    }

    [Test]
    public async Task No_continuation_or_cancellation_callback_runs_under_the_trunk()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.OfferAsync();
        var cancelled = new TaskCompletionSource<bool>();
        using var registration = outgoing.HungUp.Register(() => cancelled.SetResult(pair.User.Loop.Gate.IsHeldByCurrentThread));
        Task[] waits = [outgoing.WaitForAnswerAsync(), outgoing.WaitForHangUpAsync(), outgoing.Ended, outgoing.HistoryAsync()];
        var held = waits.Select(wait => wait.ContinueWith(
            _ => pair.User.Loop.Gate.IsHeldByCurrentThread, default, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default))
            .ToArray();

        await incoming.AnswerAsync().Soon();
        await incoming.HangUpAsync().Soon();

        Assert.That(await Task.WhenAll([.. held, cancelled.Task]).Soon(), Is.All.False);
    }

    [Test]
    public async Task A_full_queue_refuses_with_cause_42_and_an_abandoned_call_gives_up_its_place()
    {
        await using var pair = new TrunkPair(options => options.IncomingQueueLimit = 2);
        var (first, second) = (pair.User.StartCall(new CallRequest("1")), pair.User.StartCall(new CallRequest("2")));

        var refused = await pair.User.DialAsync("3").FailureAsync<CallFailedException>();
        await second.HangUpAsync().Soon();
        pair.User.StartCall(new CallRequest("4"));

        Assert.That((refused.Cause, first.End), Is.EqualTo((CauseValue.SwitchingEquipmentCongestion, (CallEnd?)null)));
        Assert.That(
            (await pair.Network.UpdateAsync(TrunkUpdateKind.CallRefused)).Cause,
            Is.EqualTo(CauseValue.SwitchingEquipmentCongestion));
        pair.Pump();
        var taken = await pair.Network.IncomingCalls().Take(2).Select(call => call.Called.Digits).ToArrayAsync().AsTask().Soon();
        Assert.That(taken, Is.EqualTo(new[] { "1", "4" }));
    }

    [Test]
    public async Task A_call_that_the_application_ignores_is_cleared_with_cause_18()
    {
        await using var pair = new TrunkPair(options => options.Timers["T303"] = TimeSpan.FromMinutes(1));
        var (first, _) = await pair.OfferAsync();
        pair.Advance(3);
        var (second, _) = await pair.OfferAsync();

        pair.Advance(6.75);
        Assert.That(first.End, Is.Null);
        pair.Advance(0.25);
        Assert.That((first.End?.Cause, second.End), Is.EqualTo((CauseValue.NoUserResponding, (CallEnd?)null)));
        pair.Advance(3);

        Assert.That(second.End?.Cause, Is.EqualTo(CauseValue.NoUserResponding));
        pair.AssertIdle();
    }

    [Test]
    public async Task A_frame_tap_that_throws_is_removed_and_calls_go_on()
    {
        int frames = 0;
        await using var pair = new TrunkPair(
            options => options.FrameTap = (_, _, _) => throw new IOException($"Frame {Interlocked.Increment(ref frames)}."));

        await pair.ConnectAsync();

        Assert.That(frames, Is.EqualTo(2), "one for each end");
    }

    [Test]
    public async Task A_reader_that_falls_behind_loses_the_oldest_updates_and_still_sees_the_end()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.ConnectAsync();

        for (int i = 0; i < 500; i++)
            incoming.SendInformation(new Display("x"));
        await outgoing.EnquireStatusAsync().Soon();
        await incoming.HangUpAsync().Soon();

        Assert.That(await outgoing.HistoryAsync(), Has.Length.EqualTo(128).And.One.EqualTo(CallEventKind.Ended));
    }

    [Test]
    public async Task Disposing_a_trunk_clears_its_calls_at_the_far_end()
    {
        await using var pair = new TrunkPair();
        var calls = new List<Call>();
        for (int i = 0; i < 30; i++)
            calls.Add((await pair.ConnectAsync()).Incoming);

        await pair.User.DisposeAsync();

        Assert.That(
            (await Task.WhenAll(calls.Select(call => call.Ended)).Soon()).Select(end => end.Cause),
            Is.All.EqualTo(CauseValue.NormalClearing));
        Assert.That((pair.Cable.A.IsDisposed, pair.User.Status.Fault), Is.EqualTo((true, TrunkFault.Closed)));
        Assert.That(() => pair.User.StartCall(new CallRequest("1")), Throws.TypeOf<ObjectDisposedException>());
    }

    [Test]
    public async Task Disposing_a_trunk_whose_far_end_is_silent_leaves_no_task_waiting()
    {
        await using var pair = new TrunkPair();
        var (active, _) = await pair.ConnectAsync();
        pair.Cable.IsCut = true;
        var dialling = pair.User.DialAsync("2");
        Task[] waits =
        [
            active.Ended, active.EnquireStatusAsync(), active.HistoryAsync(), pair.User.RestartAsync(ChannelSet.Of(9)),
            pair.User.ServeAsync(_ => Task.CompletedTask), pair.User.Updates().ToArrayAsync().AsTask(),
            pair.User.OpenPacketLink().Packets().ToArrayAsync().AsTask(),
        ];

        await pair.User.DisposeAsync();

        await Task.WhenAll(waits).Soon();
        Assert.That((await dialling.FailureAsync<CallFailedException>()).End.Reason, Is.EqualTo(EndReason.Local));
        Assert.That(await active.HistoryAsync(), Has.One.EqualTo(CallEventKind.Ended));
    }

    [Test]
    public async Task Draining_refuses_new_calls_and_waits_for_the_old()
    {
        await using var pair = new TrunkPair();
        var (outgoing, _) = await pair.ConnectAsync();

        var drained = pair.Network.DrainAsync();

        Assert.That((await pair.User.DialAsync("1").FailureAsync<CallFailedException>()).Cause, Is.EqualTo(CauseValue.TemporaryFailure));
        Assert.That((await pair.Network.DialAsync("1").FailureAsync<CallFailedException>()).Message, Does.Contain("shutting down"));
        Assert.That(drained.IsCompleted, Is.False);
        await outgoing.HangUpAsync().Soon();
        await drained.Soon();
    }

    [Test]
    public async Task Stopping_a_server_clears_the_calls_that_it_serves()
    {
        await using var pair = new TrunkPair();
        using var stop = new CancellationTokenSource();
        var serving = pair.Network.ServeAsync(call => Task.WhenAll(call.AnswerAsync(), call.WaitForHangUpAsync()), stop.Token);
        var outgoing = await pair.User.DialAsync("1").Soon();

        await stop.CancelAsync();

        await serving.Soon();
        Assert.That((await outgoing.Ended.Soon()).Reason, Is.EqualTo(EndReason.Remote));
    }

    [Test]
    public async Task Many_threads_that_dial_cancel_and_hang_up_at_both_ends_leave_every_channel_idle()
    {
        await using var pair = new TrunkPair(options => options.Channels = "1-8");
        ConcurrentQueue<Call> calls = [];
        foreach (var trunk in new[] { pair.User, pair.Network })
        {
            _ = trunk.ServeAsync(async call =>
            {
                calls.Enqueue(call);
                if (call.Reference % 3 != 0 && call.Alert() && await call.AnswerAsync() && call.Reference % 2 == 0)
                    await call.WaitForHangUpAsync();
            });
        }

        await Task.WhenAll(
            Enumerable.Range(0, 12).Select(seed => Task.Run(() => DialManyAsync(pair[(Side)(seed % 2)], new Random(seed), calls)))).Soon();

        pair.AssertIdle();
        Assert.That(calls.Count(call => call.IsAnswered), Is.GreaterThan(0));
        foreach (var call in calls)
            Assert.That(await call.HistoryAsync(), Has.One.EqualTo(CallEventKind.Ended));
    }

    private static async Task DialManyAsync(Trunk trunk, Random random, ConcurrentQueue<Call> calls)
    {
        for (int i = 0; i < 200; i++)
        {
            try
            {
                var call = trunk.StartCall(new CallRequest("1"));
                calls.Enqueue(call);
                if (random.Next(4) > 0)
                    await call.WaitForAnswerAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                await call.HangUpAsync();
            }
            catch (CallFailedException)
            {
                await Task.Delay(1);
            }
        }
    }
}
