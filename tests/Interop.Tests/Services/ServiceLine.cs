using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Interop.Tests.Services;

/// <summary>A trunk with libpri at its far end, which has its services switched on and prints what its ROSE decoder reads.</summary>
internal sealed class ServiceLine(LibpriLink link) : IAsyncDisposable
{
    private static readonly TimeSpan Patience = LibpriLink.Patience;

    public Trunk Trunk => link.Trunk;

    public static async Task<ServiceLine> OpenAsync(SwitchType type, Side ours)
    {
        var line = new ServiceLine(await LibpriLink.OpenAsync(type, ours, "--debug"));
        line.Trunk.Services.ReplyTimeout = Patience;
        line.Send("services");
        await line.ExpectAsync("services");
        return line;
    }

    public static Task<T> ReceivedAsync<T>(Call call) => call.Services.Received().OfType<T>().FirstAsync().AsTask().WaitAsync(Patience);

    public static Task<CallUpdate> UpdateAsync(Call call, CallEventKind kind) =>
        call.Updates().FirstAsync(update => update.Kind == kind).AsTask().WaitAsync(Patience);

    public void Send(params string[] commands) => Array.ForEach(commands, link.Peer.Send);

    /// <summary>Waits for an event of libpri's, and checks its fields, given as "name=value".</summary>
    public async Task<JsonElement> ExpectAsync(string name, params string[] fields)
    {
        var json = await link.Peer.ExpectAsync(name);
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
        Assert.That(() => link.Peer.Transcript, Does.Match(pattern).After((int)Patience.TotalMilliseconds, 20));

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
        return link.NextCallAsync();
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

    public ValueTask DisposeAsync() => link.DisposeAsync();
}
