using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Interop.Tests.Services;

public class QsigAndNationalServiceTests
{
    [TestCase(SwitchType.Qsig, Side.User)]
    [TestCase(SwitchType.Ni2, Side.Network)]
    [TestCase(SwitchType.Dms100, Side.Network)]
    [TestCase(SwitchType.Dms100, Side.User)]
    public async Task The_calling_name_goes_both_ways(SwitchType type, Side side)
    {
        await using var line = await ServiceLine.OpenAsync(type, side);

        var call = await line.OfferedAsync("call 100 200 0 Ada Byron");
        line.Trunk.StartCall(new CallRequest("100") { Calling = new("300"), CallingName = "Alan Turing" });

        Assert.That(call.CallingName?.Text, Is.EqualTo("Ada Byron"));
        await line.ExpectAsync("setup", "name=Alan Turing");
    }

    [Test]
    public async Task Qsig_called_and_connected_names_go_both_ways()
    {
        await using var line = await ServiceLine.OpenAsync(SwitchType.Qsig, Side.User);
        var incoming = await line.OfferedAsync();
        incoming.ConnectedName = "Åsa";
        incoming.Alert();
        await line.ExpectAsync("connected_line", "name=Åsa");
        incoming.ConnectedName = "Bo";
        await incoming.AnswerAsync();
        await line.ExpectAsync("connected_line", "name=Bo");

        var outgoing = line.Trunk.StartCall(new CallRequest("100"));
        await line.ExpectAsync("setup");
        line.Send("proceed 2", "connected 2 101 Ada", "alert 2", "answer 2");
        await ServiceLine.UpdateAsync(outgoing, CallEventKind.Connected);

        Assert.That(
            await ServiceLine.ReceivedAsync<NameIdentification>(outgoing), Is.EqualTo(new NameIdentification(NameRole.Called, "Ada")));
        Assert.That(outgoing.ConnectedName?.Text, Is.EqualTo("Ada"));
    }

    [Test]
    public async Task A_late_NI2_name_comes_from_libpri()
    {
        await using var line = await ServiceLine.OpenAsync(SwitchType.Ni2, Side.User);
        var call = await line.OfferedAsync("call 100 200 0 Ada Byron");

        call.Proceed();

        await ServiceLine.ReceivedAsync<InformationFollowing>(call);
        Assert.That((await ServiceLine.ReceivedAsync<NameIdentification>(call)).Name.Text, Is.EqualTo("Ada Byron"));
    }

    [Test]
    public async Task A_late_NI2_name_reaches_libpri()
    {
        await using var line = await ServiceLine.OpenAsync(SwitchType.Ni2, Side.Network);
        var call = line.Trunk.StartCall(new CallRequest("100") { Calling = new("200"), Operations = [new InformationFollowing()] });
        call.Services.Send(new NameIdentification(NameRole.Calling, "Ada Byron"));

        await line.ExpectAsync("setup", "name=");
        line.Send("proceed 1");

        await line.ExpectAsync("connected_line", "name=Ada Byron");
    }

    [Test]
    public async Task Qsig_transfer_by_join_is_told_in_both_directions()
    {
        await using var line = await ServiceLine.OpenAsync(SwitchType.Qsig, Side.User);
        var call = await line.AnsweredHereAsync();
        await line.ExpectAsync("connected_line", "number=");

        call.Services.Send(new CallTransferComplete("300", "Ada"));
        await line.ExpectAsync("connected_line", "number=300", "name=Ada");
        call.Services.Send(new CallTransferUpdate("301", "Bo"));
        await line.ExpectAsync("connected_line", "number=301", "name=Bo");
        line.Send("connected 1 400 Alan");

        var complete = await ServiceLine.ReceivedAsync<CallTransferComplete>(call);
        Assert.That((complete.Number.Digits, complete.Name?.Text), Is.EqualTo(("400", "Alan")));
    }

    [Test]
    public async Task Qsig_message_waiting_comes_from_libpri_on_a_connection_without_a_channel()
    {
        await using var line = await ServiceLine.OpenAsync(SwitchType.Qsig, Side.User);
        var (lit, putOut) = (line.NextRequest<ActivateMessageWaiting>(), line.NextRequest<DeactivateMessageWaiting>());

        line.Send("mwi 4711 1", "mwi 4712 0");
        var request = await lit;
        request.Accept();
        (await putOut).Accept();

        Assert.That((request.Operation.User.Digits, (await putOut).Operation.User.Digits), Is.EqualTo(("4711", "4712")));
        await ServiceLine.UpdateAsync(request.Call!, CallEventKind.Ended);
        Assert.That((request.Call!.IsAnswered, request.Call.End?.Reason), Is.EqualTo((true, EndReason.Remote)));
    }

    [Test]
    public async Task Libpri_reads_qsig_message_waiting_and_refuses_its_connection()
    {
        await using var line = await ServiceLine.OpenAsync(SwitchType.Qsig, Side.User);

        await Assert.ThatAsync(
            () => line.Trunk.Services.InvokeAsync(new ActivateMessageWaiting("4711", new WaitingMessages { Count = 3 })),
            Throws.TypeOf<ServiceFailedException>().With.Message.Contains("(69)"));

        line.ExpectDecoded("(?s)QSIG_MWIActivate.*\"4711\".*nbOfMessages[^\n]* = 3 ");
    }

    [Test]
    public async Task A_two_B_channel_transfer_names_the_other_call_as_libpri_does()
    {
        await using var line = await ServiceLine.OpenAsync(SwitchType.Ni2, Side.Network);
        var (theirs, ours) = (await line.AnsweredHereAsync(), await line.AnsweredThereAsync());

        line.Trunk.Services.On<TwoBChannelTransfer>(request => request.Accept());
        line.Send("transfer 1 2", "transfer 2 1");

        Assert.That((await ServiceLine.ReceivedAsync<TwoBChannelTransfer>(theirs)).CallReference, Is.EqualTo(0x8000 | ours.Reference));
        Assert.That((await ServiceLine.ReceivedAsync<TwoBChannelTransfer>(ours)).CallReference, Is.EqualTo(theirs.Reference));
    }

    [Test]
    public async Task Libpri_reads_a_two_B_channel_transfer_which_it_does_not_serve()
    {
        await using var line = await ServiceLine.OpenAsync(SwitchType.Ni2, Side.User);
        var (incoming, outgoing) = (await line.AnsweredHereAsync(), await line.AnsweredThereAsync());

        var transfer = outgoing.Services.TransferAsync(incoming);

        line.ExpectDecoded($"(?s)NI2_InitiateTransfer.*callReference[^\n]* = {0x8000 | incoming.Reference} ");
        await outgoing.HangUpAsync();
        await Assert.ThatAsync(() => transfer, Throws.TypeOf<ServiceFailedException>());
    }
}
