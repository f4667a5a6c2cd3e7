using System.Diagnostics.Metrics;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Lapd;
using IsdnStack.Q931;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IsdnStack.Pbx;

/// <summary>Sees each LAPD frame, without flags or FCS. It runs in the trunk's own turn, so it must not block or use the trunk.</summary>
/// <param name="frame">The octets, valid only during the call.</param>
/// <param name="isSent">Whether this end sent it.</param>
/// <param name="dChannel">0, or 1 for the backup D channel.</param>
public delegate void FrameTap(ReadOnlySpan<byte> frame, bool isSent, int dChannel);

/// <summary>How to open a <see cref="Trunk"/>. Changes after that have no effect.</summary>
public sealed class TrunkOptions
{
    /// <summary>The name in logs and errors; by default the line's.</summary>
    public string? Name { get; set; }

    /// <summary>
    /// The line, as <see cref="Lines.Open"/> names it. <c>loop</c> has a far end built in: see <see cref="Trunk.FarEnd"/>.
    /// </summary>
    public string Line { get; set; } = "loop";

    /// <summary>The side that this end plays.</summary>
    public Side Side { get; set; } = Side.User;

    /// <summary>The dialect of the far end.</summary>
    public SwitchType Switch { get; set; } = SwitchType.EuroIsdn;

    /// <summary>E1 or T1; by default from the device, else from the switch type.</summary>
    public SpanType? Span { get; set; }

    /// <summary>The coding of speech; by default from the device, else A-law on E1 and mu-law on T1.</summary>
    public CompandingLaw? Law { get; set; }

    /// <summary>The B channels of a fractional span, such as <c>1-10,17</c>; by default all that the line has.</summary>
    public string? Channels { get; set; }

    /// <summary>The order in which free channels are tried.</summary>
    public HuntOrder HuntOrder { get; set; }

    /// <summary>Primary rate, or the procedures of basic access.</summary>
    public AccessType Access { get; set; }

    /// <summary>The interface identifier of <see cref="Line"/>.</summary>
    public int InterfaceId { get; set; }

    /// <summary>Further spans that the same D channel serves (non-associated signalling).</summary>
    public IList<TrunkInterface> OtherInterfaces { get; } = [];

    /// <summary>Values for the timers T200 to T203 and those of <see cref="Q931Timer"/>, by name.</summary>
    public IDictionary<string, TimeSpan> Timers { get; } = new Dictionary<string, TimeSpan>(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a USB adapter uses CRC-4 multiframes.</summary>
    public bool Crc4 { get; set; } = true;

    /// <summary>The audio queued in a device's driver; by default that of <see cref="LineOptions.DeviceBuffer"/>.</summary>
    public TimeSpan? DeviceBuffer { get; set; }

    /// <summary>The most incoming calls that wait for the application to take them. Further ones are refused with cause 42.</summary>
    public int IncomingQueueLimit { get; set; } = 512;

    /// <summary>An incoming call that the application has not responded to in this time is cleared with cause 18.</summary>
    public TimeSpan ResponseTimeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>Changes the finer options of call control, the switch profile among them, after the settings above are applied.</summary>
    public Func<CallControlOptions, CallControlOptions>? ConfigureCallControl { get; set; }

    /// <summary>Changes the finer options of LAPD, after the settings above are applied.</summary>
    public Func<LapdOptions, LapdOptions>? ConfigureLink { get; set; }

    /// <summary>Sees each frame, as for a capture file.</summary>
    public FrameTap? FrameTap { get; set; }

    /// <summary>The clock of every timer.</summary>
    public TimeProvider TimeProvider { get; set; } = TimeProvider.System;

    /// <summary>Where the trunk and its lines log.</summary>
    public ILoggerFactory Loggers { get; set; } = NullLoggerFactory.Instance;

    /// <summary>Where each call is recorded as it ends. Several trunks may share one; none disposes it.</summary>
    public CallRecordFile? CallRecords { get; set; }

    /// <summary>Makes the meter <c>IsdnStack</c>; by default the process has one.</summary>
    public IMeterFactory? Meters { get; set; }

    /// <summary>Whether these are the settings of the built-in far end, whose calls are neither recorded nor counted.</summary>
    internal bool IsMirror { get; private set; }

    /// <summary>Checks the settings without opening a line.</summary>
    /// <exception cref="ArgumentException">One is wrong; the message names it and what is allowed.</exception>
    /// <exception cref="LineNameException">A line's name is wrong.</exception>
    public void Validate() => TrunkPlan.Check(this);

    /// <summary>The settings of the built-in far end.</summary>
    internal TrunkOptions Mirror(string name)
    {
        var mirror = (TrunkOptions)MemberwiseClone();
        (mirror.Name, mirror.Side, mirror.FrameTap, mirror.Loggers) = (name, Side.Opposite(), null, NullLoggerFactory.Instance);
        (mirror.IncomingQueueLimit, mirror.ResponseTimeout) = (int.MaxValue, Timeout.InfiniteTimeSpan);
        mirror.IsMirror = true;
        if (ConfigureCallControl is { } configure)
            mirror.ConfigureCallControl = options => configure(options) with { Admission = null, DefersRestartAcknowledge = false };
        return mirror;
    }
}

/// <summary>A further span of a trunk with non-associated signalling.</summary>
public sealed class TrunkInterface
{
    /// <summary>The interface identifier that both ends use for it, 0 to 127.</summary>
    public int Id { get; set; }

    /// <summary>Its line; null if the application reaches its B channels in some other way.</summary>
    public string? Line { get; set; }

    /// <summary>Its B channels, such as <c>1-12</c>; by default all, which on a T1 without a D channel is 24.</summary>
    public string? Channels { get; set; }

    /// <summary>Whether it carries the backup D channel (annex F).</summary>
    public bool HasBackupDChannel { get; set; }
}
