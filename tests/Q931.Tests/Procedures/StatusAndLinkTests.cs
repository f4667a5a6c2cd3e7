using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Link reset and failure, status enquiry, STATUS (5.8.8 to 5.8.11) and the backup D channel (annex F).</summary>
public class StatusAndLinkTests
{
    private static readonly LinkId Backup = new(1, 0);

    [TestCase("U2 U25 N2 N25", "DISCONNECT #41")] // a)
    [TestCase("U11 U12 U19 N11 N12 N19 U1 N6", "")] // b), c)
    [TestCase("U3 U4 U6 U7 U8 U9 U10 N1 N3 N4 N7 N9 N10 U15b", "STATUS ENQUIRY")] // c), 5.8.10
    public void A_link_reset_clears_only_overlap_calls(string states, string sent)
    {
        foreach (string state in states.Split(' '))
        {
            var bench = States.At(state);
            int before = bench.State;
            bench.Control.HandleLinkEstablished(bench.Now);
            Assert.That((bench.Sent(), bench.State == before), Is.EqualTo((sent, !sent.StartsWith('D'))), state);
        }
    }

    [Test]
    public void A_link_failure_clears_every_call_that_is_not_active()
    {
        foreach (string state in "U1 U2 U3 U4 U6 U7 U8 U9 U11 U12 U19 U25 U15b U17b N1 N2 N3 N4 N6 N7 N9 N11 N12 N19 N25".Split(' '))
        {
            var bench = States.At(state);
            bench.Control.HandleLinkReleased(bench.Now);
            Assert.That(bench.Events(), Does.StartWith("Ended"), state);
            Assert.That((bench.Sent(), bench.Wait(400), bench.Control.GetChannelState(1)), Is.EqualTo(("", "", ChannelState.Idle)), state);
        }
    }

    [TestCase("U10")]
    [TestCase("N10")]
    public void T309_is_not_restarted_and_clears_with_cause_27(string state)
    {
        var bench = States.At(state);
        bench.Control.HandleLinkReleased(bench.Now);
        Assert.That((bench.Sent(), bench.Wait(20)), Is.EqualTo(("establish 0", "")));
        bench.Control.HandleLinkReleased(bench.Now);
        Assert.That((bench.Wait(9.9), bench.State), Is.EqualTo(("", 10)));
        Assert.That((bench.Wait(0.1), bench.Events(), bench.Control.IdleChannelCount), Is.EqualTo(("", "Ended #27 LinkFailure", 30)));
    }

    [TestCase("U10")]
    [TestCase("N10")]
    public void T322_repeats_the_enquiry_once_and_then_clears_with_cause_41(string state)
    {
        var bench = States.At(state);
        bench.Control.EnquireStatus(bench.Call, bench.Now);
        bench.Wait(1);
        bench.Control.EnquireStatus(bench.Call, bench.Now);
        Assert.That((bench.Sent(), bench.Wait(7)), Is.EqualTo(("STATUS ENQUIRY", "3: STATUS ENQUIRY, 7: DISCONNECT #41")));
    }

    [TestCase("U10", Status, "08 02 82 9e 14 01 0a", "")]
    [TestCase("N10", Status, "08 02 80 9e 14 01 0a", "")]
    [TestCase("U10", Status, "08 02 82 e1 14 01 0a", "")] // Cause 97: the state in it is acted on when T322 expires.
    [TestCase("U10", Status, "08 02 82 9f 14 01 0a", "4: STATUS ENQUIRY")]
    [TestCase("U10", Disconnect, $"{Normal} {InBand}", "")]
    [TestCase("N10", Release, Normal, "")]
    public void T322_stops_on_the_answer_or_a_clearing_message(string state, MessageType type, string elements, string timeline)
    {
        var bench = States.At(state);
        bench.Control.EnquireStatus(bench.Call, bench.Now);
        Assert.That(bench.Receive(type, elements).Wait(7), Is.EqualTo(timeline));
    }

    [TestCase("U0", 10, "RELEASE COMPLETE #101")] // a)
    [TestCase("N0", 19, "RELEASE COMPLETE #101")]
    [TestCase("U19", 10, "")] // b)
    [TestCase("U10", 10, "")]
    [TestCase("U10", 3, "DISCONNECT #101")]
    [TestCase("U10", 19, "DISCONNECT #101")]
    [TestCase("U4", 10, "DISCONNECT #101")] // CONNECT was lost.
    [TestCase("N10", 4, "")] // CONNECT is on its way.
    [TestCase("N3", 10, "DISCONNECT #101")]
    [TestCase("U1", 3, "")]
    public void Status_with_an_incompatible_state_clears_the_call(string state, int reported, string sent) =>
        Assert.That(States.At(state).Receive(Status, $"08 02 80 e3 14 01 {reported:x2}").Sent(), Is.EqualTo(sent));

