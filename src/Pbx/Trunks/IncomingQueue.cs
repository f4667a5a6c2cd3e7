using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace IsdnStack.Pbx;

/// <summary>The calls that wait for the application. One that the caller gives up meanwhile is never handed out.</summary>
internal sealed class IncomingQueue<TCall>(int limit)
    where TCall : IServedCall
{
    private readonly Channel<TCall> _calls = Channel.CreateBounded<TCall>(limit);

    /// <summary>Whether those calls are handed out too while there is room, for an exchange that reports every attempt.</summary>
    public bool KeepsAbandoned { get; set; }

    /// <summary>
    /// Whether another call fits, once the abandoned ones are gone. Called under the trunk's lock, so there is one writer.
    /// </summary>
    public bool MakeRoom()
    {
        if (_calls.Reader.Count < limit)
            return true;

        // A whole round keeps the order.
        for (int left = limit; left > 0 && _calls.Reader.TryRead(out var call); left--)
        {
            if (!call.IsClearing)
                Add(call);
        }

        return _calls.Reader.Count < limit;
    }

    public void Add(TCall call) => _calls.Writer.TryWrite(call);

    public void Close() => _calls.Writer.TryComplete();

    public async IAsyncEnumerable<TCall> ReadAsync([EnumeratorCancellation] CancellationToken cancellationToken)
    {
        while (await _calls.Reader.WaitToReadAsync(cancellationToken).ConfigureAwait(false))
        {
            while (!cancellationToken.IsCancellationRequested && _calls.Reader.TryRead(out var call))
            {
                if (KeepsAbandoned || !call.IsClearing)
                    yield return call;
            }
        }
    }
}
