using System.Globalization;
using IsdnStack.Certify.Config;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>What the command line says about trunks.</summary>
/// <param name="Lines">The lines that it names, for a file without trunks.</param>
/// <param name="NewOptions">Makes the settings from which each trunk starts.</param>
internal sealed record TrunkDefaults(IReadOnlyList<string> Lines, Func<TrunkOptions> NewOptions);

/// <summary>Reads the trunks of one file.</summary>
internal sealed class TrunkReader(TrunkDefaults defaults, TomlSection sharedTimers)
{
    private const int MostLines = 8;
    private const int LongestName = 20;

    private static readonly string[] PriTimers = ["T200", "T201", "T202", "T203", .. Enum.GetNames<Q931Timer>()];

    private readonly List<(string Name, TimeSpan Time)> _sharedTimers = [.. TimersOf(sharedTimers)];
    private readonly HashSet<(string Key, string Value)> _taken = [];

    /// <summary>Line n has the numbers n000 to n999.</summary>
    public List<PlannedTrunk> FromCommandLine()
    {
        if (defaults.Lines.Count > MostLines)
            throw new ArgumentException($"At most {MostLines} lines can be named on the command line. Put them in a file.");
        if (defaults.Lines.FirstOrDefault(line => !Lines.IsLoop(line) && !_taken.Add(("line", line.Trim()))) is { } repeated)
            throw new ArgumentException($"The line {repeated} is named twice. Name each once.");

        return [.. defaults.Lines.DefaultIfEmpty("loop").Select((line, index) =>
        {
            var options = NewOptions($"line{index + 1}", line);
            options.Validate();
            return new PlannedTrunk(options.Name!, options, null)
            {
                Subscription = new() { Numbers = [$"{index + 1}XXX"], DefaultNumber = $"{index + 1}000" },
            };
        })];
    }

    public PlannedTrunk Read(TomlSection trunk)
    {
        var (nameValue, lineValue) = (trunk.Required("name", "\"office\""), trunk.Required("line", "\"dahdi:1\""));
        string name = Unique(nameValue, nameValue.As(Name));
        string line = lineValue.AsText().Trim();
        if (!lineValue.Checked(() => Lines.IsLoop(line)))
            Unique(lineValue, line);

        var options = NewOptions(name, line);
        options.Span = trunk["span"]?.AsChoice(Choices.Of<SpanType>()) ?? options.Span;
        options.Law = trunk["law"]?.AsChoice(("alaw", CompandingLaw.ALaw), ("mulaw", CompandingLaw.MuLaw));
        options.Crc4 = trunk["crc4"]?.AsFlag() ?? options.Crc4;
        options.Side = trunk["side"]?.AsChoice(("network", Side.Network), ("user", Side.User)) ?? options.Side;

        bool isIsup = trunk["signalling"]?.AsChoice(("pri", false), ("isup", true)) ?? false;
        return new PlannedTrunk(name, isIsup ? null : ReadPri(trunk, options), isIsup ? ReadIsup(trunk, options) : null)
        {
            Subscription = ReadSubscription(trunk, isIsup),
            Pcap = trunk["pcap"] is { } pcap ? Unique(pcap, pcap.AsNewFile()) : null,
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

    private static TrunkOptions ReadPri(TomlSection trunk, TrunkOptions options)
    {
        options.Switch = trunk["switch"]?.AsChoice(SwitchWords.All) ?? options.Switch;
        foreach (var (name, time) in TimersOf(trunk.Section("timers")))
            options.Timers[name] = time;
        if (trunk["channels"] is { } channels)
        {
            // Only a device can turn out to be of another type than its switch's.
            bool mayBeEither = options.Span is null && options.Line.StartsWith("dahdi", StringComparison.OrdinalIgnoreCase);
            ChannelsOf(channels, mayBeEither ? null : options.Span ?? SwitchProfile.For(options.Switch).Span);
            options.Channels = channels.AsText();
        }

        return trunk.Where.Checked(() =>
        {
            options.Validate();
            return options;
        });
    }

    private static IsupTrunkOptions ReadIsup(TomlSection trunk, TrunkOptions shared)
    {
        var type = shared.Span ?? SpanType.E1;
        int offset = (trunk["first_cic"]?.AsInteger(0, Ss7Settings.MaxFirstCic) ?? 1) - 1;
        var (peer, timers) = (trunk.Required("peer_pc", "2"), trunk.Section("timers"));
        var signalling = new Ss7Options
        {
            PointCode = PointCodeOf(trunk.Required("pc", "1")),
            PeerPointCode = PointCodeOf(peer),
            Network = trunk["network"]?.AsChoice(Choices.Of<NetworkIndicator>()) ?? NetworkIndicator.National,
            Profile = trunk["profile"]?.AsChoice(Ss7Settings.Profiles) ?? IsupProfile.Itu,
            LinkCode = trunk["slc"]?.AsInteger(0, 15) ?? 0,
            Circuits = Ss7Settings.Circuits(trunk["channels"] is { } channels ? ChannelsOf(channels, type) : ChannelSet.All(type), offset),
            ResetsOnStart = trunk["reset"]?.AsFlag() ?? false,
            UsesEmergencyProving = trunk["normal_proving"]?.AsFlag() != true,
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

    private static Subscription ReadSubscription(TomlSection trunk, bool isIsup)
    {
        var subscription = new Subscription
        {
            Numbers = [.. trunk["numbers"]?.AsNumbers() ?? []],
            Bearers = trunk["bearers"]?.AsItems().Select(item => item.AsChoice(Subscription.BearerWords)).ToHashSet(),
        };
        if (isIsup)
            return subscription;

        subscription = subscription with
        {
            DefaultNumber = trunk["default_number"]?.AsDigits(20),
            DeliveredDigits = trunk["deliver_digits"]?.AsInteger(1, 20),
            Screening = trunk["screening"]?.AsChoice(Choices.Of<ScreeningMode>()) ?? ScreeningMode.None,
        };
        if (subscription.Screening != ScreeningMode.None)
            trunk.Required("numbers", "[\"55501XX\"], against which callers are screened");
        if (subscription.Screening == ScreeningMode.Replace)
            trunk.Required("default_number", "\"5550100\", which replaces a wrong one");
        if (subscription is { DefaultNumber: { } number, Numbers.Count: > 0 } && !subscription.Owns(number))
            throw trunk["default_number"]!.Where.Mistake($"{number} is not one of this trunk's numbers.",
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
