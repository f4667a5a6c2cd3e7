using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The restart procedure (5.5) on the global call reference, and the maintenance condition that it leads out of.</summary>
internal sealed class RestartProcedure(Entity entity)
{
    private const int MaxWaiting = 1024;

    // 5.5.1 allows one RESTART at a time. The head of the queue has been sent if _attempts is not zero.
    private readonly Queue<Target> _waiting = new();
    private int _attempts;
    private Instant _t316 = Instant.Never;
    private Acknowledgement? _owed;

    /// <summary>Whether our restart of the D channel's own interface is unanswered, which also bars calls without a B channel.</summary>
    public bool CoversDChannel => _waiting.Count > 0 && _waiting.Any(CoversOwnInterface);

    public RequestResult Request(RestartScope scope, ChannelSet channels)
    {
        if (entity.ServesTerminals)
            return RequestResult.NotSupported;
        if (scope != RestartScope.AllInterfaces
            && (!entity.Channels.Exists(channels) || (scope == RestartScope.Channels && channels.IsEmpty)))
            return RequestResult.NoSuchChannel;
        if (_waiting.Count >= MaxWaiting)
            return RequestResult.Congested;

        var target = TargetOf(scope, channels);
        EndCalls(target, link: default);
        if (!_waiting.Contains(target))
            _waiting.Enqueue(target);
        MarkRestarting();
        SendNext();
        return RequestResult.Accepted;
    }

    /// <summary>5.3.3: the maintenance condition after the second T308.</summary>
    public void Lock(ChannelSet channels)
    {
        entity.Channels[channels.Interface].Maintenance |= channels.Mask;
        entity.Events.Raise(CallEventKind.ChannelsLocked, channels);
        if (entity.Options.RestartsMaintenanceChannels)
            Request(RestartScope.Channels, channels);
    }

    public void OnLinkEstablished()
    {
        SendNext();
        if (!entity.Options.RestartsMaintenanceChannels)
            return;

        foreach (var span in entity.Channels.Interfaces)
        {
            // One channel at a time, which is the only form that every switch takes.
            foreach (int channel in new ChannelSet(span.Maintenance & ~span.RestartingLocally).Numbers)
                Request(RestartScope.Channels, ChannelSet.Of(channel, span.Id));
        }
    }

    // 5.5.2
    public void OnRestart(in CheckedMessage message, LinkId link)
    {
        if (message.Message.CallReference.Flag)
            return; // 5.8.3.2 i)

        if (_owed is not null)
        {
            Refuse(message, link, entity.CauseOf(CauseValue.MessageNotCompatibleWithState, message.Message.TypeOctet));
            return;
        }

        if (Read(message, out var target) is { } fault)
        {
            Refuse(message, link, fault);
            return;
        }

        _owed = new Acknowledgement(link, EncodeAcknowledgement(message, target), target, entity.Start(Q931Timer.T317));
        EndCalls(target, link);
        foreach (var span in entity.Channels.Interfaces)
        {
            span.RestartingRemotely = target.MaskOn(span);
            span.Maintenance &= ~span.RestartingRemotely;
        }

        Raise(CallEventKind.RestartReceived, target);
        if (!entity.Options.DefersRestartAcknowledge)
            Complete();
        ReportSkippedElements(message, link, target);
    }

    public RequestResult Complete()
    {
        if (_owed is not { } owed)
            return RequestResult.WrongState;

        entity.Sender.Transmit(owed.Link, owed.Message);
        EndRemoteRestart();
        entity.Service.Announce(owed.Target.MaskOn);
        return RequestResult.Accepted;
    }

    // 5.5.1
    public void OnAcknowledge(in CheckedMessage message, LinkId link)
    {
        if (_attempts == 0 || !message.Message.CallReference.Flag)
            return;

        var sent = _waiting.Peek();
        if (Read(message, out var acknowledged) is { } fault)
        {
            Refuse(message, link, fault);
            return;
        }

        var spans = entity.Channels.Interfaces;
        if (!spans.Any(span => (sent.MaskOn(span) & acknowledged.MaskOn(span)) != 0))
        {
            entity.Router.Report(call: null, CauseValue.ChannelDoesNotExist);
            return;
        }

        // 5.5.1 note: what a partial acknowledgement leaves out is for maintenance.
        foreach (var span in spans)
            Settle(span, sent.MaskOn(span) & acknowledged.MaskOn(span), sent.MaskOn(span) & ~acknowledged.MaskOn(span));
        FinishOwnRestart();
        entity.Service.Announce(sent.MaskOn);
        ReportSkippedElements(message, link, acknowledged);
    }

