namespace IsdnStack.Rig.Guest;

/// <summary>Whole calls through the kernel's DAHDI driver.</summary>
internal static class DahdiCallChecks
{
    public static Task Dahdi_E1_completes_calls_between_our_sides() => CallOurselvesAsync(SpanType.E1, SwitchType.EuroIsdn);

    public static Task Dahdi_T1_completes_calls_between_our_sides() => CallOurselvesAsync(SpanType.T1, SwitchType.Ni2);

    public static async Task Dahdi_E1_completes_calls_with_libpri_as_the_network()
    {
        using var spans = KernelSpans.Pair();
        await using var trunk = TrunkPair.Open("dahdi:1", Side.User);
        await CallLibpriAsync(trunk, channel: 47, "--side network --switch euroisdn");
    }

    public static async Task Dahdi_T1_completes_calls_with_libpri_as_the_user()
    {
        using var spans = KernelSpans.Pair(SpanType.T1);
        await using var trunk = TrunkPair.Open("dahdi:1", Side.Network, SwitchType.Ni2);
        await CallLibpriAsync(trunk, channel: 48, "--side user --switch ni2");
    }

    public static async Task Dahdi_keeps_a_call_through_a_red_alarm()
    {
        using var spans = KernelSpans.EthernetPair();
        await using var trunks = await TrunkPair.OpenAsync("dahdi:1", "dahdi:2");
        var call = await TrunkPair.ConnectAsync(trunks.User, trunks.Network);

        Shell.Run("ip link set ours down");
        await Task.WhenAll(trunks.User.ExpectAsync(LineAlarms.LossOfSignal), trunks.Network.ExpectAsync(LineAlarms.LossOfSignal));
        Expect.Contains(trunks.User.Status.Reason, "red alarm");
        Shell.Run("ip link set ours up");
        await trunks.WaitUntilUpAsync();
        await call.ExpectAudioAsync();
        await call.HangUpAsync();
    }

    public static async Task Dahdi_holds_a_call_for_T309_while_its_span_is_removed()
    {
        using var spans = KernelSpans.Pair();
        await using var trunks = await OpenWithT309Async(seconds: 90);
        var call = await TrunkPair.ConnectAsync(trunks.User, trunks.Network);
        await call.ExpectAudioAsync();

        var putBack = spans.Unassign();
        await trunks.User.ExpectAsync(LineAlarms.Disconnected);
        await Waiting.UntilAsync(() => trunks.User.Status.Link == Lapd.LinkState.TeiAssigned);
        putBack();
        await trunks.WaitUntilUpAsync();
        await call.ExpectAudioAsync();
        await call.HangUpAsync();
    }

    public static async Task Dahdi_fails_a_call_when_its_span_stays_away_past_T309()
    {
        using var spans = KernelSpans.Pair();
        await using var trunks = await OpenWithT309Async(seconds: 1);
        var call = await TrunkPair.ConnectAsync(trunks.User, trunks.Network);

        var putBack = spans.Unassign();
        Expect.Equal((await call.Outgoing.Ended).Cause, CauseValue.DestinationOutOfOrder);
        putBack();
        await trunks.WaitUntilUpAsync();
    }

    public static Task Dahdi_spans_are_listed_by_the_isdn_program()
    {
        using var spans = KernelSpans.Pair(SpanType.T1);
        string listing = Shell.Run($"dotnet {AppContext.BaseDirectory}isdn.dll devices");
        Expect.Contains(listing, "dahdi:2");
        Expect.Contains(listing, "T1, mu-law, D channel 24, 23 B channels");
        return Task.CompletedTask;
    }

    private static async Task<TrunkPair> OpenWithT309Async(int seconds)
    {
        var trunks = new TrunkPair(TrunkPair.Open("dahdi:1", Side.User, t309: seconds), TrunkPair.Open("dahdi:2", Side.Network, t309: 90));
        await trunks.WaitUntilUpAsync();
        return trunks;
    }

    private static async Task CallOurselvesAsync(SpanType span, SwitchType type)
    {
        using var spans = KernelSpans.Pair(span);
        await using var trunks = await TrunkPair.OpenAsync("dahdi:1", "dahdi:2", type);
        await trunks.CallBothWaysAsync();
    }

    private static async Task CallLibpriAsync(Trunk trunk, int channel, string options)
    {
        using var relay = Shell.Start($"relay {channel} /tmp/d{channel}");
        using var libpri = Shell.Start($"/checkout/tests/peers/bin/pripeer --connect /tmp/d{channel} --auto-answer {options}");
        await trunk.WaitUntilUpAsync(Recorder.Patience);

        var outgoing = await trunk.DialAsync("5551234");
        await libpri.ExpectAsync("\"5551234\"");
        await outgoing.HangUpAsync();

        libpri.Send("call 5556789 5550000 7");
        var incoming = await trunk.IncomingCalls().FirstAsync();
        Expect.Equal((incoming.Called.Digits, incoming.Channels.ToString()), ("5556789", "7"));
        await incoming.AnswerAsync();
        await libpri.ExpectAsync("\"connect\"");
        libpri.Send("hangup 2 16");
        Expect.Equal((await incoming.Ended).Cause, CauseValue.NormalClearing);
    }
}
