using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>
/// The network's offer of a call to several terminals (5.2.5 to 5.2.9). The application's call follows the terminal that is furthest
/// ahead, and each responding terminal has a branch: a call of its own that the application never sees.
/// </summary>
internal sealed class BroadcastSetup(Entity entity)
{
    private readonly List<BroadcastOffer> _offers = [];

    public bool Holds(int reference) => _offers.Exists(offer => offer.Reference.Value == reference);

    // 5.2.1
    public void OnSetupSent(Call call)
    {
        if (call.Offer is null)
            _offers.Add(call.Offer = new BroadcastOffer(call));
        call.Offer.Deadline = entity.Start(Q931Timer.T312);
    }

    /// <summary>A terminal's first response, while T312 runs, gives it a branch (5.2.5.2, 5.2.5.4).</summary>
    public Call? TryAddBranch(in CheckedMessage message, LinkId link)
    {
        if (_offers.Count == 0 || FindOffer(message) is not { AcceptsResponses: true } offer || entity.Calls.IsFull
            || !StateTable.IsResponse(message.Message.Type))
        {
            return null;
        }

        // If the response turns out to be faulty, T304 keeps the branch from staying.
        var branch = entity.Calls.Add(link, offer.Reference, Phase.Offered);
        entity.Enter(branch, Phase.Offered, Q931Timer.T304);
        branch.Set(CallFlags.Branch);
        (branch.Offer, branch.Kind, branch.Preference) = (offer, offer.Call?.Kind ?? CallKind.Circuit, ChannelPreference.Exclusive);
        return branch;
    }

    public bool TryHandleWithoutBranch(in CheckedMessage message, LinkId link)
    {
        if (_offers.Count == 0 || FindOffer(message) is not { } offer)
            return false;

        if (message.Message.Type == MessageType.ReleaseComplete)
        {
            // 5.2.5.3
            if (!message.TryGet(out Cause cause))
                cause = entity.CauseOf(CauseValue.NormalUnspecified);
            offer.NoteRefusal(new Outcome(EndReason.Remote, cause.Value, cause.Location));
            return true;
        }

        if (message.Message.Type != MessageType.StatusEnquiry || !offer.AcceptsResponses)
            return false;

        var state = offer.Call is null ? CallState.CallAbort : CallState.CallPresent;
        entity.Status.Send(link, offer.Reference, state, entity.CauseOf(CauseValue.ResponseToStatusEnquiry));
        return true;
    }

    public void OnResponse(Call branch, in CheckedMessage message)
    {
        var offer = branch.Offer!;
        var type = message.Message.Type;
        if (offer.Call is not { } call)
        {
            entity.Clearing.Release(branch, EndReason.Local, offer.LateCause); // 5.2.9, 5.3.2 e)
        }
        else if (!AcceptsChannel(call, branch, message))
        {
            entity.Clearing.RefuseChannel(branch);
        }
        else if (type == MessageType.Connect)
        {
            Award(call, branch, message);
        }
        else
        {
            if (type == MessageType.SetupAcknowledge)
                entity.Enter(branch, Phase.Overlap, Q931Timer.T304);
            else
                Entity.Enter(branch, type == MessageType.Alerting ? Phase.Alerting : Phase.Proceeding);
            if (branch.Phase > call.Phase)
                entity.Outgoing.Advance(call, message);
        }
    }

    /// <summary>5.2.4: a message for the call goes to every terminal that is still in the running.</summary>
    public void SendToBranches(Call call, MessageType type, ReadOnlySpan<byte> elements)
    {
        foreach (var branch in entity.Calls)
        {
            if (!IsLiveBranch(branch, call.Offer!))
                continue;

            entity.Sender.Send(branch, type, elements);
            if (type == MessageType.Information)
                entity.Outgoing.OnDigitsSent(branch);
        }
    }

    /// <summary>Ends the application's call because no terminal wants it.</summary>
    public void Abandon(Call call, Outcome outcome)
    {
        call.Outcome = outcome;
        entity.Clearing.End(call);
    }

    public void OnEnded(Call call, BroadcastOffer offer)
    {
        if (call == offer.Call)
        {
            // 5.3.2 e), 5.2.5.4
            var cause = call.SentCause == 0
                ? entity.CauseOf(CauseValue.RecoveryOnTimerExpiry)
                : new Cause(call.SentCause, call.SentLocation);
            ReleaseBranches(offer, cause);
        }

        Review(offer);
    }

    /// <summary>5.2.5.3: once T312 is over, the call ends when the last responding terminal leaves.</summary>
    public void Review(BroadcastOffer offer)
    {
        if (offer.AcceptsResponses)
            return;

        if (offer.Call is not { } call)
        {
            _offers.Remove(offer);
        }
        else if (!HasLiveBranch(offer))
        {
            Abandon(call, offer.Refusal ?? new Outcome(EndReason.LinkFailure, CauseValue.DestinationOutOfOrder, entity.Location));
        }
    }

    public void HandleTimeout()
    {
        for (int index = _offers.Count - 1; index >= 0; index--)
        {
            var offer = _offers[index];
            if (entity.IsDue(offer.Deadline))
            {
                offer.Deadline = Instant.Never;
                Review(offer);
            }
        }
    }

    private static bool IsLiveBranch(Call call, BroadcastOffer offer) =>
        call.Offer == offer && call.Has(CallFlags.Branch) && !call.IsClearing;

    private bool HasLiveBranch(BroadcastOffer offer)
    {
        foreach (var call in entity.Calls)
        {
            if (IsLiveBranch(call, offer))
                return true;
        }

        return false;
    }

    private BroadcastOffer? FindOffer(in CheckedMessage message)
    {
        var reference = message.Message.CallReference.Reply();
        return _offers.Find(offer => offer.Reference.Value == reference.Value && !reference.Flag);
    }

    // 5.2.3.2 leaves a terminal no choice of channel, but for the established ones of table 6-3.
    private bool AcceptsChannel(Call call, Call branch, in CheckedMessage message)
    {
        if (!message.TryGet(out ChannelIdentification id) || call.Kind == CallKind.Signalling)
            return true;

        bool isNamed = entity.ChannelCoder.TryRead(id, out var named);
        if (call.Kind == CallKind.PacketAccess && entity.OutgoingChannels.IsEstablishedChannel(call, id, isNamed ? named : default))
        {
            branch.Set(CallFlags.OnEstablishedChannel);
            return true;
        }

        return !isNamed || named == call.Channels;
    }

    // 5.2.8, 5.2.9
    private void Award(Call call, Call branch, in CheckedMessage message)
    {
        var offer = branch.Offer!;
        var link = branch.Link;
        call.Set(CallFlags.OnEstablishedChannel, branch.Has(CallFlags.OnEstablishedChannel) || call.IsPacketCallForDChannel);
        entity.Clearing.Forget(branch);
        entity.Calls.Bind(call, link, call.Reference);
        (call.Offer, offer.Call) = (null, null);
        entity.Outgoing.Advance(call, message);
        ReleaseBranches(offer, entity.CauseOf(CauseValue.NonSelectedUserClearing));
        Review(offer);
    }

    private void ReleaseBranches(BroadcastOffer offer, in Cause cause)
    {
        (offer.Call, offer.LateCause) = (null, cause);
        foreach (var branch in entity.Calls)
        {
            if (IsLiveBranch(branch, offer))
                entity.Clearing.Release(branch, EndReason.Local, cause);
        }
    }
}
