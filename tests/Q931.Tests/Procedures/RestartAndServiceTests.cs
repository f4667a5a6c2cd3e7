using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Restart (5.5) and the North American SERVICE messages.</summary>
public class RestartAndServiceTests
{
    private const string Restart1 = $"{Channel1} 79 01 80";

    [TestCase(RestartScope.Channels, "1", Restart1)]
    [TestCase(RestartScope.Channels, "1,17", "18 04 a9 83 01 91 79 01 80")]
    [TestCase(RestartScope.Interface, "1", "79 01 86")]
    [TestCase(RestartScope.AllInterfaces, "1", "79 01 87")]
    public void Our_restart_ends_the_calls_and_locks_the_channels_until_it_is_acknowledged(
        RestartScope scope, string channels, string elements)
    {
        var bench = States.At("N10");
        bench.Control.Restart(scope, ChannelSet.Parse(channels), bench.Now);
        Assert.That(Hex.Format(bench.Messages[^1]), Is.EqualTo($"08 02 00 00 46 {elements}"));
        Assert.That((bench.Events(), bench.Control.GetChannelState(1)), Is.EqualTo(("Ended #41 Restart", ChannelState.Restarting)));
        Assert.That(bench.Skip().Offer().Sent(), Is.EqualTo("RELEASE COMPLETE #44"));

        bench.ReceiveGlobal(RestartAcknowledge, elements, flag: true);
        Assert.That((bench.Control.IdleChannelCount, bench.Wait(300)), Is.EqualTo((30, "")));
    }

    [Test]
    public void T316_repeats_the_restart_once_and_then_leaves_the_channel_to_maintenance([Values] Side side)
    {
        var bench = Restarting(side, "1");
        Assert.That((bench.Wait(239), bench.Events()), Is.EqualTo(("120: RESTART", "")));
        Assert.That((bench.Wait(600), bench.Events(), bench.Control.GetChannelState(1)),
            Is.EqualTo(("", "RestartFailed 1", ChannelState.Maintenance)));
        bench.Control.HandleLinkEstablished(bench.Now);
        Assert.That(bench.Sent(), Is.EqualTo("RESTART"));
    }

    [TestCase(Register, "")]
    [TestCase(Setup, "04 02 a8 80 18 01 ac")]
    public void A_call_without_a_channel_that_crosses_our_restart_of_the_interface_is_refused(MessageType type, string elements)
    {
        var bench = States.At("N0");
        bench.Control.Restart(RestartScope.Interface, default, bench.Now);
        Assert.That(bench.Receive(type, elements).Sent(), Is.EqualTo("RESTART, RELEASE COMPLETE #41"));
    }

    [Test]
    public void A_second_restart_waits_for_the_first()
    {
        var bench = Restarting(Side.User, "1");
        bench.Control.Restart(RestartScope.Channels, ChannelSet.Of(2), bench.Now);
        Assert.That((bench.Sent(), bench.Control.GetChannelState(2)), Is.EqualTo(("", ChannelState.Restarting)));
        bench.ReceiveGlobal(RestartAcknowledge, Restart1, flag: true);
        Assert.That((bench.Sent(), bench.LastBody), Is.EqualTo(("RESTART", "18 03 a9 83 82 79 01 80")));
    }

    [TestCase(Restart1, true, "RestartAcknowledged 1, RestartFailed 2")]
    [TestCase("18 03 a9 83 85 79 01 80", true, "ProtocolError #82")]
    [TestCase(Channel1, true, "ProtocolError #96")]
    [TestCase(Restart1, false, "")]
    public void An_acknowledgement_frees_only_what_it_names(string elements, bool flag, string events) =>
        Assert.That(Restarting(Side.User, "1-2").ReceiveGlobal(RestartAcknowledge, elements, flag).Events(), Is.EqualTo(events));

    [Test]
    public void Colliding_restarts_are_handled_apart()
    {
        var bench = Restarting(Side.Network, "1").ReceiveGlobal(Restart, Restart1);
        Assert.That((bench.Sent(), bench.Control.GetChannelState(1)), Is.EqualTo(("RESTART ACKNOWLEDGE", ChannelState.Restarting)));
        bench.ReceiveGlobal(RestartAcknowledge, Restart1, flag: true);
        Assert.That(bench.Control.GetChannelState(1), Is.EqualTo(ChannelState.Idle));
    }

    [Test]
    public void The_global_state_is_reported_for_the_direction_that_the_flag_names() => Assert.That(
        Restarting(Side.User, "1").ReceiveGlobal(StatusEnquiry, flag: true).ReceiveGlobal(StatusEnquiry).Sent(),
        Is.EqualTo("STATUS #81 state 61, STATUS #81 state 0"));

