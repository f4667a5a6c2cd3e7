namespace IsdnStack.Pbx.Audio;

/// <summary>The figures of a bit error test. The seconds are those of ITU-T G.821, counted from when the pattern was first found.</summary>
public sealed record BertResult
{
    /// <summary>Whether the pattern was ever found.</summary>
    public bool HasSynchronized { get; init; }

    /// <summary>Whether the pattern is being received now.</summary>
    public bool IsSynchronized { get; init; }

    /// <summary>How often the pattern was lost, as by a slip or a break.</summary>
    public long SyncLosses { get; init; }

    /// <summary>The bits compared with the pattern.</summary>
    public long Bits { get; init; }

    /// <summary>The compared bits that were wrong. The burst that loses the pattern is not among them.</summary>
    public long BitErrors { get; init; }

    /// <summary>The bits that this end has inverted on purpose.</summary>
    public long InjectedErrors { get; init; }

    /// <summary>The whole seconds measured.</summary>
    public long Seconds { get; init; }

    /// <summary>ES: available seconds with an error or without the pattern.</summary>
    public long ErroredSeconds { get; init; }

    /// <summary>SES: available seconds with an error ratio of 0.001 or more, or without the pattern.</summary>
    public long SeverelyErroredSeconds { get; init; }

    /// <summary>UAS: from the first of ten SES in a row to just before the first of ten other seconds in a row.</summary>
    public long UnavailableSeconds { get; init; }

    /// <summary>The seconds that were not unavailable.</summary>
    public long AvailableSeconds => Seconds - UnavailableSeconds;

    /// <summary>EFS: available seconds without an error.</summary>
    public long ErrorFreeSeconds => AvailableSeconds - ErroredSeconds;

    /// <summary>BER; 0 while no bit has been compared.</summary>
    public double BitErrorRatio => Ratio(BitErrors, Bits);

    /// <summary>ESR: errored seconds over available seconds.</summary>
    public double ErroredSecondRatio => Ratio(ErroredSeconds, AvailableSeconds);

    /// <summary>SESR: severely errored seconds over available seconds.</summary>
    public double SeverelyErroredSecondRatio => Ratio(SeverelyErroredSeconds, AvailableSeconds);

    /// <summary>Whether the pattern was found, never lost, and without an error.</summary>
    public bool IsErrorFree => HasSynchronized && SyncLosses == 0 && BitErrors == 0;

    private static double Ratio(long part, long whole) => whole == 0 ? 0 : (double)part / whole;
}
