using System.Text.Json;
using IsdnStack.Pbx.Audio;
using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

/// <summary><c>demo</c>, <c>call</c> and <c>answer</c>.</summary>
[Parallelizable(ParallelScope.All)]
public class CallCommandTests
{
    [Test]
    public void The_demo_draws_a_whole_call_and_tshark_reads_its_capture()
    {
        using var folder = new TempFolder();

        var result = Isdn.Run("demo", "--pcap", folder.PathOf("demo.pcap")).EnsureSuccess();

        Assert.That(
            result.Output,
            Does.Match(@"(?s)link up.*heard 123.*SABME.*SETUP.*PROCEEDING.*ALERTING.*CONNECT.*DISCONNECT.*RELEASE COMPLETE"));
        Assert.That((result.Error, result.Output.Contains('\e')), Is.EqualTo(("", false)));
        var frames = Tshark.Read(folder.PathOf("demo.pcap"), ["lapd.direction", "q931.message_type"], "-Y", "q931 || _ws.malformed");
        Assert.That(
            frames.Select(frame => $"{frame["lapd.direction"]} {frame["q931.message_type"]}"),
            Is.EqualTo(new[] { "0 0x05", "1 0x02", "1 0x01", "1 0x07", "0 0x0f", "0 0x45", "1 0x4d", "0 0x5a" }));
    }

    [Test]
    public void A_call_on_loop_plays_sends_digits_and_records_their_echo()
    {
        using var folder = new TempFolder();
        var (first, second) = (folder.PathOf("first.wav"), folder.PathOf("second.wav"));

        var sent = Isdn.Run("call", "123", "--dtmf", "42", "--record", first, "--json", "--overlap", "--channel", "17").EnsureSuccess()
            .JsonLines();
        var played = Isdn.Run("call", "123", "--play", first, "--record", second, "--json").EnsureSuccess().JsonLines();

        Assert.That(Names(sent).Where(name => name is not ("dtmf" or "recorded")), Is.EqualTo(new[]
        {
            "link_up", "calling", "more_digits_requested", "proceeding", "alerting", "connected", "ended",
        }));
        Assert.That(Find(sent, "connected").GetProperty("channels")[0].GetInt32(), Is.EqualTo(17));
        Assert.That((Digits(sent), Digits(played)), Is.EqualTo(("42", "42")));
        Assert.That(AudioClip.Load(second).Duration, Is.GreaterThan(AudioClip.Load(first).Duration));
    }

    [Test]
    public async Task Answer_on_loop_is_called_by_the_far_end_and_stops_on_Ctrl_C_or_SIGTERM([Values("INT", "TERM")] string signal)
    {
        // A background job of a shell inherits an ignored SIGINT.
        using var answer = new PeerProcess("env", "--default-signal=INT", Isdn.Dotnet, Isdn.Assembly, "answer", "--echo", "--json");

        Assert.That((await answer.ExpectAsync("incoming")).GetProperty("called").GetString(), Is.EqualTo("5550123"));
        await answer.ExpectAsync("dtmf");

        Assert.That(await answer.StopAsync(signal), Is.Zero);
        Assert.That(answer.Transcript, Does.Contain("\"ended\""));
    }

    [Test]
    public async Task Stopping_a_call_clears_it_at_libpri()
    {
        using var folder = new TempFolder();
        using var call = Isdn.Start("call", "5551234", "--from", "+4930123", "--name", "Lab", "--hold", "1h", "--switch", "ni2", "--json",
            "--wait", "60", "--line", $"unix:{folder.PathOf("d")}");
        using var peer = Libpri(folder, "--switch", "ni2", "--auto-answer");

        var setup = await peer.ExpectAsync("setup");
        await call.ExpectAsync("connected");

        Assert.That(await call.StopAsync(), Is.Zero);
        Assert.That((await peer.ExpectAsync("disconnect")).GetProperty("cause").GetInt32(), Is.EqualTo(16));
        Assert.That((setup.GetProperty("calling").GetString(), setup.GetProperty("name").GetString()), Is.EqualTo(("4930123", "Lab")));
    }

