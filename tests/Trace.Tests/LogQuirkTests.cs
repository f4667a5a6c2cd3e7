using System.IO.Pipelines;
using System.Text;

namespace IsdnStack.Trace.Tests;

/// <summary>Forms that published pastes take. The samples are invented, and their octets worked out from Q.921 and Q.931.</summary>
public class LogQuirkTests
{
    private const string Release = "ISDN BR0: RX <- RELEASE pd = 8  callref = 0x87";

    [TestCase("ISDN BR0: RX ← RELEASE pd = 8 callref = 0x87")]
    [TestCase("ISDN BR0: RX → RELEASE pd = 8 callref = 0x87")]
    [TestCase("ISDN BR0: RX <– RELEASE pd = 8 callref = 0x87")]
    [TestCase("ISDN BR0: RX RELEASE pd = 8 callref = 0x87")]
    [TestCase("ISDN BR0: RX &lt;- RELEASE pd = 8&nbsp; callref = 0x87<br>")]
    [TestCase($"\"{Release}\",")]
    [TestCase($"{Release}^M")]
    public void A_Cisco_header_survives_web_pages_and_quoting(string text) =>
        Assert.That(Traces.Read(text).Clean().Lines, Is.EqualTo(["< 08 01 87 4d"]));

    [TestCase("TX -> SERVICE ACKNOWLEDGE pd = 3 callref = 0x8000\n Change Status i = 0xC0", "> 03 02 80 00 07 01 01 c0")]
    [TestCase("RX <- NOTIFY pd = 8 callref = 0x07\n Display i = ''", "< 08 01 07 6e 28 00")]
    [TestCase("RX <- NOTIFY pd = 8 callref = 0x07\n Display i = 'Ян'", "< 08 01 07 6e 28 04 d0 af d0 bd")]
    [TestCase("RX <- SETUP pd = 8 callref = 0x07\n Calling Party Number i = 0x00A3, N/A", "< 08 01 07 05 6c 02 00 a3")]
    [TestCase("RX <- CALL_PROC pd = 8 callref = 0x87\nChannel ID i = 0x89\nISDN BR0: received HOST_PROCEEDING\nChannel ID i = 0x0101",
        "< 08 01 87 02 18 01 89")]
    [TestCase("Q921: User RX <- BAD FRAME(0x00017F)Line may be looped!", "< 00 01 7f")]
    [TestCase("ISDN Se0:23: RX <-  REJf c/r = 0 sapi = 0  tei = 0  nr = 3", "< 00 01 09 07")]
    [TestCase("Q921: User TX -> IDREQ ri=4660 ai=127", "> fc ff 03 0f 12 34 01 ff")]
    [TestCase("Q921: User RX <- DMf sapi=0 tei=64", "< 00 81 1f")]
    [TestCase("CIC: 00007 (0x0007)\nANM [00]", "07 00 09 00")]
    [TestCase("DTRC: 02 01 01 0B DTRC: 00 01 7F", "02 01 01 0b|00 01 7f")]
    [TestCase($"DTRC: 00 01 7F {Release} DTRC: 00 01 73", "00 01 7f|< 08 01 87 4d|00 01 73")]
    [TestCase("data(5),FALC\n  0802 0007 0f    .....", "08 02 00 07 0f")]
    [TestCase("data(18),FALC\n 08 02 00 07  7b 70 0b 81  31 32 33 34  35 36 37 38  ....{p..12345678\n 39 30       90",
        "08 02 00 07 7b 70 0b 81 31 32 33 34 35 36 37 38 39 30")]
    [TestCase("RELEASE\n [From initiator=true CallRef=7]   08 02 00 07 4d\n Cause (codeset=0 type=8)   08 02 81 90",
        "08 02 00 07 4d 08 02 81 90")]
    [TestCase("> Len = 4 [ 85 86 01 02 ]\n>>> [12] LSSU SIE\n> [ 85 86 01 ]", "> 85 86 01 02")]
    [TestCase("[SNGISDN Q931] wp1 FRAME INCOMING:\n  Generic Digits:ani2\n  [ 37 02 04 ]\n  [ 08 02 00 07 7b 96 37 02 04 00 ]",
        "< 08 02 00 07 7b 96 37 02 04 00")]
    [TestCase("12345678 RX 00 01 7f", "< 00 01 7f")]
    public void Each_form_gives_its_frames(string text, string expected) =>
        Assert.That(Traces.Read(text).Clean().Lines, Is.EqualTo(expected.Split('|')));

    [TestCase("99.987793% 100.000000% 100.000000% 100.000000%")]
    [TestCase("channel=>1,2,4,5,7,8,10,11")]
    [TestCase("1234.567")]
    [TestCase("*0.61900")]
    [TestCase("channel request hangup SIP/4001-00000b1c")]
    public void Numbers_around_a_trace_are_neither_frames_nor_faults(string text) =>
        Assert.That(Traces.Read(text).Clean().Frames, Is.Empty);

