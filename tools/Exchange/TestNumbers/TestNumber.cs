using System.Globalization;
using IsdnStack.Certify.Config;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>A number that the exchange serves itself.</summary>
/// <param name="Suffix">Its pattern after the prefix.</param>
/// <param name="Name">Its name in text.</param>
/// <param name="Describe">What it does, in words.</param>
/// <param name="RunAsync">Serves a call to these digits, until that is being cleared.</param>
internal sealed record TestNumber(
    string Suffix, string Name, Func<ExchangePlan, string> Describe, Func<ExchangeCall, string, Task> RunAsync)
{
    private const int HighestCause = 127;

    /// <summary>Three times the special information tone.</summary>
    private static readonly TimeSpan AnnouncementTime = TimeSpan.FromSeconds(6);

    public static IReadOnlyList<TestNumber> All { get; } =
    [
        new("01", "answer", _ => "answers at once, and stays silent", (call, _) => AnswerAsync(call, _ => Task.CompletedTask)),
        new("02", "echo", _ => "answers, and sends back audio or data", (call, _) => AnswerAsync(call, Echo)),
        new("03", "tone", _ => "answers with 1004 Hz at 0 dBm0", (call, _) => ToneAsync(call)),
        new("04", "busy", _ => "clears with cause 17", (call, _) => ReleaseAsync(call, CauseValue.UserBusy)),
        new("05", "no-answer", plan => $"rings for {plan.AnswerTimeout.InSeconds()}, then clears with cause 19",
            (call, _) => RingOutAsync(call)),
        new("06", "announcement", _ => "plays early media, then clears with cause 31", (call, _) => AnnounceAsync(call)),
        new("07", "slow-answer", plan => $"rings for {plan.Tests.SlowAnswer.InSeconds()}, then echoes",
            (call, _) => AnswerSlowlyAsync(call)),
        new("08", "call-back", plan => $"clears, calls back after {plan.Tests.CallBack.InSeconds()}, and echoes", CallBackAsync),
        new(ChargeTest.Suffix, "charge", plan => $"echoes, and advises of {ChargeTest.Price} every {plan.Tests.ChargeInterval.InSeconds()}",
            (call, _) => ChargeTest.RunAsync(call)),
        new("1XXX", "cause", _ => $"clears with cause XXX, 001 to {HighestCause}", ClearAsync),
    ];

    /// <summary>Its name in JSON.</summary>
    public string Word => Name.Replace('-', '_');

    public static Task Echo(CallAudio audio) => audio.EchoAsync();

    /// <summary>Alerts and answers, uses the B channel if there is one, and waits for the caller to hang up.</summary>
    public static Task AnswerAsync(ExchangeCall call, Func<CallAudio, Task> use)
    {
        call.Send(new Step(StepKind.Alerting));
        call.Send(new Step(StepKind.Answer));
        return Task.WhenAll(call.UseAudioAsync(use), call.WaitForHangUpAsync());
    }

    private static Task ReleaseAsync(ExchangeCall call, CauseValue cause)
    {
        call.Release(cause);
        return Task.CompletedTask;
    }

    private static Task ClearAsync(ExchangeCall call, string digits)
    {
        if (int.Parse(digits[^3..], CultureInfo.InvariantCulture) is >= 1 and <= HighestCause and var cause)
            return ReleaseAsync(call, (CauseValue)cause);
        call.Refuse(CauseValue.UnallocatedNumber, $"a cause is 001 to {HighestCause}");
        return Task.CompletedTask;
    }

    private static Task ToneAsync(ExchangeCall call)
    {
        if (call.IsVoice)
            return AnswerAsync(call, audio => audio.PlayToneAsync(Tone.Test));
        call.Refuse(CauseValue.IncompatibleDestination, "a data call cannot carry the tone");
        return Task.CompletedTask;
    }

    private static async Task RingOutAsync(ExchangeCall call)
    {
        var ringing = call.PauseAsync(call.Plan.AnswerTimeout);
        call.Ring();
        if (await ringing)
            call.Release(CauseValue.NoAnswer);
    }

    private static async Task AnswerSlowlyAsync(ExchangeCall call)
    {
        var ringing = call.PauseAsync(call.Plan.Tests.SlowAnswer);
        call.Ring();
        if (!await ringing)
            return;
        call.Send(new Step(StepKind.Answer));
        await Task.WhenAll(call.UseAudioAsync(Echo), call.WaitForHangUpAsync());
    }

    // A line without audio gets the same messages at the same times. A data call gets the cause at once (5.4).
    private static async Task AnnounceAsync(ExchangeCall call)
    {
        if (call.IsVoice)
        {
            var clip = call.Plan.Tests.Announcement;
            var playing = call.PauseAsync(clip?.Duration ?? AnnouncementTime);
            call.Send(new Step(StepKind.Progress, Step.InBand));
            if (clip is null)
                call.Play(ToneZone.SpecialInformation);
            else
                await call.UseAudioAsync(audio => audio.PlayAsync(clip));
            await playing;
        }

        call.Release(CauseValue.NormalUnspecified);
    }

    private static Task CallBackAsync(ExchangeCall call, string digits)
    {
        var (trunk, calling) = (call.Leg.Trunk, call.Calling.GetValueOrDefault());
        var subscription = trunk.Plan.Subscription;
        var number = new CalledPartyNumber(calling.Digits ?? "", calling.Type, calling.Plan);
        var request = new CallRequest(subscription.Owns(number.Digits) ? subscription.Deliver(number) : number)
        {
            Bearer = call.Bearer,
            Calling = new(digits, NumberType.Unknown, NumberingPlan.Isdn, Presentation.Allowed, Screening.NetworkProvided),
        };
        if (number.Digits.Length == 0)
            call.Refuse(CauseValue.CallRejected, "there is no calling number to call back");
        else if (!call.Exchange.TryCallLater(trunk, new Offer(request), call.Plan.Tests.CallBack, ServeCallBackAsync))
            call.Refuse(CauseValue.SwitchingEquipmentCongestion, "too many calls back are waiting");
        return ReleaseAsync(call, CauseValue.NormalClearing);
    }

    private static async Task ServeCallBackAsync(ExchangeCall call)
    {
        call.Target = "calling back";
        call.Reach(CallPhase.Proceeding);
        _ = call.LimitRingingAsync(call.Leg);
        call.ReportStart(isIncoming: false);
        await foreach (var step in call.Leg.ReadAsync(CancellationToken.None))
        {
            call.Reach(step);
            if (step.Kind == StepKind.Answer)
                _ = call.UseAudioAsync(Echo);
        }
    }
}
