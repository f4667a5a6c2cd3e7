using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Packet-mode access connections (clause 6) and the user signalling bearer service (clause 7).</summary>
public class PacketAndUserSignallingTests
{
    private const string X25 = "04 04 88 c0 c6 e6";
    private const string SignallingBearer = "04 04 88 c0 c2 e2";
    private const string DChannel = "18 01 ac";
    private const string Text = "7e 02 04 41";

    [Test]
    public void Packet_access_has_no_overlap_and_no_alerting() // 6.1.2.1
    {
        var bench = new Bench(Side.Network).Offer(X25);
        Assert.That(new[] { bench.Control.RequestMoreDigits(bench.Call, bench.Now), bench.Control.Alert(bench.Call, bench.Now) },
            Is.All.EqualTo(RequestResult.WrongState));
        Assert.That((bench.Control.GetCall(bench.Call)!.Value.Kind, bench.Channels), Is.EqualTo((CallKind.PacketAccess, "1")));
    }

    [Test]
    public void T320_runs_only_while_there_is_no_virtual_call() // 6.3.2, 6.4.1
    {
        var bench = Answered(Side.Network, X25);
        Assert.That(bench.Wait(29), Is.Empty);
        bench.Control.SetVirtualCalls(bench.Call, areEstablished: true, bench.Now);
        Assert.That(bench.Wait(100), Is.Empty);
        bench.Control.SetVirtualCalls(bench.Call, areEstablished: false, bench.Now);
        Assert.That((bench.Wait(30), bench.LastBody), Is.EqualTo(("30: DISCONNECT #102", "08 05 82 e6 33 32 30")));
    }

    [Test]
    public void T320_starts_with_the_connection_and_only_in_the_network()
    {
        Assert.That(Answered(Side.Network, X25).Wait(30), Is.EqualTo("30: DISCONNECT #102"));
        Assert.That(Answered(Side.User, $"{X25} {Channel1}").Wait(100), Is.Empty);
        Assert.That(Answered(Side.Network, "04 02 88 90").Wait(100), Is.Empty, "Case A is a circuit call.");
    }

    // Table 6-3, 6.2.2.3.1
    [TestCase("18 03 a9 83 82", "CONNECT ACKNOWLEDGE")]
    [TestCase("18 03 a9 83 85", "CONNECT ACKNOWLEDGE")]
    [TestCase(Channel1, "RELEASE #7")]
    [TestCase(DChannel, "RELEASE #7")]
    public void A_call_taken_on_an_established_channel_is_released_with_cause_7(string answer, string sent)
    {
        var bench = Answered(Side.Network, X25);
        bench.Dial(X25, new() { UsesDChannel = true, Preference = ChannelPreference.Preferred });
        Assert.That(bench.LastBody, Does.EndWith("18 03 a5 83 82"));
        Assert.That(bench.Skip().Receive(Connect, answer).Sent(), Is.EqualTo(sent));
    }

    [TestCase(DChannel, DChannel)]
    [TestCase("18 01 a0", Channel1)]
    [TestCase("18 03 ad 83 81", DChannel)]
    public void The_user_takes_a_packet_call_on_a_channel_that_is_already_there(string offer, string answer)
    {
        var bench = Answered(Side.User, $"{X25} {Channel1}").Offer($"{X25} {offer}", reference: 2);
        bench.Control.Answer(bench.Call, bench.Now);
        Assert.That((bench.LastBody, bench.Channels), Is.EqualTo((answer, "none")));
    }

    [Test]
    public void A_signalling_connection_takes_no_channel_and_is_cleared_with_release([Values] Side side) // 7.2, 7.5
    {
        var bench = new Bench(side);
        bench.Dial(SignallingBearer);
        Assert.That((bench.LastBody, bench.Control.IdleChannelCount), Is.EqualTo(($"a1 {SignallingBearer} {DChannel}", 30)));
        Assert.That(bench.Control.SendUserInformation(bench.Call, bench.Now, Hex.Parse(Text)), Is.EqualTo(RequestResult.WrongState));
        bench.Receive(Connect).Receive(UserInformation, $"a0 {Text}").Control.Clear(bench.Call, Because(16), bench.Now);
        Assert.That((bench.Sent(), bench.Events()), Is.EqualTo(("SETUP, CONNECT ACKNOWLEDGE, RELEASE #16", "Connected, UserInformation")));
    }

