using IsdnStack.Trace;
using Microsoft.Win32.SafeHandles;

namespace IsdnStack.Cli;

/// <summary>The files that decode and monitor read and write. "-" is standard input or output.</summary>
internal static class TraceFiles
{
    public const string Standard = "-";

    public static Stream OpenInput(string path) => path == Standard ? Console.OpenStandardInput()
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <summary>Refuses, before any work is done, an output that cannot be made.</summary>
    public static void CheckOutput(string? path, string option)
    {
        if (path is not (null or Standard) && !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw CommandException.BadUsage($"{option}: '{path}' cannot be created.", "Name a file in a folder that exists.");
    }

    public static PcapWriter CreateCapture(string path, PcapWriterOptions options)
    {
        if (path != Standard)
            return new PcapWriter(path, options);
        if (!Console.IsOutputRedirected)
            throw CommandException.BadUsage(
                "A capture cannot be written to a terminal.", "Pipe it to 'wireshark -k -i -', or name a file.");

        // The console's own stream would hide that the reader has gone.
        var output = OperatingSystem.IsWindows()
            ? Console.OpenStandardOutput()
            : new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return new PcapWriter(output, options);
    }
}
