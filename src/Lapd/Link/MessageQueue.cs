using System.Runtime.CompilerServices;

namespace IsdnStack.Lapd;

/// <summary>A bounded ring of copied messages. It starts empty, grows on demand and reuses its buffers.</summary>
internal sealed class MessageQueue(int limit)
{
    private const int FirstCapacity = 4;
    private const int BufferStep = 64;

    private Slot[] _slots = [];
    private int _head;

    public int Count { get; private set; }

    public ReadOnlySpan<byte> this[int index]
    {
        get
        {
            ref var slot = ref SlotAt(index);
            return slot.Buffer.AsSpan(0, slot.Length);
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
        if (Count == _slots.Length)
            Grow();

        ref var slot = ref SlotAt(Count++);
        if (slot.Buffer is null || slot.Buffer.Length < length)
            slot.Buffer = new byte[(length + BufferStep - 1) / BufferStep * BufferStep];
        slot.Length = length;
        room = slot.Buffer.AsSpan(0, length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int count)
    {
        Count -= count;
        // Starting over when empty keeps the same few buffers in the cache.
        _head = Count == 0 ? 0 : (_head + count) & (_slots.Length - 1);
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
    public void Clear() => (_slots, _head, Count) = ([], 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotAt(int index) => ref _slots[(_head + index) & (_slots.Length - 1)];

    private void Grow()
    {
        var larger = new Slot[Math.Max(FirstCapacity, _slots.Length * 2)];
        for (int index = 0; index < Count; index++)
            larger[index] = SlotAt(index);
        (_slots, _head) = (larger, 0);
    }

    private struct Slot
    {
        public byte[]? Buffer;
        public int Length;
    }
}
