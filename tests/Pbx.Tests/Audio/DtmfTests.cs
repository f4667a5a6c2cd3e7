using IsdnStack.Pbx.Audio;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests.Audio;

public class DtmfTests
{
    private const string Keys = "123A456B789C*0#D";
    private const string Speech = """
        Thank you for calling. All of our lines are busy at the moment, but your call is important to us. Please stay on the line, or
        leave your name and number after the tone. Oh, wow, are you really going all the way around on your own? Aaah, eee, ooh, I see.
        One, two, three, four, five, six, seven, eight, nine, zero, star, hash. How now, brown cow; we were away a year ago.
        """;

    private static readonly int[] Rows = [697, 770, 852, 941];
    private static readonly int[] Columns = [1209, 1336, 1477, 1633];

    [Test]
    public void Spandsp_hears_our_digits()
    {
        using var folder = new TempFolder();
        Signal.WriteRaw(folder.PathOf("digits"), Signal.Render(Tone.Dtmf(Keys + "11,abcd"), 10));
        Assert.That(Signal.Spandsp("hear", folder.PathOf("digits")).Output, Is.EqualTo(Keys + "11ABCD"));
    }

    [Test]
    public void We_hear_the_digits_of_spandsp_in_blocks_of_any_size([Values(1, 7, 160, 100_000)] int blockSize)
    {
        using var folder = new TempFolder();
        Signal.Spandsp("dial", Keys + "1100", folder.PathOf("digits"));
        var detector = new DtmfDetector();
        var heard = Signal.ReadRaw(folder.PathOf("digits")).Chunk(blockSize).Select(block => detector.Process(block));
        Assert.That(string.Concat(heard), Is.EqualTo(Keys + "1100"));
    }

    [TestCase(40, 0, 0, -10, -10, true)]
    [TestCase(23, 0, 0, -10, -10, false)]
    [TestCase(40, 1.5, -1.5, -10, -10, true)]
    [TestCase(40, -1.5, 1.5, -10, -10, true)]
    [TestCase(100, 3.5, 0, -10, -10, false)]
    [TestCase(100, -3.5, 0, -10, -10, false)]
    [TestCase(100, 0, 3.5, -10, -10, false)]
    [TestCase(100, 0, -3.5, -10, -10, false)]
    [TestCase(50, 0, 0, -10, -18, true)]
    [TestCase(50, 0, 0, -14, -10, true)]
    [TestCase(100, 0, 0, -10, -22, false)]
    [TestCase(100, 0, 0, -18, -10, false)]
    [TestCase(50, 0, 0, -3, -3, true)]
    [TestCase(50, 0, 0, -36, -36, true)]
    [TestCase(100, 0, 0, -42, -42, false)]
    public void Limits_hold_for_every_key_at_every_alignment(
        int milliseconds, double rowPercent, double columnPercent, int rowLevel, int columnLevel, bool isAccepted)
    {
        short[] keys = [.. Enumerable.Range(0, 16).SelectMany(key => Signal.Sines(
            milliseconds,
            (Rows[key / 4] * (1 + (rowPercent / 100)), rowLevel),
            (Columns[key % 4] * (1 + (columnPercent / 100)), columnLevel)).Concat(new short[400]))];
        for (int shift = 0; shift < 40; shift += 3)
            Assert.That(new DtmfDetector().Process([.. new short[shift], .. keys]), Is.EqualTo(isAccepted ? Keys : ""), $"shift {shift}");
    }

    [TestCase(10, "5")]
    [TestCase(40, "55")]
    public void A_short_break_is_bridged_and_a_pause_is_not(int milliseconds, string digits)
    {
        short[] key = Signal.Sines(60, (770, -10), (1336, -10));
        for (int shift = 0; shift < 40; shift++)
            Assert.That(
                new DtmfDetector().Process([.. new short[shift], .. key, .. new short[milliseconds * 8], .. key]), Is.EqualTo(digits));
    }

    [Test]
    public void Digits_are_heard_15_dB_above_noise()
    {
        var random = new Random(1);
        string digits = string.Concat(Enumerable.Repeat(Keys, 10));
        // Each sine is at -7 dBm0, which is 10,200 in all; uniform noise of this width has 1,815.
        short[] noisy = [.. Signal.Render(Tone.Dtmf(digits), 30).Select(sample => (short)(sample + random.Next(-3144, 3145)))];
        Assert.That(new DtmfDetector().Process(noisy), Is.EqualTo(digits));
    }

    [Test]
    public void Speech_triggers_no_digit(
        [Values("en-us", "en+f2", "en+f4", "de+m3", "es+f5", "fr+klatt")] string voice, [Values(30, 99)] int pitch)
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("speech.wav");
        Command.Run(Prerequisite.Program("espeak-ng"), ["-v", voice, "-p", $"{pitch}", "-w", path, Speech]).EnsureSuccess();
        short[] speech = Signal.Load(path);

        Assert.That((speech.Length > 15 * 8000, Signal.Level(speech) > -30), Is.EqualTo((true, true)));
        Assert.That(new DtmfDetector().Process(speech), Is.Empty);
    }

    [Test]
    public void Progress_tones_trigger_no_digit()
    {
        var tones = ToneZone.All.SelectMany(zone => new[] { zone.Dial, zone.Ringback, zone.Busy }).Append(ToneZone.SpecialInformation);
        Assert.That(tones.Select(tone => new DtmfDetector().Process(Signal.Render(tone, 1.5))), Is.All.Empty);
    }

    [Test]
    public void A_character_that_is_no_key_is_refused() =>
        Assert.That(() => Tone.Dtmf("12x"), Throws.ArgumentException.With.Message.Contains("Character 3"));
}
