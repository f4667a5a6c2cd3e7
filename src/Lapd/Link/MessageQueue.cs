using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace IsdnStack.Lapd;

/// <summary>A bounded ring of copied messages, in equal slots of one buffer. It starts empty and grows on demand.</summary>
/// <remarks>A struct, to save a step on the way to each message: keep it in a field and never copy it.</remarks>
internal struct MessageQueue(int limit)
{
    private const int FirstCapacity = 4;
    private const int SlotStep = 64;

    // Each slot begins with its message's length.
    private const int Prefix = sizeof(int);

    private byte[] _buffer = [];
    private int _capacity;
    private int _slotLength;
    private int _head;

    public int Count { get; private set; }

    public readonly ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var slot = SlotAt(index);
            return slot.Slice(Prefix, BinaryPrimitives.ReadInt32LittleEndian(slot));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(ReadOnlySpan<byte> message)
    {
        if (!TryAdd(message.Length, out var room))
            return false;

        message.CopyTo(room);
        return true;
    }

    /// <summary>Adds a message that the caller then writes into <paramref name="room"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(int length, out Span<byte> room)
    {
        room = default;
        if (Count == limit)
            return false;
        if (Count == _capacity || Prefix + length > _slotLength)
            Grow(length);

        var slot = SlotAt(Count++);
        BinaryPrimitives.WriteInt32LittleEndian(slot, length);
        room = slot.Slice(Prefix, length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int count)
    {
        Count -= count;
        // Starting over when empty keeps the same few slots in the cache.
        _head = Count == 0 ? 0 : (_head + count) & (_capacity - 1);
    }

    /// <summary>Moves the first message out and returns its length; 0 if there is none.</summary>
    public int Take(Span<byte> destination)
    {
        if (Count == 0)
            return 0;

        var message = this[0];
        message.CopyTo(destination);
        Remove(1);
        return message.Length;
    }

    /// <summary>Drops the messages and gives the memory back.</summary>
    public void Clear() => this = new MessageQueue(limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<byte> SlotAt(int index) => _buffer.AsSpan(((_head + index) & (_capacity - 1)) * _slotLength, _slotLength);

    private void Grow(int length)
    {
        int capacity = Count < _capacity ? _capacity : Math.Max(FirstCapacity, 2 * _capacity);
        int slotLength = Math.Max(_slotLength, (Prefix + length + SlotStep - 1) / SlotStep * SlotStep);
        byte[] larger = new byte[capacity * slotLength];
        for (int index = 0; index < Count; index++)
            SlotAt(index).CopyTo(larger.AsSpan(index * slotLength));
        (_buffer, _capacity, _slotLength, _head) = (larger, capacity, slotLength, 0);
    }
}
