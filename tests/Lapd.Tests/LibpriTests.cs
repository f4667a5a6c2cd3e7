using System.Diagnostics;
using System.Net.Sockets;
using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Lapd.Tests;

[Parallelizable(ParallelScope.Children)]
public class LibpriTests
{
    private static readonly byte[] Setup = Hex.Parse("08 01 01 05 a1 04 03 80 90 a3 18 01 89 70 02 81 31");

    [Test]
    public void Our_terminal_gets_verifies_and_uses_a_TEI_from_libpri()
    {
        using var session = new Session(Side.User);
        var link = session.Channel.Primary;
        link.TrySend(Setup);
        session.RunUntil(() => session.Messages.Count > 0);
        Assert.That(link.Tei, Is.EqualTo(64));
        Assert.That(session.Messages[0], Does.StartWith("08 01 81"));

        session.Channel.CheckTei(link.Tei, session.Now);
        session.RunUntil(() => session.Sent.Exists(frame => frame.StartsWith("Identity check response", StringComparison.Ordinal)));
        Assert.That(session.Received, Has.Some.StartWith("Identity check request"));
    }

    [Test]
    public void Our_network_assigns_checks_and_removes_the_TEI_of_libpri()
    {
        using var session = new Session(Side.Network);
        var channel = session.Channel;
        channel.TrySendBroadcast(LapdAddress.CallControlSapi, Setup);
        session.RunUntil(() => session.Messages.Count > 0);
        Assert.That(channel.Find(0, 64)?.IsEstablished, Is.True);

        channel.CheckTei(LapdAddress.BroadcastTei, session.Now);
        session.RunUntil(() => session.Received.Contains("Identity check response Ai=64"));

        session.Received.Clear();
        channel.RemoveTei(64, session.Now);
        session.RunUntil(() => session.Received.Contains("Identity request Ai=127"));
        session.RunUntil(() => channel.Links.Any(link => link.IsEstablished));
    }

    private sealed class Session : IDisposable
    {
        private const int FcsLength = 2;

        private readonly TempFolder _folder = new();
        private readonly Stopwatch _clock = Stopwatch.StartNew();
        private readonly PeerProcess _peer;
        private readonly Socket _socket;

        public Session(Side side)
        {
            string program = Peers.PathOf("teipeer");
            using var listener = new Socket(AddressFamily.Unix, SocketType.Seqpacket, ProtocolType.Unspecified);
            listener.Bind(new UnixDomainSocketEndPoint(_folder.PathOf("d")));
            listener.Listen();
            _peer = new PeerProcess(program, _folder.PathOf("d"), side == Side.User ? "network" : "user");
            _socket = listener.AcceptAsync().WaitAsync(TimeSpan.FromMinutes(1)).GetAwaiter().GetResult();
            // Long timers keep a busy machine from adding repeats.
            var patience = TimeSpan.FromSeconds(30);
            Channel = new LapdMultiplexer(side, new LapdOptions { Multipoint = true, K = 1, T201 = patience, T202 = patience });
        }

        public LapdMultiplexer Channel { get; }

        public Instant Now => new(_clock.Elapsed.Ticks);

        public List<string> Sent { get; } = [];

        public List<string> Received { get; } = [];

        public List<string> Messages { get; } = [];

        public void RunUntil(Func<bool> isDone)
        {
            var buffer = new byte[Channel.Options.MaxFrameLength + FcsLength];
            for (var limit = Now + TimeSpan.FromSeconds(60); !isDone(); Channel.HandleTimeout(Now))
            {
                if (Now > limit)
                    Assert.Fail($"Sent {string.Join(", ", Sent)}; received {string.Join(", ", Received)}.\n{_peer.Transcript}");
                while (Channel.PollTransmit(buffer, Now) is > 0 and var length)
                {
                    Sent.Add(LapdDecoder.Describe(buffer.AsSpan(0, length), null).Text!);
                    _socket.Send(buffer.AsSpan(0, length + FcsLength));
                }

                if (_socket.Poll(TimeSpan.FromMilliseconds(20), SelectMode.SelectRead))
                    Receive(buffer.AsSpan(0, _socket.Receive(buffer) - FcsLength));
            }
        }

        public void Dispose()
        {
            _peer.Dispose();
            _socket.Dispose();
            _folder.Dispose();
        }

        private void Receive(ReadOnlySpan<byte> frame)
        {
            Received.Add(LapdDecoder.Describe(frame, null).Text!);
            if (Channel.HandleFrame(frame, Now) is { IsEmpty: false } payload)
                Messages.Add(Hex.Format(payload.Message));
        }
    }
}