    // 5.8.11: management hears of it, and nothing else happens.
    public void OnStatus(in CheckedMessage message)
    {
        if ((_attempts > 0 || _owed is not null) && message.TryGet(out Cause cause))
            entity.Events.Raise(CallEventKind.Status, call: null, cause.Value, cause.Location);
    }

    /// <summary>STATUS on the global call reference. Its flag tells which direction's restart the state belongs to (5.5 note 2).</summary>
    public void Refuse(in CheckedMessage message, LinkId link, in Cause cause)
    {
        var reference = message.Message.CallReference;
        var state = _owed is not null && !reference.Flag ? CallState.Restart
            : _attempts > 0 && reference.Flag ? CallState.RestartRequest
            : CallState.Null;
        entity.Status.Send(link, reference.Reply(), state, cause);
        entity.Router.Report(call: null, cause.Value);
    }

    public void HandleTimeout()
    {
        if (entity.IsDue(_t316))
            OnT316Expired();

        if (_owed is { } owed && entity.IsDue(owed.Deadline))
        {
            Raise(CallEventKind.RestartOverdue, owed.Target);
            EndRemoteRestart();
        }
    }

    private void OnT316Expired()
    {
        if (_attempts < entity.Options.RestartAttempts)
        {
            Send(_waiting.Peek());
            return;
        }

        foreach (var span in entity.Channels.Interfaces)
            Settle(span, restarted: 0, failed: _waiting.Peek().MaskOn(span));
        FinishOwnRestart();
    }

    private void Settle(InterfaceChannels span, uint restarted, uint failed)
    {
        span.Maintenance = (span.Maintenance & ~restarted) | failed;
        if (restarted != 0)
            entity.Events.Raise(CallEventKind.RestartAcknowledged, new ChannelSet(restarted, span.Id));
        if (failed != 0)
            entity.Events.Raise(CallEventKind.RestartFailed, new ChannelSet(failed, span.Id));
    }

    private void FinishOwnRestart()
    {
        _waiting.Dequeue();
        (_attempts, _t316) = (0, Instant.Never);
        MarkRestarting();
        SendNext();
    }

    private void EndRemoteRestart()
    {
        _owed = null;
        foreach (var span in entity.Channels.Interfaces)
            span.RestartingRemotely = 0;
    }

    private void MarkRestarting()
    {
        foreach (var span in entity.Channels.Interfaces)
            span.RestartingLocally = _waiting.Aggregate(0u, (mask, target) => mask | target.MaskOn(span));
    }

    private void SendNext()
    {
        if (_attempts == 0 && _waiting.TryPeek(out var target) && entity.Links.IsUp(default))
            Send(target);
    }

    private void Send(Target target)
    {
        // The far end will drop the calls without a channel too, and some may have begun while this waited its turn.
        EndCalls(target, link: default);
        var own = entity.Sender.NewElements();
        if (target.Scope == RestartScope.Channels && !(entity.IsBasicAccess && target.Channels.Count > 1))
        {
            own.Write(entity.ChannelCoder.Write(target.Channels));
            own.Write(new RestartIndicator(RestartClass.IndicatedChannels));
        }
        else
        {
            if (target.Scope == RestartScope.Interface && entity.Channels.Interfaces.Length > 1)
                own.Write(entity.ChannelCoder.WholeInterface(target.Channels.Interface));
            bool isAll = target.Scope == RestartScope.AllInterfaces;
            own.Write(new RestartIndicator(isAll ? RestartClass.AllInterfaces : RestartClass.SingleInterface));
        }

        entity.Sender.Transmit(default, entity.Sender.Encode(entity.GlobalReference, MessageType.Restart, own.Octets, default));
        _attempts++;
        _t316 = entity.Start(Q931Timer.T316);
    }

