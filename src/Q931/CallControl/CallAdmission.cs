using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>The checks that an offered call must pass before the application sees it. A list that is null allows everything.</summary>
public sealed record CallAdmission
{
    /// <summary>
    /// B.2, B.3.2: one offered bearer must be of these kinds. The network refuses others with cause 65, and the user with 88.
    /// </summary>
    public IReadOnlyCollection<TransferCapability>? Bearers { get; init; }

    /// <summary>B.3.3: if the call names teleservices, one must be among these, or the user refuses it with cause 88.</summary>
    public IReadOnlyCollection<Teleservice>? Teleservices { get; init; }

    /// <summary>B.3.1: a terminal ignores a broadcast call whose called number does not end in one of these.</summary>
    public IReadOnlyCollection<string>? OwnNumbers { get; init; }

    /// <summary>
    /// Annexes C and E: the networks that a call may select or ask for facilities. The network refuses others with cause 2.
    /// </summary>
    public IReadOnlyCollection<string>? TransitNetworks { get; init; }

    /// <summary>
    /// Annex M: the corporate network identifiers of the access, where an empty one is its default. The network refuses a call with
    /// any other in its VPN indicator with cause 50.
    /// </summary>
    public IReadOnlyCollection<OctetString>? CorporateNetworks { get; init; }

    internal bool IsAddressed(in MessageView setup) =>
        OwnNumbers is null || setup.Get<CalledPartyNumber>()?.Digits is not { Length: > 0 } called
        || OwnNumbers.Any(own => called.EndsWith(own, StringComparison.Ordinal));

    internal Cause? Check(in MessageView setup, bool isNetwork, CauseLocation location)
    {
        var elements = setup.Elements;
        var bearers = elements.GetAll<BearerCapability>();
        if (Bearers is not null && !bearers.Any(bearer => Bearers.Contains(bearer.Capability)))
            return new Cause(isNetwork ? CauseValue.BearerCapabilityNotImplemented : CauseValue.IncompatibleDestination, location);
        if (isNetwork)
        {
            return CheckBearerChange(setup, bearers, location)
                ?? CheckNetworks(elements, location)
                ?? CheckCorporateNetwork(setup, location);
        }

        // B.4: a call that names no teleservice is compatible.
        var teleservices = elements.GetAll<HighLayerCompatibility>();
        return Teleservices is not null && teleservices.Count > 0 && !teleservices.Any(offered => Teleservices.Contains(offered.Service))
            ? new Cause(CauseValue.IncompatibleDestination, location)
            : null;
    }

    // Annex L: a prioritised list may only go from unrestricted to restricted, or from restricted to restricted with rate adaption.
    private static Cause? CheckBearerChange(in MessageView setup, IReadOnlyList<BearerCapability> bearers, CauseLocation location)
    {
        var elements = setup.Elements;
        bool isList = false;
        while (elements.MoveNext() && elements.Current.Key != ElementId.BearerCapability)
            isList = elements.Current.Key == ElementId.RepeatIndicator;

        bool isAllowed = bearers is [var first, { Capability: TransferCapability.RestrictedDigital }]
            && first.Capability is TransferCapability.UnrestrictedDigital or TransferCapability.RestrictedDigital;
        return isList && bearers.Count > 1 && !isAllowed ? new Cause(CauseValue.BearerCapabilityNotImplemented, location) : null;
    }

    // C.2, E.3
    private Cause? CheckNetworks(ElementEnumerator elements, CauseLocation location)
    {
        if (TransitNetworks is null)
            return null;

        HashSet<string> route = [];
        foreach (var element in elements)
        {
            if (element.Key != ElementId.TransitNetworkSelection)
                continue;
            if (element.IsTruncated || !TransitNetworkSelection.TryRead(element.Content, out var selection)
                || !route.Add(selection.Network.Id))
                return new Cause(CauseValue.InvalidTransitNetworkSelection, location);
            var copy = element.Raw[..Math.Min(element.Raw.Length, Cause.MaxDiagnosticLength)];
            if (!TransitNetworks.Contains(selection.Network.Id))
                return new Cause(CauseValue.NoRouteToTransitNetwork, location) { Diagnostic = copy };
        }

        var providers = elements.GetAll<NetworkSpecificFacilities>().Select(facilities => facilities.Network?.Id).OfType<string>();
        return providers.All(TransitNetworks.Contains) ? null : new Cause(CauseValue.NoRouteToTransitNetwork, location);
    }

    // M.4.1, M.6.3.1.1
    private Cause? CheckCorporateNetwork(in MessageView setup, CauseLocation location)
    {
        if (CorporateNetworks is null || setup.Get<VpnIndicator>() is not { } vpn)
            return null;
        if (!setup.TryFind(ElementId.CalledPartyNumber, out _))
            return new Cause(CauseValue.MandatoryElementMissing, location) { Diagnostic = new[] { (byte)ElementId.CalledPartyNumber } };
        return CorporateNetworks.Contains(vpn.Identifier) ? null : new Cause(CauseValue.FacilityNotSubscribed, location);
    }
}
