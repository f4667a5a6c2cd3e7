using CsCheck;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Services;

public class FacilityContentTests
{
    private static IEnumerable<TestCaseData> Components()
    {
        yield return new("a1 06 02 01 01 02 01 03", new InvokeComponent(1, new(3)));
        yield return new(
            "a1 0c 02 02 80 00 80 01 ff 02 01 21 05 00", new InvokeComponent(-32768, new(33), Hex.Parse("05 00")) { LinkedId = -1 });
        yield return new("a1 0b 02 01 7f 06 06 04 00 82 71 01 04", new InvokeComponent(127, new("0.4.0.369.1.4")));
        yield return new("a2 03 02 01 bc", new ResultComponent(-68));
        yield return new("a2 0b 02 02 00 80 30 05 02 01 1e 05 00", new ResultComponent(128, new(30), Hex.Parse("05 00")));
        yield return new("a3 07 02 01 05 02 02 03 f0", new ErrorComponent(5, new(1008)));
        yield return new("a4 05 05 00 80 01 02", new RejectComponent(null, RejectProblem.BadlyStructuredComponent));
        yield return new("a4 06 02 01 05 81 01 01", new RejectComponent(5, RejectProblem.UnrecognizedOperation));
        yield return new("a4 06 02 01 05 83 01 04", new RejectComponent(5, RejectProblem.MistypedParameter));
    }

    [TestCaseSource(nameof(Components))]
    public void A_component_is_coded_as_Q932_says(string hex, RoseComponent component)
    {
        Assert.That(FacilityContent.Read(Hex.Parse("91" + hex)).Components, Is.EqualTo(new[] { component }));
        Assert.That(Hex.Format(new FacilityContent(component).Write()), Is.EqualTo($"91 {hex}"));
    }

    [Test]
    public void The_qsig_header_and_several_components_are_read_and_written_back()
    {
        const string Content = "9f aa 0c 80 01 00 82 01 01 a3 04 80 02 31 32 8b 01 01 a2 03 02 01 01 a2 03 02 01 02";

        var facility = FacilityContent.Read(Hex.Parse(Content));

        Assert.That(facility.Profile, Is.EqualTo(ProtocolProfile.NetworkingExtensions));
        Assert.That(facility.Extension, Is.EqualTo(new FacilityExtension(ToAnyPinx: true, Destination: "12")));
        Assert.That(facility.Interpretation, Is.EqualTo(Interpretation.ClearCall));
        Assert.That(facility.Components, Is.EqualTo(new[] { new ResultComponent(1), new ResultComponent(2) }));
        Assert.That(Hex.Format(facility.Write()), Is.EqualTo(Content));
    }

    [TestCase("91 a1 80 02 01 07 02 01 22 30 80 a1 80 30 80 02 01 05 00 00 00 00 82 01 00 00 00 00 00",
        TestName = "Indefinite lengths are read")]
    [TestCase("91 a1 81 15 02 01 07 02 01 22 30 82 00 0b a1 81 05 30 03 02 01 05 82 01 00", TestName = "Long lengths are read")]
    [TestCase("91 a1 15 02 02 00 07 02 01 22 30 0c a1 07 30 05 02 03 00 00 05 82 01 00", TestName = "Padded integers are read")]
    public void Every_form_of_BER_gives_the_same_operation(string hex)
    {
        var request = new RoseEndpoint(ServiceDialect.Etsi).ReceiveOne<RoseRequest>(hex);

        Assert.That(request.InvokeId, Is.EqualTo(7));
        Assert.That(((ChargeDuringCall)request.Operation).Charge.Units, Is.EqualTo(new[] { new ChargingUnits(5) }));
    }

