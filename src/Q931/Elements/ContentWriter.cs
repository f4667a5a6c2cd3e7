using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>Appends octets to a buffer, and goes on counting when it is full.</summary>
internal ref struct ContentWriter(Span<byte> buffer)
{
    private const int LastInGroup = 0x80;

    private readonly Span<byte> _buffer = buffer;

    public int Length { get; private set; }

    public readonly bool HasOverflowed => Length > _buffer.Length;

    public readonly ReadOnlySpan<byte> Written => HasOverflowed ? default : _buffer[..Length];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Octet(int value) => Replace(Length++, value);

    /// <summary>Writes four octets, the most significant first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Word(int value)
    {
        if (Length + sizeof(int) <= _buffer.Length)
            BinaryPrimitives.WriteInt32BigEndian(_buffer[Length..], value);
        Length += sizeof(int);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Replace(int at, int value)
    {
        if ((uint)at < (uint)_buffer.Length)
            _buffer[at] = (byte)value;
    }

    /// <summary>Starts an octet group (4.5.1 c).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Group(int bits) => Octet(LastInGroup | bits);

    /// <summary>Adds an optional octet to the group, which clears the extension bit of the one before.</summary>
    public void Extend(int? bits)
    {
        if (bits is null)
            return;
        if (!HasOverflowed)
            _buffer[Length - 1] &= 0x7F;
        Group(bits.Value);
    }

    public void Octets(scoped ReadOnlySpan<byte> octets)
    {
        if (!octets.IsEmpty && Length + octets.Length <= _buffer.Length)
            octets.CopyTo(_buffer[Length..]);
        Length += octets.Length;
    }

    /// <summary>Writes one octet for each character, which must be IA5 unless a higher limit is given.</summary>
    public void Text(string? text, string field, char highest = '\x7F')
    {
        var characters = text.AsSpan();
        var room = HasOverflowed ? default : _buffer[Length..];
        for (int i = 0; i < characters.Length; i++)
        {
            if (characters[i] == '\0' || characters[i] > highest)
                ThrowUnfit(field, characters[i]);
            if (i < room.Length)
                room[i] = (byte)characters[i];
        }

        Length += characters.Length;
    }

    /// <summary>Refuses an optional octet whose predecessor is absent (4.5.1 c).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RequireEarlier(bool hasEarlier, bool hasLater, string later, string earlier)
    {
        if (hasLater && !hasEarlier)
            ThrowGap(later, earlier);
    }

    private static void ThrowGap(string later, string earlier) => throw new ArgumentException($"{later} cannot be sent without {earlier}.");

    private static void ThrowUnfit(string field, char character) =>
        throw new ArgumentException($"{field}: the character U+{(int)character:X4} cannot be sent; use ASCII.", nameof(character));
}
