using IsdnStack.Core;

namespace IsdnStack.Lapd;

// Establishment, release and re-establishment: Q.921 5.5 and 5.7.
public sealed partial class DataLink
{
    /// <summary>RC: how often the current command has been repeated.</summary>
    private int _retries;

    /// <summary>Layer 3 waits for an establish confirm.</summary>
    private bool _isEstablishRequested;

    /// <summary>A release request came in state 5, and waits for the SABME's outcome.</summary>
    private bool _isReleaseRequested;

    /// <summary>No attempt to establish starts before this.</summary>
    private Instant _pauseEnd;

    private bool IsReleasing => _isReleaseRequested || (State == LinkState.AwaitingRelease && !_isEstablishRequested);

    /// <summary>
    /// DL-ESTABLISH request. An established link is reset and loses its queue. During the pause after a failure, the attempt waits
    /// for the pause to end.
    /// </summary>
    public void Establish(Instant now)
    {
        _isReleaseRequested = false;
        if (IsRetired)
        {
            Raise(LinkEventKind.ReleaseIndication);
        }
        else if (State <= LinkState.TeiAssigned)
        {
            RequestEstablishment();
            HandleTimeout(now);
        }
        else
        {
            if (IsEstablished || _sentCount > 0)
                DiscardMessages();
            if (IsEstablished)
                StartEstablishing(now);
            _isEstablishRequested = true;
        }
    }

    /// <summary>DL-RELEASE request. Queued messages are dropped, and this end makes no more attempts until it is asked to.</summary>
    public void Release(Instant now)
    {
        _isEstablishRequested = false;
        DiscardMessages();
        if (IsEstablished)
        {
            StartReleasing(now);
        }
        else if (State == LinkState.AwaitingEstablishment)
        {
            _isReleaseRequested = true;
        }
        else if (State <= LinkState.TeiAssigned)
        {
            if (State == LinkState.EstablishAwaitingTei)
                State = LinkState.AssignAwaitingTei;
            StopTimers();
            Raise(LinkEventKind.ReleaseConfirm);
        }
    }

    private void RequestEstablishment()
    {
        if (State == LinkState.EstablishAwaitingTei)
            return;

        _isEstablishRequested = true;
        _due |= Due.Establishment;
        NextDeadline = _pauseEnd;
    }

    private void OnPauseEnded(Instant now)
    {
        _isEstablishRequested = true;
        if (HasTei)
        {
            StartEstablishing(now);
        }
        else
        {
            State = LinkState.EstablishAwaitingTei;
            StopTimers();
        }
    }

    private void StartEstablishing(Instant now)
    {
        _doctor.OnAttemptStarted(Counters.FramesReceived);
        StartModeCommand(LinkState.AwaitingEstablishment, now);
    }

    private void StartReleasing(Instant now)
    {
        _isReleaseRequested = false;
        StartModeCommand(LinkState.AwaitingRelease, now);
    }

    private void StartModeCommand(LinkState state, Instant now)
    {
        State = state;
        _retries = 0;
        ClearExceptionConditions();
        SendModeCommand(now);
    }

    private void SendModeCommand(Instant now)
    {
        QueueModeFrame(State == LinkState.AwaitingEstablishment ? FrameKind.Sabme : FrameKind.Disconnect, pollFinal: true);
        StartT200(now);
    }

    // 5.7.1
    private void Reestablish(MdlError error, Instant now)
    {
        Report(error);
        StartEstablishing(now);
    }

    private void OnModeFrame(FrameKind kind, bool pollFinal, Instant now)
    {
        switch (kind)
        {
            case FrameKind.Sabme:
                OnSabme(pollFinal, now);
                break;
            case FrameKind.Disconnect:
                OnDisconnect(pollFinal, now);
                break;
            case FrameKind.UnnumberedAcknowledgement:
                OnUnnumberedAcknowledgement(pollFinal, now);
                break;
            case FrameKind.DisconnectedMode:
                OnDisconnectedMode(pollFinal, now);
                break;
            case FrameKind.FrameReject when IsEstablished:
                Reestablish(MdlError.FrameRejected, now);
                break;
        }
    }

    // 5.5.1.2; collisions 5.5.5
    private void OnSabme(bool poll, Instant now)
    {
        bool refuses = State == LinkState.AwaitingRelease || (State == LinkState.TeiAssigned && !AcceptsEstablishment);
        QueueModeFrame(refuses ? FrameKind.DisconnectedMode : FrameKind.UnnumberedAcknowledgement, poll);
        if (refuses || State == LinkState.AwaitingEstablishment)
            return;

        bool wasEstablished = IsEstablished;
        if (wasEstablished)
            Report(MdlError.PeerReestablished);
        _doctor.OnSabmeAccepted(Counters.FramesReceived);
        // If this SABME only repeats the last, the peer has counted our I frames since then and would take new ones for copies.
        // A poll shows that as an N(R) error, before any message can be lost unreported.
        bool mayBeOutOfStep = wasEstablished && !_hasHeardPeer && (_sentCount > 0 || State == LinkState.TimerRecovery);
        EnterEstablished(isNew: !wasEstablished, now);
        if (mayBeOutOfStep)
            EnterTimerRecovery(retries: 0, now);
    }

