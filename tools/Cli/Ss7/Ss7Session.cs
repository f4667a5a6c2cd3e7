using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Exchange;
using IsdnStack.Isup;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Cli;

/// <summary>
/// A running ISUP trunk whose events are printed, under the names that the PRI commands use. Disposing it releases the calls.
/// </summary>
internal sealed class Ss7Session : IAsyncDisposable
{
    private readonly CaptureFile? _capture;
    private readonly EventPrinter _printer;
    private readonly Task _following;
    private readonly TaskCompletionSource _linkPrinted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _calls;

    public Ss7Session(CommandContext context, Ss7Arguments arguments)
    {
        context.ShowsFaults = true;
        (var options, _capture) = arguments.Read(context);
        try
        {
            Trunk = IsupTrunk.Open(options);
        }
        catch
        {
            _capture?.Dispose();
            throw;
        }

        _printer = new EventPrinter(context.Output);
        _following = FollowTrunkAsync();
    }

    public IsupTrunk Trunk { get; }

    /// <summary>Prints a call from its IAM to its end.</summary>
    public async Task FollowAsync(IsupCall call)
    {
        long id = Interlocked.Increment(ref _calls);
        var (cic, called, calling) = (call.Cic, call.Called.Number, call.Calling);
        bool isRestricted = calling?.Presentation == AddressPresentation.Restricted;
        string text = $"{(call.IsIncoming ? "incoming, to" : "calling")} {called}{(calling is null ? "" : $" from {calling}")}"
            + $"{(isRestricted ? " (restricted)" : "")}, circuit {cic}";
        await _linkPrinted.Task;
        _printer.Print(id, call.IsIncoming ? "incoming" : "calling", text, json =>
        {
            json.WriteNumber("cic", cic);
            json.WriteString("called", called);
            json.WriteString("calling", calling?.Digits);
            json.WriteBoolean("restricted", isRestricted);
            EventPrinter.WriteChannels(json, Q931.ChannelSet.Of(Trunk.ChannelOf(cic)));
        });

        // What an incoming call sends is not among its updates, so its answer is awaited here.
        if (call.IsIncoming)
        {
            await call.WaitForAnswerAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (call.IsAnswered)
                _printer.Print(id, "connected", "connected", json => json.WriteNumber("cic", cic));
        }

        await foreach (var update in call.Updates())
            Print(id, update,
                update.Kind is IsupEventKind.CallReleasing or IsupEventKind.CallEnded ? call.Cause : update.Message?.Get(P.Cause));
    }

    /// <exception cref="IOException">The capture is incomplete.</exception>
    public async ValueTask DisposeAsync()
    {
        await Trunk.DisposeAsync();
        await _following;
        await _printer.DisposeAsync();
        _capture?.Close();
    }

    private static string NameOf(IsupEvent update) => update.Kind switch
    {
        IsupEventKind.Resumed => "link_up",
        IsupEventKind.Paused => "link_down",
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

    private async Task FollowTrunkAsync()
    {
        HashSet<int> blocked = [];
        await foreach (var update in Trunk.Updates())
        {
            if (update.Kind == IsupEventKind.CircuitChanged)
                PrintBlocking(update.Cic!.Value, blocked);
            else if (update.Kind != IsupEventKind.ContinuityModeChanged)
                Print(null, update, null);
            if (update.Kind == IsupEventKind.Resumed)
                _linkPrinted.TrySetResult();
        }

        _linkPrinted.TrySetResult();
    }

    private void PrintBlocking(int cic, HashSet<int> blocked)
    {
        var state = Trunk.GetCircuits().First(circuit => circuit.Cic == cic).State;
        bool isBlocked = (state.Maintenance | state.Hardware) != BlockedEnds.None;
        string name = isBlocked ? "blocked" : "unblocked";
        if (isBlocked ? blocked.Add(cic) : blocked.Remove(cic))
            _printer.Print(null, name, $"circuit {cic} {name}", json => json.WriteNumber("cic", cic));
    }

    private void Print(long? id, IsupEvent update, CauseIndicators? cause)
    {
        string name = NameOf(update);
        string? message = update.Message is null ? null : Trunk.Options.Signalling.Profile.AbbreviationOf(update.Message.Type);
        string? digits = update.Message?.Get(P.SubsequentNumber)?.Number;
        string text = name.Replace('_', ' ')
            + (digits is null ? "" : $" {digits}")
            + (message is null ? "" : $" ({message})")
            + (update.Cic is not null && (id is null || update.Kind == IsupEventKind.CallMoved) ? $", circuit {update.Cic}" : "")
            + (cause is { Value: var value } ? $": {value.Name()} ({(int)value})" : "")
            + (update.Text is null ? "" : $": {update.Text}");
        _printer.Print(id, name, text, json =>
        {
            WriteIfPresent(json, "cic", update.Cic);
            WriteIfPresent(json, "message", message);
            WriteIfPresent(json, "digits", digits);
            WriteIfPresent(json, "cause", (int?)cause?.Value);
            WriteIfPresent(json, "cause_name", cause?.Value.Name());
            WriteIfPresent(json, "reason", update.Text);
        });
    }

    private static void WriteIfPresent(Utf8JsonWriter json, string name, int? number)
    {
        if (number is not null)
            json.WriteNumber(name, number.Value);
    }

    private static void WriteIfPresent(Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
            json.WriteString(name, text);
    }
}
