using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Faults in call control that users of other stacks have suffered. docs/field-faults.md lists them with their sources.</summary>
public class FieldFaultTests
{
    [TestCase(false, "", ChannelState.Idle)]
    [TestCase(true, "RESTART", ChannelState.Restarting)]
    public void Cause_44_restarts_the_channel_only_by_option(bool isAsked, string sent, ChannelState state)
    {
        var bench = For(Side.User, SwitchType.Ni2, profile => profile with { RestartsRefusedChannel = isAsked });
        bench.Dial();
        bench.Skip().Receive(ReleaseComplete, "08 02 82 ac");
        Assert.That((bench.Sent(), bench.Control.GetChannelState(1)), Is.EqualTo((sent, state)));
    }

    [TestCase(true, "Offered")]
    [TestCase(false, "Refused #44")]
    public void A_channel_whose_restart_failed_is_unlocked_when_the_peer_uses_it(bool unlocks, string events)
    {
        var bench = new Bench(Side.User, options => options with { UnlocksChannelOnPeerUse = unlocks });
        bench.Control.Restart(RestartScope.Channels, ChannelSet.Of(1), bench.Now);
        bench.Wait(240);
        Assert.That(bench.Skip().Offer().Events(), Is.EqualTo(events));
    }

    [Test]
    public void Lost_glare_is_told_apart_from_other_refusals_and_spares_the_winner()
    {
        var bench = States.At("U1");
        var outgoing = bench.Reference;
        bench.Offer().Receive(outgoing, ReleaseComplete, "08 02 82 ac");
        Assert.That((bench.Events(), bench.Control.GetChannelState(1)), Is.EqualTo(("Offered, Ended #44 LostGlare", ChannelState.Busy)));
    }

    [Test]
    public void A_call_hung_up_while_the_line_is_lost_is_freed_by_the_link_release()
    {
        var bench = States.At("N10b");
        bench.Control.HandleLinkReleased(bench.Now);
        bench.Control.Clear(bench.Call, Because(16), bench.Now);
        bench.Control.HandleLinkReleased(bench.Now);
        Assert.That((bench.Events(), bench.Control.IdleChannelCount), Is.EqualTo(("Ended #16 Local", 2)));
    }

    [Test]
    public void The_repeated_setup_has_every_element_of_the_first([Values] Side side)
    {
        var bench = new Bench(side);
        bench.Dial($"{Speech} 1c 03 91 a1 00 {Called} 7e 03 04 48 69");
        bench.Wait(4);
        Assert.That((Hex.Format(bench.Messages[1]), bench.LastBody[^14..]), Is.EqualTo((Hex.Format(bench.Messages[0]), "7e 03 04 48 69")));
    }

    [Test]
    public void The_first_reply_of_any_type_names_the_channel_as_exclusive_in_primary_form([Values] Side side, [Range(0, 4)] int reply)
    {
        var bench = new Bench(side).Offer($"{Speech} 18 03 a1 83 85");
        var (control, call, now) = (bench.Control, bench.Call, bench.Now);
        _ = reply switch
        {
            0 => control.RequestMoreDigits(call, now),
            1 => control.Proceed(call, now),
            2 => control.Alert(call, now),
            3 => control.Progress(call, now, Hex.Parse(InBand)),
            _ => control.Answer(call, now),
        };
        Assert.That(Hex.Format(bench.Messages[0].AsSpan(5)), Is.EqualTo("18 03 a9 83 85"));
    }

    [TestCase("U10")]
    [TestCase("N10")]
    public void The_links_return_stops_T309(string state)
    {
        var bench = States.At(state);
        bench.Control.HandleLinkReleased(bench.Now);
        bench.Skip().Wait(29);
        bench.Control.HandleLinkEstablished(bench.Now);
        Assert.That(
            (bench.Sent(), bench.Receive(Status, "08 02 80 9e 14 01 0a").Wait(400), bench.State), Is.EqualTo(("STATUS ENQUIRY", "", 10)));
    }

    [TestCase("18 04 a9 83 01 83")]
    [TestCase("18 06 a9 93 00 00 00 0a")]
    [TestCase($"{Channel1} 18 03 a9 83 83")]
    public void A_restart_of_a_list_or_map_ends_each_call_and_is_acknowledged_once(string channels)
    {
        var bench = States.At("N10").Offer($"{Speech} 18 03 a9 83 83", 3).Offer($"{Speech} 18 03 a9 83 82", 2).Skip();
        bench.ReceiveGlobal(Restart, $"{channels} 79 01 80");
        Assert.That(bench.Events(), Is.EqualTo("Ended #41 Restart, Ended #41 Restart, RestartReceived 1,3"));
        Assert.That((bench.Sent(), bench.LastBody, bench.State), Is.EqualTo(("RESTART ACKNOWLEDGE", $"{channels} 79 01 80", 1)));
    }

