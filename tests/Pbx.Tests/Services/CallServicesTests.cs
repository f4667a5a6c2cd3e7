using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

public class CallServicesTests
{
    [Test]
    public async Task An_operation_gets_the_result_or_the_error_of_its_handler()
    {
        await using var pair = new TrunkPair();
        pair.Network.Services.On<EctLinkIdRequest>(request => request.Accept(request.Call!.Reference + 100));
        pair.Network.Services.On<IdentifyMaliciousCall>(request => request.Refuse(ServiceError.NotIncomingCall));
        var (call, _) = await pair.ConnectAsync();

        int linkId = await call.Services.InvokeAsync(new EctLinkIdRequest()).Soon();
        var failure = await call.Services.InvokeAsync(new IdentifyMaliciousCall()).FailureAsync<ServiceFailedException>();

        Assert.That(linkId, Is.EqualTo(call.Reference + 100));
        Assert.That(failure.Error, Is.EqualTo(ServiceError.NotIncomingCall));
        Assert.That(failure.Message, Is.EqualTo("IdentifyMaliciousCall failed: the far end refused it with NotIncomingCall."));
        Assert.That(call.End, Is.Null);
    }

    [Test]
    public async Task A_request_without_a_handler_is_rejected_and_the_call_goes_on()
    {
        await using var pair = new TrunkPair();
        var (call, _) = await pair.ConnectAsync();

        var failure = await call.Services.InvokeAsync(new EctExecute()).FailureAsync<ServiceFailedException>();

        Assert.That((failure.Problem, call.State), Is.EqualTo((RejectProblem.UnrecognizedOperation, CallState.Active)));
    }

    [Test]
    public async Task An_operation_without_a_reply_times_out()
    {
        await using var pair = new TrunkPair(options => options.ResponseTimeout = Timeout.InfiniteTimeSpan);
        pair.User.Services.ReplyTimeout = TimeSpan.FromSeconds(4);
        pair.Network.Services.On<EctExecute>(_ => { });
        var (call, _) = await pair.ConnectAsync();

        var invocation = call.Services.InvokeAsync(new EctExecute());
        pair.Advance(3.75);
        Assert.That(invocation.IsCompleted, Is.False);
        pair.Advance(0.25);

        Assert.That((await invocation.FailureAsync<ServiceFailedException>()).Message, Does.EndWith("did not reply in time."));
        Assert.That(call.State, Is.EqualTo(CallState.Active));
    }

    [Test]
    public async Task Clearing_ends_what_waits_on_both_sides()
    {
        await using var pair = new TrunkPair();
        var arrival = pair.Network.NextRequest<EctExecute>();
        var (call, far) = await pair.ConnectAsync();
        var invocation = call.Services.InvokeAsync(new EctExecute());
        var request = await arrival;

        await far.HangUpAsync(CauseValue.UserBusy).Soon();

        Assert.That((await invocation.FailureAsync<ServiceFailedException>()).End?.Cause, Is.EqualTo(CauseValue.UserBusy));
        Assert.That(request.Accept(), Is.False);
        Assert.That(call.Services.Send(new RequestSubaddress()), Is.False);
        Assert.That((await call.Services.InvokeAsync(new EctExecute()).FailureAsync<ServiceFailedException>()).End, Is.Not.Null);
        Assert.That(await call.Services.Received().ToArrayAsync(), Is.Empty);
    }

    [Test]
    public async Task The_result_of_an_operation_in_SETUP_waits_for_the_first_response()
    {
        await using var pair = new TrunkPair();
        var arrival = pair.Network.NextRequest<ChargingRequest>();
        var asked = new ChargingRequest(ChargingCase.AtSetup);
        var (call, far) = await pair.OfferAsync(request: new CallRequest("1") { Operations = [asked] });

        Assert.That((await arrival).Accept(new Tariff(new FreeRate())));
        Assert.That(pair.SentBy(Side.Network), Is.Empty);
        far.Proceed();

        Assert.That((await call.Services.ResultOfAsync(asked).Soon()).Rates, Is.EqualTo(new[] { new FreeRate() }));
        Assert.That(pair.ComponentsSentBy(Side.Network).Single().In, Is.EqualTo(MessageType.CallProceeding));
    }

    [Test]
    public async Task An_operation_sent_before_any_response_follows_it()
    {
        await using var pair = new TrunkPair();
        var (call, far) = await pair.OfferAsync();

        call.Services.Send(new RequestSubaddress());
        Assert.That(pair.TypesSentBy(Side.User), Is.EqualTo(new[] { MessageType.Setup }));
        far.Proceed();

        await far.ReceivedAsync<RequestSubaddress>();
    }

