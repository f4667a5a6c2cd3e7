using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Trace.Tests;

public class FindingTests
{
    private const string Setup = "08 02 00 01 05 04 03 80 90 a3 18 03 a9 83 81 70 04 81 31 32 33";
    private const string SetupForAny = "08 02 00 01 05 04 03 80 90 a3 18 01 a3 70 04 81 31 32 33";
    private const string Proceeding = "08 02 80 01 02 18 03 a9 83 81";
    private const string Alerting = "08 02 80 01 01";
    private const string Connect = "08 02 80 01 07";
    private const string Disconnect = "08 02 00 01 45 08 02 80 90";
    private const string Release = "08 02 80 01 4d";
    private const string Restart = "08 02 00 00 46 18 03 a9 83 85 79 01 80";
    private const string Other = "08 02 00 63 7b 28 01 41";
    private const string Iam = "01 00 20 01 0a 00 02 00 04 03 10 21 43";
    private const string OneToTwo = "85 02 40 00 00";
    private const string TwoToOne = "85 01 80 00 00";

    private static readonly string[] Answered =
        [$"0 > {Setup}", $"0.1 < {Proceeding}", $"0.5 < {Alerting}", $"3 < {Connect}", "3.1 > 08 02 00 01 0f"];
    private static readonly string[] Up = ["0 > 00 01 7f", "0 < 00 01 73", "1 > 00 01 01 01", "1 < 00 01 01 01"];

