using IsdnStack.Core;
using IsdnStack.Tests.Support;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests;

public class MessageTests
{
    // Table 23 and figure 3: fixed part, two pointers, called number, then calling number, charge number and carrier selection.
    private const string MexicanIam = "21 01 01 00 20 01 0a 00 02 07 05 03 10 55 05 f1 0a 04 03 13 21 43 eb 04 03 10 65 87 ee 01 01 00";

    [Test]
    public void A_Mexican_IAM_is_laid_out_as_table_23_says()
    {
        var message = IsupMessages.InitialAddress("55501F", "1234")
            .Set(P.ChargeNumber, new ChargeNumber(ChargeNumberNature.CallingNationalNumber, "5678"))
            .Set(P.CarrierSelection, CarrierSelection.PresubscribedNotDialled);
        message.Cic = 0x121;

        Assert.That(Hex.Format(message.ToArray()), Is.EqualTo(MexicanIam));
    }

    [Test]
    public void Only_the_Mexican_profile_names_the_Mexican_parameters()
    {
        var mexican = IsupDecoder.Describe(Hex.Parse(MexicanIam), profile: IsupProfile.Mexico);
        var itu = IsupDecoder.Describe(Hex.Parse(MexicanIam), profile: IsupProfile.Itu);

        Assert.That(mexican.Find("Charge number")?.Find("Digits")?.Text, Is.EqualTo("5678"));
        Assert.That(mexican.Find("Carrier selection")?.Text, Is.EqualTo("presubscribed not dialled"));
        Assert.That(itu.Children.Where(field => field.Name == "Unknown parameter").Select(field => field.Number),
            Is.EqualTo(new[] { 0xEB, 0xEE }));
    }

    [TestCase(IsupMessageType.Offer, "OFR", "05 00 fc")]
    [TestCase(IsupMessageType.CancelOffer, "CAN", "05 00 fd")]
    [TestCase(IsupMessageType.ReRing, "RLL", "05 00 fe")]
    [TestCase(IsupMessageType.FalseAnswer, "FAN", "05 00 ff")]
    public void The_operator_messages_follow_tables_11_and_28(IsupMessageType type, string name, string hex)
    {
        Assert.That(Hex.Format(new IsupMessage(type) { Cic = 5 }.ToArray()), Is.EqualTo(hex));
        Assert.That(IsupDecoder.Describe(Hex.Parse(hex)).Text, Is.EqualTo(name));
        Assert.That(IsupDecoder.Describe(Hex.Parse(hex), profile: IsupProfile.Itu).Find("Message type")?.Problem,
            Does.Contain("not known"));
    }

    [TestCase("01 00 0c 02 04 02 80 90 f3 02 be ef 27 01 01 f3 00 00")]
    [TestCase("01 00 43 01 05 02 00 21 00")]
    [TestCase("01 00 42 01 78 03 81 80 c0 00")]
    public void Unknown_and_repeated_parameters_survive_being_rebuilt(string hex) =>
        Assert.That(Hex.Format(Rebuild(IsupMessage.Read(Hex.Parse(hex), IsupProfile.Itu)!).ToArray()), Is.EqualTo(hex));

    [TestCase("01 f0 09 01 00", Description = "spare CIC bits and an empty optional part")]
    [TestCase("01 00 77 de ad", Description = "an unknown type")]
    [TestCase("01 00 09 01 29 01 01", Description = "no end octet")]
    public void An_odd_message_that_is_not_changed_keeps_its_octets(string hex) =>
        Assert.That(Hex.Format(IsupMessage.Read(Hex.Parse(hex), IsupProfile.Itu)!.Copy().ToArray()), Is.EqualTo(hex));

