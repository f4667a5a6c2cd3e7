using NUnit.Framework;

namespace IsdnStack.Tests.Support;

public sealed record CorpusRow(byte[] Octets, string Layer, string Switch, string Source, string TsharkSummary);

/// <summary>Published messages. Their licences keep them out of the repository, so the tests that use them skip without them.</summary>
public static class Corpus
{
    public static IReadOnlyList<CorpusRow> Rows()
    {
        string path = Path.Combine(Environment.GetEnvironmentVariable("ISDN_CORPUS") ?? "", "frames.tsv");
        if (!File.Exists(path))
            Assert.Ignore("ISDN_CORPUS does not name a folder with frames.tsv.");

        return [.. File.ReadLines(path).Skip(1).Select(line => line.Split('\t'))
            .Select(cells => new CorpusRow(Hex.Parse(cells[0]), cells[1], cells[2], cells[3], cells[4]))];
    }
}
