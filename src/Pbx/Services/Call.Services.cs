using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

// Supplementary services. A call that uses none has no object for them.
public sealed partial class Call
{
    private CallLink? _link;
    private CallServices? _services;
    private bool _isConnection;

    /// <summary>The call's supplementary services: charging, diversion, transfer and any other operation.</summary>
    public CallServices Services => Read(static call => call._services ??= new CallServices(call, call.Link));

    /// <summary>Whether it is on hold, at either end's request. <see cref="Updates"/> reports each change.</summary>
    public bool IsHeld => Read(static call => call.Control.GetCall(call.Id)?.Hold is HoldState.Held or HoldState.RetrieveRequested);

    /// <summary>The latest advice of charge, without making the objects of a call that has had none.</summary>
    internal Charge? AdvisedCharge => Read(static call => call._link?.Charge);

    internal bool UsesServices => _link is not null;

    private CallLink Link
    {
        get
        {
            if (_link is not null)
                return _link;

            _link = new CallLink(Trunk).Serve(this);
            if (_hasEnded)
                _link.End();
            return _link;
        }
    }

    /// <summary>Puts the call on hold (Q.932), which frees its B channel.</summary>
    /// <returns>Null if it is held; otherwise the cause of the rejection or clearing.</returns>
    public Task<CauseValue?> HoldAsync(CancellationToken cancellationToken = default) => ChangeHoldAsync(
        MessageType.Hold,
        static (control, id, now, _) => control.Hold(id, now),
        CallEventKind.Held,
        CallEventKind.HoldRejected,
        cancellationToken);

    /// <summary>Takes the call off hold, perhaps on another B channel.</summary>
    /// <returns>Null if it is back; otherwise the cause of the rejection or clearing.</returns>
    public Task<CauseValue?> RetrieveAsync(CancellationToken cancellationToken = default) => ChangeHoldAsync(
        MessageType.Retrieve,
        static (control, id, now, _) => control.Retrieve(id, now),
        CallEventKind.Retrieved,
        CallEventKind.RetrieveRejected,
        cancellationToken);

    /// <summary>
    /// The caller's name. Where the SETUP says that it follows (NI-2), this waits for it, for the trunk's
    /// <see cref="TrunkServices.ReplyTimeout"/> at most. The switch sends it only after a response such as <see cref="Proceed"/>.
    /// </summary>
    public async Task<PartyName?> WaitForCallingNameAsync(CancellationToken cancellationToken = default)
    {
        Task<CallUpdate?> named;
        lock (Gate)
        {
            if (CallingName is not null || _isClearing || PartyNames.Read(Setup.View, Trunk.Profile) is not { Follows: true })
                return CallingName;
            named = Journal.Next(_ => _lateCallingName is not null || _isClearing);
        }

        await Journal.WaitAsync(named, Trunk.Services.ReplyTimeout, Trunk.Time, cancellationToken).ConfigureAwait(false);
        return CallingName;
    }

    /// <summary>Takes over the operations that went out in the call's first message.</summary>
    internal Call With(CallLink? link)
    {
        _link = link?.Serve(this);
        return this;
    }

    internal void OpenAsConnection(in CallEvent offer)
    {
        _isConnection = true;
        OnEvent(offer);
        StopResponseTimer();
    }

    private async Task<CauseValue?> ChangeHoldAsync(
        MessageType type, Request request, CallEventKind granted, CallEventKind rejected, CancellationToken cancellationToken)
    {
        var answer = await AskAsync(type, request, kind => kind == granted || kind == rejected, cancellationToken).ConfigureAwait(false);
        return answer?.Kind == granted ? null : End?.Cause ?? answer?.Cause ?? CauseValue.NormalUnspecified;
    }

    private void ReceiveServices(in MessageView message, bool opensConnection)
    {
        if ((opensConnection || message.TryFind(ElementId.Facility, out _)) && IsOwn(message.CallReference))
            Link.Receive(message, opensConnection);
    }

    // A message on another call can end this one, as in glare.
    private bool IsOwn(CallReference reference) => reference.Value == Reference && reference.Flag != IsIncoming;
}
