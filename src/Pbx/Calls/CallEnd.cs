using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>Why a call was cleared.</summary>
/// <param name="Cause">The Q.850 cause.</param>
/// <param name="Location">Where that cause arose.</param>
/// <param name="Reason">Who or what began the clearing.</param>
public readonly record struct CallEnd(CauseValue Cause, CauseLocation Location, EndReason Reason)
{
    /// <summary>Such as "cleared by the far end: User busy (17)".</summary>
    public override string ToString() => $"{ReasonWords}: {new Cause(Cause)}";

    private string ReasonWords => Reason switch
    {
        EndReason.Remote => "cleared by the far end",
        EndReason.LostGlare => "lost its channel to a call from the far end",
        EndReason.Timeout => "timed out",
        EndReason.LinkFailure => "lost with the link",
        EndReason.Restart => "cleared by a restart",
        EndReason.ProtocolError => "cleared after a protocol error",
        EndReason.Suspended => "suspended",
        _ => "cleared by this end",
    };
}
