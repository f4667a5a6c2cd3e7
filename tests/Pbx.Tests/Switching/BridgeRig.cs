using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Testing;

namespace IsdnStack.Pbx.Tests;

/// <summary>A PBX in a simulation: calls come in on one trunk and are bridged to a group of others.</summary>
internal sealed class BridgeRig : IAsyncDisposable
{
    public Simulation Simulation { get; } = new();

    public SimulatedTrunk In { get; private set; } = null!;

    public List<SimulatedTrunk> Outs { get; } = [];

    public SimulatedTrunk Out => Outs[0];

    public TrunkGroup Group { get; set; } = null!;

    /// <summary>The PBX's end of the last incoming call.</summary>
    public Call Incoming { get; private set; } = null!;

    public Task<BridgeResult> Bridge { get; private set; } = null!;

    public static Action<TrunkOptions> As(Side side, SwitchType type = SwitchType.EuroIsdn) =>
        options => (options.Side, options.Switch) = (side, type);

    public static async Task<BridgeRig> StartAsync(Action<TrunkOptions>? incoming = null, params Action<TrunkOptions>?[] outgoing)
    {
        var rig = new BridgeRig();
        rig.In = await rig.Simulation.AddTrunkAsync("in", incoming);
        foreach (var configure in outgoing.DefaultIfEmpty())
            rig.Outs.Add(await rig.Simulation.AddTrunkAsync($"out{rig.Outs.Count}", configure));
        rig.Group = new TrunkGroup(rig.Outs.Select(trunk => trunk.Trunk));
        return rig;
    }

    /// <summary>Makes a call that the PBX bridges to 201, and gives the caller's end.</summary>
    public async Task<Call> DialAsync(CallRequest? request = null, BridgeOptions? options = null, CancellationToken stop = default)
    {
        var caller = In.FarEnd.StartCall(request ?? new CallRequest("5551234"));
        Incoming = await RunAsync(In.Trunk.NextCallAsync());
        Bridge = Incoming.BridgeAsync(Group, new CalledPartyNumber("201"), options, stop);
        return caller;
    }

    /// <summary>The same, with the called party's end.</summary>
    public async Task<(Call Caller, Call Called)> OfferAsync(CallRequest? request = null, BridgeOptions? options = null) =>
        (await DialAsync(request, options), await NextOnAsync(0));

    public Task<Call> NextOnAsync(int trunk) => RunAsync(Outs[trunk].NextCallAsync());

    public Task<T> RunAsync<T>(Task<T> task) => Simulation.RunAsync(task);

    public async Task AssertIdleAsync()
    {
        await Simulation.AdvanceAsync(TimeSpan.FromSeconds(1));
        foreach (var trunk in Outs.Append(In).SelectMany(pair => new[] { pair.Trunk, pair.FarEnd }))
        {
            Assert.That(trunk.GetCalls(), Is.Empty, trunk.Name);
            Assert.That(trunk.GetChannels().Select(channel => channel.State), Has.None.EqualTo(ChannelState.Busy), trunk.Name);
        }
    }

    public ValueTask DisposeAsync() => Simulation.DisposeAsync();
}
