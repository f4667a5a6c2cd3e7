using System.Collections.Concurrent;
using System.CommandLine;
using IsdnStack.Exchange;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Trace;

namespace IsdnStack.Cli;

/// <summary><c>isdn demo</c>: both sides in one process.</summary>
internal static class DemoCommand
{
    public const string Digits = "123";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public static CallRequest Request => new("5550123") { Calling = new("5550100"), CallingName = "IsdnStack" };

    public static Command Create()
    {
        var command = new Command("demo", "Bring up a link in this process, make a call and draw its ladder.");
        var line = new LineArguments(command);
        return command.Runs(context => RunAsync(context, line.Read(context)));
    }

    private static async Task<int> RunAsync(CommandContext context, LineSettings settings)
    {
        if (!Lines.IsLoop(settings.Line))
            throw CommandException.BadUsage("The demo runs only on loop.", "Use 'isdn call NUMBER' on another line.");

        ConcurrentQueue<TraceFrame> frames = [];
        await using (var printer = new EventPrinter(context.Output))
        {
            await using var session = new TrunkSession(context, settings, options => options.FrameTap = (frame, isSent, _) =>
                frames.Enqueue(new TraceFrame(TraceLayer.Lapd, frame.ToArray())
                {
                    Time = DateTimeOffset.UtcNow,
                    Direction = isSent ? TraceDirection.Sent : TraceDirection.Received,
                    LocalSide = settings.Side,
                }));
            printer.Follow(session.Trunk);
            await session.Trunk.WaitUntilUpAsync(Patience, context.Stopping);
            await CallAsync(session.Trunk, printer, context.Stopping);
        }

        PrintLadder(context.Output, Ladder.ToLines(frames, new LadderOptions { Switch = settings.Switch }));
        return ExitCode.Done;
    }

    private static async Task CallAsync(Trunk trunk, EventPrinter printer, CancellationToken stopping)
    {
        await using var call = trunk.StartCall(Request);
        long id = await printer.BeginAsync(call.StartNotice());
        var following = printer.FollowAsync(call.Notices(), id);
        await call.WaitForAnswerAsync(stopping);

        var hearing = call.Audio.ReadDigitsAsync(stopping).Take(Digits.Length).ToArrayAsync(stopping).AsTask();
        await call.Audio.SendDtmfAsync(Digits, stopping);
        string heard = new(await hearing.WaitAsync(Patience, stopping));
        printer.Print(new("echo", $"sent DTMF {Digits} on the B channel, and heard {heard} echoed", ("digits", heard)) { CallId = id });
        await call.HangUpAsync();
        await following;
    }

    private static void PrintLadder(Output output, IReadOnlyList<string> lines)
    {
        foreach (string line in lines.Prepend(""))
            output.Text(line);
        output.JsonEvent("ladder", json => json.WriteFields(("lines", lines)));
    }
}
