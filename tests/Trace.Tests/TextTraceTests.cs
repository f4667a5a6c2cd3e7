using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Trace.Tests;

public class TextTraceTests
{
    private const string Called = "70 08 81 35 35 35 30 31 32 33";
    private const string Setup = $"08 02 00 07 05 04 03 80 90 a3 18 03 a9 83 84 {Called}";
    private const string Disconnect = "08 02 80 1a 45 08 02 82 9f";

    // Worked out from each sample's text and the element identifiers of Q.931 Table 4-3.
    private static readonly Dictionary<string, string[]> Expected = new()
    {
        ["cisco.txt"] =
        [
            "< 08 02 00 07 05 a1 04 03 80 90 a3 18 03 a9 83 84 1c 1f 9f 8b 01 00 a1 19 02 01 01 02 01 00 80 11 41 6e 6e "
                + "20 4f 27 4c 65 61 72 79 "
                + $"20 4c 74 64 2e 20 28 0c b1 41 6e 6e 20 4f 27 4c 65 61 72 79 6c 09 21 83 35 35 35 30 31 30 30 {Called} 96 01 01 3d",
            "> 08 02 80 07 02 18 03 a9 83 84", "> 08 02 80 07 45 08 02 80 91 1e 02 81 88", "< 08 02 00 07 4d", "> 08 02 80 07 5a",
        ],
        ["cisco-old.txt"] =
        [
            "> 08 01 2e 05 04 02 88 90 18 01 83 2c 07 35 35 35 30 31 34 33 6c 09 21 80 35 35 35 30 31 30 30",
            "< 08 01 ae 02 18 01 89", "< 08 01 ae 07", "> 08 01 2e 0f",
        ],
        ["asterisk-old.txt"] =
            [$"< 08 02 00 07 05 04 03 80 90 a3 18 03 a9 83 84 {Called} a1", "> 08 02 80 07 5a 08 02 81 81", "< 08 00 7b"],
        ["freetdm.txt"] =
        [
            $"> 00 01 00 00 08 02 00 07 05 04 03 80 90 a3 18 03 a9 83 84 6c 09 21 83 35 35 35 30 31 30 30 {Called} 7d 02 91 81",
            "< 02 01 00 02 08 02 80 07 5a 08 02 82 a2", "< 08 02 00 09 0f",
        ],
        ["yate.txt"] = [$"< 02 01 00 00 08 02 00 07 05 04 03 80 90 a3 18 03 a9 83 84 {Called}", "> 08 02 80 07 5a 08 02 81 91"],
        ["yate-isup.txt"] = ["< 2c 01 01 00 20 00 0a 03 02 00 06 83 10 55 05 21 03", "> 2c 01 2c 01 00", "> 2c 01 13"],
        ["img.txt"] = ["> 2c 01 01 00 20 00 0a 03 02 00 06 83 10 55 05 21 03", "< 2c 01 0c 02 00 02 82 91", "> 2c 01 10 00"],
        ["cisco-q921.txt"] =
        [
            "< 00 01 7f", "> 00 01 73", $"< 00 01 00 00 08 02 00 07 05 04 03 80 90 a3 {Called}", "> 00 01 01 02",
            "> 02 01 00 02 08 02 80 07 5a 08 02 82 91", "> 02 01 01 03", "< 02 01 01 03", "> fe ff 03 0f 00 00 04 ff",
        ],
        ["asterisk-words.txt"] = ["> 00 01 7f", "< 02 01 0a 0c 08 02 80 07 5a 08 02 82 91", "> 02 01 01 0d"],
        ["diva.txt"] = [$"> 00 01 00 00 {Setup}", "< 00 01 01 02", "< 02 01 00 02 08 02 80 07 02", "< 08 02 80 07 01"],
        ["h3c.txt"] = [$"> 00 01 00 00 {Setup}", "< 00 01 01 02", "< 08 02 80 07 07 18 03 a9 83 84 a1"],
        ["misdn.txt"] = [$"> 00 01 00 00 {Setup}", "< 00 01 01 02"],
        ["hex.txt"] = Traces.Sample("hex.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries),
        ["dump.txt"] = [$"00 01 00 00 08 02 00 07 05 04 03 80 90 a3 18 03 a9 83 84 {Called} 7e 03 04 31 32", "00 01 01 02"],
    };

    private static IEnumerable<string> Samples => Expected.Keys;

    private static IEnumerable<string> Manglings => Mangling.All.Keys;

    [Test]
    public void Each_log_gives_its_frames([ValueSource(nameof(Samples))] string sample) =>
        Assert.That(Traces.Read(Traces.Sample(sample)).Clean().Lines, Is.EqualTo(Expected[sample]));

    [Test]
    public void A_mangled_log_gives_the_same(
        [ValueSource(nameof(Samples))] string sample, [ValueSource(nameof(Manglings))] string mangling) =>
        Assert.That(Traces.Read(Mangling.All[mangling](Traces.Sample(sample))).Clean().Lines, Is.EqualTo(Expected[sample]));

    [Test]
    public void A_log_flattened_to_one_line_gives_the_same(
        [Values("cisco.txt", "cisco-old.txt", "cisco-q921.txt", "asterisk-old.txt", "freetdm.txt", "yate.txt", "diva.txt", "img.txt")]
        string sample) =>
        Assert.That(Traces.Read(Traces.Sample(sample).Replace('\n', ' ')).Clean().Lines, Is.EqualTo(Expected[sample]));

    [TestCase("cisco.txt", 2, "Se0/1/0:15", 23, "10:00:01.420")]
    [TestCase("cisco-old.txt", 1, "BR0", 6, "00:12:31.000")]
    [TestCase("freetdm.txt", 2, "wp2", 26, "10:00:02.000")]
    [TestCase("yate.txt", 1, "trunk1", 19, "10:00:01.130")]
    [TestCase("cisco-q921.txt", 2, "Se0/1/0:15", 3, "10:00:02.000")]
    [TestCase("h3c.txt", 1, "Serial1/0:15", 9, "00:01:01.260")]
    [TestCase("diva.txt", 1, null, 5, "01:02:03.020")]
    [TestCase("misdn.txt", 1, null, 4, "10:00:01.130")]
    [TestCase("img.txt", 1, "1-2-3", 8, "10:00:01.400")]
    public void A_frame_has_its_link_line_and_time(string sample, int index, string? link, long line, string time)
    {
        var frame = Traces.Read(Traces.Sample(sample)).Frames[index];

        Assert.That((frame.Link, frame.Line, Captions.Time(frame.Time)), Is.EqualTo((link, line, time)));
    }

    [TestCase("08 02 80 1A 45 08 02 82 9F")]
    [TestCase("0802801a450802829f")]
    [TestCase("0x0802801A450802829F")]
    [TestCase("08:02:80:1a:45:08:02:82:9f")]
    [TestCase("8:2:80:1a:45:8:2:82:9f")]
    [TestCase("08-02-80-1A-45-08-02-82-9F")]
    [TestCase("08,02,80,1a,45,08,02,82,9f")]
    [TestCase("byte[] m = { 0x08, 0x02, 0x80, 0x1A, 0x45, 0x08, 0x02, 0x82, 0x9F };")]
    [TestCase("0x8 0x2 0x80 0x1a 0x45 0x8 0x2 0x82 0x9f")]
    [TestCase(@"""\x08\x02\x80\x1a\x45\x08\x02\x82\x9f""")]
    [TestCase("0802 801a 4508 0282 9f")]
    [TestCase("\t08\t02\t80\t1a\t45\t08\t02\t82\t9f  # the far end clears")]
    [TestCase("[08 02 80 1a 45 08 02 82 9f]")]
    [TestCase("> [ 08 02 80 1a 45 08 02 82 9f ]")]
    [TestCase("12: 08 02 80 1a 45 08 02 82 9f")]
    [TestCase("We got 08 02 80 1a 45 08 02 82 9f from the carrier.")]
    [TestCase("0 08 02 80 1a 45 08 02 82 9f")]
    [TestCase("00000000: 0802 801a 4508 0282 9f                   ....E....")]
    [TestCase("00000000  08 02 80 1a 45 08 02 82  9f                       |....E....|\n00000009")]
    [TestCase("000000 08 02 80 1a\n000004 45 08 02 82\n000008 9f\n000009")]
    [TestCase("\t0x0000:  0802 801a 4508 0282 9f")]
    public void Hex_is_read_in_its_usual_spellings(string text) => Assert.That(Traces.Read(text).Clean().Lines, Is.EqualTo([Disconnect]));

    [TestCase("D-R(004) 02 01 01 0B", "< 02 01 01 0b")]
    [TestCase("SIG-X(005) 08 02 00 07 0F", "> 08 02 00 07 0f")]
    [TestCase("User Rx: Len=4 02 01 01 0B", "< 02 01 01 0b")]
    [TestCase("10:00:01.250 TX 0201010b", "> 02 01 01 0b")]
    [TestCase("02:01:53", "02 01 53")]
    [TestCase("Len = 3 [ 85 86 00 ]\nFSN: 6 FIB 1\nBSN: 5 BIB 1\n<[0] FISU", "< 85 86 00")]
    public void Words_before_the_hex_give_its_direction(string text, string expected) =>
        Assert.That(Traces.Read(text).Clean().Lines, Is.EqualTo([expected]));

    // The check octets are CRC-16/X.25 as Python's binascii.crc_hqx gives it on bit-reversed octets.
    [TestCase("00 01 7f 64 54", "00 01 7f")]
    [TestCase("7e 00 01 7f 64 54 7e", "00 01 7f")]
    [TestCase("02 01 00 02 08 02 80 07 07 f9 f5", "02 01 00 02 08 02 80 07 07")]
    public void A_right_FCS_is_taken_off(string text, string expected) =>
        Assert.That(Traces.Read(text).Clean().Lines, Is.EqualTo([expected]));

    [TestCase("00 01 01 02 00 00", "--fcs present")]
    [TestCase("00 01 09 00", "--layer")]
    [TestCase("a7 55 9c 01 fe 33", "--layer")]
    public void An_ambiguous_line_names_the_flag_that_settles_it(string text, string flag) =>
        Assert.That(Traces.Read(text).Problems.Select(problem => problem.Text), Has.Some.Contains(flag));

    [Test]
    public void The_options_settle_it()
    {
        Assert.That(Traces.Read("00 01 01 02 00 00", new() { HasFcs = true }).Clean().Lines, Is.EqualTo(["00 01 01 02"]));
        Assert.That(Traces.Read("a7 55 9c\nff", new() { Layer = TraceLayer.Q931 }).Clean().Lines, Is.EqualTo(["a7 55 9c", "ff"]));
    }

    [Test]
    public void Every_truncation_of_a_message_stays_a_frame_of_its_own([Values] bool isLayerGiven)
    {
        string[] octets = Expected["cisco.txt"][0].Split(' ')[1..];
        string[] lines = [.. Enumerable.Range(2, octets.Length - 1).Select(length => string.Join(' ', octets[..length]))];

        var reading = Traces.Read(string.Join('\n', lines), new() { Layer = isLayerGiven ? TraceLayer.Q931 : null });

        Assert.That(reading.Lines, Is.EqualTo(lines));
    }

    [TestCase("08 02 00 01 05 04 03 8g 90 a3", "'8g' is not hex")]
    [TestCase("08 02 00 01 7b 70 08 81 5550123x1", ": 'x' is not hex")]
    [TestCase("08 02 00 01 zz", "'zz' is not hex")]
    [TestCase("08 02 00 01 45 08 02 80 9", "digit is missing")]
    [TestCase("08 02 0 01 45 08 02 80 9", "digit is missing")]
    [TestCase("080200014508028O90", "'O' is not hex")]
    [TestCase("O8 02 00 01 05 04 03 80 90 a3", "no LAPD frame")]
    [TestCase("ISDN Se0:15 Q931: RX <- WOBBLE pd = 8  callref = 0x0007", "'WOBBLE' is not known")]
    [TestCase("ISDN Se0:15 Q931: RX <- SETUP pd = 8  callr", "header should look like")]
    [TestCase("< Message Type: CONNECT (7)", "line is missing")]
    [TestCase("< Protocol Discriminator: Q.931 (8)  len=5", "cannot be read")]
    [TestCase("< [ 02 01 0g 0b 08 02 ]", "no whole frame")]
    [TestCase("[SNGISDN Q931] wp1 FRAME INCOMING:", "missing or damaged")]
    public void A_line_that_looks_like_a_message_is_reported_and_its_neighbours_are_kept(string line, string reason)
    {
        var reading = Traces.Read($"{Disconnect}\n{line}\n\nTX -> RELEASE pd = 8  callref = 0x001A\n");

        Assert.That(reading.Lines, Is.EqualTo([Disconnect, "> 08 02 00 1a 4d"]));
        Assert.That(reading.Problems.Select(problem => problem.ToString()),
            Has.Exactly(1).Items.And.All.StartsWith("line 2: ").And.All.Contains(reason));
    }

    [TestCase("asterisk-old.txt", "< [04 03 80 90 a3]\n", "", "line 2: The message has 26 octets, but the log shows 21.")]
    [TestCase("cisco.txt", "Bearer Capability i", "Wobble i", "line 4: An element is left out")]
    [TestCase("dump.txt", "0010 ", "0018 ", "line 2: Offset 0018 does not follow")]
    public void A_message_with_a_part_missing_is_kept_and_not_blamed_on_its_sender(
        string sample, string part, string replacement, string report)
    {
        var reading = Traces.Read(Traces.Sample(sample).Replace(part, replacement, StringComparison.Ordinal));

        Assert.That(reading.Problems.Single().ToString(), Does.StartWith(report));
        Assert.That(reading.Frames.Select(frame => frame.IsPartial), Is.EqualTo(Expected[sample].Select((_, index) => index == 0)));
        Assert.That(Traces.Analyze(reading.Frames).Findings.Select(finding => finding.Kind), Has.None.EqualTo(FindingKind.Malformed));
    }

    [Test]
    public void A_binary_file_is_refused_and_not_searched_for_hex()
    {
        byte[] file = new byte[100_000];
        new Random(3).NextBytes(file);

        var reading = Traces.Read(file);

        Assert.That(reading.Frames, Is.Empty);
        Assert.That(reading.Problems[^1].Text, Does.StartWith("This is neither text nor a pcap"));
    }

    [TestCase("08 02 80 1a 45 08 02 82 9f")]
    [TestCase("and then 08:02:80:1a:45:08:02:82:9f")]
    [TestCase("frame:0802801a450802829f")]
    [TestCase("0000  08 02 80 1a 45 08 02 82 9f   ....E....")]
    public void Hex_below_a_log_is_read_too(string line) => Assert.That(
        Traces.Read($"{Traces.Sample("cisco-old.txt")}\n{line}\n").Clean().Lines, Is.EqualTo(Expected["cisco-old.txt"].Append(Disconnect)));

    [Test]
    public void Yate_without_octets_gives_the_messages_and_names_the_setting()
    {
        var reading = Traces.Read("<t/Q931:INFO> Sending message (0x1)\n-----\nCONNECT ACK\n  [From initiator=true CallRef=300]\n-----\n");

        Assert.That(reading.Lines, Is.EqualTo(["> 08 02 01 2c 0f"]));
        Assert.That(reading.Problems.Single().Text, Does.Contain("extended-debug=yes"));
    }

    [Test]
    public void The_interleaved_lines_of_two_spans_are_kept_apart()
    {
        string[] lines = Traces.Sample("asterisk-old.txt").Split('\n');
        string log = string.Concat(lines.Select(line => $"PRI Span: 1 {line}\nPRI Span: 12 {line}\n"));

        var frames = Traces.Read(log).Clean().Frames;

        foreach (string span in new[] { "span 1", "span 12" })
            Assert.That(frames.Where(frame => frame.Link == span).Select(Traces.Line), Is.EqualTo(Expected["asterisk-old.txt"]));
    }

    [TestCase("23:59:59.500", "00:00:01.000")]
    [TestCase("Dec 31 23:59:59.500:", "Jan  1 00:00:01.000:")]
    [TestCase("2025-03-04T10:00:00.500+01:00", "2025-03-04T09:00:02Z")]
    [TestCase("1741082400.500000", "1741082402.000000")]
    public void Time_runs_on_over_midnight_the_new_year_and_zones(string first, string second)
    {
        var frames = Traces.Read($"{first} {Disconnect}\n{second} {Disconnect}").Clean().Frames;

        Assert.That(frames[1].Time - frames[0].Time, Is.EqualTo(TimeSpan.FromSeconds(1.5)));
    }

    [Test]
    public void The_layer_of_every_published_message_is_detected()
    {
        var rows = Corpus.Rows();

        var frames = rows.Select(row => Traces.Read(Convert.ToHexString(row.Octets)).Frames.Single());

        Assert.That(
            frames.Select(frame => $"{Captions.Word(frame.Layer)} {Traces.Line(frame)}"),
            Is.EqualTo(rows.Select(row => $"{row.Layer} {Hex.Format(row.Octets)}")));
    }

    [Test]
    public void Damaged_text_never_throws_and_never_shows_a_control_character([ValueSource(nameof(Samples))] string sample)
    {
        var random = new Random(7);
        byte[] original = System.Text.Encoding.UTF8.GetBytes(Traces.Sample(sample));
        for (int round = 0; round < 150; round++)
        {
            byte[] file = original[..random.Next(original.Length / 2, original.Length)];
            for (int i = random.Next(8); i > 0; i--)
                file[random.Next(file.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : original[random.Next(original.Length)];

            var frames = Traces.Read(file).Frames;
            Traces.Analyze(frames, view: new ViewGroup([new MessagesView(new RecordedOutput(), showsFields: true)], masks: true));

            Assert.That(Ladder.ToLines(frames).All(line => SafeText.Escape(line) == line));
        }
    }
}
