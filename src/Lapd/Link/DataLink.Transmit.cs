using IsdnStack.Core;

namespace IsdnStack.Lapd;

// Frames are made when the line asks for one, so that each carries the latest N(R).
public sealed partial class DataLink
{
    /// <summary>The control octets of up to eight SABME, DISC, UA and DM frames, the next one lowest.</summary>
    private ulong _modeFrames;

    private Due _due;

    [Flags]
    private enum Due
    {
        None = 0,

        /// <summary>A new V(R), which any numbered frame carries.</summary>
        Acknowledgement = 1,

        /// <summary>The own receiver busy condition changed.</summary>
        Status = 2,
        Reject = 4,
        Final = 8,
        Poll = 16,
        Supervisory = Acknowledgement | Status | Reject | Final | Poll,
        ModeFrame = 32,
        Unacknowledged = 64,

        /// <summary>A request came without the time, which the next poll supplies.</summary>
        Establishment = 128,
    }

    private bool CanSendInformation =>
        _nextToSend < _messages.Count && State == LinkState.MultipleFrameEstablished && !IsPeerBusy && _nextToSend < _k;

    /// <summary>
    /// Writes the next frame for the line, without FCS, and returns its length; 0 if there is none. Acknowledgements ride on I frames,
    /// or leave as one RR for all that came since the last poll.
    /// </summary>
    /// <param name="destination">At least <see cref="LapdOptions.MaxFrameLength"/> octets.</param>
    /// <param name="now">The time, which starts T200.</param>
    public int PollTransmit(Span<byte> destination, Instant now)
    {
        int length = (_due & ~Due.Acknowledgement) == Due.None ? 0 : WriteControlFrame(destination, now);
        if (length == 0)
        {
            if (CanSendInformation)
                length = WriteInformation(destination, now);
            else if ((_due & Due.Acknowledgement) != 0)
                length = WriteResponse(destination);
            else
                return 0;
        }

        Counters.FramesSent++;
        return length;
    }

    // 5.6.1
    private int WriteInformation(Span<byte> destination, Instant now)
    {
        int length = LapdFrame.WriteInformation(
            destination, CommandAddress, _acknowledgeState + _nextToSend, _receiveState, poll: false, _messages[_nextToSend]);
        if (_nextToSend++ == _sentCount)
        {
            _sentCount++;
            Counters.MessagesSent++;
        }
        else
        {
            Counters.Retransmissions++;
        }

        _due &= ~Due.Acknowledgement;
        if (!_isT200Running)
            StartT200(now);
        return length;
    }

    private int WriteControlFrame(Span<byte> destination, Instant now)
    {
        if ((_due & Due.Establishment) != 0 && State <= LinkState.TeiAssigned)
            HandleTimeout(now);
        _due &= ~Due.Establishment;

        if (!HasTei)
            return 0;
        if (WriteModeFrame(destination) is > 0 and var length)
            return length;
        if ((_due & (Due.Status | Due.Reject | Due.Final)) != 0)
            return WriteResponse(destination);
        if ((_due & Due.Poll) != 0)
            return WritePoll(destination);
        return WriteUnacknowledged(destination);
    }

    private int WriteResponse(Span<byte> destination)
    {
        var kind = ReceiverStatus;
        if ((_due & Due.Reject) != 0 && !IsReceiverBusy)
        {
            kind = FrameKind.Reject;
            Counters.RejectsSent++;
        }

        bool final = (_due & Due.Final) != 0;
        _due &= ~(Due.Supervisory & ~Due.Poll);
        return LapdFrame.WriteSupervisory(destination, ResponseAddress, kind, _receiveState, final);
    }

    private int WritePoll(Span<byte> destination)
    {
        _due &= ~(Due.Poll | Due.Acknowledgement);
        return LapdFrame.WriteSupervisory(destination, CommandAddress, ReceiverStatus, _receiveState, pollFinal: true);
    }

    private FrameKind ReceiverStatus => IsReceiverBusy ? FrameKind.ReceiveNotReady : FrameKind.ReceiveReady;

    private int WriteUnacknowledged(Span<byte> destination)
    {
        int length = _unacknowledged.Take(destination);
        if (length > 0)
            destination[1] = (byte)((Tei << 1) | 1);
        if (_unacknowledged.Count == 0)
            _due &= ~Due.Unacknowledged;
        return length;
    }

    // A ninth frame is lost as it might be on the line, and the peer repeats its command.
    private void QueueModeFrame(FrameKind kind, bool pollFinal)
    {
        byte control = (byte)((int)kind | (pollFinal ? LapdFrame.UnnumberedPollFinal : 0));
        _due |= Due.ModeFrame;
        for (int shift = 0; shift < 64; shift += 8)
        {
            byte queued = (byte)(_modeFrames >> shift);
            if (queued == 0)
                _modeFrames |= (ulong)control << shift;
            if (queued == 0 || (queued == control && kind.MayBe(command: true)))
                return;
        }
    }

    private int WriteModeFrame(Span<byte> destination)
    {
        while (_modeFrames != 0)
        {
            byte control = (byte)_modeFrames;
            _modeFrames >>= 8;
            var kind = (FrameKind)(control & ~LapdFrame.UnnumberedPollFinal);
            bool isCommand = kind.MayBe(command: true);
            bool isStale = isCommand && State != (kind == FrameKind.Sabme ? LinkState.AwaitingEstablishment : LinkState.AwaitingRelease);
            if (!isStale)
                return LapdFrame.WriteUnnumbered(destination, isCommand ? CommandAddress : ResponseAddress, kind, control != (int)kind);
        }

        _due &= ~Due.ModeFrame;
        return 0;
    }
}
