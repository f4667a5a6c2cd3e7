using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Exchange;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary>Shows what an exchange does: in a live view, or as a line of text or JSON for each event.</summary>
internal sealed class ExchangeDisplay(Output output, bool isLive) : IAsyncDisposable
{
    private readonly Lock _gate = new();
    private readonly ExchangeView _view = new();
    private EventPrinter? _printer;

    /// <summary>The events that came before the summary was printed.</summary>
    private List<ExchangeEvent>? _early = [];

    public static void WriteFields(Utf8JsonWriter json, IEnumerable<(string Name, object? Value)> fields)
    {
        foreach (var (name, value) in fields)
        {
            json.WritePropertyName(name);
            WriteValue(json, value);
        }
    }

    public void Add(ExchangeEvent raised)
    {
        lock (_gate)
        {
            if (isLive)
                _view.Add(raised);
            else if (_early is not null)
                _early.Add(raised);
            else
                _printer!.Print(raised.Call, raised.Name, $"{raised.Span}: {raised.Text}", json =>
                    WriteFields(json, [("span", raised.Span), .. raised.Fields]));
        }
    }

    /// <summary>Says what the exchange has, then shows it until it is time to stop.</summary>
    public async Task ShowAsync(LocalExchange exchange, ExchangeSession session, CancellationToken stopping)
    {
        ExchangeSummary.Print(exchange.Plan, output);
        if (Tour.IsPossible(exchange.Plan))
            output.Text("On loop, a built-in PBX makes a few calls. Name a real line with --line.", Colour.Dim);
        output.Text();
        if (isLive)
        {
            await LiveScreen.ShowAsync(() => _view.Lines(exchange, session.Records?.Error?.Message), stopping);
            return;
        }

        lock (_gate)
        {
            (var early, _early, _printer) = (_early!, null, new EventPrinter(output));
            early.ForEach(Add);
        }

        await Task.Delay(Timeout.Infinite, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Call it after the exchange is disposed.</summary>
    public ValueTask DisposeAsync() => _printer?.DisposeAsync() ?? default;

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int or double:
                json.WriteNumberValue(value is int whole ? whole : (double)value);
                break;
            case ChannelSet channels:
                WriteValue(json, channels.Numbers.Cast<object>().ToArray());
                break;
            case object[] items:
                json.WriteStartArray();
                Array.ForEach(items, item => WriteValue(json, item));
                json.WriteEndArray();
                break;
            default:
                json.WriteStringValue(value is Enum ? EnumWords.SnakeCase(value.ToString()!) : (string?)value);
                break;
        }
    }
}
