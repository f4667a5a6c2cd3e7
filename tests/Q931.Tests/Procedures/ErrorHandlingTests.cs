using IsdnStack.Core;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>5.8.1 to 5.8.7. The state table has 5.8.3.2 and 5.8.4 for every state.</summary>
public class ErrorHandlingTests
{
    private const string Unknown = "5a 01 00";
    private const string MustBeUnderstood = "0a 01 00";

    [TestCase("")]
    [TestCase("09 02 00 21 75")] // 5.8.1
    [TestCase("03 02 00 00 0f 01 01 c0")] // SERVICE is not EuroISDN's.
    [TestCase("08 02 00 21")] // 5.8.2
    [TestCase("08 12 00 21 75")] // 5.8.3.1
    [TestCase("08 03 00 00 21 75")]
    [TestCase("08 00 75")]
    [TestCase($"08 00 05 {Speech}")]
    [TestCase($"08 02 80 55 05 {Speech}")] // 5.8.3.2 d)
    [TestCase("08 02 80 00 46 79 01 87")] // 5.8.3.2 i)
    [TestCase("08 02 00 00 7d 08 02 80 9e 14 01 3d")] // 5.8.11
    public void Some_messages_are_ignored(string octets)
    {
        var bench = States.At("N10").ReceiveRaw(octets);
        Assert.That((bench.Sent(), bench.State, bench.Control.CallCount), Is.EqualTo(("", 10, 1)));
    }

    [TestCase(Setup)]
    [TestCase(StatusEnquiry)]
    [TestCase(ReleaseComplete)]
    [TestCase((MessageType)0x7A)]
    public void Other_messages_on_the_global_call_reference_get_status_81(MessageType type)
    {
        var bench = new Bench(Side.User).ReceiveGlobal(type);
        Assert.That((bench.Sent(), bench.Messages[0][2]), Is.EqualTo(("STATUS #81 state 0", 0x80)));
    }

    // 5.8.6.1, 5.8.6.2, 5.8.7.1
    [TestCase("N0", Setup, Channel1, "RELEASE COMPLETE #96", 0)]
    [TestCase("N0", Setup, "04 00", "RELEASE COMPLETE #96", 0)]
    [TestCase("U0", Setup, Speech, "RELEASE COMPLETE #96", 0)]
    [TestCase("N0", Setup, "04 01 80", "RELEASE COMPLETE #100", 0)]
    [TestCase("U0", Setup, $"{Speech} 18 01 aa", "RELEASE COMPLETE #100", 0)]
    [TestCase("N0", Setup, $"{Speech} {MustBeUnderstood}", "RELEASE COMPLETE #96", 0)]
    [TestCase("U3", Progress, "", "STATUS #96 state 3", 3)]
    [TestCase("U3", Progress, "1e 01 82", "STATUS #100 state 3", 3)]
    [TestCase("U3", Alerting, MustBeUnderstood, "STATUS #96 state 3", 3)]
    [TestCase("N7", Connect, MustBeUnderstood, "STATUS #96 state 7", 7)]
    [TestCase("U10", Notify, "", "STATUS #96 state 10", 10)]
    [TestCase("U10", Status, Normal, "STATUS #96 state 10", 10)]
    [TestCase("U0", Status, Normal, "STATUS #96 state 0", 0)]
    [TestCase("U10", Disconnect, "", "RELEASE #96", 19)]
    [TestCase("N10", Disconnect, "08 01 80", "RELEASE #100", 19)]
    [TestCase("U10", Disconnect, $"{Normal} {MustBeUnderstood}", "RELEASE #96", 19)]
    [TestCase("U10", Disconnect, InBand, "RELEASE #96", 19)]
    [TestCase("U10", Disconnect, $"{Normal} {Unknown}", "RELEASE #99", 19)]
    [TestCase("U10", Release, "", "RELEASE COMPLETE #96", 0)]
    [TestCase("N10", Release, "08 01 80", "RELEASE COMPLETE #100", 0)]
    [TestCase("U11", Release, "", "RELEASE COMPLETE", 0)]
    [TestCase("U11", Release, MustBeUnderstood, "RELEASE COMPLETE #96", 0)]
    [TestCase("N12", Release, Unknown, "RELEASE COMPLETE #99", 0)]
    [TestCase("U19", ReleaseComplete, Unknown, "", 0)]
    [TestCase("U19", ReleaseComplete, MustBeUnderstood, "", 0)]

