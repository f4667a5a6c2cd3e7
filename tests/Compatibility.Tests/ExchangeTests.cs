using IsdnStack.Exchange;
using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Pbx;

namespace IsdnStack.Compatibility.Tests;

internal sealed class ExchangeTests
{
    [Test]
    public void A_stored_file_keeps_its_settings()
    {
        var plan = Load(Fixture.PathOf("exchange.toml"));

        var (office, shop, carrier) = (plan.Trunks[0], plan.Trunks[1], plan.Trunks[2].Isup!.Signalling);
        using (Assert.EnterMultipleScope())
        {
            Assert.That((plan.Tones?.Country, plan.AnswerTimeout.TotalSeconds), Is.EqualTo(("de", 120d)));
            Assert.That((plan.Records, office.Pcap), Is.EqualTo((Fixture.PathOf("calls.csv"), Fixture.PathOf("office.pcap"))));
            Assert.That(plan.Tests, Is.EqualTo(new TestPlan("99", Seconds(20), Seconds(2), Seconds(5), null)));
            Assert.That((office.Subscription.DefaultNumber, office.Subscription.Screening, office.Subscription.DeliveredDigits),
                Is.EqualTo(("5550100", ScreeningMode.Replace, 3)));
            Assert.That((shop.Pri!.Switch, shop.Pri.Span, shop.Pri.Channels), Is.EqualTo((SwitchType.Ni2, SpanType.T1, "1-12")));
            Assert.That((shop.Pri.Timers["T302"], shop.Pri.Timers["T310"]), Is.EqualTo((Seconds(5), Seconds(20))));
            Assert.That(shop.Subscription.Bearers, Is.EquivalentTo([BearerClass.Speech, BearerClass.Audio]));
            Assert.That((shop.Pri.Side, shop.Pri.Law, shop.Pri.Crc4), Is.EqualTo((Side.User, CompandingLaw.ALaw, false)));
            Assert.That((carrier.PointCode, carrier.PeerPointCode, carrier.Network), Is.EqualTo((1, 2, NetworkIndicator.NationalSpare)));
            Assert.That((carrier.Profile, carrier.LinkCode, carrier.Circuits[0]), Is.EqualTo((IsupProfile.Mexico, 3, 33)));
            Assert.That((carrier.ResetsOnStart, carrier.UsesEmergencyProving), Is.EqualTo((true, false)));
            Assert.That((carrier.Timers[Ss7Timer.T7], carrier.Timers[Ss7Timer.FillIn]), Is.EqualTo((Seconds(30), Seconds(1) / 100)));
        }
    }

    [TestCase("shop", "5550142", "office", "5550142", null)]
    [TestCase("office", "5550249", "shop", "5550249", null)]
    [TestCase("office", "030123", "carrier", "30123", null)]
    [TestCase("office", "0044123", "carrier", "44123", null)]
    [TestCase("shop", "0044123", "carrier", "044123", null)]
    [TestCase("shop", "5550150", "carrier", "5550150", "1801")]
    [TestCase("shop", "6661234", "carrier", "6661234", "1803")]
    public void A_stored_file_keeps_its_routes(string from, string dialled, string to, string sent, string? routingNumber)
    {
        var routing = Load(Fixture.PathOf("exchange.toml")).Router.Find(from, new Dialled(new CalledPartyNumber(dialled)));

        Assert.That(($"{routing.Destination}", routing.Number.Digits, routing.Destination?.Porting?.RoutingNumber),
            Is.EqualTo((to, sent, routingNumber)));
    }

    [Test]
    public void A_key_of_a_later_release_is_refused_with_its_line()
    {
        using var folder = new TempFolder();

        Assert.That(() => Load(folder.Copy("exchange.toml", text => $"later = 1\n{text}")),
            Throws.TypeOf<InvalidDataException>().With.Message.Contain("exchange.toml:1: 'later' is not known"));
    }

    private static TimeSpan Seconds(int count) => TimeSpan.FromSeconds(count);

    private static ExchangePlan Load(string path) =>
        ExchangeFile.Load(path, new TrunkDefaults([], () => new TrunkOptions { Side = Side.Network }));
}
