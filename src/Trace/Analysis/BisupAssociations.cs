namespace IsdnStack.Trace;

/// <summary>
/// Ties B-ISUP messages to their calls. Each exchange names a call with a signalling identifier of its own (Q.2763 7.55, 7.88):
/// the caller's comes in the IAM, the called exchange's in the first answer, and later messages carry their receiver's.
/// </summary>
internal sealed class BisupAssociations
{
    // The caller's identifier for each one that a called exchange has chosen.
    private readonly Dictionary<Circuit, Circuit> _callers = [];

    /// <summary>The call's circuit, which stands for the caller's identifier; null for a message that belongs to no call.</summary>
    public Circuit? Find(TraceMessage message, bool isInitial)
    {
        Circuit? Owned(long? identifier, int end) => identifier is { } value ? Circuit.Of(message, value) with { Owner = end } : null;

        var own = Owned(message.Identifiers.Origin, message.End);
        if (isInitial && own is not null)
        {
            _callers.Remove(own.Value);
            return own;
        }

        if (Owned(message.Identifiers.Destination, message.End < 0 ? -1 : 1 - message.End) is not { } receivers)
            return null;

        if (own is null && _callers.TryGetValue(receivers, out var callers))
        {
            message.IsFromCaller = callers == receivers ? null : true;
            return callers;
        }

        if (_callers.Count == Journal.MaxOpenCalls * 4)
            _callers.Clear();
        if (own is not null)
            _callers[own.Value] = receivers;
        message.IsFromCaller = own is not null || _callers.Count > 0 ? false : null;
        return receivers;
    }
}
