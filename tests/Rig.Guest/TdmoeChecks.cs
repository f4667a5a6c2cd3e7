namespace IsdnStack.Rig.Guest;

/// <summary>Our TDMoE line, and so our HDLC coder, against dahdi_dynamic_eth across a veth pair.</summary>
internal static class TdmoeChecks
{
    private const string Ours = "tdmoe:ours/02:00:00:00:00:01/5";

    public static async Task Tdmoe_carries_frames_octets_and_alarms_to_the_kernel()
    {
        using var span = KernelSpans.Ethernet();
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

    public static async Task Tdmoe_completes_calls_with_the_kernel()
    {
        using var span = KernelSpans.Ethernet();
        await using var trunks = await TrunkPair.OpenAsync(Ours, "dahdi:1");
        await trunks.CallBothWaysAsync();
    }
}
