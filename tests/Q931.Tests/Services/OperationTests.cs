using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Services;

public class OperationTests
{
    private const int LinkTypeLapd = 203;

    private static IEnumerable<Sample> AllSamples => Samples.All;

    [TestCase(true, "Dissect facility as ETSI")]
    [TestCase(false, "Dissect facility as QSIG")]
    public void Tshark_finds_in_every_operation_and_result_the_values_that_were_given(bool isEtsi, string encoding)
    {
        var frames = new List<(string Name, byte[] Content, Dictionary<string, string> Expected)>();
        foreach (var sample in Samples.All.Where(sample => sample.Dialect == ServiceDialect.Etsi == isEtsi))
        {
            var (request, reply) = Wire.Exchange(sample);
            string code = sample.Code.Contains('.', StringComparison.Ordinal) ? "global" : "local";
            frames.Add(($"{sample}", request, Expectations($"{sample.Fields} {code}={sample.Code}", isEtsi)));
            if (reply is not null)
                frames.Add(($"{sample} result", reply, Expectations($"{sample.ResultFields} ROS=2", isEtsi)));
        }

        string[] fields = [.. frames.SelectMany(frame => frame.Expected.Keys).Distinct(), "_ws.expert.message"];
        var found = Tshark.Dissect(
            LinkTypeLapd, frames.Select(frame => (byte[])[0, 1, 0, 0, .. Wire.InFacilityMessage(frame.Content)]), fields,
            "-o", $"q932.facility_encoding:{encoding}");

        Assert.That(found, Has.Count.EqualTo(frames.Count));
        using var all = Assert.EnterMultipleScope();
        foreach (var (frame, values) in frames.Zip(found))
        {
            Assert.That(
                frame.Expected.Keys.ToDictionary(key => key, key => values[key].Replace(' ', '_')), Is.EqualTo(frame.Expected), frame.Name);
            Assert.That(values["_ws.expert.message"], Is.Empty.Or.Match(@"^Undecoded (INV|RES): [0-9.]+$"), frame.Name);
        }
    }

    [TestCaseSource(nameof(AllSamples))]
    public void An_operation_and_its_result_arrive_as_they_were_sent(Sample sample)
    {
        var (caller, called) = (new RoseEndpoint(sample.Dialect), new RoseEndpoint(sample.Dialect));

        var request = called.ReceiveOne<RoseRequest>(caller.Invoke(sample.Operation));

        AssertSame(request.Operation, sample.Operation);
        Assert.That(request.AwaitsReply, Is.EqualTo(sample.Result is not null));
        if (sample.Result is not null)
            AssertSame(caller.ReceiveOne<RoseOutcome>(called.Accept(request, sample.Result)).Result, sample.Result);
    }

    [TestCase(ServiceDialect.Etsi)]
    [TestCase(ServiceDialect.Qsig)]
    [TestCase(ServiceDialect.National)]
    public void The_samples_cover_every_operation(ServiceDialect dialect)
    {
        var table = OperationTable.Of(dialect);
        var sampled = Samples.All.Where(
            sample => OperationTable.Of(sample.Dialect).Find(sample.Operation) is { } own && table.Definitions.Contains(own));

        Assert.That(sampled.Select(sample => table.Find(sample.Operation)!.Name).Distinct(),
            Is.EquivalentTo(table.Definitions.Select(d => d.Name)));
    }

    [Test]
    public void The_same_value_is_another_operation_in_another_dialect()
    {
        const string Value15 = "91 a1 12 02 01 bc 02 01 0f 30 0a 02 01 01 0a 01 00 a1 02 82 00";

        var etsi = new RoseEndpoint(ServiceDialect.Etsi).ReceiveOne<RoseRequest>(Value15);
        var qsig = new RoseEndpoint(ServiceDialect.Qsig).ReceiveOne<RoseFault>(Value15);

        Assert.That(etsi.InvokeId, Is.EqualTo(-68));
        Assert.That(etsi.Operation, Is.EqualTo(new DivertingLegInformation2(DiversionReason.Unknown, PartyAddress.NotAvailable)));
        Assert.That(qsig.Reason, Does.Contain("activateDiversionQ"));
    }

