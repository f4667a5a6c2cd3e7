using System.Text.Json;
using IsdnStack.Certify;
using IsdnStack.Certify.Config;

namespace IsdnStack.Compatibility.Tests;

internal sealed class CertifyTests
{
    private static readonly Bench Plain = new(Side.Network, SwitchType.EuroIsdn, SpanType.E1, new());

    private static readonly Bench Loop = Plain with { Statement = StackDevice.Claims(Side.User) };

    private static readonly RunRecord NewRun = new(Loop, "loop", "", [], []);

    [Test]
    public void A_stored_statement_keeps_its_meaning()
    {
        var read = StatementFile.Read(TomlSection.Load(Fixture.PathOf("statement.toml")), Plain);

        using (Assert.EnterMultipleScope())
        {
            Assert.That((read.Name, read.EquipmentNumber, read.TesterNumber, read.UnassignedNumber),
                Is.EqualTo(("Büro PBX 2.1", "4711", "0800*1", "4799")));
            Assert.That((read.Channels, read.Numbering), Is.EqualTo((ChannelSet.Parse("1-20"), ChannelNumbering.Logical)));
            Assert.That(Claims(true), Is.EquivalentTo(
                [Capability.ReceivesOverlap, Capability.AudioCalls, Capability.DataCalls, Capability.Segmentation]));
            Assert.That(Claims(false), Is.EquivalentTo([Capability.SendsOverlap, Capability.VideoCalls, Capability.Echo]));
            Assert.That(read.Timers, Is.EquivalentTo(new Dictionary<TimerId, TimeRange?>
            {
                [TimerId.T200] = Seconds(1.5, 1.5),
                [TimerId.T301] = Seconds(180, 180),
                [TimerId.T305] = Seconds(20, 20),
                [TimerId.T309] = Seconds(6, 90),
                [TimerId.T310] = null,
            }));
            Assert.That((read.Window, read.N200, read.N201, read.TolerancePercent), Is.EqualTo((5, 4, 200, 15)));
            Assert.That(new[] { read.Latency, read.Response, read.Quiet, read.Survey, read.CommandLimit }.Select(time => time.TotalSeconds),
                Is.EqualTo([0.1, 2, 0.25, 5, 30]));
            Assert.That((read.Commands[ActionKind.Dial], read.Commands[ActionKind.Answer]),
                Is.EqualTo(("./control.sh dial \"$ISDN_NUMBER\"", "./control.sh")));
        }

        IEnumerable<Capability> Claims(bool value) => read.Capabilities.Where(each => each.Value == value).Select(each => each.Key);

        static TimeRange Seconds(double least, double most) => new(TimeSpan.FromSeconds(least), TimeSpan.FromSeconds(most));
    }

    [Test]
    public void A_statement_key_of_a_later_release_is_refused_with_its_line()
    {
        using var folder = new TempFolder();
        string path = folder.Copy("statement.toml", text => $"later = 1\n{text}");

        Assert.That(() => StatementFile.Read(TomlSection.Load(path), Plain),
            Throws.TypeOf<InvalidDataException>().With.Message.Contain("statement.toml:1: 'later' is not known"));
    }

    [Test]
    public void A_stored_scenario_gives_the_same_verdicts()
    {
        var device = new StackDevice(Loop);
        var wire = new SimulatedWire(device);
        using var runner = new Runner(wire, Loop, [new DirectControl(action => device.Act(action, wire.Now))], Fixture.Noon);

        var results = ScenarioFile.Load([Fixture.PathOf("cases.scenario")], Loop)
            .Select(each => runner.Run(each, CancellationToken.None)).ToLookup(result => result.Verdict, result => result.Id);

        Assert.That(results[Verdict.Pass].Count(), Is.EqualTo(6));
        Assert.That(results[Verdict.Fail], Is.EqualTo(["my.wrong-cause"]));
        Assert.That(results[Verdict.Skipped], Is.EqualTo(["my.user-side"]));
    }

    [Test]
    public void A_scenario_word_of_a_later_release_is_refused_with_its_line()
    {
        using var folder = new TempFolder();
        string path = folder.Copy("cases.scenario", text => $"later 1\n{text}");

        Assert.That(() => ScenarioFile.Load([path], Plain),
            Throws.TypeOf<InvalidDataException>().With.Message.Contain("cases.scenario:1: 'later'"));
    }

    [Test]
    public void A_stored_run_is_taken_up_where_it_stopped([Values("\n", "\r\n \r\n")] string lineEnd)
    {
        using var folder = new TempFolder();
        folder.Copy("journal.jsonl", text => text.ReplaceLineEndings(lineEnd));

        using var reports = ReportFolder.Open(folder.Root, NewRun);

        Assert.That(reports.Run.Results.Select(result => $"{result.Id} {result.Verdict}"),
            Is.EqualTo(["my.unknown-type Pass", "my.wrong-cause Fail", "my.user-side Skipped"]));
        Assert.That(reports.IsOutstanding("my.t310"));
        var failed = reports.Run.Results[1];
        Assert.That((failed.Decisive?.Expected, failed.Decisive?.Observed),
            Is.EqualTo(("RELEASE COMPLETE cause 16", "RELEASE COMPLETE cause 81")));
        Assert.That(failed.Frames(Side.Network).Select(frame => $"{frame.Direction} {Hex.Format(frame.Octets.Span)}"),
            Has.Some.Matches("^Received .* 5a 08 02 8. d1"));
    }

    [Test]
    public void A_stored_run_gives_a_report_with_all_that_the_old_one_had()
    {
        using var folder = new TempFolder();
        folder.Copy("journal.jsonl");

        using (var reports = ReportFolder.Open(folder.Root, NewRun))
            reports.WriteReports(survey: null);

        Assert.That(FactsOf(folder.PathOf("report.json")), Is.SupersetOf(FactsOf(Fixture.PathOf("report.json"))));

        static IEnumerable<string> FactsOf(string path) => JsonElement.Parse(File.ReadAllText(path)).Leaves()
            .Select(leaf => leaf.Path is "tester_version" or "scope" ? leaf.Path : $"{leaf.Path} {leaf.Value}");
    }

    [Test]
    public void A_run_of_a_later_format_is_refused_and_left_alone()
    {
        using var folder = new TempFolder();
        string path = folder.Copy("journal.jsonl", text => text.Replace("\"format\":1", "\"format\":2", StringComparison.Ordinal) + "{");
        string saved = File.ReadAllText(path);

        Assert.That(() => ReportFolder.Open(folder.Root, NewRun),
            Throws.TypeOf<InvalidDataException>().With.Message.Contain("later release"));
        Assert.That(File.ReadAllText(path), Is.EqualTo(saved));
    }
}
