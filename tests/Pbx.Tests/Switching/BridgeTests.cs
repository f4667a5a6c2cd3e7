using IsdnStack.Core;
using IsdnStack.Pbx.Audio;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx.Tests;

[TestFixture]
internal sealed class BridgeTests
{
    private static readonly ProgressIndicator InBand = new(ProgressDescription.InBandAvailable);
    private static readonly Action<TrunkOptions> Qsig = BridgeRig.As(Side.User, SwitchType.Qsig);

    [Test]
    public async Task Numbers_names_and_user_data_cross_in_both_directions()
    {
        await using var rig = await BridgeRig.StartAsync(Qsig, Qsig);
        var calling =
            new CallingPartyNumber("4711", NumberType.National, NumberingPlan.Isdn, Presentation.Allowed, Screening.VerifiedAndPassed);
        IElement[] passed =
        [
            new CallingPartySubaddress(Subaddress.FromText("12")), new CalledPartySubaddress(Subaddress.FromText("34")),
            new RedirectingNumber("99", Presentation: Presentation.Allowed, Reason: RedirectionReason.Busy),
            new LowLayerCompatibility(BearerCapability.Audio(Layer1Protocol.ALaw)), UserUser.FromText("hello"),
        ];
        var bearer = BearerCapability.Audio(Layer1Protocol.ALaw);
        var (caller, called) =
            await rig.OfferAsync(new("555") { Calling = calling, CallingName = "Ada", Bearer = bearer, Elements = passed });

        Assert.That(
            (called.Called.Digits, called.Calling, called.CallingName?.Text, called.Bearer), Is.EqualTo(("201", calling, "Ada", bearer)));
        Assert.That(called.Setup.RawElements.Select(raw => raw.ToOctets()), Is.SupersetOf(passed.Select(element => element.ToOctets())));

        called.ConnectedName = "Grace";
        called.Alert(UserUser.FromText("ringing"));
        Assert.That((await rig.RunAsync(caller.UpdateAsync(CallEventKind.Alerting))).Message!.Get<UserUser>()?.Text, Is.EqualTo("ringing"));
        await rig.RunAsync(called.AnswerAsync(new ConnectedNumber("202"), UserUser.FromText("yes")));
        Assert.That((await rig.RunAsync(caller.UpdateAsync(CallEventKind.Connected))).Message!.Get<UserUser>()?.Text, Is.EqualTo("yes"));
        Assert.That((caller.Connected?.Digits, caller.ConnectedName?.Text), Is.EqualTo(("202", "Grace")));

        caller.SendInformation(new KeypadFacility("*7"));
        Assert.That(
            (await rig.RunAsync(called.UpdateAsync(CallEventKind.Information))).Message!.Get<KeypadFacility>()?.Keys, Is.EqualTo("*7"));
        _ = caller.HangUpAsync(CauseValue.NormalUnspecified, UserUser.FromText("bye"));
        var clearing = await rig.RunAsync(called.UpdateAsync(CallEventKind.Disconnected));
        Assert.That((clearing.Cause, clearing.Message!.Get<UserUser>()?.Text), Is.EqualTo((CauseValue.NormalUnspecified, "bye")));
        Assert.That((await rig.RunAsync(rig.Bridge)).WasAnswered);
        await rig.AssertIdleAsync();
    }

    [TestCase(CauseValue.UserBusy, CauseLocation.User, CauseValue.UserBusy, CauseLocation.User)]
    [TestCase(CauseValue.NumberChanged, CauseLocation.LocalPublicNetwork, CauseValue.NumberChanged, CauseLocation.RemotePublicNetwork)]
    [TestCase(CauseValue.RequestedChannelNotAvailable, CauseLocation.User, CauseValue.NoChannelAvailable, CauseLocation.User)]
    [TestCase(CauseValue.MandatoryElementMissing, CauseLocation.User, CauseValue.ProtocolError, CauseLocation.User)]
    public async Task The_cause_comes_back(CauseValue sent, CauseLocation from, CauseValue cause, CauseLocation location)
    {
        await using var rig = await BridgeRig.StartAsync();
        var (caller, called) = await rig.OfferAsync();

        _ = called.HangUpAsync(new Cause(sent, from));

        Assert.That(await rig.RunAsync(caller.Ended), Is.EqualTo(new CallEnd(cause, location, EndReason.Remote)));
        await rig.AssertIdleAsync();
    }

