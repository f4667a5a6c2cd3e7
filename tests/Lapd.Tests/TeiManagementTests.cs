using IsdnStack.Core;

namespace IsdnStack.Lapd.Tests;

// A message is fcff030f (from a terminal) or feff030f (from the network), then Ri, the type and 2*Ai+1.
// Types: 01 request, 02 assigned, 03 denied, 04 check request, 05 check response, 06 remove, 07 verify. TEI 64 is 81.
public class TeiManagementTests
{
    private const string Remove64 = "feff030f00000681, feff030f00000681";

    [Test]
    public void A_terminal_takes_only_the_assignment_with_its_reference() => Terminal().Run("""
        state 1, send aa -> fcff030f120101ff
        state 3, feff030f99990283
        feff030f12010281 -> 00817f, TeiAssigned 64
        008173 -> 00810000aa, EstablishConfirm
        """);

    [Test]
    public void A_terminal_asks_N202_times_with_new_references_and_then_pauses() => Terminal().Run("""
        establish -> fcff030f120101ff
        feff030f120103ff
        2s -> fcff030f120201ff
        2s -> fcff030f120301ff
        2s -> ReleaseIndication, TeiAssignmentFailed
        state 1, 1s -> fcff030f120401ff
        """);

    [Test]
    public void Unit_data_alone_asks_for_a_TEI() => Terminal().Run("""
        02ff03bb -> got bb
        ui aa -> fcff030f120101ff
        state 2, feff030f12010281 -> 008103aa, TeiAssigned 64
        state 4
        """);

    [Test]
    public void A_terminal_answers_checks_for_its_own_TEI() => TerminalWithTei().Run("""
        feff030f00000483
        feff030f00000481 -> fcff030f12020581
        feff030f000004ff -> fcff030f12030581
        """);

    [Test]
    public void A_terminal_whose_TEI_is_removed_asks_for_another([Values("81", "ff")] string action) => TerminalWithTei().Run($"""
        feff030f00000683
        feff030f000006{action}, feff030f000006{action} -> ReleaseIndication, TeiRemoved 64
        02817f, 1s -> fcff030f120201ff
        feff030f12020283 -> 00837f, TeiAssigned 65
        """);

    [Test]
    public void A_terminal_verifies_a_TEI_in_doubt() => TerminalWithTei().Run("""
        008173 -> fcff030f00000781, C
        feff030f00000481 -> fcff030f12020581
        5s, feff030f77770281 -> fcff030f00000781
        2s -> fcff030f00000781
        2s -> ReleaseIndication, TeiRemoved 64
        """);

    [Test]
    public void The_network_assigns_and_denies() => NetworkWithTerminal().Run("""
        fcff030f567801ff -> feff030f56780283, TeiAssigned 65
        fcff030f11110191 -> feff030f11110391
        fcff030f11110103, fcff030f1111, fcff030e111101ff, feff030f111101ff
        """);

    [Test]
    public void The_network_frees_a_TEI_after_two_silent_checks() => NetworkWithTerminal().Run("""
        check 64 -> feff030f00000481
        1s -> feff030f00000481
        1s -> ReleaseIndication, TeiRemoved 64
        fcff030f567801ff -> feff030f56780281, TeiAssigned 64
        """);

    [Test]
    public void One_response_keeps_a_TEI() => NetworkWithTerminal().Run("""
        fcff030f00000781 -> feff030f00000481
        1s -> feff030f00000481
        fcff030f43210581, 1s
        5s, 00810101 -> 00810101
        """);

    [Test]
    public void Two_responses_remove_a_TEI() => NetworkWithTerminal().Run($"""
        028173 -> feff030f00000481, C
        fcff030f43210581, fcff030f87650581 -> {Remove64}, ReleaseIndication, TeiRemoved 64
        """);

    [Test]
    public void A_terminal_that_answers_two_overlapping_checks_is_not_a_duplicate() => NetworkWithTerminal().Run("""
        check 64, check 127 -> feff030f00000481, feff030f000004ff
        fcff030f43210581, fcff030f87650581
        """);

    [Test]
    public void A_full_network_denies_and_reclaims_the_silent_TEIs()
    {
        var script = Network();
        for (int tei = 64; tei < 127; tei++)
            script.Run($"fcff030f00{tei:x2}01ff -> feff030f00{tei:x2}02{(tei * 2) + 1:x2}, TeiAssigned {tei}");

        script.Run($"""
            fcff030f999901ff -> feff030f999903ff, feff030f000004ff, TeiAssignmentFailed
            fcff030f1111058083, 1s -> feff030f000004ff
            1s -> {string.Join(", ", Enumerable.Range(66, 61).Select(tei => $"TeiRemoved {tei}"))}
            fcff030f999901ff -> feff030f99990285, TeiAssigned 66
            """);
    }

    [Test]
    public void The_network_admits_a_fixed_TEI_and_removes_an_automatic_one_that_it_never_gave() => Network().Run($"""
        000b7f -> 000b73, TeiAssigned 5, EstablishIndication
        00817f -> {Remove64}
        """);

    [Test]
    public void A_removed_link_takes_no_more_messages()
    {
        var script = NetworkWithTerminal();
        var link = script.Channel.Find(0, 64)!;
        script.Run($"remove 64 -> {Remove64}, ReleaseIndication, TeiRemoved 64\n3600s");

        Assert.That(link.TrySend([1]), Is.False);
        Assert.That(script.Channel.Links, Is.EqualTo(new[] { script.Channel.Primary }));
    }

    [Test]
    public void Each_SAPI_of_each_terminal_has_its_own_link()
    {
        var script = NetworkWithTerminal();
        script.Channel.Open(LapdAddress.PacketSapi);
        script.Run("""
            fcff030f567801ff -> feff030f56780283, TeiAssigned 65
            40817f -> 408173, EstablishIndication
            40837f -> 408373, EstablishIndication
            """);
        script.Channel.TrySendBroadcast(0, [0xCC]);
        script.Run("-> 02ff03cc");

        var payload = script.Channel.HandleFrame([0x40, 0x83, 0x00, 0x00, 0xAA], default);
        Assert.That((payload.Sapi, payload.Tei, payload.IsUnacknowledged, payload.Message[0]), Is.EqualTo((16, 65, false, 0xAA)));
    }

    [Test]
    public void A_point_to_point_channel_has_no_TEI_management()
    {
        var script = new Script(new LapdMultiplexer(Side.Network)).Run("fcff030f123401ff");
        Assert.That(() => script.Channel.CheckTei(0, default), Throws.InvalidOperationException);
    }

    private static Script Multipoint(Side side) => new(new(side, new LapdOptions { Multipoint = true }, new CountingRandom()));

    private static Script Terminal() => Multipoint(Side.User);

    private static Script Network() => Multipoint(Side.Network);

    private static Script TerminalWithTei() => Terminal().Run("""
        establish -> fcff030f120101ff
        feff030f12010281 -> 00817f, TeiAssigned 64
        008173 -> EstablishConfirm
        """);

    private static Script NetworkWithTerminal() => Network().Run("""
        fcff030f123401ff -> feff030f12340281, TeiAssigned 64
        00817f -> 008173, EstablishIndication
        """);
}
