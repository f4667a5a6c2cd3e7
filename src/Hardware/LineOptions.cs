using IsdnStack.Core;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IsdnStack.Hardware;

/// <summary>How to open a line. A line ignores what does not apply to it.</summary>
public sealed record LineOptions
{
    /// <summary>E1 or T1, for a line that can be either; E1 if null. A device that is one or the other keeps its own type.</summary>
    public SpanType? Span { get; init; }

    /// <summary>Our side. A USB adapter takes its clock from the line as the user, and supplies it as the network.</summary>
    public Side Side { get; init; } = Side.User;

    /// <summary>Listens without ever sending a frame or audio, as on a monitoring tap.</summary>
    public bool ReceiveOnly { get; init; }

    /// <summary>The timeslot that carries frames. If null: the configured one on DAHDI, else 16 on E1 and 24 on T1.</summary>
    /// <remarks>0 is for a span of B channels only, whose signalling runs on another span.</remarks>
    public int? SignallingChannel { get; init; }

    /// <summary>Whether a USB adapter sends and expects CRC-4 multiframes.</summary>
    public bool Crc4 { get; init; } = true;

    /// <summary>The audio queued in a USB adapter's or DAHDI's driver, 8 to 500 ms. More survives a busier host and adds delay.</summary>
    public TimeSpan DeviceBuffer { get; init; } = TimeSpan.FromMilliseconds(80);

    /// <summary>How long an alarm must stand before it is reported.</summary>
    public TimeSpan AlarmDelay { get; init; } = TimeSpan.FromMilliseconds(100);

    /// <summary>How long all alarms must be gone before layer 1 is reported up again.</summary>
    public TimeSpan RecoveryDelay { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <summary>The clock for those delays, and for the B channels of a <see cref="VirtualSpan"/>.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <summary>Where the line reports its alarms, and a listener that throws.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;

    internal void Validate()
    {
        Require(DeviceBuffer, 8, 500, nameof(DeviceBuffer));
        Require(AlarmDelay, 0, 60_000, nameof(AlarmDelay));
        Require(RecoveryDelay, 0, 60_000, nameof(RecoveryDelay));
    }

    private static void Require(TimeSpan value, int least, int most, string name)
    {
        if (value.TotalMilliseconds < least || value.TotalMilliseconds > most)
            throw new ArgumentOutOfRangeException(name, $"{name} must be from {least} to {most} ms.");
    }
}
