using System.Globalization;
using IsdnStack.Hardware;
using IsdnStack.Pbx.Audio;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests.Audio;

public class G711Tests
{
    private static byte[] AllOctets => [.. Enumerable.Range(0, 256).Select(octet => (byte)octet)];

    [Test]
    public void Every_octet_decodes_as_in_spandsp([Values] CompandingLaw law) =>
        Assert.That(Decode(AllOctets, law), Is.EqualTo(Table((int)law)));

    // G.711 is defined on 13 and 14 bits, and coders differ in how they round to those and in which way a negative threshold falls.
    [Test]
    public void Every_sample_encodes_as_in_sox_or_as_its_near_neighbour_does([Values] CompandingLaw law)
    {
        short[] samples = [.. Enumerable.Range(short.MinValue, 65536).Select(sample => (short)sample)];
        using var folder = new TempFolder();
        Signal.WriteRaw(folder.PathOf("in"), samples);
        Signal.Sox($"-D -t s16 -r 8000 -c 1 {folder.PathOf("in")} -t {(law == CompandingLaw.ALaw ? "al" : "ul")} {folder.PathOf("out")}");
        var octets = new byte[samples.Length];
        G711.Encode(samples, octets, law);

        var (ours, theirs) = (Decode(octets, law), Decode(File.ReadAllBytes(folder.PathOf("out")), law));
        Assert.That(
            Enumerable.Range(0, 65536).Where(i => ours[i] < theirs[Math.Max(i - 8, 0)] || ours[i] > theirs[Math.Min(i + 8, 65535)]),
            Is.Empty);
    }

    [Test]
    public void Conversion_between_laws_is_within_a_step_of_the_tables_in_spandsp([Values] CompandingLaw from)
    {
        var to = from == CompandingLaw.ALaw ? CompandingLaw.MuLaw : CompandingLaw.ALaw;
        byte[] octets = AllOctets;
        G711.Convert(octets, from, to);

        int inversion = to == CompandingLaw.ALaw ? 0x55 : 0;
        Assert.That(
            octets.Select(octet => octet ^ inversion), Is.EqualTo(Table(2 + (int)from).Select(octet => octet ^ inversion)).Within(1));
    }

    [Test]
    public void Silence_is_the_usual_idle_code() =>
        Assert.That((G711.Silence(CompandingLaw.ALaw), G711.Silence(CompandingLaw.MuLaw)), Is.EqualTo((0xD5, 0xFF)));

    private static int[] Table(int line) =>
        [.. Signal.Spandsp("g711").Lines[line].Split(' ').Select(number => int.Parse(number, CultureInfo.InvariantCulture))];

    private static short[] Decode(byte[] octets, CompandingLaw law)
    {
        var samples = new short[octets.Length];
        G711.Decode(octets, samples, law);
        return samples;
    }
}
