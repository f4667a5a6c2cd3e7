using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Isup.Tests.Bench;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests;

/// <summary>IFT-009 4.3.1.1, 8.2.9.1, 8.2.10.1, 8.2.10.5, 8.2.11 and 8.2.12.</summary>
public class AbnormalTests
{
    private Bench _bench = null!;

    [SetUp]
    public void MakeBench() => _bench = new Bench();

    [Test]
    public void The_higher_point_code_yields_an_odd_circuit_and_keeps_an_even_one()
    {
        var call = _bench.Dial(IsupMessages.InitialAddress("12"));
        _bench.Send(call, IsupMessages.SubsequentAddress("34"));
        Assert.That((_bench.Receive(1, Iam), _bench.Offered?.Cic, call.Cic), Is.EqualTo(("IAM 2", 1, 2)));
        Assert.That(_bench.LastSent.Get(P.CalledPartyNumber)?.Digits, Is.EqualTo("1234"));
        Assert.That((_bench.Receive(2, OpenIam, "02 02 00 02 80 03", Acm), call.State), Is.EqualTo(("", IsupCallState.AwaitingAnswer)));
        Assert.That(_bench.Count(IsupEventKind.CallOffered), Is.EqualTo(1));
    }

    [Test]
    public void An_IAM_s_instruction_to_release_touches_no_other_call()
    {
        const string Releasing = "01 00 2000 0a 00 02 05 03 03 10 21 f3 00 39 02 f3 82 00";
        var call = _bench.Dial();
        Assert.That(_bench.Receive(1, Releasing), Is.EqualTo("REL 1 #99, IAM 2"), "dual seizure lost");
        Assert.That(_bench.Receive(2, Releasing), Is.Empty, "dual seizure won");
        Assert.That((_bench.Receive(2, Acm, Anm, Releasing), call.State), Is.EqualTo(("", IsupCallState.Answered)));
    }

    [Test]
    public void The_second_segment_of_an_IAM_that_lost_a_dual_seizure_is_ignored()
    {
        _bench.Do((engine, now) => engine.Dial(IsupMessages.InitialAddress("1F"), now, cic: 2));
        Assert.That((_bench.Receive(2, Iam, "38 01 20 02 04 41 00"), _bench.Count(IsupEventKind.CallMessage)), Is.EqualTo(("", 0)));
    }

    [Test]
    public void Method_2_takes_the_longest_idle_controlled_circuit_then_the_last_freed_other()
    {
        _bench = new Bench(options => options with { CircuitSelection = CircuitSelection.ControlledFirst, Circuits = [1, 2, 3, 4] });
        foreach (int cic in new[] { 4, 2, 1, 3 })
            _bench.Receive(cic, Iam, Rel);
        Assert.That(Enumerable.Range(0, 4).Select(_ => _bench.Dial().Cic), Is.EqualTo(new[] { 4, 2, 3, 1 }));
    }

    [Test]
    public void Repeat_attempts_have_an_end()
    {
        var call = _bench.Dial();
        for (int i = 0; i < 4; i++)
            _bench.Receive(call.Cic!.Value, "12");
        Assert.That((call.Cause?.Value, _bench.IsAtRest), Is.EqualTo((CauseValue.TemporaryFailure, true)));
    }

    [TestCase(Rel, "RLC 1")]
    [TestCase(Rlc, "")]
    [TestCase(Anm, "RSC 1")]
    [TestCase("05 01", "RSC 1")]
    public void On_an_idle_circuit(string message, string reply) => Assert.That(_bench.Receive(1, message), Is.EqualTo(reply));

    [Test]
    public void An_unexpected_message_resets_before_a_backward_message_and_is_discarded_after()
    {
        var call = _bench.Dial();
        Assert.That(_bench.Receive(1, Anm), Is.EqualTo("RSC 1, IAM 2"));
        Assert.That((_bench.Receive(2, Acm, Acm, Iam, "0d 00 00"), call.State), Is.EqualTo(("", IsupCallState.AwaitingAnswer)));
        Assert.That(_bench.Receive(3, Iam, Iam), Is.EqualTo("RSC 3"));
    }

    [Test]
    public void RLC_on_a_busy_circuit_releases_it()
    {
        _bench.DialAndConnect();
        Assert.That(_bench.Receive(1, Rlc), Is.EqualTo("REL 1 #111"));
    }

