using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>What becomes of a cause on its way from one leg to the other.</summary>
internal static class CauseTransit
{
    /// <summary>Table 4-3: a Cause has at most 32 octets.</summary>
    private const int MaxDiagnosticLength = 27;

    /// <summary>The cause for the other leg when one has been cleared, by this message if there is one.</summary>
    public static Cause Of(CallEnd end, Q931Message? message, CauseLocation here) =>
        end.Reason != EndReason.Remote ? new Cause(ForOtherLeg(end.Cause), here)
        : Of(message?.Get<Cause>() is { } cause && cause.Value == end.Cause ? cause : new Cause(end.Cause, end.Location));

    /// <summary>A cause that came from the far end.</summary>
    public static Cause Of(Cause cause) => new(ForOtherLeg(cause.Value), FromAfar(cause.Location))
    {
        Diagnostic = ForOtherLeg(cause.Value) == cause.Value && cause.Diagnostic.Length <= MaxDiagnosticLength ? cause.Diagnostic : default,
    };

    /// <summary>The network that is local to one party is remote to the other.</summary>
    public static CauseLocation FromAfar(CauseLocation location) => location switch
    {
        CauseLocation.LocalPrivateNetwork => CauseLocation.RemotePrivateNetwork,
        CauseLocation.LocalPublicNetwork => CauseLocation.RemotePublicNetwork,
        _ => location,
    };

    // These speak of one interface's channel, call reference or message. On the other they would be untrue, and 44 sets off restarts.
    private static CauseValue ForOtherLeg(CauseValue value) => value switch
    {
        CauseValue.ChannelUnacceptable or CauseValue.RequestedChannelNotAvailable or CauseValue.ChannelDoesNotExist =>
            CauseValue.NoChannelAvailable,
        CauseValue.ResponseToStatusEnquiry or CauseValue.InvalidCallReference
            or (>= CauseValue.MandatoryElementMissing and <= CauseValue.MessageNotCompatibleWithState) => CauseValue.ProtocolError,
        _ => value,
    };
}
