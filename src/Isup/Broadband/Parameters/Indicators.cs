namespace IsdnStack.Isup.Broadband;

/// <summary>Backward narrowband interworking indicator (Q.2763 7.21).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct BackwardInterworking(uint Bits)
{
    private static readonly BitField HasInterworkingField = BitField.Flag("Interworking encountered", 0, 0x01);
    private static readonly BitField IsIsupAllTheWayField = BitField.Flag("ISUP used all the way", 0, 0x02);
    private static readonly BitField IsIsdnAccessField = BitField.Flag("Terminating access ISDN", 0, 0x04);
    internal static readonly BitField[] Fields = [HasInterworkingField, IsIsupAllTheWayField, IsIsdnAccessField];

    /// <summary>Whether the call has crossed signalling other than No. 7.</summary>
    public bool HasInterworking { get => HasInterworkingField.IsSet(Bits); init => Bits = HasInterworkingField.Set(Bits, value); }

    /// <summary>Whether ISUP was used all the way.</summary>
    public bool IsIsupAllTheWay { get => IsIsupAllTheWayField.IsSet(Bits); init => Bits = IsIsupAllTheWayField.Set(Bits, value); }

    /// <summary>Whether the called access is ISDN.</summary>
    public bool IsIsdnAccess { get => IsIsdnAccessField.IsSet(Bits); init => Bits = IsIsdnAccessField.Set(Bits, value); }
}

/// <summary>Forward narrowband interworking indicator (Q.2763 7.62).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct ForwardInterworking(uint Bits)
{
    private static readonly BitField HasInterworkingField = BitField.Flag("Interworking encountered", 0, 0x01);
    private static readonly BitField IsIsupAllTheWayField = BitField.Flag("ISUP used all the way", 0, 0x02);
    private static readonly BitField IsIsdnAccessField = BitField.Flag("Originating access ISDN", 0, 0x04);
    private static readonly BitField PreferenceField = BitField.Of<IsupPreference>("ISUP preference", 0, 0x18);
    internal static readonly BitField[] Fields = [HasInterworkingField, IsIsupAllTheWayField, IsIsdnAccessField, PreferenceField];

    /// <summary>Whether the call has crossed signalling other than No. 7.</summary>
    public bool HasInterworking { get => HasInterworkingField.IsSet(Bits); init => Bits = HasInterworkingField.Set(Bits, value); }

    /// <summary>Whether ISUP was used all the way.</summary>
    public bool IsIsupAllTheWay { get => IsIsupAllTheWayField.IsSet(Bits); init => Bits = IsIsupAllTheWayField.Set(Bits, value); }

    /// <summary>Whether the caller's access is ISDN.</summary>
    public bool IsIsdnAccess { get => IsIsdnAccessField.IsSet(Bits); init => Bits = IsIsdnAccessField.Set(Bits, value); }

    /// <summary>Whether the call needs ISUP from here on.</summary>
    public IsupPreference Preference
    {
        get => (IsupPreference)PreferenceField.Get(Bits);
        init => Bits = PreferenceField.Set(Bits, (int)value);
    }
}

/// <summary>Called party's indicators (Q.2763 7.35).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct CalledPartyIndicators(uint Bits)
{
    private static readonly BitField IsAlertingField = BitField.Flag("Alerting", 0, 0x01);
    private static readonly BitField CategoryField = BitField.Of<CalledPartyCategory>("Called party's category", 0, 0x06);
    internal static readonly BitField[] Fields = [IsAlertingField, CategoryField];

    /// <summary>Whether the called party is being alerted.</summary>
    public bool IsAlerting { get => IsAlertingField.IsSet(Bits); init => Bits = IsAlertingField.Set(Bits, value); }

    /// <summary>The called party's category.</summary>
    public CalledPartyCategory Category
    {
        get => (CalledPartyCategory)CategoryField.Get(Bits);
        init => Bits = CategoryField.Set(Bits, (int)value);
    }
}