    [TestCase("a5 03 02 01 01", null, RejectProblem.UnrecognizedComponent, "tag [5]")]
    [TestCase("a1 03 02 01 09", 9, RejectProblem.MistypedComponent, "missing")]
    [TestCase("a1 0a 02 05 01 00 00 00 00 02 01 03", null, RejectProblem.MistypedComponent, "mistyped")]
    [TestCase("a1 06 02 01 09 06 01 80", 9, RejectProblem.MistypedComponent, "mistyped")]
    [TestCase("a1 09 02 01 09 02 01 03", 9, RejectProblem.BadlyStructuredComponent, "claims 9 octets where 6 remain")]
    [TestCase("a1 84 7f ff ff ff 02 01 09", 9, RejectProblem.BadlyStructuredComponent, "claims 2147483647 octets")]
    [TestCase("a1 80 02 01 09 02 01 03", 9, RejectProblem.BadlyStructuredComponent, "has no end")]
    [TestCase("a1 05 02 01 09 02 80", 9, RejectProblem.BadlyStructuredComponent, "primitive")]
    [TestCase("a1", null, RejectProblem.BadlyStructuredComponent, "length is cut short")]
    public void A_damaged_component_is_a_value_and_costs_no_other(string hex, int? invokeId, RejectProblem problem, string reason)
    {
        byte[] content = Hex.Parse("91 a2 03 02 01 01" + hex);

        var facility = FacilityContent.Read(content);

        var damaged = (UnreadableComponent)facility.Components[1];
        Assert.That(facility.Components[0], Is.EqualTo(new ResultComponent(1)));
        Assert.That((damaged.InvokeId, damaged.Problem), Is.EqualTo((invokeId, problem)));
        Assert.That(damaged.Reason, Does.Contain(reason));
        Assert.That(facility.Write(), Is.EqualTo(content));
    }

    [TestCase(FacilityContent.MaxDepth, typeof(InvokeComponent))]
    [TestCase(FacilityContent.MaxDepth + 1, typeof(UnreadableComponent))]
    public void Nesting_has_a_limit(int depth, Type expected)
    {
        string nested = string.Concat(Enumerable.Repeat("30 80 ", depth - 1)) + string.Concat(Enumerable.Repeat("00 00 ", depth));

        Assert.That(FacilityContent.Read(Hex.Parse("91 a1 80 02 01 01 02 01 63" + nested)).Components.Single(), Is.TypeOf(expected));
    }

    [TestCase("", "empty")]
    [TestCase("91", "no component")]
    [TestCase("92 a2 03 02 01 01", "cmip, not ROSE")]
    [TestCase("9f 92 01 13 a2 03 02 01 01", "profile is 19, not ROSE")]
    [TestCase("9f aa 03 80 01 00 a2 03 02 01 01", "Destination entity is missing")]
    public void Content_that_holds_no_ROSE_says_why(string hex, string problem)
    {
        var facility = FacilityContent.Read(Hex.Parse(hex));

        Assert.That(facility.Problem, Does.Contain(problem));
        Assert.That(facility.Components, Is.Empty);
    }

    [Test]
    public void Content_past_the_size_limit_is_refused_unread() =>
        Assert.That(FacilityContent.Read(new byte[1_000_000]).Problem, Does.Contain("more than the 255"));

    [Test]
    public void No_damage_to_a_valid_element_throws_or_shows_a_field_outside_it()
    {
        byte[][] valid = [.. Samples.All.Select(Wire.Exchange).SelectMany(pair => new[] { pair.Request, pair.Reply }).OfType<byte[]>()];
        var random = new PCG(1, 932);
        for (int round = 0; round < 20_000; round++)
        {
            byte[] content = [.. valid[random.Next((uint)valid.Length)]];
            for (uint changes = 1 + random.Next(3); changes > 0; changes--)
                content[random.Next((uint)content.Length)] ^= (byte)(random.Next(2) == 0 ? 1u << (int)random.Next(8) : random.Next(256));
            if (random.Next(8) == 0)
                content = content[..(int)random.Next((uint)content.Length)];

            var dialect = (ServiceDialect)random.Next(4);
            new RoseEndpoint(dialect).Receive(content);
            var fields = Wire.Describe(content, round % 2 == 0 ? dialect : null).Flatten();
            if (fields.Any(field => field.Offset < 0 || field.Length < 0 || field.Offset + field.Length > content.Length + 7))
                Assert.Fail(Hex.Format(content));
        }
    }
}
