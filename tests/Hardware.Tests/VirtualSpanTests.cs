using IsdnStack.Core;
using IsdnStack.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace IsdnStack.Hardware.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class VirtualSpanTests : IDisposable
{
    private readonly FakeTimeProvider _time = new();
    private readonly VirtualSpan _span;

    public VirtualSpanTests() => _span = new VirtualSpan(new LineOptions { TimeProvider = _time });

    public void Dispose() => _span.Dispose();

    [Test]
    public async Task Frames_wait_for_the_far_end_to_start_and_a_full_queue_says_when_it_has_room()
    {
        using var near = new Recorder(_span.Near);
        int accepted = 0;
        while (near.Line.TrySend([(byte)accepted]))
            accepted++;
        using var far = new Recorder(_span.Far);

        for (int i = 0; i < accepted; i++)
            Assert.That(await far.NextFrameAsync(), Is.EqualTo(new[] { (byte)i }));
        await Waiting.UntilAsync(() => near.SendReadies == 1 && far.Batches == 1);
        Assert.That(near.Line.Counters, Is.EqualTo(new LineCounters { FramesSent = 256, FramesRefused = 1 }));
    }

    [Test]
    public async Task A_short_alarm_is_counted_but_never_leaves_the_span_down()
    {
        using var near = new Recorder(_span.Near);
        using var far = new Recorder(_span.Far);
        Alarm(LineAlarms.LossOfSignal, 99);
        Alarm(LineAlarms.None, 1000);
        Assert.That((near.Line.Status.IsUp, near.Line.Counters.Outages), Is.EqualTo((true, 1L)));

        // Layer 1 comes back on its own evidence: no frame has to cross for it.
        Alarm(LineAlarms.LossOfSignal, 100);
        Assert.That(far.Line.Status.Alarms, Is.EqualTo(LineAlarms.RemoteAlarm));
        Alarm(LineAlarms.None, 500);
        await Waiting.UntilAsync(() => near.Statuses.Count == 3);
        Assert.That(near.Statuses.Select(status => status.Alarms),
            Is.EqualTo(new[] { LineAlarms.None, LineAlarms.LossOfSignal, LineAlarms.None }));
    }

    [Test]
    public void A_flapping_line_stays_down_and_a_changing_alarm_is_not_put_off()
    {
        Alarm(LineAlarms.LossOfFrame, 60);
        Alarm(LineAlarms.AlarmIndication, 40);
        for (int i = 0; i < 5; i++)
        {
            Assert.That(_span.Near.Status.Alarms, Is.EqualTo(LineAlarms.AlarmIndication));
            Alarm(LineAlarms.None, 499);
            Alarm(LineAlarms.AlarmIndication, 1);
        }

        Assert.That(_span.Near.Status.ToString(), Does.Contain("AIS"));
    }

    [Test]
    public void A_channel_moves_8000_octets_a_second_then_its_idle_octet()
    {
        using BChannel near = _span.Near.OpenChannel(17), far = _span.Far.OpenChannel(17), other = _span.Far.OpenChannel(1);
        byte[] sent = Pattern.Make(4000);
        near.IdleOctet = 0xD5;
        near.Write(sent);
        var flushed = near.FlushAsync();
        Advance(480);
        Assert.That(flushed.IsCompleted, Is.False);
        Advance(520);

        Assert.That(flushed.Wait(Recorder.Patience));
        Assert.That(ReadAll(far), Is.EqualTo(sent.Concat(Enumerable.Repeat((byte)0xD5, 4000))));
        Assert.That(ReadAll(other), Has.Length.EqualTo(8000).And.All.EqualTo(0xFF));
        Assert.That(_span.Near.Counters.Underruns, Is.Zero);
    }

    [Test]
    public void Bonded_channels_take_the_timeslots_in_turn()
    {
        using BChannel near = _span.Near.OpenChannel(15, 17, 18), second = _span.Far.OpenChannel(17), rest = _span.Far.OpenChannel(15, 18);
        near.Write([1, 2, 3, 4, 5, 6, 7]);
        Advance(20);
        Assert.That(ReadAll(second)[..3], Is.EqualTo(new[] { 2, 5, 0xFF }));
        Assert.That(ReadAll(rest)[..5], Is.EqualTo(new[] { 1, 3, 4, 6, 0xFF }));
    }

    [Test]
    public async Task Underruns_and_overruns_are_counted_and_signalling_goes_on()
    {
        using var far = new Recorder(_span.Far);
        using var channel = _span.Near.OpenChannel(1);
        await channel.WriteAsync(new byte[200]);
        Advance(20);
        ReadAll(channel);
        Advance(5000);

        Assert.That((_span.Near.Counters.Underruns, _span.Near.Counters.Overruns), Is.EqualTo((1L, 1L)));
        Assert.That(ReadAll(channel), Has.Length.EqualTo(16000));
        _span.Near.TrySend([7]);
        Assert.That(await far.NextFrameAsync(), Is.EqualTo(new[] { 7 }));
    }

    [Test]
    public void Disposing_the_line_ends_waiting_reads_and_writes()
    {
        using var channel = _span.Near.OpenChannel(1);
        var (read, write) = (channel.ReadAsync(new byte[1]).AsTask(), channel.WriteAsync(new byte[9000]).AsTask());
        _span.Near.Dispose();

        Assert.That(read.Result, Is.Zero);
        Assert.That(() => write.GetAwaiter().GetResult(), Throws.TypeOf<ObjectDisposedException>());
        Assert.That(_span.Far.Status.Alarms, Is.EqualTo(LineAlarms.Disconnected));
    }

    [Test]
    public void A_channel_that_is_missing_or_busy_is_refused_with_the_reason()
    {
        using var t1 = new VirtualSpan(new LineOptions { Span = SpanType.T1 });
        Assert.That(() => _span.Near.OpenChannel(16), Throws.TypeOf<LineException>().With.Message.Contains("It has 1-15, 17-31."));
        Assert.That(() => t1.Near.OpenChannel(24), Throws.TypeOf<LineException>().With.Message.Contains("It has 1-23."));
        using (_span.Near.OpenChannel(2))
            Assert.That(() => _span.Near.OpenChannel(1, 2), Throws.TypeOf<LineException>().With.Message.Contains("already open"));
        _span.Near.OpenChannel(1, 2).Dispose();
    }

    [Test]
    public async Task Loop_opened_by_name_returns_what_is_sent()
    {
        using var line = new Recorder("loop", new LineOptions { TimeProvider = _time });
        using var channel = line.Line.OpenChannel(3);
        line.Line.TrySend([1, 2]);
        await channel.WriteAsync(new byte[] { 3, 4 });
        Advance(20);
        Assert.That(await line.NextFrameAsync(), Is.EqualTo(new[] { 1, 2 }));
        Assert.That(ReadAll(channel)[..2], Is.EqualTo(new[] { 3, 4 }));
    }

    [Test]
    public void A_monitor_cannot_send()
    {
        using var line = Lines.Open("loop", new LineOptions { ReceiveOnly = true });
        using var channel = line.OpenChannel(1);
        Assert.That(() => line.TrySend([1]), Throws.InvalidOperationException);
        Assert.That(() => channel.Write([1]), Throws.TypeOf<NotSupportedException>());
    }

    private static byte[] ReadAll(BChannel channel)
    {
        var buffer = new byte[40_000];
        return buffer[..channel.Read(buffer)];
    }

    private void Advance(int milliseconds) => _time.Advance(TimeSpan.FromMilliseconds(milliseconds));

    private void Alarm(LineAlarms alarms, int milliseconds)
    {
        _span.SetAlarms(alarms);
        Advance(milliseconds);
    }
}
