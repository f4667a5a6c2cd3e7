namespace IsdnStack.Isup.Broadband;

/// <summary>The subfields of the cell rate parameters (Q.2763 7.5, 7.13, 7.17, 7.73): cells a second, or cells for a burst.</summary>
public enum CellRateSubfield : byte
{
    /// <summary>Forward peak cell rate (CLP 0), in three octets.</summary>
    ForwardPeakClp0 = 0x82,

    /// <summary>Backward peak cell rate (CLP 0), in three octets.</summary>
    BackwardPeakClp0 = 0x83,

    /// <summary>Forward peak cell rate (CLP 0+1), in three octets.</summary>
    ForwardPeak = 0x84,

    /// <summary>Backward peak cell rate (CLP 0+1), in three octets.</summary>
    BackwardPeak = 0x85,

    /// <summary>Forward sustainable cell rate (CLP 0), in three octets.</summary>
    ForwardSustainableClp0 = 0x88,

    /// <summary>Backward sustainable cell rate (CLP 0), in three octets.</summary>
    BackwardSustainableClp0 = 0x89,

    /// <summary>Forward sustainable cell rate (CLP 0+1), in three octets.</summary>
    ForwardSustainable = 0x90,

    /// <summary>Backward sustainable cell rate (CLP 0+1), in three octets.</summary>
    BackwardSustainable = 0x91,

    /// <summary>Forward ABR minimum cell rate (CLP 0+1), in three octets.</summary>
    ForwardAbrMinimum = 0x92,

    /// <summary>Backward ABR minimum cell rate (CLP 0+1), in three octets.</summary>
    BackwardAbrMinimum = 0x93,

    /// <summary>Forward maximum burst size (CLP 0), in three octets.</summary>
    ForwardBurstClp0 = 0xA0,

    /// <summary>Backward maximum burst size (CLP 0), in three octets.</summary>
    BackwardBurstClp0 = 0xA1,

    /// <summary>Forward maximum burst size (CLP 0+1), in three octets.</summary>
    ForwardBurst = 0xB0,

    /// <summary>Backward maximum burst size (CLP 0+1), in three octets.</summary>
    BackwardBurst = 0xB1,

    /// <summary>Forward resource management peak cell rate, in three octets.</summary>
    ForwardResourceManagementPeak = 0xC0,

    /// <summary>Backward resource management peak cell rate, in three octets.</summary>
    BackwardResourceManagementPeak = 0xC1,

    /// <summary>Best effort indicator, in no octets.</summary>
    BestEffort = 0xBE,

    /// <summary>Traffic management options, in one octet.</summary>
    TrafficManagementOptions = 0xBF,
}

/// <summary>The subfields of AAL parameters (Q.2931).</summary>
public enum AalSubfield : byte
{
    /// <summary>Subtype, in one octet.</summary>
    Subtype = 0x85,

    /// <summary>CBR rate, in one octet.</summary>
    CbrRate = 0x86,

    /// <summary>Multiplier, in two octets.</summary>
    Multiplier = 0x87,

    /// <summary>Source clock recovery method, in one octet.</summary>
    ClockRecovery = 0x88,

    /// <summary>Error correction method, in one octet.</summary>
    ErrorCorrection = 0x89,

    /// <summary>Structured data transfer block size, in two octets.</summary>
    BlockSize = 0x8A,

    /// <summary>Partially filled cells, in one octet.</summary>
    PartiallyFilledCells = 0x8B,

    /// <summary>Forward maximum CPCS-SDU size, in two octets.</summary>
    ForwardMaximumSdu = 0x8C,

    /// <summary>Backward maximum CPCS-SDU size, in two octets.</summary>
    BackwardMaximumSdu = 0x81,

    /// <summary>MID range, in four octets.</summary>
    MidRange = 0x82,

    /// <summary>Mode, in one octet.</summary>
    Mode = 0x83,

    /// <summary>SSCS type, in one octet.</summary>
    SscsType = 0x84,
}

/// <summary>The subfields of ATC setup parameters (Q.2961.3).</summary>
public enum AtcSubfield : byte
{
    /// <summary>Forward initial cell rate, in three octets.</summary>
    ForwardInitialCellRate = 0xC2,

    /// <summary>Backward initial cell rate, in three octets.</summary>
    BackwardInitialCellRate = 0xC3,

    /// <summary>Forward transient buffer exposure, in three octets.</summary>
    ForwardBufferExposure = 0xC4,

    /// <summary>Backward transient buffer exposure, in three octets.</summary>
    BackwardBufferExposure = 0xC5,

    /// <summary>Cumulative RM fixed round-trip time, in three octets.</summary>
    RoundTripTime = 0xC6,

    /// <summary>Forward rate increase factor, in one octet.</summary>
    ForwardRateIncrease = 0xC8,

    /// <summary>Backward rate increase factor, in one octet.</summary>
    BackwardRateIncrease = 0xC9,

    /// <summary>Forward rate decrease factor, in one octet.</summary>
    ForwardRateDecrease = 0xCA,

    /// <summary>Backward rate decrease factor, in one octet.</summary>
    BackwardRateDecrease = 0xCB,
}

/// <summary>The subfields of extended quality of service (Q.2965.2).</summary>
public enum QualitySubfield : byte
{
    /// <summary>Forward acceptable cell delay variation, in three octets.</summary>
    ForwardAcceptableVariation = 0x94,

    /// <summary>Backward acceptable cell delay variation, in three octets.</summary>
    BackwardAcceptableVariation = 0x95,

    /// <summary>Forward cumulative cell delay variation, in three octets.</summary>
    ForwardCumulativeVariation = 0x96,

    /// <summary>Backward cumulative cell delay variation, in three octets.</summary>
    BackwardCumulativeVariation = 0x97,

    /// <summary>Forward acceptable cell loss ratio, in one octet.</summary>
    ForwardLossRatio = 0xA2,

    /// <summary>Backward acceptable cell loss ratio, in one octet.</summary>
    BackwardLossRatio = 0xA3,
}

/// <summary>The subfields of a soft PVC end point (Q.2763 7.104, 7.105).</summary>
public enum SoftPvcSubfield : byte
{
    /// <summary>VPCI, in two octets.</summary>
    Vpci = 1,

    /// <summary>VCI, in two octets.</summary>
    Vci = 2,
}
