using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx.Tests;

[TestFixture]
internal sealed class NumberPlanTests
{
    private static readonly string[] Patterns = ["1.", "1XX", "112", "2[0-35]X", "NXX5", "*21*.", "", "30", "30XX"];

    [TestCase("112", NumberFit.Complete, "112")]
    [TestCase("113", NumberFit.Complete, "1XX")]
    [TestCase("1134", NumberFit.Extensible, "1.")]
    [TestCase("1134#", NumberFit.Extensible, "1.")]
    [TestCase("11", NumberFit.Extensible, "1.")]
    [TestCase("1", NumberFit.Incomplete, null)]
    [TestCase("250", NumberFit.Extensible, "2[0-35]X")]
    [TestCase("240", NumberFit.Incomplete, null)]
    [TestCase("2405", NumberFit.Complete, "NXX5")]
    [TestCase("2406", NumberFit.None, null)]
    [TestCase("30", NumberFit.Extensible, "30")]
    [TestCase("3005", NumberFit.Complete, "30XX")]
    [TestCase("*21*555#", NumberFit.Extensible, "*21*.")]
    [TestCase("", NumberFit.Extensible, "")]
    [TestCase("0", NumberFit.None, null)]
    [TestCase("1\n2", NumberFit.None, null)]
    [TestCase("111111111111111111111111111111111", NumberFit.None, null)]
    public void The_narrowest_rule_wins_in_whatever_order_they_were_added(string digits, NumberFit fit, string? pattern)
    {
        foreach (var order in new[] { Patterns, Patterns.Reverse() })
        {
            var match =
                order.Aggregate(new NumberPlan<string>(), (plan, text) => plan.Add(text, text)).Match(new CalledPartyNumber(digits));
            Assert.That((match.Fit, match.Target), Is.EqualTo((fit, pattern)));
        }
    }

    [Test]
    public void A_rule_chooses_by_type_of_number_and_rewrites()
    {
        var plan = new NumberPlan<string>()
            .Add(new NumberRule("00.") { Strip = 2, NewType = NumberType.International, NewPlan = NumberingPlan.Isdn }, "abroad")
            .Add("X.", "any")
            .Add(new NumberRule("X.") { ForType = NumberType.National, Prefix = "0", NewType = NumberType.Unknown }, "national");

        Assert.That(
            plan.Match(new("004420#")).Number, Is.EqualTo(new CalledPartyNumber("4420", NumberType.International, NumberingPlan.Isdn)));
        Assert.That(plan.Match(new("3012", NumberType.National)).Number, Is.EqualTo(new CalledPartyNumber("03012")));
        Assert.That(plan.Match(new("3012", NumberType.Subscriber)).Target, Is.EqualTo("any"));
    }

    [Test]
    public void Rewriting_a_calling_number_keeps_its_restriction() => Assert.That(
        new NumberRule("2XX") { Prefix = "555" }.Rewrite(new CallingPartyNumber("201", Presentation: Presentation.Restricted)),
        Is.EqualTo(new CallingPartyNumber("555201", Presentation: Presentation.Restricted)));

    [TestCase("555-1234", "'-'")]
    [TestCase("1.2", "'.'")]
    [TestCase("[1-", "'['")]
    [TestCase("[]", "'[]'")]
    [TestCase("[5-1]", "'[5-1]'")]
    [TestCase("XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX", "at most 32")]
    public void A_wrong_pattern_is_named(string pattern, string words) =>
        Assert.That(() => new NumberRule(pattern), Throws.ArgumentException.With.Message.Contains(words));

    [Test]
    public void Rules_that_cannot_work_are_refused()
    {
        Assert.That(() => new NumberRule("XX") { Strip = 3 }, Throws.ArgumentException.With.Message.Contains("0 to 2"));
        Assert.That(() => new NumberRule("XX") { Prefix = "+49" }, Throws.ArgumentException.With.Message.Contains("+49"));
        Assert.That(() => new NumberPlan<int>().Add("1X", 1).Add("1x", 2), Throws.ArgumentException.With.Message.Contains("twice"));
    }

    // T302 is 15 s (table 9-1).
    [TestCase("3", "005", "3005", 0)]
    [TestCase("", "112", "112", 0)]
    [TestCase("3", "0#", "30", 0)]
    [TestCase("3", "0", "30", 15)]
    [TestCase("1", "2345", "12345", 15)]
    public async Task Overlap_digits_are_collected_until_the_number_is_whole(string first, string later, string number, int seconds)
    {
        await using var rig = await BridgeRig.StartAsync(BridgeRig.As(Side.Network));
        var board = new Switchboard().Route("112", rig.Group).Route("30", rig.Group).Route("30XX", rig.Group).Route("12.", rig.Group);
        _ = rig.In.Trunk.ServeAsync(board.HandleAsync);

        var caller = rig.In.FarEnd.StartCall(new CallRequest(first) { IsOverlap = true });
        Assert.That(await rig.RunAsync(caller.WaitForDigitRequestAsync()));
        foreach (char digit in later)
            caller.SendDigits($"{digit}");
        var called = await rig.NextOnAsync(0);

        Assert.That(called.Called.Digits, Is.EqualTo(number));
        Assert.That((called.StartTime - caller.StartTime).TotalSeconds, Is.EqualTo(seconds).Within(1));
    }

    [TestCase("999", false, CauseValue.UnallocatedNumber)]
    [TestCase("20", false, CauseValue.InvalidNumberFormat)]
    [TestCase("20", true, CauseValue.InvalidNumberFormat)]
    public async Task A_number_without_a_route_is_refused(string number, bool isOverlap, CauseValue cause)
    {
        await using var rig = await BridgeRig.StartAsync(BridgeRig.As(Side.Network));
        _ = rig.In.Trunk.ServeAsync(new Switchboard().Route("2XX", rig.Group).HandleAsync);

        var end = await rig.RunAsync(rig.In.FarEnd.StartCall(new CallRequest(number) { IsOverlap = isOverlap }).Ended);

        Assert.That(end.Cause, Is.EqualTo(cause));
        Assert.That(rig.Out.Sent, Is.Empty);
        await rig.AssertIdleAsync();
    }
}
