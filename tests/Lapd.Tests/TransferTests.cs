using IsdnStack.Core;
using static IsdnStack.Lapd.Tests.Script;

namespace IsdnStack.Lapd.Tests;

// After the address: an I frame has 2*N(S), RR 01, RNR 05, REJ 09; then 2*N(R)+P/F.
public class TransferTests
{
    [Test]
    public void Acknowledgements_are_gathered_or_ride_on_I_frames() => RunOnBothSides("""
        up, 02010000aa, 02010200bb -> got aa, got bb, 02010104
        02010400cc, send dd -> got cc, 00010006dd
        02010603ee, send ff -> got ee, 02010109, 00010208ff
        """);

    [Test]
    public void The_window_holds_back_further_frames() => RunOnBothSides("""
        up, send aa, send bb, send cc, send dd -> 00010000aa, 00010200bb
        00010102 -> 00010400cc
        02010006ee -> got ee, 00010602dd
        """, new LapdOptions { K = 2 });

    [Test]
    public void Sequence_numbers_wrap_at_128() => RunOnBothSides("up\n" + string.Concat(Enumerable.Range(0, 260).Select(n => $"""
        send aa -> 0001{n % 128 * 2:x2}{n % 128 * 2:x2}aa
        0201{n % 128 * 2:x2}{(n + 1) % 128 * 2:x2}bb -> got bb, 020101{(n + 1) % 128 * 2:x2}

        """)));

    [Test]
    public void A_gap_is_rejected_once() => RunOnBothSides("""
        up, 02010200bb -> 02010900
        02010400cc
        02010401cc -> 02010101
        02010000aa -> got aa, 02010102
        02010001aa -> 02010903
        """);

    [Test]
    public void A_reject_sends_again_from_its_number() => RunOnBothSides("""
        up, send aa, send bb, send cc -> 00010000aa, 00010200bb, 00010400cc
        00010902 -> 00010200bb, 00010400cc
        02010905 -> 02010101, 00010400cc
        00010904, 00010106
        10s -> 00010101
        """);

    [Test]
    public void Timer_recovery_polls_and_then_sends_what_is_missing() => RunOnBothSides("""
        up, send aa, send bb -> 00010000aa, 00010200bb
        1s -> 00010101
        state 8, send cc, 00010102, 00010902
        02010103 -> 02010101
        state 8, 00010103 -> 00010200bb, 00010400cc
        state 7
        """);

    [Test]
    public void Only_a_new_acknowledgement_restarts_T200() => RunOnBothSides("""
        up, send aa, send bb -> 00010000aa, 00010200bb
        0.5s, 00010102
        0.5s, 00010102, send cc -> 00010400cc
        0.5s -> 00010101
        """);

    [Test]
    public void An_unacknowledged_frame_gets_N200_polls() => RunOnBothSides("""
        up, send aa -> 00010000aa
        1s -> 00010101
        1s -> 00010101
        1s -> 00010101
        1s -> 00017f, I
        000173 -> EstablishIndication
        """);

    [Test]
    public void An_idle_link_is_polled_at_T203_and_N200_times_more() => RunOnBothSides("""
        up, 10s -> 00010101
        00010101
        9s, 02010101 -> 02010101
        10s -> 00010101
        1s -> 00010101
        1s -> 00010101
        1s -> 00010101
        1s -> 00017f, I
        """);

    [Test]
    public void Nothing_is_sent_to_a_busy_peer() => RunOnBothSides("""
        up, send aa, send bb -> 00010000aa, 00010200bb
        00010502, send cc
        1s -> 00010101
        00010503
        state 7, 1s -> 00010101
        00010503
        02010002dd -> got dd, 02010102
        00010102 -> 00010202bb, 00010402cc
        """);

    [Test]
    public void A_busy_receiver_discards_and_says_so() => RunOnBothSides("""
        up, busy -> 02010500
        02010000aa
        02010001aa -> 02010501
        02010101 -> 02010501
        send bb -> 00010000bb
        1s -> 00010501
        02017f -> 020173, 02010500, F, EstablishIndication
        ready -> 02010100
        02010000aa -> got aa, 02010102
        """);

    [Test]
    public void UI_and_XID_pass_without_a_link() => RunOnBothSides("""
        ui aa, xid command 82 -> 000103aa, 0001af82
        020103bb, 02ff03cc -> got bb, got cc
        0001af8280 -> XidResponse 8280
        0201af8281 -> XidCommand 8281
        xid response 82 -> 0201af82
        state 4
        """);

    [Test]
    public void A_full_queue_or_a_long_message_is_refused() => RunOnBothSides("""
        up, send 0102030405060708090a0b0c0d0e0f1011, ui 0102030405060708090a0b0c0d0e0f1011 -> refused, refused
        send aa, send bb, send cc -> refused, 00010000aa
        00010102, send cc -> 00010200bb
        """, new LapdOptions { N201 = 16, K = 1, QueueLimit = 2 });

    [Test]
    public void Counters_follow_the_frames()
    {
        var channel = new Script(new LapdMultiplexer(Side.User)).Run("""
            up, send aa, send bb -> 00010000aa, 00010200bb
            00010902 -> 00010200bb
            02010202cc, 00, 02037f -> 02010900
            02010002cc -> got cc, 02010102
            1s -> 00010103
            02017f -> 020173, F, EstablishIndication
            """).Channel;

        var count = channel.Primary.Counters;
        Assert.That((count.FramesSent, count.FramesReceived, count.MessagesSent, count.MessagesReceived), Is.EqualTo((8, 5, 2, 1)));
        Assert.That((count.Retransmissions, count.RejectsSent, count.RejectsReceived, count.T200Expiries), Is.EqualTo((1, 1, 1, 1)));
        Assert.That((count.MessagesDiscarded, count.Establishments, count.Errors), Is.EqualTo((1, 2, 1)));
        Assert.That((channel.InvalidFrames, channel.UnaddressedFrames), Is.EqualTo((1, 1)));
    }

    [Test]
    public void A_link_on_its_own_returns_the_message_in_place()
    {
        var link = new DataLink(Side.User, sapi: 16, tei: 5);
        byte[] octets = [0x42, 0x0B, 0x03, 0xAA];
        Assert.That(LapdFrame.TryParse(octets, out var ours));
        Assert.That(LapdFrame.TryParse([0x02, 0x0B, 0x03, 0xAA], out var foreign));

        Assert.That(link.HandleFrame(ours, default) == octets.AsSpan(3));
        Assert.That(link.HandleFrame(foreign, default).IsEmpty);
    }

    [Test]
    public void Options_out_of_range_are_named()
    {
        Assert.That(() => new DataLink(Side.User, new LapdOptions { K = 128 }), Throws.ArgumentException.With.Message.Contains("K must"));
        Assert.That(() => new LapdMultiplexer(Side.User, new() { T200 = default }), Throws.ArgumentException.With.Message.Contains("T200"));
    }
}
