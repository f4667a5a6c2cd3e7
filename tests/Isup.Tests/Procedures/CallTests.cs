using IsdnStack.Core;
using static IsdnStack.Isup.Tests.Bench;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests;

/// <summary>IFT-009 8.2.1 to 8.2.5. Waits stop short of a timer's lower bound, then pass its upper bound.</summary>
public class CallTests
{
    private Bench _bench = null!;

    [SetUp]
    public void MakeBench() => _bench = new Bench();

    [Test]
    public void An_outgoing_call_runs_from_IAM_to_RLC()
    {
        var call = _bench.Dial();
        Assert.That(_bench.LastSentHex(), Is.EqualTo("01 00 20 01 0a 00 02 07 05 03 10 21 43 f5 0a 06 83 13 55 05 01 00 00"));
        Assert.That((_bench.Receive(1, Acm), call.State), Is.EqualTo(("", IsupCallState.AwaitingAnswer)));
        Assert.That((_bench.Receive(1, "2c 01 00", Anm), call.State), Is.EqualTo(("", IsupCallState.Answered)));
        Assert.That(_bench.Wait(3600), Is.Empty);
        Assert.That(_bench.Send(call, IsupMessages.Release()), Is.EqualTo("REL 1 #16"));
        Assert.That((_bench.Receive(1, Rlc), call.State, _bench.IsAtRest), Is.EqualTo(("", IsupCallState.Ended, true)));
        Assert.That(_bench.Count(IsupEventKind.CallMessage), Is.EqualTo(3));
    }

    [Test]
    public void An_incoming_call_runs_from_IAM_to_RLC()
    {
        _bench.Receive(1, Iam);
        var call = _bench.Offered!;
        Assert.That(call.InitialAddress.Get(P.CalledPartyNumber)?.Number, Is.EqualTo("12345"));
        Assert.That(_bench.Send(call, IsupMessages.AddressComplete()), Is.EqualTo("ACM 1"));
        Assert.That(_bench.Send(call, IsupMessages.Answer()), Is.EqualTo("ANM 1"));
        Assert.That(_bench.Send(call, IsupMessages.Answer()), Is.EqualTo("refused"));
        Assert.That(_bench.Receive(1, Rel), Is.EqualTo("RLC 1"));
        Assert.That((call.Cause?.Value, _bench.IsAtRest), Is.EqualTo((CauseValue.NormalClearing, true)));
    }

    [Test]
    public void An_answer_before_ACM_is_sent_as_CON() =>
        Assert.That(_bench.Send(_bench.Accept(), IsupMessages.Answer()), Is.EqualTo("CON 1"));

    [Test]
    public void In_band_information_goes_in_ACM_first_and_in_CPG_later()
    {
        var call = _bench.Accept();
        Assert.That(_bench.Send(call, IsupMessages.CallProgress(ProgressEvent.InBandInformation)), Is.EqualTo("ACM 1"));
        Assert.That(_bench.LastSentHex(), Is.EqualTo("06 02 14 01 29 01 01 00"));
        Assert.That(_bench.Send(call, IsupMessages.AddressComplete()), Is.EqualTo("CPG 1"));
        Assert.That(_bench.LastSent.Get(P.EventInformation)?.Event, Is.EqualTo(ProgressEvent.Alerting));
    }

    [Test]
    public void Alerting_before_ACM_says_subscriber_free_whatever_indicators_come_with_it()
    {
        var alerting = IsupMessages.CallProgress(ProgressEvent.Alerting).Set(P.BackwardCallIndicators, new BackwardCallIndicators(0x0401));
        _bench.Send(_bench.Accept(), alerting);
        Assert.That(_bench.LastSentHex(), Is.EqualTo("06 05 04 00"));
    }

