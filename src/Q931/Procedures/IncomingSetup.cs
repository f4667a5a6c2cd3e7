using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The end that receives SETUP: the network in 5.1, the user in 5.2, either in annex D.</summary>
internal sealed class IncomingSetup(Entity entity)
{
    private const CauseValue Granted = ChannelNegotiation.Granted;

    private readonly EventQueue _events = entity.Events;
    private readonly MessageSender _sender = entity.Sender;
    private readonly IncomingChannels _channels = new(entity);
    private readonly BearerDemandReader _demands = new();

    /// <summary>SETUP or REGISTER on a free call reference.</summary>
    public void OnSetup(in CheckedMessage message, LinkId link, bool isBroadcast)
    {
        bool needsScreening = (message.Faults & ElementFaults.Fatal) != 0 || entity.Calls.IsFull || entity.Options.Admission is not null;
        if (needsScreening && !Screen(message, link, isBroadcast))
            return;

        var call = entity.Calls.Add(link, message.Message.CallReference.Reply(), Phase.Offered);
        call.Set(CallFlags.Broadcast, isBroadcast);
        if (Admit(call, message) is not Granted and var cause)
        {
            entity.Clearing.Forget(call);
            Refuse(message, link, cause);
            return;
        }

        // 5.2.3.2: a terminal stays off the channel of a broadcast call until it is awarded.
        bool isInBand = !isBroadcast && ProgressSummary.Of(message).IsInBand;
        _events.Raise(CallEventKind.Offered, call, isInBand, NoteDigits(call, message));
        if (message.Faults != ElementFaults.None)
            entity.Router.ReportSkippedElements(call, message);
    }

    /// <summary>Sends SETUP ACKNOWLEDGE, CALL PROCEEDING, ALERTING, PROGRESS or CONNECT, if the state allows.</summary>
    public RequestResult Respond(Call call, MessageType type, ReadOnlySpan<byte> elements)
    {
        if (call.IsOriginator || !MayRespond(call, type))
            return RequestResult.WrongState;
        if (!elements.IsEmpty && !_sender.Fits(elements.Length + (MessageSender.ChannelAllowance * (call.Bearers is null ? 1 : 5))))
            return RequestResult.MessageTooLong;
        if (call.Bearers?.Allows(elements) == false)
            return RequestResult.InvalidElements;

        // 5.1.5.1: the network's first response is CALL PROCEEDING. PROGRESS cannot be anyone's, since it names no channel.
        if (call.Phase == Phase.Offered
            && (type == MessageType.Progress || (entity.ActsAsNetwork && type is MessageType.Alerting or MessageType.Connect)))
            Send(call, MessageType.CallProceeding, default);
        Send(call, type, elements);
        return RequestResult.Accepted;
    }

    // 5.1.3, 5.2.4; in the release request state INFORMATION is ignored (clause 5).
    public void OnInformation(Call call, in CheckedMessage message)
    {
        if (call.Phase == Phase.Releasing)
            return;

        bool isComplete = NoteDigits(call, message);
        _events.Raise(CallEventKind.Information, call, isNumberComplete: isComplete);
        if (call.Phase != Phase.Overlap || call.IsOriginator)
            return;

        if (isComplete)
            CompleteNumber(call);
        else
            entity.Enter(call, Phase.Overlap, Q931Timer.T302);
    }

    // 5.1.5.2, 5.2.4
    public void OnT302Expired(Call call)
    {
        if (call.DigitCount >= entity.Options.MinimumDigits)
            CompleteNumber(call);
        else
            entity.Clearing.Abort(call, EndReason.Timeout, CauseValue.InvalidNumberFormat);
    }

    // 5.2.8; 5.1.8: a side that is already active takes no action.
    public void OnConnectAcknowledge(Call call)
    {
        if (call.Phase == Phase.Connecting)
            Activate(call);
    }

    public void Activate(Call call)
    {
        EnterActive(call);
        _events.Raise(CallEventKind.Connected, call);
    }

    /// <summary>6.3.2: the network supervises a packet connection that carries no virtual call.</summary>
    public void EnterActive(Call call)
    {
        if (call.Kind == CallKind.PacketAccess && entity.ActsAsNetwork && !call.Has(CallFlags.HasVirtualCalls))
            entity.Enter(call, Phase.Active, Q931Timer.T320);
        else
            Entity.Enter(call, Phase.Active);
    }

    // 6.1.2.1: packet access has no overlap, and the network does not alert.
    private bool MayRespond(Call call, MessageType type) => call.Phase >= Phase.Offered && type switch
    {
        MessageType.SetupAcknowledge =>
            call.Phase == Phase.Offered && call.Kind != CallKind.PacketAccess && !call.Has(CallFlags.NumberComplete),
        MessageType.CallProceeding => call.Phase <= Phase.Overlap,
        MessageType.Alerting => call.Phase <= Phase.Proceeding && !(call.Kind == CallKind.PacketAccess && entity.ActsAsNetwork),
        _ => call.Phase <= Phase.Alerting,
    };

