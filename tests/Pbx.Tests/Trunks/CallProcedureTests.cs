using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

/// <summary>Each procedure of a call, through the public API.</summary>
[Parallelizable(ParallelScope.All)]
public class CallProcedureTests
{
    private static readonly BearerCapability Speech = BearerCapability.Speech(Layer1Protocol.ALaw);

    private static readonly BearerCapability X25 = BearerCapability.Unrestricted with
    {
        Rate = TransferRate.PacketMode,
        Mode = TransferMode.Packet,
        Layer2 = new UserLayer2(Layer2Protocol.X25Link),
        Layer3 = new UserLayer3(Layer3Protocol.X25Packet),
    };

    [Test]
    public async Task Overlap_digits_are_collected_until_sending_complete([Values] Side caller)
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.OfferAsync(caller, new CallRequest("5") { IsOverlap = true });
        var collecting = incoming.CollectDigitsAsync();

        Assert.That(await outgoing.WaitForDigitRequestAsync().Soon());
        outgoing.SendDigits("55");
        outgoing.SendDigits("12", isComplete: true);

        Assert.That(await collecting.Soon());
        Assert.That((incoming.Called.Digits, outgoing.Called.Digits), Is.EqualTo(("55512", "55512")));
        Assert.That(pair.TypesSentBy(caller.Opposite()), Is.EqualTo(new[] { MessageType.SetupAcknowledge, MessageType.CallProceeding }));
    }

    [TestCase("123", 0, "123", TestName = "The_number_plan_ends_overlap")]
    [TestCase("1#", 0, "1", TestName = "A_hash_ends_overlap")]
    [TestCase("12", 15, "12", TestName = "T302_ends_overlap")]
    public async Task Overlap_ends(string digits, int seconds, string expected)
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.OfferAsync(request: new CallRequest("") { IsOverlap = true });
        var collecting = incoming.CollectDigitsAsync(number => number.Length >= 3);
        await outgoing.WaitForDigitRequestAsync().Soon();

        outgoing.SendDigits(digits);
        pair.Advance(seconds);

        Assert.That(await collecting.Soon());
        Assert.That(await outgoing.UpdateAsync(CallEventKind.Proceeding), Has.Property("Message").Not.Null);
        outgoing.SendInformation(new KeypadFacility("9"));
        pair.Pump();
        Assert.That((incoming.Called.Digits, await outgoing.WaitForDigitRequestAsync()), Is.EqualTo((expected, false)));
    }

    [Test]
    public async Task Notify_reaches_the_other_end()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.ConnectAsync();

        outgoing.Notify(NotificationDescription.UserSuspended);

        var update = await incoming.UpdateAsync(CallEventKind.Notify);
        Assert.That(update.Message?.Get<NotificationIndicator>()?.Description, Is.EqualTo(NotificationDescription.UserSuspended));
    }

    [Test]
    public async Task A_status_enquiry_gives_the_state_of_the_far_end()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.OfferAsync();
        incoming.Alert();
        await outgoing.UpdateAsync(CallEventKind.Alerting);

        Assert.That(await outgoing.EnquireStatusAsync().Soon(), Is.EqualTo(CallState.CallDelivered));
    }

    [Test]
    public async Task A_multirate_call_holds_all_its_channels()
    {
        await using var pair = new TrunkPair();

        var (outgoing, incoming) = await pair.ConnectAsync(request: new CallRequest("1") { Bearer = BearerCapability.Multirate(6) });

        Assert.That((outgoing.Channels, incoming.Channels), Is.EqualTo((ChannelSet.Parse("1-6"), ChannelSet.Parse("1-6"))));
        Assert.That((pair.Network.Status.IdleChannelCount, incoming.Bearer.ChannelCount), Is.EqualTo((24, 6)));
        await outgoing.HangUpAsync().Soon();
        pair.AssertIdle();
    }

    [Test]
    public async Task The_answer_chooses_between_a_bearer_and_its_fallback([Values] bool takesPreferred)
    {
        await using var pair = new TrunkPair();
        var wideband = new BearerCapability(TransferCapability.UnrestrictedDigitalWithTones, Layer1Protocol.H221);
        var (outgoing, incoming) = await pair.OfferAsync(Side.Network, new CallRequest("1") { Bearer = wideband, FallbackBearer = Speech });

        await (takesPreferred ? incoming.AnswerAsync(wideband) : incoming.AnswerAsync()).Soon();

        Assert.That(incoming.Setup.GetAll<BearerCapability>(), Is.EqualTo(new[] { Speech, wideband }), "5.11.1.1: ascending priority");
        Assert.That(new[] { outgoing.Bearer, incoming.Bearer }, Is.All.EqualTo(takesPreferred ? wideband : Speech));
    }

    [Test]
    public async Task User_signalling_takes_no_channel_and_waits_for_congestion_control()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) =
            await pair.ConnectAsync(request: new CallRequest("1") { Bearer = BearerCapability.Unrestricted, UsesDChannel = true });
        Assert.That((incoming.Kind, pair.Network.Status.IdleChannelCount), Is.EqualTo((CallKind.Signalling, 30)));

        incoming.SetReceiverReady(false);
        await outgoing.UpdateAsync(CallEventKind.CongestionControl);
        var sending = outgoing.SendUserInformationAsync(UserUser.FromText("hello"), hasMore: true);
        Assert.That(pair.TypesSentBy(Side.User), Has.None.EqualTo(MessageType.UserInformation));
        incoming.SetReceiverReady(true);

        Assert.That(await sending.Soon());
        var message = (await incoming.UpdateAsync(CallEventKind.UserInformation)).Message!;
        Assert.That((message.Get<UserUser>()?.Text, message.Contains(ElementId.MoreData)), Is.EqualTo(("hello", true)));
    }

    [Test]
    public async Task A_packet_access_connection_is_cleared_after_T320_unless_it_carries_virtual_calls([Values] bool isUsed)
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.ConnectAsync(request: new CallRequest("") { Bearer = X25 });

        incoming.SetVirtualCalls(isUsed);
        pair.Advance(31);

        Assert.That(
            (incoming.Kind, outgoing.End?.Cause),
            Is.EqualTo((CallKind.PacketAccess, isUsed ? (CauseValue?)null : CauseValue.RecoveryOnTimerExpiry)));
    }

    [Test]
    public async Task A_long_setup_goes_in_segments_by_option()
    {
        var filler = new Facility(new byte[90]);
        var request = new CallRequest("1") { Elements = [UserUser.FromText(new string('u', 128)), filler, filler] };
        await using var plain = new TrunkPair();
        await using var pair = new TrunkPair(options => options.ConfigureCallControl = control => control with { SendsSegments = true });

        var (_, incoming) = await pair.OfferAsync(request: request);

        Assert.That(() => plain.User.StartCall(request), Throws.ArgumentException.With.Message.Contain("SendsSegments"));
        Assert.That(pair.TypesSentBy(Side.User).Take(2), Is.All.EqualTo(MessageType.Segment));
        Assert.That(incoming.Setup.Get<UserUser>()?.Text, Has.Length.EqualTo(128));
    }

    [Test]
    public async Task A_deferred_release_carries_the_elements_of_the_application()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.ConnectAsync();
        incoming.DeferRelease();

        var ended = outgoing.HangUpAsync();
        await incoming.WaitForHangUpAsync().Soon();
        await incoming.HangUpAsync(CauseValue.NormalClearing, new Display("3 units")).Soon();

        await ended.Soon();
        Assert.That((await outgoing.UpdateAsync(CallEventKind.Ended)).Message?.Get<Display>()?.Text, Is.EqualTo("3 units"));
    }

    [Test]
    public async Task A_suspended_call_is_resumed_by_its_identity()
    {
        await using var pair = new TrunkPair(options => options.Access = AccessType.BasicPointToPoint);
        var (outgoing, incoming) = await pair.ConnectAsync();
        var (second, _) = await pair.ConnectAsync();

        Assert.That(await outgoing.SuspendAsync("ab"u8).Soon(), Is.Null);
        Assert.That(await second.SuspendAsync("ab"u8).Soon(), Is.EqualTo(CauseValue.CallIdentityInUse));
        var unknown = await pair.User.ResumeAsync("zz"u8).FailureAsync<CallFailedException>();
        var resumed = await pair.User.ResumeAsync("ab"u8).Soon();

        Assert.That(unknown.Cause, Is.EqualTo(CauseValue.SuspendedCallIdentityUnknown));
        Assert.That((resumed.Channels, resumed.Audio.IsData, incoming.State), Is.EqualTo((incoming.Channels, false, CallState.Active)));
    }

    [Test]
    public async Task Primary_rate_has_no_suspend()
    {
        await using var pair = new TrunkPair();
        var (outgoing, _) = await pair.ConnectAsync();

        Assert.That(
            (await outgoing.SuspendAsync(default).FailureAsync<RequestRefusedException>()).Result,
            Is.EqualTo(RequestResult.NotSupported));
    }
}
