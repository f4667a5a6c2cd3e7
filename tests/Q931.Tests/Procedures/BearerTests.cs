using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.MessageType;
using static IsdnStack.Q931.Tests.Procedures.Bench;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Compatibility, fallback and network selection (5.10 to 5.12, annexes B, C, E, J, L, M and N).</summary>
public class BearerTests
{
    private const string Tones = "04 02 91 90";
    private const string Unrestricted = "04 02 88 90";
    private const string Restricted = "04 02 89 90";
    private const string SixChannels = "04 03 88 98 86";
    private const string Slots7To12 = "18 06 a9 93 00 00 1f 80";
    private const string Fax = "7d 02 91 84";
    private const string Telephony = "7d 02 91 81";

    private static readonly CallAdmission Admission = new()
    {
        Bearers = [TransferCapability.Speech, TransferCapability.RestrictedDigital],
        Teleservices = [(Teleservice)1],
        TransitNetworks = ["288"],
        CorporateNetworks = [Hex.Parse("01 02")],
    };

    [TestCase(Tones, 1)] // 5.11.1.1
    [TestCase(Speech, 0)]
    [TestCase("", 0)] // 5.11.1.2 a)
    public void Connect_says_which_bearer_applies(string named, int index)
    {
        var bench = new Bench(Side.User);
        bench.Dial($"{Speech} {Tones}");
        bench.Receive(CallProceeding, Channel1).Receive(Connect, named);
        Assert.That(bench.Control.GetCall(bench.Call)!.Value.BearerIndex, Is.EqualTo(index));
    }

    [TestCase(Tones, Tones)]
    [TestCase("", Speech)]
    public void Our_connect_always_names_the_resulting_bearer(string chosen, string named)
    {
        var bench = new Bench(Side.Network).Offer($"{Speech} {Tones}");
        Assert.That(bench.Control.Answer(bench.Call, bench.Now, Hex.Parse(Unrestricted)), Is.EqualTo(RequestResult.InvalidElements));
        bench.Control.Answer(bench.Call, bench.Now, Hex.Parse(chosen));
        Assert.That(bench.LastBody, Is.EqualTo(named));
    }

    [Test]
    public void The_network_clears_a_call_that_is_answered_with_a_bearer_it_did_not_offer() // 5.11.2.2 c)
    {
        var bench = new Bench(Side.Network);
        bench.Dial($"{Speech} {Tones}");
        Assert.That(bench.Skip().Receive(Connect, Unrestricted).Sent(), Is.EqualTo("DISCONNECT #111"));
    }

    [TestCase("", "7", 29)]
    [TestCase(SixChannels, "7,8,9,10,11,12", 24)]
    public void Fallback_keeps_the_lowest_timeslot_and_frees_the_rest_at_connect(string chosen, string channels, int idle) // 5.11.4
    {
        var bench = new Bench(Side.User).Offer($"{Unrestricted} {SixChannels} {Slots7To12}");
        bench.Control.Alert(bench.Call, bench.Now);
        Assert.That(bench.Control.IdleChannelCount, Is.EqualTo(24));
        bench.Control.Answer(bench.Call, bench.Now, Hex.Parse(chosen));
        Assert.That((bench.Channels, bench.Control.IdleChannelCount), Is.EqualTo((channels, idle)));
    }

    [TestCase("", "1")]
    [TestCase(SixChannels, "7,8,9,10,11,12")]
    public void Under_annex_N_each_offered_bearer_has_its_own_channel(string chosen, string channels)
    {
        var bench = new Bench(Side.Network).Offer($"{Unrestricted} {SixChannels} {Channel1} {Slots7To12}");
        bench.Control.Proceed(bench.Call, bench.Now);
        Assert.That((bench.LastBody, bench.Control.IdleChannelCount), Is.EqualTo(($"{Channel1} {Slots7To12}", 23)));
        bench.Control.Answer(bench.Call, bench.Now, Hex.Parse(chosen));
        Assert.That(bench.Channels, Is.EqualTo(channels));
    }

    [Test]
    public void Under_annex_N_our_setup_names_a_channel_for_each_bearer()
    {
        var bench = new Bench(Side.User);
        bench.Dial($"{Unrestricted} {SixChannels}", new() { Channels = ChannelSet.Parse("7-12"), FallbackChannels = ChannelSet.Of(1) });
        Assert.That(bench.LastBody, Does.EndWith($"{Channel1} {Slots7To12}"));
        bench.Receive(CallProceeding, $"{Channel1} {Slots7To12}").Receive(Connect, Unrestricted);
        Assert.That((bench.Channels, bench.Control.IdleChannelCount), Is.EqualTo(("1", 29)));
    }

