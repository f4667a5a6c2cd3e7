using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>Makes the onward SETUP from the caller's, for whichever trunk is being tried.</summary>
internal sealed class OnwardSetup
{
    /// <summary>The highest count that the element can hold. It ends a routing loop between QSIG exchanges.</summary>
    private const int MaxTransits = 31;

    private readonly Call _caller;
    private readonly BridgeOptions _options;
    private readonly CallRequest _request;

    public OnwardSetup(Call caller, CalledPartyNumber number, BridgeOptions options)
    {
        (_caller, _options) = (caller, options);
        var request = caller.IsIncoming ? FromIncoming(caller, number) : FromOutgoing(caller, number);
        _request = options.Rewrite?.Invoke(request) ?? request;
    }

    /// <exception cref="CallFailedException">The trunk cannot take the call.</exception>
    public Call StartOn(Trunk trunk)
    {
        int transits = 1 + (_caller.Setup.Get<TransitCounter>()?.Count ?? 0);
        if (transits > MaxTransits)
            throw Refusal(CauseValue.ExchangeRoutingError, $"The call has passed {MaxTransits} exchanges. Look for a routing loop.");
        if (_request.Called.Digits?.Length > DialString.MaxDigits)
            throw Refusal(CauseValue.InvalidNumberFormat, $"The onward number has more than {DialString.MaxDigits} digits.");

        var request = new Privacy(_options.IsTrusted(trunk)).Screen(_request) with
        {
            Bearer = InLawOf(trunk, _request.Bearer),
            FallbackBearer = InLawOf(trunk, _request.FallbackBearer),
        };
        IElement[] counter = trunk.Profile.IsSymmetric ? [new TransitCounter(transits)] : [];
        var withoutData = request.Elements.Where(element => element is not UserUser);

        // What a frame cannot hold goes without the name and the user's data, and then with the numbers alone.
        return TryStart(trunk, request with { Elements = [.. request.Elements, .. counter] })
            ?? TryStart(trunk, request with { CallingName = null, Elements = [.. withoutData, .. counter] })
            ?? TryStart(trunk, request with { CallingName = null, Elements = counter })
            ?? throw Refusal(CauseValue.BearerCapabilityNotImplemented, $"{trunk.Name} cannot carry a call of {request.Bearer}.");
    }

    private static CallRequest FromIncoming(Call caller, CalledPartyNumber number)
    {
        var setup = caller.Setup;
        var bearers = caller.IsAnswered ? [caller.Bearer] : setup.GetAll<BearerCapability>();

        // A network may deliver two calling numbers. A restriction of either covers the caller.
        var presentation = setup.GetAll<CallingPartyNumber>().Select(calling => calling.Presentation).FirstOrDefault(Privacy.IsRestricted);
        return new CallRequest(number)
        {
            Bearer = bearers[^1],
            FallbackBearer = bearers.Count > 1 ? bearers[0] : null,
            UsesDChannel = caller.Kind == CallKind.Signalling,
            Calling = caller.Calling is { } first ? first with { Presentation = Privacy.Mark(presentation ?? first.Presentation) } : null,
            CallingName = Privacy.Following(caller.CallingName, presentation),
            Elements =
            [
                .. setup.GetAll<ProgressIndicator>().Take(2)
                    .Select(found => found with { Location = CauseTransit.FromAfar(found.Location) }),
                .. Relay.Present(setup.Get<CallingPartySubaddress>()),
                .. Relay.Present(setup.Get<CalledPartySubaddress>()),
                .. Relay.Present(setup.Get<RedirectingNumber>()),
                .. setup.GetAll<LowLayerCompatibility>(),
                .. setup.GetAll<HighLayerCompatibility>(),
                .. Relay.Present(setup.Get<UserUser>()),
            ],
        };
    }

    // The party who answered our call now stands as the caller.
    private static CallRequest FromOutgoing(Call caller, CalledPartyNumber number) => new(number)
    {
        Bearer = caller.Bearer,
        Calling = caller.Connected is { } party ? new(party.Digits, party.Type, party.Plan, party.Presentation, party.Screening) : null,
        CallingName = Privacy.Following(caller.ConnectedName, caller.Connected?.Presentation),
    };

    // The bridge converts between the laws.
    private static BearerCapability? InLawOf(Trunk trunk, BearerCapability? bearer) =>
        bearer is { Capability: TransferCapability.Speech or TransferCapability.Audio } voice
        && voice.Layer1 is Layer1Protocol.ALaw or Layer1Protocol.MuLaw
            ? voice with { Layer1 = trunk.VoiceCoding }
            : bearer;

    private static CallFailedException Refusal(CauseValue cause, string message) =>
        CallFailedException.NotSent(RequestResult.InvalidElements, cause, message);

    private Call? TryStart(Trunk trunk, CallRequest request)
    {
        try
        {
            return trunk.StartOnward(request, _caller);
        }
        catch (Exception error) when (error is ArgumentException or RequestRefusedException)
        {
            trunk.Log.OnwardSetupRefused(trunk.Name, error.Message);
            return null;
        }
    }
}
