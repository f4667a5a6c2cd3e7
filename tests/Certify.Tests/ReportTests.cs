using System.Text.Json;
using System.Xml.Linq;

namespace IsdnStack.Certify.Tests;

internal sealed class ReportTests
{
    [Test]
    public void The_json_has_each_verdict_with_expected_and_observed()
    {
        using var sample = new SampleReport();
        var report = JsonElement.Parse(File.ReadAllText(sample.PathOf("report.json")));
        var failed = report.GetProperty("cases").EnumerateArray().Single(each => each.GetProperty("verdict").ValueEquals("fail"));

        using (Assert.EnterMultipleScope())
        {
            Assert.That(report.GetProperty("scope").GetString(), Does.Contain("not an accredited TBR 4 or ETSI test"));
            Assert.That(report.GetProperty("summary").EnumerateObject().Select(count => $"{count.Name} {count.Value}"),
                Is.EqualTo(new[] { "pass 1", "fail 1", "inconclusive 1", "skipped 1", "not_run 1" }));
            Assert.That(failed.GetProperty("clause").GetString(), Is.EqualTo("Q.931 5.1.1"));
            Assert.That(failed.GetProperty("expected").GetString(), Is.EqualTo("called number 5550100"));
            Assert.That(failed.GetProperty("observed").GetString(), Does.StartWith("<img").And.EndWith(@"\x1b[2J"));
            Assert.That(sample.PathOf(failed.GetProperty("capture").GetString()!), Does.Exist);
        }
    }

    [Test]
    public void The_junit_file_maps_each_verdict()
    {
        using var sample = new SampleReport();
        var root = XDocument.Load(sample.PathOf("junit.xml")).Root!;

        Assert.That(root.Attributes().Take(5).Skip(1).Select(each => $"{each.Name} {each.Value}"),
            Is.EqualTo(new[] { "tests 5", "failures 1", "errors 1", "skipped 2" }));
        Assert.That(root.Descendants("testcase").Select(each => $"{each.Attribute("name")?.Value} {each.Elements().First().Name}"),
            Is.EquivalentTo(new[]
        {
            $"{SampleReport.Passed} system-out", $"{SampleReport.Failed} failure", $"{SampleReport.Inconclusive} error",
            $"{SampleReport.Skipped} skipped", $"{SampleReport.NotRun} skipped",
        }));
    }

    [Test]
    public void Wireshark_reads_a_cases_capture_with_its_directions()
    {
        const string NetworkToUser = "1";
        using var sample = new SampleReport();

        var messages = Tshark.Read(sample.PathOf($"captures/{SampleReport.Passed}.pcap"), ["q931.message_type", "lapd.direction"],
            "-Y", "q931");

        Assert.That(
            messages.Select(fields => $"{(fields["lapd.direction"] == NetworkToUser ? '>' : '<')}{fields["q931.message_type"][2..]}"),
            Is.EqualTo(">05 <07 >0f >75 <7d >45 <4d >75 <7d >5a >75 <7d".Split(' ')));
    }

    [Test]
    public void A_run_that_was_killed_while_it_wrote_keeps_its_results()
    {
        using var sample = new SampleReport();
        string page = File.ReadAllText(sample.PathOf("report.html"));
        File.AppendAllText(sample.PathOf("journal.jsonl"), "{\"id\":\"user.ti");
        File.Delete(sample.PathOf("report.html"));

        using (var reports = ReportFolder.Open(sample.Root, sample.Record))
        {
            reports.WriteReports(survey: null);
            Assert.That(sample.Record.Planned.Where(reports.IsOutstanding), Is.EqualTo(new[] { SampleReport.NotRun }));
            Assert.That(sample.Record.Planned.Where(reports.HasFailed),
                Is.EquivalentTo(new[] { SampleReport.Failed, SampleReport.Inconclusive }));
            reports.Add(Lab.For().Run(SampleReport.Failed)[0]);
        }

        using var again = ReportFolder.Open(sample.Root, sample.Record);
        Assert.That(File.ReadAllText(sample.PathOf("report.html")), Is.EqualTo(page));
        Assert.That(again.Run.ToString(), Is.EqualTo("2 passed, 0 failed, 1 inconclusive, 1 skipped, 1 not run"));
    }

    [Test]
    public void Results_of_another_set_up_or_a_damaged_journal_are_refused_and_left_alone()
    {
        using var sample = new SampleReport();
        var other = sample.Record with { Bench = Lab.For(Side.Network).Bench };
        Assert.That(() => ReportFolder.Open(sample.Root, other),
            Throws.TypeOf<InvalidDataException>().With.Message.Contain("Give --side network"));

        File.AppendAllText(sample.PathOf("journal.jsonl"), "{}\n");
        string journal = File.ReadAllText(sample.PathOf("journal.jsonl"));
        Assert.That(() => ReportFolder.Open(sample.Root, sample.Record),
            Throws.TypeOf<InvalidDataException>().With.Message.Contain("journal.jsonl:6: "));
        Assert.That(File.ReadAllText(sample.PathOf("journal.jsonl")), Is.EqualTo(journal));
    }
}
