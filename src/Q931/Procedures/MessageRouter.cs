using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Checks a received message by 5.8.1 to 5.8.7, in their order of precedence, and passes it to its procedure.</summary>
internal sealed class MessageRouter(Entity entity)
{
    private readonly EventQueue _events = entity.Events;
    private readonly CallTable _calls = entity.Calls;
    private readonly Reassembly _reassembly = entity.Reassembly;

    // On a symmetric interface every SETUP names its channel (D.1), as the network's does.
    private readonly Side _peerSide = entity.ActsAsNetwork ? Side.User : Side.Network;
    private readonly bool _acceptsEitherDirection = entity.Profile.IsSymmetric || entity.Profile.AcceptsElementsOfEitherDirection;

    public void Handle(ReadOnlySpan<byte> octets, LinkId link)
    {
        // A switchover comes first: the calls that it clears must not take this message for their own.
        bool isReadable = MessageView.TryParse(octets, out var view) && IsOurProtocol(view.Discriminator);
        if (isReadable)
            entity.Backup?.OnMessage(link, view.Type);

        _events.BeginMessage(octets, link);
        if (!isReadable)
        {
            // 5.8.1, 5.8.2, 5.8.3.1
            Report(call: null, CauseValue.InvalidMessage);
        }
        else if (view.Type == MessageType.Segment)
        {
            if (_reassembly.OnSegment(view, link) is { IsEmpty: false } whole)
                Handle(whole, link);
        }
        else
        {
            if (!_reassembly.IsUnused)
                _reassembly.Discard(link);
            MessageValidator.CheckInto(view, _peerSide, _acceptsEitherDirection, out var message);
            Route(message, link);
        }

        _events.EndMessage();
    }

    /// <summary>Answers with STATUS, which leaves the state as it is, and tells the application.</summary>
    public void Refuse(Call call, in Cause cause)
    {
        entity.Status.Send(call, cause);
        Report(call, cause.Value);
    }

    public void Report(Call? call, CauseValue cause) => _events.Raise(CallEventKind.ProtocolError, call, cause, entity.Location);

    /// <summary>5.8.7.1, 5.8.7.2: the optional STATUS for skipped elements gives the state after the message.</summary>
    public void ReportSkippedElements(Call call, in CheckedMessage message)
    {
        if ((message.Faults & (ElementFaults.Reportable | ElementFaults.Deviation)) == 0 || call.Phase == Phase.Null)
            return;

        // A deviation that was read past calls for no STATUS, but is worth a line in the log.
        var cause = message.ToCause(entity.Location);
        if (cause is not null && entity.Profile.ReportsIgnoredElements && call.Phase != Phase.Suspended && call.Link != LinkId.Broadcast)
            entity.Status.Send(call, cause.Value);
        Report(call, cause?.Value ?? CauseValue.InvalidElementContents);
    }

    private bool IsOurProtocol(ProtocolDiscriminator discriminator) =>
        discriminator == ProtocolDiscriminator.CallControl || entity.Profile.ServiceMessages != ServiceMessages.None;

    private void Route(in CheckedMessage message, LinkId link)
    {
        var reference = message.Message.CallReference;
        if (message.Message.Discriminator != ProtocolDiscriminator.CallControl)
            entity.Service.OnMessage(message, link);
        else if (reference.IsDummy)
            OnDummyReference(message);
        else if (link == LinkId.Broadcast)
            OnBroadcast(message);
        else if (reference.IsGlobal)
            OnGlobalReference(message, link);
        else if ((_calls.Find(link, reference.Reply()) ?? entity.Broadcast.TryAddBranch(message, link)) is { } call)
            OnCallMessage(call, message);
        else if (!entity.Broadcast.TryHandleWithoutBranch(message, link))
            OnUnknownReference(message, link);
    }

    // 5.8.3.1: only supplementary services use the dummy call reference.
    private void OnDummyReference(in CheckedMessage message)
    {
        if ((message.Faults & ElementFaults.Fatal) != 0)
            return;
        if (message.Message.Type == MessageType.Facility)
            _events.Raise(CallEventKind.Facility);
        else if (message.Message.Type == MessageType.Notify)
            _events.Raise(CallEventKind.Notify);
    }

    // 5.2.1; a repeated SETUP is ignored by 5.8.3.2 e).
    private void OnBroadcast(in CheckedMessage message)
    {
        var reference = message.Message.CallReference;
        if (message.Message.Type == MessageType.Setup && reference is { IsGlobal: false, Flag: false }
            && _calls.Find(default, reference.Reply()) is null)
        {
            entity.Incoming.OnSetup(message, link: default, isBroadcast: true);
        }
    }

    // 5.8.3.2 f), i)
    private void OnGlobalReference(in CheckedMessage message, LinkId link)
    {
        switch (message.Message.Type)
        {
            case MessageType.Restart: entity.Restart.OnRestart(message, link); break;
            case MessageType.RestartAcknowledge: entity.Restart.OnAcknowledge(message, link); break;
            case MessageType.Status: entity.Restart.OnStatus(message); break;
            default: entity.Restart.Refuse(message, link, entity.CauseOf(CauseValue.InvalidCallReference)); break;
        }
    }

