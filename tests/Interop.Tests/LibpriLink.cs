using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Interop.Tests;

/// <summary>Our trunk and libpri on the two ends of a socket.</summary>
internal sealed class LibpriLink : IAsyncDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private readonly TempFolder _folder = new();

    private LibpriLink(SwitchType type, Side ours, FrameTap? tap, string[] peerOptions)
    {
        string socket = _folder.PathOf("d.sock");
        string[] arguments =
            ["--connect", socket, "--switch", NameOf(type), "--side", ours == Side.User ? "network" : "user", .. peerOptions];
        string program = Peers.PathOf("pripeer");
        Trunk = Trunk.Open(new TrunkOptions { Line = $"unix-listen:{socket}", Switch = type, Side = ours, FrameTap = tap });
        Peer = new PeerProcess(program, arguments);
    }

    public Trunk Trunk { get; }

    public PeerProcess Peer { get; }

    public static Task<LibpriLink> OpenAsync(SwitchType type, Side ours, params string[] peerOptions) =>
        OpenAsync(type, ours, null, peerOptions);

    public static async Task<LibpriLink> OpenAsync(SwitchType type, Side ours, FrameTap? tap, params string[] peerOptions)
    {
        var link = new LibpriLink(type, ours, tap, peerOptions);
        try
        {
            await link.Trunk.WaitUntilUpAsync(Patience);
            if (!peerOptions.Contains("--load") && !peerOptions.Contains("--quiet"))
                await link.Peer.ExpectAsync("dchan_up");
            return link;
        }
        catch
        {
            await link.DisposeAsync();
            throw;
        }
    }

    public Task<Call> NextCallAsync() => Trunk.IncomingCalls().FirstAsync().AsTask().WaitAsync(Patience);

    public Task<TrunkUpdate> UpdateAsync(TrunkUpdateKind kind) =>
        Trunk.Updates().FirstAsync(update => update.Kind == kind).AsTask().WaitAsync(Patience);

    public void AssertOurEndIdle()
    {
        Assert.That(Trunk.Status.CallCount, Is.Zero);
        Assert.That(Trunk.GetChannels().Where(channel => channel.State is not (ChannelState.Idle or ChannelState.Alarm)), Is.Empty);
    }

    /// <summary>Neither end holds a call, once our last message has reached libpri.</summary>
    public async Task AssertIdleAsync()
    {
        AssertOurEndIdle();
        using var patience = new CancellationTokenSource(Patience);
        for (Peer.Send("status"); (await Peer.ExpectAsync("status")).GetProperty("calls").GetInt32() > 0; Peer.Send("status"))
        {
            Assert.That(patience.IsCancellationRequested, Is.False, "libpri still holds a call.");
            await Task.Delay(20);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Trunk.DisposeAsync();
        Peer.Dispose();
        _folder.Dispose();
    }

    private static string NameOf(SwitchType type) => type switch
    {
        SwitchType.Att4Ess => "4ess",
        SwitchType.Lucent5Ess => "5ess",
        _ => type.ToString().ToLowerInvariant(),
    };
}