    [Test]
    public void A_signalling_connection_survives_neither_reset_nor_failure_nor_restart() // 7.6, 7.7
    {
        var bench = Connection(Side.Network);
        bench.Control.HandleLinkEstablished(bench.Now);
        Assert.That(bench.Sent(), Is.EqualTo("RELEASE #41"));
        bench = Connection(Side.Network);
        bench.Control.HandleLinkReleased(bench.Now);
        Assert.That(bench.Events(), Is.EqualTo("Ended #27 LinkFailure"));
        Assert.That(Connection(Side.Network).ReceiveGlobal(Restart, "79 01 86").Events(), Does.StartWith("Ended #41 Restart"));
    }

    [Test]
    public void A_sender_gets_a_burst_of_16_and_8_more_every_10_seconds() // 7.4
    {
        var bench = Connection(Side.User);
        Assert.That((Burst(), bench.Wait(9.9), Burst()), Is.EqualTo((16, "", 0)));
        Assert.That((bench.Wait(0.1), Burst(), bench.Wait(100), Burst()), Is.EqualTo(("", 8, "", 16)));

        int Burst() => Enumerable.Range(0, 30).Count(
            _ => bench.Control.SendUserInformation(bench.Call, bench.Now, Hex.Parse(Text)) == RequestResult.Accepted);
    }

    [Test]
    public void The_network_discards_an_excess_and_says_so_once()
    {
        var bench = Connection(Side.Network);
        for (int count = 0; count < 20; count++)
            bench.Receive(UserInformation, Text);
        Assert.That(
            (bench.Events().Split(',').Length, bench.Sent(), bench.LastBody), Is.EqualTo((16, "CONGESTION CONTROL #43", "bf 08 02 82 ab")));
        Assert.That((bench.Wait(20), bench.LastBody[..2]), Is.EqualTo(("10: CONGESTION CONTROL #31", "b0")));
    }

    [Test]
    public void Receiver_not_ready_stops_the_flow_in_each_direction()
    {
        var bench = Connection(Side.User).Receive(CongestionControl, "bf 08 02 82 ab");
        Assert.That(bench.Control.SendUserInformation(bench.Call, bench.Now, Hex.Parse(Text)), Is.EqualTo(RequestResult.FlowControlled));
        bench.Receive(CongestionControl, "b0 08 02 82 9f");
        Assert.That(bench.Control.SendUserInformation(bench.Call, bench.Now, Hex.Parse(Text)), Is.EqualTo(RequestResult.Accepted));

        bench.Control.SetReceiverReady(bench.Call, isReady: false, bench.Now);
        bench.Skip().Receive(UserInformation, Text);
        Assert.That((bench.Sent(), bench.Events()), Is.EqualTo(("CONGESTION CONTROL #43", "")));
    }

    [TestCase(true, DChannel, "RELEASE #7")]
    [TestCase(true, Channel1, "RELEASE #6")]
    [TestCase(true, "18 03 a9 83 82", "RELEASE #6")]
    [TestCase(false, Channel1, "RELEASE #7")]
    [TestCase(false, DChannel, "RELEASE #6")]
    [TestCase(false, "18 03 a9 83 82", "RELEASE #6")]
    public void A_packet_call_offered_no_channel_takes_only_what_table_6_3_allows(bool usesDChannel, string answer, string sent)
    {
        var bench = Answered(Side.Network, X25);
        bench.Dial(X25, new() { UsesDChannel = usesDChannel, Preference = ChannelPreference.NoChannel });
        Assert.That(bench.Skip().Receive(Connect, answer).Sent(), Is.EqualTo(sent));
    }

    [Test]
    public void T320_starts_with_our_connect_acknowledge_and_stops_on_a_clearing_message() // 6.3.2 c), 2)
    {
        Assert.That(Acknowledged().Wait(30), Is.EqualTo("30: DISCONNECT #102"));
        Assert.That(Acknowledged().Receive(Release, Normal).Wait(30), Is.Empty);

        static Bench Acknowledged()
        {
            var bench = new Bench(Side.Network);
            bench.Dial(X25);
            return bench.Receive(Connect);
        }
    }

    private static Bench Connection(Side side) => Answered(side, $"{SignallingBearer} {DChannel}");

    private static Bench Answered(Side side, string elements)
    {
        var bench = new Bench(side).Offer(elements);
        bench.Control.Answer(bench.Call, bench.Now);
        return bench.Receive(ConnectAcknowledge).Skip();
    }
}
