using System.Diagnostics;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Benchmarks;

/// <summary>One trunk of the soak with its noisy line and its peer.</summary>
internal sealed class SoakSpan : IAsyncDisposable
{
    private const int Threads = 8;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly SoakPlan _plan;
    private readonly string _socket;
    private readonly SoakLedger _ledger;
    private volatile SoakApplication _application;
    private NoisyLine _line;
    private SoakPeer _peer;

    public SoakSpan(SoakPlan plan, string socket, SoakLedger ledger)
    {
        (_plan, _socket, _ledger) = (plan, socket, ledger);
        (_line, _application) = Open();
        _peer = StartPeer();
    }

    private Trunk Trunk => _application.Trunk;

    /// <summary>The timers are short, so that they run out often and a round settles soon.</summary>
    public static TrunkOptions OptionsFor(Side side, SwitchType type, SoakLedger ledger)
    {
        var options = new TrunkOptions { Side = side, Switch = type, Loggers = ledger.Log };
        options.HuntOrder = side == Side.User ? HuntOrder.Descending : HuntOrder.Ascending;
        foreach (var timer in Enum.GetValues<Q931Timer>())
            options.Timers[$"{timer}"] = TimeSpan.FromSeconds(timer == Q931Timer.T316 ? 4 : 2);
        options.Timers["T200"] = TimeSpan.FromMilliseconds(300);
        return options;
    }

    /// <summary>Traffic with faults, an outage, and the death of the peer at a moment of chance.</summary>
    public async Task StormAsync(TimeSpan duration)
    {
        using var stop = new CancellationTokenSource();
        var threads = SoakApplication.RunThreadsAsync(Threads, () => _application, stop.Token);
        double death = 0.2 + (0.7 * Random.Shared.NextDouble());
        await DisturbAsync(Noise.Faults, duration * death * 0.9);
        await DisturbAsync(Noise.Outage, duration * 0.1 * Random.Shared.NextDouble());
        await DisturbAsync(Noise.Faults, duration * death * 0.1);
        await ReplacePeerAsync();
        await DisturbAsync(Noise.Faults, duration * (0.95 - death));
        await stop.CancelAsync();
        await threads;
        _line.Noise = Noise.None;
    }

    /// <summary>Waits until nothing is left of the traffic, and then has every channel carry a call at the same time.</summary>
    public async Task SettleAsync()
    {
        if (await IsIdleInTimeAsync() && await FillsInTimeAsync())
            await IsIdleInTimeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        _peer.Dispose();
        await CloseAsync();
    }

    private (NoisyLine, SoakApplication) Open()
    {
        var line = new NoisyLine(Lines.Open($"unix-listen:{_socket}", new LineOptions { Logger = _ledger.Log }), _ledger);
        var options = OptionsFor(_plan.Side, _plan.Switch, _ledger);
        options.Name = $"{_plan}";
        return (line, new SoakApplication(Trunk.Open(options, line), _ledger));
    }

    private async Task CloseAsync()
    {
        var closing = Task.WhenAll(Trunk.DisposeAsync().AsTask(), _application.Serving);
        if (await Task.WhenAny(closing, Task.Delay(Patience)) != closing)
            _ledger.Fail($"{_plan}: disposal did not end.");
    }

    private SoakPeer StartPeer() => SoakPeer.Start(_plan.Pripeer, _socket, _plan.Side.Opposite(), _plan.Switch, _ledger);

    private async Task DisturbAsync(Noise noise, TimeSpan duration)
    {
        _line.Noise = noise;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < duration; await Task.Delay(SoakApplication.Tick))
        {
            // A peer that is still starting would otherwise act on a backlog after the storm.
            if (_line.Status.IsUp)
                _peer.Act();
        }
    }

    private async Task ReplacePeerAsync()
    {
        if (_peer.ExitCode is { } code)
            NoteExit(code);
        if (_plan.IsReopened)
        {
            await CloseAsync();
            _ledger.Count(SoakCount.Reopenings);
        }

        _peer.Dispose();
        _ledger.Count(SoakCount.Kills);
        if (_plan.IsReopened)
            (_line, _application) = Open();
        _peer = StartPeer();
    }

    private void NoteExit(int code)
    {
        if (_plan.Pripeer is null)
            _ledger.Fail($"{_plan}: the peer ended by itself, with exit code {code}.");
        else
            Report.Note($"{_plan}: pripeer ended by itself, with exit code {code}.");
    }

    private async Task<bool> IsIdleInTimeAsync()
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Patience; await Task.Delay(100))
        {
            if (_peer.ExitCode is not null)
                await ReplacePeerAsync();
            var channels = Trunk.GetChannels();
            if (Trunk.Status is { IsUp: true, CallCount: 0 } && channels.All(channel => channel.State == ChannelState.Idle))
                return true;

            // What an operator does once the far end has let both RESTARTs pass (5.5.1).
            foreach (var locked in channels.Where(channel => channel.State == ChannelState.Maintenance))
            {
                _ledger.Count(SoakCount.Unlocked);
                _ = _ledger.FollowAsync("Unlocking", () => Trunk.RestartAsync(ChannelSet.Of(locked.Number)));
            }
        }

        var stuck = Trunk.GetChannels().Where(channel => channel.State != ChannelState.Idle)
            .Select(channel => $"channel {channel.Number} is {channel.State}")
            .Concat(Trunk.GetCalls().Select(call => $"{call} is in state {call.State}"));
        _ledger.Fail($"{_plan} is stuck: {Trunk.Status}; {string.Join("; ", stuck)}.");
        return false;
    }

    // A dial may still meet a call that the far end is clearing, so it is tried again.
    private async Task<bool> FillsInTimeAsync()
    {
        List<Call> calls = [];
        string? refusal = null;
        int channels = Trunk.GetChannels().Count;
        for (var clock = Stopwatch.StartNew(); calls.Count < channels && clock.Elapsed < Patience;)
        {
            try
            {
                calls.Add(await Trunk.DialAsync(SoakApplication.TestNumber).WaitAsync(Patience));
            }
            catch (Exception error) when (error is CallFailedException or TimeoutException)
            {
                refusal = error.Message;
                await Task.Delay(100);
            }

            calls.RemoveAll(call => call.End is not null);
        }

        calls.ForEach(call => _ = _ledger.FollowAsync("Clearing a test call", () => call.HangUpAsync()));
        if (calls.Count < channels)
            _ledger.Fail($"{_plan}: only {calls.Count} of {channels} channels carry a call. {refusal}");
        return calls.Count == channels;
    }
}

/// <param name="Side">Our side.</param>
/// <param name="Switch">The switch type of both ends.</param>
/// <param name="Pripeer">libpri's program, or null for our own stack.</param>
/// <param name="IsReopened">Whether the trunk is disposed and opened again in each round. That would hide a leak, so few are.</param>
internal sealed record SoakPlan(Side Side, SwitchType Switch, string? Pripeer, bool IsReopened = false)
{
    public override string ToString() => $"{Switch} {Side} facing {(Pripeer is null ? "IsdnStack" : "libpri")}";
}
