using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Lapd;

// Information transfer and timer recovery: Q.921 5.6 and 5.10.
public sealed partial class DataLink
{
    /// <summary>V(A).</summary>
    private int _acknowledgeState;

    /// <summary>V(R).</summary>
    private int _receiveState;

    /// <summary>V(S) - V(A): the place in the I queue of the next message to send.</summary>
    private int _nextToSend;

    /// <summary>The messages sent at least once and not yet acknowledged. A retransmission winds V(S) back, but not this.</summary>
    private int _sentCount;

    /// <summary>Whether a numbered frame has come since the link was established.</summary>
    private bool _hasHeardPeer;

    private bool _isInRejectException;
    private bool _isT200Running;

    // 5.6.2, 5.8.1
    private bool OnInformation(in LapdFrame frame, Instant now)
    {
        bool isAccepted = !IsReceiverBusy && frame.SendSequence == _receiveState;
        if (isAccepted)
        {
            _receiveState = (_receiveState + 1) & LapdFrame.SequenceMask;
            _isInRejectException = false;
            _due = (_due & ~Due.Reject) | Due.Acknowledgement;
            Counters.MessagesReceived++;
        }
        else if (!IsReceiverBusy && !_isInRejectException)
        {
            _isInRejectException = true;
            _due |= Due.Reject;
        }

        if (frame.PollFinal)
            _due |= Due.Final;
        if (TryAcknowledge(frame.ReceiveSequence, now, out int count) && State == LinkState.MultipleFrameEstablished && !IsPeerBusy)
            RestartTimerAfterAcknowledgement(count, now);
        return isAccepted;
    }

    // 5.6.3 to 5.6.5
    private void OnSupervisory(in LapdFrame frame, bool isCommand, Instant now)
    {
        bool wasPeerBusy = IsPeerBusy;
        bool isFinal = frame.PollFinal && !isCommand;
        IsPeerBusy = frame.Kind == FrameKind.ReceiveNotReady;
        if (frame.Kind == FrameKind.Reject)
            Counters.RejectsReceived++;
        if (frame.PollFinal && isCommand)
            _due |= Due.Final;
        if (isFinal && State == LinkState.MultipleFrameEstablished)
            Report(MdlError.UnsolicitedSupervisory);
        if (!TryAcknowledge(frame.ReceiveSequence, now, out int count))
            return;

        if (State == LinkState.TimerRecovery)
        {
            if (isFinal)
                LeaveTimerRecovery(now);
        }
        else if (IsPeerBusy)
        {
            StartT200(now);
        }
        else if (frame.Kind == FrameKind.Reject || wasPeerBusy)
        {
            Retransmit(now);
        }
        else
        {
            RestartTimerAfterAcknowledgement(count, now);
        }
    }

    // 5.6.3.2; an N(R) outside the window is 5.8.2
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAcknowledge(int receiveSequence, Instant now, out int count)
    {
        if (!_hasHeardPeer)
            _doctor.OnPeerAnswered();
        _hasHeardPeer = true;
        count = (receiveSequence - _acknowledgeState) & LapdFrame.SequenceMask;
        if (count == 0)
            return true;
        if (count > _sentCount)
        {
            Reestablish(MdlError.InvalidReceiveSequence, now);
            return false;
        }

        _acknowledgeState = receiveSequence;
        _sentCount -= count;
        _nextToSend = Math.Max(0, _nextToSend - count);
        _messages.Remove(count);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RestartTimerAfterAcknowledgement(int count, Instant now)
    {
        if (_nextToSend == 0)
            StartT203(now);
        else if (count > 0)
            StartT200(now);
    }

    private void Retransmit(Instant now)
    {
        _nextToSend = 0;
        if (IsPeerBusy)
            StartT200(now);
        else
            StartT203(now);
    }

    // 5.6.7
    private void OnT200Expired(Instant now)
    {
        Counters.T200Expiries++;
        if (!IsEstablished)
            OnModeCommandUnanswered(now);
        else if (State == LinkState.MultipleFrameEstablished)
            EnterTimerRecovery(retries: 1, now);
        else if (_retries < _options.N200)
            EnterTimerRecovery(_retries + 1, now);
        else
            Reestablish(MdlError.PollUnanswered, now);
    }

    private void EnterTimerRecovery(int retries, Instant now)
    {
        State = LinkState.TimerRecovery;
        _retries = retries;
        _due |= Due.Poll;
        StartT200(now);
    }

    private void LeaveTimerRecovery(Instant now)
    {
        State = LinkState.MultipleFrameEstablished;
        _due &= ~Due.Poll;
        Retransmit(now);
    }

    private void ClearExceptionConditions()
    {
        IsPeerBusy = _isInRejectException = false;
        _due &= ~Due.Supervisory;
    }

    private void StartT200(Instant now) => (NextDeadline, _isT200Running) = (now + _t200, true);

    private void StartT203(Instant now) => (NextDeadline, _isT200Running) = (now + _t203, false);

    private void StopTimers() => (NextDeadline, _isT200Running) = (Instant.Never, false);
}