    [Test]
    public void An_answer_that_lags_behind_what_was_sent_before_the_enquiry_shows_a_lost_message()
    {
        var bench = States.At("N10");
        bench.Control.EnquireStatus(bench.Call, bench.Now);
        Assert.That(bench.Skip().Receive(Status, "08 02 80 9e 14 01 04").Sent(), Is.EqualTo("DISCONNECT #101"));
    }

    [Test]
    public void Status_with_the_null_state_frees_everything_with_cause_41() =>
        Assert.That(States.At("N10").Receive(Status, "08 02 80 9e 14 01 00").Events(), Is.EqualTo("Status #30, Ended #41 ProtocolError"));

    [Test]
    public void An_active_call_survives_a_switchover([Values] Side side)
    {
        var bench = WithBackup(side);
        bench.Control.HandleLinkReleased(bench.Now);
        Assert.That((bench.Sent(), bench.Events()), Is.EqualTo(("hold down 0, establish 1", "DChannelSwitched")));
        bench.Control.HandleLinkEstablished(bench.Now, Backup);
        Assert.That(bench.Sent(), Is.EqualTo("STATUS ENQUIRY on backup"));
        bench.Receive(Status, "08 02 80 9e 14 01 0a", Backup);
        Assert.That((bench.Sent(), bench.Wait(100), bench.State, bench.Control.ActiveDChannel), Is.EqualTo(("let up 0", "", 10, 1)));

        bench.Control.HandleLinkEstablished(bench.Now);
        Assert.That(bench.Control.ActiveDChannel, Is.EqualTo(1), "The old channel comes back as the standby.");
    }

    [Test]
    public void T321_tries_both_D_channels_again([Values] Side side)
    {
        var bench = WithBackup(side);
        bench.Control.HandleLinkReleased(bench.Now);
        Assert.That(bench.Skip().Wait(31), Is.EqualTo("30: let up 0, 30: establish 1"));
    }

    [Test]
    public void The_far_ends_switchover_is_followed_and_the_old_channels_queue_dropped([Values] Side side)
    {
        var bench = WithBackup(side).Receive(StatusEnquiry, link: Backup);
        Assert.That(bench.Sent(), Is.EqualTo("hold down 0, let up 0, STATUS ENQUIRY on backup, STATUS #30 state 10 on backup"));
    }

    [Test]
    public void The_primary_is_chosen_when_both_come_up_together()
    {
        var bench = new Bench(Side.User, TwoSpans);
        bench.Control.HandleLinkReleased(bench.Now);
        bench.Control.HandleLinkEstablished(bench.Now, Backup);
        Assert.That(bench.Control.ActiveDChannel, Is.EqualTo(1));
        bench.Control.HandleLinkEstablished(bench.Now);
        Assert.That(bench.Control.ActiveDChannel, Is.Zero);
    }

    [Test]
    public void The_message_that_shows_a_switchover_reaches_its_own_call_and_no_other()
    {
        var bench = States.At("U2", TwoSpans);
        bench.Control.HandleLinkEstablished(bench.Now, Backup);
        byte[] setup = Hex.Parse($"08 02 00 21 05 {Speech} {Channel1} {Called}");
        bench.Control.HandleMessage(setup, bench.Now, Backup);

        List<(CallEventKind, int)> events = [];
        while (bench.Control.TryPollEvent(out var taken))
            events.Add((taken.Kind, taken.Message.Length));
        Assert.That(events,
            Is.EqualTo([(CallEventKind.DChannelSwitched, 0), (CallEventKind.Disconnected, 0), (CallEventKind.Offered, setup.Length)]));
    }

    [TestCase(1, 0)]
    [TestCase(0, 128)]
    [TestCase(0, 127)]
    public void Nothing_is_sent_on_a_link_that_the_interface_does_not_have(byte dChannel, byte tei)
    {
        var (bench, link) = (new Bench(Side.User), new LinkId(dChannel, tei));
        Assert.That(bench.Control.SendFacility(bench.Now, [], link), Is.EqualTo(RequestResult.LinkDown));
        Assert.That(bench.Control.Register([], bench.Now, out _, link: link), Is.Not.EqualTo(RequestResult.Accepted));
        Assert.That((bench.Sent(), bench.Control.CallCount), Is.EqualTo(("", 0)));
    }

    private static CallControlOptions TwoSpans(CallControlOptions options) =>
        options with { Interfaces = [ChannelSet.All(SpanType.E1), ChannelSet.All(SpanType.E1, 1)], BackupInterface = 1 };

    private static Bench WithBackup(Side side)
    {
        var bench = States.At(side == Side.User ? "U10" : "N10", TwoSpans);
        bench.Control.HandleLinkEstablished(bench.Now, Backup);
        return bench;
    }
}
