using IsdnStack.Core;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Suspend and resume (5.6), and the broadcast SETUP (5.2.5 to 5.2.9, 5.3.2 e).</summary>
public class BasicAccessTests
{
    private const string Identity = "10 02 34 32";

    private static readonly LinkId Phone = new(0, 64);
    private static readonly LinkId Fax = new(0, 65);
    private static readonly CallReference NewReference = new(9, Flag: false, Length: 1);

    [Test]
    public void A_suspended_call_keeps_its_channel_and_resumes_on_a_new_call_reference()
    {
        var bench = States.At("N10b").Receive(Suspend, Identity);
        Assert.That((bench.Events(), bench.Control.GetChannelState(1), bench.Wait(179)), Is.EqualTo(("Suspended", ChannelState.Busy, "")));
        bench.Skip().Receive(NewReference, Resume, Identity);
        Assert.That((bench.Sent(), bench.LastBody, bench.Events()), Is.EqualTo(("RESUME ACKNOWLEDGE", "18 01 89", "Resumed")));
        Assert.That((bench.Wait(400), bench.State), Is.EqualTo(("", 10)));
    }

    [Test]
    public void T307_clears_the_suspended_call_with_cause_102()
    {
        var bench = States.At("N10b").Receive(Suspend).Skip();
        Assert.That((bench.Wait(180), bench.Events(), bench.Control.IdleChannelCount), Is.EqualTo(("", "Ended #102 Timeout", 2)));
        Assert.That(bench.Receive(NewReference, Resume).Sent(), Is.EqualTo("RESUME REJECT #85"));
    }

    [TestCase(Identity, "", "RESUME REJECT #83")]
    [TestCase("10 00", "", "RESUME ACKNOWLEDGE")]
    [TestCase("10 09 31 32 33 34 35 36 37 38 39", "10 08 31 32 33 34 35 36 37 38", "RESUME ACKNOWLEDGE")]
    public void Resume_needs_the_same_identity_cut_to_eight_octets(string suspended, string resumed, string sent) =>
        Assert.That(States.At("N10b").Receive(Suspend, suspended).Skip().Receive(NewReference, Resume, resumed).Sent(), Is.EqualTo(sent));

    [Test]
    public void An_identity_in_use_is_rejected_with_cause_84()
    {
        var bench = States.At("N10b").Receive(Suspend, Identity).Offer(Speech, reference: 2);
        bench.Control.Answer(bench.Call, bench.Now);
        Assert.That((bench.Skip().Receive(Suspend, Identity).Sent(), bench.State), Is.EqualTo(("SUSPEND REJECT #84", 10)));
    }

    [Test]
    public void T319_returns_to_the_active_state()
    {
        var bench = States.At("U15b");
        Assert.That((bench.Wait(3.9), bench.State, bench.Wait(0.1), bench.State, bench.Events()),
            Is.EqualTo(("", 15, "", 10, "SuspendRejected #102")));
    }

    [Test]
    public void Primary_rate_has_no_suspension()
    {
        var bench = States.At("U10");
        Assert.That(new[] { bench.Control.Suspend(bench.Call, [], bench.Now), bench.Control.Resume([], bench.Now, out _) },
            Is.All.EqualTo(RequestResult.NotSupported));
    }

    [Test]
    public void The_first_terminal_to_connect_wins_and_the_others_get_cause_26()
    {
        var bench = Broadcasting().Receive(CallProceeding, link: Phone).Receive(Alerting, link: Fax).Receive(Alerting, link: Phone).Receive(
            Connect, link: Phone);
        Assert.That((bench.Sent(), bench.Events()),
            Is.EqualTo(("CONNECT ACKNOWLEDGE to 64, RELEASE #26 to 65", "Proceeding, Alerting, Connected")));
        bench.Receive(ReleaseComplete, link: Fax).Receive(Connect, link: new LinkId(0, 66));
        Assert.That((bench.Sent(), bench.Events(), bench.State), Is.EqualTo(("RELEASE #26 to 66", "", 10)));
    }

    [Test]
    public void Without_a_response_the_call_reference_stays_in_N22_until_T312()
    {
        var bench = Broadcasting();
        Assert.That((bench.Wait(9.9), bench.Events()), Is.EqualTo(("4: SETUP to 127", "Disconnected #18 Timeout, Ended #18 Timeout")));
        bench.Receive(StatusEnquiry, link: Phone).Receive(Alerting, link: Phone).Receive(ReleaseComplete, link: Phone);
        Assert.That(bench.Sent(), Is.EqualTo("STATUS #30 state 22 to 64, RELEASE #102 to 64"));
        bench.Wait(0.1);
        Assert.That((bench.Receive(Alerting, link: Fax).Sent(), bench.Control.CallCount), Is.EqualTo(("RELEASE COMPLETE #81 to 65", 0)));
    }

    [TestCase("d8", "95", "#21")]
    [TestCase("95", "91", "#17")]
    [TestCase("91", "95", "#17")]
    [TestCase("9f", "d8", "#31")]
    public void Refusals_are_kept_until_T303_and_ranked(string first, string second, string cause) // 5.2.5.3
    {
        var bench = Broadcasting().Receive(ReleaseComplete, $"08 02 80 {first}", Phone).Receive(ReleaseComplete, $"08 02 80 {second}", Fax);
        Assert.That((bench.Events(), bench.Wait(4), bench.Events()), Is.EqualTo(("", "", $"Ended {cause} Remote")));
    }

