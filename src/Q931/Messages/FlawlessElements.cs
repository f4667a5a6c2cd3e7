using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>
/// Says whether an element of codeset 0 has no fault or deviation. A line repeats the same few bearers, channels and causes, so short
/// elements that passed are remembered. Each entry is one word that holds the whole element, which makes sharing between threads safe.
/// </summary>
internal static class FlawlessElements
{
    private const int HashBits = 10;

    private static readonly ulong[] Passed = new ulong[1 << HashBits];

    /// <summary>Judges one whole element, which the catalogue must know.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<byte> raw)
    {
        if (raw.Length >= sizeof(ulong))
            return Check(raw);

        ulong word = 1;
        foreach (byte octet in raw)
            word = (word << 8) | octet;
        ref ulong entry = ref Passed[(int)((word * 0x9E37_79B9_7F4A_7C15) >> (64 - HashBits))];
        if (Volatile.Read(ref entry) == word)
            return true;
        if (!Check(raw))
            return false;

        Volatile.Write(ref entry, word);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Check(ReadOnlySpan<byte> raw)
    {
        var description = ElementCatalog.Find(ElementFormat.IdOf(raw[0]))!;
        var content = raw[0] >= 0x80 ? raw : raw[2..];
        return !content.IsEmpty && 2 + content.Length <= description.MaxLength
            && description.Check(content, out string? problem) && problem is null;
    }
}
