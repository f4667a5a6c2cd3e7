namespace IsdnStack.Trace;

/// <summary>Follows one MTP2 link: loss of service and retransmission.</summary>
internal sealed class Mtp2Watcher(Journal journal)
{
    private const int OutOfService = 3;

    // A capture without directions has both ends mixed; the order of the point codes then tells them apart.
    private readonly SequenceWindow[] _windows = [new(), new()];
    private readonly bool[] _isRecovering = new bool[2];
    private readonly FlapCounter _flaps = new(journal, "Q.703 7");
    private bool _isInService;

    public void Add(TraceMessage message)
    {
        var unit = message.Frame.Octets.Span;
        if (unit.Length <= FrameShape.Mtp2HeaderLength)
            return;

        if ((unit[2] & 0x3F) > 2)
        {
            _isInService = true;
            if (message.End >= 0)
                OnMessage(message, unit[1] & 0x7F, unit[FrameShape.Mtp2HeaderLength..]);
        }
        else if ((unit[FrameShape.Mtp2HeaderLength] & 7) <= OutOfService && _isInService)
        {
            _isInService = false;
            Array.ForEach(_windows, window => window.Reset());
            _flaps.Add(message, $"{Words.Sender(message)} took the signalling link out of service with {message.Name}.", "Q.703 7");
        }
    }

    private void OnMessage(TraceMessage message, int number, ReadOnlySpan<byte> content)
    {
        message.IsRetransmission = _windows[message.End].Add(number, content) == Arrival.Repeat;
        if (message.IsRetransmission && !_isRecovering[message.End])
            journal.Report(FindingKind.Retransmission, message, $"{Words.Sender(message)} sent signal unit {number} again.", "Q.703 5.3");
        _isRecovering[message.End] = message.IsRetransmission;
    }
}