    // 5.5.3.2; collisions 5.5.5
    private void OnDisconnect(bool poll, Instant now)
    {
        bool agrees = IsEstablished || State == LinkState.AwaitingRelease;
        QueueModeFrame(agrees ? FrameKind.UnnumberedAcknowledgement : FrameKind.DisconnectedMode, poll);
        if (IsEstablished)
            EnterReleased(LinkState.TeiAssigned, now);
    }

    private void OnUnnumberedAcknowledgement(bool final, Instant now)
    {
        if (!final)
        {
            Report(MdlError.UaWithoutFinal);
        }
        else if (State == LinkState.AwaitingEstablishment)
        {
            _doctor.OnPeerAnswered();
            if (_isReleaseRequested)
                StartReleasing(now);
            else
                EnterEstablished(isNew: false, now);
        }
        else if (State == LinkState.AwaitingRelease)
        {
            EnterReleased(LinkState.TeiAssigned, now);
        }
        else
        {
            Report(MdlError.UnsolicitedUa);
        }
    }

    // 5.5.4, 5.5.6 and the unsolicited responses of 5.8.7
    private void OnDisconnectedMode(bool final, Instant now)
    {
        switch (State)
        {
            case LinkState.TeiAssigned when !final && AcceptsEstablishment:
                Establish(now);
                break;
            case LinkState.AwaitingEstablishment when final:
                _doctor.OnRefused();
                EnterReleased(LinkState.TeiAssigned, now);
                break;
            case LinkState.AwaitingRelease when final:
                EnterReleased(LinkState.TeiAssigned, now);
                break;
            case LinkState.MultipleFrameEstablished when final:
                Report(MdlError.UnsolicitedDm);
                break;
            case LinkState.MultipleFrameEstablished or LinkState.TimerRecovery:
                Reestablish(final ? MdlError.UnsolicitedDm : MdlError.PeerDisconnected, now);
                break;
        }
    }

    // 5.5.1.3, 5.5.3.3
    private void OnModeCommandUnanswered(Instant now)
    {
        bool isEstablishing = State == LinkState.AwaitingEstablishment;
        if (isEstablishing)
            _doctor.JudgeSides();
        if (_retries++ < _options.N200)
        {
            SendModeCommand(now);
            return;
        }

        Report(isEstablishing ? MdlError.SabmeUnanswered : MdlError.DiscUnanswered);
        if (isEstablishing)
            _doctor.OnAttemptUnanswered(Counters.FramesReceived);
        EnterReleased(LinkState.TeiAssigned, now);
    }

    // 5.7.2: layer 3 hears of a reset only if it may have cost a message.
    private void EnterEstablished(bool isNew, Instant now)
    {
        bool mayHaveLostMessages = _sentCount > 0;
        if (mayHaveLostMessages)
            DiscardMessages();
        if (_isEstablishRequested)
            Raise(LinkEventKind.EstablishConfirm);
        else if (isNew || mayHaveLostMessages)
            Raise(LinkEventKind.EstablishIndication);

        State = LinkState.MultipleFrameEstablished;
        Counters.Establishments++;
        _isEstablishRequested = _hasHeardPeer = false;
        _acknowledgeState = _receiveState = 0;
        ClearExceptionConditions();
        if (IsReceiverBusy)
            _due |= Due.Status;
        StartT203(now);
    }

    private void EnterReleased(LinkState state, Instant now)
    {
        bool wasAsked = _isReleaseRequested || State == LinkState.AwaitingRelease;
        bool establishesNext = State == LinkState.AwaitingRelease && _isEstablishRequested && !IsRetired;
        if (!establishesNext)
            DiscardMessages();
        Raise(wasAsked ? LinkEventKind.ReleaseConfirm : LinkEventKind.ReleaseIndication);
        State = state;
        _isReleaseRequested = _isEstablishRequested = false;
        ClearExceptionConditions();
        StopTimers();
        if (establishesNext)
        {
            Establish(now);
        }
        else if (!wasAsked)
        {
            _pauseEnd = now + _options.RetryPause;
            if (_options.KeepEstablished && !IsRetired)
                NextDeadline = _pauseEnd;
        }
    }

    private void DiscardMessages()
    {
        Counters.MessagesDiscarded += _messages.Count;
        _messages.Clear();
        _sentCount = _nextToSend = 0;
    }
}
