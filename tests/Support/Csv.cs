using Microsoft.VisualBasic.FileIO;
using NUnit.Framework;

namespace IsdnStack.Tests.Support;

/// <summary>Reads CSV with the runtime's own parser.</summary>
public static class Csv
{
    /// <summary>The rows after the header, each of which must have a cell for every column.</summary>
    public static IReadOnlyList<Dictionary<string, string>> Read(string path)
    {
        using var parser = new TextFieldParser(path) { Delimiters = [","], TrimWhiteSpace = false };
        string[] names = parser.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            Assert.That(cells, Has.Length.EqualTo(names.Length));
            rows.Add(names.Zip(cells).ToDictionary());
        }

        return rows;
    }
}
