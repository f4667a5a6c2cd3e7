namespace IsdnStack.Isup;

/// <summary>Information request indicators (IFT-009 7.3.22).</summary>
/// <param name="Bits">The coded octets, the first in the low byte.</param>
public readonly record struct IsupInformationRequest(uint Bits)
{
    private static readonly BitField AddressBit = BitField.Flag("Calling party address requested", 0, 0x01);
    private static readonly BitField CategoryBit = BitField.Flag("Calling party's category requested", 0, 0x08);
    internal static readonly BitField[] Fields =
    [
        AddressBit, BitField.Flag("Holding requested", 0, 0x02), CategoryBit, BitField.Flag("Charge information requested", 0, 0x10),
        BitField.Flag("Malicious call identification requested", 0, 0x80), new("Reserved", 1, 0xF0),
    ];

    /// <summary>Whether the calling number is asked for.</summary>
    public bool WantsCallingNumber { get => AddressBit.IsSet(Bits); init => Bits = AddressBit.Set(Bits, value); }

    /// <summary>Whether the calling party's category is asked for.</summary>
    public bool WantsCategory { get => CategoryBit.IsSet(Bits); init => Bits = CategoryBit.Set(Bits, value); }
}

/// <summary>Information indicators (IFT-009 7.3.21).</summary>
/// <param name="Bits">The coded octets, the first in the low byte.</param>
public readonly record struct IsupInformationResponse(uint Bits)
{
    private static readonly BitField AddressBits = BitField.Of<CallingAddressResponse>("Calling party address response", 0, 0x03);
    private static readonly BitField CategoryBit = BitField.Flag("Calling party's category included", 0, 0x20);
    private static readonly BitField UnsolicitedBit = BitField.Flag("Unsolicited", 0, 0x80);
    internal static readonly BitField[] Fields =
    [
        AddressBits, BitField.Flag("Hold provided", 0, 0x04), CategoryBit, BitField.Flag("Charge information included", 0, 0x40),
        UnsolicitedBit, new("Reserved", 1, 0xF0),
    ];

    /// <summary>Whether the message has the calling number.</summary>
    public CallingAddressResponse CallingNumber
    {
        get => (CallingAddressResponse)AddressBits.Get(Bits);
        init => Bits = AddressBits.Set(Bits, (int)value);
    }

    /// <summary>Whether the message has the calling party's category.</summary>
    public bool HasCategory { get => CategoryBit.IsSet(Bits); init => Bits = CategoryBit.Set(Bits, value); }

    /// <summary>Whether nobody asked for the message.</summary>
    public bool IsUnsolicited { get => UnsolicitedBit.IsSet(Bits); init => Bits = UnsolicitedBit.Set(Bits, value); }
}

/// <summary>Redirection information (IFT-009 7.3.29).</summary>
/// <param name="Bits">The coded octets, the first in the low byte.</param>
public readonly record struct RedirectionInformation(uint Bits)
{
    private static readonly BitField KindBits = BitField.Of<RedirectingIndicator>("Redirecting indicator", 0, 0x07);
    private static readonly BitField FirstBits = BitField.Of<RedirectingReason>("Original redirection reason", 0, 0xF0);
    private static readonly BitField CounterBits = new("Redirection counter", 1, 0x07);
    private static readonly BitField ReasonBits = BitField.Of<RedirectingReason>("Redirecting reason", 1, 0xF0);
    internal static readonly BitField[] Fields = [KindBits, FirstBits, CounterBits, ReasonBits];

    /// <summary>How the call was redirected.</summary>
    public RedirectingIndicator Indicator
    {
        get => (RedirectingIndicator)KindBits.Get(Bits);
        init => Bits = KindBits.Set(Bits, (int)value);
    }

    /// <summary>Why it was redirected first.</summary>
    public RedirectingReason OriginalReason
    {
        get => (RedirectingReason)FirstBits.Get(Bits);
        init => Bits = FirstBits.Set(Bits, (int)value);
    }

    /// <summary>How often it was redirected, 1 to 5; 1 if the second octet is left out.</summary>
    public int Counter { get => Math.Max(1, CounterBits.Get(Bits)); init => Bits = CounterBits.Set(Bits, value); }

    /// <summary>Why it was redirected last.</summary>
    public RedirectingReason Reason { get => (RedirectingReason)ReasonBits.Get(Bits); init => Bits = ReasonBits.Set(Bits, (int)value); }

    // A second octet has no counter of zero.
    internal uint BitsToSend => Bits > byte.MaxValue ? CounterBits.Set(Bits, Counter) : Bits;
}

