using System.Text;
using System.Text.RegularExpressions;
using IsdnStack.Certify.Config;

namespace IsdnStack.Certify.Tests;

internal sealed class StatementTests
{
    private static readonly Bench Plain = new(Side.Network, SwitchType.EuroIsdn, SpanType.E1, new());

    [Test]
    public void The_sample_as_it_is_changes_nothing() =>
        Assert.That(Read(StatementFile.Sample), Is.EqualTo(new Statement()).UsingPropertiesComparer());

    [Test]
    public void The_sample_shows_every_key_with_a_value_that_is_taken()
    {
        var statement = Read(Regex.Replace(StatementFile.Sample, @"(?m)^# (\w+ = )", "$1"));

        using (Assert.EnterMultipleScope())
        {
            Assert.That(statement.Capabilities.Keys, Is.EquivalentTo(Enum.GetValues<Capability>()));
            Assert.That(statement.Commands.Keys, Is.EquivalentTo(Enum.GetValues<ActionKind>()));
            Assert.That(statement.Timers.Keys, Is.EquivalentTo(Enum.GetValues<TimerId>()));
            Assert.That(statement.Timers.Where(each => each.Value != TimerTable.Default(each.Key, Side.User)).Select(each => each.Key),
                Is.EqualTo(new[] { TimerId.T301 }));
            Assert.That(
                statement with { Name = "", UnassignedNumber = null, Channels = null, Capabilities = [], Timers = [], Commands = [] },
                Is.EqualTo(new Statement()).UsingPropertiesComparer());
        }
    }

    [Test]
    public void Dotted_keys_inline_tables_and_bare_seconds_are_read()
    {
        var statement = Read("""
            numbers.tester = '42'
            timers = { T305 = 4, T308 = 0.5, T309 = '6s - 1m', T310 = false }
            [commands]
            default = 'a'
            dial = 'b'
            """);

        using (Assert.EnterMultipleScope())
        {
            Assert.That(statement.TesterNumber, Is.EqualTo("42"));
            Assert.That(statement.Timers.OrderBy(each => each.Key).Select(each => $"{each.Value}"),
                Is.EqualTo(new[] { "4 s", "0.5 s", "6 s to 60 s", "" }));
            Assert.That((statement.Commands[ActionKind.Dial], statement.Commands[ActionKind.Hangup]), Is.EqualTo(("b", "a")));
        }
    }

    [TestCase("[timers]\n\nT350 = '4s'", 3, "Did you mean")]
    [TestCase("[timer]\nT305 = '4s'", 1, "Did you mean 'timers'?")]
    [TestCase("[timers]\nt305 = '4s'", 2, "Did you mean 'T305'?")]
    [TestCase("T305 = '4s'", 1, "Use one of: numbers")]
    [TestCase("[timers]\nT305 = 30s", 2, "T305 = \"30s\"")]
    [TestCase("[timers]\nT305 = 'soon'", 2, "Write it as 500ms")]
    [TestCase("[timers]\nT305 = '0s'", 2, "above zero")]
    [TestCase("[timers]\nT305 = -4", 2, "Write it as 500ms")]
    [TestCase("[timers]\nT305 = false", 2, "mandatory")]
    [TestCase("[timers]\nT309 = '90s-6s'", 2, "shorter time first")]
    [TestCase("[timers]\nT305 = '4s'\nT305 = '5s'", 3, "Remove one")]
    [TestCase("[numbers]\nequipment = 5551234", 2, "double quotes")]
    [TestCase("[numbers]\ntester = '1; rm -rf x'", 2, "0-9")]
    [TestCase("[numbers]\ntester = \u201c1\u201d", 2, "straight double quotes")]
    [TestCase("[numbers]\ntester = \"1\n", 2, "Close the quotes")]
    [TestCase("[options]\necho = 'yes'", 2, "echo = true")]
    [TestCase("[channels]\nin_service = '1-31'", 2, "no B channel 16")]
    [TestCase("[channels]\nin_service = '1..5'", 2, "1-15")]
    [TestCase("[channels]\nnumbering = 'logicl'", 2, "Did you mean 'logical'?")]
    [TestCase("[link]\nk = 0", 2, "from 1 to 127")]
    [TestCase("[limits]\nquiet = '1h'", 2, "0.01s to 2s")]
    [TestCase("[commands]\ndial = \"C:\\pbx\\dial.cmd\"", 2, "single quotes")]
    [TestCase("[commands]\ndial = ''", 2, "Give a command")]
    [TestCase("[[timers]]\nT305 = '4s'", 1, "must be a table")]
    [TestCase("[equipment]\nname = 2026-01-02", 2, "double quotes")]
    public void A_mistake_names_the_file_the_line_and_the_fix(string text, int line, string fix) =>
        Assert.That(() => Read(text),
            Throws.TypeOf<InvalidDataException>().With.Message.StartWith($"pbx.toml:{line}: ").And.Message.Contain(fix));

    [Test]
    public void Deep_nesting_is_refused_without_a_crash() =>
        Assert.That(() => Read($"a = {new string('[', 200_000)}"),
            Throws.TypeOf<InvalidDataException>().With.Message.StartWith("pbx.toml:1: "));

    [TestCase("utf-8", true)]
    [TestCase("utf-16", true)]
    [TestCase("utf-16BE", true)]
    [TestCase("iso-8859-1", false)]
    public void A_file_saved_on_windows_reads_the_same(string encodingName, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("s.toml"),
            [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("[equipment]\r\nname = \"Télécom\"\r\n")]);

        Assert.That(StatementFile.Read(TomlSection.Load(folder.PathOf("s.toml")), Plain).Name, Is.EqualTo("Télécom"));
    }

    [Test]
    public void Repeated_tables_keep_their_own_lines()
    {
        var file = TomlSection.Parse("[[span]]\nline = 'a'\n[span.timers]\nT = 1\n[[span]]\nlin = 'b'", "x.toml");
        var spans = file.Sections("span");

        Assert.That((spans[0].Required("line", "\"dahdi:1\"").AsText(), spans[0].Section("timers")["T"]!.AsTime().Seconds),
            Is.EqualTo(("a", 1)));
        Assert.That(() => spans[1].Required("line", "\"dahdi:1\""), Throws.Exception.Message.StartWith("x.toml:5: [span] lacks 'line'."));
        Assert.That(file.RejectUnknownKeys,
            Throws.Exception.Message.EqualTo("x.toml:6: 'lin' is not known in [span]. Did you mean 'line'?"));
    }

    [Test]
    public void An_option_that_is_denied_skips_its_cases()
    {
        var results = Lab.For().With(_ => Read("[options]\nreceives_overlap = false")).Run("overlap.receive.at-once", "bearer.incoming");

        Assert.That(results.Select(result => result.Reason),
            Is.EqualTo(new[] { "The statement says 'receives_overlap = false'.", "The statement does not claim 'echo'." }));
    }

    private static Statement Read(string text) => StatementFile.Read(TomlSection.Parse(text, "pbx.toml"), Plain);
}
