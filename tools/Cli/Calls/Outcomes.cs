using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

internal static class Outcomes
{
    /// <summary>Whether an answered call ended because one of its parties hung up.</summary>
    public static bool IsNormal(CallEnd end) =>
        end is { Reason: EndReason.Local or EndReason.Remote, Cause: CauseValue.NormalClearing or CauseValue.NormalUnspecified };

    public static CommandException NotAnswered() =>
        CommandException.Failed("The call was not answered in time.", "Check the number, or allow longer with --timeout.");

    /// <summary>For a call that a protocol timer ended.</summary>
    public static CommandException Silence(CallEnd end, bool hadReply) => !hadReply
        ? CommandException.Failed(
            $"The far end did not reply to SETUP, so the call {end}.", "Check --switch, and that the far end is set up to take calls.")
        : CommandException.Failed(
            $"The far end took the call but then fell silent, so it {end}.", "Check the far end, or allow longer with --timer.");
}
