using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Interop.Tests;

/// <summary>Exchanges with libpri that each leave both ends idle. What libpri reports is the expected value.</summary>
internal static class LibpriScenarios
{
    public static async Task WeCallAsync(LibpriLink link)
    {
        var dialling = link.Trunk.DialAsync(new CallRequest("5551234") { Calling = new("5550100"), CallingName = "Front desk" });
        var setup = await link.Peer.ExpectAsync("setup");
        link.Send(setup, "proceed", "alert", "answer");
        var call = await dialling.Soon();

        Assert.That(
            (setup.Text("called"), setup.Text("calling"), setup.Number("channel")),
            Is.EqualTo(("5551234", "5550100", call.Channels.First)));
        Assert.That(setup.Text("name"), Is.EqualTo(CarriesName(link, link.Trunk.Side) ? "Front desk" : ""));
        Assert.That(await call.EnquireStatusAsync().Soon(), Is.EqualTo(CallState.Active));
        call.Notify(NotificationDescription.UserSuspended);
        Assert.That((await link.Peer.ExpectAsync("notify")).Number("indicator"), Is.Zero);
        await call.HangUpAsync().Soon();
        Assert.That((await link.Peer.ExpectAsync("disconnect")).Number("cause"), Is.EqualTo(16));
    }

    public static async Task TheyCallAsync(LibpriLink link)
    {
        link.Peer.Send("call 5551234 5550100 17 Night bell");
        var calling = await link.Peer.ExpectAsync("calling");
        var call = await link.NextCallAsync();
        call.Proceed();
        call.Alert();
        Assert.That(await call.AnswerAsync().Soon());
        Assert.That((await link.Peer.ExpectAsync("connect")).Number("channel"), Is.EqualTo(17));
        link.Send(calling, "hangup");

        Assert.That(
            await call.Ended.Soon(),
            Has.Property("Cause").EqualTo(CauseValue.NormalClearing).And.Property("Reason").EqualTo(EndReason.Remote));
        Assert.That((call.Called.Digits, call.Calling?.Digits, call.Channels), Is.EqualTo(("5551234", "5550100", ChannelSet.Of(17))));
        Assert.That(call.CallingName?.Text, Is.EqualTo(CarriesName(link, link.Trunk.Side.Opposite()) ? "Night bell" : null));
    }

    public static async Task RefusalsAsync(LibpriLink link)
    {
        var dialling = link.Trunk.DialAsync("1");
        link.Peer.Send($"hangup {(await link.Peer.ExpectAsync("setup")).Number("id")} 17");
        await ((Task)dialling).Soon().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.That((dialling.Exception?.InnerException as CallFailedException)?.Cause, Is.EqualTo(CauseValue.UserBusy));
        await link.Peer.ExpectAsync("hangup");

        link.Peer.Send("call 2 - 9");
        await (await link.NextCallAsync()).HangUpAsync(CauseValue.UnallocatedNumber).Soon();
        Assert.That((await link.Peer.ExpectAsync("hangup")).Number("cause"), Is.EqualTo(1));
    }

    /// <summary>Needs --overlap.</summary>
    public static async Task OverlapAsync(LibpriLink link)
    {
        var outgoing = link.Trunk.StartCall(new CallRequest("5") { IsOverlap = true });
        Assert.That(await outgoing.WaitForDigitRequestAsync().Soon());
        outgoing.SendDigits("67", isComplete: true);
        var information = await link.Peer.ExpectAsync("information");
        Assert.That((information.Text("called"), information.Number("complete")), Is.EqualTo(("67", 1)));
        link.Send(information, "proceed", "answer");
        await outgoing.WaitForAnswerAsync().Soon();
        await outgoing.HangUpAsync().Soon();

        link.Peer.Send("call 4 5550100 9");
        var incoming = await link.NextCallAsync();
        var collecting = incoming.CollectDigitsAsync(digits => digits.Length == 4);
        link.Peer.Send($"digits {(await link.Peer.ExpectAsync("setup_ack")).Number("id")} 321");
        Assert.That((await collecting.Soon(), incoming.Called.Digits), Is.EqualTo((true, "4321")));
        await link.Peer.ExpectAsync("proceeding");
        await incoming.HangUpAsync().Soon();
    }

    public static async Task RestartAsync(LibpriLink link)
    {
        var ours = await ConnectAsync(link, channel: 18);
        Assert.That(await link.Trunk.RestartAsync(ours.Channels).Soon());
        Assert.That((await link.Peer.ExpectAsync("restart")).Number("channel"), Is.EqualTo(18));

        var theirs = await ConnectAsync(link, channel: 5);
        link.Peer.Send("restart 5");
        Assert.That((await link.Peer.ExpectAsync("restart_ack")).Number("channel"), Is.EqualTo(5));
        Assert.That(new[] { ours.End?.Reason, theirs.End?.Reason }, Is.All.EqualTo(EndReason.Restart));

        await ConnectAsync(link, channel: 6);
        Assert.That(await link.Trunk.RestartAsync().Soon());
        Assert.That((await link.Peer.ExpectAsync("restart")).Number("channel"), Is.EqualTo(-1));
    }

    public static async Task ServiceAsync(LibpriLink link)
    {
        foreach (var status in new[] { ServiceStatus.OutOfService, ServiceStatus.InService })
        {
            Assert.That(await link.Trunk.SetServiceStatusAsync(ChannelSet.Of(3), status).Soon());
            var told = await link.Peer.ExpectAsync("service");
            Assert.That((told.Number("channel"), told.Number("status")), Is.EqualTo((3, (int)status)));

            link.Peer.Send($"service 4 {(int)status}");
            var acknowledged = await link.Peer.ExpectAsync("service_ack");
            Assert.That((acknowledged.Number("channel"), acknowledged.Number("status")), Is.EqualTo((4, (int)status)));
            Assert.That(
                link.Trunk.GetChannels()[3].State,
                Is.EqualTo(status == ServiceStatus.InService ? ChannelState.Idle : ChannelState.BlockedRemotely));
        }
    }

    // On EuroISDN only the network has a way to send a name.
    private static bool CarriesName(LibpriLink link, Side sender) =>
        link.Trunk.Profile.Type != SwitchType.EuroIsdn || sender == Side.Network;

    private static async Task<Call> ConnectAsync(LibpriLink link, int channel)
    {
        var dialling = link.Trunk.DialAsync(new CallRequest("1") { Channels = ChannelSet.Of(channel) });
        link.Send(await link.Peer.ExpectAsync("setup"), "proceed", "answer");
        return await dialling.Soon();
    }

    private static void Send(this LibpriLink link, JsonElement call, params string[] commands) =>
        Array.ForEach(commands, command => link.Peer.Send($"{command} {call.Number("id")}"));

    private static string? Text(this JsonElement json, string name) => json.GetProperty(name).GetString();

    private static int Number(this JsonElement json, string name) => json.GetProperty(name).GetInt32();
}
