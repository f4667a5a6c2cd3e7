using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Annex H.3: puts segments together, one message at a time on each data link.</summary>
internal sealed class Reassembly(Entity entity)
{
    private readonly Dictionary<LinkId, Partial> _partials = [];

    /// <summary>True until a first segment comes. Most lines never carry one.</summary>
    public bool IsUnused { get; private set; } = true;

    /// <summary>Returns the whole message after its last segment, and otherwise nothing.</summary>
    public ReadOnlySpan<byte> OnSegment(in MessageView message, LinkId link)
    {
        var elements = message.Elements;
        if (!elements.MoveNext() || elements.Current.Key != ElementId.SegmentedMessage
            || !SegmentedMessage.TryRead(elements.Current.Content, out var place))
        {
            Discard(link);
            return default;
        }

        // H.3 g), j): anything but the next segment ends the message.
        var partial = _partials.GetValueOrDefault(link);
        if (partial is not null
            && (partial.Reference != message.CallReference || place.IsFirst || place.Remaining != partial.Remaining - 1))
        {
            bool beginsAnother = partial.Reference != message.CallReference;
            Discard(link);
            if (!beginsAnother)
                return default;
            partial = null;
        }

        if (partial is null)
        {
            // H.3 e), i)
            if (!place.IsFirst || place.Remaining >= MessageSender.MaxSegments || place.Type == MessageType.Segment)
                return default;
            IsUnused = false;
            _partials[link] = partial = new Partial(message.CallReference);
            partial.Octets.AddRange(entity.Sender.Encode(message.CallReference, place.Type, default, default));
        }

        partial.Octets.AddRange(message.Body[elements.Current.Raw.Length..]);
        partial.Remaining = place.Remaining;
        if (place.Remaining > 0)
        {
            partial.Deadline = entity.Start(Q931Timer.T314);
            return default;
        }

        _partials.Remove(link);
        return partial.Octets.ToArray();
    }

    /// <summary>H.3 d), h), j): drops what has come so far, and tells management.</summary>
    public void Discard(LinkId link, CauseValue cause = CauseValue.InvalidMessage)
    {
        if (_partials.Remove(link))
            entity.Events.Raise(CallEventKind.ProtocolError, call: null, cause, entity.Location);
    }

    public void HandleTimeout()
    {
        foreach (var (link, partial) in _partials)
        {
            if (entity.IsDue(partial.Deadline))
                Discard(link, CauseValue.RecoveryOnTimerExpiry);
        }
    }

    private sealed class Partial(CallReference reference)
    {
        public CallReference Reference { get; } = reference;

        public List<byte> Octets { get; } = [];

        public int Remaining { get; set; }

        public Instant Deadline { get; set; }
    }
}
