using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

internal static class Outcomes
{
    /// <summary>Whether an answered call ended because one of its parties hung up.</summary>
    public static bool IsNormal(CallEnd end) =>
        end is { Reason: EndReason.Local or EndReason.Remote, Cause: CauseValue.NormalClearing or CauseValue.NormalUnspecified };
}
