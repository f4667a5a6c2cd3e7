using static IsdnStack.Lapd.Tests.Script;

namespace IsdnStack.Lapd.Tests;

// Frames are as the user side sees them: its commands and the responses to them start 0001, the network's start 0201.
// Control octets: SABME 7f, DISC 53, UA 73, DM 1f (6f, 43, 63, 0f with P/F at 0).
public class EstablishmentTests
{
    [Test]
    public void Either_end_establishes_and_releases() => RunOnBothSides("""
        establish -> 00017f
        state 5, 000173 -> EstablishConfirm
        state 7, release -> 000153
        state 6, 000173 -> ReleaseConfirm
        state 4, 3600s
        02017f -> 020173, EstablishIndication
        state 7, 020153 -> 020173, ReleaseIndication
        state 4
        1s -> 00017f
        """);

    [Test]
    public void The_final_bit_copies_the_poll_bit() => RunOnBothSides("""
        020143 -> 02010f
        020153 -> 02011f
        02016f -> 020163, EstablishIndication
        020143 -> 020163, ReleaseIndication
        """);

    [Test]
    public void Colliding_commands_of_one_kind_are_acknowledged() => RunOnBothSides("""
        establish -> 00017f
        02017f -> 020173
        state 5, 000173 -> EstablishConfirm
        release -> 000153
        020153 -> 020173
        state 6, 000173 -> ReleaseConfirm
        """);

    [Test]
    public void Colliding_commands_of_different_kinds_get_DM() => RunOnBothSides("""
        up, release -> 000153
        02017f -> 02011f
        00011f -> ReleaseConfirm
        establish -> 00017f
        020153 -> 02011f
        00010f
        state 5, 00011f -> PeerRefuses, ReleaseIndication
        """);

    [Test]
    public void A_silent_peer_is_named_and_tried_for_ever() => RunOnBothSides("""
        establish -> 00017f
        1s -> 00017f
        1s -> 00017f
        1s -> 00017f
        1s -> G, PeerSilent, ReleaseIndication
        1s -> 00017f
        1s -> 00017f
        1s -> 00017f
        1s -> 00017f
        1s -> G, ReleaseIndication
        1s -> 00017f
        000173 -> None, EstablishConfirm
        """);

    [Test]
    public void A_failed_attempt_is_followed_by_a_pause_whoever_asks() => RunOnBothSides("""
        establish -> 00017f
        00011f -> PeerRefuses, ReleaseIndication
        establish, send 01, 00010f
        2.9s, establish
        0.1s -> 00017f
        00011f -> ReleaseIndication
        3s -> 00017f
        """, new LapdOptions { RetryPause = TimeSpan.FromSeconds(3) });

    [Test]
    public void An_unanswered_DISC_is_repeated_N200_times() => RunOnBothSides("""
        up, release -> 000153
        2s -> 000153
        2s -> H, ReleaseConfirm
        3600s
        """, new LapdOptions { N200 = 1, T200 = TimeSpan.FromSeconds(2) });

    [Test]
    public void An_on_demand_link_comes_up_for_data_and_stays_down_afterwards() => RunOnBothSides("""
        5s, send aa -> 00017f
        send bb
        000173 -> 00010000aa, 00010200bb, EstablishConfirm
        020153 -> 020173, ReleaseIndication
        3600s
        """, new LapdOptions { KeepEstablished = false });

    [Test]
    public void A_request_during_the_opposite_procedure_waits_for_it() => RunOnBothSides("""
        establish -> 00017f
        release, send aa -> refused
        000173 -> 000153
        establish, send bb
        000173 -> 00017f, ReleaseConfirm
        000173 -> 00010000bb, EstablishConfirm
        """);

    [Test]
    public void Releasing_a_released_link_confirms_and_stops_the_retries() => RunOnBothSides("""
        up, 020153 -> 020173, ReleaseIndication
        release -> ReleaseConfirm
        3600s
        """);

    [Test]
    public void A_link_held_out_of_service_answers_DM() => RunOnBothSides("""
        refuse, 02017f -> 02011f
        00010f
        state 4
        """);