    [Test]
    public void Qsig_gets_a_deflection_as_the_matching_forwarding()
    {
        byte[] sent = new RoseEndpoint(ServiceDialect.Qsig).Notify(new DivertingLegInformation2(DiversionReason.DeflectionAlerting, null));

        Assert.That(Hex.Format(sent), Does.EndWith("30 06 02 01 01 0a 01 03"));
    }

    [Test]
    public void A_manufacturers_extension_is_passed_over()
    {
        var request = new RoseEndpoint(ServiceDialect.Qsig)
            .ReceiveOne<RoseRequest>("9f a1 14 02 01 01 02 01 16 30 0c 01 01 01 a1 07 06 03 2b 0c 02 05 00");

        Assert.That(request.Operation, Is.EqualTo(new DivertingLegInformation3(true)));
    }

    [TestCase("202603041230", "2026-03-04T12:30:00.0000000")]
    [TestCase("20260304123005,5", "2026-03-04T12:30:05.5000000")]
    [TestCase("20260304123005+0100", "2026-03-04T11:30:05.0000000Z")]
    public void A_time_is_read_with_or_without_seconds_and_zone(string text, string expected)
    {
        byte[] time = [0x18, (byte)text.Length, .. text.Select(c => (byte)c)];
        byte[] argument = [0x30, (byte)(time.Length + 2), 0xA5, (byte)time.Length, .. time];
        byte[] content = new FacilityContent(new InvokeComponent(1, new("0.4.0.745.1.3"), argument)).Write();

        var indication = (MessageWaitingIndication)new RoseEndpoint(ServiceDialect.Etsi).ReceiveOne<RoseRequest>(content).Operation;

        Assert.That($"{indication.Messages.Time:O}", Is.EqualTo(expected));
    }

    private static IEnumerable<TestCaseData> Uncodable()
    {
        yield return new(new CallDeflection(new string('1', 21)), "Number must be 1 to 20 characters long, not 21.");
        yield return new(new CallDeflection("５"), "Number must hold ASCII characters only.");
        yield return new(new CallDeflection(null!), "Deflection address is required.");
        yield return new(new ClosedUserGroupCall(40000), "Index must be 0 to 32767, not 40000.");
        yield return new(new ChargeAtEnd(Charge.Of(0.0001m, "EUR")), "0.0001 has no coding");
        yield return new(new ChargeAtEnd(Charge.Of(-1, "EUR")), "-1 has no coding");
        yield return new(new ChargeAtEnd(Charge.OfUnits(-1)), "Number of units must be 0 to 16777215");
        yield return new(new DivertingLegInformation2(DiversionReason.Busy, "1", 6), "Diversion counter must be 1 to 5, not 6.");
        yield return new(new ChargeAtEnd(Charge.OfUnits([.. Enumerable.Repeat(new ChargingUnits(1_000_000, 1), 32)])), "more than the 255");
    }

    [TestCaseSource(nameof(Uncodable))]
    public void A_value_without_a_coding_is_refused_by_name(Operation operation, string message) =>
        Assert.That(() => new RoseEndpoint(ServiceDialect.Etsi).Notify(operation), Throws.ArgumentException.With.Message.Contains(message));

    [Test]
    public void An_operation_that_the_dialect_lacks_is_refused_by_name() => Assert.That(
        () => new RoseEndpoint(ServiceDialect.National).Notify(new EctExecute()),
        Throws.TypeOf<NotSupportedException>().With.Message.Contains("EctExecute does not exist in the NI-2 dialect"));

    // Records compare their lists by reference.
    private static void AssertSame(object? actual, object expected)
    {
        if (!expected.Equals(actual))
            Assert.That(actual, Is.EqualTo(expected).UsingPropertiesComparer());
    }

    private static Dictionary<string, string> Expectations(string text, bool isEtsi) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')).ToDictionary(
            pair => pair[0] switch
            {
                "local" or "global" or "argument" or "result" or "ROS" => "q932.ros.",
                var name when name.StartsWith("q931.", StringComparison.Ordinal) => "",
                _ => isEtsi ? "isdn-sup." : "qsig.",
            } + pair[0],
            pair => pair[1]);
}
