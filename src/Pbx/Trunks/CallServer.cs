namespace IsdnStack.Pbx;

/// <summary>Gives each incoming call to a handler on the thread pool, and keeps a handler's faults to its own call.</summary>
internal sealed class CallServer<TCall>(IncomingQueue<TCall> incoming, Func<TCall, Task> handler)
    where TCall : IServedCall
{
    /// <summary>How long a handler may take to finish once the server has stopped and its call has ended.</summary>
    private static readonly TimeSpan HandlerPatience = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private readonly LinkedList<TCall> _served = [];
    private TaskCompletionSource? _idle;

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        // From here on there is no synchronization context, so yielding leads to the thread pool.
        await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        try
        {
            await foreach (var call in incoming.ReadAsync(cancellationToken).ConfigureAwait(false))
                _ = ServeAsync(call);

            await Task.WhenAll(Served().Select(call => call.Ended)).WaitAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            Array.ForEach(Served(), call => call.Abandon());
        }

        await WhenIdle().WaitAsync(HandlerPatience, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private TCall[] Served()
    {
        lock (_gate)
            return [.. _served];
    }

    private Task WhenIdle()
    {
        lock (_gate)
            return _served.Count == 0 ? Task.CompletedTask : (_idle = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
    }

    private async Task ServeAsync(TCall call)
    {
        LinkedListNode<TCall> place;
        lock (_gate)
            place = _served.AddLast(call);
        await Task.Yield();
        try
        {
            await handler(call).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (call.IsClearing)
        {
            // The usual way for a handler to notice the hang-up.
        }
        catch (Exception error)
        {
            call.OnHandlerFailed(error);
        }

        call.Abandon();
        lock (_gate)
        {
            _served.Remove(place);
            if (_served.Count == 0)
                _idle?.TrySetResult();
        }
    }
}
