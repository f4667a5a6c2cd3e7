using IsdnStack.Hardware;

namespace IsdnStack.Fuzz;

/// <summary>A signalling-only line without a thread: its owner delivers frames and takes those that were sent.</summary>
internal sealed class ManualLine : ILine
{
    private ILineListener _listener = ILineListener.None;

    public System.Collections.Concurrent.ConcurrentQueue<byte[]> Sent { get; } = new();

    public string Name => "manual";

    public SpanType? Span => null;

    public CompandingLaw? Law => null;

    public bool IsSynchronous => false;

    public IReadOnlyList<int> BChannels => [];

    public LineStatus Status { get; private set; }

    public LineCounters Counters { get; } = new();

    public int QueuedFrames => 0;

    public void Start(ILineListener listener) => _listener = listener;

    public void SetAlarms(LineAlarms alarms) => _listener.OnStatusChanged(Status = new LineStatus(alarms));

    public void Deliver(ReadOnlySpan<byte> frame)
    {
        _listener.OnFrame(frame);
        _listener.OnBatchEnd();
    }

    public bool TrySend(ReadOnlySpan<byte> frame)
    {
        Sent.Enqueue(frame.ToArray());
        return true;
    }

    public BChannel OpenChannel(params ReadOnlySpan<int> numbers) => throw new LineException("This line has no B channels.");

    public void SetLoopback(Loopback mode) => throw new LineException("This line cannot be looped.");

    public void Dispose() => _listener = ILineListener.None;
}