    private static IEnumerable<TestCaseData> Faults =>
    [
        Q931("busy far away", FindingKind.Cause,
            "network side cleared the call with cause 17, User busy.*public exchange at the far end", "Q.850",
            $"0 > {Setup}", $"0.1 < {Proceeding}", "1 < 08 02 80 01 45 08 02 84 91", "1 > 08 02 00 01 4d 08 02 84 91",
            "1 < 08 02 80 01 5a"),
        Q931("refused for an element", FindingKind.Cause, "cause 96.*points at Called party number", "Q.850",
            $"0 > {Setup}", "0.1 < 08 02 80 01 5a 08 03 82 e0 70"),
        Q931("STATUS objects", FindingKind.Cause, "objected with STATUS and cause 99.*Display", "5.8",
            $"0 > {Setup}", "0.1 < 08 02 80 01 7d 08 03 82 e3 28 14 01 01"),
        Q931("segments broken off", FindingKind.Malformed, "broke off a segmented SETUP with 2 of its segments to come", "H.3",
            "0 > 08 02 00 01 60 00 02 82 05 04 03 80", $"1 > {Other}"),
        Q931("glare", FindingKind.Glare, "channel 1 at once.*frame 1", "5.7", $"0 > {Setup}", $"0.01 < {Setup}"),
        Q931("SETUP repeated", FindingKind.Timer, "T303 ran out: the user side.*after 4 s", "5.1.1", $"0 > {Setup}", $"4 > {Setup}"),
        Q931("SETUP unanswered", FindingKind.Timer, "T303 ran out: the network side did not answer SETUP", "5.1.1", $"0 > {Setup}",
            $"1 < {Other}", $"21 < {Other}"),
        Q931("DISCONNECT unanswered", FindingKind.Timer, "T305.*after 30 s", "5.3.3",
            [.. Answered, $"9 > {Disconnect}", "39 > 08 02 00 01 4d 08 02 80 90"]),
        Q931("RELEASE repeated", FindingKind.Timer, "T308 ran out: the network side", "5.3.4.3",
            [.. Answered, $"9 > {Disconnect}", $"9 < {Release}", $"13 < {Release}"]),
        Q931("timer named", FindingKind.Timer, "cause 102.*names T310", "5.1.5.1", "9 > 08 02 00 01 45 08 05 80 e6 33 31 30"),
        Q931("timer by state", FindingKind.Timer, "points to T310", "5.2.5.4", $"0 < {Setup}", $"0.1 > {Proceeding}",
            "10 < 08 02 00 01 45 08 02 82 e6"),
        Q931("CONNECT unacknowledged", FindingKind.Timer, "T313", "5.2.8", $"0 < {Setup}", $"0.1 > {Proceeding}", $"1 > {Connect}",
            "5 > 08 02 80 01 45 08 02 81 90"),
        Q931("enquiry unanswered", FindingKind.Timer, "T322", "5.8.10", [.. Answered, "9 > 08 02 00 01 75", $"30 < {Other}"]),
        Q931("no bearer", FindingKind.Malformed, "faulty SETUP. Bearer capability is mandatory and is missing", "5.8.6.1",
            "0 > 08 02 00 01 05 18 03 a9 83 81"),
        Q931("element cut short", FindingKind.Malformed, "Cause runs past the end", "4.5.1", "0 > 08 02 00 01 45 08 05 80"),
        Q931("unknown type", FindingKind.Malformed, "type 0x19 is not defined", "5.8.4", "0 > 08 02 00 01 19"),
        Q931("no cause", FindingKind.Malformed, "left out the Cause", "5.8.6.1", $"0 > {Setup}", "0.1 < 08 02 80 01 5a"),
        Q931("no channel", FindingKind.Malformed, "no Channel identification", "5.1.2", $"0 > {SetupForAny}", "0.1 < 08 02 80 01 02"),
        Q931("channel changed", FindingKind.Procedure, "channel 1 and no other.*channel 2", "5.1.2", $"0 > {Setup}",
            "0.1 < 08 02 80 01 02 18 03 a9 83 82"),
        Q931("ALERTING late", FindingKind.Procedure, "ALERTING, but the call was already past", "5.8.4", [.. Answered, $"4 < {Alerting}"]),
        Q931("call lost", FindingKind.Procedure, "Null state", "5.8.11",
            [.. Answered, "9 > 08 02 00 01 75", "9 < 08 02 80 01 7d 08 02 82 9e 14 01 00"]),
        Q931("restart repeated", FindingKind.Restart, "RESTART for channel 5 and sent it again after 120 s", "5.5.1", $"0 > {Restart}",
            $"120 > {Restart}"),
        Q931("restart overdue", FindingKind.Restart, "within T316", "5.5.1", $"0 > {Restart}", $"1 < {Other}", $"200 < {Other}"),
        Q931("restart open at the end", FindingKind.Restart, "in the 30 s to the end", "5.5.1", $"0 > {Restart}", $"30 < {Other}"),
        Lapd("I frames repeated", FindingKind.Retransmission, "user side sent I frame 0 again", "5.6.7",
            $"0 > 00 01 00 00 {Setup}", $"0 > 00 01 02 00 {Other}", $"1 > 00 01 00 01 {Setup}", $"1 > 00 01 02 00 {Other}"),
        Lapd("REJ", FindingKind.Retransmission, "user side missed I frame 1", "5.8.1",
            $"0 < 02 01 00 00 {Setup}", $"0 < 02 01 04 00 {Other}", "0 > 02 01 09 02", $"0 < 02 01 02 00 {Other}",
            $"0 < 02 01 04 00 {Other}"),
        Lapd("reset", FindingKind.Link, "network side reset the data link", "5.7.1", [.. Up, "9 < 02 01 7f", "9 > 02 01 73"]),
        Lapd("silent peer", FindingKind.Link, "SABME 4 times, and the trace shows no frame", "5.5.1.3",
            [.. Enumerable.Range(0, 9).Select(i => $"{i} > 00 01 7f")]),
        Lapd("refusing peer", FindingKind.Link, "refuses it with DM", "5.5.1.3",
            [.. Enumerable.Range(0, 5).SelectMany(i => new[] { $"{i} > 00 01 7f", $"{i} < 00 01 1f" })]),
        Lapd("same side", FindingKind.Link, "Both ends are set to the user side", "3.3.2",
            [.. Enumerable.Range(0, 5).SelectMany(i => new[] { $"{i} > 00 01 7f", $"{i} < 00 01 7f" })]),
        Lapd("FRMR", FindingKind.Link, "FRMR", "5.8.6", "0 < 00 01 87 0d 00 00 00 01"),
        Lapd("long RR", FindingKind.Malformed, "faulty RR", "5.8.5", "0 < 00 01 01 00 00"),
        Mtp3("ISUP cause", FindingKind.Cause, "Point code 2 released the call with cause 1,.*between the two ends", "Q.850",
            $"0 > {OneToTwo} 07 00 {Iam}", $"1 < {TwoToOne} 07 00 0c 02 00 02 83 81", $"1 > {OneToTwo} 07 00 10 00"),
        Mtp3("dual seizure", FindingKind.Glare, "circuit 7 at once", "8.2.10.1", $"0 > {OneToTwo} 07 00 {Iam}",
            $"0 < {TwoToOne} 07 00 {Iam}"),
        Mtp3("REL repeated", FindingKind.Timer, "T1 ran out", "8.2.10.6",
            $"0 > {OneToTwo} 07 00 {Iam}", $"1 > {OneToTwo} 07 00 0c 02 00 02 80 90", $"16 > {OneToTwo} 07 00 0c 02 00 02 80 90"),
        Mtp3("RSC repeated", FindingKind.Restart, "RSC for circuit 7", "8.2.10.3", $"0 > {OneToTwo} 07 00 12", $"15 > {OneToTwo} 07 00 12"),
        Mtp3("bad pointer", FindingKind.Malformed, "faulty REL. A pointer", "4.3.1.1.3", $"0 > {OneToTwo} 07 00 0c 20 00 02 80 90"),
        Case(TraceLayer.Mtp2, "signal unit repeated", FindingKind.Retransmission, "signal unit 5 again", "Q.703",
            $"0 > 80 85 09 {OneToTwo} 07 00 10 00", $"0 > 80 05 09 {OneToTwo} 07 00 10 00"),
        Case(TraceLayer.Mtp2, "link out of service", FindingKind.Link, "out of service with SIOS", "Q.703",
            $"0 > 80 85 09 {OneToTwo} 07 00 10 00", "1 < ff ff 01 03"),
    ];