    [Test]
    public void T7_restarts_with_each_SAM_and_releases_the_call()
    {
        var call = _bench.Dial(IsupMessages.InitialAddress("12"));
        _bench.Wait(19);
        Assert.That(_bench.Send(call, IsupMessages.SubsequentAddress("3F")), Is.EqualTo("SAM 1"));
        Assert.That(_bench.Send(call, IsupMessages.SubsequentAddress("4")), Is.EqualTo("refused"));
        Assert.That((_bench.Wait(19.9), _bench.Wait(10.1)), Is.EqualTo(("", "REL 1 #31")));
    }

    [Test]
    public void T9_releases_an_unanswered_call_with_cause_19()
    {
        _bench.Dial();
        _bench.Receive(1, Acm);
        Assert.That((_bench.Wait(119), _bench.Wait(2)), Is.EqualTo(("", "REL 1 #19")));
    }

    [Test]
    public void Overlap_digits_are_collected_until_there_are_enough()
    {
        _bench = new Bench(options => options with { MinimumDigits = 4 });
        _bench.Receive(1, OpenIam, "02 02 00 02 80 03");
        Assert.That(_bench.Offered, Is.Null);
        _bench.Receive(1, "02 02 00 02 80 04", "02 02 00 02 80 05");
        Assert.That(_bench.Offered!.InitialAddress.Get(P.CalledPartyNumber)?.Digits, Is.EqualTo("12345"));
        _bench.Wait(3.9);
        Assert.That(_bench.Count(IsupEventKind.DiallingPaused), Is.Zero);
        _bench.Wait(2.1);
        Assert.That(_bench.Count(IsupEventKind.DiallingPaused), Is.EqualTo(1));
    }

    [Test]
    public void Too_few_digits_bring_cause_28_at_ST_or_after_T35()
    {
        _bench = new Bench(options => options with { MinimumDigits = 10 });
        Assert.That(_bench.Receive(1, Iam), Is.EqualTo("REL 1 #28"));
        _bench.Receive(1, Rlc);
        _bench.Receive(2, OpenIam);
        Assert.That((_bench.Wait(14.9), _bench.Wait(5.1)), Is.EqualTo(("", "REL 2 #28")));
        Assert.That(_bench.Events.Select(raised => raised.Call), Is.All.Null);
    }

    [Test]
    public void Endless_digits_release_the_call() =>
        Assert.That(_bench.Receive(1, [OpenIam, .. Enumerable.Repeat("02 02 00 02 00 21", 40)]), Is.EqualTo("REL 1 #28"));

    [Test]
    public void SDM_continues_the_called_directory_number()
    {
        var call = _bench.Accept(IsupMessages.InitialAddress("D12F").Set(P.CalledDirectoryNumber, new IsupAddress("55")));
        _bench.Receive(1, "43 01 05 02 00 21 00");
        Assert.That(call.InitialAddress.Get(P.CalledDirectoryNumber)?.Digits, Is.EqualTo("5512"));
    }

    [Test]
    public void T11_sends_ACM_for_a_slow_application()
    {
        _bench.Accept();
        Assert.That((_bench.Wait(14.9), _bench.Wait(5.1)), Is.EqualTo(("", "ACM 1")));
        Assert.That(_bench.LastSent.Get(P.BackwardCallIndicators)?.Status, Is.EqualTo(CalledPartyStatus.NoIndication));
    }

    [Test]
    public void INR_is_answered_with_the_number_that_the_IAM_withheld()
    {
        _bench.Do((engine, now) => engine.Dial(IsupMessages.InitialAddress("1F", "12"), now, withholdsCallingNumber: true));
        Assert.That(_bench.LastSent.Has(P.CallingPartyNumber), Is.False);
        Assert.That(_bench.Receive(1, "03 09 00 00"), Is.EqualTo("INF 1"));
        Assert.That(_bench.LastSentHex(), Is.EqualTo("04 23 00 01 0a 03 03 13 21 09 01 0a 00"));
    }

    [Test]
    public void INR_for_a_number_that_is_not_there_gets_not_available()
    {
        _bench.Dial(IsupMessages.InitialAddress("1F"));
        _bench.Receive(1, "03 01 00 00");
        Assert.That(_bench.LastSentHex(), Is.EqualTo("04 01 00 00"));
    }

