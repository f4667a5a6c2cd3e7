namespace IsdnStack.Hardware;

/// <summary>A first-in, first-out queue of octets with a fixed capacity. Not thread-safe.</summary>
internal sealed class OctetRing(int capacity)
{
    private readonly byte[] _octets = new byte[capacity];
    private int _head;

    public int Count { get; private set; }

    public int Room => _octets.Length - Count;

    /// <summary>Appends as much as fits, and returns how much that was.</summary>
    public int Write(ReadOnlySpan<byte> source)
    {
        int length = Math.Min(source.Length, Room);
        int tail = (_head + Count) % _octets.Length;
        int first = Math.Min(length, _octets.Length - tail);
        source[..first].CopyTo(_octets.AsSpan(tail));
        source[first..length].CopyTo(_octets);
        Count += length;
        return length;
    }

    public int Read(Span<byte> destination)
    {
        int length = Math.Min(destination.Length, Count);
        int first = Math.Min(length, _octets.Length - _head);
        _octets.AsSpan(_head, first).CopyTo(destination);
        _octets.AsSpan(0, length - first).CopyTo(destination[first..]);
        Skip(length);
        return length;
    }

    public void Skip(int length)
    {
        _head = (_head + length) % _octets.Length;
        Count -= length;
    }
}
