namespace IsdnStack.Pbx.Audio;

/// <summary>Lets one operation at a time send on a call. A new one stops the old, and waits until it has left the channel.</summary>
internal sealed class SenderTurns
{
    private Turn? _current;

    /// <summary>The result of <paramref name="send"/>, or false if a later sender stopped it.</summary>
    public async Task<bool> RunAsync(ChannelPath path, Func<CancellationToken, Task<bool>> send, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var turn = new Turn(stop);
        try
        {
            if (Interlocked.Exchange(ref _current, turn) is { } previous)
                await previous.StopAsync().ConfigureAwait(false);
            return await send(stop.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            path.DiscardOutput();
            cancellationToken.ThrowIfCancellationRequested();
            return false;
        }
        finally
        {
            turn.Finish();
        }
    }

    private sealed class Turn(CancellationTokenSource stop)
    {
        private readonly Lock _gate = new();
        private readonly TaskCompletionSource _finished = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task StopAsync()
        {
            // The source is disposed once the turn has finished.
            lock (_gate)
            {
                if (!_finished.Task.IsCompleted)
                    _ = stop.CancelAsync();
                return _finished.Task;
            }
        }

        public void Finish()
        {
            lock (_gate)
                _finished.SetResult();
        }
    }
}
