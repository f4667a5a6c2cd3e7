using IsdnStack.Core;

namespace IsdnStack.Hardware;

/// <summary>A span of a DAHDI card. The driver or the card does the HDLC, with the same reads and writes for either.</summary>
internal sealed class DahdiLine : Line
{
    private const int FrameBuffers = 32, FrameBufferSize = 1024;
    private const int NothingLeftToWrite = 4, DoNotWait = 0x100;

    // The driver raises no event when one alarm turns into another, so it is asked.
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(100);

    // A frame written at once after opening has no opening flag, and is lost.
    private static readonly TimeSpan WarmUp = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan LongestLinger = TimeSpan.FromMilliseconds(300);

    private readonly Lock _gate = new();
    private readonly Poller _poller = Poller.Next();
    private readonly Descriptor _control;
    private readonly int _number;
    private readonly int _signallingChannel;
    private readonly DahdiBuffers _audioBuffers;
    private readonly ChannelBank _channels;
    private readonly Dictionary<BufferedChannel, DahdiAudio> _audio = [];
    private readonly Timer _timer;
    private DahdiSpan? _span;
    private DahdiSpanInfo _counted;
    private Descriptor? _frames;
    private bool _isWarm;
    private bool _owesSendReady;
    private bool _isLooped;

    private DahdiLine(string name, LineOptions options, Descriptor control, DahdiSpan span)
        : base(name, options, span.Info.Status)
    {
        (_control, _number, Span, Law) = (control, span.Info.Number, span.Type, span.Law);
        if (span.Problem is { } problem && (Span is null || options.SignallingChannel is null))
            throw new LineException(problem);

        _signallingChannel = new SpanLayout(Span, options.SignallingChannel ?? span.ConfiguredSignallingChannel).SignallingChannel;
        BChannels = [.. span.ClearChannels.Where(timeslot => timeslot != _signallingChannel)];
        _audioBuffers = DahdiAudio.BuffersFor(options.DeviceBuffer);
        _channels = new ChannelBank(this, !options.ReceiveOnly, Tally, OnChannelClosed)
        {
            DeviceSamples = _audioBuffers.Count * _audioBuffers.Size,
        };
        Attach(span);
        _timer = new Timer(_ => Supervise());
    }

    public override SpanType? Span { get; }

    public override CompandingLaw? Law { get; }

    public override bool IsSynchronous => true;

    public override IReadOnlyList<int> BChannels { get; }

    public static DahdiLine Open(string name, int number, LineOptions options)
    {
        Libc.RequireLinux(name);
        var control = DahdiSpan.OpenControl();
        try
        {
            return new DahdiLine(name, options, control, DahdiSpan.Find(control, number) ?? throw new LineException(
                $"There is no DAHDI span {number}. \"isdn devices\" lists the spans, and says what to do if there are none."));
        }
        catch
        {
            control.Dispose();
            throw;
        }
    }

    public override BChannel OpenChannel(params ReadOnlySpan<int> numbers)
    {
        lock (_gate)
        {
            var channel = _channels.Open(numbers);
            var audio = _audio[channel] = new DahdiAudio(channel, _audioBuffers, Tally);
            try
            {
                if (_span is not null)
                    audio.Attach(_span, _poller);
                return channel;
            }
            catch (LineException)
            {
                channel.Dispose();
                throw;
            }
        }
    }

    public override void SetLoopback(Loopback mode)
    {
        if (mode == Loopback.None && !_isLooped)
            return;
        if (Maintain(mode) is < 0 and var error)
            throw new LineException($"The driver of {Name} cannot make this loop: {Libc.Describe(error)}. Use a loopback plug instead.");
        _isLooped = mode != Loopback.None;
    }

    protected override void OnStart()
    {
        lock (_gate)
        {
            WatchFrames();
            if (!IsDisposed)
                _timer.Change(WarmUp, PollPeriod);
        }
    }

    protected override void OnQueued() => Flush();

    protected override void OnDispose()
    {
        // Closing a channel discards what the driver has not yet sent, such as the last RELEASE COMPLETE.
        if (!IsDrained() && SpinWait.SpinUntil(IsDrained, LongestLinger))
            Thread.Sleep(WarmUp);

        lock (_gate)
        {
            _timer.Dispose();
            _channels.CloseAll();
            Detach();
            if (_isLooped)
                Maintain(Loopback.None);
            _control.Dispose();
        }
    }

    private int Maintain(Loopback mode)
    {
        var request = new DahdiMaintenance(_number, mode switch { Loopback.Local => 1, Loopback.Remote => 2, _ => 0 });
        return _control.Ioctl(DahdiRequest.Maintain, ref request);
    }

    private bool IsDrained()
    {
        Flush();
        int state = NothingLeftToWrite | DoNotWait;
        return _frames?.Ioctl(DahdiRequest.Poll, ref state) is not 0 || (Outbox.Count == 0 && (state & NothingLeftToWrite) != 0);
    }

    private void OnChannelClosed(BufferedChannel channel)
    {
        lock (_gate)
        {
            if (_audio.Remove(channel, out var audio))
                audio.Detach();
        }
    }