/// <summary>Echo control information (Q.2763 7.57).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct EchoControl(uint Bits)
{
    private static readonly BitField OutgoingField = BitField.Of<EchoDevice>("Outgoing device", 0, 0x03);
    private static readonly BitField IncomingField = BitField.Of<EchoDevice>("Incoming device", 0, 0x0C);
    private static readonly BitField OutgoingRequestField = BitField.Of<EchoRequest>("Outgoing device request", 0, 0x30);
    private static readonly BitField IncomingRequestField = BitField.Of<EchoRequest>("Incoming device request", 0, 0xC0);
    internal static readonly BitField[] Fields = [OutgoingField, IncomingField, OutgoingRequestField, IncomingRequestField];

    /// <summary>The outgoing device.</summary>
    public EchoDevice Outgoing { get => (EchoDevice)OutgoingField.Get(Bits); init => Bits = OutgoingField.Set(Bits, (int)value); }

    /// <summary>The incoming device.</summary>
    public EchoDevice Incoming { get => (EchoDevice)IncomingField.Get(Bits); init => Bits = IncomingField.Set(Bits, (int)value); }

    /// <summary>What is asked of the outgoing device.</summary>
    public EchoRequest OutgoingRequest
    {
        get => (EchoRequest)OutgoingRequestField.Get(Bits);
        init => Bits = OutgoingRequestField.Set(Bits, (int)value);
    }

    /// <summary>What is asked of the incoming device.</summary>
    public EchoRequest IncomingRequest
    {
        get => (EchoRequest)IncomingRequestField.Get(Bits);
        init => Bits = IncomingRequestField.Set(Bits, (int)value);
    }
}

/// <summary>Loop prevention indicators (Q.2763 7.69).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct LoopPrevention(uint Bits)
{
    private static readonly BitField IsResponseField = BitField.Coded("Type", 0, 0x01, "request", "response");
    private static readonly BitField ResponseField = BitField.Of<LoopResponse>("Response", 0, 0x06);
    internal static readonly BitField[] Fields = [IsResponseField, ResponseField];

    /// <summary>Whether this is a response and not a request.</summary>
    public bool IsResponse { get => IsResponseField.IsSet(Bits); init => Bits = IsResponseField.Set(Bits, value); }

    /// <summary>The answer, in a response.</summary>
    public LoopResponse Response { get => (LoopResponse)ResponseField.Get(Bits); init => Bits = ResponseField.Set(Bits, (int)value); }
}

/// <summary>MCID request or response indicators (Q.2763 7.71, 7.72).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct McidIndicators(uint Bits)
{
    private static readonly BitField IdentificationField = BitField.Flag("Malicious call identification", 0, 0x01);
    private static readonly BitField HoldingField = BitField.Flag("Holding", 0, 0x02);
    internal static readonly BitField[] Fields = [IdentificationField, HoldingField];

    /// <summary>Whether identification is requested or, in a response, included.</summary>
    public bool Identification { get => IdentificationField.IsSet(Bits); init => Bits = IdentificationField.Set(Bits, value); }

    /// <summary>Whether holding is requested or, in a response, provided.</summary>
    public bool Holding { get => HoldingField.IsSet(Bits); init => Bits = HoldingField.Set(Bits, value); }
}

/// <summary>User interactive dialogue action or capability indicators (Q.2763 7.109, 7.110).</summary>
/// <param name="Bits">The coded octet.</param>
public readonly record struct UidIndicators(uint Bits)
{
    private static readonly BitField ThroughConnectionField = BitField.Flag("Through-connection", 0, 0x01);
    private static readonly BitField StopsT9Field = BitField.Flag("Stop T9", 0, 0x02);
    internal static readonly BitField[] Fields = [ThroughConnectionField, StopsT9Field];

    /// <summary>Whether the path is to be, or can be, connected in both directions.</summary>
    public bool ThroughConnection { get => ThroughConnectionField.IsSet(Bits); init => Bits = ThroughConnectionField.Set(Bits, value); }

    /// <summary>Whether timer T9 is to be, or can be, stopped.</summary>
    public bool StopsT9 { get => StopsT9Field.IsSet(Bits); init => Bits = StopsT9Field.Set(Bits, value); }
}
