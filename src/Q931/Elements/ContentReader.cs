using System.Runtime.CompilerServices;
using System.Text;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>What a code that the standard does not list means for its element.</summary>
internal enum Unlisted
{
    /// <summary>The element is used, and a display points the code out.</summary>
    Noted,

    /// <summary>The element has invalid content.</summary>
    Invalid,

    /// <summary>Other standards or the user assign such codes.</summary>
    Allowed,
}

/// <summary>
/// The cursor that an element's one <c>Read</c> method drives. When checking it allocates nothing, when decoding it makes
/// strings and octet strings, and when displaying it also adds a <see cref="Field"/> for everything that is read.
/// Past the end it yields zeros, so a reader needs no guards.
/// </summary>
internal ref struct ContentReader
{
    private const byte LastInGroup = 0x80;

    private readonly ReadOnlySpan<byte> _content;
    private readonly FieldSink? _sink;
    private int _position;
    private byte _octet;

    private ContentReader(ReadOnlySpan<byte> content, bool isBuilding, FieldSink? sink)
    {
        _content = content;
        _sink = sink;
        IsBuilding = isBuilding;
    }

    /// <summary>Whether the caller wants the value, and not only a verdict.</summary>
    public bool IsBuilding { get; }

    public bool IsInvalid { get; private set; }

    /// <summary>The fault that made the content invalid, or else the first deviation; it completes "The element ...".</summary>
    public string? Problem { get; private set; }

    public readonly FieldSink? Sink => _sink;

    public readonly int Position => _position;

    public readonly int Remaining => _content.Length - _position;

    public readonly ReadOnlySpan<byte> Unread => _content[_position..];

    /// <summary>Whether the extension bit of the current octet announces another.</summary>
    public readonly bool Continues => _octet < LastInGroup;

    public static ContentReader ForChecking(ReadOnlySpan<byte> content) => new(content, isBuilding: false, sink: null);

    public static ContentReader ForDecoding(ReadOnlySpan<byte> content) => new(content, isBuilding: true, sink: null);

    public static ContentReader ForDisplay(ReadOnlySpan<byte> content, FieldSink sink) => new(content, isBuilding: true, sink);

    /// <summary>Steps to an optional octet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNext()
    {
        if ((uint)_position >= (uint)_content.Length)
            return false;
        _octet = _content[_position++];
        return true;
    }

    /// <summary>Steps to a mandatory octet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Next()
    {
        if (!TryNext())
            RunOut();
    }

    /// <summary>Steps to a mandatory octet that is a whole group, whatever its extension bit says.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NextAlone()
    {
        Next();
        if (Continues)
            Tolerate("has a wrong extension bit");
    }

    /// <summary>Steps to the next octet of the group, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryExtend()
    {
        if (!Continues)
            return false;
        if (TryNext())
            return true;

        Tolerate("ends inside an octet group");
        _octet = LastInGroup;
        return false;
    }

    /// <summary>Skips the octets that a later edition may add to a group (4.5.1 c).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndGroup()
    {
        while (TryExtend())
            Number(new Bits(0x7F, "Extension octet"));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly byte Peek(Bits bits) => bits.Get(_octet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly byte Number(Bits bits)
    {
        byte value = bits.Get(_octet);
        _sink?.AddBits(bits, _position - 1, value, text: null);
        return value;
    }

    /// <summary>Reads a mandatory octet that holds one number.</summary>
    public byte NextNumber(Bits bits)
    {
        Next();
        return Number(bits);
    }

    /// <summary>Reads an optional octet that holds one number.</summary>
    public int? OptionalNumber(Bits bits) => TryNext() ? Number(bits) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Flag(Bits bits, string whenClear = "No", string whenSet = "Yes")
    {
        bool isSet = (_octet & bits.Mask) != 0;
        _sink?.AddBits(bits, _position - 1, isSet ? 1 : 0, isSet ? whenSet : whenClear);
        return isSet;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Code<T>(Bits bits, Unlisted unlisted = Unlisted.Noted)
        where T : unmanaged, Enum
    {
        byte value = bits.Get(_octet);
        _sink?.AddCode<T>(bits, _position - 1, value, unlisted);
        if (unlisted == Unlisted.Invalid && !Listed<T>.Codes[value])
            Fail("has a reserved value");
        return Unsafe.BitCast<byte, T>(value);
    }

    /// <summary>Takes up to <paramref name="length"/> octets without displaying them.</summary>
    public ReadOnlySpan<byte> Take(int length)
    {
        var octets = _content.Slice(_position, Math.Min(length, Remaining));
        _position += octets.Length;
        return octets;
    }

    /// <summary>Takes the rest as octets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OctetString Octets(string name, bool isPersonal = false) => Remaining == 0 ? default : Octets(name, Remaining, isPersonal);

    public OctetString Octets(string name, int length, bool isPersonal)
    {
        int start = _position;
        var octets = Take(length);
        _sink?.AddOctets(name, start, octets, isPersonal);
        return IsBuilding ? octets : default(OctetString);
    }

    /// <summary>Takes IA5 characters, to the end unless a length is given. NULs and parity bits are dropped.</summary>
    public string Text(string name, bool isPersonal, int length = int.MaxValue, bool isLatin1 = false)
    {
        int start = _position;
        var octets = Take(length);
        bool isClean = !octets.ContainsAnyExceptInRange((byte)1, (byte)0x7F);
        string text = !IsBuilding ? "" : isClean ? Encoding.Latin1.GetString(octets) : Clean(octets, isLatin1 ? 0xFF : 0x7F);
        if (!octets.IsEmpty)
            _sink?.Add(name, start, octets.Length, number: null, text, isPersonal);
        if (!isClean)
            Tolerate(octets.Contains((byte)0) ? "has NUL characters, which are dropped" : "has characters outside IA5");
        return text;
    }

    /// <summary>Marks the content invalid (5.8.6.2, 5.8.7.2).</summary>
    public void Fail(string problem)
    {
        if (IsInvalid)
            return;
        IsInvalid = true;
        Problem = problem;
        _sink?.Blame(problem);
    }

    /// <summary>Notes a departure from the standard that leaves the meaning clear.</summary>
    public void Tolerate(string problem)
    {
        Problem ??= problem;
        _sink?.Blame(problem);
    }

    private static string Clean(ReadOnlySpan<byte> octets, int mask)
    {
        var text = new StringBuilder(octets.Length);
        foreach (byte octet in octets)
        {
            if ((octet & mask) != 0)
                text.Append((char)(octet & mask));
        }

        return text.ToString();
    }

    private void RunOut()
    {
        _sink?.Close();
        Fail("is too short");
        _octet = LastInGroup;
    }

    private static class Listed<T>
        where T : unmanaged, Enum
    {
        public static readonly bool[] Codes =
            [.. Enumerable.Range(0, 256).Select(code => Enum.IsDefined(Unsafe.BitCast<byte, T>((byte)code)))];
    }
}
