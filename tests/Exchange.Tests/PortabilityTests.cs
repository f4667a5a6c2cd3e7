using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Tests.Support;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Exchange.Tests;

/// <summary>The expected octets are worked out from the figures of Q.2769.1 5.2.1 and IFT-009 7.3.7.</summary>
[Parallelizable(ParallelScope.All)]
public class PortabilityTests
{
    private const string Own = "[exchange]\nrouting_numbers = [\"D800\"]\n";

    [TestCase("separate_directory_number", "04=06108110 7d=0310550551f0 8d=83")]
    [TestCase("concatenated", "04=08108110550551f0 8d=83")]
    [TestCase("separate_routing_number", "04=0310550551f0 84=118110 8d=83")]
    public async Task A_ported_number_leaves_by_its_method(string method, string expected)
    {
        await using var lab = await Lab.OpenAsync(
            Lab.Office + Lab.Isup("carrier") + Ported("carrier", method) + Lab.Route("0.", "\"carrier\"", "strip = 1"));
        foreach (string dialled in new[] { "5550150", "05550150" })
        {
            lab.Pbx.StartCall(new CallRequest(dialled));
            Assert.That(AddressOf(await lab.Carrier.NextCallAsync()), Is.EqualTo(expected));
        }

        lab.Pbx.StartCall(new CallRequest("5550151"));
        Assert.That((await lab.Pbx.NextCallAsync()).Called.Digits, Is.EqualTo("5550151"), "Its neighbour stays.");
    }

    [Test]
    public async Task A_number_that_was_ported_here_arrives_by_any_method_and_in_overlap([Range(0, 2)] int method, [Values] bool isOverlap)
    {
        await using var lab = await Lab.OpenAsync(Own + Lab.Office + Lab.Isup("carrier"));
        var call = lab.Carrier.StartCall(Arriving(method, "D800", isOverlap ? "555" : "5550123F"));
        if (isOverlap)
        {
            var type = method == 0 ? IsupMessageType.SubsequentDirectoryNumber : IsupMessageType.SubsequentAddress;
            call.Send(new IsupMessage(type).Set(P.SubsequentNumber, new IsupAddress("0123")));
        }

        Assert.That((await lab.Pbx.NextCallAsync()).Called.Digits, Is.EqualTo("5550123"));
    }

    [Test]
    public async Task A_call_that_this_exchange_cannot_end_is_not_sent_back([Range(0, 2)] int method)
    {
        await using var lab = await Lab.OpenAsync(Own + Lab.Office + Lab.Isup("carrier") + Ported("carrier", "concatenated"));

        Assert.That(await lab.Carrier.StartCall(Arriving(method, "D800", "5550150F")).CauseAsync(), Is.EqualTo(1));
        Assert.That(await lab.Carrier.StartCall(Arriving(method, "1999", "5550123F")).CauseAsync(), Is.EqualTo(3));
    }

    [Test]
    public async Task The_donor_routes_an_isup_call_onward_with_all_its_parameters()
    {
        await using var lab = await Lab.OpenAsync(Lab.Office + Lab.Isup("carrier") + Lab.Isup("rival") + Ported("rival", "concatenated"));
        var iam = IsupMessages.InitialAddress("5550150F", "777").Set(P.CallingPartyCategory, CallingPartyCategory.Payphone);
        var caller = lab.Carrier.StartCall(iam.Copy().Set(P.HopCounter, (byte)5));
        var called = await lab.Link("rival").NextCallAsync();
        var onward = called.InitialAddress;
        Assert.That(
            (called.Called.Number, called.Calling?.Digits, onward.Get(P.CallingPartyCategory), onward.Get(P.HopCounter)),
            Is.EqualTo(("18015550150", "777", CallingPartyCategory.Payphone, (byte)4)));

        called.Alert();
        called.Answer();
        await caller.WaitForAnswerAsync().Soon();
        await CallWaiting.AssertCarriesAsync(caller.Audio, called.Audio, '6');
        await called.HangUpAsync(Core.CauseValue.NormalUnspecified).Soon();
        Assert.That(await caller.CauseAsync(), Is.EqualTo(31));
        Assert.That(await lab.Carrier.StartCall(iam.Set(P.HopCounter, (byte)1)).CauseAsync(), Is.EqualTo(25));
    }

    [Test]
    public async Task A_transit_call_follows_its_routing_number_and_changes_method()
    {
        await using var lab = await Lab.OpenAsync(Lab.Isup("carrier") + Lab.Isup("rival") + Ported("rival", "concatenated"));
        lab.Carrier.StartCall(Arriving(0, "1801", "123F"));

        Assert.That(AddressOf(await lab.Link("rival").NextCallAsync()), Is.EqualTo("04=0810811021f3 8d=83"));
    }

    private static string Ported(string to, string method) =>
        $"[[ported]]\nnumbers = \"5550150\"\nrouting_number = \"1801\"\nto = \"{to}\"\nmethod = \"{method}\"\n";

    private static string AddressOf(IsupCall call) => string.Join(' ', call.InitialAddress.Parameters
        .Where(raw => raw.Code is 0x04 or 0x7D or 0x84 or 0x8D).OrderBy(raw => raw.Code)
        .Select(raw => $"{raw.Code:x2}={Convert.ToHexStringLower(raw.Content.Span)}"));

    private static IsupMessage Arriving(int method, string routingNumber, string number) => method switch
    {
        0 => IsupMessages.InitialAddress("").Set(P.CalledDirectoryNumber, new IsupAddress(number))
            .Set(P.CalledPartyNumber, new IsupAddress(routingNumber) { Nature = (NatureOfAddress)6 }),
        1 => IsupMessages.InitialAddress("")
            .Set(P.CalledPartyNumber, new IsupAddress(routingNumber + number) { Nature = (NatureOfAddress)8 }),
        _ => IsupMessages.InitialAddress(number).Set(P.NetworkRoutingNumber, new NetworkRoutingNumber(routingNumber)),
    };
}
