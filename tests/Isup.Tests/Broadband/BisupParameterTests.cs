using IsdnStack.Core;
using IsdnStack.Isup.Broadband;
using IsdnStack.Tests.Support;
using P = IsdnStack.Isup.Broadband.BisupParameters;

namespace IsdnStack.Isup.Tests.Broadband;

public class BisupParameterTests
{
    [TestCaseSource(typeof(BisupVectors), nameof(BisupVectors.All))]
    public void Codes_as_its_clause_says(BisupVector vector)
    {
        var fields = BisupDecoder.Describe(vector.Message).Flatten().ToList();
        var node = fields.First(field => field.Name == vector.Parameter.Name);
        var shown =
            node.Flatten().Where(field => field.Children.Count == 0).SelectMany(field => Enumerable.Range(field.Offset, field.Length));
        using (Assert.EnterMultipleScope())
        {
            Assert.That(vector.Parameter.Code, Is.EqualTo(vector.Code));
            Assert.That(vector.Write(), Is.EqualTo(vector.Content));
            Assert.That(vector.Rewrite(vector.Content), Is.EqualTo(vector.Content));
            Assert.That(fields.Select(field => field.Problem), Is.All.Null);
            Assert.That(shown.Max(), Is.EqualTo(vector.Message.Length - 1), "the tree reaches the last octet");
        }
    }

    [Test]
    public void Every_parameter_and_every_clause_has_a_vector()
    {
        var clauses = BisupVectors.All.Select(vector => vector.Clause.Split(' ')[0]);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(BisupVectors.All.Select(vector => vector.Parameter).Distinct(), Is.EquivalentTo(P.All));
            Assert.That(clauses, Is.SupersetOf(Enumerable.Range(2, 111).Select(clause => $"7.{clause}")));
            Assert.That(P.All, Has.Count.EqualTo(111 + 3));
        }
    }

    [TestCase("7.6"), TestCase("7.9"), TestCase("7.10"), TestCase("7.14"), TestCase("7.33"), TestCase("7.36"), TestCase("7.37")]
    [TestCase("7.43"), TestCase("7.56"), TestCase("7.61"), TestCase("7.97"), TestCase("7.112"), TestCase("Q.2769.1 5.2.1.1")]
    public void What_identifies_a_person_is_marked_to_its_last_octet(string clause)
    {
        byte[] message = BisupVectors.All.Single(vector => vector.Clause == clause).Message;
        var personal = BisupDecoder.Describe(message).Flatten().Where(field => field.IsPersonal);
        Assert.That(personal.Select(field => field.Offset + field.Length), Has.Member(message.Length));
    }

    [TestCase("7.17", "Forward peak cell rate (CLP 0+1)", 353207, null)]
    [TestCase("7.39", "Cause value", 37, "User cell rate not available")]
    [TestCase("7.76", "Layer 1 protocol", 3, "G.711 A-law")]
    [TestCase("7.77", "High layer characteristics", 1, null)]
    [TestCase("7.87", "Signalling point code", 0x2A0B, null)]
    [TestCase("7.90", "Progress description", 8, "in-band information available")]
    [TestCase("7.99", "Type of report", 5, "completion indication requested")]
    [TestCase("7.100 channel", "VCI", 32, null)]
    public void The_tree_explains(string clause, string name, long number, string? text)
    {
        var field = BisupDecoder.Describe(BisupVectors.All.Single(vector => vector.Clause == clause).Message).Find(name);
        Assert.That((field?.Number, field?.Text), Is.EqualTo(((long?)number, text)));
    }

    [Test]
    public void An_unknown_subfield_is_kept_with_all_that_follows_it()
    {
        byte[] content = Hex.Parse("84 00 00 01 f0 85 00");
        var rates = P.CellRate.Read(content)!.Value;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(rates.Get(CellRateSubfield.ForwardPeak), Is.EqualTo(1));
            Assert.That(rates.Get(CellRateSubfield.BackwardPeak), Is.Null);
            Assert.That(Hex.Format(P.CellRate.Write(rates.With(CellRateSubfield.ForwardPeak, 2))), Is.EqualTo("84 00 00 02 f0 85 00"));
        }
    }

    [Test]
    public void Application_transport_may_exceed_the_narrowband_length()
    {
        byte[] message =
            new BisupMessage(BisupMessageType.ApplicationTransport).Add(P.ApplicationTransport, new(1, new byte[2000])).ToArray();
        using (Assert.EnterMultipleScope())
        {
            Assert.That(Hex.Format(message.AsSpan(0, 7)), Is.EqualTo("41 07 d9 80 78 07 d5"));
            Assert.That(BisupMessage.Read(message)!.Get(P.ApplicationTransport)?.Data.Length, Is.EqualTo(2000));
            Assert.That(BisupDecoder.Describe(message).Flatten().Select(field => field.Problem), Is.All.Null);
        }
    }

    [Test]
    public void A_value_that_does_not_fit_is_refused_by_name()
    {
        static void Refused(Action write, string words) =>
            Assert.That(write, Throws.InstanceOf<ArgumentException>().With.Message.Contains(words));

        Refused(() => P.CellRate.Write(new Subfields<CellRateSubfield>().With(CellRateSubfield.ForwardPeak, 1 << 24)), "0 to 16777215");
        Refused(() => P.CellRate.Write(new Subfields<CellRateSubfield>().With((CellRateSubfield)1, 0)), "subfield 0x01");
        Refused(() => P.OriginationIscPointCode.Write(16384), "0 to 16383");
        Refused(() => P.Resource.Write(new(ResourceKind.VirtualPath, 65536)), "VPCI");
        Refused(() => P.Priority.Write(new(0, "52", 0)), "four digits");
        Refused(() => P.ForwardGvns.Write(new("12345678", "", default)), "7 digits");
        Refused(() => P.Display.Write(new("\u20ac")), "U+00FF");
        Refused(() => P.Cause.Write(new((CauseValue)128)), "Cause value");
    }
}
