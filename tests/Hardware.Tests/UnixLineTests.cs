using System.Diagnostics;
using System.Net.Sockets;
using IsdnStack.Tests.Support;

namespace IsdnStack.Hardware.Tests;

[Platform("Linux")]
public sealed class UnixLineTests
{
    private TempFolder _folder = null!;
    private string _path = "";

    [SetUp]
    public void MakeFolder() => _path = (_folder = new TempFolder()).PathOf("d");

    [TearDown]
    public void RemoveFolder() => _folder.Dispose();

    [Test]
    public async Task Libpri_is_heard_and_accepts_our_frame()
    {
        using var ours = new Recorder($"unix-listen:{_path}");
        using var libpri = new PeerProcess(Peers.PathOf("pripeer"), "--connect", _path, "--side", "user");

        Assert.That(Hex.Format(await ours.NextFrameAsync()), Is.EqualTo("00 01 7f"), "SABME from the user side");
        ours.Line.TrySend(Hex.Parse("00 01 73"));
        await libpri.ExpectAsync("dchan_up");
    }

    [Test]
    public async Task A_connecting_line_waits_for_its_listener_and_for_the_next_one()
    {
        using var client = new Recorder($"unix:{_path}");
        await client.ExpectAsync(LineAlarms.Disconnected);
        Assert.That(client.Line.Status.ToString(), Is.EqualTo($"not connected: waiting for a listener on {_path}"));

        for (byte round = 0; round < 3; round++)
        {
            using (var server = new Recorder($"unix-listen:{_path}"))
            {
                await client.ExpectAsync(LineAlarms.None);
                client.Line.TrySend([round]);
                Assert.That(await server.NextFrameAsync(), Is.EqualTo(new[] { round }));
            }

            await client.ExpectAsync(LineAlarms.Disconnected);
            Assert.That(File.Exists(_path), Is.False);
        }
    }

    [Test]
    public async Task A_peers_last_frames_arrive_and_the_waiting_peer_follows()
    {
        using var server = new Recorder($"unix-listen:{_path}");
        using var first = Connect();
        await server.ExpectAsync(LineAlarms.None);
        using var second = Connect();
        second.Send([2, 0, 0]);
        server.Line.TrySend([9]);
        first.Send([1, 0, 0]);
        first.Close();

        Assert.That(await server.NextFrameAsync(), Is.EqualTo(new[] { 1 }));
        Assert.That(await server.NextFrameAsync(), Is.EqualTo(new[] { 2 }));
        Assert.That(server.Statuses.Select(status => status.IsUp), Is.EqualTo(new[] { false, true, false, true }));
    }

    [Test]
    public async Task Datagrams_of_impossible_length_are_counted_and_skipped()
    {
        using var server = new Recorder($"unix-listen:{_path}");
        using var peer = Connect();
        foreach (int length in new[] { 0, 2, 1023, 5000, 1022 })
            peer.Send(new byte[length]);

        Assert.That(await server.NextFrameAsync(), Has.Length.EqualTo(Lines.MaxFrameLength));
        Assert.That(server.Line.Counters.LengthErrors, Is.EqualTo(3));
        Assert.That(server.Line.Status.IsUp);
    }

    [Test]
    public async Task A_peer_that_does_not_read_fills_the_queue_and_loses_nothing()
    {
        using var server = new Recorder($"unix-listen:{_path}");
        using var peer = Connect();
        await server.ExpectAsync(LineAlarms.None);
        int accepted = 0;
        while (server.Line.TrySend(BitConverter.GetBytes(accepted)))
            accepted++;
        Assert.That((server.Line.QueuedFrames, server.SendReadies), Is.EqualTo((256, 0)));

        var datagram = new byte[16];
        for (int i = 0; i < accepted; i++)
            Assert.That((peer.Receive(datagram), BitConverter.ToInt32(datagram)), Is.EqualTo((6, i)));
        await Waiting.UntilAsync(() => server.SendReadies == 1);
    }

    [Test]
    public async Task A_listener_that_throws_does_not_stop_the_line()
    {
        using var server = new Recorder(Lines.Open($"unix-listen:{_path}"), _ => throw new InvalidOperationException());
        using var peer = Connect();
        peer.Send([1, 0, 0]);
        await server.NextFrameAsync();
        peer.Send([2, 0, 0]);
        Assert.That(await server.NextFrameAsync(), Is.EqualTo(new[] { 2 }));
    }

    [Test]
    public async Task The_socket_of_a_killed_listener_is_replaced()
    {
        using (new PeerProcess(Peers.PathOf("pripeer"), "--listen", _path))
            await Waiting.UntilAsync(() => File.Exists(_path));

        using var server = new Recorder($"unix-listen:{_path}");
        using var peer = Connect();
        await server.ExpectAsync(LineAlarms.None);
    }

    [Test]
    public void A_live_socket_or_a_file_at_the_path_is_left_alone()
    {
        using (Lines.Open($"unix-listen:{_path}"))
            Assert.That(Refusal(_path), Does.Contain("another program holds it"));

        File.WriteAllText(_path, "notes");
        Assert.That(Refusal(_path), Does.Contain("not a socket"));
        Assert.That(File.ReadAllText(_path), Is.EqualTo("notes"));
        Assert.That(Refusal(_folder.PathOf("no/d")), Does.Contain("folder does not exist"));

        static string Refusal(string path) => Assert.Throws<LineException>(() => Lines.Open($"unix-listen:{path}"))!.Message;
    }

    [Test]
    public void It_says_that_it_has_no_B_channels()
    {
        using var line = Lines.Open($"unix:{_path}");
        Assert.That(line.BChannels, Is.Empty);
        Assert.That(() => line.OpenChannel(1), Throws.TypeOf<LineException>().With.Message.Contains("signalling only"));
    }

    [Test]
    public async Task A_thousand_lines_share_a_few_threads()
    {
        int before = Process.GetCurrentProcess().Threads.Count;
        var servers = Enumerable.Range(0, 500).Select(i => Lines.Open($"unix-listen:{_path}{i}"))
            .Select(line => new Recorder(line, frame => line.TrySend(frame))).ToList();
        var clients = Enumerable.Range(0, 500).Select(i => new Recorder($"unix:{_path}{i}")).ToList();

        foreach (var (i, client) in clients.Index())
            client.Line.TrySend(BitConverter.GetBytes(i));
        foreach (var (i, client) in clients.Index())
            Assert.That(BitConverter.ToInt32(await client.NextFrameAsync()), Is.EqualTo(i));
        Assert.That(Process.GetCurrentProcess().Threads.Count - before, Is.LessThan(20 + Environment.ProcessorCount));
        clients.Concat(servers).ToList().ForEach(recorder => recorder.Dispose());
    }

    private Socket Connect()
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Seqpacket, ProtocolType.Unspecified) { ReceiveTimeout = 60_000 };
        socket.Connect(new UnixDomainSocketEndPoint(_path));
        return socket;
    }
}
