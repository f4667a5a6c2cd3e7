using System.CommandLine;
using IsdnStack.Core;
using IsdnStack.Exchange;
using IsdnStack.Isup;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Cli;

/// <summary><c>isdn ss7 call</c>: one ISUP call.</summary>
internal sealed class Ss7CallCommand
{
    private const int MostDigits = 32;

    private readonly Argument<string> _number = new("NUMBER") { Description = "The number to call; a leading + makes it international." };
    private readonly Option<IsupAddress?> _from =
        new Option<IsupAddress?>("--from") { HelpName = "NUMBER", Description = "The calling number." }
        .ParsedBy(text => ParseNumber(text));

    private readonly Option<bool> _restricted = new("--restricted") { Description = "Ask that the calling number not be shown." };

    private readonly Option<TransmissionMedium> _bearer =
        new Option<TransmissionMedium>("--bearer") { Description = "The bearer (default speech)." }
        .OneOf(("speech", TransmissionMedium.Speech), ("audio", TransmissionMedium.Audio3100), ("data", TransmissionMedium.Unrestricted64));

    private readonly Option<int?> _cic = new Option<int?>("--cic") { HelpName = "N", Description = "The circuit to use." }
        .ParsedBy(text => Values.Integer(text, 0, IsupMessage.MaxCic));

    private readonly Option<bool> _continuity = new("--continuity") { Description = "Check the circuit with a tone first." };
    private readonly Option<TimeSpan?> _hold = TimeOption.Create("--hold", "How long to stay after the answer (default 1s).");
    private readonly Option<TimeSpan?> _wait = TimeOption.Create("--wait", "How long to wait for the link (default 30s).");
    private readonly Option<TimeSpan?> _timeout = TimeOption.Create("--timeout", "How long to wait for an answer (default 60s).");
    private readonly Command _command;
    private readonly Ss7Arguments _link;

    private Ss7CallCommand()
    {
        _command = new Command("call", "Make one ISUP call.")
        {
            _number, _from, _restricted, _bearer, _cic, _continuity, _hold, _wait, _timeout,
        };
        _link = new Ss7Arguments(_command);
        _command.Runs(RunAsync);
    }

    public static Command Create() => new Ss7CallCommand()._command;

    private static IsupAddress ParseNumber(string text)
    {
        string digits = text.StartsWith('+') ? text[1..] : text;
        return digits.Length is > 0 and <= MostDigits && digits.All(digit => char.IsAsciiHexDigit(digit) && digit is not ('F' or 'f'))
            ? new IsupAddress(digits.ToUpperInvariant())
            {
                Nature = text[0] == '+' ? NatureOfAddress.International : NatureOfAddress.National
            }
            : throw new FormatException(
                $"'{text}' is not an ISUP number. Write 1 to {MostDigits} of 0-9 and A-E, with + before an international one.");
    }

    private static void RequireSuccess(IsupCall call, CancellationToken stopping)
    {
        var cause = call.Cause!.Value.Value;
        if (!call.IsAnswered)
            stopping.ThrowIfCancellationRequested();
        if (!call.IsAnswered || cause is not (CauseValue.NormalClearing or CauseValue.NormalUnspecified))
            throw CommandException.Failed(
                $"The call {(call.IsAnswered ? "was dropped" : "failed")}: {cause.Name()} ({(int)cause}).", cause.Explanation());
    }

    private async Task<int> RunAsync(CommandContext context)
    {
        var initialAddress = InitialAddressOf(context);
        await using var session = new Ss7Session(context, _link);
        var trunk = session.Trunk;
        if (context.Get(_continuity))
            trunk.Line.RequireBChannels("--continuity");
        _ = trunk.ServeAsync(incoming => incoming.HangUpAsync(CauseValue.UserBusy));
        await trunk.WaitUntilUpAsync(context.Get(_wait) ?? TimeSpan.FromSeconds(30), context.Stopping);
        var call = Start(trunk, initialAddress, context.Get(_cic));
        var following = session.FollowAsync(call);
        using var over = CancellationTokenSource.CreateLinkedTokenSource(context.Stopping, call.HungUp);
        var answer = call.WaitForAnswerAsync(over.Token);
        await answer.WaitAsync(context.Get(_timeout) ?? TimeSpan.FromSeconds(60)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        bool hasTimedOut = !answer.IsCompleted;
        var hold = hasTimedOut ? TimeSpan.Zero : context.Get(_hold) ?? TimeSpan.FromSeconds(1);
        await Task.Delay(hold, over.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        string? linkFault = call.Cause is null ? trunk.Status.Reason : null;
        await trunk.DisposeAsync();
        await following;
        if (linkFault is not null)
            throw CommandException.Failed(
                $"The link failed during the call: {linkFault}.", "The far end may still hold the circuit: use --reset.");
        if (hasTimedOut)
            throw Outcomes.NotAnswered();
        RequireSuccess(call, context.Stopping);
        return ExitCode.Done;
    }

    private static IsupCall Start(IsupTrunk trunk, IsupMessage initialAddress, int? cic)
    {
        try
        {
            return trunk.StartCall(initialAddress, cic);
        }
        catch (IsupCallFailedException error)
        {
            throw CommandException.Failed(error.Message, "");
        }
    }

    private IsupMessage InitialAddressOf(CommandContext context)
    {
        var called = ParseNumber(context.Get(_number));
        var calling = context.Get(_from);
        if (context.Get(_restricted))
            calling = (calling ?? IsupAddress.NotAvailable) with { Presentation = AddressPresentation.Restricted };

        var check = context.Get(_continuity) ? ContinuityCheck.RequiredOnThisCircuit : ContinuityCheck.NotRequired;
        return IsupMessages.InitialAddress("")
            .Set(P.CalledPartyNumber, called with { Digits = called.Digits + "F" })
            .Set(P.CallingPartyNumber, calling)
            .Set(P.TransmissionMedium, context.Get(_bearer))
            .Set(P.NatureOfConnection, new NatureOfConnection { Continuity = check });
    }
}
