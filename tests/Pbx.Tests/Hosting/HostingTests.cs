using System.Diagnostics.Metrics;
using System.Text;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using OpenTelemetry;
using OpenTelemetry.Metrics;

namespace IsdnStack.Pbx.Tests;

[TestFixture]
internal sealed class HostingTests
{
    [Test]
    public async Task Trunks_and_groups_come_from_configuration()
    {
        using var host = FromJson("""
            { "Trunks": {
                "a": { "side": "network", "Switch": "5ess", "Law": "a-law", "Channels": "1-4",
                       "Timers": { "T310": "20s", "T200": "00:00:02" } },
                "b": { "Switch": "ni2", "OtherInterfaces": [ { "Id": 1, "Line": "loop" } ] } },
              "Groups": { "all": { "Trunks": [ "b", "a" ], "Hunting": "round_robin", "Overflow": "spare" }, "spare": { "Trunks": "a" } } }
            """);
        await host.StartAsync();

        var (a, b) = (TrunkOf(host, "a"), TrunkOf(host, "b"));
        var group = host.Services.GetRequiredKeyedService<TrunkGroup>("all");
        Assert.That((a.Side, a.Profile.Type, a.Law), Is.EqualTo((Side.Network, SwitchType.Lucent5Ess, CompandingLaw.ALaw)));
        Assert.That((a.GetChannels().Count, b.GetChannels().Count), Is.EqualTo((4, 23 + 24)));
        Assert.That(
            host.Services.GetRequiredService<IOptionsMonitor<TrunkOptions>>().Get("a").Timers.Values.Select(time => time.TotalSeconds),
            Is.EquivalentTo(new[] { 20, 2 }));
        Assert.That((group.ToString(), group.Hunting, group.Overflow?.ToString()), Is.EqualTo(("b, a", TrunkHunting.RoundRobin, "a")));
        Assert.That((await group.DialAsync("555").Soon()).IsAnswered);
    }

    [TestCase("""{ "Trunks": { "a": { "Side": "cpe" } } }""", "Isdn:Trunks:a:Side", "User, Network")]
    [TestCase("""{ "Trunks": { "a": { "Side": 1 } } }""", "Isdn:Trunks:a:Side", "User, Network")]
    [TestCase("""{ "Trunks": { "a": { "Swich": "qsig" } } }""", "Isdn:Trunks:a:Swich", "Line, Side, Switch")]
    [TestCase("""{ "Trunks": { "a": { "Line": "dahdi1" } } }""", "Isdn:Trunks:a:Line", "dahdi:SPAN")]
    [TestCase("""{ "Trunks": { "a": { "Channels": [ 1, 2 ] } } }""", "Isdn:Trunks:a:Channels", "one value")]
    [TestCase("""{ "Trunks": { "a": { "Channels": "1-16" } } }""", "Isdn:Trunks:a", "Channel 16 is not a B channel here; these are: 1")]
    [TestCase("""{ "Trunks": { "a": { "Timers": { "T399": "1s" } } } }""", "Isdn:Trunks:a:Timers:T399", "T301")]
    [TestCase("""{ "Trunks": { "a": { "Timers": { "T310": "soon" } } } }""", "Isdn:Trunks:a:Timers:T310", "500ms")]
    [TestCase("""{ "Trunks": { "a": { "Timers": { "T200": "0" } } } }""", "Isdn:Trunks:a", "T200")]
    [TestCase("""{ "Trunks": { "a": { "Crc4": "yes" } } }""", "Isdn:Trunks:a:Crc4", "true, false")]
    [TestCase("""{ "Trunks": { "a": { "DeviceBuffer": "1s" } } }""", "Isdn:Trunks:a:DeviceBuffer", "8ms to 500ms")]
    [TestCase("""{ "Trunks": { "a": "dahdi:1" } }""", "Isdn:Trunks:a", "section with the keys Line")]
    [TestCase("""{ "Trunk": { "a": { "Line": "loop" } } }""", "Isdn:Trunk:", "Trunks, Groups, CallRecords, DrainTimeout")]
    [TestCase("""{ "Trunks": { "a": { } }, "Groups": { "g": { "Trunks": [ "b" ] } } }""", "Isdn:Groups:g", "The trunks are: a")]
    [TestCase("""{ "Trunks": { "a": { } }, "Groups": { "g": { "Trunks": "a", "Overflow": "g" } } }""", "Isdn:Groups:g", "leads back")]
    [TestCase("""{ "CallRecords": { "Path": "calls.txt" } }""", "Isdn:CallRecords:Path", ".csv or .jsonl")]
    [TestCase("""{ "CallRecords": { "Format": "csv" } }""", "Isdn:CallRecords", "needs a Path")]
    [TestCase("""{ "DrainTimeout": "48h" }""", "Isdn:DrainTimeout", "to a day")]
    [TestCase("{ }", "Isdn", "missing or empty")]
    public async Task A_wrong_setting_stops_the_start_with_its_key_and_what_is_allowed(string json, string key, string allowed)
    {
        using var host = FromJson(json);

        var error = await host.StartAsync().FailureAsync<OptionsValidationException>();

        Assert.That(error.Failures.Single(), Does.StartWith(key).And.Contain(allowed));
    }

