using System.Buffers;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>
/// Writes a pcap file that Wireshark reads. Any thread may call it. Frames wait in a bounded queue for a thread of the writer's own,
/// so a slow or full disk never holds up a signalling loop.
/// </summary>
public sealed class PcapWriter : IDisposable
{
    private readonly object _gate = new();
    private readonly PcapWriterOptions _options;
    private readonly PcapSink _sink;
    private readonly Thread _thread;
    private ArrayBufferWriter<byte> _queue = new();
    private long _dropped;
    private bool _isClosed;
    private volatile IOException? _error;

    /// <summary>Creates or replaces a file. A named pipe opens when its reader does.</summary>
    /// <exception cref="IOException">The file cannot be created.</exception>
    public PcapWriter(string path, PcapWriterOptions options)
        : this(CreateFile(path, Checked(options)), options)
    {
    }

    /// <summary>Writes to a stream, such as a pipe to Wireshark, and closes it at the end.</summary>
    public PcapWriter(Stream stream, PcapWriterOptions options)
        : this(new PcapSink(stream, Checked(options)), options)
    {
    }

    private PcapWriter(PcapSink sink, PcapWriterOptions options)
    {
        (_sink, _options) = (sink, options);
        _thread = new Thread(Drain) { IsBackground = true, Name = "pcap writer" };
        _thread.Start();
    }

    /// <summary>How many frames found the queue full and are missing from the capture.</summary>
    public long DroppedFrames => Interlocked.Read(ref _dropped);

    /// <summary>Why the capture stopped; null while it runs. Later frames are ignored.</summary>
    public IOException? Error => _error;

    /// <summary>Adds a frame, without flags or FCS, at the present time.</summary>
    public void Write(ReadOnlySpan<byte> frame, TraceDirection direction) => Enqueue(frame, direction, _options.LocalSide, null);

    /// <summary>Adds a frame of the file's own layer, with the time and side that it states.</summary>
    public void Write(in TraceFrame frame) =>
        Enqueue(frame.Octets.Span, frame.Direction, frame.LocalSide ?? _options.LocalSide, frame.Time);

    /// <summary>Writes what is queued and closes the file. A failure shows in <see cref="Error"/>.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _isClosed = true;
            Monitor.PulseAll(_gate);
        }

        if (Thread.CurrentThread != _thread)
            _thread.Join();
    }

    private static PcapWriterOptions Checked(PcapWriterOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.QueueBytes);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.RotateBytes ?? 1, nameof(options.RotateBytes));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.KeepFiles ?? 1, nameof(options.KeepFiles));
        return options;
    }

    private static PcapSink CreateFile(string path, PcapWriterOptions options)
    {
        try
        {
            return new PcapSink(path, options);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException($"Cannot create the capture '{path}': {error.Message}", error);
        }
    }

    private void Enqueue(ReadOnlySpan<byte> frame, TraceDirection direction, Side localSide, DateTimeOffset? time)
    {
        lock (_gate)
        {
            while (_options.WaitWhenFull && !_isClosed && _queue.WrittenCount >= _options.QueueBytes)
                Monitor.Wait(_gate);
            if (_isClosed)
                return;

            if (_queue.WrittenCount >= _options.QueueBytes)
            {
                Interlocked.Increment(ref _dropped);
                return;
            }

            if (_queue.WrittenCount == 0)
                Monitor.PulseAll(_gate);
            PcapFormat.WriteRecord(_queue, _options.LinkType, frame, direction, localSide, time ?? _options.TimeProvider.GetUtcNow());
        }
    }

    private void Drain()
    {
        try
        {
            using (_sink)
            {
                var batch = new ArrayBufferWriter<byte>();
                do
                    _sink.Write(batch.WrittenSpan);
                while (TryTakeQueue(ref batch));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // A file that outgrows the file system or the process's limit is reported as an argument out of range.
            _error = new IOException($"The capture stopped because {_sink.Name} cannot be written: {error.Message}", error);
            Dispose();
            _options.OnError?.Invoke(_error);
        }
    }

    private bool TryTakeQueue(ref ArrayBufferWriter<byte> batch)
    {
        batch.ResetWrittenCount();
        lock (_gate)
        {
            while (_queue.WrittenCount == 0 && !_isClosed)
                Monitor.Wait(_gate);
            (batch, _queue) = (_queue, batch);
            Monitor.PulseAll(_gate);
        }

        return batch.WrittenCount > 0;
    }
}
