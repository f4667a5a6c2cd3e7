using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>The framing and order that all elements share (4.5.1 to 4.5.4).</summary>
internal static class ElementFormat
{
    public const int MaxContentLength = 255;
    public const int MaxCodeset = 7;

    /// <summary>The rank of an element behind a non-locking shift, which stays where it is.</summary>
    public const int Unranked = -1;

    /// <summary>The rank of a locking shift, to which its codeset is added. It follows every element of the codeset that it ends.</summary>
    public const int LockingShiftRank = 0x100;

    private const int NonLockingBit = 0x08;

    public static bool IsShift(byte octet) => (octet & 0xF0) == (int)ElementId.Shift;

    public static bool IsLockingShift(byte octet) => (octet & 0xF8) == (int)ElementId.Shift;

    public static byte CodesetOf(byte shift) => (byte)(shift & MaxCodeset);

    public static byte Shift(int codeset, bool isLocking) => (uint)codeset <= MaxCodeset
        ? (byte)((int)ElementId.Shift | (isLocking ? 0 : NonLockingBit) | codeset)
        : throw new ArgumentOutOfRangeException(nameof(codeset), codeset, "A codeset is 0 to 7.");

    /// <summary>Single-octet elements of type 1 keep a value in their low bits; those of type 2 (0xA0 to 0xAF) do not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ElementId IdOf(byte first) => (ElementId)(first < 0x80 || (first & 0xF0) == 0xA0 ? first : first & 0xF0);

    /// <summary>The length that the element claims, which may run past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthAt(ReadOnlySpan<byte> elements, int at) =>
        elements[at] >= 0x80 ? 1 : at + 1 < elements.Length ? 2 + elements[at + 1] : 2;

    /// <summary>The place of an element within its codeset: single-octet elements first, as in the tables of clause 3.</summary>
    public static int Rank(ElementId id) => (int)id ^ 0x80;

    /// <summary>The rank and length of the first element, with the Repeat indicator or non-locking shift that belongs to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RankOfFirst(ReadOnlySpan<byte> elements, out int length)
    {
        if (elements[0] >= 0x80)
            return RankOfPrefixed(elements, out length);
        length = Math.Min(LengthAt(elements, 0), elements.Length);
        return Rank((ElementId)elements[0]);
    }

    private static int RankOfPrefixed(ReadOnlySpan<byte> elements, out int length)
    {
        length = 1;
        if (IsLockingShift(elements[0]))
            return LockingShiftRank + CodesetOf(elements[0]);

        int at = 0;
        bool isShifted = false;
        while (IsPrefix(elements[at]) && at + 1 < elements.Length && !IsLockingShift(elements[at + 1]))
            isShifted |= IsShift(elements[at++]);

        length = Math.Min(at + LengthAt(elements, at), elements.Length);
        return isShifted ? Unranked : Rank(IdOf(elements[at]));
    }

    private static bool IsPrefix(byte octet) => IsShift(octet) || IdOf(octet) == ElementId.RepeatIndicator;
}
