using System.Globalization;
using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>Reads loggers' time stamps, as UTC unless they give an offset. A stamp without a year is put in 1972, a leap year.</summary>
internal sealed partial class LogClock
{
    private const string Months = "JanFebMarAprMayJunJulAugSepOctNovDec";
    private const int AssumedYear = 1972;

    private DateTimeOffset? _last;
    private int _daysPassed;
    private int _yearsPassed;

    /// <summary>The last stamp in the text, which is the device's own when a syslog server has put its stamp in front.</summary>
    public static Match? FindStamp(string text) => Stamp().Matches(text) is [.., var last] ? last : null;

    /// <summary>The time of a log entry: from its own line, or from the start of an earlier one if its prefix was wrapped.</summary>
    public DateTimeOffset? OfEntry(string prefix)
    {
        string[] lines = prefix.Split('\n');
        var stamp = FindStamp(lines[^1]);
        for (int i = lines.Length - 2; stamp is null && i >= 0; i--)
            stamp = FindStamp(lines[i]) is { } earlier && !lines[i][..earlier.Index].Any(char.IsLower) ? earlier : null;
        return Read(stamp);
    }

    public DateTimeOffset? Read(Match? stamp)
    {
        if (stamp is null || Parse(stamp) is not { } time)
            return null;

        if (!stamp.Groups["day"].Success && stamp.Groups["hour"].Success && _last - time > TimeSpan.FromHours(12))
            _daysPassed++;
        else if (stamp.Groups["day"].Success && !stamp.Groups["year"].Success && _last is { Month: 12 } && time.Month == 1)
            _yearsPassed++;
        else
            return _last = time;

        // The day or the year has turned, which moves this stamp too.
        return _last = Parse(stamp);
    }

    [GeneratedRegex("""
        (?<![\w:.])(?:
            (?: (?<year>\d{4})[-/](?<month>\d\d)[-/](?<day>\d\d)[ T_]
              | (?<day>\d\d)\.(?<month>\d\d)\.(?<year>\d{4})\ +
              | (?<name>Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\ +(?<day>\d\d?)\ +(?:(?<year>\d{4})\ +)? )?
            (?<hour>[01]\d|2[0-3]|\d(?=:\d\d:\d\d\.\d)):(?<minute>[0-5]\d):(?<second>[0-5]\d)
            (?:[.,](?<fraction>\d{1,9}))?(?<zone>Z|[+-]\d\d:?\d\d)?(?!:?\w)
          | (?<year>20\d\d)(?<month>\d\d)(?<day>\d\d)(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)\.(?<fraction>\d{6})(?![\w.])
          | (?<name>[ADFJMNOS][a-z]{2})\ +(?<day>\d\d?)\ (?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)\.(?<fraction>\d{3})(?![\w.])
          | \*0\.(?<milliseconds>\d{1,10})(?![\w.])
          | (?<seconds>\d{1,10})\.(?<fraction>\d{6}|\d{3}|\d{9})(?![\w.%]))
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Stamp();

    private DateTimeOffset? Parse(Match stamp)
    {
        long? Part(string name) => long.TryParse(stamp.Groups[name].ValueSpan, CultureInfo.InvariantCulture, out long value) ? value : null;

        _ = long.TryParse(stamp.Groups["fraction"].Value.PadRight(7, '0')[..7], CultureInfo.InvariantCulture, out long ticks);
        if (Part("milliseconds") is { } sinceStart)
            return DateTimeOffset.FromUnixTimeMilliseconds(sinceStart);
        if (Part("seconds") is { } seconds)
            return DateTimeOffset.FromUnixTimeSeconds(seconds).AddTicks(ticks);

        long month = Part("month") ?? (Months.IndexOf(stamp.Groups["name"].Value, StringComparison.Ordinal) / 3) + 1;
        string zone = stamp.Groups["zone"].Success ? stamp.Groups["zone"].Value : "Z";
        string text = $"{Part("year") ?? AssumedYear + _yearsPassed:0000}-{month:00}-{Part("day") ?? 1:00}"
            + $"T{Part("hour"):00}:{Part("minute"):00}:{Part("second"):00}{zone}";
        return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var time) && time.Year is >= 1970 and < 2100
            ? time.AddTicks(ticks).AddDays(stamp.Groups["day"].Success ? 0 : _daysPassed % 36_500)
            : null;
    }
}
