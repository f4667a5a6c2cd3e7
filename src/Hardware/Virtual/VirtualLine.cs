using IsdnStack.Core;

namespace IsdnStack.Hardware;

/// <summary>One end of a <see cref="VirtualSpan"/>. A pool thread takes frames from the sender's queue to the listener.</summary>
internal sealed class VirtualLine : Line, IThreadPoolWorkItem
{
    private readonly VirtualSpan _span;
    private Loopback _loopback;
    private int _wakeUps;

    public VirtualLine(string name, LineOptions options, VirtualSpan span)
        : base(name, options, default)
    {
        _span = span;
        Layout = new SpanLayout(options.Span, options.SignallingChannel);
        Channels = new ChannelBank(this, !options.ReceiveOnly, Tally, closed: _ => span.Refresh());
        Peer = this;
    }

    public VirtualLine Peer { get; set; }

    public LineAlarms Fault { get; set; }

    public SpanLayout Layout { get; }

    public ChannelBank Channels { get; }

    public override SpanType? Span => Layout.Span;

    public override IReadOnlyList<int> BChannels => Layout.BChannels;

    /// <summary>The end whose signal this one receives; null if it receives none.</summary>
    private VirtualLine? Source =>
        IsDisposed ? null
        : _loopback == Loopback.Local ? this
        : IsCut || Peer.IsDisposed ? null
        : Peer._loopback == Loopback.Remote ? this
        : Peer;

    private bool IsCut => (Fault & ~LineAlarms.RemoteAlarm) != LineAlarms.None;

    public override BChannel OpenChannel(params ReadOnlySpan<int> numbers)
    {
        var channel = Channels.Open(numbers);
        _span.Refresh();
        return channel;
    }

    public override void SetLoopback(Loopback mode)
    {
        _loopback = mode;
        _span.Refresh();
        OnQueued();
    }

    public void RefreshStatus() => SetStatus(
        _loopback == Loopback.Local ? LineAlarms.None
        : Peer.IsDisposed ? LineAlarms.Disconnected
        : !IsCut && Peer.IsCut ? LineAlarms.RemoteAlarm
        : Fault);

    public void ReceiveBlock(ReadOnlySpan<byte> own, ReadOnlySpan<byte> peers, int samples)
    {
        if (Source is { } source)
        {
            Channels.Receive(source == this ? own : peers, samples);
            return;
        }

        Span<byte> ones = stackalloc byte[own.Length];
        ones.Fill(0xFF);
        Channels.Receive(ones, samples);
    }

    /// <summary>Carries this end's queued frames to whoever receives them.</summary>
    public void Execute()
    {
        int wakeUps = Volatile.Read(ref _wakeUps);
        var receiver = Source == this ? this : Peer.Source == this ? Peer : null;
        if (receiver is null || receiver.IsStarted)
        {
            int count = Outbox.Count;
            receiver?.DeliverBatch(Outbox, count);
            Outbox.Remove(count);
            receiver?.EndBatch();
            if (Outbox.TakeRelief())
                NotifySendReady();
        }

        if (Interlocked.Add(ref _wakeUps, -wakeUps) > 0)
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
    }

    protected override void OnStart()
    {
        OnQueued();
        Peer.OnQueued();
    }

    protected override void OnQueued()
    {
        if (Interlocked.Increment(ref _wakeUps) == 1)
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
    }

    protected override void OnDispose()
    {
        Channels.CloseAll();
        _span.Refresh();
        Peer.OnQueued();
    }
}
