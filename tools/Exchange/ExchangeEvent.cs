namespace IsdnStack.Exchange;

/// <summary>Something that happened in an exchange.</summary>
/// <param name="Name">Its name in JSON.</param>
/// <param name="Span">The span, or that of the call's first leg.</param>
/// <param name="Text">It in words. What came from the line is not escaped yet.</param>
/// <param name="Fields">Its particulars: text, numbers, flags and channel sets.</param>
internal sealed record ExchangeEvent(string Name, string Span, string Text, params IReadOnlyList<(string Name, object? Value)> Fields)
{
    /// <summary>The number of the call that it is about, from 1.</summary>
    public long? Call { get; init; }
}
