using IsdnStack.Hardware;

namespace IsdnStack.Pbx.Audio;

/// <summary>The call progress tones of a country.</summary>
/// <param name="Country">The ISO 3166 code in lower case, such as "de".</param>
/// <param name="Dial">Dial tone.</param>
/// <param name="Ringback">What the caller hears while the called party is alerted.</param>
/// <param name="Busy">The called party is busy.</param>
/// <param name="Congestion">The network is busy.</param>
public sealed record ToneZone(string Country, Tone Dial, Tone Ringback, Tone Busy, Tone Congestion)
{
    /// <summary>The zones that are built in.</summary>
    public static IReadOnlyList<ToneZone> All { get; } =
    [
        new("br", Steady(425), Cadence([425], 1000, 4000), Cadence([425], 250, 250), Cadence([425], 250, 250, 750, 250)),
        new("ch", Steady(425), Cadence([425], 1000, 4000), Cadence([425], 500, 500), Cadence([425], 200, 200)),
        new("de", Steady(425), Cadence([425], 1000, 4000), Cadence([425], 480, 480), Cadence([425], 240, 240)),
        new("es", Steady(425), Cadence([425], 1500, 3000), Cadence([425], 200, 200), Cadence([425], 200, 200, 200, 200, 200, 600)),
        new("fr", Steady(440), Cadence([440], 1500, 3500), Cadence([440], 500, 500), Cadence([440], 250, 250)),
        new("gb", Steady(350, 440), Cadence([400, 450], 400, 200, 400, 2000), Cadence([400], 375, 375), Cadence([400], 400, 350, 225, 525)),
        new("it", Cadence([425], 200, 200, 600, 1000), Cadence([425], 1000, 4000), Cadence([425], 500, 500), Cadence([425], 200, 200)),
        new("mx", Steady(425), Cadence([425], 1000, 4000), Cadence([425], 250, 250), Cadence([425], 250, 250)),
        new("nl", Steady(425), Cadence([425], 1000, 4000), Cadence([425], 500, 500), Cadence([425], 250, 250)),
        new("us", Steady(350, 440), Cadence([440, 480], 2000, 4000), Cadence([480, 620], 500, 500), Cadence([480, 620], 250, 250)),
    ];

    /// <summary>The three rising notes that say a number cannot be reached, the same in every zone.</summary>
    public static Tone SpecialInformation { get; } = new([Segment(330, 950), Segment(330, 1400), Segment(330, 1800), Segment(1000)]);

    /// <summary>The zone of a country, in either case.</summary>
    /// <exception cref="ArgumentException">There is none; the message lists those there are.</exception>
    public static ToneZone For(string country) =>
        All.FirstOrDefault(zone => zone.Country.Equals(country, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"There are no tones for '{country}'. Use {string.Join(", ", All.Select(zone => zone.Country))}.");

    /// <summary>The zone that a trunk's law suggests, where none is configured.</summary>
    internal static ToneZone UsualFor(CompandingLaw law) => For(law == CompandingLaw.MuLaw ? "us" : "de");

    private static Tone Steady(params int[] frequencies) => Cadence(frequencies, 1000);

    // Two sines share the power of one.
    private static Tone Cadence(int[] frequencies, params int[] onOffMilliseconds) => new(
        onOffMilliseconds.Select((time, index) => Segment(time, index % 2 == 0 ? frequencies : [])), frequencies.Length == 1 ? -10 : -13);

    private static ToneSegment Segment(int milliseconds, params int[] frequencies) =>
        new(TimeSpan.FromMilliseconds(milliseconds), frequencies);
}
