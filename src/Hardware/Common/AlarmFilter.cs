namespace IsdnStack.Hardware;

/// <summary>Debounces layer 1: a brief alarm is only counted, and a line that flaps stays down until it holds.</summary>
internal sealed class AlarmFilter : IDisposable
{
    private readonly Lock _gate = new();
    private readonly LineOptions _options;
    private readonly Tally _tally;
    private readonly Action<LineStatus> _changed;
    private readonly ITimer _timer;
    private LineStatus _raw;
    private LineStatus _reported;
    private long _rawSince;
    private bool _hasBeenUp;
    private bool _isDisposed;

    /// <summary>The callback runs under the filter's lock, so that changes keep their order.</summary>
    public AlarmFilter(LineStatus initial, LineOptions options, Tally tally, Action<LineStatus> changed)
    {
        (_raw, _reported, _hasBeenUp) = (initial, initial, initial.IsUp);
        (_options, _tally, _changed) = (options, tally, changed);
        _timer = options.TimeProvider.CreateTimer(_ => Settle(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public LineStatus Status
    {
        get
        {
            lock (_gate)
                return _reported;
        }
    }

    public void Update(LineStatus raw)
    {
        lock (_gate)
        {
            if (raw == _raw || _isDisposed)
                return;
            if (_raw.IsUp && !raw.IsUp)
                _tally.Add(Counter.Outages);

            // One alarm turning into another does not put off the report that the line is down.
            if (_raw.IsUp != raw.IsUp || _raw == _reported)
                _rawSince = _options.TimeProvider.GetTimestamp();
            _raw = raw;
            Settle();
        }
    }

    /// <summary>Reports the present status again, in order with the changes.</summary>
    public void Repeat(Action before)
    {
        lock (_gate)
        {
            before();
            _changed(_reported);
        }
    }

    public void Dispose()
    {
        lock (_gate)
            _isDisposed = true;
        _timer.Dispose();
    }

    private void Settle()
    {
        lock (_gate)
        {
            if (_raw == _reported || _isDisposed)
                return;

            var wait = Delay() - _options.TimeProvider.GetElapsedTime(_rawSince);
            if (wait > TimeSpan.Zero)
            {
                _timer.Change(TimeSpan.FromMilliseconds(Math.Ceiling(wait.TotalMilliseconds)), Timeout.InfiniteTimeSpan);
                return;
            }

            _reported = _raw;
            _hasBeenUp |= _raw.IsUp;
            _changed(_reported);
        }
    }

    // A device that comes or goes is no glitch, and a line that has only just been opened has no past to distrust.
    private TimeSpan Delay() =>
        !_hasBeenUp || (_raw.Alarms | _reported.Alarms).HasFlag(LineAlarms.Disconnected) ? TimeSpan.Zero
        : _raw.IsUp ? _options.RecoveryDelay
        : _options.AlarmDelay;
}
