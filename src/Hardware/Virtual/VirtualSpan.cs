namespace IsdnStack.Hardware;

/// <summary>Two lines joined by a cable in memory. Frames cross at once; B channels run at 8000 octets a second.</summary>
/// <remarks>It uses no CPU while no B channel is open. Frames for an end wait until it is started.</remarks>
public sealed class VirtualSpan : IDisposable
{
    private const int BlockSamples = 160;
    private const int MostBlocksAtOnce = 2;
    private static readonly TimeSpan BlockTime = TimeSpan.FromMilliseconds(20);

    private readonly Lock _gate = new();
    private readonly TimeProvider _time;
    private readonly VirtualLine _near;
    private readonly VirtualLine _far;
    private ITimer? _clock;
    private long _clockStart;
    private long _blocksMoved;

    /// <summary>Makes a span whose ends are both up.</summary>
    /// <param name="options">For both ends, except that only the near end can be receive-only.</param>
    public VirtualSpan(LineOptions? options = null)
    {
        options ??= new LineOptions();
        _time = options.TimeProvider;
        _near = new VirtualLine("loop", options, this);
        _far = new VirtualLine("loop (far end)", options with { ReceiveOnly = false }, this);
        (_near.Peer, _far.Peer) = (_far, _near);
    }

    /// <summary>One end. Disposing it disconnects the other.</summary>
    public ILine Near => _near;

    /// <summary>The other end.</summary>
    public ILine Far => _far;

    /// <summary>Damages or mends the cable: each end loses what it receives while it has an alarm other than the remote alarm.</summary>
    /// <param name="near">The fault at the near end's receiver. As on a real span, the far end then sees the remote alarm.</param>
    /// <param name="far">The fault at the far end's receiver.</param>
    public void SetAlarms(LineAlarms near, LineAlarms far = LineAlarms.None)
    {
        lock (_gate)
        {
            (_near.Fault, _far.Fault) = (near, far);
            Refresh();
        }
    }

    /// <summary>Disposes both ends.</summary>
    public void Dispose()
    {
        _near.Dispose();
        _far.Dispose();
    }

    /// <summary>Brings alarms and the clock in line with the ends' faults, loops and open channels.</summary>
    internal void Refresh()
    {
        lock (_gate)
        {
            _near.RefreshStatus();
            _far.RefreshStatus();
            if (_near.Channels.IsEmpty && _far.Channels.IsEmpty)
            {
                _clock?.Dispose();
                _clock = null;
            }
            else if (_clock is null)
            {
                (_clockStart, _blocksMoved) = (_time.GetTimestamp(), 0);
                _clock = _time.CreateTimer(_ => Tick(), null, BlockTime, BlockTime);
            }
        }
    }

    // After a stall the clock catches up gently, so that writers can keep pace.
    private void Tick()
    {
        Span<byte> fromNear = stackalloc byte[_near.Layout.Timeslots * BlockSamples];
        Span<byte> fromFar = stackalloc byte[fromNear.Length];
        lock (_gate)
        {
            long due = (long)Math.Round(_time.GetElapsedTime(_clockStart) / BlockTime);
            for (int i = 0; i < MostBlocksAtOnce && _blocksMoved < due; i++, _blocksMoved++)
            {
                _near.Channels.Transmit(fromNear, BlockSamples);
                _far.Channels.Transmit(fromFar, BlockSamples);
                _near.ReceiveBlock(fromNear, fromFar, BlockSamples);
                _far.ReceiveBlock(fromFar, fromNear, BlockSamples);
            }
        }
    }
}
