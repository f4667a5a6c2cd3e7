using IsdnStack.Tests.Support;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests;

public class ApplicationTransportTests
{
    // Context 1, with notification but no release asked for, and reference 5.
    private const string First = "41 01 78 05 81 82 42 85 aa 00", Second = "41 01 78 05 81 82 01 85 bb 00", Last =
        "41 01 78 05 81 82 00 85 cc 00";

    private Bench _bench = null!;
    private CircuitCall _call = null!;

    private string[] Delivered =>
        [.. _bench.Events.Where(raised => raised.Data is not null).Select(raised => Hex.Format(raised.Data!.Value.Data.Span))];

    [SetUp]
    public void Connect()
    {
        _bench = new Bench(options => options with { ApplicationContexts = [1] });
        _call = _bench.DialAndConnect();
    }

    [Test]
    public void Interleaved_sequences_are_joined_by_their_references()
    {
        _bench.Receive(1, First, "41 01 78 05 81 80 41 86 11 00", Second, "41 01 78 05 81 80 00 86 22 00", Last);
        Assert.That(Delivered, Is.EqualTo(new[] { "11 22", "aa bb cc" }));
        Assert.That((_bench.Wait(60), _bench.Alerts.Count()), Is.EqualTo(("", 0)));
    }

    [Test]
    public void A_sequence_may_begin_in_the_IAM_and_end_in_PRI()
    {
        var first = new ApplicationTransport(1, new byte[] { 0xAA }) { SegmentsToFollow = 1, SegmentationReference = 5 };
        _bench.Receive(2, IsupMessages.InitialAddress("1F").Set(P.ApplicationTransport, first));
        _bench.Receive(2, "42" + Last[2..]);
        Assert.That(Delivered, Is.EqualTo(new[] { "aa cc" }));
    }

    [TestCase(0, 1)]
    [TestCase(250, 1)]
    [TestCase(251, 2)]
    [TestCase(2048, 9)]
    public void Information_is_cut_into_messages_that_fit(int length, int count)
    {
        byte[] data = new byte[length];
        new Random(length).NextBytes(data);
        _bench.Engine.TrySend(_call, new ApplicationTransport(1, data), _bench.Now);
        List<byte[]> messages = [];
        while (_bench.Engine.TryPollMessage(out byte[]? message))
            messages.Add(message);
        messages.ForEach(message => _bench.Engine.HandleMessage(message, _bench.Now));

        Assert.That((messages.Count, Delivered.Single()), Is.EqualTo((count, Hex.Format(data))));
    }

    [Test]
    public void Too_much_information_is_refused() => Assert.That(
        () => _bench.Engine.TrySend(_call, new ApplicationTransport(1, new byte[2049]), _bench.Now),
            Throws.ArgumentException.With.Message.Contains("2048"));

    [TestCase(First, Last)]
    [TestCase(Second)]
    [TestCase("41 01 78 05 81 82 4a 85 aa 00")]
    [TestCase("41 01 78 04 81 82 c1 aa 00")]
    public void A_broken_sequence_is_discarded_and_reported(params string[] messages)
    {
        Assert.That(_bench.Receive(1, messages), Is.EqualTo("APM 1"));
        Assert.That(Hex.Format(_bench.LastSent.Get(P.ApplicationTransport)!.Value.Data.Span), Is.EqualTo("81 82"));
        Assert.That((_bench.Wait(60), Delivered.Length, _call.State), Is.EqualTo(("", 0, IsupCallState.Answered)));
    }

    [Test]
    public void Reassembly_has_a_timer_that_releases_if_asked_to()
    {
        _bench.Receive(1, "41 01 78 05 81 81 42 85 aa 00");
        _bench.Wait(10);
        _bench.Receive(1, Second);
        Assert.That((_bench.Wait(4.9), _bench.Wait(0.2)), Is.EqualTo(("", "REL 1 #111")));
    }

    [Test]
    public void Reassembly_has_a_size_limit()
    {
        for (int left = 9; left >= 0; left--)
        {
            var segment = new ApplicationTransport(1, new byte[240])
            {
                IsSubsequentSegment = left < 9,
                SegmentsToFollow =
                left,
                SegmentationReference = 1
            };
            _bench.Receive(1, ApplicationSegments.Carrying(segment));
        }

        Assert.That((Delivered.Length, _bench.Alerts.First().Contains("2048", StringComparison.Ordinal)), Is.EqualTo((0, true)));
    }

    [Test]
    public void A_call_keeps_at_most_eight_sequences_open()
    {
        _bench.Receive(1, [.. Enumerable.Range(0x80, 10).Select(reference => $"41 01 78 05 81 80 41 {reference:x2} aa 00")]);
        Assert.That(_bench.Alerts.Count(), Is.EqualTo(2));
        Assert.That((_bench.Receive(1, Bench.Rel), _bench.IsAtRest), Is.EqualTo(("RLC 1", true)));
    }

    [Test]
    public void An_unknown_context_follows_its_instructions() =>
        Assert.That(_bench.Receive(1, "41 01 78 04 85 83 c0 aa 00"), Is.EqualTo("APM 1, REL 1 #79"));
}
