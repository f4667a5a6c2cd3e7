namespace IsdnStack.Pbx.Audio;

/// <summary>The numbers of telephone audio.</summary>
internal static class Pcm
{
    public const int SampleRate = 8000;

    /// <summary>20 ms.</summary>
    public const int BlockSamples = 160;

    public const int MostChannels = 31;

    /// <summary>G.711: a sine that just fills the A-law range is at +3.14 dBm0.</summary>
    private const double FullScaleDbm0 = 3.14;

    private const long TicksPerSample = TimeSpan.TicksPerSecond / SampleRate;

    /// <summary>The samples in a duration; no duration is endless.</summary>
    public static long SamplesIn(TimeSpan? duration)
    {
        if (duration is not { } limit || limit == Timeout.InfiniteTimeSpan)
            return long.MaxValue;

        ArgumentOutOfRangeException.ThrowIfLessThan(limit, TimeSpan.Zero, nameof(duration));
        return limit.Ticks / TicksPerSample;
    }

    public static TimeSpan DurationOf(long samples) => new(samples * TicksPerSample);

    /// <summary>The peak of a sine at this level, in 16-bit units.</summary>
    public static double AmplitudeOf(double dbm0) => -(double)short.MinValue * Math.Pow(10, (dbm0 - FullScaleDbm0) / 20);

    public static short Clip(double sample) =>
        double.IsNaN(sample) ? (short)0 : (short)Math.Clamp(Math.Round(sample), short.MinValue, short.MaxValue);
}

/// <summary>Something that yields 16-bit samples at 8 kHz.</summary>
internal interface ISampleSource
{
    /// <summary>Fills the start of the span and returns how much; 0 at the end.</summary>
    int Read(Span<short> samples);
}
