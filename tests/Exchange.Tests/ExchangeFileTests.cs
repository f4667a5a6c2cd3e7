using System.Text;
using CsCheck;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Tests.Support;

namespace IsdnStack.Exchange.Tests;

[Parallelizable(ParallelScope.All)]
public class ExchangeFileTests
{
    // In these files | ends a line, and the trunk takes lines 1 to 3.
    private const string Pri = "[[trunk]]|name = 'a'|line = 'loop'|";
    private const string Isup = Pri + "signalling = 'isup'|pc = 1|peer_pc = 2|";

    [TestCase("[[trunk]]|name = 'a'", 1, "line = ")]
    [TestCase("|", 1, "--sample")]
    [TestCase("[[trunks]]", 1, "Did you mean 'trunk'?")]
    [TestCase("[trunk]|name = 'a'", 1, "[[trunk]]")]
    [TestCase("[[trunk]]|name = '../a'|line = 'loop'", 2, "letters, digits")]
    [TestCase("[[trunk]]|name = 'a'|line = 'dadhi:1'", 3, "dahdi")]
    [TestCase(Pri + Pri, 5, "Give each trunk its own")]
    [TestCase("[[trunk]]|name = 'a'|line = 'unix:d'|[[trunk]]|name = 'b'|line = 'unix:d'", 6, "Give each trunk its own")]
    [TestCase(Pri + "switch = 'euroisnd'", 4, "Did you mean 'euroisdn'?")]
    [TestCase(Pri + "switch = qsig", 4, "switch = \"qsig\"")]
    [TestCase(Pri + "channels = '1-20'", 4, "E1 has no B channel 16")]
    [TestCase(Pri + "numbers = [5550100]", 4, "double quotes")]
    [TestCase(Pri + "numbers = [|'1XX',|'+49XX']", 6, "Use digits")]
    [TestCase(Pri + "numbers = '555-0100'", 4, "Write both ends in full")]
    [TestCase(Pri + "numbers = '9901'", 4, "the test number for answer")]
    [TestCase(Pri + "numbers = []", 4, "Fill it")]
    [TestCase(Pri + "screening = 'reject'", 1, "numbers = ")]
    [TestCase(Pri + "screening = 'replace'|numbers = '1XX'", 1, "default_number = ")]
    [TestCase(Pri + "numbers = '1XX'|default_number = '200'", 5, "add it to 'numbers'")]
    [TestCase(Pri + "bearers = ['speach']", 4, "Did you mean 'speech'?")]
    [TestCase(Pri + "timers = { T31O = '5s' }", 4, "Did you mean 'T310'?")]
    [TestCase(Pri + "pcap = 'missing/a.pcap'", 4, "Create it")]
    [TestCase(Pri + "pcap = 'lab.toml'", 4, "That is this file")]
    [TestCase(Pri + "signalling = 'isup'|pc = 2|peer_pc = '0-0-2'", 6, "Give each its own")]
    [TestCase(Pri + "signalling = 'isup'|pc = '8-0-0'|peer_pc = 2", 5, "7-255-7")]
    [TestCase(Isup + "switch = 'ni2'", 7, "'switch' is not known")]
    [TestCase(Pri + "[[route]]|numbers = '0.'|to = 'b'", 6, "Use one of: a")]
    [TestCase(Pri + "[[route]]|numbers = '0.'|to = 'a'|strip = 3", 7, "from 0 to 2")]
    [TestCase(Pri + "numbers = '1X'|[[route]]|numbers = '1x'|to = 'a'", 6, "Remove one of the two")]
    [TestCase(Pri + "[[ported]]|numbers = '1'|routing_number = '2'|to = 'a'", 7, "signalling = \"isup\"")]
    [TestCase(Isup + "[[ported]]|numbers = '1'|routing_number = '2F'|to = 'a'", 9, "0-9 and A-E")]
    [TestCase(Isup + "[[ported]]|numbers = '1'|routing_number = '2'|to = 'a'|[exchange]|routing_numbers = '2'", 9, "own routing number")]
    [TestCase("[timers]|T302 = '0s'", 2, "1ms to 24h")]
    [TestCase("[tests]|charge_interval = '1.5s'", 2, "whole seconds")]
    [TestCase("[tests]|announcement = 'none.wav'", 2, "Name a WAV file")]
    [TestCase("[tests]|announcement = 'lab.toml'", 2, "Name a WAV file")]
    [TestCase("[exchange]|call_records = 'calls.txt'", 2, ".csv or .jsonl")]
    public void A_mistake_names_the_file_the_line_and_the_fix(string text, int line, string fix)
    {
        var error = Assert.Throws<InvalidDataException>(() => Load(text.Replace('|', '\n')));

        Assert.That(error.Message, Does.Contain($"lab.toml:{line}: ").And.Contain(fix));
    }

