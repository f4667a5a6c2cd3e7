using System.Text.Json;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>The JSON of messages, fields, calls and findings.</summary>
internal static class TraceJson
{
    public static void WriteMessage(Utf8JsonWriter json, TraceMessage message)
    {
        var frame = message.Frame;
        json.WriteNumber("frame"u8, frame.Number);
        if (frame.Line > 0)
            json.WriteNumber("input_line"u8, frame.Line);
        json.Optional("time"u8, frame.Time);
        json.WriteString("link"u8, frame.Link);
        json.WriteString("direction"u8, message.HasStatedDirection ? message.End == 0 ? "sent" : "received" : null);
        json.WriteString("sender"u8, NameOf(frame.Sender));
        json.WriteString("layer"u8, Captions.Word(message.Protocol));
        json.WriteString("message"u8, message.Name);
        json.Optional("message_type"u8, message.Type);
        if (frame.Layer <= TraceLayer.Q931)
            json.Optional("call_ref"u8, message.CallReference);
        else
            json.Optional("cic"u8, message.Cic);
        if (message.PointCodes is var (origin, destination))
        {
            json.WriteNumber("opc"u8, origin);
            json.WriteNumber("dpc"u8, destination);
        }

        json.Optional("from_caller"u8, message.IsFromCaller);
        json.Optional("call_id"u8, message.Call?.Id);
        json.WriteString("called"u8, message.Called);
        json.WriteString("calling"u8, message.Calling);
        json.WriteString("name"u8, message.PartyName);
        WriteCause(json, message.Cause, message.Location);
        json.List("channels"u8, message.Channels, (writer, channel) => writer.WriteNumberValue(channel));
        json.WriteBoolean("retransmission"u8, message.IsRetransmission);
        json.WriteBoolean("partial"u8, frame.IsPartial);
        json.List("problems"u8, message.Problems, (writer, problem) => writer.WriteStringValue(problem));
        json.WriteString("hex"u8, Convert.ToHexStringLower(frame.Octets.Span));
    }

    public static void WriteFields(Utf8JsonWriter json, IReadOnlyList<Field> fields) => json.List("fields"u8, fields, (writer, field) =>
    {
        writer.WriteStartObject();
        writer.WriteString("field"u8, field.Name);
        writer.WriteNumber("offset"u8, field.Offset);
        writer.WriteNumber("length"u8, field.Length);
        writer.WriteNumber("mask"u8, field.Mask);
        writer.Optional("value"u8, field.Number);
        writer.WriteString("text"u8, field.Text);
        writer.WriteString("problem"u8, field.Problem);
        WriteFields(writer, field.Children);
        writer.WriteEndObject();
    });

    public static void WriteCall(Utf8JsonWriter json, TraceCall call)
    {
        json.WriteNumber("call_id"u8, call.Id);
        json.WriteNumber("frame"u8, call.FirstFrame);
        json.Optional("time"u8, call.Start);
        json.WriteString("link"u8, call.Link);
        if (call.Cic is { } cic)
            json.WriteNumber("cic"u8, cic);
        else
            json.Optional("call_ref"u8, call.CallReference);
        json.WriteString("caller_side"u8, NameOf(call.CallerSide));
        json.WriteString("called"u8, call.Called);
        json.WriteString("calling"u8, call.Calling);
        json.List("channels"u8, call.Channels, (writer, channel) => writer.WriteNumberValue(channel));
        json.WriteString("outcome"u8, Captions.Word(call.Outcome));
        json.Optional("setup_seconds"u8, call.SetupTime?.TotalSeconds);
        json.Optional("answer_seconds"u8, call.AnswerTime?.TotalSeconds);
        json.Optional("duration_seconds"u8, call.Duration?.TotalSeconds);
        json.WriteString("cleared_by"u8,
            call.IsClearedByCaller switch { true => "caller", false => "called", _ => call.IsRestarted ? "restart" : null });
        WriteCause(json, call.Cause, call.Location);
        json.Objects("findings"u8, call.Findings, WriteFinding);
    }

    public static void WriteFinding(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("finding"u8, Captions.Word(finding.Kind));
        json.WriteNumber("frame"u8, finding.Frame);
        json.Optional("time"u8, finding.Time);
        json.WriteString("link"u8, finding.Link);
        json.Optional("call_id"u8, finding.Call?.Id);
        json.WriteString("text"u8, finding.Text);
        json.WriteString("clause"u8, finding.Clause);
    }

    public static void Objects<T>(
        this Utf8JsonWriter json, ReadOnlySpan<byte> name, IReadOnlyList<T> items, Action<Utf8JsonWriter, T> write) =>
        json.List(name, items, (writer, item) =>
        {
            writer.WriteStartObject();
            write(writer, item);
            writer.WriteEndObject();
        });

    private static string? NameOf(Side? side) => side is null ? null : side == Side.User ? "user" : "network";

    private static void WriteCause(Utf8JsonWriter json, CauseValue? cause, CauseLocation? location)
    {
        json.Optional("cause"u8, (int?)cause);
        json.WriteString("cause_name"u8, cause?.Name());
        json.Optional("cause_location"u8, (int?)location);
    }

    private static void List<T>(this Utf8JsonWriter json, ReadOnlySpan<byte> name, IReadOnlyList<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(name);
        for (int i = 0; i < items.Count; i++)
            write(json, items[i]);
        json.WriteEndArray();
    }

    private static void Optional<T>(this Utf8JsonWriter json, ReadOnlySpan<byte> name, T? value)
        where T : struct
    {
        switch (value)
        {
            case int number: json.WriteNumber(name, number); break;
            case long number: json.WriteNumber(name, number); break;
            case double number: json.WriteNumber(name, number); break;
            case bool flag: json.WriteBoolean(name, flag); break;
            case DateTimeOffset time: json.WriteString(name, time); break;
            default: json.WriteNull(name); break;
        }
    }
}
