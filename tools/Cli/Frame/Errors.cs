using System.CommandLine;
using System.CommandLine.Parsing;
using IsdnStack.Core;
using IsdnStack.Pbx;

namespace IsdnStack.Cli;

/// <summary>The one place where an error becomes a line on standard error and an exit code.</summary>
internal static class Errors
{
    public static int Report(Exception error)
    {
        var (exitCode, message) = Explain(error);
        Print(message);
        return exitCode;
    }

    public static int ReportUsage(ParseResult parsed, string? cause = null)
    {
        cause ??= parsed.UnmatchedTokens is [var unknown, ..]
            ? $"'{unknown}' is not a command or option here."
            : parsed.Errors[0].Message;
        Print($"{cause} Run '{PathOf(parsed.CommandResult)} --help' for the usage.");
        return ExitCode.BadUsage;
    }

    /// <summary>The libraries put the cause and the remedy in their messages; the type of the exception picks the exit code.</summary>
    private static (int ExitCode, string Message) Explain(Exception error) => error switch
    {
        CommandException known => (known.ExitCode, known.Message),
        OperationCanceledException => (ExitCode.Failed, "Stopped before the work was done."),
        FileNotFoundException or DirectoryNotFoundException => (ExitCode.BadUsage, $"{error.Message} Check the path."),
        UnauthorizedAccessException => (ExitCode.BadUsage, $"{error.Message} Check that it is a file and that you may use it."),
        ArgumentException argument => (ExitCode.BadUsage, WithoutParameterName(argument)),
        FormatException or InvalidDataException => (ExitCode.BadUsage, error.Message),
        IOException or TimeoutException or NotSupportedException or CallFailedException => (ExitCode.Failed, error.Message),
        DllNotFoundException => (ExitCode.Failed, "A native library is missing. Keep the .so file that is published with isdn beside it."),
        _ => (ExitCode.Failed, $"Internal error ({error.GetType().Name}): {error.Message} Run again with --verbose and report it."),
    };

    private static string WithoutParameterName(ArgumentException error) =>
        error.Message.Replace($" (Parameter '{error.ParamName}')", "", StringComparison.Ordinal);

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : "isdn";

    private static void Print(string message) => Console.Error.WriteLine($"isdn: {SafeText.Escape(message)}");
}
