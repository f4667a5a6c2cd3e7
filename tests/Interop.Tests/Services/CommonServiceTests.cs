using System.Text;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Interop.Tests.Services;

/// <summary>The services that travel in Q.931's own elements and messages, against libpri.</summary>
[TestFixture(SwitchType.EuroIsdn, Side.User)]
[TestFixture(SwitchType.EuroIsdn, Side.Network)]
[TestFixture(SwitchType.Qsig, Side.User)]
[TestFixture(SwitchType.Ni2, Side.User)]
[TestFixture(SwitchType.Ni2, Side.Network)]
public class CommonServiceTests(SwitchType type, Side side)
{
    [Test]
    public async Task A_restricted_caller_subaddresses_redirecting_number_user_data_and_keypad_come_from_libpri()
    {
        await using var line = await ServiceLine.OpenAsync(type, side);

        var call = await line.OfferedAsync(
            "call-with 100 200 presentation 32 subaddress P1 called-subaddress P2 user-user hello keypad *21 diverted-by 300");

        Assert.That((call.Calling?.Digits, call.Calling?.Presentation), Is.EqualTo(("200", Presentation.Restricted)));
        Assert.That(call.Setup.Get<CallingPartySubaddress>()?.Subaddress, Is.EqualTo(Nsap("P1")));
        Assert.That(call.Setup.Get<CalledPartySubaddress>()?.Subaddress, Is.EqualTo(Nsap("P2")));
        Assert.That(call.Setup.Get<UserUser>(), Is.EqualTo(Ia5("hello")));
        Assert.That(call.Setup.Get<KeypadFacility>()?.Keys, Is.EqualTo("*21"));
        Assert.That(
            (call.Services.Diversion?.Diverting?.Digits, call.Services.Diversion?.Reason), Is.EqualTo(("300", DiversionReason.Busy)));
    }

    [Test]
    public async Task A_restricted_caller_subaddresses_redirecting_number_user_data_and_keypad_reach_libpri()
    {
        await using var line = await ServiceLine.OpenAsync(type, side);

        line.Trunk.StartCall(new CallRequest("100")
        {
            Calling = new("200") { Presentation = Presentation.Restricted },
            Elements =
            [
                new CallingPartySubaddress(Nsap("P1")), new CalledPartySubaddress(Nsap("P2")), Ia5("hello"), new KeypadFacility("*21"),
                new RedirectingNumber("300") { Reason = RedirectionReason.Busy },
            ],
        });

        await line.ExpectAsync("setup", "redirecting=300");
        await line.ExpectAsync("parties", "number=200", "presentation=32", "subaddress=P1", "called_subaddress=P2", "keypad=*21");
        await line.ExpectAsync("user_user", "text=hello");
    }

    [TestCase("connected", Presentation.Allowed)]
    [TestCase("connected-restricted", Presentation.Restricted)]
    public async Task The_connected_number_comes_from_libpri(string command, Presentation presentation)
    {
        await using var line = await ServiceLine.OpenAsync(type, side);
        var call = line.Trunk.StartCall(new CallRequest("100"));
        await line.ExpectAsync("setup");

        line.Send("proceed 1", $"{command} 1 101", "answer 1");
        await ServiceLine.UpdateAsync(call, CallEventKind.Connected);

        Assert.That((call.Connected?.Digits, call.Connected?.Presentation), Is.EqualTo(("101", presentation)));
    }

    [Test]
    public async Task A_restricted_connected_number_and_user_data_in_clearing_reach_libpri()
    {
        await using var line = await ServiceLine.OpenAsync(type, side);
        var call = await line.OfferedAsync();

        await call.AnswerAsync(new ConnectedNumber("101") { Presentation = Presentation.Restricted });
        await line.ExpectAsync("connected_line", "number=101", "presentation=32");
        await call.HangUpAsync(CauseValue.NormalClearing, Ia5("bye"));

        await line.ExpectAsync("user_user", "text=bye");
    }

    [Test]
    public async Task Hold_retrieve_and_keypad_work_in_both_directions()
    {
        await using var line = await ServiceLine.OpenAsync(type, side);
        var call = await line.AnsweredHereAsync();

        Assert.That(await call.HoldAsync(), Is.Null);
        Assert.That(await call.RetrieveAsync(), Is.Null);
        call.SendInformation(new KeypadFacility("5"));
        await line.ExpectAsync("keypad", "digits=5");
        line.Send("hold 1");
        await line.ExpectAsync("hold_ack");
        Assert.That(call.IsHeld);
        line.Send("retrieve 1");
        await line.ExpectAsync("retrieve_ack");
        Assert.That(call.IsHeld, Is.False);
        line.Send("keypad 1 6");

        Assert.That((await ServiceLine.UpdateAsync(call, CallEventKind.Information)).Message?.Get<KeypadFacility>()?.Keys, Is.EqualTo("6"));
    }

    private static Subaddress Nsap(string text) => new(SubaddressType.Nsap, Encoding.ASCII.GetBytes(text));

    private static UserUser Ia5(string text) => new(UserProtocol.Ia5, Encoding.ASCII.GetBytes(text));
}
