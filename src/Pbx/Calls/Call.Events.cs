using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

// What call control reports, always in a turn. Waiting tasks continue on the thread pool, never here.
public sealed partial class Call
{
    /// <summary>More digits than any number has are dropped, so that a far end cannot make one grow for ever.</summary>
    private const int MaxLaterDigits = 64;

    /// <summary>When the call is cleared unless the application has responded to it.</summary>
    internal Instant ResponseDeadline { get; private set; } = Instant.Never;

    internal void OnEvent(in CallEvent callEvent)
    {
        bool hasElements = MessageView.TryParse(callEvent.Message, out var received) && !received.Body.IsEmpty;
        bool mayBringServices = callEvent.Kind != CallEventKind.ProtocolError && (hasElements || _isConnection);

        // In glare the SETUP of another call ends this one. Its numbers and name are not this call's to see.
        var message = callEvent.Kind == CallEventKind.Offered || received.Type == MessageType.Setup ? default : received;
        if (mayBringServices && !message.Body.IsEmpty)
            NoteName(message);
        if (callEvent.Kind is not (CallEventKind.Ended or CallEventKind.ProtocolError))
            NoteChannels(callEvent.Channels);

        Follow(callEvent, message);
        if (mayBringServices)
            ReceiveServices(received, opensConnection: _isConnection && callEvent.Kind == CallEventKind.Offered);
        _link?.Flush();
        Trunk.Log.CallUpdated(Trunk.Name, Reference, callEvent.Kind);
        Record(callEvent.Kind, message.Octets, callEvent.Cause, callEvent.IsInBand);
        if (callEvent.Kind == CallEventKind.Ended)
            Finish();
    }

    // Some callers drop an unanswered SETUP without a word, which would leave its channel held here for ever.
    internal void OnNeglected()
    {
        Trunk.Log.CallNeglected(Trunk.Name, Reference);
        StopResponseTimer();
        Clear(new Cause(CauseValue.NoUserResponding, Control.Location), default);
    }

    /// <summary>The far end did not confirm the clearing before the trunk closed.</summary>
    internal void OnTrunkClosed()
    {
        BeginClearing(new CallEnd(CauseValue.NormalClearing, Control.Location, EndReason.Local));
        Record(CallEventKind.Ended, message: default, _end.Cause, isInBand: false);
        Finish();
    }

    private void Follow(in CallEvent callEvent, in MessageView message)
    {
        switch (callEvent.Kind)
        {
            case CallEventKind.Offered:
                IsNumberComplete = callEvent.IsNumberComplete;
                ResponseDeadline = Trunk.WatchForResponse();
                break;
            case CallEventKind.Resumed:
                Reference = message.Octets.IsEmpty ? Reference : message.CallReference.Value;
                break;
            case CallEventKind.Information:
                NoteDigits(message, callEvent.IsNumberComplete);
                break;
            case CallEventKind.NumberComplete:
                IsNumberComplete = _hasProceededAlone = _hasWholeNumber = true;
                break;
            case CallEventKind.Connected:
                OnConnected(message);
                break;
            case CallEventKind.Disconnected:
                OnDisconnected(callEvent);
                break;
            case CallEventKind.Ended:
                BeginClearing(new CallEnd(callEvent.Cause, callEvent.Location, callEvent.Reason));
                break;
            case CallEventKind.MoreDigitsRequested or CallEventKind.Proceeding or CallEventKind.Alerting or CallEventKind.Progress:
                if (callEvent.IsInBand)
                    OpenAudioPath();
                break;
        }
    }

    private void OnConnected(in MessageView message)
    {
        _connect = IsIncoming || message.Body.IsEmpty ? null : new Q931Message(message);
        _bearerIndex = Control.GetCall(Id)?.BearerIndex ?? 0;
        _answeredAfter = Now - _startedAt;
        _isAnswered = true;
        OpenAudioPath();
        _answer?.TrySetResult(true);
    }

    // 5.3.4.1. An announcement that nobody would hear must not hold the channel until T306.
    private void OnDisconnected(in CallEvent callEvent)
    {
        BeginClearing(new CallEnd(callEvent.Cause, callEvent.Location, callEvent.Reason));
        if (!callEvent.IsInBand)
            CloseAudio();
        else if (_isWatched)
            OpenAudioPath();
        else
            Abandon();
    }

    private void BeginClearing(CallEnd end)
    {
        if (_isClearing)
            return;

        (_end, _clearedAfter) = (end, Now - _startedAt);
        _isClearing = true;
        StopResponseTimer();
        _answer?.TrySetResult(false);
        _hangUp?.SetResult(end);
        _ = _hungUp?.CancelAsync();
    }

    private void Finish()
    {
        _hasEnded = true;
        CloseAudio();
        _link?.End();
        Trunk.Forget(this);
        _journal?.Close();
        _ended?.SetResult(_end);
    }

    private void Record(CallEventKind kind, ReadOnlySpan<byte> message, CauseValue cause, bool isInBand)
    {
        var update = new CallUpdate { Kind = kind, Elapsed = Now - _startedAt, Channels = _channels, Cause = cause, IsInBand = isInBand };
        if (_journal is not null || !_unread.TryAdd(update, message))
            Journal.Add(update with { Message = UnreadUpdates.MessageOf(kind, message, Setup) });
    }

    // Later INFORMATION is keypad input, which is no part of the number.
    private void NoteDigits(in MessageView message, bool isComplete)
    {
        if (!IsIncoming || _hasWholeNumber || _isClearing || message.Octets.IsEmpty)
            return;

        string digits = _laterDigits + (message.Get<CalledPartyNumber>()?.Digits ?? message.Get<KeypadFacility>()?.Keys);
        digits = isComplete && digits.EndsWith('#') ? digits[..^1] : digits;
        _laterDigits = digits[..Math.Min(digits.Length, MaxLaterDigits)];
    }

    private void NoteName(in MessageView message)
    {
        if (PartyNames.Read(message, Trunk.Profile) is not { Name: { } name } received)
            return;

        if (IsIncoming && received.Role == NameRole.Calling)
            _lateCallingName = name;
        else if (!IsIncoming)
            ConnectedName = name;
    }

    private void StopResponseTimer() => ResponseDeadline = Instant.Never;
}
