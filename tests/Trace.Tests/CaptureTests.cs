using System.Globalization;
using System.IO.Compression;
using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Trace.Tests;

public class CaptureTests
{
    private const string Setup =
        "08 02 01 07 05 04 03 80 90 a3 18 03 a9 83 91 6c 09 21 83 35 35 35 30 31 30 30 70 08 81 35 35 35 30 31 32 33";
    private const string Disconnect = "08 02 81 07 45 08 02 84 91";
    private const string Iam = "07 01 01 00 20 01 0a 00 02 08 06 03 10 55 05 21 f3 0a 06 83 13 55 05 01 00 00";
    private const string Rel = "07 01 0c 02 00 02 84 91";
    private const string Forward = "85 02 40 00 70";
    private const string Backward = "85 01 80 00 70";

    private static readonly string[] LapdFrames =
        ["O 00 01 7f", "I 00 01 73", $"O 00 01 00 00 {Setup}", "I 00 01 01 02", $"I 02 01 00 02 {Disconnect}",
            "O 00 01 02 02 08 02 01 07 4d"];

    private static readonly Dictionary<string, Func<TraceMessage, object?>> Q931Fields = new()
    {
        ["q931.message_type"] = message => message.Type is { } type ? $"0x{type:x2}" : null,
        ["q931.call_ref"] = message => message.CallReference?.ToString("x4", CultureInfo.InvariantCulture),
        ["q931.call_ref_flag"] = message => message.IsFromCaller is { } isFromCaller ? (isFromCaller ? 0 : 1) : null,
        ["q931.called_party_number.digits"] = message => message.Called,
        ["q931.calling_party_number.digits"] = message => message.Calling,
        ["q931.channel.number"] = message => string.Join(',', message.Channels),
        ["q931.cause_value"] = message => (int?)message.Cause,
        ["q931.cause_location"] = message => (int?)message.Location,
    };

    private static readonly Dictionary<string, Func<TraceMessage, object?>> LapdFields = new(Q931Fields)
    {
        ["lapd.sapi"] = message => Number(message, "SAPI"),
        ["lapd.tei"] = message => Number(message, "TEI"),
        ["lapd.cr"] = message => Number(message, "C/R"),
        ["lapd.control.n_s"] = message => Number(message, "N(S)"),
        ["lapd.control.n_r"] = message => Number(message, "N(R)"),
    };

    private static readonly Dictionary<string, Func<TraceMessage, object?>> IsupFields = new()
    {
        ["mtp3.opc"] = message => message.PointCodes?.Origin,
        ["mtp3.dpc"] = message => message.PointCodes?.Destination,
        ["isup.cic"] = message => message.Cic,
        ["isup.message_type"] = message => message.Type,
        ["isup.called"] = message => message.Called,
        ["isup.calling"] = message => message.Calling,
        ["isup.cause_indicator"] = message => (int?)message.Cause,
    };

    private TempFolder _folder = null!;

    [SetUp]
    public void CreateFolder() => _folder = new TempFolder();

    [TearDown]
    public void DeleteFolder() => _folder.Dispose();

    [Test]
    public void Lapd_captures_agree_with_tshark(
        [Values("pcap", "nsecpcap", "pcapng")] string format, [Values(177, 203)] int linkType, [Values] bool isBigEndian)
    {
        string path = WriteLapd(format, linkType);
        if (isBigEndian)
            File.WriteAllBytes(path, Wireshark.ToBigEndian(File.ReadAllBytes(path)));

        var fields = new Dictionary<string, Func<TraceMessage, object?>>(LapdFields);
        if (linkType == 177)
            fields["lapd.direction"] = message => message.Frame.Sender == Side.User ? 0 : 1;
        AssertAgrees(path, fields, LapdFrames.Length);
    }

    [Test]
    public void Check_octets_that_a_capture_program_left_on_are_taken_off()
    {
        string path = Wireshark.Write(_folder.PathOf("a"), ["00 01 7f 64 54", "00 01 73 00 00"], "-l", "203");

        Assert.That(Traces.Read(File.ReadAllBytes(path)).Clean().Lines, Is.EqualTo(["00 01 7f", "00 01 73"]));
    }

    [Test]
    public void Published_frames_agree_with_tshark()
    {
        string[] frames = [.. Corpus.Rows().Where(row => row.Layer is "lapd" or "q931")
            .Select(row => (row.Layer == "q931" ? "00 01 03 " : "") + Hex.Format(row.Octets))];
        var fields = LapdFields.Where(field => field.Key is not ("q931.call_ref" or "q931.channel.number")).ToDictionary();

        AssertAgrees(Wireshark.Write(_folder.PathOf("a"), frames, "-l", "203"), fields, frames.Length);
    }

