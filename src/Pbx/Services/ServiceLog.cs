using IsdnStack.Q931.Services;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Pbx;

/// <summary>Everything that supplementary services log. No entry holds a number or a name.</summary>
internal static partial class ServiceLog
{
    [LoggerMessage(100, LogLevel.Error, "{Trunk}: the handler of {Operation} threw, and its call was cleared.")]
    public static partial void ServiceHandlerFailed(this ILogger log, string trunk, string operation, Exception error);

    [LoggerMessage(101, LogLevel.Warning, "{Trunk}: {Operation} was refused, and its call cleared, because its handler did not answer it.")]
    public static partial void ServiceNeglected(this ILogger log, string trunk, string operation);

    [LoggerMessage(102, LogLevel.Debug, "{Trunk}: the far end answered {Operation}: {Error}{Problem}")]
    public static partial void NoticeAnswered(
        this ILogger log, string trunk, string operation, ServiceError? error, RejectProblem? problem);

    [LoggerMessage(103, LogLevel.Debug, "{Trunk}: a Facility element could not be used: {Reason}")]
    public static partial void ComponentUnusable(this ILogger log, string trunk, string reason);
}
