using System.CommandLine;
using IsdnStack.Certify.Config;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary>The options of every command that opens a line.</summary>
internal sealed class LineArguments
{
    private readonly Side _defaultSide;

    private readonly Option<string> _line = new("--line")
    {
        HelpName = "LINE",
        Description = "loop (the default), dahdi:SPAN, usb[:SERIAL[/PORT]], tdmoe:INTERFACE/MAC[/SUBADDRESS], serial:DEVICE[@BAUD], "
            + "udp:LOCALPORT/HOST:PORT, unix:PATH or unix-listen:PATH.",
    };

    private readonly Option<Side?> _side = new Option<Side?>("--side").OneOf(("user", Side.User), ("network", Side.Network));
    private readonly Option<SwitchType?> _switch = new Option<SwitchType?>("--switch") { Description = "Default: euroisdn." }
        .OneOf([.. SwitchWords.All.Select(choice => (choice.Word, (SwitchType?)choice.Value))]);

    private readonly Option<SpanType?> _span = new Option<SpanType?>("--span") { Description = "Default: from the device or switch." }
        .OneOf(("e1", SpanType.E1), ("t1", SpanType.T1));

    private readonly Option<Dictionary<string, TimeSpan>> _timers = new("--timer")
    {
        HelpName = "NAME=TIME",
        Description = "Set a protocol timer, such as T310=20s. May be repeated.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _pcap = new("--pcap") { HelpName = "FILE", Description = "Write the signalling to a capture file." };

    private readonly Option<bool> _noCrc4 = new("--no-crc4") { Description = "On a USB adapter, neither send nor expect CRC-4." };

    private readonly Option<TimeSpan?> _deviceBuffer = new Option<TimeSpan?>("--device-buffer")
    {
        HelpName = "TIME",
        Description = "The audio queued in a DAHDI or USB driver, 8ms to 500ms (default 80ms).",
    }.ParsedBy(text => Values.Duration(text) is { TotalMilliseconds: >= 8 and <= 500 } time
        ? time
        : throw new FormatException($"'{text}' is not from 8ms to 500ms."));

    /// <summary>Adds the options to a command.</summary>
    public LineArguments(Command command, Side defaultSide = Side.User)
    {
        _defaultSide = defaultSide;
        _side.Description = $"The side that this end plays (default {(defaultSide == Side.User ? "user" : "network")}).";
        _timers.CustomParser = result => result.Attempt(_timers, () => ParseTimers(result.Tokens.Select(token => token.Value)));
        foreach (var option in new Option[] { _line, _side, _switch, _span, _timers, _pcap, _noCrc4, _deviceBuffer })
            command.Options.Add(option);
    }

    public LineSettings Read(CommandContext context) => new(
        context.Get(_line) ?? "loop",
        context.Get(_side) ?? _defaultSide,
        context.Get(_switch) ?? SwitchType.EuroIsdn,
        context.Get(_span),
        context.Get(_timers) ?? [],
        context.Get(_pcap))
    {
        Crc4 = !context.Get(_noCrc4),
        DeviceBuffer = context.Get(_deviceBuffer) ?? new LineOptions().DeviceBuffer,
    };

    private static Dictionary<string, TimeSpan> ParseTimers(IEnumerable<string> settings)
    {
        Dictionary<string, TimeSpan> timers = [];
        foreach (string setting in settings)
        {
            if (setting.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var time])
                throw new FormatException($"'{setting}' is not a timer setting. Write it as T310=20s.");
            timers[name.ToUpperInvariant()] = Values.Duration(time);
        }

        return timers;
    }
}
