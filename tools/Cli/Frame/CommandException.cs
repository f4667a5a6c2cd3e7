namespace IsdnStack.Cli;

/// <summary>Ends a command with one line on standard error: the cause, then the remedy. Both are sentences.</summary>
internal sealed class CommandException(int exitCode, string cause, string remedy) : Exception($"{cause} {remedy}".TrimEnd())
{
    public int ExitCode { get; } = exitCode;

    public static CommandException BadUsage(string cause, string remedy) => new(Cli.ExitCode.BadUsage, cause, remedy);

    public static CommandException Failed(string cause, string remedy) => new(Cli.ExitCode.Failed, cause, remedy);
}
