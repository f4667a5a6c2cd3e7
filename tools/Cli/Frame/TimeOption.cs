using System.CommandLine;

namespace IsdnStack.Cli;

/// <summary>An option that takes a duration and may be left out.</summary>
internal static class TimeOption
{
    public static Option<TimeSpan?> Create(string name, string description) =>
        new Option<TimeSpan?>(name) { HelpName = "TIME", Description = description }.ParsedBy(text => Values.Duration(text));
}
