using System.Globalization;
using IsdnStack.Certify.Config;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>What the command line says about spans.</summary>
/// <param name="Lines">The lines that it names, for a file without spans.</param>
/// <param name="NewOptions">Makes the settings from which each span starts.</param>
internal sealed record SpanDefaults(IReadOnlyList<string> Lines, Func<TrunkOptions> NewOptions);

/// <summary>Reads the spans of one file.</summary>
internal sealed class SpanReader(SpanDefaults defaults, TomlSection sharedTimers)
{
    private const int MostLines = 8;
    private const int LongestName = 20;

    private static readonly string[] PriTimers = ["T200", "T201", "T202", "T203", .. Enum.GetNames<Q931Timer>()];

    private readonly List<(string Name, TimeSpan Time)> _sharedTimers = [.. TimersOf(sharedTimers)];
    private readonly HashSet<(string Key, string Value)> _taken = [];

    /// <summary>Line n has the numbers n000 to n999.</summary>
    public List<SpanPlan> FromCommandLine()
    {
        if (defaults.Lines.Count > MostLines)
            throw new ArgumentException($"At most {MostLines} lines can be named on the command line. Put them in a file.");
        if (defaults.Lines.FirstOrDefault(line => !Lines.IsLoop(line) && !_taken.Add(("line", line.Trim()))) is { } repeated)
            throw new ArgumentException($"The line {repeated} is named twice. Name each once.");

        return [.. defaults.Lines.DefaultIfEmpty("loop").Select((line, index) =>
        {
            var options = NewOptions($"line{index + 1}", line);
            options.Validate();
            return new SpanPlan(options.Name!, options, null)
            {
                Subscription = new() { Numbers = [$"{index + 1}XXX"], DefaultNumber = $"{index + 1}000" },
            };
        })];
    }

    public SpanPlan Read(TomlSection span)
    {
        var (nameValue, lineValue) = (span.Required("name", "\"office\""), span.Required("line", "\"dahdi:1\""));
        string name = Unique(nameValue, nameValue.As(Name));
        string line = lineValue.AsText().Trim();
        if (!lineValue.Checked(() => Lines.IsLoop(line)))
            Unique(lineValue, line);

        var options = NewOptions(name, line);
        options.Span = span["span"]?.AsChoice(Choices.Of<SpanType>()) ?? options.Span;
        options.Law = span["law"]?.AsChoice(("alaw", CompandingLaw.ALaw), ("mulaw", CompandingLaw.MuLaw));
        options.Crc4 = span["crc4"]?.AsFlag() ?? options.Crc4;
        options.Side = span["side"]?.AsChoice(("network", Side.Network), ("user", Side.User)) ?? options.Side;

        bool isIsup = span["signalling"]?.AsChoice(("pri", false), ("isup", true)) ?? false;
        return new SpanPlan(name, isIsup ? null : ReadPri(span, options), isIsup ? ReadIsup(span, options) : null)
        {
            Subscription = ReadSubscription(span, isIsup),
            Pcap = span["pcap"] is { } pcap ? Unique(pcap, pcap.AsNewFile()) : null,
        };
    }

    private static string Name(string text) =>
        text.Length is > 0 and <= LongestName && text.All(IsNameLetter)
        ? text
        : throw new FormatException($"A trunk cannot be named {Spelling.Quote(text)}. Use 1 to {LongestName} letters, digits, - and _.");

    // An accent may be saved apart from its letter.
    private static bool IsNameLetter(char letter) => char.IsLetterOrDigit(letter) || letter is '-' or '_'
        || char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static IEnumerable<(string Name, TimeSpan Time)> TimersOf(TomlSection timers) =>
        PriTimers.Where(name => timers[name] is not null).Select(name => (name, timers[name]!.AsDelay()));

    private static TrunkOptions ReadPri(TomlSection span, TrunkOptions options)
    {
        options.Switch = span["switch"]?.AsChoice(SwitchWords.All) ?? options.Switch;
        foreach (var (name, time) in TimersOf(span.Section("timers")))
            options.Timers[name] = time;
        if (span["channels"] is { } channels)
        {
            // Only a device can turn out to be of another type than its switch's.
            bool mayBeEither = options.Span is null && options.Line.StartsWith("dahdi", StringComparison.OrdinalIgnoreCase);
            ChannelsOf(channels, mayBeEither ? null : options.Span ?? SwitchProfile.For(options.Switch).Span);
            options.Channels = channels.AsText();
        }

        return span.Where.Checked(() =>
        {
            options.Validate();
            return options;
        });
    }