    [Test]
    public async Task Attached_operations_travel_in_ALERTING_CONNECT_and_DISCONNECT()
    {
        await using var pair = new TrunkPair();
        var (call, far) = await pair.OfferAsync();

        far.Services.Attach(new CompletionAvailable());
        far.Proceed();
        far.Alert();
        far.Services.Attach(new DivertingLegInformation3(true));
        await far.AnswerAsync().Soon();
        far.Services.Send(new ChargeDuringCall(Charge.OfUnits(1)));
        far.Services.Attach(new ChargeAtEnd(Charge.Of(0.30m, "EUR")));
        await far.HangUpAsync().Soon();
        await call.Ended.Soon();

        Assert.That(
            pair.ComponentsSentBy(Side.Network).Select(sent => sent.In),
            Is.EqualTo(new[] { MessageType.Alerting, MessageType.Connect, MessageType.Facility, MessageType.Disconnect }));
        Assert.That(await call.Services.Received().CountAsync(), Is.EqualTo(4));
        Assert.That(call.Services.Charge?.Money, Is.EqualTo(new Money(0.30m, "EUR")));
    }

    [Test]
    public async Task A_refused_message_keeps_its_attachments_for_the_next()
    {
        await using var pair = new TrunkPair();
        var (_, far) = await pair.ConnectAsync();
        far.Services.Attach(new ChargeAtEnd(Charge.Free));

        Assert.That(() => far.Alert(), Throws.TypeOf<RequestRefusedException>());
        await far.HangUpAsync().Soon();

        Assert.That(pair.ComponentsSentBy(Side.Network).Single().In, Is.EqualTo(MessageType.Disconnect));
    }

    [Test]
    public async Task The_final_charge_goes_in_RELEASE_when_the_user_hangs_up()
    {
        await using var pair = new TrunkPair();
        var (call, far) = await pair.ConnectAsync();
        far.DeferRelease();

        var ended = call.HangUpAsync();
        await far.WaitForHangUpAsync().Soon();
        far.Services.Attach(new ChargeAtEnd(Charge.OfUnits(7)));
        await far.HangUpAsync().Soon();
        await ended.Soon();

        Assert.That(pair.ComponentsSentBy(Side.Network).Single().In, Is.EqualTo(MessageType.Release));
        Assert.That(call.Services.Charge?.Units, Is.EqualTo(new[] { new ChargingUnits(7) }));
    }

    [Test]
    public async Task Operations_that_do_not_fit_a_message_go_in_FACILITY_and_never_stop_the_clearing()
    {
        await using var pair = new TrunkPair();
        var (call, far) = await pair.ConnectAsync();
        var large = new ChargeDuringCall(Charge.OfUnits([.. Enumerable.Repeat(new ChargingUnits(1, 1), 20)]));

        for (int i = 0; i < 3; i++)
            far.Services.Attach(large);
        await far.HangUpAsync().Soon();

        Assert.That(await call.Services.Received().CountAsync().AsTask().Soon(), Is.EqualTo(3));
    }

    [Test]
    public async Task A_closed_user_group_refusal_comes_with_the_clearing()
    {
        await using var pair = new TrunkPair();
        pair.Network.Services.On<ClosedUserGroupCall>(request => request.Refuse(ServiceError.InvalidCugIndex, CauseValue.FacilityRejected));

        var call = pair.User.StartCall(new CallRequest("1") { Operations = [new ClosedUserGroupCall(9)] });

        Assert.That((await call.Ended.Soon()).Cause, Is.EqualTo(CauseValue.FacilityRejected));
        Assert.That(call.Services.LastError, Is.EqualTo(ServiceError.InvalidCugIndex));
        Assert.That(
            pair.ComponentsSentBy(Side.Network), Is.EqualTo(new[] { (MessageType.ReleaseComplete, new ErrorComponent(1, new(16))) }));
    }

