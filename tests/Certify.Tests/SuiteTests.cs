using IsdnStack.Trace;

namespace IsdnStack.Certify.Tests;

internal sealed class SuiteTests
{
    private static readonly string[] Groups =
    [
        "link", "incoming", "outgoing", "overlap", "channel", "clearing", "restart", "status", "reference", "valid", "inopportune",
        "malformed", "timer", "failure", "bearer",
    ];

    [Test]
    public void Our_stack_passes_every_case_that_applies([Values] SwitchType type, [Values] Side side)
    {
        var results = Lab.For(side, type).Run();

        // On QSIG the stack is active as soon as it has sent CONNECT.
        var applicable = results.Where(result => type != SwitchType.Qsig
            || result.Reason != "The equipment does not rest in U8 (Connect request).");
        Assert.That(Lab.Others(applicable, Verdict.Pass), Is.Empty);
    }

    [TestCase(SwitchType.EuroIsdn, SpanType.T1, 23)]
    [TestCase(SwitchType.Ni2, SpanType.E1, 31)]
    public void The_span_decides_the_channels_and_the_law(SwitchType type, SpanType span, int highest)
    {
        var results = Lab.For(Side.User, type, span).Run("channel", "bearer", "restart");

        Assert.That(Lab.Others(results, Verdict.Pass), Is.Empty);
        Assert.That(Sent(results.Single(result => result.Id == "user.bearer.last-channel")),
            Has.Some.Contain($"04 03 80 90 {(span == SpanType.T1 ? "a2" : "a3")} 18 03 a9 83 {0x80 | highest:x2}"));
    }

    [Test]
    public void Logical_numbering_and_a_fractional_span_are_honoured([Values] bool isLogical)
    {
        var lab = Lab.For(Side.User, SwitchType.Qsig).With(statement => isLogical
            ? statement with { Numbering = ChannelNumbering.Logical }
            : statement with { Channels = ChannelSet.Parse("5-8") });

        Assert.That(Lab.Others(lab.Run("channel.offer", "channel.busy", "bearer", "restart.idle"), Verdict.Pass), Is.Empty);
    }

    [Test]
    public void The_default_timers_of_our_stack_are_those_of_the_standard([Values] Side side)
    {
        var results = Lab.For(side).With(_ => new Statement()).Run("timer", "link");

        Assert.That(Lab.Others(results, Verdict.Pass, Verdict.Skipped), Is.Empty);
        Assert.That(results.Where(result => result.Verdict == Verdict.Pass).Select(result => result.Id.Split('.')[2]),
            Is.SupersetOf(new[] { "t302", "t303", "t304", "t305", "t308", "t309", "t310", "t316", "t322" }));
    }

    [Test]
    public void Equipment_that_nobody_can_make_act_is_tested_as_far_as_it_goes([Values] Side side, [Values] bool answers)
    {
        var results = (Lab.For(side).With(_ => new Statement()) with { AnswersByItself = answers, Controls = [] }).Run();

        string[] failed = [.. results.Where(result => result.Verdict is Verdict.Fail or Verdict.Inconclusive)
            .Select(result => result.Id.Split('.')[^1])];
        Assert.That(failed, Is.EqualTo(answers ? [] : new[] { "responds" }),
            string.Join('\n', Lab.Others(results, Verdict.Pass, Verdict.Skipped)));
        Assert.That(results.Count(result => result.Verdict == Verdict.Pass), Is.GreaterThan(150));
        Assert.That(results.Single(result => result.Id.EndsWith("setup.valid", StringComparison.Ordinal)).Reason,
            Is.EqualTo("The equipment must act (dial), and there is no command or operator to make it."));
    }

    [Test]
    public void There_are_over_300_cases_in_every_group_each_with_its_own_id_and_purpose([Values] Side side)
    {
        var cases = Suite.For(Lab.For(side).Bench);

        using (Assert.EnterMultipleScope())
        {
            Assert.That(cases, Has.Count.GreaterThan(500));
            Assert.That(cases.Select(each => each.Id), Is.Unique.And.All.Match("^(user|network)(\\.[a-z0-9-]+){2,3}$"));
            Assert.That(cases.Select(each => each.Purpose), Is.Unique.And.All.Match("^[A-Z][^{}\n]+\\.$"));
            Assert.That(cases.Select(each => Selection.GroupOf(each.Id)).Distinct(), Is.EquivalentTo(Groups));
            Assert.That(cases.Where(each => ClauseTitles.Of(each.Clause).Length == 0).Select(each => each.Clause), Is.Empty);
            Assert.That(cases.Where(each => Selection.Pick(cases, [each.Id]).Count != 1).Select(each => each.Id), Is.Empty);
        }
    }

