using System.Collections.Concurrent;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IsdnStack.Exchange;

/// <summary>What a running exchange is given besides its plan.</summary>
internal sealed record ExchangeOptions
{
    /// <summary>Takes each event, from any thread. It must not block.</summary>
    public Action<Notice> Report { get; init; } = _ => { };

    public CallRecordFile? Records { get; init; }

    public Func<PlannedTrunk, FrameTap?> TapOf { get; init; } = _ => null;

    /// <summary>Gives a trunk a line that is open already, in place of the one that it names.</summary>
    public Func<PlannedTrunk, ILine?> LineOf { get; init; } = _ => null;

    /// <summary>The clock of the test numbers.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    public ILoggerFactory Loggers { get; init; } = NullLoggerFactory.Instance;
}

/// <summary>A running exchange. Disposing it clears its calls, writes their records and closes its lines.</summary>
internal sealed class LocalExchange : IAsyncDisposable
{
    private const int MostCallBacks = 1000;

    private readonly ExchangeOptions _options;
    private readonly List<ExchangeTrunk> _trunks = [];
    private readonly ConcurrentDictionary<long, ExchangeCall> _calls = [];
    private readonly ConcurrentDictionary<Task, bool> _callBacks = [];
    private readonly TaskCompletionSource _closing = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task _running = Task.CompletedTask;
    private long _lastId;

    private LocalExchange(ExchangePlan plan, ExchangeOptions options) => (Plan, _options) = (plan, options);

    public ExchangePlan Plan { get; }

    public IReadOnlyList<ExchangeTrunk> Trunks => _trunks;

    public TimeProvider Time => _options.Time;

    /// <summary>How many calls have begun.</summary>
    public long CallCount => Interlocked.Read(ref _lastId);

    /// <exception cref="LineException">A line cannot be opened. The others are closed again.</exception>
    public static async Task<LocalExchange> OpenAsync(ExchangePlan plan, ExchangeOptions options)
    {
        var exchange = new LocalExchange(plan, options);
        try
        {
            foreach (var trunk in plan.Trunks)
                exchange._trunks.Add(exchange.Open(trunk));
        }
        catch
        {
            await exchange.DisposeAsync();
            throw;
        }

        exchange._running = Task.WhenAll(exchange._trunks.Select(trunk => trunk.RunAsync(exchange.HandleAsync, exchange.Report)));
        return exchange;
    }

    public IReadOnlyList<ExchangeCall> GetCalls() => [.. _calls.Values.OrderBy(call => call.Id)];

    public ExchangeTrunk TrunkOf(PlannedTrunk plan) => _trunks.First(trunk => trunk.Name == plan.Name);

    public void Report(Notice notice) => _options.Report(notice);

    /// <summary>Makes a call of the exchange's own after a delay, and serves it. False if too many are waiting or up.</summary>
    public bool TryCallLater(ExchangeTrunk trunk, Offer offer, TimeSpan delay, Func<ExchangeCall, Task> serve)
    {
        if (_callBacks.Count >= MostCallBacks)
            return false;

        var task = CallAsync();
        _callBacks[task] = true;
        _ = task.ContinueWith(done => _callBacks.TryRemove(done, out _), TaskScheduler.Default);
        return true;

        async Task CallAsync()
        {
            await _closing.Task.WaitAsync(delay, Time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (_closing.Task.IsCompleted)
                return;
            if (trunk.TryStart(offer, out var cause) is { } leg)
                await ServeAsync(leg, serve);
            else
                Report(new Notice("call_back_failed", $"no call back: {cause.Name()}", Notice.FieldsOf(cause)) { Trunk = trunk.Name });
        }
    }

    public async ValueTask DisposeAsync()
    {
        // A trunk that closes would refuse an unanswered call with cause 21, which blames the called party.
        _closing.TrySetResult();
        foreach (var call in _calls.Values)
            call.Release(call.Leg.IsAnswered ? CauseValue.NormalClearing : CauseValue.TemporaryFailure);
        await Task.WhenAll(_trunks.Select(trunk => trunk.DisposeAsync().AsTask()));
        await _running;
        await Task.WhenAll(_callBacks.Keys);
    }

    private ExchangeTrunk Open(PlannedTrunk plan)
    {
        var (line, tap, loggers) = (_options.LineOf(plan), _options.TapOf(plan), _options.Loggers);
        if (plan.Pri is not { } pri)
        {
            var isup = plan.Isup! with { FrameTap = tap, Loggers = loggers };
            isup = isup with { LineOptions = isup.LineOptions with { Logger = loggers.CreateLogger("IsdnStack.Line") } };
            return new IsupExchangeTrunk(plan, line is null ? IsupTrunk.Open(isup) : IsupTrunk.Open(isup, line));
        }

        (pri.FrameTap, pri.Loggers, pri.CallRecords) = (tap, loggers, _options.Records);
        var trunk = line is null ? Trunk.Open(pri) : Trunk.Open(pri, line);
        ChargeTest.AnswerRequests(trunk, Plan.Tests);
        return new PriExchangeTrunk(plan, trunk);
    }

    private Task HandleAsync(Leg leg) => ServeAsync(leg, call => new Switching(call).RunAsync());

    private async Task ServeAsync(Leg leg, Func<ExchangeCall, Task> serve)
    {
        var call = new ExchangeCall(this, leg, Interlocked.Increment(ref _lastId));
        _calls[call.Id] = call;
        try
        {
            await serve(call);
        }
        finally
        {
            call.Release(leg.IsClearing ? CauseValue.NormalClearing : CauseValue.TemporaryFailure);
            await call.WaitForHangUpAsync();
            _calls.TryRemove(call.Id, out _);
            var record = call.Finish();
            if (!leg.IsRecorded)
                _options.Records?.Write(record);
        }
    }
}
