using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The end that sends SETUP: the user in 5.1, the network in 5.2, either in annex D.</summary>
internal sealed class OutgoingSetup(Entity entity)
{
    private static readonly TimeSpan VpnT310 = TimeSpan.FromMinutes(2); // M.7

    private readonly EventQueue _events = entity.Events;
    private readonly MessageSender _sender = entity.Sender;
    private readonly OutgoingChannels _channels = entity.OutgoingChannels;
    private readonly BearerDemandReader _demands = new();

    public RequestResult Setup(ReadOnlySpan<byte> elements, in SetupOptions options, out CallId id)
    {
        id = default;
        var reader = new ElementEnumerator(elements);
        if (!reader.TryFind(ElementId.BearerCapability, out var first) || !_demands.TryRead(first.Content, out var demand))
            return RequestResult.InvalidElements;
        if (CanBegin() is not RequestResult.Accepted and var obstacle)
            return obstacle;

        var bearers = BearerChoice.Read(reader);
        var kind = demand.KindOn(options.UsesDChannel);
        int width = kind == CallKind.Signalling ? 0 : bearers?.Width ?? demand.Width;
        var preference = kind == CallKind.Signalling ? ChannelPreference.NoChannel : _channels.PreferenceOf(options);
        if (entity.Negotiation.Propose(options.Channels, width, preference, out var channels) is not RequestResult.Accepted and var refusal)
            return refusal;
        if (!options.FallbackChannels.IsEmpty && !_channels.TryReserveFallback(bearers, channels, options.FallbackChannels))
            return RequestResult.InvalidElements;

        var own = _sender.NewElements();
        if (entity.Profile.SendsSendingComplete && !options.IsOverlap && kind != CallKind.PacketAccess)
            own.Write(default(SendingComplete));
        _channels.WriteRequest(ref own, channels, preference, bearers, options.UsesDChannel || kind == CallKind.Signalling);
        if (!_sender.Fits(own.Length + elements.Length))
            return RequestResult.MessageTooLong;
        if (Begin(Phase.Offered, options.Tag, entity.ServesTerminals ? LinkId.Broadcast : default) is not { } call)
            return RequestResult.Congested;

        (call.Kind, call.Width, call.Preference, call.Requested, call.Bearers) = (kind, width, preference, channels, bearers);
        call.Set(CallFlags.OnDChannel, options.UsesDChannel);
        entity.Channels.Assign(call, channels with { Mask = channels.Mask | options.FallbackChannels.Mask });
        _sender.SendAndKeep(call, MessageType.Setup, own.Octets, elements);
        entity.Enter(call, Phase.Offered, Q931Timer.T303);
        if (entity.ServesTerminals)
            entity.Broadcast.OnSetupSent(call);
        id = call.Id;
        return RequestResult.Accepted;
    }

    /// <summary>Q.932: opens a transaction that has no bearer.</summary>
    public RequestResult Register(ReadOnlySpan<byte> elements, object? tag, LinkId link, out CallId id)
    {
        id = default;
        if (CanBegin() is not RequestResult.Accepted and var obstacle)
            return obstacle;
        if (link == LinkId.Broadcast)
            return RequestResult.NotSupported;
        if (!entity.Links.IsUp(link))
            return RequestResult.LinkDown;
        if (!_sender.Fits(elements.Length))
            return RequestResult.MessageTooLong;
        if (Begin(Phase.Active, tag, link) is not { } call)
            return RequestResult.Congested;

        call.Kind = CallKind.Register;
        _sender.Send(call, MessageType.Register, elements);
        id = call.Id;
        return RequestResult.Accepted;
    }

    public RequestResult CanBegin() =>
        !entity.ServesTerminals && !entity.Links.IsUp(default) ? RequestResult.LinkDown
        : entity.Links.IsCongested(default) ? RequestResult.Congested
        : RequestResult.Accepted;

