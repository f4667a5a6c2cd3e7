using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>An element read in place.</summary>
public readonly ref struct ElementView
{
    internal ElementView(ReadOnlySpan<byte> raw, ElementKey key, int offset, bool isTruncated)
    {
        Raw = raw;
        Key = key;
        Offset = offset;
        IsTruncated = isTruncated;
    }

    /// <summary>All its octets, with the identifier and the length.</summary>
    public ReadOnlySpan<byte> Raw { get; }

    /// <summary>The codeset and the identifier.</summary>
    public ElementKey Key { get; }

    /// <summary>The codeset that the shifts before it select.</summary>
    public int Codeset => Key.Codeset;

    /// <summary>The identifier within the codeset.</summary>
    public ElementId Id => Key.Id;

    /// <summary>Where it starts, counted from the first element.</summary>
    public int Offset { get; }

    /// <summary>Whether the message ends before the element does.</summary>
    public bool IsTruncated { get; }

    /// <summary>The octets after the length. For a single-octet element, that octet.</summary>
    public ReadOnlySpan<byte> Content => Key.IsSingleOctet ? Raw : Raw[Math.Min(2, Raw.Length)..];
}

/// <summary>Walks encoded elements. Shifts are followed (4.5.3, 4.5.4) and not reported.</summary>
/// <param name="elements">A message body, or the octets of an <see cref="ElementSet"/>.</param>
public ref struct ElementEnumerator(ReadOnlySpan<byte> elements)
{
    private readonly ReadOnlySpan<byte> _elements = elements;
    private int _start;
    private int _end;
    private byte _lockedCodeset;
    private ElementKey _key;

    /// <summary>The element that <see cref="MoveNext"/> found.</summary>
    public readonly ElementView Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_elements[_start..Math.Min(_end, _elements.Length)], _key, _start, _end > _elements.Length);
    }

    /// <summary>Lets <c>foreach</c> walk the elements.</summary>
    public readonly ElementEnumerator GetEnumerator() => this;

    /// <summary>Steps to the next element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        byte codeset = _lockedCodeset;
        for (int at = _end; at < _elements.Length; at++)
        {
            byte first = _elements[at];
            if (!ElementFormat.IsShift(first))
            {
                _key = new ElementKey(codeset, ElementFormat.IdOf(first));
                _start = at;
                _end = at + ElementFormat.LengthAt(_elements, at);
                return true;
            }

            codeset = ElementFormat.CodesetOf(first);
            if (ElementFormat.IsLockingShift(first))
                _lockedCodeset = codeset;
        }

        return false;
    }

    /// <summary>Finds the first whole element with this identifier, valid or not.</summary>
    public readonly bool TryFind(ElementKey key, out ElementView element)
    {
        foreach (var candidate in this)
        {
            if (candidate.Key == key && !candidate.IsTruncated)
            {
                element = candidate;
                return true;
            }
        }

        element = default;
        return false;
    }

    /// <summary>The first valid element of this type; null if there is none.</summary>
    public readonly T? Get<T>()
        where T : struct, IElement<T>
    {
        var rest = this;
        return rest.Next<T>();
    }

    /// <summary>Every valid element of this type, in wire order.</summary>
    public readonly IReadOnlyList<T> GetAll<T>()
        where T : struct, IElement<T>
    {
        List<T>? all = null;
        for (var rest = this; rest.Next<T>() is { } element;)
            (all ??= []).Add(element);
        return all ?? (IReadOnlyList<T>)[];
    }

    private T? Next<T>()
        where T : struct, IElement<T>
    {
        while (MoveNext())
        {
            if (_key == default(T).Key && !Current.IsTruncated && ElementExtensions.TryRead(Current.Content, out T element))
                return element;
        }

        return null;
    }
}
