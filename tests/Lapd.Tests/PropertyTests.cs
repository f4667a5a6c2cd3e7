using IsdnStack.Core;

namespace IsdnStack.Lapd.Tests;

public class PropertyTests
{
    [Test]
    public void Messages_arrive_in_order_and_once_or_their_sender_is_told_of_a_reset()
    {
        var runs = Enumerable.Range(0, 1500).Select(RunLossyLink).ToList();

        // The runs must reach both outcomes, and recovery, for the property to mean anything.
        Assert.That(runs.Count(run => run is { Lost: 0, Retransmissions: > 0 }), Is.GreaterThan(100));
        Assert.That(runs.Count(run => run.Lost > 0), Is.GreaterThan(100));
    }

    [Test]
    public void Terminals_on_a_lossy_bus_end_with_a_TEI_and_a_link_each()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var options = new LapdOptions { Multipoint = true, K = 1 };
            var network = new Station(Side.Network, options);
            Station[] terminals = [.. Enumerable.Range(1, 8).Select(n => new Station(Side.User, options, (seed * 10) + n))];
            var bus = Bus.Join(seed, [network, .. terminals]);
            (bus.Loss, bus.Duplication) = (seed % 5 / 10.0, seed % 3 / 20.0);
            foreach (var terminal in terminals)
                terminal.Link.Establish(bus.Now);
            bus.Run(30);
            network.Channel.RemoveTei(seed % 2 == 0 ? 127 : 65, bus.Now);
            bus.Run(30);
            (bus.Loss, bus.Duplication) = (0, 0);
            network.Channel.CheckTei(127, bus.Now);
            bus.Run(60);

