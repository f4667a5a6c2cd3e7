using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

/// <summary>Each procedure of a whole interface, through the public API.</summary>
[Parallelizable(ParallelScope.All)]
public class TrunkProcedureTests
{
    [Test]
    public async Task A_restart_ends_the_calls_on_its_channels_at_both_ends([Values] Side side)
    {
        await using var pair = new TrunkPair();
        var (first, second) = (await pair.ConnectAsync(), await pair.ConnectAsync());

        Assert.That(await pair[side].RestartAsync(ChannelSet.Of(1)).Soon());
        Assert.That(new[] { first.Outgoing.End?.Reason, first.Incoming.End?.Reason }, Is.All.EqualTo(EndReason.Restart));
        Assert.That((await pair[side.Opposite()].UpdateAsync(TrunkUpdateKind.RestartReceived)).Channels, Is.EqualTo(ChannelSet.Of(1)));
        Assert.That(second.Outgoing.End, Is.Null);

        Assert.That(await pair[side].RestartAsync().Soon());
        pair.AssertIdle();
    }

    [Test]
    public async Task An_unanswered_restart_leaves_the_channel_in_maintenance_and_a_later_one_frees_it()
    {
        await using var pair = new TrunkPair(
            options => options.ConfigureCallControl = control => control with { DefersRestartAcknowledge = true });

        var unanswered = pair.User.RestartAsync(ChannelSet.Of(1));
        pair.Advance(241);
        Assert.That((await unanswered.Soon(), pair.User.GetChannels()[0].State), Is.EqualTo((false, ChannelState.Maintenance)));
        await pair.Network.UpdateAsync(TrunkUpdateKind.RestartOverdue);

        var answered = pair.User.RestartAsync(ChannelSet.Of(1));
        pair.Pump();
        Assert.That(pair.Network.CompleteRestart());
        Assert.That(await answered.Soon());
        pair.AssertIdle();
    }

    [TestCase(SwitchType.Ni2, ChannelState.BlockedRemotely)]
    [TestCase(SwitchType.Att4Ess, ChannelState.BlockedRemotely)]
    [TestCase(SwitchType.EuroIsdn, ChannelState.Idle)]
    public async Task Channels_go_out_of_service_and_come_back(SwitchType type, ChannelState atFarEnd)
    {
        await using var pair = new TrunkPair(options => options.Switch = type);

        Assert.That(await pair.User.SetServiceStatusAsync(ChannelSet.Parse("1-3"), ServiceStatus.OutOfService).Soon());

        Assert.That(
            (pair.User.GetChannels()[2].State, pair.Network.GetChannels()[2].State),
            Is.EqualTo((ChannelState.BlockedLocally, atFarEnd)));
        var (outgoing, _) = await pair.ConnectAsync();
        Assert.That(outgoing.Channels, Is.EqualTo(ChannelSet.Of(4)));
        await outgoing.HangUpAsync().Soon();
        Assert.That(await pair.User.SetServiceStatusAsync(ChannelSet.Parse("1-3"), ServiceStatus.InService).Soon());
        pair.AssertIdle();
    }

    [Test]
    public async Task A_service_message_that_is_not_acknowledged_gives_false()
    {
        await using var pair = new TrunkPair(options => options.Switch = SwitchType.Ni2);
        pair.Cable.IsCut = true;

        var setting = pair.User.SetServiceStatusAsync(ChannelSet.Of(1), ServiceStatus.Maintenance);
        pair.Advance(4);

        Assert.That(await setting.Soon(), Is.False);
    }