    private void Send(Call call, MessageType type, ReadOnlySpan<byte> elements)
    {
        var own = call.Phase == Phase.Offered || call.Bearers is not null ? EncodeOwn(call, type, elements) : default;
        _sender.Send(call, type, own, elements);

        switch (type)
        {
            case MessageType.SetupAcknowledge: entity.Enter(call, Phase.Overlap, Q931Timer.T302); break;
            case MessageType.CallProceeding: Entity.Enter(call, Phase.Proceeding); break;
            case MessageType.Alerting: Entity.Enter(call, Phase.Alerting); break;
            case MessageType.Connect: OnConnectSent(call); break;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ReadOnlySpan<byte> EncodeOwn(Call call, MessageType type, ReadOnlySpan<byte> elements)
    {
        var own = _sender.NewElements();
        call.Bearers?.WriteChoice(ref own, type, elements);
        if (call.Phase == Phase.Offered)
            _channels.WriteResponse(ref own, call);
        return own.Octets;
    }

    // 5.1.8, 5.2.7
    private void OnConnectSent(Call call)
    {
        entity.Negotiation.KeepChosenChannels(call);
        if (entity.ActsAsNetwork || !entity.Profile.AwaitsConnectAcknowledge)
            Activate(call);
        else
            entity.Enter(call, Phase.Connecting, Q931Timer.T313);
    }

    private void CompleteNumber(Call call)
    {
        Send(call, MessageType.CallProceeding, default);
        _events.Raise(CallEventKind.NumberComplete, call, isNumberComplete: true);
    }

    /// <summary>Counts the digits, and says whether the message has a sending complete indication (5.1.1, 5.1.3).</summary>
    private static bool NoteDigits(Call call, in CheckedMessage message)
    {
        var digits = message.TryGet(ElementId.CalledPartyNumber, out var number) ? NumberDigits.Of(number)
            : message.TryGet(ElementId.KeypadFacility, out var keypad) ? keypad
            : default;

        // As the very first key, the character begins a service code such as #21#.
        bool endsInHash = digits.EndsWith((byte)'#') && (call.DigitCount > 0 || digits.Length > 1 || !number.IsEmpty);
        call.DigitCount = Math.Min(call.DigitCount + digits.Length - (endsInHash ? 1 : 0), ushort.MaxValue);
        bool isComplete = endsInHash || message.Has(ElementId.SendingComplete);
        call.Set(CallFlags.NumberComplete, isComplete);
        return isComplete;
    }

    /// <summary>False if the SETUP is refused or ignored before it takes a call reference.</summary>
    private bool Screen(in CheckedMessage message, LinkId link, bool isBroadcast)
    {
        var refusal = (message.Faults & ElementFaults.Fatal) != 0 ? message.ToCause(entity.Location) // 5.8.6
            : entity.Calls.IsFull ? entity.CauseOf(CauseValue.SwitchingEquipmentCongestion)
            : null;
        if (refusal is null && message.Message.Type == MessageType.Setup && entity.Options.Admission is { } admission)
        {
            if (isBroadcast && !admission.IsAddressed(message.Message))
                return false; // B.3.1
            refusal = admission.Check(message.Message, entity.ActsAsNetwork, entity.Location);
        }

        if (refusal is not null)
            Refuse(message, link, refusal.Value);
        return refusal is null;
    }

    private void Refuse(in CheckedMessage message, LinkId link, CauseValue cause) => Refuse(message, link, entity.CauseOf(cause));

    // 5.3.2 a)
    private void Refuse(in CheckedMessage message, LinkId link, in Cause cause)
    {
        _sender.Send(link, message.Message.CallReference.Reply(), MessageType.ReleaseComplete, cause);
        _events.Raise(CallEventKind.Refused, call: null, cause.Value, entity.Location);
    }

    private CauseValue Admit(Call call, in CheckedMessage message)
    {
        if (message.Message.Type == MessageType.Register)
        {
            (call.Kind, call.Phase) = (CallKind.Register, Phase.Active);
            return AdmitWithoutChannel();
        }

        message.TryGet(ElementId.BearerCapability, out var bearer);
        _demands.TryRead(bearer, out var demand);

        // A second bearer is a repeat, which makes the message irregular.
        var bearers = message.IsIrregular ? BearerChoice.Read(message.Message.Elements) : null;
        bool isUsual = demand is { Kind: CallKind.Circuit, Width: 1 } && bearers is null && _channels.TryGrantUsual(call, message);
        return isUsual ? Granted : AdmitInFull(call, message, demand, bearers);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private CauseValue AdmitInFull(Call call, in CheckedMessage message, BearerDemand demand, BearerChoice? bearers)
    {
        if (!message.TryGet(out ChannelIdentification id))
            id = ChannelIdentification.Any; // 5.1.2 c)
        call.Kind = demand.KindOn(id.IsDChannel && id.Selection == ChannelSelection.None);
        if (call.Kind == CallKind.Signalling)
        {
            call.Set(CallFlags.OnDChannel);
            return AdmitWithoutChannel();
        }

        call.Bearers = bearers;
        call.Bearers?.ChooseFirstOf(entity.Options.Admission?.Bearers);
        call.Width = call.Bearers?.Width ?? demand.Width;
        return _channels.Select(call, id, message);
    }

    // 5.5.1: the far end drops such a call when our RESTART reaches it.
    private CauseValue AdmitWithoutChannel() => entity.Restart.CoversDChannel ? CauseValue.TemporaryFailure : Granted;
}