    private void Attach(DahdiSpan span)
    {
        if (_signallingChannel > 0)
            _frames = span.Open(_signallingChannel, forFrames: true, new DahdiBuffers(FrameBuffers, FrameBufferSize));
        foreach (var audio in _audio.Values)
            audio.Attach(span, _poller);
        (_span, _counted, _isWarm) = (span, span.Info, false);
    }

    private void WatchFrames()
    {
        if (_frames is { } frames)
            frames.Watch(_poller, Readiness.Readable | Readiness.Urgent, _ => OnReady(frames));
    }

    private void Detach()
    {
        _frames?.Dispose();
        (_frames, _span) = (null, null);
        foreach (var audio in _audio.Values)
            audio.Detach();
    }

    private void Supervise()
    {
        lock (_gate)
        {
            if (IsDisposed)
                return;
            if (_span is null)
            {
                Reopen();
            }
            else
            {
                _isWarm = true;
                ReadStatus();
            }
        }

        Flush();
        if (_frames is null && TakeSendReady())
            NotifySendReady();
    }

    private void Reopen()
    {
        foreach (var audio in _audio.Values)
            audio.Idle(PollPeriod);
        try
        {
            if (DahdiSpan.Find(_control, _number) is { } span)
            {
                Attach(span);
                WatchFrames();
            }
        }
        catch (LineException error)
        {
            Lose(error.Message);
        }
    }

    private void Lose(string? reason = null)
    {
        Detach();
        SetStatus(LineAlarms.Disconnected, reason ?? $"waiting for DAHDI span {_number} to return");
    }

    private void ReadStatus()
    {
        if (!DahdiSpan.TryReadInfo(_control, _number, out var now))
        {
            Lose();
            return;
        }

        // Drivers fill either counter of a pair, or both with the same errors; and a tool may reset them at any time.
        Count(Counter.CodeViolations, info => Math.Max(info.BipolarViolations, info.CodeViolations));
        Count(Counter.FramingErrors, info => Math.Max(info.AlignmentErrors, info.FramingErrors));
        Count(Counter.CrcErrors, info => info.Crc4Errors);
        Count(Counter.FarEndErrors, info => info.FarEndErrors);
        Count(Counter.Slips, info => info.MissedInterrupts);
        _counted = now;
        SetStatus(now.Status.Alarms, now.Status.Detail);

        void Count(Counter counter, Func<DahdiSpanInfo, int> read) => Tally.Add(counter, Math.Max(read(now) - read(_counted), 0));
    }

    private void OnReady(Descriptor frames)
    {
        Span<byte> buffer = stackalloc byte[FrameBufferSize];
        for (int left = 2 * FrameBuffers; left > 0 && frames.Read(buffer) is not Errno.Again and var length; left--)
        {
            if (length >= 0)
                Accept(length is > Fcs.Length and <= Lines.MaxFrameLength + Fcs.Length ? FrameResult.Frame : FrameResult.BadLength,
                    buffer[..Math.Max(length - Fcs.Length, 0)]);
            else if (!Handle(frames, length == DahdiSpan.EventWaiting ? DahdiSpan.NextEvent(frames) : DahdiEvent.Removed))
                break;
        }

        EndBatch();
        Flush();
        if (TakeSendReady())
            NotifySendReady();
    }

    /// <summary>False if the channel is no longer open.</summary>
    private bool Handle(Descriptor frames, DahdiEvent next)
    {
        lock (_gate)
        {
            if (frames != _frames)
                return false;
            if (next == DahdiEvent.Removed)
                Lose();
            else if (next is DahdiEvent.Alarm or DahdiEvent.AlarmCleared)
                ReadStatus();
            else if (next is DahdiEvent.Abort or DahdiEvent.Overrun or DahdiEvent.BadFcs)
                Tally.Add(next == DahdiEvent.Abort ? Counter.Aborts : next == DahdiEvent.BadFcs ? Counter.FcsErrors : Counter.LengthErrors);
            return frames == _frames;
        }
    }

    private void Flush()
    {
        Span<byte> buffer = stackalloc byte[FrameBufferSize];
        lock (_gate)
        {
            for (; Outbox.Count > 0; Outbox.Remove(), _owesSendReady = true)
            {
                // The driver overwrites two spare octets with the FCS.
                var frame = Outbox.Peek();
                frame.CopyTo(buffer);
                var padded = buffer[..(frame.Length + Fcs.Length)];
                if (_frames is not null && (!_isWarm || _frames.Write(padded) is Errno.Again or DahdiSpan.EventWaiting))
                    break;
            }

            _frames?.SetInterest(Readiness.Writable, _isWarm && (Outbox.Count > 0 || _owesSendReady));
        }
    }

    private bool TakeSendReady()
    {
        lock (_gate)
        {
            if (!_owesSendReady || Outbox.Count > 0)
                return false;
            _owesSendReady = false;
            _frames?.SetInterest(Readiness.Writable, false);
            return true;
        }
    }
}
