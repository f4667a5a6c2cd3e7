using IsdnStack.Fuzz;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Endurance.Tests;

/// <summary>Inputs on which a fuzz target has failed, and the right values behind them.</summary>
public sealed class FuzzFindingTests
{
    [TestCase("q931-elements", "28 02 00 82")]
    [TestCase("log", "2a 30 2e 36 31 39 30 30")]
    [TestCase("statement", "22 5c")]
    [TestCase("exchange-file", "61 3d 22 5c 75")]
    public void The_input_passes(string target, string input) =>
        Assert.That(() => Targets.Named(target).Run(Hex.Parse(input)), Throws.Nothing);

    [TestCase("£5", null, "28 03 20 a3 35")]
    [TestCase("£5", (byte)0xB1, "28 03 b1 a3 35")]
    [TestCase("É5", null, "28 02 c9 35")]
    public void The_first_character_of_a_display_is_not_taken_for_a_prefix(string text, byte? prefix, string octets) =>
        Assert.That(Hex.Format(new Display(text, prefix).ToOctets()), Is.EqualTo(octets));
}
