using IsdnStack.Pbx.Audio;

namespace IsdnStack.Pbx;

public sealed partial class CallAudio
{
    private readonly SenderTurns _turns = new();

    /// <summary>Plays a WAV file, converted to the call's rate and law.</summary>
    /// <returns>True once all of it has been sent; false if the call ended or another sender took over.</returns>
    /// <exception cref="InvalidDataException">The file is not a WAV file of a kind that can be played.</exception>
    public async Task<bool> PlayAsync(string path, CancellationToken cancellationToken = default)
    {
        using var reader = WaveReader.Open(path);
        return await SendAsync(reader, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Plays audio from memory.</summary>
    /// <inheritdoc cref="PlayAsync(string, CancellationToken)" path="/returns"/>
    public Task<bool> PlayAsync(AudioClip clip, CancellationToken cancellationToken = default) =>
        SendAsync(clip.CreateSource(), cancellationToken);

    /// <summary>Plays a tone for a time, or else until it is cancelled, the call ends or another sender takes over.</summary>
    /// <inheritdoc cref="PlayAsync(string, CancellationToken)" path="/returns"/>
    public Task<bool> PlayToneAsync(Tone tone, TimeSpan? duration = null, CancellationToken cancellationToken = default) =>
        SendAsync(new ToneSource(tone, duration), cancellationToken);

    /// <summary>Sends 0 to 9, *, # and A to D as DTMF, 80 ms on and 80 ms off. A comma pauses for half a second.</summary>
    /// <inheritdoc cref="PlayAsync(string, CancellationToken)" path="/returns"/>
    /// <exception cref="ArgumentException">There is another character; nothing was sent.</exception>
    public Task<bool> SendDtmfAsync(string digits, CancellationToken cancellationToken = default) =>
        PlayToneAsync(Tone.Dtmf(digits), null, cancellationToken);

    /// <summary>Sends back what is received, until the call ends or another sender takes over.</summary>
    public Task EchoAsync(CancellationToken cancellationToken = default) => RelayFromAsync(this, cancellationToken);

    /// <summary>
    /// Joins this call with another in both directions, until either ends or another sender takes over. A-law and mu-law are converted
    /// unless one of the calls is data.
    /// </summary>
    /// <exception cref="InvalidOperationException">The calls have different numbers of channels.</exception>
    public async Task BridgeAsync(CallAudio other, CancellationToken cancellationToken = default)
    {
        if (other == this)
            throw new ArgumentException("A call cannot be bridged to itself. Use EchoAsync.", nameof(other));

        using var both = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Task[] directions = [RelayFromAsync(other, both.Token), other.RelayFromAsync(this, both.Token)];
        var first = await Task.WhenAny(directions).ConfigureAwait(false);
        await both.CancelAsync().ConfigureAwait(false);
        await Task.WhenAll(directions).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first.ConfigureAwait(false);
    }

    private Task<bool> SendAsync(ISampleSource source, CancellationToken cancellationToken)
    {
        RequireVoice();
        return _turns.RunAsync(_path, stop => SendSamplesAsync(source, stop), cancellationToken);
    }

    private async Task<bool> SendSamplesAsync(ISampleSource source, CancellationToken stop)
    {
        var samples = new short[Pcm.BlockSamples];
        var octets = new byte[samples.Length];
        // The law is settled by the time the call has a channel.
        await _path.WaitForChannelAsync(stop).ConfigureAwait(false);
        while (source.Read(samples) is > 0 and var count)
        {
            G711.Encode(samples.AsSpan(0, count), octets, Law);
            if (!await _path.WriteAsync(octets.AsMemory(0, count), stop).ConfigureAwait(false))
                return false;
        }

        return await _path.FlushAsync(stop).ConfigureAwait(false);
    }

    private async Task RelayFromAsync(CallAudio source, CancellationToken cancellationToken)
    {
        using var tap = source._path.Listen();
        await _turns.RunAsync(_path, stop => RelayAsync(source, tap, stop), cancellationToken).ConfigureAwait(false);
    }

    private async Task<bool> RelayAsync(CallAudio source, AudioTap tap, CancellationToken stop)
    {
        const int CushionSamples = 3 * Pcm.BlockSamples;
        const int MostDelaySamples = 20 * Pcm.BlockSamples;
        var octets = new byte[Pcm.BlockSamples * Pcm.MostChannels];
        bool needsCushion = true;
        while (await tap.ReadAsync(octets, stop).ConfigureAwait(false) is > 0 and var count && !_path.HasEnded)
        {
            int width = WidthSharedWith(source);
            bool isVoice = !IsData && !source.IsData;
            // After a stall, or between spans whose clocks differ, a click is better than lasting delay.
            if (width == 0 || (isVoice && _path.QueuedOctets > MostDelaySamples))
            {
                _path.DiscardOutput();
                needsCushion = true;
                continue;
            }

            if (needsCushion)
                await _path.WriteAsync(Enumerable.Repeat(_path.IdleOctet, CushionSamples * width).ToArray(), stop).ConfigureAwait(false);
            needsCushion = false;
            if (isVoice)
                G711.Convert(octets.AsSpan(0, count), source.Law, Law);
            await _path.WriteAsync(octets.AsMemory(0, count), stop).ConfigureAwait(false);
        }

        return false;
    }

    private int WidthSharedWith(CallAudio source)
    {
        var (ours, theirs) = (_path.Numbers.Count, source._path.Numbers.Count);
        return ours == theirs || ours == 0 || theirs == 0
            ? Math.Min(ours, theirs)
            : throw new InvalidOperationException($"Calls on {theirs} and {ours} B channels cannot be bridged: their rates differ.");
    }
}
