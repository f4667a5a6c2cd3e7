using System.Text.Json;
using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

/// <summary>Runs the built <c>isdn</c> as a user does.</summary>
internal static class Isdn
{
    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string Assembly { get; } = Path.Combine(AppContext.BaseDirectory, "isdn.dll");

    public static CommandResult Run(params string[] arguments) => Pipe("", arguments);

    /// <summary>Runs it with this text on standard input.</summary>
    public static CommandResult Pipe(string input, params string[] arguments) => Command.Run(Dotnet, [Assembly, .. arguments], input);

    /// <summary>Starts a command that runs until it is stopped. Give it --json to wait for its events.</summary>
    /// <remarks>Tests that run as a shell's background job would otherwise pass on an ignored SIGINT.</remarks>
    public static PeerProcess Start(params string[] arguments) => OperatingSystem.IsLinux()
        ? new("env", ["--default-signal=INT", Dotnet, Assembly, .. arguments])
        : new(Dotnet, [Assembly, .. arguments]);

    /// <summary>Sends a signal, such as INT or TERM, and gives the exit code.</summary>
    public static Task<int> StopAsync(this PeerProcess process, string signal = "TERM")
    {
        Command.Run("sh", ["-c", $"kill -s {signal} {process.Id}"]).EnsureSuccess();
        return process.WaitForExitAsync();
    }

    public static JsonElement[] JsonLines(this CommandResult result) => [.. result.Lines.Select(line => JsonElement.Parse(line))];

    /// <summary>Checks for the exit code and for one line on standard error that holds each of the fragments.</summary>
    public static void AssertError(this CommandResult result, int exitCode, params string[] fragments)
    {
        using (Assert.EnterMultipleScope())
        {
            Assert.That(result.ExitCode, Is.EqualTo(exitCode), result.Error);
            Assert.That(result.Error.TrimEnd(), Does.StartWith("isdn: ").And.Not.Contain("\n"));
            foreach (string fragment in fragments)
                Assert.That(result.Error, Does.Contain(fragment));
        }
    }
}
