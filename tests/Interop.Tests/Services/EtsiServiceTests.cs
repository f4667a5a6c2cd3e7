using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Interop.Tests.Services;

public class EtsiServiceTests
{
    private static readonly OctetString Speech = Hex.Parse("04 03 80 90 a3");

    [Test]
    public async Task Advice_of_charge_comes_from_libpri()
    {
        await using var line = await OpenAsync(Side.User);
        var asked = new ChargingRequest(ChargingCase.AtSetup);
        var call = await line.AnsweredThereAsync(new CallRequest("100") { Operations = [asked] });

        line.Send("aoc-s 1 12", "aoc-d 1 3", "aoc-e 1 5", "hangup 1");

        Assert.That((await call.Services.ResultOfAsync(asked)).Rates, Is.EqualTo(new[] { PerMinute(0.09m) }));
        Assert.That((await ServiceLine.ReceivedAsync<ChargeAtSetup>(call)).Tariff.Rates, Is.EqualTo(new[] { PerMinute(0.12m) }));
        Assert.That((await ServiceLine.ReceivedAsync<ChargeDuringCall>(call)).Charge.Units.Single().Count, Is.EqualTo(3));
        await ServiceLine.UpdateAsync(call, CallEventKind.Ended);
        Assert.That(call.Services.Charge?.Units.Single().Count, Is.EqualTo(5));
    }

    [Test]
    public async Task Advice_of_charge_reaches_libpri()
    {
        await using var line = await OpenAsync(Side.Network);
        var arrival = line.NextRequest<ChargingRequest>();
        var call = await line.OfferedAsync("call-with 100 200 aoc 1");

        (await arrival).Accept(new Tariff(PerMinute(0.09m)));
        await call.AnswerAsync();
        call.Services.Send(new ChargeAtSetup(new Tariff(PerMinute(0.12m))));
        call.Services.Send(new ChargeDuringCall(Charge.OfUnits(3)));
        call.Services.Attach(new ChargeAtEnd(Charge.Of(1.50m, "EUR")));
        await call.HangUpAsync();

        await line.ExpectAsync("aoc_response", "currency=EUR", "amount=9", "multiplier=1", "period=60", "scale=2");
        await line.ExpectAsync("aoc_s", "amount=12");
        await line.ExpectAsync("aoc_d", "units=3");
        await line.ExpectAsync("aoc_e", "currency=EUR", "amount=150", "multiplier=1");
    }

    [Test]
    public async Task Libpri_deflects_a_call()
    {
        await using var line = await OpenAsync(Side.User);
        var call = await line.OfferedAsync();
        call.Alert();

        var deflection = call.Services.InvokeAsync(new CallDeflection("300", ShowsOwnNumber: true));

        await line.ExpectGrantAsync(deflection, "rerouting", "from=100", "to=300", "reason=3");
    }

    [Test]
    public async Task Libpri_transfers_two_calls()
    {
        await using var line = await OpenAsync(Side.User);
        var (first, second) = (await line.AnsweredHereAsync(), await line.AnsweredThereAsync());

        var transfer = first.Services.TransferAsync(second);

        await line.ExpectGrantAsync(transfer, "transfer", "first=1", "second=2");
    }

    [Test]
    public async Task Libpri_transfers_a_held_call()
    {
        await using var line = await OpenAsync(Side.User);
        var held = await line.AnsweredHereAsync();
        await held.HoldAsync();
        await line.AnsweredThereAsync();

        var transfer = held.Services.InvokeAsync(new EctExecute());

        await line.ExpectGrantAsync(transfer, "transfer", "first=1", "second=2");
    }

    [Test]
    public async Task Libpri_asks_for_a_transfer()
    {
        await using var line = await OpenAsync(Side.Network);
        line.Trunk.Services.On<EctLinkIdRequest>(request => request.Accept(-request.Call!.Reference));
        var arrival = line.NextRequest<ExplicitEctExecute>();
        var (first, second) = (await line.AnsweredHereAsync(), await line.AnsweredHereAsync());

        line.Send("transfer 1 2");

        var request = await arrival;
        Assert.That((request.Call, request.Operation.LinkId), Is.EqualTo((second, -first.Reference)));
    }

    [Test]
    public async Task The_party_after_a_transfer_is_told_in_both_directions()
    {
        await using var line = await OpenAsync(Side.Network);
        var call = await line.AnsweredThereAsync();

        call.Services.Send(new EctInform(IsAnswered: true, "300"));
        await line.ExpectAsync("connected_line", "number=300");
        line.Send("connected 1 400");

        Assert.That((await ServiceLine.ReceivedAsync<EctInform>(call)).Number?.Digits, Is.EqualTo("400"));
    }

    [Test]
    public async Task Subaddresses_are_exchanged_after_a_transfer_and_libpri_declines_the_loop_test()
    {
        await using var line = await OpenAsync(Side.Network);
        var call = await line.OfferedAsync("call-with 100 200 subaddress P1");
        await call.AnswerAsync();

        call.Services.Send(new RequestSubaddress());
        call.Services.Send(new SubaddressTransfer(new Subaddress(SubaddressType.Nsap, "P2"u8)));

        Assert.That(
            (await ServiceLine.ReceivedAsync<SubaddressTransfer>(call)).Subaddress.Information, Is.EqualTo(new OctetString("P1"u8)));
        line.ExpectDecoded("connected_line.*\"subaddress\":\"P2\"");
        await Assert.ThatAsync(
            () => call.Services.InvokeAsync(new EctLoopTest(1)),
            Throws.TypeOf<ServiceFailedException>().With.Property("Error").EqualTo(ServiceError.NotAvailable));
    }

