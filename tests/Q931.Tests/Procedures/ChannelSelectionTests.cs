using IsdnStack.Core;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Channel negotiation, glare, multirate and non-associated signalling (5.1.2, 5.2.3, 5.7, 8, annexes D and F).</summary>
public class ChannelSelectionTests
{
    private const string Preferred1 = "18 03 a1 83 81";
    private const string TwoChannels = "04 03 88 98 82";

    [Test]
    public void A_request_is_granted_or_refused_as_its_form_says([Values] Side side)
    {
        using (Assert.EnterMultipleScope())
        {
            Assert.That(ReplyTo("18 03 a9 83 85"), Is.EqualTo("18 03 a9 83 85"), "exclusive, free");
            Assert.That(ReplyTo("18 03 a1 83 85"), Is.EqualTo("18 03 a9 83 85"), "preferred, free");
            Assert.That(ReplyTo(Preferred1), Is.EqualTo("18 03 a9 83 82"), "preferred, busy");
            Assert.That(ReplyTo("18 01 a3"), Is.EqualTo("18 03 a9 83 82"), "any");
            Assert.That(ReplyTo("18 03 a1 83 90"), Is.EqualTo("18 03 a9 83 82"), "preferred, the D channel's timeslot");
            Assert.That(ReplyTo(Channel1), Is.EqualTo("RELEASE COMPLETE #44"), "exclusive, busy");
            Assert.That(ReplyTo("18 03 a9 83 90"), Is.EqualTo("RELEASE COMPLETE #82"), "exclusive, the D channel's timeslot");
            Assert.That(ReplyTo("18 03 a9 83 e3"), Is.EqualTo("RELEASE COMPLETE #82"), "exclusive, channel 99");
            Assert.That(ReplyTo("18 04 e9 87 83 85"), Is.EqualTo("RELEASE COMPLETE #82"), "exclusive, another interface");
            Assert.That(ReplyTo("18 01 a0"), Is.EqualTo("RELEASE COMPLETE #34"), "no channel");
        }

        string ReplyTo(string channel)
        {
            var bench = new Bench(side).Offer().Offer($"{Speech} {channel}", reference: 2);
            return bench.Sent() is not "" and var refusal ? refusal : Proceeded(bench);
        }
    }

    [Test]
    public void A_fractional_span_refuses_what_it_does_not_have([Values] Side side)
    {
        var bench = new Bench(side, options => options with { Interfaces = [ChannelSet.Parse("1")] }).Offer();
        bench.Offer($"{Speech} 18 03 a9 83 82", 2).Offer($"{Speech} {Preferred1}", 3).Offer($"{Speech} 18 01 a3", 4);
        Assert.That(bench.Sent(), Is.EqualTo("RELEASE COMPLETE #82, RELEASE COMPLETE #34, RELEASE COMPLETE #34"));
    }

    [TestCase(SpanType.E1, HuntOrder.Ascending, "1-15,17-31")]
    [TestCase(SpanType.T1, HuntOrder.Ascending, "1-23")]
    [TestCase(SpanType.E1, HuntOrder.Descending, "1-15,17-31")]
    public void Hunting_takes_every_channel_once_in_order(SpanType span, HuntOrder order, string channels)
    {
        var bench = new Bench(Side.User, options => options with { Span = span, HuntOrder = order });
        List<int> taken = [];
        while (bench.Dial() == RequestResult.Accepted)
            taken.Add(bench.Control.GetCall(bench.Call)!.Value.Channels.First);
        var expected = ChannelSet.Parse(channels).Numbers;
        Assert.That(taken, Is.EqualTo(order == HuntOrder.Ascending ? expected : expected.Reverse()));
    }

    [Test]
    public void Round_robin_moves_on_although_the_last_channel_is_free_again()
    {
        var bench = new Bench(
            Side.User, options => options with { HuntOrder = HuntOrder.RoundRobin, Interfaces = [ChannelSet.Parse("2,30-31")] });
        List<string> taken = [];
        for (; taken.Count < 4; bench.Receive(ReleaseComplete, Normal))
        {
            bench.Dial();
            taken.Add(bench.Channels);
        }

        Assert.That(taken, Is.EqualTo(["2", "30", "31", "2"]));
    }

