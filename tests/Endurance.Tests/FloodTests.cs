using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using static IsdnStack.Endurance.Tests.FloodRig;

namespace IsdnStack.Endurance.Tests;

/// <summary>The limits of docs/endurance.md. Causes are those of Q.931 5.1.2, 5.8 and annex H.</summary>
public sealed class FloodTests
{
    private const int Flood = 30_000;
    private const string Setup = "05 04 03 80 90 a3 70 04 81 35 35 35 a1";

    [Test]
    public void SETUPs_beyond_the_channels_get_cause_34()
    {
        using var rig = new FloodRig();

        InFlatMemory(Flood, reference => rig.Send(Message(reference, Setup)));

        Assert.That(rig.Trunk.GetCalls(), Has.Count.EqualTo(30));
        Assert.That(rig.Messages, Is.EqualTo(new Dictionary<string, int> { ["RELEASE COMPLETE 34"] = Flood - 30 }));
        Assert.That(rig.Log, Is.EqualTo(["span: link up"]));
        rig.AssertRecovers();
    }

    [Test]
    public void SETUPs_without_a_B_channel_beyond_MaxCalls_get_cause_42()
    {
        using var rig = new FloodRig();

        InFlatMemory(Flood, reference => rig.Send(Message(reference, "05 04 02 88 90 18 01 ac 70 04 81 35 35 35 a1")));

        Assert.That(rig.Trunk.GetCalls(), Has.Count.EqualTo(64 + (2 * 30)));
        Assert.That(rig.Messages["RELEASE COMPLETE 42"], Is.EqualTo(Flood - 124));
        rig.AssertRecovers();
    }

    [Test]
    public void SETUPs_that_the_application_does_not_take_get_cause_42_and_then_cause_18()
    {
        using var rig = new FloodRig(options => options.IncomingQueueLimit = 5);

        InFlatMemory(Flood, reference => rig.Send(Message(reference, Setup)));
        rig.Wait(TimeSpan.FromSeconds(10));

        Assert.That(
            rig.Messages,
            Is.EquivalentTo(new Dictionary<string, int> { ["RELEASE COMPLETE 42"] = Flood - 5, ["RELEASE COMPLETE 18"] = 5 }));
        rig.AssertRecovers();
    }

    [Test]
    public void Calls_that_are_dropped_at_once_do_not_pile_up()
    {
        using var rig = new FloodRig();

        InFlatMemory(Flood, reference =>
        {
            rig.Send(Message(reference, Setup));
            rig.Send(Message(reference, "5a 08 02 80 90"));
        });

        Assert.That(rig.Messages, Is.Empty);
        rig.AssertRecovers();
    }

    [TestCase("87", TestName = "First_segments_without_an_end_are_dropped")]
    [TestCase("ff", TestName = "Segments_of_a_message_with_more_than_eight_are_dropped")]
    [TestCase("01", TestName = "Segments_without_a_beginning_are_dropped")]
    public void Segments_are_dropped(string place)
    {
        using var rig = new FloodRig();
        string segment = $"60 00 02 {place} 05 {new string('0', 2 * 240)}";

        InFlatMemory(Flood, reference => rig.Send(Message(reference, segment)));

        Assert.That(rig.Messages, Is.Empty);
        Assert.That(rig.Log, Has.Count.EqualTo(1));
        rig.AssertRecovers();
    }

    [Test]
    public void Messages_on_one_call_leave_only_the_last_updates_and_digits()
    {
        using var rig = new FloodRig();
        rig.Send(Message(1, "05 04 03 80 90 a3"));
        var call = rig.Trunk.GetCalls().Single();
        call.RequestMoreDigits();

        InFlatMemory(Flood, _ => rig.Send(Message(1, "7b 70 02 81 35")));

        Assert.That(call.Called.Digits, Has.Length.EqualTo(64));
        rig.Send(Message(1, "5a 08 02 80 90"));
        Assert.That(call.Updates().ToBlockingEnumerable().Count(), Is.EqualTo(128));
    }

    [Test]
    public void Unknown_operations_are_each_rejected()
    {
        using var rig = new FloodRig();

        InFlatMemory(Flood, id => rig.Send(Hex.Parse($"08 00 62 1c 0a 91 a1 07 02 02 {0x100 + id:x4} 02 01 7f")));

        Assert.That(rig.Messages, Is.EqualTo(new Dictionary<string, int> { ["FACILITY"] = Flood }));
        Assert.That(rig.Log, Has.Count.EqualTo(1));
    }

