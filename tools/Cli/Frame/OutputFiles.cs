namespace IsdnStack.Cli;

/// <summary>The files that the user names for a command to write.</summary>
internal static class OutputFiles
{
    /// <summary>Null without a path. A file that cannot be opened is the user's mistake, unlike one that fails later.</summary>
    public static T? Open<T>(string? path, Func<string, T> open)
        where T : class
    {
        try
        {
            return path is null ? null : open(path);
        }
        catch (IOException error)
        {
            throw CommandException.BadUsage(error.Message, "");
        }
    }

    /// <summary>For one of several: lab.pcap becomes lab-SUFFIX.pcap.</summary>
    public static string Suffixed(string path, string suffix) => $"{Path.ChangeExtension(path, null)}-{suffix}{Path.GetExtension(path)}";
}
