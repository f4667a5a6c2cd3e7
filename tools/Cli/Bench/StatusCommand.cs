using System.CommandLine;
using System.Diagnostics;
using IsdnStack.Core;
using IsdnStack.Pbx;

namespace IsdnStack.Cli;

internal static class StatusCommand
{
    public static Command Create()
    {
        var once = new Option<bool>("--once") { Description = "Report once and exit, as it does when the output is not a terminal." };
        var watch = new Option<bool>("--watch") { Description = "Print a report at each change, until stopped." };
        var answer = new Option<bool>("--answer") { Description = "Answer calls and echo their audio, instead of rejecting them." };
        var wait = LineFacts.WaitOption("How long a single report waits for the link");
        var loopback = LineFacts.LoopbackOption();
        var command = new Command("status", "Show a line's alarms, link, counters and channels, and why it is down.")
        {
            once, watch, wait, answer, loopback,
        };
        var line = new LineArguments(command);
        return command.Runs(async context =>
        {
            if (context.Get(once) && context.Get(watch))
                throw CommandException.BadUsage("--once and --watch exclude each other.", "Give one of them.");

            context.ShowsFaults = true;
            await using var session = new TrunkSession(context, line.Read(context));
            var trunk = session.Trunk;
            trunk.Lines[0].SetLoopback(context.Get(loopback));
            _ = trunk.ServeAsync(context.Get(answer) ? EchoAsync : call => call.HangUpAsync(CauseValue.CallRejected));
            if (context.Get(watch))
                await WatchAsync(trunk, context);
            else if (context.Output.IsTerminal && !context.Get(once))
                await LiveScreen.ShowAsync(() => new StatusView(trunk).Lines(), context.Stopping);
            else
                return await ReportAsync(trunk, LineFacts.WaitOf(context, wait), context);
            return ExitCode.Done;
        });
    }

    private static async Task EchoAsync(Call call)
    {
        if (await call.AnswerAsync() && call.HasAudio)
            await call.Audio.EchoAsync();
        await call.WaitForHangUpAsync();
    }

    // An alarm or silence may pass as the far end starts; a loop or two like sides will not.
    private static async Task<int> ReportAsync(Trunk trunk, TimeSpan wait, CommandContext context)
    {
        var clock = Stopwatch.StartNew();
        var view = new StatusView(trunk);
        while (view.Status.Fault is not (TrunkFault.None or TrunkFault.LoopedLine or TrunkFault.SameSide)
            && clock.Elapsed < wait && await LiveScreen.PauseAsync(context.Stopping))
        {
            view = new StatusView(trunk);
        }

        view.Print(context.Output);
        return view.Status.IsUp ? ExitCode.Done : throw CommandException.Failed($"The link on {trunk.Name} is down:", view.Status.Reason!);
    }

    private static async Task WatchAsync(Trunk trunk, CommandContext context)
    {
        StatusView? printed = null;
        do
        {
            var view = new StatusView(trunk);
            if (printed is not null && !view.DiffersFrom(printed))
                continue;
            context.Output.Text($"{DateTime.Now:yyyy-MM-dd HH:mm:ss}", Colour.Dim);
            (printed = view).Print(context.Output);
        }
        while (await LiveScreen.PauseAsync(context.Stopping));
    }
}
