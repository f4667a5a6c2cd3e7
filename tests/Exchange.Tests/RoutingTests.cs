using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Exchange.Tests;

[Parallelizable(ParallelScope.All)]
public class RoutingTests
{
    [Test]
    public async Task A_call_crosses_from_an_e1_to_a_t1_and_is_recorded_once()
    {
        await using var lab = await Lab.OpenAsync(Lab.Office + Lab.Shop + "deliver_digits = 4");
        var caller = lab.Pbx.StartCall(new CallRequest("5550234") { Calling = new("5550101") });
        var called = await lab.Pri("shop").NextCallAsync();
        Assert.That((called.Called.Digits, called.Calling?.Digits, called.Bearer.Layer1),
            Is.EqualTo(("0234", "5550101", Layer1Protocol.MuLaw)));

        await called.AnswerAsync().Soon();
        await CallWaiting.AssertCarriesAsync(caller.Audio, called.Audio, '4');
        await called.HangUpAsync(CauseValue.NormalUnspecified).Soon();
        Assert.That(await caller.CauseAsync(), Is.EqualTo(31));
        await lab.IdleAsync();
        var record = (await lab.RecordsAsync()).Single();
        Assert.That(
            (record["trunk"], record["called"], record["onward_trunk"], record["onward_called"], record["cause"]),
            Is.EqualTo(("office", "5550234", "shop", "0234", "31")));
    }

    [TestCase("none", "777", "777", Screening.NotScreened)]
    [TestCase("none", null, "5550100", Screening.NetworkProvided)]
    [TestCase("replace", "5550123", "5550123", Screening.VerifiedAndPassed)]
    [TestCase("replace", "123", "5550123", Screening.VerifiedAndPassed)]
    [TestCase("replace", "223", "5550100", Screening.NetworkProvided)]
    [TestCase("replace", "777", "5550100", Screening.NetworkProvided)]
    [TestCase("mark", "777", "777", Screening.VerifiedAndFailed)]
    [TestCase("reject", "5550199", "5550199", Screening.VerifiedAndPassed)]
    [TestCase("reject", null, "5550100", Screening.NetworkProvided)]
    public async Task The_calling_number_is_screened(string mode, string? given, string expected, Screening screening)
    {
        await using var lab = await Lab.OpenAsync(Screened(mode));
        lab.Pbx.StartCall(new CallRequest("5550199") { Calling = given is null ? null : Claimed(given, Presentation.Allowed) });

        var calling = (await lab.Pbx.NextCallAsync()).Calling;
        Assert.That((calling?.Digits, calling?.Screening), Is.EqualTo((expected, screening)));
    }

    [Test]
    public async Task A_number_that_is_not_the_trunks_can_be_rejected()
    {
        await using var lab = await Lab.OpenAsync(Screened("reject"));

        Assert.That(await lab.Pbx.StartCall(new CallRequest("9901") { Calling = new("777") }).CauseAsync(), Is.EqualTo(21));
    }

    [TestCase("5550123")]
    [TestCase("777")]
    [TestCase("")]
    public async Task A_restricted_number_is_withheld_whatever_screening_makes_of_it(string given)
    {
        await using var lab = await Lab.OpenAsync(Screened("replace"));
        lab.Pbx.StartCall(new CallRequest("5550199") { Calling = Claimed(given, Presentation.Restricted) });

        var calling = (await lab.Pbx.NextCallAsync()).Calling;
        Assert.That((calling?.Digits, calling?.Presentation), Is.EqualTo(("", Presentation.Restricted)));
    }

    [Test]
    public async Task Bearer_rights_bind_the_caller_and_the_called_trunk()
    {
        await using var lab = await Lab.OpenAsync(Lab.Office + Lab.Shop + "bearers = [\"speech\", \"audio\"]");
        var data = new CallRequest("5550200") { Bearer = BearerCapability.Unrestricted };

        Assert.That(await lab.Pbx.StartCall(data).CauseAsync(), Is.EqualTo(57));
        Assert.That(await lab.Pri("shop").StartCall(data with { Called = new("9901") }).CauseAsync(), Is.EqualTo(57));
        Assert.That((await lab.Pri("shop").DialAsync("9901").Soon()).IsAnswered);
    }

