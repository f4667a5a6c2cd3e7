using System.Text.Json;
using IsdnStack.Exchange;
using IsdnStack.Isup;
using IsdnStack.Tests.Support;

namespace IsdnStack.Interop.Tests;

/// <summary>Our trunk, as point code 2, on a link to libss7 as point code 1.</summary>
internal sealed class Libss7Link : IAsyncDisposable
{
    private readonly TempFolder _folder = new();

    private Libss7Link(Func<Ss7Options, Ss7Options>? change, string[] arguments)
    {
        string program = Peers.PathOf("ss7peer");
        var options = new Ss7Options
        {
            PointCode = 2,
            PeerPointCode = 1,
            Timers = Ss7Timers.Default.With(Ss7Timer.Acknowledgement, TimeSpan.FromMinutes(1)),
        };
        Peer = new PeerProcess(program, ["--listen", _folder.PathOf("link"), .. arguments]);
        Trunk = IsupTrunk.Open(new IsupTrunkOptions(change?.Invoke(options) ?? options) { Line = $"unix:{_folder.PathOf("link")}" });
    }

    public IsupTrunk Trunk { get; }

    public PeerProcess Peer { get; }

    public static async Task<Libss7Link> OpenAsync(Func<Ss7Options, Ss7Options>? change = null, params string[] arguments)
    {
        var link = new Libss7Link(change, arguments);
        try
        {
            await link.Trunk.WaitUntilUpAsync(TimeSpan.FromMinutes(1));
            return link;
        }
        catch (TimeoutException error)
        {
            await link.DisposeAsync();
            throw new TimeoutException($"{error.Message}\n{link.Peer.Transcript}", error);
        }
    }

    /// <summary>The named properties of libss7's next event for a message such as "IAM", joined by spaces.</summary>
    public async Task<string> ExpectAsync(string message, params string[] properties)
    {
        JsonElement json = await Peer.ExpectAsync($"ISUP_EVENT_{message}");
        return string.Join(' ', properties.Select(name => json.GetProperty(name).ToString()));
    }

    public Task<string> AskAsync(string command, string message, params string[] properties)
    {
        Peer.Send(command);
        return ExpectAsync(message, properties);
    }

    public async ValueTask DisposeAsync()
    {
        await Trunk.DisposeAsync();
        Peer.Dispose();
        _folder.Dispose();
    }
}
