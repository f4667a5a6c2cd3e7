namespace IsdnStack.Cli;

/// <summary>Percentiles of any number of times in fixed memory, each at most 1% above the true one.</summary>
internal sealed class LatencyHistogram
{
    private const double Growth = 1.01;

    private readonly long[] _counts = new long[BucketOf(TimeSpan.MaxValue) + 1];
    private long _total;
    private TimeSpan _longest;

    public void Add(TimeSpan time)
    {
        _counts[BucketOf(time)]++;
        _total++;
        _longest = time > _longest ? time : _longest;
    }

    /// <summary>The time that this share of the samples does not exceed, by the nearest rank.</summary>
    public TimeSpan At(double share)
    {
        long left = (long)Math.Ceiling(share * _total);
        int bucket = 0;
        while ((left -= _counts[bucket]) > 0)
            bucket++;
        return TimeSpan.FromTicks((long)Math.Min(Math.Pow(Growth, bucket), _longest.Ticks));
    }

    private static int BucketOf(TimeSpan time) => (int)Math.Ceiling(Math.Log(Math.Max(time.Ticks, 1), Growth));
}
