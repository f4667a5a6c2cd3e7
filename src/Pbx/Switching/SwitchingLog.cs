using Microsoft.Extensions.Logging;

namespace IsdnStack.Pbx;

/// <summary>Everything that a bridge logs. No entry holds a number or a name.</summary>
internal static partial class SwitchingLog
{
    [LoggerMessage(40, LogLevel.Error, "{Trunk}: call {Reference} was cleared because its audio could not be bridged.")]
    public static partial void AudioBridgeFailed(this ILogger log, string trunk, int reference, Exception error);

    [LoggerMessage(41, LogLevel.Debug, "{Trunk}: an onward call could not be sent with all its elements: {Problem}")]
    public static partial void OnwardSetupRefused(this ILogger log, string trunk, string problem);
}
