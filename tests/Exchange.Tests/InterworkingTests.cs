using IsdnStack.Core;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Exchange.Tests;

[Parallelizable(ParallelScope.All)]
public class InterworkingTests
{
    private static readonly string Network = Lab.Office + Lab.Shop + Lab.Isup("carrier") + Lab.Route("0.", "\"carrier\"", "strip = 1");

    [Test]
    public async Task Tshark_finds_the_setup_in_the_iam()
    {
        await using var lab = await Lab.OpenAsync(Network);
        lab.Pbx.StartCall(new CallRequest("0777#1")
        {
            Bearer = BearerCapability.Audio(Layer1Protocol.ALaw),
            Calling = new("4955501", NumberType.International, NumberingPlan.Isdn, Presentation.Restricted),
            Elements =
            [
                new ProgressIndicator(ProgressDescription.OriginNotIsdn), new HighLayerCompatibility((Teleservice)4), User("hi"),
                new RedirectingNumber("888", Presentation: Presentation.Allowed, Reason: RedirectionReason.Unconditional),
            ],
        });
        await lab.Carrier.NextCallAsync();

        Dictionary<string, string> expected = new()
        {
            ["isup.called"] = "777C1F",
            ["isup.calling"] = "4955501",
            ["isup.calling_party_nature_of_address_indicator"] = "4,3",
            ["isup.address_presentation_restricted_indicator"] = "1,0",
            ["isup.transmission_medium_requirement"] = "3",
            ["isup.redirecting"] = "888",
            ["isup.redirection_reason"] = "3",
            ["q931.information_transfer_capability"] = "0x10",
            ["q931.uil1"] = "0x03",
            ["q931.progress_indicator.description"] = "0x03",
            ["q931.high_layer_characteristics"] = "0x04",
            ["q931.user.string"] = "hi",
            ["_ws.expert"] = "",
        };
        var rows = Tshark.Dissect(140, lab.FramesSentOn("carrier"), [.. expected.Keys]);
        Assert.That(rows.Single(row => row["isup.called"].Length > 0), Is.EqualTo(expected));
    }

    [Test]
    public async Task A_call_to_isup_keeps_progress_answer_audio_and_cause()
    {
        await using var lab = await Lab.OpenAsync(Network);
        var caller = lab.Pri("shop").StartCall(new CallRequest("0777") { Elements = [User("hi")] });
        var called = await lab.Carrier.NextCallAsync();
        Assert.That(called.InitialAddress.Get(P.UserServiceInformation)?.Octets.ToArray(), Is.EqualTo(new byte[] { 0x80, 0x90, 0xA3 }));

        called.Send(IsupMessages.CallProgress(ProgressEvent.InBandInformation));
        Assert.That((await caller.UpdateAsync(CallEventKind.Progress)).IsInBand);
        await CallWaiting.AssertCarriesAsync(called.Audio, caller.Audio, '1');

        called.Send(IsupMessages.AddressComplete()
            .Set(P.BackwardCallIndicators, new() { Status = CalledPartyStatus.SubscriberFree, IsIsupAllTheWay = true }));
        var alerting = (await caller.UpdateAsync(CallEventKind.Alerting)).Message!;
        Assert.That(alerting.Get<ProgressIndicator>()?.Description, Is.EqualTo(ProgressDescription.DestinationNotIsdn));

        called.Send(
            IsupMessages.Answer().Set(P.ConnectedNumber, new IsupAddress("778")).Set(P.UserToUserInformation, "\u0004ok"u8.ToArray()));
        var connect = (await caller.UpdateAsync(CallEventKind.Connected)).Message!;
        Assert.That((caller.Connected?.Digits, connect.Get<UserUser>()?.Text), Is.EqualTo(("778", "ok")));
        await CallWaiting.AssertCarriesAsync(caller.Audio, called.Audio, '2');

        await caller.HangUpAsync(CauseValue.NormalUnspecified, User("bye")).Soon();
        Assert.That(await called.CauseAsync(), Is.EqualTo(31));
        Assert.That(called.ReleaseMessage?.Get(P.UserToUserInformation)?.ToArray(), Is.EqualTo("\u0004bye"u8.ToArray()));
        await lab.IdleAsync();
        var record = (await lab.RecordsAsync()).Single();
        Assert.That((record["onward_trunk"], record["onward_called"], record["connected"]), Is.EqualTo(("carrier", "777", "778")));
    }