    [Test]
    public async Task Early_media_and_speech_cross_from_mu_law_to_A_law()
    {
        await using var rig = await BridgeRig.StartAsync(null, BridgeRig.As(Side.User, SwitchType.Ni2));
        var (caller, called) = await rig.OfferAsync();
        Assert.That(called.Bearer.Layer1, Is.EqualTo(Layer1Protocol.MuLaw));

        called.Progress();
        Assert.That((await rig.RunAsync(caller.UpdateAsync(CallEventKind.Progress))).IsInBand);
        Assert.That(await HearAsync(rig, called, caller), Is.EqualTo("159"));
        Assert.That(caller.IsAnswered, Is.False);

        await rig.RunAsync(called.AnswerAsync());
        Assert.That(await HearAsync(rig, caller, called), Is.EqualTo("159"));
    }

    [TestCase(Side.Network, MessageType.Disconnect)]
    [TestCase(Side.User, MessageType.Progress)]
    public async Task An_announcement_is_heard_before_its_cause_ends_the_call(Side side, MessageType announcedIn)
    {
        await using var rig = await BridgeRig.StartAsync(BridgeRig.As(side));
        var (caller, called) = await rig.OfferAsync();
        called.Proceed();

        _ = called.HangUpAsync(CauseValue.NumberChanged, InBand);
        await rig.Simulation.SettleAsync();

        Assert.That(
            (rig.In.Sent[^1].Type, rig.In.Sent[^1].Get<ProgressIndicator>()?.Description), Is.EqualTo((announcedIn, InBand.Description)));
        Assert.That(await HearAsync(rig, called, caller), Is.EqualTo("159"));
        Assert.That((await rig.RunAsync(caller.Ended)).Cause, Is.EqualTo(CauseValue.NumberChanged));
        await rig.AssertIdleAsync();
    }

    [Test]
    public async Task Data_on_several_channels_crosses_unchanged()
    {
        await using var rig = await BridgeRig.StartAsync(null, BridgeRig.As(Side.User, SwitchType.Ni2));
        var (caller, called) = await rig.OfferAsync(new CallRequest("555") { Bearer = BearerCapability.Multirate(2) });
        await rig.RunAsync(called.AnswerAsync());
        await rig.Simulation.SettleAsync();
        byte[] data = [.. Enumerable.Range(0, 240).Select(value => (byte)value)];
        var heard = new byte[8000];

        var reading = called.Audio.Stream.ReadExactlyAsync(heard).AsTask();
        await rig.Simulation.RunAsync(Task.WhenAll(caller.Audio.Stream.WriteAsync(data).AsTask(), reading));

        Assert.That(called.Channels.Count, Is.EqualTo(2));
        Assert.That(heard.AsSpan().IndexOf(data), Is.Not.Negative);
    }

    [TestCase(TransferCapability.Speech)]
    [TestCase(TransferCapability.UnrestrictedDigitalWithTones)]
    public async Task The_called_side_chooses_between_the_bearers(TransferCapability chosen)
    {
        await using var rig = await BridgeRig.StartAsync();
        BearerCapability[] offer = [BearerCapability.Speech(Layer1Protocol.ALaw), new(TransferCapability.UnrestrictedDigitalWithTones)];
        var (caller, called) = await rig.OfferAsync(new CallRequest("555") { FallbackBearer = offer[0], Bearer = offer[1] });

        _ = called.AnswerAsync(offer.Single(bearer => bearer.Capability == chosen));
        await rig.Simulation.RunAsync(caller.WaitForAnswerAsync());

        Assert.That(caller.Bearer.Capability, Is.EqualTo(chosen));
    }

    [Test]
    public async Task Hold_reaches_the_other_party_as_a_notification()
    {
        await using var rig = await BridgeRig.StartAsync(BridgeRig.As(Side.Network));
        var (caller, called) = await rig.OfferAsync();
        _ = called.AnswerAsync();
        await rig.Simulation.RunAsync(caller.WaitForAnswerAsync());

        await rig.RunAsync(caller.HoldAsync());
        var notice = await rig.RunAsync(called.UpdateAsync(CallEventKind.Notify));
        await rig.RunAsync(caller.RetrieveAsync());

        Assert.That(notice.Message!.Get<NotificationIndicator>()?.Description, Is.EqualTo(NotificationDescription.RemoteHold));
        Assert.That(await HearAsync(rig, called, caller), Is.EqualTo("159"));
    }