    [TestCase("01 00", IsupFormatError.TooShort)]
    [TestCase("01 00 06 16 14", IsupFormatError.TooShort)]
    [TestCase("01 00 0c 02", IsupFormatError.TooShort)]
    [TestCase("01 00 0c 05 00 02 80 90", IsupFormatError.BadPointer)]
    [TestCase("01 00 0c 00 00 02 80 90", IsupFormatError.BadPointer)]
    [TestCase("01 00 0c 01 00 02 80 90", IsupFormatError.BadPointer)]
    [TestCase("01 00 0c 02 04 02 80 90", IsupFormatError.BadPointer)]
    [TestCase("01 00 0c 02 00 03 80 90", IsupFormatError.BadLength)]
    [TestCase("01 00 09 01 29 03 01 00", IsupFormatError.BadLength)]
    [TestCase("01 00 09 01 29", IsupFormatError.BadLength)]
    public void The_format_errors_of_4_3_1_1_3_are_found(string hex, IsupFormatError expected)
    {
        Assert.That(IsupMessageView.Read(Hex.Parse(hex), IsupProfile.Itu, out _), Is.EqualTo(expected));
        Assert.That(IsupDecoder.Describe(Hex.Parse(hex)).Problem, Does.Contain("4.3.1.1.3"));
    }

    [Test]
    public void A_message_that_cannot_be_encoded_says_why()
    {
        Assert.That(() =>
            new IsupMessage(IsupMessageType.Release).ToArray(), Throws.ArgumentException.With.Message.Contains("Cause indicators"));
        Assert.That(() => new IsupMessage(IsupMessageType.Blocking).Set(P.HopCounter, (byte)1).ToArray(), Throws.ArgumentException);
        Assert.That(
            () => IsupMessages.InitialAddress("1").Set(P.AccessTransport, new byte[255]).ToArray(),
                Throws.ArgumentException.With.Message.Contains("268"));
    }

    [Test]
    public void Reading_in_place_allocates_nothing()
    {
        byte[] octets = Hex.Parse(MexicanIam);
        Assert.That(CategoryOf(octets), Is.EqualTo(CallingPartyCategory.OrdinarySubscriber));

        long before = GC.GetAllocatedBytesForCurrentThread();
        CategoryOf(octets);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void Exactly_the_digits_of_an_IAM_are_personal()
    {
        var personal = IsupDecoder.Describe(Hex.Parse(MexicanIam), offset: 100).Flatten().Where(field => field.IsPersonal);

        Assert.That(personal.Select(field => (field.Offset, field.Length)), Is.EqualTo(new[] { (113, 3), (120, 2), (126, 2) }));
    }

    [Test]
    public void Damaged_messages_never_throw_and_their_fields_stay_inside_the_frame()
    {
        var random = new Random(8);
        var generator = new MessageGenerator(random);
        for (int i = 0; i < 20_000; i++)
        {
            byte[] message = generator.Next(MessageFormat.Itu[i % MessageFormat.Itu.Count]).ToArray();
            byte[] unit = [0xFF, 0xFF, (byte)Math.Min(63, message.Length + 5), 0x85, 1, 0x80, 0, 0, .. message];
            for (int faults = random.Next(1, 5); faults > 0; faults--)
                unit[random.Next(unit.Length)] = (byte)random.Next(random.Next(2) == 0 ? 8 : 256);
            AssertInside(MtpDecoder.DescribeSignalUnit(unit.AsSpan(0, random.Next(4) == 0 ? random.Next(unit.Length) : unit.Length)), unit);
        }
    }

    [Test]
    public void Every_parameter_copes_with_any_content()
    {
        var random = new Random(9);
        for (int i = 0; i < 255 * 200; i++)
        {
            byte[] content = new byte[i / 255 % 10];
            random.NextBytes(content);
            byte[] octets = IsupMessages.Answer().Add(new IsupRawParameter((byte)(1 + (i % 255)), content)).ToArray();
            AssertInside(IsupDecoder.Describe(octets), octets);
        }
    }

    internal static IsupMessage Rebuild(IsupMessage message) =>
        message.Parameters.Aggregate(new IsupMessage(message.Type) { Cic = message.Cic }, (copy, parameter) => copy.Add(parameter));

    private static void AssertInside(Field tree, byte[] frame)
    {
        if (tree.Flatten().FirstOrDefault(field => field.Offset < 0 || field.Offset + field.Length > frame.Length) is { } stray)
            Assert.Fail($"{stray.Name} lies outside {Hex.Format(frame)}");
    }

    private static CallingPartyCategory? CategoryOf(byte[] octets) =>
        IsupMessageView.Read(octets, IsupProfile.Mexico, out var view) == IsupFormatError.None ? view.Get(P.CallingPartyCategory) : null;
}