    [Test]
    public void Under_annex_L_notify_changes_the_bearer()
    {
        var bench = new Bench(Side.User);
        bench.Dial($"d2 {Unrestricted} {Restricted}");
        bench.Receive(CallProceeding, Channel1).Receive(Notify, $"{Restricted} 27 01 82").Receive(Connect);
        Assert.That((bench.Sent(), bench.Control.GetCall(bench.Call)!.Value.BearerIndex), Is.EqualTo(("SETUP, CONNECT ACKNOWLEDGE", 1)));
    }

    [Test]
    public void Compatibility_alternatives_and_the_choice_among_them_pass_untouched() // 5.12, J.3, J.5
    {
        const string Alternatives = $"d2 7c 03 08 c0 90 7c 04 08 c0 90 a1 {Telephony} {Fax}";
        var caller = new Bench(Side.User);
        caller.Dial($"{Unrestricted} {Alternatives}");
        Assert.That(caller.LastBody, Does.EndWith(Alternatives));

        var called = new Bench(Side.Network).ReceiveRaw(Hex.Format(caller.Messages[0]));
        called.Control.Answer(called.Call, called.Now, Hex.Parse($"7c 04 08 c0 90 a1 {Fax}"));
        Assert.That((called.Sent(), called.LastBody), Is.EqualTo(("CALL PROCEEDING, CONNECT", $"7c 04 08 c0 90 a1 {Fax}")));
    }

    [TestCase(Side.Network, Unrestricted, "", "#65")] // B.2
    [TestCase(Side.User, Unrestricted, "", "#88")] // B.3.2
    [TestCase(Side.User, $"{Speech} {Tones}", "", null)] // B.3.3.1
    [TestCase(Side.User, Speech, Fax, "#88")] // B.3.3
    [TestCase(Side.User, Speech, $"{Telephony} {Fax}", null)] // 5.10
    [TestCase(Side.User, Speech, "", null)] // B.4
    [TestCase(Side.Network, Speech, "78 04 a1 32 38 38", null)] // C.2
    [TestCase(Side.Network, Speech, "78 04 a1 32 32 32", "#2")]
    [TestCase(Side.Network, Speech, "78 04 a1 32 38 38 78 04 a1 32 38 38", "#91")]
    [TestCase(Side.Network, Speech, "20 02 00 e1", null)] // E.1
    [TestCase(Side.Network, Speech, "20 06 04 a1 32 32 32 e1", "#2")] // E.3
    [TestCase(Side.Network, $"d2 {Unrestricted} {Restricted}", "", null)] // L
    [TestCase(Side.Network, $"d2 {Restricted} {Speech}", "", "#65")]
    [TestCase(Side.Network, $"{Speech} 05 03 81 01 02", Called, null)] // M.6.3.1.1
    [TestCase(Side.Network, $"{Speech} 05 03 81 09 09", Called, "#50")]
    [TestCase(Side.Network, $"{Speech} 05 01 80", Called, "#50")]
    [TestCase(Side.Network, $"{Speech} 05 03 81 01 02", "", "#96")] // M.4.1
    public void Admission_refuses_with_the_annexes_causes(Side side, string bearers, string others, string? cause)
    {
        var bench = new Bench(side, options => options with { Admission = Admission }).Offer($"{bearers} {Channel1} {others}");
        Assert.That((bench.Sent(), bench.Events()),
            Is.EqualTo(cause is null ? ("", "Offered") : ($"RELEASE COMPLETE {cause}", $"Refused {cause}")));
    }

    [Test]
    public void A_call_is_not_answered_with_a_bearer_that_admission_rules_out() // B.3.3.1 b)
    {
        var bench = new Bench(Side.User, options => options with { Admission = Admission }).Offer($"{Unrestricted} {Speech} {Channel1}");
        bench.Control.Answer(bench.Call, bench.Now);
        Assert.That(bench.LastBody, Is.EqualTo($"{Speech} {Channel1}"));
    }

    [TestCase("05 01 80", InBand, "120: DISCONNECT #102")] // M.6.3.2.3, M.7
    [TestCase("05 01 80", "1e 02 81 81", "120: DISCONNECT #102")]
    [TestCase("05 01 80", "1e 02 81 82", "9: DISCONNECT #102")]
    [TestCase("", InBand, "9: DISCONNECT #102")] // 5.2.6
    public void In_a_virtual_private_network_in_band_progress_restarts_T310(string vpn, string progress, string timeline)
    {
        var bench = new Bench(Side.Network);
        bench.Dial($"{Speech} {vpn} {Called}");
        bench.Receive(CallProceeding).Wait(1);
        Assert.That(bench.Receive(Progress, progress).Wait(120), Does.StartWith(timeline));
    }
}