    /// <summary>A call on a new call reference; null if there is no room for one.</summary>
    public Call? Begin(Phase phase, object? tag, LinkId link)
    {
        if (entity.Calls.IsFull || !entity.Calls.TryChooseReference(entity.ServesTerminals ? IsInUseByTerminals : null, out var reference))
            return null;

        var call = entity.Calls.Add(link, reference, phase);
        call.Tag = tag;
        return call;
    }

    /// <summary>5.1.3, 5.2.4: each INFORMATION with digits restarts T304.</summary>
    public void OnDigitsSent(Call call)
    {
        if (call.IsOriginator && call.Phase == Phase.Overlap)
            entity.Enter(call, Phase.Overlap, Q931Timer.T304);
    }

    /// <summary>SETUP ACKNOWLEDGE, CALL PROCEEDING, ALERTING or CONNECT. The first of them settles the channel.</summary>
    public void OnResponse(Call call, in CheckedMessage message)
    {
        if (call.Has(CallFlags.Branch))
            entity.Broadcast.OnResponse(call, message);
        else if (call.Phase != Phase.Offered || _channels.Accept(call, message))
            Advance(call, message);
        else
            entity.Clearing.RefuseChannel(call);
    }

    public void Advance(Call call, in CheckedMessage message)
    {
        if (!NoteBearer(call, message))
            return;

        var progress = ProgressSummary.Of(message);
        if (progress.IsInterworking)
            call.Set(CallFlags.Interworking);

        switch (message.Message.Type)
        {
            case MessageType.SetupAcknowledge:
                entity.Enter(call, Phase.Overlap, Q931Timer.T304);
                Raise(CallEventKind.MoreDigitsRequested, call, progress, AssumedInBand.SetupAcknowledge);
                break;
            case MessageType.CallProceeding:
                // 5.1.6: after progress indicator 1 or 2 the user may never get ALERTING.
                if (call.Has(CallFlags.Interworking) && !entity.ActsAsNetwork)
                    Entity.Enter(call, Phase.Proceeding);
                else
                    entity.Enter(call, Phase.Proceeding, Q931Timer.T310);
                Raise(CallEventKind.Proceeding, call, progress, AssumedInBand.CallProceeding);
                break;
            case MessageType.Alerting:
                entity.Enter(call, Phase.Alerting, Q931Timer.T301);
                Raise(CallEventKind.Alerting, call, progress, AssumedInBand.Alerting);
                break;
            default:
                OnConnect(call);
                break;
        }
    }

    // 5.1.6: PROGRESS stops the user's timers, but not T301, and not for indicator 5 (5.11.1.1). 5.2.6: the network's run on.
    public void OnProgress(Call call, in CheckedMessage message)
    {
        if (call.Phase == Phase.Active)
        {
            _events.Raise(CallEventKind.Information, call);
            return;
        }

        if (!NoteBearer(call, message))
            return;

        var progress = ProgressSummary.Of(message);
        if (progress.IsInterworking)
            call.Set(CallFlags.Interworking);
        if (!entity.ActsAsNetwork && call.Phase != Phase.Alerting && !progress.IsOnlyServiceChange)
            call.Deadline = Instant.Never;
        else if (entity.ActsAsNetwork && progress.IsInBand)
            ExtendT310InVpn(call);
        Raise(CallEventKind.Progress, call, progress, AssumedInBand.Progress);
    }

    // 5.9; annex L names the changed bearer.
    public void OnNotify(Call call, in CheckedMessage message)
    {
        if (call.IsOriginator && call.Phase < Phase.Active)
            call.Bearers?.Choose(message.Message.Body);
        _events.Raise(CallEventKind.Notify, call);
    }

