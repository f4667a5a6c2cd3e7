using IsdnStack.Hardware;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

// Joins the call's audio to its B channels for as long as it may use them.
public sealed partial class Call
{
    private CallAudio? _audio;
    private AudioPath _audioPath;

    private enum AudioPath : byte
    {
        NotYet,
        Open,
        Closed,
    }

    /// <summary>
    /// What the B channels carry. It is connected from our first response to an incoming call; on an outgoing one, from the answer or
    /// the first message that announces tones. It ends with the hang-up, or after the announcement that may come with that.
    /// </summary>
    /// <exception cref="LineException">The call is on an interface without a line.</exception>
    public CallAudio Audio
    {
        get
        {
            lock (Gate)
            {
                _isWatched = true;
                if (!_channels.IsEmpty && Trunk.LineOf(_channels.Interface) is null)
                    throw new LineException($"Interface {_channels.Interface} of {Trunk.Name} has no Line, so its calls have no audio.");
                if (_audio is null)
                    CreateAudio();
                return _audio!;
            }
        }
    }

    /// <summary>Whether it has B channels on a line that carries them. A <c>unix:</c> or <c>serial:</c> line has signalling only.</summary>
    public bool HasAudio => Kind != CallKind.Signalling && Trunk.LineOf(Channels.Interface) is { BChannels.Count: > 0 };

    /// <summary>Whether it has <see cref="Audio"/> that takes tones, digits and WAV files.</summary>
    internal bool HasVoice => HasAudio && Bearer.CarriesTones;

    /// <summary>The usual case, told from octet 3 of the Bearer capability without decoding the rest.</summary>
    private bool IsPlainSpeech =>
        _bearerIndex == 0 && Setup.View.TryFind(ElementId.BearerCapability, out var bearer) && bearer.Content is [0x80, ..];

    private void CreateAudio()
    {
        _audio = new CallAudio(Trunk.Law, isData: false);
        UpdateAudio();
    }

    private void NoteChannels(ChannelSet channels)
    {
        if (channels == _channels)
            return;

        _channels = channels;
        UpdateAudio();
    }

    private void OpenAudioPath()
    {
        if (_audioPath == AudioPath.Closed)
            return;

        // The first octets of data may come before the application asks for them; a voice call costs nothing until it does.
        _audioPath = AudioPath.Open;
        if (_audio is null && _isAnswered && !IsPlainSpeech && !Bearer.CarriesTones
            && Trunk.LineOf(_channels.Interface) is { BChannels.Count: > 0 })
            CreateAudio();
        else
            UpdateAudio();
    }

    private void CloseAudio()
    {
        _audioPath = AudioPath.Closed;
        _audio?.Dispose();
    }

    private void UpdateAudio()
    {
        if (_audio is null)
            return;

        var bearer = Bearer;
        var law = bearer.Layer1 switch
        {
            Layer1Protocol.ALaw => CompandingLaw.ALaw,
            Layer1Protocol.MuLaw => CompandingLaw.MuLaw,
            _ => Trunk.Law,
        };
        _audio.SetBearer(law, isData: !bearer.CarriesTones);
        if (_audioPath == AudioPath.Closed)
            _audio.Dispose();
        else if (_audioPath == AudioPath.Open && !_channels.IsEmpty && Trunk.LineOf(_channels.Interface) is { } line)
            Attach(_audio, line);
        else
            _audio.Detach();
    }

    private void Attach(CallAudio audio, ILine line)
    {
        if (!audio.IsConnected && Trunk.FarEnd is { } farEnd)
            EchoService.Echo(farEnd, _channels);
        audio.Attach(line, [.. _channels.Numbers]);
    }
}
