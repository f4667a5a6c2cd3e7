using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The restart procedure (5.5) on the global call reference, and the maintenance condition that it leads out of.</summary>
internal sealed class RestartProcedure(Entity entity)
{
    private const int MaxWaiting = 1024;

    private readonly RestartCoder _coder = new(entity);

    // 5.5.1 allows one RESTART at a time. The head of the queue has been sent if _attempts is not zero.
    private readonly Queue<RestartTarget> _waiting = new();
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

        var target = RestartTarget.Of(scope, channels);
        EndCalls(target, link: default);
        if (!_waiting.Any(target.IsSameAs))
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
        foreach (var span in entity.Channels.Interfaces)
            span.AwaitingRestart = entity.Options.RestartsMaintenanceChannels ? span.Maintenance & ~span.RestartingLocally : 0;
        SendNext();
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

        if (_coder.Read(message, out var target) is { } fault)
        {
            Refuse(message, link, fault);
            return;
        }

        _owed = new Acknowledgement(link, RestartCoder.EncodeAcknowledgement(message, target), target, entity.Start(Q931Timer.T317));
        EndCalls(target, link);
        foreach (var span in entity.Channels.Interfaces)
        {
            span.RestartingRemotely = target.MaskOn(span);
            span.Unlock(span.RestartingRemotely);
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
        if (_coder.Read(message, out var acknowledged) is { } fault)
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
        span.Unlock(restarted);
        span.Maintenance |= failed;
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
        if (_attempts == 0 && entity.Links.IsUp(default) && (_waiting.Count > 0 || QueueChannelInMaintenance()))
            Send(_waiting.Peek());
    }

    // One channel at a time is the only form that every switch takes. The rest stay in maintenance, where the far end's use unlocks them.
    private bool QueueChannelInMaintenance()
    {
        if (Array.Find(entity.Channels.Interfaces, span => (span.AwaitingRestart & span.Maintenance) != 0) is not { } next)
            return false;

        var channel = new ChannelSet(next.AwaitingRestart & next.Maintenance, next.Id).Lowest(1);
        next.AwaitingRestart &= ~channel.Mask;
        _waiting.Enqueue(RestartTarget.Of(RestartScope.Channels, channel));
        MarkRestarting();
        return true;
    }

    private void Send(RestartTarget target)
    {
        // The far end will drop the calls without a channel too, and some may have begun while this waited its turn.
        EndCalls(target, link: default);
        entity.Sender.Transmit(default, _coder.EncodeRestart(target));
        _attempts++;
        _t316 = entity.Start(Q931Timer.T316);
    }

    // 5.8.7; with "all interfaces" a Channel identification is unexpected (5.5.2).
    private void ReportSkippedElements(in CheckedMessage message, LinkId link, RestartTarget target)
    {
        var cause = target.Scope == RestartScope.AllInterfaces && message.Has(ElementId.ChannelIdentification)
            ? entity.CauseOf(CauseValue.ElementNotImplemented, (byte)ElementId.ChannelIdentification)
            : message.ToCause(entity.Location);
        if (cause is not null && entity.Profile.ReportsIgnoredElements)
            Refuse(message, link, cause.Value);
    }

    // 5.5.2, 7.7, 8.4: only calls of the same data link, and one channel is enough to end a multirate call.
    private void EndCalls(RestartTarget target, LinkId link)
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

    private bool CoversOwnInterface(RestartTarget target) => target.CoversWhole(entity.ChannelCoder.OwnInterface);

    private void Raise(CallEventKind kind, RestartTarget target)
    {
        foreach (var span in entity.Channels.Interfaces.Where(span => target.MaskOn(span) != 0))
            entity.Events.Raise(kind, new ChannelSet(target.MaskOn(span), span.Id));
    }

    private sealed record Acknowledgement(LinkId Link, byte[] Message, RestartTarget Target, Instant Deadline);
}
