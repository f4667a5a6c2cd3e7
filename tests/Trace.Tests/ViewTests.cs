using System.Text;
using System.Text.RegularExpressions;
using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Trace.Tests;

public class ViewTests
{
    private const string Numbers = "6c 09 21 83 39 38 37 36 35 34 33 70 08 81 39 38 37 31 32 33 34";
    private const string Name = "51 75 69 6c 6c";

    // The name is in a Facility and a Display, and a number also in a subaddress, user-user data and an unknown element.
    private const string Personal =
        $"08 02 00 01 05 04 03 80 90 a3 18 03 a9 83 81 1c 13 9f 8b 01 00 a1 0d 02 01 01 02 01 00 80 05 {Name} 28 05 {Name} "
        + $"{Numbers} 71 05 80 50 39 38 37 74 05 21 00 80 39 38 77 03 39 38 37 7b 03 39 38 37 7e 06 04 {Name}";

    private const string PersonalIam = "07 00 01 00 20 01 0a 00 02 08 06 03 10 89 17 32 f4 0a 06 83 13 89 67 45 03 00";

    private static readonly List<TraceFrame> ThreeCalls = Traces.Script(TraceLayer.Q931,
        $"0 > 08 02 00 01 05 04 03 80 90 a3 18 03 a1 83 81 {Numbers}",
        "1 < 08 02 00 02 05 04 03 80 90 a3 18 03 a9 83 82 70 03 81 35 35",
        "2 < 08 02 80 01 02 18 03 a9 83 85",
        "3 > 08 02 80 02 5a 08 02 81 81",
        "4 > 08 02 00 03 05 04 03 80 90 a3 18 03 a9 83 83 70 03 81 35 35",
        "5 < 08 02 80 03 0d 18 03 a9 83 83",
        "6 > 08 02 00 03 7b 70 03 81 36 37",
        "7 < 08 02 80 01 45 08 02 84 91",
        "8 < 08 02 00 00 46 18 03 a9 83 85 79 01 80");

    private static IEnumerable<TestCaseData> Filters =>
    [
        new(new CallCriteria { Call = 2 }, "2 4"),
        new(new CallCriteria { Number = "6543" }, "1 3 8"),
        new(new CallCriteria { Number = "5567" }, "5 6 7"),
        new(new CallCriteria { Channel = 5 }, "1 3 8 9"),
        new(new CallCriteria { Cause = CauseValue.UserBusy }, "1 3 8"),
        new(new CallCriteria { Number = "55" }, "2 4 5 6 7"),
        new(new CallCriteria { Number = "55", Cause = CauseValue.UnallocatedNumber }, "2 4"),
    ];

    [Test]
    public void A_ladder_has_the_user_on_the_left_whichever_side_made_the_trace([Values] Side side)
    {
        var frames =
            Traces.Script(TraceLayer.Lapd, "0 > 00 01 7f", "0.5 < 00 01 01 00", "1.25 < 02 01 00 00 08 02 80 01 45 08 02 84 91 28 02 1b 41")
            .Select(frame => side == Side.User ? frame : frame with
            {
                LocalSide = side,
                Direction = frame.Direction == TraceDirection.Sent ? TraceDirection.Received : TraceDirection.Sent,
            });

        Assert.That(Ladder.ToText(frames), Does.StartWith("""
                       User                       Network
                0.000  |------------ SABME ------------>|  poll
                1.250  |<--------- DISCONNECT ----------|
            """).And.Contain("cause 17 User busy").And.Not.Contain("\u001b"));
    }

    [TestCaseSource(nameof(Filters))]
    public void A_filter_passes_whole_calls(object criteria, string frames)
    {
        foreach (int window in new[] { 0, 100 })
        {
            var output = new RecordedOutput();

            Traces.Analyze(ThreeCalls, view: new CallFilter((CallCriteria)criteria, new MessagesView(output, showsFields: false), window));

            Assert.That(string.Join(' ', output.Lines.Where(line => line[0] != ' ').Select(line => line[0])), Is.EqualTo(frames));
        }
    }

    [Test]
    public void The_fields_view_shows_octets_and_bits()
    {
        var output = new RecordedOutput();

        Traces.Analyze(ThreeCalls[7..8], view: new MessagesView(output, showsFields: true));

        Assert.That(output.Lines, Has.One.Matches(@"^ +7  84 +\.\.\.\. 0100 +Location: Public network serving the remote user \(4\)$"));
        Assert.That(output.Lines, Has.One.Matches(@"^ +8  91 +\.001 0001 +Cause value: User busy \(17\)$"));
    }

    [Test]
    public void The_table_of_calls_is_in_the_order_of_their_start()
    {
        var output = new RecordedOutput();

        Traces.Analyze(ThreeCalls, view: new CallsView(output, window: 10));

        Assert.That(output.Lines.Skip(1).Select(line => Regex.Replace(line.Trim(), " +", " ")), Is.EqualTo([
            "1 10:00:00.000 1 9876543 9871234 5 failed called (network) 17 User busy",
            "2 10:00:01.000 2 55 2 failed called (user) 1 Unallocated (unassigned) number",
            "3 10:00:04.000 3 5567 3 unknown"]));
    }

