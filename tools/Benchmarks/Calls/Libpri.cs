using System.Globalization;
using System.Text.RegularExpressions;

namespace IsdnStack.Benchmarks;

/// <summary>Reads the figures of tests/peers/pribench.c.</summary>
internal static partial class Libpri
{
    public static double CallsPerCpuSecond(string pribench, long calls, int concurrent)
    {
        string output = PeerProgram.Run(pribench, FormattableString.Invariant($"{calls} 1 {concurrent}").Split(' '));
        return double.Parse(Rate().Match(output).Groups[1].Value, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"(\d+) calls/CPU-s")]
    private static partial Regex Rate();
}
