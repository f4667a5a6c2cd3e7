using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Call establishment, overlap and progress (5.1, 5.2, 5.4, 5.9, annexes D, G and K).</summary>
public class SetupTests
{
    [Test]
    public void Setup_holds_its_elements_in_order_with_the_channel_and_sending_complete()
    {
        var bench = new Bench(Side.User);
        bench.Dial();
        Assert.That(Hex.Format(bench.Messages[0]), Is.EqualTo($"08 02 00 01 05 a1 {Speech} 18 03 a1 83 81 {Called}"));
    }

    // 4.3: the whole value and the flag identify a call, however alike the low bits are.
    [Test]
    public void Calls_whose_references_differ_only_in_high_bits_stay_apart([Values(0, 1, 2, 3)] int cleared)
    {
        int[] references = [0x0001, 0x0101, 0x4001, 0x7F01];
        var bench = new Bench(Side.Network);
        bench.Dial();
        foreach (int reference in references)
            bench.Offer($"{Speech} {Called}", reference);

        bench.Receive(new CallReference(references[cleared], Flag: false), ReleaseComplete, Normal).Skip();
        foreach (int reference in references)
            bench.Receive(new CallReference(reference, Flag: false), StatusEnquiry);
        bench.Receive(new CallReference(1, Flag: true), StatusEnquiry);

        var states = references.Select((_, index) => index == cleared ? 0 : 1).Append(6);
        Assert.That(bench.Sent(), Is.EqualTo(string.Join(", ", states.Select(state => $"STATUS #30 state {state}"))));
    }

    [Test]
    public void The_network_sends_call_proceeding_before_it_alerts_or_answers()
    {
        var bench = States.At("N1");
        bench.Control.Answer(bench.Call, bench.Now);
        Assert.That((bench.Sent(), bench.Events(), bench.State), Is.EqualTo(("CALL PROCEEDING, CONNECT", "Connected", 10)));
    }

    [TestCase("U1")]
    [TestCase("U10")]
    [TestCase("U19")]
    [TestCase("N10")]
    [TestCase("N7")]
    public void A_request_that_is_wrong_for_the_state_fails_and_sends_nothing(string state)
    {
        var bench = States.At(state);
        var (control, call, now) = (bench.Control, bench.Call, bench.Now);
        RequestResult[] results =
        [
            control.RequestMoreDigits(call, now), control.Proceed(call, now), control.Alert(call, now),
            control.Progress(call, now, Hex.Parse(InBand)), control.Answer(call, now), control.Retrieve(call, now),
            control.Ignore(call, now),
        ];
        Assert.That(results, Is.All.EqualTo(RequestResult.WrongState));
        Assert.That(bench.Sent(), Is.Empty);
    }

    [Test]
    public void A_late_request_does_not_reach_the_call_that_came_after()
    {
        var bench = States.At("N1");
        var first = bench.Call;
        bench.Receive(ReleaseComplete, Normal).Offer();
        Assert.That(bench.Control.Answer(first, bench.Now), Is.EqualTo(RequestResult.UnknownCall));
        Assert.That((bench.Sent(), bench.State), Is.EqualTo(("", 1)));
    }

    [Test]
    public void Dialling_says_why_it_cannot()
    {
        var bench = new Bench(Side.User, options => options with { Interfaces = [ChannelSet.Of(3)] });
        Assert.That(bench.Dial(Called), Is.EqualTo(RequestResult.InvalidElements));
        Assert.That(bench.Dial($"{Speech} 7e ff {new string('4', 510)}"), Is.EqualTo(RequestResult.MessageTooLong));
        Assert.That(bench.Dial(options: new() { Channels = ChannelSet.Of(4) }), Is.EqualTo(RequestResult.NoSuchChannel));
        bench.IsCongested = true;
        Assert.That(bench.Dial(), Is.EqualTo(RequestResult.Congested));
        Assert.That((bench.Sent(), bench.Control.CallCount), Is.EqualTo(("", 0)));

        bench.IsCongested = false;
        bench.Dial();
        Assert.That(bench.Dial(), Is.EqualTo(RequestResult.NoChannelAvailable));
        Assert.That(bench.Dial(options: new() { Channels = ChannelSet.Of(3) }), Is.EqualTo(RequestResult.ChannelUnavailable));
        bench.Control.HandleLinkReleased(bench.Now);
        Assert.That(bench.Dial(), Is.EqualTo(RequestResult.LinkDown));
    }