    [TestCase("79 01 86", "RESTART ACKNOWLEDGE", 0)]
    [TestCase("79 01 87", "RESTART ACKNOWLEDGE", 0)]
    [TestCase("18 03 a9 83 82 79 01 80", "RESTART ACKNOWLEDGE", 10)]
    [TestCase("18 03 a9 83 82 79 01 87", "RESTART ACKNOWLEDGE, STATUS #99 state 0", 0)] // 5.5.2, 5.8.7.3
    [TestCase("79 01 80", "STATUS #96 state 0", 10)]
    [TestCase(Channel1, "STATUS #96 state 0", 10)]
    [TestCase($"{Channel1} 79 01 83", "STATUS #100 state 0", 10)]
    [TestCase("18 03 a9 83 90 79 01 80", "STATUS #82 state 0", 10)]
    public void The_far_ends_restart_gets_its_answer(string elements, string sent, int state)
    {
        var bench = States.At("U10").ReceiveGlobal(Restart, elements);
        Assert.That((bench.Sent(), bench.State), Is.EqualTo((sent, state)));
    }

    [Test]
    public void A_restart_of_one_interface_spares_the_others()
    {
        var bench = States.At("U10", TwoSpans);
        bench.ReceiveGlobal(Restart, "18 02 e9 81 79 01 86");
        Assert.That((bench.LastBody, bench.Events(), bench.State), Is.EqualTo(("18 02 e9 81 79 01 86", "RestartReceived 31 channels", 10)));
    }

    [Test]
    public void One_restarted_channel_ends_a_multirate_call() // 8.4
    {
        var bench = new Bench(Side.Network).Offer("04 03 88 98 82 18 04 a9 83 01 82").ReceiveGlobal(Restart, Restart1);
        Assert.That((bench.State, bench.Control.IdleChannelCount), Is.EqualTo((0, 30)));
    }

    [Test]
    public void A_deferred_acknowledgement_is_sent_when_the_application_is_done([Values] Side side)
    {
        var bench = Deferring(side).ReceiveGlobal(Restart, Restart1);
        Assert.That((bench.Sent(), bench.Control.GetChannelState(1)), Is.EqualTo(("STATUS #101 state 62", ChannelState.Restarting)));
        bench.Control.CompleteRestart(bench.Now);
        Assert.That((bench.Sent(), bench.Skip().Wait(200), bench.Events()), Is.EqualTo(("RESTART ACKNOWLEDGE", "", "")));
    }

    [Test]
    public void T317_tells_maintenance([Values] Side side)
    {
        var bench = Deferring(side);
        Assert.That((bench.Wait(99), bench.Events()), Is.EqualTo(("", "")));
        Assert.That((bench.Wait(1), bench.Events(), bench.Control.CompleteRestart(bench.Now)),
            Is.EqualTo(("", "RestartOverdue 1", RequestResult.WrongState)));
    }

    [TestCase(SwitchType.Ni2, "43 02 00 00 07", "43 02 80 00 0f")]
    [TestCase(SwitchType.Lucent5Ess, "03 02 00 00 0f", "03 02 80 00 07")]
    [TestCase(SwitchType.Att4Ess, "03 02 00 00 0f", "03 02 80 00 07")]
    [TestCase(SwitchType.Dms100, "03 02 00 00 0f", "03 02 80 00 07")]
    public void Service_blocks_a_channel_in_either_direction(SwitchType type, string service, string acknowledge)
    {
        var bench = For(Side.User, type).ReceiveRaw($"{service} 01 01 c2 {Channel1}");
        bench.Control.SetServiceStatus(ChannelSet.Of(2), ServiceStatus.Maintenance, bench.Now);
        Assert.That(bench.Messages.Select(message => Hex.Format(message)),
            Is.EqualTo([$"{acknowledge} 01 01 c2 {Channel1}", $"{service} 01 01 c1 18 03 a9 83 82"]));
        bench.Dial();
        Assert.That(bench.Channels, Is.EqualTo("3"));
        Assert.That(bench.Skip().Offer($"{Speech} 18 03 a9 83 82").Sent(), Is.EqualTo("RELEASE COMPLETE #44"));
        bench.ReceiveRaw($"{service} 01 01 c0 {Channel1}");
        Assert.That(bench.Control.GetChannelState(1), Is.EqualTo(ChannelState.Idle));
    }

    [Test]
    public void Service_without_a_channel_number_means_the_whole_interface() =>
        Assert.That(For(Side.User, SwitchType.Ni2).ReceiveRaw("43 02 00 00 07 01 01 82 18 01 a9").Control.IdleChannelCount, Is.Zero);

    [Test]
    public void A_block_is_announced_again_when_the_link_returns_and_an_acknowledged_unblock_is_not()
    {
        var bench = For(Side.Network, SwitchType.Ni2);
        bench.Control.SetServiceStatus(ChannelSet.Parse("1-2"), ServiceStatus.OutOfService, bench.Now);
        bench.Control.SetServiceStatus(ChannelSet.Of(1), ServiceStatus.InService, bench.Now);
        bench.ReceiveRaw($"43 02 80 00 0f 01 01 c0 {Channel1}").Skip().Control.HandleLinkEstablished(bench.Now);
        Assert.That((bench.Sent(), bench.LastBody), Is.EqualTo(("SERVICE", "01 01 c2 18 03 a9 83 82")));
    }

