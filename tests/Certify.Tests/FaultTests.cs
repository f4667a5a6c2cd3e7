using static IsdnStack.Certify.Tests.FaultyDevice;
using Filter = System.Func<string, string>;

namespace IsdnStack.Certify.Tests;

/// <summary>
/// Each fault is caught by the case that exists for it, and the report says what was seen. Without the fault the case passes.
/// </summary>
internal sealed class FaultTests
{
    private static readonly Fault[] Faults =
    [
        // Causes
        Sends("cause 16 for an unknown call", "user.reference.unknown.connect", "cause 16", Cause("5a", from: 81, to: 16)),
        Sends("cause 34 for a busy exclusive channel", "user.channel.busy.exclusive", "cause 34", Cause("5a", 44, 34)),
        Sends("cause 44 when every channel is busy", "network.channel.busy.all", "cause 44", Cause("5a", 34, 44)),
        Sends("cause 44 for a channel that does not exist", "network.channel.offer.nonexistent", "cause 44", Cause("5a", 82, 44)),
        Sends("cause 100 for a missing bearer", "user.malformed.setup.no-bearer", "cause 100", Cause("5a", 96, 100)),
        Sends("cause 96 for a broken bearer", "user.malformed.setup.short-bearer", "cause 96", Cause("5a", 100, 96)),
        Sends("cause 31 for DISCONNECT without a cause", "user.malformed.disconnect-no-cause.u10", "cause 31", Cause("4d", 96, 31)),
        Sends("cause 16 for an unknown element", "user.malformed.release-unknown-element.u10", "cause 16", Cause("5a", 99, 16)),
        Sends("cause 31 in answer to an enquiry", "user.status.enquiry.u7", "cause 31", Cause("7d", 30, 31)),
        Sends("cause 111 for an inopportune message", "user.inopportune.connect.u10", "cause 111", Cause("7d", 101, 111)),
        Sends("cause 101 for an unknown type", "network.inopportune.unknown-type.n10", "cause 101", Cause("7d", 97, 101)),
        Sends("cause 16 at T304", "user.timer.t304.expires", "cause 16", Cause("45", 102, 16)),
        Sends("cause 18 at the network's T310", "network.timer.t310.expires", "cause 18", Cause("45", 102, 18)),
        Sends("another cause at T305", "user.timer.t305.expires", "cause 31", Cause("4d", 16, 31)),
        Sends("cause 16 after a link reset", "user.failure.reset.u25", "cause 16", Cause("45", 41, 16)),
        Sends("cause 21 for an incompatible bearer", "user.incoming.bearer.video", "cause 21", Cause("5a", 88, 21)),
        Sends("cause 81 for an incompatible state", "user.status.incompatible.u0", "cause 81", Cause("5a", 101, 81)),

        // Timers and parameters
        Timer(TimerId.T200, 2, "user.link.recovery.t200", "nothing in"),
        Timer(TimerId.T203, 5, "user.link.supervision.t203", "after 5"),
        Timer(TimerId.T301, 60, "network.timer.t301.expires", "after 60"),
        Timer(TimerId.T302, 5, "user.timer.t302.expires", "after 5"),
        Timer(TimerId.T303, 6, "user.timer.t303.repeats", "nothing in"),
        Timer(TimerId.T304, 20, "user.timer.t304.expires", "after 20"),
        Timer(TimerId.T305, 4, "user.timer.t305.expires", "after 4"),
        Timer(TimerId.T306, 60, "network.timer.t306.expires", "nothing in"),
        Timer(TimerId.T308, 3, "user.timer.t308.repeats", "after 3"),
        Timer(TimerId.T309, 10, "user.timer.t309.holds", "nothing in"),
        Timer(TimerId.T309, 90, "network.timer.t309.expires", "state 10"),
        Timer(TimerId.T310, 10, "user.timer.t310.expires", "after 10"),
        Timer(TimerId.T313, 5, "user.timer.t313.expires", "nothing in"),
        Timer(TimerId.T314, 10, "user.timer.t314.expires", "RELEASE COMPLETE"),
        Timer(TimerId.T316, 30, "user.timer.t316.expires", "after 30"),
        Timer(TimerId.T322, 1, "user.timer.t322.expires", "after 1"),
        new("a window of 10", "user.link.send.window", "N(S)", lab => lab with { Actual = lab.Bench.Statement with { Window = 10 } }),
        new("N200 of 1", "user.link.recovery.n200", "SABME", lab => lab with { Actual = lab.Bench.Statement with { N200 = 1 } }),
        new("N201 of 300", "user.link.rejection.over-n201", "nothing in",
            lab => lab with { Actual = lab.Bench.Statement with { N201 = 300 } }),

        // States
        Sends("U9 reported in U7", "user.status.enquiry.u7", "state 9", Bodies("(7d .* 14 01) 07", "$1 09")),
        Sends("the user's numbering on a network", "network.status.enquiry.n3", "state 9", Bodies("(7d .* 14 01) 03", "$1 09")),
        Ignores("CONNECT ACKNOWLEDGE", "user.incoming.connect-acknowledge", "state 8", Without("0f")),
        Ignores("ALERTING", "user.outgoing.alerting.u3", "state 3", Without("01")),
        Ignores("RELEASE COMPLETE", "user.clearing.completed", "state 19", Without("5a")),
        Ignores("STATUS with the state Null", "user.status.null.u10", "state 10", Without("7d .* 14 01 00")),
        Ignores("PROGRESS", "user.timer.t310.stopped-by-progress", "DISCONNECT", Without("03")),
        Ignores("a digit", "user.timer.t302.restarts", "after 8", Without("7b")),
        Ignores("DISC", "user.failure.down.u7", "STATUS ENQUIRY", Frames("^02 01 53$", "02 01 7f")),
        Takes("DISCONNECT for RELEASE", "user.clearing.disconnect.u10", "RELEASE COMPLETE", Bodies("45", "4d")),
        Takes("RESTART of one channel for all", "user.restart.calls.other-channel", "class 7", Bodies("46 18 .*", "46 79 01 87")),

        // Channels
        Sends("the wrong channel in the response", "network.channel.offer.exclusive", "channel 2", Bodies("(02 18 03 a9 83) 81", "$1 82")),
        Sends("a preferred channel in the response", "user.channel.offer.any", "preferred", Bodies("02 18 03 a9", "02 18 03 a1")),
        Sends("the D channel in SETUP", "user.outgoing.setup.channel", "channel 16", Bodies("(05 .*18 03 a. 83) ..", "$1 90")),
        Sends("the wrong channel in RESTART ACKNOWLEDGE", "user.restart.idle.last-channel", "channel 30",
            Bodies("(4e 18 03 a. 83) 9f", "$1 9e")),
        Takes("an exclusive channel for a preferred one", "user.channel.busy.exclusive", "channel 2", Bodies("(05 .*18 03) a9", "$1 a1")),
        Takes("channel 17 for 16", "user.channel.offer.each", "cause", Bodies("(05 .*18 03 a9 83) 91", "$1 90")),

        // Missing and misplaced elements and messages
        Sends("DISCONNECT without a cause", "user.clearing.hangup.u10", "no valid Cause", Bodies("45 .*", "45")),
        Sends("STATUS without a state", "user.status.enquiry.u10", "no valid Call state", Bodies("(7d .*) 14 01 ..", "$1")),
        Sends("SETUP without a bearer", "user.outgoing.setup.valid", "no valid Bearer", Bodies("(05.*) 04 03 80 90 a3", "$1")),
        Sends("SETUP out of order", "user.outgoing.setup.coding", "number, Bearer", Bodies("(05.*)( 04 03 80 90 a3)(.*)", "$1$3$2")),
        Sends("another number in SETUP", "user.outgoing.setup.called-number", "5550109", Bodies("(05 .*31 30) 30", "$1 39")),
        Sends("no channel in the network's response", "network.channel.offer.preferred", "observed CALL PROCEEDING.",
            Bodies("02 18 .*", "02")),
        Sends("no class in RESTART ACKNOWLEDGE", "user.restart.idle.all-interfaces", "no valid Restart", Bodies("4e 79 .*", "4e")),
        Sends("no progress indicator with an announcement", "network.clearing.announce", "observed DISCONNECT",
            Bodies("(45 .*) 1e 02 .. 88", "$1")),
        Sends("no RESTART ACKNOWLEDGE", "user.timer.t317.acknowledges", "nothing in 22.2 s", Without("4e")),
        Sends("no CONNECT ACKNOWLEDGE", "network.incoming.connect.n7", "nothing in", Without("0f")),
        Sends("no STATUS for an inopportune message", "user.inopportune.alerting.u10", "nothing in", Without("7d 08 .. .. e5")),
        Sends("no clearing at the second T303", "user.timer.t303.gives-up", "nothing in", Without("5a")),
        Sends("the flag clear in a response", "user.reference.unknown.release", "flag 0", Messages("08 02 81", "08 02 01")),

        // Checks that the equipment leaves out
        Takes("any protocol discriminator", "user.malformed.discriminator.u10", "RELEASE COMPLETE", Messages("09", "08")),
        Takes("spare bits in the reference length", "user.malformed.reference-format.u10", "RELEASE COMPLETE", Messages("08 82", "08 02")),
        Takes("SETUP with the flag set", "user.reference.setup-flag-set", "state 6", Messages("08 02 81 (.. (05|75))", "08 02 01 $1"),
            Messages("08 02 81 (.. 7d)", "08 02 01 $1")),
        Takes("an element that must be understood", "user.malformed.connect-required-element.u4", "CONNECT ACKNOWLEDGE",
            Bodies("07 0a 01 80", "07")),
        Takes("RESTART with the flag set", "user.restart.error.flag-set", "RESTART ACKNOWLEDGE",
            Messages("08 02 80 00 46", "08 02 00 00 46")),

        // The data link
        Sends("UA without F", "user.link.release.disc", "F=0", When("^02 01 73$", "02 01 63", after: 1)),
        Sends("UA for DISC on a released link", "user.link.release.disc-again", "UA", Frames("^02 01 1f$", "02 01 73")),
        Sends("RR instead of REJ", "user.link.sequence.gap", "nothing in", Frames("^02 01 09", "02 01 01")),
        Ignores("REJ", "user.link.reject.response", "nothing in", Frames("^00 01 09 ..$", "")),
        Ignores("RNR", "user.link.busy.holds-back", "I command", Frames("^00 01 05 ..$", "")),
        Ignores("FRMR", "user.link.rejection.frmr", "nothing in", Frames("^00 01 87 .*", "")),
        Takes("frames for any TEI", "user.link.ignore.other-tei", "UA", Frames("^02 43", "02 01")),
        new("answers that come too late", "user.reference.unknown.release", "nothing in 0.5 s", lab => lab.With(statement => statement with
        {
            Response = TimeSpan.FromMilliseconds(500),
        }) with { Wrap = device => new FaultyDevice(device) { Delay = TimeSpan.FromMilliseconds(700) } }),

        // B channels
        Plays("audio one timeslot off above 16", "user.bearer.last-channel", "0 %",
            (device, slot, octets) => device.Hear(slot > 16 ? slot - 1 : slot, octets)),
        Plays("a robbed bit", "user.bearer.data", "other octets",
            (_, _, octets) => [.. octets.Select((octet, at) => (byte)(octet | (at % 6 == 0 ? 1 : 0)))]),
        Plays("a channel that stays connected", "user.bearer.disconnected", "100 %", (_, _, octets) => octets),
    ];