/// <summary>Call diversion information (IFT-009 7.3.41).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct CallDiversionInformation(uint Bits)
{
    private static readonly BitField OptionBits = BitField.Of<NotificationOption>("Notification subscription option", 0, 0x07);
    private static readonly BitField ReasonBits = BitField.Of<RedirectingReason>("Redirecting reason", 0, 0x78);
    internal static readonly BitField[] Fields = [OptionBits, ReasonBits];

    /// <summary>What the caller may be told.</summary>
    public NotificationOption Notification
    {
        get => (NotificationOption)OptionBits.Get(Bits);
        init => Bits = OptionBits.Set(Bits, (int)value);
    }

    /// <summary>Why the call was diverted.</summary>
    public RedirectingReason Reason { get => (RedirectingReason)ReasonBits.Get(Bits); init => Bits = ReasonBits.Set(Bits, (int)value); }
}

/// <summary>User-to-user indicators (IFT-009 7.3.37).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct UserToUserIndicators(uint Bits)
{
    internal static readonly BitField TypeBit = BitField.Coded("Type", 0, 0x01, "request", "response");
    internal static readonly BitField Service1Bits = new("Service 1", 0, 0x06);
    internal static readonly BitField Service2Bits = new("Service 2", 0, 0x18);
    internal static readonly BitField Service3Bits = new("Service 3", 0, 0x60);
    internal static readonly BitField DiscardBit = BitField.Flag("Discarded by the network", 0, 0x80);
    internal static readonly BitField[] Fields = [TypeBit, Service1Bits, Service2Bits, Service3Bits, DiscardBit];

    /// <summary>Whether this is a response and not a request.</summary>
    public bool IsResponse { get => TypeBit.IsSet(Bits); init => Bits = TypeBit.Set(Bits, value); }

    /// <summary>The code for service 1; 0 is no information.</summary>
    public int Service1 { get => Service1Bits.Get(Bits); init => Bits = Service1Bits.Set(Bits, value); }

    /// <summary>The code for service 2; 0 is no information.</summary>
    public int Service2 { get => Service2Bits.Get(Bits); init => Bits = Service2Bits.Set(Bits, value); }

    /// <summary>The code for service 3; 0 is no information.</summary>
    public int Service3 { get => Service3Bits.Get(Bits); init => Bits = Service3Bits.Set(Bits, value); }

    /// <summary>Whether the network dropped the user-to-user information.</summary>
    public bool IsDiscardedByNetwork { get => DiscardBit.IsSet(Bits); init => Bits = DiscardBit.Set(Bits, value); }
}

/// <summary>What to do with a message that the receiver does not know: Message compatibility information of ITU ISUP.</summary>
/// <param name="Bits">The first coded octet.</param>
public readonly record struct MessageCompatibility(uint Bits)
{
    internal static readonly BitField TransitBit = BitField.Coded("Transit at intermediate exchange", 0, 0x01, "transit", "end node");
    internal static readonly BitField ReleaseBit = BitField.Flag("Release call", 0, 0x02);
    internal static readonly BitField NotifyBit = BitField.Flag("Send notification", 0, 0x04);
    internal static readonly BitField DiscardBit = BitField.Flag("Discard message", 0, 0x08);
    private static readonly BitField FallbackBit = BitField.Coded("Pass on not possible", 0, 0x10, "release call", "discard information");
    internal static readonly BitField[] Fields = [TransitBit, ReleaseBit, NotifyBit, DiscardBit, FallbackBit];

    /// <summary>Whether to release the call.</summary>
    public bool ReleasesCall { get => ReleaseBit.IsSet(Bits); init => Bits = ReleaseBit.Set(Bits, value); }

    /// <summary>Whether to answer with CFN.</summary>
    public bool SendsNotification { get => NotifyBit.IsSet(Bits); init => Bits = NotifyBit.Set(Bits, value); }

    /// <summary>Whether to discard the message instead of passing it on.</summary>
    public bool DiscardsMessage { get => DiscardBit.IsSet(Bits); init => Bits = DiscardBit.Set(Bits, value); }

    /// <summary>Whether an exchange that cannot pass it on discards it instead of releasing.</summary>
    public bool DiscardsIfNotPassedOn { get => FallbackBit.IsSet(Bits); init => Bits = FallbackBit.Set(Bits, value); }
}
