using System.Buffers;

namespace IsdnStack.Cli;

/// <summary>Gathers output in blocks. A full block can be written by another thread while the next is filled.</summary>
internal sealed class BlockWriter(Stream stream) : IBufferWriter<byte>, IDisposable
{
    private const int BlockSize = 1024 * 1024;

    private byte[] _block = new byte[256];
    private byte[] _previous = [];
    private int _length;
    private Task _writing = Task.CompletedTask;

    public bool IsFull => _length >= BlockSize;

    public void Advance(int count) => _length += count;

    public Memory<byte> GetMemory(int sizeHint = 0) => Reserve(sizeHint).AsMemory(_length);

    public Span<byte> GetSpan(int sizeHint = 0) => Reserve(sizeHint).AsSpan(_length);

    /// <summary>Writes what has been gathered, or only starts to. It throws if this write or the one before has failed.</summary>
    public void Send(bool waits)
    {
        var (block, length, before) = (_block, _length, _writing);
        (_length, _writing) = (0, Task.CompletedTask);
        before.GetAwaiter().GetResult();
        if (!waits)
        {
            (_block, _previous) = (_previous, block);
            _writing = WriteAside(block, length);
        }
        else if (length > 0)
        {
            stream.Write(block, 0, length);
        }
    }

    public void Discard() => _length = 0;

    public void Dispose() => stream.Dispose();

    private Task WriteAside(byte[] block, int length) => Task.Run(() => stream.Write(block, 0, length));

    private byte[] Reserve(int count)
    {
        if (_length + count >= _block.Length)
            Array.Resize(ref _block, 2 * (_length + count + 1));
        return _block;
    }
}
