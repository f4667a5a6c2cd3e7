using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The end that sends SETUP: the user in 5.1, the network in 5.2, either in annex D.</summary>
internal sealed class OutgoingSetup(Entity entity)
{
    private readonly MessageSender _sender = entity.Sender;

    public RequestResult Setup(ReadOnlySpan<byte> elements, in SetupOptions options, out CallId id)
    {
        id = default;
        var reader = new ElementEnumerator(elements);
        if (!reader.TryFind(ElementId.BearerCapability, out var first) || !BearerCapability.TryRead(first.Content, out var bearer))
            return RequestResult.InvalidElements;
        if (CanBegin() is not RequestResult.Accepted and var obstacle)
            return obstacle;

        var bearers = BearerChoice.Read(reader);
        var kind = KindOf(bearer, options.UsesDChannel);
        int width = kind == CallKind.Signalling ? 0 : bearers?.Width ?? Math.Max(bearer.ChannelCount, 1);
        var preference = kind == CallKind.Signalling ? ChannelPreference.NoChannel : PreferenceOf(options);
        if (entity.Negotiation.Propose(options.Channels, width, preference, out var channels) is not RequestResult.Accepted and var refusal)
            return refusal;
        if (!options.FallbackChannels.IsEmpty && !TryReserveFallback(bearers, channels, options.FallbackChannels))
            return RequestResult.InvalidElements;

        var own = _sender.NewElements();
        if (entity.Profile.SendsSendingComplete && !options.IsOverlap && kind != CallKind.PacketAccess)
            own.Write(default(SendingComplete));
        WriteChannels(ref own, channels, preference, bearers, options.UsesDChannel || kind == CallKind.Signalling);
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
        else if (call.Phase != Phase.Offered || AcceptChannel(call, message))
            Advance(call, message);
        else
            entity.Clearing.RefuseChannel(call);
    }

    public bool AcceptChannel(Call call, in CheckedMessage message)
    {
        if (call.Kind == CallKind.Signalling)
            return true;
        if (!message.TryGet(out ChannelIdentification id))
        {
            // 5.2.3.1 c): silence accepts what the SETUP named.
            call.Set(CallFlags.OnEstablishedChannel, call.IsPacketCallForDChannel);
            return call.Requested.IsEmpty || call.Bearers is { Fallback.IsEmpty: false } || entity.Negotiation.Accept(call, call.Requested);
        }

        if (call.Bearers is { Fallback.IsEmpty: false } bearers)
            return AcceptChannelForEachBearer(call, bearers, message.Message.Elements.GetAll<ChannelIdentification>());

        bool isNamed = entity.ChannelCoder.TryRead(id, out var named);
        if (call.Kind == CallKind.PacketAccess && entity.ActsAsNetwork && IsEstablishedChannel(call, id, isNamed ? named : default))
        {
            entity.Channels.Assign(call, default);
            call.Set(CallFlags.OnEstablishedChannel);
            return true;
        }

        // 8.1.2: on basic access "any" stands for both channels.
        if (entity.IsBasicAccess && id.Selection == ChannelSelection.Any && call.Width == 2)
            return entity.Negotiation.Accept(call, new ChannelSet(0b110));
        return isNamed && entity.Negotiation.Accept(call, named);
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
        if (!NoteBearer(call, message))
            return;

        var progress = ProgressSummary.Of(message);
        if (progress.IsInterworking)
            call.Set(CallFlags.Interworking);
        if (!entity.ActsAsNetwork && call.Phase != Phase.Alerting && !progress.IsOnlyServiceChange)
            call.Deadline = Instant.Never;
        Raise(CallEventKind.Progress, call, progress, AssumedInBand.Progress);
    }

