using IsdnStack.Isup.Broadband;
using IsdnStack.Tests.Support;
using N = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests.Broadband;

/// <summary>Q.2769.1 8.3 and appendix I.</summary>
public class PortabilityMappingTests
{
    // The CIC, type and fixed part of a narrowband IAM.
    private const string Head = "01 00 01 00 20 01 0a 00";

    [TestCase("02 05 03 06 10 21 7d 03 03 90 55 8d 01 83 00",
        "01 00 17 80 04 00 05 00 80 06 10 21 7d 00 05 00 82 03 90 55 8d 00 03 00 82 83", TestName = "Separate directory number")]
    [TestCase("02 00 04 08 10 21 55", "01 00 0a 80 04 00 06 00 80 08 10 21 55", TestName = "Concatenated")]
    [TestCase("02 05 03 03 10 55 84 02 11 21 00",
        "01 00 10 80 04 00 05 00 80 03 10 55 84 00 04 03 82 11 21", TestName = "Separate routing number")]
    public void An_IAM_crosses_a_broadband_transit_network(string narrowband, string broadband)
    {
        var incoming = IsupMessage.Read(Hex.Parse($"{Head} {narrowband}"), IsupProfile.Itu)!;
        byte[] transit = PortabilityMapping.ToBroadband(incoming, new(BisupMessageType.InitialAddress)).ToArray();
        var outgoing = PortabilityMapping.ToNarrowband(BisupMessage.Read(transit)!, IsupMessages.InitialAddress("0"));
        outgoing.Cic = 1;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(Hex.Format(transit), Is.EqualTo(broadband));
            Assert.That(outgoing.Remove(N.ParameterCompatibility.Code).ToArray(), Is.EqualTo(incoming.ToArray()));
        }
    }

    [Test]
    public void Instructions_join_those_that_the_narrowband_message_has()
    {
        var source = new BisupMessage(BisupMessageType.InitialAddress).Set(BisupParameters.NetworkRoutingNumber, new("12"));
        var target = IsupMessages.InitialAddress("55").Set(N.ParameterCompatibility, Hex.Parse("84 90 3d 10 83"));
        var entries = PortabilityMapping.ToNarrowband(source, target).Get(N.ParameterCompatibility)!.Value;
        Assert.That(Hex.Format(entries.Span), Is.EqualTo("84 03 82 3d 10 83"));
    }

    [Test]
    public void An_SDM_keeps_its_digits_and_its_message_compatibility()
    {
        byte[] narrowband = Hex.Parse("00 00 43 01 05 02 80 07 38 01 c4 00");
        var incoming = IsupMessage.Read(narrowband, IsupProfile.Itu)!;
        var transit = PortabilityMapping.ToBroadband(incoming, new(BisupMessageType.SubsequentDirectoryNumber));
        using (Assert.EnterMultipleScope())
        {
            Assert.That(Hex.Format(transit.ToArray()), Is.EqualTo("43 00 08 c4 05 00 04 00 80 80 07"));
            Assert.That(PortabilityMapping.ToNarrowband(transit, new(incoming.Type)).ToArray(), Is.EqualTo(narrowband));
        }
    }

    [Test]
    public void Content_too_long_for_narrowband_is_left_behind()
    {
        var source = BisupMessage.Read(BisupVectors.MessageWith(0x84, new byte[256]))!;
        Assert.That(PortabilityMapping.ToNarrowband(source, IsupMessages.InitialAddress("55")).Has(N.NetworkRoutingNumber), Is.False);
    }

    [Test]
    public void Other_messages_are_refused() => Assert.That(
        () => PortabilityMapping.ToBroadband(IsupMessages.Answer(), new(BisupMessageType.InitialAddress)),
        Throws.ArgumentException.With.Message.Contains("two IAMs or two SDMs"));
}
