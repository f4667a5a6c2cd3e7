using IsdnStack.Core;
using IsdnStack.Isup;

namespace IsdnStack.Exchange;

/// <summary>An ISUP call could not be made, or was released before the answer. The message gives the cause in words.</summary>
public sealed class IsupCallFailedException : Exception
{
    internal IsupCallFailedException(CauseIndicators cause, string? whyLinkIsDown = null)
        : base($"The call failed: {cause.Value.Name()} ({(int)cause.Value}). "
            + (whyLinkIsDown is null ? cause.Value.Explanation() : $"The link is down: {whyLinkIsDown}.")) => Cause = cause;

    /// <summary>The cause and its location.</summary>
    public CauseIndicators Cause { get; }
}