    [TestCase(Side.User, ChannelPreference.Preferred, "18 03 a9 83 8f", "", "15")]
    [TestCase(Side.User, ChannelPreference.Any, "18 03 a9 83 8f", "", "15")]
    [TestCase(Side.User, ChannelPreference.Exclusive, "18 03 a9 83 8f", "RELEASE #6", "1")]
    [TestCase(Side.User, ChannelPreference.Preferred, "18 03 a9 83 90", "RELEASE #6", "1")]
    [TestCase(Side.User, ChannelPreference.Exclusive, "", "STATUS #96 state 1", "1")]
    [TestCase(Side.User, ChannelPreference.Exclusive, "18 01 aa", "STATUS #100 state 1", "1")]
    [TestCase(Side.Network, ChannelPreference.Exclusive, "", "", "1")]
    [TestCase(Side.Network, ChannelPreference.Exclusive, "18 03 a9 83 82", "RELEASE #6", "1")]
    [TestCase(Side.Network, ChannelPreference.Preferred, "18 03 a9 83 82", "", "2")]
    [TestCase(Side.Network, ChannelPreference.Any, "", "STATUS #96 state 6", "none")]
    public void The_first_response_settles_the_channel(
        Side side, ChannelPreference preference, string response, string sent, string channels)
    {
        var bench = new Bench(side);
        bench.Dial(options: new() { Preference = preference });
        bench.Skip().Receive(CallProceeding, response);
        Assert.That((bench.Sent(), bench.Channels), Is.EqualTo((sent, channels)));
        Assert.That(bench.Control.IdleChannelCount, Is.EqualTo(channels == "none" ? 30 : 29));
    }

    [Test]
    public void A_response_that_names_another_calls_channel_is_refused()
    {
        var bench = States.At("U10");
        bench.Dial();
        Assert.That(bench.Skip().Receive(CallProceeding, Channel1).Sent(), Is.EqualTo("RELEASE #6"));
    }

    [Test]
    public void In_glare_the_user_gives_way_and_its_call_takes_the_channel_that_the_network_names()
    {
        var bench = States.At("U1");
        var outgoing = bench.Call;
        Assert.That((bench.Offer().Events(), bench.Channels), Is.EqualTo(("Offered", "1")));
        bench.Follow(outgoing);
        Assert.That((bench.Receive(CallProceeding, "18 03 a9 83 82").Events(), bench.Channels), Is.EqualTo(("Proceeding", "2")));
    }

    [TestCase(Channel1, "RELEASE COMPLETE #44")]
    [TestCase(Preferred1, "18 03 a9 83 82")]
    public void In_glare_the_network_keeps_its_channel(string request, string reply)
    {
        var bench = States.At("N6").Offer($"{Speech} {request}");
        Assert.That(bench.Sent() is not "" and var refusal ? refusal : Proceeded(bench), Is.EqualTo(reply));
    }

    // D.3
    [TestCase(Side.Network, ChannelPreference.Preferred, Preferred1, "18 03 a9 83 82")]
    [TestCase(Side.Network, ChannelPreference.Exclusive, Channel1, "RELEASE COMPLETE #34")]
    [TestCase(Side.Network, ChannelPreference.Preferred, Channel1, Channel1)]
    [TestCase(Side.Network, ChannelPreference.Exclusive, Preferred1, "18 03 a9 83 82")]
    [TestCase(Side.User, ChannelPreference.Preferred, Preferred1, Channel1)]
    [TestCase(Side.User, ChannelPreference.Exclusive, Channel1, Channel1)]
    [TestCase(Side.User, ChannelPreference.Preferred, Channel1, Channel1)]
    [TestCase(Side.User, ChannelPreference.Exclusive, Preferred1, "18 03 a9 83 82")]
    public void In_symmetric_glare_exclusive_beats_preferred(Side side, ChannelPreference ours, string theirs, string reply)
    {
        var bench = For(side, SwitchType.Qsig);
        bench.Dial(options: new() { Preference = ours });
        bench.Skip().Offer($"{Speech} {theirs}");
        Assert.That(bench.Sent() is not "" and var refusal ? refusal : Proceeded(bench), Is.EqualTo(reply));
    }

    [Test]
    public void A_request_for_an_active_calls_channel_has_that_call_audited() =>
        Assert.That(States.At("U10").Offer().Sent(), Is.EqualTo("STATUS ENQUIRY, RELEASE COMPLETE #44"));

    [Test]
    public void Multirate_takes_adjacent_channels_across_timeslot_16_as_a_slot_map()
    {
        var bench = new Bench(Side.Network, options => options with { Interfaces = [ChannelSet.Parse("13,15,17")] });
        bench.Dial(TwoChannels);
        Assert.That((bench.Channels, bench.LastBody), Is.EqualTo(("15,17", $"a1 {TwoChannels} 18 06 a9 93 00 02 80 00")));
    }

    [TestCase(false, RequestResult.Accepted)]
    [TestCase(true, RequestResult.NoChannelAvailable)]
    public void Multirate_takes_scattered_channels_unless_the_profile_forbids_it(bool requiresContiguous, RequestResult result)
    {
        var bench = new Bench(Side.User, options => options with
        {
            Interfaces = [ChannelSet.Parse("1,3")],
            Profile = options.Profile with { RequiresContiguousChannels = requiresContiguous },
        });
        Assert.That(bench.Dial(TwoChannels), Is.EqualTo(result));
    }

