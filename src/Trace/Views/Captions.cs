using System.Globalization;
using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Lapd;

namespace IsdnStack.Trace;

/// <summary>The short texts that the views share. They are not yet safe to print.</summary>
internal static class Captions
{
    /// <summary>The time of day, to the millisecond.</summary>
    public static string Time(DateTimeOffset? time) => time is { DateTime: var clock }
        ? string.Create(CultureInfo.InvariantCulture, $"{clock.Hour:D2}:{clock.Minute:D2}:{clock.Second:D2}.{clock.Millisecond:D3}")
        : "";

    public static string Seconds(TimeSpan? time)
    {
        if (time is not { Ticks: var ticks })
            return "";

        long milliseconds = (Math.Abs(ticks) + (TimeSpan.TicksPerMillisecond / 2)) / TimeSpan.TicksPerMillisecond;
        return string.Create(CultureInfo.InvariantCulture, $"{(ticks < 0 ? "-" : "")}{milliseconds / 1000}.{milliseconds % 1000:D3}");
    }

    public static string Channels(TraceCall call) =>
        call.Channel is { Count: 1, OutOfRangeChannel: 0 } single ? $"{single.Channel}" : string.Join(',', call.Channels);

    public static string Cause(CauseValue? cause) => cause is { } value ? $"{(int)value} {value.Name()}" : "";

    /// <summary>An enum member as JSON and tables spell it.</summary>
    public static string Word<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static string Way(TraceMessage message) => new LineBuilder().AppendWay(message).ToString();

    public static LineBuilder AppendWay(this LineBuilder text, TraceMessage message) => message switch
    {
        { PointCodes: var (origin, destination) } => text.Append(origin).Append(">"u8).Append(destination),
        { Frame.Sender: { } side } => side == Side.User ? text.Append("user>net"u8) : text.Append("net>user"u8),
        { End: >= 0 } => text.Append(message.End == 0 ? "sent" : "received"),
        { IsFromCaller: { } isFromCaller, CallReference: not 0 } => text.Append(isFromCaller ? "caller>" : "<called"),
        _ => text,
    };

    public static string Title(TraceCall call)
    {
        var title = new LineBuilder().Append($"Call {call.Id}");
        if (call.Link is not null)
            title.Append(" on "u8).Append(call.Link);
        title.Append(call.Cic is { } cic ? $", CIC {cic}" : call.CallReference is { } reference ? $", reference {reference}" : "");
        return call.Calling is null && call.Called is null
            ? title.ToString()
            : title.Append(": "u8).AppendNumbers(call.Calling, call.Called).ToString();
    }

    public static string ClearedBy(TraceCall call)
    {
        if (call.IsClearedByCaller is not { } byCaller)
            return call.IsRestarted ? "restart" : "";
        string role = byCaller ? "caller" : "called";
        return call.CallerSide is { } side ? $"{role} ({Word(byCaller ? side : side.Opposite())})" : role;
    }

    public static string Details(TraceMessage message) => new LineBuilder().AppendDetails(message).ToString();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LineBuilder AppendDetails(this LineBuilder text, TraceMessage message)
    {
        int start = text.Length;
        if (message is { IsRoutine: true, Protocol: TraceLayer.Lapd, Frame.Octets.Span: [0 or 2, 1, _, var last] } && (last & 1) == 0)
            return text.Append("N(R)="u8).Append(last >> 1);
        if (message.IsRetransmission)
            text.Append("sent again"u8);
        return message.Protocol == TraceLayer.Lapd ? text.AppendLinkDetails(message, start) : text.AppendCallDetails(message, start);
    }

    private static LineBuilder AppendCallDetails(this LineBuilder text, TraceMessage message, int start)
    {
        LineBuilder Next() => text.Length > start ? text.Append(", "u8) : text;

        if (message.Calling is not null || message.Called is not null)
            Next().AppendNumbers(message.Calling, message.Called);
        if (message.Keypad is not null)
            Next().Append("keypad "u8).Append(message.Keypad);
        if (message.PartyName is not null)
            Next().Append("\""u8).Append(message.PartyName).Append("\""u8);
        if (message.Channel is { Count: 1 } single)
            Next().Append("channel "u8).Append(single.Channel);
        else if (message.Channel is { Count: > 1 })
            Next().Append("channels "u8).Append(string.Join(' ', message.Channels));
        if (message.Cause is { } cause)
            Next().Append("cause "u8).Append((int)cause).Append(" "u8).Append(cause.Name());
        if (message.Progress is { } progress)
            Next().Append("progress "u8).Append((int)progress);
        if (message.Operations is not null)
            Next().Append(message.Operations);
        return message.Frame.IsPartial ? Next().Append("incomplete in the trace"u8) : text;
    }

    private static LineBuilder AppendNumbers(this LineBuilder text, string? calling, string? called)
    {
        if (calling is not null)
            text.Append("from "u8).Append(calling.Length == 0 ? "no number" : calling);
        return called is null ? text : text.Append(calling is null ? "to " : " to ").Append(called.Length == 0 ? "no number" : called);
    }

    private static LineBuilder AppendLinkDetails(this LineBuilder text, TraceMessage message, int start)
    {
        LineBuilder Next() => text.Length > start ? text.Append(" "u8) : text;

        if (!LapdFrame.TryParse(message.Frame.Octets.Span, out var frame))
            return text;
        if (frame is { Sapi: LapdAddress.ManagementSapi, Kind: FrameKind.UnnumberedInformation })
            return text.Append(message.Describe()[0].Text ?? "");
        if (frame.Sapi != 0 || frame.Tei != 0)
            Next().Append("SAPI "u8).Append(frame.Sapi).Append(" TEI "u8).Append(frame.Tei);
        if (frame.IsNumbered)
            Next().Append("N(R)="u8).Append(frame.ReceiveSequence);
        return frame.PollFinal
            ? Next().Append(message.Frame.Sender is not { } sender ? "P/F" : frame.IsCommandFrom(sender) ? "poll" : "final")
            : text;
    }
}
