namespace IsdnStack.Hardware.Tests;

/// <summary>Checks that a B channel is transparent.</summary>
internal static class Pattern
{
    private const int Tries = 10;

    /// <summary>Every octet value, then seeded random ones.</summary>
    public static byte[] Make(int length, int seed = 1)
    {
        var octets = new byte[length];
        new Random(seed).NextBytes(octets);
        for (int i = 0; i < Math.Min(length, 256); i++)
            octets[i] = (byte)i;
        return octets;
    }

    /// <summary>
    /// Sends a pattern and requires it to arrive in one piece. A busy machine may miss the line's deadlines: a try that fails is
    /// repeated only if <paramref name="lines"/> have counted such a miss.
    /// </summary>
    public static async Task CrossAsync(Stream from, Stream to, params ILine[] lines)
    {
        for (int attempt = 1; attempt <= Tries; attempt++)
        {
            long misses = Misses(lines);
            if (await ArrivesAsync(from, to, Make(3600, attempt)))
                return;
            if (Misses(lines) == misses)
                break;
        }

        throw new InvalidDataException($"The pattern did not arrive whole. {string.Join(' ', lines.Select(line => line.Counters))}");
    }

    private static long Misses(ILine[] lines) =>
        lines.Select(line => line.Counters).Sum(count => count.Slips + count.Underruns + count.Overruns);

    private static async Task<bool> ArrivesAsync(Stream from, Stream to, byte[] pattern)
    {
        using var timeout = new CancellationTokenSource(Recorder.Patience);
        await from.WriteAsync(pattern, timeout.Token);
        var flushed = from.FlushAsync(timeout.Token);
        using var received = new MemoryStream();
        var buffer = new byte[4000];
        for (int afterFlush = 0; afterFlush < 30_000;)
        {
            int length = await to.ReadAtLeastAsync(buffer, 1, cancellationToken: timeout.Token);
            received.Write(buffer, 0, length);
            if (received.GetBuffer().AsSpan().IndexOf(pattern) >= 0)
                return true;
            afterFlush += flushed.IsCompleted ? length : 0;
        }

        return false;
    }
}
