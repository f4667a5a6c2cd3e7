using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Lapd.Tests;

public class DecoderTests
{
    private const int LinuxLapd = 177;

    private static readonly (string Ours, string Theirs)[] Fields =
    [
        ("SAPI", "lapd.sapi"), ("C/R", "lapd.cr"), ("TEI", "lapd.tei"), ("N(S)", "lapd.control.n_s"), ("N(R)", "lapd.control.n_r"),
        ("Management entity identifier", "tei.entity"), ("Reference number", "tei.reference"), ("TEI message type", "tei.msg"),
        ("Action indicator", "tei.action"),
    ];

    [Test]
    public void Tshark_agrees_on_every_kind_of_frame_that_we_write()
    {
        var frames = Generate().ToList();
        AssertTsharkAgrees(frames);
        Assert.That(frames.Select(frame => LapdDecoder.Describe(frame.Octets, frame.Sender)).SelectMany(Problems), Is.Empty);
    }

    [Test]
    public void Tshark_agrees_on_published_frames()
    {
        var rows = Corpus.Rows().Where(row => row.Layer == "lapd").ToList();
        Assert.That(rows, Is.Not.Empty);
        // The rows have no direction. Taking each as a command suits I and UI frames, and either way suits supervisory ones.
        AssertTsharkAgrees([.. rows.Select(row => (row.Octets, (row.Octets[0] & 2) == 0 ? Side.User : Side.Network))]);
        Assert.That(rows.SelectMany(row => Problems(LapdDecoder.Describe(row.Octets, null))), Is.Empty);
    }

    [TestCase("00 01 7f", null, "SABME P=1")]
    [TestCase("00 01 01 0b", Side.Network, "RR N(R)=5 F=1")]
    [TestCase("00 01 01 0b", null, "RR N(R)=5 P/F=1")]
    [TestCase("02 01 04 06 08", null, "I N(S)=2 N(R)=3")]
    [TestCase("fe ff 03 0f 12 34 02 81", null, "Identity assigned Ai=64")]
    public void The_summary_is_one_line(string frame, Side? sender, string summary) =>
        Assert.That(LapdDecoder.Describe(Hex.Parse(frame), sender).Text, Is.EqualTo(summary));

    [TestCase("", "ends before")]
    [TestCase("00 01 01", "ends before")]
    [TestCase("01 01 7f", "extension bits")]
    [TestCase("02 01 7f", "wrong side")]
    [TestCase("00 01 ff", "undefined")]
    [TestCase("00 01 7f 00", "may not have an information field")]
    [TestCase("00 01 01 00 00", "wrong length")]
    [TestCase("fc ff 03 0f 00", "at least 5 octets")]
    [TestCase("fc ff 03 0f 00 00 09 ff", "types 1 to 7")]
    [TestCase("fc ff 03 0f 00 00 05 80", "extension bit")]
    public void A_bad_frame_is_explained(string frame, string problem) =>
        Assert.That(Problems(LapdDecoder.Describe(Hex.Parse(frame), Side.User)).Single(), Does.Contain(problem));

    [Test]
    public void An_FRMR_shows_its_reason()
    {
        var tree = LapdDecoder.Describe(Hex.Parse("02 01 87 01 0a 06 09 08"), Side.User);
        Assert.That(
            tree.Find("Information")!.Children.Select(field => field.Number),
            Is.EqualTo(new long[] { 0x010A, 3, 4, 1, 0, 0, 0, 1 }));
    }

    [Test]
    public void Any_octets_give_a_tree_that_lies_within_them()
    {
        var random = new Random(3);
        var outside = Enumerable.Range(0, 50_000).Select(_ => RandomFrames.Plausible(random))
            .Where(frame => LapdDecoder.Describe(frame, (Side)random.Next(2)).Flatten()
                .Any(part => part.Offset + part.Length > frame.Length));
        Assert.That(outside, Is.Empty);
    }

    private static IEnumerable<string> Problems(Field tree) => tree.Flatten().Select(field => field.Problem).OfType<string>();

    private static IEnumerable<(byte[] Octets, Side Sender)> Generate()
    {
        var random = new Random(1);
        var buffer = new byte[16];
        var kinds = Enum.GetValues<FrameKind>().Where(kind => kind != FrameKind.Undefined).ToArray();
        for (int n = 0; n < 1100; n++)
        {
            var (kind, sender, pollFinal) = (kinds[n % kinds.Length], (Side)random.Next(2), random.Next(2) == 0);
            var (sapi, tei) = (kind is FrameKind.Information or FrameKind.UnnumberedInformation ? 0 : random.Next(63), random.Next(127));
            bool isCommand = kind.MayBe(true) && (!kind.MayBe(false) || random.Next(2) == 0);
            var address = isCommand ? LapdAddress.Command(sender, sapi, tei) : LapdAddress.Response(sender, sapi, tei);
            byte[] information = kind is FrameKind.Information or FrameKind.UnnumberedInformation or FrameKind.FrameReject
                ? [0x08, 0x02, 0x00, 0x01, 0x0F]
                : [];
            int length = kind == FrameKind.Information
                ? LapdFrame.WriteInformation(buffer, address, random.Next(128), random.Next(128), pollFinal, information)
                : kind.IsSupervisory()
                    ? LapdFrame.WriteSupervisory(buffer, address, kind, random.Next(128), pollFinal)
                    : LapdFrame.WriteUnnumbered(buffer, address, kind, pollFinal, information);
            yield return (buffer[..length], sender);
        }

        foreach (var type in Enum.GetValues<TeiMessageType>())
        {
            var information = new byte[TeiMessage.Length];
            new TeiMessage(type, random.Next(65536), random.Next(128)).Write(information);
            yield return ([0xFC, 0xFF, 0x03, .. information], Side.User);
        }
    }

    private static void AssertTsharkAgrees(List<(byte[] Octets, Side Sender)> frames)
    {
        var dissected = Tshark.Dissect(
            LinuxLapd,
            frames.Select(frame => Hex.Parse($"0004 20fd 0001 0{(int)frame.Sender}00000000000000 0030").Concat(frame.Octets).ToArray()),
            [.. Fields.Select(field => field.Theirs), "lapd.control.p", "lapd.control.f", "_ws.col.Info", "_ws.malformed"]);

        Assert.That(dissected, Has.Count.EqualTo(frames.Count));
        foreach (var ((octets, sender), theirs) in frames.Zip(dissected))
        {
            var ours = LapdDecoder.Describe(octets, sender);
            string frame = Hex.Format(octets);
            Assert.That(theirs["_ws.malformed"], Is.Empty, frame);
            Assert.That(
                Fields.Select(field => ours.Find(field.Ours)?.Number),
                Is.EqualTo(Fields.Select(field => Parse(theirs[field.Theirs]))),
                frame);
            string? bit = theirs["lapd.control.p"] is "1" or "True" ? "poll" : theirs["lapd.control.f"] is "1" or "True" ? "final" : null;
            Assert.That(ours.Find("P/F")!.Text, Is.EqualTo(bit), frame);
            if (ours.Find("TEI management") is null)
                Assert.That(theirs["_ws.col.Info"], Does.Match($@"(func=|TEI:\d+ ){ours.Find("Frame type")!.Text}\b"), frame);
            else
                Assert.That(theirs["_ws.col.Info"], Does.Contain(ours.Find("TEI message type")!.Text!).IgnoreCase, frame);
        }
    }

    private static long? Parse(string number) =>
        number == "" ? null : Convert.ToInt64(number, number.StartsWith("0x", StringComparison.Ordinal) ? 16 : 10);
}
