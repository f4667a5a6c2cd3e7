using IsdnStack.Core;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Exchange;

/// <summary>What happens to an ISUP trunk and its calls, as events to print, under the names that they have on a PRI.</summary>
internal static class IsupNotices
{
    /// <summary>The trunk's own events, until it is disposed.</summary>
    public static async IAsyncEnumerable<Notice> Notices(this IsupTrunk trunk)
    {
        HashSet<int> blocked = [];
        await foreach (var (update, status) in trunk.Updates())
        {
            var notice = update.Kind switch
            {
                IsupEventKind.Reachable or IsupEventKind.Unreachable => Notice.OfLink(
                    status.ToString(), status.Layer1.IsUp ? status.Link.SnakeCase() : TrunkFault.LineAlarm.SnakeCase(), status.Reason),
                IsupEventKind.CircuitChanged => BlockingOf(trunk, update.Cic!.Value, blocked),
                IsupEventKind.ContinuityModeChanged => null,
                _ => NoticeOf(trunk, update, end: null),
            };
            if (notice is not null)
                yield return notice;
        }
    }

    /// <summary>The numbers keep their address signals, some of which are no keys.</summary>
    public static Notice StartNotice(this IsupCall call)
    {
        var mapped = SetupMapping.ToAccess(call.InitialAddress, call.Trunk.Law);
        return Notice.OfStart(call.IsIncoming, ("cic", call.Cic), mapped with
        {
            Called = new CalledPartyNumber(call.Called.Number),
            Calling = mapped.Calling is { } calling ? calling with { Digits = call.Calling?.Digits ?? "" } : null,
            Channels = ChannelSet.Of(call.Channel),
        });
    }

    /// <summary>The events that follow the start, until the call has ended.</summary>
    public static async IAsyncEnumerable<Notice> Notices(this IsupCall call)
    {
        // What an incoming call sends is not among its updates, so its answer is awaited here.
        if (call.IsIncoming)
        {
            await call.WaitForAnswerAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (call.IsAnswered)
                yield return new Notice("connected", "connected", FieldsOf(call.Trunk, call.Cic));
        }

        await foreach (var update in call.Updates())
        {
            var end = update.Kind is IsupEventKind.CallReleasing or IsupEventKind.CallEnded ? call.End : null;
            if (update.Kind != IsupEventKind.CallReleasing || end?.Reason != EndReason.Local)
                yield return NoticeOf(call.Trunk, update, end);
        }
    }

    private static Notice? BlockingOf(IsupTrunk trunk, int cic, HashSet<int> blocked)
    {
        var state = trunk.GetCircuits().First(circuit => circuit.Cic == cic).State;
        bool isBlocked = (state.Maintenance | state.Hardware) != BlockedEnds.None;
        string name = isBlocked ? "blocked" : "unblocked";
        return (isBlocked ? blocked.Add(cic) : blocked.Remove(cic))
            ? new Notice(name, $"circuit {cic} {name}", FieldsOf(trunk, cic))
            : null;
    }

    private static Notice NoticeOf(IsupTrunk trunk, IsupEvent update, CallEnd? end)
    {
        string name = NameOf(update);
        string? message = update.Message is null ? null : trunk.Options.Signalling.Profile.AbbreviationOf(update.Message.Type);
        string? digits = update.Message?.Get(P.SubsequentNumber)?.Number;
        bool namesCircuit = update.Cic is not null && (update.Call is null || update.Kind == IsupEventKind.CallMoved);
        var cause = update.Message?.Get(P.Cause)?.Value;
        return new Notice(
            name,
            name.Replace('_', ' ')
                + (digits is null ? "" : $" {digits}")
                + (message is null ? "" : $" ({message})")
                + (namesCircuit ? $", circuit {update.Cic}" : "")
                + Notice.Why(end, cause)
                + (update.Text is null ? "" : $": {update.Text}"),
            [
                .. update.Cic is { } cic ? FieldsOf(trunk, cic) : [], .. Notice.Optional("message", message),
                .. Notice.Optional("digits", digits), .. end is null ? Notice.FieldsOf(cause) : Notice.FieldsOf(end.Value),
                .. Notice.Optional("reason", update.Text),
            ]);
    }

    /// <summary>The far end may name a circuit that this trunk does not have, and so no channel.</summary>
    private static (string, object?)[] FieldsOf(IsupTrunk trunk, int cic) =>
        [("cic", cic), ("channels", trunk.Options.Signalling.Circuits.Contains(cic) ? ChannelSet.Of(trunk.ChannelOf(cic)) : default)];

    private static string NameOf(IsupEvent update) => update.Kind switch
    {
        IsupEventKind.CallReleasing => "disconnected",
        IsupEventKind.CallEnded => "ended",
        IsupEventKind.ContinuityChecked =>
            update.Message!.Get(P.Continuity) == ContinuityResult.Successful ? "continuity_passed" : "continuity_failed",
        IsupEventKind.CallMessage => NameOf(update.Message!),
        _ => update.Kind.SnakeCase(),
    };

    private static string NameOf(IsupMessage message) => message.Type switch
    {
        IsupMessageType.AddressComplete =>
            message.Get(P.BackwardCallIndicators)?.Status == CalledPartyStatus.SubscriberFree ? "alerting" : "proceeding",
        IsupMessageType.CallProgress => message.Get(P.EventInformation)?.Event == ProgressEvent.Alerting ? "alerting" : "progress",
        IsupMessageType.Answer or IsupMessageType.Connect => "connected",
        _ => message.Type.SnakeCase(),
    };
}
