using System.Globalization;
using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Call clearing and its collisions (5.3), with the treatment of faulty clearing messages (5.8.4 to 5.8.7).</summary>
internal sealed class Clearing(Entity entity)
{
    /// <summary>The faults that the answer to a clearing message reports (5.8.6, 5.8.7.1).</summary>
    private const ElementFaults AnsweredFaults = ElementFaults.Fatal | ElementFaults.Unrecognized | ElementFaults.Unexpected;

    private readonly EventQueue _events = entity.Events;
    private readonly MessageSender _sender = entity.Sender;

    /// <summary>The application's request, in any state.</summary>
    public RequestResult Clear(Call call, in Cause cause, ReadOnlySpan<byte> elements)
    {
        // Clearing again is allowed only to cut an announcement short.
        if (call.Phase == Phase.Releasing || (call.Phase == Phase.DisconnectSent && call.Timer != Q931Timer.T306))
            return RequestResult.WrongState;
        if ((int)cause.Value > 127 || (int)cause.Location > 15 || cause.Diagnostic.Length > Cause.MaxDiagnosticLength)
            return RequestResult.InvalidElements;
        if (!_sender.Fits(elements.Length + Cause.PlainLength + cause.Diagnostic.Length + (cause.Recommendation is null ? 0 : 1)))
            return RequestResult.MessageTooLong;

        SetOutcome(call, EndReason.Local, cause);
        Begin(call, cause, elements);
        return RequestResult.Accepted;
    }

    /// <summary>Call control itself clears the call, and tells the application.</summary>
    public void Abort(Call call, EndReason reason, CauseValue cause) => Abort(call, reason, entity.CauseOf(cause), entity.CauseOf(cause));

    /// <summary>
    /// T301, T303, T304, T310, T313 or T320. The far end gets cause 102, and a network's other party a more telling one (5.2.5.4).
    /// </summary>
    public void OnSupervisionExpired(Call call, CauseValue forOtherParty)
    {
        bool isTelling = entity.ActsAsNetwork || entity.Profile.IsSymmetric || call.Timer == Q931Timer.T301;
        var told = entity.CauseOf(isTelling ? forOtherParty : CauseValue.RecoveryOnTimerExpiry);
        Abort(call, EndReason.Timeout, told, ExpiryCause(call.Timer));
    }

    public Cause ExpiryCause(Q931Timer timer) =>
        Cause.TimerExpiry(int.Parse(timer.ToString().AsSpan(1), CultureInfo.InvariantCulture), entity.Location);

    /// <summary>5.3.2 d)</summary>
    public void RefuseChannel(Call call)
    {
        var reason = call.Has(CallFlags.Glare) ? EndReason.LostGlare : EndReason.ProtocolError;
        Release(call, reason, CauseValue.ChannelUnacceptable);
    }

    /// <summary>Clears with RELEASE where 5.3.2 leaves out DISCONNECT, and tells the application.</summary>
    public void Release(Call call, EndReason reason, in Cause cause)
    {
        SetOutcome(call, reason, cause);
        SendRelease(call, _sender.Encode(cause), default);
        _events.Raise(CallEventKind.Disconnected, call);
    }

    public void Release(Call call, EndReason reason, CauseValue cause) => Release(call, reason, entity.CauseOf(cause));

    // 5.3.3, 5.3.4, 5.3.5
    public void OnDisconnect(Call call, in CheckedMessage message)
    {
        bool isCollision = call.Phase == Phase.DisconnectSent;
        bool isSound = (message.Faults & ElementFaults.Fatal) == 0;
        SetOutcomeFrom(call, message, CauseValue.NormalUnspecified, isSound);

        // Each DISCONNECT is judged alone: what earlier messages said of in-band information does not count.
        bool isInBand = isSound && !isCollision && ListensToAnnouncements(call) && ProgressSummary.Of(message).HasAnnouncement;
        bool isFaulty = (message.Faults & AnsweredFaults) != 0;
        if (isInBand || (call.Has(CallFlags.DefersRelease) && !isCollision))
        {
            // The standard has no timer here. Without one, a peer that loses the call would leave its channel held for ever.
            call.StopTimers();
            (call.Phase, call.Timer, call.Deadline) = (Phase.DisconnectReceived, Q931Timer.T306, entity.Start(Q931Timer.T306, multiple: 2));
            (call.SentCause, call.SentLocation) = (isFaulty ? message.GravestCause : 0, entity.Location);
        }
        else
        {
            SendRelease(call, isFaulty ? EncodeFault(message, lacksCause: false) : default, default);
        }

        _events.Raise(isCollision ? CallEventKind.Information : CallEventKind.Disconnected, call, isInBand);
    }

