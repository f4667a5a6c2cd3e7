using IsdnStack.Core;
using IsdnStack.Exchange;
using IsdnStack.Pbx;
using IsdnStack.Trace;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IsdnStack.Cli;

/// <summary>An exchange with its call records and captures. Disposing it clears the calls, then closes the files.</summary>
internal sealed class ExchangeSession(ExchangePlan plan, LineSettings settings) : IAsyncDisposable
{
    private readonly Dictionary<string, CaptureFile> _captures = [];
    private LocalExchange? _exchange;

    public CallRecordFile? Records { get; private set; }

    /// <summary>Opens every file before the first line.</summary>
    public async Task<LocalExchange> OpenAsync(ILoggerFactory? loggers, Action<Notice> report)
    {
        Records = OutputFiles.Open(plan.Records, path => new CallRecordFile(path, loggers: loggers));
        foreach (var trunk in plan.Trunks)
        {
            var own = settings with { Pcap = trunk.Pcap ?? SharedCaptureOf(trunk), Side = trunk.Pri?.Side ?? Side.Network };
            if (CaptureFile.Open(own, trunk.Pri is null ? CaptureLinkType.Mtp2 : CaptureLinkType.Lapd) is { } capture)
                _captures[trunk.Name] = capture;
        }

        return _exchange = await LocalExchange.OpenAsync(plan, new ExchangeOptions
        {
            Report = report,
            Records = Records,
            TapOf = trunk => _captures.GetValueOrDefault(trunk.Name)?.Tap,
            Loggers = loggers ?? NullLoggerFactory.Instance,
        });
    }

    /// <exception cref="IOException">The records or a capture are incomplete.</exception>
    public async ValueTask DisposeAsync()
    {
        if (_exchange is not null)
            await _exchange.DisposeAsync();
        Records?.Dispose();
        foreach (var capture in _captures.Values)
            capture.Dispose();

        foreach (var capture in _captures.Values)
            capture.Close();
        if (Records?.Error is { } error)
            throw error;
    }

    // A capture holds one link, so with several trunks --pcap lab.pcap gives lab-NAME.pcap for each.
    private string? SharedCaptureOf(PlannedTrunk trunk) =>
        settings.Pcap is { } path && plan.Trunks.Count > 1 ? OutputFiles.Suffixed(path, trunk.Name) : settings.Pcap;
}
