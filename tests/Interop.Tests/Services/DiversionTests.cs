using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Interop.Tests.Services;

[TestFixture(SwitchType.EuroIsdn)]
[TestFixture(SwitchType.Qsig)]
public class DiversionTests(SwitchType type)
{
    [Test]
    public async Task Libpri_reroutes_a_call()
    {
        await using var line = await ServiceLine.OpenAsync(type, Side.User);
        var call = await line.OfferedAsync();

        var rerouting = call.Services.RerouteAsync("300", DiversionReason.Busy);

        await line.ExpectGrantAsync(rerouting, "rerouting", "from=100", "to=300", "reason=1", "count=1");
    }

    [Test]
    public async Task Libpri_asks_for_rerouting()
    {
        await using var line = await ServiceLine.OpenAsync(type, Side.Network);
        var arrival = line.NextRequest<CallRerouting>();
        line.Trunk.StartCall(new CallRequest("100") { Calling = new("200") });
        await line.ExpectAsync("setup");

        line.Send("proceed 1", "reroute 1 300 100");
        var request = await arrival;
        request.Accept(clearWith: CauseValue.NormalUnspecified);

        var asked = request.Operation;
        Assert.That(
            (asked.DivertTo.Digits, asked.LastDiverting.Digits, asked.Reason), Is.EqualTo(("300", "100", DiversionReason.Unconditional)));
        Assert.That(new ElementEnumerator(asked.Elements.Span).Get<BearerCapability>(), Is.EqualTo(request.Call!.Bearer));
        await line.ExpectAsync("disconnect", "cause=31");
    }

    [Test]
    public async Task Leg_information_comes_from_libpri()
    {
        await using var line = await ServiceLine.OpenAsync(type, Side.User);
        var outgoing = line.Trunk.StartCall(new CallRequest("100"));
        await line.ExpectAsync("setup");

        line.Send("proceed 1", "diverted 1 300");
        var incoming = await line.OfferedAsync("call-with 100 200 diverted-by 400");

        var first = await ServiceLine.ReceivedAsync<DivertingLegInformation1>(outgoing);
        Assert.That((first.Reason, first.DivertedTo?.Digits), Is.EqualTo((DiversionReason.NoReply, "300")));
        Assert.That((await ServiceLine.ReceivedAsync<DivertingLegInformation3>(outgoing)).IsPresentationAllowed);
        Assert.That((await ServiceLine.ReceivedAsync<DivertingLegInformation2>(incoming)).Diverting?.Digits, Is.EqualTo("400"));
    }

    [Test]
    public async Task Leg_information_reaches_libpri()
    {
        await using var line = await ServiceLine.OpenAsync(type, Side.Network);
        var incoming = await line.OfferedAsync();

        incoming.Services.Send(new DivertingLegInformation1(DiversionReason.NoReply, DiversionNotification.WithNumber, "300"));
        incoming.Services.Attach(new DivertingLegInformation3(true));
        incoming.Proceed();
        incoming.Alert();
        await line.ExpectAsync("redirecting", "to=300", "reason=2");
        line.Trunk.StartCall(new CallRequest("100") { Operations = [new DivertingLegInformation2(DiversionReason.Busy, "400", 2)] });

        await line.ExpectAsync("redirecting", "from=400", "reason=1", "count=2");
    }
}
