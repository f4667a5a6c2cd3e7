using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>One span of a trunk.</summary>
/// <param name="Channels">Its B channels and interface identifier.</param>
/// <param name="Line">Null if the trunk has only its signalling.</param>
/// <param name="DChannel">0 or 1 if it carries the primary or the backup D channel.</param>
internal sealed record TrunkSpan(ChannelSet Channels, ILine? Line, int? DChannel);

/// <summary>What <see cref="TrunkOptions"/> and the opened lines come to for each layer.</summary>
internal sealed class TrunkPlan
{
    private static readonly string[] LinkTimers = ["T200", "T201", "T202", "T203"];

    /// <param name="options">The settings.</param>
    /// <param name="lines">The line, or null, of each of <see cref="InterfacesOf"/>.</param>
    public TrunkPlan(TrunkOptions options, IReadOnlyList<ILine?> lines)
    {
        var profile = ProfileOf(options);
        var span = lines[0]?.Span ?? options.Span ?? profile.Span;
        var interfaces = InterfacesOf(options);
        Require(options.Span is null || options.Span == span, $"Span is {options.Span}, but the device is {span}. Leave Span out.");
        Law = options.Law ?? lines[0]?.Law ?? (span == SpanType.E1 ? CompandingLaw.ALaw : CompandingLaw.MuLaw);
        Spans = [.. interfaces.Select((member, index) =>
        {
            int? dChannel = index == 0 ? 0 : member.HasBackupDChannel ? 1 : null;
            return new TrunkSpan(ChannelsOf(member, lines[index], Timeslots(options.Access, span, dChannel)), lines[index], dChannel);
        })];

        var callControl = new CallControlOptions
        {
            Side = options.Side,
            Profile = profile,
            Span = span,
            Access = options.Access,
            HuntOrder = options.HuntOrder,
            Interfaces = [.. Spans.Select(member => member.Channels)],
            BackupInterface = options.OtherInterfaces.FirstOrDefault(member => member.HasBackupDChannel)?.Id,
        };
        CallControl = options.ConfigureCallControl?.Invoke(callControl) ?? callControl;
        Require(
            CallControl.Interfaces.SequenceEqual(callControl.Interfaces) && CallControl.BackupInterface == callControl.BackupInterface,
            "ConfigureCallControl must leave the interfaces alone. Set Channels and OtherInterfaces instead.");
        Require(CallControl.MaxFrameOctets <= Lines.MaxFrameLength - 4, $"MaxFrameOctets must be at most {Lines.MaxFrameLength - 4}.");
        CallControl.Validate();
        Link = LinkOf(options);
        Link.Validate();
    }

    public CallControlOptions CallControl { get; }

    public LapdOptions Link { get; }

    public CompandingLaw Law { get; }

    public TrunkSpan[] Spans { get; }

    /// <summary>The trunk's own interface, then the others.</summary>
    public static TrunkInterface[] InterfacesOf(TrunkOptions options) =>
        [new() { Id = options.InterfaceId, Line = options.Line, Channels = options.Channels }, .. options.OtherInterfaces];

    /// <summary>Checks all that can be known before the lines are open.</summary>
    public static void Check(TrunkOptions options)
    {
        RequireDefined(options.Side, nameof(options.Side));
        RequireDefined(options.Switch, nameof(options.Switch));
        RequireDefined(options.Span ?? default, nameof(options.Span));
        RequireDefined(options.Law ?? default, nameof(options.Law));
        RequireDefined(options.HuntOrder, nameof(options.HuntOrder));
        RequireDefined(options.Access, nameof(options.Access));
        Require(options.IncomingQueueLimit >= 1, "IncomingQueueLimit must be at least 1.");
        Require(
            options.ResponseTimeout == Timeout.InfiniteTimeSpan || options.ResponseTimeout is { Ticks: > 0, TotalDays: <= 1 },
            "ResponseTimeout must be longer than zero and at most a day, or infinite.");
        Require(!string.IsNullOrEmpty(options.Line), "Line must name a line, such as loop or dahdi:1.");
        Require(
            options.OtherInterfaces.Count(member => member.HasBackupDChannel) <= 1,
            "Only one interface may have the backup D channel.");

        var interfaces = InterfacesOf(options);
        foreach (var member in interfaces)
        {
            Require(member.Line is not null || !member.HasBackupDChannel, $"Interface {member.Id} needs a Line for its backup D channel.");
            Require(
                member.Line is null || Lines.IsLoop(member.Line) == Lines.IsLoop(options.Line),
                "Either every Line is loop, or none is.");
        }

        // A device may turn out to be of the other span type, and then has other channels.
        bool awaitsDevice = options.Span is null && !Lines.IsLoop(options.Line) && interfaces.Any(member => member.Channels is not null);
        if (awaitsDevice)
            CheckWithoutChannels(options, interfaces);
        else
            _ = new TrunkPlan(options, new ILine?[interfaces.Length]);
    }

