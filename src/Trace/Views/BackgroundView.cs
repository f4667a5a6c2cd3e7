namespace IsdnStack.Trace;

/// <summary>
/// Runs a view on another thread, so that a large file is printed while it is read. Batches keep their order, and the reader waits
/// when it is a few ahead. It holds messages back, so it is not for live input.
/// </summary>
internal sealed class BackgroundView(MessagesView view) : TraceView
{
    private const int BatchLength = 1024;
    private const int MaxBatchesAhead = 8;
    private const int StoreLength = 32 * 1024;

    private readonly Queue<Task> _batches = new();
    private Task _last = Task.CompletedTask;
    private List<Item> _items = new(BatchLength);
    private byte[] _store = [];
    private int _stored;

    public override void Show(TraceMessage message) => Add(new(message.Reframe(Keep(message.Frame)), null));

    public override void Show(Finding finding) => Add(new(null, finding));

    public override void Flush()
    {
        HandOver();
        WaitUntilAhead(0);
    }

    public override void Finish()
    {
        Flush();
        view.Finish();
    }

    // The reader reuses its buffer.
    private TraceFrame Keep(in TraceFrame frame)
    {
        var octets = frame.Octets.Span;
        if (_store.Length - _stored < octets.Length)
            (_store, _stored) = (GC.AllocateUninitializedArray<byte>(Math.Max(StoreLength, octets.Length)), 0);

        var kept = _store.AsMemory(_stored, octets.Length);
        octets.CopyTo(_store.AsSpan(_stored));
        _stored += octets.Length;
        return frame with { Octets = kept };
    }

    private void Add(Item item)
    {
        _items.Add(item);
        if (_items.Count < BatchLength)
            return;

        HandOver();
        WaitUntilAhead(MaxBatchesAhead);
    }

    private void HandOver()
    {
        var items = _items;
        _items = new(BatchLength);

        // A short trace is printed without starting a thread.
        if (_batches.Count == 0 && items.Count < BatchLength)
            Print(items);
        else
            _batches.Enqueue(_last = _last.ContinueWith(_ => Print(items), TaskScheduler.Default));
    }

    private void WaitUntilAhead(int batches)
    {
        while (_batches.Count > batches)
            _batches.Dequeue().GetAwaiter().GetResult();
    }

    private void Print(List<Item> items)
    {
        foreach (var (message, finding) in items)
        {
            if (message is not null)
                view.Show(message);
            else
                view.Show(finding!);
        }
    }

    private readonly record struct Item(TraceMessage? Message, Finding? Finding);
}
