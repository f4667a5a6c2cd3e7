namespace IsdnStack.Pbx.Audio;

/// <summary>Audio in memory, converted once and then played on any number of calls at the same time.</summary>
/// <param name="samples">16-bit samples at 8 kHz. They are not copied.</param>
public sealed class AudioClip(ReadOnlyMemory<short> samples)
{
    private static readonly TimeSpan LongestFile = TimeSpan.FromHours(1);

    /// <summary>16-bit samples at 8 kHz.</summary>
    public ReadOnlyMemory<short> Samples { get; } = samples;

    /// <summary>How long it plays.</summary>
    public TimeSpan Duration => Pcm.DurationOf(Samples.Length);

    /// <summary>Reads a WAV file of up to an hour.</summary>
    /// <exception cref="InvalidDataException">The file is longer, or not a WAV file of a kind that can be played.</exception>
    public static AudioClip Load(string path)
    {
        using var reader = WaveReader.Open(path);
        if (Pcm.DurationOf(reader.Length) > LongestFile)
            throw new InvalidDataException($"{path} lasts more than an hour, which is too long to hold in memory. Play it from the file.");

        var loaded = new short[reader.Length];
        int length = 0;
        while (reader.Read(loaded.AsSpan(length)) is > 0 and var count)
            length += count;
        return new AudioClip(loaded.AsMemory(0, length));
    }

    internal ISampleSource CreateSource() => new Source(Samples);

    private sealed class Source(ReadOnlyMemory<short> rest) : ISampleSource
    {
        public int Read(Span<short> samples)
        {
            int count = Math.Min(samples.Length, rest.Length);
            rest.Span[..count].CopyTo(samples);
            rest = rest[count..];
            return count;
        }
    }
}