    [TestCase("-4", "192.0.2.1,192.0.2.2")]
    [TestCase("-6", "2001:db8::1,2001:db8::2")]
    public void Tpkt_is_put_together_across_segments(string version, string addresses)
    {
        string[] segments = ["I 03 00 00 28", $"I {Setup[..29]}", $"I {Setup[30..]}", $"O 03 00 00 0d {Disconnect}"];
        string path = Wireshark.Write(_folder.PathOf("a"), segments, "-D", version, addresses, "-T", "40000,1720");

        var messages = AssertAgrees(path, Q931Fields, 2, "-Y", "q931");

        Assert.That(messages[0].Call, Is.SameAs(messages[1].Call));
    }

    [TestCase(1, "00 00 5e 00 53 01 00 00 5e 00 53 02 88 a8 00 05 81 00 00 07 08 00", TestName = "Ethernet with two VLAN tags")]
    [TestCase(113, "00 00 00 01 00 06 00 00 5e 00 53 01 00 00 08 00", TestName = "Linux cooked")]
    [TestCase(276, "08 00 00 00 00 00 00 02 00 01 00 06 00 00 5e 00 53 01 00 00", TestName = "Linux cooked, version 2")]
    [TestCase(0, "02 00 00 00", TestName = "Loopback")]
    [TestCase(101, "", TestName = "Raw IP")]
    public void Each_link_header_before_IP_agrees_with_tshark(int linkType, string header)
    {
        const string IpAndTcp = "45 00 00 35 00 01 00 00 40 06 00 00 c0 00 02 01 c0 00 02 02 "
            + "9c 40 06 b8 00 00 00 01 00 00 00 01 50 18 20 00 00 00 00 00";
        string packet = $"{header} {IpAndTcp} 03 00 00 0d {Disconnect}".Trim();

        AssertAgrees(Wireshark.Write(_folder.PathOf("a"), [packet], "-l", $"{linkType}"), Q931Fields, 1);
    }

    [Test]
    public void Tpkt_survives_repeated_and_reordered_segments_and_reports_a_lost_one()
    {
        string[] segments = [$"03 00 00 28 {Setup[..29]}", Setup[30..59], $"{Setup[60..]} 03 00 00 0d {Disconnect}"];
        var records = Split(File.ReadAllBytes(Wireshark.Write(_folder.PathOf("a"), segments, "-F", "pcap", "-T", "40000,1720")));
        Reading Read(params int[] order) => Traces.Read([.. records[0], .. order.SelectMany(index => records[index])]);

        Assert.That(Read(1, 1, 3, 2, 3).Clean().Lines, Is.EqualTo([$"> {Setup}", $"> {Disconnect}"]));
        Assert.That(Read(1, 3).Problems.Single().Text, Does.Contain("do not make a whole message"));
    }

    [Test]
    public void Iua_agrees_with_tshark()
    {
        const string Addressing = "00 01 00 08 00 00 00 05 00 05 00 08 00 01 00 00";
        string[] packets = [$"O {Sigtran("05 01", $"{Addressing} {Parameter("00 0e", Setup)}")}",
            $"I {Sigtran("05 02", $"{Addressing} {Parameter("00 0e", Disconnect)}")}"];

        var messages = AssertAgrees(
            Wireshark.Write(_folder.PathOf("a"), packets, "-D", "-S", "9900,9900,1"), Q931Fields, 2, "-o", "iua.use_gsm_sapi_values:FALSE");

        Assert.That(messages.Select(message => message.Frame.Direction), Is.EqualTo([TraceDirection.Sent, TraceDirection.Received]));
        Assert.That(messages[0].Call, Is.SameAs(messages[1].Call));
    }

    [Test]
    public void Ss7_captures_agree_with_tshark_and_give_a_ladder(
        [Values("mtp2", "mtp2 with direction", "mtp3", "m2ua", "m3ua", "m2pa")] string kind)
    {
        string Wrap(string label, string isup) => kind switch
        {
            "mtp2" => $"80 80 {Hex.Parse(label + isup).Length:x2} {label} {isup}",
            "mtp2 with direction" =>
                $"{(label == Forward ? "01" : "00")} 00 00 00 80 80 {Hex.Parse(label + isup).Length:x2} {label} {isup}",
            "mtp3" => $"{label} {isup}",
            "m2ua" => Sigtran("06 01", $"00 01 00 08 00 00 00 01 {Parameter("03 00", $"{label} {isup}")}"),
            "m2pa" => Sigtran("0b 01", $"00 00 00 01 00 00 00 02 00 {label} {isup}"),
            _ => Sigtran(
                "01 01", Parameter("02 10", $"00 00 00 0{(label == Forward ? "1 00 00 00 02" : "2 00 00 00 01")} 05 02 00 07 {isup}")),
        };
        string[] options = kind switch
        {
            "mtp2" => ["-l", "140"],
            "mtp3" => ["-l", "141"],
            "m2ua" => ["-S", "2904,2904,2"],
            "m2pa" => ["-S", "3565,3565,5"],
            _ => ["-S", "2905,2905,3"],
        };
        string[] packets = [Wrap(Forward, Iam), Wrap(Backward, Rel)];
        string path = kind == "mtp2 with direction"
            ? Wireshark.WriteWithHeaders(_folder.PathOf("a"), packets, 139, "pcapng")
            : Wireshark.Write(_folder.PathOf("a"), packets, options);

        var messages = AssertAgrees(path, IsupFields, 2);

        Assert.That(Ladder.ToLines(messages.Select(message => message.Frame)), Is.EqualTo([
            "           Point code 1          Point code 2",
            "    0.000  |------------- IAM ------------->|  from 5550100 to 5550123F",
            "    0.250  |<------------ REL --------------|  cause 17 User busy"]));
    }

