namespace IsdnStack.Rig.Guest;

/// <summary>Our TDMoE line, and so our HDLC coder, against dahdi_dynamic_eth across a veth pair.</summary>
internal static class TdmoeChecks
{
    private const string Ours = "tdmoe:ours/02:00:00:00:00:01/5";

    public static async Task Tdmoe_carries_frames_octets_and_alarms_to_the_kernel()
    {
        using var span = KernelSpan();
        using var kernel = new Recorder("dahdi:1", KernelSpans.Options);
        using (new Recorder(Ours, new LineOptions { ReceiveOnly = true }))
            await kernel.ExpectAsync(LineAlarms.LossOfSignal);

        using var ours = new Recorder(Ours);
        await Expect.FramesCrossAsync(ours, kernel);
        await Expect.FramesCrossAsync(kernel, ours);
        await Expect.OctetsCrossAsync(ours.Line, kernel.Line, 17);

        Shell.Run("ip link set ours down");
        await Task.WhenAll(ours.ExpectAsync(LineAlarms.Disconnected), kernel.ExpectAsync(LineAlarms.LossOfSignal));
        Shell.Run("ip link set ours up");
        await Task.WhenAll(ours.ExpectAsync(LineAlarms.None), kernel.ExpectAsync(LineAlarms.None));
        Expect.Refusal(() => Lines.Open("tdmoe:absent/02:00:00:00:00:01"), "no network interface absent");
    }

    private static KernelSpans KernelSpan()
    {
        if (!Directory.Exists("/sys/class/net/ours"))
        {
            Shell.Run("""
                ip link add type veth
                ip link set veth0 name kernel; ip link set kernel address 02:00:00:00:00:01; ip link set kernel up
                ip link set veth1 name ours; ip link set ours address 02:00:00:00:00:02; ip link set ours up
                """);
        }

        return new KernelSpans(SpanType.E1, ("eth", "kernel/02:00:00:00:00:02/5"));
    }
}
