using System.Globalization;
using System.Text.Json;
using System.Threading.Channels;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Cli;

/// <summary>Prints what happens to a trunk and its calls. One task does the writing, so that a slow reader never holds up a call.</summary>
internal sealed class EventPrinter : IAsyncDisposable
{
    private const int MostWaiting = 100_000;

    /// <summary>A line is down for a moment while it opens, which is no news.</summary>
    private static readonly TimeSpan Opening = TimeSpan.FromSeconds(1);

    private readonly Output _output;
    private readonly Channel<Entry> _entries = Channel.CreateBounded<Entry>(MostWaiting);
    private readonly Task _writing;
    private readonly TaskCompletionSource _linkUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task _following = Task.CompletedTask;
    private long _calls;
    private long _dropped;

    public EventPrinter(Output output)
    {
        _output = output;
        _output.IsBuffered = true;
        _writing = Task.Run(WriteAsync);
    }

    public void Follow(Trunk trunk) => _following = FollowAsync(trunk);

    /// <summary>Prints the start of a call, after the first "link up", and gives its number in the output, from 1.</summary>
    public async ValueTask<long> BeginAsync(Call call)
    {
        if (!_linkUp.Task.IsCompleted)
            await Task.WhenAny(_linkUp.Task, _following);
        long id = Interlocked.Increment(ref _calls);
        var (called, calling, name, channels) = (call.Called.Digits, call.Calling, call.CallingName?.Text, call.Channels);
        bool isRestricted = calling?.Presentation == Presentation.Restricted;
        Add(new Entry(call.IsIncoming ? "incoming" : "calling", call.StartTime, id, Colour.Bold, Text, json =>
        {
            json.WriteNumber("call_ref", call.Reference);
            json.WriteString("called", called);
            json.WriteString("calling", calling?.Digits);
            json.WriteBoolean("restricted", isRestricted);
            json.WriteString("name", name);
            json.WriteString("bearer", RecordFields.Word(call.Bearer.Capability));
            json.WriteString("bearer_text", call.Bearer.ToString());
            WriteChannels(json, channels);
        }));
        return id;

        string Text() => $"{(call.IsIncoming ? "incoming, to" : "calling")} {(called.Length > 0 ? called : "no number")}"
            + (calling is { Digits.Length: > 0 } from ? $" from {from.Digits}" : "")
            + (isRestricted ? " (restricted)" : "")
            + (name is null ? "" : $" \"{name}\"")
            + $", channel {channels}, {call.Bearer}";
    }

    /// <summary>Prints a call's updates until it has ended.</summary>
    public async Task FollowAsync(Call call, long id)
    {
        await foreach (var update in call.Updates())
        {
            if (update.Kind != CallEventKind.Offered)
                Add(EntryOf(call, id, update));
        }
    }

    public void Print(long? id, string name, string text, Action<Utf8JsonWriter> writeProperties) =>
        Add(new Entry(name, DateTimeOffset.UtcNow, id, Colour.Cyan, () => text, writeProperties));

    /// <summary>Call it after the trunk is disposed.</summary>
    public async ValueTask DisposeAsync()
    {
        await _following;
        _entries.Writer.Complete();
        await _writing;
        if (_dropped > 0)
            Output.Note($"{_dropped} events were not printed, because standard output was not read fast enough.");
    }