    [Test]
    public void A_terminal_that_leaves_before_T312_does_not_end_the_call_yet() // 5.2.5.3 case 1
    {
        var bench = Broadcasting().Receive(Alerting, link: Phone).Receive(Disconnect, "08 02 80 95", Phone).Receive(
            ReleaseComplete, link: Phone);
        Assert.That((bench.Sent(), bench.Wait(5.9), bench.Events()), Is.EqualTo(("RELEASE to 64", "", "Alerting")));
        Assert.That((bench.Wait(0.1), bench.Events()), Is.EqualTo(("", "Ended #21 Remote")));
    }

    [Test]
    public void After_T312_the_last_terminal_to_leave_ends_the_call() // 5.2.5.3 case 2
    {
        var bench = Broadcasting().Receive(Alerting, link: Phone).Receive(Alerting, link: Fax);
        bench.Wait(7);
        Assert.That(bench.Skip().Receive(Disconnect, "08 02 80 95", Phone).Events(), Is.Empty);
        Assert.That(bench.Receive(Disconnect, "08 02 80 91", Fax).Events(), Is.EqualTo("Ended #21 Remote"));
    }

    [Test]
    public void The_callers_clearing_releases_every_terminal_with_its_cause() // 5.3.2 e)
    {
        var bench = Broadcasting().Receive(Alerting, link: Phone);
        bench.Control.Clear(bench.Call, Because(16), bench.Now);
        Assert.That(bench.Receive(Connect, link: Fax).Sent(), Is.EqualTo("RELEASE #16 to 64, RELEASE #16 to 65"));
    }

    [Test]
    public void Overlap_digits_go_to_each_terminal_that_asked() // 5.2.4
    {
        var bench = Broadcasting().Receive(SetupAcknowledge, link: Phone).Receive(SetupAcknowledge, link: Fax);
        bench.Control.SendInformation(bench.Call, bench.Now, [0x70, 0x02, 0x80, 0x34]);
        Assert.That(bench.Sent(), Is.EqualTo("INFORMATION to 64, INFORMATION to 65"));
        Assert.That(bench.Receive(Alerting, link: Phone).Wait(20), Is.EqualTo("20: RELEASE #102 to 65"));
    }

    [TestCase("123", "Offered")]
    [TestCase("23", "Offered")]
    [TestCase("124", "")]
    public void A_terminal_ignores_a_broadcast_for_another_number(string own, string events) // B.3.1
    {
        var bench = new Bench(
            Side.User, options => options with { Access = AccessType.BasicMultipoint, Admission = new() { OwnNumbers = [own] } });
        bench.Offer($"{Speech} 18 01 89 {Called}", link: LinkId.Broadcast);
        Assert.That((bench.Events(), bench.Sent()), Is.EqualTo((events, "")));
    }

    [TestCase(CallProceeding, 10, "#18")] // 5.2.5.4 1)
    [TestCase(Alerting, 180, "#19")] // 5.2.5.4 i)
    public void T310_and_T301_run_from_the_first_response_and_release_every_terminal(MessageType response, int seconds, string cause)
    {
        var bench = Broadcasting().Receive(response, link: Phone);
        bench.Wait(1);
        Assert.That((bench.Receive(response, link: Fax).Skip().Wait(seconds - 1), bench.Events()), Is.EqualTo((
            $"{seconds - 1}: RELEASE #102 to 64, {seconds - 1}: RELEASE #102 to 65",
            $"Disconnected {cause} Timeout, Ended {cause} Timeout")));
    }

    [TestCase(Q931Timer.T303)]
    [TestCase(Q931Timer.T312)]
    public void A_broadcast_can_be_answered_with_either_of_its_timers_turned_off(Q931Timer timer)
    {
        var timers = Q931Timers.Standard.With(timer, Timeout.InfiniteTimeSpan);
        var profile = SwitchProfile.For(SwitchType.EuroIsdn) with { Timers = timers };
        var bench = new Bench(Side.Network, options => options with { Access = AccessType.BasicMultipoint, Profile = profile });
        bench.Dial();
        bench.Skip().Wait(3);
        Assert.That(bench.Receive(Connect, link: Phone).Sent(), Is.EqualTo("CONNECT ACKNOWLEDGE to 64"));
    }

    [TestCase(127, "Offered")] // 5.2.3.2
    [TestCase(0, "Offered in-band")] // 5.2.6, 5.2.8
    public void A_terminal_is_not_told_to_listen_to_a_broadcast_call(byte tei, string events)
    {
        var bench = new Bench(Side.User, options => options with { Access = AccessType.BasicMultipoint });
        Assert.That(bench.Offer($"{Speech} 18 01 89 1e 02 82 81", link: new LinkId(0, tei)).Events(), Is.EqualTo(events));
    }

    private static Bench Broadcasting()
    {
        var bench = new Bench(Side.Network, options => options with { Access = AccessType.BasicMultipoint });
        bench.Control.HandleLinkEstablished(bench.Now, Phone);
        bench.Control.HandleLinkEstablished(bench.Now, Fax);
        bench.Dial();
        Assert.That((bench.Sent(), bench.LastBody), Is.EqualTo(("SETUP to 127", $"a1 {Speech} 18 01 89 {Called}")));
        return bench;
    }
}
