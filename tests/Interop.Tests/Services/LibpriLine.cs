using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Interop.Tests.Services;

/// <summary>A trunk with libpri at its far end, which has its services switched on and prints what its ROSE decoder reads.</summary>
internal sealed class LibpriLine : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly TempFolder _folder = new();
    private readonly PeerProcess _peer;

    private LibpriLine(SwitchType type, Side ours)
    {
        string socket = _folder.PathOf("d.sock");
        string name = type.ToString().ToLowerInvariant();
        _peer = new PeerProcess(
            Peers.PathOf("pripeer"), "--listen", socket, "--switch", name, "--side", ours == Side.User ? "network" : "user", "--debug");
        Trunk = Trunk.Open(new TrunkOptions { Line = $"unix:{socket}", Side = ours, Switch = type, ResponseTimeout = Patience });
        Trunk.Services.ReplyTimeout = Patience;
    }

    public Trunk Trunk { get; }

    public static async Task<LibpriLine> OpenAsync(SwitchType type, Side ours)
    {
        var line = new LibpriLine(type, ours);
        await line._peer.ExpectAsync("dchan_up");
        await line.Trunk.WaitUntilUpAsync(Patience);
        line.Send("services");
        await line._peer.ExpectAsync("services");
        return line;
    }

    public static Task<T> ReceivedAsync<T>(Call call) => call.Services.Received().OfType<T>().FirstAsync().AsTask().WaitAsync(Patience);

    public static Task<CallUpdate> UpdateAsync(Call call, CallEventKind kind) =>
        call.Updates().FirstAsync(update => update.Kind == kind).AsTask().WaitAsync(Patience);

    public void Send(params string[] commands) => Array.ForEach(commands, _peer.Send);

    /// <summary>Waits for an event of libpri's, and checks its fields, given as "name=value".</summary>
    public async Task<JsonElement> ExpectAsync(string name, params string[] fields)
    {
        var json = await _peer.ExpectAsync(name);
        Assert.That(json.EnumerateObject().Select(field => $"{field.Name}={field.Value}"), Is.SupersetOf(fields), json.ToString());
        return json;
    }

    /// <summary>Waits for libpri to grant a request on call 1, and has it clear the call, which is when it sends the result.</summary>
    public async Task ExpectGrantAsync(Task invocation, string name, params string[] fields)
    {
        await ExpectAsync(name, fields);
        Send("hangup 1");
        await invocation;
    }

    /// <summary>Waits until libpri's decoder has printed a text.</summary>
    public void ExpectDecoded(string pattern) =>
        Assert.That(() => _peer.Transcript, Does.Match(pattern).After((int)Patience.TotalMilliseconds, 20));

    /// <summary>The next request of a type, left unanswered.</summary>
    public Task<IServiceRequest<T>> NextRequest<T>()
        where T : Operation
    {
        var next = new TaskCompletionSource<IServiceRequest<T>>(TaskCreationOptions.RunContinuationsAsynchronously);
        Trunk.Services.On<T>(request => next.TrySetResult(request));
        return next.Task.WaitAsync(Patience);
    }

    /// <summary>Has libpri make a call, and takes it unanswered.</summary>
    public Task<Call> OfferedAsync(string command = "call 100 200")
    {
        Send(command);
        return Trunk.IncomingCalls().FirstAsync().AsTask().WaitAsync(Patience);
    }

    public async Task<Call> AnsweredHereAsync()
    {
        var call = await OfferedAsync();
        Assert.That(await call.AnswerAsync().WaitAsync(Patience));
        await ExpectAsync("connect");
        return call;
    }

    /// <summary>Makes a call that libpri answers.</summary>
    public async Task<Call> AnsweredThereAsync(CallRequest? request = null)
    {
        var call = Trunk.StartCall(request ?? new CallRequest("100") { Calling = new("200") });
        var id = (await ExpectAsync("setup")).GetProperty("id");
        Send($"proceed {id}", $"answer {id}");
        await call.WaitForAnswerAsync().WaitAsync(Patience);
        await ExpectAsync("connect_ack");
        return call;
    }

    public async ValueTask DisposeAsync()
    {
        _peer.Dispose();
        await Trunk.DisposeAsync();
        _folder.Dispose();
    }
}
