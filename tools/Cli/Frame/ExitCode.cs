namespace IsdnStack.Cli;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>The call, test or line failed.</summary>
    public const int Failed = 1;

    /// <summary>Bad usage or unreadable input.</summary>
    public const int BadUsage = 2;
}
