using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Trace;

namespace IsdnStack.Cli;

internal enum ViewKind
{
    Messages,
    Fields,
    Ladder,
    Calls,
    Findings,
}

/// <summary>The options that decode and monitor share: what to show, and of which calls.</summary>
internal sealed class ViewArguments
{
    private readonly Option<ViewKind?> _view = new Option<ViewKind?>("--view") { Description = "What to print (default messages)." }
        .OneOf(("messages", ViewKind.Messages), ("fields", ViewKind.Fields), ("ladder", ViewKind.Ladder), ("calls", ViewKind.Calls),
            ("findings", ViewKind.Findings));

    private readonly Option<int?> _call = new Option<int?>("--call-ref")
    {
        HelpName = "REFERENCE",
        Description = "Only calls with this call reference or CIC, such as 7 or 0x8007.",
    }.ParsedBy(text => ParseReference(text));

    private readonly Option<string> _number = new("--number")
    {
        HelpName = "DIGITS",
        Description = "Only calls whose numbers hold these digits.",
    };

    private readonly Option<int?> _channel = new Option<int?>("--channel")
    {
        HelpName = "N",
        Description = "Only calls that name this B channel.",
    }.ParsedBy(text => Values.Integer(text, 1, 31));

    private readonly Option<int?> _cause = new Option<int?>("--cause") { HelpName = "N", Description = "Only calls that carry this cause." }
        .ParsedBy(text => Values.Integer(text, 0, 127));

    private readonly Option<bool> _mask = new("--mask") { Description = "Hide numbers and names, in files that are written too." };

    public ViewArguments(Command command)
    {
        foreach (var option in new Option[] { _view, _call, _number, _channel, _cause, _mask })
            command.Options.Add(option);
    }

    public bool Masks(CommandContext context) => context.Get(_mask);

    public bool NamesView(CommandContext context) => context.Get(_view) is not null;

    /// <summary>The view for standard output. A live one holds nothing back to keep the order.</summary>
    public TraceView CreateView(CommandContext context, bool isLive, ViewKind byDefault = ViewKind.Messages)
    {
        const int CallsSorted = 1000;
        var output = new TraceOutput(context.Output);
        return (context.Get(_view) ?? byDefault) switch
        {
            ViewKind.Ladder => new LaddersView(output, isLive ? 0 : CallsSorted),
            ViewKind.Calls => new CallsView(output, isLive ? 0 : CallsSorted),
            ViewKind.Findings => new FindingsView(output),
            var kind => new MessagesView(output, showsFields: kind == ViewKind.Fields),
        };
    }

    /// <summary>Puts the filter and the mask in front of the views.</summary>
    public TraceView Select(CommandContext context, bool isLive, params TraceView[] views)
    {
        const int ItemsKeptInOrder = 20_000;
        var criteria = new CallCriteria
        {
            Call = context.Get(_call),
            Number = context.Get(_number) is { } number ? string.Concat(number.Where(letter => !"+-() ".Contains(letter))) : null,
            Channel = context.Get(_channel),
            Cause = (CauseValue?)context.Get(_cause),
        };
        var group = views is [var only] && !Masks(context) ? only : new ViewGroup(views, Masks(context));
        return criteria.IsEmpty ? group : new CallFilter(criteria, group, isLive ? 0 : ItemsKeptInOrder);
    }

    // Cisco prints the reference in hex with its flag, and libpri adds 32768 to those of its own calls.
    private static int ParseReference(string text)
    {
        if (!text.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
            return Values.Integer(text, 0, ushort.MaxValue) & 0x7FFF;
        return ushort.TryParse(text.AsSpan(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort value)
            ? value & 0x7FFF
            : throw new FormatException($"'{text}' is not a call reference. Write it as 7 or 0x8007.");
    }

    private sealed class TraceOutput(Output output) : ITraceOutput
    {
        public bool IsJson => output.IsJson;

        public bool HasColour => output.HasColour;

        public void Text(string line, Emphasis emphasis) => output.Text(line, ColourOf(emphasis));

        public void PlainLines(ReadOnlySpan<byte> lines) => output.PlainLines(lines);

        public void Json(Action<Utf8JsonWriter> writeProperties) => output.Json(writeProperties);

        private static Colour ColourOf(Emphasis emphasis) => emphasis switch
        {
            Emphasis.Muted => Colour.Dim,
            Emphasis.Good => Colour.Green,
            Emphasis.Warning => Colour.Yellow,
            Emphasis.Bad => Colour.Red,
            _ => Colour.Plain,
        };
    }
}
