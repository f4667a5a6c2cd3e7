using System.Text.Json;
using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

internal sealed class CertifyTests
{
    /// <summary>Long waits for what must come, so that a busy machine changes no verdict.</summary>
    private const string LongWaits = "[limits]\nresponse = '30s'\ncommand = '60s'\n";
    private const string Patient = $"{LongWaits}quiet = '50ms'\nsurvey = '30s'\n";

    private TempFolder _folder = null!;

    private string Report => _folder.PathOf("report");

    [SetUp]
    public void CreateFolder() => _folder = new TempFolder();

    [TearDown]
    public void RemoveFolder() => _folder.Dispose();

    [TestCase("network", "user.")]
    [TestCase("user", "network.")]
    public void On_the_default_line_every_listed_case_passes(string side, string prefix)
    {
        var listed = Isdn.Run("certify", "--list", "--json", "--side", side).EnsureSuccess().JsonLines();
        var run = Isdn.Run("certify", "--json", "--side", side, "--report", Report).EnsureSuccess().JsonLines();

        using (Assert.EnterMultipleScope())
        {
            Assert.That(Field(listed, "id"), Has.Length.GreaterThan(300).And.All.StartWith(prefix));
            Assert.That(Field(run, "id"), Is.EqualTo(Field(listed, "id")));
            Assert.That(Field(run, "clause"), Has.All.Match(@"^Q\.9[23]1 "));
            Assert.That(Field(run, "verdict"), Has.All.EqualTo("pass"));
            Assert.That(Directory.GetFiles(Report).Select(Path.GetFileName),
                Is.EquivalentTo(new[] { "report.html", "report.json", "junit.xml", "journal.jsonl" }));
            Assert.That(Directory.GetFiles(Path.Combine(Report, "captures")), Has.Length.EqualTo(run.Length));
        }
    }

    [Test]
    public void A_rerun_repeats_only_what_failed_and_keeps_the_rest()
    {
        const string Cases = "case good\nstate 0\ncase bad\nstate ";
        string[] arguments = ["certify", "--json", "--report", Report, "--scenario", Write("a.scenario", $"{Cases}10")];
        var first = Isdn.Run(arguments);
        Write("a.scenario", $"{Cases}0");

        var second = Isdn.Run([.. arguments, "--rerun"]);

        Assert.That((first.ExitCode, second.ExitCode), Is.EqualTo((1, 0)));
        Assert.That(Field(second.JsonLines(), "id"), Is.EqualTo(new[] { "bad" }));
        Assert.That(second.Error, Does.Contain("2 passed, 0 failed"));
    }

    [Test]
    public void The_sample_is_a_valid_statement()
    {
        string path = _folder.PathOf("pbx.toml");
        File.WriteAllText(path, Isdn.Run("certify", "--sample").EnsureSuccess().Output);

        Assert.That(File.ReadAllText(path), Does.Contain("[timers]"));
        Isdn.Run("certify", "--statement", path, "--list").EnsureSuccess();
    }

    [Test]
    public void A_statement_in_a_windows_code_page_is_read_and_the_guess_is_made_known()
    {
        File.WriteAllText(_folder.PathOf("s.toml"), "[equipment]\r\nname = 'Télécom'\r\n", System.Text.Encoding.Latin1);

        var run = Isdn.Run("certify", "--statement", _folder.PathOf("s.toml"), "--only", "t305.expires", "--report", Report)
            .EnsureSuccess();

        Assert.That(run.Error, Does.Contain("read as Windows-1252"));
        Assert.That(System.Net.WebUtility.HtmlDecode(File.ReadAllText(Path.Combine(Report, "report.html"))), Does.Contain("Télécom"));
    }

    [TestCase("--statement", "[timers]\nT305 = 30s", "bad:2: ", "T305 = \"30s\"")]
    [TestCase("--scenario", "state 0\nsend STEUP", "bad:2: ", "Did you mean 'setup'?")]
    [TestCase("--only", null, "No case matches", "--list")]
    [TestCase("--timer", null, "--timer", "T310=20s")]
    public void A_mistake_stops_the_run_before_it_starts(string option, string? content, string cause, string fix)
    {
        string value = content is null ? "nothing-like-it" : Write("bad", content);

        Isdn.Run("certify", "--line", $"unix:{_folder.PathOf("d.sock")}", "--report", Report, option, value).AssertError(2, cause, fix);
        Assert.That(Report, Does.Not.Exist);
    }