    // 5.8.3.2 a) to d), g), h)
    private void OnUnknownReference(in CheckedMessage message, LinkId link)
    {
        var reference = message.Message.CallReference;
        if (!BeginsCall(message.Message.Type))
            OnStrayMessage(message, link);
        else if (reference.Flag)
            Report(call: null, CauseValue.InvalidCallReference);
        else if (message.Message.Type == MessageType.Resume)
            entity.Rearrangement.OnResume(message, link);
        else
            entity.Incoming.OnSetup(message, link, isBroadcast: false);
    }

    private void OnStrayMessage(in CheckedMessage message, LinkId link)
    {
        var reference = message.Message.CallReference;
        var type = message.Message.Type;
        if (type == MessageType.Status)
        {
            entity.Status.OnStatusWithoutCall(message, link);
        }
        else if (type == MessageType.StatusEnquiry)
        {
            entity.Status.Send(link, reference.Reply(), CallState.Null, entity.CauseOf(CauseValue.ResponseToStatusEnquiry));
        }
        else if (type != MessageType.ReleaseComplete)
        {
            entity.Sender.Send(link, reference.Reply(), MessageType.ReleaseComplete, entity.CauseOf(CauseValue.InvalidCallReference));
            Report(call: null, CauseValue.InvalidCallReference);
        }
    }

    private bool BeginsCall(MessageType type) =>
        type is MessageType.Setup or MessageType.Register || (type == MessageType.Resume && entity.IsBasicAccess && entity.ActsAsNetwork);

    private void OnCallMessage(Call call, in CheckedMessage message)
    {
        var type = message.Message.Type;
        if (BeginsCall(type))
            return; // 5.8.3.2 d), e)

        if (!message.IsRecognized || (IsRearrangement(type) && !entity.IsBasicAccess))
            RefuseType(call, message, CauseValue.MessageTypeNotImplemented); // 5.8.4, 5.6.3
        else if (!StateTable.Expects(call, type, entity))
            RefuseType(call, message, CauseValue.MessageNotCompatibleWithState); // 5.8.4
        else if (type == MessageType.Disconnect)
            entity.Clearing.OnDisconnect(call, message);
        else if (type == MessageType.Release)
            entity.Clearing.OnRelease(call, message);
        else if (type == MessageType.ReleaseComplete)
            entity.Clearing.OnReleaseComplete(call, message);
        else if ((message.Faults & ElementFaults.Fatal) != 0
            || (call.Phase == Phase.Offered && OwesChannel(call, type) && !message.Has(ElementId.ChannelIdentification)))
            RefuseElements(call, message); // 5.8.6
        else
            Dispatch(call, message);
    }

    private void RefuseType(Call call, in CheckedMessage message, CauseValue cause) =>
        Refuse(call, entity.CauseOf(cause, message.Message.TypeOctet));

    private void RefuseElements(Call call, in CheckedMessage message) =>
        Refuse(call, entity.CauseOfUnusable(message, ElementId.ChannelIdentification));

    // 5.1.2: the network's first response names the channel. 5.2.3.1: the user's must do so only if the SETUP named none.
    private bool OwesChannel(Call call, MessageType type) =>
        StateTable.IsResponse(type) && call.Kind != CallKind.Signalling
            && (!entity.ActsAsNetwork || call.Preference == ChannelPreference.Any);

    private static bool IsRearrangement(MessageType type) => type is MessageType.Suspend or MessageType.SuspendAcknowledge
        or MessageType.SuspendReject or MessageType.Resume or MessageType.ResumeAcknowledge or MessageType.ResumeReject;

    private void Dispatch(Call call, in CheckedMessage message)
    {
        switch (message.Message.Type)
        {
            case var type when StateTable.IsResponse(type): entity.Outgoing.OnResponse(call, message); break;
            case MessageType.Progress: entity.Outgoing.OnProgress(call, message); break;
            case MessageType.Notify: entity.Outgoing.OnNotify(call, message); break;
            case MessageType.ConnectAcknowledge: entity.Incoming.OnConnectAcknowledge(call); break;
            case MessageType.Information: entity.Incoming.OnInformation(call, message); break;
            case MessageType.Facility: _events.Raise(CallEventKind.Facility, call); break;
            case MessageType.Status: entity.Status.OnStatus(call, message); break;
            case MessageType.StatusEnquiry: entity.Status.OnEnquiry(call); break;
            case MessageType.UserInformation: entity.UserSignalling.OnUserInformation(call); break;
            case MessageType.CongestionControl: entity.UserSignalling.OnCongestionControl(call, message); break;
            case var type when IsRearrangement(type): entity.Rearrangement.OnMessage(call, message); break;
            default: entity.Hold.OnMessage(call, message); break;
        }

        // A STATUS is never reported on, or two ends could go on for ever.
        if (message.Faults != ElementFaults.None && message.Message.Type != MessageType.Status)
            ReportSkippedElements(call, message);
    }
}
