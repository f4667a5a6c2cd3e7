using System.Net.Sockets;
using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

[Platform("Linux")]
public class MonitorTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Test]
    public async Task Two_taps_are_decoded_and_captured_in_rotation_and_nothing_is_sent()
    {
        using var folder = new TempFolder();
        using Socket first = Listen(folder.PathOf("n")), second = Listen(folder.PathOf("u"));
        using var monitor = Isdn.Start(
            "monitor", "--line", $"unix:{folder.PathOf("n")}", "--second-line", $"unix:{folder.PathOf("u")}",
            "--pcap", folder.PathOf("d.pcap"), "--rotate", "0.00015");
        using Socket network = await first.AcceptAsync().WaitAsync(Patience), user = await second.AcceptAsync().WaitAsync(Patience);

        await SendAsync(network, "02 01 7f", monitor, "net>user  SABME");
        await SendAsync(user, "02 01 73", monitor, "user>net  UA");
        await SendAsync(user, "00 01 00 00 08 02 00 01 05 04 03 80 90 a3 70 03 81 34 32", monitor, "to 42");
        await SendAsync(network, "02 01 00 02 08 02 80 01 5a 08 02 82 a2", monitor, "The network side cleared the call with cause 34");

        Assert.That(await monitor.StopAsync(), Is.Zero);
        Assert.That((network.Receive(new byte[300]), user.Receive(new byte[300])), Is.EqualTo((0, 0)), "octets that the monitor sent");
        Assert.That(
            Directory.GetFiles(folder.Root, "d-*.pcap").Order()
                .Select(file =>
                    string.Join(' ', Tshark.Read(file, ["lapd.direction", "q931.message_type"]).Select(row => string.Concat(row.Values)))),
            Is.EqualTo(["1 0 00x05", "10x5a"]));
    }

    [Test]
    public async Task Two_taps_on_an_SS7_link_give_its_calls_without_the_repeated_fill_in()
    {
        using var folder = new TempFolder();
        using Socket first = Listen(folder.PathOf("a")), second = Listen(folder.PathOf("b"));
        using var monitor = Isdn.Start(
            "monitor", "--layer", "mtp2", "--line", $"unix:{folder.PathOf("a")}", "--second-line", $"unix:{folder.PathOf("b")}",
            "--pcap", folder.PathOf("link.pcap"));
        using Socket one = await first.AcceptAsync().WaitAsync(Patience), two = await second.AcceptAsync().WaitAsync(Patience);

        for (int i = 0; i < 50; i++)
            await SendAsync(one, "ff ff 00", monitor, "FISU");
        await SendAsync(one, "ff 80 14 85 02 40 00 00 07 00 01 00 20 01 0a 00 02 00 04 03 10 21 43", monitor, "to 1234");
        await SendAsync(two, "80 80 0d 85 01 80 00 00 07 00 0c 02 00 02 82 a2", monitor, "cause 34");
        await SendAsync(one, "80 81 09 85 02 40 00 00 07 00 10 00", monitor, "RLC");
        await SendAsync(two, "81 80 01 03", monitor, "out of service");

        Assert.That(await monitor.StopAsync(), Is.Zero);
        Assert.That((one.Receive(new byte[300]), two.Receive(new byte[300])), Is.EqualTo((0, 0)), "octets that the monitor sent");
        Assert.That(monitor.Transcript, Does.Match("1>2 +IAM +CIC 7").And.Match("2>1 +REL +CIC 7"));
        Assert.That(
            Tshark.Read(folder.PathOf("link.pcap"), ["mtp2.li", "isup.cic", "isup.message_type"])
                .Select(row => $"{row["mtp2.li"]} {row["isup.cic"]} {row["isup.message_type"]}".Trim()),
            Is.EqualTo(["0", "20 7 1", "13 7 12", "9 7 16", "1"]));
    }

    [Test]
    public async Task A_growing_log_shows_its_last_message_before_another_is_written()
    {
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(folder.PathOf("log"), "ISDN Se0:15 Q931: RX <- RELEASE pd = 8  callref = 0x0007\n");
        using var monitor = Isdn.Start("monitor", "--follow", folder.PathOf("log"));

        await Waiting.UntilAsync(() => monitor.Transcript.Contains("RELEASE", StringComparison.Ordinal), () => monitor.Transcript);

        Assert.That(await monitor.StopAsync(), Is.Zero);
    }

    [Test]
    public async Task Tshark_reads_the_pipe_live_and_its_exit_ends_the_monitor()
    {
        using var folder = new TempFolder();
        using var listener = Listen(folder.PathOf("n"));
        using var pipeline = new PeerProcess(
            "sh", "-c", "\"$0\" \"$1\" monitor --line \"$2\" --pcap - | \"$3\" -n -l -c 1 -r -", Isdn.Dotnet, Isdn.Assembly,
            $"unix:{folder.PathOf("n")}", Prerequisite.Program("tshark"));
        using var network = await listener.AcceptAsync().WaitAsync(Patience);

        var exit = pipeline.WaitForExitAsync();
        while (await Task.WhenAny(exit, Task.Delay(100)) != exit)
            network.Send(Hex.Parse("02 01 03 08 02 00 01 75 00 00"), SocketFlags.None, out _);

        Assert.That(await exit, Is.Zero);
        Assert.That(pipeline.Transcript, Does.Contain("STATUS ENQUIRY").And.Contain("Broken pipe"));
    }

    [Test]
    public async Task A_running_trunk_is_followed_through_its_capture()
    {
        using var folder = new TempFolder();
        using var trunk =
            Isdn.Start("answer", "--line", $"unix-listen:{folder.PathOf("d")}", "--pcap", folder.PathOf("trunk.pcap"), "--json");
        using var libpri =
            new PeerProcess(Peers.PathOf("pripeer"), "--side", "network", "--connect", await AppearsAsync(folder.PathOf("d")));
        using var monitor = Isdn.Start("monitor", "--follow", await AppearsAsync(folder.PathOf("trunk.pcap")), "--view", "calls");
        await libpri.ExpectAsync("dchan_up");

        libpri.Send("call 5551234 5550000");
        await libpri.ExpectAsync("connect");
        libpri.Send("hangup 1");

        await Waiting.UntilAsync(
            () => monitor.Transcript.Contains("Normal call clearing", StringComparison.Ordinal), () => monitor.Transcript);
        Assert.That(monitor.Transcript, Does.Match(@"5550000 +5551234 +1 +answered .* caller \(network\)"));
        Assert.That(await monitor.StopAsync("INT"), Is.Zero);
    }

    [Test]
    public async Task On_the_default_line_it_shows_built_in_calls()
    {
        using var monitor = Isdn.Start("monitor", "--timer", "T303=60s");

        await Waiting.UntilAsync(() => monitor.Transcript.Contains("CONNECT ACK", StringComparison.Ordinal), () => monitor.Transcript);

        Assert.That(monitor.Transcript, Does.Match("user>net +SETUP .* to 5550123").And.Not.Contain("!"));
        Assert.That(await monitor.StopAsync(), Is.Zero);
    }

    [TestCase("--line unix:a --follow b", "one thing to monitor")]
    [TestCase("--second-line unix:a", "one thing to monitor")]
    [TestCase("--follow a --rotate 1", "--rotate needs")]
    [TestCase("--follow /no/such/file", "Check the path")]
    public void Bad_usage_gives_one_line(string arguments, string fragment) =>
        Isdn.Run(["monitor", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).AssertError(2, fragment);

    private static Socket Listen(string path)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Seqpacket, ProtocolType.Unspecified);
        socket.Bind(new UnixDomainSocketEndPoint(path));
        socket.Listen();
        return socket;
    }

    private static Task SendAsync(Socket tap, string frame, PeerProcess monitor, string expected)
    {
        tap.Send(Hex.Parse(frame + "00 00"));
        return Waiting.UntilAsync(() => monitor.Transcript.Contains(expected, StringComparison.Ordinal), () => monitor.Transcript);
    }

    private static async Task<string> AppearsAsync(string path)
    {
        await Waiting.UntilAsync(() => File.Exists(path));
        return path;
    }
}
