namespace IsdnStack.Lapd;

/// <summary>The TEI management messages of Q.921 5.3.6.</summary>
internal enum TeiMessageType : byte
{
    Request = 1,
    Assigned = 2,
    Denied = 3,
    CheckRequest = 4,
    CheckResponse = 5,
    Remove = 6,
    Verify = 7,
}

/// <summary>A TEI management message with its reference number Ri and one action indicator Ai.</summary>
internal readonly record struct TeiMessage(TeiMessageType Type, int Reference, int Tei)
{
    public const int ActionOffset = 4;
    public const int Length = 5;

    private const byte EntityIdentifier = 0x0F;

    public static bool IsWellFormed(ReadOnlySpan<byte> octets) => octets.Length >= Length && octets[0] == EntityIdentifier;

    /// <summary>The message with the action indicator at <paramref name="actionOffset"/>; a check response may hold several.</summary>
    public static TeiMessage Read(ReadOnlySpan<byte> octets, int actionOffset = ActionOffset) =>
        new((TeiMessageType)octets[3], (octets[1] << 8) | octets[2], octets[actionOffset] >> 1);

    /// <summary>The offset after the last action indicator, which is the first with its extension bit set.</summary>
    public static int EndOfActions(ReadOnlySpan<byte> octets)
    {
        int last = ActionOffset;
        while (last < octets.Length - 1 && (octets[last] & 1) == 0)
            last++;
        return last + 1;
    }

    public void Write(Span<byte> destination)
    {
        destination[0] = EntityIdentifier;
        destination[1] = (byte)(Reference >> 8);
        destination[2] = (byte)Reference;
        destination[3] = (byte)Type;
        destination[ActionOffset] = (byte)((Tei << 1) | 1);
    }
}
