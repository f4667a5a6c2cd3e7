namespace IsdnStack.Isup.Broadband;

/// <summary>A parameter that carries a DSS2 element which is not taken apart (Q.2763 7.41, 7.66, 7.67).</summary>
/// <param name="Octets">The element from its octet 5.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct AccessOctets(ReadOnlyMemory<byte> Octets, int CodingStandard = 0) : ILaidOut<AccessOctets>
{
    static Layout ILaidOut<AccessOctets>.Layout => new(Coding.Part, new OctetsPart("Content", isPersonal: false));

    static AccessOctets ILaidOut<AccessOctets>.From(byte[][] parts) => new(parts[1], Coding.Read(parts[0]));

    byte[] ILaidOut<AccessOctets>.ToOctets() => [Coding.Write(CodingStandard), .. Octets.Span];
}

/// <summary>AAL parameters (Q.2763 7.2).</summary>
/// <param name="Type">The adaptation layer.</param>
/// <param name="Subfields">Its settings. Those of AAL 2 and of a user-defined AAL are all <see cref="Subfields{TId}.Undecoded"/>.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct AalParameters(AalType Type, Subfields<AalSubfield> Subfields = default, int CodingStandard = 0)
    : ILaidOut<AalParameters>
{
    internal static readonly Layout Element = new(new BitsPart([BitField.Of<AalType>("AAL type", 0, 0xFF)]))
    {
        Then = type => [HasSubfields(type) ? SubfieldTables.Aal : new OctetsPart("AAL information", isPersonal: true)],
    };

    static Layout ILaidOut<AalParameters>.Layout => Element.AfterCoding();

    static AalParameters ILaidOut<AalParameters>.From(byte[][] parts) => new(
        (AalType)parts[1][0], HasSubfields(parts[1][0]) ? SubfieldTables.Aal.Read(parts[2]) : new() { Undecoded = parts[2] },
        Coding.Read(parts[0]));

    byte[] ILaidOut<AalParameters>.ToOctets() => [Coding.Write(CodingStandard), (byte)Type, .. SubfieldTables.Aal.Write(Subfields)];

    private static bool HasSubfields(byte type) => (AalType)type is AalType.Type1 or AalType.Type34 or AalType.Type5;
}

/// <summary>ATC setup parameters (Q.2763 7.16).</summary>
/// <param name="Subfields">The start values.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct AtcSetupParameters(Subfields<AtcSubfield> Subfields, int CodingStandard = 0) : ILaidOut<AtcSetupParameters>
{
    static Layout ILaidOut<AtcSetupParameters>.Layout => new(Coding.Part, SubfieldTables.Atc);

    static AtcSetupParameters ILaidOut<AtcSetupParameters>.From(byte[][] parts) =>
        new(SubfieldTables.Atc.Read(parts[1]), Coding.Read(parts[0]));

    byte[] ILaidOut<AtcSetupParameters>.ToOctets() => [Coding.Write(CodingStandard), .. SubfieldTables.Atc.Write(Subfields)];
}

/// <summary>Broadband bearer capability (Q.2763 7.22).</summary>
/// <param name="Class">The bearer class.</param>
/// <param name="TransferCapability">The code of the ATM transfer capability; null leaves its octet out.</param>
/// <param name="IsSusceptibleToClipping">Whether the first cells matter to the user.</param>
/// <param name="IsPointToMultipoint">Whether the connection has leaves.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct BroadbandBearer(
    BearerClass Class, int? TransferCapability = null, bool IsSusceptibleToClipping = false, bool IsPointToMultipoint = false,
    int CodingStandard = 0) : ILaidOut<BroadbandBearer>
{
    private static readonly BitField ClassBits = BitField.Of<BearerClass>("Bearer class", 0, 0x1F);
    private static readonly BitField Transfer = new("ATM transfer capability", 1, 0x7F);
    private static readonly BitField Clipping = BitField.Coded("Susceptible to clipping", 0, 0x60, "no", "yes");
    private static readonly BitField Configuration = BitField.Coded("Configuration", 0, 0x03, "point-to-point", "point-to-multipoint");

    static Layout ILaidOut<BroadbandBearer>.Layout =>
        new(Coding.Part, BitsPart.Extensible(ClassBits, Transfer), BitsPart.Extensible(Clipping, Configuration));

    static BroadbandBearer ILaidOut<BroadbandBearer>.From(byte[][] parts) => new(
        (BearerClass)ClassBits.Get(parts[1][0]), parts[1].Length > 1 ? Transfer.Get(BitField.Pack(parts[1])) : null,
        Clipping.Get(parts[2][0]) == 1, Configuration.Get(parts[2][0]) == 1, Coding.Read(parts[0]));

    byte[] ILaidOut<BroadbandBearer>.ToOctets() =>
    [
        Coding.Write(CodingStandard),
        .. BitsPart.Group(Transfer.Set(ClassBits.Set(0, (int)Class), TransferCapability ?? 0), TransferCapability is not null),
        .. BitsPart.Group(Configuration.Set(Clipping.Set(0, IsSusceptibleToClipping), IsPointToMultipoint)),
    ];
}

