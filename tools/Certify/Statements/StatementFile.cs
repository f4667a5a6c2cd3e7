using System.Collections.Immutable;
using IsdnStack.Certify.Config;

namespace IsdnStack.Certify;

/// <summary>Reads a capability statement from TOML, and gives the commented sample.</summary>
internal static class StatementFile
{
    private const int MaxDigits = 32;

    public static string Sample => Resources.Text("statement.toml");

    /// <summary>Reads what the file says on top of <paramref name="bench"/>'s statement.</summary>
    public static Statement Read(TomlSection file, Bench bench)
    {
        var given = bench.Statement;
        var (numbers, link) = (file.Section("numbers"), file.Section("link"));
        var statement = given with
        {
            Name = file.Section("equipment")["name"]?.AsText() ?? given.Name,
            EquipmentNumber = numbers["equipment"]?.As(Digits) ?? given.EquipmentNumber,
            TesterNumber = numbers["tester"]?.As(Digits) ?? given.TesterNumber,
            UnassignedNumber = numbers["unassigned"]?.As(Digits) ?? given.UnassignedNumber,
            Capabilities = given.Capabilities.SetItems(ReadEach<Capability, bool>(file.Section("options"), value => value.AsFlag())),
            Timers = given.Timers.SetItems(ReadTimers(file.Section("timers"), bench)),
            Window = link["k"]?.AsInteger(1, 127) ?? given.Window,
            N200 = link["n200"]?.AsInteger(1, 20) ?? given.N200,
            N201 = link["n201"]?.AsInteger(128, 1000) ?? given.N201,
            Commands = ReadCommands(file.Section("commands")),
        };
        statement = WithChannels(file.Section("channels"), bench with { Statement = WithLimits(file.Section("limits"), statement) });
        file.RejectUnknownKeys();
        return statement;
    }

    /// <summary>Dialled digits, as the statement and scenarios give them.</summary>
    public static string Digits(string text) =>
        text.Length is > 0 and <= MaxDigits && text.All(c => char.IsAsciiDigit(c) || c is '*' or '#')
        ? text
        : throw new FormatException($"{Spelling.Quote(text)} is not a number. Give 1 to {MaxDigits} of 0-9, * and #, without + or spaces.");

    private static Statement WithLimits(TomlSection limits, Statement given) => given with
    {
        TolerancePercent = limits["tolerance_percent"]?.AsInteger(0, 90) ?? given.TolerancePercent,
        Latency = Limit(limits["latency"], 0, 10) ?? given.Latency,
        Response = Limit(limits["response"], 0.1, 30) ?? given.Response,
        Quiet = Limit(limits["quiet"], 0.01, 2) ?? given.Quiet,
        Survey = Limit(limits["survey"], 0.1, 60) ?? given.Survey,
        CommandLimit = Limit(limits["command"], 0.1, 600) ?? given.CommandLimit,
    };

    private static TimeSpan? Limit(TomlValue? value, double least, double most) => value?.AsTime() switch
    {
        { } time when time.TotalSeconds < least || time.TotalSeconds > most =>
            throw value.Where.Mistake($"'{value.Key}' is out of range.", FormattableString.Invariant($"Give {least}s to {most}s.")),
        var time => time,
    };

    private static Statement WithChannels(TomlSection channels, Bench bench)
    {
        var numbering = channels["numbering"]?.AsChoice(("timeslot", ChannelNumbering.Physical), ("logical", ChannelNumbering.Logical));
        bench = bench with { Statement = bench.Statement with { Numbering = numbering ?? bench.Statement.Numbering } };
        if (channels["in_service"] is not { } value)
            return bench.Statement;

        var listed = value.As(text => ChannelSet.Parse(text));
        if (listed.Numbers.FirstOrDefault(channel => !bench.Exists(channel)) is > 0 and int missing)
            throw value.Where.Mistake($"{bench.Span} has no B channel {missing}.", "Leave it out, or give the other span with --span.");
        return bench.Statement with { Channels = listed };
    }

    private static IEnumerable<KeyValuePair<TimerId, TimeRange?>> ReadTimers(TomlSection timers, Bench bench)
    {
        foreach (var timer in Enum.GetValues<TimerId>())
        {
            if (timers[timer.ToString()] is not { } value)
                continue;
            if (value.Content is false && !TimerTable.IsOptional(timer, bench.Role, bench.IsSymmetric))
                throw value.Where.Mistake($"{timer} is mandatory on this side.", "Give its value, or remove the line.");
            if (value.Content is true)
                throw value.Where.Mistake($"{timer} cannot be true.", "Give its value, such as \"30s\".");

            yield return new(timer, value.Content switch
            {
                false => null,
                string => value.As(TimeRange.Parse),
                _ => value.Where.Parse(() => TimeRange.Exactly(value.AsTime())),
            });
        }
    }

    private static ImmutableDictionary<ActionKind, string> ReadCommands(TomlSection commands)
    {
        var own = ReadEach<ActionKind, string>(commands, CommandOf);
        return commands["default"] is { } shared ? CommandControl.ForEveryAction(CommandOf(shared)).SetItems(own) : own;
    }

    private static string CommandOf(TomlValue value) => value.As(text =>
        text.Length > 0 && !text.Contains('\0', StringComparison.Ordinal)
            ? text
            : throw new FormatException($"The command '{value.Key}' is empty or holds a NUL. Give a command, or remove the line."));

    private static ImmutableDictionary<TKey, TValue> ReadEach<TKey, TValue>(TomlSection section, Func<TomlValue, TValue> read)
        where TKey : struct, Enum =>
        Enum.GetValues<TKey>().Where(key => section[key.SnakeCase()] is not null)
            .ToImmutableDictionary(key => key, key => read(section[key.SnakeCase()]!));
}