    [Test]
    public void A_required_calling_number_is_asked_for_before_the_call_is_offered()
    {
        _bench = new Bench(options => options with { RequiresCallingNumber = true });
        Assert.That((_bench.Receive(1, Iam), _bench.Offered), Is.EqualTo(("INR 1", (CircuitCall?)null)));
        _bench.Receive(1, "04 03 00 01 0a 03 03 13 21 00");
        Assert.That(_bench.Offered!.InitialAddress.Get(P.CallingPartyNumber)?.Digits, Is.EqualTo("12"));
        Assert.That(_bench.Receive(2, Iam, "04 01 00 00"), Is.EqualTo("INR 2, REL 2 #31"));
    }

    [TestCase(0x01u, "34", CallingPartyCategory.OrdinarySubscriber)]
    [TestCase(0x08u, "12", CallingPartyCategory.Payphone)]
    public void Information_that_was_not_asked_for_is_discarded(uint request, string calling, CallingPartyCategory category)
    {
        var call = _bench.Accept(IsupMessages.InitialAddress("1F", "12"));
        _bench.Send(call,
            new IsupMessage(IsupMessageType.InformationRequest).Set(P.InformationRequestIndicators, new IsupInformationRequest(request)));
        _bench.Receive(1, "04 23 00 01 0a 03 03 13 43 09 01 0f 00");
        Assert.That((call.InitialAddress.Get(P.CallingPartyNumber)?.Digits, call.InitialAddress.Get(P.CallingPartyCategory)),
            Is.EqualTo((calling, category)));
    }

    [Test]
    public void A_Mexican_INF_has_the_category_that_table_21_requires()
    {
        _bench = Mexican();
        _bench.Dial(IsupMessages.InitialAddress("1F", "12"));
        _bench.Receive(1, "03 01 00 00");
        Assert.That(_bench.LastSentHex(), Is.EqualTo("04 23 00 01 0a 03 03 13 21 09 01 0a 00"));
    }

    [Test]
    public void T33_releases_a_call_whose_INR_is_not_answered()
    {
        _bench = new Bench(options => options with { RequiresCallingNumber = true });
        _bench.Receive(1, Iam);
        Assert.That((_bench.Wait(11.9), _bench.Wait(3.1)), Is.EqualTo(("", "REL 1 #31")));
    }

    [Test]
    public void Crossing_releases_are_both_acknowledged()
    {
        _bench.Send(_bench.DialAndConnect(), IsupMessages.Release());
        Assert.That((_bench.Receive(1, Rel), _bench.Engine.StatusOf(1).IsAvailable), Is.EqualTo(("RLC 1", false)));
        Assert.That((_bench.Receive(1, Rlc), _bench.IsAtRest, _bench.Count(IsupEventKind.CallEnded)), Is.EqualTo(("", true, 1)));
    }

    [Test]
    public void REL_is_repeated_on_T1_and_becomes_RSC_on_T5()
    {
        var call = _bench.DialAndConnect();
        _bench.Send(call, IsupMessages.Release());
        Assert.That((_bench.Wait(14.9), _bench.Wait(0.2)), Is.EqualTo(("", "REL 1 #16")));
        Assert.That(_bench.Wait(284), Does.Not.Contain("RSC"));
        Assert.That(_bench.Wait(1), Does.EndWith("RSC 1"));
        Assert.That((call.State, _bench.Alerts.Count()), Is.EqualTo((IsupCallState.Ended, 1)));
        Assert.That(_bench.Wait(301), Is.EqualTo("RSC 1"));
        Assert.That((_bench.Receive(1, Rlc), _bench.IsAtRest), Is.EqualTo(("", true)));
    }

    [TestCase("0d 00 00", 180)]
    [TestCase("0d 01 00", 90)]
    public void A_suspension_that_is_not_resumed_ends_with_cause_102(string suspend, int seconds)
    {
        _bench.DialAndConnect();
        _bench.Receive(1, suspend);
        Assert.That((_bench.Wait(seconds - 1), _bench.Wait(2)), Is.EqualTo(("", "REL 1 #102")));
    }

