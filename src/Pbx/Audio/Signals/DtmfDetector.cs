using System.Numerics;

namespace IsdnStack.Pbx.Audio;

/// <summary>Finds DTMF digits in 8 kHz audio.</summary>
/// <remarks>
/// Every 5 ms it measures the eight frequencies over a 16 ms Hann window. The advance of a tone's phase from one measurement to the next
/// gives its true frequency, which is what tells a key from a voice.
/// </remarks>
public sealed class DtmfDetector
{
    private const int WindowLength = 128;
    private const int Hop = 40;
    private const int HitsToStart = 5;
    private const int MissesToEnd = 7;
    private const double FrequencyTolerance = 0.021;

    /// <summary>The share of the power that the two sines must hold in every measurement of a key, and in its best.</summary>
    private const double LeastPurity = 0.85;
    private const double LeastBestPurity = 0.96;

    private const double MostLowOverHighDb = 9;
    private const double MostHighOverLowDb = 5;
    private const char NoKey = '\0';

    private static readonly double LeastAmplitude = Pcm.AmplitudeOf(-38);
    private static readonly float[] Hann = Table(n => 0.5 - (0.5 * Math.Cos(Math.Tau * (n + 0.5) / WindowLength)));
    private static readonly float[][] Cosines = Tables(Math.Cos);
    private static readonly float[][] Sines = Tables(Math.Sin);

    private readonly float[] _window = new float[WindowLength];
    private readonly Complex[] _bins = new Complex[DtmfKeypad.Frequencies.Length];
    private readonly Complex[] _previousBins = new Complex[DtmfKeypad.Frequencies.Length];
    private int _filled = WindowLength - Hop;
    private char _candidate;
    private int _hits;
    private double _bestPurity;
    private char _held;
    private int _misses;

    /// <summary>Takes the next samples, any number of them, and returns the digits that began in them.</summary>
    public string Process(ReadOnlySpan<short> samples)
    {
        string digits = "";
        foreach (short sample in samples)
        {
            _window[_filled++] = sample;
            if (_filled < WindowLength)
                continue;

            if (IsNewKey(Measure(out double purity), purity))
                digits += _held;
            _window.AsSpan(Hop).CopyTo(_window);
            _filled -= Hop;
        }

        return digits;
    }

    private static float[] Table(Func<int, double> valueAt) => [.. Enumerable.Range(0, WindowLength).Select(n => (float)valueAt(n))];

    // Scaled so that a bin's magnitude is the amplitude of its sine.
    private static float[][] Tables(Func<double, double> wave) => Array.ConvertAll(
        DtmfKeypad.Frequencies.ToArray(), hertz => Table(n => 4.0 / WindowLength * wave(Math.Tau * hertz * n / Pcm.SampleRate)));

    private static float Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        var sum = Vector<float>.Zero;
        for (int i = 0; i < WindowLength; i += Vector<float>.Count)
            sum += new Vector<float>(left[i..]) * new Vector<float>(right[i..]);
        return Vector.Sum(sum);
    }

    private bool IsNewKey(char key, double purity)
    {
        _bestPurity = key == _candidate ? Math.Max(_bestPurity, purity) : purity;
        _hits = key == _candidate ? Math.Min(_hits + 1, HitsToStart) : 1;
        _candidate = key;
        _misses = key == _held ? 0 : _misses + 1;
        if (_misses >= MissesToEnd)
            _held = NoKey;
        if (key == NoKey || key == _held || _hits < HitsToStart || _bestPurity < LeastBestPurity)
            return false;

        (_held, _misses) = (key, 0);
        return true;
    }

    private char Measure(out double purity)
    {
        purity = 0;
        Span<float> weighted = stackalloc float[WindowLength];
        for (int n = 0; n < WindowLength; n++)
            weighted[n] = _window[n] * Hann[n];
        _bins.CopyTo(_previousBins, 0);
        for (int bin = 0; bin < _bins.Length; bin++)
            _bins[bin] = new Complex(Dot(weighted, Cosines[bin]), -Dot(weighted, Sines[bin]));

        var (row, column) = (Strongest(0), Strongest(DtmfKeypad.GroupSize));
        var (low, high) = (AmplitudeAt(row), AmplitudeAt(column));
        if (low < LeastAmplitude || high < LeastAmplitude)
            return NoKey;

        double twist = 20 * Math.Log10(low / high);
        double power = Dot(weighted, _window) * 2.0 / WindowLength;
        purity = ((low * low) + (high * high)) / 2 / power;
        bool isKey = twist is <= MostLowOverHighDb and >= -MostHighOverLowDb && purity >= LeastPurity;
        return isKey ? DtmfKeypad.Keys[(row * DtmfKeypad.GroupSize) + column - DtmfKeypad.GroupSize] : NoKey;
    }

    private int Strongest(int first)
    {
        int best = first;
        for (int bin = first + 1; bin < first + DtmfKeypad.GroupSize; bin++)
        {
            if (_bins[bin].Magnitude > _bins[best].Magnitude)
                best = bin;
        }

        return best;
    }

    /// <summary>The amplitude of the sine near a bin's frequency; 0 if it is not near enough.</summary>
    private double AmplitudeAt(int bin)
    {
        int nominal = DtmfKeypad.Frequencies[bin];
        double advance = (_bins[bin] * Complex.Conjugate(_previousBins[bin])).Phase / Math.Tau;
        double offset = Math.IEEERemainder(advance - ((double)nominal * Hop / Pcm.SampleRate), 1) * Pcm.SampleRate / Hop;
        if (Math.Abs(offset) > nominal * FrequencyTolerance)
            return 0;

        // The window's response falls away from the bin's centre as this Gaussian does, to within 1% here.
        double bins = offset * WindowLength / Pcm.SampleRate;
        return _bins[bin].Magnitude * Math.Exp(0.66 * bins * bins);
    }
}
