using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;
using IsdnStack.Trace;

namespace IsdnStack.Interop.Tests.Services;

/// <summary>The services that libpri lacks: our two sides run them, and tshark reads the capture.</summary>
public class TsharkServiceTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly Forwarding OnBusy = new("100", DiversionProcedure.Busy, "200");

    [Test]
    public async Task Etsi_forwarding_closed_user_group_and_user_to_user_signalling()
    {
        var seen =
            await CaptureAsync(SwitchType.EuroIsdn, "ETSI", "isdn-sup", ["procedure", "cUGIndex", "service"], async (user, network) =>
        {
            network.Services.On<ActivateDiversion>(request => request.Accept());
            network.Services.On<InterrogateDiversion>(request => request.Accept([OnBusy]));
            network.Services.On<DeactivateDiversion>(request => request.Refuse(ServiceError.NotActivated));
            network.Services.On<UserToUserRequest>(request => request.Accept());
            await user.Services.InvokeAsync(new ActivateDiversion(OnBusy));
            await user.Services.InvokeAsync(new InterrogateDiversion("100", DiversionProcedure.Busy));
            await Assert.ThatAsync(
                () => user.Services.InvokeAsync(new DeactivateDiversion("100", DiversionProcedure.NoReply)), Throws.Exception);
            await using var call = await user.DialAsync(new CallRequest("300") { Operations = [new ClosedUserGroupCall(12)] });
            await call.Services.InvokeAsync(new UserToUserRequest(3));
        });

        Assert.That(seen, Is.EqualTo(new[]
        {
            "0x62 invoke 7 1", "0x62 result", "0x62 invoke 11 1", "0x62 result 11 1", "0x62 invoke 8 2", "0x62 error 46",
            "0x05 invoke 2 12", "0x62 invoke 1 3", "0x62 result",
        }));
    }

    [Test]
    public async Task Qsig_forwarding_message_waiting_and_transfer_by_rerouting()
    {
        string[] fields = ["cf.procedure", "mcm.nrOfMessages", "ct.callIdentity"];
        var seen = await CaptureAsync(SwitchType.Qsig, "QSIG", "qsig", fields, async (near, far) =>
        {
            far.Services.On<ActivateDiversion>(request => request.Accept());
            far.Services.On<ActivateMessageWaiting>(request => request.Accept());
            far.Services.On<CallTransferIdentify>(request => request.Accept(new TransferTarget("42", "400")));
            far.Services.On<CallTransferInitiate>(request => request.Accept(clearWith: CauseValue.NormalClearing));
            await near.Services.InvokeAsync(new ActivateDiversion(OnBusy));
            await near.Services.InvokeAsync(new ActivateMessageWaiting("100", new WaitingMessages { Count = 3 }));
            await using var first = await near.DialAsync("300");
            await using var second = await near.DialAsync("400");
            await first.Services.TransferAsync(second);
        });

        Assert.That(seen, Is.EqualTo(new[]
        {
            "0x05 invoke 15 1", "0x07 result 15", "0x05 invoke 80 3", "0x07 result 80",
            "0x62 invoke 7", "0x62 result 7 42", "0x62 invoke 9 42", "0x45 result 9",
        }));
    }

    /// <summary>
    /// For each message with a component: its type, the kind of component, its operation or error value, and the fields named.
    /// </summary>
    private static async Task<string[]> CaptureAsync(
        SwitchType type, string encoding, string protocol, string[] names, Func<Trunk, Trunk, Task> run)
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("services.pcap");
        using (var capture = new PcapWriter(path, new PcapWriterOptions { LocalSide = Side.User }))
        {
            await using var trunk = Trunk.Open(new TrunkOptions
            {
                Switch = type,
                FrameTap = (frame, isSent, _) => capture.Write(frame, isSent ? TraceDirection.Sent : TraceDirection.Received),
            });
            trunk.Services.ReplyTimeout = Patience;
            await trunk.WaitUntilUpAsync(Patience);
            await trunk.FarEnd!.WaitUntilUpAsync(Patience);
            await run(trunk, trunk.FarEnd).WaitAsync(Patience);
        }

        string[] fields =
            ["q931.message_type", "q932.ros.ROS", "q932.ros.local", .. names.Select(name => $"{protocol}.{name}"), "_ws.expert.message"];
        string[] kinds = ["", "invoke", "result", "error", "reject"];
        return
        [
            .. from frame in Tshark.Read(path, fields, "-o", $"q932.facility_encoding:Dissect facility as {encoding}")
               where frame["q932.ros.ROS"].Length > 0
               let values = fields.Select(field => field == "q932.ros.ROS" ? kinds[frame[field][0] - '0'] : frame[field])
               select string.Join(' ', values.Where(value => value.Length > 0)),
        ];
    }
}
