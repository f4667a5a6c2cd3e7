using System.Diagnostics;

namespace IsdnStack.Rig.Guest;

internal static class Shell
{
    /// <summary>Runs commands in the guest and returns what they print.</summary>
    public static string Run(string script)
    {
        using var process = Process.Start(new ProcessStartInfo("sh", ["-ec", $"exec 2>&1; {script}"]) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"\"{script}\" failed: {output}");
    }
}
