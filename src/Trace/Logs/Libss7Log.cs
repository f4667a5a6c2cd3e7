using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>libss7's debug output: each signal unit in hex, and some lines later its direction and link.</summary>
internal sealed partial class Libss7Log(TextOutput output) : LogDialect
{
    public override string MarkerPattern => @"Len\s+=\s+[0-9]{1,3}\s+\[";

    // Its decode repeats each part in brackets, as libpri does; a bracket with the address of a trunk's data link is libpri's.
    public override bool Holds(ReadOnlySpan<char> body, ReadOnlySpan<char> rest) =>
        rest[0] == '[' && !rest.StartsWith("[ 00 01 ") && !rest.StartsWith("[ 02 01 ");

    public override int Read(LogEntry entry, string body)
    {
        int end = body.IndexOf(']', StringComparison.Ordinal);
        if (end < 0 || LogText.Octets(body.AsSpan(0, end)) is not { } octets)
        {
            output.Report(entry.Line, "The signal unit is skipped: its hex is cut short or damaged.");
            return 0;
        }

        var way = Way().Match(body, end);
        output.Add(way.Success
            ? entry.ToFrame(TraceLayer.Mtp2, octets, way.Groups[1].Value != "<", $"link {way.Groups[2].Value}")
            : entry.ToFrame(TraceLayer.Mtp2, octets, isSent: null, link: null));
        return body.Length;
    }

    // A ">" at the start of a line has gone with the mail quoting.
    [GeneratedRegex(@"([<>]?)\[([0-9]{1,4})\]\s+(?:MSU|LSSU|FISU)")]
    private static partial Regex Way();
}
