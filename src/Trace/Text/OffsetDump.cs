using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>One frame as Wireshark, xxd, od, hexdump -C or tcpdump print it: lines of an offset, octets and perhaps their text.</summary>
internal sealed partial class OffsetDump
{
    private const int LeastDigits = 2 * 3;
    private const int MaxDigits = 2 * 65_535;

    private readonly StringBuilder _digits = new();
    private readonly int _offsetWidth;

    private OffsetDump(Match first, TraceFrame frame)
    {
        (Frame, _offsetWidth) = (frame, first.Groups["offset"].Length);
        Append(first.Groups["rest"].Value);
    }

    /// <summary>All that is known of the frame but its octets and layer.</summary>
    public TraceFrame Frame { get; private set; }

    public string Digits => _digits.ToString();

    /// <summary>Starts a frame if the line has offset zero.</summary>
    public static OffsetDump? TryStart(string line, TraceFrame frame)
    {
        var match = Row().Match(line);
        if (!match.Success || match.Groups["offset"].ValueSpan.ContainsAnyExcept('0'))
            return null;

        // "0000 1000" is plain hex in groups, and "0 1 7f" plain hex without leading zeros.
        int firstWidth = match.Groups["rest"].Value.Split(' ', 2)[0].Length;
        if (match.Groups["gap"].Value == " " && firstWidth == match.Groups["offset"].Length)
            return null;

        var dump = new OffsetDump(match, frame with { Direction = HexLine.DirectionOf(line[..match.Groups["offset"].Index]) });
        return dump._digits.Length >= LeastDigits ? dump : null;
    }

    /// <summary>Takes a further line of this frame. Returns false if it is not one.</summary>
    public bool TryContinue(string line, long number, TextOutput output)
    {
        var match = Row().Match(line);
        string offset = match.Success ? match.Groups["offset"].Value : line.Trim();
        if (offset.Length != _offsetWidth || !offset.All(char.IsAsciiHexDigit) || (!match.Success && !IsNextOffset(offset)))
            return false;
        if (Frame.IsPartial)
            return true;

        if (IsNextOffset(offset) && _digits.Length < MaxDigits)
        {
            Append(match.Groups["rest"].Value);
        }
        else
        {
            output.Report(number, $"Offset {offset} does not follow the {_digits.Length / 2} octets before it; the rest of the frame is skipped.");
            Frame = Frame with { IsPartial = true };
        }

        return true;
    }

    [GeneratedRegex(@"(?:^\s*(?:[IO]\s+)?|[\]|]\s*|:\s+)(?:0x)?(?<offset>[0-9A-Fa-f]{3,8}|0)(?<gap>:\s*|\s+)(?<rest>[0-9A-Fa-f]{2}.*)")]
    private static partial Regex Row();

    [GeneratedRegex(@"\G(\s*|-)((?:[0-9A-Fa-f]{2})+)(?=[\s-]|$)")]
    private static partial Regex Group();

    private bool IsNextOffset(string offset)
    {
        int count = _digits.Length / 2;
        string bare = offset.TrimStart('0').ToLowerInvariant();
        return bare == Convert.ToString(count, 16) || bare == Convert.ToString(count, 8) || bare == count.ToString(CultureInfo.InvariantCulture);
    }

    // The text column can look like hex. It starts at a wide gap, other than the one in the middle of a row, or at a wider group.
    private void Append(string rest)
    {
        int start = _digits.Length, width = 0;
        foreach (Match group in Group().Matches(rest))
        {
            int gap = group.Groups[1].Length, length = group.Groups[2].Length;
            bool isMiddle = gap == 2 && width == 2 && _digits.Length - start == 16;
            if (width > 0 && (length > width || (gap > 1 && !isMiddle)))
                break;
            width = length;
            _digits.Append(group.Groups[2].ValueSpan);
        }
    }
}
