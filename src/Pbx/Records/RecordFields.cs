using System.Globalization;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>A column of the CSV file and a member of the JSON object. Its value is a string, an int, a decimal or null.</summary>
internal sealed record RecordField(string Name, Func<CallRecord, object?> ValueOf);

/// <summary>The file format. Fields are only ever added, at the end, and the words do not follow the names in the code.</summary>
internal static class RecordFields
{
    public static RecordField[] All { get; } =
    [
        new("id", record => record.Id.ToString()),
        new("start_time", record => Text(record.StartTime)),
        new("answer_time", record => Text(record.AnswerTime)),
        new("end_time", record => Text(record.EndTime)),
        new("duration_seconds", record => new decimal((long)record.Duration.TotalMilliseconds) / 1000),
        new("trunk", record => record.Trunk),
        new("direction", record => record.IsIncoming ? "incoming" : "outgoing"),
        new("call_ref", record => record.Reference),
        new("channels", record => Text(record.Channels)),
        new("bearer", record => Word(record.Bearer)),
        new("calling", record => record.Calling?.Digits),
        new("calling_type", record => Word(record.Calling?.Type)),
        new("calling_presentation", record => record.Calling is { } number ? Word(number.Presentation) : null),
        new("calling_name", record => record.CallingName?.Text),
        new("calling_name_presentation", record => record.CallingName is { } name ? Word(name.Presentation) : null),
        new("called", record => record.Called?.Digits),
        new("called_type", record => Word(record.Called?.Type)),
        new("redirecting", record => record.Redirecting?.Digits),
        new("redirecting_presentation", record => record.Redirecting is { } number ? Word(number.Presentation) : null),
        new("connected", record => record.Connected?.Digits),
        new("connected_presentation", record => record.Connected is { } number ? Word(number.Presentation) : null),
        new("cause", record => (int)record.End.Cause),
        new("cause_location", record => (int)record.End.Location),
        new("ended_by", record => Word(record.End.Reason)),
        new("onward_trunk", record => record.OnwardTrunk),
        new("onward_channels", record => Text(record.OnwardChannels)),
        new("onward_called", record => record.OnwardCalled?.Digits),
        new("onward_answer_time", record => Text(record.OnwardAnswerTime)),
        new("onward_attempts", record => record.OnwardAttempts),
        new("charge_amount", record => record.Charge is { IsFree: true } ? 0m : record.Charge?.Money?.Amount),
        new("charge_currency", record => record.Charge?.Money?.Currency),
        new("charge_units", record => record.Charge?.Units is [_, ..] units ? units.Sum(part => (decimal?)part.Count) : null),
    ];

    public static string Word(EndReason reason) => reason switch
    {
        EndReason.Remote => "remote",
        EndReason.LostGlare => "lost_glare",
        EndReason.Timeout => "timeout",
        EndReason.LinkFailure => "link_failure",
        EndReason.Restart => "restart",
        EndReason.ProtocolError => "protocol_error",
        EndReason.Suspended => "suspended",
        _ => "local",
    };

    private static string? Text(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    // With spaces between them, because a spreadsheet takes "1-6" for a date.
    private static string? Text(ChannelSet channels) => channels.IsEmpty
        ? null
        : string.Join(' ', channels.Numbers.Select(number => channels.Interface == 0 ? $"{number}" : $"i{channels.Interface}.{number}"));

    private static string Word(Presentation? presentation) =>
        Privacy.IsRestricted(presentation) ? "restricted" : presentation == Presentation.NotAvailable ? "not_available" : "allowed";

    private static string? Word(NumberType? type) => type switch
    {
        null => null,
        NumberType.International => "international",
        NumberType.National => "national",
        NumberType.NetworkSpecific => "network_specific",
        NumberType.Subscriber => "subscriber",
        NumberType.Abbreviated => "abbreviated",
        _ => "unknown",
    };

    public static string? Word(TransferCapability? capability) => capability switch
    {
        null => null,
        TransferCapability.Speech => "speech",
        TransferCapability.Audio => "audio",
        TransferCapability.UnrestrictedDigital => "data",
        TransferCapability.RestrictedDigital => "restricted_data",
        TransferCapability.UnrestrictedDigitalWithTones => "data_with_tones",
        TransferCapability.Video => "video",
        _ => "other",
    };
}