    // 5.3.3, 5.3.4, 5.3.5, 5.8.4
    public void OnRelease(Call call, in CheckedMessage message)
    {
        // 3.1.9: Cause is mandatory in the first clearing message.
        bool lacksCause = !call.IsClearing && !message.Has(ElementId.Cause);
        SetOutcomeFrom(call, message, CauseValue.NormalUnspecified);
        if (call.Phase != Phase.Releasing)
        {
            bool isFaulty = lacksCause || (message.Faults & AnsweredFaults) != 0;
            _sender.Send(call, MessageType.ReleaseComplete, isFaulty ? EncodeFault(message, lacksCause) : default, default);
        }

        End(call);
    }

    // 5.3.2 a), 5.3.4.3; without a cause, 111 if it is unexpected (5.8.4) and otherwise 31 (5.8.6).
    public void OnReleaseComplete(Call call, in CheckedMessage message)
    {
        bool isRefusal = call.HoldsChannelsTentatively;
        var requested = call.Requested;
        bool isNormal = isRefusal || call.Kind == CallKind.Register || message.IsInvalid(ElementId.Cause);
        SetOutcomeFrom(call, message, isNormal ? CauseValue.NormalUnspecified : CauseValue.ProtocolError);
        bool restarts = isRefusal && entity.Profile.RestartsRefusedChannel && call.Channels == requested
            && call.Outcome is { Reason: EndReason.Remote, Cause: CauseValue.RequestedChannelNotAvailable };
        End(call);
        if (restarts)
            entity.Restart.Request(RestartScope.Channels, requested);
    }

    /// <summary>T305 or T306: RELEASE repeats the cause of the DISCONNECT (5.3.3, 5.3.4).</summary>
    public void OnDisconnectUnanswered(Call call) => SendRelease(call, PendingCause(call), default);

    // 5.3.3, 5.3.4.3
    public void OnT308Expired(Call call)
    {
        if (entity.TryRepeat(call))
        {
            _sender.Transmit(call.Link, call.Kept);
            return;
        }

        var channels = call.Channels;
        End(call);
        if (!channels.IsEmpty && !entity.IsMultipoint)
            entity.Restart.Lock(channels);
    }

    /// <summary>Clears the call without a message.</summary>
    public void End(Call call, EndReason reason, CauseValue cause)
    {
        SetOutcome(call, reason, entity.CauseOf(cause));
        End(call);
    }

    /// <summary>The one way to the null state: it frees the channels, the call reference and the timers together.</summary>
    public void End(Call call)
    {
        var offer = call.Offer;
        if (call.Has(CallFlags.Branch))
        {
            Forget(call);
        }
        else
        {
            _events.Raise(CallEventKind.Ended, call);
            Remove(call);
        }

        if (offer is not null)
            entity.Broadcast.OnEnded(call, offer);
    }

    /// <summary>Removes a call that the application has never heard of.</summary>
    public void Forget(Call call)
    {
        Remove(call);
        entity.Calls.Recycle(call);
    }

    private void Remove(Call call)
    {
        call.StopTimers();
        entity.Channels.Assign(call, default);
        entity.Calls.Remove(call);
    }

    private void Abort(Call call, EndReason reason, in Cause told, in Cause sent)
    {
        if (call.IsClearing)
            return;

        SetOutcome(call, reason, told);
        _events.Raise(CallEventKind.Disconnected, call);
        Begin(call, sent, default);
    }

