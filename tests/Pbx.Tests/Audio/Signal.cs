using System.Runtime.InteropServices;
using IsdnStack.Pbx.Audio;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests.Audio;

/// <summary>Makes and measures 8 kHz samples, and runs the outside tools.</summary>
internal static class Signal
{
    /// <summary>The peak of a sine at 0 dBm0: 3.14 dB below full scale (G.711).</summary>
    private const double Milliwatt = 22827;

    public static short[] Sines(double milliseconds, params (double Hertz, double Dbm0)[] sines) =>
    [
        .. Enumerable.Range(0, (int)(milliseconds * 8)).Select(n => (short)sines.Sum(sine =>
            Milliwatt * Math.Pow(10, sine.Dbm0 / 20) * Math.Sin(Math.Tau * sine.Hertz * n / 8000))),
    ];

    public static double Level(IEnumerable<short> samples) =>
        10 * Math.Log10(2 * samples.Average(sample => (double)sample * sample) / (Milliwatt * Milliwatt));

    public static double LevelAt(short[] samples, double hertz)
    {
        double Part(Func<double, double> wave) => samples.Select((sample, n) => sample * wave(Math.Tau * hertz * n / 8000)).Average();
        return 20 * Math.Log10(2 * double.Hypot(Part(Math.Sin), Part(Math.Cos)) / Milliwatt);
    }

    public static short[] Render(Tone tone, double seconds)
    {
        var samples = new short[(int)(seconds * 8000)];
        return samples[..new ToneSource(tone, null).Read(samples)];
    }

    public static short[] Load(string path) => AudioClip.Load(path).Samples.ToArray();

    public static short[] ReadRaw(string path) => MemoryMarshal.Cast<byte, short>(File.ReadAllBytes(path)).ToArray();

    public static void WriteRaw(string path, ReadOnlySpan<short> samples) => File.WriteAllBytes(path, MemoryMarshal.AsBytes(samples));

    public static CommandResult Sox(string arguments) => Command.Run(Prerequisite.Program("sox"), arguments.Split(' ')).EnsureSuccess();

    /// <summary>The samples of a WAV file as sox reads them, which it must do without a warning.</summary>
    public static short[] ReadWithSox(string path)
    {
        Assert.That(Sox($"{path} -t s16 {path}.raw").Error, Is.Empty);
        return ReadRaw($"{path}.raw");
    }

    public static CommandResult Spandsp(params string[] arguments) => Command.Run(Peers.PathOf("dsppeer"), arguments).EnsureSuccess();
}
