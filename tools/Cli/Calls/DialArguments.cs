using System.CommandLine;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary>The options that <c>call</c> and <c>load</c> share.</summary>
internal sealed class DialArguments
{
    private readonly Option<CallingPartyNumber?> _from =
        new Option<CallingPartyNumber?>("--from") { HelpName = "NUMBER", Description = "The calling number." }.ParsedBy(ParseCalling);

    private readonly Option<bool> _restricted = new("--restricted") { Description = "Ask that the calling number and name not be shown." };
    private readonly Option<string> _name = new("--name") { HelpName = "TEXT", Description = "The calling name." };

    private readonly Option<TransferCapability> _bearer = new Option<TransferCapability>("--bearer") { Description = "Default: speech." }
        .OneOf(
            ("speech", TransferCapability.Speech), ("audio", TransferCapability.Audio), ("data", TransferCapability.UnrestrictedDigital));

    private readonly Option<TimeSpan?> _wait = TimeOption.Create("--wait", "How long to wait for the link (default 10s).");

    private readonly Option<TimeSpan?> _timeout = TimeOption.Create("--timeout", "How long to wait for an answer (default 60s).");

    public DialArguments(Command command)
    {
        foreach (var option in new Option[] { _from, _restricted, _name, _bearer, _wait, _timeout })
            command.Options.Add(option);
    }

    public static CalledPartyNumber ParseNumber(string text)
    {
        try
        {
            return new CallRequest(text).Called;
        }
        catch (ArgumentException error)
        {
            throw new FormatException(error.Message, error);
        }
    }

    public TimeSpan LinkTimeout(CommandContext context) => context.Get(_wait) ?? TimeSpan.FromSeconds(10);

    public TimeSpan AnswerTimeout(CommandContext context) => context.Get(_timeout) ?? TimeSpan.FromSeconds(60);

    public bool IsData(CommandContext context) => context.Get(_bearer) == TransferCapability.UnrestrictedDigital;

    public CallRequest Request(CommandContext context, CalledPartyNumber called, Trunk trunk)
    {
        var calling = context.Get(_from);
        var presentation = context.Get(_restricted) ? Presentation.Restricted : Presentation.Allowed;
        if (presentation == Presentation.Restricted)
            calling = (calling ?? new CallingPartyNumber("")) with { Presentation = presentation };

        return new CallRequest(called)
        {
            Calling = calling,
            CallingName = context.Get(_name) is { } name ? new(name, presentation) : null,
            Bearer = IsData(context) ? BearerCapability.Unrestricted : new BearerCapability(context.Get(_bearer), trunk.VoiceCoding),
        };
    }

    private static CallingPartyNumber? ParseCalling(string text)
    {
        var number = ParseNumber(text);
        return new CallingPartyNumber(number.Digits, number.Type, number.Plan, Presentation.Allowed);
    }
}
