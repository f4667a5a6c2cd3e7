using System.CommandLine;
using System.Text.Json;
using IsdnStack.Hardware;

namespace IsdnStack.Cli;

/// <summary>How the bench commands name what a line reports.</summary>
internal static class LineFacts
{
    private static readonly (LineAlarms Alarm, string Name)[] AlarmNames =
    [
        (LineAlarms.Disconnected, "disconnected"), (LineAlarms.LossOfSignal, "los"), (LineAlarms.LossOfFrame, "lof"),
        (LineAlarms.AlarmIndication, "ais"), (LineAlarms.RemoteAlarm, "rai"),
    ];

    public static Option<Loopback> LoopbackOption() =>
        new Option<Loopback>("--loopback") { Description = "Loop the span while the command runs: back to us, or back to the far end." }
            .OneOf(("local", Loopback.Local), ("remote", Loopback.Remote));

    public static Option<TimeSpan?> WaitOption(string description) => TimeOption.Create("--wait", $"{description} (default 10s).");

    public static TimeSpan WaitOf(CommandContext context, Option<TimeSpan?> wait) => context.Get(wait) ?? TimeSpan.FromSeconds(10);

    public static string Name(CompandingLaw law) => law == CompandingLaw.ALaw ? "A-law" : "mu-law";

    public static Figure[] Traffic(LineCounters counters) =>
    [
        new("frames_sent", "sent", counters.FramesSent),
        new("frames_received", "received", counters.FramesReceived),
    ];

    public static Figure[] Errors(LineCounters counters) =>
    [
        new("outages", "outages", counters.Outages),
        new("code_violations", "code violations", counters.CodeViolations),
        new("framing_errors", "framing", counters.FramingErrors),
        new("crc_errors", "CRC", counters.CrcErrors),
        new("far_end_errors", "far end", counters.FarEndErrors),
        new("slips", "slips", counters.Slips),
        new("fcs_errors", "FCS", counters.FcsErrors),
        new("aborts", "aborts", counters.Aborts),
        new("length_errors", "bad lengths", counters.LengthErrors),
        new("frames_refused", "send queue full", counters.FramesRefused),
        new("underruns", "underruns", counters.Underruns),
        new("overruns", "overruns", counters.Overruns),
    ];

    /// <summary>The figures that are not zero, or "none".</summary>
    public static string ListRaised(IEnumerable<Figure> figures) =>
        string.Join(", ", figures.Where(figure => figure.Value != 0).Select(figure => figure.ToString()).DefaultIfEmpty("none"));

    public static void WriteAlarms(Utf8JsonWriter json, LineStatus status) =>
        json.WriteFields(("alarms", AlarmNames.Where(entry => status.Alarms.HasFlag(entry.Alarm)).Select(entry => entry.Name)));

    public static void WriteCounters(Utf8JsonWriter json, IEnumerable<Figure> figures)
    {
        json.WriteStartObject("counters");
        foreach (var figure in figures)
            json.WriteNumber(figure.Key, figure.Value);
        json.WriteEndObject();
    }

    /// <summary>A count, with its name in JSON and its label in text.</summary>
    public readonly record struct Figure(string Key, string Label, long Value)
    {
        public override string ToString() => $"{Label} {Value}";
    }
}
