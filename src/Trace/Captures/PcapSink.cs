namespace IsdnStack.Trace;

/// <summary>Puts encoded records into a stream, a file or a ring of files.</summary>
internal sealed class PcapSink : IDisposable
{
    private readonly PcapWriterOptions _options;
    private readonly string? _rotatedPath;
    private readonly Queue<string> _files = new();
    private Stream _stream;
    private long _size;
    private int _index;

    public PcapSink(Stream stream, PcapWriterOptions options) => (_stream, _options, Name) = (stream, options, "the output");

    public PcapSink(string path, PcapWriterOptions options)
    {
        _options = options;
        _rotatedPath = options.RotateBytes is null ? null : path;
        Name = _rotatedPath is null ? path : NextName(path);
        _stream = Open(Name);
    }

    public string Name { get; private set; }

    public void Write(ReadOnlySpan<byte> records)
    {
        do
        {
            if (_size == 0)
            {
                PcapFormat.WriteFileHeader(_stream, _options.LinkType);
                _size = PcapFormat.FileHeaderLength;
            }

            int length = _rotatedPath is null ? records.Length : LengthThatFits(records);
            _stream.Write(records[..length]);
            _stream.Flush();
            _size += length;
            records = records[length..];
            if (!records.IsEmpty)
                Rotate();
        }
        while (!records.IsEmpty);
    }

    public void Dispose() => _stream.Dispose();

    private static FileStream Open(string path) => new(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);

    private int LengthThatFits(ReadOnlySpan<byte> records)
    {
        int length = 0;
        while (length < records.Length)
        {
            int next = length + PcapFormat.RecordLength(records[length..]);
            if (_size + next > _options.RotateBytes && _size + length > PcapFormat.FileHeaderLength)
                break;
            length = next;
        }

        return length;
    }

    private void Rotate()
    {
        _stream.Dispose();
        _files.Enqueue(Name);
        while (_files.Count >= _options.KeepFiles)
            File.Delete(_files.Dequeue());
        Name = NextName(_rotatedPath!);
        _stream = Open(Name);
        _size = 0;
    }

    // Numbers that are taken are passed over, so that a restarted capture keeps what an earlier one wrote.
    private string NextName(string path)
    {
        string name;
        do
            name = $"{Path.ChangeExtension(path, null)}-{++_index:00000}{Path.GetExtension(path)}";
        while (File.Exists(name));
        return name;
    }
}
