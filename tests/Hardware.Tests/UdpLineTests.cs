using System.Net.Sockets;
using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Hardware.Tests;

[Parallelizable(ParallelScope.All)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class UdpLineTests
{
    private readonly UdpSpan _span = new();

    private string Near => _span.Near;

    private string Far => _span.Far.Replace("127.0.0.1", "localhost", StringComparison.Ordinal);

    [TestCase(SpanType.E1, 31)]
    [TestCase(SpanType.T1, 16)]
    public async Task Frames_and_B_channels_cross(SpanType span, int channel)
    {
        using Recorder near = new(Near, new() { Span = span }), far = new(Far, new() { Span = span });
        await Task.WhenAll(near.ExpectAsync(LineAlarms.None), far.ExpectAsync(LineAlarms.None));
        near.Line.TrySend(Pattern.Make(264));
        Assert.That(await far.NextFrameAsync(), Is.EqualTo(Pattern.Make(264)));

        using BChannel from = far.Line.OpenChannel(2, channel), to = near.Line.OpenChannel(2, channel);
        await Pattern.CrossAsync(from, to, near.Line, far.Line);
    }

    [Test]
    public async Task Silence_is_loss_of_signal_the_last_frame_still_leaves_and_the_peer_may_return()
    {
        using var near = new Recorder(Near);
        for (byte round = 0; round < 2; round++)
        {
            await near.ExpectAsync(LineAlarms.LossOfSignal);
            using (var far = new Recorder(Far))
            {
                await near.ExpectAsync(LineAlarms.None);
                far.Line.TrySend([round]);
            }

            Assert.That(await near.NextFrameAsync(), Is.EqualTo(new[] { round }));
        }
    }

    [Test]
    public async Task Ends_of_different_span_types_say_so()
    {
        using Recorder near = new(Near), far = new(Far, new() { Span = SpanType.T1 });
        await near.ExpectAsync(LineAlarms.LossOfFrame);
        Assert.That(near.Line.Status.Detail, Is.EqualTo("the far end has 24 timeslots, we 31"));
    }

    [Test]
    public async Task A_synchronous_line_asks_for_fill_in_at_the_pace_of_the_line()
    {
        using Recorder near = new(Near), far = new(Far);
        await far.ExpectAsync(LineAlarms.None);
        near.SendReadyHandler = () => near.Line.TrySend([0xFF, 0xFF, 0]);
        near.SendReadyHandler();

        await Waiting.UntilAsync(() => far.Line.Counters.FramesReceived > 500);
        Assert.That(near.Line.QueuedFrames, Is.LessThanOrEqualTo(1));
    }

    [Test]
    public async Task A_monitor_hears_the_timeslot_it_chose_and_sends_nothing()
    {
        using Recorder tap = new(Near, new() { ReceiveOnly = true, SignallingChannel = 1 });
        using Recorder far = new(Far, new() { SignallingChannel = 1 });
        await tap.ExpectAsync(LineAlarms.RemoteAlarm);
        far.Line.TrySend([5]);
        Assert.That(await tap.NextFrameAsync(), Is.EqualTo(new[] { 5 }));
        Assert.That(far.Line.Status.Alarms, Is.EqualTo(LineAlarms.LossOfSignal));
    }

    [TestCase(Loopback.Local)]
    [TestCase(Loopback.Remote)]
    public async Task A_loop_returns_B_channels_and_frames(Loopback mode)
    {
        using Recorder near = new(Near);
        using var far = mode == Loopback.Remote ? new Recorder(Far) : null;
        (far ?? near).Line.SetLoopback(mode);
        await near.ExpectAsync(LineAlarms.None);
        using var channel = near.Line.OpenChannel(9);
        await Pattern.CrossAsync(channel, channel, near.Line, (far ?? near).Line);

        await Waiting.UntilAsync(() => near.Line.TrySend([6]) && near.Line.Counters.FramesReceived > 0);
        Assert.That(await near.NextFrameAsync(), Is.EqualTo(new[] { 6 }));
    }

    [Test]
    public async Task Aborts_bad_frames_and_lost_packets_are_counted_while_layer_1_stays_up()
    {
        using var near = new Recorder(Near, new() { AlarmDelay = TimeSpan.FromSeconds(60) });
        using var peer = new UdpClient(_span.FarAddress);
        Send(0, "7e 00 80 ff ff 7e 7e 7e");
        Send(1, "7e 00 80 00 13 15 7e 7e");
        Send(1, "7e 00 80 00 13 15 7e 7e");
        peer.Send([1, 2, 3], _span.NearAddress);
        Send(5, "7e 00 80 fb 13 15 3f 3f");

        Assert.That(Hex.Format(await near.NextFrameAsync()), Is.EqualTo("00 01 7f"));
        var counters = near.Line.Counters;
        Assert.That((counters.Aborts, counters.FcsErrors, near.Line.Status.IsUp), Is.EqualTo((1L, 1L, true)));
        Assert.That(counters.Slips, Is.Positive);

        void Send(int sequence, string timeslot16) => peer.Send(UdpSpan.Packet(sequence, timeslot16), _span.NearAddress);
    }

    [Test]
    public void A_port_in_use_is_named_and_is_free_once_its_line_is_disposed()
    {
        using (new Recorder(Near))
            Assert.That(() => Lines.Open(Near),
                Throws.TypeOf<LineException>().With.Message.Contains($"port {_span.NearAddress.Port} is in use"));
        Lines.Open(Near).Dispose();
    }
}