    private static Entry EntryOf(Call call, long id, CallUpdate update)
    {
        var end = update.Kind is CallEventKind.Disconnected or CallEventKind.Ended ? call.End : null;
        var cause = end?.Cause ?? update.Cause;
        string? digits = update.Message?.Get<CalledPartyNumber>()?.Digits ?? update.Message?.Get<KeypadFacility>()?.Keys;
        string? name = update is { Kind: CallEventKind.Facility or CallEventKind.Alerting or CallEventKind.Connected, Message: not null }
            ? PartyNames.Read(update.Message.View, call.Trunk.Profile)?.Name?.Text
            : null;
        var colour = update.Kind == CallEventKind.Connected ? Colour.Green
            : end is not null && !call.IsAnswered ? Colour.Red
            : Colour.Plain;
        return new Entry(update.Kind.SnakeCase(), call.StartTime + update.Elapsed, id, colour, Text, json =>
        {
            WriteChannels(json, update.Channels);
            if (update.IsInBand)
                json.WriteBoolean("in_band", true);
            if (digits is not null)
                json.WriteString("digits", digits);
            if (name is not null)
                json.WriteString("name", name);
            WriteCause(json, cause);
            if (end is not null)
                json.WriteString("reason", end.Value.Reason.SnakeCase());
        });

        string Text() => update.Kind.SnakeCase().Replace('_', ' ')
            + (update.Kind == CallEventKind.Connected && !update.Channels.IsEmpty ? $" on channel {update.Channels}" : "")
            + (digits is null ? "" : $" {digits}")
            + (name is null ? "" : $" \"{name}\"")
            + (end is not null ? $", {end}" : cause is null ? "" : $": {new Cause(cause.Value)}")
            + (update.IsInBand ? ", with tones or an announcement" : "");
    }

    private static void WriteCause(Utf8JsonWriter json, CauseValue? cause)
    {
        if (cause is null)
            return;
        json.WriteNumber("cause", (int)cause);
        json.WriteString("cause_name", cause.Value.Name());
    }

    public static void WriteChannels(Utf8JsonWriter json, ChannelSet channels)
    {
        json.WriteStartArray("channels");
        foreach (int number in channels.Numbers)
            json.WriteNumberValue(number);
        json.WriteEndArray();
    }

    private async Task FollowAsync(Trunk trunk)
    {
        var opening = trunk.WaitUntilUpAsync(Opening);
        await opening.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await foreach (var update in trunk.Updates())
        {
            if (update.Status is null)
            {
                Add(new Entry(update.Kind.SnakeCase(), update.Time, null, Colour.Yellow, update.ToString, json =>
                {
                    WriteChannels(json, update.Channels);
                    WriteCause(json, update.Cause);
                }));
            }
            else if (update.Status is { Fault: not (TrunkFault.Closed or TrunkFault.Establishing) } status)
            {
                if (status.IsUp || _linkUp.Task.IsCompleted || !opening.IsCompletedSuccessfully)
                    AddStatus(update, status);
            }
        }
    }

    private void AddStatus(TrunkUpdate update, TrunkStatus status)
    {
        if (status.IsUp)
        {
            Add(new Entry("link_up", update.Time, null, Colour.Green, update.ToString, _ => { }));
            _linkUp.TrySetResult();
            return;
        }

        Add(new Entry("link_down", update.Time, null, Colour.Red, update.ToString, json =>
        {
            json.WriteString("fault", status.Fault.SnakeCase());
            json.WriteString("reason", status.Reason);
        }));
    }

    private void Add(Entry entry)
    {
        if (!_entries.Writer.TryWrite(entry))
            Interlocked.Increment(ref _dropped);
    }

    private async Task WriteAsync()
    {
        while (await _entries.Reader.WaitToReadAsync())
        {
            while (_entries.Reader.TryRead(out var entry))
                Write(entry);
            _output.Flush();
        }
    }

    private void Write(Entry entry)
    {
        _output.Event(entry.Name, _output.IsJson ? "" : Text(), WriteProperties, entry.Colour);

        string Text() => entry.Time.ToLocalTime().ToString("HH:mm:ss.fff  ", CultureInfo.InvariantCulture)
            + (entry.Call is null ? "" : $"call {entry.Call}: ") + entry.Text();

        void WriteProperties(Utf8JsonWriter json)
        {
            json.WriteString("time", entry.Time.UtcDateTime);
            if (entry.Call is { } id)
                json.WriteNumber("call", id);
            entry.WriteProperties(json);
        }
    }

    private sealed record Entry(
        string Name, DateTimeOffset Time, long? Call, Colour Colour, Func<string> Text, Action<Utf8JsonWriter> WriteProperties);
}
