using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>Reads plain hex, a message a line, and offset dumps. It joins wrapped lines and tells messages from numbers in prose.</summary>
internal sealed partial class HexReader(TraceReaderOptions options, TextOutput output)
{
    /// <summary>A shorter line was not wrapped.</summary>
    private const int NarrowestWrap = 20;

    /// <summary>A shorter line that holds a whole message was not wrapped either.</summary>
    private const int NarrowestWrapOfWhole = 40;

    private const int MaxWrappedLines = 40;
    private const string LayerRemedy = "give --layer lapd, q931, isup or bisup to decode it as one";

    // A line that starts a message, and those after it that may be its continuation.
    private readonly List<Line> _held = [];
    private OffsetDump? _dump;
    private TraceLayer? _lastLayer;

    /// <summary>Whether the input is a log, whose stray hex is mostly debris of its own decoding.</summary>
    public bool IsInLog { get; set; }

    public void AddLine(string text, long number)
    {
        if (IsInLog && _dump is null && _held.Count == 0 && !MayHoldFrame().IsMatch(text))
            return;

        var stamp = LogClock.FindStamp(text);

        // "02:01:53" alone is a frame, not a time.
        if (stamp is { Length: 8 } && stamp.Value == text.Trim() && LogText.Octets(stamp.Value.Replace(":", "")) is { } octets
            && FrameShape.Detect(octets).Fit == Fit.Whole)
            stamp = null;

        string bare = stamp is null ? text : $"{text[..stamp.Index]}|{text[(stamp.Index + stamp.Length)..]}";
        var frame = new TraceFrame { Line = number, Time = output.Clock.Read(stamp) };
        if (OffsetDump.TryStart(bare, frame) is { } dump && (dump.IsCertain || Judge(dump.Digits).Fit != Fit.None || _held.Count == 0))
        {
            Flush();
            _dump = dump;
        }
        else if (_dump?.TryContinue(bare, number, output) == true)
        {
            return;
        }
        else if (HexLine.Find(bare) is { } hex)
        {
            Add(new Line(hex, DigitsOf(hex), text.TrimEnd().Length, frame with { Direction = hex.Direction }));
        }
        else
        {
            ReleaseAll();
        }
    }

    public void Flush()
    {
        ReleaseAll();
        CloseDump();
    }

    // A quick look, since nearly all lines of a log hold no frame: the start of a message, an offset zero, or bare hex.
    [GeneratedRegex(@"(?:08|[04]3)[ ,]*(?:0x)?0[0-2]|(?:08|[04]3)[:.-]0[0-2][:.-]\w\w[:.-]|\b0{4}|^[\s0-9A-Fa-f]{6,}$")]
    private static partial Regex MayHoldFrame();

    private static byte[] Octets(string digits)
    {
        byte[] octets = Convert.FromHexString(digits.AsSpan(0, digits.Length & ~1));
        return octets is [0x7E, _, _, _, .., 0x7E] ? octets[1..^1] : octets;
    }

    // A longer word may be a party's number, which must not be shown when the trace is masked.
    private static string FaultOf(string word) =>
        word.Length <= 2 ? word : string.Concat(word.Replace("0x", "", StringComparison.Ordinal).SkipWhile(char.IsAsciiHexDigit).Take(1));

    // A first group of another width may be a line or span number.
    private string DigitsOf(HexLine hex)
    {
        string all = string.Concat(hex.Groups);
        if (hex.Groups is not [var first, var second, ..] || first.Length == second.Length)
            return all;

        bool isLabel = first.Length % 2 == 1 || (Judge(all).Fit == Fit.None && Judge(all[first.Length..]).Fit == Fit.Whole);
        return isLabel && Judge(all[first.Length..]).Fit != Fit.None ? all[first.Length..] : all;
    }

    private (TraceLayer Layer, Fit Fit) Judge(string digits) =>
        options.Layer is { } layer ? (layer, FrameShape.Judge(layer, Octets(digits))) : FrameShape.Detect(Octets(digits), _lastLayer);

    private void Add(Line line)
    {
        if (_held.Count > 0
            && (line.Hex.Tail.Length == 0 || _held.Count == MaxWrappedLines || FrameShape.HasQ931Header(Octets(line.Digits))))
            ReleaseAll();

        _held.Add(line);
        if (line.Width < NarrowestWrap)
            ReleaseAll();
    }

    private void ReleaseAll()
    {
        while (_held.Count > 0)
        {
            var (count, digits) = LongestWhole();
            Emit(_held[0], digits, isJoined: count > 1);
            _held.RemoveRange(0, count);
        }
    }