    [Test]
    public void An_unsolicited_DM_asks_for_the_link() => RunOnBothSides("""
        00011f
        00010f -> 00017f
        """);

    [Test]
    public void A_released_link_ignores_numbered_frames() => RunOnBothSides("""
        02010001aa, 02010101, 00010901, 0001870000000001
        000173 -> C
        000163 -> D
        state 4
        """);

    [Test]
    public void A_reset_is_indicated_only_if_a_message_was_outstanding() => RunOnBothSides("""
        up, 02017f -> 020173, F
        send aa -> 00010000aa
        00010102, send bb -> 00010200bb
        02017f -> 020173, F, EstablishIndication
        send cc -> 00010000cc
        00010f -> 00017f, E
        000173 -> EstablishIndication
        00010f -> 00017f, E
        send dd
        000173 -> 00010000dd
        """);

    [Test]
    public void A_message_waiting_for_retransmission_counts_as_outstanding() => RunOnBothSides("""
        up, send aa -> 00010000aa
        00010900, 02017f -> 020173, F, EstablishIndication
        """);

    [Test]
    public void A_repeated_SABME_that_crossed_an_I_frame_loses_no_later_message() => RunOnBothSides("""
        02017f, send aa -> 020173, 00010000aa, EstablishIndication
        02017f, send bb -> 020173, 00010101, F, EstablishIndication
        00010103 -> 00017f, J
        000173 -> 00010000bb
        """);

    [Test]
    public void Establishing_an_established_link_resets_it() => RunOnBothSides("""
        up, send aa -> 00010000aa
        establish -> 00017f
        000173 -> EstablishConfirm
        """);

    [Test]
    public void Every_establishment_resets_the_receive_state(
        [Values("02017f -> 020173, F", "00010f -> 00017f, E\n000173", "establish -> 00017f\n000173 -> EstablishConfirm")] string reset) =>
        RunOnBothSides($"""
            up, 02010000aa -> got aa, 02010102
            {reset}
            send bb -> 00010000bb
            02010002cc -> got cc, 02010102
            """);

    [Test]
    public void A_line_that_was_not_polled_gets_no_stale_commands() => RunOnBothSides("""
        establish, 1s, 1s -> 00017f
        1s, 1s -> G, PeerSilent, ReleaseIndication
        """);

    [TestCase("00010101", "A", 7)]
    [TestCase("00011f", "B", 7)]
    [TestCase("000173", "C", 7)]
    [TestCase("000163", "D", 7)]
    [TestCase("00010f", "00017f, E", 5)]
    [TestCase("00010102", "00017f, J", 5)]
    [TestCase("02010002aa", "got aa, 00017f, J", 5)]
    [TestCase("0001870000000001", "00017f, K", 5)]
    [TestCase("0201ff", "00017f, L", 5)]
    [TestCase("02010d00", "00017f, L", 5)]
    [TestCase("02011100", "00017f, L", 5)]
    [TestCase("00010000aa", "00017f, L", 5)]
    [TestCase("02017f00", "00017f, M", 5)]
    [TestCase("0201010000", "00017f, N", 5)]
    [TestCase("00018700", "00017f, N", 5)]
    [TestCase("020100000102030405060708090a0b0c0d0e0f1011", "00017f, O", 5)]
    public void Errors_on_an_established_link(string frame, string outputs, int state) =>
        RunOnBothSides($"up, {frame} -> {outputs}\nstate {state}", new LapdOptions { N201 = 16 });

    [Test]
    public void A_DM_in_timer_recovery_re_establishes() => RunOnBothSides("""
        up, 10s -> 00010101
        00011f -> 00017f, B
        """);

    [Test]
    public void A_rejection_condition_on_a_released_link_is_only_reported() => RunOnBothSides("""
        02017f00 -> M
        state 4
        """);

    [Test]
    public void Invalid_frames_and_other_addresses_are_dropped() =>
        RunOnBothSides("up, 02, 0201, 020101, 03017f, 02007f, 02037f, 42017f, 02ff7f");
}
