using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Isup.Tests;

/// <summary>MTP2 and MTP3 of point code 2 against scripted signal units from point code 1.</summary>
public class LinkTests
{
    private const string Sio = "ff ff 01 00", Sin = "ff ff 01 01", Sie = "ff ff 01 02", Sios = "ff ff 01 03";
    private const string FromPeer = "02 40 00 00", ToPeer = "01 80 00 00";

    private readonly List<byte[]> _units = [];
    private SignallingPoint _point = null!;
    private Instant _now;

    [SetUp]
    public void StartInAnEmergency() => Start(options => options);

    [TestCase(false, Sin, 8.2, "SIN")]
    [TestCase(false, Sie, 0.5, "SIN")]
    [TestCase(true, Sin, 0.5, "SIE")]
    public void The_link_proves_briefly_if_either_end_has_an_emergency(bool isEmergency, string theirs, double seconds, string ours)
    {
        Start(options => options with { UsesEmergencyProving = isEmergency });
        Assert.That((Wait(0), Receive(Sios), Receive(Sio), Receive(theirs)), Is.EqualTo(("SIO", "", ours, ours)));
        Assert.That((Wait(seconds - 0.01), Wait(0.02)), Is.EqualTo((ours, $"{ours} FISU")).Or.EqualTo((ours, "FISU")));
    }

    [Test]
    public void Fill_in_is_paced_by_the_timer_or_by_the_line()
    {
        Wait(1);
        Assert.That(_units, Has.Count.EqualTo(51));
        _point.HandleLineIdle();
        Assert.That((Wait(0), Wait(0)), Is.EqualTo(("SIO", "")));
    }

    [Test]
    public void A_silent_far_end_is_tried_again_for_ever()
    {
        Assert.That(Wait(25), Is.EqualTo("SIO SIOS SIO SIOS SIO"));
        Assert.That(_point.Problem, Does.Contain("does not answer the alignment"));
    }

    [Test]
    public void Five_spoiled_proving_periods_end_the_alignment()
    {
        Receive(Sie, Sie);
        for (int attempt = 0; attempt < 4; attempt++)
        {
            _point.HandleLineError(_now);
            Assert.That(Wait(0.5), Is.EqualTo("SIE"));
        }

        _point.HandleLineError(_now);
        Assert.That(Wait(0), Is.EqualTo("SIOS"));
    }

    [Test]
    public void Traffic_starts_after_the_link_test_and_TRA()
    {
        Align();
        Assert.That((Hex.Format(_units[^1]), _point.State), Is.EqualTo(($"ff 80 0b 81 {ToPeer} 11 40 a5 5a 00 01", Ss7LinkState.Testing)));
        Receive($"80 80 09 81 {FromPeer} 11 20 be ef");
        Assert.That(Hex.Format(_units[^1]), Is.EqualTo($"80 81 09 81 {ToPeer} 21 20 be ef"));
        Assert.That(Receive($"81 81 0b 81 {FromPeer} 21 40 00 00 00 00"), Is.EqualTo("FISU"), "a wrong pattern");
        Assert.That((Receive($"81 82 0b 81 {FromPeer} 21 40 a5 5a 00 01"), _point.Isup.IsReachable), Is.EqualTo(("TRA", false)));
        Receive($"82 83 06 80 {FromPeer} 17");
        Assert.That((_point.State, _point.Isup.IsReachable), Is.EqualTo((Ss7LinkState.InService, true)));
    }

    [Test]
    public void Traffic_starts_without_TRA_after_T21()
    {
        Align();
        Receive($"80 80 0b 81 {FromPeer} 21 40 a5 5a 00 01", "81 80 00");
        Wait(60);
        Receive("82 80 00");
        Assert.That((_point.State, Wait(4.1), _point.State), Is.EqualTo((Ss7LinkState.Restarting, "FISU", Ss7LinkState.InService)));
    }

    [Test]
    public void A_link_test_is_tried_twice_and_a_wrong_point_code_is_named()
    {
        Align();
        Receive("80 80 09 81 07 40 00 00 11 20 be ef");
        Assert.That(Wait(8), Does.EndWith("SLTM"));
        Receive("81 80 00");
        Assert.That((Wait(8.1), _point.Problem),
            Is.EqualTo(("FISU SIOS", "the far end sends from point code 1 to 7 in network 2, not from 1 to 2 in network 2")));
    }

    [Test]
    public void A_gap_is_refused_once_and_a_duplicate_is_ignored()
    {
        BringIntoService();
        Receive(Blocking("81 83"), Blocking("81 84"));
        Assert.That(Hex.Format(_units[^1]), Is.EqualTo("01 81 00"));
        Assert.That(Receive(Blocking("81 02"), Blocking("81 02")), Is.EqualTo("BLA"));
        Assert.That(_point.Counters.MessagesReceived, Is.EqualTo(3));
    }

    [Test]
    public void A_negative_acknowledgement_brings_the_rest_again_with_the_indicator_turned()
    {
        BringIntoService();
        for (int i = 0; i < 3; i++)
            _point.Isup.Dial(IsupMessages.InitialAddress("1F"), _now);
        Wait(0);
        _units.Clear();
        Receive("02 81 00");
        Assert.That(_units.Select(unit => unit[1]), Is.EqualTo(new[] { 0x03, 0x04 }));
    }

