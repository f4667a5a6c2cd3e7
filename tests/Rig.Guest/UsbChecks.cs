namespace IsdnStack.Rig.Guest;

/// <summary>The USB line through libusb, usbfs and vhci-hcd, against an emulated adapter whose two ports are joined.</summary>
internal static class UsbChecks
{
    private static readonly LineOptions Options = new() { DeviceBuffer = TimeSpan.FromMilliseconds(200) };

    public static async Task Usb_ports_are_discovered_and_carry_frames_and_exact_octets()
    {
        Expect.Refusal(() => Lines.Open("usb"), "No icE1usb adapter is plugged in");
        var adapter = new EmulatedAdapter("EMU1") { Ports = { [0] = { Feedback = 8192 - 256 } } };
        using var plugged = await UsbIpDevice.PlugAsync(adapter);
        var ports = Devices.Discover().Found.Select(device => device.Line).Where(line => line.StartsWith("usb", StringComparison.Ordinal));
        Expect.Equal(string.Join(' ', ports), "usb:EMU1/0 usb:EMU1/1");

        using (Recorder near = new("usb", Options), far = new("usb:EMU1/1", Options with { Side = Side.Network }))
        {
            Expect.Equal((adapter.Ports[0].Transmitter[1], adapter.Ports[1].Transmitter[1]), (1, 0));
            Expect.Refusal(() => Lines.Open("usb:EMU1/1"), "is in use");
            await Expect.FramesCrossAsync(near, far);
            await Expect.OctetsCrossAsync(near.Line, far.Line, 1, 31);
        }

        await Waiting.UntilAsync(() => !adapter.Ports[0].IsRunning && !adapter.Ports[1].IsRunning);
    }

    public static async Task Usb_keeps_a_call_and_its_audio_through_an_alarm_and_a_replug()
    {
        var adapter = new EmulatedAdapter("EMU1");
        var plugged = await UsbIpDevice.PlugAsync(adapter);
        try
        {
            await using var trunks = await TrunkPair.OpenAsync("usb:EMU1/0", "usb:EMU1/1", deviceBuffer: Options.DeviceBuffer);
            var call = await TrunkPair.ConnectAsync(trunks.User, trunks.Network);
            await call.ExpectAudioAsync();

            adapter.IsCableCut = true;
            await trunks.User.ExpectAsync(LineAlarms.LossOfSignal | LineAlarms.LossOfFrame);
            await trunks.Network.ExpectAsync(LineAlarms.RemoteAlarm);
            adapter.IsCableCut = false;
            await trunks.WaitUntilUpAsync();

            plugged.Dispose();
            await trunks.User.ExpectAsync(LineAlarms.Disconnected);
            await trunks.Network.ExpectAsync(LineAlarms.Disconnected);
            plugged = await UsbIpDevice.PlugAsync(adapter);
            await trunks.WaitUntilUpAsync();
            await call.ExpectAudioAsync();
            await call.HangUpAsync();
        }
        finally
        {
            plugged.Dispose();
        }
    }
}
