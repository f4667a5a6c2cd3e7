using System.Collections.Concurrent;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Lapd;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace IsdnStack.Pbx.Tests;

/// <summary>A user and a network trunk on cables and a simulated clock.</summary>
internal sealed class TrunkPair : IAsyncDisposable
{
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentQueue<(Side Sender, Q931Message Message)> _messages = new();

    /// <param name="configure">Applied to each end's options, whose Side is already set.</param>
    public TrunkPair(Action<TrunkOptions>? configure = null)
    {
        var (user, network) = (Options(Side.User, configure), Options(Side.Network, configure));
        Cables = [.. Enumerable.Range(0, 1 + user.OtherInterfaces.Count(member => member.Line is not null)).Select(_ => new Cable())];
        User = Trunk.Open(user, [.. Cables.Select(ILine (cable) => cable.A)]);
        Network = Trunk.Open(network, [.. Cables.Select(ILine (cable) => cable.B)]);
        Pump();
    }

    public FakeTimeProvider Time { get; } = new();

    public Cable[] Cables { get; }

    public Cable Cable => Cables[0];

    public Trunk User { get; }

    public Trunk Network { get; }

    public Trunk this[Side side] => side == Side.User ? User : Network;

    /// <summary>The messages that a side has put in I and UI frames.</summary>
    public Q931Message[] SentBy(Side side)
    {
        Pump();
        return [.. _messages.Where(entry => entry.Sender == side).Select(entry => entry.Message)];
    }

    public MessageType[] TypesSentBy(Side side) => [.. SentBy(side).Select(message => message.Type)];

    public void Pump() => Array.ForEach(Cables, cable => cable.Pump());

    public void Advance(double seconds)
    {
        for (var left = TimeSpan.FromSeconds(seconds); left > TimeSpan.Zero; left -= Step)
        {
            Pump();
            Time.Advance(left < Step ? left : Step);
        }

        Pump();
    }

    /// <summary>Starts a call, and gives both ends of it unanswered.</summary>
    public async Task<(Call Outgoing, Call Incoming)> OfferAsync(Side caller = Side.User, CallRequest? request = null)
    {
        var outgoing = this[caller].StartCall(request ?? new CallRequest("5551234"));
        return (outgoing, await this[caller.Opposite()].NextCallAsync());
    }

    public async Task<(Call Outgoing, Call Incoming)> ConnectAsync(Side caller = Side.User, CallRequest? request = null)
    {
        var (outgoing, incoming) = await OfferAsync(caller, request);
        Assert.That(await incoming.AnswerAsync().Soon());
        await outgoing.WaitForAnswerAsync().Soon();
        Pump();
        return (outgoing, incoming);
    }

    public void AssertIdle()
    {
        Pump();
        foreach (var trunk in new[] { User, Network })
        {
            Assert.That(trunk.GetCalls(), Is.Empty);
            Assert.That(trunk.Status.CallCount, Is.Zero);
            Assert.That(trunk.GetChannels().Select(channel => channel.State), Is.All.EqualTo(ChannelState.Idle));
        }
    }

    // With an alarm standing, neither end waits for the other.
    public async ValueTask DisposeAsync()
    {
        foreach (var cable in Cables)
        {
            cable.A.SetAlarms(LineAlarms.Disconnected);
            cable.B.SetAlarms(LineAlarms.Disconnected);
        }

        await User.DisposeAsync();
        await Network.DisposeAsync();
    }

    private TrunkOptions Options(Side side, Action<TrunkOptions>? configure)
    {
        var options = new TrunkOptions { Name = side.ToString(), Side = side, TimeProvider = Time };
        options.FrameTap = (frame, isSent, _) =>
        {
            if (isSent && LapdFrame.TryParse(frame, out var parsed) && parsed.Sapi == 0
                && MessageView.TryParse(parsed.Information, out var message))
                _messages.Enqueue((side, new Q931Message(message)));
        };
        configure?.Invoke(options);
        return options;
    }
}

/// <summary>Waits for what trunks and calls report.</summary>
internal static class CallWaiting
{
    public static Task<Call> NextCallAsync(this Trunk trunk) => trunk.IncomingCalls().FirstAsync().AsTask().Soon();

    public static Task<CallUpdate> UpdateAsync(this Call call, CallEventKind kind) =>
        call.Updates().FirstAsync(update => update.Kind == kind).AsTask().Soon();

    public static Task<TrunkUpdate> UpdateAsync(this Trunk trunk, TrunkUpdateKind kind) =>
        trunk.Updates().FirstAsync(update => update.Kind == kind).AsTask().Soon();

    public static async Task<CallEventKind[]> HistoryAsync(this Call call) =>
        await call.Updates().Select(update => update.Kind).ToArrayAsync().AsTask().Soon();

    public static async Task<T> FailureAsync<T>(this Task task)
        where T : Exception
    {
        await task.Soon().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.That(task.IsCompleted, "The task did not end.");
        return Assert.Catch<T>(() => task.GetAwaiter().GetResult())!;
    }
}
