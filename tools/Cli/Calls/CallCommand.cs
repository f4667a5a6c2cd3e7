using System.CommandLine;
using IsdnStack.Core;
using IsdnStack.Exchange;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary><c>isdn call</c>: one call.</summary>
internal sealed class CallCommand
{
    /// <summary>Without --hold, the time left for the far end's reply to the last of what was sent.</summary>
    private static readonly TimeSpan Tail = TimeSpan.FromSeconds(1);

    private readonly Argument<string> _number = new("NUMBER") { Description = "The number to call; a leading + makes it international." };

    private readonly Option<ChannelSet> _channel =
        new Option<ChannelSet>("--channel") { HelpName = "LIST", Description = "The B channel; for n x 64 kbit/s data, such as 1-6." }
            .ParsedBy(text => ChannelSet.Parse(text));

    private readonly Option<TimeSpan?> _hold = TimeOption.Create("--hold", "Stay this long (default: until all is sent, and 1s).");
    private readonly Option<bool> _overlap = new("--overlap") { Description = "Send the number a digit at a time." };
    private readonly Command _command;
    private readonly DialArguments _dial;
    private readonly MediaArguments _media;
    private readonly LineArguments _line;

    private CallCommand()
    {
        _command = new Command("call", "Make one call.") { _number, _channel, _hold, _overlap };
        (_dial, _media, _line) = (new DialArguments(_command), new MediaArguments(_command), new LineArguments(_command));
        _command.Runs(RunAsync);
    }

    public static Command Create() => new CallCommand()._command;

    private static async Task SendDigitsAsync(Call call, string digits, CancellationToken cancellationToken)
    {
        for (int i = 0; i < digits.Length && await call.WaitForDigitRequestAsync(cancellationToken); i++)
            call.SendDigits(digits[i..(i + 1)], isComplete: i == digits.Length - 1);
    }

    private static async Task HoldAsync(Call call, Task sending, TimeSpan? hold, CancellationToken stopping)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(stopping, call.HungUp);
        if (hold is null)
            await sending.WaitAsync(over.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.Delay(hold ?? Tail, over.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static void NoteChangedName(string? asked, string? sent)
    {
        if (!string.IsNullOrEmpty(asked) && sent != asked)
            Output.Note(sent is null
                ? "--name is not sent: this side of this switch type has no way to carry a name."
                : $"--name is sent as \"{sent}\", which is what this switch type can carry.");
    }

    /// <summary>Why the link is down, unless the call had ended for a reason of its own.</summary>
    private static string? LinkFaultOf(Call call) =>
        call.End?.Reason is null or EndReason.Timeout or EndReason.LinkFailure ? call.Trunk.Status.Reason : null;

    private static async Task RequireSuccessAsync(Call call, string? linkFault, bool hasTimedOut, CancellationToken stopping)
    {
        var end = call.End!.Value;
        if (linkFault is not null)
            throw CommandException.Failed("The link failed during the call:", linkFault);
        if (hasTimedOut)
            throw Outcomes.NotAnswered();
        if (end.Reason == EndReason.Timeout)
            throw Outcomes.Silence(end, hadReply: await call.Updates(stopping).AnyAsync(update => update.Message is not null, stopping));
        if (!call.IsAnswered && end.Reason == EndReason.Local)
            stopping.ThrowIfCancellationRequested();
        if (!call.IsAnswered || !Outcomes.IsNormal(end))
            throw CommandException.Failed($"The call {(call.IsAnswered ? "was dropped" : "failed")}, {end}.", end.Cause.Explanation());
    }

    private async Task<int> RunAsync(CommandContext context)
    {
        var called = DialArguments.ParseNumber(context.Get(_number));
        var media = _media.Read(context);
        if (media.IsAskedFor && _dial.IsData(context))
            throw CommandException.BadUsage("A data call carries no audio.", "Leave out --bearer data, or --play, --dtmf and --record.");
        if (context.Get(_channel).Count > 1 && !_dial.IsData(context))
            throw CommandException.BadUsage("A voice call takes one channel.", "Name one, or add --bearer data.");

        context.ShowsFaults = true;
        await using var printer = new EventPrinter(context.Output);
        await using var session = new TrunkSession(context, _line.Read(context));
        var trunk = session.Trunk;
        media.CheckLine(trunk);
        var request = RequestOf(context, called, trunk);
        printer.Follow(trunk);
        _ = trunk.ServeAsync(incoming => incoming.HangUpAsync(CauseValue.UserBusy));
        await trunk.WaitUntilUpAsync(_dial.LinkTimeout(context), context.Stopping);

        var call = trunk.StartCall(request);
        NoteChangedName(request.CallingName?.Text, call.CallingName?.Text);
        long id = await printer.BeginAsync(call.StartNotice());
        var (following, listening) = (printer.FollowAsync(call.Notices(), id), media.ListenAsync(call, id, printer));
        bool hasTimedOut = !await SetUpAsync(context, call, request.IsOverlap ? called.Digits : "");
        var sending = call.IsAnswered ? media.SendAsync(call) : Task.CompletedTask;
        if (call.IsAnswered)
            await HoldAsync(call, sending, context.Get(_hold), context.Stopping);

        // An announcement that comes with the far end's DISCONNECT is worth recording to its end.
        if (call.End is not null && media.RecordPath is not null)
            await listening.WaitAsync(context.Stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        string? linkFault = LinkFaultOf(call);
        await trunk.DisposeAsync();
        await Task.WhenAll(following, listening, sending);
        await RequireSuccessAsync(call, linkFault, hasTimedOut, context.Stopping);
        return ExitCode.Done;
    }

    private CallRequest RequestOf(CommandContext context, CalledPartyNumber called, Trunk trunk)
    {
        var channels = context.Get(_channel);
        channels.RequireAmong(trunk.GetChannels().Select(channel => channel.Number), trunk.Span);
        var request = _dial.Request(context, context.Get(_overlap) ? called with { Digits = "" } : called, trunk);
        return request with
        {
            Channels = channels,
            IsOverlap = context.Get(_overlap),
            Bearer = channels.Count > 1 ? BearerCapability.Multirate(channels.Count) : request.Bearer,
        };
    }

    /// <summary>Returns when the call is answered, cleared or stopped; false if the time ran out first.</summary>
    private async Task<bool> SetUpAsync(CommandContext context, Call call, string overlapDigits)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(context.Stopping);
        patience.CancelAfter(_dial.AnswerTimeout(context));
        try
        {
            await SendDigitsAsync(call, overlapDigits, patience.Token);
            await call.WaitForAnswerAsync(patience.Token);
            return true;
        }
        catch (Exception error) when (error is CallFailedException or OperationCanceledException)
        {
            return error is CallFailedException || context.Stopping.IsCancellationRequested;
        }
    }
}
