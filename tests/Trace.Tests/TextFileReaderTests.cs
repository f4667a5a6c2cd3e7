using System.Text;
using IsdnStack.Tests.Support;

namespace IsdnStack.Trace.Tests;

public class TextFileReaderTests
{
    private static readonly string[] Sample = ["name = \"Müller – €\"", "", "08 02 00 01 05"];

    [Test]
    public void Every_way_of_saving_gives_the_same_lines(
        [Values(65001, 1200, 1201, 12000, 12001, 1252)] int codePage, [Values] bool marked, [Values("\n", "\r\n", "\r")] string ending)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        string[] lines = [.. Enumerable.Repeat(Sample, 2000).SelectMany(part => part)];
        byte[] file = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(string.Join(ending, lines))];
        using var reader = new TextFileReader(new MemoryStream(file));

        var read = new List<string>();
        while (reader.ReadLine() is { } line)
            read.Add(line);

        Assert.That(read.SequenceEqual(lines));
        Assert.That(reader.AssumedCodePage, Is.EqualTo(codePage == 1252));
    }

    [Test]
    public void A_line_past_the_limit_is_refused()
    {
        using var reader = new TextFileReader(new MemoryStream(Encoding.ASCII.GetBytes(new string('a', TextFileReader.MaxLineLength + 1))));

        Assert.That(reader.ReadLine, Throws.TypeOf<InvalidDataException>().With.Message.StartsWith("Line 1 is longer"));
    }

    [TestCase("61 0d 0a 62", 9, "a\nb\n")]
    [TestCase("61 0d 0a 62", 3, "longer than the limit of 3")]
    [TestCase("61 62 63 64 65 66 67 68 0a 00", 99, "line 2 holds a NUL")]
    public void A_whole_file_is_read_or_refused_with_the_reason(string octets, int limit, string expected)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("f"), Hex.Parse(octets));

        if (expected.EndsWith('\n'))
            Assert.That(TextFileReader.ReadAllText(folder.PathOf("f"), limit), Is.EqualTo(expected));
        else
            Assert.That(() => TextFileReader.ReadAllText(folder.PathOf("f"), limit), Throws.Exception.With.Message.Contains(expected));
    }
}
