using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>Every known element, with its limits from Table 4-3.</summary>
internal static class ElementCatalog
{
    /// <summary>The bits of a mask. The last slot is kept for unknown elements and is in no message's table.</summary>
    private const int SlotCount = 64;

    private const byte UnknownSlot = SlotCount - 1;
    private const int Unlimited = ElementDescription.Unlimited;

    public static readonly ElementDescription[] All = [.. CircuitMode(), .. Addresses(), .. PacketMode(), .. FromOtherStandards()];

    private static readonly byte[] Slots = AssignSlots();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong BitOf(ElementKey key) => 1UL << SlotOf(key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ElementDescription? Find(ElementKey key) => SlotOf(key) is var slot && slot < All.Length ? All[slot] : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(ElementKey key) => key.Codeset <= ElementFormat.MaxCodeset ? Slots[IndexOf(key)] : UnknownSlot;

    private static int IndexOf(ElementKey key) => (key.Codeset << 8) | (int)key.Id;

    private static ElementDescription[] CircuitMode() =>
    [
        new ElementDescription<BearerCapability>("Bearer capability", "Q.931 4.5.5", 12) { MaxCount = 3, HasSummary = true },
        new ElementDescription<CallIdentity>("Call identity", "Q.931 4.5.6"),
        new ElementDescription<CallStateElement>("Call state", "Q.931 4.5.7", 3),
        new ElementDescription<Cause>("Cause", "Q.931 4.5.12", 32) { MaxCount = Unlimited, HasSummary = true },
        new ElementDescription<ChannelIdentification>("Channel identification", "Q.931 4.5.13") { MaxCount = Unlimited, HasSummary = true },
        new ElementDescription<CongestionLevel>("Congestion level", "Q.931 4.5.14"),
        new ElementDescription<DateAndTime>("Date/time", "Q.931 4.5.15", 8),
        new ElementDescription<Display>("Display", "Q.931 4.5.16"),
        new ElementDescription<HighLayerCompatibility>("High layer compatibility", "Q.931 4.5.17", 5)
        {
            MaxCount = 2,
            IsAccessInformation = true,
        },
        new ElementDescription<KeypadFacility>("Keypad facility", "Q.931 4.5.18", 34),
        new ElementDescription<LowLayerCompatibility>("Low layer compatibility", "Q.931 4.5.19", 18)
        {
            MaxCount = 4,
            HasSummary = true,
            IsAccessInformation = true,
        },
        new ElementDescription<MoreData>("More data", "Q.931 4.5.20"),
        new ElementDescription<NetworkSpecificFacilities>("Network-specific facilities", "Q.931 4.5.21") { MaxCount = 4 },
        new ElementDescription<NotificationIndicator>("Notification indicator", "Q.931 4.5.22") { MaxCount = Unlimited },
        new ElementDescription<ProgressIndicator>("Progress indicator", "Q.931 4.5.23", 4) { MaxCount = 3 }, // M.6.3.1.2
        new ElementDescription<RepeatIndicator>("Repeat indicator", "Q.931 4.5.24") { MaxCount = Unlimited },
        new ElementDescription<RestartIndicator>("Restart indicator", "Q.931 4.5.25", 3),
        new ElementDescription<SegmentedMessage>("Segmented message", "Q.931 4.5.26", 4),
        new ElementDescription<SendingComplete>("Sending complete", "Q.931 4.5.27"),
        new ElementDescription<Signal>("Signal", "Q.931 4.5.28", 3) { MaxCount = Unlimited },
        new ElementDescription<TransitNetworkSelection>("Transit network selection", "Q.931 4.5.29") { MaxCount = Unlimited },
        new ElementDescription<UserUser>("User-user", "Q.931 4.5.30", 131) { IsAccessInformation = true },
        new ElementDescription<TransitCounter>("Transit counter", "Q.931 M.5.6", 3),
        new ElementDescription<VpnIndicator>("VPN indicator", "Q.931 M.5.7", 15),
    ];

    private static ElementDescription[] Addresses() =>
    [
        new ElementDescription<CalledPartyNumber>("Called party number", "Q.931 4.5.8"),
        new ElementDescription<CalledPartySubaddress>("Called party subaddress", "Q.931 4.5.9", 23) { IsAccessInformation = true },

        // Q.951 lets a network deliver both the number that the user gave and its own.
        new ElementDescription<CallingPartyNumber>("Calling party number", "Q.931 4.5.10") { MaxCount = 2 },
        new ElementDescription<CallingPartySubaddress>("Calling party subaddress", "Q.931 4.5.11", 23) { IsAccessInformation = true },

        // Q.952 sends the first diversion and the last.
        new ElementDescription<RedirectingNumber>("Redirecting number", "Q.931 4.6.7") { MaxCount = 2 },
        new ElementDescription<RedirectingSubaddress>("Redirecting subaddress", "National ISDN", 23) { IsAccessInformation = true },
        new ElementDescription<RedirectionNumber>("Redirection number", "Q.952"),
        new ElementDescription<RedirectionSubaddress>("Redirection subaddress", "National ISDN", 23) { IsAccessInformation = true },
        new ElementDescription<OriginalCalledNumber>("Original called number", "DMS-100"),
        new ElementDescription<ConnectedNumber>("Connected number", "Q.931 M.5.3"),
        new ElementDescription<ConnectedSubaddress>("Connected subaddress", "Q.931 M.5.4", 23) { IsAccessInformation = true },
        new ElementDescription<ConnectedAddress>("Connected address", "AT&T and DMS-100"),
    ];

    private static ElementDescription[] PacketMode() =>
    [
        new ElementDescription<ClosedUserGroup>("Closed user group", "Q.931 4.6.1", 7),
        new ElementDescription<EndToEndTransitDelay>("End-to-end transit delay", "Q.931 4.6.2", 11),
        new ElementDescription<InformationRate>("Information rate", "Q.931 4.6.3", 6),
        new ElementDescription<PacketLayerBinaryParameters>("Packet layer binary parameters", "Q.931 4.6.4", 3),
        new ElementDescription<PacketLayerWindowSize>("Packet layer window size", "Q.931 4.6.5", 4),
        new ElementDescription<PacketSize>("Packet size", "Q.931 4.6.6", 4),
        new ElementDescription<ReverseChargingIndication>("Reverse charging indication", "Q.931 4.6.8", 3),
        new ElementDescription<TransitDelaySelection>("Transit delay selection and indication", "Q.931 4.6.9", 5),
    ];

    private static ElementDescription[] FromOtherStandards() =>
    [
        new ElementDescription<Facility>("Facility", "Q.932") { MaxCount = Unlimited },
        new ElementDescription<ExtendedFacility>("Extended facility", "Q.932") { MaxCount = Unlimited },
        new ElementDescription<InformationRequest>("Information request", "Q.932", 3),
        new ElementDescription<Switchhook>("Switchhook", "Q.932", 3),
        new ElementDescription<FeatureActivation>("Feature activation", "Q.932", 4),
        new ElementDescription<FeatureIndication>("Feature indication", "Q.932", 5) { MaxCount = Unlimited },
        new ElementDescription<ServiceProfileIdentification>("Service profile identification", "Q.932", 32),
        new ElementDescription<EndpointIdentifier>("Endpoint identifier", "Q.932", 4),
        new ElementDescription<ChangeStatus>("Change status", "maintenance protocol", 3),
        new ElementDescription<PartyCategory>("Party category", "codeset 5", 3),
        new ElementDescription<OriginatingLineInformation>("Originating line information", "codeset 6", 3),
        new ElementDescription<NetworkFacility>("Facility (codeset 6)", "AT&T") { MaxCount = Unlimited },
        new ElementDescription<NetworkDisplay>("Display (codeset 6)", "AT&T"),
        new ElementDescription<GenericDigits>("Generic digits", "codeset 6") { MaxCount = Unlimited },
    ];

    private static byte[] AssignSlots()
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(All.Length, UnknownSlot);
        byte[] slots = new byte[(ElementFormat.MaxCodeset + 1) << 8];
        Array.Fill(slots, UnknownSlot);
        for (int slot = 0; slot < All.Length; slot++)
        {
            All[slot].Slot = slot;
            slots[IndexOf(All[slot].Key)] = (byte)slot;
        }

        return slots;
    }
}
