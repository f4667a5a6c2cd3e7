using System.Collections.Concurrent;
using IsdnStack.Core;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Hardware;

/// <summary>What all lines share: the send queue, the counters, debouncing, and calling the listener one call at a time.</summary>
internal abstract partial class Line : ILine
{
    private readonly Lock _delivery = new();
    private readonly ConcurrentQueue<LineStatus> _unreported = new();
    private readonly AlarmFilter _alarms;
    private volatile ILineListener? _listener;
    private volatile bool _isStarted;
    private bool _isInBatch;
    private int _disposals;

    protected Line(string name, LineOptions options, LineStatus initial)
    {
        options.Validate();
        (Name, Options) = (name, options);
        _alarms = new AlarmFilter(initial, options, Tally, QueueStatus);
    }

    public string Name { get; }

    public virtual SpanType? Span => null;

    public virtual CompandingLaw? Law => null;

    public virtual bool IsSynchronous => false;

    public virtual IReadOnlyList<int> BChannels => [];

    public LineStatus Status => _alarms.Status;

    public LineCounters Counters => Tally.Snapshot() with { FramesSent = Outbox.Accepted };

    public int QueuedFrames => Outbox.Count;

    protected LineOptions Options { get; }

    protected Tally Tally { get; } = new();

    protected FrameQueue Outbox { get; } = new();

    protected bool IsStarted => _listener is not null;

    protected bool IsDisposed => Volatile.Read(ref _disposals) > 0;

    public void Start(ILineListener listener)
    {
        ArgumentNullException.ThrowIfNull(listener);
        ObjectDisposedException.ThrowIf(IsDisposed, this);
        _alarms.Repeat(before: () =>
        {
            if (_isStarted)
                throw new InvalidOperationException($"{Name} has already been started.");
            _isStarted = true;
        });
        _listener = listener;
        ScheduleStatus();
        OnStart();
    }

    public bool TrySend(ReadOnlySpan<byte> frame)
    {
        if (frame.IsEmpty || frame.Length > Lines.MaxFrameLength)
            throw new ArgumentException($"A frame has 1 to {Lines.MaxFrameLength} octets, not {frame.Length}.", nameof(frame));
        if (Options.ReceiveOnly)
            throw new InvalidOperationException($"{Name} was opened to receive only.");
        if (IsDisposed)
            return true;

        bool isQueued = Outbox.TryEnqueue(frame);
        if (!isQueued)
            Tally.Add(Counter.FramesRefused);
        OnQueued();
        return isQueued;
    }

    public virtual BChannel OpenChannel(params ReadOnlySpan<int> numbers) =>
        throw new LineException($"{Name} carries signalling only. For B channels use loop, udp:, tdmoe:, dahdi: or usb.");

    public virtual void SetLoopback(Loopback mode)
    {
        if (mode != Loopback.None)
            throw new LineException($"{Name} cannot make a loop. Use a line that carries a whole span.");
    }

    public void Dispose()
    {
        if (Interlocked.Increment(ref _disposals) > 1)
            return;
        _listener = null;
        _alarms.Dispose();
        OnDispose();
    }

    protected abstract void OnStart();

    /// <summary>The send queue holds a frame. Runs on the sender's thread, so it must neither block nor call the listener.</summary>
    protected abstract void OnQueued();

    protected abstract void OnDispose();

    /// <summary>Takes the state of layer 1 as the device has it now.</summary>
    protected void SetStatus(LineAlarms alarms, string? detail = null) => _alarms.Update(new LineStatus(alarms, detail));

    protected void Deliver(ReadOnlySpan<byte> frame)
    {
        Tally.Add(Counter.FramesReceived);
        _isInBatch = true;
        Notify(frame, static (listener, octets) => listener.OnFrame(octets));
    }

    /// <summary>Delivers the oldest frames of a queue, for the price of one lock.</summary>
    protected void DeliverBatch(FrameQueue frames, int count)
    {
        if (count == 0)
            return;

        Tally.Add(Counter.FramesReceived, count);
        _isInBatch = true;
        lock (_delivery)
        {
            for (int index = 0; index < count; index++)
                NotifyLocked(frames.Peek(index), static (listener, octets) => listener.OnFrame(octets));
        }
    }

    /// <summary>Delivers a good frame, or counts a bad one.</summary>
    protected void Accept(FrameResult result, ReadOnlySpan<byte> frame)
    {
        if (result == FrameResult.Frame)
            Deliver(frame);
        else if (result == FrameResult.BadLength)
            Tally.Add(Counter.LengthErrors);
        else
            Tally.Add(result == FrameResult.BadFcs ? Counter.FcsErrors : Counter.Aborts);
    }

    /// <summary>Loses the queued frames, as a line that is down does. Only the queue's reader may call it.</summary>
    protected void DropFrames()
    {
        Outbox.Clear();
        if (Outbox.TakeRelief())
            NotifySendReady();
    }

    /// <summary>Ends the batch, if a frame was delivered since the last one.</summary>
    protected void EndBatch()
    {
        if (!_isInBatch)
            return;
        _isInBatch = false;
        Notify(0, static (listener, _) => listener.OnBatchEnd());
    }

    protected void NotifySendReady() => Notify(0, static (listener, _) => listener.OnSendReady());

    private void Notify<T>(T argument, Action<ILineListener, T> call)
        where T : allows ref struct
    {
        lock (_delivery)
            NotifyLocked(argument, call);
    }

    private void NotifyLocked<T>(T argument, Action<ILineListener, T> call)
        where T : allows ref struct
    {
        if (_listener is not { } listener)
            return;
        while (_unreported.TryDequeue(out var status))
            Guard(listener, status, static (target, value) => target.OnStatusChanged(value));
        Guard(listener, argument, call);
    }

    // The thread serves other lines too, so it must outlive a listener's fault.
    private void Guard<T>(ILineListener listener, T argument, Action<ILineListener, T> call)
        where T : allows ref struct
    {
        try
        {
            call(listener, argument);
        }
        catch (Exception error)
        {
            LogListenerFault(Options.Logger, error, Name);
        }
    }

    private void QueueStatus(LineStatus status)
    {
        if (!_isStarted)
            return;
        LogStatus(Options.Logger, Name, status);
        _unreported.Enqueue(status);
        ScheduleStatus();
    }

    private void ScheduleStatus() => ThreadPool.UnsafeQueueUserWorkItem(static line => line.Notify(0, static (_, _) => { }), this, false);

    [LoggerMessage(LogLevel.Debug, "{Line}: layer 1 {Status}")]
    private static partial void LogStatus(ILogger logger, string line, LineStatus status);

    [LoggerMessage(LogLevel.Error, "{Line}: the listener threw")]
    private static partial void LogListenerFault(ILogger logger, Exception error, string line);
}