    private (int Count, string Digits) LongestWhole()
    {
        var best = (Count: 1, _held[0].Digits);
        string digits = best.Digits;
        for (int i = 1; i < _held.Count && _held[0].Hex.BadWord is null; i++)
        {
            string tail = _held[i].Hex.Tail;
            var (layer, fit) = Judge(digits);
            bool isWhole = fit == Fit.Whole && digits.Length % 2 == 0;
            if (isWhole && !FrameShape.EndsInFcs(layer, Octets(digits + tail)) && (_held[i - 1].Width < NarrowestWrapOfWhole
                || layer > TraceLayer.Q931 || !FrameShape.StartsElement(Octets(tail)) || Judge(_held[i].Digits).Fit == Fit.Whole))
                break;
            if (layer > TraceLayer.Q931 && Judge(_held[i].Digits).Fit == Fit.Whole)
                break;

            digits += tail;
            if (digits.Length % 2 == 0 && Judge(digits).Fit == Fit.Whole)
                best = (i + 1, digits);
        }

        return best;
    }

    private void Emit(Line line, string digits, bool isJoined)
    {
        var (layer, fit) = Judge(digits);
        if (!LooksLikeMessage(line.Hex, digits, layer, fit))
            return;

        CloseDump();
        bool hasOddGroup = line.Hex.Groups.Skip(1).SkipLast(isJoined ? 1 : 0).Any(group => group.Length % 2 == 1);
        if (line.Hex.BadWord is { } word)
            output.Report(line.Frame.Line, $"The message is skipped: '{FaultOf(word)}' is not hex.");
        else if (digits.Length % 2 == 1 || hasOddGroup)
            output.Report(line.Frame.Line, "The message is skipped: a hex digit is missing or extra. Write each octet as two digits.");
        else
            Emit(line.Frame, digits);
    }

    private bool LooksLikeMessage(HexLine hex, string digits, TraceLayer layer, Fit fit)
    {
        if (IsInLog)
            return FrameShape.HasQ931Header(Octets(digits)) || (fit == Fit.Whole && layer == TraceLayer.Lapd && hex.IsAlone && hex.IsBare);
        if (options.Layer is not null && hex.IsAlone)
            return digits.Any(char.IsAsciiDigit) || digits.Length % 2 == 0;
        if (fit == Fit.None && hex.IsNumberList && !hex.IsAlone)
            return false;
        if (fit != Fit.None && (layer <= TraceLayer.Q931 || options.Layer is not null))
        {
            return (fit == Fit.Whole && layer <= TraceLayer.Q931) || hex.IsAlone
                || (hex.BadWord is not null ? digits.Length >= 4 : hex.IsPaired ? digits.Length >= 6 : hex.IsEven && digits.Length >= 12);
        }

        // What is left could be a telephone number, a date, a MAC address or a word.
        bool hasLetters = digits.Any(char.IsAsciiLetter), hasNumerals = digits.Any(char.IsAsciiDigit);
        return hex.IsAlone
            ? (hex.IsPaired && (hasLetters || hex.Groups.Count >= 4)) || (hasNumerals && hasLetters && digits.Length >= 6)
                || (fit == Fit.Whole && hex.Groups.Count == 1 && digits.Length % 2 == 0) || digits.Length >= 16
            : hex.IsPaired && (hex.Groups.Count > 6 || (hex.Groups.Count is 4 or 5 && (hasLetters || fit == Fit.Whole)));
    }

    private void CloseDump()
    {
        if (_dump is not { } dump)
            return;
        _dump = null;
        Emit(dump.Frame, dump.Digits);
    }

    private void Emit(TraceFrame frame, string digits)
    {
        var (layer, fit) = Judge(digits);
        byte[] octets = Octets(digits);
        if (options.Layer is null && fit == Fit.None)
        {
            output.Report(frame.Line, $"These {octets.Length} octets are no LAPD frame, Q.931 message or ISUP message; {LayerRemedy}.");
            return;
        }

        if (options.Layer is null && _lastLayer is null && layer != TraceLayer.Isup
            && FrameShape.Judge(TraceLayer.Isup, octets) == Fit.Whole)
            output.NoteOnce(frame.Line, "This is read as ISDN but is also valid ISUP; give --layer to settle it.");
        if (options.HasFcs is null && (layer, fit, frame.IsPartial) is (TraceLayer.Lapd, Fit.Start, false)
            && FrameShape.Judge(layer, octets.AsSpan(..^2)) == Fit.Whole)
            output.NoteOnce(
                frame.Line, "The last two octets may be an FCS, though not the right one; give --fcs present to leave them off.");

        _lastLayer = layer;
        output.Add(frame with { Layer = layer, Octets = octets });
    }

    private sealed record Line(HexLine Hex, string Digits, int Width, TraceFrame Frame);
}
