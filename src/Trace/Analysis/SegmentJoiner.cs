using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>Puts the SEGMENT messages of one link together (Q.931 annex H). The last one stands for the whole message.</summary>
internal sealed class SegmentJoiner(TraceLink link, Journal journal)
{
    private const int SegmentedMessageLength = 4;

    private readonly Dictionary<(int End, int Tei), Pieces> _open = [];

    /// <summary>Follows any message. Returns the whole one if this is its last segment, and otherwise null.</summary>
    public byte[]? Add(TraceMessage message, in MessageView view, int tei)
    {
        if (message.IsRetransmission)
            return null;

        bool isSegment = view is { Type: MessageType.Segment, Body.Length: >= SegmentedMessageLength } && !message.Frame.IsPartial;
        var place = isSegment ? view.Get<SegmentedMessage>() : null;
        bool isNext = _open.Remove((message.End, tei), out var pieces) && place is { IsFirst: false }
            && place.Value.Remaining == pieces.Remaining - 1 && view.CallReference == pieces.Reference;
        if (!isNext && pieces is not null && pieces.Gaps == link.Gaps && message.End >= 0 && !message.Frame.IsPartial)
        {
            journal.Report(FindingKind.Malformed, pieces.Last,
                $"{Words.Sender(message)} broke off a segmented {pieces.Type.Name()} with {pieces.Remaining} of its segments to come, "
                + "so the receiver drops it.", "Q.931 H.3");
        }

        if (place is not { } part || !(isNext || part.IsFirst))
            return null;

        int headerLength = view.Octets.Length - view.Body.Length;
        byte[] start = isNext ? pieces!.Octets : [.. view.Octets[..(headerLength - 1)], (byte)part.Type];
        byte[] octets = [.. start, .. view.Body[SegmentedMessageLength..]];
        if (part.Remaining > 0 && octets.Length <= MessageView.MaxLength)
            _open[(message.End, tei)] = new(message, view.CallReference, part.Type, part.Remaining, link.Gaps, octets);
        return part.Remaining == 0 ? octets : null;
    }

    private sealed record Pieces(TraceMessage Last, CallReference Reference, MessageType Type, int Remaining, int Gaps, byte[] Octets);
}
