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
    private readonly string _gap;
    private int _rowStart;
    private bool _isRowOpen;

    private OffsetDump(Match first, TraceFrame frame)
    {
        (Frame, _offsetWidth, _gap) = (frame, first.Groups["offset"].Length, first.Groups["gap"].Value);
        Append(first.Groups["rest"].Value);
    }

    /// <summary>All that is known of the frame but its octets and layer.</summary>
    public TraceFrame Frame { get; private set; }

    public string Digits => _digits.ToString();

    /// <summary>False for the offset "0" that Yate writes, which could be the second digit of an octet that a terminal wrapped.</summary>
    public bool IsCertain => _offsetWidth > 1;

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
        if (offset.Length != _offsetWidth || !offset.All(char.IsAsciiHexDigit)
            || (match.Groups["gap"].Value != _gap && !IsNextOffset(offset)))
            return TryContinueRow(line.Trim());
        if (Frame.IsPartial)
            return true;

        if (IsNextOffset(offset) && _digits.Length < MaxDigits)
        {
            _rowStart = _digits.Length;
            Append(match.Groups["rest"].Value);
        }
        else
        {
            output.Report(
                number, $"Offset {offset} does not follow the {_digits.Length / 2} octets before it; the rest of the frame is skipped.");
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
        return bare == Convert.ToString(count, 16) || bare == Convert.ToString(count, 8)
            || bare == count.ToString(CultureInfo.InvariantCulture);
    }

    // A wrapped row goes on without an offset. What was wrapped may also be just its text column.
    private bool TryContinueRow(string line)
    {
        const int DigitsInRow = 32;
        byte[] row = Convert.FromHexString(_digits.ToString(_rowStart, _digits.Length - _rowStart));
        if (line.Trim('|') == string.Concat(row.Select(octet => octet is >= 0x20 and < 0x7F ? (char)octet : '.')).Trim())
        {
            _isRowOpen = false;
            return true;
        }

        _isRowOpen &= IsCertain && 2 * row.Length < DigitsInRow && Group().IsMatch(line) && !FrameShape.HasQ931Header(LogText.Octets(line));
        if (!_isRowOpen)
            return false;
        Append(line);
        return true;
    }

    // The text column can look like hex. It starts at a wide gap, other than the one in the middle of a row, or at a wider group.
    private void Append(string rest)
    {
        int width = 0, end = 0;
        foreach (Match group in Group().Matches(rest))
        {
            int gap = group.Groups[1].Length, length = group.Groups[2].Length;
            bool isMiddle = gap == 2 && width == 2 && _digits.Length - _rowStart == 16;
            if (width > 0 && (length > width || (gap > 1 && !isMiddle)))
                break;
            (width, end) = (length, group.Index + group.Length);
            _digits.Append(group.Groups[2].ValueSpan);
        }

        _isRowOpen = rest.AsSpan(end).IsWhiteSpace();
    }
}
