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
