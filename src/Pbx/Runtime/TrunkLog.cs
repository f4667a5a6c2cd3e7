using IsdnStack.Q931;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Pbx;

/// <summary>Everything that a trunk logs. No entry holds a number or a name.</summary>
internal static partial class TrunkLog
{
    [LoggerMessage(EventId = 1, Message = "{Trunk}: {Update}")]
    public static partial void TrunkUpdated(this ILogger log, LogLevel level, string trunk, TrunkUpdate update);

    [LoggerMessage(2, LogLevel.Debug, "{Trunk}: call {Reference}: {Kind}")]
    public static partial void CallUpdated(this ILogger log, string trunk, int reference, CallEventKind kind);

    [LoggerMessage(3, LogLevel.Warning, "{Trunk}: call {Reference} was cleared because the application did not respond to it.")]
    public static partial void CallNeglected(this ILogger log, string trunk, int reference);

    [LoggerMessage(4, LogLevel.Error, "{Trunk}: call {Reference} was cleared because its handler threw.")]
    public static partial void HandlerFailed(this ILogger log, string trunk, int reference, Exception error);

    [LoggerMessage(5, LogLevel.Error, "{Trunk}: the frame tap threw and was removed.")]
    public static partial void TapFailed(this ILogger log, string trunk, Exception error);

    [LoggerMessage(6, LogLevel.Critical, "{Trunk}: a timer threw.")]
    public static partial void TimerFailed(this ILogger log, string trunk, Exception error);
}
