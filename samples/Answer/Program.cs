using IsdnStack.Pbx;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

var builder = Host.CreateApplicationBuilder();
builder.Services.AddIsdn().AddTrunk("carrier", t => t.Line = args.FirstOrDefault("loop")).Serve("carrier", async call =>
{
    Console.WriteLine($"Answering {call}, channel {call.Channels}");
    await call.AnswerAsync();
    await (call.HasAudio ? call.Audio.EchoAsync() : call.Ended);
});
using var host = builder.Build();
await host.StartAsync();
var farEnd = host.Services.GetRequiredService<Trunk>().FarEnd; // Only "loop" has one: it rings us once.
await (farEnd?.DialAsync("5551234") ?? host.WaitForShutdownAsync());