    [Test]
    public async Task A_call_from_isup_keeps_numbers_elements_audio_and_cause()
    {
        await using var lab = await Lab.OpenAsync(Network);

        // A called subaddress and a high layer compatibility, around a channel identification that has no business there.
        byte[] transport = [0x18, 3, 0xA9, 0x83, 0x89, 0x71, 3, 0x80, 0x50, 0x37, 0x7D, 2, 0x91, 0x84];
        var caller =
            lab.Carrier.StartCall(IsupMessages.InitialAddress("5550123F", "777").Set(P.TransmissionMedium, TransmissionMedium.Audio3100)
            .Set(P.ForwardCallIndicators, default(ForwardCallIndicators)).Set(P.AccessTransport, transport)
            .Set(P.UserToUserInformation, "\u0004hi"u8.ToArray()).Set(P.RedirectingNumber, new IsupAddress("888"))
            .Set(P.RedirectionInformation,
                new RedirectionInformation { Indicator = RedirectingIndicator.Diverted, Reason = RedirectingReason.NoReply })
            .Set(P.OptionalForwardCallIndicators, new OptionalForwardCallIndicators { RequestsConnectedNumber = true }));
        var called = await lab.Pbx.NextCallAsync();
        string setup = Convert.ToHexStringLower(called.Setup.Octets);
        Assert.That(called.Called, Is.EqualTo(new CalledPartyNumber("5550123", NumberType.National, NumberingPlan.Isdn)));
        Assert.That(
            called.Calling,
            Is.EqualTo(
                new CallingPartyNumber("777", NumberType.National, NumberingPlan.Isdn, Presentation.Allowed, Screening.NetworkProvided)));
        var diverted = called.Setup.Get<RedirectingNumber>();
        Assert.That((diverted?.Digits, diverted?.Reason), Is.EqualTo(("888", RedirectionReason.NoReply)));
        Assert.That(setup,
            Does.Contain("04039090a3").And.Contain("1e028481").And.Contain("7103805037").And.Contain("7d029184").And.Contain("7e03046869"));
        Assert.That(setup, Does.Not.Contain("1803a98389"));

        called.Alert();
        var complete = await caller.MessageAsync(T.AddressComplete);
        Assert.That(complete.Get(P.BackwardCallIndicators)?.Status, Is.EqualTo(CalledPartyStatus.SubscriberFree));
        await CallWaiting.AssertHearsAsync(caller.Audio, 425);

        await called.AnswerAsync(new ConnectedNumber("5550124"), new ProgressIndicator(ProgressDescription.DestinationNotIsdn)).Soon();
        var answer = await caller.MessageAsync(T.Answer);
        Assert.That(answer.Get(P.ConnectedNumber)?.Digits, Is.EqualTo("5550124"));
        Assert.That(answer.Get(P.AccessTransport)?.ToArray(), Is.EqualTo(new byte[] { 0x1E, 2, 0x80, 0x82 }));
        await CallWaiting.AssertCarriesAsync(called.Audio, caller.Audio, '9');

        await caller.HangUpAsync(IsupMessages.Release(CauseValue.Preemption).Set(P.UserToUserInformation, "\u0004bye"u8.ToArray())).Soon();
        var disconnect = await called.UpdateAsync(CallEventKind.Disconnected);
        Assert.That((disconnect.Cause, disconnect.Message?.Get<UserUser>()?.Text), Is.EqualTo((CauseValue.Preemption, "bye")));
        await lab.IdleAsync();
        var record = (await lab.RecordsAsync()).Single();
        Assert.That((record["trunk"], record["calling"], record["onward_trunk"], record["cause"]),
            Is.EqualTo(("carrier", "777", "office", "8")));
    }

    [Test]
    public async Task Restricted_numbers_from_isup_never_reach_a_pbx()
    {
        await using var lab = await Lab.OpenAsync(Network);
        var secret = new IsupAddress("424242") { Presentation = AddressPresentation.Restricted };
        lab.Carrier.StartCall(IsupMessages.InitialAddress("5550123F").Set(P.CallingPartyNumber, secret).Set(P.RedirectingNumber, secret)
            .Set(P.AccessTransport, (byte[])[0x6D, 8, 0x80, 0x50, .. "424242"u8]));
        var offered = await lab.Pbx.NextCallAsync();
        var caller = lab.Pbx.StartCall(new CallRequest("0777"));
        (await lab.Carrier.NextCallAsync()).Send(IsupMessages.Answer().Set(P.ConnectedNumber, secret));
        await caller.WaitForAnswerAsync().Soon();

        Assert.That((offered.Calling?.Presentation, caller.Connected?.Presentation),
            Is.EqualTo((Presentation.Restricted, Presentation.Restricted)));
        Assert.That(lab.FramesSentOn("office").Where(frame => frame.AsSpan().IndexOf("424242"u8) >= 0), Is.Empty);
    }

