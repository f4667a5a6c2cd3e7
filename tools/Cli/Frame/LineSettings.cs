using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Cli;

/// <summary>What the user asked for with the options of <see cref="LineArguments"/>.</summary>
/// <param name="Line">The line's name, not yet checked.</param>
/// <param name="Side">The side that this end plays.</param>
/// <param name="Switch">The switch type.</param>
/// <param name="Span">Null to take it from the device, else from the switch type.</param>
/// <param name="Timers">Values by upper-case timer name; the names are not yet checked.</param>
/// <param name="Pcap">The capture file to write, if any.</param>
internal sealed record LineSettings(
    string Line, Side Side, SwitchType Switch, SpanType? Span, IReadOnlyDictionary<string, TimeSpan> Timers, string? Pcap)
{
    public bool Crc4 { get; init; } = true;

    public TimeSpan DeviceBuffer { get; init; } = new LineOptions().DeviceBuffer;

    public TrunkOptions ToTrunkOptions()
    {
        var options = new TrunkOptions { Line = Line, Side = Side, Switch = Switch, Span = Span, Crc4 = Crc4, DeviceBuffer = DeviceBuffer };
        foreach (var (name, duration) in Timers)
            options.Timers[name] = duration;
        return options;
    }

    public LineOptions ToLineOptions(ILoggerFactory loggers) => new()
    {
        Side = Side,
        Span = Span ?? SwitchProfile.For(Switch).Span,
        Crc4 = Crc4,
        DeviceBuffer = DeviceBuffer,
        Logger = loggers.CreateLogger("Line"),
    };
}
