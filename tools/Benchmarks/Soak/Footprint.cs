using System.Diagnostics;

namespace IsdnStack.Benchmarks;

/// <summary>What the process holds while it is idle.</summary>
internal sealed record Footprint(double HeapKb, double ResidentMb, double Descriptors, double Timers)
{
    private static readonly (string Name, Func<Footprint, double> Read, double Allowance)[] Measures =
    [
        ("live heap in kB", footprint => footprint.HeapKb, 512),
        ("resident memory in MB", footprint => footprint.ResidentMb, 32),
        ("number of descriptors", footprint => footprint.Descriptors, 4),
        ("number of timers", footprint => footprint.Timers, 8),
    ];

    public static Footprint Take()
    {
        long heap = GC.GetTotalMemory(forceFullCollection: true);
        using var process = Process.GetCurrentProcess();

        // The runtime keeps each assembly open from its first use.
        int descriptors = new DirectoryInfo("/proc/self/fd").EnumerateFileSystemInfos()
            .Count(entry => Path.GetExtension(entry.LinkTarget) is not (".dll" or ".pdb"));
        return new(heap / 1e3, process.WorkingSet64 / 1e6, descriptors, Timer.ActiveCount);
    }

    /// <summary>Describes what grew from the second quarter of the rounds to the last. The first fills pools and queues.</summary>
    public static IEnumerable<string> Growth(IReadOnlyList<Footprint> rounds)
    {
        int quarter = rounds.Count / 4, taken = Math.Max(quarter, 1);
        return from measure in Measures
               let early = Report.Median(rounds.Skip(quarter).Take(taken).Select(measure.Read))
               let late = Report.Median(rounds.TakeLast(taken).Select(measure.Read))
               where late - early > measure.Allowance
               select FormattableString.Invariant($"The {measure.Name} grew from {early:0} to {late:0}.");
    }
}