    [Test]
    public async Task One_D_channel_serves_several_spans_and_keeps_calls_off_one_in_alarm()
    {
        await using var pair = new TrunkPair(options =>
        {
            options.Switch = SwitchType.Ni2;
            options.OtherInterfaces.Add(new() { Id = 1, Line = "loop" });
            options.OtherInterfaces.Add(new() { Id = 2 });
        });
        Assert.That(pair.User.Status.IdleChannelCount, Is.EqualTo(23 + 24 + 24));

        pair.Cables[1].A.SetAlarms(LineAlarms.LossOfSignal);
        var calls = new List<Call>();
        for (int i = 0; i < 23 + 24; i++)
            calls.Add((await pair.ConnectAsync()).Incoming);

        Assert.That(
            calls.CountBy(call => call.Channels.Interface).ToDictionary(),
            Is.EqualTo(new Dictionary<int, int> { [0] = 23, [2] = 24 }));
        Assert.That((await pair.User.UpdateAsync(TrunkUpdateKind.InterfaceChanged)).ToString(), Does.StartWith("interface 1: no signal"));
        Assert.That(() => calls[^1].Audio, Throws.TypeOf<LineException>());
        Assert.That(await pair.User.RestartInterfaceAsync(2).Soon());
        Assert.That(pair.Network.Status.CallCount, Is.EqualTo(23));
        Assert.That(await pair.User.RestartAsync().Soon());
        Assert.That(pair.Network.Status.CallCount, Is.Zero);
    }

    [Test]
    public async Task Active_calls_survive_a_switchover_to_the_backup_D_channel()
    {
        await using var pair = new TrunkPair(options =>
        {
            options.Switch = SwitchType.Ni2;
            options.OtherInterfaces.Add(new() { Id = 1, Line = "loop", HasBackupDChannel = true });
        });
        var (outgoing, incoming) = await pair.ConnectAsync(request: new CallRequest("1") { Channels = ChannelSet.Of(1, interfaceId: 1) });

        pair.Cable.IsCut = true;
        pair.Cable.A.SetAlarms(LineAlarms.LossOfSignal);
        pair.Cable.B.SetAlarms(LineAlarms.LossOfSignal);
        pair.Advance(120);

        Assert.That(new[] { pair.User.Status, pair.Network.Status }, Has.All.Property("IsUp").True.And.All.Property("DChannel").EqualTo(1));
        Assert.That((outgoing.State, incoming.State), Is.EqualTo((CallState.Active, CallState.Active)));
        Assert.That((await pair.ConnectAsync(Side.Network)).Incoming.Channels.Interface, Is.EqualTo(1));
    }

    [Test]
    public async Task A_multipoint_terminal_gets_a_TEI_and_its_calls_by_broadcast()
    {
        await using var pair = new TrunkPair(options => options.Access = AccessType.BasicMultipoint);
        pair.Advance(1);

        var (ignored, ignoring) = await pair.OfferAsync(Side.Network);
        Assert.That(ignoring.Ignore());
        Assert.That(pair.TypesSentBy(Side.User), Is.Empty);
        await ignored.HangUpAsync().Soon();
        var (outgoing, incoming) = await pair.ConnectAsync(Side.Network);
        Assert.That(incoming.Channels, Is.EqualTo(outgoing.Channels));

        pair.Network.CheckTei(127);
        pair.Advance(5);
        Assert.That(outgoing.State, Is.EqualTo(CallState.Active));
        await outgoing.HangUpAsync().Soon();
        pair.Network.RemoveTei(127);
        pair.Advance(10);
        await pair.ConnectAsync(Side.User);
    }

    [Test]
    public async Task Packets_cross_on_SAPI_16_in_order_even_to_a_reader_that_falls_behind()
    {
        await using var pair = new TrunkPair();
        var (user, network) = (pair.User.OpenPacketLink(), pair.Network.OpenPacketLink());

        for (int i = 0; i < 250; i++)
            Assert.That(user.TrySend([0x10, (byte)i]));
        pair.Pump();
        network.SetVirtualCalls(true);
        pair.Advance(5);
        var received = await network.Packets().Take(250).Select(packet => (int)packet.Octets.Span[1]).ToArrayAsync().AsTask().Soon();

        Assert.That(received, Is.EqualTo(Enumerable.Range(0, 250)));
        await pair.ConnectAsync();
    }
}
