using System.Buffers;
using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>The hex on a line of text, apart from whatever stands around it.</summary>
internal sealed partial class HexLine
{
    private static readonly SearchValues<char> Dividers = SearchValues.Create("[](){}<>=|/");

    private HexLine(List<Word> words, Range run, string text)
    {
        var (start, length) = run.GetOffsetAndLength(words.Count);
        Groups = PadIfUnpadded(words[run], text);
        IsNumberList = words[run].Exists(word => word.Text.Length == 1) && words[run].TrueForAll(word => word.Text.All(char.IsAsciiDigit));
        IsAlone = length == words.Count;
        IsBare = !text.AsSpan().ContainsAny("<>[],");
        Direction = DirectionOf(text[..words[start].Index]);
        BadWord = words.Skip(start + length).Take(2).ToList() switch
        {
            [var next, .. var later] when next.Continues && (char.IsAsciiHexDigit(text[next.Index - 1]) || LooksLikeHex().IsMatch(next.Text)
                || (next.Text.Length <= 2 && later is [] or [{ Digits.Length: 2 }])) => next.Text,
            _ => null,
        };

        int tail = words.FindLastIndex(word => word.Digits is null || !word.Continues);
        Tail = words[^1].Digits is null ? "" : string.Concat(words.Skip(Math.Max(tail, 0)).Select(word => word.Digits));
    }

    /// <summary>The digits of the line's longest run of hex, in the groups that it was written in.</summary>
    public IReadOnlyList<string> Groups { get; }

    /// <summary>Whether the line holds nothing else but punctuation and a time.</summary>
    public bool IsAlone { get; }

    /// <summary>Whether it could as well be decimal numbers, such as the channels "1,2,4,10".</summary>
    public bool IsNumberList { get; }

    /// <summary>Whether the line lacks the brackets and commas that logs put around parts of a message.</summary>
    public bool IsBare { get; }

    /// <summary>Whether it is written an octet at a time, which numbers in prose seldom are.</summary>
    public bool IsPaired => Groups.Count(group => group.Length == 2) >= Math.Max(2, Groups.Count - 1);

    /// <summary>Whether no group is wider than the first, unlike the parts of a name such as "SIP/4003-00000a2f".</summary>
    public bool IsEven => Groups.All(group => group.Length <= Groups[0].Length);

    /// <summary>What the words before it say, such as "RX".</summary>
    public TraceDirection Direction { get; }

    /// <summary>A word that ends the run and seems to be mistyped hex.</summary>
    public string? BadWord { get; }

    /// <summary>The digits that end the line, in case it continues the one before.</summary>
    public string Tail { get; }

    public static HexLine? Find(string text)
    {
        text = NotOctets().Replace(text, "|");
        List<Word> words = [];
        Range best = default, frame = default;
        bool colonsSeparate = SpacedColons().IsMatch(text);
        for (int start = 0, bestDigits = 0, digits = 0, end = 0; Token().Match(text, end) is { Success: true } token;)
        {
            var separator = text.AsSpan(end..token.Index);
            bool breaks = separator.ContainsAny(Dividers) || (separator is [':', ' ', ..] && !colonsSeparate);
            var word = new Word(token.Value, token.Groups[1].Success ? token.Groups[1].Value : null, token.Index, !breaks);
            if (breaks || words is [.., { Digits: null }])
                (start, digits) = (words.Count, 0);
            words.Add(word);
            digits += word.Digits?.Length ?? 0;
            if (word.Digits is not null && digits >= bestDigits)
                (best, bestDigits) = (start..words.Count, digits);
            if (word.Digits is not null && (words.Count - start, digits) is (3, 6) or (4, 8) && FitOf(words[start..]) != Fit.None)
                frame = start..words.Count;
            else if (word.Digits is not null && frame.End.Value > start)
                frame = start..words.Count;
            end = token.Index + token.Length;
        }

        // A sequence number or a count of ticks may have more digits than the short frame beside it.
        if (frame.End.Value > 0 && words[best].Exists(word => word.Digits!.Length != 2) && FitOf(words[best]) == Fit.None)
            best = frame;
        return best.End.Value == 0 ? null : new HexLine(words, best, text);
    }

    public static TraceDirection DirectionOf(string prefix) => DirectionWord().Matches(prefix) is [.., var word]
        ? word.Groups[1].Success ? TraceDirection.Received : TraceDirection.Sent
        : TraceDirection.Unknown;

    private static Fit FitOf(List<Word> run) =>
        FrameShape.Detect(LogText.Octets(string.Concat(run.Select(word => word.Digits)))) is { Layer: <= TraceLayer.Q931 } shape
            ? shape.Fit
            : Fit.None;

    // "8:2:0:1:5" and "0x8, 0x2" leave out leading zeros. Among padded octets a lone digit is a slip, and "2.1.1.2" is an address.
    private static string[] PadIfUnpadded(List<Word> run, string text)
    {
        bool isUnpadded = run.Count > 2 && run.TrueForAll(word => word.Digits is [_] or [not '0', _])
            && !text.AsSpan(run[0].Index..run[^1].Index).Contains('.');
        return [.. run.Select(word => isUnpadded ? word.Digits!.PadLeft(2, '0') : word.Digits!)];
    }

    [GeneratedRegex(@"(?:0[xX]|(?<=\\)x)?([0-9A-Fa-f]+(?=[hH]?(?!\w))|[0-9A-Fa-f]{8,})(?:[hH](?!\w))?|\w+")]
    private static partial Regex Token();

    [GeneratedRegex(@"(?:\b[0-9A-Fa-f]{2} ?: ){2}[0-9A-Fa-f]{2}\b")]
    private static partial Regex SpacedColons();

    [GeneratedRegex(@"(?:^|\s)(?:#|//)(?:\s.*|\D.*|$)|\b(?i:len|length|size)\s*[=:]\s*\d+\b|\b\d+ (?:bytes|octets)\b|\[[A-Z]-\w+\]"
        + @"|\b\d+(?:\.\d+)?%")]
    private static partial Regex NotOctets();

    [GeneratedRegex(@"^(?:0[xX])?(?:\d\w?|\w\d|(?=(?:\w*?\d){3})\w{4,})$")]
    private static partial Regex LooksLikeHex();

    [GeneratedRegex(@"(\b(?i:rx|recv|received?|incoming)\b|<-|^\s*I\s)"
        + @"|\b(?i:tx|sent|send|sending|outgoing)\b|->|^\s*O\s")]
    private static partial Regex DirectionWord();

    private readonly record struct Word(string Text, string? Digits, int Index, bool Continues);
}
