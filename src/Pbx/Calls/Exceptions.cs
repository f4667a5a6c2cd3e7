using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>A call could not be made, or was cleared before the answer. The message gives the cause in words.</summary>
public sealed class CallFailedException : Exception
{
    private CallFailedException(CallEnd end, RequestResult? refusal, string message)
        : base(message) => (End, Refusal) = (end, refusal);

    /// <summary>The cause, its location, and who or what cleared the call.</summary>
    public CallEnd End { get; }

    /// <summary>The Q.850 cause.</summary>
    public CauseValue Cause => End.Cause;

    /// <summary>
    /// If nothing was sent, why: for example <see cref="RequestResult.LinkDown"/> or <see cref="RequestResult.NoChannelAvailable"/>.
    /// </summary>
    public RequestResult? Refusal { get; }

    internal static CallFailedException Cleared(CallEnd end) => new(end, null, $"The call failed, {end}. {end.Cause.Explanation()}");

    internal static CallFailedException NotSent(RequestResult refusal, CauseValue cause, string message) =>
        new(
            new CallEnd(cause, CauseLocation.User, refusal == RequestResult.LinkDown ? EndReason.LinkFailure : EndReason.Local),
            refusal,
            message);
}

/// <summary>A request does not fit the state of the call or the trunk. Nothing was sent, and the call goes on.</summary>
public sealed class RequestRefusedException : InvalidOperationException
{
    private RequestRefusedException(RequestResult result, string message)
        : base(message) => Result = result;

    /// <summary>What stood in the way.</summary>
    public RequestResult Result { get; }

    /// <summary>The exception for a result. A fault in the request itself is an <see cref="ArgumentException"/>.</summary>
    internal static Exception For(RequestResult result, string request, string? state = null) => result switch
    {
        RequestResult.MessageTooLong => new ArgumentException($"{request} would not fit in a frame. Shorten it, or turn on SendsSegments."),
        RequestResult.InvalidElements => new ArgumentException($"{request} lacks an element, or has one that does not fit the call."),
        _ => new RequestRefusedException(result, $"{request} was not sent: {Explain(result, state)}."),
    };

    private static string Explain(RequestResult result, string? state) => result switch
    {
        RequestResult.WrongState => $"it is not allowed {state ?? "in this state"}",
        RequestResult.NotSupported => "this side, access type or switch type has no such procedure",
        RequestResult.LinkDown => "the link is down",
        RequestResult.NoChannelAvailable => "no channel is free",
        RequestResult.ChannelUnavailable => "the channel is busy or out of service",
        RequestResult.NoSuchChannel => "there is no such channel",
        RequestResult.Congested => "too many messages wait for the far end's acknowledgement",
        RequestResult.FlowControlled => "the far end is not ready for it",
        _ => "the call has ended",
    };
}
