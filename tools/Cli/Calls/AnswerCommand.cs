using System.CommandLine;
using IsdnStack.Core;
using IsdnStack.Exchange;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary><c>isdn answer</c>: answers every call until it is stopped.</summary>
internal sealed class AnswerCommand
{
    private readonly Option<bool> _echo = new("--echo") { Description = "Send back what is received, after --play and --dtmf." };
    private readonly Option<bool> _overlap = new("--overlap") { Description = "Ask for more digits until the number is complete." };
    private readonly CallLimit _calls = new();

    private readonly Command _command;
    private readonly MediaArguments _media;
    private readonly LineArguments _line;
    private Exception? _mediaFailure;

    private AnswerCommand()
    {
        _command = new Command("answer", "Answer every call, until stopped.") { _echo, _overlap, _calls.Option };
        (_media, _line) = (new MediaArguments(_command), new LineArguments(_command));
        _command.Runs(RunAsync);
    }

    public static Command Create() => new AnswerCommand()._command;

    /// <summary>On loop there is nobody else to call us.</summary>
    private static async Task CallFromAsync(Trunk farEnd, CancellationToken stopping)
    {
        await using var call = await farEnd.DialAsync(DemoCommand.Request, stopping);
        await call.Audio.SendDtmfAsync(DemoCommand.Digits, stopping);
        await Task.Delay(TimeSpan.FromSeconds(1), stopping);
    }

    private static async Task SendAsync(Call call, Media media)
    {
        await media.SendAsync(call);
        if (media.Echoes && !call.Channels.IsEmpty)
            await call.Audio.EchoAsync();
    }

    private async Task<int> RunAsync(CommandContext context)
    {
        var media = _media.Read(context, context.Get(_echo));
        bool isOverlap = context.Get(_overlap);
        using var done = CancellationTokenSource.CreateLinkedTokenSource(context.Stopping);
        var countEnded = _calls.Counter(context, done);
        context.ShowsFaults = true;
        await using var printer = new EventPrinter(context.Output);
        await using var session = new TrunkSession(context, _line.Read(context));
        media.CheckLine(session.Trunk);
        printer.Follow(session.Trunk);
        if (session.Trunk.FarEnd is { } farEnd)
            _ = CallFromAsync(farEnd, done.Token);

        await session.Trunk.ServeAsync(
            async call =>
            {
                await ServeAsync(call, media, printer, isOverlap);
                countEnded();
            },
            done.Token);
        return _mediaFailure is null ? ExitCode.Done : throw _mediaFailure;
    }

    private async Task ServeAsync(Call call, Media media, EventPrinter printer, bool isOverlap)
    {
        long id = await printer.BeginAsync(call.StartNotice());
        var following = printer.FollowAsync(call.Notices(), id);
        if (isOverlap && call.Kind == CallKind.Circuit)
            await call.CollectDigitsAsync();
        else
            call.Proceed();

        // 6.1.2.1: the network does not alert a packet access connection.
        if (call.Kind != CallKind.PacketAccess || call.Trunk.Side == Side.User)
            call.Alert();
        var listening = Guard(media.ListenAsync(call, id, printer));
        var sending = await call.AnswerAsync() ? Guard(SendAsync(call, media)) : Task.CompletedTask;
        await call.WaitForHangUpAsync();
        await Task.WhenAll(call.HangUpAsync(), following, listening, sending);
    }

    /// <summary>
    /// A full disk or a busy channel costs the audio of one call. It is reported at once, and in the exit code at the end.
    /// </summary>
    private async Task Guard(Task audio)
    {
        try
        {
            await audio;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _mediaFailure = error;
            Output.Note($"{error.Message} The call goes on.");
        }
    }
}
