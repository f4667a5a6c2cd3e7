using IsdnStack.Hardware;

namespace IsdnStack.Pbx.Audio;

/// <summary>A call's octets as one stream, whichever channels carry them. Disposing it leaves the call's other audio alone.</summary>
internal sealed class CallStream(ChannelPath path) : BChannel
{
    private readonly AudioTap _tap = path.Listen();
    private bool _isDisposed;

    public override IReadOnlyList<int> Numbers => path.Numbers;

    public override int QueuedOctets => path.QueuedOctets;

    public override void DiscardInput() => _tap.Discard();

    public override void DiscardOutput() => path.DiscardOutput();

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        _tap.ReadAsync(buffer, cancellationToken);

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, typeof(BChannel));
        if (!await path.WriteAsync(buffer, cancellationToken).ConfigureAwait(false))
            throw new ObjectDisposedException(null, "The call has ended.");
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => path.FlushAsync(cancellationToken);

    protected override void Dispose(bool disposing)
    {
        _isDisposed = true;
        _tap.Dispose();
        base.Dispose(disposing);
    }
}
