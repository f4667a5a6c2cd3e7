using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace IsdnStack.Benchmarks;

/// <summary>Builds and runs the C programs in tests/peers.</summary>
internal static class PeerProgram
{
    /// <summary>The program's path; null, with the reason on standard error, if it cannot be built.</summary>
    public static string? Build(string name)
    {
        string? folder = FindFolder(AppContext.BaseDirectory) ?? FindFolder(Environment.CurrentDirectory);
        try
        {
            Run("make", "-s", "-C", folder ?? throw new InvalidOperationException("tests/peers is not above this folder."), $"bin/{name}");
            return Path.Combine(folder, "bin", name);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            Report.Note($"No comparison, because {name} cannot be built (./test.sh installs what it needs): {error.Message}");
            return null;
        }
    }

    /// <summary>The command that runs a published isdn program, or else the one built with this.</summary>
    public static string[] Isdn(string? published) => published switch
    {
        null => [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Path.Combine(AppContext.BaseDirectory, "isdn.dll")],
        _ when File.Exists(published) => [Path.GetFullPath(published)],
        _ => throw new ArgumentException($"{published} does not exist. Give --isdn the path of the published program."),
    };

    public static Process Start(string program, params string[] arguments) => Process.Start(new ProcessStartInfo(program, arguments)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    /// <summary>Runs a program to its end and returns its standard output.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed: {error.Result.Trim()}");
    }

    /// <summary>The CPU time of all the programs that were started here and have ended, to 10 ms. Linux only.</summary>
    public static TimeSpan CpuTimeOfEnded()
    {
        // proc(5): cutime and cstime are fields 16 and 17, and the third follows the name in brackets.
        string stat = File.ReadAllText("/proc/self/stat");
        string[] fields = stat[(stat.LastIndexOf(')') + 2)..].Split(' ');
        return TimeSpan.FromMilliseconds(10 * fields[(16 - 3)..(18 - 3)].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)));
    }

    private static string? FindFolder(string? start) => start is null ? null
        : File.Exists(Path.Combine(start, "tests", "peers", "Makefile")) ? Path.Combine(start, "tests", "peers")
        : FindFolder(Path.GetDirectoryName(start));
}
