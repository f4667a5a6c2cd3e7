using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Clearing (5.3), beyond what the state table shows.</summary>
public class ClearingTests
{
    // 4.3, 5.8.3.2: the values differ only in their high octet, so the calls share one chain of the call table.
    [Test]
    public void Releasing_one_call_spares_those_whose_references_are_alike([Values(0, 1, 2)] int released)
    {
        int[] references = [0x101, 0x201, 0x301];
        var bench = new Bench(Side.Network);
        foreach (int reference in references)
            bench.Offer(Speech, reference);
        bench.Receive(new CallReference(references[released], Flag: false), ReleaseComplete, Normal).Skip();

        Assert.That(
            references.Select(reference => bench.Receive(new CallReference(reference, Flag: false), StatusEnquiry).Sent()),
            Is.EqualTo(references.Select((_, index) => $"STATUS #30 state {(index == released ? 0 : 1)}")));
    }

    [TestCase("U6 N1", "RELEASE COMPLETE #17", "Ended #17 Local")] // 5.3.2 a)
    [TestCase("U1 U2 U3 U4 U7 U8 U9 U10 U25 N2 N3 N4 N6 N7 N9 N10 N25", "DISCONNECT #17", "")]
    [TestCase("U12 N11", "RELEASE", "")]
    [TestCase("U11 U19 N12 N19", "", "")]
    public void Clearing_sends_the_message_that_the_state_calls_for(string states, string sent, string events)
    {
        foreach (string state in states.Split(' '))
        {
            var bench = States.At(state);
            var result = bench.Control.Clear(bench.Call, Because(17), bench.Now);
            Assert.That((bench.Sent(), bench.Events(), result == RequestResult.Accepted), Is.EqualTo((sent, events, sent != "")), state);
        }
    }

    [Test]
    public void The_channel_is_busy_until_release_complete_and_the_call_ends_once()
    {
        var bench = States.At("N10").Receive(Disconnect, "08 02 81 91");
        Assert.That((bench.Events(), bench.Control.GetChannelState(1)), Is.EqualTo(("Disconnected #17 Remote", ChannelState.Busy)));
        bench.Receive(ReleaseComplete).Receive(ReleaseComplete);
        Assert.That((bench.Events(), bench.Control.GetChannelState(1)), Is.EqualTo(("Ended #17 Remote", ChannelState.Idle)));
    }

    [Test]
    public void An_announcement_runs_under_T306_in_place_of_T305()
    {
        var timers = Q931Timers.Standard.With(Q931Timer.T306, TimeSpan.FromSeconds(45));
        var bench = States.At("N1", options => options with { Profile = options.Profile with { Timers = timers } });
        bench.Control.Clear(bench.Call, Because(1), bench.Now, Hex.Parse(InBand));
        Assert.That((bench.Sent(), bench.LastBody), Is.EqualTo(("CALL PROCEEDING, DISCONNECT #1", $"08 02 80 81 {InBand}")));
        Assert.That(bench.Wait(45), Is.EqualTo("45: RELEASE #1"));
    }

    [TestCase(Release, "RELEASE COMPLETE", "")]
    [TestCase(Disconnect, "RELEASE", "4: RELEASE, 8: RESTART")]
    public void Release_or_disconnect_stops_T306(MessageType message, string sent, string timeline)
    {
        var bench = States.At("N3");
        bench.Control.Clear(bench.Call, Because(1), bench.Now, Hex.Parse(InBand));
        bench.Skip().Receive(message, Normal);
        Assert.That((bench.Sent(), bench.Wait(100)), Is.EqualTo((sent, timeline)));
    }

    [Test]
    public void Clearing_again_cuts_an_announcement_short()
    {
        var bench = States.At("N3");
        bench.Control.Clear(bench.Call, Because(1), bench.Now, Hex.Parse(InBand));
        bench.Control.Clear(bench.Call, Because(16), bench.Now);
        Assert.That(bench.Sent(), Is.EqualTo("DISCONNECT #1, RELEASE #1"));
    }

    [TestCase(SwitchType.EuroIsdn, "RELEASE", "Disconnected #16 Remote")]
    [TestCase(SwitchType.Qsig, "", "Disconnected #16 Remote in-band")] // D.1.3
    public void The_network_listens_to_a_users_announcement_only_if_symmetric(SwitchType type, string sent, string events)
    {
        var bench = For(Side.Network, type);
        bench.Dial();
        bench.Receive(Alerting, Channel1).Skip().Receive(Disconnect, $"{Normal} {InBand}");
        Assert.That((bench.Sent(), bench.Events()), Is.EqualTo((sent, events)));
    }

    [Test]
    public void A_deferred_release_carries_the_applications_elements_and_is_repeated_whole()
    {
        var bench = States.At("N11");
        bench.Control.Clear(bench.Call, Because(16), bench.Now, Hex.Parse("28 02 4f 4b"));
        bench.Wait(4);
        Assert.That(bench.Messages[^2..].Select(message => Hex.Format(message)), Is.All.EqualTo("08 02 80 21 4d 28 02 4f 4b"));
    }

    [TestCase("U19")]
    [TestCase("N19")]
    public void After_the_second_T308_the_channel_is_in_maintenance_until_its_restart_is_acknowledged(string state)
    {
        var bench = States.At(state);
        bench.Wait(8);
        Assert.That((bench.Events(), bench.LastBody), Is.EqualTo(("Ended #16 Remote, ChannelsLocked 1", $"{Channel1} 79 01 80")));
        Assert.That(bench.Offer().Sent(), Is.EqualTo("RELEASE COMPLETE #44"));
        bench.ReceiveGlobal(RestartAcknowledge, $"{Channel1} 79 01 80", flag: true);
        Assert.That(bench.Control.GetChannelState(1), Is.EqualTo(ChannelState.Idle));
    }

    [Test]
    public void Without_automatic_restart_maintenance_ends_with_the_far_ends_restart()
    {
        var bench = States.At("N19", options => options with { RestartsMaintenanceChannels = false });
        Assert.That((bench.Wait(300), bench.Control.GetChannelState(1)), Is.EqualTo(("4: RELEASE", ChannelState.Maintenance)));
        bench.ReceiveGlobal(Restart, $"{Channel1} 79 01 80");
        Assert.That(bench.Control.GetChannelState(1), Is.EqualTo(ChannelState.Idle));
    }
}
