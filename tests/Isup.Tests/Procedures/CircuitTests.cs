using IsdnStack.Core;
using static IsdnStack.Isup.Tests.Bench;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests;

/// <summary>IFT-009 8.2.9.2, 8.2.9.3, 8.2.10.3 and 8.2.10.4.</summary>
public class CircuitTests
{
    private const string Rsc = "12", Blo = "13", Ubl = "14", Bla = "15", Uba = "16";
    private const BlockingReason Maintenance = BlockingReason.Maintenance, Hardware = BlockingReason.HardwareFailure;

    private Bench _bench = null!;

    [SetUp]
    public void MakeBench() => _bench = new Bench();

    [Test]
    public void A_remotely_blocked_circuit_takes_only_test_calls()
    {
        Assert.That(_bench.Receive(1, Blo, Blo), Is.EqualTo("BLA 1, BLA 1"));
        Assert.That(_bench.Dial().Cic, Is.EqualTo(2));
        Assert.That(_bench.Do((engine, now) => engine.Dial(TestCall(), now, cic: 1)), Is.EqualTo("IAM 1"));
        Assert.That((_bench.Receive(1, Rel, Ubl, Ubl), _bench.Dial().Cic), Is.EqualTo(("RLC 1, UBA 1, UBA 1", 1)));
    }

    [Test]
    public void BLO_before_a_backward_message_moves_the_call()
    {
        var call = _bench.Dial();
        Assert.That((_bench.Receive(1, Blo), call.Cic), Is.EqualTo(("BLA 1, REL 1 #31, IAM 2", 2)));
        Assert.That((_bench.Receive(2, Acm, Blo), call.State), Is.EqualTo(("BLA 2", IsupCallState.AwaitingAnswer)));
    }

    [Test]
    public void An_IAM_on_a_locally_blocked_circuit_brings_BLO_unless_it_is_a_test_call()
    {
        Block([1]);
        Assert.That((_bench.Receive(1, Bla, Iam), _bench.Offered), Is.EqualTo(("BLO 1", (CircuitCall?)null)));
        Assert.That(_bench.Accept(TestCall()), Is.Not.Null);
    }

    [TestCase(Maintenance, Bla, Uba)]
    [TestCase(Hardware, "1a 01 01 02 01 01", "1b 01 01 02 01 01")]
    public void An_unblocked_circuit_returns_to_service_with_the_acknowledgement(BlockingReason reason, string blocked, string unblocked)
    {
        Block([1], reason);
        _bench.Receive(1, blocked);
        _bench.Do((engine, now) => engine.Unblock([1], reason, now));
        Assert.That(_bench.Dial().Cic, Is.EqualTo(2));
        _bench.Receive(1, unblocked);
        Assert.That(_bench.Dial().Cic, Is.EqualTo(1));
    }

    [Test]
    public void An_IAM_lifts_a_remote_block()
    {
        _bench.Receive(1, Blo, Iam, Rel);
        Assert.That(_bench.IsAtRest, Is.True);
    }

    [Test]
    public void A_group_is_acknowledged_for_the_circuits_that_exist()
    {
        // Circuits 14, 16 and 17, of which 16 is the signalling time slot.
        _bench.Receive(14, "18 00 01 02 03 0d");
        Assert.That(_bench.LastSentHex(), Is.EqualTo("1a 00 01 02 03 09"));
        Assert.That(Unavailable(), Is.EqualTo(new[] { 14, 17 }));
    }

    [Test]
    public void The_two_kinds_of_blocking_are_lifted_separately()
    {
        _bench.Receive(1, "18 00 01 02 01 01", "18 01 01 02 01 02", "19 01 01 02 01 01");
        _bench.Receive(2, Ubl);
        Assert.That(Unavailable(), Is.EqualTo(new[] { 1, 2 }));
        _bench.Receive(1, Ubl, "19 01 01 02 01 02");
        Assert.That(_bench.IsAtRest, Is.True);
    }

    [Test]
    public void A_hardware_block_ends_calls_without_REL()
    {
        var (first, second) = (_bench.DialAndConnect(), _bench.DialAndConnect());
        Assert.That(_bench.Receive(1, "18 01 01 02 01 01"), Is.EqualTo("CGBA 1"));
        Assert.That((Block([2], Hardware), _bench.LastSentHex()), Is.EqualTo(("CGB 2", "18 01 01 02 01 01")));
        Assert.That(new[] { first.State, second.State }, Is.All.EqualTo(IsupCallState.Ended));
    }

