using System.CommandLine;
using IsdnStack.Certify.Config;
using IsdnStack.Core;
using IsdnStack.Exchange;
using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Q931;
using IsdnStack.Trace;

namespace IsdnStack.Cli;

/// <summary>The options of both <c>ss7</c> commands.</summary>
internal sealed class Ss7Arguments
{
    private readonly Option<int?> _own = PointCode("--pc", "This exchange's point code, as 1234 or 0-154-2.");
    private readonly Option<int?> _peer = PointCode("--peer-pc", "The other exchange's point code.");

    private readonly Option<NetworkIndicator?> _network = new Option<NetworkIndicator?>("--network") { Description = "Default national." }
        .OneOf([.. Choices.Of<NetworkIndicator>().Select(choice => (choice.Word, (NetworkIndicator?)choice.Value))]);

    private readonly Option<IsupProfile> _profile =
        new Option<IsupProfile>("--profile") { Description = "The variety of ISUP (default itu)." }
        .OneOf(Ss7Settings.Profiles);

    private readonly Option<int> _linkCode =
        new Option<int>("--slc") { HelpName = "N", Description = "The signalling link code (default 0)." }
        .ParsedBy(text => Values.Integer(text, 0, 15));

    private readonly Option<int?> _firstCic =
        new Option<int?>("--first-cic") { HelpName = "N", Description = "The circuit code of channel 1 (default 1)." }
        .ParsedBy(text => Values.Integer(text, 0, Ss7Settings.MaxFirstCic));

    private readonly Option<bool> _reset = new("--reset") { Description = "Reset all circuits when the link first comes up." };
    private readonly Option<bool> _normalProving = new("--normal-proving") { Description = "Prove the link for 8.2s instead of 0.5s." };
    private readonly LineArguments _line;

    public Ss7Arguments(Command command)
    {
        foreach (var option in new Option[] { _own, _peer, _network, _profile, _linkCode, _firstCic, _reset, _normalProving })
            command.Options.Add(option);
        _line = new LineArguments(command);
    }

    /// <summary>The trunk's options, and the capture file that its tap feeds.</summary>
    public (IsupTrunkOptions Options, CaptureFile? Capture) Read(CommandContext context)
    {
        var settings = _line.Read(context);
        var (own, peer) = (context.Get(_own), context.Get(_peer));
        if (!Lines.IsLoop(settings.Line) && (own is null || peer is null))
            throw CommandException.BadUsage("A link needs the point codes of both ends.", "Give --pc and --peer-pc.");

        var line = settings.ToLineOptions(context.Loggers);
        int offset = (context.Get(_firstCic) ?? 1) - 1;
        var signalling = new Ss7Options
        {
            PointCode = own ?? (peer == 1 ? 2 : 1),
            PeerPointCode = peer ?? (own == 2 ? 1 : 2),
            Network = context.Get(_network) ?? NetworkIndicator.National,
            Profile = context.Get(_profile) ?? IsupProfile.Itu,
            LinkCode = context.Get(_linkCode),
            Circuits = Ss7Settings.Circuits(ChannelSet.All(line.Span ?? SpanType.E1), offset),
            ResetsOnStart = context.Get(_reset),
            UsesEmergencyProving = !context.Get(_normalProving),
            Timers = settings.Timers.Aggregate(Ss7Timers.Default, (timers, setting) => timers.With(TimerNamed(setting.Key), setting.Value)),
        };

        // A mistake in the options must not cost the user an earlier capture of the same name.
        signalling.Validate();
        var capture = CaptureFile.Open(settings, CaptureLinkType.Mtp2);
        var options = new IsupTrunkOptions(signalling)
        {
            Line = settings.Line,
            LineOptions = line,
            CicOffset = offset,
            FrameTap = capture?.Tap,
            Loggers = context.Loggers,
        };
        return (options, capture);
    }

    private static Option<int?> PointCode(string name, string description) =>
        new Option<int?>(name) { HelpName = "N", Description = description }.ParsedBy(text => Ss7Settings.PointCode(text));

    private static Ss7Timer TimerNamed(string name)
    {
        var timers = Enum.GetValues<Ss7Timer>().ToDictionary(Ss7Settings.NameOf, StringComparer.OrdinalIgnoreCase);
        return timers.TryGetValue(name, out var found)
            ? found
            : throw CommandException.BadUsage($"SS7 has no timer {name}.", $"It has {string.Join(", ", timers.Keys)}.");
    }
}
