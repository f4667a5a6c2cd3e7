using System.Diagnostics;

namespace IsdnStack.Tests.Support;

public sealed record CommandResult(int ExitCode, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public CommandResult EnsureSuccess() =>
        ExitCode == 0 ? this : throw new InvalidOperationException($"Exit code {ExitCode}:\n{Output}\n{Error}");
}

/// <summary>Runs a program to its end.</summary>
public static class Command
{
    public static CommandResult Run(string program, IEnumerable<string> arguments, string input = "", int timeoutSeconds = 300)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromSeconds(timeoutSeconds)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} ran for more than {timeoutSeconds} s:\n{output.Result}\n{error.Result}");
        }

        return new CommandResult(process.ExitCode, output.Result, error.Result);
    }
}
