using IsdnStack.Pbx;
using IsdnStack.SmallPbx;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using NLog.Extensions.Logging;

// Any setting of appsettings.json can be changed on the command line: --Isdn:Trunks:carrier:Line=dahdi:1
var builder = Host.CreateApplicationBuilder(new HostApplicationBuilderSettings { Args = args, ContentRootPath = AppContext.BaseDirectory });
builder.Logging.ClearProviders().AddNLog(builder.Configuration);
builder.Services.AddSingleton(TimeProvider.System).AddSingleton<Office>();
builder.Services.AddIsdn(builder.Configuration.GetSection("Isdn"))
    .Serve("carrier", (call, services) => services.GetRequiredService<Office>().FromOutside.HandleAsync(call))
    .Serve("tie", (call, services) => services.GetRequiredService<Office>().FromExtensions.HandleAsync(call));

using var host = builder.Build();
try
{
    await host.StartAsync();
}
catch (Exception error) when (error is OptionsValidationException or IOException)
{
    return 2; // The host has logged what is wrong.
}

if (host.Services.GetRequiredKeyedService<Trunk>("carrier").FarEnd is { } network)
{
    await ShowAsync(network, host.Services.GetRequiredKeyedService<Trunk>("tie"));
    await host.StopAsync();
}
else
{
    await host.WaitForShutdownAsync();
}

return 0;

// On "loop" nobody would ring, so the built-in far end does.
static async Task ShowAsync(Trunk network, Trunk tie)
{
    await tie.WaitUntilUpAsync(TimeSpan.FromMinutes(1));
    await (await network.DialAsync("5551234567")).HangUpAsync();

    // The extensions of "loop" echo, so #202 comes back as if 201 had pressed it.
    await using var call = await network.DialAsync(Office.MainNumber);
    await call.Audio.SendDtmfAsync(",201,,#202,,");
}