    public void OnT303Expired(Call call)
    {
        // 5.2.5.3: if every terminal that answered has refused, the SETUP is not repeated.
        if (call.Offer?.Refusal is { } refusal)
        {
            entity.Broadcast.Abandon(call, refusal);
        }
        else if (entity.TryRepeat(call))
        {
            _sender.Transmit(call.Link, call.Kept);
            if (entity.ServesTerminals)
                entity.Broadcast.OnSetupSent(call);
        }
        else if (entity.ActsAsNetwork)
        {
            entity.Clearing.OnSupervisionExpired(call, CauseValue.NoUserResponding); // 5.2.5.4
        }
        else
        {
            // Table 9-2; by D.2 the other party of a symmetric interface is told what a network would tell it.
            var told = entity.Profile.IsSymmetric ? CauseValue.NoUserResponding : CauseValue.RecoveryOnTimerExpiry;
            _sender.Send(call, MessageType.ReleaseComplete, entity.Clearing.ExpiryCause(Q931Timer.T303));
            entity.Clearing.End(call, EndReason.Timeout, told);
        }
    }

    private bool IsInUseByTerminals(int reference)
    {
        foreach (var call in entity.Calls)
        {
            if (call.IsOriginator && call.Reference.Value == reference)
                return true;
        }

        return entity.Broadcast.Holds(reference);
    }

    // M.6.3.2.3: a PINX gets time for its announcement. The kept SETUP tells whether the call is in a virtual private network.
    private void ExtendT310InVpn(Call call)
    {
        if (call.Phase == Phase.Proceeding && call.Deadline < entity.Now + VpnT310
            && MessageView.TryParse(call.Kept, out var setup) && setup.TryFind(ElementId.VpnIndicator, out _))
        {
            call.Deadline = entity.WakeAt(entity.Now + VpnT310);
        }
    }

    // 5.11.2.2 c): the network clears a call that is answered with a bearer that it did not offer.
    private bool NoteBearer(Call call, in CheckedMessage message)
    {
        if (call.Bearers is not { } bearers)
            return true;

        if (entity.ActsAsNetwork && !bearers.Allows(message.Message.Body))
        {
            entity.Clearing.Abort(call, EndReason.ProtocolError, CauseValue.ProtocolError);
            return false;
        }

        bearers.Choose(message.Message.Body);
        return true;
    }

    // 5.1.8, 5.2.8, D.1.4
    private void OnConnect(Call call)
    {
        if (call.Has(CallFlags.OnEstablishedChannel))
            entity.Clearing.Release(call, EndReason.Local, CauseValue.CallAwarded); // 6.2.2.3.1
        else if (call.Channels.IsEmpty && call.Kind != CallKind.Signalling && call.Hold == HoldState.Idle)
            AcknowledgeWithChannel(call);
        else
            Acknowledge(call, own: default);
    }

    // A call that was offered without a channel gets one now.
    private void AcknowledgeWithChannel(Call call)
    {
        entity.Channels.Assign(call, entity.Channels.Hunt(call.Width));
        if (call.Channels.IsEmpty)
            entity.Clearing.Release(call, EndReason.ProtocolError, CauseValue.NoChannelAvailable);
        else
            Acknowledge(call, _sender.Encode(entity.ChannelCoder.WriteForCall(call.Channels, isExclusive: true, asSlotMap: false)));
    }

    private void Acknowledge(Call call, ReadOnlySpan<byte> own)
    {
        _sender.Send(call, MessageType.ConnectAcknowledge, own, default);
        entity.Negotiation.KeepChosenChannels(call);
        entity.Incoming.Activate(call);
    }

    private void Raise(CallEventKind kind, Call call, ProgressSummary progress, AssumedInBand message)
    {
        bool isInBand = progress.IsInBand || (entity.Profile.AssumedInBand & message) != 0;
        if (entity.ActsAsNetwork && entity.Options.EarlyConnection != EarlyConnection.OnProgressIndicator)
            isInBand = entity.Options.EarlyConnection == EarlyConnection.OnChannelAgreed; // K.2
        _events.Raise(kind, call, isInBand && !call.Channels.IsEmpty && call.Link != LinkId.Broadcast);
    }
}
