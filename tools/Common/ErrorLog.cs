using Microsoft.Extensions.Logging;

namespace IsdnStack.Tools;

/// <summary>
/// Hands over each logged error, with its exception, and drops the other entries. A trunk logs what it cannot throw, as in a timer.
/// </summary>
internal sealed class ErrorLog(Action<string> onError) : ILoggerFactory, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
            onError($"{formatter(state, exception)} {exception}");
    }

    void IDisposable.Dispose()
    {
    }
}