    [TestCase("01 00 2000 0a 00 09 00 05 03 10 21 43 f5")]
    [TestCase("01 00 2000 0a 00 02 00 09 03 10 21 43 f5")]
    [TestCase("01 00 20")]
    [TestCase("")]
    public void A_format_error_is_discarded(string message) =>
        Assert.That((_bench.Receive(1, message), _bench.Alerts.Count(), _bench.IsAtRest), Is.EqualTo(("", 1, true)));

    [Test]
    public void A_REL_with_an_unreadable_cause_still_releases()
    {
        var call = _bench.DialAndConnect();
        Assert.That((_bench.Receive(1, "0c 02 00 01 80"), call.Cause?.Value), Is.EqualTo(("RLC 1", CauseValue.NormalUnspecified)));
    }

    [Test]
    public void An_unequipped_circuit_gets_UCIC_in_ITU_ISUP_only()
    {
        Assert.That((_bench.Receive(16, Iam), _bench.Receive(16, "2e"), Mexican().Receive(16, Iam)), Is.EqualTo(("UCIC 16", "", "")));
        _bench.Dial();
        Assert.That((_bench.Receive(1, "2e"), _bench.Engine.StatusOf(1).State.Use), Is.EqualTo(("IAM 2", CircuitUse.Unequipped)));
        _bench.Receive(1, "12");
        Assert.That(_bench.Engine.StatusOf(1).IsAvailable, Is.True);
    }

    [TestCase("01 00 2000 0a 00 02 00 03 00 10 21", 28, Description = "nature of address")]
    [TestCase("01 00 2000 0a 00 02 00 03 03 20 21", 28, Description = "numbering plan")]
    [TestCase("01 00 2000 0a 00 02 00 01 03", 28, Description = "no room for a number")]
    [TestCase("01 00 2000 0a 04 02 00 03 03 10 21", 65, Description = "medium")]
    [TestCase("01 00 2000 0a 08 02 00 03 03 10 21", 65, Description = "multirate")]
    [TestCase("01 00 e000 0a 00 02 00 03 03 10 21", 111, Description = "ISUP preference")]
    public void An_IAM_with_an_unrecognised_value_is_released_as_table_2_says(string message, int cause) =>
        Assert.That(new[] { _bench.Receive(1, message), Mexican().Receive(1, message) }, Is.All.EqualTo($"REL 1 #{cause}"));

    [Test]
    public void The_Mexican_profile_applies_the_defaults_of_table_2()
    {
        _bench = Mexican();
        _bench.Receive(1, "01 0f 3606 e0 00 02 05 03 03 10 21 0a 03 03 1f 21 08 01 01 00");
        Assert.That(
            Hex.Format(_bench.Offered!.InitialAddress.ToArray()),
                Is.EqualTo("01 00 01 02 20 00 0a 00 02 05 03 03 10 21 0a 03 03 17 21 08 01 00 00"));
        _bench.Receive(1, "0c 02 00 02 82 ab");
        Assert.That(_bench.Offered.Cause, Is.EqualTo(new CauseIndicators((CauseValue)47, CauseLocation.BeyondInterworkingPoint)));
        _bench.Receive(1, "01 00 2000 0a 00 02 05 03 03 10 21 0a 03 03 10 21 00");
        Assert.That(_bench.Offered.InitialAddress.Has(P.CallingPartyNumber), Is.False);
    }

    [TestCase("03 03 13 21", true)]
    [TestCase("02 00 0b", true)]
    [TestCase("03 00 13 21", false)]
    [TestCase("03 03 03 21", false)]
    public void A_connected_number_of_spare_nature_or_plan_is_discarded_in_Mexico(string number, bool isKept)
    {
        _bench = Mexican();
        _bench.Dial();
        _bench.Receive(1, Acm, $"09 01 21 {number} 00");
        Assert.That(_bench.Events[^1].Message!.Has(P.ConnectedNumber), Is.EqualTo(isKept));
    }

