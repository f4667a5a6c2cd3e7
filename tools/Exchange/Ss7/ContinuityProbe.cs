using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;

namespace IsdnStack.Exchange;

/// <summary>The speech path's part in a continuity check: a loop, or a 2000 Hz transceiver.</summary>
internal sealed class ContinuityProbe : IDisposable
{
    // 2000 Hz is a quarter of the sampling rate, so a tone's every sample is the opposite of the one two before it.
    private const int HalfPeriod = 2;
    private const int RecognitionSamples = 320;
    private const double LeastAmplitude = 1000;
    private const double LeastPurity = 0.9;

    private static readonly Tone CheckTone = new([new ToneSegment(TimeSpan.FromSeconds(1), 2000)], level: -12);

    private readonly IsupTrunk _trunk;
    private readonly CallAudio _audio;

    public ContinuityProbe(IsupTrunk trunk, int cic, ContinuityMode mode)
    {
        (_trunk, Cic) = (trunk, cic);
        _audio = CallAudio.Open(trunk.Line, trunk.Law, isData: false, trunk.ChannelOf(cic));
        _ = Task.Run(() => RunAsync(mode));
    }

    public int Cic { get; }

    public void Dispose() => _audio.Dispose();

    private static bool IsCheckTone(ReadOnlySpan<byte> octets, CompandingLaw law)
    {
        Span<short> samples = stackalloc short[RecognitionSamples];
        G711.Decode(octets, samples, law);
        double energy = 0, opposed = 0;
        for (int i = HalfPeriod; i < samples.Length; i++)
        {
            energy += samples[i] * samples[i];
            opposed -= samples[i] * samples[i - HalfPeriod];
        }

        return energy > LeastAmplitude * LeastAmplitude * samples.Length && opposed > LeastPurity * energy;
    }

    private async Task RunAsync(ContinuityMode mode)
    {
        try
        {
            await (mode == ContinuityMode.Loop ? _audio.EchoAsync() : Task.WhenAll(ListenAsync(), _audio.PlayToneAsync(CheckTone)))
                .ConfigureAwait(false);
        }
        catch (LineException error)
        {
            _trunk.Log.NoSpeechPath(_trunk.Name, Cic, error.Message);
        }
    }

    private async Task ListenAsync()
    {
        byte[] block = new byte[RecognitionSamples];
        while (await _audio.Stream.ReadAtLeastAsync(block, block.Length, throwOnEndOfStream: false).ConfigureAwait(false) == block.Length)
        {
            if (IsCheckTone(block, _audio.Law))
            {
                _trunk.OnToneReturned(this);
                return;
            }
        }
    }
}
