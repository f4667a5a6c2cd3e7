namespace IsdnStack.Hardware;

internal static class Ranges
{
    /// <summary>Writes ascending numbers as "1-15, 17-31".</summary>
    public static string Format(IReadOnlyList<int> numbers) => numbers.Count == 0 ? "none" : string.Join(", ", numbers
        .Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
