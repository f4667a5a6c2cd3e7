namespace IsdnStack.Core.Tests;

public class SafeTextTests
{
    [TestCase("José", "José")]
    [TestCase("a\u001b[2Jb\r\n", @"a\x1b[2Jb\x0d\x0a")]
    [TestCase("\u009b\u202e", @"\x9b\u202e")]
    public void Only_characters_that_act_on_a_terminal_are_escaped(string text, string expected) =>
        Assert.That(SafeText.Escape(text), Is.EqualTo(expected));
}
