using static IsdnStack.Rig.Guest.KernelSpans;

namespace IsdnStack.Rig.Guest;

internal static class DahdiChecks
{
    public static async Task Dahdi_spans_are_discovered_and_faults_give_the_remedy()
    {
        using var spans = Pair();
        var second = Devices.Discover().Found.Single(device => device.Line == "dahdi:2");
        Expect.Equal((second.Span, second.Law, second.SignallingChannel, second.BChannels.Count),
            (SpanType.E1, CompandingLaw.ALaw, 16, 30));

        using var line = new Recorder("dahdi:1", Options);
        await line.ExpectAsync(LineAlarms.None);
        Expect.Refusal(() => Lines.Open("dahdi:1"), "(channel 16) is in use");
        Expect.Refusal(() => Lines.Open("dahdi:3"), "no DAHDI span 3");
        Expect.Refusal(() => line.Line.SetLoopback(Loopback.Local), "cannot make this loop");
        using (var other = Lines.Open("dahdi:1", new LineOptions { SignallingChannel = 0 }))
        using (other.OpenChannel(4))
            Expect.Refusal(() => line.Line.OpenChannel(3, 4), "(channel 4) is in use");
        line.Line.OpenChannel(3, 4).Dispose();

        spans.Remove(2);
        spans.Add(2);
        Expect.Refusal(() => Lines.Open("dahdi:2"), "bchan=32-46,48-62 and dchan=47");
        Shell.Run("mv /dev/dahdi /dev/away");
        Expect.Refusal(() => Lines.Open("dahdi:1"), "driver is not loaded");
        Shell.Run("mv /dev/away /dev/dahdi");
    }

    public static Task Dahdi_E1_carries_frames_and_exact_octets() => CarryAsync(SpanType.E1, CompandingLaw.ALaw, lastChannel: 31);

    public static Task Dahdi_T1_carries_frames_and_exact_octets() => CarryAsync(SpanType.T1, CompandingLaw.MuLaw, lastChannel: 23);

    public static async Task Dahdi_counts_bad_frames_on_a_monitored_timeslot()
    {
        using var spans = Pair();
        using Recorder tap = new("dahdi:1", Options with { ReceiveOnly = true, SignallingChannel = 5 }), far = new("dahdi:2", Options);
        await tap.ExpectAsync(LineAlarms.None);
        using var timeslot = far.Line.OpenChannel(5);
        timeslot.IdleOctet = 0x7E;
        await timeslot.WriteAsync(Convert.FromHexString("7e7e7e" + "00800013157e" + "008000ffff7e7e" + "0080fb13153f3f3f3f3f007e"));

        Expect.Equal(Convert.ToHexString(await tap.NextFrameAsync()), "00017F");
        await Waiting.UntilAsync(() => tap.Line.Counters is { FcsErrors: > 0, Aborts: > 0 }, () => $"{tap.Line.Counters}");
    }

    public static async Task Dahdi_sends_the_last_frame_before_it_closes()
    {
        using var spans = Pair();
        using var near = new Recorder("dahdi:1", Options);
        using (var far = new Recorder("dahdi:2", Options))
        {
            await Expect.FramesCrossAsync(far, near);
            far.Line.TrySend(new byte[264]);
        }

        Expect.Equal((await near.NextFrameAsync()).Length, 264);
    }

    private static async Task CarryAsync(SpanType type, CompandingLaw law, int lastChannel)
    {
        using var spans = Pair(type);
        using Recorder near = new("dahdi:1", Options), far = new("dahdi:2", Options);
        Expect.Equal((far.Line.Span, far.Line.Law, far.Line.BChannels[^1]), (type, law, lastChannel));
        await Expect.FramesCrossAsync(near, far);
        await Expect.OctetsCrossAsync(near.Line, far.Line, lastChannel);
        await Expect.OctetsCrossAsync(near.Line, far.Line, 1, 2, 17);
    }
}
