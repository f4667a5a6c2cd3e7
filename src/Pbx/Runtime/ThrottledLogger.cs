using Microsoft.Extensions.Logging;

namespace IsdnStack.Pbx;

/// <summary>
/// Keeps a far end from filling the log. Each level from Information up has an allowance for a minute. What passes it is counted, and
/// when the minute is over one entry gives the count and the last of them, so that the log ends on the present state.
/// </summary>
internal sealed partial class ThrottledLogger(ILogger inner, string trunk, TimeProvider time) : ILogger
{
    private const int EntriesInAPeriod = 60;

    private static readonly TimeSpan Period = TimeSpan.FromMinutes(1);

    private readonly Lock _gate = new();
    private readonly (long Start, int Entries)[] _periods = new (long, int)[(int)LogLevel.None];
    private (int Count, LogLevel Level, string Last) _leftOut;
    private ITimer? _summary;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => inner.BeginScope(state);

    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (logLevel < LogLevel.Information || TryAdmit(logLevel))
            inner.Log(logLevel, eventId, state, exception, formatter);
        else
            LeaveOut(logLevel, formatter(state, exception));
    }

    [LoggerMessage(EventId = 7, Message = "{Trunk}: {Count} log entries were left out. The last was: {Last}")]
    private static partial void LogLeftOut(ILogger log, LogLevel level, string trunk, int count, string last);

    private bool TryAdmit(LogLevel level)
    {
        lock (_gate)
        {
            ref var period = ref _periods[(int)level];
            if (period.Entries == 0 || time.GetElapsedTime(period.Start) >= Period)
                period = (time.GetTimestamp(), 0);
            return ++period.Entries <= EntriesInAPeriod;
        }
    }

    private void LeaveOut(LogLevel level, string text)
    {
        lock (_gate)
        {
            _leftOut = (_leftOut.Count + 1, level > _leftOut.Level ? level : _leftOut.Level, text);
            var left = Period - time.GetElapsedTime(_periods[(int)level].Start);
            _summary ??= time.CreateTimer(_ => Summarize(), null, new TimeSpan(Math.Max(left.Ticks, 1)), Timeout.InfiniteTimeSpan);
        }
    }

    private void Summarize()
    {
        lock (_gate)
        {
            _summary?.Dispose();
            LogLeftOut(inner, _leftOut.Level, trunk, _leftOut.Count, _leftOut.Last);
            (_summary, _leftOut) = (null, default);
        }
    }
}
