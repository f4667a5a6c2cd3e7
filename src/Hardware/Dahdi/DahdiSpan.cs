using IsdnStack.Core;

namespace IsdnStack.Hardware;

/// <summary>A span and its channels as the driver describes them, and the opening of those channels.</summary>
internal sealed class DahdiSpan
{
    public const int MostSpans = 128;

    /// <summary>ELAST: reads and writes fail with it until the channel's events have been taken.</summary>
    public const int EventWaiting = -500;

    private const string ControlPath = "/dev/dahdi/ctl", ChannelPath = "/dev/dahdi/channel";
    private const int ALaw = 2;

    private static readonly (int Bit, string Name)[] Codings =
        [(0x10, "D4"), (0x20, "ESF"), (0x40, "AMI"), (0x80, "B8ZS"), (0x100, "CCS"), (0x200, "HDB3"), (0x400, "CRC-4")];

    private readonly List<DahdiChannelInfo> _channels = [];

    private DahdiSpan(Descriptor control, DahdiSpanInfo info)
    {
        Info = info;
        for (int number = 1; number <= MostSpans * 32 && _channels.Count < info.Timeslots; number++)
        {
            var channel = new DahdiChannelInfo { Number = number };
            if (control.Ioctl(DahdiRequest.GetParameters, ref channel) == 0 && channel.Span == info.Number)
                _channels.Add(channel);
        }
    }

    public DahdiSpanInfo Info { get; }

    /// <summary>Null for an analogue or basic rate span. Dynamic spans do not name their type, so the size decides.</summary>
    public SpanType? Type => Info.Timeslots switch { 31 => SpanType.E1, 24 => SpanType.T1, _ => null };

    public string Description =>
        string.Join(", ", Codings.Where(coding => (Info.LineConfiguration & coding.Bit) != 0).Select(coding => coding.Name)
            .Prepend(Info.Description));

    public int? ConfiguredSignallingChannel => _channels.FindIndex(channel => channel.CarriesFrames) is >= 0 and var index
        ? _channels[index].Timeslot
        : null;

    public IReadOnlyList<int> ClearChannels => [.. Clear.Select(channel => channel.Timeslot)];

    public CompandingLaw? Law => Clear.Select(channel => (CompandingLaw?)(channel.Law == ALaw ? CompandingLaw.ALaw : CompandingLaw.MuLaw))
        .FirstOrDefault();

    /// <summary>Why the span cannot be opened as it is configured; null if it can.</summary>
    public string? Problem =>
        Type is null ? $"DAHDI span {Info.Number} has {Info.Timeslots} channels, so it is neither E1 nor T1. Choose a primary rate span."
        : ConfiguredSignallingChannel is null ? $"DAHDI span {Info.Number} has no D channel. {Remedy}"
        : null;

    private IEnumerable<DahdiChannelInfo> Clear => _channels.Where(channel => channel.Signalling == DahdiSignalling.Clear);

    private string Remedy
    {
        get
        {
            var layout = new SpanLayout(Type, null);
            int offset = _channels.Count == 0 ? 0 : _channels[0].Number - 1;
            string bChannels = Ranges.Format([.. layout.BChannels.Select(timeslot => timeslot + offset)])
                .Replace(" ", "", StringComparison.Ordinal);
            return $"Put bchan={bChannels} and dchan={layout.SignallingChannel + offset} in /etc/dahdi/system.conf, and run dahdi_cfg.";
        }
    }

    public static Descriptor OpenControl() => Descriptor.Open(ControlPath) switch
    {
        { OpenError: 0 } control => control,
        var failed => throw DriverFault(ControlPath, failed.OpenError),
    };

    public static DahdiSpan? Find(Descriptor control, int number) => TryReadInfo(control, number, out var info) ? new(control, info) : null;

    public static bool TryReadInfo(Descriptor control, int number, out DahdiSpanInfo info)
    {
        info = new DahdiSpanInfo { Number = number };
        return control.Ioctl(DahdiRequest.GetSpanInfo, ref info) == 0;
    }

    /// <summary>Takes a channel's next event; <see cref="DahdiEvent.Removed"/> once the device has gone.</summary>
    public static DahdiEvent NextEvent(Descriptor channel)
    {
        var next = DahdiEvent.None;
        return channel.Ioctl(DahdiRequest.GetEvent, ref next) < 0 ? DahdiEvent.Removed : next;
    }

    /// <summary>Opens a timeslot for frames or for bare octets. Any clear channel can carry frames.</summary>
    public Descriptor Open(int timeslot, bool forFrames, DahdiBuffers buffers)
    {
        var info = _channels.Find(channel => channel.Timeslot == timeslot);
        if (info.Signalling != DahdiSignalling.Clear && !(forFrames && info.CarriesFrames))
            throw new LineException($"Timeslot {timeslot} of DAHDI span {Info.Number} is not configured for ISDN. {Remedy}");

        var channel = Descriptor.Open(ChannelPath);
        if (channel.OpenError < 0)
            throw DriverFault(ChannelPath, channel.OpenError);

        // Leaving audio mode also turns off gains and echo cancellers, so the octets pass unchanged.
        int result = channel.Ioctl(DahdiRequest.Specify, info.Number);
        if (result == 0 && !info.CarriesFrames)
            result = forFrames ? channel.Ioctl(DahdiRequest.SetHdlcFcsMode, 1) : channel.Ioctl(DahdiRequest.SetAudioMode, 0);
        if (result == 0 && (result = channel.Ioctl(DahdiRequest.SetBuffers, ref buffers)) == 0)
            return channel;

        channel.Dispose();
        throw new LineException($"Timeslot {timeslot} of DAHDI span {Info.Number} (channel {info.Number}) " + (result == Errno.Busy
            ? "is in use. Stop the program that has it, such as Asterisk or another isdn command."
            : $"cannot be opened: {Libc.Describe(result)}. Run dahdi_cfg -v and read the kernel's log."));
    }

    private static LineException DriverFault(string path, int error) => new(error switch
    {
        Errno.NoEntry or Errno.NoAddress or Errno.NoDevice =>
            $"The DAHDI driver is not loaded ({path} is missing). Install DAHDI, load the card's module with modprobe, and run dahdi_cfg.",
        Errno.AccessDenied or Errno.NotPermitted => $"No permission to open {path}. Join the group that owns it, or run as root.",
        _ => $"Cannot open {path}: {Libc.Describe(error)}. Read the kernel's log.",
    });
}
