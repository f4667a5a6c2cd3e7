using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

// Answering and clearing.
public sealed partial class Call
{
    /// <summary>Whether call control has sent CALL PROCEEDING by itself, at the end of overlap dialling.</summary>
    private bool _hasProceededAlone;

    /// <summary>Whether CONNECT has been sent, acknowledged or not.</summary>
    private bool _hasAnswered;

    /// <summary>Whether a response other than SETUP ACKNOWLEDGE has been sent, after which digits are no part of the number.</summary>
    private bool _hasWholeNumber;

    private delegate RequestResult Request(CallControl control, CallId id, Instant now, ReadOnlySpan<byte> elements);

    /// <summary>Sends CALL PROCEEDING: the number is complete, and the call is being put through.</summary>
    /// <returns>False if the call is being cleared.</returns>
    public bool Proceed(params ReadOnlySpan<IElement> elements) =>
        Respond(MessageType.CallProceeding, elements, static (control, id, now, octets) => control.Proceed(id, now, octets));

    /// <summary>Sends ALERTING: the called party is being rung.</summary>
    /// <inheritdoc cref="Proceed" path="/returns"/>
    public bool Alert(params ReadOnlySpan<IElement> elements) =>
        Respond(MessageType.Alerting, elements, static (control, id, now, octets) => control.Alert(id, now, octets));

    /// <summary>Sends PROGRESS; by default to say that <see cref="Audio"/> carries tones or an announcement.</summary>
    /// <inheritdoc cref="Proceed" path="/returns"/>
    public bool Progress(ProgressDescription description = ProgressDescription.InBandAvailable, params ReadOnlySpan<IElement> elements) =>
        Respond(
            MessageType.Progress,
            [new ProgressIndicator(description, Control.Location), .. elements],
            static (control, id, now, octets) => control.Progress(id, now, octets));

    /// <summary>Sends CONNECT and waits, under T313, until the call is active. Among several bearers, an element chooses one.</summary>
    /// <returns>False if the call was cleared first.</returns>
    public Task<bool> AnswerAsync(params ReadOnlySpan<IElement> elements) =>
        Respond(MessageType.Connect, elements, static (control, id, now, octets) => control.Answer(id, now, octets))
            ? Answered()
            : Task.FromResult(false);

    /// <summary>Refuses or clears the call at once, in any state and any number of times.</summary>
    /// <param name="cause">The cause, such as <see cref="CauseValue.UserBusy"/> for a refusal.</param>
    /// <param name="elements">On the network side, progress indicator 8 keeps <see cref="Audio"/> for an announcement, under T306.</param>
    /// <returns><see cref="Ended"/>.</returns>
    public Task<CallEnd> HangUpAsync(CauseValue cause = CauseValue.NormalClearing, params ReadOnlySpan<IElement> elements) =>
        HangUpAsync(new Cause(cause, Control.Location), elements);

    /// <summary>Refuses or clears the call with a cause that has its own location or diagnostic, as when passing one on.</summary>
    /// <returns><see cref="Ended"/>.</returns>
    public Task<CallEnd> HangUpAsync(Cause cause, params ReadOnlySpan<IElement> elements)
    {
        using (Trunk.Loop.Enter())
        {
            Clear(cause, elements);
            return Await(ref _ended, _hasEnded, _end);
        }
    }

    /// <summary>
    /// Makes the far end's DISCONNECT wait for <see cref="HangUpAsync(Cause, ReadOnlySpan{IElement})"/>, which may add elements.
    /// </summary>
    /// <inheritdoc cref="Proceed" path="/returns"/>
    public bool DeferRelease()
    {
        using (Trunk.Loop.Enter())
        {
            _isWatched = true;
            return !_isClearing && Accept(Control.DeferRelease(Id), MessageType.Release);
        }
    }

    /// <summary>Leaves a call that came by broadcast to the other terminals, without any response (5.2.2).</summary>
    /// <inheritdoc cref="Proceed" path="/returns"/>
    public bool Ignore()
    {
        using (Trunk.Loop.Enter())
            return !_isClearing && Accept(Control.Ignore(Id, Now), MessageType.Setup);
    }

    /// <summary>Hangs up for an application that has let go of the call.</summary>
    internal void Abandon()
    {
        if (_hasEnded)
            return;

        using (Trunk.Loop.Enter())
            Clear(new Cause(IsIncoming && !_hasAnswered ? CauseValue.CallRejected : CauseValue.NormalClearing, Control.Location), default);
    }

    private void Clear(in Cause cause, ReadOnlySpan<IElement> elements)
    {
        if (_hasEnded || Trunk.Loop.IsClosed)
            return;

        var result = Control.Clear(Id, cause, Now, Encode(MessageType.Disconnect, elements));
        if (result is RequestResult.WrongState or RequestResult.UnknownCall)
            return;

        Accept(result, MessageType.Disconnect);
        _link?.OnSent();
        bool isAnnouncing = !elements.IsEmpty && Control.GetCall(Id)?.Timer == Q931Timer.T306;
        if (isAnnouncing)
            OpenAudioPath();
        else
            CloseAudio();
        BeginClearing(new CallEnd(cause.Value, cause.Location, EndReason.Local));
    }

    private bool Respond(MessageType type, ReadOnlySpan<IElement> elements, Request request)
    {
        using (Trunk.Loop.Enter())
        {
            if (type == MessageType.CallProceeding && _hasProceededAlone)
                return !_isClearing;
            if (!SendInTurn(type, elements, request))
                return false;

            _link?.OnSent();
            _hasAnswered |= type == MessageType.Connect;
            _hasWholeNumber |= type is not (MessageType.SetupAcknowledge or MessageType.Progress);
            StopResponseTimer();

            // The first response settles the channel, and the called end may play on it from then on (annex K).
            OpenAudioPath();
            return true;
        }
    }

    private bool Send(MessageType type, ReadOnlySpan<IElement> elements, Request request)
    {
        using (Trunk.Loop.Enter())
            return SendInTurn(type, elements, request);
    }

    private bool SendInTurn(MessageType type, ReadOnlySpan<IElement> elements, Request request) =>
        !_isClearing && Accept(request(Control, Id, Now, Encode(type, elements)), type);

    private ReadOnlySpan<byte> Encode(MessageType type, ReadOnlySpan<IElement> elements)
    {
        var set = Trunk.NewElements(elements);
        if (IsIncoming && ConnectedName is { } name && type is MessageType.Alerting or MessageType.Connect)
            PartyNames.Add(set, type == MessageType.Alerting ? NameRole.Called : NameRole.Connected, name, Trunk.Profile, Trunk.Side);
        _link?.AddTo(type, set);
        return set.Octets;
    }

    /// <summary>True for an accepted request and false for a call that is gone; anything else throws.</summary>
    private bool Accept(RequestResult result, MessageType type) => result switch
    {
        RequestResult.Accepted => true,
        RequestResult.UnknownCall => false,
        _ => throw RequestRefusedException.For(
            result, type.Name(), $"on an {(IsIncoming ? "incoming" : "outgoing")} call in state {State}"),
    };
}
