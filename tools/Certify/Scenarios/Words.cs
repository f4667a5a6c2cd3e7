using System.Globalization;
using System.Text.RegularExpressions;
using IsdnStack.Certify.Config;

namespace IsdnStack.Certify;

/// <summary>
/// The words of a scenario's line, taken from the left. Whatever is wrong is a <see cref="FormatException"/> with the fix.
/// </summary>
internal sealed partial class Words
{
    private const int MaxOctets = 1000;
    private static readonly TimeSpan LongestTime = TimeSpan.FromHours(1);

    private readonly Queue<string> _left;

    /// <summary>Spaces part the words, except inside double quotes; # at the start of a word begins a comment.</summary>
    public Words(string line)
    {
        string[] words = [.. Word().Matches(line).Select(match => match.Value).TakeWhile(word => !word.StartsWith('#'))];
        if (Array.Exists(words, word => word.Count(letter => letter is '"' or '\u201c' or '\u201d') % 2 == 1))
            throw new FormatException("A quote is not closed. Close it on the same line.");
        _left = new(words.Select(word => string.Concat(word.Where(letter => letter is not ('"' or '\u201c' or '\u201d')))));
    }

    public bool IsEmpty => _left.Count == 0;

    /// <summary>The next word in lower case, without taking it; empty at the end.</summary>
    public string Next => _left.TryPeek(out string? word) ? word.ToLowerInvariant() : "";

    public static int Integer(string text, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : throw new FormatException($"{Spelling.Quote(text)} is not a whole number from {least} to {most}. Give one in that range.");

    public static byte[] Octets(string text)
    {
        string digits = string.Concat(text.Replace("0x", "", StringComparison.OrdinalIgnoreCase)
            .Where(letter => letter is not (' ' or ':' or ',')));
        if (digits.Length == 0 || digits.Length % 2 == 1 || !digits.All(char.IsAsciiHexDigit))
            throw new FormatException($"{Spelling.Quote(text)} is not hexadecimal octets. Write two digits for each, such as 08 02.");
        return digits.Length <= 2 * MaxOctets
            ? Convert.FromHexString(digits)
            : throw new FormatException($"There are more than {MaxOctets} octets. Send fewer.");
    }

    public static T Choose<T>(string word, string what, IReadOnlyDictionary<string, T> choices) =>
        choices.TryGetValue(word.ToLowerInvariant(), out var value)
            ? value
            : throw new FormatException($"{Spelling.Quote(word)} is not {what}. {Spelling.Suggest(word, choices.Keys)}");

    public string Take(string example) =>
        _left.TryDequeue(out string? word) ? word : throw new FormatException($"The line ends too early. Add something such as {example}.");

    public T Take<T>(string what, IReadOnlyDictionary<string, T> choices) => Choose(Take($"'{choices.Keys.First()}'"), what, choices);

    /// <summary>Takes the next word if it is this one.</summary>
    public bool Skip(string word) => Next == word && _left.TryDequeue(out _);

    public List<string> TakeWhile(Func<string, bool> belongs)
    {
        List<string> taken = [];
        while (!IsEmpty && belongs(Next))
            taken.Add(_left.Dequeue());
        return taken;
    }

    public string TakeRest(string example) => string.Join(' ', TakeWhile(_ => true).DefaultIfEmpty().Select(word => word ?? Take(example)));

    /// <summary>A time, whose unit may stand apart: 2s, 500 ms.</summary>
    public TimeSpan TakeTime()
    {
        var time = Durations.Parse(Take("2s") + (Next is "ms" or "s" or "m" or "min" or "h" ? _left.Dequeue() : ""));
        return time <= LongestTime ? time : throw new FormatException("A time cannot be longer than 1h. Give a shorter one.");
    }

    /// <summary>The name=value words that come next, each read by the entry of its name.</summary>
    public List<T> TakeFields<T>(IReadOnlyDictionary<string, Func<string, T>> readers) =>
        [.. TakeWhile(word => word.Contains('=', StringComparison.Ordinal)).Select(word => word.Split('=', 2))
            .Select(pair => Choose(pair[0], "a field here", readers)(pair[1]))];

    public void End()
    {
        if (!IsEmpty)
            throw new FormatException(
                $"{Spelling.Quote(_left.Peek())} is not expected here. Remove it; a field is name=value, without spaces.");
    }

    [GeneratedRegex("""(?:[^\s"\u201c\u201d]+|["\u201c][^"\u201d]*["\u201d]?|\u201d)+""")]
    private static partial Regex Word();
}
