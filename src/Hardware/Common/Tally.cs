namespace IsdnStack.Hardware;

internal enum Counter
{
    FramesReceived,
    FramesRefused,
    FcsErrors,
    Aborts,
    LengthErrors,
    Outages,
    CodeViolations,
    FramingErrors,
    CrcErrors,
    FarEndErrors,
    Slips,
    Underruns,
    Overruns,
}

/// <summary>The running counts behind <see cref="LineCounters"/>. Thread-safe.</summary>
internal sealed class Tally
{
    private readonly long[] _counts = new long[(int)Counter.Overruns + 1];

    private long this[Counter counter] => Volatile.Read(ref _counts[(int)counter]);

    public void Add(Counter counter, long amount = 1) => Interlocked.Add(ref _counts[(int)counter], amount);

    public LineCounters Snapshot() => new()
    {
        FramesReceived = this[Counter.FramesReceived],
        FramesRefused = this[Counter.FramesRefused],
        FcsErrors = this[Counter.FcsErrors],
        Aborts = this[Counter.Aborts],
        LengthErrors = this[Counter.LengthErrors],
        Outages = this[Counter.Outages],
        CodeViolations = this[Counter.CodeViolations],
        FramingErrors = this[Counter.FramingErrors],
        CrcErrors = this[Counter.CrcErrors],
        FarEndErrors = this[Counter.FarEndErrors],
        Slips = this[Counter.Slips],
        Underruns = this[Counter.Underruns],
        Overruns = this[Counter.Overruns],
    };
}
