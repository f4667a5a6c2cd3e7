using System.CommandLine;
using IsdnStack.Core;

namespace IsdnStack.Cli;

/// <summary><c>isdn load</c>: traffic.</summary>
internal sealed class LoadCommand
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    private readonly Option<int?> _calls =
        new Option<int?>("--calls") { HelpName = "N", Description = "How many calls to make." }.ParsedBy(text => Values.Integer(text, 1));

    private readonly Option<TimeSpan?> _duration = TimeOption.Create("--duration", "Start no call after this time.");

    private readonly Option<int?> _concurrent =
        new Option<int?>("--concurrent") { HelpName = "K", Description = "The most calls at once (default: every channel)." }
            .ParsedBy(text => Values.Integer(text, 1));

    private readonly Option<double?> _rate =
        new Option<double?>("--rate") { HelpName = "R", Description = "Calls started a second (default: as fast as they end)." }
            .ParsedBy(text => Values.Positive(text));

    private readonly Option<TimeSpan?> _hold = TimeOption.Create("--hold", "How long each call stays after the answer (default 0).");
    private readonly Option<TimeSpan?> _ramp = TimeOption.Create("--ramp", "Rise evenly to --rate, or to --concurrent, over this time.");

    private readonly Argument<string?> _number =
        new("NUMBER") { Description = "The number to call (default 5550123).", Arity = ArgumentArity.ZeroOrOne };
    private readonly Command _command;
    private readonly DialArguments _dial;
    private readonly LineArguments _line;

    private LoadCommand()
    {
        _command = new Command("load", "Make many calls, and report rate, latency and causes.")
        {
            _number, _calls, _duration, _concurrent, _rate, _hold, _ramp,
        };
        (_dial, _line) = (new DialArguments(_command), new LineArguments(_command));
        _command.Runs(RunAsync);
    }

    public static Command Create() => new LoadCommand()._command;

    private async Task<int> RunAsync(CommandContext context)
    {
        if (context.Get(_calls) is null && context.Get(_duration) is null)
            throw CommandException.BadUsage("The load has no end.", "Give --calls N, --duration TIME, or both.");

        var called = context.Arguments.GetValue(_number) is { } number ? DialArguments.ParseNumber(number) : DemoCommand.Request.Called;
        await using var session = new TrunkSession(context, _line.Read(context));
        var trunk = session.Trunk;
        var plan = PlanOf(context, channels: trunk.GetChannels().Count);
        var run = new LoadRun(trunk, _dial.Request(context, called, trunk), plan);
        _ = trunk.ServeAsync(incoming => incoming.HangUpAsync(CauseValue.UserBusy));
        var interval = Console.IsErrorRedirected ? Timeout.InfiniteTimeSpan : ProgressInterval;
        await using (new Timer(_ => Output.Note(run.Tally.Progress()), null, interval, interval))
            await run.RunAsync(context.Stopping);

        run.Tally.Print(context.Output, run.Elapsed);
        return run.LinkFailure is { } failure ? throw failure : run.Tally.Failed == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private LoadPlan PlanOf(CommandContext context, int channels)
    {
        int concurrent = context.Get(_concurrent) ?? channels;
        if (concurrent > channels)
            throw CommandException.BadUsage(
                $"--concurrent is {concurrent}, but the line has {channels} B channels.",
                $"Use at most {channels}.");

        return new LoadPlan
        {
            Calls = context.Get(_calls),
            Duration = context.Get(_duration),
            Concurrent = concurrent,
            Rate = context.Get(_rate),
            Hold = context.Get(_hold) ?? TimeSpan.Zero,
            Ramp = context.Get(_ramp) ?? TimeSpan.Zero,
            LinkTimeout = _dial.LinkTimeout(context),
            AnswerTimeout = _dial.AnswerTimeout(context),
        };
    }
}
