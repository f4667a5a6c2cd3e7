using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Exchange.Tests;

[Parallelizable(ParallelScope.All)]
public class TestNumberTests
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(1);

    [Test]
    public async Task Answer_proceeds_alerts_and_connects()
    {
        await using var lab = await Lab.OpenAsync();
        var call = await lab.Pbx.DialAsync("9901").Soon();
        await call.HangUpAsync().Soon();

        Assert.That(
            await call.Updates().Select(update => update.Kind).ToListAsync(),
            Is.EqualTo(new[] { CallEventKind.Proceeding, CallEventKind.Alerting, CallEventKind.Connected, CallEventKind.Ended }));
        await lab.IdleAsync();
    }

    [Test]
    public async Task Echo_sends_back_audio_and_data()
    {
        await using var lab = await Lab.OpenAsync();
        var voice = await lab.Pbx.DialAsync("9902").Soon();
        var data = await lab.Pbx.DialAsync(Data("9902")).Soon();

        await CallWaiting.AssertCarriesAsync(voice.Audio, voice.Audio, '7');
        await CallWaiting.AssertCarriesDataAsync(data.Audio, data.Audio);
    }

    [Test]
    public async Task The_tone_is_1004_hertz_and_not_for_data()
    {
        await using var lab = await Lab.OpenAsync();

        await CallWaiting.AssertHearsAsync((await lab.Pbx.DialAsync("9903").Soon()).Audio, 1004);
        Assert.That(await lab.Pbx.StartCall(Data("9903")).CauseAsync(), Is.EqualTo(88));
    }

    [Test]
    public async Task Every_cause_can_be_dialled()
    {
        await using var lab = await Lab.OpenAsync();
        for (int cause = 1; cause <= 127; cause++)
        {
            await using var call = lab.Pbx.StartCall(new CallRequest($"991{cause:000}"));
            Assert.That(await call.CauseAsync(), Is.EqualTo(cause));
        }

        await lab.IdleAsync();
    }

    [TestCase("9904", 17, null)]
    [TestCase("991000", 1, "a cause is 001 to 127")]
    [TestCase("991128", 1, "a cause is 001 to 127")]
    [TestCase("777", 1, "nothing here has the number '777'")]
    [TestCase("990", 28, "only the beginning")]
    [TestCase("9908", 21, "no calling number")]
    public async Task A_refusal_has_its_cause_and_reason(string number, int cause, string? reason)
    {
        await using var lab = await Lab.OpenAsync();

        Assert.That(await lab.Pbx.StartCall(new CallRequest(number)).CauseAsync(), Is.EqualTo(cause));
        Assert.That(await lab.EventAsync(reason is null ? "ended" : "call_refused"), Does.Contain(reason ?? "User busy (17)"));
    }

    [Test]
    public async Task No_answer_rings_for_two_minutes()
    {
        await using var lab = await Lab.OpenAsync();
        var call = lab.Pbx.StartCall(new CallRequest("9905"));
        Assert.That((await call.UpdateAsync(CallEventKind.Alerting)).IsInBand);
        await CallWaiting.AssertHearsAsync(call.Audio, 425);

        await AssertStillAsync(lab, call, TimeSpan.FromMinutes(2), CallState.CallDelivered);
        Assert.That(await call.CauseAsync(), Is.EqualTo(19));
    }

    [Test]
    public async Task Slow_answer_waits_for_its_time()
    {
        await using var lab = await Lab.OpenAsync("[tests]\nslow_answer = \"45s\"\n" + Lab.Office);
        var call = lab.Pbx.StartCall(new CallRequest("9907"));
        await call.UpdateAsync(CallEventKind.Alerting);

        await AssertStillAsync(lab, call, TimeSpan.FromSeconds(45), CallState.CallDelivered);
        await call.WaitForAnswerAsync().Soon();
        await CallWaiting.AssertCarriesAsync(call.Audio, call.Audio, '1');
    }

    [Test]
    public async Task The_announcement_is_early_media_and_never_answered()
    {
        await using var lab = await Lab.OpenAsync();
        var call = lab.Pbx.StartCall(new CallRequest("9906"));
        Assert.That((await call.UpdateAsync(CallEventKind.Progress)).IsInBand);
        await CallWaiting.AssertHearsAsync(call.Audio, 1400);

        await AssertStillAsync(lab, call, TimeSpan.FromSeconds(6), CallState.OutgoingCallProceeding);
        Assert.That((await call.CauseAsync(), call.IsAnswered), Is.EqualTo((31, false)));
    }

    [Test]
    public async Task A_data_call_is_promised_no_tones()
    {
        await using var lab = await Lab.OpenAsync();
        var (ringing, announced) = (lab.Pbx.StartCall(Data("9905")), lab.Pbx.StartCall(Data("9906")));

        Assert.That((await ringing.UpdateAsync(CallEventKind.Alerting)).IsInBand, Is.False);
        Assert.That(await announced.CauseAsync(), Is.EqualTo(31));
        Assert.That(await announced.Updates().AnyAsync(update => update.IsInBand), Is.False);
    }

    [Test]
    public async Task Call_back_rings_the_caller_and_echoes()
    {
        await using var lab = await Lab.OpenAsync(Lab.Office + "deliver_digits = 3");
        Assert.That(await lab.Pbx.StartCall(new CallRequest("9908") { Calling = new("5550123") }).CauseAsync(), Is.EqualTo(16));
        lab.Time.Advance(TimeSpan.FromSeconds(2));

        var back = await lab.Pbx.NextCallAsync();
        Assert.That((back.Called.Digits, back.Calling?.Digits), Is.EqualTo(("123", "9908")));
        await back.AnswerAsync().Soon();
        await CallWaiting.AssertCarriesAsync(back.Audio, back.Audio, '#');
        await back.HangUpAsync().Soon();
        Assert.That((await lab.RecordsAsync()).Select(record => record["direction"]), Is.EquivalentTo(new[] { "incoming", "outgoing" }));
    }

    [Test]
    public async Task Charge_gives_the_tariff_the_running_sum_and_the_total()
    {
        await using var lab = await Lab.OpenAsync();
        var asked = new ChargingRequest(ChargingCase.AtSetup);
        var call = await lab.Pbx.DialAsync(new CallRequest("9909") { Operations = [asked] }).Soon();
        var rate = new DurationRate(new Money(0.10m, "EUR"), TimeSpan.FromSeconds(5), IsStepped: true);
        Assert.That((await call.Services.ResultOfAsync(asked).Soon()).Rates, Is.EqualTo(new[] { rate }));

        foreach (decimal sum in new[] { 0.20m, 0.30m })
        {
            lab.Time.Advance(TimeSpan.FromSeconds(5));
            await Waiting.UntilAsync(() => call.Services.Charge?.Money?.Amount == sum);
        }

        await call.HangUpAsync().Soon();
        var advice = await call.Services.Received().ToListAsync();
        Assert.That(advice.OfType<ChargeAtSetup>().Single().Tariff.Rates, Is.EqualTo(new[] { rate }));
        Assert.That(advice.OfType<ChargeAtEnd>().Single().Charge.Money, Is.EqualTo(new Money(0.30m, "EUR")));
    }

    [Test]
    public async Task A_switch_type_without_advice_of_charge_says_so()
    {
        await using var lab = await Lab.OpenAsync(Lab.Shop);

        Assert.That(await lab.Pri("shop").StartCall(new CallRequest("9909")).CauseAsync(), Is.EqualTo(69));
        Assert.That(await lab.EventAsync("call_refused"), Does.Contain("euroisdn"));
    }

    [Test]
    public async Task Overlap_dialling_has_dial_tone_and_ends_with_the_last_digit()
    {
        await using var lab = await Lab.OpenAsync();
        var call = lab.Pbx.StartCall(new CallRequest("") { IsOverlap = true });
        Assert.That((await call.UpdateAsync(CallEventKind.MoreDigitsRequested)).IsInBand);
        await CallWaiting.AssertHearsAsync(call.Audio, 425);

        foreach (char digit in "9902")
            call.SendDigits($"{digit}");
        await call.WaitForAnswerAsync().Soon();
        await CallWaiting.AssertCarriesAsync(call.Audio, call.Audio, '3');
    }

    [Test]
    public async Task An_isup_trunk_reaches_them_in_overlap()
    {
        await using var lab = await Lab.OpenAsync(Lab.Isup("carrier"));
        var (echo, announced) =
            (lab.Carrier.StartCall(IsupMessages.InitialAddress("99")), lab.Carrier.StartCall(IsupMessages.InitialAddress("9906")));
        echo.Send(IsupMessages.SubsequentAddress("02"));

        await echo.WaitForAnswerAsync().Soon();
        await CallWaiting.AssertCarriesAsync(echo.Audio, echo.Audio, '5');
        var early = await announced.MessageAsync(IsupMessageType.AddressComplete);
        Assert.That(early.Get(P.OptionalBackwardCallIndicators)?.HasInBandInformation, Is.True);
        Assert.That(await lab.Carrier.StartCall(IsupMessages.InitialAddress("991044F")).CauseAsync(), Is.EqualTo(44));
    }

    private static CallRequest Data(string number) => new(number) { Bearer = BearerCapability.Unrestricted };

    /// <summary>The exchange's own answer to a status enquiry shows that nothing has happened a moment before the time is up.</summary>
    private static async Task AssertStillAsync(Lab lab, Call call, TimeSpan time, CallState state)
    {
        lab.Time.Advance(time - Tick);
        Assert.That(await call.EnquireStatusAsync().Soon(), Is.EqualTo(state));
        lab.Time.Advance(Tick);
    }
}
