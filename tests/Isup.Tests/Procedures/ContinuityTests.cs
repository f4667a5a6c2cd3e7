using static IsdnStack.Isup.Tests.Bench;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests;

/// <summary>IFT-009 8.2.1.8 and T24 to T27 and T36 of table 32.</summary>
public class ContinuityTests
{
    private const string Passed = "05 01", Failed = "05 00", Ccr = "11";

    private Bench _bench = null!;

    private ContinuityMode Mode => _bench.Engine.StatusOf(1).Continuity;

    [SetUp]
    public void MakeBench() => _bench = new Bench();

    [TestCase(ContinuityCheck.RequiredOnThisCircuit, ContinuityMode.Loop)]
    [TestCase(ContinuityCheck.PerformedOnPreviousCircuit, ContinuityMode.None)]
    public void An_incoming_call_waits_for_COT(ContinuityCheck check, ContinuityMode mode)
    {
        Assert.That((_bench.Accept(Checked(check)), Mode), Is.EqualTo(((CircuitCall?)null, mode)));
        _bench.Receive(1, Passed);
        Assert.That((_bench.Offered?.Cic, Mode), Is.EqualTo((1, ContinuityMode.None)));
    }

    [Test]
    public void T8_releases_a_call_without_COT()
    {
        _bench.Accept(Checked());
        Assert.That((_bench.Wait(9.9), _bench.Wait(5.1), Mode), Is.EqualTo(("", "REL 1 #31", ContinuityMode.None)));
    }

    [Test]
    public void After_a_failure_the_far_end_rechecks_and_releases()
    {
        _bench.Accept(Checked());
        Assert.That((_bench.Receive(1, Failed), _bench.Engine.StatusOf(1).IsAvailable), Is.EqualTo(("", false)));
        Assert.That((_bench.Receive(1, Ccr), Mode), Is.EqualTo(("", ContinuityMode.Loop)));
        Assert.That((_bench.Receive(1, Rel), _bench.IsAtRest), Is.EqualTo(("RLC 1", true)));
    }

    [Test]
    public void T27_resets_a_circuit_that_is_not_rechecked()
    {
        _bench.Accept(Checked());
        _bench.Receive(1, Failed);
        Assert.That((_bench.Wait(239), _bench.Wait(2)), Is.EqualTo(("", "RSC 1")));
    }

    [Test]
    public void T36_resets_a_circuit_that_is_left_looped()
    {
        _bench.Receive(1, Ccr);
        Assert.That((_bench.Wait(9.9), _bench.Wait(5.1), Mode), Is.EqualTo(("", "RSC 1", ContinuityMode.None)));
    }

    [Test]
    public void A_successful_COT_stops_T36_and_ends_the_loop() =>
        Assert.That((_bench.Receive(1, Ccr, Passed), Mode, _bench.IsAtRest), Is.EqualTo(("", ContinuityMode.None, true)));

    [TestCase(1, "ACM 1")]
    [TestCase(5, "REL 1 #28")]
    public void T11_and_T35_run_from_the_last_digit_and_not_from_COT(int minimumDigits, string expected)
    {
        _bench = new Bench(options => options with { MinimumDigits = minimumDigits });
        _bench.Accept(Checked().Set(P.CalledPartyNumber, new IsupAddress("12")));
        _bench.Wait(9);
        _bench.Receive(1, Passed);
        Assert.That((_bench.Wait(5.9), _bench.Wait(5.1)), Is.EqualTo(("", expected)));
    }

    [Test]
    public void T11_sends_no_ACM_before_COT()
    {
        _bench = new Bench(options => options with { Timers = Ss7Timers.Default.With(Ss7Timer.T11, TimeSpan.FromSeconds(1)) });
        _bench.Accept(Checked());
        Assert.That((_bench.Wait(9), _bench.Receive(1, Passed), _bench.Wait(1)), Is.EqualTo(("", "", "ACM 1")));
    }

    [Test]
    public void A_returned_tone_sends_COT()
    {
        _bench.Dial(Checked());
        Assert.That(Mode, Is.EqualTo(ContinuityMode.Tone));
        _bench.Do((engine, now) => engine.HandleToneReturned(1, now));
        Assert.That((_bench.LastSentHex(), Mode, _bench.Wait(5)), Is.EqualTo((Passed, ContinuityMode.None, "")));
    }

    [Test]
    public void A_lost_tone_moves_the_call_and_rechecks_the_circuit_until_it_passes()
    {
        var call = _bench.Dial(Checked());
        Assert.That((_bench.Wait(2), call.Cic), Is.EqualTo(("COT 1, IAM 2", 2)));
        _bench.Receive(2, Acm, Anm);
        Assert.That(_bench.Wait(10), Is.EqualTo("CCR 1, COT 1"));
        Assert.That((_bench.Alerts.Count(), _bench.Wait(55), _bench.Wait(62)), Is.EqualTo((1, "", "CCR 1")));
        Assert.That(_bench.Do((engine, now) => engine.HandleToneReturned(1, now)), Is.EqualTo("REL 1 #31"));
        _bench.Receive(1, Rlc);
        Assert.That(_bench.Engine.StatusOf(1).IsAvailable, Is.True);
    }

    [Test]
    public void The_application_passes_on_the_COT_of_a_previous_circuit_once()
    {
        var call = _bench.Dial(Checked(ContinuityCheck.PerformedOnPreviousCircuit));
        var report = new IsupMessage(IsupMessageType.Continuity).Set(P.Continuity, ContinuityResult.Successful);
        Assert.That((_bench.Send(call, report), _bench.Send(call, report)), Is.EqualTo(("COT 1", "refused")));
    }

    private static IsupMessage Checked(ContinuityCheck check = ContinuityCheck.RequiredOnThisCircuit) =>
        IsupMessages.InitialAddress("1F").Set(P.NatureOfConnection, new NatureOfConnection { Continuity = check });
}