    private static IsupTrunkOptions ReadIsup(TomlSection span, TrunkOptions shared)
    {
        var type = shared.Span ?? SpanType.E1;
        int offset = (span["first_cic"]?.AsInteger(0, Ss7Settings.MaxFirstCic) ?? 1) - 1;
        var (peer, timers) = (span.Required("peer_pc", "2"), span.Section("timers"));
        var signalling = new Ss7Options
        {
            PointCode = PointCodeOf(span.Required("pc", "1")),
            PeerPointCode = PointCodeOf(peer),
            Network = span["network"]?.AsChoice(Choices.Of<NetworkIndicator>()) ?? NetworkIndicator.National,
            Profile = span["profile"]?.AsChoice(Ss7Settings.Profiles) ?? IsupProfile.Itu,
            LinkCode = span["slc"]?.AsInteger(0, 15) ?? 0,
            Circuits = Ss7Settings.Circuits(span["channels"] is { } channels ? ChannelsOf(channels, type) : ChannelSet.All(type), offset),
            ResetsOnStart = span["reset"]?.AsFlag() ?? false,
            UsesEmergencyProving = span["normal_proving"]?.AsFlag() != true,
            Timers = Enum.GetValues<Ss7Timer>().Aggregate(
                Ss7Timers.Default, (all, timer) => timers[Ss7Settings.NameOf(timer)] is { } time ? all.With(timer, time.AsDelay()) : all),
        };
        if (signalling.PointCode == signalling.PeerPointCode)
            throw peer.Where.Mistake("Both ends have the same point code.", "Give each its own.");

        return new IsupTrunkOptions(signalling)
        {
            Name = shared.Name,
            Line = shared.Line,
            Law = shared.Law,
            CicOffset = offset,
            LineOptions = TrunkPlan.LineOptionsOf(shared, carriesDChannel: true) with { Span = type },
        };
    }

    private static int PointCodeOf(TomlValue value) =>
        value.Content is string ? value.As(Ss7Settings.PointCode) : value.AsInteger(0, RoutingLabel.MaxPointCode);

    private static ChannelSet ChannelsOf(TomlValue value, SpanType? type)
    {
        var channels = value.As(text => ChannelSet.Parse(text));
        return type is { } known && new ChannelSet(channels.Mask & ~ChannelSet.All(known).Mask) is { IsEmpty: false } missing
            ? throw value.Where.Mistake($"{known} has no B channel {missing}.", "Leave it out, or give the other type with 'span'.")
            : channels;
    }

    private static Subscription ReadSubscription(TomlSection span, bool isIsup)
    {
        var subscription = new Subscription
        {
            Numbers = [.. span["numbers"]?.AsNumbers() ?? []],
            Bearers = span["bearers"]?.AsItems().Select(item => item.AsChoice(Subscription.BearerWords)).ToHashSet(),
        };
        if (isIsup)
            return subscription;

        subscription = subscription with
        {
            DefaultNumber = span["default_number"]?.AsDigits(20),
            DeliveredDigits = span["deliver_digits"]?.AsInteger(1, 20),
            Screening = span["screening"]?.AsChoice(Choices.Of<ScreeningMode>()) ?? ScreeningMode.None,
        };
        if (subscription.Screening != ScreeningMode.None)
            span.Required("numbers", "[\"55501XX\"], against which callers are screened");
        if (subscription.Screening == ScreeningMode.Replace)
            span.Required("default_number", "\"5550100\", which replaces a wrong one");
        if (subscription is { DefaultNumber: { } number, Numbers.Count: > 0 } && !subscription.Owns(number))
            throw span["default_number"]!.Where.Mistake($"{number} is not one of this trunk's numbers.",
                "Choose one, or add it to 'numbers'.");
        return subscription;
    }

    private TrunkOptions NewOptions(string name, string line)
    {
        var options = defaults.NewOptions();
        (options.Name, options.Line) = (name, line);
        _sharedTimers.ForEach(timer => options.Timers[timer.Name] = timer.Time);
        return options;
    }

    private string Unique(TomlValue value, string text) => _taken.Add((value.Key, text))
        ? text
        : throw value.Where.Mistake($"Another trunk has the {value.Key} {Spelling.Quote(text)}.", "Give each trunk its own.");
}