    [Test]
    public void Without_service_messages_a_block_is_local()
    {
        var bench = new Bench(Side.User);
        bench.Control.SetServiceStatus(ChannelSet.Of(1), ServiceStatus.OutOfService, bench.Now);
        Assert.That((bench.Sent(), bench.Control.GetChannelState(1)), Is.EqualTo(("", ChannelState.BlockedLocally)));
    }

    [TestCase("18 02 e9 81 18 02 e9 80 79 01 86", "RestartReceived 30 channels, RestartReceived 31 channels")]
    [TestCase("18 04 e9 81 83 85 18 04 e9 80 83 81 79 01 80", "RestartReceived 1, RestartReceived 1/5")]
    public void Every_interface_that_is_acknowledged_has_been_restarted(string elements, string events) // 4.5.13, table 3-50 note 2
    {
        var bench = States.At("U10", TwoSpans).ReceiveGlobal(Restart, elements);
        Assert.That((bench.LastBody, bench.Events()), Is.EqualTo((elements, $"Ended #41 Restart, {events}")));
    }

    [Test]
    public void An_acknowledgement_may_list_the_channels_of_several_interfaces() // Table 3-50 note 2, 5.5.2 note 1
    {
        var bench = new Bench(Side.User, TwoSpans);
        bench.Control.Restart(RestartScope.AllInterfaces, default, bench.Now);
        bench.Skip().ReceiveGlobal(RestartAcknowledge, "18 04 e9 80 83 81 18 04 e9 81 83 85 79 01 80", flag: true);
        Assert.That((bench.Sent(), bench.Control.IdleChannelCount), Is.EqualTo(("", 2)));
    }

    [Test]
    public void Both_channels_of_a_basic_access_are_restarted_as_any_channel() // Table 4-13 note 6
    {
        const string Both = "18 01 83 79 01 80";
        var bench = States.At("U10b").ReceiveGlobal(Restart, Both);
        Assert.That((bench.Sent(), bench.Events()), Is.EqualTo(("RESTART ACKNOWLEDGE", "Ended #41 Restart, RestartReceived 1,2")));
        bench.Control.Restart(RestartScope.Channels, ChannelSet.Parse("1-2"), bench.Now);
        Assert.That((bench.LastBody, bench.ReceiveGlobal(RestartAcknowledge, Both, flag: true).Control.IdleChannelCount),
            Is.EqualTo((Both, 2)));
    }

    [Test]
    public void Channels_in_maintenance_take_calls_while_they_wait_their_turn_for_a_restart() // 5.5.1 bars only the one that is named.
    {
        var bench = Restarting(Side.User, "1-3");
        bench.Wait(240);
        bench.Skip().Control.HandleLinkEstablished(bench.Now);
        Assert.That((bench.LastBody, bench.Offer($"{Speech} 18 03 a9 83 82").Events()), Is.EqualTo((Restart1, "Offered")));
        Assert.That((bench.ReceiveGlobal(RestartAcknowledge, Restart1, flag: true).LastBody, bench.State),
            Is.EqualTo(("18 03 a9 83 83 79 01 80", 6)));
    }

    [Test]
    public void A_restart_from_either_end_makes_a_channel_that_the_far_end_blocked_idle([Values] bool isOurs) // 5.5.1, 5.5.2
    {
        var bench = For(Side.User, SwitchType.Ni2).ReceiveRaw($"43 02 00 00 07 01 01 c2 {Channel1}");
        if (isOurs)
            bench.Control.Restart(RestartScope.Channels, ChannelSet.Of(1), bench.Now);
        bench.ReceiveGlobal(isOurs ? RestartAcknowledge : Restart, Restart1, flag: isOurs);
        Assert.That(bench.Control.GetChannelState(1), Is.EqualTo(ChannelState.Idle));
    }

    [Test]
    public void A_long_list_of_channels_is_acknowledged_as_that_list_and_not_as_the_interface()
    {
        const string Elements = "01 01 c2 18 06 a9 93 ff fe ff fc";
        var bench = For(Side.User, SwitchType.Ni2, profile => profile with { Span = SpanType.E1 }).ReceiveRaw($"43 02 00 00 07 {Elements}");
        Assert.That((bench.LastBody, bench.Control.IdleChannelCount), Is.EqualTo((Elements, 1)));
    }

    private static CallControlOptions TwoSpans(CallControlOptions options) =>
        options with { Interfaces = [ChannelSet.All(SpanType.E1), ChannelSet.Parse("1-31", 1)] };

    private static Bench Restarting(Side side, string channels)
    {
        var bench = new Bench(side);
        bench.Control.Restart(RestartScope.Channels, ChannelSet.Parse(channels), bench.Now);
        return bench.Skip();
    }

    private static Bench Deferring(Side side)
    {
        var bench = new Bench(side, options => options with { DefersRestartAcknowledge = true }).ReceiveGlobal(Restart, Restart1);
        Assert.That((bench.Sent(), bench.Events()), Is.EqualTo(("", "RestartReceived 1")));
        return bench;
    }
}
