using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>What the exchange does with an incoming call: rights, screening, number analysis, and the way onward.</summary>
internal sealed class Switching(ExchangeCall call)
{
    private readonly Leg _leg = call.Leg;
    private readonly Subscription _caller = call.Leg.Trunk.Plan.Subscription;

    /// <summary>Returns when the call is being cleared, or is to be.</summary>
    public async Task RunAsync()
    {
        call.ReportStart(isIncoming: true);
        if (_leg.IsClearing || !Admit())
            return;

        var routing = await _leg.CollectAsync(call.Plan.Router, stop => call.Play(call.Tones.Dial, stop));
        if (_leg.IsClearing)
            return;
        if (routing.Destination is not { } destination)
        {
            call.Refuse(routing.Refusal, Explain(routing));
            return;
        }

        var number = destination.IsOwnNumber ? destination.Trunks[0].Subscription.Deliver(routing.Number) : routing.Number;
        ReportRoute(destination, number.Digits);
        await (destination.Test?.RunAsync(call, number.Digits) ?? PutThroughAsync(destination, number));
    }

    private static string Explain(Routing routing) => routing.Refusal switch
    {
        CauseValue.InvalidNumberFormat => $"'{routing.Number.Digits}' is only the beginning of a number",
        CauseValue.NoRouteToDestination => "its routing number is not known here",
        CauseValue.BearerCapabilityNotImplemented => "this exchange has no packet handler",
        _ => $"nothing here has the number '{routing.Number.Digits}'",
    };

    private static async Task FollowAsync(ExchangeCall call, Call onward)
    {
        await foreach (var update in onward.Updates())
        {
            if (update.Kind is CallEventKind.Alerting or CallEventKind.Connected)
                call.Reach(update.Kind == CallEventKind.Alerting ? CallPhase.Alerting : CallPhase.Connected);
        }
    }

    private bool Admit()
    {
        if (!_caller.Allows(call.Bearer))
        {
            call.Refuse(CauseValue.BearerCapabilityNotAuthorized, $"{_leg.Trunk.Name} has no right to this bearer");
            return false;
        }

        // Another network has done its own screening.
        if (_leg.Trunk is not PriExchangeTrunk trunk || (trunk.IsTrusted && _caller.Screening == ScreeningMode.None))
            return true;

        bool isAccepted = _caller.TryScreen(call.Calling, out var screened);
        call.Calling = screened;
        if (!isAccepted)
            call.Refuse(CauseValue.CallRejected, $"the calling number is not one of {trunk.Name}'s");
        return isAccepted;
    }

    private void ReportRoute(Destination destination, string digits)
    {
        var (test, porting) = (destination.Test, destination.Porting);
        call.Target = test?.Name ?? $"{destination} {digits}";
        call.Reach(CallPhase.Proceeding);
        call.Report(
            "routed",
            (test is null ? $"routed to {destination} as {digits}" : $"routed to {destination}")
                + (test is null && call.Calling is { Digits: [_, ..] from } ? $" from {from}" : "")
                + (porting is null ? "" : $", ported to {porting.RoutingNumber} ({porting.Method.SnakeCase()})")
                + (test is not null && _leg.Channels is { IsEmpty: false } && !_leg.HasAudio ? "; the line carries no audio" : ""),
            ("test", test?.Word), ("to", test is null ? destination.Trunks.Select(trunk => trunk.Name).ToArray() : null),
            ("called", digits), ("calling", call.Calling?.Digits), ("routing_number", porting?.RoutingNumber), ("method", porting?.Method));
    }

    private async Task PutThroughAsync(Destination destination, CalledPartyNumber number)
    {
        var trunks = destination.Trunks.Where(trunk => trunk.Subscription.Allows(call.Bearer)).Select(call.Exchange.TrunkOf).ToArray();
        if (trunks.Length == 0)
        {
            call.Refuse(CauseValue.BearerCapabilityNotAuthorized, $"{destination} has no right to this bearer");
        }
        else if (_leg is PriLeg caller && trunks.All(trunk => trunk is PriExchangeTrunk))
        {
            await caller.Call.BridgeAsync(new TrunkGroup(trunks.Select(trunk => ((PriExchangeTrunk)trunk).Pri)), number, new BridgeOptions
            {
                Rewrite = request => WithRights(request, trunks) with { Calling = call.Calling },
                AnswerTimeout = call.Plan.AnswerTimeout,
                Tones = trunks.All(trunk => trunk is PriExchangeTrunk { HasAudio: true }) ? call.Tones : null,
                Watch = onward => FollowAsync(call, onward),
            });
        }
        else
        {
            var offer = _leg.Offer;
            var request = offer.Request with { Called = number, Calling = call.Calling };
            await new Transit(call).RunAsync(trunks, offer with { Request = request, Porting = destination.Porting });
        }
    }

    // 5.11.1: a preferred bearer that either end has no right to falls back here.
    private CallRequest WithRights(CallRequest request, ExchangeTrunk[] trunks) =>
        request.Bearer is { } preferred && !(_caller.Allows(preferred) && trunks.All(trunk => trunk.Plan.Subscription.Allows(preferred)))
        ? request with { Bearer = request.FallbackBearer, FallbackBearer = null }
        : request;
}
