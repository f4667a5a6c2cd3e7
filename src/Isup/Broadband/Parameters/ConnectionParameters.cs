namespace IsdnStack.Isup.Broadband;

/// <summary>Connection element identifier (Q.2763 7.50).</summary>
/// <param name="Vpci">The virtual path connection identifier.</param>
/// <param name="Vci">The virtual channel identifier; null for the whole path.</param>
public readonly record struct ConnectionElement(ushort Vpci, ushort? Vci = null) : ILaidOut<ConnectionElement>
{
    internal static readonly NumberPart Path = new("VPCI", 16);
    private static readonly NumberPart Channel = new("VCI", 16) { IsOptional = true };

    static Layout ILaidOut<ConnectionElement>.Layout => new(Path, Channel);

    static ConnectionElement ILaidOut<ConnectionElement>.From(byte[][] parts) =>
        new((ushort)Path.Read(parts[0]), parts[1] is [] ? null : (ushort)Channel.Read(parts[1]));

    byte[] ILaidOut<ConnectionElement>.ToOctets() => [.. Path.Write(Vpci), .. Vci is { } channel ? Channel.Write(channel) : []];
}

/// <summary>Resource identifier (Q.2763 7.100).</summary>
/// <param name="Kind">The kind of resource.</param>
/// <param name="Value">A signalling identifier, a VPCI, or for a channel the VPCI in the high half and the VCI in the low.</param>
public readonly record struct ResourceIdentifier(ResourceKind Kind, uint Value) : ILaidOut<ResourceIdentifier>
{
    private static readonly BitField KindBits = BitField.Of<ResourceKind>("Resource indicator", 0, 0x07);
    private static readonly NumberPart Whole = new("Control ID", 32);

    static Layout ILaidOut<ResourceIdentifier>.Layout => new(BitsPart.Extensible(KindBits))
    {
        Then = first => (ResourceKind)KindBits.Get(first) switch
        {
            ResourceKind.LocalSignallingIdentifier or ResourceKind.RemoteSignallingIdentifier => [Whole],
            ResourceKind.VirtualChannel => [ConnectionElement.Path, new NumberPart("VCI", 16)],
            ResourceKind.VirtualPath or ResourceKind.VirtualPathPool => [ConnectionElement.Path],
            _ => [.. Enumerable.Repeat(new NumberPart("Resource value", 8) { IsOptional = true }, sizeof(uint))],
        },
    };

    static ResourceIdentifier ILaidOut<ResourceIdentifier>.From(byte[][] parts) => new(
        (ResourceKind)KindBits.Get(parts[0][0]),
        parts.Skip(1).SelectMany(part => part).Aggregate(0u, (value, octet) => (value << 8) | octet));

    byte[] ILaidOut<ResourceIdentifier>.ToOctets() =>
    [
        .. BitsPart.Group(KindBits.Set(0, (int)Kind)),
        .. (Kind is ResourceKind.VirtualPath or ResourceKind.VirtualPathPool ? ConnectionElement.Path : Whole).Write(Value),
    ];
}

/// <summary>Automatic rerouting (Q.2763 7.19).</summary>
/// <param name="Indicator">Whether to try another route.</param>
/// <param name="Counter">The attempts so far, 1 to 127; null leaves the octet out.</param>
public readonly record struct AutomaticRerouting(ReroutingIndicator Indicator, int? Counter = null) : ILaidOut<AutomaticRerouting>
{
    private static readonly BitField IndicatorBits = BitField.Of<ReroutingIndicator>("Rerouting indicator", 0, 0x03);
    private static readonly BitField CounterBits = new("Rerouting counter", 1, 0x7F);

    static Layout ILaidOut<AutomaticRerouting>.Layout => new(BitsPart.Extensible(IndicatorBits, CounterBits));

    static AutomaticRerouting ILaidOut<AutomaticRerouting>.From(byte[][] parts) =>
        new((ReroutingIndicator)IndicatorBits.Get(parts[0][0]), parts[0].Length > 1 ? CounterBits.Get(BitField.Pack(parts[0])) : null);

    byte[] ILaidOut<AutomaticRerouting>.ToOctets() =>
        BitsPart.Group(CounterBits.Set(IndicatorBits.Set(0, (int)Indicator), Counter ?? 0), Counter is not null);
}

/// <summary>Network call correlation identifier (Q.2763 7.80).</summary>
/// <param name="NetworkIdentity">Four digits: 0 and the country code.</param>
/// <param name="PointCode">The exchange that made the identifier, in up to 24 bits.</param>
/// <param name="CallIdentifier">That exchange's number for the call.</param>
public readonly record struct CallCorrelation(string NetworkIdentity, int PointCode, uint CallIdentifier) : ILaidOut<CallCorrelation>
{
    private static readonly NumberPart Point = new("Point code", 24, isLeastFirst: true);
    private static readonly NumberPart Call = new("Call identifier", 32);

    static Layout ILaidOut<CallCorrelation>.Layout => new(new NetworkIdentityPart(), Point, Call);

    static CallCorrelation ILaidOut<CallCorrelation>.From(byte[][] parts) =>
        new(Convert.ToHexString(parts[0]), (int)Point.Read(parts[1]), Call.Read(parts[2]));

    byte[] ILaidOut<CallCorrelation>.ToOctets() =>
        [.. NetworkIdentityPart.Write(NetworkIdentity), .. Point.Write(PointCode), .. Call.Write(CallIdentifier)];
}

/// <summary>Soft PVC called endpoint (Q.2763 7.104).</summary>
/// <param name="Selection">How the path and channel are chosen.</param>
/// <param name="Subfields">The path and channel.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct SoftPvcCalledEndpoint(
    SoftPvcSelection Selection, Subfields<SoftPvcSubfield> Subfields = default, int CodingStandard = 0) : ILaidOut<SoftPvcCalledEndpoint>
{
    static Layout ILaidOut<SoftPvcCalledEndpoint>.Layout =>
        new(Coding.Part, new BitsPart([BitField.Of<SoftPvcSelection>("Selection type", 0, 0xFF)]), SubfieldTables.SoftPvc);

    static SoftPvcCalledEndpoint ILaidOut<SoftPvcCalledEndpoint>.From(byte[][] parts) =>
        new((SoftPvcSelection)parts[1][0], SubfieldTables.SoftPvc.Read(parts[2]), Coding.Read(parts[0]));

    byte[] ILaidOut<SoftPvcCalledEndpoint>.ToOctets() =>
        [Coding.Write(CodingStandard), (byte)Selection, .. SubfieldTables.SoftPvc.Write(Subfields)];
}

/// <summary>Soft PVC calling endpoint (Q.2763 7.105).</summary>
/// <param name="Subfields">The path and channel.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct SoftPvcCallingEndpoint(Subfields<SoftPvcSubfield> Subfields, int CodingStandard = 0)
    : ILaidOut<SoftPvcCallingEndpoint>
{
    static Layout ILaidOut<SoftPvcCallingEndpoint>.Layout => new(Coding.Part, SubfieldTables.SoftPvc);

    static SoftPvcCallingEndpoint ILaidOut<SoftPvcCallingEndpoint>.From(byte[][] parts) =>
        new(SubfieldTables.SoftPvc.Read(parts[1]), Coding.Read(parts[0]));

    byte[] ILaidOut<SoftPvcCallingEndpoint>.ToOctets() => [Coding.Write(CodingStandard), .. SubfieldTables.SoftPvc.Write(Subfields)];
}