    // 5.8.7: the STATUS gives the state after the message.
    [TestCase("U3", Alerting, Unknown, "STATUS #99 state 4", 4)]
    [TestCase("U3", Alerting, Called, "STATUS #99 state 4", 4)]
    [TestCase("N9", Alerting, "28 01 41", "STATUS #99 state 7", 7)]
    [TestCase("U3", Alerting, "1e 01 82", "STATUS #100 state 4", 4)]
    [TestCase("N0", Setup, $"{Speech} {Unknown}", "STATUS #99 state 1", 1)]
    [TestCase("N0", Setup, $"{Speech} 71 16 80 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00", "STATUS #43 state 1", 1)]

    // 5.8.5
    [TestCase("N0", Setup, $"{Called} {Channel1} {Speech}", "", 1)]
    [TestCase("N0", Setup, $"{Speech} {Called} {Called}", "", 1)]

    // Precedence: the call reference, then the state, then mandatory elements, then optional ones.
    [TestCase("U0", Progress, MustBeUnderstood, "RELEASE COMPLETE #81", 0)]
    [TestCase("U10", Progress, MustBeUnderstood, "STATUS #101 state 10", 10)]
    [TestCase("U3", Progress, Unknown, "STATUS #96 state 3", 3)]
    public void A_faulty_element_gets_its_treatment(string state, MessageType type, string elements, string sent, int next)
    {
        var bench = States.At(state).Receive(type, elements);
        Assert.That((bench.Sent(), bench.State), Is.EqualTo((sent, next)));
    }

    [TestCase("N10", Disconnect, "", "Disconnected #31 Remote")] // 5.8.6.1
    [TestCase("N10", Disconnect, "08 01 80", "Disconnected #31 Remote")] // 5.8.6.2
    [TestCase("N10", Release, "", "Ended #31 Remote")] // 5.8.4
    [TestCase("N10", ReleaseComplete, "", "Ended #111 Remote")] // 5.8.4
    [TestCase("N10", ReleaseComplete, "08 01 80", "Ended #31 Remote")] // 5.8.6.2
    [TestCase("N6", ReleaseComplete, "", "Ended #31 Remote")] // 5.8.6.1
    public void A_missing_cause_is_replaced_for_the_other_party(string state, MessageType type, string elements, string events) =>
        Assert.That(States.At(state).Receive(type, elements).Events(), Is.EqualTo(events));

    [TestCase(Alerting, Unknown, "08 03 81 e3 5a 14 01 04")]
    [TestCase(Progress, "", "08 03 81 e0 1e 14 01 03")]
    [TestCase(SetupAcknowledge, "", "08 03 81 e5 0d 14 01 03")]
    public void The_diagnostic_names_the_element_or_message(MessageType type, string elements, string status) =>
        Assert.That(States.At("U3").Receive(type, elements).LastBody, Is.EqualTo(status));

    [Test]
    public void Profiles_without_the_optional_status_still_tell_the_application()
    {
        var bench = For(Side.User, SwitchType.Ni2).Offer($"{Speech} {Channel1} {Unknown}");
        Assert.That((bench.Sent(), bench.Events()), Is.EqualTo(("", "Offered, ProtocolError #99")));
    }

    [Test]
    public void Any_octets_in_any_state_leave_nothing_behind([Range(1, 4)] int seed)
    {
        var random = new Random(seed);
        byte[] octets =
            [0x00, 0x01, 0x02, 0x03, 0x04, 0x08, 0x14, 0x18, 0x1e, 0x70, 0x79, 0x80, 0x81, 0x83, 0x88, 0x90, 0x93, 0xa1, 0xa9, 0xe9, 0xff];
        foreach (string state in "U0 U1 U2 U3 U6 U8 U10 U12 U25 U15b U17b N0 N1 N2 N6 N9 N10 N12 N19 N10b".Split(' '))
        {
            for (int round = 0; round < 60; round++)
            {
                var bench = States.At(state);
                for (int count = 0; count < 8; count++)
                {
                    var reference = random.Next(5) == 0 ? bench.Reference with { Value = 0 } : bench.Reference;
                    var type = random.GetItems<MessageType>(Enum.GetValues<MessageType>(), 1)[0];
                    bench.Receive(reference, type, (random.Next(3) == 0 ? Speech : "")
                        + Convert.ToHexString(random.GetItems<byte>(octets, random.Next(12))));
                }

                int channels = bench.Control.Options.EffectiveInterfaces[0].Count;
                bench.Control.HandleLinkReleased(bench.Now);
                bench.Wait(200);
                Assert.That(
                    (bench.Control.CallCount, bench.Control.IdleChannelCount), Is.EqualTo((0, channels)), $"{state}, round {round}");
            }
        }
    }
}