    [Test]
    public void An_id_that_was_published_stays([Values] Side side)
    {
        string prefix = $"{side}.".ToLowerInvariant();
        var published = File.ReadLines(Repository.PathOf("tests/Certify.Tests/case-ids.txt"))
            .Where(id => id.StartsWith(prefix, StringComparison.Ordinal));

        Assert.That(Suite.For(Lab.For(side).Bench).Select(each => each.Id), Is.EquivalentTo(published),
            "Add a new id to the list; never remove one.");
    }

    [Test]
    public void Every_case_makes_a_check_and_a_run_repeats_exactly()
    {
        var (first, second) = (Lab.For().Run(), Lab.For().Run());

        Assert.That(first.Where(result => result.Decisive is null).Select(result => result.Id), Is.Empty);
        Assert.That(first.Select(result => (result.Started, string.Concat(Sent(result)))),
            Is.EqualTo(second.Select(result => (result.Started, string.Concat(Sent(result))))));
    }

    [Test]
    public void No_two_cases_send_and_check_the_same([Values] Side side)
    {
        var same = Lab.For(side).Run().Skip(1).GroupBy(Substance).Where(group => group.Count() > 1);

        Assert.That(same.Select(group => string.Join(" = ", group.Select(result => result.Id))), Is.Empty);
    }

    [Test]
    public void The_order_of_the_cases_does_not_matter([Values] Side side)
    {
        var lab = Lab.For(side);
        TestCase[] cases = [.. Suite.For(lab.Bench)];
        new Random(1).Shuffle(cases);

        Assert.That(Lab.Others(lab.Run(cases), Verdict.Pass), Is.Empty);
    }

    [TestCase("t313", "user.timer.t313.expires user.timer.t313.stopped-by-connect-acknowledge")]
    [TestCase("USER.VALID.NOTIFY.U10", "user.valid.notify.u10")]
    [TestCase("5.3.5", "user.clearing.collision.disconnect user.clearing.collision.release")]
    [TestCase("link.enq*.r?j, 5.9.3", "user.link.receive.longest user.link.enquiry.rej")]
    [TestCase("over-n2", "user.link.rejection.over-n201")]
    public void A_pattern_picks_by_id_part_clause_or_wildcard(string pattern, string ids) =>
        Assert.That(Selection.Pick(Suite.For(Lab.For().Bench), [pattern]).Select(each => each.Id), Is.EqualTo(ids.Split(' ')));

    [Test]
    public void Wireshark_finds_nothing_wrong_in_what_the_tester_means_to_be_valid([Values] Side side)
    {
        const int Lapd = 203;
        var frames = Lab.For(side).Run("incoming", "outgoing", "overlap", "clearing", "valid", "restart.idle", "channel.busy", "status")
            .SelectMany(Sent).Where(frame => frame.Length > 20).Distinct().Select(Hex.Parse).ToList();

        var dissected = Tshark.Dissect(Lapd, frames, ["q931.message_type", "_ws.expert.message"]);

        Assert.That(dissected, Has.Count.GreaterThan(500));
        Assert.That(
            dissected.Where(fields => fields["q931.message_type"].Length == 0 || fields["_ws.expert.message"].Length > 0), Is.Empty);
    }

    /// <summary>What a case sends and checks, without the sequence numbers and call references, which always differ.</summary>
    private static string Substance(CaseResult result) =>
        string.Join('\n', result.Steps.Where(step => step.Stage != Stage.Cleanup).Select(step => step switch
        {
            FrameStep { Direction: TraceDirection.Sent } frame => Substance(frame.Octets),
            CheckStep check => check.Expected,
            _ => "",
        }));

    private static string Substance(byte[] frame) => frame switch
    {
        [_, _, var control, _, 0x08, 2, var high, _, .. var body] when control % 2 == 0 =>
            $"{high >> 7} {high % 128 > 0} {Hex.Format(body)}",
        [_, _, var control, _, .. var message] when control % 2 == 0 => Hex.Format(message),
        _ => $"{Hex.Format([.. frame.Take(3)])} {frame.Length}",
    };

    private static IEnumerable<string> Sent(CaseResult result) =>
        result.Steps.OfType<FrameStep>().Where(step => step.Direction == TraceDirection.Sent).Select(step => Hex.Format(step.Octets));
}
