using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Annex H.</summary>
public class SegmentationTests
{
    // A DISCONNECT whose Cause is cut in three.
    private const string First = "00 02 82 45 08";
    private const string Second = "00 02 01 45 02 80";
    private const string Last = "00 02 00 45 91";

    [TestCase("U10")]
    [TestCase("N10")]
    public void Each_segment_restarts_T314_and_the_last_delivers_the_message(string state)
    {
        var bench = States.At(state).Receive(Segment, First);
        bench.Wait(3.9);
        bench.Receive(Segment, Second).Wait(3.9);
        Assert.That(bench.Receive(Segment, Last).Events(), Is.EqualTo("Disconnected #17 Remote"));
        Assert.That((bench.Receive(ReleaseComplete).Skip().Wait(10), bench.Events()), Is.EqualTo(("", "")));
    }

    [TestCase("U10")]
    [TestCase("N10")]
    public void T314_discards_the_segments_and_tells_management(string state)
    {
        var bench = States.At(state).Receive(Segment, First);
        Assert.That((bench.Wait(4), bench.Events()), Is.EqualTo(("", "ProtocolError #102")));
        Assert.That(bench.Receive(Segment, Second).Receive(Segment, Last).State, Is.EqualTo(10));
    }

    [TestCase(Second, Last)] // H.3 i)
    [TestCase(First, Last)] // g)
    [TestCase(First, Second, Second, Last)]
    [TestCase(First, First, Second, Last)]
    [TestCase(First, Normal, Second, Last)]
    [TestCase("00 02 88 45", "00 02 07 45", "00 02 06 45", "00 02 05 45", "00 02 04 45", "00 02 03 45", "00 02 02 45 08", Second,
        Last)] // e)
    public void A_broken_sequence_delivers_nothing(params string[] segments)
    {
        var bench = segments.Aggregate(States.At("U10"), (current, segment) => current.Receive(Segment, segment));
        Assert.That((bench.Sent(), bench.State), Is.EqualTo(("", 10)));
    }

    [Test]
    public void Another_message_ends_the_reassembly_and_is_handled() // H.3 j)
    {
        var bench = States.At("U10").Receive(Segment, First).ReceiveGlobal(StatusEnquiry).Receive(Segment, Second).Receive(Segment, Last);
        Assert.That((bench.Sent(), bench.State), Is.EqualTo(("STATUS #81 state 0", 10)));
    }

    [Test]
    public void A_link_reset_ends_the_reassembly() // H.3 h)
    {
        var bench = States.At("U10").Receive(Segment, First);
        bench.Control.HandleLinkEstablished(bench.Now);
        Assert.That(bench.Receive(Segment, Second).Receive(Segment, Last).State, Is.EqualTo(10));
    }

    [Test]
    public void A_long_message_is_cut_at_N201_and_repeated_in_the_same_segments() // H.2
    {
        var bench = new Bench(Side.User, options => options with { SendsSegments = true, MaxFrameOctets = 32 });
        bench.Dial($"{Speech} 7e 28 04 {new string('4', 78)}");
        bench.Wait(4);
        Assert.That(bench.Messages.Select(message => (message.Length, Hex.Format(message.AsSpan(4, 5)))), Is.EqualTo(new[]
        {
            (32, "60 00 02 82 05"), (32, "60 00 02 01 05"), (16, "60 00 02 00 05"),
            (32, "60 00 02 82 05"), (32, "60 00 02 01 05"), (16, "60 00 02 00 05"),
        }));
    }

    [TestCase(false, 255, 0)]
    [TestCase(false, 256, null)]
    [TestCase(true, 255, 0)]
    [TestCase(true, 2008, 8)]
    [TestCase(true, 2009, null)]
    public void Segments_are_sent_only_by_option_and_at_most_eight(bool isAllowed, int bodyLength, int? segments)
    {
        var bench = States.At("U10", options => options with { SendsSegments = isAllowed });
        var result = bench.Control.SendFacility(bench.Call, bench.Now, Enumerable.Repeat((byte)0xA0, bodyLength).ToArray());
        Assert.That(result, Is.EqualTo(segments is null ? RequestResult.MessageTooLong : RequestResult.Accepted));
        Assert.That(bench.Messages.Count(message => message[4] == 0x60), Is.EqualTo(segments ?? 0));
    }
}
