using IsdnStack.Exchange;

namespace IsdnStack.Cli;

/// <summary>Shows what an exchange does: in a live view, or as a line of text or JSON for each event.</summary>
internal sealed class ExchangeDisplay(Output output, bool isLive) : IAsyncDisposable
{
    private readonly Lock _gate = new();
    private readonly ExchangeView _view = new();
    private EventPrinter? _printer;

    /// <summary>The events that came before the summary was printed.</summary>
    private List<Notice>? _early = [];

    public void Add(Notice notice)
    {
        lock (_gate)
        {
            if (isLive)
                _view.Add(notice);
            else if (_early is not null)
                _early.Add(notice);
            else
                _printer!.Print(notice);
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
}
