using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IsdnStack.Exchange;

/// <summary>The settings of an <see cref="IsupTrunk"/>.</summary>
/// <param name="Signalling">The point codes, circuits, profile and timers.</param>
public sealed record IsupTrunkOptions(Ss7Options Signalling)
{
    /// <summary>The name in logs and errors; by default the line's.</summary>
    public string? Name { get; init; }

    /// <summary>The line that carries the signalling link and the circuits.</summary>
    public string Line { get; init; } = "loop";

    /// <summary>How the line is opened. Its clock is the trunk's too.</summary>
    public LineOptions LineOptions { get; init; } = new();

    /// <summary>The coding of speech; by default the device's, else A-law on E1 and mu-law on T1.</summary>
    public CompandingLaw? Law { get; init; }

    /// <summary>What a circuit's code exceeds its B channel's number by.</summary>
    public int CicOffset { get; init; }

    /// <summary>The incoming calls that may wait for the application. More are released with cause 42.</summary>
    public int IncomingQueueLimit { get; init; } = 512;

    /// <summary>Sees the signal units in both directions, without repeated fill-in and status units. It must not block.</summary>
    public FrameTap? FrameTap { get; init; }

    /// <summary>Where link changes and maintenance alerts are logged.</summary>
    public ILoggerFactory Loggers { get; init; } = NullLoggerFactory.Instance;
}
