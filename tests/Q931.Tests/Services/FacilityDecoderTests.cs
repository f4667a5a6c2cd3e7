using System.Text;
using IsdnStack.Core;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Services;

public class FacilityDecoderTests
{
    private const string EtsiLeg2 = "91 a1 12 02 01 bc 02 01 0f 30 0a 02 01 01 0a 01 00 a1 02 82 00";

    [Test]
    public void An_invoke_is_explained_member_by_member()
    {
        var invoke = Wire.Describe(Hex.Parse(EtsiLeg2), ServiceDialect.Etsi).Find("Invoke")!;

        Assert.That(invoke.Flatten().Select(field => $"{field.Offset}+{field.Length} {field.Name}: {field.Text}"), Is.EqualTo(new[]
        {
            "8+20 Invoke: divertingLegInformation2",
            "10+3 Invoke identifier: -68",
            "13+3 Operation: divertingLegInformation2 (ETSI 15)",
            "16+12 Argument: ",
            "18+3 Diversion counter: 1",
            "21+3 Reason: unknown",
            "26+2 Diverting number: not available",
        }));
    }

    [Test]
    public void The_wrong_dialect_is_a_problem_that_names_the_right_one() => Assert.That(
        Wire.Describe(Hex.Parse(EtsiLeg2), ServiceDialect.Qsig).Find("Invoke")!.Problem,
        Does.StartWith("not a valid QSIG activateDiversionQ: Procedure was expected").And.EndWith("it reads cleanly as ETSI"));

    [Test]
    public void Without_a_dialect_every_sample_is_recognised()
    {
        using var all = Assert.EnterMultipleScope();
        foreach (var sample in Samples.All)
        {
            var (request, reply) = Wire.Exchange(sample);
            var root = Wire.Describe(request, null);
            Assert.That(root.Find("Invoke")!.Text, Is.EqualTo(OperationTable.Of(sample.Dialect).Require(sample.Operation).Name));
            Assert.That(Problems(root).Concat(Problems(Wire.Describe(reply ?? request, null))), Is.Empty, $"{sample}");
        }
    }

    [Test]
    public void The_published_facilities_read_cleanly_without_a_dialect()
    {
        var invokes = Corpus.Rows().Where(row => row.Layer == "q931")
            .SelectMany(row => Q931Decoder.Describe(row.Octets, describeFacility: FacilityDecoder.For(null)).Flatten())
            .Where(field => field.Name == "Invoke").ToList();

        Assert.That(invokes.Select(field => field.Text), Does.Contain("divertingLegInformation2").And.Contain("callingName"));
        Assert.That(invokes.SelectMany(Problems), Is.Empty);
    }

    [TestCase("91 a3 06 02 01 05 02 01 09", "Return error", "not incoming call")]
    [TestCase("91 a4 05 05 00 81 01 01", "Reject", "unrecognized operation")]
    [TestCase("91 a1 06 02 01 05 02 01 63", "Invoke", "unknown operation 99")]
    [TestCase("9f 8b 01 01 a2 03 02 01 01", "Interpretation", "clear call")]
    public void Other_parts_are_put_in_words(string hex, string name, string text) =>
        Assert.That(Wire.Describe(Hex.Parse(hex), null).Find(name)?.Text, Is.EqualTo(text));

    [Test]
    public void Masking_the_personal_fields_hides_every_name_and_number_and_keeps_the_structure()
    {
        var rerouting =
            new CallRerouting("5550100", DiversionReason.Busy, "5550101", Hex.Parse("7e 04 04 41 64 61")) { CallingName = "Ada" };
        byte[] masked = Mask(new RoseEndpoint(ServiceDialect.Qsig).Invoke(rerouting));

        var read = (CallRerouting)new RoseEndpoint(ServiceDialect.Qsig).ReceiveOne<RoseRequest>(masked).Operation;

        Assert.That(Encoding.Latin1.GetString(masked), Does.Not.Contain("555").And.Not.Contain("Ada"));
        Assert.That((read.DivertTo.Digits, read.CallingName?.Text, read.Reason), Is.EqualTo(("xxxxxxx", "xxx", DiversionReason.Busy)));
    }

    [TestCase("91 a1 0d 02 01 01 02 01 63 30 05 85 03 41 64 61", TestName = "An unknown argument counts as personal")]
    [TestCase("91 a1 0b 02 01 01 02 01 0d 80 03 41 64 61", TestName = "A mistyped argument counts as personal")]
    [TestCase("91 a1 0f 02 01 01 02 01 00 80 03 41 64 61", TestName = "A damaged component counts as personal")]
    [TestCase("9f a1 10 02 01 01 02 01 16 30 08 01 01 00 89 03 41 64 61", TestName = "An extension counts as personal")]
    [TestCase("92 41 64 61", TestName = "Another protocol counts as personal")]
    public void What_is_not_understood(string hex) => Assert.That(Encoding.Latin1.GetString(Mask(Hex.Parse(hex))), Does.Not.Contain("Ada"));

    private static IEnumerable<string> Problems(Field root) => root.Flatten().Select(field => field.Problem).OfType<string>();

    private static byte[] Mask(byte[] content)
    {
        byte[] message = Wire.InFacilityMessage(content);
        foreach (var field in Wire.Describe(content, null).Flatten().Where(field => field.IsPersonal))
            message.AsSpan(field.Offset, field.Length).Fill((byte)'x');
        return message[^content.Length..];
    }
}
