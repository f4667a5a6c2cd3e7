using System.Buffers;
using System.Collections.Concurrent;
using System.Text;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IsdnStack.Pbx;

/// <summary>Appends call records to a file, on a thread of its own. Give it to trunks as <see cref="TrunkOptions.CallRecords"/>.</summary>
/// <remarks>The file is opened for each write and flushed to the disk, so it may be renamed or emptied at any time to rotate it.</remarks>
public sealed partial class CallRecordFile : IDisposable
{
    private const int QueueLimit = 65_536;
    private const int BatchLimit = 512;
    private const int LongestHeader = 8192;

    /// <summary>How long disposal waits for a disk that has stopped answering.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly BlockingCollection<CallRecord> _queue = new(QueueLimit);
    private readonly ArrayBufferWriter<byte> _batch = new();
    private readonly Lock _gate = new();
    private readonly IRecordWriter _writer;
    private readonly Func<Stream> _open;
    private readonly ILogger _log;
    private readonly Thread _thread;
    private volatile IOException? _error;
    private long _lost;
    private bool _isClosed;

    /// <summary>Creates the file, or continues one that exists.</summary>
    /// <param name="path">The file. Others than its owner and group cannot read a new one.</param>
    /// <param name="format">By default from the name: <c>.csv</c>, or <c>.jsonl</c>, <c>.ndjson</c> or <c>.json</c>.</param>
    /// <param name="loggers">Where a failure is logged.</param>
    /// <exception cref="ArgumentException">The format is neither given nor clear from the name.</exception>
    /// <exception cref="IOException">The file cannot be written, or holds something else.</exception>
    public CallRecordFile(string path, CallRecordFormat? format = null, ILoggerFactory? loggers = null)
        : this(path, format ?? FormatOf(path), loggers, OpenerOf(path))
    {
    }

    internal CallRecordFile(string path, CallRecordFormat format, ILoggerFactory? loggers, Func<Stream> open)
    {
        (Path, _open) = (path, open);
        _writer = format == CallRecordFormat.Csv ? new CsvRecordWriter() : new JsonRecordWriter();
        _log = (loggers ?? NullLoggerFactory.Instance).CreateLogger("IsdnStack.CallRecords");
        if (Append([]) is { } error)
            throw new IOException($"Call records cannot be written to {path}: {error.Message}", error);

        _thread = new Thread(Run) { IsBackground = true, Name = "ISDN call records" };
        _thread.Start();
    }

    /// <summary>The file.</summary>
    public string Path { get; }

    /// <summary>Why the file has stopped, such as a full disk; null while it is sound. It stays stopped, and calls go on.</summary>
    public IOException? Error => _error;

    /// <summary>
    /// The records that are not in the file: those after <see cref="Error"/> or disposal, and any beyond 65,536 in the queue.
    /// </summary>
    public long DroppedRecords => Interlocked.Read(ref _lost);

    /// <summary>Queues a record. It never blocks or throws.</summary>
    public void Write(CallRecord record)
    {
        lock (_gate)
        {
            if (_isClosed || _error is not null || !_queue.TryAdd(record))
                Interlocked.Increment(ref _lost);
        }
    }

    /// <summary>Writes what is queued. Dispose the trunks first, so that their last calls are in it.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            if (_isClosed)
                return;
            _isClosed = true;
            _queue.CompleteAdding();
        }

        if (_thread.Join(Patience))
            _queue.Dispose();
        else
            Interlocked.Add(ref _lost, _queue.Count);
        if (DroppedRecords > 0)
            LogLost(_log, DroppedRecords, Path);
    }

    internal static CallRecordFormat FormatOf(string path) => System.IO.Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => CallRecordFormat.Csv,
        ".JSONL" or ".NDJSON" or ".JSON" => CallRecordFormat.JsonLines,
        _ => throw new ArgumentException($"The format of '{path}' is not clear. End its name in .csv or .jsonl, or give the format."),
    };

    private static Func<Stream> OpenerOf(string path)
    {
        string fullPath = System.IO.Path.GetFullPath(path);
        var options = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.ReadWrite,
            Share = FileShare.ReadWrite | FileShare.Delete,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead;
        return () => new FileStream(fullPath, options);
    }

    [LoggerMessage(50, LogLevel.Error, "{Problem}")]
    private static partial void LogStopped(ILogger log, string problem);

    [LoggerMessage(51, LogLevel.Error, "{Count} call records are missing from {Path}.")]
    private static partial void LogLost(ILogger log, long count, string path);

    private void Run()
    {
        List<CallRecord> records = [];
        foreach (var first in _queue.GetConsumingEnumerable())
        {
            records.Clear();
            records.Add(first);
            while (records.Count < BatchLimit && _queue.TryTake(out var next))
                records.Add(next);

            var error = _error is null ? Append(records) : null;
            if (error is not null || _error is not null)
                Interlocked.Add(ref _lost, records.Count);
            if (error is not null)
                Stop(error);
        }
    }

    private void Stop(Exception error)
    {
        _error = new IOException($"Call records to {Path} have stopped, and calls go on without them: {error.Message}", error);
        LogStopped(_log, _error.Message);
    }

    /// <summary>Adds all the records or none, and gives what went wrong.</summary>
    private Exception? Append(List<CallRecord> records)
    {
        try
        {
            using var file = _open();
            _batch.ResetWrittenCount();
            Encoding.UTF8.GetBytes(LeadIn(file), _batch);
            records.ForEach(record => _writer.Write(record, _batch));
            AppendWhole(file);
            return null;
        }

        // A file at the process's size limit gives ArgumentOutOfRangeException.
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return error;
        }
    }

    private void AppendWhole(Stream file)
    {
        long length = file.Seek(0, SeekOrigin.End);
        try
        {
            file.Write(_batch.WrittenSpan);
            (file as FileStream)?.Flush(flushToDisk: true);
        }
        catch when (file.Length > length)
        {
            file.SetLength(length);
            throw;
        }
    }

    /// <summary>What must precede the next record: the header of an empty file, or the end of a line that a crash cut short.</summary>
    private string LeadIn(Stream file)
    {
        if (!file.CanSeek)
            throw new IOException("It is a pipe or a terminal. Name a file.");

        var start = new byte[LongestHeader];
        int length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        string text = Encoding.UTF8.GetString(start, 0, length).TrimStart('\uFEFF');
        if (!_writer.Continue((text.Length == 0 ? _writer.Header : text).Split('\n', 2)[0].Trim()))
            throw new IOException("It holds something other than UTF-8 call records in this format. Move it away, or name another.");
        if (text.Length == 0)
            return _writer.Header;

        file.Seek(-1, SeekOrigin.End);
        return file.ReadByte() == '\n' ? "" : "\n";
    }
}
