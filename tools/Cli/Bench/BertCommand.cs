using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary>A bit error test, over a data call or on bare timeslots.</summary>
internal sealed class BertCommand
{
    private readonly Argument<string?> _number = new("NUMBER")
    {
        Description = "Test over a data call to this number. Without one, test bare timeslots.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<ChannelSet> _channels = new Option<ChannelSet>("--channel")
    {
        HelpName = "LIST",
        Description = "The B channels, such as 5, or 1-6 for 6 x 64 kbit/s (default: 1, or any for a call).",
    }.ParsedBy(text => ChannelSet.Parse(text));

    private readonly Option<bool> _answer = new("--answer") { Description = "Wait for a call from another tester, and test over that." };

    private readonly Option<BertPattern?> _pattern = new Option<BertPattern?>("--pattern")
    {
        Description = "The O.150 pattern (default 11).",
    }.OneOf(("11", BertPattern.Prbs11), ("15", BertPattern.Prbs15), ("2^11-1", BertPattern.Prbs11), ("2^15-1", BertPattern.Prbs15));

    private readonly Option<TimeSpan?> _duration =
        TimeOption.Create("--duration", "How long to measure, such as 15m (default 10s; 0 runs until stopped).");

    private readonly Option<int> _inject = new Option<int>("--inject") { HelpName = "COUNT", Description = "Invert this many single bits." }
        .ParsedBy(text => Values.Integer(text, 0, 1_000_000));

    private readonly Option<double> _errorRate = new Option<double>("--error-rate")
    {
        HelpName = "RATIO",
        Description = "Invert this share of the bits, such as 1e-4.",
    }.ParsedBy(text => double.TryParse(text, CultureInfo.InvariantCulture, out double rate) && rate is >= 0 and <= 0.1
        ? rate
        : throw new FormatException($"'{text}' is not a ratio from 0 to 0.1. Write it as 1e-4."));

    private readonly Option<TimeSpan?> _wait = LineFacts.WaitOption("How long to wait for the line, and then for the pattern");
    private readonly Option<Loopback> _loopback = LineFacts.LoopbackOption();

    public static Command Create() => new BertCommand().Build();

    private static void CheckChannels(ILine line, ChannelSet channels)
    {
        line.RequireBChannels("a bit error test");
        channels.RequireAmong(line.BChannels, line.Span);
    }

    private static async Task WaitForLayer1Async(ILine line, TimeSpan wait, CancellationToken stopping)
    {
        for (var clock = Stopwatch.StartNew(); line.Status is { IsUp: false } status; await Task.Delay(50, stopping))
        {
            if (clock.Elapsed >= wait)
                throw CommandException.Failed($"Layer 1 of {line.Name} is down: {status}.", status.Remedy!);
        }
    }

    private static async Task<Call> AnswerAsync(Trunk trunk, CancellationToken stopping)
    {
        await foreach (var call in trunk.IncomingCalls(stopping))
        {
            if (await call.AnswerAsync())
                return call;
        }

        throw new OperationCanceledException(stopping);
    }

    private Command Build()
    {
        var command = new Command("bert", "Measure bit errors with an O.150 pattern, against a loop or another tester.")
        {
            _number, _channels, _answer, _pattern, _duration, _inject, _errorRate, _wait, _loopback,
        };
        var line = new LineArguments(command);
        return command.Runs(context =>
        {
            var settings = line.Read(context);
            return (context.Arguments.GetValue(_number), context.Get(_answer)) switch
            {
                (not null, true) => throw CommandException.BadUsage("A number and --answer exclude each other.", "Give one of them."),
                (null, false) when settings.Pcap is not null =>
                    throw CommandException.BadUsage("A test of bare timeslots has no signalling for --pcap.", "Give a number to call."),
                (null, false) => TestTimeslotsAsync(context, settings),
                var (number, _) when context.Get(_loopback) == Loopback.None => TestCallAsync(context, settings, number),
                _ => throw CommandException.BadUsage("No call can cross a looped span.", "Use --loopback without a number or --answer."),
            };
        });
    }

    private async Task<int> TestTimeslotsAsync(CommandContext context, LineSettings settings)
    {
        using var line = Lines.Open(settings.Line, settings.ToLineOptions(context.Loggers) with { SignallingChannel = 0 });
        CheckChannels(line, context.Get(_channels));
        using var channel = line.OpenChannel([.. context.Get(_channels).Numbers.DefaultIfEmpty(1)]);
        line.SetLoopback(context.Get(_loopback));
        line.Start(ILineListener.None);
        await WaitForLayer1Async(line, LineFacts.WaitOf(context, _wait), context.Stopping);
        return await MeasureAsync(context, line, channel, call: null);
    }

    private async Task<int> TestCallAsync(CommandContext context, LineSettings settings, string? number)
    {
        var channels = context.Get(_channels);
        var bearer = channels.Count > 1 ? BearerCapability.Multirate(channels.Count) : BearerCapability.Unrestricted;
        var request = number is null ? null : new CallRequest(number) { Channels = channels, Bearer = bearer };
        await using var session = new TrunkSession(context, settings);
        var (trunk, line) = (session.Trunk, session.Trunk.Lines[0]);
        CheckChannels(line, channels);
        if (request is null && trunk.FarEnd is not null)
            throw CommandException.BadUsage("Nobody calls in on loop.", "Give a number to call, or another --line.");

        await trunk.WaitUntilUpAsync(LineFacts.WaitOf(context, _wait), context.Stopping);
        Output.Note(request is null ? "Waiting for a call." : $"Calling {number}.");
        try
        {
            var connecting = request is null ? AnswerAsync(trunk, context.Stopping) : trunk.DialAsync(request, context.Stopping);
            await using var call = await connecting;
            return await MeasureAsync(context, line, call.Audio.Stream, call);
        }
        catch (CallFailedException error)
        {
            throw CommandException.Failed(error.Message, "");
        }
    }

    private async Task<int> MeasureAsync(CommandContext context, ILine line, BChannel channel, Call? call)
    {
        // The tester who answers follows the caller, who ends the test by hanging up.
        var duration = context.Get(_duration) ?? TimeSpan.FromSeconds(call?.IsIncoming == true ? 0 : 10);
        var options = new BertOptions
        {
            Pattern = context.Get(_pattern) ?? BertPattern.Prbs11,
            Duration = duration == TimeSpan.Zero ? null : duration,
            SyncTimeout = LineFacts.WaitOf(context, _wait),
            InjectedErrorRate = context.Get(_errorRate),
        };
        var test = new BertTest(options);
        test.InjectErrors(context.Get(_inject));
        var report = new BertReport(line, call?.Channels.Numbers.ToArray() ?? channel.Numbers, options);
        try
        {
            await test.RunAsync(channel, report, context.Stopping);
        }
        catch (OperationCanceledException) when (context.Stopping.IsCancellationRequested)
        {
            // Stopping is a normal way to end a test, and its figures stand.
        }

        return report.Finish(context.Output, test.Result, call?.End);
    }
}
