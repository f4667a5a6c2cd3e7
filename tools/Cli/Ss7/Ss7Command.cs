using System.CommandLine;

namespace IsdnStack.Cli;

/// <summary><c>isdn ss7</c>: the commands that speak ISUP.</summary>
internal static class Ss7Command
{
    public static Command Create() =>
        new("ss7", "Make or answer ISUP calls over a direct SS7 link.") { Ss7CallCommand.Create(), Ss7AnswerCommand.Create() };
}
