using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Benchmarks;

/// <summary>An application that makes any request from any thread, and hangs up every call within a few seconds.</summary>
internal sealed class SoakApplication
{
    /// <summary>The number that is always answered, and left to the caller to clear.</summary>
    public const string TestNumber = "100";

    private const string Number = "5551234";
    private const int LongestCallMilliseconds = 2500;

    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    private static readonly TimeSpan LongestTestCall = TimeSpan.FromSeconds(30);

    private readonly SoakLedger _ledger;

    public SoakApplication(Trunk trunk, SoakLedger ledger)
    {
        (Trunk, _ledger) = (trunk, ledger);
        Serving = Task.WhenAll(trunk.ServeAsync(call => Follow("An incoming call", () => ServeAsync(call))), ReadAllAsync(trunk.Updates()));
    }

    public Trunk Trunk { get; }

    /// <summary>Completes when the trunk has been disposed.</summary>
    public Task Serving { get; }

    private static Random Dice => Random.Shared;

    /// <summary>Runs threads that all wake at each tick, and so make their requests at the same moment and on the same call.</summary>
    public static Task RunThreadsAsync(int count, Func<SoakApplication> current, CancellationToken stop) =>
        Task.WhenAll(Enumerable.Range(0, count).Select(_ => Task.Factory.StartNew(
            () =>
            {
                while (!stop.WaitHandle.WaitOne(TimeSpan.FromTicks(Tick.Ticks - (DateTime.UtcNow.Ticks % Tick.Ticks))))
                    current().Act(DateTime.UtcNow.Ticks / Tick.Ticks);
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));

    private static async Task ReadAllAsync<T>(IAsyncEnumerable<T> updates) => await updates.CountAsync();

    private static Task Pause(Call call, int mostMilliseconds) => Task.Delay(Dice.Next(mostMilliseconds), call.HungUp);

    private static async Task Cancelled(Func<CancellationToken, Task> request)
    {
        using var soon = new CancellationTokenSource(Dice.Next(3));
        await request(soon.Token);
    }

    public void Act(long tick)
    {
        var calls = Trunk.GetCalls();
        _ = Dice.Next(1000) switch
        {
            0 => Follow("Restart", () => Trunk.RestartAsync()),
            < 6 => Follow("Restart of a channel", () => Trunk.RestartAsync(AnyChannel())),
            < 8 => Follow("A cancelled restart", () => Cancelled(token => Trunk.RestartAsync(AnyChannel(), token))),
            < 60 => Follow("A cancelled dial", () => Cancelled(DialAsync)),
            < 100 => Follow("Overlap dialling", DialInOverlapAsync),
            < 400 => Follow("Dial", () => DialAsync(CancellationToken.None)),
            _ => calls.Count > 0 ? ActOn(calls[(int)(tick % calls.Count)]) : Task.CompletedTask,
        };
    }

    private Task ActOn(Call call) => Dice.Next(14) switch
    {
        0 => Follow("HangUp", () => call.HangUpAsync()),
        1 => Follow("Dispose", () => call.DisposeAsync().AsTask()),
        2 or 3 => Follow("Hold", () => HoldAsync(call)),
        4 => Follow("A cancelled hold", () => Cancelled(call.HoldAsync)),
        5 => Follow("Retrieve", () => call.RetrieveAsync()),
        6 => Follow("EnquireStatus", () => call.EnquireStatusAsync()),
        7 => Follow("Answer", () => call.AnswerAsync()),
        8 => Follow("Notify", () => Task.FromResult(call.Notify(NotificationDescription.RemoteHold))),
        9 => Follow("Updates", () => ReadAllAsync(call.Updates())),
        10 => Follow("WaitForAnswer", () => call.WaitForAnswerAsync()),
        11 => Follow("WaitForHangUp", () => call.WaitForHangUpAsync()),
        12 => Follow("Ended", () => call.Ended),
        _ => Follow("Status", () => Task.FromResult((Trunk.Status, call.State, call.IsHeld))),
    };

    private Task Follow(string name, Func<Task> request) => _ledger.FollowAsync($"{name} on {Trunk.Name}", request);

    private ChannelSet AnyChannel() => ChannelSet.Of(Dice.GetItems([.. Trunk.GetChannels()], 1)[0].Number);

    private static async Task HoldAsync(Call call)
    {
        if (await call.HoldAsync() is null)
            await call.RetrieveAsync();
    }

    private async Task DialAsync(CancellationToken cancellationToken)
    {
        _ledger.Count(SoakCount.Calls);
        await using var call = await Trunk.DialAsync(new CallRequest(Number) { CallingName = "Soak" }, cancellationToken);
        await TalkAsync(call);
    }

    private async Task DialInOverlapAsync()
    {
        _ledger.Count(SoakCount.Calls);
        await using var call = Trunk.StartCall(new CallRequest(Number[..3]) { IsOverlap = true });
        if (await call.WaitForDigitRequestAsync())
            call.SendDigits(Number[3..], isComplete: true);
        await call.WaitForAnswerAsync();
        await TalkAsync(call);
    }

    private async Task ServeAsync(Call call)
    {
        _ledger.Count(SoakCount.Calls);
        if (call.Called.Digits == TestNumber)
        {
            await call.AnswerAsync();
            await Task.Delay(LongestTestCall, call.HungUp);
        }
        else if (Dice.Next(10) == 0)
        {
            await call.HangUpAsync(CauseValue.UserBusy);
        }
        else if (await call.CollectDigitsAsync(digits => digits.Length >= Number.Length) && call.Alert())
        {
            await Pause(call, 100);
            if (await call.AnswerAsync())
                await TalkAsync(call);
        }
    }

    private Task TalkAsync(Call call)
    {
        _ledger.Count(SoakCount.Answered);
        return Pause(call, LongestCallMilliseconds);
    }
}