    [Test]
    public void The_reply_to_a_slot_map_names_the_channel_really_chosen()
    {
        var bench = For(Side.Network, SwitchType.Ni2).Offer().Offer($"{Speech} 18 05 a1 93 00 00 01", 2);
        bench.Control.Proceed(bench.Call, bench.Now);
        Assert.That(bench.LastBody, Is.EqualTo("18 05 a9 93 00 00 02"));
    }

    [TestCase(ChannelNumbering.Physical, "91")]
    [TestCase(ChannelNumbering.Logical, "90")]
    public void Timeslot_17_is_numbered_the_same_in_calls_and_restarts(ChannelNumbering numbering, string number)
    {
        var bench = For(Side.User, SwitchType.Qsig, profile => profile with { ChannelNumbering = numbering }).Offer(
            $"{Speech} 18 03 a9 83 {number}");
        bench.Control.Proceed(bench.Call, bench.Now);
        Assert.That((bench.Channels, bench.LastBody), Is.EqualTo(("17", $"18 03 a9 83 {number}")));
        Assert.That(bench.ReceiveGlobal(Restart, $"18 03 a9 83 {number} 79 01 80").State, Is.Zero);
        bench.Control.Restart(RestartScope.Channels, ChannelSet.Of(17), bench.Now);
        Assert.That(bench.LastBody, Is.EqualTo($"18 03 a9 83 {number} 79 01 80"));
    }

    [TestCase(Alerting)]
    [TestCase(Connect)]
    public void A_response_that_crosses_our_disconnect_does_not_stop_the_clearing(MessageType response)
    {
        var bench = States.At("U3");
        bench.Control.Clear(bench.Call, Because(16), bench.Now);
        bench.Receive(response).Receive(Release);
        Assert.That(
            (bench.Sent(), bench.Control.IdleChannelCount), Is.EqualTo(("DISCONNECT #16, STATUS #101 state 11, RELEASE COMPLETE", 30)));
    }

    [TestCase(InBand, "", "Disconnected #16 Remote in-band", 12)]
    [TestCase("", "RELEASE", "Disconnected #16 Remote", 19)]
    [TestCase("1e 02 82 81", "RELEASE", "Disconnected #16 Remote", 19)]
    public void Each_disconnect_is_judged_by_its_own_progress_indicator(string progress, string sent, string events, int state)
    {
        var bench = States.At("U3").Receive(Progress, InBand).Skip().Receive(Disconnect, $"{Normal} {progress}");
        Assert.That((bench.Sent(), bench.Events(), bench.State), Is.EqualTo((sent, events, state)));
    }

    [TestCase(AssumedInBand.None, "MoreDigitsRequested, Proceeding, Alerting")]
    [TestCase(AssumedInBand.SetupAcknowledge, "MoreDigitsRequested in-band, Proceeding, Alerting")]
    [TestCase(AssumedInBand.CallProceeding | AssumedInBand.Alerting, "MoreDigitsRequested, Proceeding in-band, Alerting in-band")]
    public void Audio_follows_the_progress_indicator_unless_a_message_is_overridden(AssumedInBand assumed, string events)
    {
        var bench = For(Side.User, SwitchType.EuroIsdn, profile => profile with { AssumedInBand = assumed });
        bench.Dial();
        Assert.That(bench.Receive(SetupAcknowledge, Channel1).Receive(CallProceeding).Receive(Alerting).Events(), Is.EqualTo(events));
    }

    [Test]
    public void A_stray_last_octet_costs_no_call_and_is_reported()
    {
        var bench = new Bench(Side.User).Offer($"{Speech} {Channel1} {Called} 7e");
        Assert.That((bench.Sent(), bench.Events()), Is.EqualTo(("", "Offered, ProtocolError #100")));
    }

    [TestCase(true, 1)]
    [TestCase(false, 0)]
    public void A_null_status_in_answer_to_setup_is_ignored_by_option(bool ignores, int state)
    {
        var bench = For(Side.User, SwitchType.EuroIsdn, profile => profile with { IgnoresNullStatusAfterSetup = ignores });
        bench.Dial();
        Assert.That(bench.Receive(Status, "08 03 82 e3 1c 14 01 00").State, Is.EqualTo(state));
    }
}