    [Test]
    public async Task A_preferred_bearer_without_the_right_falls_back()
    {
        await using var lab = await Lab.OpenAsync(Lab.Office + "bearers = \"speech\"");
        lab.Pbx.StartCall(new CallRequest("5550100")
        {
            Bearer = new(TransferCapability.UnrestrictedDigitalWithTones, Layer1Protocol.H221),
            FallbackBearer = BearerCapability.Speech(Layer1Protocol.ALaw),
        });

        var offered = (await lab.Pbx.NextCallAsync()).Setup.GetAll<BearerCapability>();
        Assert.That(offered.Select(bearer => bearer.Capability), Is.EqualTo(new[] { TransferCapability.Speech }));
    }

    [Test]
    public async Task A_route_rewrites_and_may_be_for_one_trunk_only()
    {
        await using var lab = await Lab.OpenAsync(
            Lab.Office + Lab.Shop + Lab.Route("00.", "\"shop\"", "from = \"office\"\nstrip = 2\nprefix = \"1\"\ntype = \"international\""));
        lab.Pbx.StartCall(new CallRequest("004455"));

        Assert.That(
            (await lab.Pri("shop").NextCallAsync()).Called,
            Is.EqualTo(new CalledPartyNumber("14455", NumberType.International, NumberingPlan.Isdn)));
        Assert.That(await lab.Pri("shop").StartCall(new CallRequest("004455")).CauseAsync(), Is.EqualTo(1));
    }

    [Test]
    public async Task A_route_overflows_from_a_full_trunk_to_the_next_and_then_gives_cause_34()
    {
        await using var lab = await Lab.OpenAsync(
            Lab.Office + Lab.Shop + "channels = \"1\"\n" + Lab.Isup("carrier", "channels = \"1\"")
            + Lab.Route("0.", "[\"carrier\", \"shop\"]"));

        lab.Pbx.StartCall(new CallRequest("01"));
        Assert.That((await lab.Carrier.NextCallAsync()).Called.Number, Is.EqualTo("01"));
        lab.Pbx.StartCall(new CallRequest("02"));
        Assert.That((await lab.Pri("shop").NextCallAsync()).Called.Digits, Is.EqualTo("02"));
        Assert.That(await lab.Pbx.StartCall(new CallRequest("03")).CauseAsync(), Is.EqualTo(34));
    }

    [Test]
    public async Task Congestion_moves_a_call_on_and_busy_does_not()
    {
        await using var lab = await Lab.OpenAsync(Lab.Office + Lab.Shop + Lab.Isup("carrier") + Lab.Route("0.", "[\"carrier\", \"shop\"]"));

        var busy = lab.Pbx.StartCall(new CallRequest("01"));
        await (await lab.Carrier.NextCallAsync()).HangUpAsync(CauseValue.UserBusy).Soon();
        Assert.That(await busy.CauseAsync(), Is.EqualTo(17));
        lab.Pbx.StartCall(new CallRequest("02"));
        await (await lab.Carrier.NextCallAsync()).HangUpAsync(CauseValue.SwitchingEquipmentCongestion).Soon();
        Assert.That((await lab.Pri("shop").NextCallAsync()).Called.Digits, Is.EqualTo("02"));
    }

    [Test]
    public async Task Stopping_clears_and_records_every_call()
    {
        await using var lab = await Lab.OpenAsync(Lab.Office + Lab.Isup("carrier") + Lab.Route("0.", "\"carrier\""));
        var (talking, ringing) = (await lab.Pbx.DialAsync("9909").Soon(), lab.Pbx.StartCall(new CallRequest("01")));
        var onward = await lab.Carrier.NextCallAsync();

        Assert.That((await lab.RecordsAsync()).Select(record => record["called"]), Is.EquivalentTo(new[] { "9909", "01" }));
        Assert.That((await talking.CauseAsync(), await ringing.CauseAsync()), Is.EqualTo((16, 41)));
        await onward.Ended.Soon();
    }

    private static string Screened(string mode) => $"{Lab.Office}screening = \"{mode}\"\ndefault_number = \"5550100\"\ndeliver_digits = 3";

    // A user's claim that the network has checked its number must count for nothing.
    private static CallingPartyNumber Claimed(string digits, Presentation presentation) =>
        new(digits, default, default, presentation, Screening.NetworkProvided);
}