    [Test]
    public async Task A_signal_that_comes_twice_as_from_timeout_is_one_request()
    {
        using var folder = new TempFolder();
        using var peer = Libpri(folder, "--auto-answer");
        using var call = new PeerProcess("env", "--default-signal=INT", Isdn.Dotnet, Isdn.Assembly,
            "call", "1", "--hold", "1h", "--wait", "60", "--json", "--line", $"unix:{folder.PathOf("d")}");
        await call.ExpectAsync("connected");

        // A frozen peer keeps the clearing going, and two kinds of signal cannot merge into one.
        Command.Run("sh", ["-c", $"kill -s STOP {peer.Id}; kill -s TERM {call.Id}; kill -s INT {call.Id}"]).EnsureSuccess();

        await call.ExpectAsync("ended");
        Assert.That(await call.WaitForExitAsync(), Is.Zero);
    }

    [Test]
    public async Task A_refused_call_exits_1_with_the_cause_in_words()
    {
        using var folder = new TempFolder();
        using var peer = Libpri(folder);
        var calling = Task.Run(() => Isdn.Run("call", "1", "--wait", "60", "--line", $"unix:{folder.PathOf("d")}"));

        await peer.ExpectAsync("setup");
        peer.Send("hangup 1 17");

        (await calling).AssertError(1, "User busy (17)");
    }

    [Test]
    public void An_unanswered_call_ends_at_its_timeout()
    {
        using var folder = new TempFolder();
        using var peer = Libpri(folder);

        Isdn.Run("call", "1", "--wait", "60", "--timeout", "200ms", "--line", $"unix:{folder.PathOf("d")}")
            .AssertError(1, "not answered", "--timeout");
    }

    [TestCase("T303=100ms", null, "did not reply to SETUP")]
    [TestCase("T310=100ms", "proceed 1", "fell silent")]
    public async Task A_call_that_a_timer_ends_says_what_did_not_come(string timer, string? reply, string words)
    {
        using var folder = new TempFolder();
        using var peer = Libpri(folder);
        string[] patience = reply is null ? [] : ["--timer", "T303=60s"];
        var calling = Task.Run(() =>
            Isdn.Run(["call", "1", "--wait", "60", "--timer", timer, "--line", $"unix:{folder.PathOf("d")}", .. patience]));

        await peer.ExpectAsync("setup");
        if (reply is not null)
            peer.Send(reply);

        (await calling).AssertError(1, words, "(102)");
    }

    [Test]
    public async Task A_call_whose_far_end_vanishes_exits_1_with_the_reason()
    {
        using var folder = new TempFolder();
        using var peer = Libpri(folder, "--auto-answer");
        using var call = Isdn.Start("call", "1", "--hold", "1h", "--wait", "60", "--json", "--line", $"unix:{folder.PathOf("d")}");
        var calling = await call.ExpectAsync("calling");
        await call.ExpectAsync("connected");

        peer.Send("quit");
        await call.ExpectAsync("link_down");

        Assert.That(await call.StopAsync(), Is.EqualTo(1));
        Assert.That(call.Transcript, Does.Contain("isdn: The link failed during the call: not connected"));
        Assert.That(calling.GetProperty("bearer").GetString(), Is.EqualTo("speech"));
    }

    [TestCase("user", "Ada", "--name is not sent")]
    [TestCase("network", "Zo\u00eb", "--name is sent as \"Zo?\"")]
    [TestCase("network", "Ada", "^$")]
    public void A_name_that_cannot_go_as_typed_is_pointed_out(string side, string name, string note) =>
        Assert.That(
            Isdn.Run("call", "1", "--hold", "0", "--side", side, "--name", name).EnsureSuccess().Error,
            Does.Match(note.Replace("?", @"\?", StringComparison.Ordinal)));

