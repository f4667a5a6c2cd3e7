using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using static IsdnStack.Cli.LineFacts;

namespace IsdnStack.Cli;

/// <summary>A trunk at one moment, as lines of text or as JSON.</summary>
internal sealed class StatusView(Trunk trunk)
{
    private readonly LineCounters _counters = trunk.Lines[0].Counters;
    private readonly IReadOnlyList<ChannelStatus> _channels = trunk.GetChannels();

    private readonly Figure[] _linkErrors =
    [
        new("retransmissions", "retransmissions", trunk.LinkCounters.Retransmissions),
        new("t200_expiries", "T200 expiries", trunk.LinkCounters.T200Expiries),
        new("rejects_sent", "REJ sent", trunk.LinkCounters.RejectsSent),
        new("rejects_received", "REJ received", trunk.LinkCounters.RejectsReceived),
        new("link_errors", "protocol errors", trunk.LinkCounters.Errors),
    ];

    public TrunkStatus Status { get; } = trunk.Status;

    /// <summary>Whether anything differs that is not mere traffic.</summary>
    public bool DiffersFrom(StatusView other) => (Status.Fault, Status.Layer1) != (other.Status.Fault, other.Status.Layer1)
        || !_channels.SequenceEqual(other._channels) || !Errors(_counters).SequenceEqual(Errors(other._counters));

    public IEnumerable<(string Text, Colour Colour)> Lines()
    {
        yield return (Row("Line", $"{trunk.Name}, {trunk.Span}, {Name(trunk.Law)}, {trunk.Side.SnakeCase()} side"), Colour.Bold);
        yield return Status.Layer1.IsUp
            ? (Row("Layer 1", "up"), Colour.Green)
            : (Row("Layer 1", $"{Status.Layer1}. {Status.Layer1.Remedy}"), Colour.Red);
        yield return Status.IsUp
            ? (Row("Link", "up"), Colour.Green)
            : (Row("Link", Status.Layer1.IsUp ? $"down: {Status.Reason}" : "down, because layer 1 is"), Colour.Red);
        yield return (Row("Frames", string.Join(", ", Traffic(_counters))), Colour.Plain);
        yield return ErrorRow("Line errors", Errors(_counters));
        yield return ErrorRow("Link errors", _linkErrors);

        var states = _channels.GroupBy(channel => channel.State).OrderBy(state => state.Key)
            .Select(state => $"{state.Count()} {state.Key.SnakeCase().Replace('_', ' ')} ({Symbol(state.Key)})");
        yield return (Row("Channels", string.Join(", ", states)), Colour.Plain);
        foreach (var row in _channels.Chunk(trunk.Span == Core.SpanType.E1 ? 15 : 12))
        {
            yield return (Row("", string.Join(' ', row.Select(channel => $"{channel.Number,2}"))), Colour.Dim);
            yield return (Row("", string.Join(' ', row.Select(channel => $"{Symbol(channel.State),2}"))), Colour.Plain);
        }

        foreach (var call in _channels.Select(channel => channel.Call).OfType<Call>().Distinct())
        {
            string parties = $"{call.Calling?.Digits ?? "unknown"} to {call.Called.Digits}";
            yield return (Row($"Channel {call.Channels}", $"{parties}, {call.State.SnakeCase().Replace('_', ' ')}"), Colour.Cyan);
        }
    }

    public void Print(Output output)
    {
        foreach (var (text, colour) in Lines())
            output.Text(text, colour);
        output.JsonEvent("status", Write);
    }

    private static string Row(string label, string text) => $"{label,-12} {text}";

    private static (string, Colour) ErrorRow(string label, Figure[] figures) =>
        (Row(label, ListRaised(figures)), figures.Any(figure => figure.Value > 0) ? Colour.Yellow : Colour.Plain);

    private static char Symbol(ChannelState state) => state switch
    {
        ChannelState.Idle => '.',
        ChannelState.Busy => '#',
        ChannelState.Restarting => 'R',
        ChannelState.Maintenance => 'M',
        ChannelState.BlockedLocally => 'L',
        ChannelState.BlockedRemotely => 'F',
        ChannelState.Alarm => '!',
        _ => '-',
    };

    private void Write(Utf8JsonWriter json)
    {
        json.WriteString("line", trunk.Name);
        json.WriteString("span", trunk.Span.SnakeCase());
        json.WriteString("side", trunk.Side.SnakeCase());
        WriteAlarms(json, Status.Layer1);
        json.WriteBoolean("link_up", Status.IsUp);
        json.WriteString("fault", Status.IsUp ? null : Status.Fault.SnakeCase());
        json.WriteString("reason", Status.Reason);
        WriteCounters(json, [.. Traffic(_counters), .. Errors(_counters), .. _linkErrors]);
        json.WriteObjects("channel_states", _channels, channel =>
        [
            ("channel", channel.Number), ("state", channel.State), ("calling", channel.Call?.Calling?.Digits),
            ("called", channel.Call?.Called.Digits),
        ]);
    }
}
