using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

// Supplementary services outside calls: the dummy call reference, and connections without a B channel.
public sealed partial class Trunk
{
    /// <summary>ECMA-165's bearer of a call-independent connection: ISO coding, unrestricted digital, and no transfer rate.</summary>
    private static ReadOnlySpan<byte> CallIndependentBearer => [0xA8, 0x80];

    private TrunkServices? _services;

    /// <summary>Handlers for the far end's supplementary services, and operations that need no call.</summary>
    public TrunkServices Services => _services ?? LazyInitializer.EnsureInitialized(ref _services, () => new TrunkServices(this));

    /// <summary>Sends SETUP to <paramref name="destination"/>, or REGISTER if there is none.</summary>
    internal Call OpenConnection(Operation operation, PartyAddress? destination, TimeSpan replyTimeout)
    {
        using (Enter())
        {
            var elements = NewElements();
            var link = CallLink.Open(this, [operation], elements, Loop.Now + replyTimeout);
            if (destination is not null)
                elements.Add(ElementId.BearerCapability, CallIndependentBearer);
            if (destination is { Digits.Length: > 0 })
                elements.Add(new CalledPartyNumber(destination.Digits, destination.Type, destination.Plan));

            CallId id = default;
            var type = destination is null ? MessageType.Register : MessageType.Setup;
            var result = _isDraining ? RequestResult.WrongState
                : !_watch.IsUp ? RequestResult.LinkDown
                : type == MessageType.Register ? Control.Register(elements.Octets, Loop.Now, out id)
                : Control.Setup(elements.Octets, new SetupOptions { UsesDChannel = true }, Loop.Now, out id);
            return result == RequestResult.Accepted
                ? Adopt(id, type, elements.Octets, isWatched: false).With(link)
                : throw RequestRefusedException.For(result, operation.GetType().Name, "while the trunk shuts down");
        }
    }

    /// <summary>
    /// Whether an offer is REGISTER or QSIG's call-independent SETUP, which go to handlers and not to the incoming calls.
    /// </summary>
    private static bool IsConnection(in CallInfo info, MessageView offer) => info.Kind == CallKind.Register
        || (info.Kind == CallKind.Signalling && offer.TryFind(ElementId.Facility, out _)
            && offer.Get<BearerCapability>() is { Mode: TransferMode.Circuit, ChannelCount: 0 });

    private bool TryTakeConnection(in CallEvent offer, in CallInfo info)
    {
        if (_isDraining || info.Kind == CallKind.Circuit)
            return false;
        if (!MessageView.TryParse(offer.Message, out var message) || !IsConnection(info, message))
            return false;

        Track(new Call(this, info, new Q931Message(message), isWatched: false)).OpenAsConnection(offer);
        return true;
    }

    private void OnDummyFacility(in CallEvent callEvent)
    {
        if (MessageView.TryParse(callEvent.Message, out var message))
            Services.LinkTo(callEvent.Link).Receive(message);
    }
}
