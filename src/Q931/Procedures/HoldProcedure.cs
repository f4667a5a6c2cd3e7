using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The hold and retrieve functions of Q.932. A held call keeps its call reference and gives up its channel.</summary>
internal sealed class HoldProcedure(Entity entity)
{
    public RequestResult Hold(Call call, ReadOnlySpan<byte> elements)
    {
        if (!MayHold(call, isRequestedHere: true) || call.Hold != HoldState.Idle)
            return RequestResult.WrongState;

        entity.Sender.Send(call, MessageType.Hold, elements);
        Await(call, HoldState.HoldRequested, Q931Timer.THold);
        return RequestResult.Accepted;
    }

    public RequestResult Retrieve(Call call, ReadOnlySpan<byte> elements)
    {
        if (call.Hold != HoldState.Held || call.IsClearing)
            return RequestResult.WrongState;

        // The channel is only proposed, and not reserved: the far end's answer decides.
        var preference = entity.IsMultipoint && !entity.ActsAsNetwork ? ChannelPreference.Any : ChannelPreference.Preferred;
        if (entity.Negotiation.Propose(default, call.Width, preference, out var channels) is not RequestResult.Accepted and var refusal)
            return refusal;

        (call.Requested, call.Preference) = (channels, preference);
        var own = channels.IsEmpty
            ? default
            : entity.Sender.Encode(entity.ChannelCoder.WriteForCall(channels, isExclusive: false, asSlotMap: false));
        entity.Sender.Send(call, MessageType.Retrieve, own, elements);
        Await(call, HoldState.RetrieveRequested, Q931Timer.TRetrieve);
        return RequestResult.Accepted;
    }

    public void OnMessage(Call call, in CheckedMessage message)
    {
        // An answer that comes after its timer still counts, since the far end has acted on it.
        bool isInDoubt = call.Has(CallFlags.HoldInDoubt);
        bool awaitsHold = call.Hold == HoldState.HoldRequested || (isInDoubt && call.Hold == HoldState.Idle);
        bool awaitsRetrieve = call.Hold == HoldState.RetrieveRequested || (isInDoubt && call.Hold == HoldState.Held);
        switch (message.Message.Type)
        {
            case MessageType.Hold:
                OnHold(call);
                break;
            case MessageType.Retrieve:
                OnRetrieve(call, message);
                break;
            case MessageType.HoldAcknowledge when awaitsHold:
                EnterHeld(call);
                break;
            case MessageType.RetrieveAcknowledge when awaitsRetrieve:
                OnRetrieveAcknowledge(call, message);
                break;
            case MessageType.HoldReject when awaitsHold:
            case MessageType.RetrieveReject when awaitsRetrieve:
                message.TryGet(out Cause cause);
                call.Set(CallFlags.HoldInDoubt, false);
                GiveUp(call, cause);
                break;
            case MessageType.HoldAcknowledge or MessageType.RetrieveAcknowledge when call.Has(CallFlags.HoldCrossed):
            case MessageType.HoldReject or MessageType.RetrieveReject:
                call.Set(CallFlags.HoldCrossed, false);
                break;
            default:
                entity.Router.Refuse(call, entity.CauseOf(CauseValue.MessageNotCompatibleWithState, message.Message.TypeOctet));
                break;
        }
    }

    public void OnTimerExpired(Call call) => GiveUp(call, entity.CauseOf(CauseValue.RecoveryOnTimerExpiry));

    // The caller may hold from CALL PROCEEDING on, and the called end only once it has answered.
    private static bool MayHold(Call call, bool isRequestedHere) => call.Kind == CallKind.Circuit && call.Phase switch
    {
        Phase.Active => true,
        Phase.Proceeding or Phase.Alerting => call.IsOriginator == isRequestedHere && call.Bearers is null && call.Offer is null,
        _ => false,
    };

    private void Await(Call call, HoldState state, Q931Timer timer)
    {
        (call.Hold, call.HoldDeadline) = (state, entity.Start(timer));
        call.Set(CallFlags.HoldInDoubt);
    }

    private void Settle(Call call, HoldState state, CallEventKind kind)
    {
        (call.Hold, call.HoldDeadline) = (state, Instant.Never);
        call.Set(CallFlags.HoldInDoubt, false);
        entity.Events.Raise(kind, call);
    }

    private void GiveUp(Call call, in Cause cause)
    {
        call.HoldDeadline = Instant.Never;
        if (call.Hold is not (HoldState.HoldRequested or HoldState.RetrieveRequested))
            return;

        bool wasHolding = call.Hold == HoldState.HoldRequested;
        call.Hold = wasHolding ? HoldState.Idle : HoldState.Held;
        entity.Events.Raise(wasHolding ? CallEventKind.HoldRejected : CallEventKind.RetrieveRejected, call, cause.Value, cause.Location);
    }

    private void OnHold(Call call)
    {
        // Two HOLDs that cross want the same thing, so each is granted.
        bool crosses = call.Hold == HoldState.HoldRequested;
        var refusal = !MayHold(call, isRequestedHere: false) || call.Hold is HoldState.Held or HoldState.RetrieveRequested
            ? CauseValue.MessageNotCompatibleWithState
            : entity.Options.GrantsHold || crosses ? 0 : CauseValue.FacilityNotSubscribed;
        if (refusal != 0)
        {
            entity.Sender.Send(call, MessageType.HoldReject, entity.CauseOf(refusal));
            return;
        }

        entity.Sender.Send(call, MessageType.HoldAcknowledge);
        call.Set(CallFlags.HoldCrossed, crosses);
        EnterHeld(call);
    }

    private void EnterHeld(Call call)
    {
        entity.Channels.Assign(call, default);
        Settle(call, HoldState.Held, CallEventKind.Held);
    }

    private void OnRetrieve(Call call, in CheckedMessage message)
    {
        if (!message.TryGet(out ChannelIdentification id))
            id = ChannelIdentification.Any;

        // When two RETRIEVEs cross, the network's goes ahead, as in glare.
        bool isOutranked = call.Has(CallFlags.HoldInDoubt) && entity.Options.Side == Side.Network;
        ChannelSet channels = default;
        var refusal = call.Hold is HoldState.Idle or HoldState.HoldRequested || isOutranked
            ? CauseValue.MessageNotCompatibleWithState
            : entity.Negotiation.Grant(id, call.Width, mayChooseAnother: true, out channels);
        if (refusal != ChannelNegotiation.Granted)
        {
            entity.Sender.Send(call, MessageType.RetrieveReject, entity.CauseOf(refusal));
            return;
        }

        entity.Channels.Assign(call, channels);
        var own = entity.Sender.Encode(entity.ChannelCoder.WriteForCall(channels, isExclusive: true, asSlotMap: false));
        entity.Sender.Send(call, MessageType.RetrieveAcknowledge, own, default);
        Settle(call, HoldState.Idle, CallEventKind.Retrieved);
    }

    private void OnRetrieveAcknowledge(Call call, in CheckedMessage message)
    {
        var named = call.Requested;
        if ((!message.TryGet(out ChannelIdentification id) || entity.ChannelCoder.TryRead(id, out named))
            && entity.Negotiation.Accept(call, named))
            Settle(call, HoldState.Idle, CallEventKind.Retrieved);
        else
            entity.Clearing.Abort(call, EndReason.ProtocolError, CauseValue.ChannelUnacceptable);
    }
}
