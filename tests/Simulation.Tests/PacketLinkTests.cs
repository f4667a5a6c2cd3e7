using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Simulation.Tests;

/// <summary>X.25 on the D channel between two stacks, and its T320 (Q.931 6.1.2.2, 6.3.2, table 9-1).</summary>
public class PacketLinkTests
{
    private static readonly byte[] CallRequest = [0x10, 0x01, 0x0B];

    [Test]
    public void A_packet_establishes_the_link_and_T320_releases_it() // 6.3.2 d)
    {
        var pair = new Pair();
        pair.User.Primary.TrySend(CallRequest);
        Assert.That((pair.IsUpAfter(29), pair.IsUpAfter(1)), Is.EqualTo((true, false)));
        Assert.That(pair.Delivered, Is.EqualTo(new[] { CallRequest }));
        Assert.That(pair.IsUpAfter(100), Is.False, "Nothing brings it up again.");
    }

    [Test]
    public void T320_stops_for_the_first_virtual_call_and_starts_after_the_last() // 6.3.2 1), a)
    {
        var pair = new Pair();
        pair.User.Primary.TrySend(CallRequest);
        Assert.That(pair.IsUpAfter(29));
        pair.SetVirtualCalls(true);
        Assert.That(pair.IsUpAfter(100));
        pair.SetVirtualCalls(false);
        Assert.That((pair.IsUpAfter(29), pair.IsUpAfter(1)), Is.EqualTo((true, false)));
    }

    [Test]
    public void T320_does_not_run_on_a_link_that_comes_up_to_deliver_a_call() // Table 9-1
    {
        var pair = new Pair();
        pair.SetVirtualCalls(true);
        pair.Network.Primary.TrySend(CallRequest);
        Assert.That(pair.IsUpAfter(100));
    }

    [Test]
    public void The_virtual_calls_go_with_the_link() // 6.3.2 3), d)
    {
        var pair = new Pair();
        pair.User.Primary.TrySend(CallRequest);
        Assert.That(pair.IsUpAfter(1));
        pair.SetVirtualCalls(true);
        pair.User.Primary.Release(pair.Now);
        Assert.That(pair.IsUpAfter(10), Is.False);
        pair.User.Primary.TrySend(CallRequest);
        Assert.That((pair.IsUpAfter(29), pair.IsUpAfter(1)), Is.EqualTo((true, false)));
    }

    private sealed class Pair
    {
        private readonly SignallingStack _network = new(new CallControlOptions { Side = Side.Network });
        private readonly SignallingStack _user = new(new CallControlOptions { Side = Side.User });

        public Pair() => (Network, User) = (_network.OpenPacketLinks(), _user.OpenPacketLinks());

        public PacketLinks Network { get; }

        public PacketLinks User { get; }

        public Instant Now { get; private set; }

        public List<byte[]> Delivered { get; } = [];

        public void SetVirtualCalls(bool areEstablished) => Network.SetVirtualCalls(Network.Primary, areEstablished, Now);

        public bool IsUpAfter(int seconds)
        {
            Exchange();
            for (; seconds > 0; seconds--)
            {
                Now += TimeSpan.FromSeconds(1);
                _network.HandleTimeout(Now);
                _user.HandleTimeout(Now);
                Exchange();
            }

            return User.Primary.IsEstablished || Network.Primary.IsEstablished;
        }

        private void Exchange()
        {
            for (bool isBusy = true; isBusy;)
                isBusy = TryPass(_user, _network) || TryPass(_network, _user);
        }

        private bool TryPass(SignallingStack sender, SignallingStack receiver)
        {
            Span<byte> frame = stackalloc byte[512];
            int length = sender.PollTransmit(frame, Now);
            if (length > 0 && receiver.HandleFrame(frame[..length], Now) is { IsEmpty: false } packet)
                Delivered.Add(packet.Message.ToArray());
            return length > 0;
        }
    }
}