    [TestCase(SwitchType.EuroIsdn)]
    [TestCase(SwitchType.Qsig)]
    public async Task Rerouting_carries_the_bearer_and_the_history_of_the_call(SwitchType type)
    {
        await using var pair = new TrunkPair(options => options.Switch = type);
        var arrival = pair.Network.NextRequest<CallRerouting>();
        var (_, call) = await pair.OfferAsync(
            Side.Network, new CallRequest("100") { Operations = [new DivertingLegInformation2(DiversionReason.Busy, "99")] });

        var rerouting = call.Services.RerouteAsync("200", DiversionReason.NoReply);
        var request = await arrival;
        request.Accept(clearWith: CauseValue.NormalUnspecified);
        await rerouting.Soon();

        var asked = request.Operation;
        Assert.That((asked.DivertTo.Digits, asked.LastDiverting.Digits, asked.Count), Is.EqualTo(("200", "100", 2)));
        Assert.That(Hex.Format(asked.Elements.Span), Is.EqualTo("04 03 80 90 a3"));
        Assert.That(pair.ComponentsSentBy(Side.Network)[^1].In, Is.EqualTo(MessageType.Disconnect));
    }

    [Test]
    public async Task Redirecting_numbers_read_as_a_diversion()
    {
        await using var pair = new TrunkPair();
        var first = new RedirectingNumber("11") { Reason = RedirectionReason.Unconditional };
        var last = new RedirectingNumber("22") { Reason = RedirectionReason.Busy, Presentation = Presentation.Restricted };

        var (_, call) = await pair.OfferAsync(Side.Network, new CallRequest("33") { Elements = [first, last] });

        Assert.That(call.Services.Diversion, Is.EqualTo(
            new DivertingLegInformation2(DiversionReason.Busy, new("22") { Presentation = Presentation.Restricted }, 2)
            {
                OriginalCalled = "11",
                OriginalReason = DiversionReason.Unconditional,
            }));
    }

    [Test]
    public async Task A_qsig_transfer_identifies_one_call_and_is_abandoned_if_the_other_refuses()
    {
        await using var pair = new TrunkPair(options => options.Switch = SwitchType.Qsig);
        var target = new TransferTarget("7", "4711");
        pair.Network.Services.On<CallTransferIdentify>(request => request.Accept(target));
        var arrival = pair.Network.NextRequest<CallTransferInitiate>();
        var (first, farFirst) = await pair.ConnectAsync();
        var (second, farSecond) = await pair.ConnectAsync();

        var transfer = first.Services.TransferAsync(second);
        var request = await arrival;
        request.Refuse(ServiceError.EstablishmentFailure);

        Assert.That((request.Call, request.Operation.Target), Is.EqualTo((farFirst, target)));
        Assert.That((await transfer.FailureAsync<ServiceFailedException>()).Error, Is.EqualTo(ServiceError.EstablishmentFailure));
        await farSecond.ReceivedAsync<CallTransferAbandon>();
    }

    [Test]
    public async Task Hold_frees_the_channel_and_retrieve_takes_one()
    {
        await using var pair = new TrunkPair();
        var (call, far) = await pair.ConnectAsync();

        Assert.That(await call.HoldAsync().Soon(), Is.Null);
        Assert.That((call.IsHeld, far.IsHeld), Is.EqualTo((true, true)));
        Assert.That(pair.User.GetChannels().Select(channel => channel.State), Is.All.EqualTo(ChannelState.Idle));
        Assert.That(await call.RetrieveAsync().Soon(), Is.Null);
        Assert.That((call.IsHeld, call.Channels.Count, call.Channels), Is.EqualTo((false, 1, far.Channels)));
    }

    [Test]
    public async Task A_rejected_hold_gives_its_cause()
    {
        await using var pair = new TrunkPair(options => options.ConfigureCallControl = control => control with { GrantsHold = false });
        var (call, _) = await pair.ConnectAsync();

        Assert.That(await call.HoldAsync().Soon(), Is.EqualTo(CauseValue.FacilityNotSubscribed));
    }

    [TestCase(true, "Ada")]
    [TestCase(false, null)]
    public async Task An_announced_name_is_waited_for_but_not_for_ever(bool isSent, string? expected)
    {
        await using var pair = new TrunkPair(options => options.Switch = SwitchType.Ni2);
        var (far, call) = await pair.OfferAsync(Side.Network, new CallRequest("1") { Operations = [new InformationFollowing()] });
        call.Alert();

        var name = call.WaitForCallingNameAsync();
        Assert.That(name.IsCompleted, Is.False);
        if (isSent)
            far.Services.Send(new NameIdentification(NameRole.Calling, "Ada"));
        else
            pair.Advance(10);

        Assert.That((await name.Soon())?.Text, Is.EqualTo(expected));
    }

    [Test]
    public async Task A_call_without_services_has_no_objects_for_them()
    {
        await using var pair = new TrunkPair();
        var (call, far) = await pair.ConnectAsync();
        await call.HangUpAsync().Soon();

        Assert.That((call.UsesServices, far.UsesServices), Is.EqualTo((false, false)));
    }
}
