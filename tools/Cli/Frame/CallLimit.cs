using System.CommandLine;

namespace IsdnStack.Cli;

/// <summary>The --calls option of the commands that serve until they are stopped.</summary>
internal sealed class CallLimit
{
    public Option<int?> Option { get; } =
        new Option<int?>("--calls") { HelpName = "N", Description = "Stop when this many calls have ended." }
            .ParsedBy(text => Values.Integer(text, 1));

    /// <summary>Gives what to call, from any thread, as each call ends. It cancels <paramref name="done"/> at the limit.</summary>
    public Action Counter(CommandContext context, CancellationTokenSource done)
    {
        var (limit, ended) = (context.Get(Option), 0);
        return () =>
        {
            if (Interlocked.Increment(ref ended) == limit)
                _ = done.CancelAsync();
        };
    }
}