    [TestCase("18 00 01 06 27 ff ff ff ff 01", Description = "33 circuits")]
    [TestCase("18 00 01 02 00 01", Description = "range 0")]
    [TestCase("18 00 01 02 09 01", Description = "short status")]
    [TestCase("18 02 01 02 01 01", Description = "unused type")]
    [TestCase("17 01 01 20", Description = "GRS for 33")]
    [TestCase("17 01 01 0f", Description = "GRS across time slot 16")]
    [TestCase("17 01 00", Description = "GRS without range")]
    [TestCase("2a 01 01 20", Description = "CQM for 33")]
    public void An_invalid_group_message_is_discarded_with_an_alert(string message) =>
        Assert.That((_bench.Receive(1, message), _bench.Alerts.Count(), _bench.IsAtRest), Is.EqualTo(("", 1, true)));

    [TestCase("block", 1, "BLO 1")]
    [TestCase("unblock", 1, "UBL 1")]
    [TestCase("reset", 1, "RSC 1")]
    [TestCase("block", 3, "CGB 1")]
    [TestCase("unblock", 3, "CGU 1")]
    [TestCase("reset", 3, "GRS 1")]
    public void A_request_is_repeated_quickly_and_after_an_alert_slowly(string request, int count, string message)
    {
        int[] circuits = [.. Enumerable.Range(1, count)];
        string first = request switch
        {
            "block" => Block(circuits),
            "unblock" => _bench.Do((engine, now) => engine.Unblock(circuits, Maintenance, now)),
            _ => _bench.Do((engine, now) => engine.Reset(circuits, now)),
        };

        Assert.That((first, _bench.Wait(14.9), _bench.Wait(0.2)), Is.EqualTo((message, "", message)));
        _bench.Wait(284);
        Assert.That(_bench.Alerts, Is.Empty);
        _bench.Wait(2);
        Assert.That((_bench.Alerts.Count(), _bench.Wait(298), _bench.Wait(2)), Is.EqualTo((1, "", message)));
    }

    [Test]
    public void Only_a_matching_acknowledgement_counts_and_only_for_its_circuits()
    {
        Block([1, 2, 3]);
        _bench.Receive(1, "1a 00 01 02 03 07", "1a 00 01 02 02 05");
        Assert.That((_bench.Alerts.Count(), _bench.Wait(15), _bench.LastSentHex()), Is.EqualTo((1, "CGB 1", "18 00 01 02 02 02")));
        _bench.Receive(1, "1a 00 01 02 02 02");
        Assert.That(_bench.Engine.NextDeadline, Is.EqualTo(Instant.Never));
    }

    [Test]
    public void A_repeated_group_message_leaves_out_a_circuit_that_was_unblocked_meanwhile()
    {
        Block([1, 2, 3]);
        _bench.Do((engine, now) => engine.Unblock([2], Maintenance, now));
        _bench.Receive(2, Uba);
        Assert.That((_bench.Wait(15), _bench.LastSentHex()), Is.EqualTo(("CGB 1", "18 00 01 02 02 05")));
    }

    [Test]
    public void An_acknowledgement_that_contradicts_the_state_is_corrected()
    {
        Assert.That((_bench.Receive(1, Uba), _bench.Receive(1, Bla)), Is.EqualTo(("", "UBL 1")));
        Block([2]);
        Assert.That((_bench.Receive(2, Bla, Bla), _bench.Receive(2, Uba), _bench.Alerts.Count()), Is.EqualTo(("", "BLO 2", 2)));
    }

    [Test]
    public void RSC_ends_a_call_lifts_the_remote_block_and_learns_of_the_local_one()
    {
        var call = _bench.DialAndConnect();
        Block([1]);
        _bench.Receive(1, Bla, Blo);
        Assert.That((_bench.Receive(1, Rsc), call.State), Is.EqualTo(("BLO 1, RLC 1", IsupCallState.Ended)));
        Assert.That(_bench.Engine.StatusOf(1).State.Maintenance, Is.EqualTo(BlockedEnds.Local));
    }

    [Test]
    public void RSC_before_a_backward_message_moves_the_call()
    {
        _bench.Dial();
        Assert.That(_bench.Receive(1, Rsc), Is.EqualTo("RLC 1, IAM 2"));
    }