    [TestCase(SpanType.E1, $"{TwoChannels} 18 04 a9 83 03 85", "3,5")]
    [TestCase(SpanType.T1, $"{TwoChannels} 18 05 a9 93 40 00 01", "1,23")]
    [TestCase(SpanType.T1, "04 02 88 93 18 03 a9 86 82", "7,8,9,10,11,12")] // H0
    [TestCase(SpanType.E1, "04 02 88 93 18 03 a9 86 82", "4,5,6,20,21,22")]
    [TestCase(SpanType.E1, "04 02 88 95 18 03 a9 88 81", "1-15,17-25")] // H11
    [TestCase(SpanType.E1, "04 02 88 97 18 03 a9 89 81", "1-15,17-31")] // H12
    [TestCase(SpanType.E1, "04 03 88 98 9e 18 01 a9", "1-15,17-31")] // The whole interface
    public void Wide_calls_hold_all_their_channels_and_free_them_together(SpanType span, string elements, string channels)
    {
        var bench = new Bench(Side.Network, options => options with { Span = span }).Offer(elements);
        Assert.That(bench.Channels, Is.EqualTo(ChannelSet.Parse(channels).ToString()));
        Assert.That(bench.Receive(ReleaseComplete, Normal).Control.IdleChannelCount, Is.EqualTo(ChannelSet.All(span).Count));
    }

    [Test]
    public void Channels_that_do_not_add_up_to_the_rate_are_invalid_content() =>
        Assert.That(new Bench(Side.Network).Offer($"{TwoChannels} {Channel1}").Sent(), Is.EqualTo("RELEASE COMPLETE #100"));

    [Test]
    public void One_D_channel_serves_twenty_interfaces_and_names_each()
    {
        ChannelSet[] interfaces = [ChannelSet.All(SpanType.T1), .. Enumerable.Range(1, 19).Select(id => ChannelSet.Parse("1-24", id))];
        var bench = new Bench(Side.Network, options => options with { Span = SpanType.T1, Interfaces = interfaces });
        int calls = 0;
        while (bench.Dial(Speech) == RequestResult.Accepted)
            calls++;
        Assert.That((calls, bench.LastBody), Is.EqualTo((479, $"a1 {Speech} 18 04 e9 93 83 98")));
    }

    [Test]
    public void Logical_numbering_leaves_alone_an_interface_that_uses_timeslot_16()
    {
        var bench = new Bench(Side.User, options => options with
        {
            Profile = options.Profile with { ChannelNumbering = ChannelNumbering.Logical },
            Interfaces = [ChannelSet.All(SpanType.E1), ChannelSet.Parse("1-31", 1)],
        });
        bench.Dial(Speech, new() { Channels = ChannelSet.Of(16, 1) });
        Assert.That(bench.LastBody, Does.EndWith("18 04 e9 81 83 90"));
    }

    [Test]
    public void An_interface_in_alarm_takes_no_new_call_and_keeps_its_own()
    {
        var bench = States.At("U10", options => options with { Interfaces = [ChannelSet.All(SpanType.E1), ChannelSet.Parse("1-31", 4)] });
        bench.Control.SetInterfaceAlarm(0, isInAlarm: true);
        Assert.That((bench.State, bench.Control.GetChannelState(2)), Is.EqualTo((10, ChannelState.Alarm)));
        bench.Dial();
        Assert.That(bench.Channels, Is.EqualTo("4/1"));
    }

    [TestCase("16", "Channel 16 is not a B channel here")]
    [TestCase("0-3", "\"0-3\" is not a channel or a range")]
    [TestCase("5-2", "\"5-2\" is not a channel or a range")]
    public void A_wrong_channel_list_says_what_is_wrong(string channels, string problem) => Assert.That(
        () => new Bench(Side.User, options => options with { Interfaces = [ChannelSet.Parse(channels)] }),
        Throws.Exception.With.Message.Contains(problem));

    [Test]
    public void A_symmetric_setup_always_names_a_channel() // D.1.1 a)
    {
        var bench = For(Side.User, SwitchType.Qsig);
        bench.Dial(Speech, new() { Preference = ChannelPreference.Any });
        Assert.That(bench.LastBody, Does.EndWith(Preferred1));
    }

    [Test]
    public void A_call_offered_without_a_channel_may_ring_without_one() // 5.2.3.1 b), case 4)
    {
        var bench = new Bench(Side.Network);
        bench.Dial(options: new() { Preference = ChannelPreference.NoChannel });
        Assert.That((bench.Skip().Receive(Alerting, "18 01 a0").Sent(), bench.State), Is.EqualTo(("", 7)));
        Assert.That((bench.Receive(Connect).Sent(), bench.LastBody), Is.EqualTo(("CONNECT ACKNOWLEDGE", Channel1)));
    }

    private static string Proceeded(Bench bench)
    {
        bench.Control.Proceed(bench.Call, bench.Now);
        return bench.LastBody;
    }
}
