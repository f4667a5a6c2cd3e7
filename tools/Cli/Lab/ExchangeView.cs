using System.Collections.Concurrent;
using IsdnStack.Core;
using IsdnStack.Exchange;
using Spectre.Console;

namespace IsdnStack.Cli;

/// <summary>The live view of an exchange: its trunks, its calls and the latest events, cut to the terminal's size.</summary>
internal sealed class ExchangeView
{
    private const int EventsKept = 100;
    private const int LeastEvents = 4;
    private const int TimeWidth = 9;

    private readonly ConcurrentQueue<(string Text, Colour Colour)> _events = new();

    public void Add(Notice notice)
    {
        _events.Enqueue(($"{notice.Time.ToLocalTime():HH:mm:ss}  {notice.FullText}", EventPrinter.ColourOf(notice)));
        if (_events.Count > EventsKept)
            _events.TryDequeue(out _);
    }

    public IEnumerable<(string Text, Colour Colour)> Lines(LocalExchange exchange, string? fault)
    {
        // The terminal echoes ^C at the end of a row.
        var (width, height) = (Math.Max(AnsiConsole.Profile.Width - 2, 20), AnsiConsole.Profile.Height);
        int nameWidth = exchange.Trunks.Max(trunk => trunk.Name.Length);
        var calls = exchange.GetCalls();
        List<(string Text, Colour Colour)> lines =
        [
            .. TestsOf(exchange.Plan, width),
            ("Channels (. idle, # busy, - unavailable)", Colour.Bold),
            .. exchange.Trunks.SelectMany(trunk => RowsOf(trunk, nameWidth, width)),
            ($"Calls: {calls.Count} now, {exchange.CallCount} in all", Colour.Bold),
        ];
        if (fault is not null)
            lines.Insert(0, (fault, Colour.Red));

        // Three rows go to the events' heading, the footer and the cursor.
        int room = height - lines.Count - 3;
        lines.AddRange(calls.Take(Math.Max(room - LeastEvents, 1)).Select(call => (RowOf(call, nameWidth), Colour.Cyan)));
        lines.Add(("Events", Colour.Bold));
        var events = _events.SelectMany(entry => Wrap(entry.Text, width, TimeWidth).Select(row => (row, entry.Colour)));
        lines.AddRange(events.TakeLast(height - lines.Count - 2));
        return lines.Select(line => (Cut(SafeText.Escape(line.Text), width - 1), line.Colour));
    }

    private static string Cut(string text, int width) => text.Length <= width ? text : text[..(width - 3)] + "...";

    // The summary scrolls away as the view grows.
    private static IEnumerable<(string, Colour)> TestsOf(ExchangePlan plan, int width) =>
        Wrap(string.Join(", ", TestNumber.All.Select(test => $"{plan.Tests.Prefix}{test.Suffix}={test.Name}")), width)
            .Select(row => (row.Replace('=', ' '), Colour.Plain)).Prepend(("Dial", Colour.Bold));

    private static IEnumerable<(string, Colour)> RowsOf(ExchangeTrunk trunk, int nameWidth, int width)
    {
        string? whyDown = trunk.WhyDown;
        string map =
            string.Concat(trunk.GetChannels().Select(use => use switch { ChannelUse.Idle => '.', ChannelUse.Busy => '#', _ => '-' }));
        yield return (
            $"  {trunk.Name.PadRight(nameWidth)}  {(whyDown is null ? "up  " : "down")}  {map,-30}  {ExchangeSummary.KindOf(trunk.Plan)}",
            whyDown is null ? Colour.Green : Colour.Red);
        foreach (string row in Wrap(whyDown ?? "", width - 2))
            yield return ("  " + row, Colour.Red);
    }

    private static string RowOf(ExchangeCall call, int nameWidth)
    {
        var age = DateTimeOffset.UtcNow - call.StartTime;
        return $"  {call.Id,4}  {(int)age.TotalMinutes,2}:{age.Seconds:00}  "
            + $"{call.Leg.Trunk.Name.PadRight(nameWidth)} {call.Leg.Channels,2}  "
            + $"{call.Phase.SnakeCase(),-10}  {call.Calling?.Digits ?? "unknown"} > {call.Leg.Offer.Request.Called.Digits}"
            + (call.Target is { } target ? $"  ({target})" : "");
    }

    private static List<string> Wrap(string text, int width, int hangingIndent = 0)
    {
        List<string> rows = [];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (rows.Count == 0 || rows[^1].Length + word.Length + 1 >= width)
                rows.Add(new string(' ', rows.Count == 0 ? 1 : 1 + hangingIndent));
            rows[^1] += " " + word;
        }

        return rows;
    }
}