    [Test]
    public void A_call_that_libss7_captured_agrees_with_tshark()
    {
        Command.Run(Peers.PathOf("ss7peer"), ["--pair", "--calls", "1", "--quiet", "--pcap", _folder.PathOf("ss7")]).EnsureSuccess();
        Wireshark.Run("mergecap", ["-w", _folder.PathOf("all"), .. Directory.GetFiles(_folder.Root)]);

        var messages = AssertAgrees(_folder.PathOf("all"), IsupFields, null);
        var analysis = Traces.Analyze(messages.Select(message => message.Frame));

        Assert.That(messages.Where(message => message.Cic is not null).Select(message => message.Name),
            Is.EqualTo(["IAM", "ACM", "ANM", "REL", "RLC"]));
        Assert.That((analysis.Calls.Single().Called, analysis.Calls[0].Outcome), Is.EqualTo(("5551234567", CallOutcome.Answered)));
        Assert.That(analysis.Findings, Is.Empty);
    }

    [Test]
    public void Sctp_bundles_fragments_and_repeats_give_each_message_once()
    {
        string data = Sigtran("06 01", Parameter("03 00", $"{Backward} {Rel}"));
        static string Chunk(int flags, int number, string part) =>
            Parameter($"00 {flags:x2}", $"00 00 00 {number:x2} 00 01 00 00 00 00 00 02 {part}");
        string[] packets = [$"{Chunk(3, 1, data)} {Chunk(2, 2, data[..35])}", Chunk(3, 1, data), Chunk(1, 3, data[36..])];

        var reading = Traces.Read(File.ReadAllBytes(Wireshark.Write(_folder.PathOf("a"), packets, "-s", "2904,2904,77")));

        Assert.That(reading.Clean().Frames.Select(frame => (frame.Number, Traces.Line(frame))),
            Is.EqualTo([(1L, $"{Backward} {Rel}"), (3L, $"{Backward} {Rel}")]));
    }

