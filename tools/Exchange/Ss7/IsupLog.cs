using Microsoft.Extensions.Logging;

namespace IsdnStack.Exchange;

internal static partial class IsupLog
{
    [LoggerMessage(LogLevel.Information, "{Trunk}: {Status}")]
    public static partial void LinkChanged(this ILogger log, string trunk, IsupTrunkStatus status);

    [LoggerMessage(LogLevel.Information, "{Trunk}: circuit {Cic}: {Text}")]
    public static partial void MaintenanceAlert(this ILogger log, string trunk, int? cic, string? text);

    [LoggerMessage(LogLevel.Warning, "{Trunk}: circuit {Cic} cannot take part in a continuity check: {Reason}")]
    public static partial void NoSpeechPath(this ILogger log, string trunk, int cic, string reason);
}
