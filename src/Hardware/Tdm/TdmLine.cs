using System.Diagnostics;
using IsdnStack.Core;

namespace IsdnStack.Hardware;

/// <summary>A line whose device moves bare timeslots, so that HDLC, multiplexing and loops are ours. One thread runs it.</summary>
/// <remarks>Blocks are laid out as for <see cref="ChannelBank"/>.</remarks>
internal abstract class TdmLine : Line
{
    private const int LoopSamples = 4000;
    private static readonly TimeSpan LongestLinger = TimeSpan.FromMilliseconds(300);

    private readonly HdlcEncoder _encoder = new();
    private readonly HdlcDecoder _decoder = new();
    private readonly ChannelBank _channels;
    private readonly int _deviceSamples;
    private OctetRing[]? _echo;
    private Thread? _thread;
    private volatile Loopback _loopback;
    private bool _hasSignal;
    private bool _owesSendReady;
    private long _samplesSinceFrame = int.MaxValue;
    private long _disposedAt;

    /// <summary>Makes a line whose device holds <paramref name="deviceSamples"/> of each timeslot before they reach the wire.</summary>
    protected TdmLine(string name, LineOptions options, LineStatus initial, SpanType? span, int deviceSamples)
        : base(name, options, initial)
    {
        Layout = new SpanLayout(span, options.SignallingChannel);
        _deviceSamples = deviceSamples;
        _channels = new ChannelBank(this, !options.ReceiveOnly, Tally) { DeviceSamples = deviceSamples };
    }

    public override SpanType? Span => Layout.Span;

    public override bool IsSynchronous => true;

    public override IReadOnlyList<int> BChannels => Layout.BChannels;

    protected SpanLayout Layout { get; }

    /// <summary>True until the line is disposed and its last frame has had a fair chance to leave.</summary>
    protected bool IsRunning => Volatile.Read(ref _disposedAt) is var since && (since == 0
        || ((Outbox.Count > 0 || _samplesSinceFrame <= _deviceSamples + 16) && Stopwatch.GetElapsedTime(since) < LongestLinger));

    /// <summary>Whether no frame has been sent for a fifth of a second.</summary>
    protected bool IsQuiet => _samplesSinceFrame > 1600;

    public override BChannel OpenChannel(params ReadOnlySpan<int> numbers) => _channels.Open(numbers);

    public override void SetLoopback(Loopback mode) => _loopback = mode;

    /// <summary>Serves the device while <see cref="IsRunning"/>.</summary>
    protected abstract void Run();

    protected abstract void CloseDevice();

    protected override void OnStart()
    {
        _thread = new Thread(() =>
        {
            Run();
            CloseDevice();
        });
        (_thread.IsBackground, _thread.Name, _thread.Priority) = (true, $"isdn {Name}", ThreadPriority.AboveNormal);
        _thread.UnsafeStart();
    }

    // The line's own clock fetches the frames.
    protected override void OnQueued()
    {
    }

    // The wait is bounded, because the thread may be inside the listener, waiting for a lock that our caller holds.
    protected override void OnDispose()
    {
        Volatile.Write(ref _disposedAt, Stopwatch.GetTimestamp());
        _channels.CloseAll();
        if (_thread is null)
            CloseDevice();
        else if (_thread != Thread.CurrentThread)
            _thread.Join(LongestLinger * 4);
    }

    /// <summary>Takes the state of the receiver. Call it often: a local loop overrides it.</summary>
    protected void SetAlarms(LineAlarms alarms, string? detail = null)
    {
        _hasSignal = (alarms & ~LineAlarms.RemoteAlarm) == LineAlarms.None;
        if (_loopback == Loopback.Local)
            SetStatus(LineAlarms.None);
        else
            SetStatus(alarms, detail);
    }

    /// <summary>Fills the next block to send. While there is no signal, this clock paces the B channels' readers too.</summary>
    protected void Transmit(Span<byte> block, int samples)
    {
        var loopback = _loopback;
        if (!_hasSignal && loopback != Loopback.Local)
        {
            block.Fill(0xFF);
            _channels.Receive(block, samples);
        }

        _channels.Transmit(block, samples);
        if (!Options.ReceiveOnly && Layout.SignallingChannel > 0)
            EncodeFrames(Timeslot(block, Layout.SignallingChannel, samples));
        else
            DropFrames();

        if (loopback == Loopback.Local)
        {
            Demultiplex(block, samples);
            EndBatch();
        }
        else if (loopback == Loopback.Remote)
        {
            block.Fill(0xFF);
            for (int slot = 0; slot < _echo?.Length; slot++)
                _echo[slot].Read(Timeslot(block, slot + 1, samples));
        }
    }

    /// <summary>Takes a received block. The caller ends the batch.</summary>
    protected void Receive(ReadOnlySpan<byte> block, int samples)
    {
        var loopback = _loopback;
        _echo = loopback == Loopback.Remote ? _echo ?? NewEcho() : null;
        for (int slot = 0; slot < _echo?.Length; slot++)
            _echo[slot].Write(block.Slice(slot * samples, samples));
        if (_hasSignal && loopback != Loopback.Local)
            Demultiplex(block, samples);
    }

    private static Span<byte> Timeslot(Span<byte> block, int number, int samples) => block.Slice((number - 1) * samples, samples);

    // The echo starts 60 ms behind, so that jitter between receiving and sending does not tear it.
    private OctetRing[] NewEcho() => [.. Enumerable.Range(0, Layout.Timeslots).Select(_ =>
    {
        var ring = new OctetRing(LoopSamples);
        ring.Write([.. Enumerable.Repeat(byte.MaxValue, 480)]);
        return ring;
    })];

    private void Demultiplex(ReadOnlySpan<byte> block, int samples)
    {
        _channels.Receive(block, samples);
        if (Layout.SignallingChannel == 0)
            return;
        var timeslot = block.Slice((Layout.SignallingChannel - 1) * samples, samples);
        while (_decoder.Decode(ref timeslot) is not FrameResult.NeedMore and var result)
            Accept(result, _decoder.Frame);
    }

    private void EncodeFrames(Span<byte> timeslot)
    {
        _samplesSinceFrame = _owesSendReady ? 0 : _samplesSinceFrame + timeslot.Length;
        for (; !timeslot.IsEmpty; timeslot = timeslot[_encoder.Read(timeslot)..])
        {
            if (!_encoder.IsEmpty)
                continue;
            if (_owesSendReady && Outbox.Count == 0)
            {
                _owesSendReady = false;
                NotifySendReady();
            }

            if (Outbox.Count == 0)
            {
                _encoder.AddFlag();
                continue;
            }

            _encoder.AddFrame(Outbox.Peek());
            Outbox.Remove();
            (_owesSendReady, _samplesSinceFrame) = (true, 0);
        }
    }
}