    [Test]
    public async Task A_name_from_the_line_stays_text()
    {
        using var folder = new TempFolder();
        using var peer = Libpri(folder);
        var answering = Task.Run(() => Isdn.Run("answer", "--calls", "1", "--line", $"unix:{folder.PathOf("d")}"));

        await peer.ExpectAsync("dchan_up");
        peer.Send("call 1 2 0 A\e[2JB");
        await peer.ExpectAsync("connect");
        peer.Send("hangup 1");

        Assert.That((await answering).EnsureSuccess().Output, Does.Contain("[2JB").And.Not.Contain("\e"));
    }

    [Test]
    public void A_link_that_does_not_come_up_ends_the_call_with_the_reason()
    {
        using var folder = new TempFolder();

        Isdn.Run("call", "1", "--wait", "300ms", "--line", $"unix:{folder.PathOf("d")}")
            .AssertError(1, "did not come up", "not connected", "Start the far end");
    }

    [Test]
    public void Two_ends_on_the_same_side_are_named()
    {
        using var folder = new TempFolder();
        using var peer = Libpri(folder);

        Isdn.Run("call", "1", "--side", "network", "--wait", "6", "--line", $"unix:{folder.PathOf("d")}").AssertError(1, "same side");
    }

    [Test]
    public void A_closed_pipe_stops_the_command_quietly()
    {
        var result =
            Command.Run("bash", ["-c", "set -o pipefail; \"$0\" \"$1\" answer | head -1", Isdn.Dotnet, Isdn.Assembly], timeoutSeconds: 120);

        Assert.That((result.ExitCode, result.Error, result.Lines.Length), Is.EqualTo((0, "", 1)));
    }

    [Test]
    public void A_full_disk_is_reported_and_the_call_goes_on()
    {
        var result = Isdn.Run("call", "1", "--hold", "0", "--json", "--pcap", "/dev/full");

        Assert.That((result.ExitCode, Names(result.JsonLines()).Last()), Is.EqualTo((1, "ended")));
        Assert.That(result.Error, Does.Contain("/dev/full"));
    }

    [TestCase("call", "isdn call --help")]
    [TestCase("call 55x", "'55x' is not a number")]
    [TestCase("call 1 --line modem:1", "modem")]
    [TestCase("call 1 --switch ni9", "euroisdn, qsig, ni2, dms100, 4ess, 5ess")]
    [TestCase("call 1 --timer T399=1s", "There is no timer T399")]
    [TestCase("call 1 --timer T310", "T310=20s")]
    [TestCase("call 1 --hold -1", "--hold")]
    [TestCase("call 1 --channel 16", "This E1 has no B channel 16")]
    [TestCase("call 1 --dtmf 12x", "not a DTMF digit")]
    [TestCase("call 1 --play /no/such.wav", "such.wav")]
    [TestCase("call 1 --record /no/such/r.wav", "r.wav")]
    [TestCase("call 1 --pcap /no/such/c.pcap", "c.pcap")]
    [TestCase("answer --echo --line unix:/no/such", "signalling only")]
    [TestCase("bert 1 --line unix:/no/such", "signalling only")]
    [TestCase("bert --line unix:/no/such", "signalling only")]
    [TestCase("bert 1 --channel 16", "no B channel 16")]
    [TestCase("load", "--calls")]
    [TestCase("load --calls 0", "--calls")]
    [TestCase("load --calls 1 --concurrent 24 --span t1", "at most 23")]
    public void Bad_usage_is_one_line_and_exit_2(string arguments, string words) => Isdn.Run(arguments.Split(' ')).AssertError(2, words);

    private static PeerProcess Libpri(TempFolder folder, params string[] options) =>
        new(Peers.PathOf("pripeer"), ["--side", "network", "--listen", folder.PathOf("d"), .. options]);

    private static IEnumerable<string?> Names(JsonElement[] events) => events.Select(json => json.GetProperty("event").GetString());

    private static JsonElement Find(JsonElement[] events, string name) =>
        events.Single(json => json.GetProperty("event").ValueEquals(name));

    private static string Digits(JsonElement[] events) =>
        string.Concat(events.Where(json => json.GetProperty("event").ValueEquals("dtmf")).Select(json => json.GetProperty("digits")));
}