    [TestCase("Mar  4 100001.250", "10:00:01.250")]
    [TestCase("9:05:01.250", "09:05:01.250")]
    public void A_stamp_may_lack_its_colons_or_its_leading_zero(string stamp, string time) =>
        Assert.That(Captions.Time(Traces.Read($"{stamp} {Release}").Frames.Single().Time), Is.EqualTo(time));

    [Test]
    public void A_stamp_on_the_line_below_a_frame_is_its_time() => Assert.That(
        Traces.Read("> [ 00 01 7f ]\n> Time: 1741082401.250000\n").Frames.Single().Time, Is.EqualTo(Traces.Start.AddSeconds(1.25)));

    [Test]
    public void An_element_that_prose_quotes_is_not_added_to_the_message_above()
    {
        var reading = Traces.Read($"{Release}\n\nThat was the last call. Yesterday we saw this:\nCause i = 0x82A2\n");

        Assert.That(reading.Lines, Is.EqualTo(["< 08 01 87 4d"]));
        Assert.That(reading.Problems.Single().ToString(), Does.StartWith("line 4: This element stands in prose"));
    }

    [TestCase("TX -> SETUP pd = 8 callref = 0x07\n  Transfer Capability = Speech\n Channel ID i = 0x83", "Bearer capability is left out")]
    [TestCase("D-R(029) 02 01 00 00 08 02 00 07 05 04 03 cont", "has 29 octets, but the log shows 11")]
    [TestCase("CIC: 00007 (0x0007)\nIAM [0020010a030600039090a206831055052103]", "ANSI")]
    [TestCase("Sending message (0x1)\n-----\nIAM [cic=7 label=1-2-3:1-2-4:7]\n-----", "extended-debug")]
    [TestCase("Q921: User RX <- INFO sapi=0 tei=0, ns=4 nr=2", "without its content")]
    public void What_the_log_leaves_out_is_said_and_not_blamed_on_the_sender(string text, string problem)
    {
        var reading = Traces.Read(text);

        Assert.That(reading.Problems.Single().Text, Does.Contain(problem));
        Assert.That(reading.Frames.Single().IsPartial);
        Assert.That(Traces.Analyze(reading.Frames).Findings, Is.Empty);
    }

    [Test]
    public void Old_Cisco_frames_hold_their_message_once_and_the_assumed_side_is_said()
    {
        var reading = Traces.Read("""
            ISDN BR0: TX ->  INFOc sapi = 0  tei = 64  ns = 2  nr = 3  i = 0x0801074508028090
                DISCONNECT pd = 8  callref = 0x07
                    Cause i = 0x8090 - Normal call clearing
            ISDN BR0: RX <-  RRr sapi = 0  tei = 64  nr = 3
            """);

        Assert.That(reading.Lines, Is.EqualTo(["> 00 81 04 06 08 01 07 45 08 02 80 90", "< 00 81 01 06"]));
        Assert.That(reading.Problems.Single(), Has.Property("IsLoss").False.And.Property("Text").Contains("taken to be the user"));
    }

    [Test]
    public void Cisco_layer_2_alone_shows_a_retransmission_and_a_flapping_link()
    {
        string[] cycle =
        [
            "TX -> SABMEp sapi=0 tei=0", "RX <- UAf sapi=0 tei=0", "TX -> INFO sapi=0 tei=0, ns=0 nr=0",
            "TX -> INFOp sapi=0 tei=0, ns=0 nr=0",
        ];
        var lines = Enumerable.Repeat(cycle, 4).SelectMany(steps => steps).Select((step, second) => $"10:00:{second:00} Q921: User {step}");

        var findings = Traces.Analyze(Traces.Read(string.Join('\n', lines)).Frames).Findings;

        Assert.That(findings.Select(finding => finding.Kind),
            Has.Exactly(4).EqualTo(FindingKind.Retransmission).And.Exactly(1).EqualTo(FindingKind.Flapping));
    }

    [Test]
    public async Task The_last_entry_of_a_live_log_comes_without_waiting_for_the_next()
    {
        var pipe = new Pipe();
        var options = new TraceReaderOptions { LongestPause = TimeSpan.FromMilliseconds(20) };
        for (int line = 1; line <= 2; line++)
            await pipe.Writer.WriteAsync(Encoding.ASCII.GetBytes($"{Release}\n"));

        var frames = await Task.Run(() => TraceReader.Read(pipe.Reader.AsStream(), _ => { }, options).Take(2).ToList())
            .WaitAsync(TimeSpan.FromMinutes(1));
        await pipe.Writer.CompleteAsync();

        Assert.That(frames.Select(frame => (Traces.Line(frame), frame.Line)), Is.EqualTo([("< 08 01 87 4d", 1L), ("< 08 01 87 4d", 2L)]));
    }
}
