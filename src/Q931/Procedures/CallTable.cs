using System.Numerics;

namespace IsdnStack.Q931;

/// <summary>The calls of one interface, found by identifier or by data link and call reference.</summary>
internal sealed class CallTable(int capacity, int referenceLength)
{
    /// <summary>An identifier is a slot below this, plus this for each use of the slot.</summary>
    public const long GenerationStep = 1 << 16;

    public const int NoKey = -1;

    // Chained through the calls. Most switches count their references up, so the low bits spread them well.
    private readonly Call?[] _buckets = new Call?[BitOperations.RoundUpToPowerOf2((uint)(capacity + 1) / 2)];
    private Call?[] _slots = [];
    private int _slotCount;
    private Call? _free;
    private int _lastReference;

    /// <summary>The calls that are not in the null state.</summary>
    public int Count { get; private set; }

    public bool IsFull => _free is null && _slotCount == capacity;

    /// <summary>Visits the calls that are not in the null state. Calls may begin and end meanwhile.</summary>
    public Enumerator GetEnumerator() => new(this);

    public Call? Find(CallId id) => FindUntilRecycled(id) is { Phase: not Phase.Null } call ? call : null;

    public Call? FindUntilRecycled(CallId id)
    {
        int slot = (int)(id.Value & (GenerationStep - 1));
        return (uint)slot < (uint)_slots.Length && _slots[slot] is { } call && call.Id.Value == id.Value ? call : null;
    }

    public Call? Find(LinkId link, CallReference reference)
    {
        int key = KeyOf(link, reference);
        var call = BucketOf(key);
        while (call is not null && call.Key != key)
            call = call.Next;
        return call;
    }

    /// <summary>A reference for an outgoing call. Values go round, so that a late message does not meet a new call.</summary>
    public bool TryChooseReference(Func<int, bool>? isReserved, out CallReference reference)
    {
        int highest = referenceLength == 1 ? 0x7F : 0x7FFF;
        for (int tries = 0; tries < highest; tries++)
        {
            _lastReference = _lastReference == highest ? 1 : _lastReference + 1;
            reference = new CallReference(_lastReference, Flag: false, referenceLength);
            if (Find(default, reference) is null && isReserved?.Invoke(_lastReference) != true)
                return true;
        }

        reference = default;
        return false;
    }

    public Call Add(LinkId link, CallReference reference, Phase phase)
    {
        var call = _free ?? AddSlot();
        _free = call.Next;
        call.Renew();
        call.Phase = phase;
        Bind(call, link, reference);
        Count++;
        return call;
    }

    public void Bind(Call call, LinkId link, CallReference reference)
    {
        ReleaseReference(call);
        (call.Link, call.Reference, call.Key) = (link, reference, KeyOf(link, reference));
        ref var first = ref BucketOf(call.Key);
        (call.Next, first) = (first, call);
    }

    public void ReleaseReference(Call call)
    {
        if (call.Key == NoKey)
            return;

        ref var place = ref BucketOf(call.Key);
        while (place != call)
            place = ref place!.Next;
        (place, call.Key) = (call.Next, NoKey);
    }

    /// <summary>Returns a call to the null state. Its slot stays taken until <see cref="Recycle"/>, for the events that name it.</summary>
    public void Remove(Call call)
    {
        ReleaseReference(call);
        call.Phase = Phase.Null;
        Count--;
    }

    public void Recycle(Call call)
    {
        call.Tag = null;
        call.Id = new CallId(call.Id.Value + GenerationStep);
        (call.Next, _free) = (_free, call);
    }

    // The D channel is left out: calls move to the backup with their references. So is the length, which 4.3 does not count.
    private static int KeyOf(LinkId link, CallReference reference) => (link.Tei << 16) | (reference.Flag ? 0x8000 : 0) | reference.Value;

    private ref Call? BucketOf(int key) => ref _buckets[key & (_buckets.Length - 1)];

    private Call AddSlot()
    {
        if (_slotCount == _slots.Length)
            Array.Resize(ref _slots, Math.Max(4, 2 * _slotCount));
        return _slots[_slotCount] = new Call(_slotCount++);
    }

    public struct Enumerator(CallTable table)
    {
        private int _slot = -1;

        public readonly Call Current => table._slots[_slot]!;

        public bool MoveNext()
        {
            while (++_slot < table._slotCount)
            {
                if (Current.Phase != Phase.Null)
                    return true;
            }

            return false;
        }
    }
}
