using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class ExchangeCommandTests
{
    [Test]
    public void Without_anything_it_lists_its_test_numbers_and_shows_calls()
    {
        var result = Isdn.Run("exchange", "--calls", "3").EnsureSuccess();

        Assert.That(result.Lines,
            Has.Some.Match(@"9902 +echo").And.Some.Contain("call 2: line1: connected").And.Some.Contain("User busy (17)"));
        Assert.That(result.Lines, Has.None.Contain('\e'));
    }

    [Test]
    public void The_sample_runs_with_records_and_a_capture_for_each_span()
    {
        using var folder = new TempFolder();
        File.WriteAllLines(folder.PathOf("lab.toml"), Isdn.Run("exchange", "--sample").EnsureSuccess().Lines);

        var events = Isdn.Run(
            "exchange", folder.PathOf("lab.toml"), "--json", "--calls", "6", "--call-records", folder.PathOf("calls.csv"),
            "--pcap", folder.PathOf("lab.pcap")).EnsureSuccess().JsonLines();

        Assert.That(events[0].GetProperty("test_numbers").GetProperty("call_back").GetString(), Is.EqualTo("9908"));
        Assert.That(
            events.Where(each => each.GetProperty("event").ValueEquals("ended")).Take(6)
                .Select(each => each.GetProperty("answered").GetBoolean()),
            Is.EqualTo(Enumerable.Repeat(true, 6)));
        Assert.That(
            Csv.Read(folder.PathOf("calls.csv")).Take(6).Select(record => $"{record["onward_trunk"]} {record["onward_called"]}"),
            Is.EqualTo(new[] { "office 122", "shop 5550202", "carrier 2", "carrier 5550150", "carrier 5550151", "carrier 5550152" }));
        Assert.That(
            Tshark.Read(folder.PathOf("lab-carrier.pcap"), ["isup.called"]).Select(row => row["isup.called"])
                .Where(called => called.Length > 0),
            Is.EqualTo(new[] { "2F", "1801", "18025550151F", "5550152F" }));
        Assert.That(
            Tshark.Read(folder.PathOf("lab-shop.pcap"), ["q931.called_party_number.digits"]).SelectMany(row => row.Values),
                Does.Contain("5550202"));
    }

    [Test]
    public async Task Two_lines_need_no_file_and_a_signal_clears_their_call()
    {
        using var folder = new TempFolder();
        var (first, second, program) = (folder.PathOf("1"), folder.PathOf("2"), Peers.PathOf("pripeer"));
        using var exchange = Isdn.Start("exchange", "--line", $"unix-listen:{first}", "--add-line", $"unix-listen:{second}", "--json");
        await exchange.ExpectAsync("exchange");
        using var caller = new PeerProcess(program, "--connect", first, "--side", "user");
        using var called = new PeerProcess(program, "--connect", second, "--side", "user", "--auto-answer");
        await Task.WhenAll(caller.ExpectAsync("dchan_up"), called.ExpectAsync("dchan_up"));
        await exchange.ExpectAsync("link_up");
        await exchange.ExpectAsync("link_up");

        caller.Send("call 2345 - 1");
        var setup = await called.ExpectAsync("setup");
        Assert.That($"{setup.GetProperty("called")} {setup.GetProperty("calling")}", Is.EqualTo("2345 1000"));
        await caller.ExpectAsync("connect");
        Assert.That(await exchange.StopAsync(), Is.Zero);
        Assert.That((await caller.ExpectAsync("disconnect")).GetProperty("cause").GetInt32(), Is.EqualTo(16));
    }

    [TestCase("")]
    [TestCase("signalling = 'isup'\npc = 1\npeer_pc = 2")]
    public async Task A_trunk_without_a_far_end_is_named_with_its_fault(string signalling)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("lab.toml"), $"[[trunk]]\nname = 'a'\nline = 'unix-listen:{folder.PathOf("d")}'\n{signalling}");
        using var exchange = Isdn.Start("exchange", folder.PathOf("lab.toml"), "--json");

        var down = await exchange.ExpectAsync("link_down");

        Assert.That($"{down.GetProperty("trunk")} {down.GetProperty("fault")}", Is.EqualTo("a line_alarm"));
    }

    [Test]
    public void Neither_a_check_nor_a_mistake_opens_a_line_or_a_file()
    {
        using var folder = new TempFolder();
        string file = folder.PathOf("lab.toml");
        File.WriteAllText(file, $"[[trunk]]\nname = 'a'\nline = 'unix-listen:{folder.PathOf("d")}'\npcap = 'a.pcap'\n");

        Assert.That(Isdn.Run("exchange", file, "--check").EnsureSuccess().Lines, Has.Some.Contain("euroisdn network side"));
        Isdn.Run("exchange", file, "--line", "loop").AssertError(2, $"{file}:1:", "Leave out --line");
        File.AppendAllText(file, "swich = 'ni2'\n");
        Isdn.Run("exchange", file).AssertError(2, $"{file}:5:", "Did you mean 'switch'?");
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.EqualTo(new[] { file }));
    }
}
