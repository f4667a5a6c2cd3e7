using System.Collections.Concurrent;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using Microsoft.Extensions.Time.Testing;

[assembly: LevelOfParallelism(8)]

namespace IsdnStack.Exchange.Tests;

/// <summary>
/// An exchange whose far ends the test plays, over virtual spans. The exchange's own delays run on a simulated clock. Audio runs in real
/// time, and the protocol timers are too long for a busy machine to overrun.
/// </summary>
internal sealed class Lab : IAsyncDisposable
{
    public const string Office = """
        [[trunk]]
        name = "office"
        line = "loop"
        numbers = ["55501XX"]

        """;

    public const string Shop = """
        [[trunk]]
        name = "shop"
        line = "loop"
        switch = "ni2"
        numbers = ["55502XX"]

        """;

    private static readonly string[] Timers = ["T200", "T203", "T302", "T303", "T304", "T308", "T310", "T313"];

    private readonly TempFolder _folder = new();
    private readonly Dictionary<string, Trunk> _pris = [];
    private readonly Dictionary<string, IsupTrunk> _links = [];
    private readonly ConcurrentQueue<Notice> _events = new();
    private readonly ConcurrentQueue<(string Trunk, byte[] Frame)> _sent = new();
    private CallRecordFile _records = null!;

    public FakeTimeProvider Time { get; } = new();

    public LocalExchange Exchange { get; private set; } = null!;

    /// <summary>The PBX on the trunk "office".</summary>
    public Trunk Pbx => _pris["office"];

    /// <summary>The exchange at the other end of the trunk "carrier".</summary>
    public IsupTrunk Carrier => _links["carrier"];

    public static string Isup(string name, string more = "") => $$"""
        [[trunk]]
        name = "{{name}}"
        line = "loop"
        signalling = "isup"
        pc = 1
        peer_pc = 2
        timers = { emergency_proving = "10ms", aligned = "5m", acknowledgement = "5m", link_test = "5m", T7 = "5m", T10 = "5m", T11 = "5m" }
        {{more}}

        """;

    public static string Route(string number, string to, string more = "") => $"[[route]]\nnumbers = \"{number}\"\nto = {to}\n{more}\n";

    public static async Task<Lab> OpenAsync(string toml = Office)
    {
        var lab = new Lab();
        await File.WriteAllTextAsync(lab._folder.PathOf("lab.toml"), toml);
        var plan = ExchangeFile.Load(lab._folder.PathOf("lab.toml"), new TrunkDefaults([], () => Patient(new() { Side = Side.Network })));
        lab._records = new CallRecordFile(lab._folder.PathOf("calls.csv"));
        lab.Exchange = await LocalExchange.OpenAsync(plan, new ExchangeOptions
        {
            Time = lab.Time,
            Report = lab._events.Enqueue,
            Records = lab._records,
            LineOf = lab.Connect,
            TapOf = trunk => (frame, isSent, _) =>
            {
                if (isSent)
                    lab._sent.Enqueue((trunk.Name, frame.ToArray()));
            },
        });
        await Waiting.UntilAsync(() => lab.Exchange.Trunks.All(trunk => trunk.WhyDown is null)
            && lab._pris.Values.All(trunk => trunk.Status.IsUp) && lab._links.Values.All(trunk => trunk.Status.IsUp));
        return lab;
    }

    public Trunk Pri(string trunk) => _pris[trunk];

    public IsupTrunk Link(string trunk) => _links[trunk];

    public IEnumerable<byte[]> FramesSentOn(string trunk) => _sent.Where(entry => entry.Trunk == trunk).Select(entry => entry.Frame);

    /// <summary>The first event of this name, as text.</summary>
    public async Task<string> EventAsync(string name)
    {
        await Waiting.UntilAsync(() => _events.Any(raised => raised.Name == name));
        return _events.First(raised => raised.Name == name).Text;
    }

    /// <summary>Waits until no call is left anywhere and every channel is free.</summary>
    public Task IdleAsync() => Waiting.UntilAsync(() => Exchange.GetCalls().Count == 0
        && Exchange.Trunks.SelectMany(trunk => trunk.GetChannels()).All(use => use == ChannelUse.Idle));

    /// <summary>Stops the exchange, and reads the records that it wrote.</summary>
    public async Task<IReadOnlyList<Dictionary<string, string>>> RecordsAsync()
    {
        await Exchange.DisposeAsync();
        _records.Dispose();
        return Csv.Read(_records.Path);
    }

    public async ValueTask DisposeAsync()
    {
        await Exchange.DisposeAsync().AsTask().Soon();
        await Task.WhenAll(
            [.. _pris.Values.Select(end => end.DisposeAsync().AsTask()), .. _links.Values.Select(end => end.DisposeAsync().AsTask())]);
        _records.Dispose();
        _folder.Dispose();
    }

    private static TrunkOptions Patient(TrunkOptions options)
    {
        Array.ForEach(Timers, name => options.Timers[name] = TimeSpan.FromMinutes(5));
        options.ResponseTimeout = Timeout.InfiniteTimeSpan;
        return options;
    }

    private ILine Connect(PlannedTrunk trunk)
    {
        var cable = new VirtualSpan(trunk.Isup?.LineOptions ?? new LineOptions { Span = SwitchProfile.For(trunk.Pri!.Switch).Span });
        if (trunk.Pri is { } pri)
            _pris[trunk.Name] =
                Trunk.Open(Patient(new() { Switch = pri.Switch, Side = pri.Side.Opposite(), Channels = pri.Channels }), cable.Far);
        else
            _links[trunk.Name] = IsupTrunk.Open(trunk.Isup! with { Signalling = Mirror(trunk.Isup.Signalling) }, cable.Far);
        return cable.Near;

        static Ss7Options Mirror(Ss7Options options) =>
            options with { PointCode = options.PeerPointCode, PeerPointCode = options.PointCode };
    }
}