    private static IEnumerable<TestCaseData> Sound =>
    [
        new TestCaseData((object)new[] { $"0 > {Setup}", $"0.1 < {Proceeding}", $"1 < {Alerting}", $"200 < {Connect}",
            $"900 > {Disconnect}", $"900 < {Release}",
            "900 > 08 02 00 01 5a", $"2000 > {Setup}", $"2000 < {Proceeding}", $"2001 > {Disconnect}", $"2001 < {Release}",
            "2001 > 08 02 00 01 5a", $"4000 < {Other}" })
            .SetArgDisplayNames("a long call, then its reference again"),
        new TestCaseData((object)Answered.Concat(
            [$"9 > {Disconnect}", "9 < 08 02 80 01 45 08 02 80 90", "9 > 08 02 00 01 4d", $"9 < {Release}", $"99 < {Other}"]).ToArray())
            .SetArgDisplayNames("both ends clear at once"),
        new TestCaseData((object)Answered.Concat(
            ["9 < 08 02 80 01 45 08 02 82 90 1e 02 82 88", "39 < 08 02 80 01 4d 08 02 82 90", "39 > 08 02 00 01 5a"]).ToArray())
            .SetArgDisplayNames("an announcement is heard out"),
        new TestCaseData((object)new[] { $"0 > {Setup}", $"0 < {Proceeding}", "0 < 08 02 00 01 05 04 03 80 90 a3 18 03 a9 83 82",
            "0 > 08 02 80 01 01", "1 > 08 02 80 01 07",
            "1 < 08 02 00 01 0f", $"2 < {Alerting}", $"3 < {Connect}" }).SetArgDisplayNames("each end uses the same reference"),
        new TestCaseData((object)new[] { $"0 > {Restart}", "0 < 08 02 80 00 4e 18 03 a9 83 85 79 01 80", $"3600 > {Restart}",
            "3600 < 08 02 80 00 4e 18 03 a9 83 85 79 01 80" })
            .SetArgDisplayNames("an hourly restart"),
    ];

    [TestCaseSource(nameof(Faults))]
    public void Each_fault_gives_its_finding_and_no_other(TraceLayer layer, FindingKind kind, string pattern, string clause, string[] steps)
    {
        var findings = Traces.Analyze(Traces.Script(layer, steps), SwitchType.EuroIsdn).Findings;

        Assert.That(findings.Select(finding => finding.Kind), Is.EqualTo([kind]), string.Join('\n', findings));
        Assert.That(findings[0].Text, Does.Match(pattern));
        Assert.That(findings[0].Clause, Does.Contain(clause));
    }

    [TestCaseSource(nameof(Sound))]
    public void No_part_of_a_sound_trace_gives_a_finding(string[] steps)
    {
        foreach (var frames in PartialTraces.Of(Traces.Script(TraceLayer.Q931, steps)))
            Assert.That(Traces.Analyze(frames).Findings, Is.Empty, () => string.Join('\n', frames.Select(Traces.Line)));
    }

    [TestCase(20, "Link Link Flapping")]
    [TestCase(3600, "Link Link Link Link Link")]
    public void Resets_in_quick_succession_are_one_flapping_link(int seconds, string expected)
    {
        var steps = Up.Concat(Enumerable.Range(1, 5).SelectMany(i => Up.Select(step => $"{i * seconds}{step[1..]}")));

        Assert.That(string.Join(' ', Traces.Analyze(Traces.Script(TraceLayer.Lapd, steps)).Findings.Select(finding => finding.Kind)),
            Is.EqualTo(expected));
    }

    [Test]
    public void Frames_missing_from_the_capture_are_not_blamed_on_the_line()
    {
        var frames = Traces.Script(TraceLayer.Lapd,
            $"0 > 00 01 00 00 {Setup}", $"0 < 02 01 00 02 {Proceeding}", "9 < 02 01 04 04 08 02 80 01 4d",
            "9 > 00 01 04 06 08 02 00 01 5a");

        Assert.That(Traces.Analyze(frames).Findings, Is.Empty);
    }

    [Test]
    public void One_direction_does_not_say_who_gave_a_repeated_cause()
    {
        var analysis = Traces.Analyze(Traces.Script(TraceLayer.Q931, $"0 > {Setup}", "1 > 08 02 00 01 4d 08 02 84 91"));

        Assert.That(analysis.Findings.Single().Text, Does.Contain("or repeating the other end's"));
        Assert.That(analysis.Calls.Single().IsClearedByCaller, Is.Null);
    }