    [Test]
    public async Task A_caller_that_is_kept_goes_elsewhere_when_nobody_answers_and_hears_ringback()
    {
        await using var rig = await BridgeRig.StartAsync();
        var options = new BridgeOptions { AnswerTimeout = TimeSpan.FromSeconds(2), KeepsCaller = true, Tones = ToneZone.For("de") };
        var (caller, first) = await rig.OfferAsync(options: options);
        first.Alert();
        Assert.That((await rig.RunAsync(caller.UpdateAsync(CallEventKind.Alerting))).IsInBand);
        var tone = new byte[4000];
        await rig.Simulation.RunAsync(caller.Audio.Stream.ReadExactlyAsync(tone).AsTask());
        Assert.That(tone.Distinct().Count(), Is.GreaterThan(20));

        Assert.That((await rig.RunAsync(rig.Bridge)).End.Cause, Is.EqualTo(CauseValue.NoAnswer));
        _ = rig.Incoming.BridgeAsync(rig.Group, new CalledPartyNumber("202"));
        var second = await rig.NextOnAsync(0);
        second.Alert();
        _ = second.AnswerAsync();

        await rig.Simulation.RunAsync(caller.WaitForAnswerAsync());
        Assert.That((first.End?.Cause, second.Called.Digits), Is.EqualTo((CauseValue.NoAnswer, "202")));
    }

    [Test]
    public async Task Ringback_stops_at_the_answer_although_the_onward_leg_has_no_audio()
    {
        await using var rig = await BridgeRig.StartAsync(null, options =>
        {
            options.OtherInterfaces.Add(new TrunkInterface { Id = 1 });
            options.HuntOrder = HuntOrder.Descending;
        });
        var (caller, called) = await rig.OfferAsync(options: new BridgeOptions { Tones = ToneZone.For("de") });
        called.Alert();
        await rig.RunAsync(caller.UpdateAsync(CallEventKind.Alerting));
        await rig.RunAsync(called.AnswerAsync());

        // The last 5 s would hold a whole cadence.
        var heard = new byte[6 * 8000];
        await rig.Simulation.RunAsync(caller.Audio.Stream.ReadExactlyAsync(heard).AsTask());
        Assert.That((called.HasAudio, heard[8000..].Distinct().Count()), Is.EqualTo((false, 1)));
    }

    [Test]
    public async Task A_caller_left_by_a_cancelled_bridge_is_released_at_once_when_it_hangs_up()
    {
        await using var rig = await BridgeRig.StartAsync();
        using var stop = new CancellationTokenSource();
        var caller = await rig.DialAsync(stop: stop.Token);
        (await rig.NextOnAsync(0)).Alert();
        Assert.That(() => rig.Incoming.BridgeAsync(rig.Group, new("1")).GetAwaiter().GetResult(), Throws.InvalidOperationException);

        await stop.CancelAsync();
        await rig.Bridge.FailureAsync<OperationCanceledException>();
        Assert.That(caller.End, Is.Null);
        _ = caller.HangUpAsync();

        await rig.AssertIdleAsync();
    }

    [Test]
    public async Task The_application_may_hang_up_a_bridged_caller()
    {
        await using var rig = await BridgeRig.StartAsync();
        var (_, called) = await rig.OfferAsync();
        called.Alert();

        _ = rig.Incoming.HangUpAsync(CauseValue.CallRejected);

        Assert.That((await rig.RunAsync(called.Ended)).Cause, Is.EqualTo(CauseValue.CallRejected));
        await rig.AssertIdleAsync();
    }

    [Test]
    public async Task Losing_one_span_clears_the_leg_on_the_other()
    {
        await using var rig = await BridgeRig.StartAsync();
        var (caller, called) = await rig.OfferAsync();
        called.Alert();
        await rig.Simulation.SettleAsync();

        rig.Out.Unplug();

        Assert.That((await rig.RunAsync(caller.Ended)).Cause, Is.AnyOf(CauseValue.DestinationOutOfOrder, CauseValue.TemporaryFailure));
    }

