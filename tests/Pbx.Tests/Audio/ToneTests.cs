using IsdnStack.Pbx.Audio;

namespace IsdnStack.Pbx.Tests.Audio;

public class ToneTests
{
    [Test]
    public void The_test_tone_is_1004_Hz_at_0_dBm0()
    {
        short[] samples = Signal.Render(Tone.Test, 3);
        Assert.That(new[] { Signal.LevelAt(samples, 1004), Signal.Level(samples) }, Is.All.EqualTo(0).Within(0.01));
    }

    // One character for each 200 ms or 250 ms.
    [TestCase("GB", 200, "##.##..........##.##.", 400, 450)]
    [TestCase("us", 250, "########................##", 440, 480)]
    [TestCase("fr", 250, "######..............##", 440)]
    public void Ringback_has_its_country_s_cadence_and_frequencies(string country, int step, string cadence, params int[] frequencies)
    {
        short[][] steps = [.. Signal.Render(ToneZone.For(country).Ringback, cadence.Length * step / 1000.0).Chunk(step * 8)];

        Assert.That(string.Concat(steps.Select(samples => Signal.Level(samples) > -11 ? '#' : '.')), Is.EqualTo(cadence));
        Assert.That(
            frequencies.Select(hertz => Signal.LevelAt(steps[0], hertz)), Is.All.EqualTo(frequencies.Length == 1 ? -10 : -13).Within(0.1));
    }

    [Test]
    public void Bad_tones_are_refused()
    {
        Assert.That(() => ToneZone.For("xx"), Throws.ArgumentException.With.Message.Contains("de, es"));
        Assert.That(() => new Tone([new ToneSegment(TimeSpan.FromSeconds(1), 4000)]), Throws.ArgumentException);
        Assert.That(() => new Tone([new ToneSegment(TimeSpan.Zero, 400)]), Throws.ArgumentException);
    }
}
