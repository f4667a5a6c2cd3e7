using IsdnStack.Hardware;
using IsdnStack.Pbx;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace IsdnStack.Compatibility.Tests;

internal sealed class HostingTests
{
    [Test]
    public async Task A_stored_configuration_keeps_its_meaning()
    {
        using var folder = new TempFolder();
        using var host = Build("Isdn:CallRecords:Path", folder.PathOf("calls.log"));

        await host.StartAsync();
        var options = host.Services.GetRequiredService<IOptionsMonitor<TrunkOptions>>();
        var (carrier, backup, group) = (options.Get("carrier"), options.Get("backup"), Keyed<TrunkGroup>("outside"));
        await Keyed<Trunk>("backup").WaitUntilUpAsync(Waiting.Limit);
        await (await Keyed<Trunk>("backup").DialAsync("555").Soon()).HangUpAsync().Soon();
        await host.StopAsync();
        await Waiting.UntilAsync(() => new FileInfo(folder.PathOf("calls.log")).Length > 0);

        using (Assert.EnterMultipleScope())
        {
            Assert.That((carrier.Line, carrier.Side, carrier.Switch, carrier.Span, carrier.Law),
                Is.EqualTo(("loop", Side.Network, SwitchType.Lucent5Ess, SpanType.T1, CompandingLaw.MuLaw)));
            Assert.That((carrier.Channels, carrier.HuntOrder, carrier.Access, carrier.InterfaceId, carrier.Crc4),
                Is.EqualTo(("1-10,17", HuntOrder.RoundRobin, AccessType.PrimaryRate, 1, false)));
            Assert.That((carrier.Timers["T310"].TotalSeconds, carrier.Timers["T200"].TotalSeconds), Is.EqualTo((20d, 2d)));
            Assert.That((carrier.DeviceBuffer, carrier.IncomingQueueLimit, carrier.ResponseTimeout),
                Is.EqualTo((TimeSpan.FromMilliseconds(40), 100, Timeout.InfiniteTimeSpan)));
            Assert.That(carrier.OtherInterfaces.Select(other => (other.Id, other.Line, other.Channels, other.HasBackupDChannel)),
                Is.EqualTo(new[] { (2, "loop", "1-4", true) }));
            Assert.That((backup.Side, backup.Switch, backup.HuntOrder, backup.IncomingQueueLimit, backup.ResponseTimeout.TotalSeconds),
                Is.EqualTo((Side.User, SwitchType.EuroIsdn, HuntOrder.Ascending, 512, 10d)), "The defaults");
            Assert.That(($"{group}", group.Hunting, $"{group.Overflow}"), Is.EqualTo(("carrier, backup", TrunkHunting.MostIdle, "backup")));
            Assert.That(File.ReadAllText(folder.PathOf("calls.log")), Does.StartWith("{\"id\":"));
        }

        T Keyed<T>(string name)
            where T : notnull => host.Services.GetRequiredKeyedService<T>(name);
    }

    [Test]
    public void A_key_of_a_later_release_stops_the_start_by_name()
    {
        using var host = Build("Isdn:Trunks:backup:Later", "1");

        Assert.That(() => host.StartAsync().GetAwaiter().GetResult(),
            Throws.TypeOf<OptionsValidationException>().With.Message.Contain("Isdn:Trunks:backup:Later: there is no such setting"));
    }

    private static IHost Build(string key, string value)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddJsonFile(Fixture.PathOf("appsettings.json")).AddInMemoryCollection([new(key, value)]);
        builder.Services.AddIsdn(builder.Configuration.GetSection("Isdn"));
        return builder.Build();
    }
}