    // 5.9; annex L names the changed bearer.
    public void OnNotify(Call call, in CheckedMessage message)
    {
        if (call.IsOriginator && call.Phase < Phase.Active)
            call.Bearers?.Choose(message.Message.Elements);
        entity.Events.Raise(CallEventKind.Notify, call);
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
            // Table 9-2
            _sender.Send(call, MessageType.ReleaseComplete, entity.Clearing.ExpiryCause(Q931Timer.T303));
            entity.Clearing.End(call, EndReason.Timeout, CauseValue.RecoveryOnTimerExpiry);
        }
    }

    /// <summary>6.1.2.1, 7.2: a packet-mode bearer asks for X.25 unless its layer 3 is Q.931.</summary>
    public static CallKind KindOf(in BearerCapability bearer, bool isOnDChannel) => bearer.Mode == TransferMode.Packet
        ? bearer.Layer3?.Protocol == Layer3Protocol.Q931 ? CallKind.Signalling : CallKind.PacketAccess
        : isOnDChannel || bearer.ChannelCount == 0 ? CallKind.Signalling : CallKind.Circuit;

    /// <summary>One Channel identification, or under annex N one for each bearer.</summary>
    public void WriteChannels(ref MessageWriter writer, ChannelSet channels, bool isExclusive, BearerChoice? bearers, bool asSlotMap)
    {
        if (bearers is not { Fallback.IsEmpty: false })
        {
            writer.Write(entity.ChannelCoder.WriteForCall(channels, isExclusive, asSlotMap));
            return;
        }

        for (int index = 0; index < bearers.Offered.Count; index++)
            writer.Write(entity.ChannelCoder.WriteForCall(bearers.ChannelsOf(index, channels), isExclusive, asSlotMap: false));
    }

    private void WriteChannels(
        ref MessageWriter writer, ChannelSet channels, ChannelPreference preference, BearerChoice? bearers, bool usesDChannel)
    {
        var coder = entity.ChannelCoder;
        bool isExclusive = preference == ChannelPreference.Exclusive;
        if (preference == ChannelPreference.NoChannel)
            writer.Write(usesDChannel ? coder.DChannel : coder.Unnamed(ChannelSelection.None));
        else if (preference == ChannelPreference.Any)
            writer.Write(coder.Unnamed(ChannelSelection.Any));
        else if (usesDChannel)
            writer.Write(coder.Write(channels, isExclusive) with { IsDChannel = true });
        else
            WriteChannels(ref writer, channels, isExclusive, bearers, asSlotMap: false);
    }

    private ChannelPreference PreferenceOf(in SetupOptions options)
    {
        // 5.2.3.2: a broadcast leaves no choice. 5.1.2 note: a terminal cannot know which channel the others use.
        if (entity.ServesTerminals)
            return options.Preference == ChannelPreference.NoChannel ? ChannelPreference.NoChannel : ChannelPreference.Exclusive;
        return options.Preference ?? (!options.Channels.IsEmpty ? ChannelPreference.Exclusive
            : entity.IsMultipoint ? ChannelPreference.Any
            : entity.Options.Side == Side.User ? entity.Profile.UserChannelPreference
            : entity.Profile.NetworkChannelPreference);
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

    private bool TryReserveFallback(BearerChoice? bearers, ChannelSet main, ChannelSet fallback)
    {
        if (bearers is null || main.IsEmpty || fallback.Interface != main.Interface || fallback.Count >= main.Count
            || fallback.Count != bearers.Offered[bearers.Narrowest].ChannelCount || !entity.Channels.IsFree(fallback))
        {
            return false;
        }

        (bearers.Main, bearers.Fallback) = (main, fallback);
        return true;
    }

    // Annex N. A far end that names only one set has granted the widest bearer's channels.
    private bool AcceptChannelForEachBearer(Call call, BearerChoice bearers, IReadOnlyList<ChannelIdentification> ids)
    {
        bool namesEach = ids.Count == bearers.Offered.Count;
        ChannelSet fallback = default;
        if (!entity.ChannelCoder.TryRead(ids[namesEach ? bearers.Widest : 0], out var main) || !entity.Negotiation.Accept(call, main)
            || (namesEach && (!entity.ChannelCoder.TryRead(ids[bearers.Narrowest], out fallback) || fallback.Interface != main.Interface))
            || !entity.Negotiation.TryClaim(main with { Mask = fallback.Mask & ~main.Mask }))
        {
            return false;
        }

        (bearers.Main, bearers.Fallback) = (main, fallback);
        entity.Channels.Assign(call, main with { Mask = main.Mask | fallback.Mask });
        return true;
    }

    // Table 6-3
    public bool IsEstablishedChannel(Call call, in ChannelIdentification id, ChannelSet named) => named.IsEmpty
        ? id.IsDChannel && call.Has(CallFlags.OnDChannel)
        : call.Preference != ChannelPreference.Exclusive && !entity.Negotiation.FindPacketChannel(named).IsEmpty;

    // 5.11.2.2 c): the network clears a call that is answered with a bearer that it did not offer.
    private bool NoteBearer(Call call, in CheckedMessage message)
    {
        if (call.Bearers is not { } bearers)
            return true;

        if (entity.ActsAsNetwork && !bearers.Allows(message.Message.Elements))
        {
            entity.Clearing.Abort(call, EndReason.ProtocolError, CauseValue.ProtocolError);
            return false;
        }

        bearers.Choose(message.Message.Elements);
        return true;
    }

    // 5.1.8, 5.2.8, D.1.4
    private void OnConnect(Call call)
    {
        if (call.Has(CallFlags.OnEstablishedChannel))
        {
            entity.Clearing.Release(call, EndReason.Local, entity.CauseOf(CauseValue.CallAwarded)); // 6.2.2.3.1
            return;
        }

        // A call that was offered without a channel gets one now.
        ReadOnlySpan<byte> own = default;
        if (call.Channels.IsEmpty && call.Kind != CallKind.Signalling && call.Hold == HoldState.Idle)
        {
            entity.Channels.Assign(call, entity.Channels.Hunt(call.Width));
            if (call.Channels.IsEmpty)
            {
                entity.Clearing.Release(call, EndReason.ProtocolError, entity.CauseOf(CauseValue.NoChannelAvailable));
                return;
            }

            own = _sender.Encode(entity.ChannelCoder.WriteForCall(call.Channels, isExclusive: true, asSlotMap: false));
        }

        _sender.Send(call, MessageType.ConnectAcknowledge, own, default);
        entity.Incoming.KeepChosenChannels(call);
        entity.Incoming.Activate(call);
    }

    private void Raise(CallEventKind kind, Call call, ProgressSummary progress, AssumedInBand message)
    {
        bool isInBand = progress.IsInBand || (entity.Profile.AssumedInBand & message) != 0;
        if (entity.ActsAsNetwork && entity.Options.EarlyConnection != EarlyConnection.OnProgressIndicator)
            isInBand = entity.Options.EarlyConnection == EarlyConnection.OnChannelAgreed; // K.2
        entity.Events.Raise(kind, call, isInBand && !call.Channels.IsEmpty && call.Link != LinkId.Broadcast);
    }
}
