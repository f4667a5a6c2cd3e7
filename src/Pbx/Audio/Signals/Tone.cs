namespace IsdnStack.Pbx.Audio;

/// <summary>A stretch of a tone: the sum of some sines, or silence if there are none.</summary>
/// <param name="Duration">How long it lasts.</param>
/// <param name="Frequencies">The sines, in hertz.</param>
public sealed record ToneSegment(TimeSpan Duration, params IReadOnlyList<int> Frequencies);

/// <summary>A cadence of sines, for <see cref="CallAudio.PlayToneAsync"/>. <see cref="ToneZone"/> has those of each country.</summary>
public sealed class Tone
{
    private const double DtmfLevel = -7;
    private static readonly TimeSpan DtmfTime = TimeSpan.FromMilliseconds(80);
    private static readonly TimeSpan DtmfCommaPause = TimeSpan.FromMilliseconds(500);

    /// <summary>Makes a tone.</summary>
    /// <param name="segments">The cadence.</param>
    /// <param name="level">The level of each sine, in dBm0.</param>
    /// <param name="repeats">Whether the cadence starts again when it ends.</param>
    public Tone(IEnumerable<ToneSegment> segments, double level = -10, bool repeats = true)
    {
        (Segments, Level, Repeats) = ([.. segments], level, repeats);
        if (level is not (>= -70 and <= 3))
            throw new ArgumentOutOfRangeException(nameof(level), level, "A tone's level is from -70 to +3 dBm0.");
        if (Segments.Any(segment => segment.Duration < TimeSpan.FromMilliseconds(1)))
            throw new ArgumentException("Each segment of a tone lasts at least 1 ms.", nameof(segments));
        if (Segments.SelectMany(segment => segment.Frequencies).Any(frequency => frequency is <= 0 or >= Pcm.SampleRate / 2))
            throw new ArgumentException("A tone's frequencies are from 1 to 3999 Hz.", nameof(segments));
    }

    /// <summary>The test tone: 1004 Hz at 0 dBm0, without a break.</summary>
    public static Tone Test { get; } = new([new ToneSegment(TimeSpan.FromSeconds(1), 1004)], level: 0);

    /// <summary>The cadence.</summary>
    public IReadOnlyList<ToneSegment> Segments { get; }

    /// <summary>The level of each sine, in dBm0.</summary>
    public double Level { get; }

    /// <summary>Whether the cadence starts again when it ends.</summary>
    public bool Repeats { get; }

    /// <summary>The DTMF signals for 0 to 9, *, # and A to D. A comma pauses for half a second.</summary>
    /// <param name="digits">The keys, in order.</param>
    /// <param name="duration">The length of each signal; 80 ms if null.</param>
    /// <param name="pause">The silence after each signal; 80 ms if null.</param>
    /// <exception cref="ArgumentException">There is another character.</exception>
    public static Tone Dtmf(string digits, TimeSpan? duration = null, TimeSpan? pause = null)
    {
        var segments = new List<ToneSegment>();
        for (int at = 0; at < digits.Length; at++)
        {
            int key = DtmfKeypad.Keys.IndexOf(char.ToUpperInvariant(digits[at]), StringComparison.Ordinal);
            if (key >= 0)
                segments.Add(new ToneSegment(duration ?? DtmfTime, DtmfKeypad.LowFrequency(key), DtmfKeypad.HighFrequency(key)));
            else if (digits[at] != ',')
                throw new ArgumentException($"Character {at + 1} is not a DTMF digit. Use 0-9, *, #, A-D, and a comma for a pause.");
            segments.Add(new ToneSegment(key >= 0 ? pause ?? DtmfTime : DtmfCommaPause));
        }

        return new Tone(segments, DtmfLevel, repeats: false);
    }
}
