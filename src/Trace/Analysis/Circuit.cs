namespace IsdnStack.Trace;

/// <summary>What an SS7 call is known by. It belongs to a pair of point codes, whichever link carries a message.</summary>
/// <param name="Link">The link, for messages without a routing label.</param>
/// <param name="LowerPoint">The lower point code.</param>
/// <param name="HigherPoint">The higher point code.</param>
/// <param name="Number">The circuit identification code, or in B-ISUP a signalling identifier.</param>
/// <param name="Owner">The end that chose a signalling identifier; null for a circuit, which both ends share.</param>
internal readonly record struct Circuit(string? Link, int LowerPoint, int HigherPoint, long Number, int? Owner = null)
{
    public static Circuit Of(TraceMessage message, long number) => message.PointCodes is var (origin, destination)
        ? new(null, Math.Min(origin, destination), Math.Max(origin, destination), number)
        : new(message.Frame.Link, 0, 0, number);
}
