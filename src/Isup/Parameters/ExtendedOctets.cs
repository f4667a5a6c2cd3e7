namespace IsdnStack.Isup;

/// <summary>Groups of octets in which the top bit marks the last.</summary>
internal static class ExtendedOctets
{
    public const byte Last = 0x80;

    /// <summary>The index after the group that begins at <paramref name="start"/>; at most the content's length.</summary>
    public static int End(ReadOnlySpan<byte> content, int start)
    {
        while (start < content.Length && content[start] < Last)
            start++;
        return Math.Min(start + 1, content.Length);
    }
}
