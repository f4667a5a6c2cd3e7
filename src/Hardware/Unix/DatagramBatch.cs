using System.Runtime.InteropServices;

namespace IsdnStack.Hardware;

/// <summary>Buffers for moving many datagrams in one system call. They belong to a thread, so a thousand lines share a few.</summary>
internal sealed unsafe class DatagramBatch
{
    public const int Capacity = 32;

    /// <summary>More than the longest frame and its FCS, so that a datagram that was cut shows by its length.</summary>
    private const int SlotSize = 1024;

    [ThreadStatic]
    private static DatagramBatch? _incoming;

    [ThreadStatic]
    private static DatagramBatch? _outgoing;

    private readonly byte[] _octets = GC.AllocateArray<byte>(Capacity * SlotSize, pinned: true);
    private readonly Libc.IoVector[] _vectors = GC.AllocateArray<Libc.IoVector>(Capacity, pinned: true);
    private readonly Libc.Message[] _messages = GC.AllocateArray<Libc.Message>(Capacity, pinned: true);

    private DatagramBatch()
    {
        for (int i = 0; i < Capacity; i++)
        {
            _vectors[i] = new() { Start = AddressOf(_octets, i * SlotSize), Length = SlotSize };
            _messages[i] = new() { Vectors = AddressOf(_vectors, i), VectorCount = 1 };
        }
    }

    public static DatagramBatch Incoming => _incoming ??= new();

    public static DatagramBatch Outgoing => _outgoing ??= new();

    public ReadOnlySpan<byte> this[int index] => _octets.AsSpan(index * SlotSize, _messages[index].Length);

    public int Receive(Descriptor socket) => socket.Receive(AddressOf(_messages, 0), Capacity);

    /// <summary>Sends the oldest frames, each with two spare octets in place of the FCS, and returns how many went.</summary>
    public int Send(Descriptor socket, FrameQueue frames)
    {
        int count = Math.Min(frames.Count, Capacity);
        for (int i = 0; i < count; i++)
        {
            var frame = frames.Peek(i);
            var slot = _octets.AsSpan(i * SlotSize, frame.Length + Fcs.Length);
            frame.CopyTo(slot);
            slot[frame.Length..].Clear();
            _vectors[i].Length = slot.Length;
        }

        return socket.Send(AddressOf(_messages, 0), count);
    }

    private static T* AddressOf<T>(T[] pinned, int index)
        where T : unmanaged => (T*)Marshal.UnsafeAddrOfPinnedArrayElement(pinned, index);
}
