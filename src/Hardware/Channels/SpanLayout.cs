using IsdnStack.Core;

namespace IsdnStack.Hardware;

/// <summary>Which timeslots a span has, and which of them carries frames.</summary>
internal sealed class SpanLayout
{
    public SpanLayout(SpanType? span, int? signallingChannel)
    {
        Span = span ?? SpanType.E1;
        Timeslots = Span == SpanType.E1 ? 31 : 24;
        SignallingChannel = signallingChannel ?? (Span == SpanType.E1 ? 16 : 24);
        if (SignallingChannel < 0 || SignallingChannel > Timeslots)
            throw new LineException($"{Span} has no timeslot {SignallingChannel}. Choose one from 1 to {Timeslots}.");
        BChannels = [.. Enumerable.Range(1, Timeslots).Where(number => number != SignallingChannel)];
    }

    public SpanType Span { get; }

    /// <summary>The timeslots that carry payload; E1's timeslot 0 is not among them.</summary>
    public int Timeslots { get; }

    /// <summary>0 if there is none.</summary>
    public int SignallingChannel { get; }

    public IReadOnlyList<int> BChannels { get; }
}
