namespace IsdnStack.Pbx;

/// <summary>Starts the handlers of one call reference on the thread pool, in the order in which their operations came.</summary>
internal sealed class HandlerQueue : IThreadPoolWorkItem
{
    /// <summary>The most handlers that may be waiting or running.</summary>
    public const int Limit = 64;

    private readonly Lock _gate = new();
    private readonly Queue<(IncomingRequest Request, Func<IncomingRequest, Task> Handler)> _waiting = new();
    private int _unfinished;
    private bool _isStarting;

    public bool TryAdd(IncomingRequest request, Func<IncomingRequest, Task> handler)
    {
        lock (_gate)
        {
            if (_unfinished == Limit)
                return false;

            _unfinished++;
            _waiting.Enqueue((request, handler));
            if (!_isStarting)
                _isStarting = ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            return true;
        }
    }

    public void Execute()
    {
        while (Take() is var (request, handler))
            _ = RunAsync(request, handler);
    }

    private (IncomingRequest, Func<IncomingRequest, Task>)? Take()
    {
        lock (_gate)
            return (_isStarting = _waiting.Count > 0) ? _waiting.Dequeue() : null;
    }

    private async Task RunAsync(IncomingRequest request, Func<IncomingRequest, Task> handler)
    {
        try
        {
            await handler(request).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (request.Link.Call?.IsClearing == true)
        {
            // The usual way for a handler to notice the hang-up.
        }
        catch (Exception error)
        {
            request.Fail(error);
        }

        lock (_gate)
            _unfinished--;
    }
}
