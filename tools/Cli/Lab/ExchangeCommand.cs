using System.CommandLine;
using IsdnStack.Core;
using IsdnStack.Exchange;
using IsdnStack.Pbx;

namespace IsdnStack.Cli;

/// <summary><c>isdn exchange</c>: plays the network until it is stopped.</summary>
internal sealed class ExchangeCommand
{
    private static readonly TimeSpan TourTalk = TimeSpan.FromSeconds(1);

    private readonly Argument<string?> _config = new("CONFIG")
    {
        Description = "A TOML file with trunks, numbers and routes.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> _moreLines = new("--add-line")
    {
        HelpName = "LINE",
        Description = "A further line, with the same settings as --line. May be repeated.",
    };

    private readonly Option<string> _records =
        new("--call-records") { HelpName = "FILE", Description = "Add call records to a .csv or .jsonl file." };
    private readonly Option<bool> _check = new("--check") { Description = "Check CONFIG and say what it sets up, without opening a line." };
    private readonly Option<bool> _sample = SampleOption.Create("CONFIG");
    private readonly Option<bool> _plain = new("--plain") { Description = "Print a line for each event, in place of the live view." };
    private readonly CallLimit _calls = new();

    private readonly Command _command;
    private readonly LineArguments _line;

    private ExchangeCommand()
    {
        _command = new Command("exchange", "Play the network: test numbers, routes between trunks, and interworking with ISUP.")
        {
            _config, _check, _sample, _moreLines, _records, _plain, _calls.Option,
        };
        _line = new LineArguments(_command, Side.Network);
        _command.Runs(RunAsync);
    }

    public static Command Create() => new ExchangeCommand()._command;

    private async Task<int> RunAsync(CommandContext context)
    {
        if (context.Get(_sample))
            return SampleOption.Print(context.Output, ExchangeFile.Sample);

        var settings = _line.Read(context);
        var plan = ReadPlan(context, settings);
        if (context.Get(_check))
        {
            ExchangeSummary.Print(plan, context.Output);
            return ExitCode.Done;
        }

        using var done = CancellationTokenSource.CreateLinkedTokenSource(context.Stopping);
        context.ShowsFaults = true;
        bool isLive = context.Output.IsTerminal && !context.Get(_plain);
        await using var display = new ExchangeDisplay(context.Output, isLive);
        await using var session = new ExchangeSession(plan, settings);
        var countEnded = _calls.Counter(context, done);
        var exchange = await session.OpenAsync(isLive ? null : context.Loggers, notice =>
        {
            display.Add(notice);
            if (notice.Name == "ended")
                countEnded();
        });

        var tour = Tour.RunAsync(exchange, TourTalk, done.Token);
        await display.ShowAsync(exchange, session, done.Token);
        await tour.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitCode.Done;
    }

    private ExchangePlan ReadPlan(CommandContext context, LineSettings settings)
    {
        string[] more = context.Get(_moreLines) ?? [];
        bool namesLine = context.Arguments.GetResult("--line") is not null;
        var defaults = new TrunkDefaults(namesLine ? [settings.Line, .. more] : more, () => settings.ToTrunkOptions());

        // A mistake on the command line must not be blamed on a line of the file.
        defaults.NewOptions().Validate();
        var plan = ExchangeFile.Load(context.Arguments.GetValue(_config), defaults);
        return plan with { Records = context.Get(_records) ?? plan.Records };
    }
}
