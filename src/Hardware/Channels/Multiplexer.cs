namespace IsdnStack.Hardware;

/// <summary>Moves a timeslot's samples into and out of octet-interleaved frames.</summary>
internal static class Multiplexer
{
    /// <summary>Gathers every <paramref name="stride"/>th octet of the frames, starting with the first.</summary>
    public static void Extract(ReadOnlySpan<byte> frames, int stride, Span<byte> samples)
    {
        for (int i = 0; i < samples.Length; i++)
            samples[i] = frames[i * stride];
    }

    public static void Insert(ReadOnlySpan<byte> samples, Span<byte> frames, int stride)
    {
        for (int i = 0; i < samples.Length; i++)
            frames[i * stride] = samples[i];
    }
}
