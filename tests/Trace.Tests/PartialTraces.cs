namespace IsdnStack.Trace.Tests;

internal static class PartialTraces
{
    /// <summary>
    /// Every late start and early end of a trace, in both directions and in each alone, with and without its directions and times.
    /// </summary>
    public static IEnumerable<List<TraceFrame>> Of(List<TraceFrame> whole) =>
        from cut in Enumerable.Range(0, whole.Count)
        from part in new[] { whole[cut..], whole[..cut] }
        from omitted in Enum.GetValues<TraceDirection>()
        from isBare in new[] { false, true }
        select part.Where(frame => frame.Direction != omitted)
            .Select(frame => isBare ? new TraceFrame(frame.Layer, frame.Octets) : frame).ToList();
}
