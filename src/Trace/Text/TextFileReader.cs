using System.Text;

namespace IsdnStack.Trace;

/// <summary>
/// Reads text as people save it: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or Windows-1252, with any line ending.
/// It streams, and hands over each line as soon as it has arrived.
/// </summary>
internal sealed class TextFileReader : IDisposable
{
    /// <summary>The most characters in a line.</summary>
    public const int MaxLineLength = 4 << 20;

    private const int BlockLength = 16 << 10;

    private readonly Stream _stream;
    private readonly CodePageFallback _fallback = new();
    private readonly byte[] _octets = new byte[BlockLength];
    private readonly char[] _characters = new char[BlockLength + 8];
    private readonly StringBuilder _line = new();
    private Decoder? _decoder;
    private int _start;
    private int _end;
    private bool _followsReturn;
    private bool _isAtEnd;

    /// <summary>Reads a stream, and closes it when disposed.</summary>
    public TextFileReader(Stream stream) => _stream = stream;

    /// <summary>The number of the line last read, from 1.</summary>
    public long LineNumber { get; private set; }

    /// <summary>Whether octets that are not UTF-8 were met and taken as Windows-1252. Other letters than ASCII may then be wrong.</summary>
    public bool AssumedCodePage => _fallback.WasUsed;

    /// <summary>Reads a whole file, with every line ended by a line feed.</summary>
    /// <exception cref="InvalidDataException">The file is too long, or is not text.</exception>
    public static string ReadAllText(string path, int maxLength = MaxLineLength)
    {
        using var reader = new TextFileReader(File.OpenRead(path));
        var text = new StringBuilder();
        while (reader.ReadLine() is { } line)
        {
            if (line.Contains('\0', StringComparison.Ordinal))
                throw new InvalidDataException($"'{path}' is not a text file: line {reader.LineNumber} holds a NUL character.");
            if (text.Append(line).Append('\n').Length > maxLength)
                throw new InvalidDataException($"'{path}' is longer than the limit of {maxLength} characters.");
        }

        return text.ToString();
    }

    /// <summary>The next line, without its ending or a byte-order mark; null at the end.</summary>
    /// <exception cref="InvalidDataException">The line is longer than <see cref="MaxLineLength"/>.</exception>
    public string? ReadLine()
    {
        _line.Clear();
        while (_start < _end || Fill())
        {
            if (_followsReturn && _characters[_start] == '\n')
                _start++;
            var rest = _characters.AsSpan(_start.._end);
            int length = rest.IndexOfAny('\r', '\n');
            _followsReturn = length >= 0 && rest[length] == '\r';
            _line.Append(length < 0 ? rest : rest[..length]);
            _start += length < 0 ? rest.Length : length + 1;
            if (_line.Length > MaxLineLength)
                throw new InvalidDataException($"Line {LineNumber + 1} is longer than the limit of {MaxLineLength} characters.");
            if (length >= 0)
                return TakeLine();
        }

        return _line.Length > 0 ? TakeLine() : null;
    }

    /// <inheritdoc/>
    public void Dispose() => _stream.Dispose();

    // Files that were joined have a mark on later lines too, and DOS programs end a file with Ctrl-Z.
    private string TakeLine()
    {
        LineNumber++;
        return _line.ToString().TrimStart('\uFEFF').TrimEnd('\u001A');
    }

    private bool Fill()
    {
        (_start, _end) = (0, 0);
        while (_end == 0 && !_isAtEnd)
        {
            int count = _stream.ReadAtLeast(_octets, _decoder is null ? 4 : 1, throwOnEndOfStream: false);
            _isAtEnd = count == 0;
            _decoder ??= Detect(_octets.AsSpan(0, count)).GetDecoder();
            _end = _decoder.GetChars(_octets.AsSpan(0, count), _characters, flush: _isAtEnd);
        }

        return _end > 0;
    }

    private Encoding Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, 0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when IsMostlyZero(start, 1) && !IsMostlyZero(start, 0) => Encoding.Unicode,
        _ when IsMostlyZero(start, 0) && !IsMostlyZero(start, 1) => Encoding.BigEndianUnicode,
        _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, _fallback),
    };

    // Unmarked UTF-16 shows by the zero half of each ASCII character.
    private static bool IsMostlyZero(ReadOnlySpan<byte> octets, int first)
    {
        int zeros = 0;
        for (int i = first; i < octets.Length; i += 2)
            zeros += octets[i] == 0 ? 1 : 0;
        return zeros > octets.Length / 8;
    }
}
