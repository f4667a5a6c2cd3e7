namespace IsdnStack.Certify.Config;

/// <summary>Times as reports and messages give them.</summary>
internal static class TimeText
{
    public static string InSeconds(this TimeSpan time) => FormattableString.Invariant($"{time.TotalSeconds:0.###} s");

    /// <summary>To the second: 45 s, 7 min 05 s.</summary>
    public static string Rounded(this TimeSpan time) =>
        time.TotalMinutes < 1 ? $"{time.Seconds} s" : $"{(int)time.TotalMinutes} min {time.Seconds:00} s";
}
