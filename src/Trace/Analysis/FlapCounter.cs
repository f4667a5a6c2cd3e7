namespace IsdnStack.Trace;

/// <summary>Reports each loss of a link until they come so often that one finding says it for all of them.</summary>
internal sealed class FlapCounter(Journal journal, string clause)
{
    private const int Limit = 3;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(5);

    private DateTimeOffset? _first;
    private DateTimeOffset? _last;
    private long _count;

    /// <summary>Counts a loss. The text says what happened; null if it is not worth a finding on its own.</summary>
    public void Add(TraceMessage message, string? text, string textClause)
    {
        var time = message.Frame.Time;
        if (_count == 0 || time - _last > Window)
            (_count, _first) = (0, time);
        (_count, _last) = (_count + 1, time);

        if (_count < Limit && text is not null)
        {
            journal.Report(FindingKind.Link, message, text, textClause);
        }
        else if (_count == Limit || (_count >= 10 && double.IsInteger(Math.Log10(_count))))
        {
            string period = time - _first is { } elapsed ? $" in {Words.Seconds(elapsed)}" : "";
            journal.Report(FindingKind.Flapping, message,
                $"The link is flapping: it has gone down {_count} times{period}. Look for line errors, clock slips or an overloaded host.",
                clause);
        }
    }
}
