namespace IsdnStack.Isup;

/// <summary>Nature of connection indicators (IFT-009 7.3.23).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct NatureOfConnection(uint Bits)
{
    internal static readonly BitField SatelliteBits = BitField.Coded("Satellite circuits", 0, 0x03, "none", "one", "two");
    internal static readonly BitField ContinuityBits = BitField.Of<ContinuityCheck>("Continuity check", 0, 0x0C);
    private static readonly BitField EchoBit = BitField.Flag("Outgoing echo control device", 0, 0x10);
    internal static readonly BitField[] Fields = [SatelliteBits, ContinuityBits, EchoBit];

    /// <summary>The satellite circuits in the connection, 0 to 2.</summary>
    public int Satellites { get => SatelliteBits.Get(Bits); init => Bits = SatelliteBits.Set(Bits, value); }

    /// <summary>Whether the call waits for a continuity check.</summary>
    public ContinuityCheck Continuity
    {
        get => (ContinuityCheck)ContinuityBits.Get(Bits);
        init => Bits = ContinuityBits.Set(Bits, (int)value);
    }

    /// <summary>Whether an outgoing half echo control device is included.</summary>
    public bool HasEchoControl { get => EchoBit.IsSet(Bits); init => Bits = EchoBit.Set(Bits, value); }
}

/// <summary>Forward call indicators (IFT-009 7.3.20).</summary>
/// <param name="Bits">The coded octets, the first in the low byte.</param>
public readonly record struct ForwardCallIndicators(uint Bits)
{
    private static readonly BitField InternationalBit = BitField.Flag("International call", 0, 0x01);
    internal static readonly BitField MethodBits = BitField.Coded("End-to-end method", 0, 0x06, "none", "pass-along", "SCCP", "both");
    private static readonly BitField InterworkingBit = BitField.Flag("Interworking encountered", 0, 0x08);
    internal static readonly BitField InformationBit = BitField.Flag("End-to-end information available", 0, 0x10);
    private static readonly BitField IsupBit = BitField.Flag("ISUP used all the way", 0, 0x20);
    private static readonly BitField PreferenceBits = BitField.Of<IsupPreference>("ISUP preference", 0, 0xC0);
    private static readonly BitField AccessBit = BitField.Flag("Originating access ISDN", 1, 0x01);
    internal static readonly BitField SccpBits =
        BitField.Coded("SCCP method", 1, 0x06, "none", "connectionless", "connection oriented", "both");
    private static readonly BitField NationalBits = new("National use", 1, 0xF0);
    internal static readonly BitField[] Fields =
        [InternationalBit, MethodBits, InterworkingBit, InformationBit, IsupBit, PreferenceBits, AccessBit, SccpBits, NationalBits];

    /// <summary>Whether to treat the call as international.</summary>
    public bool IsInternational { get => InternationalBit.IsSet(Bits); init => Bits = InternationalBit.Set(Bits, value); }

    /// <summary>Whether the call has crossed signalling other than No. 7.</summary>
    public bool HasInterworking { get => InterworkingBit.IsSet(Bits); init => Bits = InterworkingBit.Set(Bits, value); }

    /// <summary>Whether ISUP was used all the way.</summary>
    public bool IsIsupAllTheWay { get => IsupBit.IsSet(Bits); init => Bits = IsupBit.Set(Bits, value); }

    /// <summary>Whether the call needs ISUP from here on.</summary>
    public IsupPreference Preference
    {
        get => (IsupPreference)PreferenceBits.Get(Bits);
        init => Bits = PreferenceBits.Set(Bits, (int)value);
    }

    /// <summary>Whether the caller's access is ISDN.</summary>
    public bool IsIsdnAccess { get => AccessBit.IsSet(Bits); init => Bits = AccessBit.Set(Bits, value); }

    /// <summary>Bits M to P.</summary>
    public int NationalUse { get => NationalBits.Get(Bits); init => Bits = NationalBits.Set(Bits, value); }
}