    [Test]
    public void Exported_messages_compressed_files_and_joined_sections_are_read()
    {
        byte[] exported = File.ReadAllBytes(Wireshark.Write(_folder.PathOf("b"), [Disconnect], "-P", "q931"));
        var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, CompressionLevel.Fastest))
            gzip.Write([.. Wireshark.ToBigEndian(File.ReadAllBytes(WriteLapd("pcapng", 203))), .. exported]);

        Assert.That(
            Traces.Read(compressed.ToArray()).Clean().Lines,
            Is.EqualTo(LapdFrames.Select(frame => (frame[0] == 'O' ? ">" : "<") + frame[1..]).Append(Disconnect)));
    }

    [Test]
    public void A_file_cut_anywhere_gives_its_whole_frames_and_the_position_of_the_rest([Values("pcap", "pcapng")] string format)
    {
        byte[] file = File.ReadAllBytes(WriteLapd(format, 177));
        string[] whole = Traces.Read(file).Lines;
        int lastBoundary = 0, framesBefore = 0;
        for (int length = 4; length <= file.Length; length++)
        {
            var reading = Traces.Read(file[..length]);
            if (reading.Problems.Count == 0)
                (lastBoundary, framesBefore) = (length, reading.Frames.Count);
            else
                Assert.That(reading.Problems.Single().ToString(), Does.Match($@"^byte {lastBoundary}\b.*cut short"));
            Assert.That(reading.Lines, Is.EqualTo(whole[..framesBefore]));
        }

        Assert.That(framesBefore, Is.EqualTo(LapdFrames.Length));
    }

    [Test]
    public void Reading_goes_on_after_damage([Values("pcap", "pcapng")] string format)
    {
        byte[] file = File.ReadAllBytes(WriteLapd(format, 203));
        string[] whole = Traces.Read(file).Lines;
        int record = file.AsSpan().IndexOf(Hex.Parse(LapdFrames[2][2..])) - (format == "pcap" ? 16 : 28);
        file.AsSpan(record, 12).Fill(0xEE);

        var reading = Traces.Read(file);

        Assert.That(reading.Lines, Is.EqualTo(whole.Where((_, index) => index != 2)));
        Assert.That(reading.Problems.Single().ToString(), Does.StartWith($"byte {record}, after frame 2: The capture is damaged"));
    }

    [Test]
    public void A_short_snap_length_is_reported_and_gives_no_finding_of_a_missing_element()
    {
        Wireshark.Run("editcap", "-s", "12", WriteLapd("pcap", 203), _folder.PathOf("cut"));

        var reading = Traces.Read(File.ReadAllBytes(_folder.PathOf("cut")));

        Assert.That(reading.Problems.Single().ToString(), Does.StartWith("frame 3: ").And.Contain("snap length"));
        Assert.That(Traces.Analyze(reading.Frames).Findings, Is.Empty);
    }

    [Test]
    public void Random_damage_never_throws()
    {
        string[] paths =
        [
            WriteLapd("pcapng", 177),
            Wireshark.Write(_folder.PathOf("tcp"), [$"03 00 00 28 {Setup}", $"03 00 00 0d {Disconnect}"], "-F", "pcap", "-6", "::1,::2",
                "-T", "1,1720"),
            Wireshark.Write(
                _folder.PathOf("sctp"), [Sigtran("06 01", Parameter("03 00", $"{Forward} {Iam}"))], "-F", "pcap", "-S", "2904,2904,2"),
        ];
        var random = new Random(11);
        int frames = 0;
        foreach (byte[] original in paths.Select(File.ReadAllBytes))
        {
            for (int round = 0; round < 1500; round++)
            {
                byte[] file = [.. original];
                for (int i = random.Next(4); i >= 0; i--)
                    file[random.Next(4, file.Length)] = (byte)(random.Next(3) == 0 ? random.Next(4) : random.Next(256));
                var view = new ViewGroup(
                    [new MessagesView(new RecordedOutput(), showsFields: true), new LaddersView(new RecordedOutput(), 0)], masks: true);
                frames += Traces.Analyze(Traces.Read(file).Frames, view: view).Messages.Count;
            }
        }

        Assert.That(frames, Is.GreaterThan(4500));
    }

    private static long? Number(TraceMessage message, string name) => message.Describe()[0].Find(name)?.Number;

    private static string Parameter(string tag, string value)
    {
        int length = Hex.Parse(value).Length;
        return $"{tag} 00 {length + 4:x2} {value}{string.Concat(Enumerable.Repeat(" 00", -length & 3))}";
    }

    private static string Sigtran(string classAndType, string body) =>
        $"01 00 {classAndType} 00 00 00 {Hex.Parse(body).Length + 8:x2} {body}";

    // The file header, then each record, of a little-endian pcap.
    private static List<byte[]> Split(byte[] file)
    {
        List<byte[]> parts = [file[..24]];
        for (int at = 24; at < file.Length; at += parts[^1].Length)
            parts.Add(file.AsSpan(at, 16 + BitConverter.ToInt32(file, at + 8)).ToArray());
        return parts;
    }

    private static List<TraceMessage> AssertAgrees(
        string path, Dictionary<string, Func<TraceMessage, object?>> fields, int? count, params string[] options)
    {
        fields = new(fields)
        {
            ["frame.time_epoch"] = message => $"{(message.Frame.Time!.Value - DateTimeOffset.UnixEpoch).Ticks / 1e7m:0.000000000}",
        };
        var messages = Traces.Analyze(Traces.Read(File.ReadAllBytes(path)).Clean().Frames).Messages;
        var theirs = Tshark.Read(path, [.. fields.Keys], options);

        Assert.That(messages, Has.Count.EqualTo(count ?? theirs.Count).And.Not.Empty);
        Assert.That(
            messages.Select(message => string.Join(' ', fields.Select(field => $"{field.Key}={field.Value(message)}"))),
            Is.EqualTo(theirs.Select(row => string.Join(' ', fields.Keys.Select(name => $"{name}={row[name]}")))));
        return messages;
    }

    private string WriteLapd(string format, int linkType)
    {
        static string WithHeader(string frame) => $"00 0{(frame[0] == 'O' ? 4 : 0)} 20 fd 00 01 00 00 00 00 00 00 00 00 00 30 {frame[2..]}";
        return linkType == 177
            ? Wireshark.WriteWithHeaders(_folder.PathOf("a"), LapdFrames.Select(WithHeader), 177, format)
            : Wireshark.Write(_folder.PathOf("a"), LapdFrames, "-D", "-F", format, "-l", $"{linkType}");
    }
}