    [Test]
    public async Task Libpri_identifies_a_malicious_caller_but_not_on_an_outgoing_call()
    {
        await using var line = await OpenAsync(Side.User);
        var (outgoing, incoming) = (await line.AnsweredThereAsync(), await line.AnsweredHereAsync());

        await incoming.Services.InvokeAsync(new IdentifyMaliciousCall());

        await line.ExpectAsync("mcid_request", "number=200");
        await Assert.ThatAsync(
            () => outgoing.Services.InvokeAsync(new IdentifyMaliciousCall()),
            Throws.TypeOf<ServiceFailedException>().With.Property("Error").EqualTo(ServiceError.NotIncomingCall));
    }

    [Test]
    public async Task Libpri_takes_a_result_an_error_and_a_reject_for_malicious_call_identification()
    {
        await using var line = await OpenAsync(Side.Network);
        await line.AnsweredThereAsync();

        line.Send("mcid 1");
        await line.ExpectAsync("mcid_response", "status=3");
        line.Trunk.Services.On<IdentifyMaliciousCall>(request => request.Refuse(ServiceError.NotSubscribed));
        line.Send("mcid 1");
        await line.ExpectAsync("mcid_response", "status=2");
        line.Trunk.Services.On<IdentifyMaliciousCall>(request => request.Accept());
        line.Send("mcid 1");
        await line.ExpectAsync("mcid_response", "status=0");
    }

    [TestCase(false)]
    [TestCase(true)]
    public async Task Libpri_completes_a_call(bool onNoReply)
    {
        await using var line = await OpenAsync(Side.User);
        var dial = new CallRequest("100") { Calling = new("200") };
        var failed = line.Trunk.StartCall(dial);
        await line.ExpectAsync("setup");
        line.Send("proceed 1", "cc-offer 1", onNoReply ? "alert 1" : "hangup 1 17");
        await ServiceLine.ReceivedAsync<CompletionAvailable>(failed);
        await failed.HangUpAsync();

        var asked = new CompletionRequest("100", Speech, onNoReply) { Origin = "200" };
        var connection = line.Trunk.Services.Connect(asked);
        await connection.Services.ResultOfAsync(asked);
        var id = (await line.ExpectAsync("cc_request", $"mode={(onNoReply ? 1 : 0)}")).GetProperty("cc");
        line.Send($"cc-free {id}");
        await ServiceLine.ReceivedAsync<CompletionUserFree>(connection);
        connection.Services.Send(new CompletionSuspend());
        await line.ExpectAsync("cc_status", "status=1");
        connection.Services.Send(new CompletionResume());
        await line.ExpectAsync("cc_status", "status=0");
        line.Send($"cc-free {id}");
        await connection.Services.Received().OfType<CompletionUserFree>().ElementAtAsync(1);
        line.Trunk.StartCall(dial with { Operations = [new CompletionCall()] });
        await line.ExpectAsync("cc_call", $"cc={id}");
        line.Send($"cc-cancel {id}");

        await ServiceLine.UpdateAsync(connection, CallEventKind.Ended);
    }

    [Test]
    public async Task Libpri_asks_for_call_completion()
    {
        await using var line = await OpenAsync(Side.Network);
        var arrival = line.NextRequest<CompletionRequest>();
        var busy = await line.OfferedAsync();
        busy.Proceed();
        busy.Services.Attach(new CompletionAvailable());
        await busy.HangUpAsync(CauseValue.UserBusy);
        var id = (await line.ExpectAsync("cc_available")).GetProperty("cc");

        line.Send($"cc-request {id} 0");
        var request = await arrival;
        request.Accept(false);
        await line.ExpectAsync("cc_response", "status=0");
        request.Call!.Services.Send(new CompletionUserFree());
        await line.ExpectAsync("cc_user_free");
        var recall = await line.OfferedAsync($"call-with 100 200 completes {id}");
        await ServiceLine.ReceivedAsync<CompletionCall>(recall);
        await request.Call.HangUpAsync();

        await line.ExpectAsync("cc_cancel");
        var asked = request.Operation;
        Assert.That((asked.Destination.Digits, asked.Origin?.Digits, asked.Elements), Is.EqualTo(("100", "200", Speech)));
    }

    [Test]
    public async Task Libpris_decoder_reads_message_waiting_which_tshark_cannot()
    {
        await using var line = await OpenAsync(Side.User);
        var messages = new WaitingMessages { Mailbox = "900", Count = 4, From = "300", Reference = new(77) };

        line.Trunk.Services.Send(new ActivateMessageWaiting("100", messages, IndicationMode.Combined));
        line.Trunk.Services.Send(new DeactivateMessageWaiting("101"));
        line.Trunk.Services.Send(new MessageWaitingIndication(messages with { Count = 5 }));

        line.ExpectDecoded(
            "(?s)ETSI_MWIActivate.*\"100\".*\"900\".*numberOfMessages[^\n]* = 4 .*\"300\".*messageRef[^\n]* = 77 .*mode[^\n]* = 2 "
            + ".*ETSI_MWIDeactivate.*\"101\".*ETSI_MWIIndicate.*numberOfMessages[^\n]* = 5 .*messageRef[^\n]* = 77 ");
    }

    private static Task<ServiceLine> OpenAsync(Side ours) => ServiceLine.OpenAsync(SwitchType.EuroIsdn, ours);

    private static DurationRate PerMinute(decimal euros) => new(new Money(euros, "EUR"), TimeSpan.FromMinutes(1));
}
