using System.Diagnostics;

namespace IsdnStack.Rig.Guest;

internal static class Shell
{
    /// <summary>Starts a command in the background. Disposing the result ends it.</summary>
    public static Background Start(string command) =>
        new(Process.Start(new ProcessStartInfo("sh", ["-c", $"exec {command}"])
        { RedirectStandardInput = true, RedirectStandardOutput = true })!);

    /// <summary>Runs commands in the guest and returns what they print.</summary>
    public static string Run(string script)
    {
        using var process = Process.Start(new ProcessStartInfo("sh", ["-ec", $"exec 2>&1; {script}"]) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"\"{script}\" failed: {output}");
    }

    public sealed class Background(Process process) : IDisposable
    {
        public void Send(string line) => process.StandardInput.WriteLine(line);

        /// <summary>Skips to the next line of output that contains the text.</summary>
        public async Task<string> ExpectAsync(string text)
        {
            while (await process.StandardOutput.ReadLineAsync().WaitAsync(Recorder.Patience) is { } line)
            {
                if (line.Contains(text, StringComparison.Ordinal))
                    return line;
            }

            throw new InvalidDataException($"The program ended without printing \"{text}\".");
        }

        public void Dispose()
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }
    }
}