    [TestCase("77 00", "CFN 1 #97")]
    [TestCase("fc", "CFN 1 #97")]
    [TestCase("77 01 38 01 88 00", "")]
    [TestCase("77 01 38 01 94 00", "CFN 1 #97")]
    [TestCase("77 01 38 01 82 00", "REL 1 #97")]
    [TestCase("77 01 38 01 80 00", "REL 1 #97")]
    [TestCase("2c 01 01 f3 00 00", "CFN 1 #99")]
    [TestCase("2c 01 01 f3 00 39 02 f3 90 00", "")]
    [TestCase("2c 01 01 f3 00 39 02 f3 8c 00", "CFN 1 #110")]
    [TestCase("2c 01 01 f3 00 f4 00 39 05 f3 10 81 f4 82 00", "REL 1 #99")]
    [TestCase("2f 02 04 02 80 e1 f3 00 00", "")]
    public void Unknown_content_follows_its_instructions_in_ITU_ISUP_and_is_ignored_in_Mexico(string message, string reply)
    {
        var mexican = Mexican();
        _bench.DialAndConnect();
        mexican.DialAndConnect();
        Assert.That((_bench.Receive(1, message), mexican.Receive(1, message)), Is.EqualTo((reply, "")));
    }

    [Test]
    public void Congestion_turns_calls_away_in_steps_and_lets_them_back()
    {
        int Admitted() => Enumerable.Range(0, 4).Count(_ => _bench.Dial().State != IsupCallState.Ended);

        _bench.Engine.HandleCongestion(_bench.Now);
        _bench.Wait(0.29);
        _bench.Engine.HandleCongestion(_bench.Now);
        Assert.That(Admitted(), Is.EqualTo(3));
        _bench.Wait(0.32);
        _bench.Receive(31, "0c 02 04 02 80 aa 27 01 01 00");
        Assert.That(Admitted(), Is.EqualTo(2));
        Assert.That((_bench.Wait(5), Admitted(), _bench.Wait(5), Admitted()), Is.EqualTo(("", 3, "", 4)));
    }

    [Test]
    public void An_overloaded_exchange_says_so_in_REL()
    {
        _bench.Engine.OwnCongestion = IsupCongestionLevel.Level2;
        _bench.Send(_bench.Accept(), IsupMessages.Release());
        Assert.That(_bench.LastSentHex(), Is.EqualTo("0c 02 04 02 80 90 27 01 02 00"));
    }

    [Test]
    public void Another_exchange_s_overload_is_not_passed_on()
    {
        _bench.Send(_bench.Accept(), IsupMessages.Release().Set(P.AutomaticCongestionLevel, IsupCongestionLevel.Level1));
        Assert.That(_bench.LastSentHex(), Is.EqualTo(Rel));
    }

    [Test]
    public void Random_messages_never_throw_and_a_reset_afterwards_frees_every_circuit([Values] bool isMexican)
    {
        var random = new Random(10);
        var generator = new MessageGenerator(random);
        MessageFormat[] formats = [.. MessageFormat.Itu, .. MessageFormat.Mexican];
        _bench = new Bench(options => options with { Circuits = [1, 2], Profile = isMexican ? IsupProfile.Mexico : IsupProfile.Itu });
        for (int round = 0; round < 3000; round++)
        {
            _bench.Receive(_bench.Dial().Cic!.Value, [.. new[] { Acm, Anm }.Take(random.Next(3))]);
            _bench.Receive(2, OpenIam);
            for (int i = 0; i < 5; i++)
            {
                byte[] message = generator.Next(random.GetItems(formats, 1)[0]).ToArray();
                message[random.Next(message.Length)] = (byte)random.Next(256);
                _bench.Receive(random.Next(1, 3), Hex.Format(message.AsSpan(2)));
            }

            _bench.Wait(random.Next(30));
            _bench.Do((engine, now) => engine.Reset([1, 2], now));
            _bench.Receive(1, Rlc, "29 01 02 01 00", "17 01 01 01");
            _bench.Receive(2, Rlc);
            Assert.That(_bench.Engine.Circuits.Select(circuit => circuit.IsAvailable), Is.All.True, $"round {round}");
        }
    }

    [TestCase(1, 1, "different")]
    [TestCase(16384, 1, "16383")]
    public void Wrong_point_codes_are_refused(int own, int peer, string words) =>
        Assert.That(() => new IsupEngine(new Ss7Options { PointCode = own, PeerPointCode = peer }),
            Throws.ArgumentException.With.Message.Contains(words));
}