    [Test]
    public void There_are_more_than_forty_different_faults() =>
        Assert.That(Faults.DistinctBy(fault => fault.Name).Count(), Is.GreaterThan(40));

    [TestCaseSource(nameof(Faults))]
    public void The_case_catches(Fault fault)
    {
        var lab = Lab.For(fault.CaseId.StartsWith("user", StringComparison.Ordinal) ? Side.User : Side.Network);
        var result = fault.Inject(lab).Run(fault.CaseId).Single();

        Assert.That(lab.Run(fault.CaseId).Single().Verdict, Is.EqualTo(Verdict.Pass), "without the fault");
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail), result.Reason);
        Assert.That(result.Reason[result.Reason.LastIndexOf("observed", StringComparison.Ordinal)..], Does.Contain(fault.Observed));
    }

    private static Filter Cause(string type, int from, int to) => Bodies($"({type} 08 .. 8.) {0x80 | from:x2}", $"$1 {0x80 | to:x2}");

    /// <summary>A frame filter that lets the first matches through, so that the link can come up.</summary>
    private static Filter When(string pattern, string replacement, int after) =>
        frame => Frames(pattern, replacement)(frame) is var changed && changed != frame && after-- <= 0 ? changed : frame;

    private static Fault Sends(string name, string caseId, string observed, Filter output) =>
        new($"sends {name}", caseId, observed, lab => lab with { Wrap = device => new FaultyDevice(device) { Output = output } });

    private static Fault Takes(string name, string caseId, string observed, Filter input, Filter? output = null) => new(
        $"takes {name}", caseId, observed, lab =>
            lab with { Wrap = device => new FaultyDevice(device) { Input = input, Output = output ?? (frame => frame) } });

    private static Fault Ignores(string name, string caseId, string observed, Filter input) =>
        Takes(name, caseId, observed, input) with { Name = $"ignores {name}" };

    private static Fault Plays(string name, string caseId, string observed, Func<ISimulatedDevice, int, byte[], byte[]> audio) =>
        new(name, caseId, observed,
            lab => lab with { Wrap = device => new FaultyDevice(device) { Audio = (slot, octets) => audio(device, slot, octets) } });

    private static Fault Timer(TimerId timer, int seconds, string caseId, string observed) =>
        new($"{timer} of {seconds} s", caseId, observed, lab => lab.WithActual(timer, TimeRange.Exactly(TimeSpan.FromSeconds(seconds))));

    internal sealed record Fault(string Name, string CaseId, string Observed, Func<Lab, Lab> Inject)
    {
        public override string ToString() => Name;
    }
}