    private void Begin(Call call, in Cause cause, ReadOnlySpan<byte> elements)
    {
        if (call.IsClearing)
        {
            SendRelease(call, PendingCause(call), elements);
            return;
        }

        (call.SentCause, call.SentLocation) = (cause.Value, cause.Location);
        bool hasAnnouncement = !elements.IsEmpty && PlaysAnnouncements(call)
            && ProgressSummary.Of(new ElementEnumerator(elements)).HasAnnouncement;
        if (call.Phase == Phase.Suspended || call.Link == LinkId.Broadcast)
        {
            End(call); // 5.6.5, 5.3.2 e)
        }
        else if (call.Phase == Phase.Offered && !call.IsOriginator && !hasAnnouncement)
        {
            _sender.Send(call, MessageType.ReleaseComplete, cause, elements); // 5.3.2 a)
            End(call);
        }
        else if (call.Kind is CallKind.Signalling or CallKind.Register || call.Has(CallFlags.Branch) || call.Phase == Phase.Resuming)
        {
            SendRelease(call, _sender.Encode(cause), elements); // 5.3.2 b), c), f)
        }
        else
        {
            // An announcement needs the channel that only a first response can name.
            if (call.Phase == Phase.Offered && !call.IsOriginator)
                entity.Incoming.Respond(call, MessageType.CallProceeding, default);
            call.StopTimers();
            _sender.Send(call, MessageType.Disconnect, cause, elements);
            entity.Enter(call, Phase.DisconnectSent, hasAnnouncement ? Q931Timer.T306 : Q931Timer.T305);
        }
    }

    private void SendRelease(Call call, ReadOnlySpan<byte> cause, ReadOnlySpan<byte> elements)
    {
        call.StopTimers();
        _sender.SendAndKeep(call, MessageType.Release, cause, elements);
        entity.Enter(call, Phase.Releasing, Q931Timer.T308);
        if (call.Offer is { } offer)
            entity.Broadcast.Review(offer);
    }

    // 5.8.6, 5.8.7.1: the answer to a faulty clearing message says what was wrong with it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ReadOnlySpan<byte> EncodeFault(scoped in CheckedMessage message, bool lacksCause) =>
        _sender.Encode(lacksCause ? entity.CauseOfUnusable(message, ElementId.Cause) : message.ToCause(entity.Location)!.Value);

    private ReadOnlySpan<byte> PendingCause(Call call) =>
        call.SentCause == 0 ? default : _sender.Encode(new Cause(call.SentCause, call.SentLocation));

    // 5.3.4.1; D.1.3 lets the called user of a symmetric interface do the same. Packet access has none (6.4.1).
    private bool PlaysAnnouncements(Call call) =>
        call is { Kind: CallKind.Circuit, Channels.IsEmpty: false } && (entity.ActsAsNetwork || entity.Profile.IsSymmetric);

    private bool ListensToAnnouncements(Call call) =>
        call is { Kind: CallKind.Circuit, Channels.IsEmpty: false, HoldsChannelsTentatively: false } && !entity.ActsAsNetwork;

    private void SetOutcomeFrom(Call call, in CheckedMessage message, CauseValue assumed, bool trustsCause = true)
    {
        if (call.Outcome.Reason != EndReason.None)
            return;

        var (value, location) = (assumed, entity.Location);
        if (trustsCause && message.TryGet(ElementId.Cause, out var content))
            (value, location) = Cause.ValueOf(content);
        bool lostGlare = call.Has(CallFlags.Glare) && call.Phase == Phase.Offered
            && value is CauseValue.RequestedChannelNotAvailable or CauseValue.NoChannelAvailable or CauseValue.ChannelUnacceptable;
        call.Outcome = new Outcome(lostGlare ? EndReason.LostGlare : EndReason.Remote, value, location);
        call.Offer?.NoteRefusal(call.Outcome);
    }

    private static void SetOutcome(Call call, EndReason reason, in Cause cause)
    {
        if (call.Outcome.Reason == EndReason.None)
            call.Outcome = new Outcome(reason, cause.Value, cause.Location);
    }
}
