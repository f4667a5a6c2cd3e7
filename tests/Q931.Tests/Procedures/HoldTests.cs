using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Hold and retrieve (Q.932).</summary>
public class HoldTests
{
    [Test]
    public void A_held_call_gives_up_its_channel_and_takes_the_one_named_on_retrieval()
    {
        var bench = Holding().Receive(HoldAcknowledge);
        Assert.That((bench.Events(), bench.Control.IdleChannelCount), Is.EqualTo(("Held", 30)));
        bench.Control.Retrieve(bench.Call, bench.Now);
        bench.Receive(RetrieveAcknowledge, "18 03 a9 83 89");
        Assert.That((bench.Sent(), bench.Events(), bench.Channels, bench.Wait(10)), Is.EqualTo(("RETRIEVE", "Retrieved", "9", "")));
    }

    [Test]
    public void The_far_end_may_hold_and_retrieve()
    {
        var bench = States.At("N10").Receive(Retrieve).Receive(Hold).Receive(Hold).Receive(Retrieve, "18 03 a9 83 85");
        Assert.That(bench.Sent(), Is.EqualTo("RETRIEVE REJECT #101, HOLD ACKNOWLEDGE, HOLD REJECT #101, RETRIEVE ACKNOWLEDGE"));
        Assert.That((bench.Events(), bench.Channels), Is.EqualTo(("Held, Retrieved", "5")));
    }

    [Test]
    public void Hold_can_be_refused_by_option() =>
        Assert.That(States.At("N10", options => options with { GrantsHold = false }).Receive(Hold).Sent(), Is.EqualTo("HOLD REJECT #50"));

    [Test]
    public void An_answer_after_the_timer_still_counts()
    {
        var bench = Holding();
        bench.Wait(4);
        Assert.That(bench.Receive(HoldAcknowledge).Events(), Is.EqualTo("HoldRejected #102, Held"));
    }

    [Test]
    public void A_link_reset_clears_a_call_whose_hold_is_unanswered()
    {
        var bench = Holding();
        bench.Control.HandleLinkEstablished(bench.Now);
        Assert.That(bench.Sent(), Is.EqualTo("DISCONNECT #41"));
    }

    [Test]
    public void A_rejected_hold_keeps_the_channel()
    {
        var bench = Holding().Receive(HoldReject, Normal);
        Assert.That((bench.Events(), bench.Channels, bench.Wait(10), bench.Events()), Is.EqualTo(("HoldRejected #16", "1", "", "")));
    }

    [Test]
    public void A_status_about_another_message_does_not_lose_the_answer()
    {
        const string FacilityNotImplemented = "08 03 82 e1 62 14 01 0a";
        var bench = Holding().Receive(Status, FacilityNotImplemented).Receive(HoldAcknowledge);
        bench.Control.Retrieve(bench.Call, bench.Now);
        bench.Receive(Status, FacilityNotImplemented).Receive(RetrieveAcknowledge, "18 03 a9 83 89");
        Assert.That((bench.Sent(), bench.Channels), Is.EqualTo(("RETRIEVE", "9")));
    }

    private static Bench Holding()
    {
        var bench = States.At("U10");
        bench.Control.Hold(bench.Call, bench.Now);
        Assert.That(bench.Sent(), Is.EqualTo("HOLD"));
        return bench;
    }
}