    [Test]
    public void Calls_beyond_the_limit_are_refused_with_cause_42()
    {
        var bench = new Bench(Side.Network, options => options with { MaxCalls = 2 });
        for (int reference = 1; reference <= 3; reference++)
            bench.Offer("04 02 a8 80 18 01 ac", reference);
        Assert.That((bench.Sent(), bench.Events()), Is.EqualTo(("RELEASE COMPLETE #42", "Offered, Offered, Refused #42")));
    }

    [Test]
    public void Call_references_go_round_and_skip_those_in_use()
    {
        var bench = new Bench(Side.User, options => options with { Access = AccessType.BasicPointToPoint });
        bench.Dial();
        List<int> references = [];
        for (int count = 0; count < 127; count++)
        {
            bench.Dial();
            references.Add(bench.Reference.Value);
            bench.Receive(ReleaseComplete, Normal);
        }

        Assert.That(references, Is.EqualTo(Enumerable.Range(2, 126).Append(2)));
    }

    [Test]
    public void A_one_octet_call_reference_is_answered_with_one_octet()
    {
        var bench = new Bench(Side.Network).ReceiveRaw($"08 01 05 05 {Speech}");
        bench.Control.Proceed(bench.Call, bench.Now);
        Assert.That(Hex.Format(bench.Messages[0]), Is.EqualTo($"08 01 85 02 {Channel1}"));
    }

    [TestCase("U2", 30)]
    [TestCase("N25", 20)]
    public void Each_digit_sent_restarts_T304(string state, int seconds)
    {
        var bench = States.At(state);
        bench.Wait(seconds - 1);
        bench.Control.SendInformation(bench.Call, bench.Now, Hex.Parse("70 02 80 34"));
        Assert.That((bench.Sent(), bench.Wait(seconds)), Is.EqualTo(("INFORMATION", $"{seconds}: DISCONNECT #102")));
    }

    [TestCase("N2", "a1")]
    [TestCase("U25", "a1 70 02 80 34")]
    [TestCase("N2", "70 03 80 34 23")]
    [TestCase("N2", "2c 01 23")]
    public void A_sending_complete_indication_brings_call_proceeding_without_waiting_for_the_application(string state, string elements)
    {
        var bench = States.At(state).Receive(Information, elements);
        Assert.That((bench.Sent(), bench.Events(), bench.Wait(60)),
            Is.EqualTo(("CALL PROCEEDING", "Information complete, NumberComplete complete", "")));
    }

    [TestCase(Side.User)]
    [TestCase(Side.Network)]
    public void T302_clears_with_cause_28_if_the_number_is_surely_incomplete(Side side)
    {
        var bench = new Bench(side, options => options with { MinimumDigits = 4 }).Offer();
        bench.Control.RequestMoreDigits(bench.Call, bench.Now);
        Assert.That(bench.Skip().Wait(15), Is.EqualTo("15: DISCONNECT #28"));
    }

    [Test]
    public void More_digits_cannot_be_asked_for_after_sending_complete()
    {
        var bench = new Bench(Side.User).Offer($"a1 {Speech} {Channel1} {Called}");
        Assert.That(bench.Events(), Is.EqualTo("Offered complete"));
        Assert.That(bench.Control.RequestMoreDigits(bench.Call, bench.Now), Is.EqualTo(RequestResult.WrongState));
    }

    [TestCase("N6", 8, "#18")] // 5.2.5.4
    [TestCase("N9", 10, "#18")]
    [TestCase("N7", 180, "#19")]
    [TestCase("N25", 20, "#28")] // 5.2.4
    [TestCase("U3", 40, "#102")]
    public void An_expiry_gives_the_other_party_its_own_cause(string state, int seconds, string cause)
    {
        var bench = States.At(state);
        bench.Wait(seconds);
        Assert.That(bench.Events(), Is.EqualTo($"Disconnected {cause} Timeout"));
    }

    [Test]
    public void Cause_102_names_the_timer()
    {
        var bench = States.At("N9");
        bench.Wait(10);
        Assert.That(bench.LastBody, Is.EqualTo("08 05 82 e6 33 31 30"));
    }

    [Test]
    public void A_timer_can_be_changed_or_turned_off()
    {
        var timers = Q931Timers.Standard.With(Q931Timer.T310, TimeSpan.FromSeconds(7)).With(Q931Timer.T301, Timeout.InfiniteTimeSpan);
        Assert.That(States.At("U3", With).Wait(7), Is.EqualTo("7: DISCONNECT #102"));
        Assert.That(States.At("U4", With).Wait(1000), Is.Empty);

        CallControlOptions With(CallControlOptions options) => options with { Profile = options.Profile with { Timers = timers } };
    }

