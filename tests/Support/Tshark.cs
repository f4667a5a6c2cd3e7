namespace IsdnStack.Tests.Support;

/// <summary>Wireshark's dissectors as an outside opinion. Starting one takes a second, so give it many frames at once.</summary>
public static class Tshark
{
    /// <summary>For each frame of a capture, the values of the named fields; repeated fields are joined by commas.</summary>
    public static IReadOnlyList<Dictionary<string, string>> Read(string capture, IReadOnlyList<string> fields, params string[] options)
    {
        string[] arguments =
            ["-n", "-r", capture, .. options, "-T", "fields", "-e", "frame.number", .. fields.SelectMany(name => new[] { "-e", name })];
        return [.. Command.Run(Prerequisite.Program("tshark"), arguments).EnsureSuccess().Lines
            .Select(line => fields.Zip(line.Split('\t').Skip(1)).ToDictionary())];
    }

    /// <summary>The same for records that are not yet in a capture.</summary>
    public static IReadOnlyList<Dictionary<string, string>> Dissect(
        int linkType, IEnumerable<byte[]> records, IReadOnlyList<string> fields, params string[] options)
    {
        using var folder = new TempFolder();
        string capture = folder.PathOf("frames.pcap");
        using (var writer = new BinaryWriter(File.Create(capture)))
        {
            foreach (uint word in new uint[] { 0xA1B2C3D4, 0x0004_0002, 0, 0, 65535, (uint)linkType })
                writer.Write(word);
            foreach (byte[] record in records)
            {
                writer.Write(0L);
                writer.Write(record.Length);
                writer.Write(record.Length);
                writer.Write(record);
            }
        }

        return Read(capture, fields, options);
    }
}
