using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>The keys of the configuration section, and what each sets.</summary>
internal static class IsdnConfiguration
{
    private const int MaxInterfaceId = 127;

    public static void Read(Settings settings, IsdnBuilder builder)
    {
        if (settings.IsEmpty)
            settings.Report("the section is missing or empty. It needs Trunks, with a section for each trunk.");

        foreach (var trunk in settings.Each("Trunks"))
            builder.AddTrunk(trunk.Key, trunk.Path, ReadTrunk(trunk));
        foreach (var group in settings.Each("Groups"))
            builder.AddTrunkGroup(group.Key, ReadGroup(group));
        ReadRecords(settings.Child("CallRecords"), builder);
        settings.Read("DrainTimeout", text => builder.DrainOnStop(Settings.Time(text)));
        settings.RefuseOtherKeys();
    }

    private static Action<TrunkOptions>? ReadTrunk(Settings settings)
    {
        Action<TrunkOptions>? all = null;
        Bind("Line", LineName, (options, value) => options.Line = value);
        Bind("Side", Settings.Choice<Side>, (options, value) => options.Side = value);
        Bind("Switch", SwitchOf, (options, value) => options.Switch = value);
        Bind("Span", Settings.Choice<SpanType>, (options, value) => options.Span = value);
        Bind("Law", Settings.Choice<CompandingLaw>, (options, value) => options.Law = value);
        Bind("Channels", ChannelList, (options, value) => options.Channels = value);
        Bind("HuntOrder", Settings.Choice<HuntOrder>, (options, value) => options.HuntOrder = value);
        Bind("Access", Settings.Choice<AccessType>, (options, value) => options.Access = value);
        Bind("InterfaceId", text => Settings.Integer(text, 0, MaxInterfaceId), (options, value) => options.InterfaceId = value);
        Bind("Crc4", Settings.Flag, (options, value) => options.Crc4 = value);
        Bind("DeviceBuffer", DeviceBuffer, (options, value) => options.DeviceBuffer = value);
        Bind("IncomingQueueLimit", text => Settings.Integer(text, 1, 100_000), (options, value) => options.IncomingQueueLimit = value);
        Bind("ResponseTimeout", Settings.Time, (options, value) => options.ResponseTimeout = value);
        foreach (var timer in settings.Each("Timers"))
            timer.ReadValue(text => all += TimerOf(timer.Key, Settings.Time(text)));
        foreach (var member in settings.Each("OtherInterfaces").Select(ReadInterface))
            all += options => options.OtherInterfaces.Add(member);
        settings.RefuseOtherKeys();
        return all;

        void Bind<T>(string key, Func<string, T> parse, Action<TrunkOptions, T> set) => settings.Read(key, text =>
        {
            var value = parse(text);
            all += options => set(options, value);
        });
    }

    private static TrunkInterface ReadInterface(Settings settings)
    {
        var member = new TrunkInterface();
        settings.Read("Id", text => member.Id = Settings.Integer(text, 0, MaxInterfaceId));
        settings.Read("Line", text => member.Line = LineName(text));
        settings.Read("Channels", text => member.Channels = ChannelList(text));
        settings.Read("HasBackupDChannel", text => member.HasBackupDChannel = Settings.Flag(text));
        settings.RefuseOtherKeys();
        return member;
    }

    private static GroupPlan ReadGroup(Settings settings)
    {
        var group = new GroupPlan(settings.Path, [.. settings.List("Trunks")], default, Overflow: null);
        settings.Read("Hunting", text => group = group with { Hunting = Settings.Choice<TrunkHunting>(text) });
        settings.Read("Overflow", text => group = group with { Overflow = text });
        settings.RefuseOtherKeys();
        return group;
    }

    private static void ReadRecords(Settings settings, IsdnBuilder builder)
    {
        CallRecordFormat? format = null;
        bool hasPath = false;
        settings.Read("Format", text => format = Settings.Choice<CallRecordFormat>(text));
        settings.Read("Path", path =>
        {
            hasPath = path.Length > 0;
            if (hasPath)
                builder.AddCallRecords(path, format ?? CallRecordFile.FormatOf(path));
        });
        settings.RefuseOtherKeys();
        if (!hasPath && !settings.IsEmpty)
            settings.Report("it needs a Path, such as calls.csv or calls.jsonl.");
    }

    // Checked alone, so that a mistake is reported under the timer's own key.
    private static Action<TrunkOptions> TimerOf(string name, TimeSpan duration)
    {
        if (!name.StartsWith("T20", StringComparison.OrdinalIgnoreCase))
            new TrunkOptions { Timers = { [name] = duration } }.Validate();
        return options => options.Timers[name] = duration;
    }

    // The command line's spellings too.
    private static SwitchType SwitchOf(string text) => text.ToUpperInvariant() switch
    {
        "4ESS" => SwitchType.Att4Ess,
        "5ESS" => SwitchType.Lucent5Ess,
        _ => Settings.Choice<SwitchType>(text),
    };

    private static TimeSpan DeviceBuffer(string text) =>
        Settings.Time(text) is { TotalMilliseconds: >= 8 and <= 500 } time
            ? time
            : throw new FormatException($"'{text}' is not from 8ms to 500ms.");

    private static string LineName(string text)
    {
        Lines.CheckName(text);
        return text;
    }

    private static string ChannelList(string text)
    {
        ChannelSet.Parse(text);
        return text;
    }
}