    [Test]
    public async Task Every_mistake_is_reported_at_once()
    {
        using var host = FromJson(
            """{ "Trunks": { "a": { "Side": "x", "Span": "y" } } }""",
            isdn => isdn.AddTrunk("b", options => options.Line = "z").Serve("c", _ => Task.CompletedTask));

        Assert.That((await host.StartAsync().FailureAsync<OptionsValidationException>()).Failures.Count(), Is.EqualTo(4));
    }

    [Test]
    public async Task A_handler_that_throws_or_hangs_costs_its_own_call()
    {
        using var host = await StartAsync(isdn => isdn
            .AddTrunk("t", options => options.ResponseTimeout = TimeSpan.FromSeconds(3))
            .Serve("t", (call, _) => call.Called.Digits switch
            {
                "1" => throw new InvalidOperationException(),
                "2" => call.Ended,
                _ => AnswerAsync(call),
            }));
        var farEnd = TrunkOf(host, "t").FarEnd!;
        var sound = await farEnd.DialAsync("3").Soon();

        Assert.That((await farEnd.DialAsync("1").FailureAsync<CallFailedException>()).Cause, Is.EqualTo(CauseValue.TemporaryFailure));
        Assert.That((await farEnd.DialAsync("2").FailureAsync<CallFailedException>()).Cause, Is.EqualTo(CauseValue.NoUserResponding));
        Assert.That(sound.End, Is.Null);
    }

    [Test]
    public async Task Stopping_drains_and_refuses_new_calls_meanwhile()
    {
        using var host = await StartAsync(isdn => isdn.AddTrunk("t").Serve("t", AnswerAsync).DrainOnStop(TimeSpan.FromMinutes(5)));
        var farEnd = TrunkOf(host, "t").FarEnd!;
        var call = await farEnd.DialAsync("1").Soon();

        var stopping = host.StopAsync();

        Assert.That((await farEnd.DialAsync("2").FailureAsync<CallFailedException>()).Cause, Is.EqualTo(CauseValue.TemporaryFailure));
        Assert.That((call.End, stopping.IsCompleted), Is.EqualTo(((CallEnd?)null, false)));
        Assert.That((await HealthOfAsync(host)).Status, Is.EqualTo(HealthStatus.Unhealthy));
        _ = call.HangUpAsync();
        await stopping.Soon();
    }

    [TestCase(0)]
    [TestCase(50)]
    public async Task Stopping_clears_what_is_left_and_writes_its_records(int drainMilliseconds)
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("calls.jsonl");
        using var host = await StartAsync(isdn =>
            isdn.AddTrunk("t").Serve("t", AnswerAsync).AddCallRecords(path).DrainOnStop(TimeSpan.FromMilliseconds(drainMilliseconds)));
        var call = await TrunkOf(host, "t").FarEnd!.DialAsync("1").Soon();

        await host.StopAsync().Soon();

