namespace IsdnStack.Lapd;

/// <summary>The events of one D channel, in order. If nobody polls them, the oldest give way.</summary>
internal sealed class LinkEventQueue
{
    public const int Limit = 1024;

    private readonly Queue<LinkEvent> _events = new();

    /// <summary>Kept beside the queue, because it is asked after every frame.</summary>
    public bool IsEmpty { get; private set; } = true;

    public void Add(LinkEvent linkEvent)
    {
        if (_events.Count == Limit)
            _events.Dequeue();
        _events.Enqueue(linkEvent);
        IsEmpty = false;
    }

    public bool TryTake(out LinkEvent linkEvent)
    {
        IsEmpty = _events.Count <= 1;
        return _events.TryDequeue(out linkEvent);
    }
}
