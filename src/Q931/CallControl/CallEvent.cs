using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>What a <see cref="CallEvent"/> reports.</summary>
public enum CallEventKind : byte
{
    /// <summary>A new call, with its channel already reserved, or a REGISTER. Answer, proceed or clear it.</summary>
    Offered,

    /// <summary>A SETUP was refused before it became a call: no channel, a faulty element, or <see cref="CallAdmission"/>.</summary>
    Refused,

    /// <summary>SETUP ACKNOWLEDGE: the far end takes more digits.</summary>
    MoreDigitsRequested,

    /// <summary>
    /// INFORMATION, with more digits, keypad or display text; or, for its elements, a DISCONNECT that crossed ours or PROGRESS on an
    /// active call.
    /// </summary>
    Information,

    /// <summary>Overlap dialling ended, by a sending complete indication or T302, and CALL PROCEEDING has been sent.</summary>
    NumberComplete,

    /// <summary>CALL PROCEEDING.</summary>
    Proceeding,

    /// <summary>ALERTING.</summary>
    Alerting,

    /// <summary>PROGRESS.</summary>
    Progress,

    /// <summary>The call became active, in either direction. The message is CONNECT, CONNECT ACKNOWLEDGE or none.</summary>
    Connected,

    /// <summary>
    /// The far end or a timer began clearing. If <see cref="CallEvent.IsInBand"/> or the release was deferred, the call waits
    /// for <see cref="CallControl.Clear"/>; otherwise clearing goes on by itself.
    /// </summary>
    Disconnected,

    /// <summary>The call is gone and its identifier is void. Exactly one for each call, and its last event.</summary>
    Ended,

    /// <summary>NOTIFY.</summary>
    Notify,

    /// <summary>FACILITY on a call, or without a call on the dummy call reference.</summary>
    Facility,

    /// <summary>USER INFORMATION.</summary>
    UserInformation,

    /// <summary>CONGESTION CONTROL; see <see cref="CallInfo.IsPeerReady"/>.</summary>
    CongestionControl,

    /// <summary>STATUS, with its cause. If its state was incompatible, clearing follows.</summary>
    Status,

    /// <summary>The call is on hold and has given up its channel, at either end's request.</summary>
    Held,

    /// <summary>Our HOLD was rejected or not answered.</summary>
    HoldRejected,

    /// <summary>The call is off hold and has a channel again, at either end's request.</summary>
    Retrieved,

    /// <summary>Our RETRIEVE was rejected or not answered.</summary>
    RetrieveRejected,

    /// <summary>Network side: the user suspended the call, which keeps its channel until T307.</summary>
    Suspended,

    /// <summary>User side: our SUSPEND was rejected or not answered, and the call is still active.</summary>
    SuspendRejected,

    /// <summary>Network side: the user resumed the call. The resuming user gets <see cref="Connected"/>.</summary>
    Resumed,

    /// <summary>The far end restarted the channels; their calls have ended.</summary>
    RestartReceived,

    /// <summary>The far end acknowledged our restart of the channels.</summary>
    RestartAcknowledged,

    /// <summary>Our restart went unanswered, and the channels are in maintenance.</summary>
    RestartFailed,

    /// <summary>T317 ran out before <see cref="CallControl.CompleteRestart"/>.</summary>
    RestartOverdue,

    /// <summary>RELEASE went unanswered twice, and the channels are in maintenance.</summary>
    ChannelsLocked,

    /// <summary>The far end's SERVICE changed the status of the channels.</summary>
    ServiceChanged,

    /// <summary>The far end acknowledged our SERVICE.</summary>
    ServiceAcknowledged,

    /// <summary>Signalling moved to the other D channel; see <see cref="CallControl.ActiveDChannel"/>.</summary>
    DChannelSwitched,

    /// <summary>A message was ignored, refused or only partly used, or segments were lost. The cause says why.</summary>
    ProtocolError,
}

/// <summary>Who or what ended a call.</summary>
public enum EndReason : byte
{
    /// <summary>The call has not begun to clear.</summary>
    None,

    /// <summary>The application cleared it.</summary>
    Local,

    /// <summary>The far end cleared or refused it.</summary>
    Remote,

    /// <summary>The far end's call took the same channel at the same moment. Dialling again is likely to work.</summary>
    LostGlare,

    /// <summary>A timer ran out.</summary>
    Timeout,

    /// <summary>The data link failed or was reset.</summary>
    LinkFailure,

    /// <summary>Its channel was restarted.</summary>
    Restart,

    /// <summary>The two ends disagreed about its state, channel or bearer.</summary>
    ProtocolError,

    /// <summary>It was suspended, and can be resumed as a new call.</summary>
    Suspended,
}

/// <summary>Something that the application should know. Valid until the next message is handed to call control.</summary>
public readonly ref struct CallEvent
{
    private readonly byte[]? _messages;
    private readonly int _messageStart;
    private readonly int _messageLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal CallEvent(scoped in EventQueue.Entry entry, byte[] messages)
    {
        (_messages, _messageStart, _messageLength) = (messages, entry.MessageStart, entry.MessageLength);
        (Kind, Channels, Link, IsInBand, IsNumberComplete) =
            (entry.Kind, entry.Channels, entry.Link, entry.IsInBand, entry.IsNumberComplete);
        (Reason, Cause, Location) = (entry.Outcome.Reason, entry.Outcome.Cause, entry.Outcome.Location);
        if (entry.Call is { } call)
            (Call, Tag) = (call.Id, call.Tag);
    }

    /// <summary>What happened.</summary>
    public CallEventKind Kind { get; }

    /// <summary>The call; <see cref="CallId.IsNone"/> for an event of the whole interface.</summary>
    public CallId Call { get; }

    /// <summary>The application's own object for the call.</summary>
    public object? Tag { get; }

    /// <summary>The call's channels after the event, or the channels that were restarted, locked or blocked.</summary>
    public ChannelSet Channels { get; }

    /// <summary>
    /// The whole message that caused the event; empty if a timer or a request did. Of several events that one message causes on a
    /// call, only the first has it, apart from <see cref="CallEventKind.ProtocolError"/>.
    /// </summary>
    public ReadOnlySpan<byte> Message => _messages.AsSpan(_messageStart, _messageLength);

    /// <summary>The data link that the message came on.</summary>
    public LinkId Link { get; }

    /// <summary>The cause to pass on, for clearing, rejections, STATUS and errors.</summary>
    public CauseValue Cause { get; }

    /// <summary>Where that cause arose.</summary>
    public CauseLocation Location { get; }

    /// <summary>Who or what began clearing.</summary>
    public EndReason Reason { get; }

    /// <summary>This message says that the B channel carries tones or an announcement.</summary>
    public bool IsInBand { get; }

    /// <summary>SETUP or INFORMATION carried Sending complete, or digits that end in <c>#</c>.</summary>
    public bool IsNumberComplete { get; }
}
