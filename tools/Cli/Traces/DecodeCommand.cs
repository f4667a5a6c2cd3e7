using System.CommandLine;
using IsdnStack.Trace;

namespace IsdnStack.Cli;

/// <summary>isdn decode: explains a capture, a log or pasted hex.</summary>
internal sealed class DecodeCommand
{
    private const int MaxProblemsOnPage = 20;

    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A capture, a log or hex with one message a line; - for standard input.",
    };

    private readonly Option<TraceLayer?> _layer = new Option<TraceLayer?>("--layer")
    {
        Description = "Where plain hex starts (default: detected).",
    }.OneOf(("lapd", TraceLayer.Lapd), ("q931", TraceLayer.Q931), ("isup", TraceLayer.Isup), ("bisup", TraceLayer.Bisup),
            ("mtp2", TraceLayer.Mtp2), ("mtp3", TraceLayer.Mtp3));

    private readonly Option<bool?> _fcs = new Option<bool?>("--fcs")
    {
        Description = "Whether frames end in an FCS (default: detected).",
        Arity = ArgumentArity.ExactlyOne,
    }.OneOf(("present", true), ("absent", false));

    private readonly Option<string> _link = new("--link")
    {
        HelpName = "NAME",
        Description = "Only this span or interface, named as it is printed.",
    };

    private readonly Option<string> _html = new("--html")
    {
        HelpName = "FILE",
        Description = "Write a page with findings, calls and ladders.",
    };

    private readonly TraceLineArguments _line;
    private readonly ViewArguments _views;
    private readonly List<string> _pageProblems = [];
    private MessagesView? _heldLines;
    private long _frames;
    private long _framesOfLink;
    private long _losses;

    private DecodeCommand(Command command)
    {
        command.Arguments.Add(_file);
        _views = new ViewArguments(command);
        _line = new TraceLineArguments(command,
            ("--side", "The side that made the trace, if it does not show."), ("--pcap", "Convert to a capture; - for standard output."));
        foreach (var option in new Option[] { _html, _link, _layer, _fcs })
            command.Options.Add(option);
    }

    public static Command Create()
    {
        var command = new Command("decode", "Explain a trace and say what went wrong.");
        var decode = new DecodeCommand(command);
        return command.Runs(context => Task.FromResult(decode.Run(context)));
    }

    private int Run(CommandContext context)
    {
        string path = context.Get(_file), source = path == TraceFiles.Standard ? "standard input" : Path.GetFileName(path);
        TraceFiles.CheckOutput(context.Get(_html), _html.Name);
        TraceFiles.CheckOutput(_line.Read(context).Pcap, "--pcap");
        using var input = TraceFiles.OpenInput(path);
        context.Output.IsBuffered = true;

        var view = _views.Select(context, isLive: false, [.. CreateViews(context, source)]);
        var analyzer = new TraceAnalyzer(_line.GivenSwitch(context), _line.GivenSide(context))
        {
            ReusesMessages = view is MessagesView or CallsView or FindingsView,
        };
        _heldLines = input.CanSeek ? view as MessagesView : null;
        _heldLines?.HoldsLines = true;
        view.Follow(analyzer);

        try
        {
            Read(context, input.CanSeek ? input : new PipedInput(input, context), analyzer);
        }
        finally
        {
            _heldLines?.Flush();
        }

        if (_frames > 0)
        {
            analyzer.Finish();
            view.Finish();
        }

        context.Stopping.ThrowIfCancellationRequested();
        return Conclude(context, source, view);
    }

    private IEnumerable<TraceView> CreateViews(CommandContext context, string source)
    {
        string? html = context.Get(_html), pcap = _line.Read(context).Pcap;
        if (html == TraceFiles.Standard)
            throw CommandException.BadUsage("--html needs the name of a file.", "Write it as --html trace.html.");
        if (pcap == TraceFiles.Standard && (context.Output.IsJson || _views.NamesView(context)))
            throw CommandException.BadUsage("Standard output cannot hold both a capture and a view.", "Give --pcap a file name.");

        bool writesFile = (html ?? pcap) is not null && !context.Output.IsJson;
        if (pcap != TraceFiles.Standard)
            yield return _views.CreateView(context, isLive: false, writesFile ? ViewKind.Findings : ViewKind.Messages);
        if (html is not null)
            yield return new HtmlView(() => new StreamWriter(html), source, _pageProblems);
        if (pcap is not null)
            yield return new PcapView(type => TraceFiles.CreateCapture(pcap, new() { LinkType = type, WaitWhenFull = true }), Output.Note);
    }

    private void Read(CommandContext context, Stream input, TraceAnalyzer analyzer)
    {
        var options = new TraceReaderOptions { Layer = context.Get(_layer), HasFcs = context.Get(_fcs) };
        string? link = context.Get(_link);
        var stopping = context.Stopping;
        TraceReader.Read(input, problem => Report(context, problem), options, (in frame) =>
        {
            if (stopping.IsCancellationRequested)
                return false;

            _frames++;
            if (link is null || link.Equals(frame.Link, StringComparison.OrdinalIgnoreCase) || frame.Link == $"span {link}")
            {
                _framesOfLink++;
                analyzer.Add(frame);
            }

            return true;
        });
    }

    private void Report(CommandContext context, InputProblem problem)
    {
        if (context.Stopping.IsCancellationRequested)
            return;

        _losses += problem.IsLoss ? 1 : 0;
        _heldLines?.Flush();
        context.Output.Flush();
        Output.Note($"isdn: {problem}");

        // The text may quote the input.
        if (problem.IsLoss && _pageProblems.Count < MaxProblemsOnPage)
            _pageProblems.Add($"The input could not be read at {(_views.Masks(context) ? $"{problem.Position}." : problem)}");
    }

    private int Conclude(CommandContext context, string source, TraceView view)
    {
        context.Output.Flush();
        if (_frames == 0 && _losses == 0)
        {
            throw CommandException.BadUsage(
                $"No ISDN or SS7 signalling was found in {source}.",
                "Give a capture, a debug log, or hex with one message a line and --layer.");
        }

        if (_frames > 0 && (_framesOfLink == 0 || view is CallFilter { Matches: 0 }))
            Output.Note($"None of the {_frames} frames matches the filter.");
        return _losses > 0 ? ExitCode.BadUsage : ExitCode.Done;
    }
}