/// <summary>Broadband high layer information (Q.2763 7.23).</summary>
/// <param name="Type">Who defines the information: 0 ISO/IEC, 1 the user, 3 a vendor, 4 the ITU.</param>
/// <param name="Information">The high layer information.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct BroadbandHighLayer(int Type, ReadOnlyMemory<byte> Information, int CodingStandard = 0)
    : ILaidOut<BroadbandHighLayer>
{
    private static readonly BitField TypeBits = BitField.Coded(
        "High layer information type", 0, 0x7F, "ISO/IEC", "user specific", "reserved", "vendor specific", "ITU teleservice");

    static Layout ILaidOut<BroadbandHighLayer>.Layout =>
        new(Coding.Part, new BitsPart([TypeBits]), new OctetsPart("High layer information", isPersonal: true));

    static BroadbandHighLayer ILaidOut<BroadbandHighLayer>.From(byte[][] parts) =>
        new(TypeBits.Get(parts[1][0]), parts[2], Coding.Read(parts[0]));

    byte[] ILaidOut<BroadbandHighLayer>.ToOctets() =>
        [Coding.Write(CodingStandard), .. BitsPart.Group(TypeBits.Set(0, Type)), .. Information.Span];
}

/// <summary>Extended quality of service (Q.2763 7.60).</summary>
/// <param name="Origin">Who set the values: 0 the calling user, 1 a network.</param>
/// <param name="Subfields">The values.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct ExtendedQuality(byte Origin, Subfields<QualitySubfield> Subfields, int CodingStandard = 0)
    : ILaidOut<ExtendedQuality>
{
    static Layout ILaidOut<ExtendedQuality>.Layout =>
        new(Coding.Part, new BitsPart([BitField.Coded("Origin", 0, 0xFF, "calling user", "network")]), SubfieldTables.Quality);

    static ExtendedQuality ILaidOut<ExtendedQuality>.From(byte[][] parts) =>
        new(parts[1][0], SubfieldTables.Quality.Read(parts[2]), Coding.Read(parts[0]));

    byte[] ILaidOut<ExtendedQuality>.ToOctets() => [Coding.Write(CodingStandard), Origin, .. SubfieldTables.Quality.Write(Subfields)];
}

/// <summary>OAM traffic descriptor (Q.2763 7.84).</summary>
/// <param name="Shaping">0 no requirement, 1 user and OAM cells may not be shaped together.</param>
/// <param name="IsFlowMandatory">Whether the end-to-end F5 flow must be used.</param>
/// <param name="FaultManagement">0 the user sends no fault management cells, 1 it sends one a second.</param>
/// <param name="ForwardFlow">The F5 flow's share of the forward rate: 0 none, 1 a thousandth, 4 a hundredth.</param>
/// <param name="BackwardFlow">The same for the backward rate.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct OamTraffic(
    int Shaping, bool IsFlowMandatory, int FaultManagement, int ForwardFlow, int BackwardFlow, int CodingStandard = 0)
    : ILaidOut<OamTraffic>
{
    private static readonly string[] Shares = ["0%", "0.1%", "spare", "spare", "1%"];
    private static readonly BitField ShapingBits = BitField.Coded("Shaping", 0, 0x60, "no requirement", "no aggregate shaping");
    private static readonly BitField Compliance = BitField.Coded("End-to-end F5 flow", 0, 0x10, "optional", "mandatory");
    private static readonly BitField Faults = BitField.Coded("Fault management", 0, 0x07, "none", "one cell a second");
    private static readonly BitField Forward = BitField.Coded("Forward F5 flow", 0, 0x70, Shares);
    private static readonly BitField Backward = BitField.Coded("Backward F5 flow", 0, 0x07, Shares);

    static Layout ILaidOut<OamTraffic>.Layout =>
        new(Coding.Part, new BitsPart([ShapingBits, Compliance, Faults]), new BitsPart([Forward, Backward]) { IsOptional = true });

    static OamTraffic ILaidOut<OamTraffic>.From(byte[][] parts) => new(
        ShapingBits.Get(parts[1][0]), Compliance.IsSet(parts[1][0]), Faults.Get(parts[1][0]),
        Forward.Get(BitField.Pack(parts[2])), Backward.Get(BitField.Pack(parts[2])), Coding.Read(parts[0]));

    byte[] ILaidOut<OamTraffic>.ToOctets() =>
    [
        Coding.Write(CodingStandard),
        .. BitsPart.Group(Faults.Set(Compliance.Set(ShapingBits.Set(0, Shaping), IsFlowMandatory), FaultManagement)),
        .. BitsPart.Group(Backward.Set(Forward.Set(0, ForwardFlow), BackwardFlow)),
    ];
}

/// <summary>Quality of service (Q.2763 7.92).</summary>
/// <param name="ForwardClass">The forward class; 0 is unspecified.</param>
/// <param name="BackwardClass">The backward class.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct QualityOfService(byte ForwardClass, byte BackwardClass, int CodingStandard = 0) : ILaidOut<QualityOfService>
{
    static Layout ILaidOut<QualityOfService>.Layout =>
        new(Coding.Part, new NumberPart("Forward class", 8), new NumberPart("Backward class", 8));

    static QualityOfService ILaidOut<QualityOfService>.From(byte[][] parts) => new(parts[1][0], parts[2][0], Coding.Read(parts[0]));

    byte[] ILaidOut<QualityOfService>.ToOctets() => [Coding.Write(CodingStandard), ForwardClass, BackwardClass];
}

/// <summary>Report type (Q.2763 7.98).</summary>
/// <param name="Kind">The report.</param>
/// <param name="CodingStandard">0 for the ITU's coding.</param>
public readonly record struct ReportType(ReportKind Kind, int CodingStandard = 0) : ILaidOut<ReportType>
{
    internal static readonly Layout Element = new(new BitsPart([BitField.Of<ReportKind>("Type of report", 0, 0xFF)]));

    static Layout ILaidOut<ReportType>.Layout => Element.AfterCoding();

    static ReportType ILaidOut<ReportType>.From(byte[][] parts) => new((ReportKind)parts[1][0], Coding.Read(parts[0]));

    byte[] ILaidOut<ReportType>.ToOctets() => [Coding.Write(CodingStandard), (byte)Kind];
}
