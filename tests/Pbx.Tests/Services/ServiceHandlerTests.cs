using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

public class ServiceHandlerTests
{
    private const string Unknown = "a1 06 02 01 05 02 01 63";

    [Test]
    public async Task An_unknown_operation_reaches_its_handler_raw()
    {
        await using var pair = new TrunkPair();
        pair.Network.Services.On<RawOperation>(request => request.Accept(request.Operation.Argument));
        var (call, _) = await pair.ConnectAsync();

        var echo = await call.Services.InvokeAsync(new RawOperation(new("1.3.6.1.4.1.1"), Hex.Parse("04 01 aa"))).Soon();

        Assert.That(Hex.Format(echo.Span), Is.EqualTo("04 01 aa"));
    }

    [TestCase("00", null)]
    [TestCase("01", MessageType.Disconnect)]
    [TestCase("02", MessageType.Facility)]
    public async Task An_unknown_operation_without_a_handler_is_treated_as_its_interpretation_asks(string asked, MessageType? rejectedIn)
    {
        await using var pair = new TrunkPair(options => options.Switch = SwitchType.Qsig);
        var (call, far) = await pair.ConnectAsync();

        call.SendInformation(new Facility(Hex.Parse($"9f 8b 01 {asked} {Unknown}")));

        var reject = new RejectComponent(5, RejectProblem.UnrecognizedOperation);
        Assert.That(pair.ComponentsSentBy(Side.Network), rejectedIn is { } type ? Is.EqualTo(new[] { (type, reject) }) : Is.Empty);
        Assert.That(far.End?.Cause, Is.EqualTo(rejectedIn == MessageType.Disconnect ? CauseValue.FacilityNotImplemented : null));
    }

    [Test]
    public async Task A_damaged_component_is_rejected_and_costs_neither_its_neighbour_nor_the_call()
    {
        await using var pair = new TrunkPair();
        var (call, far) = await pair.ConnectAsync();

        far.SendInformation(new Facility(Hex.Parse("91 a1 08 02 01 01 02 01 22 81 00 a1 09 02 01 02")));

        Assert.That(pair.ComponentsSentBy(Side.User).Single().Component, Is.EqualTo(
            new RejectComponent(2, RejectProblem.BadlyStructuredComponent)));
        Assert.That((call.Services.Charge?.IsFree, call.State), Is.EqualTo((true, CallState.Active)));
    }

    [Test]
    public async Task A_handler_that_throws_costs_its_own_call_only()
    {
        await using var pair = new TrunkPair();
        pair.Network.Services.On<EctExecute>(Task (_) => throw new InvalidOperationException());
        var (call, _) = await pair.ConnectAsync();
        var (other, _) = await pair.ConnectAsync();

        var failure = await call.Services.InvokeAsync(new EctExecute()).FailureAsync<ServiceFailedException>();

        Assert.That(failure.Error, Is.EqualTo(ServiceError.ResourceUnavailable));
        Assert.That(((await call.Ended.Soon()).Cause, other.State), Is.EqualTo((CauseValue.TemporaryFailure, CallState.Active)));
    }

    [Test]
    public async Task A_handler_that_hangs_costs_its_own_call_only()
    {
        await using var pair = new TrunkPair(options => options.ResponseTimeout = TimeSpan.FromSeconds(5));
        var release = new TaskCompletionSource();
        pair.Network.Services.On<EctExecute>(_ => release.Task.Wait());
        pair.Network.Services.On<IdentifyMaliciousCall>(request => request.Accept());
        var (call, _) = await pair.ConnectAsync();
        var (other, _) = await pair.ConnectAsync();

        var invocation = call.Services.InvokeAsync(new EctExecute());
        await other.Services.InvokeAsync(new IdentifyMaliciousCall()).Soon();
        pair.Advance(5);
        release.SetResult();

        Assert.That((await invocation.FailureAsync<ServiceFailedException>()).Error, Is.EqualTo(ServiceError.ResourceUnavailable));
        Assert.That(((await call.Ended.Soon()).Cause, other.State), Is.EqualTo((CauseValue.RecoveryOnTimerExpiry, CallState.Active)));
    }

    [Test]
    public async Task Handlers_start_in_order_and_their_number_is_bounded()
    {
        await using var pair = new TrunkPair();
        var (seen, full) = (new List<int?>(), new TaskCompletionSource());
        pair.User.Services.On<ChargeDuringCall>(request =>
        {
            seen.Add(request.Operation.Charge.Units[0].Count);
            if (seen.Count == HandlerQueue.Limit)
                full.SetResult();
            return Task.Delay(Timeout.Infinite, request.Call!.HungUp);
        });
        var (_, far) = await pair.ConnectAsync();

        for (int units = 0; units <= HandlerQueue.Limit; units++)
        {
            far.Services.Send(new ChargeDuringCall(Charge.OfUnits(units)));
            pair.Pump();
        }

        await full.Task.Soon();
        Assert.That(seen, Is.EqualTo(Enumerable.Range(0, HandlerQueue.Limit)));
        Assert.That(
            ((RejectComponent)pair.ComponentsSentBy(Side.User).Single().Component).Problem, Is.EqualTo(RejectProblem.ResourceLimitation));
    }

    [Test]
    public async Task A_request_is_answered_once_and_a_result_without_a_coding_leaves_it_open()
    {
        await using var pair = new TrunkPair();
        var arrival = pair.Network.NextRequest<EctLinkIdRequest>();
        var (call, _) = await pair.ConnectAsync();
        var invocation = call.Services.InvokeAsync(new EctLinkIdRequest());
        var request = await arrival;

        Assert.That(() => request.Accept(1_000_000), Throws.ArgumentException);
        Assert.That((request.Accept(1), request.Accept(2), request.Decline()), Is.EqualTo((true, false, false)));
        Assert.That(await invocation.Soon(), Is.EqualTo(1));
    }

    [Test]
    public async Task Mistakes_of_the_application_are_named()
    {
        await using var pair = new TrunkPair(options => options.Switch = SwitchType.Ni2);
        var (call, _) = await pair.ConnectAsync();

        Assert.That(
            () => call.Services.Send(new CompletionAvailable()), Throws.TypeOf<NotSupportedException>().With.Message.Contains("NI-2"));
        Assert.That(() => call.Services.TransferAsync(call), Throws.ArgumentException);
        Assert.That(() => call.Services.ResultOfAsync(new EctExecute()), Throws.ArgumentException.With.Message.Contains("first message"));
        Assert.That(() => pair.User.Services.On<Operation>(_ => { }), Throws.ArgumentException);
        Assert.That(() => pair.User.Services.ReplyTimeout = TimeSpan.Zero, Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(
            () => pair.User.StartCall(new CallRequest("1") { Operations = [new EctExecute()] }), Throws.TypeOf<NotSupportedException>());
        Assert.That(pair.User.GetCalls(), Is.EqualTo(new[] { call }));
    }
}
