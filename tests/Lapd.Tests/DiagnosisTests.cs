using IsdnStack.Core;

namespace IsdnStack.Lapd.Tests;

public class DiagnosisTests
{
    [Test]
    public void Both_ends_on_the_same_side_say_so_once([Values] Side side, [Values(0, 0.3, 4.5)] double lateBy)
    {
        Station[] ends = [new(side, seed: 1), new(side, seed: 2)];
        var bus = Bus.Join(0, ends);
        ends[0].Link.Establish(bus.Now);
        bus.Run(lateBy);
        ends[1].Link.Establish(bus.Now);
        bus.Run(2);

        foreach (var end in ends)
        {
            Assert.That(end.Link.Diagnosis.Describe(), Does.StartWith("both ends are set to the same side"));
            end.Events.Clear();
        }

        bus.Run(60);
        Assert.That(ends.Sum(Changes), Is.Zero);
    }

    [Test]
    public void A_looped_line_is_never_taken_for_a_peer([Values] Side side)
    {
        var end = new Station(side);
        end.Listeners.Add(end);
        end.Link.Establish(default);
        new Bus(0, end).Run(60);

        Assert.That((end.Link.Diagnosis, Changes(end)), Is.EqualTo((LinkDiagnosis.LoopedLine, 1)));
    }

    [Test]
    public void A_broken_transmit_pair_is_named_at_both_ends_until_it_is_mended()
    {
        var (user, network) = (new Station(Side.User), new Station(Side.Network));
        var bus = Bus.Join(0, user, network);
        user.Listeners.Clear();
        user.Link.Establish(bus.Now);
        network.Link.Establish(bus.Now);
        bus.Run(60);
        Assert.That((user.Link.Diagnosis, Changes(user)), Is.EqualTo((LinkDiagnosis.PeerDoesNotHear, 1)));
        Assert.That(network.Link.Diagnosis, Is.EqualTo(LinkDiagnosis.PeerSilent));

        user.Listeners.Add(network);
        bus.Run(30);
        Assert.That((user.Link.Diagnosis, network.Link.Diagnosis), Is.EqualTo((LinkDiagnosis.None, LinkDiagnosis.None)));
    }

    [Test]
    public void The_probe_is_sent_once_in_an_attempt() => Script.RunOnBothSides("""
        establish -> 00017f
        00017f -> 0001af0102030405060708
        00017f
        1s -> 00017f, SameSide
        """);

    private static int Changes(Station station) => station.Events.Count(linkEvent => linkEvent.Kind == LinkEventKind.DiagnosisChanged);
}
