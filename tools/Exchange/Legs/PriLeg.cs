using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

internal sealed class PriLeg(PriExchangeTrunk trunk, Call call) : Leg(trunk)
{
    public Call Call => call;

    public override Offer Offer => new(new CallRequest(call.Called)
    {
        // Of several bearers the first is the fallback, which is what the network takes unless both ends are PRIs.
        Bearer = call.Bearer,
        UsesDChannel = call.Kind != CallKind.Circuit,
        Calling = call.Calling is { } first ? first with { Presentation = Restriction ?? first.Presentation } : null,
        Elements =
        [
            .. ElementsOf(call.Setup), .. Relay.Present(call.Setup.Get<CallingPartySubaddress>()),
            .. Relay.Present(call.Setup.Get<CalledPartySubaddress>()), .. Relay.Present(call.Setup.Get<RedirectingNumber>()),
        ],
    });

    public override (string Name, int Value) Reference => ("call_ref", call.Reference);

    public override ChannelSet Channels => call.Channels;

    public override bool IsAnswered => call.IsAnswered;

    public override CallEnd? End => call.End;

    public override CancellationToken HungUp => call.HungUp;

    public override bool HasAudio => call.HasAudio;

    public override CallAudio? Audio => HasAudio ? call.Audio : null;

    /// <summary>A SETUP may have two calling numbers, and a restriction of either covers the caller.</summary>
    private Presentation? Restriction =>
        call.Setup.GetAll<CallingPartyNumber>().Select(calling => calling.Presentation).FirstOrDefault(Privacy.IsRestricted);

    public override async Task<Routing> CollectAsync(Router router, Action<CancellationToken> playDialTone)
    {
        if (call.Kind == CallKind.PacketAccess)
            return new Routing(NumberFit.None, null, call.Called, CauseValue.BearerCapabilityNotImplemented);
        if (call is { Kind: CallKind.Circuit, IsNumberComplete: false, Called.Digits: "", Bearer.CarriesTones: true } && !trunk.IsTrusted)
            await AwaitFirstDigitAsync(playDialTone);

        await router.PlanFor(trunk.Name).CollectAsync(call);
        var routing = router.Find(trunk.Name, new Dialled(call.Called));
        if (routing.Destination is not null)
            call.ProceedOnce();
        return routing;
    }

    public override async IAsyncEnumerable<Step> ReadAsync([EnumeratorCancellation] CancellationToken stop)
    {
        Q931Message? clearing = null;
        await foreach (var update in call.UpdatesUntilCleared(0, stop))
        {
            if (update.Kind is CallEventKind.Disconnected or CallEventKind.Ended)
            {
                clearing = update.Message;
                break;
            }

            if (StepOf(update) is { } step)
                yield return step;
        }

        stop.ThrowIfCancellationRequested();
        var cause = CauseTransit.Of(call.End!.Value, clearing, CauseLocation.LocalPublicNetwork);
        yield return new Step(StepKind.Release, [cause, .. Relay.Present(clearing?.Get<UserUser>())]);
    }

    public override void Send(Step step)
    {
        if (step.Kind == StepKind.Release)
        {
            var cause = step.Find<Cause>()!.Value;
            Relay.Send(Relay.Present(step.Find<UserUser>()), elements => call.HangUpAsync(cause, elements));
        }
        else if (step.Find<NotificationIndicator>() is { } notice)
        {
            Relay.Send([], _ => call.Notify(notice.Description));
        }
        else if (call is { IsIncoming: true, IsAnswered: false })
        {
            Respond(step);
        }
    }

    public override CallRecord Record() => CallRecord.Of(call);

    private static IEnumerable<IElement> ElementsOf(Q931Message message) =>
    [
        .. message.GetAll<ProgressIndicator>().Select(found => found with { Location = CauseTransit.FromAfar(found.Location) }),
        .. message.GetAll<LowLayerCompatibility>(), .. message.GetAll<HighLayerCompatibility>(), .. Relay.Present(message.Get<UserUser>()),
    ];

    private static Step Notice(NotificationDescription description) => new(StepKind.Notice, new NotificationIndicator(description));

    private Step? StepOf(CallUpdate update) => update.Kind switch
    {
        CallEventKind.Held => Notice(NotificationDescription.RemoteHold),
        CallEventKind.Retrieved => Notice(NotificationDescription.RemoteRetrieval),
        CallEventKind.Notify when update.Message?.Get<NotificationIndicator>() is { Component.IsEmpty: true } notice =>
            Notice(notice.Description),
        _ when call.IsIncoming || update.Message is null => null,
        CallEventKind.Alerting => new Step(StepKind.Alerting, [.. ElementsOf(update.Message)]),
        CallEventKind.Connected => new Step(StepKind.Answer,
        [
            .. ElementsOf(update.Message), .. Relay.Present(update.Message.Get<ConnectedNumber>()),
            .. Relay.Present(update.Message.Get<ConnectedSubaddress>()),
        ]),
        CallEventKind.MoreDigitsRequested or CallEventKind.Proceeding or CallEventKind.Progress
            when update.Message.Contains(ElementId.ProgressIndicator) => new Step(
                StepKind.Progress,
                [.. ElementsOf(update.Message), .. update.Message.GetAll<Cause>().Take(1).Select(cause => CauseTransit.Of(cause))]),
        _ => null,
    };

    private void Respond(Step step)
    {
        ProgressIndicator[] progress = [.. step.Elements.OfType<ProgressIndicator>().Take(2)];
        if (step.Kind == StepKind.Answer)
        {
            var party = step.Find<ConnectedNumber>();
            bool isHidden = trunk.Privacy.Hides(party?.Presentation);
            var others =
                step.Elements.Where(element => element is not (ConnectedNumber or Cause) && !(isHidden && element is ConnectedSubaddress));
            Relay.Send([.. Relay.Present(trunk.Privacy.Screen(party)), .. others], elements => call.AnswerAsync(elements));
        }
        else if (step.Kind == StepKind.Alerting && call.State is not (CallState.CallReceived or CallState.CallDelivered))
        {
            Relay.Send([.. progress, .. Relay.Present(step.Find<UserUser>())], elements => call.Alert(elements));
        }
        else if (progress.Length > 0)
        {
            Relay.Send(
                [.. progress[1..], .. Relay.Present(step.Find<Cause>()), .. Relay.Present(step.Find<UserUser>())],
                elements => call.Progress(progress[0].Description, elements));
        }
    }

    // 5.1.3.
    private async Task AwaitFirstDigitAsync(Action<CancellationToken> playDialTone)
    {
        using var dialling = new CancellationTokenSource();
        if (call.HasAudio && call.RequestMoreDigits(Step.InBand))
        {
            playDialTone(dialling.Token);
            await call.UpdatesUntilCleared(0, CancellationToken.None).AnyAsync(update => update.Kind != CallEventKind.Offered);
        }

        await dialling.CancelAsync();
    }
}
