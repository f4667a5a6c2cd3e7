using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Pbx;

namespace IsdnStack.Exchange;

/// <summary>Runs a signalling point on a line, in turns.</summary>
internal sealed class LinkLoop(IsupTrunk trunk, IsupTrunkOptions options)
    : TurnLoop(options.LineOptions.TimeProvider, options.FrameTap), ILineListener
{
    // At 64 kbit/s a long queue would only delay acknowledgements.
    private const int SynchronousQueueLimit = 8;

    // Enough to fail the link; more would only take time.
    private const int MostErrorsAtOnce = 64;

    private readonly byte[] _unit = new byte[SignallingPoint.MaxUnitLength];
    private readonly int[] _lastTapped = [-1, -1];
    private int _unsentLength;
    private long _lineErrors;

    public SignallingPoint Point { get; } = new(options.Signalling);

    protected override Instant NextDeadline => Point.NextDeadline;

    public void OnFrame(ReadOnlySpan<byte> frame)
    {
        using (Enter(transmits: false))
        {
            if (IsClosed)
                return;

            TapUnlessRepeated(frame, isSent: false);
            Point.HandleUnit(frame, Now);
        }
    }

    public void OnBatchEnd() => Enter().Dispose();

    public void OnSendReady()
    {
        using (Enter())
        {
            if (trunk.Line.IsSynchronous)
                Point.HandleLineIdle();
        }
    }

    public void OnStatusChanged(LineStatus status)
    {
        using (Enter())
        {
            _unsentLength = status.IsUp ? _unsentLength : 0;
            Point.HandleLineStatus(status.IsUp, Now);
        }
    }

    protected override void DispatchEvents()
    {
        while (Point.Isup.TryPollEvent(out var raised))
            trunk.OnEvent(raised);
        trunk.ConnectSpeechPaths();
    }

    protected override void Settle()
    {
        var line = trunk.Line;
        while (!line.IsSynchronous || line.QueuedFrames < SynchronousQueueLimit)
        {
            if (_unsentLength == 0)
                _unsentLength = Point.PollTransmit(_unit, Now);
            if (_unsentLength == 0 || !line.TrySend(_unit.AsSpan(0, _unsentLength)))
                break;
            TapUnlessRepeated(_unit.AsSpan(0, _unsentLength), isSent: true);
            _unsentLength = 0;
        }

        trunk.OnSettled();
    }

    protected override void HandleTimeout()
    {
        // A line only counts its damaged frames. The fill-in timer brings us here often enough for the error monitors.
        var counters = trunk.Line.Counters;
        long errors = counters.FcsErrors + counters.Aborts + counters.LengthErrors;
        for (long unseen = Math.Min(errors - _lineErrors, MostErrorsAtOnce); unseen > 0; unseen--)
            Point.HandleLineError(Now);
        _lineErrors = errors;
        Point.HandleTimeout(Now);
    }

    protected override void OnTimerFailed(Exception error) => trunk.Log.TimerFailed(trunk.Name, error);

    protected override void OnTapFailed(Exception error) => trunk.Log.TapFailed(trunk.Name, error);

    private void TapUnlessRepeated(ReadOnlySpan<byte> unit, bool isSent)
    {
        // Fill-in and status units have three or four octets.
        int summary = unit switch
        {
            [var bsn, var fsn, 0] => bsn | (fsn << 8),
            [var bsn, var fsn, 1, var status] => bsn | (fsn << 8) | ((status + 1) << 16),
            _ => -1,
        };
        ref int last = ref _lastTapped[isSent ? 1 : 0];
        if (summary < 0 || summary != last)
            Tap(unit, isSent, dChannel: 0);
        last = summary;
    }
}
