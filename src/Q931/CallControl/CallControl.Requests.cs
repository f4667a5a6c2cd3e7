using IsdnStack.Core;

namespace IsdnStack.Q931;

// The application's requests on a call.
public sealed partial class CallControl
{
    /// <summary>Hunts a channel and sends SETUP, in one step, so that no other call can take the channel between the two.</summary>
    /// <param name="elements">A Bearer capability, or up to three for fallback, and the numbers.</param>
    /// <param name="options">The channel and the manner of dialling.</param>
    /// <param name="now">The time.</param>
    /// <param name="id">The new call.</param>
    public RequestResult Setup(ReadOnlySpan<byte> elements, in SetupOptions options, Instant now, out CallId id) =>
        At(now).Outgoing.Setup(elements, options, out id);

    /// <summary>
    /// SETUP ACKNOWLEDGE: asks for more digits, under T302. Not allowed once the caller has said that the number is complete.
    /// </summary>
    public RequestResult RequestMoreDigits(CallId id, Instant now, ReadOnlySpan<byte> elements = default) =>
        Respond(id, MessageType.SetupAcknowledge, now, elements);

    /// <summary>CALL PROCEEDING.</summary>
    public RequestResult Proceed(CallId id, Instant now, ReadOnlySpan<byte> elements = default) =>
        Respond(id, MessageType.CallProceeding, now, elements);

    /// <summary>ALERTING. The network side sends CALL PROCEEDING first if it has not yet responded.</summary>
    public RequestResult Alert(CallId id, Instant now, ReadOnlySpan<byte> elements = default) =>
        Respond(id, MessageType.Alerting, now, elements);

    /// <summary>
    /// PROGRESS, whose elements must hold a Progress indicator. CALL PROCEEDING goes first if there has been no response.
    /// </summary>
    public RequestResult Progress(CallId id, Instant now, ReadOnlySpan<byte> elements) =>
        Holds(elements, ElementId.ProgressIndicator) ? Respond(id, MessageType.Progress, now, elements) : RequestResult.InvalidElements;

    /// <summary>
    /// CONNECT. If several bearers were offered, a Bearer capability among the elements chooses one; otherwise the first that
    /// <see cref="CallAdmission.Bearers"/> allows applies.
    /// </summary>
    public RequestResult Answer(CallId id, Instant now, ReadOnlySpan<byte> elements = default) =>
        Respond(id, MessageType.Connect, now, elements);

    /// <summary>
    /// Refuses or clears a call with the message that its state calls for, or goes on after the far end's DISCONNECT.
    /// Progress indicator 8 among the elements keeps the channel for an announcement, under T306.
    /// </summary>
    public RequestResult Clear(CallId id, in Cause cause, Instant now, ReadOnlySpan<byte> elements = default) =>
        At(now).Calls.Find(id) is { } call ? _entity.Clearing.Clear(call, cause, elements) : RequestResult.UnknownCall;

    /// <summary>
    /// Makes the far end's DISCONNECT wait for <see cref="Clear"/>, so that the application can add elements to the RELEASE.
    /// </summary>
    public RequestResult DeferRelease(CallId id)
    {
        var call = _entity.Calls.Find(id);
        call?.Set(CallFlags.DefersRelease);
        return call is null ? RequestResult.UnknownCall : RequestResult.Accepted;
    }

    /// <summary>Drops a call that came by broadcast without any response, leaving it to the other terminals (5.2.2 a).</summary>
    public RequestResult Ignore(CallId id, Instant now)
    {
        if (At(now).Calls.Find(id) is not { } call)
            return RequestResult.UnknownCall;
        if (call.Phase != Phase.Offered || !call.Has(CallFlags.Broadcast))
            return RequestResult.WrongState;

        _entity.Clearing.End(call, EndReason.Local, CauseValue.IncompatibleDestination);
        return RequestResult.Accepted;
    }

    /// <summary>INFORMATION, with more digits (5.1.3, 5.2.4), Sending complete, keypad or display text.</summary>
    public RequestResult SendInformation(CallId id, Instant now, ReadOnlySpan<byte> elements)
    {
        var result = Send(id, MessageType.Information, now, elements, out var call);
        if (result == RequestResult.Accepted)
            _entity.Outgoing.OnDigitsSent(call);
        return result;
    }

    /// <summary>NOTIFY (5.9), whose elements must hold a Notification indicator, and may name a changed bearer (annex L).</summary>
    public RequestResult Notify(CallId id, Instant now, ReadOnlySpan<byte> elements)
    {
        if (!Holds(elements, ElementId.NotificationIndicator))
            return RequestResult.InvalidElements;

        var result = Send(id, MessageType.Notify, now, elements, out var call);
        if (result == RequestResult.Accepted && !call.IsOriginator && call.Phase < Phase.Connecting)
            call.Bearers?.Choose(elements);
        return result;
    }

    /// <summary>FACILITY on a call.</summary>
    public RequestResult SendFacility(CallId id, Instant now, ReadOnlySpan<byte> elements) =>
        Send(id, MessageType.Facility, now, elements, out _);

    /// <summary>FACILITY on the dummy call reference. On a multipoint network side, the link says which terminal, or all.</summary>
    public RequestResult SendFacility(Instant now, ReadOnlySpan<byte> elements, LinkId link = default)
    {
        var result = CheckSending(link, now, elements);
        if (result == RequestResult.Accepted)
            _entity.Sender.Transmit(link, _entity.Sender.Encode(CallReference.Dummy, MessageType.Facility, default, elements));
        return result;
    }