    /// <summary>What a RESTART or its acknowledgement covers, or the cause to refuse it with.</summary>
    private Cause? Read(in CheckedMessage message, out Target target)
    {
        target = new Target(RestartScope.AllInterfaces, default);
        if ((message.Faults & ElementFaults.Fatal) != 0)
            return message.ToCause(entity.Location);

        message.TryGet(out RestartIndicator indicator);
        if (indicator.Class == RestartClass.AllInterfaces)
            return null;

        var ids = message.Message.Elements.GetAll<ChannelIdentification>();
        if (indicator.Class == RestartClass.SingleInterface)
        {
            var span = entity.ChannelCoder.InterfaceOf(ids.Count > 0 ? ids[0] : default);
            target = TargetOf(RestartScope.Interface, new ChannelSet(0, span?.Id ?? 0));
            return span is null ? entity.CauseOf(CauseValue.ChannelDoesNotExist) : null;
        }

        if (ids.Count == 0)
            return entity.CauseOfMissing(ElementId.ChannelIdentification, message);

        // Timeslots outside a fractional span are acknowledged too: exchanges restart every channel when a span comes up.
        ChannelSet all = default;
        foreach (var id in ids)
        {
            if (!entity.ChannelCoder.TryRead(id, out var named) || (!all.IsEmpty && named.Interface != all.Interface))
                return entity.CauseOf(CauseValue.ChannelDoesNotExist);
            all = named with { Mask = all.Mask | named.Mask };
        }

        target = new Target(RestartScope.Channels, all);
        return null;
    }

    // The channels are named back in the sender's own coding.
    private static byte[] EncodeAcknowledgement(in CheckedMessage message, Target target)
    {
        var writer = new MessageWriter(new byte[message.Message.Octets.Length]);
        writer.WriteHeader(message.Message.CallReference.Reply(), MessageType.RestartAcknowledge);
        foreach (var element in message.Message.Elements)
        {
            if (element.Key == ElementId.ChannelIdentification && target.Scope != RestartScope.AllInterfaces
                && !element.IsTruncated && ChannelIdentification.TryRead(element.Content, out _))
            {
                writer.WriteRaw(element.Raw);
            }
        }

        message.TryGet(out RestartIndicator indicator);
        writer.Write(indicator);
        return writer.Octets.ToArray();
    }

    // 5.8.7; with "all interfaces" a Channel identification is unexpected (5.5.2).
    private void ReportSkippedElements(in CheckedMessage message, LinkId link, Target target)
    {
        var cause = target.Scope == RestartScope.AllInterfaces && message.Has(ElementId.ChannelIdentification)
            ? entity.CauseOf(CauseValue.ElementNotImplemented, (byte)ElementId.ChannelIdentification)
            : message.ToCause(entity.Location);
        if (cause is not null && entity.Profile.ReportsIgnoredElements)
            Refuse(message, link, cause.Value);
    }

    // 5.5.2, 7.7, 8.4: only calls of the same data link, and one channel is enough to end a multirate call.
    private void EndCalls(Target target, LinkId link)
    {
        foreach (var call in entity.Calls)
        {
            bool isCovered = call.Channels.IsEmpty
                ? CoversOwnInterface(target)
                : (target.MaskOn(entity.Channels[call.Channels.Interface]) & call.Channels.Mask) != 0;
            if (isCovered && call.Link.Tei == link.Tei)
                entity.Clearing.End(call, EndReason.Restart, CauseValue.TemporaryFailure);
        }
    }

    private bool CoversOwnInterface(Target target) => target.Scope == RestartScope.AllInterfaces
        || (target.Scope == RestartScope.Interface && target.Channels.Interface == entity.ChannelCoder.OwnInterface);

    private void Raise(CallEventKind kind, Target target)
    {
        foreach (var span in entity.Channels.Interfaces.Where(span => target.MaskOn(span) != 0))
            entity.Events.Raise(kind, new ChannelSet(target.MaskOn(span), span.Id));
    }

    private static Target TargetOf(RestartScope scope, ChannelSet channels) => new(scope, scope switch
    {
        RestartScope.Channels => channels,
        RestartScope.Interface => channels with { Mask = 0 },
        _ => default,
    });

    private readonly record struct Target(RestartScope Scope, ChannelSet Channels)
    {
        public uint MaskOn(InterfaceChannels span) => span.Equipped & Scope switch
        {
            RestartScope.AllInterfaces => ~0u,
            _ when span.Id != Channels.Interface => 0,
            RestartScope.Interface => ~0u,
            _ => Channels.Mask,
        };
    }

    private sealed record Acknowledgement(LinkId Link, byte[] Message, Target Target, Instant Deadline);
}
