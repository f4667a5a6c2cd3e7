using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class FrameTests
{
    [Test]
    public void No_arguments_print_the_help()
    {
        var result = Isdn.Run().EnsureSuccess();

        Assert.That(result.Output, Does.Contain("Usage:").And.Contain("--json"));
    }

    [Test]
    public void An_unknown_command_is_one_line_with_its_control_characters_escaped() =>
        Isdn.Run("dial\e[2J").AssertError(2, @"'dial\x1b[2J'", "isdn --help");

    [TestCase("'--jsno' is not a command or option", "decode", "--jsno", "a.pcap")]
    [TestCase("'--frm' is not a command or option", "ss7", "call", "--frm", "1", "2")]
    [TestCase("--name needs a value", "call", "1", "--name", "--hold", "0")]
    [TestCase("Could not find file", "decode", "--", "--odd-name")]
    [TestCase("--play is empty", "call", "1", "--play", "")]
    [TestCase("FILE is empty", "decode", "")]
    [TestCase("--pcap: '/' is a folder", "answer", "--pcap", "/")]
    [TestCase("CONFIG: '/' is a folder", "exchange", "/")]
    public void A_stray_option_or_a_bad_file_name_is_named(string words, params string[] arguments) =>
        Isdn.Run(arguments).AssertError(2, words);

    [TestCase("call 1 --play X --pcap X")]
    [TestCase("answer --record X --pcap X")]
    [TestCase("exchange X --pcap X")]
    [TestCase("certify --statement X --pcap X")]
    public void One_file_in_two_roles_is_refused_and_kept(string commandLine)
    {
        using var folder = new TempFolder();
        string file = folder.PathOf("kept");
        File.WriteAllText(file, "# kept");

        Isdn.Run([.. commandLine.Split(' ').Select(word => word == "X" ? file : word)]).AssertError(2, "both name");

        Assert.That(File.ReadAllText(file), Is.EqualTo("# kept"));
    }

    [TestCase("20", 20_000)]
    [TestCase("1.5s", 1_500)]
    [TestCase("250ms", 250)]
    [TestCase("2m", 120_000)]
    [TestCase("3 min", 180_000)]
    [TestCase("1H", 3_600_000)]
    public void Times_are_read_with_their_unit(string text, int milliseconds) =>
        Assert.That(Values.Duration(text), Is.EqualTo(TimeSpan.FromMilliseconds(milliseconds)));

    [TestCase("")]
    [TestCase("-1s")]
    [TestCase("1,5")]
    [TestCase("NaN")]
    [TestCase("soon")]
    [TestCase("99999999999999999999h")]
    public void What_is_not_a_time_is_refused(string text) =>
        Assert.That(() => Values.Duration(text), Throws.TypeOf<FormatException>().With.Message.Contain($"'{text}'"));
}