/// <summary>Backward call indicators (IFT-009 7.3.4).</summary>
/// <param name="Bits">The coded octets, the first in the low byte.</param>
public readonly record struct BackwardCallIndicators(uint Bits)
{
    internal static readonly BitField ChargeBits = BitField.Of<ChargeIndicator>("Charge indicator", 0, 0x03);
    internal static readonly BitField StatusBits = BitField.Of<CalledPartyStatus>("Called party's status", 0, 0x0C);
    internal static readonly BitField CategoryBits = BitField.Of<CalledPartyCategory>("Called party's category", 0, 0x30);
    internal static readonly BitField MethodBits = BitField.Coded("End-to-end method", 0, 0xC0, "none", "pass-along", "SCCP", "both");
    private static readonly BitField InterworkingBit = BitField.Flag("Interworking encountered", 1, 0x01);
    internal static readonly BitField InformationBit = BitField.Flag("End-to-end information available", 1, 0x02);
    private static readonly BitField IsupBit = BitField.Flag("ISUP used all the way", 1, 0x04);
    private static readonly BitField HoldingBit = BitField.Flag("Holding requested", 1, 0x08);
    private static readonly BitField AccessBit = BitField.Flag("Terminating access ISDN", 1, 0x10);
    private static readonly BitField EchoBit = BitField.Flag("Incoming echo control device", 1, 0x20);
    internal static readonly BitField SccpBits =
        BitField.Coded("SCCP method", 1, 0xC0, "none", "connectionless", "connection oriented", "both");
    internal static readonly BitField[] Fields =
    [
        ChargeBits, StatusBits, CategoryBits, MethodBits,
        InterworkingBit, InformationBit, IsupBit, HoldingBit, AccessBit, EchoBit, SccpBits,
    ];

    /// <summary>Whether the call is charged.</summary>
    public ChargeIndicator Charge { get => (ChargeIndicator)ChargeBits.Get(Bits); init => Bits = ChargeBits.Set(Bits, (int)value); }

    /// <summary>The called line's state.</summary>
    public CalledPartyStatus Status { get => (CalledPartyStatus)StatusBits.Get(Bits); init => Bits = StatusBits.Set(Bits, (int)value); }

    /// <summary>The called party's category.</summary>
    public CalledPartyCategory Category
    {
        get => (CalledPartyCategory)CategoryBits.Get(Bits);
        init => Bits = CategoryBits.Set(Bits, (int)value);
    }

    /// <summary>Whether the call has crossed signalling other than No. 7.</summary>
    public bool HasInterworking { get => InterworkingBit.IsSet(Bits); init => Bits = InterworkingBit.Set(Bits, value); }

    /// <summary>Whether ISUP was used all the way.</summary>
    public bool IsIsupAllTheWay { get => IsupBit.IsSet(Bits); init => Bits = IsupBit.Set(Bits, value); }

    /// <summary>Whether the called access is ISDN.</summary>
    public bool IsIsdnAccess { get => AccessBit.IsSet(Bits); init => Bits = AccessBit.Set(Bits, value); }

    /// <summary>Whether an incoming half echo control device is included.</summary>
    public bool HasEchoControl { get => EchoBit.IsSet(Bits); init => Bits = EchoBit.Set(Bits, value); }
}

/// <summary>Optional forward call indicators (IFT-009 7.3.25).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct OptionalForwardCallIndicators(uint Bits)
{
    internal static readonly BitField CugBits = BitField.Of<CugCallIndicator>("Closed user group call", 0, 0x03);
    private static readonly BitField IdentityBit = BitField.Flag("Connected line identity requested", 0, 0x80);
    internal static readonly BitField[] Fields = [CugBits, BitField.Flag("Simple segmentation", 0, 0x04), IdentityBit];

    /// <summary>Whether the call is made within a closed user group.</summary>
    public CugCallIndicator Cug { get => (CugCallIndicator)CugBits.Get(Bits); init => Bits = CugBits.Set(Bits, (int)value); }

    /// <summary>Whether the answer is to carry the connected number.</summary>
    public bool RequestsConnectedNumber { get => IdentityBit.IsSet(Bits); init => Bits = IdentityBit.Set(Bits, value); }
}

/// <summary>Optional backward call indicators (IFT-009 7.3.24).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct OptionalBackwardCallIndicators(uint Bits)
{
    private static readonly BitField InBandBit = BitField.Flag("In-band information available", 0, 0x01);
    private static readonly BitField DiversionBit = BitField.Flag("Call diversion may occur", 0, 0x02);
    internal static readonly BitField[] Fields = [InBandBit, DiversionBit, BitField.Flag("Simple segmentation", 0, 0x04)];

    /// <summary>Whether a tone or announcement is on the circuit.</summary>
    public bool HasInBandInformation { get => InBandBit.IsSet(Bits); init => Bits = InBandBit.Set(Bits, value); }

    /// <summary>Whether call diversion may occur.</summary>
    public bool MayBeDiverted { get => DiversionBit.IsSet(Bits); init => Bits = DiversionBit.Set(Bits, value); }
}

/// <summary>Event information (IFT-009 7.3.18).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct EventInformation(uint Bits)
{
    private static readonly BitField EventBits = BitField.Of<ProgressEvent>("Event", 0, 0x7F);
    private static readonly BitField RestrictedBit = BitField.Flag("Event presentation restricted", 0, 0x80);
    internal static readonly BitField[] Fields = [EventBits, RestrictedBit];

    /// <summary>What happened.</summary>
    public ProgressEvent Event { get => (ProgressEvent)EventBits.Get(Bits); init => Bits = EventBits.Set(Bits, (int)value); }

    /// <summary>Whether the caller may not be told.</summary>
    public bool IsRestricted { get => RestrictedBit.IsSet(Bits); init => Bits = RestrictedBit.Set(Bits, value); }
}
