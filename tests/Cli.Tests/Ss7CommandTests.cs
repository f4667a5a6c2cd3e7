using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class Ss7CommandTests
{
    private static readonly string[] Patient = ["--timer", "acknowledgement=60s", "--timer", "aligned=60s", "--timer", "T24=10s"];

    [Test]
    public void A_call_on_loop_prints_its_events_and_leaves_a_capture_that_tshark_reads()
    {
        using var folder = new TempFolder();
        string capture = folder.PathOf("call.pcap");

        var result = Isdn.Run(
            ["ss7", "call", "+525551234", "--from", "5550100", "--continuity", "--hold", "0", "--json", "--pcap", capture, .. Patient]);

        Assert.That(CallEvents(result.EnsureSuccess()), Is.EqualTo("calling alerting connected ended"));
        var rows = Tshark.Read(capture, ["isup.message_type", "isup.called", "isup.calling"], "-Y", "isup");
        Assert.That(rows.Select(row => row["isup.message_type"]), Is.EqualTo(new[] { "1", "5", "6", "9", "12", "16" }));
        Assert.That((rows[0]["isup.called"], rows[0]["isup.calling"]), Is.EqualTo(("525551234F", "5550100")));
    }

    [Test]
    public void A_restriction_is_sent_without_a_calling_number_too()
    {
        using var folder = new TempFolder();
        Isdn.Run(["ss7", "call", "555", "--restricted", "--hold", "0", "--pcap", folder.PathOf("a.pcap"), .. Patient]).EnsureSuccess();

        const string Field = "isup.address_presentation_restricted_indicator";
        Assert.That(Tshark.Read(folder.PathOf("a.pcap"), [Field], "-Y", "isup")[0][Field], Is.EqualTo("1"));
    }

    [Test]
    public void Answer_on_loop_is_called_by_the_far_end() => Assert.That(
        CallEvents(Isdn.Run(["ss7", "answer", "--calls", "1", "--json", .. Patient]).EnsureSuccess()),
            Is.EqualTo("incoming connected ended"));

    [Test]
    public async Task Answer_serves_libss7_reports_blocking_and_releases_when_stopped()
    {
        using var folder = new TempFolder();
        using var peer = new PeerProcess(Peers.PathOf("ss7peer"), "--listen", folder.PathOf("link"), "--pc", "1234");
        using var isdn = Isdn.Start(
            ["ss7", "answer", "--line", $"unix:{folder.PathOf("link")}", "--pc", "2", "--peer-pc", "0-154-2", "--json", .. Patient]);
        await peer.ExpectAsync("SS7_EVENT_UP");

        peer.Send("block 9");
        Assert.That((await isdn.ExpectAsync("blocked")).GetProperty("cic").GetInt32(), Is.EqualTo(9));
        peer.Send("call 3 555 777");
        Assert.That((await isdn.ExpectAsync("incoming")).GetProperty("called").GetString(), Is.EqualTo("555"));
        await peer.ExpectAsync("ISUP_EVENT_ANM");

        Assert.That(await isdn.StopAsync(), Is.Zero);
        Assert.That((await isdn.ExpectAsync("ended")).GetProperty("ended_by").GetString(), Is.EqualTo("local"));
        Assert.That((await peer.ExpectAsync("ISUP_EVENT_REL")).GetProperty("cause").GetInt32(), Is.EqualTo(16));
    }

    [Test]
    public void An_unanswered_call_ends_at_its_timeout()
    {
        using var folder = new TempFolder();
        using var peer = new PeerProcess(Peers.PathOf("ss7peer"), "--listen", folder.PathOf("link"), "--manual");

        var result = Isdn.Run(
        [
            "ss7", "call", "555", "--line", $"unix:{folder.PathOf("link")}", "--pc", "2", "--peer-pc", "1", "--timeout", "200ms",
            "--cic", "7", "--json", .. Patient,
        ]);

        result.AssertError(1, "not answered", "--timeout");
        Assert.That(result.Output, Does.Contain("\"channels\":[7]"));
    }

    [Test]
    public async Task A_refusal_by_libss7_is_exit_1_with_the_cause_in_words()
    {
        using var folder = new TempFolder();
        using var peer = new PeerProcess(Peers.PathOf("ss7peer"), "--listen", folder.PathOf("link"), "--manual");
        var running = Task.Run(() =>
            Isdn.Run(["ss7", "call", "555", "--line", $"unix:{folder.PathOf("link")}", "--pc", "2", "--peer-pc", "1", "--cic", "7",
                "--json", .. Patient]));
        await peer.ExpectAsync("ISUP_EVENT_IAM");
        peer.Send("hangup 7 17");

        (await running).AssertError(1, "User busy (17)");
        Assert.That((await running).Lines[^1], Does.Contain("\"ended_by\":\"remote\""));
    }

    [Test]
    public async Task Answer_says_why_a_link_never_comes_up()
    {
        using var folder = new TempFolder();
        using var peer = new PeerProcess(Peers.PathOf("ss7peer"), "--listen", folder.PathOf("link"), "--pc", "7");
        using var isdn = Isdn.Start(
            ["ss7", "answer", "--line", $"unix:{folder.PathOf("link")}", "--pc", "2", "--peer-pc", "1", "--json", .. Patient]);

        string? reason;
        do
            reason = (await isdn.ExpectAsync("link_down")).GetProperty("reason").GetString();
        while (reason?.Contains("point code", StringComparison.Ordinal) != true);
        Assert.That(reason, Does.Contain("from point code 7 to 2"));
    }

    [Test]
    public async Task A_link_that_fails_during_the_call_is_exit_1()
    {
        using var folder = new TempFolder();
        using var peer = new PeerProcess(Peers.PathOf("ss7peer"), "--listen", folder.PathOf("link"));
        string[] link = ["--line", $"unix:{folder.PathOf("link")}", "--pc", "2", "--peer-pc", "1"];
        using var isdn = Isdn.Start(["ss7", "call", "555", "--hold", "1h", "--json", .. link, .. Patient]);
        await isdn.ExpectAsync("connected");
        peer.Send("quit");
        Assert.That((await isdn.ExpectAsync("link_down")).GetProperty("fault").GetString(), Is.EqualTo("line_alarm"));

        Assert.That(await isdn.StopAsync(), Is.EqualTo(1));
        Assert.That(isdn.Transcript, Does.Contain("The link failed during the call"));
    }

    [Test]
    public void A_link_that_does_not_come_up_is_exit_1_with_the_reason()
    {
        using var folder = new TempFolder();
        Isdn.Run("ss7", "call", "555", "--line", $"unix-listen:{folder.PathOf("link")}", "--pc", "2", "--peer-pc", "1", "--wait", "100ms")
            .AssertError(1, "did not come up", "not connected");
    }

    [TestCase("is not an ISUP number", "55*")]
    [TestCase("--pc and --peer-pc", "555", "--line", "unix:/nowhere")]
    [TestCase("different point codes", "555", "--pc", "3", "--peer-pc", "3")]
    [TestCase("16383", "555", "--pc", "16384")]
    [TestCase("no timer T310", "555", "--timer", "T310=1s")]
    public void Bad_usage_is_exit_2(string words, params string[] arguments) =>
        Isdn.Run(["ss7", "call", .. arguments]).AssertError(2, words);

    private static string CallEvents(CommandResult result) =>
        string.Join(' ',
            result.JsonLines().Where(line => line.TryGetProperty("call_id", out _)).Select(line => line.GetProperty("event").GetString()));
}
