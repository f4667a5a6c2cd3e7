using System.Collections;

namespace IsdnStack.Q931;

/// <summary>
/// Elements for a message, added in any order and kept encoded in wire order, with locking shifts between codesets.
/// Repeats keep the order in which they were added. A <see cref="RepeatIndicator"/> attaches to the element added next.
/// Reuse a set through <see cref="Clear"/> and it allocates nothing. It is not thread-safe.
/// </summary>
public sealed class ElementSet : IEnumerable<RawElement>
{
    // A non-locking shift, the identifier, the length and the content.
    private const int LongestElement = 3 + ElementFormat.MaxContentLength;
    private const int UsualLength = 64;

    private byte[] _octets = [];
    private int _length;
    private int _highestPlace = -1;
    private byte _pendingRepeat;

    /// <summary>The elements as they go on the line; valid until the set changes.</summary>
    public ReadOnlySpan<byte> Octets => _octets.AsSpan(0, _length);

    /// <summary>The elements in wire order.</summary>
    public ElementEnumerator Elements => new(Octets);

    /// <summary>Whether the set holds nothing.</summary>
    public bool IsEmpty => _length == 0;

    /// <summary>Adds a typed element.</summary>
    /// <exception cref="ArgumentException">A value cannot be coded, or the element is longer than the standard allows.</exception>
    public ElementSet Add<T>(T element)
        where T : IElement
    {
        var writer = new MessageWriter(Room());
        writer.Write(element);
        var key = element.Key;
        var raw = WithoutShift(key, writer.Octets);
        if (element is not RawElement && ElementCatalog.Find(key) is { } description && raw.Length > description.MaxLength)
            CheckLength(description, raw.Length);
        Keep(key, raw);
        return this;
    }

    /// <summary>Adds an element with any content, unchecked. The content of a single-octet element is that octet, or nothing.</summary>
    public ElementSet Add(ElementKey key, ReadOnlySpan<byte> content = default)
    {
        var writer = new MessageWriter(Room());
        writer.Write(key, content);
        Keep(key, WithoutShift(key, writer.Octets));
        return this;
    }

    /// <summary>Adds every whole element of an encoded run, such as the body of a received message.</summary>
    public ElementSet AddEncoded(ReadOnlySpan<byte> elements)
    {
        foreach (var element in new ElementEnumerator(elements.Overlaps(_octets) ? elements.ToArray() : elements))
        {
            if (!element.IsTruncated)
                Insert(element.Key, element.Raw);
        }

        _pendingRepeat = 0;
        return this;
    }

    /// <summary>Whether the set has an element with this identifier.</summary>
    public bool Contains(ElementKey key) => Elements.TryFind(key, out _);

    /// <summary>Removes every element with this identifier, and their Repeat indicator. Returns whether there was one.</summary>
    public bool Remove(ElementKey key)
    {
        var (start, end, hasCodeset) = Locate(key);
        if (start == end)
            return false;

        bool isLastOfCodeset = end == _length || ElementFormat.IsLockingShift(_octets[end]);
        if (key.Codeset != 0 && hasCodeset && isLastOfCodeset && Locate(key with { Id = (ElementId)0x80 }).Start == start)
            start--;
        Octets[end..].CopyTo(_octets.AsSpan(start));
        _length -= end - start;
        return true;
    }

    /// <summary>Empties the set and keeps its buffer.</summary>
    public void Clear()
    {
        _length = 0;
        _highestPlace = -1;
        _pendingRepeat = 0;
    }

    /// <summary>Copies of the elements, in wire order.</summary>
    public IEnumerator<RawElement> GetEnumerator() => RawElement.ListOf(Elements).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static ReadOnlySpan<byte> WithoutShift(ElementKey key, ReadOnlySpan<byte> written) => key.Codeset == 0 ? written : written[1..];

    private static int Place(int codeset, int rank) => (codeset * ElementFormat.LockingShiftRank) + rank;

    private static void CheckLength(ElementDescription description, int length)
    {
        if (length > description.LongestLength)
            throw new ArgumentException($"{description.Name} would have {length} octets; the most is {description.LongestLength}.");
    }

    /// <summary>The space behind the last element, where a new one is first written.</summary>
    private Span<byte> Room()
    {
        if (_length + LongestElement > _octets.Length)
            Array.Resize(ref _octets, (2 * _length) + LongestElement + UsualLength);
        return _octets.AsSpan(_length, LongestElement);
    }

    /// <summary>Takes in the element that was written in the room. One that comes in order is already in its place.</summary>
    private void Keep(ElementKey key, ReadOnlySpan<byte> raw)
    {
        int rank = ElementFormat.Rank(key.Id);
        if (key.Codeset != 0 || rank <= _highestPlace || _pendingRepeat != 0 || key.Id == ElementId.RepeatIndicator)
        {
            MoveIntoPlace(key, raw);
            return;
        }

        _highestPlace = rank;
        _length += raw.Length;
    }

    private void MoveIntoPlace(ElementKey key, ReadOnlySpan<byte> raw)
    {
        Span<byte> copy = stackalloc byte[LongestElement];
        raw.CopyTo(copy);
        Insert(key, copy[..raw.Length]);
    }

    private void Insert(ElementKey key, ReadOnlySpan<byte> raw)
    {
        if (key.Id == ElementId.RepeatIndicator)
        {
            _pendingRepeat = raw[0];
            return;
        }

        int place = Place(key.Codeset, ElementFormat.Rank(key.Id));
        var (start, end, hasCodeset) = Locate(key);
        bool hasIndicator = start < end && ElementFormat.IdOf(_octets[start]) == ElementId.RepeatIndicator;
        _highestPlace = Math.Max(_highestPlace, place);

        InsertAt(end, raw);
        if (_pendingRepeat != 0 && !hasIndicator)
            InsertAt(start, [_pendingRepeat]);
        if (!hasCodeset)
            InsertAt(start, [ElementFormat.Shift(key.Codeset, isLocking: true)]);
        _pendingRepeat = 0;
    }

    /// <summary>The range that elements with this key occupy, or the empty range where they would go.</summary>
    private (int Start, int End, bool HasCodeset) Locate(ElementKey key)
    {
        int wanted = Place(key.Codeset, ElementFormat.Rank(key.Id));
        int start = 0, end = 0, codeset = 0;
        while (end < _length)
        {
            int rank = ElementFormat.RankOfFirst(Octets[end..], out int length);
            bool isShift = rank >= ElementFormat.LockingShiftRank;
            int place = isShift ? Place(rank - ElementFormat.LockingShiftRank, 0) : Place(codeset, rank);
            if (place > wanted)
                break;

            end += length;
            if (isShift)
                codeset = rank - ElementFormat.LockingShiftRank;
            if (isShift || place < wanted)
                start = end;
        }

        return (start, end, codeset == key.Codeset);
    }

    private void InsertAt(int at, ReadOnlySpan<byte> octets)
    {
        Room();
        Octets[at..].CopyTo(_octets.AsSpan(at + octets.Length));
        octets.CopyTo(_octets.AsSpan(at));
        _length += octets.Length;
    }
}
