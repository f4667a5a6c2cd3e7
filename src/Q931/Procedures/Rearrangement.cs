using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Suspend and resume on basic access (5.6).</summary>
internal sealed class Rearrangement(Entity entity)
{
    private bool IsOfferedToUser => entity.IsBasicAccess && !entity.ActsAsNetwork;

    // 5.6.1; 8.5 excludes multirate calls.
    public RequestResult Suspend(Call call, ReadOnlySpan<byte> identity)
    {
        if (!IsOfferedToUser)
            return RequestResult.NotSupported;
        if (call is not { Phase: Phase.Active, Kind: CallKind.Circuit, Hold: HoldState.Idle, Channels.Count: 1 })
            return RequestResult.WrongState;
        if (identity.Length > CallIdentity.MaxLength)
            return RequestResult.InvalidElements;
        if (!entity.Links.IsUp(call.Link))
            return RequestResult.LinkDown;

        entity.Sender.Send(call, MessageType.Suspend, EncodeIdentity(identity));
        entity.Enter(call, Phase.Suspending, Q931Timer.T319);
        return RequestResult.Accepted;
    }

    // 5.6.4
    public RequestResult Resume(ReadOnlySpan<byte> identity, object? tag, out CallId id)
    {
        id = default;
        if (!IsOfferedToUser)
            return RequestResult.NotSupported;
        if (identity.Length > CallIdentity.MaxLength)
            return RequestResult.InvalidElements;
        if (entity.Outgoing.CanBegin() is not RequestResult.Accepted and var obstacle)
            return obstacle;
        if (entity.Outgoing.Begin(Phase.Resuming, tag, link: default) is not { } call)
            return RequestResult.Congested;

        (call.Width, call.Preference, id) = (1, ChannelPreference.Any, call.Id);
        entity.Sender.Send(call, MessageType.Resume, EncodeIdentity(identity));
        entity.Enter(call, Phase.Resuming, Q931Timer.T318);
        return RequestResult.Accepted;
    }

    public void OnMessage(Call call, in CheckedMessage message)
    {
        message.TryGet(out Cause cause);
        switch (message.Message.Type)
        {
            case MessageType.Suspend:
                OnSuspend(call, IdentityOf(message));
                break;
            case MessageType.SuspendAcknowledge:
                entity.Clearing.End(call, EndReason.Suspended, CauseValue.NormalUnspecified); // 5.6.2
                break;
            case MessageType.SuspendReject:
                StayActive(call, cause); // 5.6.3
                break;
            case MessageType.ResumeAcknowledge:
                OnResumeAcknowledge(call, message);
                break;
            case MessageType.ResumeReject:
                call.Outcome = new Outcome(EndReason.Remote, cause.Value, cause.Location); // 5.6.5
                entity.Clearing.End(call);
                break;
        }
    }

    // 5.6.4, 5.6.5
    public void OnResume(in CheckedMessage message, LinkId link)
    {
        var reference = message.Message.CallReference.Reply();
        if ((message.Faults & ElementFaults.Fatal) != 0)
        {
            entity.Status.Send(link, reference, CallState.Null, message.ToCause(entity.Location)!.Value);
        }
        else if (FindSuspended(IdentityOf(message), out bool isAnySuspended) is not { } call)
        {
            var cause = isAnySuspended ? CauseValue.SuspendedCallIdentityUnknown : CauseValue.NoCallSuspended;
            entity.Sender.Send(link, reference, MessageType.ResumeReject, entity.CauseOf(cause));
        }
        else
        {
            entity.Calls.Bind(call, link, reference);
            entity.Sender.Send(call, MessageType.ResumeAcknowledge, entity.Sender.Encode(entity.ChannelCoder.Write(call.Channels)));
            Entity.Enter(call, Phase.Active);
            entity.Events.Raise(CallEventKind.Resumed, call);
        }
    }

    // 5.3.2 f)
    public void OnT318Expired(Call call) => entity.Clearing.Release(call, EndReason.Timeout, entity.Clearing.ExpiryCause(Q931Timer.T318));

    // 5.6.3
    public void OnT319Expired(Call call) => StayActive(call, entity.CauseOf(CauseValue.RecoveryOnTimerExpiry));

    // 5.6.1: a longer identity is cut, and an empty one is none.
    private static ReadOnlySpan<byte> IdentityOf(in CheckedMessage message) =>
        message.Message.TryFind(ElementId.CallIdentity, out var element)
        ? element.Content[..Math.Min(element.Content.Length, CallIdentity.MaxLength)]
        : default;

    private ReadOnlySpan<byte> EncodeIdentity(ReadOnlySpan<byte> identity)
    {
        var writer = entity.Sender.NewElements();
        if (!identity.IsEmpty)
            writer.Write(ElementId.CallIdentity, identity);
        return writer.Octets;
    }

    // 5.6.2, 5.6.3
    private void OnSuspend(Call call, ReadOnlySpan<byte> identity)
    {
        var refusal = call is not { Kind: CallKind.Circuit, Hold: HoldState.Idle, Channels.Count: 1 } ? CauseValue.FacilityRejected
            : FindSuspended(identity, out _) is not null ? CauseValue.CallIdentityInUse
            : 0;
        if (refusal != 0)
        {
            entity.Sender.Send(call, MessageType.SuspendReject, entity.CauseOf(refusal));
            return;
        }

        entity.Sender.Send(call, MessageType.SuspendAcknowledge);
        entity.Calls.ReleaseReference(call);
        call.Keep(identity);
        call.StopTimers();
        call.Flow = null;
        entity.Enter(call, Phase.Suspended, Q931Timer.T307);
        entity.Events.Raise(CallEventKind.Suspended, call);
    }

    private void OnResumeAcknowledge(Call call, in CheckedMessage message)
    {
        if (entity.OutgoingChannels.Accept(call, message))
            entity.Incoming.Activate(call);
        else
            entity.Clearing.RefuseChannel(call);
    }

    private void StayActive(Call call, in Cause cause)
    {
        Entity.Enter(call, Phase.Active);
        entity.Events.Raise(CallEventKind.SuspendRejected, call, cause.Value, cause.Location);
    }

    private Call? FindSuspended(ReadOnlySpan<byte> identity, out bool isAnySuspended)
    {
        isAnySuspended = false;
        foreach (var call in entity.Calls)
        {
            isAnySuspended |= call.Phase == Phase.Suspended;
            if (call.Phase == Phase.Suspended && call.Kept.SequenceEqual(identity))
                return call;
        }

        return null;
    }
}
