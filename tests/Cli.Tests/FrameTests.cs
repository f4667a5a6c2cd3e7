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
