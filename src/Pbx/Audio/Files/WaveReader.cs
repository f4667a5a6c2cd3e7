using System.Buffers.Binary;
using IsdnStack.Hardware;
using NAudio.Dsp;
using NAudio.Wave;

namespace IsdnStack.Pbx.Audio;

/// <summary>Reads a WAV file as mono at 8 kHz.</summary>
internal sealed class WaveReader : ISampleSource, IDisposable
{
    private const int LowestRate = 4000;
    private const int HighestRate = 384000;
    private const int MostChannels = 8;
    private const float FullScale = 32768;

    /// <summary>The low-pass filter's length in output samples. It passes 3.4 kHz and stops from 4.4 kHz.</summary>
    private const int FilterLength = 64;

    private readonly Stream _file;
    private readonly WaveFileReader _wave;
    private readonly SampleDecoder _decode;
    private readonly WdlResampler? _resampler;
    private readonly float[] _block = new float[Pcm.BlockSamples];
    private byte[] _octets = [];
    private long _position;

    private WaveReader(Stream file)
    {
        _file = file;
        _wave = new WaveFileReader(file);
        var format = _wave.WaveFormat;
        _decode = DecoderFor(format);
        if (format.SampleRate is < LowestRate or > HighestRate)
            throw new InvalidDataException($"its rate of {format.SampleRate} Hz is not from {LowestRate} to {HighestRate}");
        if (format.Channels is < 1 or > MostChannels || format.BlockAlign != format.Channels * format.BitsPerSample / 8)
            throw new InvalidDataException($"it has {format.Channels} channels in blocks of {format.BlockAlign} octets");

        // A file from a pipe or a crashed recorder claims more than it holds.
        Length = Math.Min(_wave.Length, file.Length - file.Position) / format.BlockAlign * Pcm.SampleRate / format.SampleRate;
        if (format.SampleRate == Pcm.SampleRate)
            return;

        _resampler = new WdlResampler();
        _resampler.SetMode(interp: false, filtercnt: 0, sinc: true, FilterLength * ((format.SampleRate / Pcm.SampleRate) + 1));
        _resampler.SetRates(format.SampleRate, Pcm.SampleRate);
    }

    /// <summary>One sample, on the 16-bit scale.</summary>
    private delegate float SampleDecoder(ReadOnlySpan<byte> octets);

    /// <summary>The samples at 8 kHz.</summary>
    public long Length { get; }

    public static WaveReader Open(string path)
    {
        if (Directory.Exists(path))
            throw new InvalidDataException($"{path} is a folder. Name a WAV file.");

        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            return file.CanSeek ? new WaveReader(file) : throw new InvalidDataException("it is a pipe, not a file");
        }
        catch (Exception error)
            when (error is InvalidDataException or FormatException or IOException or ArgumentException or OverflowException)
        {
            file.Dispose();
            string cause = error is EndOfStreamException ? "it ends inside its header" : error.Message.TrimEnd('.');
            throw new InvalidDataException($"{path} cannot be played: {cause}. Use a PCM, float, A-law or mu-law WAV file.", error);
        }
    }

    public int Read(Span<short> samples)
    {
        var block = _block.AsSpan(0, (int)Math.Min(Math.Min(samples.Length, _block.Length), Length - _position));
        if (_resampler is null || block.IsEmpty)
        {
            ReadMono(block);
        }
        else
        {
            int needed = _resampler.ResamplePrepare(block.Length, 1, out var input);
            ReadMono(input[..needed]);
            block = block[.._resampler.ResampleOut(block, needed, block.Length, 1)];
        }

        for (int i = 0; i < block.Length; i++)
            samples[i] = Pcm.Clip(block[i]);
        _position += block.Length;
        return block.Length;
    }

    public void Dispose()
    {
        _wave.Dispose();
        _file.Dispose();
    }

    private static SampleDecoder DecoderFor(WaveFormat format) => (EncodingOf(format), format.BitsPerSample) switch
    {
        (WaveFormatEncoding.Pcm, 8) => octets => (octets[0] - 128) * 256,
        (WaveFormatEncoding.Pcm, 16) => octets => BinaryPrimitives.ReadInt16LittleEndian(octets),
        (WaveFormatEncoding.Pcm, 24) => octets => BinaryPrimitives.ReadInt16LittleEndian(octets[1..]) + (octets[0] / 256f),
        (WaveFormatEncoding.Pcm, 32) => octets => BinaryPrimitives.ReadInt32LittleEndian(octets) / 65536f,
        (WaveFormatEncoding.IeeeFloat, 32) => octets => Pcm.Clip(BinaryPrimitives.ReadSingleLittleEndian(octets) * FullScale),
        (WaveFormatEncoding.IeeeFloat, 64) => octets => Pcm.Clip(BinaryPrimitives.ReadDoubleLittleEndian(octets) * FullScale),
        (WaveFormatEncoding.ALaw, 8) => octets => G711.Decode(octets[0], CompandingLaw.ALaw),
        (WaveFormatEncoding.MuLaw, 8) => octets => G711.Decode(octets[0], CompandingLaw.MuLaw),
        var (encoding, bits) => throw new InvalidDataException($"it is coded as {encoding} with {bits} bits a sample"),
    };

    // An extensible format keeps its real tag in the first two octets of its subformat GUID.
    private static WaveFormatEncoding EncodingOf(WaveFormat format) => format switch
    {
        WaveFormatExtensible extensible => (WaveFormatEncoding)BinaryPrimitives.ReadUInt16LittleEndian(extensible.SubFormat.ToByteArray()),
        WaveFormatExtraData { Encoding: WaveFormatEncoding.Extensible, ExtraSize: >= 22 } extra =>
            (WaveFormatEncoding)BinaryPrimitives.ReadUInt16LittleEndian(extra.ExtraData.AsSpan(6)),
        _ => format.Encoding,
    };

    /// <summary>Fills the span with the mean of the channels, and with silence past the end, which empties the filter.</summary>
    private void ReadMono(Span<float> frames)
    {
        var (channels, frameSize) = (_wave.WaveFormat.Channels, _wave.WaveFormat.BlockAlign);
        if (_octets.Length < frames.Length * frameSize)
            _octets = new byte[frames.Length * frameSize];
        int length = _wave.Read(_octets, 0, frames.Length * frameSize) / frameSize * frameSize;
        frames.Clear();
        for (int at = 0; at < length; at += frameSize / channels)
            frames[at / frameSize] += _decode(_octets.AsSpan(at)) / channels;
    }
}