    /// <summary>
    /// REGISTER (Q.932): opens a transaction without a bearer, for <see cref="SendFacility(CallId, Instant, ReadOnlySpan{byte})"/>.
    /// </summary>
    public RequestResult Register(ReadOnlySpan<byte> elements, Instant now, out CallId id, object? tag = null, LinkId link = default) =>
        At(now).Outgoing.Register(elements, tag, link, out id);

    /// <summary>USER INFORMATION (7.3), whose elements must hold User-user, and may hold More data.</summary>
    public RequestResult SendUserInformation(CallId id, Instant now, ReadOnlySpan<byte> elements) =>
        !Holds(elements, ElementId.UserUser) ? RequestResult.InvalidElements
        : Find(id, now, elements, out var call) is not RequestResult.Accepted and var obstacle ? obstacle
        : _entity.UserSignalling.Send(call, elements);

    /// <summary>CONGESTION CONTROL (7.4). While not ready, USER INFORMATION is discarded and the sender is told so.</summary>
    public RequestResult SetReceiverReady(CallId id, bool isReady, Instant now) =>
        Find(id, now, default, out var call) is not RequestResult.Accepted and var obstacle
            ? obstacle
            : _entity.UserSignalling.SetReceiverReady(call, isReady);

    /// <summary>
    /// STATUS ENQUIRY (5.8.10), unless one is outstanding. The call is cleared if the answer is incompatible or does not come.
    /// </summary>
    public RequestResult EnquireStatus(CallId id, Instant now) =>
        At(now).Calls.Find(id) is { } call ? _entity.Status.Enquire(call) : RequestResult.UnknownCall;

    /// <summary>HOLD (Q.932).</summary>
    public RequestResult Hold(CallId id, Instant now, ReadOnlySpan<byte> elements = default) =>
        Find(id, now, elements, out var call) is not RequestResult.Accepted and var obstacle ? obstacle : _entity.Hold.Hold(call, elements);

    /// <summary>RETRIEVE (Q.932), with a newly hunted channel.</summary>
    public RequestResult Retrieve(CallId id, Instant now, ReadOnlySpan<byte> elements = default) =>
        Find(id, now, elements, out var call, MessageSender.ChannelAllowance) is not RequestResult.Accepted and var obstacle
            ? obstacle
            : _entity.Hold.Retrieve(call, elements);

    /// <summary>SUSPEND (5.6.1), from a user on basic access, with a call identity of up to eight octets.</summary>
    public RequestResult Suspend(CallId id, ReadOnlySpan<byte> identity, Instant now) =>
        At(now).Calls.Find(id) is { } call ? _entity.Rearrangement.Suspend(call, identity) : RequestResult.UnknownCall;

    /// <summary>RESUME (5.6.4): takes up a suspended call as a new one.</summary>
    public RequestResult Resume(ReadOnlySpan<byte> identity, Instant now, out CallId id, object? tag = null) =>
        At(now).Rearrangement.Resume(identity, tag, out id);

    /// <summary>
    /// Says whether a packet access connection carries virtual calls. The network clears one that carries none for T320 (6.3.2).
    /// </summary>
    public RequestResult SetVirtualCalls(CallId id, bool areEstablished, Instant now)
    {
        if (At(now).Calls.Find(id) is not { } call)
            return RequestResult.UnknownCall;
        if (call is not { Kind: CallKind.PacketAccess, Phase: Phase.Active })
            return RequestResult.WrongState;

        // While the link is down, T309 has the call.
        call.Set(CallFlags.HasVirtualCalls, areEstablished);
        if (_entity.Links.IsUp(call.Link))
            _entity.Incoming.EnterActive(call);
        return RequestResult.Accepted;
    }

    private static bool Holds(ReadOnlySpan<byte> elements, ElementId id) => new ElementEnumerator(elements).TryFind(id, out _);

    private RequestResult Respond(CallId id, MessageType type, Instant now, ReadOnlySpan<byte> elements) =>
        At(now).Calls.Find(id) is { } call ? _entity.Incoming.Respond(call, type, elements) : RequestResult.UnknownCall;

    // Clause 5: from the first response to SETUP until the call reference is being released.
    private RequestResult Send(CallId id, MessageType type, Instant now, ReadOnlySpan<byte> elements, out Call call)
    {
        if (Find(id, now, elements, out call) is not RequestResult.Accepted and var obstacle)
            return obstacle;
        if (call.Phase is Phase.Offered or Phase.Resuming or Phase.Suspended or Phase.Releasing
            || (type != MessageType.Facility && call.Kind == CallKind.Register)
            || (type == MessageType.Notify && (call.IsClearing || call.Kind == CallKind.PacketAccess)))
        {
            return RequestResult.WrongState;
        }

        if (call.Link == LinkId.Broadcast)
            _entity.Broadcast.SendToBranches(call, type, elements);
        else
            _entity.Sender.Send(call, type, elements);
        return RequestResult.Accepted;
    }

    /// <summary>The call, if a message with these elements can be sent on it now.</summary>
    private RequestResult Find(CallId id, Instant now, ReadOnlySpan<byte> elements, out Call call, int ownLength = 0)
    {
        call = _entity.Calls.Find(id)!;
        return call is null ? RequestResult.UnknownCall : CheckSending(call.Link, now, elements, ownLength);
    }

    private RequestResult CheckSending(LinkId link, Instant now, ReadOnlySpan<byte> elements, int ownLength = 0) =>
        !At(now).Sender.Fits(elements.Length + ownLength) ? RequestResult.MessageTooLong
        : !_entity.Links.IsUp(link) ? RequestResult.LinkDown
        : _entity.Links.IsCongested(link) ? RequestResult.Congested
        : RequestResult.Accepted;
}