    [TestCase(TraceLayer.Q931, Personal, "39 38|38 37|51 75|69 6c 6c")]
    [TestCase(TraceLayer.Lapd, $"00 01 00 00 {Personal}", "39 38|38 37|51 75|69 6c 6c")]
    [TestCase(TraceLayer.Isup, PersonalIam, "89 17|17 32|89 67|67 45")]
    [TestCase(TraceLayer.Mtp3, $"85 02 40 00 00 {PersonalIam}", "89 17|17 32|89 67|67 45")]
    public void Masking_leaves_no_number_or_name_even_in_a_message_that_is_cut_short(TraceLayer layer, string message, string secrets)
    {
        byte[] octets = Hex.Parse(message);
        for (int length = 1; length <= octets.Length; length++)
        {
            var masked = Masking.Mask(Traces.Analyze([new TraceFrame(layer, octets.AsMemory(0, length))]).Messages.Single());

            Assert.That(Traces.Line(masked.Frame), Does.Not.Match(secrets));
            Assert.That(Captions.Details(masked), Does.Not.Match("98|Qu"));
        }
    }

    [TestCase(TraceLayer.Q931, "08 02 00 01 7b 28 00 d0 96 d0 96 d0 96", "d0 96", TestName = "Masking: UTF-8 behind a wrong length")]
    [TestCase(TraceLayer.Isup, "01 00 01 00 20 01 0a 00 02 08 02 03 10 79 79 79 79 0a 03 03 13 79 00", "79",
        TestName = "Masking: digits that a wrong length leaves between parameters")]
    [TestCase(TraceLayer.Isup, "01 00 0c 02 00 08 82 92 03 10 79 79 79 79", "79", TestName = "Masking: digits in a diagnostic")]
    [TestCase(TraceLayer.Isup, "01 00 0c 02 04 02 82 96 06 03 10 79 79 79 79 00", "79", TestName = "Masking: digits after a cause")]
    [TestCase(TraceLayer.Q931, "08 02 00 01 62 1c 1c 91 a1 19 02 01 01 02 01 0f 30 11 02 01 01 0a 01 01 a1 09 a1 07 80 05 39 37 39 37 39",
        "39", TestName = "Masking: digits under a wrong tag")]
    public void Masking_finds_what_damage_has_moved(TraceLayer layer, string message, string secret) => Assert.That(
        Traces.Line(Masking.Mask(Traces.Analyze([new TraceFrame(layer, Hex.Parse(message))]).Messages.Single()).Frame),
        Does.Not.Contain(secret));

    [TestCase(TraceLayer.Q931, Personal, "0000000")]
    [TestCase(TraceLayer.Isup, PersonalIam, "0000000F")]
    public void A_masked_message_is_as_sound_as_the_original(TraceLayer layer, string message, string called)
    {
        var original = Traces.Analyze(
            [new TraceFrame(layer, Hex.Parse(message.Replace("77 03 39 38 37 7b 03 39 38 37", "", StringComparison.Ordinal)))]).Messages[0];

        var again = Traces.Analyze([Masking.Mask(original).Frame]).Messages[0];

        Assert.That((again.Name, again.Called, again.Calling), Is.EqualTo((original.Name, called, "0000000")));
        Assert.That(again.Problems, Is.EqualTo(original.Problems));
    }

    [Test]
    public void Masking_keeps_every_published_message_as_sound_as_it_was()
    {
        var originals = Corpus.Rows().Select(row => Traces.Analyze(Traces.Read(Convert.ToHexString(row.Octets)).Frames).Messages.Single());
        foreach (var original in originals.Where(message => message.Problems.Count == 0))
        {
            var again = Traces.Analyze([Masking.Mask(original).Frame]).Messages.Single();

            Assert.That((again.Name, again.Cause, again.Problems.Count), Is.EqualTo((original.Name, original.Cause, 0)),
                Traces.Line(original.Frame));
        }
    }

    [Test]
    public void The_page_escapes_all_text_and_needs_nothing_from_outside()
    {
        const string Attack = "<script>\"&\u001b";
        var writer = new StringWriter();
        var page = new HtmlPage(writer, Attack, Attack);
        byte[] display = [8, 2, 0, 1, 0x7B, 0x28, (byte)Attack.Length, .. Encoding.ASCII.GetBytes(Attack)];

        page.Heading(Attack, Attack);
        page.Paragraph(Attack, Emphasis.Bad);
        page.Figures((Attack, Attack));
        page.Facts((Attack, new(Attack, Emphasis.Good, Attack)));
        page.Table([Attack], [[Attack]]);
        page.Section(Attack, () => page.Ladder([new TraceFrame(TraceLayer.Q931, display)], new() { LocalName = Attack }), Attack, Attack);
        page.Finish(Attack);

        string html = writer.ToString();
        Assert.That(Regex.Count(html, @"&lt;script&gt;&quot;&amp;"), Is.GreaterThanOrEqualTo(16));
        Assert.That(html, Does.Not.Contain("<script").And.Not.Contain("\u001b").And.Not.Match(@"src=|url\(|href=""[^#]"));
    }

    [Test]
    public void An_answer_that_overtakes_its_request_on_the_other_tap_waits_for_it()
    {
        var frames = Traces.Script(TraceLayer.Lapd,
            "0 > 00 01 01 00", "0 < 00 01 01 00", "1 < 02 01 00 02 08 02 80 01 02", "1.02 > 00 01 00 00 08 02 00 01 05", "2 < 00 01 01 08");
        var merger = new TapMerger();
        List<TraceFrame> merged = [];
        void Pass(DateTimeOffset now)
        {
            while (merger.TryTake(now, out var frame))
                merged.Add(frame);
        }

        foreach (var frame in frames)
        {
            merger.Add(frame);
            Pass(frame.Time!.Value);
        }

        Assert.That(merged.Select(Traces.Line), Is.EqualTo(new[] { 0, 1, 3, 2 }.Select(index => Traces.Line(frames[index]))));
        Pass(frames[^1].Time!.Value + TapMerger.LongestWait);
        Assert.That(merged.Select(frame => frame.Time), Is.EqualTo(new[] { 0, 0, 1.02, 1.02, 2 }.Select(Traces.Start.AddSeconds)));
    }
}
