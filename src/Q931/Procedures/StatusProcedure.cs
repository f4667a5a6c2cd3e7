using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Status enquiry (5.8.10) and the receipt of STATUS (5.8.11).</summary>
internal sealed class StatusProcedure(Entity entity)
{
    // 5.8.10
    public void OnEnquiry(Call call) => Send(call, entity.CauseOf(CauseValue.ResponseToStatusEnquiry));

    public void Send(Call call, in Cause cause) => Send(call.Link, call.Reference, StateTable.StateOf(call, entity.ActsAsNetwork), cause);

    public void Send(LinkId link, CallReference reference, CallState state, in Cause cause)
    {
        var own = entity.Sender.NewElements();
        own.Write(cause);
        own.Write(new CallStateElement(state));
        entity.Sender.Transmit(link, entity.Sender.Encode(reference, MessageType.Status, own.Octets, default));
    }

    public RequestResult Enquire(Call call)
    {
        if (call.Phase == Phase.Suspended || call.Link == LinkId.Broadcast)
            return RequestResult.WrongState;
        if (!entity.Links.IsUp(call.Link))
            return RequestResult.LinkDown;

        // Only one enquiry is outstanding, and T322 is not restarted.
        if (call.EnquiryDeadline == Instant.Never)
        {
            (call.EnquiriesSent, call.PhaseAtEnquiry) = (0, call.Phase);
            call.Set(CallFlags.EnquiryNotUnderstood, false);
            SendEnquiry(call);
        }

        return RequestResult.Accepted;
    }

    public void OnT322Expired(Call call)
    {
        call.EnquiryDeadline = Instant.Never;
        if (call.Has(CallFlags.EnquiryNotUnderstood))
            return; // That STATUS gave a compatible state, or the call would be clearing.

        if (call.EnquiriesSent < entity.Options.StatusEnquiryAttempts)
            SendEnquiry(call);
        else
            entity.Clearing.Abort(call, EndReason.Timeout, CauseValue.TemporaryFailure);
    }

    public void OnStatus(Call call, in CheckedMessage message)
    {
        message.TryGet(out Cause cause);
        message.TryGet(out CallStateElement peer);
        bool answersEnquiry = cause.Value == CauseValue.ResponseToStatusEnquiry && call.EnquiryDeadline != Instant.Never;
        if (answersEnquiry)
            call.EnquiryDeadline = Instant.Never;
        if (cause.Value is CauseValue.MessageTypeNotImplemented or CauseValue.MessageNotCompatibleOrNotImplemented)
        {
            call.Set(CallFlags.EnquiryNotUnderstood);
            call.Set(CallFlags.HoldInDoubt, false);
        }

        entity.Events.Raise(CallEventKind.Status, call, cause.Value, cause.Location);
        if (peer.CodingStandard != CodingStandard.Itu)
            return;

        if (peer.State == CallState.Null)
        {
            // 5.8.11 c)
            if (!(call.HoldsChannelsTentatively && entity.Profile.IgnoresNullStatusAfterSetup))
                entity.Clearing.End(call, EndReason.ProtocolError, CauseValue.TemporaryFailure);
        }
        else if (!IsCompatible(call, StateTable.StageOf(peer.State), answersEnquiry))
        {
            entity.Clearing.Abort(call, EndReason.ProtocolError, CauseValue.MessageNotCompatibleWithState);
        }

        // Causes 96 to 100 with a compatible state keep the call: if a needed message was refused, a timer clears it.
    }

    // 5.8.11 a)
    public void OnStatusWithoutCall(in CheckedMessage message, LinkId link)
    {
        var reference = message.Message.CallReference.Reply();
        if ((message.Faults & ElementFaults.Fatal) != 0)
            Send(link, reference, CallState.Null, message.ToCause(entity.Location)!.Value);
        else if (message.TryGet(out CallStateElement peer) && peer.State != CallState.Null)
            entity.Sender.Send(link, reference, MessageType.ReleaseComplete, entity.CauseOf(CauseValue.MessageNotCompatibleWithState));
    }

    /// <summary>
    /// The link keeps order, so all that the far end sent before its STATUS has arrived, while our latest messages may not have.
    /// The called end leads the set-up: it may be ahead of what the caller reports, but never the other way round.
    /// </summary>
    private static bool IsCompatible(Call call, Phase theirs, bool answersEnquiry)
    {
        // 5.8.11 b); and a call that is already clearing has a timer to finish it.
        if (call.IsClearing)
            return true;

        var ours = StageOf(call.Phase);
        if (call.IsOriginator && call.Phase != Phase.Suspending)
        {
            // Some switches report a faulty element with the state that their first response is about to bring.
            return theirs == ours || (ours == Phase.Offered && !answersEnquiry && theirs <= Phase.Proceeding);
        }

        return theirs <= ours && (!answersEnquiry || theirs >= StageOf(call.PhaseAtEnquiry));
    }

    private static Phase StageOf(Phase phase) => phase is >= Phase.Connecting and <= Phase.Resuming ? Phase.Active : phase;

    private void SendEnquiry(Call call)
    {
        call.EnquiriesSent++;
        call.EnquiryDeadline = entity.Start(Q931Timer.T322);
        entity.Sender.Send(call, MessageType.StatusEnquiry);
    }
}