    [Test]
    public void At_most_127_messages_wait_for_acknowledgement_and_a_long_queue_is_congestion()
    {
        BringIntoService();
        _units.Clear();
        for (int i = 0; i < 5000; i++)
            _point.Isup.Query(1, 1, _now);
        Wait(0);
        Assert.That((_units.Count, _point.Counters.MessagesDiscarded), Is.EqualTo((127, 5000 - 4096)));
        Assert.That(Events().Select(raised => raised.Text ?? ""), Has.Some.Contains("congestion"));
    }

    [TestCase("acknowledged messages", "90 81 00", "81 81 00", "90 81 00")]
    [TestCase("without being asked", "81 01 00", "81 01 00")]
    [TestCase("align again", Sio)]
    [TestCase("out of service", Sios)]
    public void The_link_fails_pauses_ISUP_and_starts_again(string reason, params string[] units)
    {
        BringIntoService();
        Assert.That((Receive(units), _point.Isup.IsReachable, _point.Counters.LinkFailures), Is.EqualTo(("SIOS", false, 1)));
        Assert.That(_point.Problem, Does.Contain(reason));
        Assert.That(Wait(1.5), Does.EndWith("SIO"));
    }

    [Test]
    public void One_abnormal_unit_in_three_is_only_discarded()
    {
        BringIntoService();
        Receive("90 81 00", "81 81 00", "81 81 00", "90 81 00");
        Assert.That(_point.State, Is.EqualTo(Ss7LinkState.InService));
    }

    [TestCase(false, 2)]
    [TestCase(true, 5)]
    public void A_message_must_be_acknowledged_within_T7_or_while_busy_within_T6(bool isBusy, int seconds)
    {
        BringIntoService();
        _point.Isup.Query(1, 1, _now);
        Wait(0);
        for (int second = 0; second < seconds; second++)
        {
            Assert.That(_point.State, Is.EqualTo(Ss7LinkState.InService));
            Receive(isBusy ? "81 81 01 05" : "81 81 00");
            Wait(1);
        }

        Assert.That(_point.State, Is.EqualTo(Ss7LinkState.OutOfService));
    }

    [Test]
    public void The_error_monitor_fails_the_link_at_64_and_forgives_one_error_in_256_units()
    {
        BringIntoService();
        Receive([.. Enumerable.Repeat("81 81 05", 63), .. Enumerable.Repeat("81 81 00", 256), "81"]);
        Assert.That(_point.State, Is.EqualTo(Ss7LinkState.InService));
        _point.HandleLineError(_now);
        Assert.That((_point.State, _point.Counters.UnitsInError), Is.EqualTo((Ss7LinkState.OutOfService, 65)));
    }

    [Test]
    public void A_remote_processor_outage_pauses_ISUP_until_fill_in_returns()
    {
        BringIntoService();
        Receive("81 81 01 04", "81 81 00");
        Assert.That(Events().Select(raised => raised.Kind),
            Is.EqualTo(new[] { IsupEventKind.Reachable, IsupEventKind.Unreachable, IsupEventKind.Reachable }));
    }

    [Test]
    public void A_long_processor_outage_does_not_fail_the_link_test()
    {
        BringIntoService();
        Receive("81 81 01 04");
        Assert.That((Wait(100), _point.State), Is.EqualTo(("FISU", Ss7LinkState.RemoteProcessorOutage)));
        Assert.That((Receive("81 81 00"), _point.Counters.LinkFailures), Is.EqualTo(("SLTM", 0)));
    }

    [Test]
    public void A_message_for_another_user_part_brings_UPU()
    {
        BringIntoService();
        Receive($"81 82 06 83 {FromPeer} 09");
        Assert.That(Hex.Format(_units[^1].AsSpan(3)), Is.EqualTo($"80 {ToPeer} 1a 02 00 13"));
    }

    private static string Blocking(string sequence) => $"{sequence} 08 85 {FromPeer} 01 00 13";

    private void Start(Func<Ss7Options, Ss7Options> change)
    {
        _units.Clear();
        _point = new SignallingPoint(change(new Ss7Options { PointCode = 2, PeerPointCode = 1 }));
        _point.HandleLineStatus(true, _now);
    }

    private void Align()
    {
        Receive(Sie, Sie);
        Wait(0.5);
        Receive("ff ff 00");
    }

    private void BringIntoService()
    {
        Align();
        Receive($"80 80 0b 81 {FromPeer} 21 40 a5 5a 00 01", $"81 81 06 80 {FromPeer} 17");
    }

    private IEnumerable<IsupEvent> Events()
    {
        while (_point.Isup.TryPollEvent(out var raised))
            yield return raised;
    }

    private string Receive(params string[] units)
    {
        int before = _units.Count;
        foreach (string unit in units)
        {
            _point.HandleUnit(Hex.Parse(unit), _now);
            Transmit();
        }

        return NamesSince(before);
    }

    private string Wait(double seconds)
    {
        int before = _units.Count;
        var end = _now + TimeSpan.FromSeconds(seconds);
        for (Transmit(); _point.NextDeadline <= end; Transmit())
            _point.HandleTimeout(_now = _point.NextDeadline);
        _now = end;
        return NamesSince(before);
    }

    private void Transmit()
    {
        byte[] unit = new byte[SignallingPoint.MaxUnitLength];
        while (_point.PollTransmit(unit, _now) is > 0 and int length)
            _units.Add(unit[..length]);
    }

    /// <summary>The units sent, with each run of like ones named once.</summary>
    private string NamesSince(int index)
    {
        var names = _units.Skip(index).Select(unit => MtpDecoder.DescribeSignalUnit(unit).Text).ToList();
        return string.Join(' ', names.Where((name, i) => i == 0 || name != names[i - 1]));
    }
}
