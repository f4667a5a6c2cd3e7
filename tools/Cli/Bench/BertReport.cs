using System.Text.Json;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary>A bit error test's progress on standard error, and its figures and verdict at the end.</summary>
internal sealed class BertReport(ILine line, IReadOnlyList<int> channels, BertOptions options) : IProgress<BertResult>
{
    private readonly bool _redraws = !Console.IsErrorRedirected;

    private string Pattern => $"2^{(int)options.Pattern}-1";

    public void Report(BertResult value)
    {
        string total = options.Duration is { } duration ? $" of {duration.TotalSeconds:0.#}" : "";
        string text = $"{value.Seconds}{total} s: {(value.IsSynchronized ? "in sync" : "pattern lost")}, "
            + $"bit errors {value.BitErrors}, errored seconds {value.ErroredSeconds}";
        if (_redraws)
            Console.Error.Write($"{text,-78}\r");
        else
            Output.Note(text);
    }

    /// <summary>Prints the figures, and throws unless the test ran its course without an error.</summary>
    public int Finish(Output output, BertResult result, CallEnd? callEnd)
    {
        if (_redraws)
            Console.Error.Write($"{"",-78}\r");

        var counters = line.Counters;
        var timeslots = ChannelSet.Parse(string.Join(',', channels));
        var failure = Failure(result, counters, callEnd);
        (string Label, string Text)[] rows =
        [
            ("Test", $"{Pattern} at {64 * channels.Count} kbit/s on {line.Name}, timeslot {timeslots}"),
            ("Measured", $"{result.Seconds} s, {result.Bits} bits"),
            ("Bit errors", $"{result.BitErrors}, ratio {(result.BitErrors == 0 ? "0" : $"{result.BitErrorRatio:0.00e0}")}"),
            ("Injected", $"{result.InjectedErrors}"),
            ("Pattern lost", $"{result.SyncLosses}"),
            ("G.821", $"ES {result.ErroredSeconds} ({result.ErroredSecondRatio:P2}), SES {result.SeverelyErroredSeconds} "
                + $"({result.SeverelyErroredSecondRatio:P2}), UAS {result.UnavailableSeconds}, EFS {result.ErrorFreeSeconds}"),
            ("Line errors", LineFacts.ListRaised(LineFacts.Errors(counters))),
        ];
        foreach (var (label, text) in rows)
            output.Text($"{label,-13} {text}");
        output.Text($"{"Verdict",-13} {(failure is null ? "pass" : "fail")}", failure is null ? Colour.Green : Colour.Red);
        output.JsonEvent("bert", json => Write(json, result, counters, failure is null));
        return failure is null ? ExitCode.Done : throw failure;
    }

    private CommandException? Failure(BertResult result, LineCounters counters, CallEnd? callEnd) =>
        !result.HasSynchronized
            ? CommandException.Failed(
                $"The pattern {Pattern} never came back.", "Loop the far end, or run a tester with the same pattern there.")
        : callEnd is { } end && result.Seconds + 1 < options.Duration?.TotalSeconds
            ? CommandException.Failed($"The call was {end}.", "The test did not run its full time.")
        : result.IsErrorFree ? null
        : CommandException.Failed(
            $"Bit errors: {result.BitErrors}; losses of the pattern: {result.SyncLosses}.",
            result.InjectedErrors > 0 ? $"This end injected {result.InjectedErrors}."
            : counters.Underruns + counters.Overruns > 0 ? "This machine fell behind the line: lighten its load, or raise --device-buffer."
            : "Check the cable, and that exactly one end supplies the clock.");

    private void Write(Utf8JsonWriter json, BertResult result, LineCounters counters, bool hasPassed)
    {
        json.WriteString("verdict", hasPassed ? "pass" : "fail");
        json.WriteString("line", line.Name);
        json.WriteString("pattern", Pattern);
        json.WriteFields(("channels", channels));
        json.WriteBoolean("pattern_found", result.HasSynchronized);
        json.WriteNumber("seconds", result.Seconds);
        json.WriteNumber("bits", result.Bits);
        json.WriteNumber("bit_errors", result.BitErrors);
        json.WriteNumber("bit_error_ratio", result.BitErrorRatio);
        json.WriteNumber("injected_errors", result.InjectedErrors);
        json.WriteNumber("sync_losses", result.SyncLosses);
        json.WriteNumber("errored_seconds", result.ErroredSeconds);
        json.WriteNumber("severely_errored_seconds", result.SeverelyErroredSeconds);
        json.WriteNumber("unavailable_seconds", result.UnavailableSeconds);
        json.WriteNumber("error_free_seconds", result.ErrorFreeSeconds);
        LineFacts.WriteCounters(json, LineFacts.Errors(counters));
    }
}
