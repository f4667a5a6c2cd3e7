using System.Text;
using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx.Tests;

/// <summary>Looks for the secrets in the octets that leave, in whatever element they might stand.</summary>
[TestFixture]
internal sealed class PrivacyTests
{
    private const string Number = "77665544";
    private const string Name = "Incognito";

    private static IEnumerable<(Side, SwitchType)> Untrusted =>
        [.. Enum.GetValues<SwitchType>().Select(type => (Side.Network, type)), (Side.User, SwitchType.Qsig)];

    [Test]
    public async Task A_restricted_caller_does_not_reach_the_called_user(
        [ValueSource(nameof(Untrusted))] (Side Side, SwitchType Type) onward, [Values(1, 3)] int presentation)
    {
        await using var rig = await BridgeRig.StartAsync(null, BridgeRig.As(onward.Side, onward.Type));

        var (_, called) = await rig.OfferAsync(Restricted((Presentation)presentation));

        Assert.That(TextOf(rig.In.Received), Does.Contain(Number).And.Contain(Name));
        Assert.That(TextOf(rig.Out.Sent), Does.Not.Contain(Number).And.Not.Contain(Name));
        Assert.That(
            called.Calling, Is.EqualTo(new CallingPartyNumber("", default, default, Presentation.Restricted, Screening.NetworkProvided)));
    }

    [Test]
    public async Task A_restricted_called_party_does_not_reach_the_caller(
        [ValueSource(nameof(Untrusted))] (Side Side, SwitchType Type) incoming)
    {
        await using var rig =
            await BridgeRig.StartAsync(BridgeRig.As(incoming.Side, incoming.Type), BridgeRig.As(Side.User, SwitchType.Qsig));
        var (caller, called) = await rig.OfferAsync();

        called.ConnectedName = new PartyName(Name, Presentation.Restricted);
        called.Alert();
        called.Notify(NotificationDescription.CallIsDiverting, new RedirectionNumber(Number, Presentation: Presentation.Restricted));
        _ = called.AnswerAsync(
            new ConnectedNumber(Number, Presentation: Presentation.Restricted), new ConnectedSubaddress(Subaddress.FromText(Number)));
        await rig.Simulation.RunAsync(caller.WaitForAnswerAsync());

        Assert.That(TextOf(rig.Out.Received), Does.Contain(Number).And.Contain(Name));
        Assert.That(TextOf(rig.In.Sent), Does.Not.Contain(Number).And.Not.Contain(Name));
        Assert.That(rig.In.Sent.Select(message => message.Type), Does.Contain(MessageType.Notify));
        Assert.That(caller.Connected?.Presentation, Is.EqualTo(Presentation.Restricted));
    }

    [Test]
    public async Task A_restriction_of_the_second_calling_number_covers_the_first()
    {
        await using var rig = await BridgeRig.StartAsync(null, BridgeRig.As(Side.Network));
        IElement[] numbers = [new CallingPartyNumber(Number), new CallingPartyNumber("1", Presentation: Presentation.Restricted)];

        await rig.OfferAsync(new CallRequest("555") { Elements = numbers });

        Assert.That(TextOf(rig.Out.Sent), Does.Not.Contain(Number));
    }

    [Test]
    public async Task The_public_network_gets_the_number_with_its_restriction_and_no_name_to_display()
    {
        await using var rig = await BridgeRig.StartAsync(null, BridgeRig.As(Side.User, SwitchType.Dms100));

        var (_, called) = await rig.OfferAsync(Restricted(Presentation.Restricted));

        Assert.That((called.Calling?.Digits, called.Calling?.Presentation), Is.EqualTo((Number, Presentation.Restricted)));
        Assert.That(TextOf(rig.Out.Sent), Does.Not.Contain(Name));
    }

    private static CallRequest Restricted(Presentation presentation) => new("555")
    {
        Calling = new CallingPartyNumber(Number, Presentation: presentation),
        CallingName = Name,
        Elements = [new CallingPartySubaddress(Subaddress.FromText(Number)), new RedirectingNumber(Number, Presentation: presentation)],
    };

    private static string TextOf(IEnumerable<Q931Message> messages) =>
        string.Concat(messages.Select(message => Encoding.Latin1.GetString(message.Octets)));
}
