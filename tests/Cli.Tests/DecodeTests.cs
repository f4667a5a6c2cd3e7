using System.Text.Json;
using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

public class DecodeTests
{
    private const string Setup =
        "08 02 00 07 05 04 03 80 90 a3 18 03 a9 83 84 6c 09 21 83 39 38 37 36 35 34 33 70 08 81 35 35 35 30 31 32 33";

    private static readonly string Cisco = Repository.PathOf("tests/Trace.Tests/Samples/cisco.txt");

    [Test]
    public void Json_has_a_line_for_each_frame_with_the_fields_of_the_contract()
    {
        var result = Isdn.Pipe($"{Setup}\n02 01 01 02\n08 02 80 07 45 08 02 82 91\n08 02 00 08 45\n", "decode", "-", "--json")
            .EnsureSuccess();

        Assert.That(result.JsonLines()
            .Select(line => Cells(line, "message", "message_type", "call_ref", "called", "calling", "cause", "channels")), Is.EqualTo([
            "SETUP|5|7|5550123|9876543||[4]", "RR||||||[]", "DISCONNECT|69|7|||17|[]", "DISCONNECT|69|8||||[]"]));
        Assert.That(result.JsonLines().Select(line => line.GetProperty("problems").GetArrayLength()), Is.EqualTo([0, 0, 0, 1]));
    }

    [Test]
    public void Isup_hex_starts_at_the_circuit()
    {
        var result = Isdn.Pipe(
            "0701010020010a00020806031055052103 0a06831355050100 00\n07010c0200028491", "decode", "-", "--layer", "isup", "--json");

        Assert.That(
            result.EnsureSuccess().JsonLines()
                .Select(line => Cells(line, "message", "message_type", "cic", "called", "calling", "cause", "problems")),
            Is.EqualTo(["IAM|1|263|55501230|5550100||[]", "REL|12|263|||17|[]"]));
    }

    [Test]
    public void The_default_view_says_why_the_call_failed()
    {
        string[] lines = Isdn.Run("decode", Cisco).EnsureSuccess().Lines;

        Assert.That(lines[2], Does.Match("^3 +10:00:01.420  Se0/1/0:15  sent +DISCONNECT +ref 7 +cause 17 User busy"));
        Assert.That(lines[3], Does.Match(@"^ +! The local end cleared the call with cause 17, User busy\..*\(Q\.850"));
    }

    [TestCase("calls", "call_ref|outcome|cleared_by|cause", "7|failed|called|17")]
    [TestCase("findings", "finding|frame|call_id", "cause|3|1")]
    [TestCase("ladder", "call_id|called", "1|5550123")]
    public void Each_view_has_its_json(string view, string names, string expected) => Assert.That(
        Cells(
            Isdn.Run("decode", Cisco, "--view", view, "--call-ref", "0x8007", "--json").EnsureSuccess().JsonLines().Single(),
            names.Split('|')),
        Is.EqualTo(expected));

    [Test]
    public void A_log_converts_to_a_capture_that_tshark_reads()
    {
        using var folder = new TempFolder();

        Isdn.Run("decode", Cisco, "--pcap", folder.PathOf("a.pcap")).EnsureSuccess();

        string[] fields = ["lapd.direction", "q931.message_type", "q931.called_party_number.digits", "q931.cause_value", "_ws.malformed"];
        Assert.That(
            Tshark.Read(folder.PathOf("a.pcap"), fields).Select(row => string.Join('|', row.Values)),
            Is.EqualTo(["1|0x05|5550123||", "0|0x02|||", "0|0x45||17|", "1|0x4d|||", "0|0x5a|||"]));
    }

    [Test]
    public void The_mask_covers_the_output_the_page_and_the_capture()
    {
        using var folder = new TempFolder();

        var result = Isdn.Run("decode", Cisco, "--mask", "--number", "555-0123", "--view", "fields", "--html", folder.PathOf("a.html"),
            "--pcap", folder.PathOf("a.pcap"));

        foreach (string text in new[] { result.EnsureSuccess().Output, File.ReadAllText(folder.PathOf("a.html")),
            File.ReadAllText(folder.PathOf("a.pcap")) })
            Assert.That(text, Does.Contain("0000000").And.Not.Match("5550|Leary|35 35 35|4c 65 61"));
    }

    [Test]
    public void Control_characters_from_the_line_are_escaped()
    {
        string output = Isdn.Pipe("08 02 00 07 7b 28 05 1b 5b 32 4a 07", "decode", "-", "--view", "fields").EnsureSuccess().Output;

        Assert.That(output, Does.Contain(@"\x1b[2J\x07").And.Not.Match("[\u001b\u0007]"));
    }

    [Test]
    public void An_unreadable_line_is_reported_and_the_rest_is_decoded()
    {
        var result = Isdn.Pipe($"08 02 00 0g 05\n{Setup}\n", "decode", "-", "--json");

        result.AssertError(2, "line 1", "'0g' is not hex");
        Assert.That(Cells(result.JsonLines().Single(), "input_line", "message"), Is.EqualTo("2|SETUP"));
    }

    [TestCase("-", "No ISDN or SS7 signalling was found in standard input")]
    [TestCase("/no/such/file", "Check the path")]
    [TestCase("- --html /no/such/folder/a.html", "cannot be created")]
    [TestCase("- --cause busy", "'busy' is not a whole number")]
    public void Bad_usage_gives_one_line(string arguments, string fragment) =>
        Isdn.Pipe("Dear support,\n", ["decode", .. arguments.Split(' ')]).AssertError(2, fragment);

    [Test]
    public void The_input_is_never_overwritten()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("a"), Setup);

        Isdn.Run("decode", folder.PathOf("a"), "--pcap", folder.PathOf("a")).AssertError(2, "both name");
        Assert.That(File.ReadAllText(folder.PathOf("a")), Is.EqualTo(Setup));
    }

    private static string Cells(JsonElement line, params string[] names) =>
        string.Join('|', names.Select(name => line.GetProperty(name).ToString()));
}
