using IsdnStack.Hardware;
using IsdnStack.Pbx.Audio;

namespace IsdnStack.Pbx;

/// <summary>What a call sends and receives on its B channels. Every member may be used from any thread.</summary>
/// <remarks>
/// An operation waits while the call has no channel, as before early media or on hold, and ends when the call does. Any number may
/// listen at once. One sends at a time: starting another stops it.
/// </remarks>
public sealed partial class CallAudio : IDisposable
{
    private readonly ChannelPath _path = new();
    private CallStream? _stream;
    private object? _streamGate;

    internal CallAudio(CompandingLaw law, bool isData) => SetBearer(law, isData);

    /// <summary>The G.711 coding of the call's audio.</summary>
    public CompandingLaw Law { get; private set; }

    /// <summary>Whether the bearer is clear data. Its octets are never converted, and it takes no tones, digits or WAV files.</summary>
    public bool IsData { get; private set; }

    /// <summary>Whether the call has its B channels now.</summary>
    public bool IsConnected => _path.Numbers.Count > 0;

    /// <summary>The call's octets, unchanged, in both directions. On a voice call, reception starts when this is first used.</summary>
    public BChannel Stream => LazyInitializer.EnsureInitialized(ref _stream, ref _streamGate, () => new CallStream(_path));

    /// <summary>Uses B channels without Q.931, as for an ISUP circuit or a leased timeslot. Dispose the result to free them.</summary>
    /// <param name="line">The span.</param>
    /// <param name="law">The coding of the audio.</param>
    /// <param name="isData">Whether the channels carry clear data.</param>
    /// <param name="channels">One channel, or several for n x 64 kbit/s.</param>
    public static CallAudio Open(ILine line, CompandingLaw law, bool isData, params IReadOnlyList<int> channels)
    {
        ArgumentOutOfRangeException.ThrowIfZero(channels.Count);
        var audio = new CallAudio(law, isData);
        audio.Attach(line, channels);
        return audio;
    }

    /// <summary>Ends every operation and frees the channels. A call does this itself when it ends.</summary>
    public void Dispose() => _path.End();

    /// <summary>Sets the bearer, which a fallback may change before the call is answered.</summary>
    internal void SetBearer(CompandingLaw law, bool isData)
    {
        (Law, IsData) = (law, isData);
        _path.IdleOctet = isData ? byte.MaxValue : G711.Silence(law);
    }

    /// <summary>Gives the call its channels, in place of any others. Never throws: a fault reaches whoever uses the audio.</summary>
    internal void Attach(ILine line, IReadOnlyList<int> channels)
    {
        _path.Attach(line, channels);
        // The first octets of data may come before the application asks for them.
        if (IsData && line.BChannels.Count > 0)
            _ = Stream;
    }

    /// <summary>Closes the channels at once, so that another call may open them.</summary>
    internal void Detach() => _path.Detach();

    private void RequireVoice()
    {
        if (IsData)
            throw new InvalidOperationException("A data call carries no audio. Use its Stream, or call with a voice bearer.");
    }
}
