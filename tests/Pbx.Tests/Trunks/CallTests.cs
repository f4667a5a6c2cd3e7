using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.MessageType;

namespace IsdnStack.Pbx.Tests;

[Parallelizable(ParallelScope.All)]
public class CallTests
{
    [Test]
    public async Task A_call_runs_through_the_messages_of_clause_5([Values] Side caller)
    {
        await using var pair = new TrunkPair();
        var dialling = pair[caller].DialAsync("5551234");
        var incoming = await pair[caller.Opposite()].NextCallAsync();
        incoming.Proceed();
        incoming.Alert();
        Assert.That(await incoming.AnswerAsync().Soon());
        var outgoing = await dialling.Soon();
        pair.Advance(3);
        await outgoing.HangUpAsync().Soon();

        Assert.That(
            await incoming.Ended.Soon(),
            Has.Property("Cause").EqualTo(CauseValue.NormalClearing).And.Property("Reason").EqualTo(EndReason.Remote));
        Assert.That(pair.TypesSentBy(caller), Is.EqualTo(new[] { Setup, ConnectAcknowledge, Disconnect, ReleaseComplete }));
        Assert.That(pair.TypesSentBy(caller.Opposite()), Is.EqualTo(new[] { CallProceeding, Alerting, Connect, Release }));
        Assert.That(outgoing.End?.Reason, Is.EqualTo(EndReason.Local));
        Assert.That(outgoing.EndTime - outgoing.AnswerTime, Is.EqualTo(TimeSpan.FromSeconds(3)));
        Assert.That(await outgoing.HistoryAsync(), Is.EqualTo(new[]
        {
            CallEventKind.Proceeding, CallEventKind.Alerting, CallEventKind.Connected, CallEventKind.Ended,
        }));
        pair.AssertIdle();
    }

    [Test]
    public async Task A_reader_sees_every_message_that_was_sent_whenever_it_begins(
        [Values(0, 3, 40)] int notices, [Values] bool readsFromTheStart)
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.OfferAsync();
        var early = readsFromTheStart ? outgoing.Updates() : null;
        incoming.Proceed();
        await incoming.AnswerAsync().Soon();
        for (int i = 0; i < notices; i++)
        {
            pair.Advance(1);
            incoming.SendInformation(new Display($"Notice {i}"));
        }

        pair.Advance(1);
        await outgoing.HangUpAsync(CauseValue.UserBusy).Soon();

