using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;
using IsdnStack.Q931;
using IsdnStack.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry;
using OpenTelemetry.Metrics;

namespace IsdnStack.Samples.Tests;

/// <summary>The code in the docs. <see cref="GuideTests"/> keeps the two the same.</summary>
internal static class GuideExamples
{
    public static async Task DialAsync()
    {
        await using var trunk = Trunk.Open(new TrunkOptions { Line = "loop", Side = Side.User, Switch = SwitchType.EuroIsdn });
        try
        {
            await using var call = await trunk.DialAsync(new CallRequest("5551234") { Calling = new("4711"), CallingName = "Front desk" });
            await call.Audio.SendDtmfAsync("12#");
        }
        catch (CallFailedException failure) when (failure.Cause == CauseValue.UserBusy)
        {
            Console.WriteLine(failure.Message);
        }
    }

    public static async Task AnswerAsync(Call call)
    {
        if (call.Called.Digits != "5551234")
        {
            await call.HangUpAsync(CauseValue.UnallocatedNumber);
            return;
        }

        call.Alert();
        if (await call.AnswerAsync())
            await call.Audio.PlayToneAsync(Tone.Test, TimeSpan.FromSeconds(30));
    }

    public static async Task SimulateAsync()
    {
        await using var simulation = new Simulation();
        var carrier = await simulation.AddTrunkAsync("carrier");
        _ = carrier.Trunk.ServeAsync(AnswerAsync);

        var call = await simulation.RunAsync(carrier.FarEnd.DialAsync("5551234"));
        var end = await simulation.RunAsync(call.Ended);

        Assert.That(end.Cause, Is.EqualTo(CauseValue.NormalClearing));
        Assert.That((call.EndTime - call.AnswerTime)?.TotalSeconds, Is.EqualTo(30).Within(0.5));
    }

    public static async Task SwitchAsync(Trunk carrier1, Trunk carrier2, Trunk tie)
    {
        var outside = new TrunkGroup(carrier1, carrier2) { Hunting = TrunkHunting.RoundRobin };
        var extensions = new TrunkGroup(tie);

        var fromInside = new Switchboard()
            .Route(new NumberRule("000.") { Strip = 3, NewType = NumberType.International, NewPlan = NumberingPlan.Isdn }, outside)
            .Route(new NumberRule("0.") { Strip = 1 }, outside);
        var fromOutside = new Switchboard()
            .Route(new NumberRule("5551[2-4]XX") { Strip = 4 }, extensions)
            .Route("5551234", (call, number) => AnswerAsync(call));

        await Task.WhenAll(
            tie.ServeAsync(fromInside.HandleAsync),
            carrier1.ServeAsync(fromOutside.HandleAsync),
            carrier2.ServeAsync(fromOutside.HandleAsync));
    }

    public static async Task ForwardAsync(Call call, TrunkGroup extensions)
    {
        var options = new BridgeOptions { AnswerTimeout = TimeSpan.FromSeconds(20), KeepsCaller = true };
        var result = await call.BridgeAsync(extensions, new CalledPartyNumber("201"), options);
        if (!result.WasAnswered)
            await call.BridgeAsync(extensions, new CalledPartyNumber("100"));
    }

    public static void HostFromCode(HostApplicationBuilder builder)
    {
        builder.Services.AddIsdn()
            .AddTrunk("carrier", t => { t.Line = "dahdi:1"; t.Side = Side.User; t.Switch = SwitchType.EuroIsdn; })
            .AddTrunkGroup("outside", ["carrier"])
            .AddCallRecords("calls.csv")
            .DrainOnStop(TimeSpan.FromSeconds(20));
    }

    public static void HostFromConfiguration(HostApplicationBuilder builder)
    {
        builder.Services.AddIsdn(builder.Configuration.GetSection("Isdn")).Serve("carrier", AnswerAsync);
        builder.Services.AddHealthChecks().AddIsdn();
    }

    public static MeterProviderBuilder Export()
    {
        var metrics = Sdk.CreateMeterProviderBuilder().AddMeter("IsdnStack");
        return metrics;
    }

    public static async Task RecordAsync(string path)
    {
        using var records = new CallRecordFile(path);
        await using var trunk = Trunk.Open(new TrunkOptions { CallRecords = records });
    }

    public static async Task PackageReadmeAsync()
    {
        // "loop" has a far end built in and needs no hardware. A card is "dahdi:1".
        await using var trunk = Trunk.Open(new TrunkOptions { Line = "loop" });
        await using var call = await trunk.DialAsync("5551234");
        await call.Audio.PlayToneAsync(Tone.Test, TimeSpan.FromSeconds(1));
    }
}
