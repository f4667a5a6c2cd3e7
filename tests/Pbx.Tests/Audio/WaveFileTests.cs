using IsdnStack.Pbx.Audio;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests.Audio;

public class WaveFileTests
{
    /// <summary>Half of full scale.</summary>
    private const double SoxLevel = 3.14 - 6.02;

    private TempFolder _folder = null!;

    private string Path => _folder.PathOf("a.wav");

    [SetUp]
    public void MakeFolder() => _folder = new TempFolder();

    [TearDown]
    public void RemoveFolder() => _folder.Dispose();

    [TestCase("-r 8000 -b 8 -e unsigned")]
    [TestCase("-r 8000 -e a-law")]
    [TestCase("-r 8000 -e mu-law -c 2")]
    [TestCase("-r 7000 -b 16")]
    [TestCase("-r 11025 -b 16")]
    [TestCase("-r 16000 -b 16 -c 6")]
    [TestCase("-r 22050 -b 32")]
    [TestCase("-r 44100 -b 16 -c 2")]
    [TestCase("-r 48000 -b 24 -c 2")]
    [TestCase("-r 96000 -b 32 -e float")]
    [TestCase("-r 192000 -b 64 -e float -c 2")]
    public void A_file_from_sox_keeps_its_length_pitch_and_level(string format)
    {
        short[] samples = Synthesise(format, 3000);

        Assert.That(samples, Has.Length.EqualTo(8000));
        Assert.That(new[] { Signal.LevelAt(samples, 3000), Signal.Level(samples) }, Is.All.EqualTo(SoxLevel).Within(0.3));
    }

    [Test]
    public void What_lies_above_the_band_is_filtered_and_not_folded(
        [Values(11025, 44100, 48000)] int rate, [Values(4500, 5400)] int hertz) =>
        Assert.That(Signal.Level(Synthesise($"-r {rate} -b 16", hertz)[200..^200]), Is.LessThan(SoxLevel - 60));

    [Test]
    public void A_file_at_8_kHz_is_read_exactly() => Assert.That(Synthesise("-r 8000 -b 16", 440), Is.EqualTo(Signal.ReadWithSox(Path)));

    [Test]
    public void A_file_that_claims_more_than_it_holds_plays_what_it_has([Values(0x7FFFF000u, 0xFFFFFFFFu, 16000u)] uint claimed)
    {
        short[] samples = Synthesise("-r 8000 -b 16", 440);
        byte[] octets = File.ReadAllBytes(Path)[..(44 + 1001)];
        BitConverter.GetBytes(claimed).CopyTo(octets, 40);
        File.WriteAllBytes(Path, octets);

        Assert.That(Signal.Load(Path), Is.EqualTo(samples[..500]));
    }

    [TestCase("-r 8000 -e ima-adpcm", "Adpcm")]
    [TestCase("-r 8000 -t aiff", "RIFF")]
    [TestCase("-r 1000 -b 16", "1000 Hz")]
    public void A_file_of_another_kind_is_named_with_the_cause(string format, string cause) => Assert.That(
        () => Synthesise(format, 440), Throws.TypeOf<InvalidDataException>().With.Message.Contains(cause).And.Message.Contains(Path));

    [Test]
    public void A_damaged_header_plays_or_is_refused_clearly([Values("-r 8000 -b 16", "-r 16000 -b 24 -c 2")] string format)
    {
        Signal.Sox($"-n {format} {Path} synth 0.02 sine 440");
        byte[] good = File.ReadAllBytes(Path);
        var damaged = Enumerable.Range(0, 84).SelectMany(at => new byte[] { 0x00, 0x01, 0x7F, 0xFF }
            .Select(value => (byte[])[.. good[..at], value, .. good[(at + 1)..]]).Append(good[..at]));
        int refusals = 0;
        foreach (byte[] octets in damaged)
        {
            File.WriteAllBytes(Path, octets);
            try
            {
                Signal.Load(Path);
            }
            catch (InvalidDataException error) when (error.Message.Contains(Path, StringComparison.Ordinal))
            {
                refusals++;
            }
        }

        Assert.That(refusals, Is.InRange(100, 400));
    }

    [Test]
    public void A_full_disk_leaves_the_seconds_that_fitted()
    {
        short[] samples = Signal.Sines(3000, (440, -10));
        using (var writer = new WaveWriter(new SmallDisk(Path, capacity: 40_001), Path))
            Assert.That(() => writer.Write(samples), Throws.TypeOf<IOException>().With.Message.Contains("holds its first 2 s"));

        Assert.That(Signal.ReadWithSox(Path), Is.EqualTo(samples[..16000]));
        Assert.That(new FileInfo(Path).Length, Is.EqualTo(44 + 32000));
    }

    private short[] Synthesise(string format, int hertz)
    {
        Signal.Sox($"-D -r 192000 -n {format} {Path} synth 1 sine {hertz} vol 0.5");
        return Signal.Load(Path);
    }

    private sealed class SmallDisk(string path, int capacity) : FileStream(path, FileMode.Create)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            int fits = (int)Math.Min(count, capacity - Position);
            base.Write(buffer, offset, fits);
            if (fits < count)
                throw new IOException("No space left on device");
        }
    }
}
