using System.Text.RegularExpressions;

namespace IsdnStack.Trace;

/// <summary>
/// Finds the markers of the known logs. Each log has an expression of its own, which skips to its few first letters; one for all
/// of them would stop at most letters of a line, and take twice as long.
/// </summary>
internal sealed class MarkerSearch(LogDialect[] dialects)
{
    private readonly Match[] _next = new Match[dialects.Length];
    private Regex[] _patterns = PatternsOf(dialects, RegexOptions.None);

    /// <summary>Makes the search faster, at a cost that only a long text repays.</summary>
    public void Compile() => _patterns = PatternsOf(dialects, RegexOptions.Compiled);

    /// <summary>The markers from a position on, in order and without overlap. Of two at the same place, the earlier log's wins.</summary>
    public IEnumerable<(LogDialect Dialect, Match Marker)> Find(string text, int start)
    {
        for (int i = 0; i < _next.Length; i++)
            _next[i] = _patterns[i].Match(text, start);

        while (First() is >= 0 and var first)
        {
            var marker = _next[first];
            yield return (dialects[first], marker);

            int end = marker.Index + marker.Length;
            for (int i = 0; i < _next.Length; i++)
            {
                if (_next[i].Success && _next[i].Index < end)
                    _next[i] = _patterns[i].Match(text, end);
            }
        }
    }

    private static Regex[] PatternsOf(LogDialect[] dialects, RegexOptions options) =>
        Array.ConvertAll(dialects, dialect => new Regex(dialect.MarkerPattern, options));

    private int First()
    {
        int first = -1;
        for (int i = 0; i < _next.Length; i++)
        {
            if (_next[i].Success && (first < 0 || _next[i].Index < _next[first].Index))
                first = i;
        }

        return first;
    }
}
