using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>
/// An event as <c>isdn</c> prints it. Those that several commands have are made here, so that each has one form on a PRI, on ISUP and
/// in the exchange.
/// </summary>
/// <param name="Name">Its name in JSON.</param>
/// <param name="Text">It in words. What came from the line is not escaped yet.</param>
/// <param name="Fields">Its particulars: text, numbers, flags, lists and channel sets.</param>
internal sealed record Notice(string Name, string Text, params IReadOnlyList<(string Name, object? Value)> Fields)
{
    public const string LinkUpName = "link_up";
    public const string LinkDownName = "link_down";

    public DateTimeOffset Time { get; init; } = DateTimeOffset.UtcNow;

    /// <summary>The number of the call that it is about, from 1.</summary>
    public long? CallId { get; init; }

    /// <summary>In an exchange, the name of the trunk, or of that of the call's first leg.</summary>
    public string? Trunk { get; init; }

    /// <summary>The text, after the call and the trunk.</summary>
    public string FullText => $"{(CallId is null ? "" : $"call {CallId}: ")}{(Trunk is null ? "" : $"{Trunk}: ")}{Text}";

    /// <param name="text">The link's state in words.</param>
    /// <param name="fault">Why it is down, as one word.</param>
    /// <param name="reason">Why it is down, with what to check; null if it is up.</param>
    public static Notice OfLink(string text, string fault, string? reason) =>
        reason is null ? new(LinkUpName, text) : new(LinkDownName, text, ("fault", fault), ("reason", reason));

    /// <param name="isIncoming">Whether the far end made the call.</param>
    /// <param name="reference">Its call_ref or its cic.</param>
    /// <param name="request">What it asks for, with the channels that it has.</param>
    public static Notice OfStart(bool isIncoming, (string Name, int Value) reference, CallRequest request)
    {
        var (called, calling, name) = (request.Called.Digits, request.Calling?.Digits, request.CallingName?.Text);
        var bearer = request.Bearer.GetValueOrDefault();
        bool isRestricted = Privacy.IsRestricted(request.Calling?.Presentation);
        return new Notice(
            isIncoming ? "incoming" : "calling",
            $"{(isIncoming ? "incoming, to" : "calling")} {(string.IsNullOrEmpty(called) ? "no number" : called)}"
                + (string.IsNullOrEmpty(calling) ? "" : $" from {calling}")
                + (isRestricted ? " (restricted)" : "")
                + (name is null ? "" : $" \"{name}\"")
                + (reference.Name == "cic" ? $", circuit {reference.Value}" : "")
                + $", channel {request.Channels}, {bearer}",
            reference, ("called", called), ("calling", calling), ("restricted", isRestricted), ("name", name),
            ("bearer", RecordFields.Word(bearer.Capability)), ("bearer_text", bearer.ToString()), ("channels", request.Channels));
    }

    public static (string, object?)[] FieldsOf(CauseValue? cause) =>
        cause is { } value ? [("cause", (int)value), ("cause_name", value.Name())] : [];

    public static (string, object?)[] FieldsOf(CallEnd end) =>
        [.. FieldsOf(end.Cause), ("cause_location", (int)end.Location), ("ended_by", RecordFields.Word(end.Reason))];

    /// <summary>A field that is left out where it does not apply.</summary>
    public static (string, object?)[] Optional(string name, object? value) => value is null ? [] : [(name, value)];

    /// <summary>The end of a text, about why the call ends or what cause the message has.</summary>
    public static string Why(CallEnd? end, CauseValue? cause) =>
        end is not null ? $", {end}" : cause is null ? "" : $": {new Cause(cause.Value)}";
}
