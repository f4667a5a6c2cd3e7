using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Exchange;

/// <summary>What happens to a PRI and its calls, as events to print.</summary>
internal static class PriNotices
{
    /// <summary>The trunk's own events, until it is disposed.</summary>
    public static IAsyncEnumerable<Notice> Notices(this Trunk trunk) => trunk.Updates()
        .Where(update => update.Status?.Fault is not (TrunkFault.Closed or TrunkFault.Establishing))
        .Select(update => NoticeOf(update) with { Time = update.Time });

    public static Notice StartNotice(this Call call)
    {
        var request = new CallRequest(call.Called)
        {
            Calling = call.Calling,
            CallingName = call.CallingName,
            Bearer = call.Bearer,
            Channels = call.Channels,
        };
        return Notice.OfStart(call.IsIncoming, ("call_ref", call.Reference), request) with { Time = call.StartTime };
    }

    /// <summary>The events that follow the start, until the call has ended.</summary>
    public static IAsyncEnumerable<Notice> Notices(this Call call) => call.Updates()
        .Where(update => update.Kind != CallEventKind.Offered)
        .Select(update => NoticeOf(call, update) with { Time = call.StartTime + update.Elapsed });

    private static Notice NoticeOf(TrunkUpdate update) => update.Status is { } status
        ? Notice.OfLink(update.ToString(), status.Fault.SnakeCase(), status.Reason)
        : new Notice(update.Kind.SnakeCase(), update.ToString(), [("channels", update.Channels), .. Notice.FieldsOf(update.Cause)]);

    private static Notice NoticeOf(Call call, CallUpdate update)
    {
        // "status" is the report of the command of that name.
        string word = update.Kind == CallEventKind.Status ? "status_received" : update.Kind.SnakeCase();
        var end = update.Kind is CallEventKind.Disconnected or CallEventKind.Ended ? call.End : null;
        string? digits = update.Message?.Get<CalledPartyNumber>()?.Digits ?? update.Message?.Get<KeypadFacility>()?.Keys;
        string? name = update is { Kind: CallEventKind.Facility or CallEventKind.Alerting or CallEventKind.Connected, Message: not null }
            ? PartyNames.Read(update.Message.View, call.Trunk.Profile)?.Name?.Text
            : null;
        return new Notice(
            word,
            word.Replace('_', ' ')
                + (update.Kind == CallEventKind.Connected && !update.Channels.IsEmpty ? $" on channel {update.Channels}" : "")
                + (digits is null ? "" : $" {digits}")
                + (name is null ? "" : $" \"{name}\"")
                + Notice.Why(end, update.Cause)
                + (update.IsInBand ? ", with tones or an announcement" : ""),
            [
                ("channels", update.Channels), .. Notice.Optional("in_band", update.IsInBand ? true : null),
                .. Notice.Optional("digits", digits), .. Notice.Optional("name", name),
                .. end is null ? Notice.FieldsOf(update.Cause) : Notice.FieldsOf(end.Value),
            ]);
    }
}