    [Test]
    public async Task A_watcher_that_throws_costs_its_call()
    {
        await using var rig = await BridgeRig.StartAsync();

        var caller = await rig.DialAsync(options: new BridgeOptions { Watch = _ => throw new InvalidOperationException() });

        Assert.That((await rig.RunAsync(caller.Ended)).Cause, Is.EqualTo(CauseValue.TemporaryFailure));
        await rig.AssertIdleAsync();
    }

    [TestCase(30, 31)]
    [TestCase(31, null)]
    public async Task The_transit_counter_ends_a_routing_loop(int received, int? sent)
    {
        await using var rig = await BridgeRig.StartAsync(Qsig, Qsig);

        var caller = await rig.DialAsync(new CallRequest("555") { Elements = [new TransitCounter(received)] });
        await rig.Simulation.SettleAsync();

        Assert.That(rig.Out.Sent.SingleOrDefault()?.Get<TransitCounter>()?.Count, Is.EqualTo(sent));
        Assert.That(caller.End?.Cause, sent is null ? Is.EqualTo(CauseValue.ExchangeRoutingError) : Is.Null);
    }

    [Test]
    public async Task A_setup_that_outgrows_the_frame_goes_without_the_name_and_the_data()
    {
        await using var rig = await BridgeRig.StartAsync(null, BridgeRig.As(Side.User, SwitchType.Ni2));
        var request = new CallRequest("555")
        {
            Calling = new CallingPartyNumber(new string('1', 20)),
            CallingName = new string('N', 50),
            Elements = [UserUser.FromText(new string('u', 128))],
        };

        var (_, called) = await rig.OfferAsync(request);

        Assert.That((called.Calling?.Digits, called.Setup.Get<UserUser>()), Is.EqualTo((request.Calling?.Digits, (UserUser?)null)));
    }

    [Test]
    public async Task The_onward_setup_waits_for_a_name_that_NI2_announces()
    {
        await using var rig = await BridgeRig.StartAsync(BridgeRig.As(Side.User, SwitchType.Ni2), BridgeRig.As(Side.Network));
        var caller = await rig.DialAsync(new CallRequest("555") { Operations = [new InformationFollowing()] });
        await rig.Simulation.AdvanceAsync(TimeSpan.FromSeconds(1));

        caller.Services.Send(new NameIdentification(NameRole.Calling, "Ada"));

        Assert.That((await rig.NextOnAsync(0)).CallingName?.Text, Is.EqualTo("Ada"));
    }

    [Test]
    public async Task Two_answered_calls_are_joined_until_one_hangs_up()
    {
        await using var rig = await BridgeRig.StartAsync();
        var (first, second) = (rig.In.Trunk.StartCall(new CallRequest("1")), rig.Out.Trunk.StartCall(new CallRequest("2")));
        var (one, two) = (await rig.RunAsync(rig.In.NextCallAsync()), await rig.NextOnAsync(0));
        await rig.Simulation.RunAsync(
            Task.WhenAll(one.AnswerAsync(), two.AnswerAsync(), first.WaitForAnswerAsync(), second.WaitForAnswerAsync()));

        var joined = first.JoinAsync(second);

        Assert.That(await HearAsync(rig, one, two), Is.EqualTo("159"));
        _ = two.HangUpAsync(CauseValue.NormalUnspecified);
        Assert.That((await rig.RunAsync(joined)).Cause, Is.EqualTo(CauseValue.NormalUnspecified));
        Assert.That((await rig.RunAsync(one.Ended)).Cause, Is.EqualTo(CauseValue.NormalUnspecified));
        await rig.AssertIdleAsync();
    }

    private static async Task<string> HearAsync(BridgeRig rig, Call speaker, Call listener)
    {
        var heard = listener.Audio.ReadDigitsAsync().Take(3).ToArrayAsync().AsTask();
        await rig.Simulation.SettleAsync();
        _ = speaker.Audio.SendDtmfAsync("159");
        return new string(await rig.Simulation.RunAsync(heard, TimeSpan.FromSeconds(3)));
    }
}
