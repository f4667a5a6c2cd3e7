using System.Collections.Concurrent;
using System.Threading.Channels;
using IsdnStack.Tests.Support;

namespace IsdnStack.Hardware.Tests;

/// <summary>Starts a line, keeps what it reports, and disposes it.</summary>
internal sealed class Recorder : ILineListener, IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Channel<byte[]> _frames = Channel.CreateUnbounded<byte[]>();
    private int _batches;
    private int _sendReadies;

    public Recorder(ILine line, Action<byte[]>? onFrame = null)
    {
        (Line, FrameHandler) = (line, onFrame);
        line.Start(this);
    }

    public Recorder(string name, LineOptions? options = null)
        : this(Lines.Open(name, options))
    {
    }

    public ILine Line { get; }

    public ConcurrentQueue<LineStatus> Statuses { get; } = new();

    public int Batches => Volatile.Read(ref _batches);

    public int SendReadies => Volatile.Read(ref _sendReadies);

    public Action? SendReadyHandler { get; set; }

    private Action<byte[]>? FrameHandler { get; }

    public Task<byte[]> NextFrameAsync() => _frames.Reader.ReadAsync().AsTask().WaitAsync(Patience);

    /// <summary>Waits until the last status reported has exactly these alarms.</summary>
    public Task ExpectAsync(LineAlarms alarms) => Waiting.UntilAsync(
        () => !Statuses.IsEmpty && Statuses.Last().Alarms == alarms, () => $"Expected {alarms}; saw {string.Join(" | ", Statuses)}");

    public void OnFrame(ReadOnlySpan<byte> frame)
    {
        _frames.Writer.TryWrite(frame.ToArray());
        FrameHandler?.Invoke(frame.ToArray());
    }

    public void OnBatchEnd() => Interlocked.Increment(ref _batches);

    public void OnSendReady()
    {
        Interlocked.Increment(ref _sendReadies);
        SendReadyHandler?.Invoke();
    }

    public void OnStatusChanged(LineStatus status) => Statuses.Enqueue(status);

    public void Dispose() => Line.Dispose();
}
