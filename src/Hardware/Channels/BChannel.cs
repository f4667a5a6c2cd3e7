using System.Diagnostics.CodeAnalysis;

namespace IsdnStack.Hardware;

/// <summary>An open B channel: 8000 octets a second each way for each timeslot, unchanged, at the pace of the line.</summary>
/// <remarks>
/// One reader and one writer may work at once. A read waits for at least one octet; the last two seconds are kept for a reader that falls
/// behind. A write waits while half a second is queued, and a flush until it has all been sent. Once the channel or its line is
/// disposed, reads give what is left and then 0, and writes throw <see cref="ObjectDisposedException"/>.
/// </remarks>
[SuppressMessage("Naming", "CA1710", Justification = "The standard's name for it.")]
public abstract class BChannel : Stream
{
    /// <summary>The timeslots, in the order that the octets take them.</summary>
    public abstract IReadOnlyList<int> Numbers { get; }

    /// <summary>What is sent when nothing is queued: 0xFF at first, which is mu-law silence. A-law silence is 0xD5.</summary>
    public byte IdleOctet { get; set; } = 0xFF;

    /// <summary>The octets written that the line has not yet taken.</summary>
    public abstract int QueuedOctets { get; }

    /// <inheritdoc/>
    public override bool CanRead => true;

    /// <inheritdoc/>
    public override bool CanWrite => true;

    /// <inheritdoc/>
    public override bool CanSeek => false;

    /// <inheritdoc/>
    public override long Length => throw new NotSupportedException();

    /// <inheritdoc/>
    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Drops what has been received and not read, so that the next read gives the present.</summary>
    public abstract void DiscardInput();

    /// <summary>Drops what has been written and not sent, as when a caller interrupts a prompt.</summary>
    public abstract void DiscardOutput();

    /// <inheritdoc/>
    public abstract override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default);

    /// <inheritdoc/>
    public abstract override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default);

    /// <inheritdoc/>
    public abstract override Task FlushAsync(CancellationToken cancellationToken);

    /// <inheritdoc/>
    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    /// <inheritdoc/>
    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    /// <inheritdoc/>
    public override int Read(byte[] buffer, int offset, int count) => ReadAsync(buffer, offset, count).GetAwaiter().GetResult();

    /// <inheritdoc/>
    public override void Write(byte[] buffer, int offset, int count) => WriteAsync(buffer, offset, count).GetAwaiter().GetResult();

    /// <inheritdoc/>
    public override void Flush() => FlushAsync().GetAwaiter().GetResult();

    /// <inheritdoc/>
    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    /// <inheritdoc/>
    public override void SetLength(long value) => throw new NotSupportedException();
}
