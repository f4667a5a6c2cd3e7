using System.IO.Compression;

namespace IsdnStack.Fuzz;

/// <summary>A packet of each kind that the capture reader unpacks, and files around them.</summary>
internal static class CaptureSeeds
{
    private const string Setup = "080200010504038090a31803a98381", Release = "01000c0200028090", Label = "8501800000";
    private const string Addresses = "c0000201c0000202", Ethernet = "020000000001020000000002";

    public static readonly int[] LinkTypes = [177, 203, 139, 140, 141, 252, 1, 113, 276, 0, 108, 101, 248, 999];

    private static readonly (int LinkType, string Hex)[] Packets =
    [
        (177, $"00040000000001000000000000000030 00010000 {Setup}"),
        (203, "00017f"),
        (139, $"00000001 80810d {Label} {Release}"),
        (140, "ffff0102"),
        (141, Label + Release),
        (252, $"000c0004 71393331 00000000 {Setup}"),
        (1, $"{Ethernet} 0800 {Ipv4(132, Sctp(3, "01000101", "0210", $"0000000100000002 05020000 {Release}"))}"),
        (1, $"{Ethernet} 81000001 0800 {Ipv4(6, $"04d206b8 00000001 00000000 5018 100000000000 03000013 {Setup}")}"),
        (113, $"0000000100060000000000000000 0800 {Ipv4(132, Sctp(2, "01000601", "0001000800000001 0300", Label + Release))}"),
        (276, $"86dd {new string('0', 36)} 60000000 0030 0040 {new string('1', 64)} 8400000000000000"
            + Sctp(1, "01000502", "000e", "08010175")),
        (101, Ipv4(17, $"26ab26ab00400000 {Sctp(1, "01000501", "0001000800000001 0005000800810000 000e", Setup)}")),
        (248, Sctp(5, "01000b01", "00000001 0000", $"00 {Label} {Release}")),
    ];

    /// <summary>For <see cref="TraceParsers.ReadPackets"/>: the place of a link type, and counted packets.</summary>
    public static IEnumerable<byte[]> PacketLists() =>
        from packet in Packets
        let octets = Octets(packet.Hex)
        select (byte[])[(byte)Array.IndexOf(LinkTypes, packet.LinkType), (byte)octets.Length, .. octets, (byte)octets.Length, .. octets];

    public static IEnumerable<byte[]> Files() =>
        from packet in Packets
        let octets = Octets(packet.Hex)
        let pcap = (byte[])[.. PcapHeader(packet.LinkType), .. PcapRecord(octets), .. PcapRecord(octets), .. PcapRecord(octets)]
        from file in (byte[][])[pcap, PcapNg(packet.LinkType, octets), Gzip(pcap), .. BigEndianFiles]
        select file;

    public static byte[] PcapHeader(int linkType) => Words(unchecked((int)0xA1B2C3D4), 0x40002, 0, 0, 0xFFFF, linkType);

    public static byte[] PcapRecord(ReadOnlySpan<byte> packet) => [.. Words(1_700_000_000, 0, packet.Length, packet.Length), .. packet];

    private static byte[][] BigEndianFiles =>
    [
        Octets("a1b23c4d 00020004 0000000000000000 0000ffff 000000cb 60000000 00000001 00000003 00000003 00017f"),
        Octets("a1b2cd34 00020004 0000000000000000 0000ffff 000000cb 60000000 00000001 00000003 00000003 0000000000000000 00017f"),
        Octets("0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c 00000001 00000014 00cb0000 0000ffff 00000014"),
    ];

    private static byte[] PcapNg(int linkType, byte[] packet)
    {
        byte[] padded = [.. packet, .. new byte[-packet.Length & 3]];
        byte[] port = Block(1, Words(linkType, 0xFFFF, 0x40002, 0x31687465, 0x10009, 9, 0x8000E, 1, 0, 0));
        byte[] body = [.. Words(0, 0x170000, 0, packet.Length, packet.Length), .. padded, .. Words(0x40002, 1, 0)];
        return [.. Block(0x0A0D0D0A, Words(0x1A2B3C4D, 1, -1, -1)), .. port, .. port, .. Block(6, body), .. Block(2, body),
            .. Block(3, [.. Words(packet.Length), .. padded])];
    }

    private static byte[] Block(int type, byte[] body) => [.. Words(type, body.Length + 12), .. body, .. Words(body.Length + 12)];

    private static byte[] Words(params int[] words) => [.. words.SelectMany(BitConverter.GetBytes)];

    private static byte[] Gzip(byte[] file)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
            packer.Write(file);
        return packed.ToArray();
    }

    private static string Ipv4(int protocol, string payload) =>
        $"4500{20 + Octets(payload).Length:x4} 00000000 40{protocol:x2}0000 {Addresses} {payload}";

    /// <summary>A DATA chunk with one SIGTRAN message, whose last parameter has this tag and value.</summary>
    private static string Sctp(int protocol, string header, string upToTag, string value)
    {
        string parameters = $"{upToTag} {4 + Octets(value).Length:x4} {value}";
        int length = 8 + Octets(parameters).Length;
        return $"0b590b59 00000001 00000000 0003{16 + length:x4} 00000001 00010000 {protocol:x8} {header} {length:x8} {parameters}";
    }

    private static byte[] Octets(string hex) => Convert.FromHexString(hex.Replace(" ", ""));
}
