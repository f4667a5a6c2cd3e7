namespace IsdnStack.Pbx.Audio;

internal sealed class ToneSource(Tone tone, TimeSpan? duration) : ISampleSource
{
    /// <summary>One cycle of 1 Hz, which holds every phase that a whole frequency can take at a sample.</summary>
    private static readonly float[] Sine =
        [.. Enumerable.Range(0, Pcm.SampleRate).Select(step => (float)Math.Sin(Math.Tau * step / Pcm.SampleRate))];

    private readonly double _amplitude = Pcm.AmplitudeOf(tone.Level);
    private readonly long _length = Pcm.SamplesIn(duration);
    private long _position;
    private long _segmentEnd;
    private int _nextSegment;
    private IReadOnlyList<int> _frequencies = [];

    public int Read(Span<short> samples)
    {
        int count = 0;
        for (; count < samples.Length && _position < _length && (_position < _segmentEnd || TryStartSegment()); count++, _position++)
        {
            double sum = 0;
            for (int i = 0; i < _frequencies.Count; i++)
                sum += Sine[_position * _frequencies[i] % Pcm.SampleRate];
            samples[count] = Pcm.Clip(sum * _amplitude);
        }

        return count;
    }

    private bool TryStartSegment()
    {
        if (_nextSegment == tone.Segments.Count && tone.Repeats)
            _nextSegment = 0;
        if (_nextSegment == tone.Segments.Count)
            return false;

        var segment = tone.Segments[_nextSegment++];
        (_frequencies, _segmentEnd) = (segment.Frequencies, _position + Pcm.SamplesIn(segment.Duration));
        return true;
    }
}