    [TestCase("81", "Proceeding in-band", "")] // 5.1.6
    [TestCase("82", "Proceeding", "")]
    [TestCase("84", "Proceeding", "40: DISCONNECT #102")]
    [TestCase("88", "Proceeding in-band", "40: DISCONNECT #102")]
    public void The_user_starts_no_T310_after_progress_1_or_2(string description, string events, string timeline)
    {
        var bench = States.At("U1").Receive(CallProceeding, $"{Channel1} 1e 02 82 {description}");
        Assert.That((bench.Events(), bench.Wait(45)), Is.EqualTo((events, timeline)));
    }

    [Test]
    public void The_network_runs_T310_whatever_the_progress() =>
        Assert.That(States.At("N6").Receive(CallProceeding, "1e 02 81 81").Wait(10), Is.EqualTo("10: DISCONNECT #102"));

    [Test]
    public void Progress_5_stops_no_timer() =>
        Assert.That(States.At("U3").Receive(Progress, "1e 02 82 85").Wait(40), Is.EqualTo("40: DISCONNECT #102"));

    [Test]
    public void The_second_of_two_progress_indicators_counts_too() =>
        Assert.That(States.At("U3").Receive(Alerting, $"1e 02 82 82 {InBand}").Events(), Is.EqualTo("Alerting in-band"));

    [TestCase(EarlyConnection.OnProgressIndicator, "Proceeding, Alerting in-band")]
    [TestCase(EarlyConnection.OnChannelAgreed, "Proceeding in-band, Alerting in-band")]
    [TestCase(EarlyConnection.Never, "Proceeding, Alerting")]
    public void The_network_connects_early_as_annex_K_lets_it_choose(EarlyConnection choice, string events) => Assert.That(
        States.At("N6", options => options with { EarlyConnection = choice }).Receive(CallProceeding).Receive(Alerting, InBand).Events(),
        Is.EqualTo(events));

    [Test]
    public void Notify_passes_in_both_directions_without_a_change_of_state()
    {
        var bench = States.At("U10").Receive(Notify, "27 01 80");
        Assert.That(bench.Control.Notify(bench.Call, bench.Now, default), Is.EqualTo(RequestResult.InvalidElements));
        bench.Control.Notify(bench.Call, bench.Now, Hex.Parse("27 01 81"));
        Assert.That((bench.Events(), bench.Sent(), bench.LastBody, bench.State), Is.EqualTo(("Notify", "NOTIFY", "27 01 81", 10)));
    }

    [Test]
    public void A_symmetric_network_side_runs_the_users_procedures()
    {
        var bench = For(Side.Network, SwitchType.Qsig, profile => profile with { AwaitsConnectAcknowledge = true }).Offer();
        Assert.That(bench.State, Is.EqualTo(6));
        bench.Control.Answer(bench.Call, bench.Now);
        Assert.That((bench.Sent(), bench.LastBody, bench.State, bench.Wait(4)), Is.EqualTo(("CONNECT", Channel1, 8, "4: DISCONNECT #102")));
    }

    [Test]
    public void Qsig_is_active_on_sending_connect_and_takes_the_acknowledgement_quietly()
    {
        var bench = For(Side.User, SwitchType.Qsig).Offer();
        bench.Control.Answer(bench.Call, bench.Now);
        Assert.That((bench.State, bench.Skip().Receive(ConnectAcknowledge).Sent(), bench.Wait(60)), Is.EqualTo((10, "", "")));
    }

    [TestCase(SwitchType.Qsig, "", "Information")] // libpri, too, takes it on QSIG alone.
    [TestCase(SwitchType.EuroIsdn, "STATUS #101 state 10", "ProtocolError #101")] // 5.8.4
    public void Only_qsig_takes_progress_on_an_active_call(SwitchType type, string sent, string events)
    {
        var bench = For(Side.User, type);
        bench.Dial();
        bench.Receive(Connect, Channel1).Skip().Receive(Progress, InBand);
        Assert.That((bench.Sent(), bench.Events(), bench.State), Is.EqualTo((sent, events, 10)));
    }

    [Test]
    public void A_symmetric_end_tells_the_other_party_of_T303_as_a_network_does() // D.2, 5.2.5.4, table 9-2
    {
        var bench = For(Side.User, SwitchType.Qsig);
        bench.Dial();
        Assert.That((bench.Wait(8), bench.Events()), Is.EqualTo(("4: SETUP, 8: RELEASE COMPLETE #102", "Ended #18 Timeout")));
    }
}
