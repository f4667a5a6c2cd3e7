namespace IsdnStack.Trace;

/// <summary>A marker found in a log.</summary>
/// <param name="Marker">Its text, without white space.</param>
/// <param name="Prefix">The text just before it, where loggers put the time and the span.</param>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Time">The time in the prefix.</param>
internal sealed record LogEntry(string Marker, string Prefix, long Line, DateTimeOffset? Time)
{
    public TraceFrame ToFrame(TraceLayer layer, byte[] octets, bool? isSent, string? link) => new(layer, octets)
    {
        Line = Line,
        Time = Time,
        Direction = isSent is null ? TraceDirection.Unknown : isSent.Value ? TraceDirection.Sent : TraceDirection.Received,
        Link = link,
    };
}

/// <summary>The debug output of one product.</summary>
internal abstract class LogDialect
{
    /// <summary>A regular expression for the words that start an entry.</summary>
    public abstract string MarkerPattern { get; }

    /// <summary>Reads an entry, whose body runs to the next marker, and returns how many characters of the body belong to it.</summary>
    public abstract int Read(LogEntry entry, string body);

    /// <summary>Whether the marker that starts <paramref name="rest"/> is a part of the open entry, whose body so far is given.</summary>
    public virtual bool Holds(ReadOnlySpan<char> body, ReadOnlySpan<char> rest) => false;

    /// <summary>Called at the end of the input, and when a live one pauses.</summary>
    public virtual void Finish()
    {
    }
}
