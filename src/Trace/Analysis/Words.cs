using System.Globalization;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>The phrases that findings are made of.</summary>
internal static class Words
{
    /// <summary>The end that sent a message, named by the best that the trace tells of it.</summary>
    public static string Sender(TraceMessage message) => Party(message, isSender: true);

    public static string Receiver(TraceMessage message) => Party(message, isSender: false);

    public static string Seconds(TimeSpan time) => string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.#} s");

    /// <summary>" after 4 s", or nothing in a trace without times.</summary>
    public static string After(TraceMessage earlier, TraceMessage later) =>
        later.Frame.Time - earlier.Frame.Time is { } gap ? $" after {Seconds(gap)}" : "";

    public static string Cause(CauseValue cause) => $"cause {(int)cause}, {cause.Name()}";

    /// <summary>What a message's cause means and where it arose, in two sentences.</summary>
    public static string Meaning(TraceMessage message) => $"{message.Cause?.Explanation()} {message.Location?.Explanation()}".Trim();

    /// <summary>Whether a call that ends with this cause calls for a finding.</summary>
    public static bool IsNotable(CauseValue cause, TraceCall call, bool? isFromCaller) => cause switch
    {
        CauseValue.NormalClearing or CauseValue.NonSelectedUserClearing or CauseValue.CallCompletedElsewhere => false,
        CauseValue.NormalUnspecified => call.IsWhole && !call.IsAnswered && isFromCaller == false,
        _ => true,
    };

    private static string Party(TraceMessage message, bool isSender)
    {
        if (message.PointCodes is var (origin, destination))
            return $"point code {(isSender ? origin : destination)}";
        if (message.Frame.Sender is { } side)
            return side == Side.User == isSender ? "the user side" : "the network side";
        if (message.End >= 0)
            return message.End == 0 == isSender ? "the local end" : "the remote end";
        if (message.IsFromCaller is { } isFromCaller && message.CallReference != 0)
            return isFromCaller == isSender ? "the calling end" : "the called end";
        return isSender ? "one end" : "the other end";
    }
}
