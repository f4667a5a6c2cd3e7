namespace IsdnStack.Cli;

/// <summary>How many calls a load makes, and when each is due.</summary>
internal sealed record LoadPlan
{
    private static readonly double FarFuture = TimeSpan.FromDays(40).TotalSeconds;

    public int? Calls { get; init; }

    public TimeSpan? Duration { get; init; }

    public int Concurrent { get; init; }

    public double? Rate { get; init; }

    public TimeSpan Hold { get; init; }

    public TimeSpan Ramp { get; init; }

    public TimeSpan LinkTimeout { get; init; }

    public TimeSpan AnswerTimeout { get; init; }

    /// <summary>
    /// When call <paramref name="index"/>, from 0, is due. In a ramp of T the rate is R t / T, so R t² / 2T calls are due by t.
    /// </summary>
    public TimeSpan StartOfCall(long index)
    {
        if (Rate is not { } rate)
            return TimeSpan.Zero;

        double ramp = Ramp.TotalSeconds;
        double seconds = index < rate * ramp / 2 ? Math.Sqrt(2 * ramp * index / rate) : (index / rate) + (ramp / 2);
        return TimeSpan.FromSeconds(Math.Min(seconds, FarFuture));
    }

    /// <summary>When one of the concurrent callers, from 0, joins in. Without a rate, this is what ramps.</summary>
    public TimeSpan StartOfCaller(int index) => Rate is null ? Ramp * index / Concurrent : TimeSpan.Zero;
}