        var updates = await (early ?? outgoing.Updates()).ToArrayAsync().AsTask().Soon();
        Assert.That(
            updates.Select(update => Hex.Format(update.Message!.Octets)),
            Is.EqualTo(pair.SentBy(Side.Network).Select(message => Hex.Format(message.Octets))));
        Assert.That(updates.Select(update => update.Elapsed.TotalSeconds), Is.EqualTo(Enumerable.Range(0, notices + 2).Prepend(0)));
        Assert.That((updates[^1].Cause, updates[^1].Channels), Is.EqualTo(((CauseValue?)CauseValue.UserBusy, ChannelSet.Of(1))));
        Assert.That((await incoming.Updates().FirstAsync()).Message, Is.SameAs(incoming.Setup));
    }

    // Bearer capability from 4.5.5, numbers from 4.5.8 and 4.5.10, Channel identification from 4.5.13.
    [TestCase(SwitchType.EuroIsdn, "04 03 80 90 a3 18 03 a1 83 81 6c 04 00 a0 31 32 70 03 91 34 34")]
    [TestCase(SwitchType.Lucent5Ess, "04 03 80 90 a2 18 03 a9 83 81 6c 04 00 a0 31 32 70 03 91 34 34")]
    public async Task The_setup_carries_the_request(SwitchType type, string body)
    {
        await using var pair = new TrunkPair(options => options.Switch = type);

        var (_, incoming) =
            await pair.OfferAsync(request: new CallRequest("+44") { Calling = new("12", Presentation: Presentation.Restricted) });

        var elements = incoming.Setup.RawElements.Where(element => element.Key != ElementId.SendingComplete);
        Assert.That(Hex.Format([.. elements.SelectMany(element => element.ToOctets())]), Is.EqualTo(body));
        Assert.That(incoming.IsNumberComplete, Is.EqualTo(type == SwitchType.EuroIsdn));
        Assert.That(incoming.Called, Is.EqualTo(new CalledPartyNumber("44", NumberType.International, NumberingPlan.Isdn)));
        Assert.That(incoming.Calling?.Presentation, Is.EqualTo(Presentation.Restricted));
    }

    [Test]
    public async Task Names_and_the_connected_number_reach_the_other_end(
        [Values(SwitchType.Qsig, SwitchType.Ni2, SwitchType.Dms100)] SwitchType type)
    {
        await using var pair = new TrunkPair(options => options.Switch = type);
        var (outgoing, incoming) = await pair.OfferAsync(request: new CallRequest("1") { CallingName = "Front desk" });

        incoming.ConnectedName = "Kitchen";
        await incoming.AnswerAsync(new ConnectedNumber("200")).Soon();
        await outgoing.WaitForAnswerAsync().Soon();

        Assert.That(
            (incoming.CallingName?.Text, outgoing.ConnectedName?.Text, outgoing.Connected?.Digits),
            Is.EqualTo(("Front desk", "Kitchen", "200")));
    }

    [Test]
    public async Task A_refusal_carries_its_cause_in_words()
    {
        await using var pair = new TrunkPair();
        var dialling = pair.User.DialAsync("5551234");

        await (await pair.Network.NextCallAsync()).HangUpAsync(CauseValue.UserBusy).Soon();

        var failure = await dialling.FailureAsync<CallFailedException>();
        Assert.That(
            (failure.Cause, failure.End.Reason, failure.Refusal),
            Is.EqualTo((CauseValue.UserBusy, EndReason.Remote, (RequestResult?)null)));
        Assert.That(failure.Message, Does.Contain("User busy (17)"));
        pair.AssertIdle();
    }

    [Test]
    public async Task Cancelling_a_dial_clears_the_call()
    {
        await using var pair = new TrunkPair();
        using var cancel = new CancellationTokenSource();
        var dialling = pair.User.DialAsync("5551234", cancel.Token);
        var incoming = await pair.Network.NextCallAsync();
        incoming.Alert();

        await cancel.CancelAsync();

        await dialling.FailureAsync<OperationCanceledException>();
        Assert.That((await incoming.Ended.Soon()).Cause, Is.EqualTo(CauseValue.NormalClearing));
        Assert.That(incoming.HungUp.IsCancellationRequested);
        pair.AssertIdle();
    }

    [Test]
    public async Task Disposing_a_call_clears_it_and_an_unanswered_one_is_rejected()
    {
        await using var pair = new TrunkPair();
        var (answered, answering) = await pair.ConnectAsync();
        var (refused, refusing) = await pair.OfferAsync();

        await answered.DisposeAsync();
        await refusing.DisposeAsync();

        Assert.That((await answering.Ended.Soon()).Cause, Is.EqualTo(CauseValue.NormalClearing));
        Assert.That((await refused.Ended.Soon()).Cause, Is.EqualTo(CauseValue.CallRejected));
        pair.AssertIdle();
    }

    [Test]
    public async Task A_request_that_is_wrong_for_the_state_throws_and_sends_nothing()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.ConnectAsync();
        int sent = pair.SentBy(Side.User).Length + pair.SentBy(Side.Network).Length;

        Assert.That(() => incoming.Alert(), Throws.TypeOf<RequestRefusedException>()
            .With.Message.EqualTo("ALERTING was not sent: it is not allowed on an incoming call in state Active."));
        Assert.That(() => outgoing.Proceed(), Throws.TypeOf<RequestRefusedException>());
        Assert.That(() => incoming.SendDigits("1"), Throws.TypeOf<RequestRefusedException>());
        Assert.That(
            () => outgoing.SendInformation([.. Enumerable.Repeat<IElement>(new Display(new string('x', 80)), 4)]),
            Throws.ArgumentException);

        Assert.That(pair.SentBy(Side.User).Length + pair.SentBy(Side.Network).Length, Is.EqualTo(sent));
        Assert.That(outgoing.State, Is.EqualTo(CallState.Active));
    }

    [Test]
    public async Task Answering_after_the_caller_has_gone_is_no_error()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.OfferAsync();
        await outgoing.HangUpAsync().Soon();

        Assert.That((incoming.Alert(), await incoming.AnswerAsync()), Is.EqualTo((false, false)));
        Assert.That(pair.TypesSentBy(Side.Network), Has.None.EqualTo(Alerting).And.None.EqualTo(Connect));
    }

    [Test]
    public async Task Clearing_from_both_ends_at_once_ends_each_call_once()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.ConnectAsync();
        pair.Cable.IsPumping = false;

        var ends = Task.WhenAll(outgoing.HangUpAsync(), incoming.HangUpAsync(), outgoing.HangUpAsync(CauseValue.UserBusy));
        pair.AssertIdle();

        Assert.That((await ends.Soon()).Select(end => end.Cause), Is.All.EqualTo(CauseValue.NormalClearing));
        Assert.That(await outgoing.HistoryAsync(), Has.One.EqualTo(CallEventKind.Ended));
        Assert.That(await incoming.HistoryAsync(), Has.One.EqualTo(CallEventKind.Ended));
    }

    [Test]
    public async Task An_unanswered_call_fails_when_T301_runs_out()
    {
        await using var pair = new TrunkPair(options => options.Timers["t301"] = TimeSpan.FromSeconds(20));
        var dialling = pair.Network.DialAsync("1");
        var incoming = await pair.User.NextCallAsync();
        incoming.Alert();

        pair.Advance(19.5);
        Assert.That(incoming.End, Is.Null);
        pair.Advance(1);

        var failure = await dialling.FailureAsync<CallFailedException>();
        Assert.That((failure.Cause, failure.End.Reason), Is.EqualTo((CauseValue.NoAnswer, EndReason.Timeout)));
        pair.AssertIdle();
    }

    [Test]
    public async Task An_announcement_keeps_the_channel_for_an_application_that_follows_the_call()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.OfferAsync();
        incoming.Proceed();

        _ = incoming.HangUpAsync(CauseValue.UnallocatedNumber, new ProgressIndicator(ProgressDescription.InBandAvailable));

        Assert.That((await outgoing.UpdateAsync(CallEventKind.Disconnected)).IsInBand);
        pair.Advance(5);
        Assert.That(
            (outgoing.State, outgoing.Audio.IsConnected, incoming.Audio.IsConnected),
            Is.EqualTo((CallState.DisconnectIndication, true, true)));
        await outgoing.DisposeAsync();
        pair.AssertIdle();
    }

    [Test]
    public async Task An_announcement_that_nobody_would_hear_is_released_at_once()
    {
        await using var pair = new TrunkPair();
        var (outgoing, _) = await pair.ConnectAsync(Side.Network);

        await outgoing.HangUpAsync(CauseValue.NormalClearing, new ProgressIndicator(ProgressDescription.InBandAvailable)).Soon();

        pair.AssertIdle();
    }

    [Test]
    public async Task Audio_follows_the_progress_indicator()
    {
        await using var pair = new TrunkPair();
        var (outgoing, incoming) = await pair.OfferAsync();

        incoming.Alert();
        await outgoing.UpdateAsync(CallEventKind.Alerting);
        Assert.That(outgoing.Audio.IsConnected, Is.False);
        incoming.Progress();
        await outgoing.UpdateAsync(CallEventKind.Progress);
        Assert.That(outgoing.Audio.IsConnected);
        await incoming.HangUpAsync().Soon();
        Assert.That(outgoing.Audio.IsConnected, Is.False);
    }

    [Test]
    public async Task The_user_loses_glare_and_learns_nothing_of_the_winning_call()
    {
        await using var pair = new TrunkPair();
        pair.Cable.IsPumping = false;
        var request = new CallRequest("1") { Channels = ChannelSet.Of(5), CallingName = "Stranger" };
        var (fromUser, fromNetwork) = (pair.User.StartCall(request), pair.Network.StartCall(request));

        pair.Pump();

        Assert.That(((await fromUser.Ended.Soon()).Reason, fromUser.ConnectedName?.Text), Is.EqualTo((EndReason.LostGlare, (string?)null)));
        Assert.That(await fromUser.Updates().Select(update => update.Message?.Type).ToArrayAsync(), Has.None.EqualTo(Setup));
        Assert.That((fromNetwork.End, (await pair.User.NextCallAsync()).Channels), Is.EqualTo(((CallEnd?)null, ChannelSet.Of(5))));
    }

    [TestCase("555 1234")]
    [TestCase("+")]
    [TestCase("12\n")]
    [TestCase("123456789012345678901234567890123")]
    public void What_is_not_a_number_is_refused(string number) => Assert.That(() => new CallRequest(number), Throws.ArgumentException);
}