    [Test]
    public void Random_frames_leave_a_trunk_that_recovers()
    {
        using var rig = new FloodRig();
        var random = new Random(1);

        InFlatMemory(Flood, _ =>
        {
            byte[] frame = new byte[random.GetItems([2, 3, 3, 4, 4, 12, 300], 1)[0]];
            random.NextBytes(frame);
            (frame[0], frame[1]) = ((byte)(frame[0] & 2), 1);
            rig.SendFrame(frame);
        });

        Assert.That(rig.Log, Has.Count.LessThanOrEqualTo(2 * 60));
        rig.SendFrame(Hex.Parse("00 01 53"));
        rig.AssertRecovers();
    }

    [Test]
    public void A_link_that_flaps_is_logged_sixty_times_a_minute_and_then_summed_up()
    {
        using var rig = new FloodRig();
        byte[] disconnect = Hex.Parse("00 01 53"), establish = Hex.Parse("00 01 7f");

        InFlatMemory(Flood, step => rig.SendFrame(step % 2 == 1 ? disconnect : establish));
        Assert.That(rig.Log, Has.Count.EqualTo(2 * 60), "Sixty each of Information and Warning.");
        rig.Wait(TimeSpan.FromMinutes(1));

        Assert.That(rig.Log.Last(), Is.EqualTo($"span: {1 + Flood - 120} log entries were left out. The last was: span: link up"));
        rig.SendFrame(disconnect);
        Assert.That(rig.Log.Last(), Does.StartWith("span: link down"));
    }

    [Test]
    public void A_far_end_that_asks_but_takes_no_answers_has_its_link_reset([Values(Manner.Busy, Manner.Stuck)] Manner manner)
    {
        using var rig = new FloodRig { Manner = manner };
        byte[] enquiry = Message(1, "75");

        for (int i = 0; i < 4096; i++)
            rig.Send(enquiry);
        Assert.That(rig.Resets, Is.EqualTo(1));
        rig.Send(enquiry);
        Assert.That(rig.Resets, Is.EqualTo(2));

        InFlatMemory(Flood, _ => rig.Send(enquiry));
        rig.AssertRecovers();
    }

    [Test]
    public void Calls_to_a_far_end_that_stays_in_RNR_end_by_their_timers()
    {
        using var rig = new FloodRig { Manner = Manner.Busy };
        Call[] calls = [.. Enumerable.Range(0, 30).Select(_ => rig.Trunk.StartCall(new CallRequest("555")))];

        rig.Wait(TimeSpan.FromMinutes(10));

        Assert.That(calls.Select(call => call.Ended.IsCompleted), Has.All.True);
        Assert.That(rig.Log, Has.Count.LessThanOrEqualTo(1 + (2 * 30)));
        rig.AssertRecovers();
    }

    [Test]
    public void Requests_for_a_far_end_in_RNR_are_refused_when_half_the_queue_is_full()
    {
        using var rig = new FloodRig { Manner = Manner.Busy };
        rig.Send(Message(1, Setup));
        var call = rig.Trunk.GetCalls().Single();
        call.Alert();

        int queued = 0;
        var refusal = Assert.Throws<RequestRefusedException>(() =>
        {
            while (queued < 4096 && call.SendInformation(new Display("Wait")))
                queued++;
        });

        Assert.That(refusal!.Result, Is.EqualTo(RequestResult.Congested));
        Assert.That(queued, Is.InRange(2040, 2048));
        Assert.That(
            () => rig.Trunk.StartCall(new CallRequest("555")),
            Throws.TypeOf<CallFailedException>().With.Property("Cause").EqualTo(CauseValue.SwitchingEquipmentCongestion));
        rig.AssertRecovers();
    }

    [Test]
    public void A_far_end_that_never_answers_loses_its_link_and_calls_get_cause_27()
    {
        using var rig = new FloodRig { Manner = Manner.Silent };
        var call = rig.Trunk.StartCall(new CallRequest("555"));

        rig.Wait(TimeSpan.FromHours(1));

        Assert.That(call.Ended.IsCompleted);
        Assert.That(rig.Trunk.Status.Fault, Is.EqualTo(TrunkFault.PeerSilent));
        Assert.That(() => rig.Trunk.StartCall(new CallRequest("555")), Throws.TypeOf<CallFailedException>()
            .With.Property("Cause").EqualTo(CauseValue.DestinationOutOfOrder));
        Assert.That(rig.Log, Has.Count.LessThan(5));
        rig.AssertRecovers();
    }
}
