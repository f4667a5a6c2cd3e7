using System.CommandLine;
using IsdnStack.Exchange;
using IsdnStack.Isup;

namespace IsdnStack.Cli;

/// <summary><c>isdn ss7 answer</c>: answers every ISUP call until it is stopped.</summary>
internal sealed class Ss7AnswerCommand
{
    private readonly Option<bool> _echo = new("--echo") { Description = "Send back what is received on the circuit." };
    private readonly Option<bool> _overlap = new("--overlap") { Description = "Wait for end of pulsing, or a pause in the digits." };
    private readonly CallLimit _calls = new();

    private readonly Command _command;
    private readonly Ss7Arguments _link;

    private Ss7AnswerCommand()
    {
        _command = new Command("answer", "Answer every ISUP call with ACM and ANM, until stopped.") { _echo, _overlap, _calls.Option };
        _link = new Ss7Arguments(_command);
        _command.Runs(RunAsync);
    }

    public static Command Create() => new Ss7AnswerCommand()._command;

    /// <summary>On loop there is nobody else to call us.</summary>
    private static async Task CallFromAsync(IsupTrunk farEnd, CancellationToken stopping)
    {
        await farEnd.WaitUntilUpAsync(Timeout.InfiniteTimeSpan, stopping);
        await using var call = await farEnd.DialAsync(IsupMessages.InitialAddress("5551234F", "5550100"), stopping);
        await Task.Delay(TimeSpan.FromSeconds(1), stopping);
    }

    private async Task<int> RunAsync(CommandContext context)
    {
        var (echoes, isOverlap) = (context.Get(_echo), context.Get(_overlap));
        using var done = CancellationTokenSource.CreateLinkedTokenSource(context.Stopping);
        var countEnded = _calls.Counter(context, done);
        await using var session = new Ss7Session(context, _link);
        if (echoes)
            session.Trunk.Line.RequireBChannels("--echo");
        if (session.Trunk.FarEnd is { } farEnd)
            _ = CallFromAsync(farEnd, done.Token);

        await session.Trunk.ServeAsync(
            async call =>
            {
                if (isOverlap)
                    await call.CollectDigitsAsync();
                var following = session.FollowAsync(call);
                if (call.Alert() && call.Answer() && echoes)
                    await call.Audio.EchoAsync();
                await following;
                countEnded();
            },
            done.Token);
        return ExitCode.Done;
    }
}
