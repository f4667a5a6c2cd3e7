using System.Runtime.InteropServices;

namespace IsdnStack.Q931;

/// <summary>The calls of one interface, found by identifier or by data link and call reference.</summary>
internal sealed class CallTable(int capacity, int referenceLength)
{
    /// <summary>An identifier is a slot below this, plus this for each use of the slot.</summary>
    public const long GenerationStep = 1 << 16;

    private const int NoKey = -1;

    private readonly List<Call> _slots = [];

    // Searched with one vectorised scan, which beats hashing at the size of a span.
    private readonly List<int> _keys = [];
    private readonly Stack<int> _free = [];
    private int _lastReference;

    /// <summary>The calls that are not in the null state.</summary>
    public int Count { get; private set; }

    public bool IsFull => _free.Count == 0 && _slots.Count == capacity;

    public Call this[int slot] => _slots[slot];

    /// <summary>Visits the calls that are not in the null state. Calls may begin and end meanwhile.</summary>
    public Enumerator GetEnumerator() => new(_slots);

    public Call? Find(CallId id) => FindUntilRecycled(id) is { Phase: not Phase.Null } call ? call : null;

    public Call? FindUntilRecycled(CallId id)
    {
        int slot = (int)(id.Value & (GenerationStep - 1));
        return slot < _slots.Count && _slots[slot] is var call && call.Id == id ? call : null;
    }

    public Call? Find(LinkId link, CallReference reference)
    {
        int slot = CollectionsMarshal.AsSpan(_keys).IndexOf(KeyOf(link, reference));
        return slot < 0 ? null : _slots[slot];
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
        if (!_free.TryPop(out int slot))
        {
            slot = _slots.Count;
            _slots.Add(new Call(slot));
            _keys.Add(NoKey);
        }

        var call = _slots[slot];
        call.Renew();
        call.Phase = phase;
        Bind(call, link, reference);
        Count++;
        return call;
    }

    public void Bind(Call call, LinkId link, CallReference reference)
    {
        (call.Link, call.Reference) = (link, reference);
        _keys[call.Slot] = KeyOf(link, reference);
    }

    public void ReleaseReference(Call call) => _keys[call.Slot] = NoKey;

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
        _free.Push(call.Slot);
    }

    // The D channel is left out: calls move to the backup with their references. So is the length, which 4.3 does not count.
    private static int KeyOf(LinkId link, CallReference reference) => (link.Tei << 16) | (reference.Flag ? 0x8000 : 0) | reference.Value;

    public struct Enumerator(List<Call> slots)
    {
        private int _slot = -1;

        public readonly Call Current => slots[_slot];

        public bool MoveNext()
        {
            while (++_slot < slots.Count)
            {
                if (slots[_slot].Phase != Phase.Null)
                    return true;
            }

            return false;
        }
    }
}