    [Test]
    public void T2_runs_until_both_parties_have_resumed()
    {
        var call = _bench.DialAndConnect();
        Assert.That(_bench.Send(call, IsupMessages.Resume()), Is.EqualTo("refused"));
        Assert.That(_bench.Send(call, IsupMessages.Suspend()), Is.EqualTo("SUS 1"));
        _bench.Receive(1, "0d 00 00");
        Assert.That(_bench.Send(call, IsupMessages.Resume()), Is.EqualTo("RES 1"));
        Assert.That(_bench.Engine.NextDeadline, Is.Not.EqualTo(Instant.Never));
        _bench.Receive(1, "0e 00 00");
        Assert.That((_bench.Wait(600), call.State), Is.EqualTo(("", IsupCallState.Answered)));
    }

    [Test]
    public void Each_party_s_suspension_has_its_own_T2()
    {
        var call = _bench.DialAndConnect();
        _bench.Receive(1, "0d 00 00");
        _bench.Wait(170);
        _bench.Send(call, IsupMessages.Suspend());
        _bench.Receive(1, "0e 00 00");
        Assert.That((_bench.Wait(179), _bench.Wait(2)), Is.EqualTo(("", "REL 1 #102")));
    }

    [TestCase(false, NetworkIndicator.National, CauseLocation.LocalPublicNetwork, "82")]
    [TestCase(false, NetworkIndicator.International, CauseLocation.LocalPublicNetwork, "84")]
    [TestCase(true, NetworkIndicator.National, CauseLocation.LocalPublicNetwork, "84")]
    [TestCase(true, NetworkIndicator.National, CauseLocation.LocalPrivateNetwork, "85")]
    public void A_local_location_becomes_remote_where_4_3_1_2_2_applies(
        bool isMexican, NetworkIndicator network, CauseLocation location, string octet)
    {
        _bench = new Bench(options => options with { Profile = isMexican ? IsupProfile.Mexico : IsupProfile.Itu, Network = network });
        _bench.Send(_bench.Accept(), IsupMessages.Release(CauseValue.UserBusy, location));
        Assert.That(_bench.LastSentHex(), Is.EqualTo($"0c 02 00 02 {octet} 91"));
    }

    [Test]
    public void An_international_exchange_locates_its_own_causes_in_the_international_network()
    {
        _bench = new Bench(options => options with { Network = NetworkIndicator.International });
        _bench.Dial();
        _bench.Wait(30);
        Assert.That(_bench.LastSentHex(), Is.EqualTo("0c 02 00 02 87 9f"));
    }

    [Test]
    public void A_call_without_link_or_circuit_ends_at_once_and_says_which()
    {
        _bench = new Bench(options => options with { Circuits = [1] });
        var first = _bench.DialAndConnect();
        Assert.That(_bench.Dial().Cause?.Value, Is.EqualTo(CauseValue.NoChannelAvailable));
        Assert.That(_bench.Engine.Dial(IsupMessages.InitialAddress("1"), _bench.Now, cic: 1).Cause?.Value,
            Is.EqualTo(CauseValue.RequestedChannelNotAvailable));
        _bench.Engine.HandleReachability(false, _bench.Now);
        Assert.That((_bench.Dial().Cause?.Value, first.State), Is.EqualTo((CauseValue.NetworkOutOfOrder, IsupCallState.Answered)));
    }

    [Test]
    public void A_message_that_cannot_be_encoded_leaves_the_call_as_it_was()
    {
        var call = _bench.Accept();
        Assert.That(() => _bench.Send(call, new IsupMessage(IsupMessageType.Release)), Throws.ArgumentException);
        Assert.That(() => _bench.Dial(new IsupMessage(IsupMessageType.InitialAddress)), Throws.ArgumentException);
        Assert.That((call.State, _bench.Engine.StatusOf(2).IsAvailable), Is.EqualTo((IsupCallState.Addressing, true)));
    }
}