    [Test]
    public void A_reset_by_maintenance_does_not_wait_for_the_long_timer()
    {
        string Reset() => _bench.Do((engine, now) => engine.Reset([1, 2], now));

        Assert.That((Reset(), Reset()), Is.EqualTo(("GRS 1", "")));
        _bench.Wait(310);
        Assert.That((Reset(), _bench.Wait(15)), Is.EqualTo(("GRS 1", "GRS 1")));
    }

    [Test]
    public void Crossing_resets_keep_the_circuit_until_ours_is_acknowledged()
    {
        _bench.Do((engine, now) => engine.Reset([1], now));
        Assert.That((_bench.Receive(1, Rsc, Iam), _bench.Engine.StatusOf(1).IsAvailable), Is.EqualTo(("RLC 1", false)));
        Assert.That((_bench.Receive(1, Rlc), _bench.IsAtRest), Is.EqualTo(("", true)));
    }

    [Test]
    public void GRS_is_answered_with_the_blocks_and_moves_a_new_call_out_of_its_range()
    {
        Block([2]);
        Block([3], Hardware);
        _bench.Receive(4, Blo);
        _bench.Dial();
        _bench.Engine.HandleMessage([1, 0, 0x17, 1, 1, 3], _bench.Now);
        Assert.That(_bench.Sent(), Is.EqualTo("CGB 3, GRA 1, IAM 4"));
        _bench.Receive(2, "17 01 01 01");
        Assert.That(_bench.LastSentHex(), Is.EqualTo("29 01 02 01 01"));
    }

    [Test]
    public void A_reset_on_start_covers_each_run_of_circuits_and_takes_the_blocks_from_GRA()
    {
        _bench = new Bench(options => options with { ResetsOnStart = true, Circuits = [.. Enumerable.Range(1, 35), 40] });
        Assert.That(_bench.Sent(), Is.EqualTo("GRS 1, GRS 33, RSC 40"));
        _bench.Receive(33, "29 01 02 01 00");
        _bench.Receive(1, "29 01 05 1f 02 00 00 80");
        Assert.That(Unavailable(), Is.EqualTo(new[] { 2, 32, 33, 34, 35, 40 }));
    }

    [Test]
    public void A_query_is_answered_with_each_circuit_s_state()
    {
        _bench = new Bench(options => options with { Circuits = [1, 2, 3, 4, 5] });
        _bench.Accept();
        _bench.DialAndConnect();
        _bench.Dial();
        _bench.Receive(4, Blo);
        _bench.Receive(5, "18 01 01 02 01 01");
        _bench.Receive(1, "2a 01 01 05");
        Assert.That(_bench.LastSentHex(), Is.EqualTo("2b 02 03 01 05 06 04 08 00 0e 2c 03"));
    }

    [Test]
    public void A_test_call_on_a_hardware_block_is_not_reported_as_busy()
    {
        _bench.Receive(1, "18 01 01 02 01 01");
        _bench.Accept(TestCall());
        _bench.Receive(1, "2a 01 01 00");
        Assert.That(_bench.LastSentHex(), Is.EqualTo("2b 02 03 01 00 01 00"));
    }

    [Test]
    public void The_answer_to_a_query_mends_differences()
    {
        _bench.Receive(1, Blo);
        Assert.That(_bench.Do((engine, now) => engine.Query(1, 5, now)), Is.EqualTo("CQM 1"));

        // Idle; blocked there; believed blocked here; busy there; unequipped.
        Assert.That(_bench.Receive(1, "2b 02 03 01 04 05 0c 0d 0e 04 03"), Is.EqualTo("UBL 3, RSC 4"));
        Assert.That(Unavailable(), Is.EqualTo(new[] { 2, 4, 5 }));
    }

    [Test]
    public void T28_ends_a_query_with_an_alert()
    {
        _bench.Do((engine, now) => engine.Query(1, 1, now));
        _bench.Wait(10);
        Assert.That((_bench.Alerts.Count(), _bench.Count(IsupEventKind.QueryEnded), _bench.IsAtRest), Is.EqualTo((1, 1, true)));
    }

    private static IsupMessage TestCall() => IsupMessages.InitialAddress("1F").Set(P.CallingPartyCategory, CallingPartyCategory.TestCall);

    private string Block(int[] circuits, BlockingReason reason = Maintenance) =>
        _bench.Do((engine, now) => engine.Block(circuits, reason, now));

    private int[] Unavailable() => [.. _bench.Engine.Circuits.Where(circuit => !circuit.IsAvailable).Select(circuit => circuit.Cic)];
}