    [Test]
    public async Task Data_is_not_converted_between_the_laws()
    {
        await using var lab = await Lab.OpenAsync(Network);
        var caller = lab.Pri("shop").StartCall(new CallRequest("0777") { Bearer = BearerCapability.Unrestricted });
        var called = await lab.Carrier.NextCallAsync();
        called.Answer();
        await caller.WaitForAnswerAsync().Soon();

        Assert.That(called.InitialAddress.Get(P.TransmissionMedium), Is.EqualTo(TransmissionMedium.Unrestricted64));
        await CallWaiting.AssertCarriesDataAsync(caller.Audio, called.Audio);
    }

    [Test]
    public async Task Notifications_cross_both_ways()
    {
        await using var lab = await Lab.OpenAsync(Network);
        var caller = lab.Pbx.StartCall(new CallRequest("0777"));
        var called = await lab.Carrier.NextCallAsync();
        called.Answer();
        await caller.WaitForAnswerAsync().Soon();

        called.Send(IsupMessages.Suspend());
        caller.Notify(NotificationDescription.RemoteHold);
        var notice = (await caller.UpdateAsync(CallEventKind.Notify)).Message!.Get<NotificationIndicator>();
        Assert.That(notice?.Description, Is.EqualTo(NotificationDescription.UserSuspended));
        Assert.That((await called.MessageAsync(T.CallProgress)).Get(P.GenericNotification), Is.EqualTo(GenericNotification.RemoteHold));
    }

    [Test]
    public async Task What_isup_cannot_carry_is_refused()
    {
        await using var lab = await Lab.OpenAsync(Network);

        Assert.That(await lab.Pbx.StartCall(new CallRequest("0777") { Bearer = BearerCapability.Multirate(2) }).CauseAsync(),
            Is.EqualTo(65));
        Assert.That(await lab.Pbx.StartCall(new CallRequest("077A")).CauseAsync(), Is.EqualTo(28));
        await lab.IdleAsync();
    }

    [Test]
    public async Task An_unanswered_call_is_cleared_at_both_ends()
    {
        await using var lab = await Lab.OpenAsync("[exchange]\nanswer_timeout = \"40s\"\n" + Network);
        var caller = lab.Pbx.StartCall(new CallRequest("0777"));
        var called = await lab.Carrier.NextCallAsync();
        called.Alert();
        await caller.UpdateAsync(CallEventKind.Alerting);
        lab.Time.Advance(TimeSpan.FromSeconds(40));

        Assert.That((await caller.CauseAsync(), await called.CauseAsync()), Is.EqualTo((19, 19)));
    }

    [Test]
    public async Task A_reset_circuit_clears_the_pri_call()
    {
        await using var lab = await Lab.OpenAsync(Network);
        var caller = lab.Pbx.StartCall(new CallRequest("0777"));
        var called = await lab.Carrier.NextCallAsync();
        called.Answer();
        await caller.WaitForAnswerAsync().Soon();
        await lab.Carrier.ResetAsync([called.Cic]).Soon();

        Assert.That(await caller.CauseAsync(), Is.EqualTo(41));
        await lab.IdleAsync();
    }

    [Test]
    public async Task Hanging_up_at_any_moment_leaves_nothing_stuck([Values] bool isFromIsup)
    {
        await using var lab = await Lab.OpenAsync(Network);
        _ = lab.Pbx.ServeAsync(
            call => call.Alert() ? Task.WhenAll(call.AnswerAsync(), Task.Delay(call.Reference % 3)) : Task.CompletedTask);
        _ = lab.Carrier.ServeAsync(call => call.Alert() && call.Answer() ? Task.Delay(call.Cic % 3) : Task.CompletedTask);

        await Parallel.ForAsync(0, 300, new ParallelOptions { MaxDegreeOfParallelism = 6 }, async (index, stop) =>
        {
            await using IAsyncDisposable call =
                isFromIsup ? lab.Carrier.StartCall(IsupMessages.InitialAddress("5550123F")) : lab.Pbx.StartCall(new CallRequest("0777"));
            await Task.Delay(index % 4, stop);
        }).Soon();

        await lab.IdleAsync();
        Assert.That(await lab.RecordsAsync(), Has.Count.EqualTo(300));
    }

    private static UserUser User(string text) => new(UserProtocol.Ia5, System.Text.Encoding.ASCII.GetBytes(text));
}
