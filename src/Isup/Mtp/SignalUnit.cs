namespace IsdnStack.Isup;

/// <summary>What a link status signal unit says.</summary>
internal enum LinkStatus : byte
{
    OutOfAlignment = 0,
    NormalAlignment = 1,
    EmergencyAlignment = 2,
    OutOfService = 3,
    ProcessorOutage = 4,
    Busy = 5,
}

/// <summary>The heading octets, H1 above H0, of the management and test messages that an end point acts on.</summary>
internal enum Mtp3Heading : byte
{
    LinkTest = 0x11,
    LinkTestAcknowledgement = 0x21,
    TrafficRestartAllowed = 0x17,
    UserPartUnavailable = 0x1A,
    TransferControlled = 0x23,
}

/// <summary>An MTP2 signal unit read in place, without flags or check bits.</summary>
internal readonly ref struct SignalUnit(ReadOnlySpan<byte> octets)
{
    public const int HeaderLength = 3;
    public const int MaxLength = HeaderLength + RoutingLabel.Length + IsupMessage.MaxLength;

    public static readonly BitField BackwardSequence = new("Backward sequence number", 0, 0x7F);
    public static readonly BitField BackwardIndicator = new("Backward indicator bit", 0, 0x80);
    public static readonly BitField ForwardSequence = new("Forward sequence number", 1, 0x7F);
    public static readonly BitField ForwardIndicator = new("Forward indicator bit", 1, 0x80);
    public static readonly BitField LengthIndicator = new("Length indicator", 2, 0x3F);
    public static readonly BitField StatusBits = BitField.Of<LinkStatus>("Status", 3, 0x07);

    private const int LongUnit = 63;

    private readonly ReadOnlySpan<byte> _octets = octets;
    private readonly uint _header = BitField.Pack(octets);

    public bool IsWellFormed =>
        _octets.Length is >= HeaderLength and <= MaxLength && LengthIndicator.Get(_header) == Math.Min(Payload.Length, LongUnit);

    public int Bsn => BackwardSequence.Get(_header);

    public bool Bib => BackwardIndicator.IsSet(_header);

    public int Fsn => ForwardSequence.Get(_header);

    public bool Fib => ForwardIndicator.IsSet(_header);

    public ReadOnlySpan<byte> Payload => _octets[HeaderLength..];

    public bool IsMessage => LengthIndicator.Get(_header) > 2;

    public LinkStatus? Status => LengthIndicator.Get(_header) is 1 or 2 ? (LinkStatus)StatusBits.Get(_header) : null;

    public static int Write(Span<byte> unit, int bsn, bool bib, int fsn, bool fib, ReadOnlySpan<byte> payload)
    {
        uint header =
            BackwardSequence.Set(0, bsn) | BackwardIndicator.Set(0, bib) | ForwardSequence.Set(0, fsn) | ForwardIndicator.Set(0, fib);
        BitField.Unpack(LengthIndicator.Set(header, Math.Min(payload.Length, LongUnit)), unit[..HeaderLength]);
        payload.CopyTo(unit[HeaderLength..]);
        return HeaderLength + payload.Length;
    }
}