    [Test]
    public void A_name_may_have_a_separate_accent() =>
        Assert.That(Load("[[trunk]]\nname = 'cafe\u0301'\nline = 'loop'").Trunks.Single().Name, Is.EqualTo("cafe\u0301"));

    [Test]
    public void Too_many_numbers_are_refused()
    {
        string numbers = string.Join(",", Enumerable.Range(100_000, 50_000).Select(number => $"'{number}'"));

        Assert.That(() => Load($"{Pri}numbers = [{numbers}]".Replace('|', '\n')), Throws.Exception.With.Message.Contain("at most 2000"));
    }

    [Test]
    public void The_sample_reads_the_same_however_it_was_saved([Values("utf-8", "utf-16", "utf-16BE", "latin1")] string encoding)
    {
        var plan = Load(ExchangeFile.Sample.Replace("shop", "café", StringComparison.Ordinal).ReplaceLineEndings("\r\n"),
            Encoding.GetEncoding(encoding));

        Assert.That(plan.Trunks.Select(trunk => trunk.Name), Is.EqualTo(new[] { "office", "café", "carrier" }));
        Assert.That(plan.Trunks[1].Pri!.Timers.Select(timer => $"{timer.Key} {timer.Value.Seconds}"),
            Is.EquivalentTo(new[] { "T302 5", "T310 20" }));
        Assert.That(plan.Trunks[2].Isup!.Signalling.Timers[Ss7Timer.T7], Is.EqualTo(TimeSpan.FromSeconds(30)));
    }

    [Test]
    public void A_damaged_sample_is_read_or_refused_with_its_line()
    {
        string sample = ExchangeFile.Sample;
        Gen.Select(Gen.Int[0, sample.Length - 4], Gen.Int[0, 3], Gen.String[Gen.Char["\"[]=.-X09 \n\\e"], 0, 2]).Sample(
            (at, cut, put) =>
            {
                try
                {
                    Assert.That(Load(sample.Remove(at, cut).Insert(at, put)).Trunks, Is.Not.Empty);
                }
                catch (InvalidDataException error)
                {
                    Assert.That(error.Message, Does.Match(@"lab\.toml:\d+: "));
                }
            },
            seed: "0N0XIzNsQ0O2", iter: 500, threads: 1);
    }

    [Test]
    public void A_range_takes_its_numbers_and_no_others() => Gen.Select(Gen.Int[0, 999], Gen.Int[0, 999]).Sample(
        (one, other) =>
        {
            var (first, last) = (Math.Min(one, other), Math.Max(one, other));
            NumberRule[] rules = [.. NumberRange.Patterns($"{first:000}-{last:000}").Select(pattern => new NumberRule(pattern))];
            return Enumerable.Range(0, 1000)
                .All(each => rules.Count(rule => rule.Matches($"{each:000}")) == (each >= first && each <= last ? 1 : 0));
        },
        seed: "0N0XIzNsQ0O2", iter: 30, threads: 1);

    private static ExchangePlan Load(string text, Encoding? encoding = null)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("lab.toml"), text, encoding ?? new UTF8Encoding(false));
        return ExchangeFile.Load(folder.PathOf("lab.toml"), new TrunkDefaults([], () => new TrunkOptions()));
    }
}
