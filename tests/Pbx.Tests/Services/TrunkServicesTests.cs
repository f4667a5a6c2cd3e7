using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

public class TrunkServicesTests
{
    private static readonly ActivateMessageWaiting Lamp = new("4711", new WaitingMessages { Count = 2 });
    private static readonly CompletionRequest Completion = new("4711", Hex.Parse("04 03 80 90 a3"));

    [Test]
    public async Task Etsi_operations_without_a_call_use_the_dummy_call_reference()
    {
        await using var pair = new TrunkPair();
        var forwarding = new Forwarding("100", DiversionProcedure.Busy, "200");
        pair.Network.Services.On<InterrogateDiversion>(request => request.Accept([forwarding]));
        var indication = pair.User.NextRequest<MessageWaitingIndication>();

        var found = await pair.User.Services.InvokeAsync(new InterrogateDiversion("100", DiversionProcedure.Busy)).Soon();
        pair.Network.Services.Send(new MessageWaitingIndication(Lamp.Messages));

        Assert.That(found, Is.EqualTo(new[] { forwarding }));
        Assert.That(((await indication).Operation.Messages, (await indication).Call), Is.EqualTo((Lamp.Messages, (Call?)null)));
        Assert.That(pair.SentBy(Side.User).Concat(pair.SentBy(Side.Network)).Select(sent => sent.CallReference.IsDummy), Is.All.True);
    }

    [Test]
    public async Task Qsig_operations_without_a_call_open_and_release_a_connection()
    {
        await using var pair = new TrunkPair(options => options.Switch = SwitchType.Qsig);
        var arrival = pair.Network.NextRequest<ActivateMessageWaiting>();

        var invocation = pair.User.Services.InvokeAsync(Lamp);
        var request = await arrival;
        Assert.That(pair.Network.GetChannels().Select(channel => channel.State), Is.All.EqualTo(ChannelState.Idle));
        request.Accept();
        await invocation.Soon();
        await request.Call!.Ended.Soon();

        Assert.That((request.Operation, request.Call.Called.Digits), Is.EqualTo((Lamp, "4711")));
        Assert.That(Hex.Format(pair.SentBy(Side.User)[0].Octets), Does.Contain("04 02 a8 80 18 01 ac"));
        Assert.That(pair.ComponentsSentBy(Side.Network).Single().In, Is.EqualTo(MessageType.Connect));
        Assert.That(pair.TypesSentBy(Side.User)[^1], Is.EqualTo(MessageType.Release));
        pair.AssertIdle();
    }

    [TestCase(SwitchType.Qsig, true)]
    [TestCase(SwitchType.Qsig, false)]
    [TestCase(SwitchType.EuroIsdn, true)]
    [TestCase(SwitchType.EuroIsdn, false)]
    public async Task A_connection_whose_operation_is_refused_or_not_served_is_released_with_the_reply(SwitchType type, bool isServed)
    {
        await using var pair = new TrunkPair(options => options.Switch = type);
        if (isServed)
            pair.Network.Services.On<ActivateMessageWaiting>(request => request.Refuse(ServiceError.InvalidServedUserNumber));

        var connection = pair.User.Services.Connect(Lamp);
        var failure = await connection.Services.ResultOfAsync(Lamp).FailureAsync<ServiceFailedException>();
        await connection.Ended.Soon();

        Assert.That(
            isServed ? failure.Error == ServiceError.InvalidServedUserNumber : failure.Problem == RejectProblem.UnrecognizedOperation);
        pair.AssertIdle();
    }

    [Test]
    public async Task Call_completion_keeps_a_REGISTER_connection_for_further_operations()
    {
        await using var pair = new TrunkPair();
        var arrival = pair.Network.NextRequest<CompletionRequest>();

        var connection = pair.User.Services.Connect(Completion);
        var request = await arrival;
        request.Accept(true);
        Assert.That(await connection.Services.ResultOfAsync(Completion).Soon());
        pair.Advance(120);
        request.Call!.Services.Send(new CompletionUserFree());
        await connection.ReceivedAsync<CompletionUserFree>();
        await connection.DisposeAsync();

        Assert.That(pair.TypesSentBy(Side.User)[0], Is.EqualTo(MessageType.Register));
        pair.AssertIdle();
    }

    [Test]
    public async Task A_connection_that_the_far_end_forgets_is_released()
    {
        await using var pair = new TrunkPair(options => options.Switch = SwitchType.Qsig);
        pair.Network.Services.On<ActivateMessageWaiting>(request => request.Accept());
        var connection = pair.User.Services.Connect(Lamp);
        await connection.Services.ResultOfAsync(Lamp).Soon();

        pair.Advance(59);
        Assert.That(connection.End, Is.Null);
        pair.Advance(1);

        Assert.That(connection.End?.Cause, Is.EqualTo(CauseValue.RecoveryOnTimerExpiry));
        pair.AssertIdle();
    }

    [Test]
    public async Task A_connection_without_a_reply_times_out_and_is_released()
    {
        await using var pair =
            new TrunkPair(options => (options.Switch, options.ResponseTimeout) = (SwitchType.Qsig, Timeout.InfiniteTimeSpan));
        pair.Network.Services.On<ActivateMessageWaiting>(_ => { });

        var invocation = pair.User.Services.InvokeAsync(Lamp);
        pair.Advance(10);

        Assert.That((await invocation.FailureAsync<ServiceFailedException>()).Message, Does.EndWith("did not reply in time."));
        pair.AssertIdle();
    }

    [Test]
    public async Task Invocations_are_bounded_and_closing_the_trunk_ends_them()
    {
        await using var pair = new TrunkPair();
        pair.Network.Services.On<ActivateMessageWaiting>(_ => { });

        var waiting = Enumerable.Range(0, RoseEndpoint.MaxOutstanding).Select(_ => pair.User.Services.InvokeAsync(Lamp)).ToList();
        var refusal = await pair.User.Services.InvokeAsync(Lamp).FailureAsync<RequestRefusedException>();
        await pair.User.DisposeAsync();

        Assert.That(refusal.Result, Is.EqualTo(RequestResult.Congested));
        foreach (var invocation in waiting)
            Assert.That((await invocation.FailureAsync<ServiceFailedException>()).Message, Does.EndWith("the trunk was closed."));
    }

    [TestCase(SwitchType.EuroIsdn)]
    [TestCase(SwitchType.Qsig)]
    public async Task With_the_link_down_an_operation_is_refused_at_once(SwitchType type)
    {
        await using var pair = new TrunkPair(options => options.Switch = type);
        pair.Cable.A.SetAlarms(LineAlarms.Disconnected);

        var refusal = await pair.User.Services.InvokeAsync(Lamp).FailureAsync<RequestRefusedException>();

        Assert.That(refusal.Result, Is.EqualTo(RequestResult.LinkDown));
    }
}
