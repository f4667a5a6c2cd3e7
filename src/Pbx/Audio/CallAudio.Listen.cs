using System.Runtime.CompilerServices;
using IsdnStack.Pbx.Audio;

namespace IsdnStack.Pbx;

public sealed partial class CallAudio
{
    /// <summary>
    /// Records what is received as a 16-bit, 8 kHz WAV file, until the call ends or <paramref name="limit"/> is reached. The file is
    /// valid however the recording ends, and replaces any that exists.
    /// </summary>
    /// <returns>The length of the recording.</returns>
    /// <exception cref="IOException">The file cannot be written, or the disk became full.</exception>
    public async Task<TimeSpan> RecordAsync(string path, TimeSpan? limit = null, CancellationToken cancellationToken = default)
    {
        RequireVoice();
        long most = Math.Min(Pcm.SamplesIn(limit), WaveWriter.MostSamples);
        using var tap = _path.Listen(AudioTap.PatientSeconds);
        _path.ThrowIfFaulted();
        cancellationToken.ThrowIfCancellationRequested();
        using var writer = WaveWriter.Create(path);
        var octets = new byte[Pcm.BlockSamples];
        var samples = new short[octets.Length];
        try
        {
            while (writer.Samples < most && await tap.ReadAsync(octets, cancellationToken).ConfigureAwait(false) is > 0 and var count)
            {
                count = (int)Math.Min(count, most - writer.Samples);
                G711.Decode(octets.AsSpan(0, count), samples, Law);
                writer.Write(samples.AsSpan(0, count));
            }
        }
        finally
        {
            writer.Flush();
        }

        return Pcm.DurationOf(writer.Samples);
    }

    /// <summary>The DTMF digits heard from the start of the enumeration until the call ends, each as it begins.</summary>
    public async IAsyncEnumerable<char> ReadDigitsAsync([EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        RequireVoice();
        using var tap = _path.Listen(AudioTap.PatientSeconds);
        var detector = new DtmfDetector();
        var octets = new byte[Pcm.BlockSamples];
        var samples = new short[octets.Length];
        while (await tap.ReadAsync(octets, cancellationToken).ConfigureAwait(false) is > 0 and var count)
        {
            G711.Decode(octets.AsSpan(0, count), samples, Law);
            foreach (char digit in detector.Process(samples.AsSpan(0, count)))
                yield return digit;
        }
    }
}