            Assert.That(terminals.Select(terminal => terminal.Link.IsEstablished), Is.All.True, $"seed {seed}");
            Assert.That(
                network.Channel.Links.Where(link => link.IsEstablished).Select(link => link.Tei),
                Is.EquivalentTo(terminals.Select(terminal => terminal.Link.Tei)),
                $"seed {seed}");
        }
    }

    [Test]
    public void No_octets_or_requests_break_a_channel([Values] Side side, [Values] bool multipoint)
    {
        var random = new Random(7);
        var options = new LapdOptions { Multipoint = multipoint };
        var (end, peer) = (new Station(side, options, 1), new Station(side.Opposite(), options, 2));
        var bus = Bus.Join(0, end, peer);
        end.Channel.Open(LapdAddress.PacketSapi);
        for (int step = 0; step < 40_000; step++)
        {
            byte[] frame = RandomFrames.Plausible(random);
            end.Inbox.Enqueue((bus.Now, frame));
            Request(end.Channel.Links[random.Next(end.Channel.Links.Count)], random, bus.Now);
            bus.Run(random.Next(8) == 0 ? random.NextDouble() : 0);
        }

        var (user, network) = side == Side.User ? (end, peer) : (peer, end);
        end.Link.IsReceiverBusy = false;
        user.Link.Establish(bus.Now);
        bus.Run(60);
        network.Channel.Find(0, user.Link.Tei)!.IsReceiverBusy = false;
        Assert.That(user.Link.TrySend([1, 2, 3]));
        bus.Run(5);
        Assert.That(network.Messages[^1], Is.EqualTo(new byte[] { 1, 2, 3 }));
    }

    [Test]
    public void Steady_traffic_allocates_nothing_and_an_idle_channel_is_small()
    {
        LapdMultiplexer[] ends = [new(Side.User), new(Side.Network)];
        var buffer = new byte[ends[0].Options.MaxFrameLength];
        Exchange(100);

        Assert.That(Allocated(() => Exchange(10_000)), Is.Zero);
        Assert.That(ends[1].Primary.Counters.MessagesReceived, Is.EqualTo(10_100));
        Assert.That(Allocated(() => _ = new LapdMultiplexer(Side.User)), Is.LessThan(1024));

        void Exchange(int count)
        {
            for (int turn = 0; turn < 2 * count; turn++)
            {
                ends[turn % 2].Primary.TrySend(buffer.AsSpan(0, 40));
                while (ends[turn % 2].PollTransmit(buffer, default) is > 0 and var length)
                    ends[1 - (turn % 2)].HandleFrame(buffer.AsSpan(0, length), default);
            }
        }
    }

    [Test]
    public void A_message_queue_keeps_its_messages_while_it_wraps_and_its_slots_grow([Range(1, 10)] int seed)
    {
        const int Limit = 20;
        var random = new Random(seed);
        var queue = new MessageQueue(Limit);
        var expected = new Queue<byte[]>();
        var buffer = new byte[LapdOptions.DefaultN201];
        for (int longest = 1; longest <= buffer.Length; longest++)
        {
            byte[] message = new byte[random.Next(1, longest + 1)];
            random.NextBytes(message);
            Assert.That(queue.TryAdd(message), Is.EqualTo(expected.Count < Limit));
            if (expected.Count < Limit)
                expected.Enqueue(message);
            if (random.Next(4) != 0)
                Assert.That(buffer[..queue.Take(buffer)], Is.EqualTo(expected.Dequeue()));
        }
    }

    private static long Allocated(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static void Request(DataLink link, Random random, Instant now)
    {
        switch (random.Next(40))
        {
            case 0: link.Establish(now); break;
            case 1: link.Release(now); break;
            case 2: link.IsReceiverBusy = !link.IsReceiverBusy; break;
            case 3: link.TrySendUnacknowledged([1]); break;
            case < 10: link.TrySend([2]); break;
        }
    }

    private static (int Lost, long Retransmissions) RunLossyLink(int seed)
    {
        var random = new Random(seed);
        var options = new LapdOptions { K = new[] { 1, 3, 7, 32 }[seed % 4] };
        Sender[] senders = [new(new Station(Side.User, options)), new(new Station(Side.Network, options))];
        var bus = Bus.Join(seed, senders[0].Station, senders[1].Station);
        senders[0].Station.Link.Establish(bus.Now);
        bus.Run(1);
        (bus.Loss, bus.Duplication, bus.MostDelayMilliseconds) = (random.Next(35) / 100.0, random.Next(20) / 100.0, random.Next(1, 400));
        for (int step = 0; step < 150; step++)
        {
            var sender = senders[random.Next(2)];
            sender.Send(random.Next(6));
            sender.Station.Link.IsReceiverBusy = random.Next(30) == 0;
            bus.Run(random.NextDouble() * 0.4);
        }

        (bus.Loss, bus.Duplication, bus.MostDelayMilliseconds) = (0, 0, 5);
        foreach (var sender in senders)
            sender.Station.Link.IsReceiverBusy = false;
        bus.Run(60);
        int lost = senders[0].Verify(senders[1], seed) + senders[1].Verify(senders[0], seed);
        return (lost, senders[0].Station.Link.Counters.Retransmissions);
    }

    /// <summary>Numbers its messages, and notes how many had been handed over each time that it is told of a reset.</summary>
    private sealed class Sender
    {
        private readonly HashSet<int> _countsAtReset = [];
        private int _count;

        public Sender(Station station)
        {
            Station = station;
            station.OnEvent = linkEvent =>
            {
                if (linkEvent.Kind is LinkEventKind.EstablishIndication or LinkEventKind.ReleaseIndication)
                    _countsAtReset.Add(_count);
            };
        }

        public Station Station { get; }

        public void Send(int count)
        {
            for (int i = 0; i < count && Station.Link.TrySend(BitConverter.GetBytes(_count)); i++)
                _count++;
        }

        /// <summary>Every gap in what arrived must end exactly where a reset was reported. Returns the number lost.</summary>
        public int Verify(Sender receiver, int seed)
        {
            int expected = 0;
            foreach (int number in receiver.Station.Messages.Select(message => BitConverter.ToInt32(message)).Append(_count))
            {
                if (number < expected || (number > expected && !_countsAtReset.Contains(number)))
                    Assert.Fail($"Seed {seed}: {number} came where {expected} was due.");
                expected = number + 1;
            }

            Assert.That((Station.Link.IsEstablished, Station.Link.QueueDepth), Is.EqualTo((true, 0)), $"seed {seed}");
            return _count - receiver.Station.Messages.Count;
        }
    }
}