        Assert.That(call.End?.Cause, Is.EqualTo(CauseValue.NormalClearing));
        Assert.That(File.ReadLines(path).Single(), Does.Contain("\"ended_by\":\"local\""));
    }

    [Test]
    public async Task Health_follows_the_trunks()
    {
        using var folder = new TempFolder();
        using var host = await StartAsync(isdn =>
        {
            isdn.AddTrunk("up").AddTrunk("down", options => options.Line = $"unix:{folder.PathOf("none")}");
            isdn.Services.AddHealthChecks().AddIsdn("up").AddIsdn("down");
        });
        await TrunkOf(host, "up").WaitUntilUpAsync(Waiting.Limit);

        var report = (await HealthOfAsync(host)).Entries;

        Assert.That(
            (report["isdn"].Status, report["isdn:up"].Status, report["isdn:down"].Status),
            Is.EqualTo((HealthStatus.Degraded, HealthStatus.Healthy, HealthStatus.Unhealthy)));
        Assert.That(report["isdn"].Description, Does.StartWith("up: link up, 30 of 30 channels in service; down: link down"));
    }

    [Test]
    public async Task OpenTelemetry_exports_calls_causes_channels_and_link_errors()
    {
        string name = $"t{Guid.NewGuid():N}";
        List<Metric> exported = [];
        using var provider = Sdk.CreateMeterProviderBuilder().AddMeter("IsdnStack").AddInMemoryExporter(exported).Build();
        using var host = await StartAsync(isdn => isdn.AddTrunk(name).Serve(name, call => call.HangUpAsync(CauseValue.UserBusy)));
        var trunk = TrunkOf(host, name);
        await (await trunk.DialAsync("1").Soon()).HangUpAsync().Soon();
        await trunk.FarEnd!.DialAsync("2").FailureAsync<CallFailedException>();
        await trunk.DialAsync("3").Soon();

        // A trunk that is not hosted may use the host's meter too.
        await using var pair =
            new TrunkPair(options => (options.Name, options.Meters) = (name + options.Side, host.Services.GetService<IMeterFactory>()));
        pair.Cable.A.Counters = new LineCounters { FcsErrors = 4 };
        provider.ForceFlush();

        Assert.That(PointsOf(exported, name), Is.SupersetOf(new[]
        {
            "isdn.calls True 16 outgoing local = 1", "isdn.calls False 17 incoming local = 1", "isdn.calls.active = 1",
            "isdn.channels busy = 1", "isdn.channels idle = 29", "isdn.link.up = 1", "isdn.call.duration outgoing = 1",
        }));
        Assert.That(PointsOf(exported, name + Side.User), Does.Contain("isdn.link.errors fcs = 4"));
        Assert.That(PointsOf(exported, $"{name} (far end)"), Is.Empty);
    }

    private static List<string> PointsOf(List<Metric> metrics, string trunk)
    {
        List<string> lines = [];
        foreach (var metric in metrics)
        {
            foreach (var point in metric.GetMetricPoints())
            {
                SortedDictionary<string, object?> tags = [];
                foreach (var tag in point.Tags)
                    tags.Add(tag.Key, tag.Value);
                long value = metric.MetricType == MetricType.Histogram ? point.GetHistogramCount()
                    : metric.MetricType == MetricType.LongGauge ? point.GetGaugeLastValueLong()
                    : point.GetSumLong();
                if (tags.Remove("isdn.trunk", out object? owner) && trunk.Equals(owner))
                    lines.Add(string.Join(' ', [metric.Name, .. tags.Values, "=", value]));
            }
        }

        return lines;
    }

    private static async Task AnswerAsync(Call call)
    {
        await call.AnswerAsync();
        await call.Ended;
    }

    private static Trunk TrunkOf(IHost host, string name) => host.Services.GetRequiredKeyedService<Trunk>(name);

    private static Task<HealthReport> HealthOfAsync(IHost host) =>
        host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync();

    private static IHost FromJson(string json, Action<IsdnBuilder>? more = null)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes($$"""{ "Isdn": {{json}} }""")));
        var isdn = builder.Services.AddIsdn(builder.Configuration.GetSection("Isdn"));
        more?.Invoke(isdn);
        return builder.Build();
    }

    private static async Task<IHost> StartAsync(Action<IsdnBuilder> configure)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddHealthChecks().AddIsdn();
        configure(builder.Services.AddIsdn());
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }
}