    [TestCase("user", "network")]
    [TestCase("network", "user")]
    public void Our_trunk_passes_in_real_time_over_a_socket(string equipment, string tester)
    {
        string socket = _folder.PathOf("d.sock");
        using var trunk = Isdn.Start("answer", "--json", "--side", equipment, "--line", $"unix-listen:{socket}");

        var run = Certify($"unix:{socket}", Patient, "--side", tester, "--only", "?10,restart.idle,reference.global,channel.offer.any");

        Assert.That(run.Where(each => each.Verdict is not ("pass" or "skipped")), Is.Empty);
        Assert.That(run.Count(each => each.Verdict == "pass"), Is.GreaterThan(40));
    }

    [Test]
    public void The_audio_of_our_trunk_is_checked_on_a_whole_span()
    {
        var span = new UdpSpan();
        using var trunk = Isdn.Start("answer", "--json", "--echo", "--line", span.Far);

        var run = Certify(span.Near, $"{Patient}[options]\necho = true", "--only", "bearer.last-channel");

        Assert.That(run.Single().Verdict, Is.EqualTo("pass"), run.Single().Reason);
    }

    [Test]
    public async Task An_interrupted_run_writes_its_report_and_can_be_resumed()
    {
        string socket = _folder.PathOf("d.sock");
        using var trunk = Isdn.Start("answer", "--json", "--line", $"unix-listen:{socket}");
        string scenario = Write("a.scenario", "case first\nstate 0\ncase slow\nwait 1h\nstate 0");
        string[] arguments =
            ["certify", "--json", "--line", $"unix:{socket}", "--statement", Write("s.toml", Patient), "--scenario", scenario,
                "--report", Report];
        using (var tester = Isdn.Start(arguments))
        {
            for (int look = 0; look < 1200 && !tester.Transcript.Contains("\"first\"", StringComparison.Ordinal); look++)
                await Task.Delay(100);

            Assert.That(await tester.StopAsync(), Is.EqualTo(1));
            Assert.That(tester.Transcript, Does.Match("1/2, about 60 min .. s left").And.Contain("--resume"));
            Assert.That(File.ReadAllText(Path.Combine(Report, "report.html")), Does.Contain("1 of its 2 cases were not run"));
        }

        Write("a.scenario", "case first\nstate 0\ncase slow\nstate 0");
        var resumed = Isdn.Run([.. arguments, "--resume"]).EnsureSuccess();

        Assert.That(Field(resumed.JsonLines(), "id"), Is.EqualTo(new[] { "slow" }));
        Assert.That(resumed.Error, Does.Contain("2 passed"));
    }

    [Test]
    public void Libpri_is_driven_by_a_command_and_its_departures_are_found()
    {
        var (socket, commands, log) = (_folder.PathOf("d.sock"), _folder.PathOf("commands"), _folder.PathOf("log"));
        Command.Run("mkfifo", [commands]).EnsureSuccess();
        using var peer = new PeerProcess("sh", "-c", "exec \"$0\" --side user --listen \"$1\" <>\"$2\" >\"$3\"", Peers.PathOf("pripeer"),
            socket, commands, log);
        Dictionary<string, string> expected = new()
        {
            ["user.outgoing.setup.valid"] = "pass",
            ["user.clearing.hangup.u7"] = "pass",
            ["user.malformed.call-proceeding-no-channel.u1"] = "pass",
            ["user.status.enquiry.u0"] = "pass",
            ["user.incoming.refuse.rejected"] = "fail",
            ["user.reference.setup-flag-set"] = "fail",
            ["user.restart.error.flag-set"] = "fail",
            ["user.status.sent.answered-null"] = "skipped",
        };
        string hook = $"sh '{Repository.PathOf("tests/Certify.Tests/pripeer-action.sh")}' '{commands}' '{log}'";

        var run = Certify($"unix:{socket}", $"{LongWaits}survey = '0.2s'", "--command", hook, "--only", string.Join(',', expected.Keys));

        Assert.That(run.ToDictionary(each => each.Id, each => each.Verdict), Is.EquivalentTo(expected), string.Join('\n', run));
    }

    private static string[] Field(JsonElement[] lines, string name) => [.. lines.Select(line => line.GetProperty(name).GetString()!)];

    private (string Id, string Verdict, string Reason)[] Certify(string line, string statement, params string[] more)
    {
        var lines = Isdn.Run(
            ["certify", "--json", "--line", line, "--statement", Write("s.toml", statement), "--report", Report, .. more]).JsonLines();
        return [.. Field(lines, "id").Zip(Field(lines, "verdict"), Field(lines, "reason"))];
    }

    private string Write(string name, string content)
    {
        File.WriteAllText(_folder.PathOf(name), content);
        return _folder.PathOf(name);
    }
}
