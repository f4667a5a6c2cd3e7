using System.CommandLine;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Trace;

namespace IsdnStack.Cli;

/// <summary>isdn monitor: decodes live and sends nothing.</summary>
internal sealed class MonitorCommand
{
    private const long Megabyte = 1_000_000;

    private readonly Option<string> _secondLine = new("--second-line")
    {
        HelpName = "LINE",
        Description = "The tap on the other direction.",
    };

    private readonly Option<string> _follow = new("--follow")
    {
        HelpName = "FILE",
        Description = "Instead of taps, follow the --pcap file of a running trunk, or a growing log; - for standard input.",
    };

    private readonly Option<TraceLayer?> _layer = new Option<TraceLayer?>("--layer") { Description = "What the taps carry (default lapd)." }
        .OneOf(("lapd", TraceLayer.Lapd), ("mtp2", TraceLayer.Mtp2));

    private readonly Option<int?> _timeslot = new Option<int?>("--timeslot")
    {
        HelpName = "N",
        Description = "The timeslot that carries the frames.",
    }.ParsedBy(text => Values.Integer(text, 1, 31));

    private readonly Option<double?> _rotate = new Option<double?>("--rotate")
    {
        HelpName = "MB",
        Description = "Start a new capture file at this size.",
    }.ParsedBy(text => Values.Positive(text));

    private readonly Option<int?> _keep = new Option<int?>("--keep")
    {
        HelpName = "N",
        Description = "Keep only the newest N rotated files.",
    }.ParsedBy(text => Values.Integer(text, 1));

    private readonly TraceLineArguments _line;
    private readonly ViewArguments _views;

    private MonitorCommand(Command command)
    {
        _line = new TraceLineArguments(command,
            ("--line", "A tapped receive line, named as for the other commands (default loop, with built-in calls)."),
            ("--side", "The side that receives what --line carries (default user)."),
            ("--span", "Default: from the device, else the switch."),
            ("--timer", "Set a timer of the built-in ends on loop, such as T310=20s."),
            ("--pcap", "Write a capture; - for a pipe to 'wireshark -k -i -'."));
        foreach (var option in new Option[] { _rotate, _keep, _secondLine, _follow, _layer, _timeslot })
            command.Options.Add(option);
        _views = new ViewArguments(command);
    }

    public static Command Create()
    {
        var command = new Command("monitor", "Decode a line's signalling live, without sending anything.");
        return command.Runs(new MonitorCommand(command).RunAsync);
    }

    private async Task<int> RunAsync(CommandContext context)
    {
        var settings = _line.Read(context);
        Check(context, settings);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(context.Stopping);
        await using var source = new LiveFrames(stopping.Token);
        if (context.Get(_follow) is { } path)
            source.Follow(path);
        else if (Lines.IsLoop(settings.Line))
            source.Watch(tap => new TrunkSession(context, settings with { Pcap = null }, options => options.FrameTap = tap));
        else
            OpenTaps(context, settings, source);

        using var capture = CreateCapture(context, settings, stopping);
        List<TraceView> views = settings.Pcap == TraceFiles.Standard ? [] : [_views.CreateView(context, isLive: true)];
        if (capture is not null)
            views.Add(new PcapView(capture.Writer, capture.LinkType, Output.Note));

        // One tap alone is sorted by its C/R bits, and needs to be told which end is the local one.
        bool isSingleTap = (context.Get(_follow) ?? context.Get(_secondLine)) is null;
        var analyzer = new TraceAnalyzer(_line.GivenSwitch(context), isSingleTap ? settings.Side : _line.GivenSide(context));
        var view = _views.Select(context, isLive: true, [.. views]);
        view.Follow(analyzer);
        await source.FeedAsync(analyzer);
        analyzer.Finish();
        view.Finish();
        return capture?.Close() == false ? ExitCode.Failed : ExitCode.Done;
    }

    private void Check(CommandContext context, LineSettings settings)
    {
        bool isLoop = Lines.IsLoop(settings.Line), follows = context.Get(_follow) is not null;
        if (isLoop ? context.Get(_secondLine) is not null : follows)
            throw CommandException.BadUsage(
                "There must be one thing to monitor.", "Give --line with an optional --second-line, or else --follow.");
        if (isLoop && !follows && context.Get(_layer) == TraceLayer.Mtp2)
            throw CommandException.BadUsage("There is no SS7 link on loop.", "Name the tap with --line.");
        if (context.Get(_rotate) is not null && settings.Pcap is null or TraceFiles.Standard)
            throw CommandException.BadUsage("--rotate needs capture files to rotate.", "Give --pcap a file name.");
        if (context.Get(_keep) is not null && context.Get(_rotate) is null)
            throw CommandException.BadUsage("--keep counts rotated files.", "Give --rotate too.");
        if (settings.Pcap == TraceFiles.Standard && (context.Output.IsJson || _views.NamesView(context)))
            throw CommandException.BadUsage(
                "Standard output cannot hold both a capture and a view.", "Give --pcap a file or a named pipe.");
        TraceFiles.CheckOutput(settings.Pcap, "--pcap");
    }

    private void OpenTaps(CommandContext context, LineSettings settings, LiveFrames source)
    {
        var options = settings.ToLineOptions(context.Loggers) with
        {
            ReceiveOnly = true,
            Side = Side.User, // A tap takes its clock from the line.
            SignallingChannel = context.Get(_timeslot),
        };
        var layer = context.Get(_layer) ?? TraceLayer.Lapd;
        string? second = context.Get(_secondLine);
        var direction = second is null && layer == TraceLayer.Lapd ? TraceDirection.Unknown : TraceDirection.Received;
        source.Tap(Lines.Open(settings.Line, options), layer, direction);
        if (second is not null)
            source.Tap(Lines.Open(second, options), layer, TraceDirection.Sent);
    }

    private LiveCapture? CreateCapture(CommandContext context, LineSettings settings, CancellationTokenSource stopping) =>
        settings.Pcap is null ? null : new LiveCapture(settings.Pcap, stopping, new()
        {
            LinkType = context.Get(_layer) == TraceLayer.Mtp2 ? CaptureLinkType.Mtp2 : CaptureLinkType.Lapd,
            LocalSide = settings.Side,
            RotateBytes = context.Get(_rotate) is { } megabytes ? (long)Math.Ceiling(megabytes * Megabyte) : null,
            KeepFiles = context.Get(_keep),
        });

    /// <summary>A capture whose failure leaves the monitor running, unless the capture was its only output.</summary>
    private sealed class LiveCapture : IDisposable
    {
        private readonly bool _isPipe;

        public LiveCapture(string path, CancellationTokenSource stopping, PcapWriterOptions options)
        {
            (_isPipe, LinkType) = (path == TraceFiles.Standard, options.LinkType);
            Writer = TraceFiles.CreateCapture(path, options with
            {
                OnError = error =>
                {
                    Output.Note($"isdn: {error.Message}");
                    if (_isPipe)
                        _ = stopping.CancelAsync();
                },
            });
        }

        public PcapWriter Writer { get; }

        public CaptureLinkType LinkType { get; }

        /// <summary>Returns whether the capture is whole. A reader that closes its pipe has had all that it wanted.</summary>
        public bool Close()
        {
            Dispose();
            if (Writer.DroppedFrames > 0)
                Output.Note(
                    $"isdn: {Writer.DroppedFrames} frames are missing from the capture because it could not be written fast enough.");
            return Writer.DroppedFrames == 0 && (Writer.Error is null || _isPipe);
        }

        public void Dispose() => Writer.Dispose();
    }
}
