using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

// Overlap dialling and the procedures of a call in progress.
public sealed partial class Call
{
    /// <summary>How often a sender that has used up its burst allowance (7.4) tries again.</summary>
    private static readonly TimeSpan FlowControlRetry = TimeSpan.FromSeconds(1);

    /// <summary>Sends SETUP ACKNOWLEDGE, to ask for more digits under T302. Progress indicator 8 announces dial tone.</summary>
    /// <inheritdoc cref="Proceed" path="/returns"/>
    public bool RequestMoreDigits(params ReadOnlySpan<IElement> elements) =>
        Respond(MessageType.SetupAcknowledge, elements, static (control, id, now, octets) => control.RequestMoreDigits(id, now, octets));

    /// <summary>
    /// Gathers the digits of an incoming call into <see cref="Called"/>, en bloc or in overlap, and sends CALL PROCEEDING.
    /// </summary>
    /// <param name="isComplete">Says whether the digits so far are a whole number. Sending complete, <c>#</c> and T302 end it too.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>False if the call was cleared first.</returns>
    public async Task<bool> CollectDigitsAsync(Func<string, bool>? isComplete = null, CancellationToken cancellationToken = default)
    {
        await foreach (var _ in Journal.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            if (_isClearing)
                break;
            if (IsNumberComplete || isComplete?.Invoke(Called.Digits) == true)
            {
                IsNumberComplete = true;
                return Proceed();
            }

            AskForDigitsOnce();
        }

        return false;
    }

    /// <summary>Sends more digits of an overlap call, once the far end has asked for them.</summary>
    /// <param name="digits">The digits; may be empty.</param>
    /// <param name="isComplete">Whether they are the last.</param>
    /// <inheritdoc cref="Proceed" path="/returns"/>
    public bool SendDigits(string digits, bool isComplete = false)
    {
        List<IElement> elements = [];
        if (DialString.Check(digits).Length > 0)
            elements.Add(Called with { Digits = digits });
        if (isComplete)
            elements.Add(default(SendingComplete));

        using (Trunk.Loop.Enter())
        {
            if (IsIncoming)
                Accept(RequestResult.WrongState, MessageType.Information);
            if (!SendInformation([.. elements]))
                return false;
            (_laterDigits, IsNumberComplete) = (_laterDigits + digits, isComplete);
            return true;
        }
    }

    /// <summary>Waits until <see cref="SendDigits"/> may be used.</summary>
    /// <returns>False if the far end wants no more digits, or the call was cleared.</returns>
    public async Task<bool> WaitForDigitRequestAsync(CancellationToken cancellationToken = default)
    {
        await foreach (var _ in Journal.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            if (State is not (CallState.CallInitiated or CallState.CallPresent))
                break;
        }

        return State is CallState.OverlapSending or CallState.OverlapReceiving;
    }

    /// <summary>Sends INFORMATION with elements such as <see cref="KeypadFacility"/> or <see cref="Display"/>.</summary>
    /// <inheritdoc cref="Proceed" path="/returns"/>
    public bool SendInformation(params ReadOnlySpan<IElement> elements) =>
        Send(MessageType.Information, elements, static (control, id, now, octets) => control.SendInformation(id, now, octets));

    /// <summary>Sends NOTIFY (5.9).</summary>
    /// <inheritdoc cref="Proceed" path="/returns"/>
    public bool Notify(NotificationDescription description, params ReadOnlySpan<IElement> elements) => Send(
        MessageType.Notify,
        [new NotificationIndicator(description), .. elements],
        static (control, id, now, octets) => control.Notify(id, now, octets));

    /// <summary>Sends USER INFORMATION (7.3), waiting while congestion control forbids it (7.4).</summary>
    /// <param name="data">The user's data.</param>
    /// <param name="hasMore">Whether the next message continues the same block.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>False if the call was cleared first.</returns>
    public async Task<bool> SendUserInformationAsync(UserUser data, bool hasMore = false, CancellationToken cancellationToken = default)
    {
        while (true)
        {
            Task<CallUpdate?> change;
            using (Trunk.Loop.Enter())
            {
                if (_isClearing)
                    return false;

                var elements = Encode(MessageType.UserInformation, hasMore ? [data, default(MoreData)] : [data]);
                var result = Control.SendUserInformation(Id, Now, elements);
                if (result != RequestResult.FlowControlled)
                    return Accept(result, MessageType.UserInformation);
                change = Journal.Next(static _ => true);
            }

            await Journal.WaitAsync(change, FlowControlRetry, Trunk.Time, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Sends CONGESTION CONTROL, to stop the far end's USER INFORMATION or let it go on (7.4).</summary>
    /// <inheritdoc cref="Proceed" path="/returns"/>
    public bool SetReceiverReady(bool isReady) =>
        Send(MessageType.CongestionControl, default, (control, id, now, _) => control.SetReceiverReady(id, isReady, now));

    /// <summary>Says whether a packet access connection carries virtual calls. The network clears one that has none for T320.</summary>
    /// <inheritdoc cref="Proceed" path="/returns"/>
    public bool SetVirtualCalls(bool areEstablished) =>
        Send(MessageType.Information, default, (control, id, now, _) => control.SetVirtualCalls(id, areEstablished, now));

    /// <summary>
    /// Asks for the far end's state of the call (5.8.10). The call is cleared if that is incompatible or T322 runs out twice.
    /// </summary>
    /// <returns>The state that it reported; null if the call was cleared without an answer.</returns>
    public async Task<CallState?> EnquireStatusAsync(CancellationToken cancellationToken = default)
    {
        var answer = await AskAsync(
            MessageType.StatusEnquiry,
            static (control, id, now, _) => control.EnquireStatus(id, now),
            static kind => kind == CallEventKind.Status,
            cancellationToken).ConfigureAwait(false);
        return answer?.Message?.Get<CallStateElement>()?.State;
    }

    /// <summary>Parks the call at the network, for <see cref="Trunk.ResumeAsync"/> (5.6). For the user side of basic access.</summary>
    /// <param name="identity">Up to eight octets that name it.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>Null if it was suspended, which ends this object; otherwise the cause of the rejection or clearing.</returns>
    public async Task<CauseValue?> SuspendAsync(OctetString identity, CancellationToken cancellationToken = default)
    {
        var answer = await AskAsync(
            MessageType.Suspend,
            (control, id, now, _) => control.Suspend(id, identity.Span, now),
            static kind => kind == CallEventKind.SuspendRejected,
            cancellationToken).ConfigureAwait(false);
        return End is { } end ? (end.Reason == EndReason.Suspended ? null : end.Cause) : answer?.Cause ?? CauseValue.NormalUnspecified;
    }

    /// <summary>Sends a request and waits for an update of this kind, or for clearing. Null if the call had been cleared already.</summary>
    private Task<CallUpdate?> AskAsync(
        MessageType type, Request request, Func<CallEventKind, bool> isAnswer, CancellationToken cancellationToken)
    {
        Task<CallUpdate?> next;
        using (Trunk.Loop.Enter())
        {
            if (!Send(type, default, request))
                return Task.FromResult<CallUpdate?>(null);
            next = Journal.Next(update => isAnswer(update.Kind) || _isClearing);
        }

        return Journal.WaitAsync(next, cancellationToken);
    }

    private void AskForDigitsOnce()
    {
        using (Trunk.Loop.Enter())
        {
            if (!IsNumberComplete && State is not (CallState.OverlapSending or CallState.OverlapReceiving))
                RequestMoreDigits();
        }
    }
}
