using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Pbx;

namespace IsdnStack.Benchmarks;

/// <summary>A calling and an answering trunk that do pribench's work through the public API.</summary>
internal sealed class TrunkTraffic : IAsyncDisposable
{
    public const int Channels = 30;

    private readonly Trunk _network;

    private TrunkTraffic(Trunk user, Trunk network)
    {
        (User, _network) = (user, network);
        _ = network.ServeAsync(call =>
        {
            call.Proceed();
            call.Alert();
            _ = call.AnswerAsync();
            return call.Ended;
        });
    }

    public static CallRequest Request { get; } = new("5551234567") { Calling = new("5557654321") };

    public Trunk User { get; }

    public long LinkTimeouts => User.LinkCounters.T200Expiries + _network.LinkCounters.T200Expiries;

    public static TrunkTraffic InMemory()
    {
        var span = new VirtualSpan();
        return new(Trunk.Open(new TrunkOptions(), span.Near), Trunk.Open(new TrunkOptions { Side = Side.Network }, span.Far));
    }

    public static TrunkTraffic OverSocket(string path)
    {
        var network = Trunk.Open(new TrunkOptions { Line = $"unix-listen:{path}", Side = Side.Network });
        return new(Trunk.Open(new TrunkOptions { Line = $"unix:{path}" }), network);
    }

    public Task WaitUntilUpAsync() => User.WaitUntilUpAsync(TimeSpan.FromMinutes(1));

    /// <summary>Makes the calls with every channel in use. One that fails throws.</summary>
    public Task RunAsync(int calls) => Task.WhenAll(Enumerable.Range(0, Channels).Select(async _ =>
    {
        while (Interlocked.Decrement(ref calls) >= 0)
            await (await User.DialAsync(Request)).HangUpAsync();
    }));

    // The pauses let the JIT's background thread finish, whose time would otherwise count as ours.
    public async Task WarmUpAsync()
    {
        await WaitUntilUpAsync();
        for (int pass = 0; pass < 8; pass++)
        {
            await RunAsync(5_000);
            await Task.Delay(200);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await User.DisposeAsync();
        await _network.DisposeAsync();
    }
}
