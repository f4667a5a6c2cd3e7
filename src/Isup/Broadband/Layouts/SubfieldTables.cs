namespace IsdnStack.Isup.Broadband;

/// <summary>The name and length of each identified subfield.</summary>
internal static class SubfieldTables
{
    public static SubfieldsPart<CellRateSubfield> CellRates { get; } = new(
    [
        (CellRateSubfield.ForwardPeakClp0, 3, "Forward peak cell rate (CLP 0)"),
        (CellRateSubfield.BackwardPeakClp0, 3, "Backward peak cell rate (CLP 0)"),
        (CellRateSubfield.ForwardPeak, 3, "Forward peak cell rate (CLP 0+1)"),
        (CellRateSubfield.BackwardPeak, 3, "Backward peak cell rate (CLP 0+1)"),
        (CellRateSubfield.ForwardSustainableClp0, 3, "Forward sustainable cell rate (CLP 0)"),
        (CellRateSubfield.BackwardSustainableClp0, 3, "Backward sustainable cell rate (CLP 0)"),
        (CellRateSubfield.ForwardSustainable, 3, "Forward sustainable cell rate (CLP 0+1)"),
        (CellRateSubfield.BackwardSustainable, 3, "Backward sustainable cell rate (CLP 0+1)"),
        (CellRateSubfield.ForwardAbrMinimum, 3, "Forward ABR minimum cell rate (CLP 0+1)"),
        (CellRateSubfield.BackwardAbrMinimum, 3, "Backward ABR minimum cell rate (CLP 0+1)"),
        (CellRateSubfield.ForwardBurstClp0, 3, "Forward maximum burst size (CLP 0)"),
        (CellRateSubfield.BackwardBurstClp0, 3, "Backward maximum burst size (CLP 0)"),
        (CellRateSubfield.ForwardBurst, 3, "Forward maximum burst size (CLP 0+1)"),
        (CellRateSubfield.BackwardBurst, 3, "Backward maximum burst size (CLP 0+1)"),
        (CellRateSubfield.ForwardResourceManagementPeak, 3, "Forward resource management peak cell rate"),
        (CellRateSubfield.BackwardResourceManagementPeak, 3, "Backward resource management peak cell rate"),
        (CellRateSubfield.BestEffort, 0, "Best effort indicator"),
        (CellRateSubfield.TrafficManagementOptions, 1, "Traffic management options"),
    ]);

    public static SubfieldsPart<AalSubfield> Aal { get; } = new(
    [
        (AalSubfield.Subtype, 1, "Subtype"),
        (AalSubfield.CbrRate, 1, "CBR rate"),
        (AalSubfield.Multiplier, 2, "Multiplier"),
        (AalSubfield.ClockRecovery, 1, "Source clock recovery method"),
        (AalSubfield.ErrorCorrection, 1, "Error correction method"),
        (AalSubfield.BlockSize, 2, "Structured data transfer block size"),
        (AalSubfield.PartiallyFilledCells, 1, "Partially filled cells"),
        (AalSubfield.ForwardMaximumSdu, 2, "Forward maximum CPCS-SDU size"),
        (AalSubfield.BackwardMaximumSdu, 2, "Backward maximum CPCS-SDU size"),
        (AalSubfield.MidRange, 4, "MID range"),
        (AalSubfield.Mode, 1, "Mode"),
        (AalSubfield.SscsType, 1, "SSCS type"),
    ]);

    public static SubfieldsPart<AtcSubfield> Atc { get; } = new(
    [
        (AtcSubfield.ForwardInitialCellRate, 3, "Forward initial cell rate"),
        (AtcSubfield.BackwardInitialCellRate, 3, "Backward initial cell rate"),
        (AtcSubfield.ForwardBufferExposure, 3, "Forward transient buffer exposure"),
        (AtcSubfield.BackwardBufferExposure, 3, "Backward transient buffer exposure"),
        (AtcSubfield.RoundTripTime, 3, "Cumulative RM fixed round-trip time"),
        (AtcSubfield.ForwardRateIncrease, 1, "Forward rate increase factor"),
        (AtcSubfield.BackwardRateIncrease, 1, "Backward rate increase factor"),
        (AtcSubfield.ForwardRateDecrease, 1, "Forward rate decrease factor"),
        (AtcSubfield.BackwardRateDecrease, 1, "Backward rate decrease factor"),
    ]);

    public static SubfieldsPart<QualitySubfield> Quality { get; } = new(
    [
        (QualitySubfield.ForwardAcceptableVariation, 3, "Forward acceptable cell delay variation"),
        (QualitySubfield.BackwardAcceptableVariation, 3, "Backward acceptable cell delay variation"),
        (QualitySubfield.ForwardCumulativeVariation, 3, "Forward cumulative cell delay variation"),
        (QualitySubfield.BackwardCumulativeVariation, 3, "Backward cumulative cell delay variation"),
        (QualitySubfield.ForwardLossRatio, 1, "Forward acceptable cell loss ratio"),
        (QualitySubfield.BackwardLossRatio, 1, "Backward acceptable cell loss ratio"),
    ]);

    public static SubfieldsPart<SoftPvcSubfield> SoftPvc { get; } = new(
    [
        (SoftPvcSubfield.Vpci, 2, "VPCI"),
        (SoftPvcSubfield.Vci, 2, "VCI"),
    ]);
}
