using System.Buffers.Binary;

namespace IsdnStack.Pbx.Audio;

/// <summary>
/// Writes a 16-bit, 8 kHz WAV file that is valid at every moment: each second of audio goes to the disk first and is then counted in
/// the header, and one that does not fit is taken off again.
/// </summary>
internal sealed class WaveWriter : IDisposable
{
    /// <summary>What keeps the file under 2 GiB, which every reader accepts: 37 hours.</summary>
    public const long MostSamples = (int.MaxValue - HeaderLength) / sizeof(short);

    private const int HeaderLength = 44;

    private readonly Stream _file;
    private readonly string _name;
    private readonly byte[] _pending = new byte[Pcm.SampleRate * sizeof(short)];
    private int _pendingLength;
    private int _savedLength;

    public WaveWriter(Stream file, string name) => (_file, _name) = (file, name);

    public long Samples => (_savedLength + _pendingLength) / sizeof(short);

    public static WaveWriter Create(string path)
    {
        var writer = new WaveWriter(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0), path);
        try
        {
            if (!writer._file.CanSeek)
                throw new IOException($"{path} is a pipe, and a WAV header cannot be completed in one. Record to a file.");
            writer.WriteHeader();
            return writer;
        }
        catch (IOException)
        {
            writer.Dispose();
            throw;
        }
    }

    public void Write(ReadOnlySpan<short> samples)
    {
        foreach (short sample in samples)
        {
            BinaryPrimitives.WriteInt16LittleEndian(_pending.AsSpan(_pendingLength), sample);
            _pendingLength += sizeof(short);
            if (_pendingLength == _pending.Length)
                Flush();
        }
    }

    public void Flush()
    {
        int length = _pendingLength;
        _pendingLength = 0;
        try
        {
            _file.Position = HeaderLength + _savedLength;
            _file.Write(_pending, 0, length);
        }
        catch (IOException error)
        {
            _file.SetLength(HeaderLength + _savedLength);
            throw new IOException(
                $"The recording stopped: {error.Message.TrimEnd('.')}. {_name} holds its first {Samples / Pcm.SampleRate} s.", error);
        }

        _savedLength += length;
        WriteHeader();
    }

    public void Dispose() => _file.Dispose();

    private void WriteHeader()
    {
        using var header = new MemoryStream(HeaderLength);
        using var writer = new BinaryWriter(header);
        writer.Write("RIFF"u8);
        writer.Write(HeaderLength - 8 + _savedLength);
        writer.Write("WAVEfmt "u8);
        writer.Write(16); // the format chunk's length
        writer.Write((short)1); // PCM
        writer.Write((short)1); // channels
        writer.Write(Pcm.SampleRate);
        writer.Write(Pcm.SampleRate * sizeof(short));
        writer.Write((short)sizeof(short));
        writer.Write((short)16); // bits a sample
        writer.Write("data"u8);
        writer.Write(_savedLength);
        _file.Position = 0;
        header.WriteTo(_file);
    }
}