    [Test]
    public void A_call_has_its_overlap_digits_channel_times_and_clearing()
    {
        var call = Traces.Analyze(Traces.Script(TraceLayer.Q931,
            $"0 > {SetupForAny}", "0.1 < 08 02 80 01 0d 18 03 a9 83 91", "1 > 08 02 00 01 7b 70 03 81 34 35", $"2 < {Alerting}",
            $"5 < {Connect}",
            "6 > 08 02 00 01 7b 2c 01 39", "65 < 08 02 80 01 45 08 02 84 90")).Calls.Single();

        Assert.That(
            (call.Called, call.Channels.Single(), call.SetupTime?.TotalSeconds, call.AnswerTime?.TotalSeconds, call.Duration?.TotalSeconds),
            Is.EqualTo(("12345", 17, (double?)2, (double?)5, (double?)60)));
        Assert.That(
            (Captions.ClearedBy(call), call.Location), Is.EqualTo(("called (network)", (CauseLocation?)CauseLocation.RemotePublicNetwork)));
    }

    [Test]
    public void Bisup_messages_are_tied_to_their_call_by_either_exchanges_identifier([Values] bool hasDirections)
    {
        const string Origin = "02 00 06 00 80 00 00 00", Destination = "03 00 06 00 80 00 00 00";
        var frames = Traces.Script(TraceLayer.Bisup,
            $"0 > 01 00 13 80 04 00 06 00 80 03 10 21 43 {Origin} 07",
            $"0 > 01 00 13 80 04 00 06 00 80 03 10 65 87 {Origin} 08",
            $"1 < 0a 00 13 80 {Destination} 07 {Origin} 09",
            $"1 < 0b 00 11 80 {Destination} 08 12 00 04 00 80 83 a2",
            $"2 < 09 00 0a 80 {Destination} 07",
            $"9 > 0c 00 11 80 {Destination} 09 12 00 04 00 80 80 90",
            $"9 < 10 00 0a 80 {Destination} 07");

        var analysis = Traces.Analyze(frames.Select(frame => hasDirections ? frame : frame with { Direction = TraceDirection.Unknown }));

        Assert.That(analysis.Messages.Select(message => $"{message.Name} {message.Call?.Id}"), Is.EqualTo(
            ["IAM 1", "IAM 2", "IAA 1", "IAR 2", "ANM 1", "REL 1", "RLC 1"]));
        Assert.That(
            analysis.Calls.Select(call => $"{call.Called} {call.Outcome} {Captions.ClearedBy(call)} {(int?)call.Cause}"), Is.EqualTo(
            ["5678 Failed called 34", "1234 Answered caller 16"]));
        Assert.That(analysis.Findings.Select(finding => finding.Kind), Is.EqualTo([FindingKind.Cause]));
    }

    [Test]
    public void A_restart_ends_the_calls_on_its_channel()
    {
        var calls = Traces.Analyze(Traces.Script(TraceLayer.Q931,
            [.. Answered, "9 < 08 02 00 00 46 18 03 a9 83 81 79 01 80", "9 > 08 02 80 00 4e 18 03 a9 83 81 79 01 80"])).Calls;

        Assert.That((Captions.ClearedBy(calls.Single()), calls[0].Duration), Is.EqualTo(("restart", (TimeSpan?)TimeSpan.FromSeconds(6))));
    }

    [Test]
    public void Calls_that_never_end_are_given_up_at_the_limit()
    {
        var analyzer = new TraceAnalyzer();
        int ended = 0;
        analyzer.CallEnded += _ => ended++;

        for (int reference = 1; reference <= Journal.MaxOpenCalls + 100; reference++)
            analyzer.Add(new TraceFrame(TraceLayer.Q931, new byte[] { 8, 2, (byte)(reference >> 8), (byte)reference, 0x0F }));

        Assert.That(ended, Is.EqualTo(100));
    }

    private static TestCaseData Q931(string name, FindingKind kind, string pattern, string clause, params string[] steps) =>
        Case(TraceLayer.Q931, name, kind, pattern, clause, steps);

    private static TestCaseData Lapd(string name, FindingKind kind, string pattern, string clause, params string[] steps) =>
        Case(TraceLayer.Lapd, name, kind, pattern, clause, steps);

    private static TestCaseData Mtp3(string name, FindingKind kind, string pattern, string clause, params string[] steps) =>
        Case(TraceLayer.Mtp3, name, kind, pattern, clause, steps);

    private static TestCaseData Case(
        TraceLayer layer, string name, FindingKind kind, string pattern, string clause, params string[] steps) =>
        new TestCaseData(layer, kind, pattern, clause, steps).SetArgDisplayNames(name);
}
