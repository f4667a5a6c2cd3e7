using System.Text;
using System.Text.RegularExpressions;

namespace IsdnStack.Certify.Tests;

internal sealed class ScenarioTests
{
    [Test]
    public void The_examples_in_the_manual_pass()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/scenarios.md"));
        var results = Lab.For()
            .RunScenario(string.Concat(Regex.Matches(manual, "(?s)```scenario\n(.*?)```").Select(match => match.Groups[1].Value)));

        Assert.That(results, Has.Count.GreaterThan(4));
        Assert.That(Lab.Others(results, Verdict.Pass), Is.Empty);
    }

    [TestCase("send SETUP called=12 calling=3 preferred=2 bearer=data display=\"a #b\" without=complete",
        "05 04 02 88 90 18 03 a1 83 82 28 04 61 20 23 62 6c 03 01 80 33 70 03 81 31 32")]
    [TestCase("send release-complete cause=17 ie=7e0104  # a comment", "5a 08 02 80 91 7e 01 04")]
    [TestCase("SEND Setup_Ack channel=any progress=8", "0d 18 01 a3 1e 02 81 88")]
    [TestCase("send INFORMATION called=1# with=complete", "7b a1 70 03 81 31 23")]
    [TestCase("send RESTART class=0 channel=1,2", "08 02 00 00 46 18 04 a9 83 01 82 79 01 80")]
    [TestCase("send raw 08 {ref} 0x75", "08 02 01 01 75")]
    [TestCase("send frame 02:01:bf", "02 01 bf")]
    public void A_line_sends_these_octets(string line, string octets)
    {
        var sent = Lab.For().RunScenario($"{line}\nexpect frame XID within 1ms").Single().Steps.OfType<FrameStep>();

        Assert.That(Hex.Format(sent.First(step => step.Stage == Stage.Test).Octets), Does.EndWith(octets));
    }

    [TestCase("send RELEASE\nexpect RELEASE COMPLETE cause=16",
        "my.scenario:2: Expected RELEASE COMPLETE cause 16; observed RELEASE COMPLETE cause 81.")]
    [TestCase("send RELEASE\nexpect nothing", "my.scenario:2: Expected no reaction; observed RELEASE COMPLETE cause 81.")]
    [TestCase("send SETUP\nexpect ALERTING within 1.5 s", "my.scenario:2: Expected ALERTING; observed nothing in 1.5 s.")]
    [TestCase("reach U7\nstate U10", "my.scenario:2: Expected state 10 (Active); observed state 7 (Call received).")]
    [TestCase("reach u19\nexpect RELEASE between 5s and 6s", "my.scenario:2: Expected it to come after 5 s to 6 s; observed it after 3.99")]
    [TestCase("expect frame SABME within 1s", "my.scenario:1: Expected the frame SABME; observed none in 1 s.")]
    [TestCase("ask dial 12\nexpect SETUP called=12 without=bearer", "my.scenario:2: Expected SETUP called 12, without Bearer capability")]
    public void A_check_that_is_not_met_fails_with_its_line(string text, string reason)
    {
        var result = Lab.For().RunScenario(text).Single();

        Assert.That((result.Id, result.Verdict), Is.EqualTo(("my", Verdict.Fail)));
        Assert.That(result.Reason, Does.StartWith(reason));
    }

    [TestCase("side user\nexpect nothing", "The scenario needs --side user.")]
    [TestCase("reach N4\nexpect nothing", "N4 (Call delivered) is a state of the other side.")]
    public void A_case_for_the_other_side_is_skipped(string text, string reason) =>
        Assert.That(Lab.For().RunScenario(text).Select(result => (result.Verdict, result.Reason)),
            Is.EqualTo(new[] { (Verdict.Skipped, reason) }));

    [Test]
    public void A_scenario_that_wrecks_the_link_does_not_spoil_the_next()
    {
        var results = Lab.For().RunScenario(
            "case a\nreach U10\ndrop sent count=100\nsend DISCONNECT\nexpect RELEASE within 20s\ncase b\nreach U10\nstate 10");

        Assert.That(results.Select(result => result.Verdict), Is.EqualTo(new[] { Verdict.Fail, Verdict.Pass }));
    }

    [TestCase("\nsned SETUP", 2, "Did you mean 'send'?")]
    [TestCase("send SETPU", 1, "Did you mean 'setup'?")]
    [TestCase("send", 1, "such as SETUP")]
    [TestCase("send SETUP caled=1", 1, "Did you mean 'called'?")]
    [TestCase("send SETUP called = 1", 1, "Use one of")]
    [TestCase("send SETUP called=+49", 1, "without +")]
    [TestCase("send SETUP display=\"a", 1, "Close it")]
    [TestCase("send DISCONNECT cause=300", 1, "from 0 to 127")]
    [TestCase("send raw 08 0", 1, "two digits for each")]
    [TestCase("send raw 08 {call} 75", 1, "hexadecimal")]
    [TestCase("expect CONNECT within", 1, "such as 2s")]
    [TestCase("expect CONNECT within 2 seconds", 1, "'seconds' is not expected")]
    [TestCase("expect CONNECT between 5s and 3s", 1, "between 3s and 5s")]
    [TestCase("wait 9h", 1, "longer than 1h")]
    [TestCase("reach U5", 1, "Did you mean")]
    [TestCase("corrupt sent I", 1, "Add octet=5")]
    [TestCase("case ../x", 1, "letters, digits")]
    [TestCase("case a\nsend SETUP", 1, "Add an 'expect'")]
    [TestCase("case a\nstate 0\ncase A", 3, "Give each case its own")]
    [TestCase("# nothing", 1, "send SETUP")]
    public void A_mistake_names_the_file_the_line_and_the_fix(string text, int line, string fix) => Assert.That(
        () => Lab.For().Scenario(text),
            Throws.TypeOf<InvalidDataException>().With.Message.Contain($"my.scenario:{line}: ").And.Message.Contain(fix));

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("iso-8859-1")]
    public void A_file_saved_on_windows_reads_the_same(string encoding)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("s.txt"), "case e\r\npurpose Réponse\r\n\tstate\u00a00 \r\n", Encoding.GetEncoding(encoding));

        var result = Lab.For().Run(ScenarioFile.Load([folder.PathOf("s.txt")], Lab.For().Bench)).Single();

        Assert.That((result.Id, result.Purpose, result.Verdict), Is.EqualTo(("e", "Réponse", Verdict.Pass)));
    }
}
