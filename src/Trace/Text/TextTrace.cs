using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>
/// Reads a text trace. It cuts the text at the markers of the known logs, wherever in a line they stand, so prefixes, wrapping and
/// flattening do not matter. Lines that no log claims are tried as plain hex.
/// </summary>
internal sealed partial class TextTrace
{
    private const int MaxBodyLength = 16 << 10;
    private const int MaxPrefixLength = 240;
    private const int LinesWorthCompiling = 10_000;

    private readonly TextOutput _output;
    private readonly HexReader _hex;
    private readonly LogDialect[] _dialects;
    private readonly TimeSpan? _longestPause;
    private readonly MarkerSearch _markers;

    // The text since the last marker, or just the last lines when no entry is open, and the number of its first line.
    private string _text = "";
    private long _textLine = 1;
    private int _lastLineStart;
    private long _lastLine;
    private int _probedCharacters;
    private int _controlCharacters;
    private (LogDialect Dialect, LogEntry Entry)? _open;

    public TextTrace(TraceReaderOptions options, Action<InputProblem> onProblem)
    {
        _output = new TextOutput(options, onProblem);
        _hex = new HexReader(options, _output);
        _dialects =
        [
            new AsteriskLog(_output), new CiscoLog(_output), new FreeTdmLog(_output), new YateLog(_output), new Libss7Log(_output),
            new CountedHexLog(_output), new H3cLog(_output), new ImgLog(_output),
        ];
        _longestPause = options.LongestPause;
        _markers = new MarkerSearch(_dialects);
    }

    public IEnumerable<TraceFrame> Read(Stream input)
    {
        using var reader = new TextFileReader(input);
        for (bool isAtEnd = false; !isAtEnd;)
        {
            var pending = _longestPause is null ? null : Task.Run(reader.ReadLine);
            if (pending is not null && Task.WaitAny([pending], _longestPause!.Value) < 0)
            {
                Finish();
                while (_output.TryTake(isAtEnd: true, out var settled))
                    yield return settled;
            }

            isAtEnd = !TryAddLine(reader, pending);
            if (isAtEnd)
                Finish();
            while (_output.TryTake(isAtEnd, out var frame))
                yield return frame;
        }
    }

    // A leading ">" is mail quoting, except that before a bracket it may be libpri's mark of a sent frame.
    private static string Clean(string line)
    {
        line = WebUtility.HtmlDecode(Debris().Replace(line, "")).Replace('\n', ' ');
        if (!Ascii.IsValid(line))
        {
            line = line.Replace('\u00A0', ' ').Replace('‘', '\'').Replace('’', '\'').Replace('–', '-')
                .Replace("→", "->", StringComparison.Ordinal).Replace("←", "<-", StringComparison.Ordinal);
        }

        var quoting = Quoting().Match(line);
        string rest = line[quoting.Length..];
        return quoting.Success && OpensBracket().IsMatch(rest) ? "> " + rest : rest;
    }

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]| ?--More-- ?[\x08 ]*|\x00|\^M$|(?i:<br ?/?>)")]
    private static partial Regex Debris();

    [GeneratedRegex(@"^(?: ?>)+ ?")]
    private static partial Regex Quoting();

    [GeneratedRegex(@"^\[ ?[0-9a-fA-F]{2}(?:[ \]]|$)")]
    private static partial Regex OpensBracket();

    // The start of the last two whole lines before a position, and of the part line that ends there.
    private static int PrefixStart(string text, int least, int position)
    {
        int start = Math.Max(least, position - MaxPrefixLength);
        for (int i = position - 1, breaks = 0; i >= start; i--)
        {
            if (text[i] == '\n' && ++breaks == 3)
                return i + 1;
        }

        return start;
    }

    private bool TryAddLine(TextFileReader reader, Task<string?>? pending)
    {
        try
        {
            if ((pending is null ? reader.ReadLine() : pending.GetAwaiter().GetResult()) is not { } line)
                return false;
            RequireText(line);
            AddLine(Clean(line), _lastLine = reader.LineNumber);
            return true;
        }
        catch (InvalidDataException error)
        {
            _output.Report(_lastLine + 1, $"{error.Message} The rest is not read.");
            return false;
        }
    }

    // Terminal logs hold escapes and backspaces, but only a binary file starts with many other control characters.
    private void RequireText(string line)
    {
        const int Probed = 4096, LeastControls = 24, MostPercent = 5;
        if (_probedCharacters >= Probed)
            return;

        _probedCharacters += line.Length + 1;
        _controlCharacters += line.Count(letter => letter is < ' ' and not ('\t' or '\b' or '\e'));
        if (_controlCharacters >= LeastControls && _controlCharacters * 100L > (long)_probedCharacters * MostPercent)
            throw new InvalidDataException("This is neither text nor a pcap or pcapng file; Wireshark's editcap converts other captures.");
    }

    private void AddLine(string line, long number)
    {
        if (number == LinesWorthCompiling)
            _markers.Compile();

        string text = _text + line + "\n";
        int consumed = 0;
        foreach (var (dialect, marker) in _markers.Find(text, _lastLineStart))
        {
            if (_open?.Dialect.Holds(text.AsSpan(consumed..marker.Index), text.AsSpan(marker.Index)) == true)
                continue;

            Close(text[consumed..marker.Index]);
            _hex.Flush();
            _hex.IsInLog = true;
            _textLine += text.AsSpan(consumed..marker.Index).Count('\n');
            string prefix = text[PrefixStart(text, consumed, marker.Index)..marker.Index];
            _open = (dialect, new LogEntry(LogText.Squash(marker.Value), prefix, _textLine, _output.Clock.OfEntry(prefix)));
            _textLine += marker.ValueSpan.Count('\n');
            consumed = marker.Index + marker.Length;
        }

        if (_open is null)
            _hex.AddLine(line, number);
        else if (text.Length - consumed > MaxBodyLength)
            Close(text[consumed..]);

        int kept = _open is null ? PrefixStart(text, consumed, text.Length) : consumed;
        _textLine += text.AsSpan(consumed..kept).Count('\n');
        _text = text[kept..];
        _lastLineStart = Math.Max(0, _text.Length - line.Length - 1);
    }

    private void Close(string body)
    {
        if (_open is not var (dialect, entry))
            return;

        _open = null;
        int used = dialect.Read(entry, body);
        long number = _textLine + body.AsSpan(0, used).Count('\n');
        string[] rest = body[used..].Split('\n');
        for (int i = 1; i < rest.Length - 1; i++)
            _hex.AddLine(rest[i], number + i);
    }

    private void Finish()
    {
        Close(_text);
        (_textLine, _text, _lastLineStart) = (_lastLine + 1, "", 0);
        _hex.Flush();
        foreach (var dialect in _dialects)
            dialect.Finish();
    }
}