    public static LineOptions LineOptionsOf(TrunkOptions options, bool carriesDChannel)
    {
        var line = new LineOptions
        {
            Span = options.Span ?? SwitchProfile.For(options.Switch).Span,
            Side = options.Side,
            SignallingChannel = carriesDChannel ? null : 0,
            Crc4 = options.Crc4,
            TimeProvider = options.TimeProvider,
            Logger = options.Loggers.CreateLogger("IsdnStack.Line"),
        };
        return line with { DeviceBuffer = options.DeviceBuffer ?? line.DeviceBuffer };
    }

    private static void CheckWithoutChannels(TrunkOptions options, TrunkInterface[] interfaces)
    {
        ProfileOf(options);
        LinkOf(options).Validate();
        foreach (var member in interfaces)
            ChannelsOf(member, line: null, timeslots: 0);
    }

    private static SwitchProfile ProfileOf(TrunkOptions options)
    {
        var profile = SwitchProfile.For(options.Switch);
        foreach (var (name, duration) in options.Timers.Where(timer => !LinkTimers.Contains(timer.Key, StringComparer.OrdinalIgnoreCase)))
        {
            string[] names = Enum.GetNames<Q931Timer>();
            Require(
                names.Contains(name, StringComparer.OrdinalIgnoreCase),
                $"There is no timer {SafeText.Escape(name)}. The timers are {string.Join(", ", [.. LinkTimers, .. names])}.");
            Require(
                duration == Timeout.InfiniteTimeSpan || duration is { Ticks: > 0, TotalDays: <= 1 },
                $"Timer {name} must be longer than zero and at most a day.");
            profile = profile with { Timers = profile.Timers.With(Enum.Parse<Q931Timer>(name, ignoreCase: true), duration) };
        }

        return profile;
    }

    private static LapdOptions LinkOf(TrunkOptions options)
    {
        var link = options.Access == AccessType.PrimaryRate ? new LapdOptions() : new LapdOptions { K = 1 };
        link = link with
        {
            T200 = Or("T200", link.T200),
            T201 = Or("T201", link.T201),
            T202 = Or("T202", link.T202),
            T203 = Or("T203", link.T203),
        };
        return options.ConfigureLink?.Invoke(link) ?? link;

        TimeSpan Or(string name, TimeSpan standard) => options.Timers.TryGetValue(name, out var duration) ? duration : standard;
    }

    private static uint Timeslots(AccessType access, SpanType span, int? dChannel) =>
        access != AccessType.PrimaryRate ? 0b110
        : ChannelSet.All(span).Mask | (span == SpanType.T1 && dChannel is null ? 1u << 24 : 0);

    private static ChannelSet ChannelsOf(TrunkInterface member, ILine? line, uint timeslots)
    {
        uint present = line is { BChannels.Count: > 0 } ? line.BChannels.Aggregate(0u, (mask, number) => mask | (1u << number)) : ~0u;
        if (member.Channels is null)
            return new ChannelSet(timeslots & present, member.Id);

        try
        {
            var channels = ChannelSet.Parse(member.Channels, member.Id);
            Require(
                (channels.Mask & ~present) == 0,
                $"Channels names {new ChannelSet(channels.Mask & ~present)}, which {line?.Name} does not have.");
            return channels;
        }
        catch (FormatException error)
        {
            throw new ArgumentException($"Channels: {error.Message}", error);
        }
    }

    private static void RequireDefined<T>(T value, string name)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
            throw new ArgumentException($"{name} must be one of {string.Join(", ", Enum.GetNames<T>())}.");
    }

    private static void Require(bool condition, string problem)
    {
        if (!condition)
            throw new ArgumentException(problem);
    }
}
