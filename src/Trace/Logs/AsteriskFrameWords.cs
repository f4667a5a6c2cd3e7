using System.Text.RegularExpressions;
using IsdnStack.Lapd;

namespace IsdnStack.Trace;

/// <summary>libpri's decode of a LAPD header, which names every bit of it.</summary>
internal static partial class AsteriskFrameWords
{
    private const int LongestDecode = 1500;

    public static (byte[] Header, bool HasContent)? Read(string body)
    {
        var match = Fields().Match(LogText.Squash(body.AsSpan(0, Math.Min(body.Length, LongestDecode))));
        if (!match.Success)
            return null;

        int Field(string name) => LogText.Number(match.Groups[name]);

        byte[] address = [(byte)((Field("sapi") << 2) | (Field("cr") << 1)), (byte)((Field("tei") << 1) | 1)];
        if (match.Groups["m3"].Success)
        {
            int kind = (Field("m3") << 5) | (Field("m2") << 2) | 3;
            bool hasContent = (FrameKind)kind is FrameKind.UnnumberedInformation or FrameKind.FrameReject;
            return ([.. address, (byte)(kind | (Field("pf") << 4))], hasContent);
        }

        bool isInformation = match.Groups["ns"].Success;
        int control = isInformation ? Field("ns") << 1 : (Field("s") << 2) | 1;
        return ([.. address, (byte)control, (byte)((Field("nr") << 1) | Field("pf"))], isInformation);
    }

    // Without white space. Each line may start with a logger's prefix.
    [GeneratedRegex("""
        ^.{0,120}?SAPI:(?<sapi>[0-9]{2})C/R:(?<cr>[01]).{0,120}?TEI:(?<tei>[0-9]{3}).{0,120}?
        (?: M3:(?<m3>[0-7])P/F:(?<pf>[01])M2:(?<m2>[0-3])
          | (?: Zero:0S:(?<s>[0-3]) | N\(S\):(?<ns>[0-9]{3}) ).{0,160}?N\(R\):(?<nr>[0-9]{3})P(?:/F)?:(?<pf>[01]) )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Fields();
}
